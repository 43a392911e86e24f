//! A board on the screen, for the game, the editor, replays and previews.

mod cells;
mod geometry;
mod layout;
mod lines;
mod pointer;

pub(super) use cells::Picture;
pub(super) use geometry::{Geometry, Scale};
pub(super) use layout::Layout;
pub(super) use pointer::{Pointed, Pointer};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::canvas::{Canvas, below, indented};
use super::input::Input;
use super::theme::Role;
use crate::puzzle::Cell;

/// The part of a large board that is in view. It moves only as far as the cursor makes it.
#[derive(Default)]
pub(super) struct Viewport {
    offset: Position,
}

impl Viewport {
    pub(super) fn draw(&mut self, canvas: &mut Canvas, layout: &Layout, picture: &Picture) {
        let (geometry, rules) = (&layout.geometry, picture.grid.rules());
        let view = below(indented(layout.board, Layout::ROW_LABELS), layout.has_label_line.into());
        let focus = geometry.area_of(picture.cursor.or(picture.focus).unwrap_or_default());
        let follow = |offset: u16, start: u16, end: u16, shown: u16, whole: u16| {
            let margin = shown / 6;
            offset
                .min(start.saturating_sub(margin))
                .max((end + margin).saturating_sub(shown))
                .min(whole.saturating_sub(shown))
        };
        self.offset.x = follow(self.offset.x, focus.x, focus.right(), view.width, geometry.width());
        self.offset.y = follow(self.offset.y, focus.y, focus.bottom(), view.height, geometry.height());
        paint(canvas, view, self.offset, geometry, picture);

        let on_screen = |cell: Cell| {
            let own = geometry.area_of(cell);
            let (x, y) = ((own.x + view.x).checked_sub(self.offset.x)?, (own.y + view.y).checked_sub(self.offset.y)?);
            Some(Rect { x, y, ..own }).filter(|&area| area.intersection(view) == area)
        };
        let cursor = picture.cursor.map(|cursor| rules.drawn_at(cursor));
        let (mut rows_done, mut columns_done) = (Vec::new(), Vec::new());
        for (cell, area) in rules.cells().filter_map(|cell| Some((cell, on_screen(cell)?))) {
            // A click on the line before a cell counts too.
            canvas.on_click(
                Rect { width: area.width + 1, height: area.height + u16::from(geometry.scale.is_ruled), ..area },
                Input::Cell(cell),
            );
            let ((row, column), position) = (rules.drawn_at(cell), rules.position(cell));
            let mut label = |done: &mut Vec<usize>, index: usize, is_cursor: bool, at: Rect, text: String| {
                if !done.contains(&index) {
                    done.push(index);
                    if is_cursor {
                        canvas.stress(at, &text, Role::Accent)
                    } else {
                        canvas.write(at, &text, canvas.theme.ink(Role::Faint).not_bold())
                    };
                }
            };
            let (left, top) = (
                Rect::new(layout.board.x, area.y + (area.height - 1) / 2, 2, 1),
                Rect::new(area.x, layout.board.y, area.width, 1),
            );
            label(&mut rows_done, row, cursor.is_some_and(|at| at.0 == row), left, format!("{:>2}", position.row + 1));
            let number = (position.column + 1).to_string();
            label(
                &mut columns_done,
                column,
                cursor.is_some_and(|at| at.1 == column),
                indented(top, geometry.value_end() - number.len()),
                number,
            );
        }
        let more = [
            (self.offset.y > 0, 0, "↑"),
            (self.offset.y + view.height < geometry.height(), view.height.saturating_sub(1), "↓"),
        ];
        for (_, y, arrow) in more.into_iter().filter(|more| more.0) {
            canvas.stress(Rect::new(view.x.saturating_sub(1), view.y + y, 1, 1), arrow, Role::Accent);
        }
        let more = [
            (self.offset.x > 0, view.x.saturating_sub(1), "←"),
            (self.offset.x + view.width < geometry.width(), view.right(), "→"),
        ];
        for (_, x, arrow) in more.into_iter().filter(|more| more.0) {
            canvas.stress(Rect::new(x, layout.board.y, 1, 1), arrow, Role::Accent);
        }
    }
}

/// A small board without labels. What does not fit is cut off.
pub(super) fn draw_preview(canvas: &mut Canvas, area: Rect, picture: &Picture) {
    let rules = picture.grid.rules();
    let at_width = |width: u16| Geometry::new(rules, Scale { width, height: 1, is_ruled: false });
    let geometry = Some(at_width(3))
        .filter(|roomy| roomy.width() <= area.width || rules.size() > 9)
        .unwrap_or_else(|| at_width(if rules.stands_apart() { 1 } else { 2 }));
    paint(canvas, area, Position::ORIGIN, &geometry, picture);
}

/// Draws the whole board apart, and copies the part that starts at `offset`.
fn paint(canvas: &mut Canvas, view: Rect, offset: Position, geometry: &Geometry, picture: &Picture) {
    let mut whole = Buffer::empty(Rect::new(0, 0, geometry.width(), geometry.height()));
    let mut apart = Canvas::new(&mut whole, canvas.theme);
    lines::draw(&mut apart, geometry, if picture.is_triumphant { Role::Good } else { Role::BoxLine });
    cells::draw(&mut apart, geometry, picture);
    for Position { x, y } in view.intersection(canvas.area()).positions() {
        if let Some(cell) = whole.cell((x - view.x + offset.x, y - view.y + offset.y)) {
            canvas.buffer[(x, y)] = cell.clone();
        }
    }
}
