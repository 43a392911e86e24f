//! Where a board lies, and its layers.
//!
//! The sizes of ornaments are given in cells, so that they scale with their board.

use super::drawings::{self, Layer};
use super::margins::gap_before;
use super::{Area, Colour, Inks, Path, Pen, Point, Shape, Text, Weight};
use super::{arrowheads, badges, cages, corners, grid_lines, ground, lines, outside, twins};
use crate::puzzle::{Candidate, Cell, Feature, Rulebook};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Medium {
    /// Lengths are in points, and can be any size.
    Paper,
    /// Lengths are in pixels. A line is sharp only if it covers whole pixels, so lines run through
    /// the middles of pixels and have odd widths.
    Pixels,
}

pub(crate) struct Frame<'a> {
    pub(crate) rules: &'a Rulebook,
    pub(crate) inks: &'a Inks,
    pub(crate) medium: Medium,
    /// The corner of the grid, inside any margins. Among pixels, this is the middle of one.
    pub(crate) top_left: Point,
    /// The side of a cell. Among pixels, this is a whole number.
    pub(crate) side: f32,
}

/// Measuring.
impl Frame<'_> {
    /// A length of so many cells.
    pub(crate) fn length(&self, cells: f32) -> f32 {
        match self.medium {
            Medium::Paper => self.side * cells,
            Medium::Pixels => (self.side * cells).round(),
        }
    }

    /// A pen for level and upright lines that is about `width` cells wide.
    pub(crate) fn sharp_pen(&self, width: f32, colour: Colour) -> Pen {
        const THINNEST_ON_PAPER: f32 = 0.35;
        let wanted = self.side * width;
        match self.medium {
            Medium::Paper => Pen::new(wanted.max(THINNEST_ON_PAPER), colour),
            Medium::Pixels => Pen::new((wanted / 2.0).floor() * 2.0 + 1.0, colour),
        }
    }

    /// A pen for slanted and curved lines that is `width` cells wide.
    pub(crate) fn pen(&self, width: f32, colour: Colour) -> Pen {
        let thinnest = self.sharp_pen(0.0, colour).width;
        Pen::new((self.side * width).max(thinnest), colour)
    }

    /// The top left corner of the cell at a row and a column of the whole board.
    pub(crate) fn corner_at(&self, (row, column): (usize, usize)) -> Point {
        let gap = self.length(gap_before(**self.rules, column));
        self.top_left + Point::new(column as f32 * self.side + gap, row as f32 * self.side)
    }

    /// The point that lies so many cells right of and below the grid's top left corner. Among
    /// pixels, it is the middle of one.
    pub(crate) fn point_at(&self, place: Point) -> Point {
        self.top_left + Point::new(self.length(place.x), self.length(place.y))
    }

    pub(crate) fn area_of(&self, cell: Cell) -> Area {
        Area::square(self.corner_at(self.rules.drawn_at(cell)), self.side)
    }

    /// The point so many cells right of and below a cell's top left corner.
    pub(crate) fn point_in(&self, cell: Cell, across: f32, down: f32) -> Point {
        self.area_of(cell).top_left() + Point::new(across, down) * self.side
    }

    pub(crate) fn centre(&self, cell: Cell) -> Point {
        self.point_in(cell, 0.5, 0.5)
    }
}

/// The layers.
impl Frame<'_> {
    pub(crate) fn ground(&self) -> Vec<Shape> {
        let mut shapes = ground::draw(self);
        shapes.extend(drawings::draw(self, Layer::Ground));
        shapes
    }

    pub(crate) fn structure(&self) -> Vec<Shape> {
        let mut shapes: Vec<Shape> = Vec::new();
        shapes.extend(badges::draw_figures(self));
        shapes.extend(grid_lines::draw_thin(self));
        shapes.extend(drawings::draw(self, Layer::Structure));
        shapes.extend(lines::draw(self));
        shapes.extend(grid_lines::draw_thick(self));
        shapes.extend(cages::draw(self));
        shapes
    }

    /// The dots, signs and other clues. They go on top of any outline that would cross them.
    pub(crate) fn badges(&self) -> Vec<Shape> {
        let mut shapes = drawings::draw(self, Layer::Badges);
        shapes.extend(lines::draw_signs(self));
        shapes.extend(badges::draw_on_edges(self));
        shapes.extend(arrowheads::draw(self));
        shapes.extend(twins::draw_labels(self));
        shapes.extend(corners::draw(self));
        shapes.extend(outside::draw(self));
        shapes
    }

    /// A line round a feature's clue, if that stands on a corner or outside the grid.
    pub(crate) fn path_round_clue(&self, feature: &Feature) -> Option<Path> {
        let on_corner = corners::path_round(self, feature);
        on_corner.or_else(|| outside::path_round(self, feature))
    }

    /// A value in the middle of its cell. A given is bold.
    pub(crate) fn value(&self, Candidate { cell, value }: Candidate, weight: Weight) -> Text {
        let colour = match weight {
            Weight::Bold => self.inks.given,
            Weight::Regular => self.inks.entry,
        };
        self.large_text(cell, value, colour).with_weight(weight)
    }

    /// Text in the place and the size of a value.
    pub(crate) fn large_text(&self, cell: Cell, text: impl ToString, colour: Colour) -> Text {
        const ONE_DIGIT_SIZE: f32 = 0.66;
        const TWO_DIGIT_SIZE: f32 = 0.58;
        /// Among cages, a value has to stay clear of the sum.
        const SIZE_AMONG_CAGES: f32 = 0.58;
        let size = if self.rules.size() > 9 {
            TWO_DIGIT_SIZE
        } else if self.rules.has_cages() {
            SIZE_AMONG_CAGES
        } else {
            ONE_DIGIT_SIZE
        };
        Text::centred(self.centre(cell), text, self.side * size, colour)
    }
}
