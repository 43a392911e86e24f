//! The JSON of f-puzzles, which a SudokuPad link holds in compressed form.

#[cfg(test)]
mod clue_tests;
mod copies;
mod cosmetics;
#[cfg(test)]
mod cosmetics_tests;
mod drawings;
mod fields;
mod metadata;
mod missed_rules;
mod notes;
mod read;
mod restate;
mod rule_items;
mod rule_keys;
mod solution;
mod spot;
#[cfg(test)]
mod tests;
mod write;

use percent_encoding::percent_decode_str;

pub(super) use self::fields::{Board, is_set};
pub(super) use self::notes::notes_on_link;
pub(super) use self::read::read;
pub(super) use self::write::write_link;
use crate::lines::MEBIBYTE;

/// The JSON can grow with the square of the link's length, so a longer link is refused before it is
/// decompressed.
const MAX_LINK_LENGTH: usize = 24_000;

/// Parsed JSON takes many times the memory of its text. A real board is far below this length.
const MAX_UNPACKED_LENGTH: usize = MEBIBYTE;

/// The board in the data part of a link.
pub(super) fn decode_link_data(data: &str) -> Result<Board, String> {
    // In a URL's query a plus sign stands for a space, so some programs turn those of Base64 into
    // spaces.
    let base64 = percent_decode_str(data)
        .decode_utf8_lossy()
        .replace(' ', "+");
    if base64.len() > MAX_LINK_LENGTH {
        return Err(format!(
            "the link is over the limit of {MAX_LINK_LENGTH} characters"
        ));
    }
    let damaged = || "the link is damaged or cut short".to_owned();
    let utf16 = lz_str::decompress_from_base64(&base64).ok_or_else(damaged)?;
    if utf16.len() > MAX_UNPACKED_LENGTH {
        return Err("the link is over the limit of 1 MiB when it is unpacked".to_owned());
    }
    let json = String::from_utf16(&utf16).map_err(|_| damaged())?;
    serde_json::from_str(&json).map_err(|_| damaged())
}
