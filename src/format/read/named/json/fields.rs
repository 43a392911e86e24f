//! The fields of a JSON object that have a known meaning: those of our own format, and other
//! programs' rules.

use serde_json::{Map, Value as Json};

use super::grid::{parse_grid, quote};
use super::shapes::{Regions, names_regions};
use crate::format::fpuzzles::is_set;
use crate::format::read::shapes::HOW_TO_TYPE_SHAPES;
use crate::format::read::symbol::{Symbol, values_fit};
use crate::format::read::wanted::Wanted;
use crate::puzzle::{Grid, Position, RuleSet, Rules, Value, ValueSet};
use crate::text::excerpt;

pub(super) type Object = Map<String, Json>;

/// Parts of field names that state a rule which is not read from JSON.
const RULE_WORDS: &[&str] = &[
    "cage",
    "region",
    "jigsaw",
    "diagonal",
    "thermo",
    "arrow",
    "kropki",
    "dots",
    "knight",
    "antiking",
    "consecutive",
    "sandwich",
    "killer",
    "constraint",
    "inequalit",
    "whisper",
    "renban",
    "palindrome",
    "zones",
];

/// The field of this name, in any case and with any spaces round it. A field that is null counts as
/// missing.
pub(super) fn field<'a>(object: &'a Object, name: &str) -> Option<&'a Json> {
    object
        .iter()
        .find(|(key, value)| key.trim().eq_ignore_ascii_case(name) && !value.is_null())
        .map(|(_, value)| value)
}

/// What the object says in `"rules"` and `"size"`.
pub(super) fn stated_rules_and_size(object: &Object) -> Result<Wanted, String> {
    Ok(Wanted {
        set: field(object, "rules").map(parse_rule_set).transpose()?,
        size: field(object, "size").map(parse_size).transpose()?,
    })
}

fn parse_rule_set(value: &Json) -> Result<RuleSet, String> {
    let Json::String(name) = value else {
        return Err(format!("\"rules\" is {}: expected a name", quote(value)));
    };
    name.parse::<RuleSet>().map_err(|error| error.to_string())
}

fn parse_size(value: &Json) -> Result<usize, String> {
    let size: Option<u64> = match value {
        Json::String(text) => text.trim().parse().ok(),
        _ => value.as_u64(),
    };
    match size {
        Some(size) => Ok(size as usize),
        None => Err(format!(
            "\"size\" is {}: expected a whole number",
            quote(value)
        )),
    }
}

/// Refuses an object with a rule that is not read, since without that rule it would be another
/// puzzle.
pub(super) fn refuse_foreign_rules(
    object: &Object,
    regions: Option<&Regions>,
) -> Result<(), String> {
    if is_cage(object) {
        return Err(format!(
            "this is a killer's cage, which is not read from JSON; in a text file, {HOW_TO_TYPE_SHAPES}"
        ));
    }
    let is_our_format = field(object, "rules").is_some() && field(object, "puzzle").is_some();
    for (key, value) in object {
        let is_switched_off = !is_set(value) || *value == 0;
        if is_switched_off || (is_our_format && key == "constraints") {
            continue;
        }
        let Some(rule) = rule_stated_by(key, value) else {
            continue;
        };
        if regions.is_some_and(|regions| regions.key == key || names_only_regions(&rule, value)) {
            continue;
        }
        let mut cause = format!(
            "the file states a rule that is not read from it: {}",
            excerpt(&rule)
        );
        if names_regions(&rule) || rule.contains("cage") || rule.contains("killer") {
            cause = format!("{cause}; in a text file, {HOW_TO_TYPE_SHAPES}");
        }
        return Err(cause);
    }
    Ok(())
}

/// Whether an object is like `{"sum": 3, "cells": [[0, 0], [0, 1]]}`.
fn is_cage(object: &Object) -> bool {
    field(object, "sum").is_some() && field(object, "cells").is_some_and(Json::is_array)
}

/// The text that states a rule in a field such as `"cages": […]`, `"type": "killer"` or
/// `"boxes": […]`.
fn rule_stated_by(key: &str, value: &Json) -> Option<String> {
    let text = match key {
        "kind" | "type" | "variant" => value.to_string().to_ascii_lowercase(),
        _ => key.to_ascii_lowercase(),
    };
    let lists_regions =
        (key == "boxes" && value.is_array()) || (names_regions(key) && lists_cells(value));
    let names_rule = RULE_WORDS.iter().any(|word| text.contains(word));
    (names_rule || lists_regions).then_some(text)
}

/// Whether a field is like `"type": "jigsaw"`, which a map of regions beside it makes true.
fn names_only_regions(rule: &str, value: &Json) -> bool {
    let names_other_rule = RULE_WORDS
        .iter()
        .any(|word| rule.contains(word) && !names_regions(word));
    !value.is_array() && !value.is_object() && !names_other_rule
}

/// Whether a value is like `[[0, 1, 9, …], …]` or `[[[0, 0], [0, 1], …], …]`, and is no grid.
fn lists_cells(value: &Json) -> bool {
    let is_grid = parse_grid(value).is_ok_and(|cells| values_fit(&cells, cells.len().isqrt()));
    let has_cells = value[0].is_array() || value[0].get("cells").is_some();
    has_cells && !is_grid
}

/// The puzzle with the object's `"entries"` and `"candidates"`, if it has any.
pub(super) fn position_with_progress(puzzle: Grid, object: &Object) -> Result<Position, String> {
    let rules = puzzle.rules();
    // Some programs call the entries `"saved"`. In our own saves that field is a time.
    let saved = field(object, "saved").filter(|saved| saved.is_array());
    let entries: Grid = match field(object, "entries").or(saved) {
        Some(value) => {
            parse_entries(value, rules).map_err(|cause| format!("in \"entries\", {cause}"))?
        }
        None => Grid::empty(rules),
    };
    let candidates: Vec<ValueSet> = match field(object, "candidates") {
        Some(value) => parse_candidates(value, rules)?,
        None => Vec::new(),
    };
    Ok(Position::new(puzzle, entries.filled(), candidates))
}

fn parse_entries(value: &Json, rules: Rules) -> Result<Grid, String> {
    let numbers: Vec<u8> = parse_grid(value)?.into_iter().map(Symbol::number).collect();
    Grid::from_numbers(rules, &numbers).map_err(|error| error.to_string())
}

/// Reads one list of values for each number in `"puzzle"`, and returns the candidates by cell.
fn parse_candidates(value: &Json, rules: Rules) -> Result<Vec<ValueSet>, String> {
    let slots = rules.slots();
    let lists = match serde_json::from_value::<Vec<Vec<usize>>>(value.clone()) {
        Ok(lists) if lists.len() == slots.len() => lists,
        _ => {
            let count = slots.len();
            return Err(format!("\"candidates\" is not {count} lists of values"));
        }
    };
    let mut candidates: Vec<ValueSet> = vec![ValueSet::EMPTY; rules.cell_count()];
    for (list, &cell) in lists.into_iter().zip(slots) {
        for number in list {
            match Value::new(number) {
                Some(value) if number <= rules.size() => candidates[cell.index()].insert(value),
                _ => {
                    let cell = rules.name_of(cell);
                    return Err(format!("the candidate {number} at {cell} is not a value"));
                }
            }
        }
    }
    Ok(candidates)
}
