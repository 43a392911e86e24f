//! What the status line says of the cursor's cell. With it, a screen reader can play.

use crate::puzzle::rule::{EXTRA_REGION, FALLING, Form, RISING};
use crate::puzzle::{Cell, Feature, Grid, HouseKind, Rulebook, ValueSet};
use crate::text::counted;

#[derive(Default)]
pub(in crate::tui) struct CellReport {
    pub(super) name: String,
    /// The cell's value or its pencil marks.
    pub(super) contents: String,
    /// The rules that hold in the cell, beyond its row, column and box.
    pub(super) rules: Vec<String>,
}

impl CellReport {
    pub(in crate::tui) fn new(grid: &Grid, cell: Cell, marks: ValueSet) -> Self {
        let contents = match grid.get(cell) {
            Some(value) => format!("= {value}"),
            None if marks.is_empty() => "empty".to_owned(),
            None => {
                let values: Vec<String> = marks.iter().map(|value| value.to_string()).collect();
                format!("marks {}", values.join(" "))
            }
        };
        Self {
            name: grid.rules().name_of(cell),
            contents,
            rules: rules_at(grid.rulebook(), cell),
        }
    }

    /// A heading that tells nothing of what is on the board.
    pub(in crate::tui) fn only_name(name: String) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }

    pub(in crate::tui) fn has_rules(&self) -> bool {
        !self.rules.is_empty()
    }
}

fn rules_at(rulebook: &Rulebook, cell: Cell) -> Vec<String> {
    let features: Vec<&Feature> = rulebook
        .own_features()
        .iter()
        .filter(|feature| feature.rule.form != Form::Region && feature.cells.contains(&cell))
        .collect();
    let is_in_own_region = features.iter().any(|feature| feature.rule == &EXTRA_REGION);

    let mut names: Vec<String> = Vec::new();
    for house in rulebook.houses_of(cell) {
        match house.kind {
            HouseKind::Window if !is_in_own_region => names.push("window".to_owned()),
            HouseKind::Rising => names.push(RISING.noun.to_owned()),
            HouseKind::Falling => names.push(FALLING.noun.to_owned()),
            _ => {}
        }
    }
    names.extend(features.iter().map(|feature| name_of(rulebook, feature)));
    with_repeats_counted(&names)
}

/// The lines or the shaded regions of one rule all look alike, so each gets a number if there are
/// several.
fn name_of(rulebook: &Rulebook, feature: &Feature) -> String {
    let noun = feature.rule.noun;
    if feature.is_cage()
        && let Some(sum) = feature.number()
    {
        return format!("{noun} of {sum}");
    }
    if !matches!(feature.rule.form, Form::Line | Form::Arrow | Form::Cells) {
        return noun.to_owned();
    }
    let alike: Vec<&Feature> = rulebook
        .own_features()
        .iter()
        .filter(|other| other.rule == feature.rule)
        .collect();
    match alike.iter().position(|&other| other == feature) {
        Some(index) if alike.len() > 1 => format!("{noun} #{}", index + 1),
        _ => noun.to_owned(),
    }
}

/// Two signs become `2 signs`.
fn with_repeats_counted(names: &[String]) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for (index, name) in names.iter().enumerate() {
        if names[..index].contains(name) {
            continue;
        }
        match names.iter().filter(|&other| other == name).count() {
            1 => parts.push(name.clone()),
            count => parts.push(counted(count, name)),
        }
    }
    parts
}
