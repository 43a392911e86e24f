//! Colours by role, and what a terminal can show of them.

use std::fs::File;

use ratatui::style::{Color, Style};

use crate::lines::ReadError;
use crate::store::{Store, TomlFile};
use crate::text::{excerpt, or_list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Background,
    Panel,
    Text,
    Faint,
    Accent,
    Good,
    Bad,
    Line,
    BoxLine,
    Window,
    Diagonal,
    Given,
    Entry,
    Mark,
    Cursor,
    CursorText,
    Equal,
    Hint,
}

/// In the order of [`Role`].
const ROLE_NAMES: [&str; 18] = [
    "background",
    "panel",
    "text",
    "faint",
    "accent",
    "good",
    "bad",
    "line",
    "box_line",
    "window",
    "diagonal",
    "given",
    "entry",
    "mark",
    "cursor",
    "cursor_text",
    "equal",
    "hint",
];

const BUILT_IN: [(&str, &str); 3] = [
    ("dark", include_str!("../../assets/themes/dark.toml")),
    ("light", include_str!("../../assets/themes/light.toml")),
    ("colour-blind", include_str!("../../assets/themes/colour-blind.toml")),
];

type Rgb = [u8; 3];
type Palette = [Rgb; ROLE_NAMES.len()];

/// What the terminal is like, as far as its environment tells.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Display {
    pub(super) has_true_colour: bool,
    pub(super) wants_no_colour: bool,
    pub(super) is_light: bool,
}

impl Display {
    pub(super) fn of_environment() -> Self {
        let [colorterm, term, no_color, colorfgbg] =
            ["COLORTERM", "TERM", "NO_COLOR", "COLORFGBG"].map(|name| std::env::var(name).unwrap_or_default());
        let has_true_colour =
            ["truecolor", "24bit"].contains(&colorterm.as_str()) || term.ends_with("-direct") || cfg!(windows);
        // Eight or sixteen colours have no quiet backgrounds, so patterns do better.
        let has_few_colours = !has_true_colour
            && (["dumb", "linux", "ansi", "screen"].contains(&term.as_str()) || term.starts_with("vt"));
        let is_light = matches!(colorfgbg.rsplit(';').next(), Some("7" | "15"));
        Self { has_true_colour, wants_no_colour: !no_color.is_empty() || has_few_colours, is_light }
    }
}

/// It paints its own background, so it looks the same on a dark terminal and on a light one.
#[derive(Clone, Debug)]
pub(crate) struct Theme {
    /// `None` for monochrome.
    palette: Option<Palette>,
    has_true_colour: bool,
}

impl Theme {
    pub(super) const NAMES: [&str; 5] = ["auto", "dark", "light", "colour-blind", "monochrome"];
    pub(super) const MONOCHROME: Self = Self { palette: None, has_true_colour: false };

    pub(crate) fn check_name(name: &str, store: &Store) -> Result<(), String> {
        Self::named(name, store, Display::default(), &mut Vec::new()).map(drop)
    }

    /// Bad lines in a theme's file are added to `notices` and skipped.
    pub(super) fn named(
        name: &str,
        store: &Store,
        display: Display,
        notices: &mut Vec<String>,
    ) -> Result<Self, String> {
        let palette = match name.to_lowercase().replace("color-", "colour-").trim_end_matches("-safe") {
            "auto" if display.wants_no_colour => None,
            "auto" => built_in(if display.is_light { "light" } else { "dark" }),
            "monochrome" | "mono" => None,
            known if built_in(known).is_some() => built_in(known),
            _ => {
                let unknown =
                    || format!("there is no theme {}: expected {}, or a file", excerpt(name), or_list(Self::NAMES));
                let path = store.theme_file(name).ok_or_else(unknown)?;
                let file = TomlFile::read(File::open(&path).map_err(|error| format!("{}: {error}", path.display()))?);
                let mut faults = file.faults.clone();
                let palette = read(&file, built_in("dark"), &mut faults);
                notices
                    .extend(faults.iter().map(|fault| fault.sentence(path.file_name().unwrap_or_default().display())));
                Some(palette)
            }
        };
        Ok(Self { palette, has_true_colour: display.has_true_colour })
    }

    pub(super) fn is_monochrome(&self) -> bool {
        self.palette.is_none()
    }

    pub(super) fn has_fine_shades(&self) -> bool {
        self.has_true_colour && !self.is_monochrome()
    }

    pub(super) fn colour(&self, role: Role) -> Color {
        self.blend(role, role, 0)
    }

    pub(super) fn ink(&self, role: Role) -> Style {
        Style::new().fg(self.colour(role))
    }

    /// `base` with so many percent of `tint`.
    pub(super) fn blend(&self, base: Role, tint: Role, percent: u16) -> Color {
        let Some(palette) = self.palette else { return Color::Reset };
        let mix = |channel: usize| {
            (u16::from(palette[base as usize][channel]) * (100 - percent)
                + u16::from(palette[tint as usize][channel]) * percent)
                / 100
        };
        let [red, green, blue] = [0, 1, 2].map(|channel| mix(channel) as u8);
        if self.has_true_colour {
            Color::Rgb(red, green, blue)
        } else {
            Color::Indexed(nearest_of_256([red, green, blue]))
        }
    }
}

fn built_in(name: &str) -> Option<Palette> {
    let (_, text) = BUILT_IN.iter().find(|&&(known, _)| known == name)?;
    Some(read(&TomlFile::read(text.as_bytes()), None, &mut Vec::new()))
}

fn read(file: &TomlFile, fallback: Option<Palette>, faults: &mut Vec<ReadError>) -> Palette {
    let base = file.entries().find(|&(_, name, _)| name == "base").and_then(|(_, _, item)| built_in(item.as_str()?));
    let mut palette = base.or(fallback).unwrap_or_default();
    for (line, name, item) in file.entries().filter(|&(_, name, _)| name != "base" || base.is_none()) {
        let hex = item
            .as_str()
            .and_then(|text| text.strip_prefix('#'))
            .filter(|hex| hex.len() == 6 && hex.bytes().all(|digit| digit.is_ascii_hexdigit()));
        match (ROLE_NAMES.iter().position(|&role| role == name), hex.and_then(|hex| u32::from_str_radix(hex, 16).ok()))
        {
            (Some(role), Some(colour)) => palette[role] = [16, 8, 0].map(|shift| (colour >> shift) as u8),
            (Some(_), None) => {
                faults.push(ReadError::at(line, format!("'{name}' must be a colour such as \"#1e90ff\"")))
            }
            (None, _) if name == "version" && item.as_integer() == Some(1) => {}
            (None, _) if name == "version" => {
                faults.push(ReadError::at(line, "'version' must be 1 for this version of the game"))
            }
            (None, _) if name == "base" => {
                faults.push(ReadError::at(line, format!("'base' must be {}", or_list(BUILT_IN.map(|theme| theme.0)))))
            }
            (None, _) => faults.push(ReadError::at(line, format!("there is no colour {}", excerpt(name)))),
        }
    }
    palette
}

/// A tint must keep its hue even where a grey is nearer, or the windows and the diagonal would look alike.
fn nearest_of_256(colour: Rgb) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    const LEAST_TINT: u8 = 28;
    let (darkest, brightest) =
        colour.iter().fold((u8::MAX, 0), |(low, high), &channel| (low.min(channel), high.max(channel)));
    if brightest - darkest < LEAST_TINT {
        return match colour.iter().map(|&channel| u16::from(channel)).sum::<u16>() / 3 {
            ..4 => 16,
            247.. => 231,
            grey => 232 + ((grey - 3) / 10).min(23) as u8,
        };
    }
    let nearest = |channel: u8| (0..6u8).min_by_key(|&level| LEVELS[usize::from(level)].abs_diff(channel)).unwrap_or(0);
    let mut levels = colour.map(nearest);
    if levels == [levels[0]; 3] {
        let (extreme, moved) = if levels[0] < 3 { (brightest, levels[0] + 1) } else { (darkest, levels[0] - 1) };
        levels = [0, 1, 2].map(|channel| if colour[channel] == extreme { moved } else { levels[0] });
    }
    16 + 36 * levels[0] + 6 * levels[1] + levels[2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_theme_is_complete_and_keeps_its_regions_apart_in_256_colours() {
        for (name, text) in BUILT_IN {
            assert!(TomlFile::read(text.as_bytes()).entries().map(|entry| entry.1).eq(ROLE_NAMES), "{name}");
            let theme = Theme { palette: built_in(name), has_true_colour: false };
            let [plain, window, diagonal] =
                [Role::Background, Role::Window, Role::Diagonal].map(|role| theme.colour(role));
            assert!(plain != window && plain != diagonal && window != diagonal, "{name}");
        }
    }

    #[test]
    fn a_theme_of_format_1_opens_whole() {
        let file = TomlFile::read(&include_bytes!("../../tests/fixtures/theme-1.toml")[..]);
        let mut faults = file.faults.clone();
        let palette = read(&file, None, &mut faults);
        assert_eq!((palette.to_vec(), faults), ((1..=18).map(|blue| [0, 0, blue]).collect(), Vec::new()));
    }

    #[test]
    fn a_theme_of_ones_own_builds_on_a_base_and_its_faults_name_their_lines() {
        let mut faults: Vec<ReadError> = Vec::new();
        let palette = read(
            &TomlFile::read(&b"window = '#010203'\nbase = 'light'\ncursor = 'red'\nsky = '#000000'\nversion = 1"[..]),
            None,
            &mut faults,
        );
        assert_eq!(palette[Role::Window as usize], [1, 2, 3]);
        assert_eq!(palette[Role::Cursor as usize], built_in("light").unwrap()[Role::Cursor as usize]);
        assert_eq!(faults.iter().map(ReadError::line).collect::<Vec<_>>(), [Some(3), Some(4)]);
    }
}
