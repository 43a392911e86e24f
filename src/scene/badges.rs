//! The small ornaments: figures behind a value, and dots, signs and letters between two cells.

use super::{Frame, Path, Point, Shape, Text};
use crate::puzzle::Feature;
use crate::puzzle::rule::{Badge, Figure, Ornament};

const LINE_WIDTH: f32 = 0.035;

pub(super) fn draw_figures(frame: &Frame) -> Vec<Shape> {
    const DISC_RADIUS: f32 = 0.38;
    const SQUARE_INSET: f32 = 0.14;
    let colour = frame.inks.figure;
    let mut shapes: Vec<Shape> = Vec::new();
    for feature in frame.rules.features() {
        match feature.rule.ornament {
            Ornament::Frame(Figure::Disc) => {
                let centre = frame.centre(feature.cells[0]);
                shapes.push(Shape::disc(centre, frame.side * DISC_RADIUS, colour));
            }
            Ornament::Frame(Figure::Square) => {
                let cell = frame.area_of(feature.cells[0]);
                shapes.push(Shape::rectangle(
                    cell.grown(-frame.length(SQUARE_INSET)),
                    colour,
                ));
            }
            _ => {}
        }
    }
    shapes
}

pub(super) fn draw_on_edges(frame: &Frame) -> Vec<Shape> {
    /// Badges on one edge stand this far apart along it.
    const SPACING: f32 = 0.3;
    let mut badges: Vec<(&Feature, Badge, Point)> = Vec::new();
    for feature in frame.rules.features() {
        if let Ornament::Edge(badge) = feature.rule.ornament {
            let first = frame.centre(feature.cells[0]);
            let middle = first.towards(frame.centre(feature.cells[1]), 0.5);
            badges.push((feature, badge, middle));
        }
    }

    let mut shapes: Vec<Shape> = Vec::new();
    for (index, &(feature, badge, middle)) in badges.iter().enumerate() {
        let count_here = |others: &[(&Feature, Badge, Point)]| {
            others.iter().filter(|other| other.2 == middle).count() as f32
        };
        let steps_from_middle =
            (count_here(&badges[..index]) - count_here(&badges[index + 1..])) / 2.0;
        let earlier_cell = feature.cells[0].min(feature.cells[1]);
        let along_edge = frame
            .centre(earlier_cell)
            .direction_to(middle)
            .turned_right();
        let centre = middle + along_edge * (frame.side * SPACING * steps_from_middle);
        shapes.extend(match badge {
            Badge::Hollow | Badge::Solid => dot(frame, feature, badge, centre),
            Badge::Less => less_than(frame, feature, centre),
            Badge::Numeral => numeral(frame, feature, centre),
        });
    }
    shapes
}

/// A dot with an unusual number is larger, and has the number in it.
fn dot(frame: &Frame, dot: &Feature, badge: Badge, centre: Point) -> Vec<Shape> {
    const RADIUS: f32 = 0.11;
    const RADIUS_WITH_NUMBER: f32 = 0.15;
    const NUMBER_SIZE: f32 = 0.22;
    let inks = frame.inks;
    let (inside, number_colour) = if badge == Badge::Solid {
        (inks.badge, inks.cell)
    } else {
        (inks.cell, inks.badge)
    };
    let radius = match dot.number() {
        Some(_) => RADIUS_WITH_NUMBER,
        None => RADIUS,
    };
    let circle = Path::circle(centre, frame.side * radius);
    let mut shapes = vec![
        Shape::fill(circle.clone(), inside),
        frame.pen(LINE_WIDTH, inks.badge).stroke(circle),
    ];
    if let Some(number) = dot.number() {
        let text = Text::centred(centre, number, frame.side * NUMBER_SIZE, number_colour);
        shapes.push(text.bold().into());
    }
    shapes
}

/// A chevron that points at the sign's first cell, which holds the lesser value. Its rim breaks
/// the grid's line.
fn less_than(frame: &Frame, sign: &Feature, centre: Point) -> Vec<Shape> {
    const LENGTH: f32 = 0.15;
    const WIDTH: f32 = 0.04;
    const CLEARING_RADIUS: f32 = 0.13;
    let direction = frame
        .centre(sign.cells[1])
        .direction_to(frame.centre(sign.cells[0]));
    let length = frame.side * LENGTH;
    let chevron = Path::chevron(centre + direction * (length / 2.0), direction, length);
    vec![
        Shape::disc(centre, frame.side * CLEARING_RADIUS, frame.inks.cell),
        frame.pen(WIDTH, frame.inks.badge).stroke(chevron),
    ]
}

/// V for a sum of 5, X for 10, and any other sum in digits.
fn numeral(frame: &Frame, feature: &Feature, centre: Point) -> Vec<Shape> {
    const SIZE: f32 = 0.3;
    const CLEARING_RADIUS: f32 = 0.16;
    let text = match feature.number() {
        None => return Vec::new(),
        Some(5) => "V".to_owned(),
        Some(10) => "X".to_owned(),
        Some(sum) => sum.to_string(),
    };
    vec![
        Shape::disc(centre, frame.side * CLEARING_RADIUS, frame.inks.cell),
        Text::centred(centre, text, frame.side * SIZE, frame.inks.badge)
            .bold()
            .into(),
    ]
}
