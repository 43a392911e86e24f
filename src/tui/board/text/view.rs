//! The board that is played on: it scrolls after the cursor, and its cells can be clicked.

use ratatui::layout::{Position, Rect};

use super::coordinates::{self, VisibleCell};
use super::geometry::Geometry;
use super::layers::draw_board;
use super::marks::mark_offsets;
use crate::puzzle::{Cell, Value};
use crate::tui::board::viewport::offset_showing;
use crate::tui::board::{Layout, Picture};
use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::input::Input;
use crate::tui::theme::Role;

#[derive(Default)]
pub(in crate::tui::board) struct TextView {
    /// The position on the board that is at the top left corner of the view.
    offset: Position,
}

impl TextView {
    /// Returns the cells that are wholly in view.
    pub(in crate::tui::board) fn draw(
        &mut self,
        canvas: &mut Canvas,
        layout: &Layout,
        geometry: Geometry,
        picture: &Picture,
    ) -> Vec<Cell> {
        let view = view_in(layout, geometry);
        let followed = picture.cursor.or(picture.keep_in_view).unwrap_or_default();
        self.scroll_to(followed, geometry, view);
        draw_board(canvas, view, self.offset, geometry, picture);

        let visible: Vec<VisibleCell> = geometry
            .rules
            .cells()
            .filter_map(|cell| self.place_on_screen(cell, geometry, view))
            .collect();
        add_cell_targets(canvas, view, &visible);
        if let Some(offsets) = mark_offsets(geometry, picture.grid.rulebook()) {
            add_mark_targets(canvas, geometry, &visible, &offsets);
        }
        coordinates::draw(canvas, layout, geometry, &visible, picture.cursor);
        self.draw_scroll_arrows(canvas, layout, geometry);
        if let Some(at_cursor) = visible
            .iter()
            .find(|visible| Some(visible.cell) == picture.cursor)
        {
            canvas.rest_cursor_at(at_cursor.centre);
        }
        visible.iter().map(|visible| visible.cell).collect()
    }

    fn scroll_to(&mut self, cell: Cell, geometry: Geometry, view: Rect) {
        let area = geometry.area_of(cell);
        let columns = area.left()..area.right();
        let rows = area.top()..area.bottom();
        self.offset.x = offset_showing(columns, self.offset.x, view.width, geometry.width());
        self.offset.y = offset_showing(rows, self.offset.y, view.height, geometry.height());
    }

    /// Where a cell is on the screen, if all of it is in view.
    fn place_on_screen(&self, cell: Cell, geometry: Geometry, view: Rect) -> Option<VisibleCell> {
        let on_board = geometry.area_of(cell);
        let corner = self.screen_position(on_board.as_position(), view)?;
        let area = Rect::new(corner.x, corner.y, on_board.width, on_board.height);
        if area.intersection(view) != area {
            return None;
        }
        let centre = self.screen_position(geometry.centre_of(cell), view)?;
        Some(VisibleCell { cell, area, centre })
    }

    /// Returns `None` for a position that has scrolled off the top or the left of the screen.
    fn screen_position(&self, on_board: Position, view: Rect) -> Option<Position> {
        let x = (view.x + on_board.x).checked_sub(self.offset.x)?;
        let y = (view.y + on_board.y).checked_sub(self.offset.y)?;
        Some(Position { x, y })
    }

    /// Draws an arrow for each direction in which there is more of the board.
    fn draw_scroll_arrows(&self, canvas: &mut Canvas, layout: &Layout, geometry: Geometry) {
        let view = view_in(layout, geometry);
        let left = view.x.saturating_sub(1);
        if self.offset.y > 0 {
            draw_arrow(canvas, left, view.y, "↑");
        }
        if self.offset.y + view.height < geometry.height() {
            draw_arrow(canvas, left, view.y + view.height.saturating_sub(1), "↓");
        }
        if self.offset.x > 0 {
            draw_arrow(canvas, left, layout.board.y, "←");
        }
        if self.offset.x + view.width < geometry.width() {
            draw_arrow(canvas, view.right(), layout.board.y, "→");
        }
    }
}

/// The part of the screen that shows cells: the board without its numbers.
fn view_in(layout: &Layout, geometry: Geometry) -> Rect {
    let view = indented(layout.board, geometry.row_numbers_width().into());
    if layout.has_numbers_line {
        below(view, 1)
    } else {
        view
    }
}

fn draw_arrow(canvas: &mut Canvas, x: u16, y: u16, arrow: &str) {
    canvas.bold_text(Rect::new(x, y, 1, 1), arrow, Role::Accent);
}

/// Makes a click on a cell, or on the gap after it, mean that cell.
fn add_cell_targets(canvas: &mut Canvas, view: Rect, visible: &[VisibleCell]) {
    for &VisibleCell { cell, area, .. } in visible {
        let with_gap = Rect::new(area.x, area.y, area.width + 1, area.height + 1);
        canvas.on_click(with_gap.intersection(view), Input::Cell(cell));
    }
}

/// Makes a right click on the place of a pencil mark mean that mark.
fn add_mark_targets(
    canvas: &mut Canvas,
    geometry: Geometry,
    visible: &[VisibleCell],
    offsets: &[Position],
) {
    let width = if geometry.scale.is_tall() { 2 } else { 1 };
    for &VisibleCell { cell, area, .. } in visible {
        for (index, offset) in offsets.iter().enumerate() {
            let place = Rect::new(area.x + offset.x, area.y + offset.y, width, 1);
            let mark = cell.with(Value::from_index(index));
            canvas.on_right_click(place, Input::Mark(mark));
        }
    }
}
