//! The keys of an f-puzzles board that state rules, such as `killercage`. A key that is not known
//! is refused by name.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::drawings::drawn_signs;
use super::fields::{
    Board, DRAWING_KEYS, NEGATIVE_PREFIX, are_two_neighbours, is_set, items, items_under, number,
    sum_of,
};
use crate::puzzle::rule::{self, Form, Rule};
use crate::puzzle::{Cell, Feature, Rules};
use crate::text::{and_list, excerpt};

/// The keys that are not the name of a rule. They are read elsewhere, or they change nothing about
/// the puzzle.
const OTHER_KEYS: &[&str] = &[
    "size",
    "grid",
    "title",
    "author",
    "ruleset",
    "solution",
    "successMessage",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "negative",
];

/// An error names no more unknown keys than this.
const MOST_KEYS_NAMED: usize = 8;

pub(super) fn read_rule_keys(board: &Board, rules: Rules) -> Result<Vec<Feature>, String> {
    let mut features: Vec<Feature> = Vec::new();
    let mut unknown: Vec<String> = Vec::new();
    for (key, value) in stated_rules(board) {
        match rule_for_key(&key) {
            Some(rule) if rule.form == Form::Global => features.push(Feature::global(rule)),
            Some(rule) if value.is_array() => {
                for item in items(value) {
                    let item_features = read_item(rule, item, rules)
                        .map_err(|cause| format!("in '{key}', {cause}"))?;
                    features.extend(item_features);
                }
            }
            _ => unknown.push(excerpt(&key)),
        }
    }
    if has_fog(board) {
        unknown.push("fog".to_owned());
    }
    if !unknown.is_empty() {
        unknown.truncate(MOST_KEYS_NAMED);
        return Err(format!(
            "the link uses {}, which is no rule that is played here",
            and_list(unknown)
        ));
    }
    recognise_signs(&mut features, board, rules);
    Ok(features)
}

/// The name of each rule that the board uses, with the value under that name.
fn stated_rules(board: &Board) -> Vec<(String, &Json)> {
    let mut stated: Vec<(String, &Json)> = Vec::new();
    for (key, value) in board {
        let is_rule = !OTHER_KEYS.contains(&key.as_str()) && !DRAWING_KEYS.contains(&key.as_str());
        if is_rule && is_set(value) {
            stated.push((key.clone(), value));
        }
    }
    for item in items_under(board, "negative") {
        let name = item.as_str().unwrap_or("?");
        stated.push((format!("{NEGATIVE_PREFIX}{name}"), &Json::Bool(true)));
    }
    stated
}

fn rule_for_key(key: &str) -> Option<&'static Rule> {
    let rule = Rule::named(key)?;
    match rule.form {
        // A board has no key for these. Signs are thermometers, and the others are fields of the
        // cells.
        Form::Sign | Form::Region | Form::Values => None,
        _ => Some(rule),
    }
}

/// SudokuPad switches fog on by a drawn cage with a special text.
fn has_fog(board: &Board) -> bool {
    items_under(board, "cage")
        .iter()
        .any(|cage| cage["value"] == "FOW" || cage["value"] == "FOGLIGHT")
}

/// A link writes a sign as a thermometer of two neighbouring cells. Those on which a sign is drawn
/// become signs again. In a link with no such drawing, either all thermometers do or none.
fn recognise_signs(features: &mut [Feature], board: &Board, rules: Rules) {
    let mut drawn: BTreeSet<Vec<Cell>> = BTreeSet::new();
    for names in drawn_signs(board) {
        if let Ok(cells) = read_cell_list(names, rules)
            && are_two_neighbours(rules, &cells)
        {
            drawn.insert(cells);
        }
    }
    let are_all_signs = drawn.is_empty() && look_like_signs(features, board, rules);
    for feature in features {
        if feature.rule != &rule::THERMOMETER {
            continue;
        }
        let is_drawn = drawn.remove(&feature.cells);
        if is_drawn || are_all_signs {
            feature.rule = &rule::SIGN;
        }
    }
}

/// Whether each thermometer is two neighbouring cells, and the text does not call them
/// thermometers.
fn look_like_signs(features: &[Feature], board: &Board, rules: Rules) -> bool {
    let prose = board.get("ruleset").and_then(Json::as_str);
    let prose = prose.unwrap_or_default().to_lowercase();
    let mut keywords = rule::THERMOMETER.keywords.iter();
    if keywords.any(|word| prose.contains(word)) {
        return false;
    }
    features
        .iter()
        .filter(|feature| feature.rule == &rule::THERMOMETER)
        .all(|thermometer| are_two_neighbours(rules, &thermometer.cells))
}

/// The features of one item under a rule's key. An item may have several lines, and each is a
/// feature.
fn read_item(rule: &'static Rule, item: &Json, rules: Rules) -> Result<Vec<Feature>, String> {
    let amount = read_amount(rule, &item["value"])?;
    let cell_lists: Vec<Vec<Cell>> = match rule.form {
        Form::Arrow => return read_arrows(rule, item, rules),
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
fn read_amount(rule: &Rule, stated: &Json) -> Result<Option<usize>, String> {
    if rule == &rule::XV
        && let Some(sum) = stated.as_str().and_then(sum_of)
    {
        return Ok(Some(sum));
    }
    match number(stated) {
        // Programs write 0 for no number. Only the text "0" is shown, and on a cage it is no sum.
        Some(0) if rule == &rule::CAGE || !stated.is_string() => Ok(None),
        Some(amount) => Ok(Some(amount)),
        // A cage with some other text still keeps its values apart, and `missed_rules` warns of the
        // text.
        None if !is_set(stated) || rule == &rule::CAGE => Ok(None),
        None => Err(format!("{} is not a number", excerpt(&stated.to_string()))),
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

/// The lines that have at least two cells.
fn read_lines(lists: &Json, rules: Rules) -> Result<Vec<Vec<Cell>>, String> {
    let mut lines: Vec<Vec<Cell>> = Vec::new();
    for names in items(lists) {
        let line = read_cell_list(names, rules)?;
        if line.len() > 1 {
            lines.push(line);
        }
    }
    Ok(lines)
}

fn read_cell_list(names: &Json, rules: Rules) -> Result<Vec<Cell>, String> {
    items(names)
        .iter()
        .map(|name| read_cell(name, rules))
        .collect()
}

fn read_cell(name: &Json, rules: Rules) -> Result<Cell, String> {
    name.as_str()
        .and_then(|name| rules.parse_cell(name, 0))
        .ok_or_else(|| format!("{} is not a cell of the grid", excerpt(&name.to_string())))
}
