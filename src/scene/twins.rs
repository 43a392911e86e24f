//! Areas that hold the same values, which are shaded alike and bear the same letter.
//!
//! Areas that are shifted copies, each in one piece, have their letter once. In any others, each cell
//! has the letter and a number, which say what it matches.

use std::collections::BTreeMap;

use super::{Corner, Frame, Point, Shape, Text};
use crate::puzzle::Cell;

const EDGE_INSET: f32 = 0.04;
const CORNER_RADIUS: f32 = 0.03;
const EDGE_WIDTH: f32 = 0.03;

/// The corners are sharp, where a window's are round.
pub(super) fn draw_shading(frame: &Frame) -> Vec<Shape> {
    // The first tone is left to the windows.
    let tones = frame.inks.windows[1..].iter().cycle();
    let mut fills: Vec<Shape> = Vec::new();
    let mut edges: Vec<Shape> = Vec::new();
    for (group, tone) in frame.rules.twin_groups().iter().zip(tones) {
        for area in &group.areas {
            let outline = frame.outline(area, EDGE_INSET, CORNER_RADIUS);
            fills.push(Shape::fill(outline.clone(), tone.fill));
            edges.push(frame.sharp_pen(EDGE_WIDTH, tone.edge).stroke(outline));
        }
    }
    [fills, edges].concat()
}

/// The text in the top right corner of each cell that has one.
pub(super) fn labels(frame: &Frame) -> BTreeMap<Cell, String> {
    let rules = **frame.rules;
    let mut labels: BTreeMap<Cell, String> = BTreeMap::new();
    for group in frame.rules.twin_groups() {
        let letter = group.letter;
        let is_plain = group.has_only_shifted_copies(rules) && rules.are_connected(&group.areas[0]);
        for area in &group.areas {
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
