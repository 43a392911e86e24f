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
/// The widest label of a column is one such as "c16".
const COLUMN_LABEL_WIDTH: u16 = 3;

/// What a line between boxes holds where it has no sign.
const BARE_LINE: &str = " ▀─━";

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
            let position = Position::new(visible.centre.x, y);
            let style = number_style(canvas.theme, column, cursor_column);
            draw_column_number(
                canvas,
                layout,
                geometry,
                position,
                in_grid.column + 1,
                style,
            );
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
/// Column numbers with no line of their own stand in a line of the board that holds no cage's sum.
/// Only the cells next to that line then have a place for them.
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
    let line_above = visible.area.y.checked_sub(1);
    match geometry.scale.row_gaps {
        // The gap under the first row of boxes.
        Gaps::Boxes if row == geometry.rules.box_height() => line_above,
        // The bottom border.
        Gaps::All if on_board.bottom() + 1 == geometry.height() => Some(visible.area.bottom()),
        // The free line above the first row.
        Gaps::None if row == 0 && on_board.y == 1 => line_above,
        _ => None,
    }
}

/// Writes a column's number so that it ends at `last`.
fn draw_column_number(
    canvas: &mut Canvas,
    layout: &Layout,
    geometry: Geometry,
    last: Position,
    number: usize,
    style: Style,
) {
    let mut label = number.to_string();
    let mut end = last.x + 1;
    let is_between_boxes = !layout.has_numbers_line && geometry.scale.row_gaps == Gaps::Boxes;
    if is_between_boxes {
        // Inside the board a bare number would pass for a clue.
        label.insert(0, 'c');
        let covered = canvas.buffer.cell(last);
        let would_hide_sign = covered.is_some_and(|covered| !BARE_LINE.contains(covered.symbol()));
        if would_hide_sign {
            end -= 1;
        }
    }
    let x = end.saturating_sub(label.len() as u16);
    canvas.write(Rect::new(x, last.y, COLUMN_LABEL_WIDTH, 1), &label, style);
}
