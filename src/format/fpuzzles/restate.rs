//! Restates a puzzle in the terms that a link has, or says why no link means the same.
//!
//! Our own formats allow more than f-puzzles does: any sum across an X or a V, a number that is 0,
//! several lists of values on one cell. All that is settled here, so that `write` can write each
//! feature as it is.

use super::fields::{are_the_boxes, are_two_neighbours, numeral_of};
use crate::puzzle::rule::{self, Form};
use crate::puzzle::{Cell, Feature, Grid, Rules, Value, ValueSet};

/// A puzzle with the same solutions, exactly as it will be read back from its link.
pub(super) fn restate(puzzle: &Grid) -> Result<Grid, String> {
    let rules = puzzle.rules();
    if rules.grid_count() > 1 {
        return Err(format!(
            "SudokuPad has no {} rules: it takes one grid",
            rules.set().name()
        ));
    }
    if !puzzle.has_own_rules() && rules.set().variant().is_none() {
        return Ok(puzzle.clone());
    }
    let features = restate_features(puzzle)
        .map_err(|cause| format!("no link can mean this puzzle: {cause}; use line or json"))?;
    let about = puzzle.rulebook().about().clone();
    Grid::from_features(rules.size(), &puzzle.to_numbers(), features, about)
}

fn restate_features(puzzle: &Grid) -> Result<Vec<Feature>, String> {
    let rules = puzzle.rules();
    let mut features = restate_regions(puzzle)?;
    for cell in rules.cells() {
        features.extend(merge_given_marks(puzzle, cell)?);
    }
    for feature in puzzle.rulebook().features() {
        match feature.rule.form {
            Form::Region | Form::Values => {}
            // Where a rule has to have a number, a link takes 0 for one.
            _ if feature.number() == Some(0) && feature.rule.numbers.is_none() => {
                return Err(format!(
                    "{} has the number 0, which a link takes for no number",
                    feature.name(rules)
                ));
            }
            Form::Arrow => {
                check_bulb(feature, rules)?;
                features.push(feature.clone());
            }
            Form::Sign => {
                // A sign is drawn on an edge, so between other cells it is only a thermometer.
                let is_on_edge = are_two_neighbours(rules, &feature.cells);
                let rule = if is_on_edge {
                    &rule::SIGN
                } else {
                    &rule::THERMOMETER
                };
                features.push(Feature::new(rule, feature.cells.clone()));
            }
            _ if is_sum_without_numeral(feature) => features.extend(sum_as_cage(feature, puzzle)?),
            _ => features.push(feature.clone()),
        }
    }
    Ok(features)
}

/// In a link each cell names its region, so no cell is in two, and no region is empty.
fn restate_regions(puzzle: &Grid) -> Result<Vec<Feature>, String> {
    let rules = puzzle.rules();
    let mut regions: Vec<Vec<Cell>> = Vec::new();
    let mut has_empty_region = false;
    for feature in puzzle.own_features() {
        if feature.rule.form != Form::Region {
            continue;
        }
        if feature.cells.is_empty() {
            has_empty_region = true;
            continue;
        }
        let mut taken = regions.iter().flatten();
        if let Some(&shared) = taken.find(|cell| feature.cells.contains(cell)) {
            return Err(format!(
                "{} is in two regions, and a link gives a cell one",
                rules.name_of(shared)
            ));
        }
        regions.push(feature.cells.clone());
    }

    if has_empty_region && regions.is_empty() {
        return Ok(vec![Feature::global(&rule::REGION)]);
    }
    if has_empty_region && puzzle.rulebook().has_rule(&rule::DISJOINT_GROUPS) {
        return Err("the disjoint groups count an empty region, and a link has none".to_owned());
    }
    if are_the_boxes(rules, &regions) {
        return Ok(Vec::new());
    }
    Ok(regions
        .into_iter()
        .map(|cells| Feature::new(&rule::REGION, cells))
        .collect())
}

/// In a link a cell has a given, or one list of values, or neither. An empty list counts as none.
fn merge_given_marks(puzzle: &Grid, cell: Cell) -> Result<Option<Feature>, String> {
    let rules = puzzle.rules();
    let common: Option<ValueSet> = puzzle
        .own_features()
        .iter()
        .filter(|feature| feature.rule.form == Form::Values && feature.cells == [cell])
        .map(listed_values)
        .reduce(|first, second| first & second);
    let Some(allowed) = common else {
        return Ok(None);
    };
    let name = rules.name_of(cell);
    match puzzle.get(cell) {
        Some(given) if allowed.contains(given) => Ok(None),
        Some(_) => Err(format!(
            "the given at {name} is not among its given candidates, and a link keeps only the given"
        )),
        None if allowed.is_empty() => Err(format!(
            "the given candidates leave no value for {name}, which a link takes for any value"
        )),
        None => Ok(Some(Feature::given_marks(cell, allowed))),
    }
}

fn listed_values(feature: &Feature) -> ValueSet {
    feature
        .numbers
        .iter()
        .filter_map(|&number| Value::new(number.into()))
        .collect()
}

/// A drawn bulb has no direction, so a player reads its number in reading order.
fn check_bulb(arrow: &Feature, rules: Rules) -> Result<(), String> {
    let bulb = &arrow.cells[..arrow.number_or_default()];
    if bulb.is_sorted_by(|earlier, later| earlier < later) {
        return Ok(());
    }
    Err(format!(
        "the bulb of {} does not run left to right or top to bottom, as a link's does",
        arrow.name(rules)
    ))
}

/// Whether a feature is an X or a V whose sum is neither 10 nor 5.
pub(super) fn is_sum_without_numeral(feature: &Feature) -> bool {
    feature.rule == &rule::XV
        && feature
            .number()
            .is_some_and(|sum| numeral_of(sum).is_none())
}

/// A cage says the same as a sum across an edge, if the two cells have to differ anyway.
fn sum_as_cage(mark: &Feature, puzzle: &Grid) -> Result<Vec<Feature>, String> {
    let rulebook = puzzle.rulebook();
    let sum = mark.number_or_default();
    let share_a_house = rulebook
        .shared_house(mark.cells[0], mark.cells[1])
        .is_some();
    if sum.is_multiple_of(2) && !share_a_house {
        return Err(format!(
            "{} has the sum {sum}, and a link has only 10 and 5",
            mark.name(puzzle.rules())
        ));
    }
    let mut features = vec![Feature::new(&rule::CAGE, mark.cells.clone()).with_number(sum)];
    if rulebook.has_rule(&rule::NO_OTHER_XV) {
        // A blank mark keeps the edge exempt from the rule that all X and V are given.
        features.push(Feature::new(&rule::XV, mark.cells.clone()));
    }
    Ok(features)
}
