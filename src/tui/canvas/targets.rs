//! What can be clicked in a frame.

use ratatui::layout::{Position, Rect};

use crate::scene::{Area, Point};
use crate::tui::input::Input;

/// Where the mouse is, counted from the top left of the window.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct MousePosition {
    pub(in crate::tui) character: Position,
    /// The position in pixels, while the board is a picture. If the terminal reports only
    /// characters, this is the middle of the character.
    pub(in crate::tui) pixel: Option<PixelPosition>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct PixelPosition {
    pub(in crate::tui) x: u32,
    pub(in crate::tui) y: u32,
}

/// A part of the screen.
pub(super) enum Region {
    Characters(Rect),
    /// In pixels from the top left of the window.
    Pixels(Area),
}

/// A part of the screen, and what a click on it means.
pub(super) struct Target {
    pub(super) region: Region,
    pub(super) input: Input,
}

impl Target {
    fn is_at(&self, position: MousePosition) -> bool {
        match (&self.region, position.pixel) {
            (Region::Characters(area), _) => area.contains(position.character),
            (Region::Pixels(area), Some(pixel)) => {
                area.contains(Point::new(pixel.x as f32, pixel.y as f32))
            }
            (Region::Pixels(_), None) => false,
        }
    }
}

/// The targets for each mouse button. Later ones lie on top.
#[derive(Default)]
pub(in crate::tui) struct Targets {
    pub(super) left: Vec<Target>,
    pub(super) right: Vec<Target>,
}

impl Targets {
    /// What a click with the left button means at a position.
    pub(in crate::tui) fn left_click_at(&self, position: MousePosition) -> Option<Input> {
        topmost_input(&self.left, position)
    }

    pub(in crate::tui) fn right_click_at(&self, position: MousePosition) -> Option<Input> {
        topmost_input(&self.right, position)
    }
}

fn topmost_input(targets: &[Target], position: MousePosition) -> Option<Input> {
    let target = targets.iter().rfind(|target| target.is_at(position))?;
    Some(target.input.clone())
}
