//! One file a game: unfinished ones in `games`, finished ones in `finished`, unreadable ones in `set-aside`.
//!
//! Start-up waits only for `games`, so it does not slow down as finished games pile up.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::keeper::{self, contents};
use super::{FINISHED, Finished, SET_ASIDE, Slot, Store, UNFINISHED, files_in, save};
use crate::game::Game;
use crate::puzzle::{Cell, Grid};

pub(crate) struct Saved {
    pub(crate) id: String,
    pub(crate) game: Game,
    pub(crate) cursor: Cell,
}

fn id_of(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

impl Store {
    /// Finishes the writes that a kill has interrupted, and removes the drafts and locks that it left.
    pub(crate) fn tidy(&self) {
        let games = self.data.join(UNFINISHED);
        keeper::tidy(&games, |file| Slot::new(self, &id_of(file)).claim());
        for lock in files_in(&games, "lock").unwrap_or_default() {
            Slot::new(self, &id_of(&lock)).claim();
        }
        keeper::tidy(&self.data, |file| {
            file == self.draft_file() || file == self.progress_file()
        });
        keeper::tidy(&self.config, |file| file == self.settings_file());
    }

    pub(super) fn path_of(&self, folder: &str, id: &str) -> PathBuf {
        self.data.join(folder).join(format!("{id}.json"))
    }

    /// Where `file` can go in `folder` without replacing anything. Its name grows if it has to.
    pub(super) fn vacant(&self, folder: &str, file: &Path) -> PathBuf {
        let extension = file.extension().unwrap_or_default().to_string_lossy();
        let path = self
            .data
            .join(folder)
            .join(file.file_name().unwrap_or_default());
        if path.exists() {
            self.vacant(folder, Path::new(&format!("{}+.{extension}", id_of(file))))
        } else {
            path
        }
    }

    /// Ids sort by the time at which their games began.
    pub(crate) fn new_slot(&self) -> Slot {
        Slot::new(
            self,
            &format!(
                "{}-{:06x}",
                Timestamp::now().strftime("%Y%m%d-%H%M%S%.3f"),
                rand::random::<u32>() >> 8
            )
            .replace('.', ""),
        )
    }

    /// The ids of the unfinished games, the last played first.
    pub(crate) fn unfinished_ids(&self) -> Result<Vec<String>, String> {
        let folder = self.data.join(UNFINISHED);
        let mut paths = files_in(&folder, "json")
            .map_err(|error| format!("Cannot read {}: {error}.", folder.display()))?;
        paths.sort_by_cached_key(|path| keeper::last_written(path));
        Ok(paths.iter().rev().map(|path| id_of(path)).collect())
    }

    /// A look at an unfinished game, which another program may be playing. The error is a sentence for the player.
    pub(crate) fn peek(&self, id: &str) -> Result<Saved, String> {
        let path = self.path_of(UNFINISHED, id);
        let bytes = keeper::read(&path)
            .map_err(|error| format!("Cannot read {}: {error}.", path.display()))?;
        let (game, cursor) = save::read(&bytes)
            .map_err(|error| self.set_aside(&path, &format!("A saved game {error}")))?;
        Ok(Saved {
            id: id.to_owned(),
            game,
            cursor,
        })
    }

    /// Takes over an unfinished game. `None` if it turns out to be over.
    pub(crate) fn resume(&self, id: &str) -> Result<Option<(Slot, Saved)>, String> {
        let slot = Slot::new(self, id);
        // The holder may be a write of this program's own, for a game that has just been left.
        if !slot.claim() {
            keeper::settle();
        }
        if !slot.claim() {
            return Err("One of your games is open in another window, and stays there.".to_owned());
        }
        let saved = self.peek(id)?;
        if saved.game.outcome().is_some() {
            keeper::settle();
            slot.file_as_finished()
                .map_err(|error| format!("Cannot file a finished game: {error}."))?;
            return Ok(None);
        }
        Ok(Some((slot, saved)))
    }

    /// The last played game that can be taken over. What went wrong on the way is added to `notices`.
    pub(crate) fn resume_last(&self, notices: &mut Vec<String>) -> Option<(Slot, Saved)> {
        let ids = self
            .unfinished_ids()
            .map_err(|notice| notices.push(notice))
            .ok()?;
        self.resume_first(ids, notices)
    }

    /// The same among the games of one puzzle. An untouched copy from a second window never hides one with moves.
    pub(crate) fn resume_puzzle(
        &self,
        puzzle: &Grid,
        notices: &mut Vec<String>,
    ) -> Option<(Slot, Saved)> {
        let mut games = self.unfinished(notices);
        games.retain(|saved| saved.game.puzzle() == puzzle);
        games.sort_by_key(|saved| saved.game.moves().is_empty());
        self.resume_first(games.into_iter().map(|saved| saved.id), notices)
    }

    fn resume_first(
        &self,
        ids: impl IntoIterator<Item = String>,
        notices: &mut Vec<String>,
    ) -> Option<(Slot, Saved)> {
        ids.into_iter().find_map(|id| {
            self.resume(&id)
                .map_err(|notice| notices.push(notice))
                .ok()?
        })
    }

    /// A look at every unfinished game, the last played first.
    pub(crate) fn unfinished(&self, notices: &mut Vec<String>) -> Vec<Saved> {
        let ids = self
            .unfinished_ids()
            .map_err(|notice| notices.push(notice))
            .unwrap_or_default();
        let mut readable = |id: &String| match self.peek(id) {
            // A game that has ended moves to the finished ones at any moment.
            Err(_)
                if self.path_of(FINISHED, id).exists()
                    && !self.path_of(UNFINISHED, id).exists() =>
            {
                None
            }
            peeked => peeked.map_err(|notice| notices.push(notice)).ok(),
        };
        ids.iter()
            .filter_map(&mut readable)
            .filter(|saved| saved.game.outcome().is_none())
            .collect()
    }

    pub(super) fn set_aside(&self, path: &Path, why: &str) -> String {
        let target = self.vacant(SET_ASIDE, path);
        let moved =
            fs::create_dir_all(self.data.join(SET_ASIDE)).and_then(|()| fs::rename(path, &target));
        format!(
            "{why}. It is kept as {}",
            if moved.is_ok() { &target } else { path }.display()
        )
    }

    pub(crate) fn finished_game(&self, id: &str) -> Result<Game, String> {
        let path = self.path_of(FINISHED, id);
        let bytes =
            contents(&path).map_err(|error| format!("Cannot read {}: {error}.", path.display()))?;
        save::read(&bytes)
            .map(|(game, _)| game)
            .map_err(|error| format!("{} {error}.", path.display()))
    }

    /// With those whose last save is still on its way, so it waits for the disk: call it from a job.
    pub(crate) fn all_finished(&self) -> (Vec<Finished>, Vec<String>) {
        keeper::settle();
        self.finished(usize::MAX)
    }

    /// The `most` last begun of the finished games, in the order in which they ended, and what could not be read.
    pub(crate) fn finished(&self, most: usize) -> (Vec<Finished>, Vec<String>) {
        let (folder, mut games, mut faults) = (self.data.join(FINISHED), Vec::new(), Vec::new());
        let paths = files_in(&folder, "json")
            .map_err(|error| faults.push(format!("cannot read {}: {error}", folder.display())));
        for path in paths.unwrap_or_default().iter().rev().take(most) {
            match contents(path).map(|bytes| save::read_finished(&bytes, id_of(path))) {
                Ok(Ok(game)) => games.extend(game),
                Ok(Err(error)) => faults.push(format!("{} {error}", path.display())),
                Err(error) => faults.push(format!("cannot read {}: {error}", path.display())),
            }
        }
        games.sort_by_key(|game: &Finished| game.ended);
        (games, faults)
    }
}
