//! The fields of a board, which programs fill in loosely.

use serde_json::{Map, Value as Json};

use crate::puzzle::{Cell, Rules};
use crate::text::excerpt;

/// The object that describes a whole puzzle.
pub(in crate::format) type Board = Map<String, Json>;

/// The keys of a board that only draw something, and state no rule.
pub(super) const DRAWING_KEYS: [&str; 5] = ["line", "circle", "rectangle", "text", "cage"];

/// A rule such as `negative-xv` has no key of its own. The rest of its name is an item under the
/// key `negative`.
pub(super) const NEGATIVE_PREFIX: &str = "negative-";

/// The only two sums that an X or a V can have in a board.
const NUMERALS: [(&str, usize); 2] = [("V", 5), ("X", 10)];

/// Whether a field says anything. Programs write an unused field as `null`, `false`, `[]` or `""`.
pub(in crate::format) fn is_set(value: &Json) -> bool {
    match value {
        Json::Null | Json::Bool(false) => false,
        Json::Array(items) => !items.is_empty(),
        Json::String(text) => !text.is_empty(),
        _ => true,
    }
}

/// The items of an array. Any other value has none.
pub(super) fn items(value: &Json) -> &[Json] {
    match value {
        Json::Array(items) => items,
        _ => &[],
    }
}

/// The items under one key of the board, which may be missing.
pub(super) fn items_under<'b>(board: &'b Board, key: &str) -> &'b [Json] {
    board.get(key).map_or(&[], items)
}

/// A whole number, which comes as a string as often as not.
pub(super) fn number(value: &Json) -> Option<usize> {
    match value {
        Json::String(text) => text.trim().parse().ok(),
        _ => usize::try_from(value.as_u64()?).ok(),
    }
}

/// A field as an error shows it.
pub(super) fn quote(value: &Json) -> String {
    match value {
        Json::String(text) => excerpt(text),
        _ => excerpt(&value.to_string()),
    }
}

/// Appends `item` to the list under `key`, and creates the list if need be.
pub(super) fn push_item(board: &mut Board, key: &str, item: Json) {
    if let Json::Array(list) = board.entry(key).or_insert(Json::Array(Vec::new())) {
        list.push(item);
    }
}

pub(super) fn numeral_of(sum: usize) -> Option<&'static str> {
    let (numeral, _) = NUMERALS.iter().find(|(_, other)| *other == sum)?;
    Some(numeral)
}

pub(super) fn sum_of(numeral: &str) -> Option<usize> {
    let (_, sum) = NUMERALS
        .iter()
        .find(|(other, _)| other.eq_ignore_ascii_case(numeral))?;
    Some(*sum)
}

/// The names that a board has for cells, such as `R3C7`.
pub(super) fn cell_names(cells: &[Cell], rules: Rules) -> Vec<String> {
    cells
        .iter()
        .map(|&cell| rules.name_of(cell).to_uppercase())
        .collect()
}

pub(super) fn are_two_neighbours(rules: Rules, cells: &[Cell]) -> bool {
    match *cells {
        [first, second] => rules.neighbours(first).any(|cell| cell == second),
        _ => false,
    }
}

/// Whether regions that do not overlap are just the usual boxes.
pub(super) fn are_the_boxes(rules: Rules, regions: &[Vec<Cell>]) -> bool {
    regions.len() == rules.size() && regions.iter().all(|cells| is_box(rules, cells))
}

fn is_box(rules: Rules, cells: &[Cell]) -> bool {
    let first_box = rules.box_of(cells[0]);
    cells.len() == rules.size() && cells.iter().all(|&cell| rules.box_of(cell) == first_box)
}
