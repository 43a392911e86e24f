//! f-puzzles' JSON, which SudokuPad's links hold packed.

mod doubt;
mod fields;
mod read;
mod write;

use percent_encoding::percent_decode_str;

pub(super) use self::fields::{Board, is_set};
use self::fields::{items, number};
pub(super) use self::read::read;
pub(super) use self::write::link;

/// The packed text can grow with the square of its length, so it is bounded before it is unpacked.
const LONGEST_LINK: usize = 24_000;

pub(super) fn unpack(data: &str) -> Result<Board, String> {
    let packed = percent_decode_str(data)
        .decode_utf8_lossy()
        .replace(' ', "+");
    if packed.len() > LONGEST_LINK {
        return Err(format!(
            "the link is over the limit of {LONGEST_LINK} characters"
        ));
    }
    let text =
        lz_str::decompress_from_base64(&packed).and_then(|text| String::from_utf16(&text).ok());
    text.and_then(|text| serde_json::from_str(&text).ok())
        .ok_or_else(|| "the link is damaged or cut short".to_owned())
}
