//! Colours by role, and what a terminal can show of them.

use std::fs::File;

use ratatui::style::{Color, Style};

use super::display::Display;
use crate::game::Paint;
use crate::lines::ReadError;
use crate::store::{Depth, Store, TomlFile};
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
    (
        "colour-blind",
        include_str!("../../assets/themes/colour-blind.toml"),
    ),
];

type Rgb = [u8; 3];
type Palette = [Rgb; ROLE_NAMES.len()];

/// The player's four colours, which people who mix up red and green can still tell apart.
const PAINTS: [Rgb; Paint::COUNT] = [
    [230, 159, 0],
    [86, 180, 233],
    [0, 158, 115],
    [204, 121, 167],
];

/// A colour being mixed.
#[derive(Clone, Copy)]
pub(super) struct Shade<'a> {
    theme: &'a Theme,
    /// What stands for it where nothing can be mixed.
    base: Role,
    pub(super) rgb: Rgb,
}

impl Shade<'_> {
    pub(super) fn with(self, tint: Role, percent: u16) -> Self {
        self.mixed(self.theme.shade(tint).rgb, percent)
    }

    pub(super) fn painted(self, paint: Paint) -> Self {
        self.mixed(PAINTS[paint.number() - 1], 45)
    }

    fn mixed(self, tint: Rgb, percent: u16) -> Self {
        let mix = |channel: usize| {
            (u16::from(self.rgb[channel]) * (100 - percent) + u16::from(tint[channel]) * percent)
                / 100
        };
        Self {
            rgb: [0, 1, 2].map(|channel| mix(channel) as u8),
            ..self
        }
    }

    pub(super) fn colour(self) -> Color {
        match (self.theme.depth, self.base) {
            _ if self.theme.is_monochrome() => Color::Reset,
            (Depth::True, _) => Color::Rgb(self.rgb[0], self.rgb[1], self.rgb[2]),
            (Depth::Indexed, _) => Color::Indexed(nearest_of_256(self.rgb)),
            (_, Role::Background | Role::Panel | Role::CursorText) => Color::Black,
            (_, Role::Accent | Role::Cursor) => Color::Yellow,
            (_, Role::Good | Role::Hint) => Color::Green,
            (_, Role::Bad) => Color::Red,
            (_, Role::Window | Role::Line) => Color::Blue,
            (_, Role::Diagonal) => Color::Magenta,
            (_, Role::Entry) => Color::Cyan,
            _ => Color::Gray,
        }
    }
}

/// It paints its own background, so it looks the same on a dark terminal and on a light one.
#[derive(Clone, Debug)]
pub(crate) struct Theme {
    /// `None` for monochrome.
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
        let palette = match name
            .to_lowercase()
            .replace("color-", "colour-")
            .trim_end_matches("-safe")
        {
            "auto" if display.wants_no_colour => None,
            "auto" => built_in(if display.is_light { "light" } else { "dark" }),
            "monochrome" | "mono" => None,
            known if built_in(known).is_some() => built_in(known),
            _ => {
                let unknown = || {
                    format!(
                        "there is no theme {}: expected {}, or a file",
                        excerpt(name),
                        or_list(Self::NAMES)
                    )
                };
                let path = store.theme_file(name).ok_or_else(unknown)?;
                let file = TomlFile::read(
                    File::open(&path).map_err(|error| format!("{}: {error}", path.display()))?,
                );
                let mut faults = file.faults.clone();
                let palette = read(&file, built_in("dark"), &mut faults);
                notices.extend(
                    faults.iter().map(|fault| {
                        fault.sentence(path.file_name().unwrap_or_default().display())
                    }),
                );
                Some(palette)
            }
        };
        Ok(Self {
            palette: palette.filter(|_| display.depth != Depth::None),
            depth: display.depth,
            has_unicode: display.has_unicode,
        })
    }

    pub(super) fn is_monochrome(&self) -> bool {
        self.palette.is_none()
    }

    pub(super) fn has_fine_shades(&self) -> bool {
        self.depth == Depth::True && !self.is_monochrome()
    }

    /// Whether quiet backgrounds can part the cells and mark their states.
    pub(super) fn has_tints(&self) -> bool {
        self.depth >= Depth::Indexed && !self.is_monochrome() && self.has_unicode
    }

    pub(super) fn has_unicode(&self) -> bool {
        self.has_unicode
    }

    pub(super) fn allow_unicode(&mut self, is_allowed: bool) {
        self.has_unicode = is_allowed;
    }

    pub(super) fn shade(&self, role: Role) -> Shade<'_> {
        Shade {
            theme: self,
            base: role,
            rgb: self
                .palette
                .as_ref()
                .map_or([0; 3], |palette| palette[role as usize]),
        }
    }

    pub(super) fn colour(&self, role: Role) -> Color {
        self.shade(role).colour()
    }

    pub(super) fn ink(&self, role: Role) -> Style {
        Style::new().fg(self.colour(role))
    }

    /// Dark ink on one of the player's colours.
    pub(super) fn paint(&self, paint: Paint) -> Style {
        self.ink(Role::CursorText).bg(self
            .shade(Role::Cursor)
            .mixed(PAINTS[paint.number() - 1], 100)
            .colour())
    }
}

fn built_in(name: &str) -> Option<Palette> {
    let (_, text) = BUILT_IN.iter().find(|&&(known, _)| known == name)?;
    Some(read(
        &TomlFile::read(text.as_bytes()),
        None,
        &mut Vec::new(),
    ))
}

fn read(file: &TomlFile, fallback: Option<Palette>, faults: &mut Vec<ReadError>) -> Palette {
    let base = file
        .entries()
        .find(|&(_, name, _)| name == "base")
        .and_then(|(_, _, item)| built_in(item.as_str()?));
    let mut palette = base.or(fallback).unwrap_or_default();
    for (line, name, item) in file
        .entries()
        .filter(|&(_, name, _)| name != "base" || base.is_none())
    {
        let hex = item
            .as_str()
            .and_then(|text| text.strip_prefix('#'))
            .filter(|hex| hex.len() == 6 && hex.bytes().all(|digit| digit.is_ascii_hexdigit()));
        match (
            ROLE_NAMES.iter().position(|&role| role == name),
            hex.and_then(|hex| u32::from_str_radix(hex, 16).ok()),
        ) {
            (Some(role), Some(colour)) => {
                palette[role] = [16, 8, 0].map(|shift| (colour >> shift) as u8)
            }
            (Some(_), None) => faults.push(ReadError::at(
                line,
                format!("'{name}' must be a colour such as \"#1e90ff\""),
            )),
            (None, _) if name == "version" && item.as_integer() == Some(1) => {}
            (None, _) if name == "version" => faults.push(ReadError::at(
                line,
                "'version' must be 1 for this version of the game",
            )),
            (None, _) if name == "base" => faults.push(ReadError::at(
                line,
                format!("'base' must be {}", or_list(BUILT_IN.map(|theme| theme.0))),
            )),
            (None, _) => faults.push(ReadError::at(
                line,
                format!("there is no colour {}", excerpt(name)),
            )),
        }
    }
    palette
}

/// A tint must keep its hue even where a grey is nearer, or the windows and the diagonal would look alike.
fn nearest_of_256(colour: Rgb) -> u8 {
    const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
    const LEAST_TINT: u8 = 28;
    let (darkest, brightest) = colour.iter().fold((u8::MAX, 0), |(low, high), &channel| {
        (low.min(channel), high.max(channel))
    });
    if brightest - darkest < LEAST_TINT {
        return match colour
            .iter()
            .map(|&channel| u16::from(channel))
            .sum::<u16>()
            / 3
        {
            ..4 => 16,
            247.. => 231,
            grey => 232 + ((grey - 3) / 10).min(23) as u8,
        };
    }
    let nearest = |channel: u8| {
        (0..6u8)
            .min_by_key(|&level| LEVELS[usize::from(level)].abs_diff(channel))
            .unwrap_or(0)
    };
    let mut levels = colour.map(nearest);
    if levels == [levels[0]; 3] {
        let (extreme, moved) = if levels[0] < 3 {
            (brightest, levels[0] + 1)
        } else {
            (darkest, levels[0] - 1)
        };
        levels = [0, 1, 2].map(|channel| {
            if colour[channel] == extreme {
                moved
            } else {
                levels[0]
            }
        });
    }
    16 + 36 * levels[0] + 6 * levels[1] + levels[2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_theme_is_complete_and_keeps_its_regions_apart_in_256_colours() {
        for (name, text) in BUILT_IN {
            assert!(
                TomlFile::read(text.as_bytes())
                    .entries()
                    .map(|entry| entry.1)
                    .eq(ROLE_NAMES),
                "{name}"
            );
            let theme = Theme {
                palette: built_in(name),
                depth: Depth::Indexed,
                has_unicode: true,
            };
            let [plain, window, diagonal] =
                [Role::Background, Role::Window, Role::Diagonal].map(|role| theme.colour(role));
            assert!(
                plain != window && plain != diagonal && window != diagonal,
                "{name}"
            );
        }
    }

    /// WCAG's ratio.
    fn contrast(colours: [Rgb; 2]) -> f64 {
        let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [a, b] = colours.map(|[red, green, blue]| {
            0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05
        });
        a.max(b) / a.min(b)
    }

    #[test]
    fn every_ink_can_be_read_and_every_state_seen_on_every_fill() {
        use crate::tui::board::{State, shade};
        let states = [
            State::Equal,
            State::Open,
            State::Partner,
            State::Selected,
            State::Area,
            State::Evidence,
            State::Target,
            State::Fault,
        ];
        for ((name, _), fill) in BUILT_IN.into_iter().flat_map(|theme| {
            [None, Some(Role::Window), Some(Role::Diagonal)].map(|fill| (theme, fill))
        }) {
            let theme = Theme {
                palette: built_in(name),
                depth: Depth::True,
                has_unicode: true,
            };
            let plain = shade(&theme, fill, true, State::Plain).rgb;
            assert!(
                contrast([Role::Cursor, Role::CursorText].map(|role| theme.shade(role).rgb)) >= 7.0,
                "{name}"
            );
            for (state, least) in states
                .map(|state| (state, 2.3))
                .into_iter()
                .chain([(State::Plain, 3.5)])
            {
                let ground = shade(&theme, fill, true, state).rgb;
                let apart: u32 = (0..3)
                    .map(|channel| u32::from(ground[channel].abs_diff(plain[channel])))
                    .sum();
                assert!(
                    state == State::Plain || apart >= 20,
                    "{name} {fill:?} {state:?}: {apart}"
                );
                for ink in [Role::Given, Role::Entry, Role::Mark] {
                    let ratio = contrast([ground, theme.shade(ink).rgb]);
                    assert!(ratio >= least, "{name} {fill:?} {state:?} {ink:?}: {ratio}");
                }
            }
        }
    }

    #[test]
    fn a_theme_of_format_1_opens_whole() {
        let file = TomlFile::read(&include_bytes!("../../tests/fixtures/theme-1.toml")[..]);
        let mut faults = file.faults.clone();
        let palette = read(&file, None, &mut faults);
        assert_eq!(
            (palette.to_vec(), faults),
            ((1..=18).map(|blue| [0, 0, blue]).collect(), Vec::new())
        );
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
        assert_eq!(
            palette[Role::Cursor as usize],
            built_in("light").unwrap()[Role::Cursor as usize]
        );
        assert_eq!(
            faults.iter().map(ReadError::line).collect::<Vec<_>>(),
            [Some(3), Some(4)]
        );
    }
}
