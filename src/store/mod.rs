//! Saves, statistics and settings. Every stored format has a version, and nothing unreadable is ever overwritten.

mod encoding;
mod games;
mod keeper;
mod learning;
mod save;
mod settings;
mod slot;
mod statistics;
mod switch;
#[cfg(test)]
mod tests;
mod toml_file;

use std::io;
use std::path::PathBuf;

use etcetera::BaseStrategy;
pub(crate) use games::Saved;
pub(crate) use keeper::settle;
pub(crate) use learning::Learning;
pub(crate) use settings::{Binding, Depth, Settings};
pub(crate) use slot::Slot;
pub(crate) use statistics::{Finished, Group, Statistics, suggested_level};
pub(crate) use switch::Switch;
pub(crate) use toml_file::TomlFile;

use crate::puzzle::Grid;

const UNFINISHED: &str = "games";
const FINISHED: &str = "finished";
const SET_ASIDE: &str = "set-aside";

/// The folders that the program keeps its files in. They are made when something is first written.
#[derive(Clone, Debug)]
pub(crate) struct Store {
    data: PathBuf,
    config: PathBuf,
}

impl Store {
    pub(crate) fn at(home: impl Into<PathBuf>) -> Self {
        let home: PathBuf = home.into();
        Self {
            data: home.clone(),
            config: home,
        }
    }

    pub(crate) fn of_user() -> Result<Self, &'static str> {
        if let Some(home) = std::env::var_os("PERCENT_SUDOKU_HOME").filter(|home| !home.is_empty())
        {
            return Ok(Self::at(home));
        }
        let base = etcetera::base_strategy::choose_native_strategy()
            .map_err(|_| "there is no home folder: set PERCENT_SUDOKU_HOME")?;
        let config = etcetera::choose_base_strategy()
            .map_or_else(|_| base.config_dir(), |base| base.config_dir());
        Ok(Self {
            data: base.data_dir().join("percent-sudoku"),
            config: config.join("percent-sudoku"),
        })
    }

    /// Where a theme of the user's own may be: as typed, beside the settings, or in `themes`.
    pub(crate) fn theme_file(&self, name: &str) -> Option<PathBuf> {
        let places = [
            PathBuf::from(name),
            self.config.join(name),
            self.config.join("themes").join(format!("{name}.toml")),
        ];
        places.into_iter().find(|path| path.is_file())
    }

    pub(crate) fn own_themes(&self) -> Vec<String> {
        let files = files_in(&self.config.join("themes"), "toml").unwrap_or_default();
        files
            .iter()
            .filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned()))
            .collect()
    }

    fn draft_file(&self) -> PathBuf {
        self.data.join("draft.txt")
    }

    fn progress_file(&self) -> PathBuf {
        self.data.join("progress.json")
    }

    /// What was last in the editor. The error is a sentence for the player.
    pub(crate) fn draft(&self) -> Result<Option<Grid>, String> {
        let path = self.draft_file();
        let Ok(bytes) = keeper::read(&path) else {
            return Ok(None);
        };
        let draft = String::from_utf8_lossy(&encoding::as_utf8(&bytes)).parse();
        draft
            .map(Some)
            .map_err(|error| self.set_aside(&path, &format!("The draft is damaged ({error})")))
    }

    pub(crate) fn save_draft(&self, draft: &Grid) -> io::Result<()> {
        keeper::keep(&self.draft_file(), format!("{draft}\n").into_bytes())
    }
}

/// In the order of their names. A folder that does not exist is empty.
fn files_in(folder: &std::path::Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let entries = match std::fs::read_dir(folder) {
        Err(error)
            if matches!(
                error.kind(),
                io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
            ) =>
        {
            return Ok(Vec::new());
        }
        other => other?,
    };
    let mut paths: Vec<PathBuf> = entries
        .flatten()
        .map(|entry| keeper::owner(entry.path()))
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    paths.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    paths.dedup();
    Ok(paths)
}
