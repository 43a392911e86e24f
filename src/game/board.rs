//! What stands on the board at one moment, and how a move changes it.

use crate::logic::Candidates;
use crate::puzzle::{Candidate, Cell, Grid, Value, ValueSet};

/// Everything that a player can do and undo.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Enter(Candidate),
    /// Takes away the entry or, if there is none, the pencil marks.
    Clear(Cell),
    /// Toggles a pencil mark.
    Mark(Candidate),
    /// Toggles an automatic pencil mark.
    Strike(Candidate),
    FillMarks,
    Hint {
        place: Option<Candidate>,
        eliminate: Vec<Candidate>,
    },
    Restart,
    Reveal(Grid),
}

impl Move {
    /// Where it happens, unless that is everywhere.
    pub(crate) fn cell(&self) -> Option<Cell> {
        match self {
            Self::Enter(at) | Self::Mark(at) | Self::Strike(at) => Some(at.cell),
            Self::Clear(cell) => Some(*cell),
            Self::Hint { place, eliminate } => place.as_ref().or(eliminate.last()).map(|at| at.cell),
            Self::FillMarks | Self::Restart | Self::Reveal(_) => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Notes {
    marks: ValueSet,
    /// What the player has taken out of the automatic marks.
    struck: ValueSet,
    /// What hints have proved impossible. Later hints build on this, never on the player's marks.
    ruled_out: ValueSet,
}

/// The cells that a move changed, as they were before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Undo(Vec<(Cell, Option<Value>, Notes)>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Board {
    /// The givens and the entries.
    grid: Grid,
    notes: Vec<Notes>,
}

impl Board {
    pub(crate) fn new(puzzle: &Grid) -> Self {
        Self { grid: puzzle.clone(), notes: vec![Notes::default(); puzzle.rules().cell_count()] }
    }

    pub(crate) fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The pencil marks that a cell shows.
    pub(crate) fn marks(&self, cell: Cell, automatic: bool) -> ValueSet {
        match self.grid.get(cell) {
            Some(_) => ValueSet::EMPTY,
            None if automatic => self.possible(cell) - self.notes[cell.index()].struck,
            None => self.notes[cell.index()].marks,
        }
    }

    fn possible(&self, cell: Cell) -> ValueSet {
        self.grid.allowed(cell) - self.notes[cell.index()].ruled_out
    }

    /// What hints have proved impossible so far.
    pub(super) fn ruled_out(&self) -> impl Iterator<Item = Candidate> {
        self.grid
            .empty_cells()
            .flat_map(|cell| self.notes[cell.index()].ruled_out.iter().map(move |value| cell.with(value)))
    }

    pub(crate) fn candidates(&self) -> Candidates {
        let mut candidates = Candidates::new(&self.grid, false);
        self.ruled_out().for_each(|gone| candidates.eliminate(gone));
        candidates
    }

    /// `None` if the move changes nothing, as on a given of `puzzle`.
    pub(super) fn apply(&mut self, action: &Move, puzzle: &Grid) -> Option<Undo> {
        if action.cell().is_some_and(|cell| puzzle.get(cell).is_some()) {
            return None;
        }
        let before = self.clone();
        match *action {
            Move::Enter(entry) => self.enter(entry),
            Move::Clear(cell) if self.grid.get(cell).is_some() => self.erase(cell),
            Move::Clear(cell) => {
                self.notes[cell.index()] = Notes { ruled_out: self.notes[cell.index()].ruled_out, ..Notes::default() }
            }
            Move::Mark(at) | Move::Strike(at) if self.grid.get(at.cell).is_some() => {}
            Move::Mark(at) => self.notes[at.cell.index()].marks.toggle(at.value),
            Move::Strike(at) => self.notes[at.cell.index()].struck.toggle(at.value),
            Move::FillMarks => before.grid.empty_cells().for_each(|cell| self.pencil_in(cell)),
            Move::Hint { place, ref eliminate } => {
                eliminate.iter().for_each(|&gone| self.rule_out(gone, place.is_none()));
                place.into_iter().for_each(|entry| self.enter(entry));
            }
            Move::Restart => *self = Self::new(puzzle),
            Move::Reveal(ref solution) => *self = Self::new(solution),
        }
        let state = |board: &Self, cell: Cell| (cell, board.grid.get(cell), board.notes[cell.index()]);
        let changed = puzzle.rules().cells().map(|cell| state(&before, cell)).filter(|&old| old != state(self, old.0));
        Some(Undo(changed.collect())).filter(|undo| !undo.0.is_empty())
    }

    pub(super) fn undo(&mut self, Undo(cells): Undo) {
        for (cell, value, notes) in cells {
            self.grid.set(cell, value);
            self.notes[cell.index()] = notes;
        }
    }

    fn enter(&mut self, entry: Candidate) {
        if self.grid.get(entry.cell).is_some_and(|old| old != entry.value) {
            self.erase(entry.cell);
        }
        self.grid.place(entry);
        self.notes[entry.cell.index()].marks = ValueSet::EMPTY;
        self.grid.rules().conflicts(entry).for_each(|gone| self.notes[gone.cell.index()].marks.remove(gone.value));
    }

    /// What hints proved may have rested on the entry.
    fn erase(&mut self, cell: Cell) {
        self.grid.set(cell, None);
        self.notes.iter_mut().for_each(|notes| notes.ruled_out = ValueSet::EMPTY);
    }

    fn pencil_in(&mut self, cell: Cell) {
        let marks = self.possible(cell);
        self.notes[cell.index()] = Notes { marks, struck: ValueSet::EMPTY, ..self.notes[cell.index()] };
    }

    /// A hint that only eliminates has to leave something to see, so a cell without marks gets them.
    fn rule_out(&mut self, Candidate { cell, value }: Candidate, must_show: bool) {
        let notes = &mut self.notes[cell.index()];
        notes.ruled_out.insert(value);
        notes.marks.remove(value);
        if must_show && notes.marks.is_empty() {
            self.pencil_in(cell);
        }
    }
}
