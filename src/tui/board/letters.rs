//! The letters of grids that overlap, in the blanks beside them.

use ratatui::buffer::Buffer;

use super::geometry::Geometry;
use super::ornaments::put;
use crate::puzzle::Cell;
use crate::tui::theme::{Role, Theme};

/// Each stands halfway along a side that has a blank next to it, and points at its grid.
pub(super) fn draw(buffer: &mut Buffer, theme: &Theme, geometry: &Geometry) {
    let (rules, ink) = (geometry.rules, theme.ink(Role::Accent));
    for (grid, letter) in (0..rules.grid_count())
        .zip('A'..)
        .filter(|_| rules.grid_count() > 1)
    {
        let open_side = |column: usize, across: isize| -> Option<Cell> {
            let is_on_the_board = rules.origins()[grid]
                .1
                .checked_add_signed(column as isize + across)?
                < rules.extent().1;
            let edge = (0..rules.size()).filter_map(|row| rules.cell(grid, row, column));
            let open: Vec<Cell> = edge
                .filter(|&cell| rules.beside(cell, (0, across)).is_none())
                .collect();
            open.get(open.len().checked_sub(1)? / 2)
                .copied()
                .filter(|_| is_on_the_board)
        };
        if let Some(cell) = open_side(0, -1) {
            let place = (geometry.area_of(cell).x - 3, geometry.centre_of(cell).1);
            put(buffer, place, &format!("{letter}›"), ink);
        } else if let Some(cell) = open_side(rules.size() - 1, 1) {
            let place = (
                geometry.area_of(cell).right() + 1,
                geometry.centre_of(cell).1,
            );
            put(buffer, place, &format!("‹{letter}"), ink);
        }
    }
}
