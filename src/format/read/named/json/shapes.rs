//! The shapes of a jigsaw or a killer in JSON: a map in a field of its own, or text in a string.

use serde_json::Value as Json;

use super::fields::Object;
use super::search::names_an_answer;
use crate::format::read::Reader;
use crate::format::read::cells::words;
use crate::format::read::entry::Item;
use crate::format::read::shapes::{HOW_TO_TYPE_SHAPES, Label, LabelMap};
use crate::format::read::wanted::Wanted;
use crate::lines::ReadError;
use crate::puzzle::LARGEST_WITH_OWN_RULES;
use crate::text::excerpt;

/// Parts of the names of fields that hold a jigsaw's regions.
const REGION_WORDS: [&str; 9] = [
    "area", "block", "box", "group", "jigsaw", "region", "room", "shape", "zone",
];

const MOST_LABELS: usize = LARGEST_WITH_OWN_RULES * LARGEST_WITH_OWN_RULES;

/// Ample for the givens and the shapes of the largest puzzle that can have any.
const LONGEST_TEXT: usize = 10_000;

/// An object's map of regions, and the name of its field.
pub(super) struct Regions<'a> {
    pub(super) key: &'a str,
    pub(super) map: LabelMap,
}

pub(super) fn names_regions(key: &str) -> bool {
    let key = key.to_ascii_lowercase();
    REGION_WORDS.iter().any(|word| key.contains(word))
}

/// The map in any field of the object. The error is for a map that is not, or not only, the regions.
pub(super) fn find_regions(object: &Object, line: usize) -> Result<Option<Regions<'_>>, String> {
    let mut found: Option<Regions> = None;
    for (key, value) in object {
        if key == "puzzle" || names_an_answer(key) {
            continue;
        }
        let Some(labels) = labels_in(value) else {
            continue;
        };
        let label_count = labels.len();
        let is_miscounted = names_regions(key) && are_patchy(&labels);
        let map = match LabelMap::on_one_line(labels, line) {
            Some(map) if map.is_meant_as_regions() => map,
            Some(map) if map.is_map() && (map.is_meant_as_cages() || names_regions(key)) => map,
            None if is_miscounted => {
                let key = excerpt(key);
                return Err(format!(
                    "the map in {key} has {label_count} labels, which make no grid"
                ));
            }
            _ => continue,
        };
        let is_extra = found.is_some() || key.to_ascii_lowercase().contains("extra");
        if map.is_meant_as_cages() || is_extra {
            return Err(format!(
                "{} is a map of cages or further areas, which is not read from JSON; \
                 in a text file, {HOW_TO_TYPE_SHAPES}",
                excerpt(key)
            ));
        }
        found = Some(Regions { key, map });
    }
    Ok(found)
}

/// Whether the labels are enough for a map, and a third of them are like the next.
fn are_patchy(labels: &[Label]) -> bool {
    const FEWEST_LABELS: usize = 15;
    let equal_neighbours = labels.windows(2).filter(|pair| pair[0] == pair[1]).count();
    labels.len() >= FEWEST_LABELS && 3 * equal_neighbours >= labels.len()
}

/// Any square of labels, whether or not it is meant as a map.
pub(super) fn parse_map(value: &Json, line: usize) -> Option<LabelMap> {
    LabelMap::on_one_line(labels_in(value)?, line)
}

/// The labels in a string, a flat list, or a list of rows.
fn labels_in(value: &Json) -> Option<Vec<Label>> {
    let mut labels: Vec<Label> = Vec::new();
    match value {
        Json::String(_) | Json::Array(_) => append_labels(value, &mut labels)?,
        _ => return None,
    }
    Some(labels)
}

fn append_labels(value: &Json, labels: &mut Vec<Label>) -> Option<()> {
    match value {
        Json::Number(number) => labels.push(Label::parse(&number.to_string())?),
        Json::String(text) if text.len() <= LONGEST_TEXT => {
            for word in words(text) {
                match Label::parse(word) {
                    Some(label) => labels.push(label),
                    None => {
                        for character in word.matches(|_| true) {
                            labels.push(Label::parse(character)?);
                        }
                    }
                }
            }
        }
        Json::Array(items) => {
            for item in items {
                append_labels(item, labels)?;
            }
        }
        _ => return None,
    }
    (labels.len() <= MOST_LABELS).then_some(())
}

/// The puzzles and errors in a string, if it has typed shapes.
pub(super) fn puzzles_in_text(text: &str, line: usize, wanted: Wanted) -> Option<Vec<Item>> {
    if !could_hold_shapes(text) {
        return None;
    }
    let mut reader = Reader::new(text.as_bytes(), wanted);
    let mut items: Vec<Item> = reader.by_ref().collect();
    let has_own_rules = items
        .iter()
        .flatten()
        .any(|entry| entry.puzzle().has_own_rules());
    if !reader.assembler.has_seen_shapes && !has_own_rules {
        return None;
    }
    for item in &mut items {
        match item {
            Ok(entry) => entry.line = line,
            Err(error) => {
                *error = ReadError::at_line(line, format!("in {}, {error}", excerpt(text)));
            }
        }
    }
    Some(items)
}

/// Neither one grid nor a sentence has shapes. A string with brackets is left alone too, so that
/// JSON is not read inside JSON without end.
fn could_hold_shapes(text: &str) -> bool {
    const SHORTEST_TEXT: usize = 32;
    const FEWEST_DIGITS: usize = 8;
    if !(SHORTEST_TEXT..=LONGEST_TEXT).contains(&text.len()) || text.contains(['{', '[', '<', '/'])
    {
        return false;
    }
    let is_one_grid = text.len().isqrt().pow(2) == text.len() && words(text).count() == 1;
    let digit_count = text
        .matches(|c: char| c.is_ascii_digit() || c == '.')
        .count();
    text.contains('\n') || (digit_count >= FEWEST_DIGITS && !is_one_grid)
}
