//! What a page is made of: shapes in greys, measured in points from the top left.

/// A shade from 0 for black to 1 for white.
pub(super) type Grey = f32;

pub(super) const BLACK: Grey = 0.0;
pub(super) const WHITE: Grey = 1.0;

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f32,
    pub(super) y: f32,
}

impl Point {
    pub(super) fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// The point that lies `share` of the distance from this one to `other`.
    pub(super) fn towards(self, other: Self, share: f32) -> Self {
        Self {
            x: self.x + (other.x - self.x) * share,
            y: self.y + (other.y - self.y) * share,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) width: f32,
    pub(super) height: f32,
}

/// A rectangle, from its top left corner.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub(super) x: f32,
    pub(super) y: f32,
    pub(super) width: f32,
    pub(super) height: f32,
}

impl Area {
    pub(super) fn square(top_left: Point, side: f32) -> Self {
        Self {
            x: top_left.x,
            y: top_left.y,
            width: side,
            height: side,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pen {
    pub(super) width: f32,
    pub(super) grey: Grey,
}

pub(super) enum Shape {
    /// A filled rectangle.
    Rectangle { area: Area, grey: Grey },
    /// A straight line with square ends.
    Line { from: Point, to: Point, pen: Pen },
    /// A line through the points, with round ends and corners. Two equal points make a disc.
    Path {
        points: Vec<Point>,
        pen: Pen,
        is_dashed: bool,
    },
    /// A cell's value. `anchor` is the middle of its baseline.
    Number {
        anchor: Point,
        font_size: f32,
        number: usize,
        is_bold: bool,
    },
    /// A line of text. `start` is the left end of its baseline.
    Text {
        start: Point,
        font_size: f32,
        text: String,
    },
}

/// The shapes are drawn in order, so a later one covers an earlier one.
pub(super) struct Page {
    pub(super) width: f32,
    pub(super) height: f32,
    pub(super) shapes: Vec<Shape>,
}
