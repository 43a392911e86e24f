//! The fields of a board, which programs fill in loosely.

use serde_json::{Map, Value as Json};

/// The object that describes a whole puzzle.
pub(in crate::format) type Board = Map<String, Json>;

/// The keys of a board that only draw something, and state no rule.
pub(super) const DRAWING_KEYS: [&str; 5] = ["line", "circle", "rectangle", "text", "cage"];

/// A rule such as `negative-xv` has no key of its own. The rest of its name is an item under the
/// key `negative`.
pub(super) const NEGATIVE_PREFIX: &str = "negative-";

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
