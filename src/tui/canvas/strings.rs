//! Measuring text, and making it fit the room that it has on the screen.

use ratatui::layout::Rect;
use textwrap::{Options, WordSplitter};

use crate::text::printable;

pub(super) const SUPERSCRIPT_DIGITS: [char; 10] =
    ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The number of columns that the text takes.
pub(in crate::tui) fn width_of(text: &str) -> usize {
    textwrap::core::display_width(text)
}

/// Breaks the text into lines of at most `width` columns.
pub(in crate::tui) fn wrap(text: &str, width: u16) -> Vec<String> {
    let options = Options::new(width.max(1).into()).word_splitter(WordSplitter::NoHyphenation);
    let mut lines: Vec<String> = Vec::new();
    for paragraph in text.split('\n') {
        for line in textwrap::wrap(&printable(paragraph), &options) {
            lines.push(line.into_owned());
        }
    }
    lines
}

/// Cuts the text to `width` columns. Text that had to be cut ends in an ellipsis.
pub(in crate::tui) fn truncate(text: &str, width: usize) -> String {
    if width_of(text) <= width {
        return text.to_owned();
    }
    let mut kept = "";
    for (end, _) in text.char_indices() {
        let leaves_room_for_ellipsis = width_of(&text[..end]) < width;
        if !leaves_room_for_ellipsis {
            break;
        }
        kept = &text[..end];
    }
    format!("{}…", kept.trim_end())
}

/// As many of the first sentences as the area holds.
pub(in crate::tui) fn sentences_that_fit(text: &str, area: Rect) -> String {
    let sentence_ends = text
        .match_indices('.')
        .map(|(full_stop, _)| full_stop + 1)
        .filter(|&end| text[end..].starts_with([' ', '\n']));
    let mut kept = "";
    for end in sentence_ends.chain([text.len()]) {
        if !fits(&text[..end], area) {
            break;
        }
        kept = &text[..end];
    }
    kept.to_owned()
}

/// Whether the area holds all of the text, once that is wrapped.
pub(in crate::tui) fn fits(text: &str, area: Rect) -> bool {
    wrap(text, area.width).len() <= area.height.into()
}

/// A number in small raised digits.
pub(in crate::tui) fn superscript(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .map(|digit| SUPERSCRIPT_DIGITS[usize::from(digit - b'0')])
        .collect()
}
