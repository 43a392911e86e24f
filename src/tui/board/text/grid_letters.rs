//! The letters of grids that overlap, in the blanks beside them.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::scene::{Scene, write_at};
use crate::puzzle::{Cell, Rules};
use crate::tui::theme::Role;

/// The width of a letter with the mark that points at its grid.
const LABEL_WIDTH: u16 = 2;
/// The columns between a label and the cells of its grid.
const LABEL_GAP: u16 = 1;

#[derive(Clone, Copy)]
enum Side {
    Left,
    Right,
}

/// Writes each grid's letter in a blank to its left, or else in one to its right.
pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    let geometry = scene.geometry;
    let rules = geometry.rules;
    if rules.grid_count() == 1 {
        return;
    }
    let style = scene.theme.ink(Role::Accent);
    for (grid, letter) in (0..rules.grid_count()).zip('A'..) {
        if let Some(cell) = cell_beside_blank(rules, grid, Side::Left) {
            let x = geometry.area_of(cell).x - LABEL_GAP - LABEL_WIDTH;
            let position = Position::new(x, geometry.centre_of(cell).y);
            write_at(buffer, position, &format!("{letter}›"), style);
        } else if let Some(cell) = cell_beside_blank(rules, grid, Side::Right) {
            let x = geometry.area_of(cell).right() + LABEL_GAP;
            let position = Position::new(x, geometry.centre_of(cell).y);
            write_at(buffer, position, &format!("‹{letter}"), style);
        }
    }
}

/// The middle one of the cells on one side of a grid that have a blank of the board next to them.
fn cell_beside_blank(rules: Rules, grid: usize, side: Side) -> Option<Cell> {
    let (_, first_column) = rules.origins()[grid];
    let (_, board_columns) = rules.extent();
    let is_at_edge_of_board = match side {
        Side::Left => first_column == 0,
        Side::Right => first_column + rules.size() == board_columns,
    };
    if is_at_edge_of_board {
        return None;
    }

    let (column, outwards) = match side {
        Side::Left => (0, (0, -1)),
        Side::Right => (rules.size() - 1, (0, 1)),
    };
    let beside_blank: Vec<Cell> = (0..rules.size())
        .filter_map(|row| rules.cell(grid, row, column))
        .filter(|&cell| rules.cell_at_offset(cell, outwards).is_none())
        .collect();
    if beside_blank.is_empty() {
        return None;
    }
    Some(beside_blank[(beside_blank.len() - 1) / 2])
}
