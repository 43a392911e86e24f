//! Lines and outlines, made of straight and curved segments.

use super::{Area, Point};

/// A cubic curve follows a quarter of a circle if its handles are this share of the radius long.
const CIRCLE_HANDLE: f32 = 0.5523;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Segment {
    MoveTo(Point),
    LineTo(Point),
    /// A cubic Bézier curve: two handles, and the end.
    CurveTo([Point; 3]),
    Close,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Path {
    pub(crate) segments: Vec<Segment>,
}

impl Path {
    /// Straight lines from each point to the next.
    pub(crate) fn through(points: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::default();
        for point in points {
            path.go_to(point);
        }
        path
    }

    pub(crate) fn polygon(corners: impl IntoIterator<Item = Point>) -> Self {
        let mut path = Self::through(corners);
        path.segments.push(Segment::Close);
        path
    }

    /// A polygon whose corners are cut off by arcs. `radius` is at most half of the shortest side.
    pub(crate) fn rounded_polygon(corners: &[Point], radius: f32) -> Self {
        let mut path = Self::default();
        for (index, &corner) in corners.iter().enumerate() {
            let previous = corners[(index + corners.len() - 1) % corners.len()];
            let next = corners[(index + 1) % corners.len()];
            path.turn_at(previous, corner, next, radius);
        }
        path.segments.push(Segment::Close);
        path
    }

    /// Like [`Self::through`], with the corners cut off by arcs.
    pub(crate) fn rounded_line(points: &[Point], radius: f32) -> Self {
        let mut path = Self::through(points.first().copied());
        for three in points.windows(3) {
            path.turn_at(three[0], three[1], three[2], radius);
        }
        if let [_, .., last] = points {
            path.go_to(*last);
        }
        path
    }

    pub(crate) fn rounded_rectangle(area: Area, radius: f32) -> Self {
        Self::rounded_polygon(&area.corners(), radius)
    }

    pub(crate) fn circle(centre: Point, radius: f32) -> Self {
        Self::rounded_rectangle(Area::square(centre, 0.0).grown(radius), radius)
    }

    /// Two strokes that meet at `tip` like a `>`, which points in `direction`.
    pub(crate) fn chevron(tip: Point, direction: Point, length: f32) -> Self {
        // An arm goes this far to the side for each unit that it goes back.
        const SPREAD: f32 = 0.8;
        let back = tip - direction * length;
        let sideways = direction.turned_right() * (length * SPREAD);
        Self::through([back + sideways, tip, back - sideways])
    }

    /// Adds the parts of `other`, without joining them to this path's.
    pub(crate) fn append(&mut self, other: Self) {
        self.segments.extend(other.segments);
    }

    /// A rectangle that holds the whole path.
    pub(super) fn bounds(&self) -> Area {
        let points = self.segments.iter().flat_map(|segment| match segment {
            Segment::MoveTo(point) | Segment::LineTo(point) => std::slice::from_ref(point),
            Segment::CurveTo(points) => points,
            Segment::Close => &[],
        });
        Area::around(points.copied())
    }

    pub(super) fn scale(&mut self, factor: f32) {
        for segment in &mut self.segments {
            match segment {
                Segment::MoveTo(point) | Segment::LineTo(point) => *point = *point * factor,
                Segment::CurveTo(points) => *points = points.map(|point| point * factor),
                Segment::Close => {}
            }
        }
    }

    fn go_to(&mut self, point: Point) {
        if self.segments.is_empty() {
            self.segments.push(Segment::MoveTo(point));
        } else {
            self.segments.push(Segment::LineTo(point));
        }
    }

    /// Goes up to `corner`, and round it towards `next`.
    fn turn_at(&mut self, previous: Point, corner: Point, next: Point, radius: f32) {
        let start = corner + corner.direction_to(previous) * radius;
        let end = corner + corner.direction_to(next) * radius;
        self.go_to(start);
        if radius > 0.0 {
            self.segments.push(Segment::CurveTo([
                start.towards(corner, CIRCLE_HANDLE),
                end.towards(corner, CIRCLE_HANDLE),
                end,
            ]));
        }
    }
}
