//! The colour of each part of a board.

use super::Colour;
use crate::puzzle::rule::Hue;

/// The colours of a shaded house.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tone {
    pub(crate) fill: Colour,
    /// The colour of its outline, or of a diagonal's stroke. These show where a fill does not.
    pub(crate) edge: Colour,
}

impl Tone {
    const fn hex(fill: u32, edge: u32) -> Self {
        Self {
            fill: Colour::hex(fill),
            edge: Colour::hex(edge),
        }
    }
}

/// How a line gets its ink from its hue.
#[derive(Clone, Copy, Debug)]
pub(crate) enum LineInk {
    /// So many percent of the hue, mixed into the colour of the cells.
    Tinted(u16),
    /// One colour for every hue.
    Plain(Colour),
}

/// A hue at its full strength, near to what setters use.
pub(crate) fn colour_of_hue(hue: Hue) -> Colour {
    Colour::hex(match hue {
        Hue::Green => 0x6fcf83,
        Hue::Red => 0xe8808a,
        Hue::Amber => 0xdda43c,
        Hue::Blue => 0x38b0ff,
        Hue::Peach => 0xffa47a,
        Hue::Teal => 0x2cc4b2,
        Hue::Yellow => 0xdcc81e,
        Hue::Lilac => 0xbf8cf2,
        Hue::Grey => 0xa6a9b0,
        Hue::Brown => 0xd69a66,
        Hue::Steel => 0x86aad6,
    })
}

#[derive(Clone, Debug)]
pub(crate) struct Inks {
    pub(crate) cell: Colour,
    pub(crate) thin_line: Colour,
    pub(crate) thick_line: Colour,
    pub(crate) given: Colour,
    pub(crate) entry: Colour,
    pub(crate) diagonal: Tone,
    /// The first is for all windows that are plain to tell apart. Others take these in turn.
    pub(crate) windows: [Tone; 5],
    pub(crate) cage_line: Colour,
    pub(crate) cage_sum: Colour,
    /// Dots, signs and letters between cells.
    pub(crate) badge: Colour,
    pub(crate) thermometer: Colour,
    pub(crate) arrow: Colour,
    /// The discs and squares of odd and even cells.
    pub(crate) figure: Colour,
    pub(crate) green_line: Colour,
    pub(crate) red_line: Colour,
    pub(crate) amber_line: Colour,
    /// How the lines of all other hues are coloured.
    pub(crate) other_lines: LineInk,
}

impl Inks {
    /// Greys on white, which any printer has.
    pub(crate) const PRINT: Self = Self {
        cell: Colour::WHITE,
        thin_line: Colour::hex(0x737373),
        thick_line: Colour::BLACK,
        given: Colour::BLACK,
        entry: Colour::BLACK,
        diagonal: Tone::hex(0xe5e5e5, 0x595959),
        windows: [
            Tone::hex(0xd4d4d4, 0x737373),
            Tone::hex(0xededed, 0x737373),
            Tone::hex(0xbfbfbf, 0x595959),
            Tone::hex(0xe0e0e0, 0x404040),
            Tone::hex(0xc9c9c9, 0x404040),
        ],
        cage_line: Colour::BLACK,
        cage_sum: Colour::BLACK,
        badge: Colour::BLACK,
        thermometer: Colour::hex(0xbdbdbd),
        arrow: Colour::hex(0x737373),
        figure: Colour::hex(0xb8b8b8),
        green_line: Colour::hex(0x999999),
        red_line: Colour::hex(0x737373),
        amber_line: Colour::hex(0x8c8c8c),
        other_lines: LineInk::Plain(Colour::hex(0xa3a3a3)),
    };

    /// Colours on white, for a picture that is looked at on a screen.
    pub(crate) const ON_WHITE: Self = Self {
        cell: Colour::WHITE,
        thin_line: Colour::hex(0xa9aeb9),
        thick_line: Colour::hex(0x2a2e38),
        given: Colour::hex(0x15181f),
        entry: Colour::hex(0x0b57c2),
        diagonal: Tone::hex(0xecdcf8, 0xbb9bd6),
        windows: [
            Tone::hex(0xcde9f5, 0x74b0ca),
            Tone::hex(0xfbe8bd, 0xd1a544),
            Tone::hex(0xcfeed9, 0x67b583),
            Tone::hex(0xf8d8e3, 0xd486a3),
            Tone::hex(0xe0e2e8, 0x9398a6),
        ],
        cage_line: Colour::hex(0x2a2e38),
        cage_sum: Colour::hex(0x15181f),
        badge: Colour::hex(0x15181f),
        thermometer: Colour::hex(0xc6cbd8),
        arrow: Colour::hex(0x7b8190),
        figure: Colour::hex(0xd0d3da),
        green_line: Colour::hex(0x6fcf83),
        red_line: Colour::hex(0xe8808a),
        amber_line: Colour::hex(0xdda43c),
        other_lines: LineInk::Tinted(90),
    };

    pub(super) fn of_line(&self, hue: Hue) -> Colour {
        match hue {
            Hue::Green => self.green_line,
            Hue::Red => self.red_line,
            Hue::Amber => self.amber_line,
            // A tint of grey would be too faint on one ground or the other.
            Hue::Grey => self.cell.mixed(self.arrow, 85),
            _ => match self.other_lines {
                LineInk::Tinted(percent) => self.cell.mixed(colour_of_hue(hue), percent),
                LineInk::Plain(colour) => colour,
            },
        }
    }
}
