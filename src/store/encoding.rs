//! Stored files are written in UTF-8, but an editor may have saved one again in another encoding.

use std::borrow::Cow;

use encoding_rs::{UTF_16BE, UTF_16LE};

const UTF_8_BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Converts a file's contents to UTF-8 without a byte-order mark. UTF-16 is recognised by its mark,
/// or by the zero byte in a first character that is ASCII.
pub(super) fn to_utf8(bytes: &[u8]) -> Cow<'_, [u8]> {
    let encoding = match bytes {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => UTF_16BE,
        _ => return Cow::Borrowed(bytes.strip_prefix(UTF_8_BYTE_ORDER_MARK).unwrap_or(bytes)),
    };
    let (text, _had_errors) = encoding.decode_with_bom_removal(bytes);
    Cow::Owned(text.into_owned().into_bytes())
}
