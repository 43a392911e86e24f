//! What stands on the board at one moment, and how a move changes it.

use std::sync::Arc;

use super::moves::{Move, Paint};
use crate::logic::{Candidates, Uniqueness};
use crate::puzzle::{Candidate, Cell, Grid, Value, ValueSet};

/// Where the pencil marks come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum MarkMode {
    /// A cell shows the values that the player has pencilled in.
    Manual,
    /// A cell shows every possible value that the player has not struck out.
    Automatic,
}

impl MarkMode {
    /// The move that toggles a pencil mark in this mode.
    pub(crate) fn toggle(self, mark: Candidate) -> Move {
        match self {
            Self::Manual => Move::Mark(mark),
            Self::Automatic => Move::Strike(mark),
        }
    }
}

/// All that a cell holds besides its value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Notes {
    manual_marks: ValueSet,
    /// The values that the player has taken out of the automatic marks.
    struck_out: ValueSet,
    /// The values that hints have proved impossible, or that a loaded position came without.
    ruled_out: ValueSet,
    paint: Option<Paint>,
    /// The marks that have each colour, from colour 1 on.
    marks_by_paint: [ValueSet; Paint::COUNT],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct CellState {
    cell: Cell,
    value: Option<Value>,
    notes: Notes,
}

/// What it takes to undo a move: the cells that it changed and the bookmark, as they were before
/// it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Undo {
    cells: Vec<CellState>,
    bookmark: Option<Arc<Board>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Board {
    /// The givens and the entries.
    grid: Grid,
    /// The notes of each cell.
    notes: Vec<Notes>,
    /// An earlier board that the player can go back to. That board has no bookmark of its own.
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

    /// The pencil marks that a cell shows. A filled cell shows none.
    pub(crate) fn marks(&self, cell: Cell, mode: MarkMode) -> ValueSet {
        if self.is_filled(cell) {
            return ValueSet::EMPTY;
        }
        match mode {
            MarkMode::Manual => self.notes(cell).manual_marks,
            MarkMode::Automatic => self.possible_values(cell) - self.notes(cell).struck_out,
        }
    }

    pub(crate) fn paint(&self, cell: Cell) -> Option<Paint> {
        self.notes(cell).paint
    }

    pub(crate) fn paint_of_mark(&self, mark: Candidate) -> Option<Paint> {
        let index = self
            .notes(mark.cell)
            .marks_by_paint
            .iter()
            .position(|marks| marks.contains(mark.value))?;
        Paint::new(index + 1)
    }

    pub(crate) fn has_bookmark(&self) -> bool {
        self.bookmark.is_some()
    }

    /// The values that neither a filled cell nor a hint has ruled out.
    pub(crate) fn possible_values(&self, cell: Cell) -> ValueSet {
        self.grid.allowed(cell) - self.notes(cell).ruled_out
    }

    /// The candidates of empty cells that hints have proved impossible, or that a loaded position
    /// came without.
    pub(super) fn ruled_out(&self) -> impl Iterator<Item = Candidate> {
        self.grid.empty_cells().flat_map(|cell| {
            let values = self.notes(cell).ruled_out;
            values.iter().map(move |value| cell.with(value))
        })
    }

    /// The possible values of all cells, in the form that the techniques read.
    pub(crate) fn candidates(&self) -> Candidates<'_> {
        let mut candidates = Candidates::new(&self.grid, Uniqueness::Unknown);
        for candidate in self.ruled_out() {
            candidates.eliminate(candidate);
        }
        candidates
    }

    /// Makes a move and returns what undoes it, or `None` if the move changes nothing.
    pub(super) fn play(&mut self, new_move: &Move, puzzle: &Grid) -> Option<Undo> {
        let before = self.clone();
        self.apply(new_move, puzzle);

        let changed_cells: Vec<CellState> = puzzle
            .rules()
            .cells()
            .map(|cell| before.state_of(cell))
            .filter(|old| *old != self.state_of(old.cell))
            .collect();
        if changed_cells.is_empty() && before.bookmark == self.bookmark {
            return None;
        }
        Some(Undo {
            cells: changed_cells,
            bookmark: before.bookmark,
        })
    }

    pub(super) fn undo(&mut self, undo: Undo) {
        self.bookmark = undo.bookmark;
        for old in undo.cells {
            self.grid.set(old.cell, old.value);
            *self.notes_mut(old.cell) = old.notes;
        }
    }

    fn is_filled(&self, cell: Cell) -> bool {
        self.grid.get(cell).is_some()
    }

    fn notes(&self, cell: Cell) -> &Notes {
        &self.notes[cell.index()]
    }

    fn notes_mut(&mut self, cell: Cell) -> &mut Notes {
        &mut self.notes[cell.index()]
    }

    fn state_of(&self, cell: Cell) -> CellState {
        CellState {
            cell,
            value: self.grid.get(cell),
            notes: *self.notes(cell),
        }
    }

    fn apply(&mut self, new_move: &Move, puzzle: &Grid) {
        if new_move.would_change_a_given(puzzle) {
            return;
        }
        match new_move {
            Move::Enter(entry) => self.enter(*entry),
            Move::Clear(cell) if self.is_filled(*cell) => self.erase_entry(*cell),
            Move::Clear(cell) => self.erase_notes(*cell),
            Move::Mark(mark) | Move::Strike(mark) if self.is_filled(mark.cell) => {}
            Move::Mark(mark) => self.notes_mut(mark.cell).manual_marks.toggle(mark.value),
            Move::Strike(mark) => self.notes_mut(mark.cell).struck_out.toggle(mark.value),
            Move::FillMarks => self.fill_all_marks(),
            Move::Hint { place, eliminate } => self.apply_hint(*place, eliminate),
            Move::Restart => *self = Self::new(puzzle),
            Move::Reveal(solution) => *self = Self::new(solution),
            Move::Load { entries, marks } => self.load(entries, marks, puzzle),
            Move::Restore(candidate) => self.restore(*candidate),
            Move::PaintCell(cell, paint) => self.notes_mut(*cell).paint = *paint,
            Move::PaintMark(mark, paint) => self.paint_mark(*mark, *paint),
            Move::Bookmark => self.set_bookmark(),
            Move::BackToBookmark => self.go_back_to_bookmark(),
            Move::Several(parts) => {
                for part in parts {
                    self.apply(part, puzzle);
                }
            }
        }
    }

    /// Fills a cell, and removes the pencil marks that conflict with its value.
    fn enter(&mut self, entry: Candidate) {
        if self.is_filled(entry.cell) && !self.grid.has(entry) {
            self.erase_entry(entry.cell);
        }
        self.grid.place(entry);
        self.notes_mut(entry.cell).manual_marks = ValueSet::EMPTY;
        for conflict in self.grid.rulebook().conflicts(entry) {
            let notes = &mut self.notes[conflict.cell.index()];
            notes.manual_marks.remove(conflict.value);
        }
    }

    fn erase_entry(&mut self, cell: Cell) {
        self.grid.set(cell, None);
        // Anything that hints have proved may have rested on the entry.
        for notes in &mut self.notes {
            notes.ruled_out = ValueSet::EMPTY;
        }
    }

    /// Erases the player's marks and colours. The values that are ruled out stay so.
    fn erase_notes(&mut self, cell: Cell) {
        let notes = self.notes_mut(cell);
        *notes = Notes {
            ruled_out: notes.ruled_out,
            ..Notes::default()
        };
    }

    fn fill_all_marks(&mut self) {
        let empty_cells: Vec<Cell> = self.grid.empty_cells().collect();
        for cell in empty_cells {
            self.fill_marks(cell);
        }
    }

    /// Makes the cell show all its possible values, in either mode.
    fn fill_marks(&mut self, cell: Cell) {
        let possible = self.possible_values(cell);
        let notes = self.notes_mut(cell);
        notes.manual_marks = possible;
        notes.struck_out = ValueSet::EMPTY;
    }

    fn apply_hint(&mut self, placement: Option<Candidate>, eliminations: &[Candidate]) {
        for &Candidate { cell, value } in eliminations {
            let notes = self.notes_mut(cell);
            notes.ruled_out.insert(value);
            notes.manual_marks.remove(value);
            // A hint that only eliminates has to leave something to see, so a cell without marks
            // gets them.
            if placement.is_none() && notes.manual_marks.is_empty() {
                self.fill_marks(cell);
            }
        }
        if let Some(entry) = placement {
            self.enter(entry);
        }
    }

    fn load(&mut self, entries: &[Candidate], marks: &[Candidate], puzzle: &Grid) {
        for &entry in entries {
            if puzzle.get(entry.cell).is_none() {
                self.grid.place(entry);
            }
        }
        for mark in marks {
            self.notes_mut(mark.cell).manual_marks.insert(mark.value);
        }
        // In a cell that has marks, the values without a mark count as ruled out.
        for cell in puzzle.rules().cells() {
            let marked = self.notes(cell).manual_marks;
            if !marked.is_empty() {
                self.notes_mut(cell).ruled_out = self.grid.allowed(cell) - marked;
            }
        }
    }

    fn restore(&mut self, candidate: Candidate) {
        let notes = self.notes_mut(candidate.cell);
        notes.ruled_out.remove(candidate.value);
        notes.manual_marks.insert(candidate.value);
    }

    fn paint_mark(&mut self, mark: Candidate, paint: Option<Paint>) {
        let marks_by_paint = &mut self.notes_mut(mark.cell).marks_by_paint;
        for marks in marks_by_paint.iter_mut() {
            marks.remove(mark.value);
        }
        if let Some(paint) = paint {
            marks_by_paint[paint.number() - 1].insert(mark.value);
        }
    }

    fn set_bookmark(&mut self) {
        self.bookmark = Some(Arc::new(Self {
            grid: self.grid.clone(),
            notes: self.notes.clone(),
            bookmark: None,
        }));
    }

    /// The bookmark stays, so the player can go back to it again.
    fn go_back_to_bookmark(&mut self) {
        if let Some(bookmark) = &self.bookmark {
            self.grid = bookmark.grid.clone();
            self.notes = bookmark.notes.clone();
        }
    }
}
