//! Finding where a key, a paste or an answer ends in the terminal's bytes.

use memchr::memmem;

use crate::tui::answers::{BACKGROUND_START, KITTY_START};

pub(super) const ESCAPE: u8 = 0x1b;
const BELL: u8 = 0x07;
const CONTROL_SEQUENCE_START: &[u8] = b"\x1b[";
pub(super) const PASTE_START: &[u8] = b"\x1b[200~";
pub(super) const PASTE_END: &[u8] = b"\x1b[201~";
const STRING_STARTS: [&[u8]; 2] = [KITTY_START, BACKGROUND_START];

/// A terminal without SGR mouse reports sends `ESC [ M` and three bytes.
const OLD_MOUSE_REPORT_LENGTH: usize = 6;
/// The Linux console sends `ESC [ [` and a letter for F1 to F5.
const CONSOLE_KEY_LENGTH: usize = 4;

/// The first whole thing in a run of bytes.
pub(super) struct Frame<'a> {
    pub(super) content: &'a [u8],
    /// The number of bytes that it takes up, with the terminator if it is a string.
    pub(super) length: usize,
}

impl<'a> Frame<'a> {
    fn of_length(bytes: &'a [u8], length: usize) -> Option<Self> {
        let content = bytes.get(..length)?;
        Some(Self { content, length })
    }
}

/// The frame that `bytes` begin with, or `None` if more bytes are needed to tell.
pub(super) fn first_frame(bytes: &[u8]) -> Option<Frame<'_>> {
    if is_string(bytes) {
        return string_frame(bytes);
    }
    if may_become_string(bytes) {
        return None;
    }
    let length = match bytes {
        _ if bytes.starts_with(PASTE_START) => memmem::find(bytes, PASTE_END)? + PASTE_END.len(),
        [ESCAPE, ESCAPE, ..] | [ESCAPE, b'O', ESCAPE, ..] => 1,
        [ESCAPE, b'[', b'M', ..] => OLD_MOUSE_REPORT_LENGTH,
        [ESCAPE, b'[', b'[', ..] => CONSOLE_KEY_LENGTH,
        [ESCAPE, b'[', rest @ ..] => CONTROL_SEQUENCE_START.len() + control_body_length(rest)?,
        [ESCAPE, b'O', ..] => 3,
        [ESCAPE, rest @ ..] => 1 + character_length(rest)?,
        _ => character_length(bytes)?,
    };
    Frame::of_length(bytes, length)
}

pub(super) fn is_string(bytes: &[u8]) -> bool {
    STRING_STARTS.iter().any(|start| bytes.starts_with(start))
}

/// Whether `bytes` are too few to tell keys from the start of a string.
pub(super) fn may_become_string(bytes: &[u8]) -> bool {
    let is_part_of = |start: &&[u8]| bytes.len() < start.len() && start.starts_with(bytes);
    STRING_STARTS.iter().any(is_part_of)
}

/// A string ends with `ESC \` or a bell. Any other control character ends it too, and is no part of
/// it, so that a string that is cut short cannot swallow Ctrl-C or the next answer.
fn string_frame(bytes: &[u8]) -> Option<Frame<'_>> {
    let end = 1 + bytes[1..].iter().position(u8::is_ascii_control)?;
    let terminator_length = match bytes[end..] {
        [ESCAPE] => return None,
        [ESCAPE, b'\\', ..] => 2,
        [BELL, ..] => 1,
        _ => 0,
    };
    Some(Frame {
        content: &bytes[..end],
        length: end + terminator_length,
    })
}

/// The length of a control sequence after its `ESC [`: digits and punctuation, and a final byte.
fn control_body_length(body: &[u8]) -> Option<usize> {
    let end = body.iter().position(|byte| !(b' '..=b'?').contains(byte))?;
    let has_final_byte = (b'@'..=b'~').contains(&body[end]);
    Some(if has_final_byte { end + 1 } else { end })
}

/// The length of the first character in UTF-8, or of the bytes that fail to be one.
fn character_length(bytes: &[u8]) -> Option<usize> {
    for length in 1..=bytes.len() {
        let Err(error) = str::from_utf8(&bytes[..length]) else {
            return Some(length);
        };
        if let Some(invalid_length) = error.error_len() {
            return Some(invalid_length);
        }
    }
    None
}
