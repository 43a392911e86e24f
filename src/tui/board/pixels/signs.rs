//! The signs that tell each state of a cell without its colour.

use std::f32::consts::TAU;

use super::Stage;
use super::colours::ink_on;
use super::highlights::tile_of;
use crate::game::Paint;
use crate::puzzle::Cell;
use crate::scene::{Area, Corner, Path, Point, Shape, Text};
use crate::tui::board::state::{CellState, ShownCell};
use crate::tui::theme::Role;

// Lengths are in cells, and places are measured from the top left corner of a cell.
const LINE_WIDTH: f32 = 0.03;

pub(super) fn draw(stage: &Stage) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for shown in stage.cells {
        shapes.extend(state_sign(stage, shown));
        if let Some(paint) = shown.paint {
            shapes.push(paint_sign_in_corner(stage, shown.cell, paint));
        }
    }
    shapes
}

fn state_sign(stage: &Stage, shown: &ShownCell) -> Vec<Shape> {
    let cell = shown.cell;
    let is_bare = shown.value.is_none() && shown.marks.is_empty() && shown.typed.is_none();
    let in_middle = |sign: &str, role: Role| {
        let text = stage.frame.large_text(cell, sign, stage.colours.of(role));
        vec![text.into()]
    };
    match shown.state {
        CellState::Fault => exclamation_mark(stage, cell),
        CellState::Target if is_bare => in_middle("?", Role::Accent),
        CellState::Evidence if !stage.shows_marks_of(shown) => vec![rim_of_tile(stage, cell)],
        CellState::SameValue if !shown.is_cursor => vec![underline(stage, cell)],
        CellState::Open if is_bare => in_middle("+", Role::Good),
        CellState::Partner => angle_brackets(stage, cell),
        _ => Vec::new(),
    }
}

fn exclamation_mark(stage: &Stage, cell: Cell) -> Vec<Shape> {
    const RADIUS: f32 = 0.13;
    const SIZE: f32 = 0.24;
    const ACROSS: f32 = 0.82;
    const DOWN: f32 = 0.18;
    let side = stage.frame.side;
    let clearance = stage.frame.clearance_at(cell, Corner::TopRight);
    let centre = stage.frame.point_in(cell, ACROSS, DOWN + clearance);
    let colour = stage.colours.of(Role::Bad);
    vec![
        Shape::disc(centre, side * RADIUS, colour),
        Text::centred(centre, '!', side * SIZE, ink_on(colour))
            .bold()
            .into(),
    ]
}

fn rim_of_tile(stage: &Stage, cell: Cell) -> Shape {
    let pen = stage.frame.sharp_pen(LINE_WIDTH, stage.colours.hint_line());
    pen.stroke(tile_of(stage, cell))
}

fn underline(stage: &Stage, cell: Cell) -> Shape {
    const LEFT: f32 = 0.32;
    const RIGHT: f32 = 0.68;
    const TOP: f32 = 0.795;
    const BOTTOM: f32 = 0.84;
    let frame = stage.frame;
    let bar = Area::between(
        frame.point_in(cell, LEFT, TOP),
        frame.point_in(cell, RIGHT, BOTTOM),
    );
    Shape::rectangle(bar, stage.colours.cursor_line())
}

fn angle_brackets(stage: &Stage, cell: Cell) -> Vec<Shape> {
    const REACH: f32 = 0.46;
    const LENGTH: f32 = 0.08;
    let frame = stage.frame;
    let pen = frame.pen(LINE_WIDTH, stage.colours.of(Role::Faint));
    let bracket = |direction: Point| {
        let tip = frame.centre(cell) + direction * (frame.side * REACH);
        pen.stroke(Path::chevron(tip, direction, frame.side * LENGTH))
    };
    vec![
        bracket(Point::new(-1.0, 0.0)),
        bracket(Point::new(1.0, 0.0)),
    ]
}

fn paint_sign_in_corner(stage: &Stage, cell: Cell, paint: Paint) -> Shape {
    const RADIUS: f32 = 0.075;
    const ACROSS_AND_DOWN: f32 = 0.89;
    let clearance = stage.frame.clearance_at(cell, Corner::BottomRight);
    let centre = stage
        .frame
        .point_in(cell, ACROSS_AND_DOWN, ACROSS_AND_DOWN - clearance);
    let path = paint_sign(paint, centre, stage.frame.side * RADIUS);
    Shape::fill(path, stage.colours.of(Role::Text))
}

/// A sign whose corners lie evenly round its centre.
struct Polygon {
    corner_count: usize,
    /// How far round from the top the first corner lies, in whole turns.
    first_turn: f32,
    /// How far out the corners lie, by turns, as shares of the radius.
    distances: [f32; 2],
}

const DIAMOND: Polygon = Polygon {
    corner_count: 4,
    first_turn: 0.0,
    distances: [1.2, 1.2],
};
const TRIANGLE: Polygon = Polygon {
    corner_count: 3,
    first_turn: 0.0,
    distances: [1.4, 1.4],
};
const SQUARE: Polygon = Polygon {
    corner_count: 4,
    first_turn: 0.125,
    distances: [1.25, 1.25],
};
const STAR: Polygon = Polygon {
    corner_count: 10,
    first_turn: 0.0,
    distances: [1.4, 0.8],
};

/// The sign of each of the player's colours, as on the text board.
const PAINT_SIGNS: [Polygon; Paint::COUNT] = [DIAMOND, TRIANGLE, SQUARE, STAR];

pub(super) fn paint_sign(paint: Paint, centre: Point, radius: f32) -> Path {
    let sign = &PAINT_SIGNS[paint.number() - 1];
    let mut corners: Vec<Point> = Vec::new();
    for index in 0..sign.corner_count {
        let angle = TAU * (sign.first_turn + index as f32 / sign.corner_count as f32);
        let distance = radius * sign.distances[index % 2];
        corners.push(centre + Point::new(angle.sin(), -angle.cos()) * distance);
    }
    Path::polygon(corners)
}
