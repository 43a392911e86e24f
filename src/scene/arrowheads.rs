//! Shaded cells with arrowheads at their sides, which point from the higher value to the lower.

use super::{Frame, Path, Point, Shape};
use crate::puzzle::rule::{Figure, Hue, Ornament};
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

/// The two kinds differ in shade, since a cell amid others of its kind has no arrowhead.
pub(super) fn draw_shading(frame: &Frame) -> Vec<Shape> {
    const PERCENT_OF_BLUE: u16 = 30;
    const PERCENT_OF_GREY: u16 = 78;
    let inks = frame.inks;
    let mut shapes: Vec<Shape> = Vec::new();
    for feature in features(frame) {
        let colour = match feature.rule.ornament {
            Ornament::Frame(Figure::Inwards) => {
                inks.cell.mixed(inks.of_line(Hue::Blue), PERCENT_OF_BLUE)
            }
            _ => inks.cell.mixed(inks.figure, PERCENT_OF_GREY),
        };
        shapes.push(Shape::rectangle(frame.area_of(feature.cells[0]), colour));
    }
    shapes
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
