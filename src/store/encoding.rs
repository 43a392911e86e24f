//! Stored files are written in UTF-8, but an editor may have saved one again in its own way.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE};

/// Without a byte-order mark. UTF-16 shows in that mark, or in the zero half of its first character.
pub(super) fn as_utf8(bytes: &[u8]) -> Cow<'_, [u8]> {
    let encoding = match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => UTF_16BE,
        _ => return bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).into(),
    };
    encoding
        .decode_with_bom_removal(bytes)
        .0
        .into_owned()
        .into_bytes()
        .into()
}
