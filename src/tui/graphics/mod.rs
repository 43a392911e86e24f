//! The board as a picture, in a terminal that can show pixels.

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
