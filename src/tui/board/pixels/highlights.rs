//! The states of cells: a fill under the rules' ornaments, and an outline over them.
//!
//! A state that picks out single cells is an opaque tile, so it looks the same on every ground. The
//! tile leaves the rim of its cell free, where a window or a diagonal still shows.

use super::Stage;
use crate::puzzle::Cell;
use crate::scene::{Colour, Path, Shape};
use crate::tui::board::state::{CellState, ShownCell};
use crate::tui::theme::Role;

const TILE_INSET: f32 = 0.1;
const TILE_RADIUS: f32 = 0.14;
const CORNER_RADIUS: f32 = 0.1;

pub(super) fn draw_fills(stage: &Stage) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for shown in stage.cells {
        let area = stage.frame.area_of(shown.cell);
        for veil in veils(stage, shown) {
            shapes.push(Shape::rectangle(area, veil));
        }
        if let Some(colour) = tile_colour(stage, shown) {
            shapes.push(Shape::fill(tile_of(stage, shown.cell), colour));
        }
    }
    shapes
}

pub(super) fn tile_of(stage: &Stage, cell: Cell) -> Path {
    stage.frame.outline(&[cell], TILE_INSET, TILE_RADIUS)
}

/// The colours that lie over a whole cell, and let its ground show through.
fn veils(stage: &Stage, shown: &ShownCell) -> Vec<Colour> {
    let colours = stage.colours;
    let picture = stage.picture;
    let mut veils: Vec<Colour> = Vec::new();
    if let Some(paint) = shown.paint {
        veils.push(
            colours
                .inks
                .cell
                .mixed(colours.of_paint(paint), 45)
                .with_opacity(88),
        );
    }
    if picture.selection.contains(&shown.cell) {
        veils.push(colours.of(Role::Equal).with_opacity(28));
    } else if shown.is_cursor {
        veils.push(colours.of(Role::Cursor).with_opacity(14));
    } else if picture.hint_area.contains(&shown.cell) {
        veils.push(colours.of(Role::Hint).with_opacity(13));
    } else if shown.state == CellState::Peer {
        veils.push(colours.of(Role::Equal).with_opacity(11));
    }
    if shown.glow > 0 {
        veils.push(colours.of(Role::Good).with_opacity(shown.glow as u8));
    }
    veils
}

fn tile_colour(stage: &Stage, shown: &ShownCell) -> Option<Colour> {
    let (role, percent) = match shown.state {
        CellState::Fault => (Role::Bad, 30),
        CellState::Target if !stage.shows_marks_of(shown) => (Role::Cursor, 30),
        CellState::Evidence if !stage.shows_marks_of(shown) => (Role::Hint, 36),
        CellState::SameValue if !shown.is_cursor => (Role::Cursor, 28),
        CellState::Open => (Role::Good, 22),
        CellState::Partner => (Role::Equal, 26),
        _ => return None,
    };
    Some(stage.colours.cell_tinted(role, percent))
}

pub(super) fn draw_outlines(stage: &Stage) -> Vec<Shape> {
    const SELECTION_WIDTH: f32 = 0.055;
    const CURSOR_WIDTH: f32 = 0.07;
    const CURSOR_INSET: f32 = 0.02;
    let frame = stage.frame;
    let picture = stage.picture;
    let mut shapes: Vec<Shape> = Vec::new();

    if !picture.selection.is_empty() {
        let colour = stage
            .colours
            .of(Role::Equal)
            .mixed(stage.colours.of(Role::Text), 25);
        let outline = frame.outline(picture.selection, SELECTION_WIDTH, CORNER_RADIUS);
        shapes.push(frame.sharp_pen(SELECTION_WIDTH, colour).stroke(outline));
    }
    if let Some(cursor) = picture.cursor {
        shapes.extend(cage_around(stage, cursor));
        let pen = frame.sharp_pen(CURSOR_WIDTH, stage.colours.cursor_line());
        shapes.push(pen.stroke(frame.outline(&[cursor], CURSOR_INSET, CORNER_RADIUS)));
    }
    shapes
}

/// The cursor's cage gets a solid line, since the panel speaks of it.
fn cage_around(stage: &Stage, cursor: Cell) -> Option<Shape> {
    const WIDTH: f32 = 0.016;
    if stage.picture.shows_hint() {
        return None;
    }
    let mut features = stage.frame.rules.features().iter();
    let cage = features.find(|feature| feature.is_cage() && feature.cells.contains(&cursor))?;
    let pen = stage.frame.sharp_pen(WIDTH, stage.colours.cursor_line());
    Some(pen.stroke(stage.frame.cage_path(cage)?))
}
