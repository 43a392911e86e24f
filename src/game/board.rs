//! What stands on the board at one moment, and how a move changes it.

use std::sync::Arc;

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
    /// The work that came with a position: its entries, and the candidates noted in it.
    Load {
        entries: Vec<Candidate>,
        marks: Vec<Candidate>,
    },
    /// Gives back a candidate that a position had lost.
    Restore(Candidate),
    PaintCell(Cell, Option<Paint>),
    PaintMark(Candidate, Option<Paint>),
    /// Remembers the board as it is.
    Bookmark,
    BackToBookmark,
    /// Moves on a selection, which are made and undone as one.
    Several(Vec<Move>),
}

/// One of the player's colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Paint(u8);

impl Paint {
    pub(crate) const COUNT: usize = 4;

    /// Counted from 1.
    pub(crate) fn new(number: usize) -> Option<Self> {
        (1..=Self::COUNT)
            .contains(&number)
            .then_some(Self(number as u8))
    }

    pub(crate) fn number(self) -> usize {
        self.0.into()
    }
}

impl Move {
    /// Where it happens, unless that is everywhere.
    pub(crate) fn cell(&self) -> Option<Cell> {
        match self {
            Self::Enter(at)
            | Self::Mark(at)
            | Self::Strike(at)
            | Self::Restore(at)
            | Self::PaintMark(at, _) => Some(at.cell),
            Self::Clear(cell) | Self::PaintCell(cell, _) => Some(*cell),
            Self::Several(moves) => moves.last()?.cell(),
            Self::Hint { place, eliminate } => {
                place.as_ref().or(eliminate.last()).map(|at| at.cell)
            }
            Self::FillMarks
            | Self::Restart
            | Self::Reveal(_)
            | Self::Load { .. }
            | Self::Bookmark
            | Self::BackToBookmark => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Notes {
    marks: ValueSet,
    /// What the player has taken out of the automatic marks.
    struck: ValueSet,
    /// What hints have proved impossible, or a position has come without.
    ruled_out: ValueSet,
    paint: Option<Paint>,
    /// The marks in each colour.
    painted: [ValueSet; Paint::COUNT],
}

/// The cells that a move changed, as they were before it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Undo(Vec<(Cell, Option<Value>, Notes)>, Option<Arc<Board>>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Board {
    /// The givens and the entries.
    grid: Grid,
    notes: Vec<Notes>,
    bookmark: Option<Arc<Board>>,
}

impl Board {
    pub(crate) fn new(puzzle: &Grid) -> Self {
        Self {
            grid: puzzle.clone(),
            notes: vec![Notes::default(); puzzle.rules().cell_count()],
            bookmark: None,
        }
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

    pub(crate) fn paint(&self, cell: Cell) -> Option<Paint> {
        self.notes[cell.index()].paint
    }

    pub(crate) fn paint_of_mark(&self, at: Candidate) -> Option<Paint> {
        Paint::new(
            self.notes[at.cell.index()]
                .painted
                .iter()
                .position(|marks| marks.contains(at.value))?
                + 1,
        )
    }

    pub(crate) fn has_bookmark(&self) -> bool {
        self.bookmark.is_some()
    }

    /// The values that neither a filled cell nor a hint has ruled out.
    pub(crate) fn possible(&self, cell: Cell) -> ValueSet {
        self.grid.allowed(cell) - self.notes[cell.index()].ruled_out
    }

    /// What hints have proved impossible so far.
    pub(super) fn ruled_out(&self) -> impl Iterator<Item = Candidate> {
        self.grid.empty_cells().flat_map(|cell| {
            self.notes[cell.index()]
                .ruled_out
                .iter()
                .map(move |value| cell.with(value))
        })
    }

    pub(crate) fn candidates(&self) -> Candidates<'_> {
        let mut candidates = Candidates::new(&self.grid, false);
        self.ruled_out().for_each(|gone| candidates.eliminate(gone));
        candidates
    }

    /// `None` if the move changes nothing, as on a given of `puzzle`.
    pub(super) fn apply(&mut self, action: &Move, puzzle: &Grid) -> Option<Undo> {
        let before = self.clone();
        self.make(action, puzzle);
        let state =
            |board: &Self, cell: Cell| (cell, board.grid.get(cell), board.notes[cell.index()]);
        let changed = puzzle
            .rules()
            .cells()
            .map(|cell| state(&before, cell))
            .filter(|&old| old != state(self, old.0));
        Some(Undo(changed.collect(), before.bookmark.clone()))
            .filter(|undo| !undo.0.is_empty() || undo.1 != self.bookmark)
    }

    fn make(&mut self, action: &Move, puzzle: &Grid) {
        let is_given = |cell: Cell| puzzle.get(cell).is_some();
        match *action {
            Move::Several(ref moves) => moves.iter().for_each(|action| self.make(action, puzzle)),
            Move::PaintCell(cell, paint) => self.notes[cell.index()].paint = paint,
            _ if action.cell().is_some_and(is_given) => {}
            Move::PaintMark(at, paint) => {
                let painted = &mut self.notes[at.cell.index()].painted;
                painted.iter_mut().for_each(|marks| marks.remove(at.value));
                paint
                    .into_iter()
                    .for_each(|paint| painted[paint.number() - 1].insert(at.value));
            }
            Move::Bookmark => {
                self.bookmark = Some(Arc::new(Self {
                    bookmark: None,
                    ..self.clone()
                }))
            }
            Move::BackToBookmark => {
                if let Some(marked) = self.bookmark.clone() {
                    *self = Self {
                        bookmark: Some(Arc::clone(&marked)),
                        ..Self::clone(&marked)
                    };
                }
            }
            Move::Load {
                ref entries,
                ref marks,
            } => {
                entries
                    .iter()
                    .filter(|entry| !is_given(entry.cell))
                    .for_each(|&entry| self.grid.place(entry));
                marks
                    .iter()
                    .for_each(|mark| self.notes[mark.cell.index()].marks.insert(mark.value));
                for (cell, notes) in puzzle
                    .rules()
                    .cells()
                    .zip(&mut self.notes)
                    .filter(|(_, notes)| !notes.marks.is_empty())
                {
                    notes.ruled_out = self.grid.allowed(cell) - notes.marks;
                }
            }
            Move::Restore(at) => {
                let notes = &mut self.notes[at.cell.index()];
                notes.ruled_out.remove(at.value);
                notes.marks.insert(at.value);
            }
            Move::Enter(entry) => self.enter(entry),
            Move::Clear(cell) if self.grid.get(cell).is_some() => self.erase(cell),
            Move::Clear(cell) => {
                self.notes[cell.index()] = Notes {
                    ruled_out: self.notes[cell.index()].ruled_out,
                    ..Notes::default()
                }
            }
            Move::Mark(at) | Move::Strike(at) if self.grid.get(at.cell).is_some() => {}
            Move::Mark(at) => self.notes[at.cell.index()].marks.toggle(at.value),
            Move::Strike(at) => self.notes[at.cell.index()].struck.toggle(at.value),
            Move::FillMarks => self
                .grid
                .clone()
                .empty_cells()
                .for_each(|cell| self.pencil_in(cell)),
            Move::Hint {
                place,
                ref eliminate,
            } => {
                eliminate
                    .iter()
                    .for_each(|&gone| self.rule_out(gone, place.is_none()));
                place.into_iter().for_each(|entry| self.enter(entry));
            }
            Move::Restart => *self = Self::new(puzzle),
            Move::Reveal(ref solution) => *self = Self::new(solution),
        }
    }

    pub(super) fn undo(&mut self, Undo(cells, bookmark): Undo) {
        self.bookmark = bookmark;
        for (cell, value, notes) in cells {
            self.grid.set(cell, value);
            self.notes[cell.index()] = notes;
        }
    }

    fn enter(&mut self, entry: Candidate) {
        if self
            .grid
            .get(entry.cell)
            .is_some_and(|old| old != entry.value)
        {
            self.erase(entry.cell);
        }
        self.grid.place(entry);
        self.notes[entry.cell.index()].marks = ValueSet::EMPTY;
        self.grid
            .rulebook()
            .conflicts(entry)
            .for_each(|gone| self.notes[gone.cell.index()].marks.remove(gone.value));
    }

    /// What hints proved may have rested on the entry.
    fn erase(&mut self, cell: Cell) {
        self.grid.set(cell, None);
        self.notes
            .iter_mut()
            .for_each(|notes| notes.ruled_out = ValueSet::EMPTY);
    }

    fn pencil_in(&mut self, cell: Cell) {
        let marks = self.possible(cell);
        self.notes[cell.index()] = Notes {
            marks,
            struck: ValueSet::EMPTY,
            ..self.notes[cell.index()]
        };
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
