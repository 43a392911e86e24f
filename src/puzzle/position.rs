//! A puzzle with work done on it: entries, and the candidates that remain.

use super::{Candidate, Cell, Feature, Grid, ValueSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) puzzle: Grid,
    /// This is `None` for a puzzle that nobody has started.
    work: Option<Box<Work>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Work {
    /// The givens and the entries.
    grid: Grid,
    /// The pencil marks of each cell. A filled cell has none.
    marks: Vec<ValueSet>,
    /// Whether the marks are part of the puzzle, as in a Sukaku, and not a player's notes.
    marks_are_given: bool,
}

impl From<Grid> for Position {
    fn from(puzzle: Grid) -> Self {
        Self { puzzle, work: None }
    }
}

impl Position {
    /// Entries on givens, and marks in filled cells, are dropped.
    pub(crate) fn new(
        puzzle: Grid,
        entries: impl IntoIterator<Item = Candidate>,
        mut marks: Vec<ValueSet>,
    ) -> Self {
        let grid = puzzle.with_clues(entries.into_iter().chain(puzzle.filled()));
        marks.resize(puzzle.rules().cell_count(), ValueSet::EMPTY);
        for filled in grid.filled() {
            marks[filled.cell.index()] = ValueSet::EMPTY;
        }
        if grid == puzzle && marks.iter().all(|values| values.is_empty()) {
            return Self::from(puzzle);
        }
        let work = Work {
            grid,
            marks,
            marks_are_given: false,
        };
        Self {
            puzzle,
            work: Some(Box::new(work)),
        }
    }

    /// Declares the marks to be part of the puzzle.
    pub(crate) fn with_marks_as_given(mut self) -> Self {
        if let Some(work) = &mut self.work {
            work.marks_are_given = true;
        }
        self
    }

    pub(crate) fn marks_are_given(&self) -> bool {
        self.work.as_ref().is_some_and(|work| work.marks_are_given)
    }

    pub(crate) fn is_started(&self) -> bool {
        self.work.is_some()
    }

    /// The givens and the entries.
    pub(crate) fn grid(&self) -> &Grid {
        match &self.work {
            Some(work) => &work.grid,
            None => &self.puzzle,
        }
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Candidate> {
        self.grid()
            .filled()
            .filter(|&entry| !self.puzzle.has(entry))
    }

    /// The pencil marks of a cell, which may be none.
    pub(crate) fn marks(&self, cell: Cell) -> ValueSet {
        match &self.work {
            Some(work) => work.marks[cell.index()],
            None => ValueSet::EMPTY,
        }
    }

    /// The marks of a cell. An empty cell without marks has every value that the filled cells
    /// allow.
    pub(crate) fn candidates(&self, cell: Cell) -> ValueSet {
        let marks = self.marks(cell);
        if marks.is_empty() && self.grid().get(cell).is_none() {
            return self.grid().allowed(cell);
        }
        marks
    }

    /// The candidates that the filled cells allow, but that the marks leave out.
    pub(crate) fn eliminated(&self) -> impl Iterator<Item = Candidate> {
        self.grid().empty_cells().flat_map(|cell| {
            let values = self.eliminated_in(cell).iter();
            values.map(move |value| cell.with(value))
        })
    }

    fn eliminated_in(&self, cell: Cell) -> ValueSet {
        self.grid().allowed(cell) - self.candidates(cell)
    }

    /// The same work on another puzzle that has the same cells.
    pub(crate) fn with_puzzle(mut self, puzzle: Grid) -> Self {
        if let Some(work) = &mut self.work {
            work.grid = puzzle.with_numbers(work.grid.cell_numbers());
        }
        self.puzzle = puzzle;
        self
    }

    /// Turns marks that are part of the puzzle into rules of its own. On a grid that cannot have
    /// such rules, they stay ordinary marks.
    pub(crate) fn with_given_marks_as_rules(mut self) -> Self {
        match &mut self.work {
            Some(work) if work.marks_are_given => work.marks_are_given = false,
            _ => return self,
        }
        let mut features = self.puzzle.own_features().to_vec();
        for cell in self.grid().empty_cells() {
            if !self.eliminated_in(cell).is_empty() {
                features.push(Feature::given_marks(cell, self.marks(cell)));
            }
        }
        let about = self.puzzle.rulebook().about().clone();
        match self.puzzle.with_rules(self.puzzle.rules(), features, about) {
            Ok(puzzle) => self.with_puzzle(puzzle),
            Err(_) => self,
        }
    }
}
