//! A board on a page, with its caption.

use crate::puzzle::rule::Ornament;
use crate::puzzle::{Grid, Rulebook};
use crate::scene::{
    Area, Colour, Frame, Inks, Margins, MarkGrid, Medium, Point, Shape, Text, Weight, size_in_cells,
};

/// The height kept for the caption above a board, in points.
pub(super) const CAPTION_HEIGHT: f32 = 18.0;

/// The side of a cell, in points, when the board and its caption are fitted into `area`.
pub(super) fn cell_side(rules: &Rulebook, area: Area) -> f32 {
    const MAX_SIDE: f32 = 54.0;
    let cells = size_in_cells(rules);
    let by_width = area.width / cells.width;
    let by_height = (area.height - CAPTION_HEIGHT) / cells.height;
    by_width.min(by_height).min(MAX_SIDE)
}

/// Draws the board at the top of `area`, centred from left to right. Of `values`, the clues of
/// `puzzle` are bold.
pub(super) fn draw(
    caption: &str,
    puzzle: &Grid,
    values: &Grid,
    area: Area,
    inks: &Inks,
) -> Vec<Shape> {
    let rules = puzzle.rulebook();
    let side = cell_side(rules, area);
    let width = side * size_in_cells(rules).width;
    let corner = Point::new(area.x + (area.width - width) / 2.0, area.y + CAPTION_HEIGHT);
    let frame = Frame {
        rules,
        inks,
        medium: Medium::Paper,
        top_left: corner + Margins::of(rules).before_grid() * side,
        side,
    };
    let mut shapes: Vec<Shape> = vec![draw_caption(caption, corner, width)];
    shapes.extend(frame.ground());
    shapes.extend(frame.structure());
    shapes.extend(frame.badges());
    shapes.extend(draw_given_candidates(&frame, values));
    for filled in values.filled() {
        let weight = if puzzle.has(filled) {
            Weight::Bold
        } else {
            Weight::Regular
        };
        shapes.push(frame.value(filled, weight).into());
    }
    shapes
}

/// A long caption gets smaller type, so that it is no wider than the board.
fn draw_caption(caption: &str, board_top_left: Point, board_width: f32) -> Shape {
    const MAX_FONT_SIZE: f32 = 11.0;
    const BASELINE_ABOVE_BOARD: f32 = 6.0;
    // Letters average a little over half an em.
    const LETTER_WIDTH: f32 = 0.54;
    let fitting_size = board_width / (caption.chars().count() as f32 * LETTER_WIDTH);
    let start = board_top_left - Point::new(0.0, BASELINE_ABOVE_BOARD);
    Text::starting_at(
        start,
        caption,
        fitting_size.min(MAX_FONT_SIZE),
        Colour::BLACK,
    )
    .into()
}

/// The values that the setter allows in empty cells.
fn draw_given_candidates(frame: &Frame, values: &Grid) -> Vec<Shape> {
    let mark_grid = MarkGrid::new(frame);
    let mut shapes: Vec<Shape> = Vec::new();
    for feature in frame.rules.features() {
        if feature.rule.ornament != Ornament::Label || values.get(feature.cells[0]).is_some() {
            continue;
        }
        let cell = feature.cells[0];
        for value in frame.rules.domain(cell).iter() {
            shapes.push(mark_grid.mark(cell.with(value), frame.inks.given).into());
        }
    }
    shapes
}
