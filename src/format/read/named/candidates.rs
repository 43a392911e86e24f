//! A grid of candidates as forums show it, ruled or bare, and SudoCue's `.sdx`, where `u` marks an
//! entry.
//!
//! ```text
//! | 5   3   124 | 26   7  2468 | 1489  1249  248 |
//! ```

use super::format::Format;
use super::rows::peek_rows;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Peeked};
use crate::format::read::wanted::Wanted;
use crate::puzzle::{Position, Value, ValueSet};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

/// One cell as it is written.
#[derive(Clone, Copy)]
struct WrittenCell {
    values: ValueSet,
    is_entry: bool,
    is_ascending: bool,
}

#[derive(Clone, Copy)]
struct Layout {
    size: usize,
    cells_per_line: usize,
}

impl Layout {
    const WHOLE_GRID_ON_A_LINE: Self = Self {
        size: 9,
        cells_per_line: 81,
    };

    const fn row_on_a_line(size: usize) -> Self {
        Self {
            size,
            cells_per_line: size,
        }
    }

    fn line_count(self) -> usize {
        self.size * self.size / self.cells_per_line
    }
}

/// The layouts in the order in which they are tried.
const LAYOUTS: [Layout; 5] = [
    Layout::row_on_a_line(9),
    Layout::WHOLE_GRID_ON_A_LINE,
    Layout::row_on_a_line(8),
    Layout::row_on_a_line(6),
    Layout::row_on_a_line(4),
];

fn claims(input: &mut Input) -> bool {
    peek_cells(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let Some(cells) = peek_cells(input) else {
        return Vec::new();
    };
    let line = input.line_number();
    input.skip(cells.line_count);
    vec![entry_from_cells(
        line,
        &cells.content,
        input.wanted_or_tag(),
    )]
}

fn peek_cells(input: &mut Input) -> Option<Peeked<Vec<WrittenCell>>> {
    let first_line = input.peek_ascii(0)?;
    let layout = LAYOUTS
        .into_iter()
        .find(|&layout| parse_line(&first_line, layout).is_some())?;
    let cells = peek_rows(input, layout.line_count(), |_, line| {
        parse_line(line, layout)
    })?;
    let has_entries = cells.content.iter().any(|cell| cell.is_entry);
    (has_entries || look_like_candidates(&cells.content)).then_some(cells)
}

/// The rows or boxes of a full grid, such as `534678912`, are words of digits too. Candidates
/// differ in that nearly all are in ascending order.
fn look_like_candidates(cells: &[WrittenCell]) -> bool {
    let open_cells = || cells.iter().filter(|cell| cell.values.len() > 1);
    let open = open_cells().count();
    let ascending = open_cells().filter(|cell| cell.is_ascending).count();
    let is_over_three_quarters = 4 * ascending > 3 * open;
    open > 1 && is_over_three_quarters
}

fn parse_line(line: &str, layout: Layout) -> Option<Vec<WrittenCell>> {
    // One word more is enough to tell that a line is too long.
    let words: Vec<&str> = line
        .split([' ', '\t', '|', '!', ':', ',', ';', '"'])
        .filter(|word| !word.is_empty())
        .take(layout.cells_per_line + 1)
        .collect();
    if words.len() != layout.cells_per_line {
        return None;
    }
    words
        .iter()
        .map(|word| parse_cell(word, layout.size))
        .collect()
}

/// Reads a word such as `124`, `u5` or `a12-4*`, in which no digit may occur twice.
fn parse_cell(word: &str, size: usize) -> Option<WrittenCell> {
    let digits: Vec<u8> = word.bytes().filter(u8::is_ascii_digit).collect();
    let mut values = ValueSet::EMPTY;
    for digit in &digits {
        let value = Value::new(usize::from(digit - b'0'))?;
        if value.number() > size || values.contains(value) {
            return None;
        }
        values.insert(value);
    }
    if values.is_empty() || !has_only_pattern_marks(word) {
        return None;
    }
    Some(WrittenCell {
        values,
        is_entry: word.starts_with('u') && digits.len() == 1,
        is_ascending: digits.is_sorted(),
    })
}

/// Solvers put a few letters and signs on the cells of a pattern, as in `a12`, `37*` and `1-4`.
fn has_only_pattern_marks(word: &str) -> bool {
    const MOST_MARKS: usize = 4;
    let marks = || word.bytes().filter(|byte| !byte.is_ascii_digit());
    let is_mark = |byte: u8| byte.is_ascii_alphabetic() || b"*#-+^@()[]{}<>".contains(&byte);
    marks().count() <= MOST_MARKS && marks().all(is_mark)
}

fn entry_from_cells(line: usize, cells: &[WrittenCell], wanted: Wanted) -> Item {
    let candidates: Vec<ValueSet> = cells.iter().map(|cell| cell.values).collect();
    let mut entry = entry_from_candidates(line, candidates.clone(), wanted)?;
    // A file that marks its entries tells which are the givens, so its candidates are only the
    // player's notes.
    if cells.iter().any(|cell| cell.is_entry) {
        let filled = entry.puzzle();
        let givens = filled
            .filled()
            .filter(|clue| !cells[clue.cell.index()].is_entry);
        entry.position = Position::new(filled.with_clues(givens), filled.filled(), candidates);
    }
    Ok(entry)
}

/// An entry from nothing but candidates. A cell that has just one is a given, and the others are
/// part of the puzzle.
pub(super) fn entry_from_candidates(
    line: usize,
    candidates: Vec<ValueSet>,
    wanted: Wanted,
) -> Item {
    let givens: Vec<u8> = candidates
        .iter()
        .map(|values| values.single().map_or(0, |value| value.number() as u8))
        .collect();
    let size = givens.len().isqrt();
    let mut entry = Entry::from_numbers(line, &givens, size, wanted.set)?;
    entry.position = Position::new(entry.position.puzzle, [], candidates).with_marks_as_given();
    Ok(entry)
}
