//! Cages: a dashed line inside the cells, with a gap at the top left for the sum.

use super::{Corner, Frame, Path, Point, Shape, Text};
use crate::puzzle::{Cell, Feature};

const INSET: f32 = 0.09;
/// A cage that overlaps another runs this much further inside.
const INSET_PER_DEPTH: f32 = 0.06;
const DEEPEST: usize = 3;
const CORNER_RADIUS: f32 = 0.05;
const LINE_WIDTH: f32 = 0.016;
const DASH: f32 = 0.085;
const GAP: f32 = 0.065;

const SUM_SIZE: f32 = 0.25;
/// How far the sum's top left corner lies from that of its cell.
const SUM_INSET: f32 = 0.07;
/// The space between the sum and the ends of the line.
const SUM_MARGIN: f32 = 0.04;

/// A cage as it lies among the others.
struct PlacedCage<'a> {
    cage: &'a Feature,
    inset: f32,
    sum: Option<Text>,
}

pub(super) fn draw(frame: &Frame) -> Vec<Shape> {
    let pen = frame
        .sharp_pen(LINE_WIDTH, frame.inks.cage_line)
        .dashed(frame.length(DASH), frame.length(GAP));
    let mut shapes: Vec<Shape> = Vec::new();
    for placed in place_all(frame) {
        shapes.push(pen.stroke(placed.path(frame)));
        shapes.extend(placed.sum.map(Shape::from));
    }
    shapes
}

/// The cells that have a sum in their corner.
pub(super) fn cells_with_sums<'a>(frame: &Frame<'a>) -> impl Iterator<Item = Cell> {
    let with_sums = cages(frame).filter(|cage| cage.number().is_some());
    with_sums.map(|cage| cage.cells[0])
}

fn cages<'a>(frame: &Frame<'a>) -> impl Iterator<Item = &'a Feature> + use<'a> {
    let features = frame.rules.features().iter();
    features.filter(|feature| feature.is_cage())
}

fn place_all<'a>(frame: &Frame<'a>) -> Vec<PlacedCage<'a>> {
    let cell_count = frame.rules.cell_count();
    let mut cages_over: Vec<usize> = vec![0; cell_count];
    // Where two cages begin in one cell, the second sum follows the first.
    let mut width_of_sums: Vec<f32> = vec![0.0; cell_count];

    let mut placed: Vec<PlacedCage> = Vec::new();
    for cage in cages(frame) {
        let depths = cage.cells.iter().map(|cell| cages_over[cell.index()]);
        let depth = depths.max().unwrap_or(0);
        for cell in &cage.cells {
            cages_over[cell.index()] = depth + 1;
        }

        let first = cage.cells[0];
        let indent = &mut width_of_sums[first.index()];
        let sum = cage
            .number()
            .map(|sum| sum_text(frame, first, *indent, sum));
        if let Some(sum) = &sum {
            *indent += sum.width_as_digits() + 2.0 * frame.side * SUM_MARGIN;
        }
        placed.push(PlacedCage {
            cage,
            inset: INSET + INSET_PER_DEPTH * depth.min(DEEPEST) as f32,
            sum,
        });
    }
    placed
}

fn sum_text(frame: &Frame, cell: Cell, indent: f32, sum: usize) -> Text {
    let size = frame.side * SUM_SIZE;
    let top_left = frame.point_in(
        cell,
        SUM_INSET + frame.clearance_at(cell, Corner::TopLeft),
        SUM_INSET,
    );
    let start = top_left + Point::new(indent, size * Text::DIGIT_HEIGHT);
    Text::starting_at(start, sum, size, frame.inks.cage_sum).bold()
}

impl PlacedCage<'_> {
    fn path(&self, frame: &Frame) -> Path {
        let radius = frame.side * CORNER_RADIUS;
        let mut path = Path::default();
        for (index, corners) in frame
            .border_loops(&self.cage.cells, self.inset)
            .iter()
            .enumerate()
        {
            match &self.sum {
                Some(sum) if index == 0 => {
                    let points = opened_for(sum, corners, frame.side * SUM_MARGIN);
                    path.append(Path::rounded_line(&points, radius));
                }
                _ => path.append(Path::rounded_polygon(corners, radius)),
            }
        }
        path
    }
}

/// The points of a loop that ends at its top left corner, with that corner left out for the sum.
fn opened_for(sum: &Text, corners: &[Point], margin: f32) -> Vec<Point> {
    let Some((top_left, others)) = corners.split_last() else {
        return Vec::new();
    };
    let after_sum = sum.anchor.x + sum.width_as_digits() + margin;
    let mut points: Vec<Point> = vec![Point::new(after_sum.min(others[0].x), top_left.y)];
    points.extend(others);
    points.push(Point::new(top_left.x, sum.anchor.y + margin));
    points
}

impl Frame<'_> {
    /// The course of a cage's line, for drawing over it. Any other feature gives `None`.
    pub(crate) fn cage_path(&self, cage: &Feature) -> Option<Path> {
        let placed = place_all(self);
        let wanted = placed.iter().find(|placed| placed.cage == cage)?;
        Some(wanted.path(self))
    }
}
