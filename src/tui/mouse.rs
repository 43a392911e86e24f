//! Where the mouse is, whether the terminal counts in characters or in pixels.

use crossterm::event::MouseEvent;
use ratatui::layout::Position;

use super::canvas::{MousePosition, PixelPosition};
use super::graphics::Graphics;

/// What the terminal counts in when it reports the mouse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MouseMode {
    Off,
    Characters,
    Pixels,
}

pub(super) fn position(
    report: MouseEvent,
    mode: MouseMode,
    graphics: Option<Graphics>,
) -> MousePosition {
    let MouseEvent { column, row, .. } = report;
    let Some(Graphics { character, .. }) = graphics else {
        return MousePosition {
            character: Position::new(column, row),
            pixel: None,
        };
    };
    if mode == MouseMode::Pixels {
        return MousePosition {
            character: Position::new(column / character.width, row / character.height),
            pixel: Some(PixelPosition {
                x: column.into(),
                y: row.into(),
            }),
        };
    }
    MousePosition {
        character: Position::new(column, row),
        pixel: Some(PixelPosition {
            x: middle(column, character.width),
            y: middle(row, character.height),
        }),
    }
}

/// The pixel in the middle of the character with this index.
fn middle(index: u16, size: u16) -> u32 {
    u32::from(index) * u32::from(size) + u32::from(size / 2)
}
