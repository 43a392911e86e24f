//! The numbers of the rows and columns that are in view. Those of the cursor stand out.

use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::geometry::Geometry;
use super::scale::Gaps;
use crate::puzzle::Cell;
use crate::tui::board::Layout;
use crate::tui::canvas::Canvas;
use crate::tui::theme::{Role, Theme};

const ROW_NUMBER_WIDTH: u16 = 2;

/// A cell that is in view, with its place on the screen.
#[derive(Clone, Copy)]
pub(super) struct VisibleCell {
    pub(super) cell: Cell,
    pub(super) area: Rect,
    pub(super) centre: Position,
}

/// Where several grids share a row or a column, it gets the number of its first cell in view.
pub(super) fn draw(
    canvas: &mut Canvas,
    layout: &Layout,
    geometry: Geometry,
    visible_cells: &[VisibleCell],
    cursor: Option<Cell>,
) {
    let rules = geometry.rules;
    let cursor = cursor.map(|cursor| rules.drawn_at(cursor));
    let cursor_row = cursor.map(|(row, _)| row);
    let cursor_column = cursor.map(|(_, column)| column);
    let mut numbered_rows: Vec<usize> = Vec::new();
    let mut numbered_columns: Vec<usize> = Vec::new();

    for visible in visible_cells {
        let (row, column) = rules.drawn_at(visible.cell);
        let in_grid = rules.coordinates(visible.cell);
        if !numbered_rows.contains(&row) {
            numbered_rows.push(row);
            let place = Rect::new(layout.board.x, visible.centre.y, ROW_NUMBER_WIDTH, 1);
            let style = number_style(canvas.theme, row, cursor_row);
            canvas.write(place, &format!("{:>2}", in_grid.row + 1), style);
        }
        if !numbered_columns.contains(&column)
            && let Some(y) = line_for_column_number(layout, geometry, visible)
        {
            numbered_columns.push(column);
            let label = (in_grid.column + 1).to_string();
            let width = label.len() as u16;
            let place = Rect::new((visible.centre.x + 1).saturating_sub(width), y, width, 1);
            let style = number_style(canvas.theme, column, cursor_column);
            canvas.write(place, &label, style);
        }
    }
}

fn number_style(theme: &Theme, index: usize, cursor_index: Option<usize>) -> Style {
    if cursor_index == Some(index) {
        theme.ink(Role::Accent).bold()
    } else {
        theme.ink(Role::Faint)
    }
}

/// The line of the screen in which a cell can have its column's number.
///
/// Column numbers with no line of their own stand in the board's top or bottom margin. Only the
/// cells next to that line then have a place for them.
fn line_for_column_number(
    layout: &Layout,
    geometry: Geometry,
    visible: &VisibleCell,
) -> Option<u16> {
    if layout.has_numbers_line {
        return Some(layout.board.y);
    }
    let (row, _) = geometry.rules.drawn_at(visible.cell);
    let on_board = geometry.area_of(visible.cell);
    let is_in_last_row = on_board.bottom() + 1 == geometry.height();
    if geometry.scale.is_underlined && row == 0 {
        visible.area.y.checked_sub(1)
    } else if geometry.scale.row_gaps == Gaps::All && is_in_last_row {
        // The top border may hold the sums of cages.
        Some(visible.area.bottom())
    } else {
        None
    }
}
