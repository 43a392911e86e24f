//! Finding and resuming saved games, which have a file each.
//!
//! Start-up reads only the folder of unfinished games, so it does not slow down as finished games
//! pile up.

use std::path::Path;

use jiff::Timestamp;

use super::folders::{Folder, cannot_read, files_in, stem_of};
use super::{FinishedGame, Slot, Store, save, write_behind};
use crate::game::Game;
use crate::puzzle::{Cell, Grid};

/// A game as it was read from the folder of unfinished games.
pub(crate) struct Saved {
    pub(crate) id: String,
    pub(crate) game: Game,
    pub(crate) cursor: Cell,
}

/// An unfinished game, with the right to go on saving it.
pub(crate) struct Resumed {
    pub(crate) slot: Slot,
    pub(crate) saved: Saved,
}

/// The finished games that have been read.
pub(crate) struct History {
    /// In the order in which they ended.
    pub(crate) games: Vec<FinishedGame>,
    /// A message for each file that could not be read.
    pub(crate) faults: Vec<String>,
}

impl Store {
    /// Finishes the interrupted saves of the games that nobody has open, and removes stale locks.
    pub(super) fn recover_games(&self) {
        let folder = self.folder(Folder::Unfinished);
        write_behind::recover(&folder, |file| Slot::new(self, &stem_of(file)).claim());
        for lock in files_in(&folder, "lock").unwrap_or_default() {
            // A slot that gets the lock removes the lock's file when it is dropped.
            Slot::new(self, &stem_of(&lock)).claim();
        }
        self.remove_stale_crash_markers();
    }

    /// A slot for a new game. Ids sort by the time at which their games began.
    pub(crate) fn new_slot(&self) -> Slot {
        let time = Timestamp::now().strftime("%Y%m%d-%H%M%S%.3f").to_string();
        let three_random_bytes = rand::random::<u32>() >> 8;
        let id = format!("{}-{three_random_bytes:06x}", time.replace('.', ""));
        Slot::new(self, &id)
    }

    /// The ids of the unfinished games, the last played first.
    pub(crate) fn unfinished_ids(&self) -> Result<Vec<String>, String> {
        let folder = self.folder(Folder::Unfinished);
        let mut paths = files_in(&folder, "json").map_err(|error| cannot_read(&folder, &error))?;
        paths.sort_by_cached_key(|path| write_behind::last_written(path));
        Ok(paths.iter().rev().map(|path| stem_of(path)).collect())
    }

    fn unfinished_ids_or_notice(&self, notices: &mut Vec<String>) -> Vec<String> {
        match self.unfinished_ids() {
            Ok(ids) => ids,
            Err(notice) => {
                notices.push(notice);
                Vec::new()
            }
        }
    }

    /// Reads an unfinished game without claiming it, so another program may be playing it. A file
    /// that is damaged or too new is set aside. The error is a sentence for the player.
    pub(crate) fn peek(&self, id: &str) -> Result<Saved, String> {
        let path = self.game_file(Folder::Unfinished, id);
        let bytes = write_behind::read(&path).map_err(|error| cannot_read(&path, &error))?;
        match save::read(&bytes) {
            Ok((game, cursor)) => Ok(Saved {
                id: id.to_owned(),
                game,
                cursor,
            }),
            Err(error) => Err(self.set_aside(&path, &format!("A saved game {error}"))),
        }
    }

    /// Reads every unfinished game without claiming it, the last played first. What goes wrong is
    /// added to `notices`.
    pub(crate) fn peek_all(&self, notices: &mut Vec<String>) -> Vec<Saved> {
        let mut games: Vec<Saved> = Vec::new();
        for id in self.unfinished_ids_or_notice(notices) {
            match self.peek(&id) {
                Ok(saved) if saved.game.outcome().is_none() => games.push(saved),
                Ok(_) => {}
                // A game that has ended can move to the finished ones at any moment.
                Err(_) if self.has_moved_to_finished(&id) => {}
                Err(notice) => notices.push(notice),
            }
        }
        games
    }

    fn has_moved_to_finished(&self, id: &str) -> bool {
        self.game_file(Folder::Finished, id).exists()
            && !self.game_file(Folder::Unfinished, id).exists()
    }

    /// Claims and reads an unfinished game. Returns `None` if the game turns out to be over.
    pub(crate) fn resume(&self, id: &str) -> Result<Option<Resumed>, String> {
        let slot = Slot::new(self, id);
        if !slot.claim() {
            // The holder may be this program's own last write of a game that it has just left.
            write_behind::flush_writes();
        }
        if !slot.claim() {
            return Err(
                "One of your games is open in another window, so it was not opened here."
                    .to_owned(),
            );
        }
        let saved = self.peek(id)?;
        if saved.game.outcome().is_some() {
            write_behind::flush_writes();
            slot.move_to_finished()
                .map_err(|error| format!("Cannot move a game to the finished games: {error}."))?;
            return Ok(None);
        }
        Ok(Some(Resumed { slot, saved }))
    }

    /// Resumes the last played game that can be resumed, but none that was open in a crash. What
    /// goes wrong is added to `notices`.
    pub(crate) fn resume_last(&self, notices: &mut Vec<String>) -> Option<Resumed> {
        let mut ids = self.unfinished_ids_or_notice(notices);
        if ids.first().is_some_and(|last| self.has_crashed(last)) {
            let notice = "The program crashed in your last game, so that game was not opened. \
                          It is kept among your unfinished games.";
            notices.push(notice.to_owned());
        }
        ids.retain(|id| !self.has_crashed(id));
        self.resume_first_of(&ids, notices)
    }

    /// Resumes the last played game of this puzzle. What goes wrong is added to `notices`.
    pub(crate) fn resume_puzzle(
        &self,
        puzzle: &Grid,
        notices: &mut Vec<String>,
    ) -> Option<Resumed> {
        let mut games = self.peek_all(notices);
        games.retain(|saved| saved.game.puzzle().is_same_puzzle(puzzle));
        // Games with moves go first, so that an untouched copy from a second window hides none.
        games.sort_by_key(|saved| saved.game.moves().is_empty());
        let ids: Vec<String> = games.into_iter().map(|saved| saved.id).collect();
        self.resume_first_of(&ids, notices)
    }

    fn resume_first_of(&self, ids: &[String], notices: &mut Vec<String>) -> Option<Resumed> {
        for id in ids {
            // Even reading a game may be what crashes.
            self.note_open_game(id);
            match self.resume(id) {
                Ok(Some(resumed)) => return Some(resumed),
                Ok(None) => {}
                Err(notice) => notices.push(notice),
            }
        }
        None
    }

    /// Reads a finished game with all its moves. The error is a sentence for the player.
    pub(crate) fn finished_game(&self, id: &str) -> Result<Game, String> {
        let path = self.game_file(Folder::Finished, id);
        let bytes =
            write_behind::read_regular_file(&path).map_err(|error| cannot_read(&path, &error))?;
        match save::read(&bytes) {
            Ok((game, _cursor)) => Ok(game),
            Err(error) => Err(format!("{} {error}.", path.display())),
        }
    }

    /// Reads all finished games, even those whose last save is still on its way. This waits for
    /// the disk, so call it from a job.
    pub(crate) fn all_finished_games(&self) -> History {
        write_behind::flush_writes();
        self.recent_finished_games(usize::MAX)
    }

    /// Reads the `most` finished games that began last.
    pub(crate) fn recent_finished_games(&self, most: usize) -> History {
        let folder = self.folder(Folder::Finished);
        let paths = match files_in(&folder, "json") {
            Ok(paths) => paths,
            Err(error) => {
                let fault = format!("cannot read {}: {error}", folder.display());
                return History {
                    games: Vec::new(),
                    faults: vec![fault],
                };
            }
        };
        let mut games: Vec<FinishedGame> = Vec::new();
        let mut faults: Vec<String> = Vec::new();
        for path in paths.iter().rev().take(most) {
            match read_finished_file(path) {
                Ok(Some(game)) => games.push(game),
                Ok(None) => {}
                Err(fault) => faults.push(fault),
            }
        }
        games.sort_by_key(|game| game.ended);
        History { games, faults }
    }
}

/// Returns `None` for a game that is not over.
fn read_finished_file(path: &Path) -> Result<Option<FinishedGame>, String> {
    let bytes = write_behind::read_regular_file(path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    save::read_finished(&bytes, stem_of(path))
        .map_err(|error| format!("{} {error}", path.display()))
}
