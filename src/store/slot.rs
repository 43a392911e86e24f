//! The right to write one game's file. Only one running program holds it at a time.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jiff::Timestamp;

use super::folders::Folder;
use super::{Store, save, write_behind};
use crate::game::Game;
use crate::puzzle::Cell;

pub(crate) struct Slot {
    store: Store,
    id: String,
    /// Writes that are still on their way to the disk share the state, so the lock outlasts them.
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// There is no lock before the slot is claimed, or where files cannot be locked.
    lock: Option<LockFile>,
    /// Where the game's file was moved when the game ended.
    finished_file: Option<PathBuf>,
    /// Why the last save failed in the background.
    sync_error: Option<String>,
}

/// A locked file beside a game's file. The system releases the lock even after a kill.
struct LockFile {
    file: File,
    path: PathBuf,
}

impl LockFile {
    /// Whether the file that is locked is still the one that others would try to lock.
    fn is_in_place(&self) -> bool {
        #[cfg(unix)]
        {
            use std::os::unix::fs::MetadataExt;
            let is_deleted = self.file.metadata().is_ok_and(|file| file.nlink() == 0);
            if is_deleted {
                return false;
            }
        }
        self.path.exists()
    }
}

impl Drop for LockFile {
    fn drop(&mut self) {
        if self.is_in_place() {
            let _ = fs::remove_file(&self.path);
        }
    }
}

impl Slot {
    pub(super) fn new(store: &Store, id: &str) -> Self {
        Self {
            store: store.clone(),
            id: id.to_owned(),
            state: Arc::default(),
        }
    }

    pub(crate) fn id(&self) -> &str {
        &self.id
    }

    /// From now on, a crash keeps this game from being opened by itself.
    pub(crate) fn note_as_open(&self) {
        self.store.note_open_game(&self.id);
    }

    /// Locks the game, and returns false if it is locked by someone else. A lock that was deleted
    /// with its folder is taken again. Where files cannot be locked, every claim succeeds.
    pub(super) fn claim(&self) -> bool {
        let mut state = self.state();
        let path = self.unfinished_file().with_extension("lock");
        // The last holder may remove the file between `create` and `try_lock`, hence the loop.
        while !state.lock.as_ref().is_some_and(LockFile::is_in_place) {
            state.lock = None;
            let Ok(file) = File::create(&path) else {
                return true;
            };
            match file.try_lock() {
                Ok(()) => {
                    let path = path.clone();
                    state.lock = Some(LockFile { file, path });
                }
                Err(TryLockError::WouldBlock) => return false,
                Err(TryLockError::Error(_)) => return true,
            }
        }
        true
    }

    /// Saves the game among the unfinished ones. A game that is over moves to the finished ones
    /// once it is synced. The file is always whole and changes folder by a single rename, so a kill
    /// at any moment loses nothing.
    pub(crate) fn save(&mut self, game: &Game, cursor: Cell) -> io::Result<()> {
        fs::create_dir_all(self.store.folder(Folder::Unfinished))?;
        if !self.claim() {
            return Err(io::Error::other("another window has this game open"));
        }
        let names = write_behind::lock_names();
        self.move_back_from_finished()?;

        let bytes = save::to_bytes(game, cursor, Timestamp::now());
        let is_over = game.outcome().is_some();
        let slot = self.share();
        let on_synced = move |mut result: io::Result<()>| {
            if result.is_ok() && is_over {
                result = slot.move_to_finished();
            }
            slot.state().sync_error = result.err().map(|error| error.to_string());
        };
        write_behind::write_and_report(&names, &self.unfinished_file(), bytes, on_synced)
    }

    /// Why the last save, which seemed to work, did not reach the disk.
    pub(crate) fn sync_error(&self) -> Option<String> {
        self.state().sync_error.clone()
    }

    pub(super) fn move_to_finished(&self) -> io::Result<()> {
        let file = self.unfinished_file();
        let finished_file = self.store.move_into(Folder::Finished, &file)?;
        self.state().finished_file = Some(finished_file);
        Ok(())
    }

    /// A game can be saved again after it has ended, for instance when its end is undone.
    fn move_back_from_finished(&self) -> io::Result<()> {
        match self.state().finished_file.take() {
            Some(file) if file.exists() => fs::rename(file, self.unfinished_file()),
            _ => Ok(()),
        }
    }

    fn unfinished_file(&self) -> PathBuf {
        self.store.game_file(Folder::Unfinished, &self.id)
    }

    /// A second handle on this slot, for the background thread.
    fn share(&self) -> Self {
        Self {
            store: self.store.clone(),
            id: self.id.clone(),
            state: Arc::clone(&self.state),
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
