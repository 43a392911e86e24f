//! Pairs of areas that are shaded alike and bear the same letter.
//!
//! An area in one piece whose twin is a shifted copy has its letter once. In any other pair, each
//! cell has the letter and a number, which say what it matches.

use std::collections::BTreeMap;

use super::{Corner, Frame, Point, Shape, Text};
use crate::puzzle::rule::Ornament;
use crate::puzzle::{Cell, Feature};

const EDGE_INSET: f32 = 0.04;
const EDGE_WIDTH: f32 = 0.03;

fn pairs<'a>(frame: &Frame<'a>) -> impl Iterator<Item = &'a Feature> + use<'a> {
    let features = frame.rules.features().iter();
    features.filter(|feature| feature.rule.ornament == Ornament::Twins)
}

/// The corners are square, where a window's are round.
pub(super) fn draw_shading(frame: &Frame) -> Vec<Shape> {
    // The first tone is left to the windows.
    let tones = frame.inks.windows[1..].iter().cycle();
    let mut fills: Vec<Shape> = Vec::new();
    let mut edges: Vec<Shape> = Vec::new();
    for (pair, tone) in pairs(frame).zip(tones) {
        for area in pair.twins() {
            let outline = frame.outline(area, EDGE_INSET, 0.0);
            fills.push(Shape::fill(outline.clone(), tone.fill));
            edges.push(frame.sharp_pen(EDGE_WIDTH, tone.edge).stroke(outline));
        }
    }
    [fills, edges].concat()
}

/// The text in the top right corner of each cell that has one.
pub(super) fn labels(frame: &Frame) -> BTreeMap<Cell, String> {
    let letters = ('A'..='Z').chain('a'..='z').cycle();
    let mut labels: BTreeMap<Cell, String> = BTreeMap::new();
    for (pair, letter) in pairs(frame).zip(letters) {
        let is_plain = is_shifted_copy(frame, pair);
        for area in pair.twins() {
            if is_plain {
                let cell = top_right_cell(frame, area);
                labels.entry(cell).or_default().push(letter);
                continue;
            }
            for (number, &cell) in (1..).zip(area) {
                *labels.entry(cell).or_default() += &format!("{letter}{number}");
            }
        }
    }
    labels
}

fn is_shifted_copy(frame: &Frame, pair: &Feature) -> bool {
    let [first, second] = pair.twins();
    let shift_at = |index: usize| {
        let (row, column) = frame.rules.drawn_at(first[index]);
        let (twin_row, twin_column) = frame.rules.drawn_at(second[index]);
        (twin_row.wrapping_sub(row), twin_column.wrapping_sub(column))
    };
    frame.rules.are_connected(first) && (0..first.len()).all(|index| shift_at(index) == shift_at(0))
}

/// The last cell of an area's first row.
fn top_right_cell(frame: &Frame, area: &[Cell]) -> Cell {
    let rank = |cell: &Cell| {
        let (row, column) = frame.rules.drawn_at(*cell);
        (row, std::cmp::Reverse(column))
    };
    area.iter().copied().min_by_key(rank).unwrap_or_default()
}

pub(super) fn draw_labels(frame: &Frame) -> Vec<Shape> {
    const LARGEST: f32 = 0.24;
    const MOST_WIDTH: f32 = 0.6;
    /// A capital is a little wider than a digit, in ems.
    const CHARACTER_WIDTH: f32 = 0.66;
    const INSET: f32 = 0.09;
    let mut shapes: Vec<Shape> = Vec::new();
    for (cell, label) in labels(frame) {
        let width_in_ems = CHARACTER_WIDTH * label.len() as f32;
        let size = LARGEST.min(MOST_WIDTH / width_in_ems);
        let right = 1.0 - INSET - frame.clearance_at(cell, Corner::TopRight);
        let baseline = INSET + size * Text::DIGIT_HEIGHT;
        let start: Point = frame.point_in(cell, right - size * width_in_ems, baseline);
        let text = Text::starting_at(start, label, frame.side * size, frame.inks.badge);
        shapes.push(text.bold().into());
    }
    shapes
}
