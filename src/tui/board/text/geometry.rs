//! Where a board's cells lie at one scale, in characters from the board's top left corner.

use ratatui::layout::{Position, Rect};

use super::outside::margins_round;
use super::scale::{Gaps, LARGEST_ONE_DIGIT_SIZE, Scale};
use crate::puzzle::{Cell, Rulebook, Rules};
use crate::tui::board::features::has_outside_clues;

/// The extra columns between grids that share no cell.
const GAP_BETWEEN_GRIDS: u16 = 2;

/// The columns at the left of a board that hold the row numbers.
const ROW_NUMBERS_WIDTH: u16 = 3;

/// How much room the clues outside the grid get.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fit {
    Roomy,
    /// The clues at the sides stand close to the cells, and share their columns with the row numbers.
    Tight,
}

/// The characters round the grid that are kept for clues.
#[derive(Clone, Copy, Default)]
pub(super) struct Margins {
    pub(super) left: u16,
    pub(super) right: u16,
    pub(super) top: u16,
    pub(super) bottom: u16,
}

#[derive(Clone, Copy)]
pub(in crate::tui::board) struct Geometry {
    pub(super) rules: Rules,
    pub(super) scale: Scale,
    pub(super) fit: Fit,
    pub(super) margins: Margins,
    pub(super) has_outside_clues: bool,
}

impl Geometry {
    pub(super) fn new(rules: &Rulebook, scale: Scale, fit: Fit) -> Self {
        let bare = Self {
            rules: **rules,
            scale,
            fit,
            margins: Margins::default(),
            has_outside_clues: has_outside_clues(rules),
        };
        Self {
            margins: margins_round(bare, rules),
            ..bare
        }
    }

    /// The columns that the row numbers need at the left of the board and its margins.
    pub(super) fn row_numbers_width(&self) -> u16 {
        match self.fit {
            Fit::Tight => ROW_NUMBERS_WIDTH.saturating_sub(self.margins.left),
            // Beside clues, a row's number has a letter before it.
            Fit::Roomy if self.has_outside_clues => ROW_NUMBERS_WIDTH + self.digits() - 1,
            Fit::Roomy => ROW_NUMBERS_WIDTH,
        }
    }

    pub(super) fn width(&self) -> u16 {
        let (_, columns) = self.rules.extent();
        self.x_of(columns - 1)
            + self.scale.width
            + outer_gap(self.scale.column_gaps)
            + self.margins.right
    }

    pub(super) fn height(&self) -> u16 {
        let (rows, _) = self.rules.extent();
        self.y_of(rows - 1)
            + self.scale.height
            + outer_gap(self.scale.row_gaps)
            + self.margins.bottom
    }

    pub(super) fn area_of(&self, cell: Cell) -> Rect {
        let (row, column) = self.rules.drawn_at(cell);
        Rect::new(
            self.x_of(column),
            self.y_of(row),
            self.scale.width,
            self.scale.height,
        )
    }

    /// The characters that have a cell's colour. On an underlined board they include the gap to the
    /// cell's left, since a wall there takes up only the side of its character.
    pub(super) fn coloured_area_of(&self, cell: Cell) -> Rect {
        let mut area = self.area_of(cell);
        if self.scale.is_underlined {
            area.x -= 1;
            area.width += 1;
        }
        area
    }

    /// Where the last digit of a cell's value stands.
    pub(super) fn centre_of(&self, cell: Cell) -> Position {
        let area = self.area_of(cell);
        // The value is centred. Where that leaves an odd character, the value leans to the right.
        let mut end = (area.width + self.digits()).div_ceil(2).min(area.width);
        // Two digits in a wide cell lean to the left, so that the last one is in the very middle.
        if self.digits() == 2 && area.width > 3 && area.width % 2 == 1 {
            end -= 1;
        }
        Position::new(area.x + end - 1, area.y + (area.height - 1) / 2)
    }

    /// Where two neighbours meet: in the gap between them if there is one, and else at the edge of
    /// the upper or left one.
    pub(super) fn between(&self, cell: Cell, neighbour: Cell) -> Position {
        let one = self.area_of(cell);
        let other = self.area_of(neighbour);
        let mut position = self.centre_of(cell);
        if one.x != other.x {
            position.x = one.x.max(other.x) - 1;
        }
        if one.y != other.y {
            position.y = one.y.max(other.y) - 1;
        }
        position
    }

    /// How many characters a value may take.
    pub(super) fn digits(&self) -> u16 {
        if self.rules.size() <= LARGEST_ONE_DIGIT_SIZE {
            1
        } else {
            2
        }
    }

    /// Whether the tiles may be painted half a row higher than their characters. A tile of four
    /// rows has no middle row, and raising it brings its value into its middle. A tile of two rows
    /// cannot be raised, since its pencil marks need both.
    pub(super) fn can_raise_tiles(&self) -> bool {
        self.scale.column_gaps == Gaps::Boxes && self.scale.height == 4 && self.digits() == 1
    }

    fn x_of(&self, column: usize) -> u16 {
        let gaps = gaps_before(column, self.scale.column_gaps, self.rules.box_width());
        let mut x = self.margins.left + column as u16 * self.scale.width + gaps;
        if self.rules.has_separate_grids() {
            let grids_before = column / self.rules.size();
            x += grids_before as u16 * GAP_BETWEEN_GRIDS;
        }
        x
    }

    fn y_of(&self, row: usize) -> u16 {
        let gaps = gaps_before(row, self.scale.row_gaps, self.rules.box_height());
        let mut y = self.margins.top + row as u16 * self.scale.height + gaps;
        // A line is kept free above the board, for raised tiles or for the top underline.
        if self.can_raise_tiles() || self.scale.is_underlined {
            y += 1;
        }
        y
    }
}

/// How many gaps come before the row, or the column, with this index.
fn gaps_before(index: usize, gaps: Gaps, cells_per_box: usize) -> u16 {
    match gaps {
        Gaps::None => 0,
        Gaps::Boxes => (index / cells_per_box) as u16,
        Gaps::Seams => index as u16,
        Gaps::All => index as u16 + 1,
    }
}

/// The size of the gap after the last row or column.
fn outer_gap(gaps: Gaps) -> u16 {
    match gaps {
        Gaps::None | Gaps::Boxes | Gaps::Seams => 0,
        Gaps::All => 1,
    }
}
