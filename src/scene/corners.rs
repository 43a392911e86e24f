//! Values in a circle, on the corner that four cells share.

use super::{Frame, Path, Point, Shape, Text};
use crate::puzzle::rule::Ornament;
use crate::puzzle::{Cell, Feature};

const RADIUS: f32 = 0.275;
const LINE_WIDTH: f32 = 0.025;
/// How far along a side of the cell a label has to move to get clear of a circle.
const CLEARANCE: f32 = 0.23;

pub(super) fn clues<'a>(frame: &Frame<'a>) -> impl Iterator<Item = &'a Feature> + use<'a> {
    let features = frame.rules.features().iter();
    features.filter(|feature| feature.rule.ornament == Ornament::Corner)
}

/// A clue's cells are in reading order.
fn centre_of(frame: &Frame, clue: &Feature) -> Point {
    frame.point_in(clue.cells[0], 1.0, 1.0)
}

pub(super) fn draw(frame: &Frame) -> Vec<Shape> {
    let clues: Vec<&Feature> = clues(frame).collect();
    let mut shapes: Vec<Shape> = Vec::new();
    for on_corner in clues.chunk_by(|a, b| a.cells == b.cells) {
        let centre = centre_of(frame, on_corner[0]);
        let circle = Path::circle(centre, frame.side * RADIUS);
        shapes.push(Shape::fill(circle.clone(), frame.inks.cell));
        shapes.push(frame.pen(LINE_WIDTH, frame.inks.badge).stroke(circle));
        shapes.extend(write_values(frame, centre, &values_of(on_corner)));
    }
    shapes
}

/// What the clues of one corner demand together: each value as often as any of them lists it.
fn values_of(clues: &[&Feature]) -> Vec<u16> {
    let count = |values: &[u16], value: u16| values.iter().filter(|&&one| one == value).count();
    let mut values: Vec<u16> = Vec::new();
    for clue in clues {
        for &value in &clue.numbers {
            if count(&values, value) < count(&clue.numbers, value) {
                values.push(value);
            }
        }
    }
    values.sort_unstable();
    values
}

/// Up to two values make one row, and more make two.
fn write_values(frame: &Frame, centre: Point, values: &[u16]) -> Vec<Shape> {
    /// The space between two values of a row, and between the rows, in ems.
    const SPACE: f32 = 0.16;
    let per_row = values.len().div_ceil(2).max(2);
    let rows: Vec<&[u16]> = values.chunks(per_row).collect();
    let (largest, most_width): (f32, f32) = match rows.len() {
        1 => (0.32, 0.44),
        _ => (0.25, 0.37),
    };
    let digits = values.last().map_or(1, |value| value.to_string().len());
    let pitch = digits as f32 * Text::DIGIT_WIDTH + SPACE;
    let size = frame.side * largest.min(most_width / (pitch * rows[0].len() as f32 - SPACE));

    let from_middle = |index: usize, count: usize| index as f32 - (count - 1) as f32 / 2.0;
    let mut shapes: Vec<Shape> = Vec::new();
    for (row_index, row) in rows.iter().enumerate() {
        let down = from_middle(row_index, rows.len()) * (Text::DIGIT_HEIGHT + SPACE);
        for (index, value) in row.iter().enumerate() {
            let across = from_middle(index, row.len()) * pitch;
            let place = centre + Point::new(across, down) * size;
            shapes.push(
                Text::centred(place, value, size, frame.inks.badge)
                    .bold()
                    .into(),
            );
        }
    }
    shapes
}

/// The line of a feature's circle, if it has one on a corner.
pub(super) fn path_round(frame: &Frame, feature: &Feature) -> Option<Path> {
    if feature.rule.ornament != Ornament::Corner {
        return None;
    }
    Some(Path::circle(centre_of(frame, feature), frame.side * RADIUS))
}

/// The corners of a cell that can have a label or a sign.
#[derive(Clone, Copy)]
pub(crate) enum Corner {
    TopLeft,
    TopRight,
    BottomRight,
}

impl Frame<'_> {
    /// How far a label in a cell's corner has to move along a side, in cells, to be clear of a circle
    /// there.
    pub(crate) fn clearance_at(&self, cell: Cell, corner: Corner) -> f32 {
        // The cell's place among the four round the circle, in reading order.
        let index = match corner {
            Corner::BottomRight => 0,
            Corner::TopRight => 2,
            Corner::TopLeft => 3,
        };
        if clues(self).any(|clue| clue.cells[index] == cell) {
            CLEARANCE
        } else {
            0.0
        }
    }
}
