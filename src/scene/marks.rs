//! Where the pencil marks stand in a cell. Each value has a place of its own, as on a keypad.

use super::{Area, Colour, Frame, Point, Text, arrowheads, cages, corners, twins};
use crate::puzzle::rule::Ornament;
use crate::puzzle::{Candidate, Rulebook};

/// The space between the marks and the sides of their cell, in cells.
const MARGIN: f32 = 0.08;
/// Cage lines and badges take more of a cell's rim.
const MARGIN_AMONG_ORNAMENTS: f32 = 0.13;
/// The marks begin this far down in a cell that has a cage's sum or another label.
const TOP_UNDER_LABEL: f32 = 0.29;
const MARGIN_AMONG_ARROWHEADS: f32 = 0.16;
/// The marks make way for a circle on a corner mostly sideways, where they have room to spare.
const MARGIN_BESIDE_CIRCLE: f32 = 0.2;
/// The share of its row that a mark's digits take.
const SHARE_OF_ROW: f32 = 0.68;
const SHARE_OF_CRAMPED_ROW: f32 = 0.8;

pub(crate) struct MarkGrid<'a> {
    frame: &'a Frame<'a>,
    keypad: Keypad,
    /// By cell.
    insets: Vec<Insets>,
}

/// The space between the marks and each side of their cell, in cells.
#[derive(Clone, Copy, PartialEq)]
struct Insets {
    left: f32,
    top: f32,
    right: f32,
    bottom: f32,
}

impl Insets {
    fn all(margin: f32) -> Self {
        Self {
            left: margin,
            top: margin,
            right: margin,
            bottom: margin,
        }
    }

    fn width_within(self) -> f32 {
        1.0 - (self.left + self.right)
    }

    fn height_within(self) -> f32 {
        1.0 - self.bottom - self.top
    }
}

/// How far the marks of each cell have to keep from its sides, to be clear of its ornaments.
fn insets_of_cells(frame: &Frame, margin: f32) -> Vec<Insets> {
    let mut insets: Vec<Insets> = vec![Insets::all(margin); frame.rules.cell_count()];
    for feature in arrowheads::features(frame) {
        insets[feature.cells[0].index()] = Insets::all(MARGIN_AMONG_ARROWHEADS);
    }
    for clue in corners::clues(frame) {
        let &[top_left, top_right, bottom_left, bottom_right] = &clue.cells[..] else {
            continue;
        };
        for cell in [top_left, bottom_left] {
            insets[cell.index()].right = MARGIN_BESIDE_CIRCLE;
        }
        for cell in [top_right, bottom_right] {
            insets[cell.index()].left = MARGIN_BESIDE_CIRCLE;
        }
        for cell in &clue.cells {
            let inset = &mut insets[cell.index()];
            inset.top = inset.top.max(MARGIN_AMONG_ORNAMENTS);
            inset.bottom = inset.bottom.max(MARGIN_AMONG_ORNAMENTS);
        }
    }
    for cell in cages::cells_with_sums(frame).chain(twins::labels(frame).into_keys()) {
        insets[cell.index()].top = TOP_UNDER_LABEL;
    }
    insets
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

    /// The size of a mark in cells, if the marks keep to `insets` and take `share_of_row`.
    fn font_size(self, insets: Insets, share_of_row: f32) -> f32 {
        const LARGEST: f32 = 0.3;
        /// The space between two marks of a row, in ems.
        const SPACE: f32 = 0.22;
        let row_height = insets.height_within() / self.rows as f32;
        let by_height = row_height * share_of_row / Text::DIGIT_HEIGHT;
        let column_width = insets.width_within() / self.columns as f32;
        let by_width = column_width / (self.digits as f32 * Text::DIGIT_WIDTH + SPACE);
        by_height.min(by_width).min(LARGEST)
    }

    fn usual_font_size(self) -> f32 {
        self.font_size(Insets::all(self.margin), SHARE_OF_ROW)
    }
}

impl<'a> MarkGrid<'a> {
    pub(crate) fn new(frame: &'a Frame<'a>) -> Self {
        let keypad = Keypad::of(frame.rules);
        Self {
            frame,
            keypad,
            insets: insets_of_cells(frame, keypad.margin),
        }
    }

    /// The font size of a puzzle's marks, in cells.
    pub(crate) fn font_size_in_cells(rules: &Rulebook) -> f32 {
        Keypad::of(rules).usual_font_size()
    }

    /// The part of its cell that belongs to a mark.
    pub(crate) fn area_of(&self, Candidate { cell, value }: Candidate) -> Area {
        let Keypad { columns, rows, .. } = self.keypad;
        let insets = self.insets[cell.index()];
        let width = insets.width_within() / columns as f32;
        let height = insets.height_within() / rows as f32;
        let across = insets.left + width * (value.index() % columns) as f32;
        let down = insets.top + height * (value.index() / columns) as f32;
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
        let cramped = self
            .keypad
            .font_size(self.insets[mark.cell.index()], SHARE_OF_CRAMPED_ROW);
        let size = self.keypad.usual_font_size().min(cramped);
        Text::centred(
            self.centre(mark),
            mark.value,
            self.frame.side * size,
            colour,
        )
    }
}
