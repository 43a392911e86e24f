//! The JSON of f-puzzles, which a SudokuPad link holds in compressed form.

mod fields;
mod missed_rules;
mod read;
mod rule_keys;
mod write;

use percent_encoding::percent_decode_str;

pub(super) use self::fields::{Board, is_set};
pub(super) use self::read::read;
pub(super) use self::write::write_link;

/// The JSON can grow with the square of the link's length, so a longer link is refused before it is
/// decompressed.
const MAX_LINK_LENGTH: usize = 24_000;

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
    decompress(&base64).ok_or_else(|| "the link is damaged or cut short".to_owned())
}

fn decompress(base64: &str) -> Option<Board> {
    let utf16 = lz_str::decompress_from_base64(base64)?;
    let json = String::from_utf16(&utf16).ok()?;
    serde_json::from_str(&json).ok()
}
