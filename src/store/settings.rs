//! `settings.toml`. A change from inside the game keeps the comments and whatever else the file holds.

use std::io;
use std::path::PathBuf;

use toml_edit::{DocumentMut, Item, Value};

use super::{Store, Switch, TomlFile, keeper};
use crate::lines::ReadError;
use crate::text::excerpt;

const VERSION: i64 = 1;
const TEMPLATE: &str = include_str!("../../assets/settings.toml");

/// The colours that a terminal can show.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Depth {
    None,
    Eight,
    #[default]
    Indexed,
    True,
}

impl Depth {
    fn named(item: &Item) -> Option<Self> {
        match item
            .as_str()
            .map(str::to_owned)
            .or(item.as_integer().map(|count| count.to_string()))?
            .as_str()
        {
            "0" => Some(Self::None),
            "8" | "16" => Some(Self::Eight),
            "256" => Some(Self::Indexed),
            "true" => Some(Self::True),
            _ => None,
        }
    }
}

/// An action and its keys, by name. The key map decides whether they mean anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Binding {
    pub(crate) line: usize,
    pub(crate) action: String,
    pub(crate) keys: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) theme: String,
    pub(crate) theme_line: usize,
    /// How many colours the terminal has, and whether it shows more than ASCII. `None` is for the game to find out.
    pub(crate) colours: Option<Depth>,
    pub(crate) unicode: Option<bool>,
    switches: [bool; Switch::ALL.len()],
    pub(crate) bindings: Vec<Binding>,
}

impl Default for Settings {
    fn default() -> Self {
        let switches = Switch::ALL.map(Switch::is_usually_on);
        Self {
            theme: "auto".to_owned(),
            theme_line: 0,
            colours: None,
            unicode: None,
            switches,
            bindings: Vec::new(),
        }
    }
}

impl Settings {
    pub(crate) fn is_on(&self, switch: Switch) -> bool {
        self.switches[switch as usize]
    }

    pub(crate) fn turn(&mut self, switch: Switch, on: bool) {
        self.switches[switch as usize] = on;
    }

    pub(super) fn from_file(file: &TomlFile) -> (Self, Vec<ReadError>) {
        let (mut settings, mut faults) = (Self::default(), file.faults.clone());
        for (line, name, item) in file.entries() {
            let expected = match (name, Switch::named(name)) {
                (_, Some(switch)) => item
                    .as_bool()
                    .map(|on| settings.turn(switch, on))
                    .ok_or("true or false"),
                ("theme", _) => item
                    .as_str()
                    .map(|theme| (settings.theme, settings.theme_line) = (theme.to_owned(), line))
                    .ok_or("a name in quotes"),
                ("colours" | "unicode", _) if item.as_str() == Some("auto") => Ok(()),
                ("unicode", _) => item
                    .as_bool()
                    .map(|on| settings.unicode = Some(on))
                    .ok_or("\"auto\", true or false"),
                ("colours", _) => Depth::named(item)
                    .map(|depth| settings.colours = Some(depth))
                    .ok_or("\"auto\", \"true\", 256, 8 or 0"),
                ("version", _) => item
                    .as_integer()
                    .filter(|&version| version == VERSION)
                    .map(drop)
                    .ok_or("1 for this version of the game"),
                ("keys", _) => item.as_table_like().ok_or("a table").map(|table| {
                    for (line, action, keys) in file.entries_of(table) {
                        match key_names(keys) {
                            // What is added at the end of the file lands in this table.
                            _ if is_setting(action) => {
                                faults.push(ReadError::at(
                                    line,
                                    format!("'{action}' belongs above the line [keys]"),
                                ));
                            }
                            Some(keys) => settings.bindings.push(Binding {
                                line,
                                action: action.to_owned(),
                                keys,
                            }),
                            None => faults.push(ReadError::at(
                                line,
                                format!(
                                    "{} must be a key in quotes, or a list of them",
                                    excerpt(action)
                                ),
                            )),
                        }
                    }
                }),
                _ => {
                    faults.push(ReadError::at(
                        line,
                        format!("there is no setting {}", excerpt(name)),
                    ));
                    continue;
                }
            };
            faults.extend(
                expected
                    .err()
                    .map(|expected| ReadError::at(line, format!("'{name}' must be {expected}"))),
            );
        }
        (settings, faults)
    }
}

fn is_setting(name: &str) -> bool {
    Switch::named(name).is_some() || ["theme", "colours", "unicode", "version"].contains(&name)
}

fn key_names(item: &Item) -> Option<Vec<String>> {
    match item.as_value()? {
        Value::Array(keys) => keys
            .iter()
            .map(|key| key.as_str().map(str::to_owned))
            .collect(),
        key => Some(vec![key.as_str()?.to_owned()]),
    }
}

impl Store {
    pub(crate) fn settings_file(&self) -> PathBuf {
        self.config.join("settings.toml")
    }

    /// The settings and their faults. A missing file is written, so that there is one to find and edit.
    pub(crate) fn settings(&self) -> (Settings, Vec<ReadError>) {
        match keeper::read(&self.settings_file()) {
            Ok(file) => Settings::from_file(&TomlFile::read(&file[..])),
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                let _ = self.edit_settings(|_| {});
                (Settings::default(), Vec::new())
            }
            Err(error) => (Settings::default(), vec![ReadError::whole(error)]),
        }
    }

    pub(crate) fn save_switch(&self, switch: Switch, on: bool) -> io::Result<()> {
        self.edit_settings(|document| assign(&mut document[switch.name()], on.into()))
    }

    pub(crate) fn save_theme(&self, theme: &str) -> io::Result<()> {
        self.edit_settings(|document| assign(&mut document["theme"], theme.into()))
    }

    /// With no keys, the action goes back to its usual ones.
    pub(crate) fn save_binding(&self, action: &str, keys: Option<&[String]>) -> io::Result<()> {
        self.edit_settings(|document| {
            if !document.get("keys").is_some_and(Item::is_table_like) {
                document["keys"] = toml_edit::table();
            }
            match keys {
                Some(keys) => assign(&mut document["keys"][action], keys.iter().collect()),
                None => {
                    _ = document["keys"]
                        .as_table_like_mut()
                        .and_then(|table| table.remove(action))
                }
            }
        })
    }

    fn edit_settings(&self, edit: impl FnOnce(&mut DocumentMut)) -> io::Result<()> {
        let file = match keeper::read(&self.settings_file()) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                TomlFile::read(TEMPLATE.as_bytes())
            }
            file => TomlFile::read(&file?[..]),
        };
        if let Some(fault) = file.faults.first() {
            return Err(io::Error::other(format!("mend the file first, at {fault}")));
        }
        if file
            .document
            .get("version")
            .and_then(Item::as_integer)
            .is_some_and(|version| version > VERSION)
        {
            return Err(io::Error::other("the file is from a newer version"));
        }
        let mut document = file.document.into_mut();
        edit(&mut document);
        keeper::keep(&self.settings_file(), document.to_string().into_bytes())
    }
}

/// Keeps the comment behind the old value.
fn assign(item: &mut Item, mut value: Value) {
    if let Some(old) = item.as_value() {
        *value.decor_mut() = old.decor().clone();
    }
    *item = Item::Value(value);
}
