//! The numbers of the rows and columns that are in view. Those of the cursor stand out.
//!
//! On a board with clues outside the grid they read `r3` and `c3`, so that none is taken for a clue.
//! They also give way to the clues.

use ratatui::layout::{Margin, Position, Rect};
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
            let style = number_style(canvas.theme, row, cursor_row);
            if geometry.has_outside_clues {
                let label = format!("r{}", in_grid.row + 1);
                write_clear_of_clues(canvas, &row_places(layout, visible, &label), &label, style);
            } else {
                let place = Rect::new(layout.board.x, visible.centre.y, ROW_NUMBER_WIDTH, 1);
                canvas.write(place, &format!("{:>2}", in_grid.row + 1), style);
            }
        }
        if numbered_columns.contains(&column) {
            continue;
        }
        let style = number_style(canvas.theme, column, cursor_column);
        let label = column_label(layout, geometry, in_grid.column + 1);
        let width = label.len() as u16;
        let place_in =
            |y: u16| Rect::new((visible.centre.x + 1).saturating_sub(width), y, width, 1);
        if let Some(y) = line_for_column_number(layout, geometry, visible) {
            numbered_columns.push(column);
            canvas.write(place_in(y), &label, style);
        } else if let Some(y) = line_of_clues_beside(geometry, visible)
            && write_clear_of_clues(canvas, &[place_in(y)], &label, style)
        {
            numbered_columns.push(column);
        }
    }
}

/// Labels that have a line of their own leave the letter out if it would make them run together.
fn column_label(layout: &Layout, geometry: Geometry, number: usize) -> String {
    let is_crowded = layout.has_numbers_line && geometry.scale.width < geometry.digits() + 2;
    if geometry.has_outside_clues && !is_crowded {
        format!("c{number}")
    } else {
        number.to_string()
    }
}

/// The places for a row's label: level with the values, and then in each line below them.
fn row_places(layout: &Layout, visible: &VisibleCell, label: &str) -> Vec<Rect> {
    let lines = visible.centre.y..visible.area.bottom();
    let width = label.len() as u16;
    lines
        .map(|y| Rect::new(layout.board.x, y, width, 1))
        .collect()
}

/// Writes in the first place that is blank and has a blank at each end. Returns whether there was one.
fn write_clear_of_clues(canvas: &mut Canvas, places: &[Rect], label: &str, style: Style) -> bool {
    let is_clear = |place: &&Rect| {
        let with_ends = place.outer(Margin::new(1, 0)).intersection(canvas.area());
        let mut positions = with_ends.positions();
        positions.all(|position| canvas.buffer[position].symbol() == " ")
    };
    let Some(&place) = places.iter().find(is_clear) else {
        return false;
    };
    canvas.write(place, label, style);
    true
}

/// The line of clues just above a cell of the first row, or just below one of the last.
fn line_of_clues_beside(geometry: Geometry, visible: &VisibleCell) -> Option<u16> {
    if geometry.scale.row_gaps == Gaps::All {
        return None;
    }
    let (row, _) = geometry.rules.drawn_at(visible.cell);
    let (rows, _) = geometry.rules.extent();
    if row == 0 && (geometry.margins.top > 0 || geometry.scale.is_underlined) {
        visible.area.y.checked_sub(1)
    } else if row + 1 == rows && geometry.margins.bottom > 0 {
        Some(visible.area.bottom())
    } else {
        None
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
    let (rows, _) = geometry.rules.extent();
    let is_in_last_row = row + 1 == rows;
    if geometry.scale.is_underlined && row == 0 && !geometry.has_outside_clues {
        visible.area.y.checked_sub(1)
    } else if geometry.scale.row_gaps == Gaps::All && is_in_last_row {
        // The top border may hold the sums of cages.
        Some(visible.area.bottom())
    } else {
        None
    }
}
