//! f-puzzles' JSON, which SudokuPad's links hold packed.

mod doubt;
mod read;
mod write;

use percent_encoding::percent_decode_str;
use serde_json::{Map, Value as Json};

pub(super) use self::read::read;
pub(super) use self::write::link;

pub(super) type Board = Map<String, Json>;

/// The packed text can grow with the square of its length, so it is bounded before it is unpacked.
const LONGEST_LINK: usize = 24_000;

pub(super) fn unpack(data: &str) -> Result<Board, String> {
    let packed = percent_decode_str(data).decode_utf8_lossy().replace(' ', "+");
    if packed.len() > LONGEST_LINK {
        return Err(format!("the link is over the limit of {LONGEST_LINK} characters"));
    }
    let text = lz_str::decompress_from_base64(&packed).and_then(|text| String::from_utf16(&text).ok());
    text.and_then(|text| serde_json::from_str(&text).ok()).ok_or_else(|| "the link is damaged or cut short".to_owned())
}

fn is_set(value: &Json) -> bool {
    !matches!(value, Json::Null | Json::Bool(false))
        && value.as_array().is_none_or(|items| !items.is_empty())
        && *value != ""
}

fn items(value: &Json) -> &[Json] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// Numbers come as strings as often as not.
fn number(value: &Json) -> Option<usize> {
    value.as_u64().or_else(|| value.as_str()?.trim().parse().ok()).and_then(|number| usize::try_from(number).ok())
}
