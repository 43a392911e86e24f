//! Saves, statistics and settings. Every stored format has a version, and nothing unreadable is
//! ever overwritten.

mod crash;
mod draft;
mod drill_progress;
mod encoding;
mod finished;
mod folders;
mod games;
mod save;
mod saved_move;
mod settings;
mod settings_file;
mod slot;
mod statistics;
mod suggestion;
mod switch;
#[cfg(test)]
mod tests;
mod toml_file;
mod write_behind;

use std::path::PathBuf;

use etcetera::BaseStrategy;

pub(crate) use self::crash::record_crash;
pub(crate) use self::drill_progress::{DrillProgress, DrillResult, Tally};
pub(crate) use self::finished::FinishedGame;
use self::folders::files_in;
pub(crate) use self::games::{History, Resumed, Saved};
pub(crate) use self::settings::{Binding, Depth, GraphicsChoice, LoadedSettings, Settings};
pub(crate) use self::slot::Slot;
pub(crate) use self::statistics::{Group, Statistics};
pub(crate) use self::suggestion::{Suggestion, suggest_level};
pub(crate) use self::switch::Switch;
pub(crate) use self::toml_file::{TomlEntry, TomlFile};
pub(crate) use self::write_behind::flush_writes;

/// The folders that the program keeps its files in. They are made when something is first written.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    /// The folder for games, the editor's draft and the progress in the drills.
    data: PathBuf,
    /// The folder for settings and themes.
    config: PathBuf,
}

impl Store {
    /// A store that keeps everything in one folder.
    pub(crate) fn at(home: impl Into<PathBuf>) -> Self {
        let home: PathBuf = home.into();
        Self {
            data: home.clone(),
            config: home,
        }
    }

    /// The store in `PERCENT_SUDOKU_HOME`, or else in the system's usual folders.
    pub(crate) fn for_user() -> Result<Self, &'static str> {
        if let Some(home) = std::env::var_os("PERCENT_SUDOKU_HOME")
            && !home.is_empty()
        {
            return Ok(Self::at(home));
        }
        let Ok(native) = etcetera::base_strategy::choose_native_strategy() else {
            return Err("there is no home folder: set PERCENT_SUDOKU_HOME");
        };
        // The two strategies differ only on macOS, where the base strategy gives `~/.config`.
        let config = match etcetera::choose_base_strategy() {
            Ok(base) => base.config_dir(),
            Err(_) => native.config_dir(),
        };
        Ok(Self {
            data: native.data_dir().join("percent-sudoku"),
            config: config.join("percent-sudoku"),
        })
    }

    /// Finishes the writes that a kill interrupted, and removes the temporary files and locks that
    /// it left behind.
    pub(crate) fn recover(&self) {
        self.recover_games();
        write_behind::recover(&self.data, |file| {
            file == self.draft_file() || file == self.progress_file()
        });
        write_behind::recover(&self.config, |file| file == self.settings_file());
    }

    /// Finds a custom theme. `name` is a path, a file beside the settings, or a name in `themes`.
    pub(crate) fn find_theme_file(&self, name: &str) -> Option<PathBuf> {
        let places = [
            PathBuf::from(name),
            self.config.join(name),
            self.themes_folder().join(format!("{name}.toml")),
        ];
        places.into_iter().find(|path| path.is_file())
    }

    pub(crate) fn custom_theme_names(&self) -> Vec<String> {
        let files = files_in(&self.themes_folder(), "toml").unwrap_or_default();
        files
            .iter()
            .filter_map(|path| path.file_stem()?.to_str())
            .map(str::to_owned)
            .collect()
    }

    fn themes_folder(&self) -> PathBuf {
        self.config.join("themes")
    }
}
