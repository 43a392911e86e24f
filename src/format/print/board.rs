//! A board as shapes: its caption, its shaded houses, its values and its lines.

use super::frame::Frame;
use super::ornaments;
use super::page::{Area, BLACK, Grey, Pen, Point, Shape, Size};
use crate::puzzle::{Cell, Grid, HouseKind, Rules};

/// The height kept for the caption above a board, in points.
pub(super) const CAPTION_HEIGHT: f32 = 18.0;

/// How far a column is moved to the right, in cells. Two grids that share no cell are set half a
/// cell apart.
fn gap_before(rules: Rules, column: usize) -> f32 {
    if rules.has_separate_grids() && column >= rules.size() {
        0.5
    } else {
        0.0
    }
}

pub(super) fn size_in_cells(rules: Rules) -> Size {
    let (rows, columns) = rules.extent();
    Size {
        width: columns as f32 + gap_before(rules, columns - 1),
        height: rows as f32,
    }
}

/// The side of a cell, in points, when the board and its caption are fitted into `area`.
pub(super) fn cell_side(rules: Rules, area: Area) -> f32 {
    const MAX_SIDE: f32 = 54.0;
    let cells = size_in_cells(rules);
    let by_width = area.width / cells.width;
    let by_height = (area.height - CAPTION_HEIGHT) / cells.height;
    by_width.min(by_height).min(MAX_SIDE)
}

/// Draws the board at the top of `area`, centred from left to right. Of `values`, the clues of
/// `puzzle` are bold.
pub(super) fn draw(caption: &str, puzzle: &Grid, values: &Grid, area: Area) -> Vec<Shape> {
    let rules = puzzle.rules();
    let side = cell_side(rules, area);
    let width = side * size_in_cells(rules).width;
    let frame = Frame {
        rules: puzzle.rulebook(),
        top_left: Point::new(area.x + (area.width - width) / 2.0, area.y + CAPTION_HEIGHT),
        side,
    };
    let mut shapes: Vec<Shape> = vec![draw_caption(caption, frame.top_left, width)];
    for cell in rules.cells() {
        mark_extra_houses(&mut shapes, &frame, cell);
    }
    shapes.extend(ornaments::draw_under_values(&frame));
    draw_values(&mut shapes, &frame, puzzle, values);
    for &origin in rules.origins() {
        draw_grid_lines(&mut shapes, &frame, corner_at(&frame, origin));
    }
    shapes.extend(ornaments::draw_over_grid_lines(&frame));
    shapes
}

/// The top left corner of the cell at a row and a column of the whole board.
fn corner_at(frame: &Frame, (row, column): (usize, usize)) -> Point {
    let across = column as f32 + gap_before(**frame.rules, column);
    frame.shift(frame.top_left, across, row as f32)
}

/// A long caption gets smaller type, so that it is no wider than the board.
fn draw_caption(caption: &str, board_top_left: Point, board_width: f32) -> Shape {
    const MAX_FONT_SIZE: f32 = 11.0;
    const BASELINE_ABOVE_BOARD: f32 = 6.0;
    // Helvetica's letters average about half an em.
    const LETTER_WIDTH: f32 = 0.52;
    let fitting_size = board_width / (caption.len() as f32 * LETTER_WIDTH);
    Shape::Text {
        start: Point::new(board_top_left.x, board_top_left.y - BASELINE_ABOVE_BOARD),
        font_size: fitting_size.min(MAX_FONT_SIZE),
        text: caption.to_owned(),
    }
}

/// Shades a cell that lies in a window or on a diagonal. A diagonal also gets strokes, since a poor
/// printer drops a light grey.
fn mark_extra_houses(shapes: &mut Vec<Shape>, frame: &Frame, cell: Cell) {
    const BLOCK_GREY: Grey = 0.8;
    const LINE_GREY: Grey = 0.9;
    let corner = corner_at(frame, frame.rules.drawn_at(cell));
    if let Some(kind) = frame.rules.shading(cell) {
        shapes.push(Shape::Rectangle {
            area: Area::square(corner, frame.side),
            grey: if kind.is_block() {
                BLOCK_GREY
            } else {
                LINE_GREY
            },
        });
    }
    for house in frame.rules.houses_of(cell) {
        match house.kind {
            HouseKind::Rising => {
                let bottom_left = Point::new(corner.x, corner.y + frame.side);
                shapes.extend(diagonal_strokes(frame, bottom_left, -1.0));
            }
            HouseKind::Falling => shapes.extend(diagonal_strokes(frame, corner, 1.0)),
            _ => {}
        }
    }
}

/// Two short strokes on a cell's diagonal, which leave its middle free for the value. The diagonal
/// starts at the left corner `start`, and goes down by `slope` for each unit across.
fn diagonal_strokes(frame: &Frame, start: Point, slope: f32) -> [Shape; 2] {
    // Each stroke runs from one share of the diagonal to another.
    const STROKES: [(f32, f32); 2] = [(0.02, 0.22), (0.78, 0.98)];
    const LINE_WIDTHS_PER_CELL: f32 = 24.0;
    let pen = Pen {
        width: frame.side / LINE_WIDTHS_PER_CELL,
        grey: 0.35,
    };
    STROKES.map(|(from, to)| Shape::Line {
        from: frame.shift(start, from, from * slope),
        to: frame.shift(start, to, to * slope),
        pen,
    })
}

fn draw_values(shapes: &mut Vec<Shape>, frame: &Frame, puzzle: &Grid, values: &Grid) {
    // The font size is a share of a cell's side, and the baseline a share of the font size.
    const ONE_DIGIT_FONT_SIZE: f32 = 0.62;
    const TWO_DIGIT_FONT_SIZE: f32 = 0.55;
    const BASELINE_BELOW_CENTRE: f32 = 0.36;
    let font_size = if frame.rules.size() > 9 {
        frame.side * TWO_DIGIT_FONT_SIZE
    } else {
        frame.side * ONE_DIGIT_FONT_SIZE
    };
    for cell in frame.rules.cells() {
        let Some(value) = values.get(cell) else {
            continue;
        };
        let corner = corner_at(frame, frame.rules.drawn_at(cell));
        let centre = frame.shift(corner, 0.5, 0.5);
        shapes.push(Shape::Number {
            anchor: Point::new(centre.x, centre.y + font_size * BASELINE_BELOW_CENTRE),
            font_size,
            number: value.number(),
            is_bold: puzzle.get(cell).is_some(),
        });
    }
}

/// The lines of the one grid whose top left corner is given.
fn draw_grid_lines(shapes: &mut Vec<Shape>, frame: &Frame, top_left: Point) {
    let rules = frame.rules;
    let Point { x: left, y: top } = top_left;
    let length = frame.side * rules.size() as f32;
    for line in 0..=rules.size() {
        let offset = frame.side * line as f32;
        shapes.push(Shape::Line {
            from: Point::new(left, top + offset),
            to: Point::new(left + length, top + offset),
            pen: grid_line_pen(frame, line, rules.box_height()),
        });
        shapes.push(Shape::Line {
            from: Point::new(left + offset, top),
            to: Point::new(left + offset, top + length),
            pen: grid_line_pen(frame, line, rules.box_width()),
        });
    }
}

/// The pen for line number `line`, in a direction in which a box spans `lines_per_box` cells.
fn grid_line_pen(frame: &Frame, line: usize, lines_per_box: usize) -> Pen {
    const THIN_WIDTH: f32 = 0.4;
    const MIN_THICK_WIDTH: f32 = 0.9;
    const THICK_WIDTHS_PER_CELL: f32 = 18.0;
    // Regions have no pattern to help the eye, so the grid's lines are lighter and let the outlines
    // stand out.
    const GREY_UNDER_REGIONS: Grey = 0.45;
    let has_boxes = frame.rules.has_boxes();
    let thick_every = if has_boxes {
        lines_per_box
    } else {
        frame.rules.size()
    };
    let width = if line.is_multiple_of(thick_every) {
        (frame.side / THICK_WIDTHS_PER_CELL).max(MIN_THICK_WIDTH)
    } else {
        THIN_WIDTH
    };
    let grey = if has_boxes { BLACK } else { GREY_UNDER_REGIONS };
    Pen { width, grey }
}
