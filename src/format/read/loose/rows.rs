//! Collects rows into grids.
//!
//! Rows come in groups between blank lines, and a group may be a band, a grid or several grids. A
//! group is judged whole, so that one row too many spoils its grid and does not shift all later
//! ones. When a group ends, it loses its rulers, its size is guessed, and it joins the
//! pending rows. Those become puzzles as soon as they are enough.

use std::cmp::Reverse;

use super::row::{Found, GridCells, Row};
use super::spacers::{Division, divide_into_puzzles};
use crate::format::read::symbol::{Blank, Symbol, has_values, values_fit};
use crate::format::read::wanted::Wanted;
use crate::lines::ReadError;
use crate::puzzle::SIZES;
use crate::text::counted;

/// A group is ended at this many rows, so that memory stays flat. The number is a multiple of every
/// size.
const LONGEST_GROUP: usize = 7200;

/// Each method returns the puzzles and errors that have become complete.
#[derive(Default)]
pub(super) struct RowCollector {
    /// The rows since the last blank line.
    group: Vec<Row>,
    /// The rows of earlier groups that are not yet a whole puzzle.
    pending: Vec<Row>,
    /// The size of the grid that the pending rows belong to.
    pending_size: usize,
}

/// How well a size suits a group of rows. The fields are compared in this order, and the greatest
/// wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct SizeScore {
    rows_of_this_length: usize,
    continues_pending_rows: bool,
    holds_all_values: bool,
    makes_a_square: bool,
    divides_row_count: bool,
    distance_from_first_row: Reverse<usize>,
}

impl RowCollector {
    pub(super) fn is_empty(&self) -> bool {
        self.group.is_empty() && self.pending.is_empty()
    }

    pub(super) fn push(&mut self, row: Row, wanted: Wanted) -> Vec<Found> {
        if self.is_empty() && is_surely_small_puzzle(&row, wanted) {
            return vec![row.into_puzzle(wanted)];
        }
        self.group.push(row);
        if self.group.len() == LONGEST_GROUP {
            return self.end_group(wanted);
        }
        Vec::new()
    }

    /// Ends the puzzle, unless just one of its grids is complete: a title such as `Grid B` may
    /// stand before the next.
    pub(super) fn end_at_title(&mut self, wanted: Wanted) -> Vec<Found> {
        let mut found = self.end_group(wanted);
        if self.pending.len() != self.pending_size {
            found.extend(self.abandon_pending(wanted));
        }
        found
    }

    pub(super) fn end_puzzle(&mut self, wanted: Wanted) -> Vec<Found> {
        let mut found = self.end_group(wanted);
        found.extend(self.abandon_pending(wanted));
        found
    }

    pub(super) fn end_group(&mut self, wanted: Wanted) -> Vec<Found> {
        let mut group = std::mem::take(&mut self.group);
        self.drop_rulers(&mut group);
        if group.is_empty() {
            return Vec::new();
        }
        if self.pending.is_empty()
            && let Some(puzzles) = as_small_puzzles(&group, wanted)
        {
            return puzzles;
        }
        if let [first, rows @ ..] = &group[..]
            && states_size(first, rows)
        {
            group.remove(0);
        }
        let size = match wanted.size {
            Some(size) => size,
            None => self.guess_size(&group),
        };
        group.retain(|row| !is_ruler_of_other_length(row, size));

        let mut found: Vec<Found> = Vec::new();
        if !self.can_continue_with(&group, size, wanted) {
            found.extend(self.abandon_pending(wanted));
        }
        self.pending_size = size;
        self.pending.append(&mut group);
        found.extend(self.take_complete_puzzles(wanted));
        found
    }

    /// Drops each line such as `---------`, unless other rows write their blanks that way, as
    /// `53--7----` does.
    fn drop_rulers(&self, group: &mut Vec<Row>) {
        for blank in [Blank::Dash, Blank::Underscore, Blank::Star].map(Symbol::Blank) {
            let is_used_in_rows = self
                .pending
                .iter()
                .chain(group.iter())
                .any(|row| row.is_certain() && row.symbols().contains(&blank));
            if !is_used_in_rows {
                group.retain(|row| row.filler() != Some(blank));
            }
        }
    }

    /// The size that most rows have. Closing delimiters may leave a choice: `5,3,,,7,,,,` could
    /// have 6, 8 or 9 cells.
    fn guess_size(&self, group: &[Row]) -> usize {
        let width = width_of_first_row(group);
        let score = |&size: &usize| SizeScore {
            rows_of_this_length: group.iter().filter(|row| row.has_length(size)).count(),
            continues_pending_rows: size == self.pending_size && !self.pending.is_empty(),
            holds_all_values: group.iter().all(|row| values_fit(row.symbols(), size)),
            makes_a_square: size == width && group.len() >= size,
            divides_row_count: group.len().is_multiple_of(size),
            distance_from_first_row: Reverse(width.abs_diff(size)),
        };
        SIZES.iter().copied().max_by_key(score).unwrap_or(width)
    }

    /// Whether the group has the size of the pending rows, and does not take them past one puzzle.
    fn can_continue_with(&self, group: &[Row], size: usize, wanted: Wanted) -> bool {
        let certain_rows = group.iter().filter(|row| row.is_certain()).count();
        size == self.pending_size && self.pending.len() + certain_rows <= self.puzzle_height(wanted)
    }

    /// The number of rows in a puzzle of the pending size, with its grids one below the other.
    fn puzzle_height(&self, wanted: Wanted) -> usize {
        self.pending_size * wanted.grid_count()
    }

    /// Turns the pending rows into puzzles or into an error, once they are enough for a puzzle.
    fn take_complete_puzzles(&mut self, wanted: Wanted) -> Vec<Found> {
        let height = self.puzzle_height(wanted);
        if self.pending.len() < height {
            return Vec::new();
        }
        let found: Vec<Found> = match divide_into_puzzles(&self.pending, height) {
            Division::Puzzles(rows) => rows
                .chunks(height)
                .map(|rows| GridCells::from_rows(rows, self.pending_size))
                .collect(),
            Division::Ambiguous => {
                let cause =
                    "cannot tell which of the empty rows belong to the grid: remove the others";
                vec![Err(ReadError::at_line(self.pending[0].line, cause))]
            }
            Division::Impossible => self.abandon_pending(wanted).into_iter().collect(),
        };
        self.pending.clear();
        found
    }

    /// Drops the pending rows, and returns the error that says why they are no puzzle. Mere spacers
    /// draw no error.
    fn abandon_pending(&mut self, wanted: Wanted) -> Option<Found> {
        let rows = std::mem::take(&mut self.pending);
        let first_certain = rows.iter().find(|row| row.is_certain())?;
        // A lone row is rather a puzzle on one line that has too few cells.
        if let [only] = &rows[..]
            && let Ok(cells) = &only.cells
        {
            let cause = wanted.wrong_count_message(cells.len());
            return Some(Err(ReadError::at_line(only.line, cause)));
        }
        if let Err(error_in_a_row) = GridCells::from_rows(&rows, self.pending_size) {
            return Some(Err(error_in_a_row));
        }
        let cause = format!(
            "found {} up to line {}, expected {}",
            counted(rows.len(), "row"),
            rows[rows.len() - 1].line,
            self.puzzle_height(wanted)
        );
        Some(Err(ReadError::at_line(first_certain.line, cause)))
    }
}

/// `1..4.41..3.2.1.3` is a 4×4 and no row of a 16×16, since it repeats a value. A size from the
/// caller settles it too.
fn is_surely_small_puzzle(row: &Row, wanted: Wanted) -> bool {
    row.could_be_small_puzzle(wanted) && (row.repeats_a_value() || wanted.size.is_some())
}

/// Reads lines of 16 or 36 cells as a puzzle each, where their values are too small for rows of a
/// large grid. `None` means that the lines are rows.
fn as_small_puzzles(group: &[Row], wanted: Wanted) -> Option<Vec<Found>> {
    let rows_with_values = || group.iter().filter(|row| has_values(row.symbols()));
    let small: Vec<&Row> = rows_with_values()
        .filter(|row| row.could_be_small_puzzle(wanted))
        .collect();
    let are_most_small = 2 * small.len() > rows_with_values().count();
    // A lone line such as `................` is an empty 4×4.
    let is_lone_puzzle =
        matches!(group, [only] if only.could_be_small_puzzle(wanted) && only.is_certain());
    if !are_most_small && !is_lone_puzzle {
        return None;
    }

    let sample: &Row = small.first().copied().unwrap_or(&group[0]);
    let length = sample.symbols().len();
    let could_be_large_grid =
        group.len().is_multiple_of(length) && !small.iter().any(|row| row.repeats_a_value());
    if !could_be_large_grid {
        let puzzles = group.iter().map(|row| row.clone().into_puzzle(wanted));
        return Some(puzzles.collect());
    }
    if small.len() < group.len() {
        return None;
    }
    let side = length.isqrt();
    let cause = format!(
        "this is either one {length}x{length} grid or a list of {side}x{side} puzzles: give --size"
    );
    Some(vec![Err(ReadError::at_line(group[0].line, cause))])
}

/// Whether `first` is like `9,,,,,,,,` or `9,9,,,,,,,` above rows that spell out their blanks.
fn states_size(first: &Row, rows: &[Row]) -> bool {
    let size = rows.len();
    let numbers: Vec<usize> = first
        .symbols()
        .iter()
        .filter(|&&cell| cell != Symbol::EmptyField)
        .map(|cell| usize::from(cell.number()))
        .collect();
    let rows_spell_blanks = rows
        .iter()
        .all(|row| !row.symbols().contains(&Symbol::EmptyField));
    SIZES.contains(&size) && (numbers == [size] || numbers == [size, size]) && rows_spell_blanks
}

/// A line of 11 dashes is a ruler even among rows such as `53--7----`, since it is not as long as
/// they are.
fn is_ruler_of_other_length(row: &Row, size: usize) -> bool {
    row.filler().is_some_and(Symbol::is_spelled_blank) && !row.has_length(size)
}

/// A file that spells out its blanks, as in `5,3,0,0,,,`, has empty fields only from closing
/// delimiters. Those do not count towards the width.
fn width_of_first_row(group: &[Row]) -> usize {
    let spells_blanks = group
        .iter()
        .flat_map(Row::symbols)
        .any(|cell| cell.is_spelled_blank());
    let mut cells = group[0].symbols();
    if spells_blanks {
        while let [before_last @ .., Symbol::EmptyField] = cells {
            cells = before_last;
        }
    }
    cells.len()
}
