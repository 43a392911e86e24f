//! The fields of a board, which programs fill in loosely.

use serde_json::{Map, Value as Json};

pub(in crate::format) type Board = Map<String, Json>;

pub(in crate::format) fn is_set(value: &Json) -> bool {
    !matches!(value, Json::Null | Json::Bool(false))
        && value.as_array().is_none_or(|items| !items.is_empty())
        && *value != ""
}

pub(super) fn items(value: &Json) -> &[Json] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Numbers come as strings as often as not.
pub(super) fn number(value: &Json) -> Option<usize> {
    value
        .as_u64()
        .or_else(|| value.as_str()?.trim().parse().ok())
        .and_then(|number| usize::try_from(number).ok())
}
