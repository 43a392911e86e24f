//! Where a board lies on the page, and the simple shapes that its ornaments are made of.
//!
//! A length is in cells unless it is a coordinate of a [`Point`], so that an ornament scales with
//! its board.

use super::page::{Area, Grey, Pen, Point, Shape, WHITE};
use crate::puzzle::{Cell, Rulebook};

/// The width of arrows and comparison signs.
pub(super) const THIN_LINE: f32 = 0.04;

/// A vector of length 1 on the page.
#[derive(Clone, Copy)]
pub(super) struct Direction {
    pub(super) x: f32,
    pub(super) y: f32,
}

pub(super) struct Frame<'a> {
    pub(super) rules: &'a Rulebook,
    pub(super) top_left: Point,
    /// The side of a cell, in points.
    pub(super) side: f32,
}

impl Frame<'_> {
    /// The point so many cells right of and below a cell's centre. A board with ornaments has only
    /// one grid, so this need not allow for a gap between grids.
    pub(super) fn near_centre(&self, cell: Cell, across: f32, down: f32) -> Point {
        let (row, column) = self.rules.drawn_at(cell);
        Point {
            x: self.top_left.x + self.side * (column as f32 + 0.5 + across),
            y: self.top_left.y + self.side * (row as f32 + 0.5 + down),
        }
    }

    pub(super) fn centre(&self, cell: Cell) -> Point {
        self.near_centre(cell, 0.0, 0.0)
    }

    /// The point so many cells right of and below another.
    pub(super) fn shift(&self, point: Point, across: f32, down: f32) -> Point {
        Point {
            x: point.x + across * self.side,
            y: point.y + down * self.side,
        }
    }

    pub(super) fn direction(&self, from: Cell, to: Cell) -> Direction {
        let start = self.centre(from);
        let end = self.centre(to);
        let (x, y) = (end.x - start.x, end.y - start.y);
        // The lower bound avoids dividing by zero where a line names the same cell twice.
        let length = x.hypot(y).max(1.0);
        Direction {
            x: x / length,
            y: y / length,
        }
    }

    pub(super) fn path(&self, points: Vec<Point>, width: f32, grey: Grey) -> Shape {
        Shape::Path {
            points,
            pen: Pen {
                width: width * self.side,
                grey,
            },
            is_dashed: false,
        }
    }

    pub(super) fn disc(&self, centre: Point, diameter: f32, grey: Grey) -> Shape {
        self.path(vec![centre, centre], diameter, grey)
    }

    /// A line through the centres of `cells`. The last point is repeated, so that a single cell
    /// gives a disc.
    pub(super) fn path_through(&self, cells: &[Cell], width: f32, grey: Grey) -> Shape {
        let mut points: Vec<Point> = cells.iter().map(|&cell| self.centre(cell)).collect();
        if let Some(&last) = points.last() {
            points.push(last);
        }
        self.path(points, width, grey)
    }

    /// Two strokes that meet at `tip` like a `>`, pointing in `direction`.
    pub(super) fn chevron(
        &self,
        tip: Point,
        direction: Direction,
        length: f32,
        grey: Grey,
    ) -> Shape {
        // An arm goes this far to the side for each unit that it goes back.
        const SPREAD: f32 = 0.8;
        let Direction { x, y } = direction;
        let arm_end = |sideways: f32| {
            self.shift(
                tip,
                -(x + sideways * y) * length,
                -(y - sideways * x) * length,
            )
        };
        self.path(
            vec![arm_end(SPREAD), tip, arm_end(-SPREAD)],
            THIN_LINE,
            grey,
        )
    }

    /// Small type on a white background.
    pub(super) fn label(&self, top_left: Point, text: String) -> [Shape; 2] {
        const FONT_SIZE: f32 = 0.25;
        // These are shares of the font size.
        const CHARACTER_WIDTH: f32 = 0.58;
        const HEIGHT: f32 = 0.95;
        const BASELINE: f32 = 0.82;

        let font_size = self.side * FONT_SIZE;
        let area = Area {
            x: top_left.x,
            y: top_left.y,
            width: font_size * CHARACTER_WIDTH * text.len() as f32,
            height: font_size * HEIGHT,
        };
        let background = Shape::Rectangle { area, grey: WHITE };
        let text = Shape::Text {
            start: Point::new(top_left.x, top_left.y + font_size * BASELINE),
            font_size,
            text,
        };
        [background, text]
    }
}
