//! Everything that is to be seen on a board, and the state that each cell is in.

use crate::game::{Board, Lesson};
use crate::puzzle::{Candidate, Cell, Grid, Value, ValueSet};

pub(in crate::tui) struct Picture<'a> {
    pub(in crate::tui) puzzle: &'a Grid,
    pub(in crate::tui) grid: &'a Grid,
    /// Whose pencil marks and colours to show, and whether the marks are automatic.
    pub(in crate::tui) marks: Option<(&'a Board, bool)>,
    pub(in crate::tui) shows_impossible: bool,
    pub(in crate::tui) is_zoomed: bool,
    pub(in crate::tui) cursor: Option<Cell>,
    pub(in crate::tui) selection: &'a [Cell],
    /// The value whose places are lit.
    pub(in crate::tui) focused: Option<Value>,
    /// What to keep in view when there is no cursor.
    pub(in crate::tui) in_view: Option<Cell>,
    /// The first digit of a value that is being typed at the cursor.
    pub(in crate::tui) typed: Option<usize>,
    /// Marked like clashes.
    pub(in crate::tui) faults: Vec<Cell>,
    /// Where to look.
    pub(in crate::tui) area: Vec<Cell>,
    pub(in crate::tui) lesson: Option<&'a Lesson>,
    pub(in crate::tui) evidence: Vec<Candidate>,
    /// The cells of a flourish, each with how brightly it shines, in percent.
    pub(in crate::tui) glow: Vec<(Cell, u16)>,
    pub(in crate::tui) is_triumphant: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum State {
    Plain,
    Peer,
    /// Empty, and able to take the focused value.
    Open,
    Equal,
    Partner,
    Selected,
    Area,
    Evidence,
    Target,
    Fault,
}

impl<'a> Picture<'a> {
    pub(in crate::tui) fn new(puzzle: &'a Grid, grid: &'a Grid) -> Self {
        Self {
            puzzle,
            grid,
            marks: None,
            shows_impossible: false,
            is_zoomed: false,
            cursor: None,
            selection: &[],
            focused: None,
            in_view: None,
            typed: None,
            faults: grid.clashes().map(|clash| clash.at.cell).collect(),
            area: Vec::new(),
            lesson: None,
            evidence: Vec::new(),
            glow: Vec::new(),
            is_triumphant: false,
        }
    }

    pub(in crate::tui) fn with_cursor(self, cursor: Cell) -> Self {
        Self {
            cursor: Some(cursor),
            ..self
        }
    }

    /// Marks the houses, the evidence and the target of a step, as far as its page has come.
    pub(in crate::tui) fn teach(&mut self, lesson: &'a Lesson) {
        self.area = lesson
            .houses()
            .into_iter()
            .flat_map(|house| &lesson.rules().houses()[house].cells)
            .copied()
            .collect();
        self.evidence = match lesson.walked() {
            [] => lesson.step.evidence(),
            legs => legs
                .iter()
                .flat_map(|leg| leg.off.iter().chain(&leg.on))
                .copied()
                .collect(),
        };
        self.in_view = lesson
            .leg()
            .map(|leg| leg.on[0].cell)
            .or(lesson.as_move().cell());
        (self.lesson, self.cursor) = (Some(lesson), None);
    }

    /// A step shows the candidates that it argues from, whatever the player has pencilled in.
    pub(super) fn taught_marks(&self) -> Option<&'a [ValueSet]> {
        self.lesson
            .filter(|lesson| lesson.rests_on_candidates())
            .map(|lesson| &lesson.candidates[..])
    }

    pub(super) fn own_marks(&self, cell: Cell) -> ValueSet {
        self.marks.map_or(ValueSet::EMPTY, |(board, automatic)| {
            board.marks(cell, automatic)
        })
    }

    pub(super) fn has_marks(&self) -> bool {
        self.taught_marks().is_some()
            || self
                .grid
                .empty_cells()
                .any(|cell| !self.own_marks(cell).is_empty())
    }

    /// In the cell that has the most.
    pub(super) fn most_marks(&self) -> usize {
        let marks = |cell: Cell| {
            self.taught_marks()
                .map_or_else(|| self.own_marks(cell), |all| all[cell.index()])
        };
        self.grid
            .empty_cells()
            .map(|cell| marks(cell).len())
            .max()
            .unwrap_or(0)
    }

    /// The value whose likes stand out.
    pub(super) fn lit_value(&self) -> Option<Value> {
        self.focused
            .or_else(|| self.grid.get(self.cursor?))
            .filter(|_| self.lesson.is_none() && self.area.is_empty())
    }

    pub(super) fn state_of(&self, cell: Cell) -> State {
        let rules = self.grid.rulebook();
        let is_in =
            |candidates: &[Candidate]| candidates.iter().any(|candidate| candidate.cell == cell);
        let concluded = self
            .lesson
            .filter(|lesson| lesson.leg().is_none())
            .map(|lesson| &lesson.step);
        // A hint has the board to itself.
        let cursor = self
            .cursor
            .filter(|_| self.area.is_empty() && self.lesson.is_none() && self.focused.is_none());
        let can_take = |value: Value| {
            let (possible, marks) = (
                self.marks
                    .map_or(ValueSet::EMPTY, |(board, _)| board.possible(cell)),
                self.own_marks(cell),
            );
            self.grid.get(cell).is_none()
                && possible.contains(value)
                && (marks.is_empty() || marks.contains(value))
        };
        let is_partner = |cursor: Cell| {
            rules.links(cursor).iter().any(|link| {
                link.other == cell
                    && !link.also_peers
                    && rules.features()[link.relation.source].cells.is_empty()
            })
        };
        if self.faults.contains(&cell) {
            State::Fault
        } else if concluded.is_some_and(|step| {
            is_in(step.place.as_slice()) || step.place.is_none() && is_in(&step.eliminate)
        }) {
            State::Target
        } else if is_in(&self.evidence) {
            State::Evidence
        } else if self.selection.contains(&cell) {
            State::Selected
        } else if self.area.contains(&cell) {
            State::Area
        } else if self
            .lit_value()
            .is_some_and(|value| self.grid.has(cell.with(value)))
        {
            State::Equal
        } else if self
            .focused
            .filter(|_| self.lesson.is_none())
            .is_some_and(can_take)
        {
            State::Open
        } else if cursor.is_some_and(is_partner) {
            State::Partner
        } else if cursor.is_some_and(|cursor| rules.shared_house(cursor, cell).is_some()) {
            State::Peer
        } else {
            State::Plain
        }
    }
}
