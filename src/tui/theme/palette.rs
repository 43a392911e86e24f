//! The roles that colours play, and reading a colour for each from a theme's file.

use toml_edit::Item;

use crate::lines::ReadError;
use crate::scene::Rgb;
use crate::store::{TomlEntry, TomlFile};
use crate::text::{excerpt, or_list};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Role {
    Background,
    /// The background of bars and dialogs.
    Panel,
    Text,
    Faint,
    Accent,
    Good,
    Bad,
    /// The faint lines between cells.
    Line,
    /// The borders of boxes, regions, cages and dialogs.
    BoxLine,
    /// The fill of a window.
    Window,
    /// The fill of a diagonal.
    Diagonal,
    Given,
    Entry,
    /// Pencil marks.
    Mark,
    Cursor,
    /// Text on the cursor's colour.
    CursorText,
    /// The tint of selected cells, of the cursor's partners and of thermometers.
    Equal,
    /// The tint of a hint's area and evidence.
    Hint,
}

/// The names of the roles in a theme's file, in the order of [`Role`].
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

/// The name and the file of each built-in palette.
pub(super) const BUILT_IN: [(&str, &str); 3] = [
    ("dark", include_str!("../../../assets/themes/dark.toml")),
    ("light", include_str!("../../../assets/themes/light.toml")),
    (
        "colour-blind",
        include_str!("../../../assets/themes/colour-blind.toml"),
    ),
];

/// A colour for each role, in the order of [`Role`].
pub(super) type Palette = [Rgb; ROLE_NAMES.len()];

pub(super) fn built_in(name: &str) -> Option<Palette> {
    let (_, text) = BUILT_IN.iter().find(|&&(known, _)| known == name)?;
    let file = TomlFile::read(text.as_bytes());
    Some(read(&file, None, &mut Vec::new()))
}

/// Reads a palette, and adds each bad entry to `faults`. A colour that the file leaves out comes
/// from the built-in palette that the file names as its base, or else from `fallback`.
pub(super) fn read(
    file: &TomlFile,
    fallback: Option<Palette>,
    faults: &mut Vec<ReadError>,
) -> Palette {
    let base = base_of(file);
    let mut palette = base.or(fallback).unwrap_or_default();
    for TomlEntry { line, name, item } in file.entries() {
        let outcome = match name {
            "base" if base.is_some() => Ok(()),
            "base" => {
                let names = BUILT_IN.map(|(name, _)| name);
                Err(format!("'base' must be {}", or_list(names)))
            }
            "version" if item.as_integer() == Some(1) => Ok(()),
            "version" => Err("'version' must be 1 for this version of the game".to_owned()),
            _ => set_colour(&mut palette, name, item),
        };
        if let Err(message) = outcome {
            faults.push(ReadError::at_line(line, message));
        }
    }
    palette
}

fn base_of(file: &TomlFile) -> Option<Palette> {
    let base = file.entries().find(|entry| entry.name == "base")?;
    built_in(base.item.as_str()?)
}

fn set_colour(palette: &mut Palette, name: &str, item: &Item) -> Result<(), String> {
    let Some(role) = ROLE_NAMES.iter().position(|&known| known == name) else {
        return Err(format!("there is no colour {}", excerpt(name)));
    };
    let Some(colour) = item.as_str().and_then(parse_colour) else {
        return Err(format!("'{name}' must be a colour such as \"#1e90ff\""));
    };
    palette[role] = colour;
    Ok(())
}

/// Parses `#rrggbb`.
fn parse_colour(text: &str) -> Option<Rgb> {
    let digits = text.strip_prefix('#')?;
    if digits.len() != 6 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_built_in_theme_is_complete() {
        for (theme, text) in BUILT_IN {
            let file = TomlFile::read(text.as_bytes());
            let names: Vec<&str> = file.entries().map(|entry| entry.name).collect();
            assert_eq!(names, ROLE_NAMES, "{theme}");
        }
    }

    #[test]
    fn a_theme_of_format_1_opens_whole() {
        let text = include_str!("../../../tests/fixtures/theme-1.toml");
        let file = TomlFile::read(text.as_bytes());
        let mut faults = file.faults.clone();
        let palette = read(&file, None, &mut faults);

        let expected: Vec<Rgb> = (1..=18).map(|blue| [0, 0, blue]).collect();
        assert_eq!(palette.to_vec(), expected);
        assert_eq!(faults, []);
    }

    #[test]
    fn a_theme_of_ones_own_builds_on_a_base_and_its_faults_name_their_lines() {
        let text = "window = '#010203'\n\
                    base = 'light'\n\
                    cursor = 'red'\n\
                    sky = '#000000'\n\
                    version = 1";
        let mut faults: Vec<ReadError> = Vec::new();
        let palette = read(&TomlFile::read(text.as_bytes()), None, &mut faults);

        let light = built_in("light").unwrap();
        assert_eq!(palette[Role::Window as usize], [1, 2, 3]);
        assert_eq!(palette[Role::Cursor as usize], light[Role::Cursor as usize]);
        let lines: Vec<Option<usize>> = faults.iter().map(ReadError::line).collect();
        assert_eq!(lines, [Some(3), Some(4)]);
    }
}
