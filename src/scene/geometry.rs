//! Points and rectangles, measured rightwards and downwards from the top left.

use std::ops::{Add, Mul, Sub};

/// A place, or the step from one place to another.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f32,
    pub(crate) y: f32,
}

impl Point {
    pub(crate) const fn new(x: f32, y: f32) -> Self {
        Self { x, y }
    }

    /// The point that lies `share` of the distance from this one to `other`.
    pub(crate) fn towards(self, other: Self, share: f32) -> Self {
        self + (other - self) * share
    }

    pub(crate) fn distance_to(self, other: Self) -> f32 {
        let step = other - self;
        (step.x * step.x + step.y * step.y).sqrt()
    }

    /// The step of length 1 towards `other`, or no step if the two are the same.
    pub(crate) fn direction_to(self, other: Self) -> Self {
        (other - self) * (1.0 / self.distance_to(other).max(f32::EPSILON))
    }

    /// This step after a quarter turn clockwise.
    pub(crate) fn turned_right(self) -> Self {
        Self::new(-self.y, self.x)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    pub(crate) width: f32,
    pub(crate) height: f32,
}

/// A rectangle, from its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Area {
    pub(crate) x: f32,
    pub(crate) y: f32,
    pub(crate) width: f32,
    pub(crate) height: f32,
}

impl Area {
    pub(crate) fn between(top_left: Point, bottom_right: Point) -> Self {
        Self {
            x: top_left.x,
            y: top_left.y,
            width: bottom_right.x - top_left.x,
            height: bottom_right.y - top_left.y,
        }
    }

    pub(crate) fn square(top_left: Point, side: f32) -> Self {
        Self::between(top_left, top_left + Point::new(side, side))
    }

    /// The smallest rectangle that holds all the points.
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut points = points.into_iter();
        let mut least = points.next().unwrap_or_default();
        let mut greatest = least;
        for point in points {
            least = Point::new(least.x.min(point.x), least.y.min(point.y));
            greatest = Point::new(greatest.x.max(point.x), greatest.y.max(point.y));
        }
        Self::between(least, greatest)
    }

    pub(crate) fn top_left(self) -> Point {
        Point::new(self.x, self.y)
    }

    pub(crate) fn bottom_right(self) -> Point {
        Point::new(self.x + self.width, self.y + self.height)
    }

    /// Clockwise from the top left.
    pub(crate) fn corners(self) -> [Point; 4] {
        let far = self.bottom_right();
        [
            self.top_left(),
            Point::new(far.x, self.y),
            far,
            Point::new(self.x, far.y),
        ]
    }

    /// Moves each side outwards by `margin`, or inwards if it is negative.
    pub(crate) fn grown(self, margin: f32) -> Self {
        let step = Point::new(margin, margin);
        Self::between(self.top_left() - step, self.bottom_right() + step)
    }

    pub(crate) fn moved_by(self, step: Point) -> Self {
        Self::between(self.top_left() + step, self.bottom_right() + step)
    }

    /// The part that lies in `other`, which this area must overlap.
    pub(crate) fn within(self, other: Self) -> Self {
        let far = self.bottom_right();
        let other_far = other.bottom_right();
        Self::between(
            Point::new(self.x.max(other.x), self.y.max(other.y)),
            Point::new(far.x.min(other_far.x), far.y.min(other_far.y)),
        )
    }

    pub(crate) fn contains(self, point: Point) -> bool {
        let far = self.bottom_right();
        (self.x..far.x).contains(&point.x) && (self.y..far.y).contains(&point.y)
    }

    pub(crate) fn overlaps(self, other: Self) -> bool {
        self.x < other.x + other.width
            && other.x < self.x + self.width
            && self.y < other.y + other.height
            && other.y < self.y + self.height
    }
}
