//! A puzzle with work done on it: entries, and the candidates that remain.

use super::{Candidate, Cell, Feature, Grid, ValueSet, rule};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) puzzle: Grid,
    /// `None` for a puzzle that nobody has started.
    work: Option<Box<Work>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Work {
    /// The givens and the entries.
    grid: Grid,
    /// Empty where a cell is filled, or where nobody has noted any.
    candidates: Vec<ValueSet>,
    /// Whether the candidates are part of the puzzle, as in a grid that has nothing else.
    binds: bool,
}

impl From<Grid> for Position {
    fn from(puzzle: Grid) -> Self {
        Self { puzzle, work: None }
    }
}

impl Position {
    /// Entries on givens and candidates in filled cells are dropped.
    pub(crate) fn new(
        puzzle: Grid,
        entries: impl IntoIterator<Item = Candidate>,
        mut candidates: Vec<ValueSet>,
    ) -> Self {
        let grid = puzzle.with_clues(entries.into_iter().chain(puzzle.filled()));
        candidates.resize(puzzle.rules().cell_count(), ValueSet::EMPTY);
        grid.filled()
            .for_each(|filled| candidates[filled.cell.index()] = ValueSet::EMPTY);
        let is_started = grid != puzzle || candidates.iter().any(|values| !values.is_empty());
        Self {
            puzzle,
            work: is_started.then(|| {
                Box::new(Work {
                    grid,
                    candidates,
                    binds: false,
                })
            }),
        }
    }

    /// The same, with the candidates as part of the puzzle.
    pub(crate) fn binding(mut self) -> Self {
        self.work.iter_mut().for_each(|work| work.binds = true);
        self
    }

    pub(crate) fn binds(&self) -> bool {
        self.work.as_ref().is_some_and(|work| work.binds)
    }

    pub(crate) fn is_started(&self) -> bool {
        self.work.is_some()
    }

    /// The givens and the entries.
    pub(crate) fn grid(&self) -> &Grid {
        self.work.as_ref().map_or(&self.puzzle, |work| &work.grid)
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Candidate> {
        self.grid()
            .filled()
            .filter(|&entry| !self.puzzle.has(entry))
    }

    /// The candidates that are noted in a cell, which may be none.
    pub(crate) fn noted(&self, cell: Cell) -> ValueSet {
        self.work
            .as_ref()
            .map_or(ValueSet::EMPTY, |work| work.candidates[cell.index()])
    }

    /// The same, or else all that the filled cells allow.
    pub(crate) fn candidates(&self, cell: Cell) -> ValueSet {
        match self.noted(cell) {
            noted if noted.is_empty() && self.grid().get(cell).is_none() => {
                self.grid().allowed(cell)
            }
            noted => noted,
        }
    }

    /// The candidates that somebody has taken out of the cells that have any noted.
    pub(crate) fn removed(&self) -> impl Iterator<Item = Candidate> {
        let gone = |cell: Cell| {
            (self.grid().allowed(cell) - self.candidates(cell))
                .iter()
                .map(move |value| cell.with(value))
        };
        self.grid().empty_cells().flat_map(gone)
    }

    /// The same work on a puzzle with the same cells.
    pub(crate) fn on(mut self, puzzle: Grid) -> Self {
        if let Some(work) = &mut self.work {
            work.grid = puzzle.with_numbers(work.grid.cell_numbers());
        }
        Self { puzzle, ..self }
    }

    /// The same position, with binding candidates made into rules of the puzzle.
    pub(crate) fn bound(mut self) -> Self {
        let Some(work) = self.work.as_mut().filter(|work| work.binds) else {
            return self;
        };
        work.binds = false;
        let (puzzle, mut features) = (&self.puzzle, self.puzzle.own_features().to_vec());
        for cell in self
            .grid()
            .empty_cells()
            .filter(|&cell| !(self.grid().allowed(cell) - self.candidates(cell)).is_empty())
        {
            let numbers = self
                .noted(cell)
                .iter()
                .map(|value| value.number() as u16)
                .collect();
            features.push(Feature {
                numbers,
                ..Feature::new(&rule::GIVEN_MARKS, [cell])
            });
        }
        match puzzle.under(puzzle.rules(), features, puzzle.rulebook().about().clone()) {
            Ok(bound) => self.on(bound),
            Err(_) => self,
        }
    }
}
