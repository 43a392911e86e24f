//! Drawing a whole board, one layer over another.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;

use super::backgrounds::Backgrounds;
use super::geometry::Geometry;
use super::scene::Scene;
use super::{borders, cells, corners, grid_letters, ornaments, outside, paths, patterns};
use crate::tui::board::Picture;
use crate::tui::canvas::Canvas;
use crate::tui::theme::Role;

/// Fills `view` with the part of the board whose top left corner is at `offset`.
pub(super) fn draw_board(
    canvas: &mut Canvas,
    view: Rect,
    offset: Position,
    geometry: Geometry,
    picture: &Picture,
) {
    let mut board = render(&Scene::new(picture, canvas.theme, geometry));
    for on_screen in view.intersection(canvas.area()).positions() {
        let x = on_screen.x - view.x + offset.x;
        let y = on_screen.y - view.y + offset.y;
        if let Some(character) = board.cell_mut((x, y)) {
            canvas.buffer[on_screen] = std::mem::take(character);
        }
    }
}

fn render(scene: &Scene) -> Buffer {
    let area = Rect::new(0, 0, scene.geometry.width(), scene.geometry.height());
    let mut buffer = Buffer::empty(area);
    if scene.theme.is_monochrome() {
        patterns::draw(&mut buffer, scene);
    }
    // Lines would not meet the edges of raised tiles, so there the gaps alone show the boxes.
    if !scene.has_raised_tiles {
        borders::draw(&mut buffer, scene);
    }
    // With tints, a line through the cells is a band in the background.
    if !scene.theme.has_tints() {
        paths::draw_shafts(&mut buffer, scene);
    }
    cells::draw(&mut buffer, scene);
    paths::draw_signs(&mut buffer, scene);
    grid_letters::draw(&mut buffer, scene);
    ornaments::draw(&mut buffer, scene);
    corners::draw(&mut buffer, scene);
    outside::draw(&mut buffer, scene);
    recolour_text_on_cursor(&mut buffer, scene);
    // The backgrounds come last, because they depend on which characters are still blank.
    Backgrounds::paint(scene).lay_under(&mut buffer);
    buffer
}

/// In its own ink, a sum or a sign in the cursor's cell would be lost in the cursor's colour.
fn recolour_text_on_cursor(buffer: &mut Buffer, scene: &Scene) {
    let Some(cursor) = scene.picture.cursor else {
        return;
    };
    for position in scene.geometry.coloured_area_of(cursor).positions() {
        let character = &mut buffer[position];
        let has_own_background = character.bg != Color::Reset;
        if !has_own_background {
            character.set_fg(scene.theme.colour(Role::CursorText));
        }
    }
}
