//! One file a game: unfinished ones in `games`, finished ones in `finished`, unreadable ones in `set-aside`.
//!
//! Start-up waits only for `games`, so it does not slow down as finished games pile up.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use jiff::Timestamp;

use super::{Finished, Store, files_in, save};
use crate::atomic_file::AtomicFile;
use crate::game::Game;
use crate::puzzle::{Cell, Grid};

const UNFINISHED: &str = "games";
const FINISHED: &str = "finished";
const SET_ASIDE: &str = "set-aside";

/// The right to write one game's file. Only one running program holds it at a time.
pub(crate) struct Slot {
    store: Store,
    id: String,
    folder: &'static str,
    /// The system releases it even after a kill. `None` where files cannot be locked, or before the first save.
    lock: Option<File>,
}

pub(crate) struct Saved {
    pub(crate) id: String,
    pub(crate) game: Game,
    pub(crate) cursor: Cell,
}

impl Slot {
    pub(crate) fn id(&self) -> &str {
        &self.id
    }

    /// Whether the game is this program's to write.
    fn claim(&mut self) -> bool {
        let path = self.lock_path();
        let Ok(file) = File::create(&path) else { return true };
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => return false,
            // Its last holder removed it between the two calls.
            Ok(()) if !path.exists() => return self.claim(),
            result => self.lock = result.ok().map(|()| file),
        }
        true
    }

    fn lock_path(&self) -> PathBuf {
        self.store.data.join(UNFINISHED).join(format!("{}.lock", self.id))
    }

    /// The file is always whole, and changes folder by a single rename, so a kill at any moment loses nothing.
    pub(crate) fn save(&mut self, game: &Game, cursor: Cell) -> io::Result<()> {
        fs::create_dir_all(self.store.data.join(UNFINISHED))?;
        if self.lock.is_none() && !self.claim() {
            return Err(io::Error::other("another window has this game open"));
        }
        if game.outcome().is_none() {
            self.move_to(UNFINISHED)?;
        }
        AtomicFile::replace(
            &self.store.path_of(self.folder, &self.id),
            &save::written(game, cursor, Timestamp::now()),
        )?;
        if game.outcome().is_some() { self.move_to(FINISHED) } else { Ok(()) }
    }

    fn move_to(&mut self, folder: &'static str) -> io::Result<()> {
        let old = self.store.path_of(self.folder, &self.id);
        if folder != self.folder && old.exists() {
            fs::create_dir_all(self.store.data.join(folder))?;
            fs::rename(old, self.store.vacant(folder, &mut self.id))?;
        }
        self.folder = folder;
        Ok(())
    }
}

impl Drop for Slot {
    fn drop(&mut self) {
        if self.lock.is_some() {
            let _ = fs::remove_file(self.lock_path());
        }
    }
}

fn id_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// A pipe under a save's name would never end.
fn contents(path: &Path) -> io::Result<Vec<u8>> {
    if fs::metadata(path)?.is_file() { fs::read(path) } else { Err(io::Error::other("not a file")) }
}

impl Store {
    fn path_of(&self, folder: &str, id: &str) -> PathBuf {
        self.data.join(folder).join(format!("{id}.json"))
    }

    /// A path in `folder` that nothing has yet. The id grows if it has to.
    fn vacant(&self, folder: &str, id: &mut String) -> PathBuf {
        while self.path_of(folder, id).exists() {
            id.push('+');
        }
        self.path_of(folder, id)
    }

    fn slot(&self, id: &str) -> Slot {
        Slot { store: self.clone(), id: id.to_owned(), folder: UNFINISHED, lock: None }
    }

    /// Ids sort by the time at which their games began.
    pub(crate) fn new_slot(&self) -> Slot {
        self.slot(
            &format!("{}-{:06x}", Timestamp::now().strftime("%Y%m%d-%H%M%S%.3f"), rand::random::<u32>() >> 8)
                .replace('.', ""),
        )
    }

    /// The ids of the unfinished games, the last played first.
    pub(crate) fn unfinished_ids(&self) -> Result<Vec<String>, String> {
        let folder = self.data.join(UNFINISHED);
        let mut paths =
            files_in(&folder, "json").map_err(|error| format!("Cannot read {}: {error}.", folder.display()))?;
        paths.sort_by_cached_key(|path| fs::metadata(path).and_then(|file| file.modified()).ok());
        Ok(paths.iter().rev().map(|path| id_of(path)).collect())
    }

    /// A look at an unfinished game, which another program may be playing. The error is a sentence for the player.
    pub(crate) fn peek(&self, id: &str) -> Result<Saved, String> {
        let path = self.path_of(UNFINISHED, id);
        let bytes = contents(&path).map_err(|error| format!("Cannot read {}: {error}.", path.display()))?;
        let (game, cursor) =
            save::read(&bytes).map_err(|error| self.set_aside(&path, &format!("A saved game {error}")))?;
        Ok(Saved { id: id.to_owned(), game, cursor })
    }

    /// Takes over an unfinished game. `None` if it turns out to be over.
    pub(crate) fn resume(&self, id: &str) -> Result<Option<(Slot, Saved)>, String> {
        let mut slot = self.slot(id);
        if !slot.claim() {
            return Err("One of your games is open in another window, and stays there.".to_owned());
        }
        let saved = self.peek(id)?;
        if saved.game.outcome().is_some() {
            slot.move_to(FINISHED).map_err(|error| format!("Cannot file a finished game: {error}."))?;
            return Ok(None);
        }
        Ok(Some((slot, saved)))
    }

    /// The last played game that can be taken over. What went wrong on the way is added to `notices`.
    pub(crate) fn resume_last(&self, notices: &mut Vec<String>) -> Option<(Slot, Saved)> {
        let ids = self.unfinished_ids().map_err(|notice| notices.push(notice)).ok()?;
        self.resume_first(ids, notices)
    }

    /// The same among the games of one puzzle. An untouched copy from a second window never hides one with moves.
    pub(crate) fn resume_puzzle(&self, puzzle: &Grid, notices: &mut Vec<String>) -> Option<(Slot, Saved)> {
        let mut games = self.unfinished(notices);
        games.retain(|saved| saved.game.puzzle() == puzzle);
        games.sort_by_key(|saved| saved.game.moves().is_empty());
        self.resume_first(games.into_iter().map(|saved| saved.id), notices)
    }

    fn resume_first(&self, ids: impl IntoIterator<Item = String>, notices: &mut Vec<String>) -> Option<(Slot, Saved)> {
        ids.into_iter().find_map(|id| self.resume(&id).map_err(|notice| notices.push(notice)).ok()?)
    }

    /// A look at every unfinished game, the last played first.
    pub(crate) fn unfinished(&self, notices: &mut Vec<String>) -> Vec<Saved> {
        let ids = self.unfinished_ids().map_err(|notice| notices.push(notice)).unwrap_or_default();
        ids.iter().filter_map(|id| self.peek(id).map_err(|notice| notices.push(notice)).ok()).collect()
    }

    pub(super) fn set_aside(&self, path: &Path, why: &str) -> String {
        let target = self.vacant(SET_ASIDE, &mut id_of(path));
        let moved = fs::create_dir_all(self.data.join(SET_ASIDE)).and_then(|()| fs::rename(path, &target));
        format!("{why}. It is kept as {}", if moved.is_ok() { &target } else { path }.display())
    }

    pub(crate) fn finished_game(&self, id: &str) -> Result<Game, String> {
        let path = self.path_of(FINISHED, id);
        let bytes = contents(&path).map_err(|error| format!("Cannot read {}: {error}.", path.display()))?;
        save::read(&bytes).map(|(game, _)| game).map_err(|error| format!("{} {error}.", path.display()))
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
