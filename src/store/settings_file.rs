//! Loading and changing `settings.toml`. A change from inside the game keeps the comments and
//! whatever else the file holds.

use std::io;
use std::path::PathBuf;

use toml_edit::{DocumentMut, Item, Value};

use super::folders::is_missing;
use super::settings::VERSION;
use super::{GraphicsChoice, LoadedSettings, Settings, Store, Switch, TomlFile, write_behind};
use crate::lines::ReadError;

/// The file that a new player gets: the defaults, each with a comment.
const TEMPLATE: &str = include_str!("../../assets/settings.toml");

impl Store {
    pub(crate) fn settings_file(&self) -> PathBuf {
        self.config.join("settings.toml")
    }

    /// Reads the settings. A missing file is written, so that there is one to find and edit.
    pub(crate) fn load_settings(&self) -> LoadedSettings {
        match write_behind::read(&self.settings_file()) {
            Ok(bytes) => Settings::from_file(&TomlFile::read(bytes.as_slice())),
            Err(error) if is_missing(&error) => {
                // An edit that changes nothing writes the template.
                let _ = self.edit_settings(|_| {});
                LoadedSettings::default()
            }
            Err(error) => LoadedSettings {
                settings: Settings::default(),
                faults: vec![ReadError::without_line(error)],
            },
        }
    }

    pub(crate) fn save_switch(&self, switch: Switch, on: bool) -> io::Result<()> {
        self.edit_settings(|document| set_value(&mut document[switch.name()], on.into()))
    }

    pub(crate) fn save_theme(&self, theme: &str) -> io::Result<()> {
        self.edit_settings(|document| set_value(&mut document["theme"], theme.into()))
    }

    pub(crate) fn save_graphics(&self, choice: GraphicsChoice) -> io::Result<()> {
        self.edit_settings(|document| set_value(&mut document["graphics"], choice.name().into()))
    }

    pub(crate) fn save_binding(&self, action: &str, keys: &[String]) -> io::Result<()> {
        let keys: Value = keys.iter().collect();
        self.edit_settings(|document| set_value(&mut keys_table(document)[action], keys))
    }

    /// Gives an action its default keys back.
    pub(crate) fn remove_binding(&self, action: &str) -> io::Result<()> {
        self.edit_settings(|document| {
            if let Some(table) = keys_table(document).as_table_like_mut() {
                table.remove(action);
            }
        })
    }

    /// Reads the file, or the template if there is none, edits it and writes it. A file with a bad
    /// line is refused, since writing it would lose that line.
    fn edit_settings(&self, edit: impl FnOnce(&mut DocumentMut)) -> io::Result<()> {
        let file = match write_behind::read(&self.settings_file()) {
            Ok(bytes) => TomlFile::read(bytes.as_slice()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                TomlFile::read(TEMPLATE.as_bytes())
            }
            Err(error) => return Err(error),
        };
        if let Some(fault) = file.faults.first() {
            return Err(io::Error::other(format!(
                "correct the file first, at {fault}"
            )));
        }
        let version = file.document.get("version").and_then(Item::as_integer);
        if version.is_some_and(|version| version > VERSION) {
            return Err(io::Error::other("the file is from a newer version"));
        }
        let mut document = file.document.into_mut();
        edit(&mut document);
        write_behind::write(&self.settings_file(), document.to_string().into_bytes())
    }
}

/// The table `[keys]`, which is added if the file has none.
fn keys_table(document: &mut DocumentMut) -> &mut Item {
    if !document.get("keys").is_some_and(Item::is_table_like) {
        document["keys"] = toml_edit::table();
    }
    &mut document["keys"]
}

/// Replaces a value, and keeps the spaces and the comment around the old one.
fn set_value(item: &mut Item, mut value: Value) {
    if let Some(old) = item.as_value() {
        *value.decor_mut() = old.decor().clone();
    }
    *item = Item::Value(value);
}
