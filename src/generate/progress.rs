//! What a running generator has reached so far, for a progress display and for the message after a
//! time-out.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::level::LevelGoal;
use super::{Generated, Request};
use crate::limit::Stopped;
use crate::logic::Difficulty;
use crate::text::counted;

/// Missing the level by one counts as much as missing the clue count by this many.
const CLUES_PER_LEVEL: usize = 4;

/// Far from the clue count, a puzzle of the right level says more about what is within reach, so a
/// wrong level then counts this many times over.
const LEVEL_WEIGHT_WHEN_FAR: usize = 20;

/// On a large board, a puzzle is far off if it misses by one clue in this many cells.
const CELLS_PER_CLUE_OF_TOLERANCE: usize = 20;

/// The puzzle that has come closest to the request.
#[derive(Clone, Debug)]
pub(crate) struct Closest {
    pub(crate) generated: Generated,
    /// `None` if the puzzle has not been rated.
    pub(crate) difficulty: Option<Difficulty>,
    /// How far the puzzle is from the request, measured in clues.
    distance: usize,
}

impl Closest {
    /// Such as `13 clues`, or `26 clues, medium`.
    pub(crate) fn describe(&self) -> String {
        let clues = counted(self.generated.puzzle.clues(), "clue");
        match self.difficulty {
            Some(level) => format!("{clues}, {level}"),
            None => clues,
        }
    }
}

/// The generator's thread writes this, and any other thread may read it.
#[derive(Debug, Default)]
pub(crate) struct Progress {
    closest: Mutex<Option<Closest>>,
    settled_above_hard: AtomicBool,
}

impl Progress {
    pub(crate) fn closest(&self) -> Option<Closest> {
        self.lock_closest().clone()
    }

    /// The warning to show if a request for a clue count alone has had to settle for a puzzle above
    /// hard.
    pub(crate) fn above_hard_warning(&self) -> Option<&'static str> {
        const WARNING: &str = "no puzzle with this clue count turned up that is hard or easier, so this is the easiest found";
        if self.settled_above_hard.load(Ordering::Relaxed) {
            Some(WARNING)
        } else {
            None
        }
    }

    pub(super) fn record_settling_above_hard(&self) {
        self.settled_above_hard.store(true, Ordering::Relaxed);
    }

    /// Keeps the puzzle if it is closer to the request than any before it.
    pub(super) fn record(
        &self,
        request: &Request,
        generated: &Generated,
        difficulty: Option<Difficulty>,
    ) {
        let distance = distance_from(request, generated.puzzle.clues(), difficulty);
        let mut closest = self.lock_closest();
        let is_closer = closest.as_ref().is_none_or(|old| distance < old.distance);
        if is_closer {
            *closest = Some(Closest {
                generated: generated.clone(),
                difficulty,
                distance,
            });
        }
    }

    /// Whether all attempts so far have missed by so much that more will hardly help.
    pub(super) fn is_far_off(&self, request: &Request) -> bool {
        // Without a clue count, every level turns up in time, except on the smallest grids.
        if request.clues.is_none() && request.rules.size() != 4 {
            return false;
        }
        let far = CLUES_PER_LEVEL.max(request.rules.cell_count() / CELLS_PER_CLUE_OF_TOLERANCE);
        let closest = self.lock_closest();
        closest.as_ref().is_some_and(|best| best.distance >= far)
    }

    /// Says how close the search had come when it was stopped.
    pub(super) fn describe_failure(&self, request: &Request, stopped: Stopped) -> String {
        let Some(closest) = self.closest() else {
            let text = match request.technique {
                Some(_) => "no puzzle turned up whose hardest step is that technique",
                None => "no puzzle was finished",
            };
            return text.to_owned();
        };
        let reached = closest.describe();
        let has_clue_count = request.clues == Some(closest.generated.puzzle.clues());
        if stopped == Stopped::OverBudget {
            let kind = if request.minimal { "minimal " } else { "" };
            format!("this is far off; within reach is a {kind}puzzle with {reached}")
        } else if request.minimal {
            format!("no such puzzle was proved minimal; the closest had {reached}")
        } else if closest.difficulty.is_some() {
            format!("the closest puzzle had {reached}")
        } else if has_clue_count && !request.any_level {
            let level = match request.difficulty {
                Some(level) => level.to_string(),
                None => "hard or easier".to_owned(),
            };
            format!("puzzles with {reached} turned up, but none that is {level}")
        } else {
            format!("the fewest reached was {reached}")
        }
    }

    fn lock_closest(&self) -> MutexGuard<'_, Option<Closest>> {
        self.closest.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// How far a puzzle with these clues and this difficulty is from the request, measured in clues.
fn distance_from(request: &Request, clues: usize, difficulty: Option<Difficulty>) -> usize {
    let by_clues = match request.clues {
        Some(wanted) => wanted.abs_diff(clues),
        None if request.minimal => clues,
        None => 0,
    };
    let by_level = match (LevelGoal::of(request).exact(), difficulty) {
        (None, _) => 0,
        // An unrated puzzle ranks just behind one that is known to have the level.
        (Some(_), None) => 1,
        (Some(wanted), Some(level)) => (level as usize).abs_diff(wanted as usize) * CLUES_PER_LEVEL,
    };
    if by_clues > CLUES_PER_LEVEL {
        by_clues + by_level * LEVEL_WEIGHT_WHEN_FAR
    } else {
        by_clues + by_level
    }
}
