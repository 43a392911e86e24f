//! The board as a picture, in a terminal that can show pixels.
//!
//! A screen puts a [`Drawing`] on its canvas. After the frame's text has been sent, the [`Painter`]
//! cuts the drawing into `tiles`, and sends those that have changed as `sixel` or `kitty` images.

mod drawing;
#[cfg(test)]
mod emulator;
mod indexed;
mod kitty;
mod painter;
mod sixel;
mod tiles;

pub(super) use drawing::{Drawing, is_reserved};
#[cfg(test)]
pub(super) use emulator::Emulator;
pub(super) use painter::Painter;

/// How pictures are sent to this terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Graphics {
    pub(in crate::tui) protocol: Protocol,
    pub(in crate::tui) character: CharacterSize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Protocol {
    Kitty,
    /// `colours` is the most that one picture may have.
    Sixel {
        colours: usize,
    },
}

/// The size of one character of the screen, in pixels. Neither side is zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct CharacterSize {
    pub(in crate::tui) width: u16,
    pub(in crate::tui) height: u16,
}
