//! The first cells of all boxes or regions differ, and so do the second, and so on.

use super::{Builder, DEFAULTS, REGION, Rule};
use crate::puzzle::{Cell, Feature, HouseKind};

pub(crate) static DISJOINT_GROUPS: Rule = Rule {
    name: "disjointgroups",
    noun: "same place in another box",
    label: Some("disjoint groups"),
    sentence: "Cells in the same place of their boxes differ.",
    clash: "{value} is already in the same place of another box, at {cell}",
    keywords: &["disjoint"],
    constrain: add_groups,
    ..DEFAULTS
};

fn add_groups(_: &Feature, builder: &mut Builder) {
    let boxes = regions_or_boxes(builder);
    let smallest = boxes.iter().map(Vec::len).min().unwrap_or(0);
    for place in 0..smallest {
        let cells: Vec<Cell> = boxes.iter().map(|cells| cells[place]).collect();
        let name = || format!("place {} of all boxes", place + 1);
        builder.all_different_named(HouseKind::Other, cells, name);
    }
}

fn regions_or_boxes(builder: &Builder) -> Vec<Vec<Cell>> {
    let regions = builder.features_of(&REGION);
    if !regions.is_empty() {
        return regions.iter().map(|region| region.cells.clone()).collect();
    }
    let boxes = builder
        .houses
        .iter()
        .filter(|house| house.kind == HouseKind::Box);
    boxes.map(|house| house.cells.clone()).collect()
}
