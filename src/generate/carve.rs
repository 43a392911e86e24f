//! From a full grid to a puzzle that has no more clues than its goals need, as far as digging can tell.

use super::Generated;
use super::dig::{Digger, dig, sow};
use super::goals::Goals;
use super::setter;
use super::symmetry::Orbits;
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Rating, difficulty};
use crate::puzzle::Grid;
use crate::random::Random;
use crate::solve::{Engine, is_large};

pub(super) struct Carver<'a> {
    digger: Digger<'a>,
    orbits: &'a Orbits,
    limit: &'a Limit,
}

impl<'a> Carver<'a> {
    pub(super) fn new(engine: Engine, orbits: &'a Orbits, limit: &'a Limit) -> Self {
        Self {
            digger: Digger::new(engine, limit),
            orbits,
            limit,
        }
    }

    /// Says whether the chosen engine has proved every hole.
    pub(super) fn carve(
        &mut self,
        made: &mut Generated,
        goals: Goals,
        attempt: usize,
        random: &mut Random,
    ) -> Result<bool, Stopped> {
        let Some(ceiling) = goals.level.ceiling().filter(|_| !goals.is_minimal) else {
            return self
                .dig_for_uniqueness(&mut made.puzzle, goals, attempt, random)
                .map(|()| true);
        };
        let is_sown =
            made.puzzle.has_own_rules() && !made.puzzle.rulebook().values_are_interchangeable();
        if is_sown {
            let orbits = self.orbits.shuffled(&made.solution, true, random);
            made.puzzle = sow(
                &made.solution,
                &orbits,
                ceiling.min(Difficulty::Hard.ceiling()),
                self.limit,
            )?;
        }
        // An easy puzzle would only get back what digging takes from a sown one.
        let is_easy = goals.level.exact() == Some(Difficulty::Easy) && goals.count.is_none();
        if !(is_sown && (is_easy || made.puzzle.clues() == 0)) {
            self.digger.begin_for_level(&made.puzzle, attempt);
            self.dig_for_level(&mut made.puzzle, goals, ceiling, random)?;
        }
        setter::thin(made, goals.level, random, self.limit)?;
        Ok(!is_sown && !is_large(made.puzzle.rules()))
    }

    fn dig_for_uniqueness(
        &mut self,
        puzzle: &mut Grid,
        goals: Goals,
        attempt: usize,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let (digger, floor) = (&mut self.digger, goals.count.filter(|_| !goals.is_minimal));
        let mut orbits = self.orbits.shuffled(puzzle, true, random);
        // Rounds go on, with ever more patience, while some hole is neither proved nor refuted.
        for patience in if goals.is_minimal { 0.. } else { attempt.. } {
            digger.begin(puzzle, patience);
            dig(puzzle, &orbits, floor, |puzzle, holes| {
                digger.is_still_unique(puzzle, holes)
            })?;
            if digger.undecided.is_empty() || Some(puzzle.clues()) == floor {
                break;
            }
            orbits.retain(|orbit| digger.undecided.contains(&orbit[0]));
        }
        Ok(())
    }

    fn dig_for_level(
        &mut self,
        puzzle: &mut Grid,
        goals: Goals,
        ceiling: Rating,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let (digger, level, limit) = (&mut self.digger, goals.level.exact(), self.limit);
        // With a level to reach, all the digging comes first, and clues go back afterwards.
        let floor = goals.count.filter(|_| level.is_none());
        let orbits = self.orbits.shuffled(puzzle, true, random);
        // Dear techniques are kept for the last few holes, and then the digging ends as soon as it is enough.
        if is_large(puzzle.rules()) {
            dig(puzzle, &orbits, floor, |puzzle, holes| {
                digger.singles_refill(puzzle, holes, ceiling)
            })?;
        } else if level == Some(Difficulty::Expert) {
            let cheap = Difficulty::Medium.ceiling();
            dig(puzzle, &orbits, floor, |puzzle, holes| {
                digger.stays_within(puzzle, holes, cheap)
            })?;
        } else {
            return dig(puzzle, &orbits, floor, |puzzle, holes| {
                digger.stays_within(puzzle, holes, ceiling)
            });
        }
        let is_enough = |puzzle: &Grid| -> Result<bool, Stopped> {
            let is_low = goals.count.is_none_or(|count| puzzle.clues() <= count);
            Ok(is_low
                && (level <= Some(Difficulty::Easy) || Some(difficulty(puzzle, limit)?) >= level))
        };
        let mut enough = is_enough(puzzle)?;
        dig(
            puzzle,
            &self.orbits.shuffled(puzzle, true, random),
            floor,
            |puzzle, holes| {
                let may_go = !enough && digger.stays_within(puzzle, holes, ceiling)?;
                enough = enough || may_go && is_enough(puzzle)?;
                Ok(may_go)
            },
        )
    }
}
