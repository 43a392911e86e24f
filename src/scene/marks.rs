//! Where the pencil marks stand in a cell. Each value has a place of its own, as on a keypad.

use super::{Area, Colour, Frame, Point, Text, cages};
use crate::puzzle::rule::Ornament;
use crate::puzzle::{Candidate, Cell, Rulebook};

/// The space between the marks and the sides of their cell, in cells.
const MARGIN: f32 = 0.08;
/// Cage lines and badges take more of a cell's rim.
const MARGIN_AMONG_ORNAMENTS: f32 = 0.13;
/// The marks begin this far down in a cell that has a cage's sum.
const TOP_UNDER_SUM: f32 = 0.29;
/// The share of its row that a mark's digits take.
const SHARE_OF_ROW: f32 = 0.68;
const SHARE_OF_ROW_UNDER_SUM: f32 = 0.8;

pub(crate) struct MarkGrid<'a> {
    frame: &'a Frame<'a>,
    keypad: Keypad,
    has_sum: Vec<bool>,
}

/// The arrangement of the marks, which is the same in every cell.
#[derive(Clone, Copy)]
struct Keypad {
    columns: usize,
    rows: usize,
    digits: usize,
    margin: f32,
}

impl Keypad {
    fn of(rules: &Rulebook) -> Self {
        let size = rules.size();
        let columns = (1..=size).find(|side| side * side >= size).unwrap_or(1);
        let has_ornaments_on_rim = rules
            .features()
            .iter()
            .any(|feature| matches!(feature.rule.ornament, Ornament::Outline | Ornament::Edge(_)));
        Self {
            columns,
            rows: size.div_ceil(columns),
            digits: size.to_string().len(),
            margin: if has_ornaments_on_rim {
                MARGIN_AMONG_ORNAMENTS
            } else {
                MARGIN
            },
        }
    }

    /// The size of a mark in cells, if the marks have `height` cells and take `share_of_row`.
    fn font_size(self, height: f32, share_of_row: f32) -> f32 {
        const LARGEST: f32 = 0.3;
        /// The space between two marks of a row, in ems.
        const SPACE: f32 = 0.22;
        let by_height = height / self.rows as f32 * share_of_row / Text::DIGIT_HEIGHT;
        let column_width = (1.0 - 2.0 * self.margin) / self.columns as f32;
        let by_width = column_width / (self.digits as f32 * Text::DIGIT_WIDTH + SPACE);
        by_height.min(by_width).min(LARGEST)
    }

    fn usual_font_size(self) -> f32 {
        self.font_size(1.0 - 2.0 * self.margin, SHARE_OF_ROW)
    }
}

impl<'a> MarkGrid<'a> {
    pub(crate) fn new(frame: &'a Frame<'a>) -> Self {
        let mut has_sum: Vec<bool> = vec![false; frame.rules.cell_count()];
        for cell in cages::cells_with_sums(frame) {
            has_sum[cell.index()] = true;
        }
        Self {
            frame,
            keypad: Keypad::of(frame.rules),
            has_sum,
        }
    }

    /// The font size of a puzzle's marks, in cells.
    pub(crate) fn font_size_in_cells(rules: &Rulebook) -> f32 {
        Keypad::of(rules).usual_font_size()
    }

    /// The part of its cell that belongs to a mark.
    pub(crate) fn area_of(&self, Candidate { cell, value }: Candidate) -> Area {
        let Keypad {
            columns,
            rows,
            margin,
            ..
        } = self.keypad;
        let top = self.top_in(cell);
        let width = (1.0 - 2.0 * margin) / columns as f32;
        let height = (1.0 - margin - top) / rows as f32;
        let across = margin + width * (value.index() % columns) as f32;
        let down = top + height * (value.index() / columns) as f32;
        Area::between(
            self.frame.point_in(cell, across, down),
            self.frame.point_in(cell, across + width, down + height),
        )
    }

    pub(crate) fn centre(&self, mark: Candidate) -> Point {
        let area = self.area_of(mark);
        area.top_left().towards(area.bottom_right(), 0.5)
    }

    pub(crate) fn mark(&self, mark: Candidate, colour: Colour) -> Text {
        let mut size = self.keypad.usual_font_size();
        if self.has_sum[mark.cell.index()] {
            let height = 1.0 - self.keypad.margin - TOP_UNDER_SUM;
            size = size.min(self.keypad.font_size(height, SHARE_OF_ROW_UNDER_SUM));
        }
        Text::centred(
            self.centre(mark),
            mark.value,
            self.frame.side * size,
            colour,
        )
    }

    fn top_in(&self, cell: Cell) -> f32 {
        if self.has_sum[cell.index()] {
            TOP_UNDER_SUM
        } else {
            self.keypad.margin
        }
    }
}
