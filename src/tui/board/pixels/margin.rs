//! What stands beside the cells: the numbers of the rows and columns, and the letters of grids.

use super::{Metrics, Stage};
use crate::puzzle::Cell;
use crate::scene::{Area, Point, Shape, Text};
use crate::tui::board::features::{Side, cell_beside_blank};
use crate::tui::theme::Role;

/// The margin is painted over a board that has scrolled under it.
pub(super) fn draw(stage: &Stage, metrics: Metrics, view: Area) -> Vec<Shape> {
    let background = stage.colours.of(Role::Background);
    let far = view.bottom_right();
    let top = Area::between(Point::default(), Point::new(far.x, view.y));
    let left = Area::between(Point::default(), Point::new(view.x, far.y));

    let mut shapes = grid_letters(stage);
    shapes.push(Shape::rectangle(top, background));
    shapes.push(Shape::rectangle(left, background));
    shapes.extend(coordinates(stage, metrics, view));
    shapes
}

/// Where several grids share a row or a column, it gets the number of the cursor's cell, or else of
/// its first cell in view. The cursor's numbers stand out.
fn coordinates(stage: &Stage, metrics: Metrics, view: Area) -> Vec<Shape> {
    let rules = stage.frame.rules;
    let cursor = stage.picture.cursor;
    let label = |centre: Point, index: usize, cell: Cell| {
        let size = metrics.coordinate_font_size();
        if Some(cell) == cursor {
            Text::centred(centre, index + 1, size, stage.colours.of(Role::Accent)).bold()
        } else {
            Text::centred(centre, index + 1, size, stage.colours.of(Role::Faint))
        }
    };

    let mut shapes: Vec<Shape> = Vec::new();
    let mut numbered_rows: Vec<usize> = Vec::new();
    let mut numbered_columns: Vec<usize> = Vec::new();
    for cell in cursor
        .into_iter()
        .chain(stage.cells.iter().map(|shown| shown.cell))
    {
        let centre = stage.frame.centre(cell);
        if !view
            .grown(-metrics.coordinate_font_size() / 2.0)
            .contains(centre)
        {
            continue;
        }
        let (row, column) = rules.drawn_at(cell);
        let in_grid = rules.coordinates(cell);
        if !numbered_rows.contains(&row) {
            numbered_rows.push(row);
            shapes.push(label(Point::new(view.x / 2.0, centre.y), in_grid.row, cell).into());
        }
        if !numbered_columns.contains(&column) {
            numbered_columns.push(column);
            shapes.push(label(Point::new(centre.x, view.y / 2.0), in_grid.column, cell).into());
        }
    }
    shapes
}

/// Each grid's letter, in a blank beside it.
fn grid_letters(stage: &Stage) -> Vec<Shape> {
    const SIZE: f32 = 0.6;
    let frame = stage.frame;
    let rules = **frame.rules;
    let mut shapes: Vec<Shape> = Vec::new();
    if rules.grid_count() == 1 {
        return shapes;
    }
    for (grid, letter) in (0..rules.grid_count()).zip('A'..) {
        let (centre, text) = if let Some(cell) = cell_beside_blank(rules, grid, Side::Left) {
            (frame.point_in(cell, -0.6, 0.5), format!("{letter}›"))
        } else if let Some(cell) = cell_beside_blank(rules, grid, Side::Right) {
            (frame.point_in(cell, 1.6, 0.5), format!("‹{letter}"))
        } else {
            continue;
        };
        let colour = stage.colours.of(Role::Accent);
        shapes.push(Text::centred(centre, text, frame.side * SIZE, colour).into());
    }
    shapes
}
