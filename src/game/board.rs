//! What stands on the board at one moment, and how a move changes it.

use std::sync::{Arc, OnceLock};

use super::moves::{Move, Paint};
use super::notes::Notes;
use crate::logic::{Candidates, Uniqueness};
use crate::puzzle::{Candidate, Cell, Grid, Value, ValueSet, plain_marks};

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

/// How a move treats the pencil marks. A move is always replayed as it was first made, so that an
/// older save comes back to the board that it had.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edition {
    /// The moves of save formats 1 and 2. Every entry takes its peers' marks, erasing it brings
    /// none back, and filling in the marks starts each cell anew.
    Legacy,
    Current,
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

/// The plain marks of a board's grid, computed when they are first needed.
#[derive(Clone, Debug, Default)]
struct PlainMarksCache(OnceLock<Vec<ValueSet>>);

/// The cache follows from the grid, so it has no say in whether two boards are equal.
impl PartialEq for PlainMarksCache {
    fn eq(&self, _other: &Self) -> bool {
        true
    }
}

impl Eq for PlainMarksCache {}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Board {
    /// The givens and the entries.
    grid: Grid,
    /// The notes of each cell.
    notes: Vec<Notes>,
    /// An earlier board that the player can go back to. That board has no bookmark of its own.
    bookmark: Option<Arc<Board>>,
    /// `play` and `undo` empty the cache when they are done, so a move must not read it.
    plain_marks: PlainMarksCache,
}

impl Board {
    pub(crate) fn new(puzzle: &Grid) -> Self {
        Self {
            grid: puzzle.clone(),
            notes: vec![Notes::default(); puzzle.rules().cell_count()],
            bookmark: None,
            plain_marks: PlainMarksCache::default(),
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
        self.notes(mark.cell).paint_of_mark(mark.value)
    }

    pub(crate) fn has_bookmark(&self) -> bool {
        self.bookmark.is_some()
    }

    /// The plain marks of an empty cell, less those that a hint has ruled out.
    pub(crate) fn possible_values(&self, cell: Cell) -> ValueSet {
        let by_cell = self.plain_marks.0.get_or_init(|| plain_marks(&self.grid));
        by_cell[cell.index()] - self.notes(cell).ruled_out
    }

    /// The candidates of empty cells that hints have proved impossible, or that a loaded position
    /// came without.
    pub(super) fn ruled_out(&self) -> impl Iterator<Item = Candidate> {
        self.grid.empty_cells().flat_map(|cell| {
            let values = self.notes(cell).ruled_out;
            values.iter().map(move |value| cell.with(value))
        })
    }

    /// The values that no filled cell and no hint has ruled out, as the techniques read them.
    pub(crate) fn candidates(&self) -> Candidates<'_> {
        let mut candidates = Candidates::new(&self.grid, Uniqueness::Unknown);
        for candidate in self.ruled_out() {
            candidates.eliminate(candidate);
        }
        candidates
    }

    /// Makes a move and returns what undoes it, or `None` if the move changes nothing.
    pub(super) fn play(
        &mut self,
        new_move: &Move,
        puzzle: &Grid,
        edition: Edition,
    ) -> Option<Undo> {
        let before = self.clone();
        self.apply(new_move, puzzle, edition);
        self.plain_marks = PlainMarksCache::default();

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
        self.plain_marks = PlainMarksCache::default();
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

    fn apply(&mut self, new_move: &Move, puzzle: &Grid, edition: Edition) {
        if new_move.would_change_a_given(puzzle) {
            return;
        }
        match new_move {
            Move::Enter(entry) => self.enter(*entry, edition),
            Move::Clear(cell) if self.is_filled(*cell) => self.erase_entry(*cell, edition),
            Move::Clear(cell) => self.notes_mut(*cell).erase(),
            Move::Mark(mark) | Move::Strike(mark) if self.is_filled(mark.cell) => {}
            Move::Mark(mark) => self.notes_mut(mark.cell).toggle_mark(mark.value),
            Move::Strike(mark) => self.notes_mut(mark.cell).struck_out.toggle(mark.value),
            Move::FillMarks => {
                self.fill_all_marks(puzzle, edition);
                self.cut_down_to_plain_marks(puzzle);
            }
            Move::FillClashFreeMarks => self.fill_all_marks(puzzle, edition),
            Move::Hint { place, eliminate } => self.apply_hint(*place, eliminate, puzzle, edition),
            Move::Restart => *self = Self::new(puzzle),
            Move::Reveal(solution) => *self = Self::new(solution),
            Move::Load { entries, marks } => self.load(entries, marks, puzzle),
            Move::Restore(candidate) => self.notes_mut(candidate.cell).restore(candidate.value),
            Move::PaintCell(cell, paint) => self.notes_mut(*cell).paint = *paint,
            Move::PaintMark(mark, paint) => {
                self.notes_mut(mark.cell).paint_mark(mark.value, *paint);
            }
            Move::Bookmark => self.set_bookmark(),
            Move::BackToBookmark => self.go_back_to_bookmark(),
            Move::Several(parts) => {
                for part in parts {
                    self.apply(part, puzzle, edition);
                }
            }
        }
    }

    /// Fills a cell, and hides its pencil marks. Unless the entry breaks a rule, it also hides the
    /// marks that conflict with it.
    fn enter(&mut self, entry: Candidate, edition: Edition) {
        if self.is_filled(entry.cell) && !self.grid.has(entry) {
            self.erase_entry(entry.cell, edition);
        }
        let breaks_a_rule = self.grid.clash_with(entry).is_some();
        self.grid.place(entry);
        let all_values = self.grid.rules().values();
        self.notes_mut(entry.cell).hide_marks(all_values);
        if !breaks_a_rule || edition == Edition::Legacy {
            self.hide_marks_in_conflict_with(entry);
        }
    }

    fn hide_marks_in_conflict_with(&mut self, entry: Candidate) {
        for conflict in self.grid.rulebook().conflicts(entry) {
            let notes = &mut self.notes[conflict.cell.index()];
            notes.hide_marks(ValueSet::only(conflict.value));
        }
    }

    fn erase_entry(&mut self, cell: Cell, edition: Edition) {
        let clashing_before: Vec<Candidate> = self.grid.clashes().map(|clash| clash.at).collect();
        self.grid.set(cell, None);
        // Anything that hints have proved may have rested on the entry.
        for notes in &mut self.notes {
            notes.ruled_out = ValueSet::EMPTY;
        }
        if edition == Edition::Legacy {
            return;
        }

        self.show_unblocked_marks();
        // An entry that clashed only with the erased one now counts like any other.
        for other in clashing_before {
            if self.grid.has(other) && self.grid.clash_with(other).is_none() {
                self.hide_marks_in_conflict_with(other);
            }
        }
    }

    /// Brings back the hidden marks that no filled cell blocks any more.
    fn show_unblocked_marks(&mut self) {
        let mut plain: Option<Vec<ValueSet>> = None;
        for cell in self.grid.empty_cells() {
            let notes = &mut self.notes[cell.index()];
            if !notes.has_hidden_marks() {
                continue;
            }
            let unblocked = if notes.has_plain_marks {
                plain.get_or_insert_with(|| plain_marks(&self.grid))[cell.index()]
            } else {
                self.grid.allowed(cell)
            };
            notes.show_hidden_marks(unblocked);
        }
    }

    /// Takes out the marks that one cage, line or dot forbids. A mark that is forbidden only because
    /// of an entry is hidden, and comes back when the entry goes.
    fn cut_down_to_plain_marks(&mut self, puzzle: &Grid) {
        let plain_at_start = plain_marks(puzzle);
        let plain_now = plain_marks(&self.grid);
        for cell in self.grid.empty_cells() {
            let notes = &mut self.notes[cell.index()];
            notes.remove_marks(puzzle.allowed(cell) - plain_at_start[cell.index()]);
            notes.hide_marks(self.grid.allowed(cell) - plain_now[cell.index()]);
            notes.has_plain_marks = true;
        }
    }

    /// A cell whose marks are complete keeps them, since the player has ruled the others out.
    fn fill_all_marks(&mut self, puzzle: &Grid, edition: Edition) {
        let empty_cells: Vec<Cell> = self.grid.empty_cells().collect();
        for cell in empty_cells {
            if edition == Edition::Legacy || !self.notes(cell).has_complete_marks() {
                self.fill_marks(cell, puzzle, edition);
            }
        }
        self.show_unblocked_marks();
    }

    /// Pencils in the cell's possible values, but none that the player has struck out.
    fn fill_marks(&mut self, cell: Cell, puzzle: &Grid, edition: Edition) {
        if edition == Edition::Legacy {
            self.notes_mut(cell).struck_out = ValueSet::EMPTY;
        }
        let notes = self.notes(cell);
        let excluded = notes.struck_out | notes.ruled_out;
        let shown = self.grid.allowed(cell) - excluded;
        let blocked = self.blocked_by_entries(cell, puzzle) - excluded;
        self.notes_mut(cell).fill_in(shown, blocked);
    }

    /// The values that the givens leave to a cell, but the entries do not.
    fn blocked_by_entries(&self, cell: Cell, puzzle: &Grid) -> ValueSet {
        puzzle.allowed(cell) - self.grid.allowed(cell)
    }

    fn apply_hint(
        &mut self,
        placement: Option<Candidate>,
        eliminations: &[Candidate],
        puzzle: &Grid,
        edition: Edition,
    ) {
        for &Candidate { cell, value } in eliminations {
            let notes = self.notes_mut(cell);
            notes.rule_out(value);
            // A hint that only eliminates has to leave something to see, so a cell without marks
            // gets them.
            if placement.is_none() && notes.manual_marks.is_empty() {
                self.fill_marks(cell, puzzle, edition);
            }
        }
        if let Some(entry) = placement {
            self.enter(entry, edition);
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
            if marked.is_empty() {
                continue;
            }
            let unmarked = self.grid.allowed(cell) - marked;
            let blocked = self.blocked_by_entries(cell, puzzle) - marked;
            let notes = self.notes_mut(cell);
            notes.fill_in(marked, blocked);
            notes.ruled_out = unmarked;
        }
    }

    fn set_bookmark(&mut self) {
        self.bookmark = Some(Arc::new(Self {
            grid: self.grid.clone(),
            notes: self.notes.clone(),
            bookmark: None,
            plain_marks: PlainMarksCache::default(),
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
