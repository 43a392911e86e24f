//! The keys of an f-puzzles board that state rules, such as `killercage`. A key that is not known
//! is refused by name.

use std::collections::BTreeSet;

use serde_json::Value as Json;

use super::drawings::drawn_signs;
use super::fields::{
    Board, DRAWING_KEYS, NEGATIVE_PREFIX, are_two_neighbours, is_set, items, items_under, quote,
};
use super::rule_items::{read_cell_list, read_item};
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
            Some(_) => return Err(format!("in '{key}', {} is not a list", quote(value))),
            None => unknown.push(excerpt(&key)),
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
