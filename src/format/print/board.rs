//! A board as shapes.

use super::ornaments::{self, Frame};
use super::page::{Area, Shape};
use crate::puzzle::{Grid, HouseKind, Rules};

/// The height kept for the title above a board.
pub(super) const CAPTION: f32 = 18.0;

/// Grids that only touch are set half a cell apart.
fn gap(rules: Rules, column: usize) -> f32 {
    if rules.stands_apart() && column >= rules.size() {
        0.5
    } else {
        0.0
    }
}

/// The width and height of a board, in cells.
pub(super) fn extent(rules: Rules) -> (f32, f32) {
    let (rows, columns) = rules.extent();
    (columns as f32 + gap(rules, columns - 1), rows as f32)
}

pub(super) fn cell_side(rules: Rules, area: Area) -> f32 {
    const LARGEST: f32 = 54.0;
    let (columns, rows) = extent(rules);
    (area.width / columns)
        .min((area.height - CAPTION) / rows)
        .min(LARGEST)
}

pub(super) fn board(title: &str, puzzle: &Grid, entries: Option<&Grid>, area: Area) -> Vec<Shape> {
    let (rules, book) = (puzzle.rules(), puzzle.rulebook());
    let side = cell_side(rules, area);
    let width = side * extent(rules).0;
    let (left, top) = (area.x + (area.width - width) / 2.0, area.y + CAPTION);
    let corner = |(row, column): (usize, usize)| {
        (
            left + side * (column as f32 + gap(rules, column)),
            top + side * row as f32,
        )
    };
    // Helvetica's letters average about half an em.
    let size = (width / (title.len() as f32 * 0.52)).min(11.0);
    let mut shapes: Vec<Shape> = vec![Shape::Label {
        x: left,
        baseline: top - 6.0,
        size,
        text: title.to_owned(),
    }];

    for cell in rules.cells() {
        let (x, y) = corner(rules.drawn_at(cell));
        let area = Area {
            x,
            y,
            width: side,
            height: side,
        };
        shapes.extend(book.marking(cell).map(|kind| Shape::Patch {
            area,
            grey: if kind.is_block() { 0.8 } else { 0.9 },
        }));
        // A stroke as well, since a poor printer drops a light grey. It leaves the middle free for the value.
        for house in book.houses_of(cell) {
            let (start, slope) = match house.kind {
                HouseKind::Rising => (y + side, -1.0),
                HouseKind::Falling => (y, 1.0),
                _ => continue,
            };
            let at = |part: f32| (x + side * part, start + side * part * slope);
            shapes.extend([(0.02, 0.22), (0.78, 0.98)].map(|(from, to)| Shape::Line {
                from: at(from),
                to: at(to),
                width: side / 24.0,
                grey: 0.35,
            }));
        }
    }
    let frame = Frame {
        rules: book,
        left,
        top,
        side,
    };
    shapes.extend(ornaments::under_the_values(&frame));
    for cell in rules.cells() {
        let (x, y) = corner(rules.drawn_at(cell));
        if let Some(value) = entries.unwrap_or(puzzle).get(cell) {
            let size = side * if rules.size() > 9 { 0.55 } else { 0.62 };
            let is_clue = puzzle.get(cell).is_some();
            shapes.push(Shape::Number {
                x: x + side / 2.0,
                baseline: y + side / 2.0 + size * 0.36,
                size,
                number: value.number(),
                is_clue,
            });
        }
    }

    // Regions have no pattern to help the eye, so the lines inside them step back.
    let grey = if book.has_boxes() { 0.0 } else { 0.45 };
    for &origin in rules.origins() {
        let ((x, y), length) = (corner(origin), side * rules.size() as f32);
        for line in 0..=rules.size() {
            let offset = side * line as f32;
            let width = |every: usize| {
                if line.is_multiple_of(if book.has_boxes() {
                    every
                } else {
                    rules.size()
                }) {
                    (side / 18.0).max(0.9)
                } else {
                    0.4
                }
            };
            shapes.push(Shape::Line {
                from: (x, y + offset),
                to: (x + length, y + offset),
                width: width(rules.box_height()),
                grey,
            });
            shapes.push(Shape::Line {
                from: (x + offset, y),
                to: (x + offset, y + length),
                width: width(rules.box_width()),
                grey,
            });
        }
    }
    shapes.extend(ornaments::over_the_lines(&frame));
    shapes
}
