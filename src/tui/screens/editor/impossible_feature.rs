//! Finding a cage, region or thermometer that no values can obey. A solver takes for ever over some
//! of these, and cannot say which feature is at fault.

use crate::puzzle::rule::{CAGE, EXTRA_REGION, REGION, THERMOMETER};
use crate::puzzle::{Feature, Grid, Rules};
use crate::text::counted;

/// Returns the first impossible feature, and what is wrong with it.
pub(super) fn find(puzzle: &Grid) -> Option<(&Feature, String)> {
    let rules = puzzle.rules();
    for feature in puzzle.own_features() {
        if let Err(fault) = check_cell_count(feature, rules) {
            return Some((feature, fault));
        }
        if let Err(fault) = check_cage_sum(feature, rules) {
            return Some((feature, fault));
        }
    }
    None
}

fn check_cell_count(feature: &Feature, rules: Rules) -> Result<(), String> {
    let cell_count = feature.cells.len();
    let size = rules.size();
    let values_must_differ = [&REGION, &EXTRA_REGION, &CAGE, &THERMOMETER].contains(&feature.rule);
    if values_must_differ && cell_count > size {
        let name = feature.name(rules);
        return Err(format!(
            "{name} has {cell_count} cells, but there are only {size} values"
        ));
    }
    Ok(())
}

fn check_cage_sum(feature: &Feature, rules: Rules) -> Result<(), String> {
    let sum = match feature.number() {
        Some(sum) if feature.rule == &CAGE => sum,
        _ => return Ok(()),
    };
    let cell_count = feature.cells.len();
    // The values differ, so the extreme sums are 1 + 2 + … and size + (size - 1) + ….
    let least = cell_count * (cell_count + 1) / 2;
    let most = cell_count * (rules.size() + 1) - least;
    if (least..=most).contains(&sum) {
        return Ok(());
    }
    let possible_sums = if least == most {
        format!("only {most}")
    } else {
        format!("{least} to {most}")
    };
    let name = feature.name(rules);
    let cells = counted(cell_count, "cell");
    Err(format!(
        "{name} has a sum of {sum}, but {cells} can make {possible_sums}"
    ))
}
