//! The letters of grids that overlap, in the blanks beside them.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::scene::{Scene, write_at};
use crate::tui::board::features::{Side, cell_beside_blank};
use crate::tui::theme::Role;

/// The width of a letter with the mark that points at its grid.
const LABEL_WIDTH: u16 = 2;
/// The columns between a label and the cells of its grid.
const LABEL_GAP: u16 = 1;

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
