//! What a running generator has reached so far, for a progress display and for the message after a time-out.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::{Generated, Request};
use crate::logic::Difficulty;
use crate::text::counted;

#[derive(Clone, Debug)]
pub(crate) struct Closest {
    pub(crate) made: Generated,
    /// Known only where a level was asked for.
    pub(crate) difficulty: Option<Difficulty>,
    distance: usize,
}

impl Closest {
    /// `13 clues`, or `26 clues, medium`.
    pub(crate) fn describe(&self) -> String {
        let level = self.difficulty.map(|level| format!(", {level}")).unwrap_or_default();
        format!("{}{level}", counted(self.made.puzzle.clues(), "clue"))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Progress(Mutex<Option<Closest>>);

impl Progress {
    pub(crate) fn closest(&self) -> Option<Closest> {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, Option<Closest>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn offer(&self, request: &Request, made: &Generated, difficulty: Option<Difficulty>) {
        const CLUES_A_LEVEL: usize = 4;
        let clues = made.puzzle.clues();
        let by_clues = request.clues.map_or(if request.minimal { clues } else { 0 }, |wanted| wanted.abs_diff(clues));
        let wanted = request.difficulty.unwrap_or(Difficulty::Medium);
        let distance =
            by_clues + difficulty.map_or(0, |level| (level as usize).abs_diff(wanted as usize) * CLUES_A_LEVEL);
        let mut closest = self.lock();
        if closest.as_ref().is_none_or(|closest| distance < closest.distance) {
            *closest = Some(Closest { made: made.clone(), difficulty, distance });
        }
    }

    pub(super) fn shortfall(&self, request: &Request) -> String {
        match self.closest() {
            None => "no puzzle was finished".to_owned(),
            Some(closest) if request.minimal => {
                format!("no such puzzle was proved minimal; the closest had {}", closest.describe())
            }
            Some(closest) if closest.difficulty.is_some() => format!("the closest puzzle had {}", closest.describe()),
            Some(closest) => format!("the fewest reached was {}", closest.describe()),
        }
    }
}
