//! Shaded cells with arrowheads at their sides, which point from the higher value to the lower.

use super::{Frame, Path, Point, Shape};
use crate::puzzle::rule::{Figure, Ornament};
use crate::puzzle::{Cell, Feature};

/// The arrowheads lie between these distances from the middle of their cell.
const NEAREST: f32 = 0.37;
const FURTHEST: f32 = 0.45;
const HALF_SPAN: f32 = 0.13;
const LINE_WIDTH: f32 = 0.04;

pub(super) fn features<'a>(frame: &Frame<'a>) -> impl Iterator<Item = &'a Feature> + use<'a> {
    frame.rules.features().iter().filter(|feature| {
        matches!(
            feature.rule.ornament,
            Ornament::Frame(Figure::Inwards | Figure::Outwards)
        )
    })
}

pub(super) fn draw_shading(frame: &Frame) -> Vec<Shape> {
    const PERCENT_OF_FIGURE: u16 = 65;
    let colour = frame.inks.cell.mixed(frame.inks.figure, PERCENT_OF_FIGURE);
    features(frame)
        .map(|feature| Shape::rectangle(frame.area_of(feature.cells[0]), colour))
        .collect()
}

pub(super) fn draw(frame: &Frame) -> Vec<Shape> {
    let pen = frame.pen(LINE_WIDTH, frame.inks.cage_line);
    let mut shapes: Vec<Shape> = Vec::new();
    for feature in features(frame) {
        let is_alike = |cell: Cell| {
            features(frame).any(|other| other.rule == feature.rule && other.cells[0] == cell)
        };
        for neighbour in frame.rules.neighbours(feature.cells[0]) {
            if !is_alike(neighbour) {
                shapes.push(pen.stroke(arrowhead(frame, feature, neighbour)));
            }
        }
    }
    shapes
}

fn arrowhead(frame: &Frame, feature: &Feature, neighbour: Cell) -> Path {
    let centre = frame.centre(feature.cells[0]);
    let step: Point = frame.centre(neighbour) - centre;
    let (base, tip) = match feature.rule.ornament {
        Ornament::Frame(Figure::Inwards) => (FURTHEST, NEAREST),
        _ => (NEAREST, FURTHEST),
    };
    let base = centre + step * base;
    let sideways = step.turned_right() * HALF_SPAN;
    Path::through([base + sideways, centre + step * tip, base - sideways])
}
