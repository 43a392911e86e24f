//! Puzzles that are about one technique: it is their hardest step, and they have few other hard
//! ones.
//!
//! `climb` finds a puzzle whose hardest step is the technique, and `focus` rids it of other hard
//! steps. A killer without givens has no clues for either to work with, so its cages are tuned to
//! the technique instead.

mod aim;
mod climb;
mod focus;

use self::aim::Aim;
use self::climb::Climb;
use self::focus::Focus;
use super::goals::Goals;
use super::level::LevelGoal;
use super::setter::{CageTarget, killer_without_givens};
use super::symmetry::Orbits;
use super::{Generated, Request, is_proved};
use crate::limit::{Limit, Stopped};
use crate::logic::Technique;
use crate::random::Random;

/// Once the climb has a puzzle with `hard_steps`, it looks for a better one for this many rounds.
fn extra_rounds(hard_steps: usize) -> usize {
    match hard_steps {
        0..=2 => 0,
        3..=4 => 10,
        _ => 150,
    }
}

/// A puzzle that meets `request`, and is about `technique`.
pub(super) fn generate(
    request: &Request,
    technique: Technique,
    random: &mut Random,
    limit: &Limit,
) -> Result<Generated, Stopped> {
    let search = Search {
        request,
        aim: Aim::new(technique, request.difficulty),
        orbits: Orbits::new(request.rules, request.symmetry),
        limit,
    };
    let goals = Goals {
        level: LevelGoal::Exactly(search.aim.ceiling.difficulty()),
        ..Goals::of(request)
    };
    loop {
        let found = if goals.need_cages_alone(request.rules) {
            search.tune_cages(random)?
        } else {
            search.climb_and_focus(random)?
        };
        if is_proved(&found.generated, request.engine, limit)? {
            return Ok(found.generated);
        }
    }
}

struct Search<'a> {
    request: &'a Request,
    aim: Aim,
    orbits: Orbits,
    limit: &'a Limit,
}

/// A puzzle that meets the request.
struct Found {
    generated: Generated,
    /// How many hard steps its explanation has.
    hard_steps: usize,
}

impl Search<'_> {
    fn tune_cages(&self, random: &mut Random) -> Result<Found, Stopped> {
        let Aim { technique, ceiling } = self.aim;
        let target = CageTarget::Technique { technique, ceiling };
        loop {
            let tuned = killer_without_givens(self.request.rules, target, random, self.limit)?;
            if let Some(generated) = tuned
                && let Some(found) = self.accept(generated)?
            {
                return Ok(found);
            }
        }
    }

    fn climb_and_focus(&self, random: &mut Random) -> Result<Found, Stopped> {
        let mut climb = Climb::new(self.request, self.aim, &self.orbits, self.limit);
        let mut best = loop {
            if let Some(found) = self.next_round(&mut climb, random)? {
                break found;
            }
        };
        let mut rounds: usize = 0;
        while rounds < extra_rounds(best.hard_steps) {
            rounds += 1;
            if let Some(found) = self.next_round(&mut climb, random)?
                && found.hard_steps < best.hard_steps
            {
                best = found;
            }
        }
        Ok(best)
    }

    /// The puzzle of the climb's next round, if it meets the request. It is focused if the request
    /// allows that.
    fn next_round(&self, climb: &mut Climb, random: &mut Random) -> Result<Option<Found>, Stopped> {
        let Some(dug) = climb.next_round(random)? else {
            return Ok(None);
        };
        // A focused puzzle has clues that only spare the player a hard step, so it is not minimal.
        if !self.request.minimal {
            let focus = Focus {
                aim: self.aim,
                orbits: &self.orbits,
                min_clues: self.request.clues,
                limit: self.limit,
            };
            if let Some(found) = self.accept(focus.apply(&dug, random)?)? {
                return Ok(Some(found));
            }
        }
        self.accept(dug)
    }

    /// Returns the puzzle if it has the clue count and the level, and its explanation needs the
    /// technique.
    fn accept(&self, generated: Generated) -> Result<Option<Found>, Stopped> {
        let clues = generated.puzzle.clues();
        if self.request.clues.is_some_and(|wanted| wanted != clues) {
            return Ok(None);
        }
        let demands = self.aim.explain(&generated, self.limit)?;
        let level = demands.rating.difficulty();
        let has_level = self.request.difficulty.is_none_or(|wanted| wanted == level);
        if !has_level || !demands.needs_technique {
            return Ok(None);
        }
        Ok(Some(Found {
            generated,
            hard_steps: demands.hard_steps,
        }))
    }
}
