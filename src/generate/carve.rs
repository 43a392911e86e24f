//! From a full grid to a puzzle that has no more clues than its goals need, as far as digging can
//! tell.

use super::dig::{build_up, dig};
use super::goals::Goals;
use super::hole_checker::HoleChecker;
use super::symmetry::Orbits;
use super::{Generated, setter};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Rating};
use crate::puzzle::Grid;
use crate::random::Random;
use crate::solve::{Engine, is_large_grid};

/// Whether the chosen engine has proved that a carved puzzle has one solution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Proof {
    /// The chosen engine checked every hole.
    Done,
    /// The techniques or the native solver checked some holes in its place.
    Pending,
}

pub(super) struct Carver<'a> {
    checker: HoleChecker<'a>,
    orbits: &'a Orbits,
    limit: &'a Limit,
}

impl<'a> Carver<'a> {
    pub(super) fn new(engine: Engine, orbits: &'a Orbits, limit: &'a Limit) -> Self {
        Self {
            checker: HoleChecker::new(engine, limit),
            orbits,
            limit,
        }
    }

    /// Takes clues out of `generated`, whose puzzle starts full.
    pub(super) fn carve(
        &mut self,
        generated: &mut Generated,
        goals: Goals,
        attempt: usize,
        random: &mut Random,
    ) -> Result<Proof, Stopped> {
        match goals.level.ceiling() {
            Some(ceiling) if !goals.is_minimal => {
                self.carve_for_level(generated, goals, ceiling, attempt, random)
            }
            _ => {
                self.dig_while_unique(&mut generated.puzzle, goals, attempt, random)?;
                Ok(Proof::Done)
            }
        }
    }

    /// Digs with no regard to the level. Holes whose check runs out of budget get further passes,
    /// each with twice the budget of the last.
    fn dig_while_unique(
        &mut self,
        puzzle: &mut Grid,
        goals: Goals,
        attempt: usize,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let min_clues = if goals.is_minimal { None } else { goals.clues };
        let first_doublings = if goals.is_minimal { 0 } else { attempt };
        let mut orbits = self.orbits.shuffled_filled(puzzle, random);
        for doublings in first_doublings.. {
            self.checker.start_pass(puzzle, doublings);
            dig(puzzle, &orbits, min_clues, |puzzle, removed| {
                self.checker.is_still_unique(puzzle, removed)
            })?;
            let undecided = self.checker.undecided();
            if undecided.is_empty() || min_clues == Some(puzzle.clues()) {
                break;
            }
            orbits.retain(|orbit| undecided.contains(&orbit[0]));
        }
        Ok(())
    }

    fn carve_for_level(
        &mut self,
        generated: &mut Generated,
        goals: Goals,
        ceiling: Rating,
        attempt: usize,
        random: &mut Random,
    ) -> Result<Proof, Stopped> {
        // Rules that tell the values apart say much by themselves, so few clues are needed.
        let starts_empty = generated.puzzle.has_own_rules()
            && !generated.puzzle.rulebook().values_are_interchangeable();
        let mut needs_digging = true;
        if starts_empty {
            let orbits = self.orbits.shuffled_filled(&generated.solution, random);
            let build_ceiling = ceiling.min(Difficulty::Hard.ceiling());
            generated.puzzle = build_up(&generated.solution, &orbits, build_ceiling, self.limit)?;
            // An easy puzzle would only get back the clues that digging takes from it.
            let is_just_easy =
                goals.level.exact() == Some(Difficulty::Easy) && goals.clues.is_none();
            needs_digging = !is_just_easy && generated.puzzle.clues() > 0;
        }
        if needs_digging {
            self.checker
                .start_pass_for_level(&generated.puzzle, attempt);
            self.dig_within(&mut generated.puzzle, goals, ceiling, random)?;
        }
        setter::remove_signs_while_too_easy(generated, goals.level, random, self.limit)?;
        if starts_empty || is_large_grid(generated.puzzle.rules()) {
            Ok(Proof::Pending)
        } else {
            Ok(Proof::Done)
        }
    }

    /// Digs the holes that leave no step above `ceiling`.
    ///
    /// The techniques are slow on a large grid and at the expert level. There a first pass digs
    /// with cheap techniques, and the slow ones are kept for the last few holes.
    fn dig_within(
        &mut self,
        puzzle: &mut Grid,
        goals: Goals,
        ceiling: Rating,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let min_clues = min_clues_for_level(goals);
        let orbits = self.orbits.shuffled_filled(puzzle, random);
        if is_large_grid(puzzle.rules()) {
            dig(puzzle, &orbits, min_clues, |puzzle, removed| {
                self.checker.singles_refill(puzzle, removed, ceiling)
            })?;
            self.dig_until_goals_met(puzzle, goals, ceiling, random)
        } else if goals.level.exact() == Some(Difficulty::Expert) {
            let cheap_ceiling = Difficulty::Medium.ceiling();
            dig(puzzle, &orbits, min_clues, |puzzle, removed| {
                self.checker.stays_within(puzzle, removed, cheap_ceiling)
            })?;
            self.dig_until_goals_met(puzzle, goals, ceiling, random)
        } else {
            dig(puzzle, &orbits, min_clues, |puzzle, removed| {
                self.checker.stays_within(puzzle, removed, ceiling)
            })
        }
    }

    /// Digs with all techniques up to `ceiling`, but only until the puzzle is sparse enough and
    /// hard enough.
    fn dig_until_goals_met(
        &mut self,
        puzzle: &mut Grid,
        goals: Goals,
        ceiling: Rating,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let mut is_done = is_dug_enough(puzzle, goals, self.limit)?;
        let min_clues = min_clues_for_level(goals);
        let orbits = self.orbits.shuffled_filled(puzzle, random);
        dig(puzzle, &orbits, min_clues, |puzzle, removed| {
            if is_done || !self.checker.stays_within(puzzle, removed, ceiling)? {
                return Ok(false);
            }
            is_done = is_dug_enough(puzzle, goals, self.limit)?;
            Ok(true)
        })
    }
}

/// With an exact level to reach, digging goes past the clue count, and clues go back afterwards.
fn min_clues_for_level(goals: Goals) -> Option<usize> {
    match goals.level.exact() {
        Some(_) => None,
        None => goals.clues,
    }
}

fn is_dug_enough(puzzle: &Grid, goals: Goals, limit: &Limit) -> Result<bool, Stopped> {
    let is_sparse_enough = goals.clues.is_none_or(|clues| puzzle.clues() <= clues);
    Ok(is_sparse_enough && goals.is_hard_enough(puzzle, limit)?)
}
