//! What a running generator has reached so far, for a progress display and for the message after a time-out.

use std::sync::{Mutex, MutexGuard, PoisonError};

use std::sync::atomic::{AtomicBool, Ordering};

use super::level::Level;
use super::{Generated, Request};
use crate::limit::Stopped;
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
        let level = self
            .difficulty
            .map(|level| format!(", {level}"))
            .unwrap_or_default();
        format!("{}{level}", counted(self.made.puzzle.clues(), "clue"))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Progress {
    closest: Mutex<Option<Closest>>,
    has_conceded: AtomicBool,
}

const CLUES_A_LEVEL: usize = 4;

impl Progress {
    pub(super) fn concede(&self) {
        self.has_conceded.store(true, Ordering::Relaxed);
    }

    /// What to say if a clue count alone has had to settle for a puzzle above hard.
    pub(crate) fn concession(&self) -> Option<&'static str> {
        let text = "no puzzle with this clue count turned up that is hard or easier, so this is the easiest found";
        self.has_conceded.load(Ordering::Relaxed).then_some(text)
    }

    /// Whether all attempts so far have missed by so much that more will hardly help.
    pub(super) fn is_far_off(&self, request: &Request) -> bool {
        // Every level turns up in time, except on the smallest grids.
        let may_be_impossible = request.clues.is_some() || request.rules.size() == 4;
        let far = CLUES_A_LEVEL.max(request.rules.cell_count() / 20);
        may_be_impossible
            && self
                .lock()
                .as_ref()
                .is_some_and(|closest| closest.distance >= far)
    }
    pub(crate) fn closest(&self) -> Option<Closest> {
        self.lock().clone()
    }

    fn lock(&self) -> MutexGuard<'_, Option<Closest>> {
        self.closest.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn offer(
        &self,
        request: &Request,
        made: &Generated,
        difficulty: Option<Difficulty>,
    ) {
        let clues = made.puzzle.clues();
        let by_clues = request
            .clues
            .map_or(if request.minimal { clues } else { 0 }, |wanted| {
                wanted.abs_diff(clues)
            });
        let wanted = Level::of(request).exact();
        let by_level = wanted.map_or(0, |wanted| {
            difficulty.map_or(1, |level| {
                (level as usize).abs_diff(wanted as usize) * CLUES_A_LEVEL
            })
        });
        // Far from the count, a puzzle of the right level says more about what is within reach.
        let distance = by_clues + by_level * if by_clues > CLUES_A_LEVEL { 20 } else { 1 };
        let mut closest = self.lock();
        if closest
            .as_ref()
            .is_none_or(|closest| distance < closest.distance)
        {
            *closest = Some(Closest {
                made: made.clone(),
                difficulty,
                distance,
            });
        }
    }

    pub(super) fn shortfall(&self, request: &Request, stopped: Stopped) -> String {
        match self.closest() {
            Some(closest) if stopped == Stopped::OverBudget => {
                let kind = if request.minimal { "minimal " } else { "" };
                format!(
                    "this is far off; within reach is a {kind}puzzle with {}",
                    closest.describe()
                )
            }
            None if request.technique.is_some() => {
                "no puzzle turned up whose hardest step is that technique".to_owned()
            }
            None => "no puzzle was finished".to_owned(),
            Some(closest) if request.minimal => {
                format!(
                    "no such puzzle was proved minimal; the closest had {}",
                    closest.describe()
                )
            }
            Some(closest) if closest.difficulty.is_some() => {
                format!("the closest puzzle had {}", closest.describe())
            }
            Some(closest)
                if Some(closest.made.puzzle.clues()) == request.clues && !request.any_level =>
            {
                let level = request
                    .difficulty
                    .map_or("hard or easier".to_owned(), |level| level.to_string());
                format!(
                    "puzzles with {} turned up, but none that is {level}",
                    closest.describe()
                )
            }
            Some(closest) => format!("the fewest reached was {}", closest.describe()),
        }
    }
}
