//! Remembers which game was open when the program crashed.
//!
//! The game may have been the cause, so it is not opened by itself again. Its save is not touched:
//! an empty file beside it marks the crash, until the player asks for the game.

use std::fs::{self, File};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use super::folders::{Folder, files_in, stem_of};
use super::{Store, write_behind};

const EXTENSION: &str = "crashed";

/// The file that a crash would create now.
static MARKER_OF_OPEN_GAME: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Marks the open game. This never waits, so a crashing thread may call it.
pub(crate) fn record_crash() {
    if let Ok(marker) = MARKER_OF_OPEN_GAME.try_lock()
        && let Some(path) = marker.as_ref()
    {
        let _ = File::create(path);
    }
}

impl Store {
    /// Clears the game of an earlier crash, and has the next crash mark it.
    pub(super) fn note_open_game(&self, id: &str) {
        let path = self.crash_marker(id);
        let _ = fs::remove_file(&path);
        let marker = MARKER_OF_OPEN_GAME.lock();
        *marker.unwrap_or_else(PoisonError::into_inner) = Some(path);
    }

    pub(super) fn has_crashed(&self, id: &str) -> bool {
        self.crash_marker(id).exists()
    }

    /// Removes the markers of games that crashed before their first save.
    pub(super) fn remove_stale_crash_markers(&self) {
        for marker in files_in(&self.folder(Folder::Unfinished), EXTENSION).unwrap_or_default() {
            let save = self.game_file(Folder::Unfinished, &stem_of(&marker));
            if write_behind::last_written(&save).is_none() {
                let _ = fs::remove_file(marker);
            }
        }
    }

    fn crash_marker(&self, id: &str) -> PathBuf {
        self.game_file(Folder::Unfinished, id)
            .with_extension(EXTENSION)
    }
}
