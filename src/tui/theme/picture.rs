//! A theme's colours for a picture. A picture has all colours, however few the text has.

use std::sync::LazyLock;

use ratatui::style::Color;

use super::indexed::rgb_of_index;
use super::palette::{self, Palette};
use super::{Role, Theme, rgb_of};
use crate::game::Paint;
use crate::scene::Colour;

// Every frame of the monochrome theme needs one of these, so their files are read only once.
static LIGHT: LazyLock<Palette> = LazyLock::new(|| palette::built_in("light").unwrap_or_default());
static DARK: LazyLock<Palette> = LazyLock::new(|| palette::built_in("dark").unwrap_or_default());

pub(in crate::tui) struct PicturePalette {
    palette: Palette,
    is_grey: bool,
}

impl PicturePalette {
    /// `terminal_background` is what shows where a theme paints no background. The monochrome theme
    /// gets the dark or the light one in greys, whichever suits that.
    pub(in crate::tui) fn new(theme: &Theme, terminal_background: Colour) -> Self {
        let mut palette = match theme.palette {
            Some(palette) => palette,
            None if terminal_background.is_light() => *LIGHT,
            None => *DARK,
        };
        // A picture's margin has to match the text around it.
        let background = colour_on_screen(theme.colour(Role::Background), terminal_background);
        palette[Role::Background as usize] = background.rgb;
        Self {
            palette,
            is_grey: theme.is_monochrome(),
        }
    }

    pub(in crate::tui) fn is_grey(&self) -> bool {
        self.is_grey
    }

    pub(in crate::tui) fn of(&self, role: Role) -> Colour {
        let colour = Colour::opaque(self.palette[role as usize]);
        if self.is_grey && role != Role::Background {
            colour.to_grey()
        } else {
            colour
        }
    }

    pub(in crate::tui) fn of_paint(&self, paint: Paint) -> Colour {
        let colour = Colour::opaque(rgb_of(paint));
        if self.is_grey {
            colour.to_grey()
        } else {
            colour
        }
    }
}

/// What a background of text looks like.
pub(in crate::tui) fn colour_on_screen(background: Color, terminal_background: Colour) -> Colour {
    match background {
        Color::Rgb(red, green, blue) => Colour::opaque([red, green, blue]),
        Color::Indexed(index) => Colour::opaque(rgb_of_index(index)),
        Color::Black => Colour::BLACK,
        _ => terminal_background,
    }
}
