//! What every layer of a board is drawn from.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::geometry::Geometry;
use super::scale::{Gaps, Scale};
use crate::puzzle::{Cell, Rulebook};
use crate::tui::board::Picture;
use crate::tui::board::features::has_badges;
use crate::tui::board::state::{ShownCell, shown_cells};
use crate::tui::theme::{Role, Theme};

/// A picture, with the theme and the geometry that it is drawn in.
pub(super) struct Scene<'a> {
    pub(super) picture: &'a Picture<'a>,
    pub(super) rules: &'a Rulebook,
    pub(super) theme: &'a Theme,
    pub(super) geometry: Geometry,
    /// Every cell, by its index.
    pub(super) cells: Vec<ShownCell>,
    /// Whether the tiles are painted half a row higher than their characters.
    pub(super) has_raised_tiles: bool,
}

impl<'a> Scene<'a> {
    pub(super) fn new(picture: &'a Picture, theme: &'a Theme, geometry: Geometry) -> Self {
        let has_raised_tiles = geometry.can_raise_tiles() && theme.has_tints();
        Self {
            picture,
            rules: picture.grid.rulebook(),
            theme,
            geometry,
            cells: shown_cells(picture),
            has_raised_tiles,
        }
    }

    pub(super) fn scale(&self) -> Scale {
        self.geometry.scale
    }

    pub(super) fn is_filled(&self, cell: Cell) -> bool {
        self.cells[cell.index()].value.is_some()
    }

    /// The ink for writing in a cell. Only one ink can be read on the cursor's colour.
    pub(super) fn ink_in(&self, shown: &ShownCell, role: Role) -> Style {
        if shown.is_cursor {
            self.theme.ink(Role::CursorText)
        } else {
            self.theme.ink(role)
        }
    }

    /// The rectangle of a cell's colour, in columns and half rows.
    pub(super) fn tile_of(&self, cell: Cell) -> Rect {
        let area = self.geometry.coloured_area_of(cell);
        let mut tile = Rect::new(area.x, 2 * area.y, area.width, 2 * area.height);
        if self.has_raised_tiles {
            tile.y -= 1;
        }
        tile
    }

    /// Whether a position in a cell lies in the columns that are kept for a large digit.
    pub(super) fn is_kept_for_large_digit(&self, cell: Cell, position: Position) -> bool {
        let scale = self.scale();
        let from_centre = position.x.abs_diff(self.geometry.centre_of(cell).x);
        scale.is_tall() && self.is_filled(cell) && from_centre <= scale.height / 2
    }

    /// Whether dots and signs have to share their rows with pencil marks.
    pub(super) fn badges_crowd_marks(&self) -> bool {
        let scale = self.scale();
        scale.row_gaps == Gaps::Boxes && !scale.is_underlined && has_badges(self.rules)
    }
}

/// Writes text from a position onwards. What falls outside the buffer is dropped.
pub(super) fn write_at(buffer: &mut Buffer, position: Position, text: &str, style: Style) {
    if buffer.area.contains(position) {
        buffer.set_string(position.x, position.y, text, style);
    }
}
