//! `progress.json`: how the drills of each technique have gone.

use std::collections::BTreeMap;
use std::io;

use serde::{Deserialize, Serialize};

use super::encoding::as_utf8;
use super::{Store, keeper};
use crate::logic::Technique;

const VERSION: u64 = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) right: u32,
    pub(crate) missed: u32,
}

/// Names that this version does not know are kept as they are.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Learning {
    version: u64,
    techniques: BTreeMap<String, Tally>,
}

impl Learning {
    pub(crate) fn of(&self, technique: Technique) -> Tally {
        self.techniques
            .get(technique.name())
            .copied()
            .unwrap_or_default()
    }
}

impl Store {
    /// The error is a sentence for the player.
    pub(crate) fn learning(&self) -> Result<Learning, String> {
        let path = self.progress_file();
        let bytes = match keeper::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Learning::default()),
            bytes => bytes.map_err(|error| format!("Cannot read {}: {error}.", path.display()))?,
        };
        let read = serde_json::from_slice::<Learning>(&as_utf8(&bytes));
        let known = read.ok().filter(|learning| learning.version == VERSION);
        known.ok_or_else(|| {
            self.set_aside(&path, "Your progress is damaged, or from a newer version")
        })
    }

    /// The file is read anew, since another window may have added to it.
    pub(crate) fn note_drill(&self, technique: Technique, is_right: bool) -> Result<(), String> {
        let mut learning = Learning {
            version: VERSION,
            ..self.learning()?
        };
        let tally = learning
            .techniques
            .entry(technique.name().to_owned())
            .or_default();
        let count = if is_right {
            &mut tally.right
        } else {
            &mut tally.missed
        };
        *count = count.saturating_add(1);
        let bytes = serde_json::to_vec(&learning).expect("the progress has only strings for keys");
        keeper::keep(&self.progress_file(), bytes)
            .map_err(|error| format!("Your progress is not saved: {error}."))
    }
}
