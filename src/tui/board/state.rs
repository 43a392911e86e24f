//! What a picture comes to for each cell and each pencil mark. A renderer only has to give these
//! states a look.

use super::picture::Picture;
use crate::game::{Lesson, Paint};
use crate::puzzle::rule::GIVEN_MARKS;
use crate::puzzle::{Candidate, Cell, Rulebook, Value, ValueSet};

/// Why a cell stands out. Where several reasons hold, the one that is listed first is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CellState {
    /// The cell clashes or holds a mistake.
    Fault,
    /// The hint's conclusion is about the cell.
    Target,
    /// The hint argues from the cell.
    Evidence,
    Selected,
    /// The hint tells the player to look here.
    HintArea,
    /// The cell holds the highlighted value.
    SameValue,
    /// The cell is empty, and can take the focused value.
    Open,
    /// A rule of the whole board, such as anti-knight, ties the cell to the cursor's.
    Partner,
    /// The cell shares a house with the cursor's.
    Peer,
    Plain,
}

/// Why a pencil mark stands out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MarkState {
    /// The hint concludes that the candidate is false.
    Eliminated,
    /// The hint concludes that the candidate is true.
    Placed,
    /// A link of the hint's chain takes the candidate to be true.
    On,
    /// A link of the hint's chain takes the candidate to be false.
    Off,
    /// The hint argues from the candidate.
    Evidence,
    /// The filled cells rule the candidate out.
    Impossible,
    Painted(Paint),
    /// The candidate has the highlighted value.
    SameValue,
    Plain,
}

/// All that there is to show of one cell.
pub(super) struct ShownCell {
    pub(super) cell: Cell,
    pub(super) state: CellState,
    pub(super) is_cursor: bool,
    pub(super) value: Option<Value>,
    pub(super) is_given: bool,
    /// The first digit of a value that is being typed. It hides the value and the marks.
    pub(super) typed: Option<usize>,
    /// A filled cell has no marks.
    pub(super) marks: ValueSet,
    /// Whether the puzzle itself lists the values that the cell may hold.
    pub(super) has_given_candidates: bool,
    pub(super) paint: Option<Paint>,
    /// How brightly the cell shines, in percent.
    pub(super) glow: u16,
}

/// Describes every cell of a picture, in the order of their indices.
pub(super) fn shown_cells(picture: &Picture) -> Vec<ShownCell> {
    let lesson_marks = picture.lesson_marks();
    let cells = picture.grid.rules().cells();
    cells
        .map(|cell| shown_cell(picture, cell, lesson_marks))
        .collect()
}

fn shown_cell(picture: &Picture, cell: Cell, lesson_marks: Option<&[ValueSet]>) -> ShownCell {
    let rules = picture.grid.rulebook();
    let state = cell_state(picture, cell);
    let value = picture.grid.get(cell);
    let is_cursor = picture.cursor == Some(cell);
    let has_given_candidates = has_given_candidates(rules, cell);

    let mut marks = match lesson_marks {
        _ if value.is_some() => ValueSet::EMPTY,
        Some(marks) => marks[cell.index()],
        None if state == CellState::Target => ValueSet::EMPTY,
        None => picture.player_marks(cell),
    };
    if value.is_none() && marks.is_empty() && has_given_candidates {
        marks = rules.domain(cell);
    }

    ShownCell {
        cell,
        state,
        is_cursor,
        value,
        is_given: picture.puzzle.get(cell).is_some(),
        typed: if is_cursor {
            picture.pending_digit
        } else {
            None
        },
        marks,
        has_given_candidates,
        paint: picture.board().and_then(|board| board.paint(cell)),
        glow: picture.glow_of(cell),
    }
}

fn has_given_candidates(rules: &Rulebook, cell: Cell) -> bool {
    rules
        .constraints_on(cell)
        .any(|constraint| rules.features()[constraint.source()].rule == &GIVEN_MARKS)
}

fn cell_state(picture: &Picture, cell: Cell) -> CellState {
    if picture.faults.contains(&cell) {
        CellState::Fault
    } else if picture.lesson.is_some_and(|lesson| is_target(lesson, cell)) {
        CellState::Target
    } else if picture.evidence.iter().any(|mark| mark.cell == cell) {
        CellState::Evidence
    } else if picture.selection.contains(&cell) {
        CellState::Selected
    } else if picture.hint_area.contains(&cell) {
        CellState::HintArea
    } else if holds_highlighted_value(picture, cell) {
        CellState::SameValue
    } else if can_take_focused_value(picture, cell) {
        CellState::Open
    } else {
        relation_to_cursor(picture, cell)
    }
}

/// The pages before a lesson's conclusion each show one link of a chain.
fn shows_conclusion(lesson: &Lesson) -> bool {
    lesson.current_link().is_none()
}

fn is_target(lesson: &Lesson, cell: Cell) -> bool {
    if !shows_conclusion(lesson) {
        return false;
    }
    match lesson.step.place {
        Some(placed) => placed.cell == cell,
        None => lesson.step.eliminate.iter().any(|mark| mark.cell == cell),
    }
}

fn holds_highlighted_value(picture: &Picture, cell: Cell) -> bool {
    match picture.highlighted_value() {
        Some(value) => picture.grid.has(cell.with(value)),
        None => false,
    }
}

/// A value that the player has left out of a cell's marks counts as ruled out.
fn can_take_focused_value(picture: &Picture, cell: Cell) -> bool {
    let (Some(value), Some(board)) = (picture.focused_value, picture.board()) else {
        return false;
    };
    if picture.lesson.is_some() || picture.grid.get(cell).is_some() {
        return false;
    }
    let marks = picture.player_marks(cell);
    board.possible_values(cell).contains(value) && (marks.is_empty() || marks.contains(value))
}

fn relation_to_cursor(picture: &Picture, cell: Cell) -> CellState {
    let Some(cursor) = picture.cursor else {
        return CellState::Plain;
    };
    // A hint or a focused value has the board to itself.
    if picture.shows_hint() || picture.focused_value.is_some() {
        return CellState::Plain;
    }
    let rules = picture.grid.rulebook();
    if are_partners(rules, cursor, cell) {
        CellState::Partner
    } else if rules.shared_house(cursor, cell).is_some() {
        CellState::Peer
    } else {
        CellState::Plain
    }
}

/// Whether two cells that share no house are linked by a rule that has no cells of its own, and so
/// no ornament on the board.
fn are_partners(rules: &Rulebook, cell: Cell, other: Cell) -> bool {
    rules.links(cell).iter().any(|link| {
        let feature = &rules.features()[link.source];
        link.other == other && !link.also_peers && feature.cells.is_empty()
    })
}

pub(super) fn mark_state(picture: &Picture, mark: Candidate) -> MarkState {
    if let Some(lesson) = picture.lesson {
        return mark_state_in_lesson(lesson, &picture.evidence, mark);
    }
    if let Some(board) = picture.board() {
        if picture.shows_impossible && !board.possible_values(mark.cell).contains(mark.value) {
            return MarkState::Impossible;
        }
        if let Some(paint) = board.paint_of_mark(mark) {
            return MarkState::Painted(paint);
        }
    }
    if picture.highlighted_value() == Some(mark.value) {
        MarkState::SameValue
    } else {
        MarkState::Plain
    }
}

fn mark_state_in_lesson(lesson: &Lesson, evidence: &[Candidate], mark: Candidate) -> MarkState {
    if shows_conclusion(lesson) {
        if lesson.step.eliminate.contains(&mark) {
            return MarkState::Eliminated;
        }
        if lesson.step.place == Some(mark) {
            return MarkState::Placed;
        }
    }
    // Where several links use a candidate, the latest one decides.
    for link in lesson.links_so_far().iter().rev() {
        if link.on.contains(&mark) {
            return MarkState::On;
        }
        if link.off.contains(&mark) {
            return MarkState::Off;
        }
    }
    if evidence.contains(&mark) {
        MarkState::Evidence
    } else {
        MarkState::Plain
    }
}
