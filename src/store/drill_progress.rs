//! `progress.json`: how the drills of each technique have gone.

use std::collections::BTreeMap;
use std::io;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::encoding::to_utf8;
use super::folders::cannot_read;
use super::{Store, write_behind};
use crate::format::to_json_text;
use crate::logic::Technique;

const VERSION: u64 = 1;

#[derive(Clone, Copy)]
pub(crate) enum DrillResult {
    Right,
    Missed,
}

/// The results of the drills of one technique.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Tally {
    pub(crate) right: u32,
    pub(crate) missed: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct DrillProgress {
    version: u64,
    /// The keys are names, so that techniques that this version does not know are kept.
    techniques: BTreeMap<String, Tally>,
}

impl DrillProgress {
    pub(crate) fn tally(&self, technique: Technique) -> Tally {
        let tally = self.techniques.get(technique.name());
        tally.copied().unwrap_or_default()
    }

    fn add(&mut self, technique: Technique, result: DrillResult) {
        let name = technique.name().to_owned();
        let tally = self.techniques.entry(name).or_default();
        match result {
            DrillResult::Right => tally.right = tally.right.saturating_add(1),
            DrillResult::Missed => tally.missed = tally.missed.saturating_add(1),
        }
    }
}

impl Store {
    pub(super) fn progress_file(&self) -> PathBuf {
        self.data.join("progress.json")
    }

    /// Reads the progress. The error is a sentence for the player.
    pub(crate) fn drill_progress(&self) -> Result<DrillProgress, String> {
        let path = self.progress_file();
        let bytes = match write_behind::read(&path) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                return Ok(DrillProgress::default());
            }
            Err(error) => return Err(cannot_read(&path, &error)),
        };
        match serde_json::from_slice::<DrillProgress>(&to_utf8(&bytes)) {
            Ok(progress) if progress.version == VERSION => Ok(progress),
            _ => Err(self.set_aside(&path, "Your progress is damaged, or from a newer version")),
        }
    }

    /// Adds a drill to the progress. The error is a sentence for the player.
    pub(crate) fn record_drill(
        &self,
        technique: Technique,
        result: DrillResult,
    ) -> Result<(), String> {
        // The file is read each time, since another window may have added to it.
        let mut progress = self.drill_progress()?;
        progress.version = VERSION;
        progress.add(technique, result);
        let bytes = to_json_text(&progress).into_bytes();
        write_behind::write(&self.progress_file(), bytes)
            .map_err(|error| format!("Your progress is not saved: {error}."))
    }
}
