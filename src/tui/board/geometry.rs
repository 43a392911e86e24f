//! Where a board's cells and lines fall, in characters from its top left corner.

use ratatui::layout::Rect;

use crate::puzzle::rule::Ornament;
use crate::puzzle::{Cell, Rulebook, Rules};

/// Which cells a column, or a row, of characters stands between.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gaps {
    None,
    Boxes,
    /// And round the board.
    All,
}

/// The characters of one cell, and what stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale {
    pub(super) width: u16,
    pub(super) height: u16,
    pub(super) across: Gaps,
    pub(super) down: Gaps,
    /// With no row to spare for a line, the side of a character and its underline stand in for lines.
    pub(super) is_underlined: bool,
}

/// So many marks stand in a row in the cells of a ruled board.
pub(super) const MARKS_IN_A_ROW: u16 = 5;

pub(super) fn has_cages(rules: &Rulebook) -> bool {
    rules
        .features()
        .iter()
        .any(|feature| feature.rule.ornament == Ornament::Outline)
}

pub(super) fn has_badges(rules: &Rulebook) -> bool {
    rules
        .features()
        .iter()
        .any(|feature| matches!(feature.rule.ornament, Ornament::Edge(_)))
}

/// Whether dots and signs have to share their rows with marks.
pub(super) fn is_crowded(scale: Scale, rules: &Rulebook) -> bool {
    scale.down == Gaps::Boxes && !scale.is_underlined && has_badges(rules)
}

/// Whether cages or regions put lines where no box does.
pub(super) fn has_outlines(rules: &Rulebook) -> bool {
    !rules.has_boxes() || has_cages(rules)
}

impl Scale {
    pub(super) fn new(width: u16, height: u16, across: Gaps, down: Gaps) -> Self {
        Self {
            width,
            height,
            across,
            down,
            is_underlined: false,
        }
    }

    /// The largest first. Without tints, only lines can part the cells. `is_dense` gives up lines for marks.
    pub(super) fn choices(rules: &Rulebook, is_dense: bool, has_tints: bool) -> Vec<Self> {
        use Gaps::{All, Boxes, None};
        let has_badges = has_badges(rules);
        // Without tints, the boxes among cages need rows of their own.
        let needs_box_rows = has_cages(rules) && rules.has_boxes() && !has_tints;
        let two_rows = match (is_dense, has_outlines(rules) && !needs_box_rows) {
            (false, _) => (MARKS_IN_A_ROW, 1, All, All),
            (true, true) => (5, 2, All, None),
            (true, false) => (5, 2, All, Boxes),
        };
        let ruled = [(11, 5, All, All), (7, 3, All, All)];
        // Any smaller, and lines and signs between rows would be lost: it is better to scroll.
        let small = [(3, 1, All, All)];
        let tiles = [
            (3, 1, Boxes, Boxes),
            (2, 1, Boxes, Boxes),
            (2, 1, Boxes, None),
        ];
        let choices: Vec<(u16, u16, Gaps, Gaps)> =
            match (rules.size(), has_outlines(rules), has_badges) {
                (10.., false, false) => vec![
                    (12, 4, Boxes, Boxes),
                    (9, 3, Boxes, Boxes),
                    (8, 2, Boxes, Boxes),
                    (6, 2, Boxes, Boxes),
                    (4, 1, Boxes, Boxes),
                    (3, 1, Boxes, Boxes),
                ],
                (10.., ..) => vec![(8, 2, All, All), (4, 1, All, All), (3, 1, All, All)],
                _ if has_badges || needs_box_rows => {
                    [&ruled[..], &[(7, 2, All, All), two_rows], &small].concat()
                }
                (_, true, _) => [&ruled[..], &[(7, 3, All, None), two_rows], &small].concat(),
                _ if has_tints => [
                    &[
                        (11, 5, Boxes, Boxes),
                        (9, 4, Boxes, Boxes),
                        (7, 3, Boxes, Boxes),
                        (5, 2, Boxes, Boxes),
                    ][..],
                    &tiles,
                ]
                .concat(),
                _ => [&ruled[..], &[(7, 3, All, Boxes), two_rows], &tiles].concat(),
            };
        let scale = |(width, height, across, down): (u16, u16, Gaps, Gaps)| Self {
            is_underlined: has_outlines(rules) && across == All && down != All,
            ..Self::new(width, height, across, down)
        };
        choices.into_iter().map(scale).collect()
    }

    /// Whether each of nine marks has a place of its own.
    pub(super) fn holds_marks(self) -> bool {
        self.height > 1
    }
}

pub(super) struct Geometry {
    pub(super) rules: Rules,
    pub(super) scale: Scale,
}

impl Geometry {
    fn start(gaps: Gaps, index: usize, length: u16, per_box: usize) -> u16 {
        index as u16 * length + [0, index / per_box, index + 1][gaps as usize] as u16
    }

    pub(super) fn x_of(&self, column: usize) -> u16 {
        let apart = if self.rules.stands_apart() {
            (column / self.rules.size()) as u16 * 2
        } else {
            0
        };
        Self::start(
            self.scale.across,
            column,
            self.scale.width,
            self.rules.box_width(),
        ) + apart
    }

    /// Tiles of two or four rows keep one above, for the half row by which they rise to centre their values.
    /// Outlines that run under the cells keep one for the top line.
    pub(super) fn y_of(&self, row: usize) -> u16 {
        let Scale { height, down, .. } = self.scale;
        let lead = self.can_rise() || self.scale.is_underlined;
        Self::start(down, row, height, self.rules.box_height()) + u16::from(lead)
    }

    pub(super) fn can_rise(&self) -> bool {
        self.scale.across == Gaps::Boxes
            && (self.scale.height == 2 || self.scale.height == 4 && self.digits() == 1)
    }

    pub(super) fn width(&self) -> u16 {
        self.x_of(self.rules.extent().1 - 1)
            + self.scale.width
            + u16::from(self.scale.across == Gaps::All)
    }

    pub(super) fn height(&self) -> u16 {
        self.y_of(self.rules.extent().0 - 1)
            + self.scale.height
            + u16::from(self.scale.down == Gaps::All)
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

    /// Where the last digit of a cell's value stands.
    pub(super) fn centre_of(&self, cell: Cell) -> (u16, u16) {
        let area = self.area_of(cell);
        (
            area.x
                + (area.width + self.digits() as u16)
                    .div_ceil(2)
                    .min(area.width)
                - 1
                - u16::from(self.digits() == 2 && area.width % 2 == 1 && area.width > 3),
            area.y + (area.height - 1) / 2,
        )
    }

    /// How many characters a value may take.
    pub(super) fn digits(&self) -> usize {
        if self.rules.size() > 9 { 2 } else { 1 }
    }
}
