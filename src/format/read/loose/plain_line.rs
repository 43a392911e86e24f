//! The usual line of a long list. A file may have millions of them, so they bypass all guessing and
//! allocate nothing.

use crate::format::read::wanted::USUAL_CELL_COUNT;
use crate::puzzle::RuleSet;

/// Exactly 81 digits and dots, perhaps with a tag as we write it: `53..7....6..195… # percent`.
pub(super) struct PlainLine<'a> {
    cells: &'a [u8; USUAL_CELL_COUNT],
    pub(super) tag: Option<RuleSet>,
}

impl<'a> PlainLine<'a> {
    #[inline]
    pub(super) fn parse(text: &'a str) -> Option<Self> {
        let (cells, rest) = text.as_bytes().split_first_chunk::<USUAL_CELL_COUNT>()?;
        let tag = if rest.is_empty() {
            None
        } else {
            Some(parse_tag(rest)?)
        };
        // Zeros among dots may be values, which takes a closer look.
        if !are_digits_and_dots(cells) || has_zeros_and_dots(cells) {
            return None;
        }
        Some(Self { cells, tag })
    }

    /// One number a cell, with 0 for an empty one.
    #[inline]
    pub(super) fn numbers(&self) -> [u8; USUAL_CELL_COUNT] {
        let mut numbers = *self.cells;
        for byte in &mut numbers {
            // A dot comes before `0` in ASCII, so it gives 0 too.
            *byte = byte.saturating_sub(b'0');
        }
        numbers
    }
}

#[inline]
fn parse_tag(text: &[u8]) -> Option<RuleSet> {
    let name = text.strip_prefix(b" # ")?;
    RuleSet::bases().find(|set| set.name().as_bytes() == name)
}

/// The loop has no branches and no early exit, so that the compiler can vectorise it.
#[inline]
fn are_digits_and_dots(cells: &[u8; USUAL_CELL_COUNT]) -> bool {
    let mut are_all_plain = true;
    for &byte in cells {
        are_all_plain &= byte.is_ascii_digit() | (byte == b'.');
    }
    are_all_plain
}

#[inline]
fn has_zeros_and_dots(cells: &[u8]) -> bool {
    memchr::memchr(b'0', cells).is_some() && memchr::memchr(b'.', cells).is_some()
}
