//! Rows into grids. Rows come in groups between blank lines; a group is a band, a grid, or several grids.

use super::symbols::{Symbol, fit};
use super::{Wanted, wrong_count};
use crate::lines::ReadError;
use crate::puzzle::SIZES;
use crate::text::counted;

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Result<Vec<Symbol>, String>,
}

/// The line on which a puzzle starts, and all its cells.
pub(super) type Found = Result<(usize, Vec<Symbol>), ReadError>;

impl Row {
    fn symbols(&self) -> &[Symbol] {
        self.cells.as_deref().unwrap_or_default()
    }

    /// The one blank that fills the row, if it could as well be a ruler or a spacer.
    fn filler(&self) -> Option<Symbol> {
        let first = *self.symbols().first()?;
        let is_doubtful = matches!(first, Symbol::EmptyField | Symbol::Blank('-' | '_' | '*'));
        (is_doubtful && self.symbols().iter().all(|&cell| cell == first)).then_some(first)
    }

    /// Whether it has `size` cells, not counting what closing delimiters add.
    fn can_be(&self, size: usize) -> bool {
        self.symbols()
            .get(size..)
            .is_some_and(|rest| rest.iter().all(|&cell| cell == Symbol::EmptyField))
    }

    fn repeats_a_value(&self) -> bool {
        let cells = self.symbols();
        cells
            .iter()
            .enumerate()
            .any(|(index, cell)| cell.number() != 0 && cells[..index].contains(cell))
    }

    /// Whether it is as long as a 4×4 or a 6×6 puzzle, and has no larger values.
    fn can_be_puzzle(&self, wanted: Wanted) -> bool {
        wanted
            .size_of(self.symbols().len())
            .is_some_and(|size| fit(self.symbols(), size))
    }
}

#[derive(Default)]
pub(super) struct Rows {
    group: Vec<Row>,
    /// Earlier groups that are not yet a whole puzzle, and their size.
    started: Vec<Row>,
    size: usize,
}

impl Rows {
    /// A group is judged whole, so that a spare row spoils its grid; but memory has to stay flat.
    const LONGEST_GROUP: usize = 7200;

    pub(super) fn is_empty(&self) -> bool {
        self.group.is_empty() && self.started.is_empty()
    }

    pub(super) fn push(&mut self, row: Row, wanted: Wanted) -> Vec<Found> {
        if self.is_empty()
            && row.can_be_puzzle(wanted)
            && (row.repeats_a_value() || wanted.size.is_some())
        {
            return vec![as_puzzle(row, wanted)];
        }
        self.group.push(row);
        if self.group.len() == Self::LONGEST_GROUP {
            self.end_group(wanted)
        } else {
            Vec::new()
        }
    }

    /// Ends the puzzle too, unless a title may stand between its grids.
    pub(super) fn end_at_title(&mut self, wanted: Wanted) -> Vec<Found> {
        let mut found = self.end_group(wanted);
        if self.started.len() != self.size {
            found.extend(self.give_up(wanted));
        }
        found
    }

    pub(super) fn end_puzzle(&mut self, wanted: Wanted) -> Vec<Found> {
        let mut found = self.end_group(wanted);
        found.extend(self.give_up(wanted));
        found
    }

    pub(super) fn end_group(&mut self, wanted: Wanted) -> Vec<Found> {
        let mut group = std::mem::take(&mut self.group);
        self.drop_rulers(&mut group);
        if group.is_empty() {
            return Vec::new();
        }
        if self.started.is_empty()
            && let Some(puzzles) = small_puzzles(&group, wanted)
        {
            return puzzles;
        }
        drop_labels(&mut group);
        drop_heading(&mut group);
        let size = self.size_of(&group, wanted);
        let height = size * wanted.grids();
        group.retain(|row| {
            row.filler().is_none() || row.can_be(size) || row.filler() == Some(Symbol::EmptyField)
        });
        let mut found: Vec<Found> = Vec::new();
        if size != self.size
            || self.started.len() + group.iter().filter(|row| row.filler().is_none()).count()
                > height
        {
            found.extend(self.give_up(wanted));
        }
        self.size = size;
        self.started.append(&mut group);
        if self.started.len() < height {
            return found;
        }
        match without_spacers(&self.started, height) {
            Ok(rows) => {
                found.extend(rows.chunks(height).map(|rows| joined(rows, size)));
                self.started.clear();
            }
            Err(Some(ambiguity)) => {
                found.push(Err(ambiguity));
                self.started.clear();
            }
            Err(None) => found.extend(self.give_up(wanted)),
        }
        found
    }

    /// A line of dashes is a row only where other rows write their blanks that way.
    fn drop_rulers(&self, group: &mut Vec<Row>) {
        let sure = || {
            self.started
                .iter()
                .chain(&*group)
                .filter(|row| row.filler().is_none())
        };
        let used = ['-', '_', '*'].map(Symbol::Blank).map(|blank| {
            sure()
                .any(|row| row.symbols().contains(&blank))
                .then_some(blank)
        });
        group.retain(|row| {
            row.filler()
                .is_none_or(|filler| filler == Symbol::EmptyField || used.contains(&Some(filler)))
        });
    }

    /// The size that most rows have. Where closing delimiters leave a choice, the count of rows decides.
    fn size_of(&self, group: &[Row], wanted: Wanted) -> usize {
        // A file that spells out its blanks has no empty fields but those that closing delimiters make.
        let spells_blanks = group
            .iter()
            .flat_map(Row::symbols)
            .any(|cell| matches!(cell, Symbol::Blank(_)));
        let first = group[0].symbols();
        let width = first.len()
            - first
                .iter()
                .rev()
                .take_while(|&&cell| spells_blanks && cell == Symbol::EmptyField)
                .count();
        let merit = |&size: &usize| {
            let fitting = group.iter().filter(|row| row.can_be(size)).count();
            let continues = size == self.size && !self.started.is_empty();
            let holds_values = group.iter().all(|row| fit(row.symbols(), size));
            let is_square = size == width && group.len() >= size;
            (
                fitting,
                continues,
                holds_values,
                is_square,
                group.len().is_multiple_of(size),
                std::cmp::Reverse(width.abs_diff(size)),
            )
        };
        wanted
            .size
            .or_else(|| SIZES.iter().copied().max_by_key(merit))
            .unwrap_or(width)
    }

    /// Reports the rows that never became a puzzle.
    fn give_up(&mut self, wanted: Wanted) -> Option<Found> {
        let (rows, size) = (std::mem::take(&mut self.started), self.size);
        let first = rows.iter().find(|row| row.filler().is_none())?;
        let (count, height) = (rows.len(), size * wanted.grids());
        Some(match (&rows[..], joined(&rows, size)) {
            (
                [
                    Row {
                        cells: Ok(cells),
                        line,
                    },
                ],
                _,
            ) => Err(ReadError::at(*line, wrong_count(cells.len(), wanted))),
            (_, Err(fault)) => Err(fault),
            _ => {
                let last = rows[count - 1].line;
                Err(ReadError::at(
                    first.line,
                    format!(
                        "found {} up to line {last}, expected {height}",
                        counted(count, "row")
                    ),
                ))
            }
        })
    }
}

fn as_puzzle(row: Row, wanted: Wanted) -> Found {
    let counted = |cells: Vec<Symbol>| {
        wanted
            .size_of(cells.len())
            .ok_or_else(|| wrong_count(cells.len(), wanted))
            .map(|_| cells)
    };
    row.cells
        .and_then(counted)
        .map(|cells| (row.line, cells))
        .map_err(|cause| ReadError::at(row.line, cause))
}

/// Lines of 16 or 36 cells as a puzzle each, where their values are too small for rows of a large grid.
fn small_puzzles(group: &[Row], wanted: Wanted) -> Option<Vec<Found>> {
    let with_clues = || group.iter().filter(|row| !fit(row.symbols(), 0));
    let small: Vec<&Row> = with_clues()
        .filter(|row| row.can_be_puzzle(wanted))
        .collect();
    let is_lone_empty =
        matches!(group, [only] if only.can_be_puzzle(wanted) && only.filler().is_none());
    if small.len() * 2 <= with_clues().count() && !is_lone_empty {
        return None;
    }
    let length = small
        .first()
        .map_or(group[0].symbols().len(), |row| row.symbols().len());
    if group.len().is_multiple_of(length) && !small.iter().any(|row| row.repeats_a_value()) {
        let cause = format!(
            "this is either one {length}x{length} grid or a list of {0}x{0} puzzles: give --size",
            length.isqrt()
        );
        return (small.len() == group.len())
            .then(|| vec![Err(ReadError::at(group[0].line, cause))]);
    }
    Some(
        group
            .iter()
            .map(|row| as_puzzle(row.clone(), wanted))
            .collect(),
    )
}

/// Takes away a first column that counts the rows, and a line above that counts the columns.
fn drop_labels(group: &mut Vec<Row>) {
    let counts_up = |numbers: Vec<u8>| {
        [0, 1, 10].contains(&numbers[0]) && numbers.windows(2).all(|pair| pair[1] == pair[0] + 1)
    };
    for header in [0, 1] {
        let (above, rows) = group.split_at(header);
        let size = rows.len();
        if SIZES.contains(&size)
            && rows.iter().all(|row| row.symbols().len() == size + 1)
            && counts_up(rows.iter().map(|row| row.symbols()[0].number()).collect())
            && above.iter().all(|row| {
                let labels = row
                    .symbols()
                    .strip_prefix(&[Symbol::EmptyField])
                    .unwrap_or(row.symbols());
                labels.len() == size
                    && counts_up(labels.iter().map(|label| label.number()).collect())
            })
        {
            group.drain(..header);
            group
                .iter_mut()
                .filter_map(|row| row.cells.as_mut().ok())
                .for_each(|cells| _ = cells.remove(0));
            return;
        }
    }
}

/// Takes away one row too many, if it counts the columns from 0 or gives the size above rows that spell their blanks.
fn drop_heading(group: &mut Vec<Row>) {
    let (first, size) = (group[0].symbols(), group.len() - 1);
    let counts_columns = first
        .iter()
        .map(|label| usize::from(label.number()))
        .eq(0..size);
    let filled = first
        .iter()
        .filter(|&&cell| cell != Symbol::EmptyField)
        .map(|cell| usize::from(cell.number()));
    let gives_size = (filled.clone().eq([size]) || filled.eq([size, size]))
        && group[1..]
            .iter()
            .all(|row| !row.symbols().contains(&Symbol::EmptyField));
    if SIZES.contains(&size) && (counts_columns || gives_size) {
        group.remove(0);
    }
}

/// The rows that make whole puzzles, leaving out empty ones that only part them. The error is an ambiguity, if any.
fn without_spacers(rows: &[Row], height: usize) -> Result<Vec<Row>, Option<ReadError>> {
    let is_sure = |row: &Row| row.filler().is_none();
    // From each row on, in how many ways the rest is puzzles with only spacers between them.
    let mut ways: Vec<u8> = vec![0; rows.len() + 1];
    ways[rows.len()] = 1;
    let starting_at = |ways: &[u8], start: usize| {
        rows.get(start..start + height)
            .filter(|rows| rows.iter().any(is_sure))
            .map_or(0, |_| ways[start + height])
    };
    for start in (0..rows.len()).rev() {
        ways[start] = (starting_at(&ways, start)
            + if is_sure(&rows[start]) {
                0
            } else {
                ways[start + 1]
            })
        .min(2);
    }
    let sure: Vec<Row> = rows.iter().filter(|row| is_sure(row)).cloned().collect();
    match ways[0] {
        0 | 2 if rows.len().is_multiple_of(height) => Ok(rows.to_vec()),
        0 if !sure.is_empty() && sure.len().is_multiple_of(height) => Ok(sure),
        0 => Err(None),
        1 => {
            let (mut kept, mut start) = (Vec::new(), 0);
            while start < rows.len() {
                let taken = if starting_at(&ways, start) == 1 {
                    height
                } else {
                    0
                };
                kept.extend_from_slice(&rows[start..start + taken]);
                start += taken.max(1);
            }
            Ok(kept)
        }
        _ => Err(Some(ReadError::at(
            rows[0].line,
            "cannot tell which of the empty rows belong to the grid: remove the others",
        ))),
    }
}

fn joined(rows: &[Row], size: usize) -> Found {
    let mut all: Vec<Symbol> = Vec::with_capacity(rows.len() * size);
    for row in rows {
        match &row.cells {
            Ok(cells) if row.can_be(size) => {
                match cells.iter().find(|cell| usize::from(cell.number()) > size) {
                    Some(large) => {
                        return Err(ReadError::at(
                            row.line,
                            format!("{} is too large: values go up to {size}", large.name()),
                        ));
                    }
                    None => all.extend(&cells[..size]),
                }
            }
            Ok(cells) => {
                return Err(ReadError::at(
                    row.line,
                    format!("found {}, expected {size}", counted(cells.len(), "cell")),
                ));
            }
            Err(cause) => return Err(ReadError::at(row.line, cause)),
        }
    }
    Ok((rows[0].line, all))
}
