//! Drawing a board with the renderer that suits the terminal, and the map of a board that scrolls.

use std::ops::Range;

use ratatui::layout::Rect;

use super::features::box_of;
use super::layout::Renderer;
use super::pixels::{self, PixelView};
use super::text::{self, TextView};
use super::{Layout, Picture};
use crate::puzzle::{Cell, Rules};
use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::theme::Role;

/// The view scrolls when the cursor comes within one part in so many of its edge.
const SCROLL_MARGIN_DIVISOR: u16 = 6;

/// The columns that one box takes on the map.
const MAP_BOX_WIDTH: usize = 2;

/// The part of a large board that is in view. It moves only as far as the cursor makes it.
#[derive(Default)]
pub(in crate::tui) struct Viewport {
    text: TextView,
    pixels: PixelView,
    /// The cells that were in view in the last frame. A board that does not scroll records none.
    cells_in_view: Vec<Cell>,
}

impl Viewport {
    pub(in crate::tui) fn draw(&mut self, canvas: &mut Canvas, layout: &Layout, picture: &Picture) {
        self.cells_in_view = match layout.renderer {
            Renderer::Text(geometry) => self.text.draw(canvas, layout, geometry, picture),
            Renderer::Pixels(metrics) => self.pixels.draw(canvas, layout.board, metrics, picture),
        };
        if !layout.scrolls {
            self.cells_in_view.clear();
        }
    }

    /// Draws a small map of the boxes, with those in view lit, if the board scrolls. Returns the
    /// area below the map.
    pub(in crate::tui) fn draw_map(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        rules: Rules,
        cursor: Cell,
    ) -> Rect {
        if self.cells_in_view.is_empty() {
            return area;
        }
        let place_of = |cell: Cell| {
            let (row, column) = box_of(rules, cell);
            indented(below(area, row), MAP_BOX_WIDTH * column)
        };
        for cell in rules.cells() {
            canvas.text(place_of(cell), "░░", Role::Faint);
        }
        for &cell in &self.cells_in_view {
            canvas.text(place_of(cell), "▓▓", Role::Text);
        }
        canvas.text(place_of(cursor), "██", Role::Accent);

        let (rows, _) = rules.extent();
        let map_height = rows / rules.box_height();
        below(area, map_height + 1)
    }
}

/// Draws a board that is only looked at, as large as the area allows.
pub(in crate::tui) fn draw_preview(canvas: &mut Canvas, area: Rect, picture: &Picture) {
    match canvas.character_size() {
        Some(character) => pixels::draw_preview(canvas, area, character, picture),
        None => text::draw_preview(canvas, area, picture),
    }
}

/// Along one axis, the offset nearest to the current one at which `span` is in view with a margin.
pub(super) fn offset_showing(
    span: Range<u16>,
    current: u16,
    view_length: u16,
    board_length: u16,
) -> u16 {
    let margin = view_length / SCROLL_MARGIN_DIVISOR;
    let last_to_show_start = span.start.saturating_sub(margin);
    let first_to_show_end = (span.end + margin).saturating_sub(view_length);
    let last_on_board = board_length.saturating_sub(view_length);
    current
        .min(last_to_show_start)
        .max(first_to_show_end)
        .min(last_on_board)
}
