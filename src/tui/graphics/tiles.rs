//! Cuts a picture into tiles, so that a change costs only the tiles that it touches.
//!
//! An image can only be placed on a character, so a tile is a block of characters. It need not line
//! up with the cells of the board.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::drawing::is_reserved;
use super::sixel::BAND_HEIGHT;
use super::{Graphics, Protocol};

/// Smaller tiles send less that has not changed, but each has a palette and a header to send.
const TILES_ACROSS: u16 = 14;
const LEAST_TILE_COLUMNS: u16 = 5;
const LEAST_TILE_ROWS: u16 = 2;

/// The tiles of the part of `area` that neither text nor the pictures `above` it cover.
pub(super) fn visible_tiles(
    area: Rect,
    above: &[Rect],
    text: &Buffer,
    graphics: Graphics,
) -> Vec<Rect> {
    let is_visible = |position: Position| {
        is_reserved(&text[position]) && !above.iter().any(|other| other.contains(position))
    };
    let columns = (area.width / TILES_ACROSS).max(LEAST_TILE_COLUMNS);
    let rows = (area.height / TILES_ACROSS)
        .max(LEAST_TILE_ROWS)
        .next_multiple_of(rows_of_whole_bands(graphics));

    let mut tiles: Vec<Rect> = Vec::new();
    for y in (area.top()..area.bottom()).step_by(rows.into()) {
        for x in (area.left()..area.right()).step_by(columns.into()) {
            let tile = Rect::new(x, y, columns, rows).intersection(area);
            tiles.extend(visible_parts(tile, is_visible));
        }
    }
    tiles
}

/// Some terminals round a sixel image up to whole bands, and wipe what lies below it. So a tile has
/// a multiple of this many rows.
fn rows_of_whole_bands(graphics: Graphics) -> u16 {
    let band = BAND_HEIGHT as u16;
    match graphics.protocol {
        Protocol::Kitty => 1,
        Protocol::Sixel { .. } => (1..band)
            .find(|rows| (rows * graphics.character.height).is_multiple_of(band))
            .unwrap_or(band),
    }
}

/// Rectangles that together make up the characters of `tile` that are visible.
fn visible_parts(tile: Rect, is_visible: impl Fn(Position) -> bool) -> Vec<Rect> {
    let mut parts: Vec<Rect> = Vec::new();
    for y in tile.top()..tile.bottom() {
        let mut x = tile.left();
        while x < tile.right() {
            let visible = (x..tile.right()).take_while(|&x| is_visible(Position::new(x, y)));
            let width = visible.count() as u16;
            let just_above =
                |part: &&mut Rect| part.x == x && part.width == width && part.bottom() == y;
            if let Some(part) = parts.iter_mut().find(just_above) {
                part.height += 1;
            } else if width > 0 {
                parts.push(Rect::new(x, y, width, 1));
            }
            x += width + 1;
        }
    }
    parts
}
