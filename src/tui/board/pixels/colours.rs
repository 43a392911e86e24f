//! The inks of a picture, mixed from the theme.

use crate::game::Paint;
use crate::scene::{Colour, Inks, LineInk, Tone};
use crate::tui::theme::{PicturePalette, Role};

pub(super) struct Colours {
    palette: PicturePalette,
    pub(super) inks: Inks,
}

impl Colours {
    pub(super) fn new(palette: PicturePalette) -> Self {
        let inks = inks_from(&palette);
        Self { palette, inks }
    }

    pub(super) fn of(&self, role: Role) -> Colour {
        self.palette.of(role)
    }

    pub(super) fn of_paint(&self, paint: Paint) -> Colour {
        self.palette.of_paint(paint)
    }

    /// A plain cell with so many percent of a role's colour. It is the same on every ground.
    pub(super) fn cell_tinted(&self, role: Role, percent: u16) -> Colour {
        self.inks.cell.mixed(self.of(role), percent)
    }

    /// The colour of the cursor's outline. The theme's is made to be a background, and on a light
    /// board it is too pale for a line.
    pub(super) fn cursor_line(&self) -> Colour {
        if self.inks.cell.is_light() {
            self.of(Role::Cursor).mixed(self.of(Role::Accent), 55)
        } else {
            self.of(Role::Cursor)
        }
    }

    /// Likewise for a hint's outlines.
    pub(super) fn hint_line(&self) -> Colour {
        self.of(Role::Hint).mixed(self.of(Role::Text), 20)
    }
}

/// Black or white, whichever can be read on `ground`.
pub(super) fn ink_on(ground: Colour) -> Colour {
    if ground.is_light() {
        Colour::BLACK
    } else {
        Colour::WHITE
    }
}

/// The numbers are percentages.
fn inks_from(palette: &PicturePalette) -> Inks {
    let background = palette.of(Role::Background);
    let text = palette.of(Role::Text);
    // The cells are a little lighter than the screen around them.
    let cell = if background.is_light() {
        background.mixed(Colour::WHITE, 80)
    } else {
        background.mixed(text, 5)
    };
    let tinted = |role: Role, percent: u16| cell.mixed(palette.of(role), percent);
    let tone = |fill: Colour| Tone {
        fill,
        edge: edge_for(fill, text),
    };
    let tone_of_paint = |paint: Paint| tone(cell.mixed(palette.of_paint(paint), 28));
    let [orange, _, green, pink] = Paint::ALL.map(tone_of_paint);
    // Values are written over the lines, so on a dark board the lines have to be dim.
    let other_lines = if palette.is_grey() {
        LineInk::Plain(tinted(Role::Text, 36))
    } else if cell.is_light() {
        LineInk::Tinted(75)
    } else {
        LineInk::Tinted(48)
    };

    Inks {
        cell,
        thin_line: text.with_opacity(20),
        thick_line: palette.of(Role::BoxLine).mixed(text, 35),
        given: palette.of(Role::Given),
        entry: palette.of(Role::Entry),
        diagonal: tone(palette.of(Role::Diagonal)),
        windows: [
            tone(palette.of(Role::Window)),
            orange,
            green,
            pink,
            tone(tinted(Role::Text, 18)),
        ],
        cage_line: tinted(Role::Text, 72),
        cage_sum: palette.of(Role::Accent),
        badge: text,
        thermometer: tinted(Role::Equal, 42),
        arrow: tinted(Role::Text, 60),
        figure: tinted(Role::Text, 22),
        green_line: tinted(Role::Good, 55),
        red_line: tinted(Role::Bad, 60),
        amber_line: tinted(Role::Accent, 65),
        other_lines,
    }
}

/// A stronger shade of a fill's own hue: brighter on a dark board, and deeper on a light one.
fn edge_for(fill: Colour, text: Colour) -> Colour {
    let stronger = if fill.is_light() {
        fill.rgb
            .map(|channel| 255 - (255 - channel).saturating_mul(2))
    } else {
        fill.rgb.map(|channel| channel.saturating_add(channel / 2))
    };
    Colour::opaque(stronger).mixed(text, 10)
}
