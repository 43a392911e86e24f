//! A picture in a frame of text.
//!
//! The characters under a picture are blanks of a colour that no text has. Whatever is written over
//! them later, such as a dialog, thereby cuts its own shape out of the picture. And when such a
//! blank turns into text, the change is sent to the terminal, which wipes a sixel image there.

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use ratatui::style::Color;

use crate::scene::{Colour, Shape};

const RESERVED_COLOUR: Color = Color::LightMagenta;
/// How much of the ground is mixed into a picture behind a dialog, in percent.
const FADE: u16 = 72;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct Drawing {
    /// The characters that it covers.
    pub(in crate::tui) area: Rect,
    pub(in crate::tui) ground: Colour,
    /// In pixels from the top left of the area.
    pub(in crate::tui) shapes: Vec<Shape>,
}

impl Drawing {
    /// Keeps the characters of the area for this picture.
    pub(in crate::tui) fn reserve_in(&self, buffer: &mut Buffer) {
        for position in self.area.positions() {
            buffer[position].set_char(' ').set_fg(RESERVED_COLOUR);
        }
    }

    pub(in crate::tui) fn fade(&mut self) {
        for shape in &mut self.shapes {
            let colour = shape.colour_mut();
            *colour = colour.mixed(self.ground, FADE);
        }
    }
}

pub(in crate::tui) fn is_reserved(character: &Cell) -> bool {
    character.fg == RESERVED_COLOUR
}
