//! `draft.txt`: the puzzle that was last in the editor.

use std::io;
use std::path::PathBuf;

use super::encoding::to_utf8;
use super::{Store, write_behind};
use crate::puzzle::Grid;

impl Store {
    pub(super) fn draft_file(&self) -> PathBuf {
        self.data.join("draft.txt")
    }

    /// Reads the draft, if there is one. The error is a sentence for the player.
    pub(crate) fn draft(&self) -> Result<Option<Grid>, String> {
        let path = self.draft_file();
        let Ok(bytes) = write_behind::read(&path) else {
            return Ok(None);
        };
        match String::from_utf8_lossy(&to_utf8(&bytes)).parse::<Grid>() {
            Ok(draft) => Ok(Some(draft)),
            Err(error) => Err(self.set_aside(&path, &format!("The draft is damaged ({error})"))),
        }
    }

    pub(crate) fn save_draft(&self, draft: &Grid) -> io::Result<()> {
        write_behind::write(&self.draft_file(), format!("{draft}\n").into_bytes())
    }
}
