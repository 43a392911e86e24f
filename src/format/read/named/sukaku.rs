//! Sukaku: nine characters for each cell, on one line or on nine. `12..5...9` is a cell with four
//! candidates.

use super::candidates::entry_from_candidates;
use super::format::Format;
use super::rows::peek_rows;
use crate::format::read::entry::Item;
use crate::format::read::input::{Input, Peeked};
use crate::format::read::wanted::{USUAL_CELL_COUNT, USUAL_SIZE};
use crate::puzzle::{Value, ValueSet};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: Some(has_digits_in_their_places),
};

const DIGITS: &[u8] = b"123456789";
const CHARS_PER_CELL: usize = DIGITS.len();
const CHARS_PER_ROW: usize = CHARS_PER_CELL * USUAL_SIZE;

fn claims(input: &mut Input) -> bool {
    peek_candidates(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let Some(candidates) = peek_candidates(input) else {
        return Vec::new();
    };
    let line = input.line_number();
    input.skip(candidates.line_count);
    let wanted = input.wanted_or_tag();
    vec![entry_from_candidates(line, candidates.content, wanted)]
}

fn peek_candidates(input: &mut Input) -> Option<Peeked<Vec<ValueSet>>> {
    if input.peek_trimmed().len() < CHARS_PER_ROW {
        return None;
    }
    let on_one_line = peek_rows(input, 1, |_, line| parse_line(line, USUAL_CELL_COUNT));
    on_one_line.or_else(|| peek_rows(input, USUAL_SIZE, |_, line| parse_line(line, USUAL_SIZE)))
}

/// Reads a line of exactly `cell_count` cells, which may have separators and a comment.
fn parse_line(line: &str, cell_count: usize) -> Option<Vec<ValueSet>> {
    let length = cell_count * CHARS_PER_CELL;
    let before_comment = line.split('#').next()?;
    // One character more is enough to tell that a line is too long.
    let text: String = before_comment
        .chars()
        .filter(|&c| !" \t|,;".contains(c))
        .take(length + 1)
        .collect();
    if text.len() != length {
        return None;
    }
    (0..length)
        .step_by(CHARS_PER_CELL)
        .map(|start| parse_cell(text.get(start..start + CHARS_PER_CELL)?))
        .collect()
}

fn parse_cell(text: &str) -> Option<ValueSet> {
    if !has_digits_in_their_places(text) {
        return None;
    }
    let values: ValueSet = text
        .chars()
        .filter_map(|c| Value::new(c.to_digit(10)? as usize))
        .collect();
    (!values.is_empty()).then_some(values)
}

/// Whether the text, up to the length of a row, is `123456789123…` with `.` or `0` for some digits.
/// This is asked of every plain line, and nearly every ordinary puzzle fails it within its first
/// clues.
fn has_digits_in_their_places(text: &str) -> bool {
    text.bytes()
        .take(CHARS_PER_ROW)
        .zip(DIGITS.iter().cycle())
        .all(|(byte, &digit)| byte == digit || byte == b'.' || byte == b'0')
}
