//! The first cells of all boxes or regions differ, and so do the second, and so on.

use super::{Rule, USUAL};
use crate::puzzle::{Cell, HouseKind};

pub(crate) static DISJOINT_GROUPS: Rule = Rule {
    name: "disjointgroups",
    noun: "same place in another box",
    label: Some("disjoint groups"),
    sentence: "Cells in the same place of their boxes differ.",
    clash: "{value} is already in the same place of another box, at {cell}",
    keywords: &["disjoint"],
    constrain: |_, builder| {
        let regions = builder
            .features
            .iter()
            .filter(|other| other.rule == &super::REGION)
            .map(|region| &region.cells);
        let mut boxes: Vec<Vec<Cell>> = regions.cloned().collect();
        if boxes.is_empty() {
            boxes.extend(
                builder
                    .houses
                    .iter()
                    .filter(|house| house.kind == HouseKind::Box)
                    .map(|house| house.cells.clone()),
            );
        }
        for place in 0..boxes.iter().map(Vec::len).min().unwrap_or(0) {
            let cells = boxes.iter().map(|cells| cells[place]).collect();
            builder.group(
                HouseKind::Other,
                |_| format!("place {} of all boxes", place + 1),
                cells,
            );
        }
    },
    ..USUAL
};
