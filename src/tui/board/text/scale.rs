//! The sizes at which a board can be drawn, and which of them suit a puzzle.
//!
//! A *ruled* board has a line between every two cells. A *tiled* board has gaps only between boxes,
//! and relies on tints to tell its cells apart. A *seamed* board is tiled, and has a column between
//! every two cells, which keeps their pencil marks apart.

use crate::puzzle::Rulebook;
use crate::tui::board::features::{has_badges, has_cages, has_outlines};
use crate::tui::theme::Theme;

/// The largest size of a puzzle whose values all have one digit.
pub(super) const LARGEST_ONE_DIGIT_SIZE: usize = 9;

/// How many pencil marks fit in a cell of a ruled board that has one line for each row.
pub(super) const MARKS_IN_ONE_LINE: u16 = 5;

/// A cell this wide has room for a cage's sum beside its pencil marks.
const WIDE_CELL_WIDTH: u16 = 7;

/// A cell this high has room for a large digit, or for its pencil marks in three rows.
const TALL_CELL_HEIGHT: u16 = 3;

/// A cell this high has room for large digits and bands of double size.
const HUGE_CELL_HEIGHT: u16 = 5;

/// Where the columns, or the rows, of a board have a gap of one character between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gaps {
    None,
    /// Between boxes.
    Boxes,
    /// Between all cells. Inside a box, the tiles on both sides meet in the middle of the gap.
    Seams,
    /// Between all cells, and round the board.
    All,
}

/// What a scale keeps when there is no room for both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Priority {
    LinesBetweenRows,
    PencilMarks,
}

/// The size of a cell in characters, and what stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale {
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) column_gaps: Gaps,
    pub(super) row_gaps: Gaps,
    /// Whether outlines have no rows of their own. They are then made of underlines, and of walls
    /// at the left side of a character.
    pub(super) is_underlined: bool,
}

impl Scale {
    pub(super) fn ruled(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            column_gaps: Gaps::All,
            row_gaps: Gaps::All,
            is_underlined: false,
        }
    }

    pub(super) fn tiled(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            column_gaps: Gaps::Boxes,
            row_gaps: Gaps::Boxes,
            is_underlined: false,
        }
    }

    fn seamed(width: u16, height: u16) -> Self {
        Self {
            column_gaps: Gaps::Seams,
            ..Self::tiled(width, height)
        }
    }

    fn underlined(width: u16, height: u16) -> Self {
        Self {
            row_gaps: Gaps::None,
            is_underlined: true,
            ..Self::ruled(width, height)
        }
    }

    pub(super) fn with_row_gaps(self, row_gaps: Gaps) -> Self {
        Self { row_gaps, ..self }
    }

    /// The scales that suit a puzzle, the largest first.
    pub(super) fn choices(rules: &Rulebook, theme: &Theme, priority: Priority) -> Vec<Self> {
        let mut scales = if rules.size() <= LARGEST_ONE_DIGIT_SIZE {
            one_digit_scales(rules, theme, priority)
        } else {
            two_digit_scales(rules)
        };
        if has_outlines(rules) {
            for scale in &mut scales {
                scale.is_underlined = scale.column_gaps == Gaps::All && scale.row_gaps != Gaps::All;
            }
        }
        scales
    }

    /// Whether each of nine pencil marks has a place of its own.
    pub(super) fn holds_marks(self) -> bool {
        self.height > 1
    }

    /// Whether the board has a line above or below all its cells that can hold the column numbers.
    pub(super) fn has_margin_for_numbers(self) -> bool {
        self.is_underlined || self.row_gaps == Gaps::All
    }

    pub(super) fn is_wide(self) -> bool {
        self.width >= WIDE_CELL_WIDTH
    }

    pub(super) fn is_tall(self) -> bool {
        self.height >= TALL_CELL_HEIGHT
    }

    pub(super) fn is_huge(self) -> bool {
        self.height >= HUGE_CELL_HEIGHT
    }
}

fn one_digit_scales(rules: &Rulebook, theme: &Theme, priority: Priority) -> Vec<Scale> {
    // The boxes among cages need rows of their own.
    let needs_box_rows = has_cages(rules) && rules.has_boxes();
    // Each of these takes about two lines of the screen for a row of cells.
    let two_lines = match priority {
        Priority::LinesBetweenRows => Scale::ruled(MARKS_IN_ONE_LINE, 1),
        Priority::PencilMarks if has_outlines(rules) && !needs_box_rows => Scale::underlined(5, 2),
        Priority::PencilMarks => Scale::ruled(5, 2).with_row_gaps(Gaps::Boxes),
    };

    // A board with badges or outlines ends at a ruled scale. Any smaller one would lose the lines
    // and signs between its rows, so it is better to scroll.
    if has_badges(rules) || needs_box_rows {
        vec![
            Scale::ruled(11, 5),
            Scale::ruled(7, 3),
            Scale::ruled(7, 2),
            two_lines,
            Scale::ruled(3, 1),
        ]
    } else if has_outlines(rules) {
        vec![
            Scale::ruled(11, 5),
            Scale::ruled(7, 3),
            Scale::underlined(7, 3),
            two_lines,
            Scale::ruled(3, 1),
        ]
    } else if theme.has_tints() {
        vec![
            Scale::tiled(11, 5),
            Scale::tiled(9, 4),
            Scale::tiled(7, 3),
            Scale::underlined(7, 3),
            Scale::seamed(5, 2),
            Scale::tiled(3, 1),
            Scale::tiled(2, 1),
            Scale::tiled(2, 1).with_row_gaps(Gaps::None),
        ]
    } else {
        // Without tints, only lines can tell large cells apart.
        vec![
            Scale::ruled(11, 5),
            Scale::ruled(7, 3),
            Scale::ruled(7, 3).with_row_gaps(Gaps::Boxes),
            Scale::ruled(7, 2),
            two_lines,
            Scale::tiled(3, 1),
            Scale::tiled(2, 1),
            Scale::tiled(2, 1).with_row_gaps(Gaps::None),
        ]
    }
}

fn two_digit_scales(rules: &Rulebook) -> Vec<Scale> {
    if has_outlines(rules) || has_badges(rules) {
        vec![Scale::ruled(8, 2), Scale::ruled(4, 1), Scale::ruled(3, 1)]
    } else {
        vec![
            Scale::tiled(12, 4),
            Scale::tiled(9, 3),
            Scale::tiled(8, 2),
            Scale::tiled(6, 2),
            Scale::tiled(4, 1),
            Scale::tiled(3, 1),
            Scale::tiled(3, 1).with_row_gaps(Gaps::None),
        ]
    }
}
