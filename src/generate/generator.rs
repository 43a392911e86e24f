//! The main generator: attempt after attempt, each from a new full grid, until one meets every
//! goal.

use super::carve::{Carver, Proof};
use super::exchange::Exchange;
use super::goals::{Goals, has_cages_or_lines};
use super::level::LevelGoal;
use super::setter::CageTarget;
use super::symmetry::Orbits;
use super::{Generated, Progress, Request, is_proved, setter};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::{Grid, Rules};
use crate::random::Random;
use crate::solve::is_large_grid;

/// After this many attempts on a large grid, meeting a clue count matters more than keeping the
/// puzzle playable.
const PLAYABLE_ATTEMPTS_WHEN_LARGE: usize = 2;

pub(super) struct Generator<'a> {
    request: &'a Request,
    orbits: Orbits,
    limit: &'a Limit,
    progress: &'a Progress,
}

impl<'a> Generator<'a> {
    pub(super) fn new(request: &'a Request, limit: &'a Limit, progress: &'a Progress) -> Self {
        Self {
            request,
            orbits: Orbits::new(request.rules, request.symmetry),
            limit,
            progress,
        }
    }

    pub(super) fn generate(&self, random: &mut Random) -> Result<Generated, Stopped> {
        let rules = self.request.rules;
        let mut carver = Carver::new(self.request.engine, &self.orbits, self.limit);
        for attempt in 0.. {
            self.limit.check()?;
            let mut goals = Goals::of(self.request);
            let drops_level = goals.level == LevelGoal::Playable
                && is_large_grid(rules)
                && attempt >= PLAYABLE_ATTEMPTS_WHEN_LARGE;
            if drops_level {
                goals.level = LevelGoal::Any;
            }
            if let Some(generated) = self.attempt(goals, attempt, &mut carver, random)? {
                if drops_level {
                    self.warn_if_above_hard(&generated.puzzle);
                }
                return Ok(generated);
            }
            if attempt < attempts_before_settling(rules) {
                continue;
            }
            if goals.level == LevelGoal::PreferMedium {
                if let Some(closest) = self.progress.closest()
                    && self.is_proved(&closest.generated)?
                {
                    return Ok(closest.generated);
                }
            } else if self.progress.is_far_off(self.request) {
                break;
            }
        }
        Err(Stopped::OverBudget)
    }

    /// Makes a puzzle from one new full grid. Returns `None` if it misses a goal.
    fn attempt(
        &self,
        goals: Goals,
        attempt: usize,
        carver: &mut Carver,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        if goals.need_cages_alone(self.request.rules) {
            return self.attempt_with_cages_alone(goals, random);
        }
        let solution = setter::full_grid(self.request.rules, goals, attempt, random, self.limit)?;
        let mut carved = Generated::full(solution);
        let proof = match carver.carve(&mut carved, goals, attempt, random) {
            Ok(proof) => proof,
            Err(stopped) => {
                // A half-dug puzzle is a puzzle too, and may be the closest.
                self.progress.record(self.request, &carved, None);
                return Err(stopped);
            }
        };
        let Some(finished) = self.finish(&carved, goals, random)? else {
            return self.exchange_clues(&carved, goals, random);
        };
        if proof == Proof::Done || self.is_proved(&finished)? {
            Ok(Some(finished))
        } else {
            Ok(None)
        }
    }

    /// A killer without givens has nothing to dig: its cages are tuned to the level.
    fn attempt_with_cages_alone(
        &self,
        goals: Goals,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        let rules = self.request.rules;
        let target = CageTarget::level(goals.level);
        if let Some(tuned) = setter::killer_without_givens(rules, target, random, self.limit)?
            && let Some(finished) = self.finish(&tuned, goals, random)?
            && self.is_proved(&finished)?
        {
            return Ok(Some(finished));
        }
        Ok(None)
    }

    /// Gives some clues back, and returns the result if it meets every goal.
    fn finish(
        &self,
        carved: &Generated,
        goals: Goals,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        let mut finished = carved.clone();
        goals.give_clues_back(&mut finished, &self.orbits, random, self.limit)?;
        let assessment = goals.assess(&finished.puzzle, &self.orbits, self.limit)?;
        self.progress
            .record(self.request, &finished, assessment.difficulty);
        if assessment.is_met {
            Ok(Some(finished))
        } else {
            Ok(None)
        }
    }

    /// Goes on from a puzzle that digging has left with too many clues.
    fn exchange_clues(
        &self,
        start: &Generated,
        goals: Goals,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        let Some(target_clues) = goals.clues else {
            return Ok(None);
        };
        if start.puzzle.clues() <= target_clues || is_large_grid(start.puzzle.rules()) {
            return Ok(None);
        }
        // Cages and lines are drawn for one solution, and exchanging clues would lead away from it.
        if has_cages_or_lines(&start.puzzle) {
            return Ok(None);
        }
        let report = |best: &Generated| self.progress.record(self.request, best, None);
        let finish = |found: &Generated, random: &mut Random| self.finish(found, goals, random);
        let exchange = Exchange::new(start, target_clues, goals, &self.orbits, self.limit);
        let Some(found) = exchange.search(random, &report, &finish)? else {
            return Ok(None);
        };
        if !self.is_proved(&found.generated)? {
            return Ok(None);
        }
        if found.may_be_too_hard {
            self.warn_if_above_hard(&found.generated.puzzle);
        }
        Ok(Some(found.generated))
    }

    fn is_proved(&self, generated: &Generated) -> Result<bool, Stopped> {
        is_proved(generated, self.request.engine, self.limit)
    }

    /// A clue count alone promises a puzzle that is hard or easier. Records a warning unless this
    /// one is shown to be.
    fn warn_if_above_hard(&self, puzzle: &Grid) {
        let is_playable =
            difficulty(puzzle, self.limit).is_ok_and(|level| level <= Difficulty::Hard);
        if !is_playable {
            self.progress.record_settling_above_hard();
        }
    }
}

/// As many attempts as take a second or two. The time of one grows with the square of the number of
/// cells.
fn attempts_before_settling(rules: Rules) -> usize {
    const USUAL_CELLS: usize = 81;
    const FEWEST_ATTEMPTS: usize = 3;
    let attempts_on_usual_grid: usize = match rules.set().variant() {
        Some(_) => 60,
        None => 150,
    };
    let cells = rules.cell_count().max(USUAL_CELLS);
    (attempts_on_usual_grid * USUAL_CELLS.pow(2) / cells.pow(2)).max(FEWEST_ATTEMPTS)
}
