//! Everything that is to be shown on a board, with no word on how it is drawn.

use crate::game::{Board, Lesson, MarkMode};
use crate::puzzle::{Candidate, Cell, Grid, Value, ValueSet};

pub(in crate::tui) struct Picture<'a> {
    /// The givens.
    pub(in crate::tui) puzzle: &'a Grid,
    /// The givens and the entries.
    pub(in crate::tui) grid: &'a Grid,

    pub(in crate::tui) marks: Option<PlayerMarks<'a>>,
    /// Whether pencil marks that the filled cells rule out are flagged.
    pub(in crate::tui) shows_impossible: bool,
    /// Whether the player has asked for the other size of cells than the one that would be chosen.
    pub(in crate::tui) is_zoomed: bool,
    pub(in crate::tui) cursor: Option<Cell>,
    pub(in crate::tui) selection: &'a [Cell],
    /// The value whose places are highlighted.
    pub(in crate::tui) focused_value: Option<Value>,
    /// The cell to keep in view when there is no cursor.
    pub(in crate::tui) keep_in_view: Option<Cell>,
    /// The first digit of a value that is being typed at the cursor.
    pub(in crate::tui) pending_digit: Option<usize>,
    /// The cells that clash or hold a mistake.
    pub(in crate::tui) faults: Vec<Cell>,
    /// The cells at which a hint tells the player to look.
    pub(in crate::tui) hint_area: Vec<Cell>,
    pub(in crate::tui) lesson: Option<&'a Lesson>,
    /// The candidates that the lesson has argued from so far.
    pub(in crate::tui) evidence: Vec<Candidate>,
    /// The cells that a flourish lights up.
    pub(in crate::tui) glow: Vec<Glow>,
    /// Whether the board is shown as solved.
    pub(in crate::tui) is_solved: bool,
}

/// The board whose pencil marks and colours are shown.
#[derive(Clone, Copy)]
pub(in crate::tui) struct PlayerMarks<'a> {
    pub(in crate::tui) board: &'a Board,
    pub(in crate::tui) mode: MarkMode,
}

impl<'a> PlayerMarks<'a> {
    pub(in crate::tui) fn manual(board: &'a Board) -> Self {
        Self {
            board,
            mode: MarkMode::Manual,
        }
    }
}

pub(in crate::tui) struct Glow {
    pub(in crate::tui) cell: Cell,
    /// How brightly the cell shines.
    pub(in crate::tui) percent: u16,
}

impl<'a> Picture<'a> {
    /// A picture of a grid and its clashes, and nothing else.
    pub(in crate::tui) fn new(puzzle: &'a Grid, grid: &'a Grid) -> Self {
        Self {
            puzzle,
            grid,
            marks: None,
            shows_impossible: false,
            is_zoomed: false,
            cursor: None,
            selection: &[],
            focused_value: None,
            keep_in_view: None,
            pending_digit: None,
            faults: grid.clashes().map(|clash| clash.at.cell).collect(),
            hint_area: Vec::new(),
            lesson: None,
            evidence: Vec::new(),
            glow: Vec::new(),
            is_solved: false,
        }
    }

    pub(in crate::tui) fn with_cursor(self, cursor: Cell) -> Self {
        Self {
            cursor: Some(cursor),
            ..self
        }
    }

    /// Shows the houses, the evidence and the target of a step, up to the lesson's current page.
    /// The cursor is hidden.
    pub(in crate::tui) fn show_lesson(&mut self, lesson: &'a Lesson) {
        self.hint_area = lesson.shaded_cells();
        self.evidence = evidence_so_far(lesson);
        self.keep_in_view = match lesson.current_link() {
            Some(link) => link.on.first().or(link.off.last()).map(|one| one.cell),
            None => lesson.to_move().cell(),
        };
        self.lesson = Some(lesson);
        self.cursor = None;
    }

    /// The board that holds the player's pencil marks and colours.
    pub(super) fn board(&self) -> Option<&'a Board> {
        self.marks.map(|marks| marks.board)
    }

    pub(super) fn shows_hint(&self) -> bool {
        self.lesson.is_some() || !self.hint_area.is_empty()
    }

    /// The candidates of each cell, if the lesson argues from them. They hide the player's marks.
    pub(super) fn lesson_marks(&self) -> Option<&'a [ValueSet]> {
        match self.lesson {
            Some(lesson) if lesson.rests_on_candidates() => Some(&lesson.candidates),
            _ => None,
        }
    }

    pub(super) fn player_marks(&self, cell: Cell) -> ValueSet {
        match self.marks {
            Some(marks) => marks.board.marks(cell, marks.mode),
            None => ValueSet::EMPTY,
        }
    }

    pub(super) fn has_marks(&self) -> bool {
        let is_marked = |cell: Cell| !self.player_marks(cell).is_empty();
        self.lesson_marks().is_some() || self.grid.empty_cells().any(is_marked)
    }

    pub(super) fn most_marks_in_a_cell(&self) -> usize {
        let lesson_marks = self.lesson_marks();
        let count_marks = |cell: Cell| match lesson_marks {
            Some(marks) => marks[cell.index()].len(),
            None => self.player_marks(cell).len(),
        };
        self.grid.empty_cells().map(count_marks).max().unwrap_or(0)
    }

    /// The focused value, or else the one under the cursor. No value is highlighted during a hint.
    pub(super) fn highlighted_value(&self) -> Option<Value> {
        if self.shows_hint() {
            return None;
        }
        match self.focused_value {
            Some(value) => Some(value),
            None => self.grid.get(self.cursor?),
        }
    }

    /// How brightly a cell shines, in percent.
    pub(super) fn glow_of(&self, cell: Cell) -> u16 {
        let glow = self.glow.iter().find(|glow| glow.cell == cell);
        glow.map_or(0, |glow| glow.percent)
    }
}

/// The candidates of a chain's links up to the current page, or all the evidence of any other step.
fn evidence_so_far(lesson: &Lesson) -> Vec<Candidate> {
    let links = lesson.links_so_far();
    if links.is_empty() {
        return lesson.step.evidence();
    }
    let mut evidence: Vec<Candidate> = Vec::new();
    for link in links {
        evidence.extend(&link.off);
        evidence.extend(&link.on);
    }
    evidence
}
