//! Where a board's cells and lines fall, in characters from its top left corner.

use ratatui::layout::Rect;

use crate::puzzle::{Cell, Rules};

/// The characters of one cell, and whether lines part all cells or only the boxes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Scale {
    pub(in crate::tui) width: u16,
    pub(in crate::tui) height: u16,
    pub(in crate::tui) is_ruled: bool,
}

impl Scale {
    /// The largest first.
    pub(super) fn choices(rules: Rules) -> impl Iterator<Item = Self> + Clone {
        let choices: &[(u16, u16, bool)] = match rules.size() {
            ..=9 => &[(7, 3, true), (7, 3, false), (5, 1, true), (3, 1, true), (5, 1, false), (3, 1, false)],
            _ => &[(12, 4, true), (8, 3, true), (8, 2, true), (6, 1, true), (4, 1, true), (4, 1, false), (3, 1, false)],
        };
        choices.iter().map(|&(width, height, is_ruled)| Self { width, height, is_ruled })
    }
}

pub(in crate::tui) struct Geometry {
    pub(super) rules: Rules,
    pub(super) scale: Scale,
}

impl Geometry {
    pub(super) fn new(rules: Rules, scale: Scale) -> Self {
        Self { rules, scale }
    }

    fn start(&self, index: usize, length: u16, per_box: usize) -> u16 {
        let lines = 1 + if self.scale.is_ruled { index } else { index / per_box };
        index as u16 * length + lines as u16
    }

    pub(super) fn x_of(&self, column: usize) -> u16 {
        let apart = if self.rules.stands_apart() { (column / self.rules.size()) as u16 * 3 } else { 0 };
        self.start(column, self.scale.width, self.rules.box_width()) + apart
    }

    pub(super) fn y_of(&self, row: usize) -> u16 {
        self.start(row, self.scale.height, self.rules.box_height())
    }

    pub(super) fn width(&self) -> u16 {
        self.x_of(self.rules.extent().1 - 1) + self.scale.width + 1
    }

    pub(super) fn height(&self) -> u16 {
        self.y_of(self.rules.extent().0 - 1) + self.scale.height + 1
    }

    pub(super) fn area_of(&self, cell: Cell) -> Rect {
        let (row, column) = self.rules.drawn_at(cell);
        Rect::new(self.x_of(column), self.y_of(row), self.scale.width, self.scale.height)
    }

    /// How many characters a value may take.
    pub(super) fn digits(&self) -> usize {
        if self.rules.size() > 9 { 2 } else { 1 }
    }

    /// The column of a cell just after its value.
    pub(super) fn value_end(&self) -> usize {
        (usize::from(self.scale.width) + self.digits()) / 2
    }
}
