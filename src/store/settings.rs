//! The settings, and how the entries of `settings.toml` set them.

use clap::ValueEnum;
use toml_edit::{Item, TableLike, Value};

use super::{Switch, TomlEntry, TomlFile};
use crate::lines::ReadError;
use crate::text::excerpt;

/// The version of the file's format.
pub(super) const VERSION: i64 = 1;

/// How many colours a terminal can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    None,
    Eight,
    /// The palette of 256 colours.
    #[default]
    Indexed,
    /// Any mix of red, green and blue.
    True,
}

impl Depth {
    /// Reads the value of `colours`, where a number may stand with or without quotes.
    fn from_item(item: &Item) -> Option<Self> {
        let text = match item.as_integer() {
            Some(count) => count.to_string(),
            None => item.as_str()?.to_owned(),
        };
        match text.as_str() {
            "0" => Some(Self::None),
            "8" | "16" => Some(Self::Eight),
            "256" => Some(Self::Indexed),
            "true" => Some(Self::True),
            _ => None,
        }
    }
}

/// How the player wants the board drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum GraphicsChoice {
    /// As a picture if the terminal says that it can show one
    #[default]
    Auto,
    /// As a picture, with kitty's protocol
    Kitty,
    /// As a picture, with sixel
    Sixel,
    /// As text
    Off,
}

impl GraphicsChoice {
    /// The choice's name in the settings file and on the settings screen.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Kitty => "kitty",
            Self::Sixel => "sixel",
            Self::Off => "off",
        }
    }

    fn from_item(item: &Item) -> Option<Self> {
        let ignores_case = false;
        Self::from_str(item.as_str()?, ignores_case).ok()
    }
}

/// An action and its keys, by name. The key map decides whether the names mean anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    /// The binding's line in the file, for error messages.
    pub(crate) line: usize,
    pub(crate) action: String,
    pub(crate) keys: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) theme: String,
    /// The theme's line in the file, for error messages.
    pub(crate) theme_line: usize,
    pub(crate) graphics: GraphicsChoice,
    /// How many colours the terminal has. With `None`, the game finds out.
    pub(crate) colours: Option<Depth>,
    /// Whether the terminal shows more than ASCII. With `None`, the game finds out.
    pub(crate) unicode: Option<bool>,
    switches: [bool; Switch::ALL.len()],
    pub(crate) bindings: Vec<Binding>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            theme: "auto".to_owned(),
            theme_line: 0,
            graphics: GraphicsChoice::default(),
            colours: None,
            unicode: None,
            switches: Switch::ALL.map(Switch::is_on_by_default),
            bindings: Vec::new(),
        }
    }
}

/// The settings, with all the faults of the file that they came from.
#[derive(Default)]
pub(crate) struct LoadedSettings {
    pub(crate) settings: Settings,
    pub(crate) faults: Vec<ReadError>,
}

impl Settings {
    pub(crate) fn is_on(&self, switch: Switch) -> bool {
        self.switches[switch as usize]
    }

    pub(crate) fn set(&mut self, switch: Switch, on: bool) {
        self.switches[switch as usize] = on;
    }

    /// A faulty entry leaves its default in place.
    pub(super) fn from_file(file: &TomlFile) -> LoadedSettings {
        let mut settings = Self::default();
        let mut faults: Vec<ReadError> = file.faults.clone();
        for TomlEntry { line, name, item } in file.entries() {
            if name == "keys"
                && let Some(table) = item.as_table_like()
            {
                settings.bindings = read_bindings(file, table, &mut faults);
            } else if let Err(cause) = settings.apply_entry(line, name, item) {
                faults.push(ReadError::at_line(line, cause));
            }
        }
        LoadedSettings { settings, faults }
    }

    /// Applies a top-level entry other than the table of keys. The error says what is wrong.
    fn apply_entry(&mut self, line: usize, name: &str, item: &Item) -> Result<(), String> {
        let must_be = |expected: &str| Err(format!("'{name}' must be {expected}"));
        match name {
            "theme" => {
                let Some(theme) = item.as_str() else {
                    return must_be("a name in quotes");
                };
                self.theme = theme.to_owned();
                self.theme_line = line;
            }
            "graphics" => match GraphicsChoice::from_item(item) {
                Some(choice) => self.graphics = choice,
                None => return must_be(r#""auto", "kitty", "sixel" or "off""#),
            },
            "colours" | "unicode" if item.as_str() == Some("auto") => {}
            "colours" => match Depth::from_item(item) {
                Some(depth) => self.colours = Some(depth),
                None => return must_be(r#""auto", "true", 256, 8 or 0"#),
            },
            "unicode" => match item.as_bool() {
                Some(has_unicode) => self.unicode = Some(has_unicode),
                None => return must_be(r#""auto", true or false"#),
            },
            "version" if item.as_integer() == Some(VERSION) => {}
            "version" => return must_be("1 for this version of the game"),
            "keys" => return must_be("a table"),
            _ => {
                let Some(switch) = Switch::from_name(name) else {
                    return Err(format!("there is no setting {}", excerpt(name)));
                };
                let Some(on) = item.as_bool() else {
                    return must_be("true or false");
                };
                self.set(switch, on);
            }
        }
        Ok(())
    }
}

/// Reads the table `[keys]`. Its faulty entries are added to `faults`.
fn read_bindings(
    file: &TomlFile,
    table: &dyn TableLike,
    faults: &mut Vec<ReadError>,
) -> Vec<Binding> {
    let mut bindings: Vec<Binding> = Vec::new();
    for TomlEntry { line, name, item } in file.entries_of(table) {
        if is_setting(name) {
            // A setting that is added at the end of the file lands in this table.
            let cause = format!("'{name}' belongs above the line [keys]");
            faults.push(ReadError::at_line(line, cause));
        } else if let Some(keys) = key_names(item) {
            let action = name.to_owned();
            bindings.push(Binding { line, action, keys });
        } else {
            let name = excerpt(name);
            let cause = format!("{name} must be a key in quotes, or a list of them");
            faults.push(ReadError::at_line(line, cause));
        }
    }
    bindings
}

fn is_setting(name: &str) -> bool {
    let other_settings = ["theme", "graphics", "colours", "unicode", "version"];
    Switch::from_name(name).is_some() || other_settings.contains(&name)
}

/// Reads one string or a list of strings.
fn key_names(item: &Item) -> Option<Vec<String>> {
    match item.as_value()? {
        Value::Array(keys) => keys
            .iter()
            .map(|key| key.as_str().map(str::to_owned))
            .collect(),
        key => Some(vec![key.as_str()?.to_owned()]),
    }
}
