//! The signs that tell each state of a cell without its colour.

use std::f32::consts::TAU;

use super::Stage;
use super::colours::ink_on;
use crate::game::Paint;
use crate::puzzle::Cell;
use crate::scene::{Area, Path, Point, Shape, Text};
use crate::tui::board::state::{CellState, ShownCell};
use crate::tui::theme::Role;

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
    let is_told_by_marks = stage.has_room_for_marks && !shown.marks.is_empty();
    let in_middle = |sign: &str, role: Role| {
        let text = stage.frame.large_text(cell, sign, stage.colours.of(role));
        vec![text.into()]
    };
    match shown.state {
        CellState::Fault => exclamation_mark(stage, cell),
        CellState::Target if is_bare => in_middle("?", Role::Accent),
        CellState::Evidence if !is_told_by_marks => vec![rim_of_tile(stage, cell)],
        CellState::SameValue if !shown.is_cursor => vec![underline(stage, cell)],
        CellState::Open if is_bare => in_middle("+", Role::Good),
        CellState::Partner => angle_brackets(stage, cell),
        _ => Vec::new(),
    }
}

fn exclamation_mark(stage: &Stage, cell: Cell) -> Vec<Shape> {
    const RADIUS: f32 = 0.13;
    const SIZE: f32 = 0.24;
    let side = stage.frame.side;
    let centre = stage.frame.point_in(cell, 0.82, 0.18);
    let colour = stage.colours.of(Role::Bad);
    vec![
        Shape::disc(centre, side * RADIUS, colour),
        Text::centred(centre, '!', side * SIZE, ink_on(colour))
            .bold()
            .into(),
    ]
}

fn rim_of_tile(stage: &Stage, cell: Cell) -> Shape {
    let pen = stage.frame.sharp_pen(0.03, stage.colours.hint_line());
    pen.stroke(stage.frame.outline(&[cell], 0.1, 0.14))
}

fn underline(stage: &Stage, cell: Cell) -> Shape {
    let frame = stage.frame;
    let bar = Area::between(
        frame.point_in(cell, 0.32, 0.795),
        frame.point_in(cell, 0.68, 0.84),
    );
    Shape::rectangle(bar, stage.colours.cursor_line())
}

fn angle_brackets(stage: &Stage, cell: Cell) -> Vec<Shape> {
    const REACH: f32 = 0.46;
    const LENGTH: f32 = 0.08;
    let frame = stage.frame;
    let pen = frame.pen(0.03, stage.colours.of(Role::Faint));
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
    let centre = stage.frame.point_in(cell, 0.89, 0.89);
    let path = paint_sign(paint, centre, stage.frame.side * RADIUS);
    Shape::fill(path, stage.colours.of(Role::Text))
}

/// The diamond, triangle, square or star that stands for one of the player's colours.
pub(super) fn paint_sign(paint: Paint, centre: Point, radius: f32) -> Path {
    /// Each sign's corners go round from the top, or from a part of a turn after it. They lie at
    /// these distances in turn, as shares of the radius.
    struct Figure {
        corners: usize,
        first_turn: f32,
        distances: [f32; 2],
    }
    let figure = |corners: usize, first_turn: f32, distances: [f32; 2]| Figure {
        corners,
        first_turn,
        distances,
    };
    let figure = match paint.number() {
        1 => figure(4, 0.0, [1.2, 1.2]),
        2 => figure(3, 0.0, [1.4, 1.4]),
        3 => figure(4, 0.125, [1.25, 1.25]),
        _ => figure(10, 0.0, [1.4, 0.8]),
    };
    Path::polygon((0..figure.corners).map(|corner| {
        let angle = TAU * (figure.first_turn + corner as f32 / figure.corners as f32);
        centre + Point::new(angle.sin(), -angle.cos()) * (radius * figure.distances[corner % 2])
    }))
}
