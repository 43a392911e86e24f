//! Colours by role, and what a terminal can show of them.

mod indexed;
mod palette;
mod picture;

use std::fs::File;
use std::path::Path;

pub(super) use palette::Role;
pub(super) use picture::{PicturePalette, colour_on_screen};
use ratatui::style::{Color, Style};

use self::indexed::nearest_of_256;
use self::palette::Palette;
use super::display::Display;
use crate::game::Paint;
use crate::puzzle::rule::Hue;
use crate::scene::{Colour, Rgb, colour_of_hue};
use crate::store::{Depth, Store, TomlFile};
use crate::text::{excerpt, or_list};

/// The player's four colours, which people who mix up red and green can still tell apart.
const PAINTS: [Rgb; Paint::COUNT] = [
    [230, 159, 0],
    [86, 180, 233],
    [0, 158, 115],
    [204, 121, 167],
];

/// How much of the player's colour is mixed into a painted cell.
const PAINT_PERCENT: u16 = 45;

/// A theme paints its own background, so it looks the same on a dark terminal and on a light one.
#[derive(Clone, Debug)]
pub(crate) struct Theme {
    /// A monochrome theme has no palette.
    palette: Option<Palette>,
    depth: Depth,
    has_unicode: bool,
}

impl Theme {
    pub(super) const NAMES: [&str; 5] = ["auto", "dark", "light", "colour-blind", "monochrome"];
    pub(super) const MONOCHROME: Self = Self {
        palette: None,
        depth: Depth::None,
        has_unicode: true,
    };

    /// Fails with a message unless a theme of this name can be loaded.
    pub(crate) fn check_name(name: &str, store: &Store) -> Result<(), String> {
        Self::load(name, store, Display::default(), &mut Vec::new())?;
        Ok(())
    }

    /// Loads a built-in theme or a theme's file. Bad lines in a file are skipped, and each adds a
    /// sentence to `notices`.
    pub(super) fn load(
        name: &str,
        store: &Store,
        display: Display,
        notices: &mut Vec<String>,
    ) -> Result<Self, String> {
        let spelling = name.to_lowercase().replace("color-", "colour-");
        let mut palette = match spelling.trim_end_matches("-safe") {
            "monochrome" | "mono" => None,
            "auto" if display.wants_no_colour => None,
            "auto" if display.is_light => palette::built_in("light"),
            "auto" => palette::built_in("dark"),
            other => match palette::built_in(other) {
                Some(palette) => Some(palette),
                None => {
                    let path = store
                        .find_theme_file(name)
                        .ok_or_else(|| no_such_theme(name))?;
                    Some(load_palette(&path, notices)?)
                }
            },
        };
        if display.depth == Depth::None {
            palette = None;
        }
        Ok(Self {
            palette,
            depth: display.depth,
            has_unicode: display.has_unicode,
        })
    }

    /// Each built-in theme that has colours, with its name.
    #[cfg(test)]
    pub(super) fn all_built_in(depth: Depth) -> impl Iterator<Item = (&'static str, Self)> {
        palette::BUILT_IN.into_iter().map(move |(name, _)| {
            let theme = Self {
                palette: palette::built_in(name),
                depth,
                has_unicode: true,
            };
            (name, theme)
        })
    }

    pub(super) fn is_monochrome(&self) -> bool {
        self.palette.is_none()
    }

    /// Whether even the slightest tints can be shown.
    pub(super) fn has_true_colour(&self) -> bool {
        self.depth == Depth::True && !self.is_monochrome()
    }

    /// Whether a mixed colour can be told from the one that it was mixed from.
    pub(super) fn has_mixed_colours(&self) -> bool {
        self.depth >= Depth::Indexed && !self.is_monochrome()
    }

    /// Whether tinted backgrounds can tell the cells apart and show their states.
    pub(super) fn has_tints(&self) -> bool {
        self.has_mixed_colours() && self.has_unicode
    }

    pub(super) fn has_unicode(&self) -> bool {
        self.has_unicode
    }

    pub(super) fn set_has_unicode(&mut self, is_allowed: bool) {
        self.has_unicode = is_allowed;
    }

    /// A role's colour, for mixing with others.
    pub(super) fn shade(&self, role: Role) -> Shade<'_> {
        let rgb = match &self.palette {
            Some(palette) => palette[role as usize],
            None => Rgb::default(),
        };
        Shade {
            theme: self,
            base: role,
            rgb,
        }
    }

    pub(super) fn colour(&self, role: Role) -> Color {
        self.shade(role).colour()
    }

    /// A style that sets only the colour of the text.
    pub(super) fn ink(&self, role: Role) -> Style {
        Style::new().fg(self.colour(role))
    }

    /// The cursor's ink on one of the player's colours.
    pub(super) fn ink_on_paint(&self, paint: Paint) -> Style {
        let background = Shade {
            theme: self,
            base: Role::Cursor,
            rgb: rgb_of(paint),
        };
        self.ink(Role::CursorText).bg(background.colour())
    }
}

fn no_such_theme(name: &str) -> String {
    format!(
        "there is no theme {}: expected {}, or a file",
        excerpt(name),
        or_list(Theme::NAMES)
    )
}

/// Reads a theme's file, and adds a sentence to `notices` for each bad line.
fn load_palette(path: &Path, notices: &mut Vec<String>) -> Result<Palette, String> {
    let source = File::open(path).map_err(|error| format!("{}: {error}", path.display()))?;
    let file = TomlFile::read(source);
    let mut faults = file.faults.clone();
    let palette = palette::read(&file, palette::built_in("dark"), &mut faults);
    let file_name = path.file_name().unwrap_or_default();
    for fault in &faults {
        notices.push(fault.to_sentence(file_name.display()));
    }
    Ok(palette)
}

fn rgb_of(paint: Paint) -> Rgb {
    PAINTS[paint.number() - 1]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pigment {
    Role(Role),
    /// A line's hue that no role has. It is the same in every theme.
    Hue(Hue),
}

/// A colour, and how much of it is mixed into a shade.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Tint {
    pigment: Pigment,
    pub(super) percent: u16,
}

impl Tint {
    /// The tint that leaves a shade as it is.
    pub(super) const NONE: Self = Self::new(Role::Text, 0);

    pub(super) const fn new(role: Role, percent: u16) -> Self {
        let pigment = Pigment::Role(role);
        Self { pigment, percent }
    }

    pub(super) const fn of_hue(hue: Hue, percent: u16) -> Self {
        let pigment = Pigment::Hue(hue);
        Self { pigment, percent }
    }

    /// The same colour at another strength.
    pub(super) const fn with_percent(self, percent: u16) -> Self {
        Self { percent, ..self }
    }
}

/// A colour that is being mixed.
#[derive(Clone, Copy)]
pub(super) struct Shade<'a> {
    theme: &'a Theme,
    /// The role that the mixing started from. A terminal with eight colours shows only this.
    base: Role,
    pub(super) rgb: Rgb,
}

impl Shade<'_> {
    /// Mixes in so many percent of a role's colour.
    pub(super) fn mix_in(self, role: Role, percent: u16) -> Self {
        self.mix(self.theme.shade(role).rgb, percent)
    }

    pub(super) fn tinted(self, tint: Tint) -> Self {
        match tint.pigment {
            Pigment::Role(role) => self.mix_in(role, tint.percent),
            Pigment::Hue(hue) => self.mix(colour_of_hue(hue).rgb, tint.percent),
        }
    }

    pub(super) fn with_paint(self, paint: Paint) -> Self {
        self.mix(rgb_of(paint), PAINT_PERCENT)
    }

    fn mix(mut self, other: Rgb, percent: u16) -> Self {
        self.rgb = Colour::opaque(self.rgb)
            .mixed(Colour::opaque(other), percent)
            .rgb;
        self
    }

    /// The nearest colour that the terminal can show.
    pub(super) fn colour(self) -> Color {
        if self.theme.is_monochrome() {
            return Color::Reset;
        }
        let [red, green, blue] = self.rgb;
        match self.theme.depth {
            Depth::True => Color::Rgb(red, green, blue),
            Depth::Indexed => Color::Indexed(nearest_of_256(self.rgb)),
            Depth::Eight | Depth::None => one_of_eight(self.base),
        }
    }
}

/// A role's colour on a terminal with eight colours, whatever the palette.
fn one_of_eight(role: Role) -> Color {
    match role {
        Role::Background | Role::Panel | Role::CursorText => Color::Black,
        Role::Accent | Role::Cursor => Color::Yellow,
        Role::Good | Role::Hint => Color::Green,
        Role::Bad => Color::Red,
        Role::Window | Role::Line => Color::Blue,
        Role::Diagonal => Color::Magenta,
        Role::Entry => Color::Cyan,
        _ => Color::Gray,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_theme_keeps_its_fills_apart_in_256_colours() {
        for (name, theme) in Theme::all_built_in(Depth::Indexed) {
            let plain = theme.colour(Role::Background);
            let window = theme.colour(Role::Window);
            let diagonal = theme.colour(Role::Diagonal);
            assert_ne!(plain, window, "{name}");
            assert_ne!(plain, diagonal, "{name}");
            assert_ne!(window, diagonal, "{name}");
        }
    }
}
