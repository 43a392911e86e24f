//! The right to write one game's file. Only one running program holds it at a time.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use jiff::Timestamp;

use super::{FINISHED, Store, UNFINISHED, keeper, save};
use crate::game::Game;
use crate::puzzle::Cell;

pub(crate) struct Slot {
    store: Store,
    id: String,
    /// Shared with the writes that are still on their way to the disk, so the lock outlasts them.
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// `None` where files cannot be locked, or before the first save.
    lock: Option<Lock>,
    /// Where the game went when it ended.
    filed_as: Option<PathBuf>,
    late_error: Option<String>,
}

/// The system releases it even after a kill.
struct Lock {
    file: File,
    path: PathBuf,
}

impl Lock {
    /// Whether the file that is locked is still the one that others would try to lock.
    fn is_in_place(&self) -> bool {
        #[cfg(unix)]
        if self
            .file
            .metadata()
            .is_ok_and(|metadata| std::os::unix::fs::MetadataExt::nlink(&metadata) == 0)
        {
            return false;
        }
        self.path.exists()
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if self.is_in_place() {
            let _ = fs::remove_file(&self.path);
        }
    }
}

fn locked(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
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

    /// Whether the game is this program's to write. A lock that went with its folder is taken anew.
    pub(super) fn claim(&self) -> bool {
        let (mut state, path) = (
            locked(&self.state),
            self.store
                .path_of(UNFINISHED, &self.id)
                .with_extension("lock"),
        );
        // Its last holder may remove the file between the two calls.
        while !state.lock.as_ref().is_some_and(Lock::is_in_place) {
            state.lock = None;
            let Ok(file) = File::create(&path) else { break };
            match file.try_lock() {
                Ok(()) => {
                    state.lock = Some(Lock {
                        file,
                        path: path.clone(),
                    })
                }
                Err(TryLockError::WouldBlock) => return false,
                Err(TryLockError::Error(_)) => break,
            }
        }
        true
    }

    /// The file is always whole, and changes folder by a single rename, so a kill at any moment loses nothing.
    pub(crate) fn save(&mut self, game: &Game, cursor: Cell) -> io::Result<()> {
        fs::create_dir_all(self.store.data.join(UNFINISHED))?;
        if !self.claim() {
            return Err(io::Error::other("another window has this game open"));
        }
        let (naming, path) = (keeper::naming(), self.store.path_of(UNFINISHED, &self.id));
        if let Some(filed) = locked(&self.state)
            .filed_as
            .take()
            .filter(|filed| filed.exists())
        {
            fs::rename(filed, &path)?;
        }
        let own = Self {
            store: self.store.clone(),
            id: self.id.clone(),
            state: Arc::clone(&self.state),
        };
        let is_over = game.outcome().is_some();
        keeper::write(
            &naming,
            &path,
            save::written(game, cursor, Timestamp::now()),
            move |result| {
                let result = result.and_then(|()| {
                    if is_over {
                        own.file_as_finished()
                    } else {
                        Ok(())
                    }
                });
                locked(&own.state).late_error = result.err().map(|error| error.to_string());
            },
        )
    }

    /// Why the last save, which seemed to work, did not reach the disk.
    pub(crate) fn late_error(&self) -> Option<String> {
        locked(&self.state).late_error.clone()
    }

    pub(super) fn file_as_finished(&self) -> io::Result<()> {
        fs::create_dir_all(self.store.data.join(FINISHED))?;
        let path = self.store.path_of(UNFINISHED, &self.id);
        let target = self.store.vacant(FINISHED, &path);
        fs::rename(path, &target)?;
        locked(&self.state).filed_as = Some(target);
        Ok(())
    }
}
