//! The items under a rule's key, such as one cage or one clue outside the grid.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::fields::{is_set, items, number, quote, sum_of};
use super::read::read_value;
use super::spot::Spot;
use crate::puzzle::rule::{self, Form, Rule};
use crate::puzzle::{Cell, Feature, Rules};
use crate::text::with_article;

/// The features of one item under a rule's key. An item may have several lines, and each is a
/// feature.
pub(super) fn read_item(
    rule: &'static Rule,
    item: &Json,
    rules: Rules,
) -> Result<Vec<Feature>, String> {
    if is_set(item) && !item.is_object() {
        return Err(format!("{} is not a clue", quote(item)));
    }
    let amount = read_amount(rule, item)?;
    let cell_lists: Vec<Vec<Cell>> = match rule.form {
        Form::Arrow => return read_arrows(rule, item, rules),
        Form::Corner => return read_corner(rule, item, rules),
        // Without its number, a clue outside the grid says nothing.
        Form::Lane | Form::Diagonal if amount.is_none() => Vec::new(),
        Form::Lane => vec![read_lane(item, rules)?],
        Form::Diagonal => vec![read_diagonal(item, rules)?],
        Form::Twins => vec![read_twins(item, rules)?],
        Form::Cell => vec![vec![read_cell(&item["cell"], rules)?]],
        Form::Line => read_lines(&item["lines"], rules)?,
        _ => vec![read_cell_list(&item["cells"], rules)?],
    };
    let mut features: Vec<Feature> = Vec::new();
    for cells in cell_lists {
        if cells.is_empty() {
            continue;
        }
        let feature = Feature::new(rule, cells);
        features.push(match amount {
            Some(amount) => feature.with_number(amount),
            None => feature,
        });
    }
    Ok(features)
}

/// The number that an item states, such as a cage's sum.
fn read_amount(rule: &Rule, item: &Json) -> Result<Option<usize>, String> {
    let stated = &item["value"];
    if rule == &rule::XV
        && let Some(sum) = stated.as_str().and_then(sum_of)
    {
        return Ok(Some(sum));
    }
    match number(stated) {
        // Where a rule has to have a number, 0 is one.
        Some(0) if rule.numbers.is_some() => Ok(Some(0)),
        // Programs write 0 for no number. Only the text "0" is shown, and on a cage it is no sum.
        Some(0) if rule == &rule::CAGE || !stated.is_string() => Ok(None),
        Some(amount) => Ok(Some(amount)),
        // A cage with some other text still keeps its values apart, and `missed_rules` warns of the
        // text.
        None if !is_set(stated) || rule == &rule::CAGE => Ok(None),
        None => Err(format!(
            "{} has {}, which is not a whole number from 0 to {}",
            name_of_item(rule, item),
            quote(stated),
            u16::MAX
        )),
    }
}

/// A name for an item whose cells have not been read, such as `the sandwich at 'R0C3'`.
fn name_of_item(rule: &Rule, item: &Json) -> String {
    let places = [&item["cell"], &item["cells"][0], &item["lines"][0][0]];
    match places.into_iter().find(|place| place.is_string()) {
        Some(place) => format!("the {} at {}", rule.noun, quote(place)),
        None => with_article(rule.noun),
    }
}

/// One arrow for each line that leaves the item's bulb.
fn read_arrows(rule: &'static Rule, item: &Json, rules: Rules) -> Result<Vec<Feature>, String> {
    let mut bulb = read_cell_list(&item["cells"], rules)?;
    if bulb.len() > rules.size() {
        return Err(format!("a bulb has {} cells", bulb.len()));
    }
    bulb.sort_unstable();
    let mut arrows: Vec<Feature> = Vec::new();
    for line in read_lines(&item["lines"], rules)? {
        // The line starts inside the bulb.
        let cells = [&bulb, &line[1..]].concat();
        arrows.push(Feature::new(rule, cells).with_number(bulb.len()));
    }
    Ok(arrows)
}

/// The values on a corner. Without any, the item says nothing.
fn read_corner(rule: &'static Rule, item: &Json, rules: Rules) -> Result<Vec<Feature>, String> {
    let mut corner = Feature::new(rule, read_cell_list(&item["cells"], rules)?);
    for stated in read_list(&item["values"])? {
        let Some(value) = read_value(stated, rules.size()) else {
            return Err(format!(
                "{} in {} is not a value from 1 to {}",
                quote(stated),
                corner.name(rules),
                rules.size()
            ));
        };
        corner.numbers.push(value.number() as u16);
    }
    if corner.numbers.is_empty() {
        return Ok(Vec::new());
    }
    Ok(vec![corner])
}

/// The cells of one area, and then those of its twin.
fn read_twins(item: &Json, rules: Rules) -> Result<Vec<Cell>, String> {
    let first = read_cell_list(&item["cells"], rules)?;
    let second = read_cell_list(&item["cloneCells"], rules)?;
    let cells = [first.as_slice(), &second].concat();
    if first.len() != second.len() {
        return Err(format!(
            "the two areas at {} differ in size: 'cells' has {} and 'cloneCells' has {}",
            rules.name_of(cells[0]),
            first.len(),
            second.len()
        ));
    }
    Ok(cells)
}

/// The row or column that a clue beside the grid looks along.
fn read_lane(item: &Json, rules: Rules) -> Result<Vec<Cell>, String> {
    let spot = Spot::read(&item["cell"], rules)?;
    match spot.looking_straight_in(rules) {
        Some(viewpoint) => Ok(viewpoint.cells(rules)),
        None => Err(format!(
            "the clue at {spot} is on a corner, so it faces no row or column"
        )),
    }
}

/// The diagonal that a clue points along. The item may list its cells too, in any order.
fn read_diagonal(item: &Json, rules: Rules) -> Result<Vec<Cell>, String> {
    let spot = Spot::read(&item["cell"], rules)?;
    let direction = &item["direction"];
    let Some(viewpoint) = direction.as_str().and_then(|name| spot.looking(name)) else {
        return Err(format!(
            "the clue at {spot} has the direction {}: expected UL, UR, DL or DR",
            quote(direction)
        ));
    };
    let diagonal = viewpoint.cells(rules);
    if diagonal.is_empty() {
        return Err(format!("the clue at {spot} does not point into the grid"));
    }
    let listed: BTreeSet<Cell> = read_cell_list(&item["cells"], rules)?.into_iter().collect();
    if !listed.is_empty() && listed != diagonal.iter().copied().collect() {
        return Err(format!(
            "the cells of the clue at {spot} are not the diagonal that it points along"
        ));
    }
    Ok(diagonal)
}

/// The lines that have at least two cells.
fn read_lines(lists: &Json, rules: Rules) -> Result<Vec<Vec<Cell>>, String> {
    let mut lines: Vec<Vec<Cell>> = Vec::new();
    for names in read_list(lists)? {
        let line = read_cell_list(names, rules)?;
        if line.len() > 1 {
            lines.push(line);
        }
    }
    Ok(lines)
}

pub(super) fn read_cell_list(names: &Json, rules: Rules) -> Result<Vec<Cell>, String> {
    read_list(names)?
        .iter()
        .map(|name| read_cell(name, rules))
        .collect()
}

fn read_cell(name: &Json, rules: Rules) -> Result<Cell, String> {
    name.as_str()
        .and_then(|name| rules.parse_cell(name, 0))
        .ok_or_else(|| format!("{} is not a cell of the grid", quote(name)))
}

/// The items of a list, which may be left out.
fn read_list(list: &Json) -> Result<&[Json], String> {
    if is_set(list) && !list.is_array() {
        return Err(format!("{} is not a list", quote(list)));
    }
    Ok(items(list))
}
