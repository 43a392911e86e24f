//! Looks ahead for a block of rows, which may turn out to be a map, givens, both, or neither.

use std::ops::RangeInclusive;

use super::label_map::LabelMap;
use super::peek_content;
use super::row::Row;
use crate::format::read::cells::{holds_puzzle, is_ruler, to_ascii};
use crate::format::read::input::Input;
use crate::format::read::loose::is_recorded_move;
use crate::puzzle::LARGEST_WITH_OWN_RULES;

/// A row of the largest map beside its givens, with a space after each of their cells.
const LONGEST_LINE: usize = 256;

/// A row may be this many cells too long or too short, and still count as a mistyped row.
const MOST_CELLS_AMISS: usize = 2;

/// From a mistyped row of a 4×4 to one of the largest map beside its givens.
const ROW_WIDTHS: RangeInclusive<usize> = 3..=2 * LARGEST_WITH_OWN_RULES + MOST_CELLS_AMISS;

/// So many rows tell the width of a block, even if one of them is mistyped.
const OPENING_ROWS: usize = 3;

/// Rows of about one width.
pub(super) struct Block {
    pub(super) rows: Vec<Row>,
    pub(super) width: usize,
}

/// The index of the first line from `index` on that is neither blank nor a ruler, if it is near and
/// has begun to arrive.
pub(super) fn after_gap(input: &mut Input, index: usize) -> Option<usize> {
    const LONGEST_GAP: usize = 3;
    let mut has_passed_blank_line = false;
    for index in index..=index + LONGEST_GAP {
        if has_passed_blank_line && !input.has_begun_to_arrive(index) {
            return None;
        }
        let line = to_ascii(input.peek(index)?);
        if line.trim().is_empty() {
            has_passed_blank_line = true;
        } else if !is_gap_between_rows(&line) {
            return Some(index);
        }
    }
    None
}

/// `---------` and `......... ---------` may be empty rows.
fn is_gap_between_rows(line: &str) -> bool {
    line.contains(['+', '=', '|', ':', '~']) && is_ruler(line)
}

pub(super) fn peek_row(input: &mut Input, index: usize) -> Option<Row> {
    let text = input.peek(index)?;
    if text.len() > LONGEST_LINE || holds_puzzle(text) || is_recorded_move(text.trim()) {
        return None;
    }
    let text = peek_content(input, index)?;
    let row = Row::parse(input.line_number() + index, &text);
    (ROW_WIDTHS.contains(&row.width()) && !text.contains('=')).then_some(row)
}

pub(super) fn is_row_of_letters(row: &Row) -> bool {
    2 * row.letter_count() > row.width() && !row.tokens.iter().any(|token| token == "0")
}

/// The rows from `index` on, up to as many as they are wide.
pub(super) fn peek_block(input: &mut Input, index: usize) -> Option<Block> {
    let first_row = peek_row(input, index)?;
    if is_small_puzzle(&first_row) {
        return None;
    }
    let may_wait = is_worth_waiting_below(&first_row);
    let mut block = Block {
        width: first_row.width(),
        rows: vec![first_row],
    };
    let mut next_index = index + 1;
    while block.rows.len() < block.width.min(LARGEST_WITH_OWN_RULES + 1)
        && (may_wait || input.has_begun_to_arrive(next_index))
        && let Some(row_index) = after_gap(input, next_index)
        && let Some(row) = peek_row(input, row_index)
        && row.width().abs_diff(block.width) <= MOST_CELLS_AMISS
    {
        block.rows.push(row);
        next_index = row_index + 1;
        if block.rows.len() == OPENING_ROWS {
            let mut widths: Vec<usize> = block.rows.iter().map(Row::width).collect();
            widths.sort_unstable();
            block.width = widths[OPENING_ROWS / 2];
        }
    }
    (block.rows.len() >= OPENING_ROWS).then(|| without_row_names(block))
}

/// The next block of this width from `index` on, after a gap and perhaps a heading such as `Map:`.
pub(super) fn peek_next_block(input: &mut Input, index: usize, width: usize) -> Option<Block> {
    let start = after_gap(input, index)?;
    let is_heading = input.peek(start)?.trim_end().ends_with(':')
        || peek_row(input, start).is_none_or(|row| row.width() != width);
    let start = if is_heading {
        after_gap(input, start + 1)?
    } else {
        start
    };
    peek_block(input, start).filter(|block| block.width == width)
}

/// A program that sends a puzzle on one line may wait for the answer. After a short row of cells,
/// or one with patches, the next line has to come first anyway.
fn is_worth_waiting_below(row: &Row) -> bool {
    const SMALLEST_PUZZLE: usize = 16;
    if row.labels().is_none() {
        return false;
    }
    row.equal_neighbours() >= 2 || (row.width() < SMALLEST_PUZZLE && !is_row_of_letters(row))
}

/// In a long list of 4×4 puzzles, this saves looking far ahead from every line.
fn is_small_puzzle(row: &Row) -> bool {
    LabelMap::size_for(row.width()).is_some()
        && row.equal_neighbours() == 0
        && row.letter_count() == 0
}

/// Drops a first column such as 1 to 9, which makes the block one wider than it is high.
fn without_row_names(block: Block) -> Block {
    let named_rows = (0..)
        .zip(&block.rows)
        .take_while(|(index, row)| row.starts_with_its_name(*index))
        .count();
    // The first column of a map can count up too, as far as its last row but one.
    let is_square = block
        .rows
        .get(named_rows)
        .is_some_and(|row| row.width() == block.width && !row.starts_with_its_name(0));
    if named_rows + 1 != block.width || is_square {
        return block;
    }
    let rows = block.rows[..named_rows].iter();
    Block {
        rows: rows.map(|row| row.split_at(1).1).collect(),
        width: named_rows,
    }
}

/// The number of lines from the next one to this row.
pub(super) fn line_count_to(row: &Row, input: &Input) -> usize {
    row.line + 1 - input.line_number()
}
