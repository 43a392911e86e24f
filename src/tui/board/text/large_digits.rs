//! The values 1 to 9, drawn large in box-drawing characters.
//!
//! A digit is a few strokes through a lattice of points, which are numbered as on a telephone:
//!
//! ```text
//! 1 2 3
//! 4 5 6
//! 7 8 9
//! ```

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::Style;

use super::box_drawing::{Arms, Weight};
use super::scale::Scale;
use crate::puzzle::Value;

/// The strokes of each digit. A stroke runs through its points in turn, and never slants.
const STROKES: [&[&[usize]]; 9] = [
    &[&[1, 2, 8], &[7, 9]],
    &[&[1, 3, 6, 4, 7, 9]],
    &[&[1, 3, 9, 7], &[5, 6]],
    &[&[1, 4, 6], &[3, 9]],
    &[&[3, 1, 4, 6, 9, 7]],
    &[&[3, 1, 7, 9, 6, 4]],
    &[&[1, 3, 9]],
    &[&[1, 3, 9, 7, 1], &[4, 6]],
    &[&[6, 4, 1, 3, 9, 7]],
];

/// The width and the height of the largest digits, in characters.
const MAX_SIZE: usize = 5;

/// The arms of each character of a digit, by row and column.
type Glyph = [[Arms; MAX_SIZE]; MAX_SIZE];

pub(super) fn draw(
    buffer: &mut Buffer,
    value: Value,
    centre: Position,
    scale: Scale,
    weight: Weight,
    style: Style,
) {
    let spacing: u16 = if scale.is_huge() { 2 } else { 1 };
    let left = centre.x - spacing;
    let top = centre.y - spacing;
    for (y, row) in (top..).zip(glyph_of(value, spacing.into())) {
        for (x, arms) in (left..).zip(row) {
            if !arms.is_empty() {
                buffer[(x, y)]
                    .set_char(arms.character(weight))
                    .set_style(style);
            }
        }
    }
}

/// `spacing` is the number of characters from one point of the lattice to the next.
fn glyph_of(value: Value, spacing: usize) -> Glyph {
    let row_and_column = |point: usize| ((point - 1) / 3 * spacing, (point - 1) % 3 * spacing);
    let mut glyph = Glyph::default();
    for stroke in STROKES[value.index()] {
        for ends in stroke.windows(2) {
            let (top, left) = row_and_column(ends[0].min(ends[1]));
            let (bottom, right) = row_and_column(ends[0].max(ends[1]));
            for column in left..right {
                glyph[top][column] |= Arms::RIGHT;
                glyph[top][column + 1] |= Arms::LEFT;
            }
            for row in top..bottom {
                glyph[row][left] |= Arms::DOWN;
                glyph[row + 1][left] |= Arms::UP;
            }
        }
    }
    glyph
}
