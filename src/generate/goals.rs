//! What a puzzle has to be: of a level, of a clue count, minimal. Any of these goals may be absent.
//!
//! A fourth goal, a technique, needs another kind of search, which is in `practice`.

use super::dig::restore_clues;
use super::level::{Assessment, LevelGoal};
use super::symmetry::Orbits;
use super::{Generated, Request};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::{Grid, Rules, Variant};
use crate::random::Random;
use crate::search::Searcher;

#[derive(Clone, Copy)]
pub(super) struct Goals {
    pub(super) level: LevelGoal,
    pub(super) clues: Option<usize>,
    pub(super) is_minimal: bool,
}

impl Goals {
    pub(super) fn of(request: &Request) -> Self {
        Self {
            level: LevelGoal::of(request),
            clues: request.clues,
            is_minimal: request.minimal,
        }
    }

    pub(super) fn only_level(level: LevelGoal) -> Self {
        Self {
            level,
            clues: None,
            is_minimal: false,
        }
    }

    /// Whether the puzzle is to be a killer without givens, as in a newspaper. Only an easy killer
    /// has givens, and one whose clue count asks for them.
    pub(super) fn need_cages_alone(self, rules: Rules) -> bool {
        let is_killer = rules.set().variant() == Some(Variant::Killer);
        let is_easy = self.level.exact() == Some(Difficulty::Easy);
        is_killer && !is_easy && self.clues.unwrap_or(0) == 0
    }

    /// Gives clues back up to the count, but none that would spoil the level or the minimality.
    pub(super) fn give_clues_back(
        self,
        generated: &mut Generated,
        orbits: &Orbits,
        random: &mut Random,
        limit: &Limit,
    ) -> Result<(), Stopped> {
        let wanted_clues = match self.clues {
            Some(clues) => clues,
            None => self.comfortable_clue_count(&generated.puzzle),
        };
        if self.is_minimal || generated.puzzle.clues() >= wanted_clues {
            return Ok(());
        }
        if !self.is_hard_enough(&generated.puzzle, limit)? {
            return Ok(());
        }
        let empty_orbits = orbits.shuffled_empty(&generated.puzzle, random);
        restore_clues(generated, &empty_orbits, wanted_clues, |puzzle| {
            self.is_hard_enough(puzzle, limit)
        })
    }

    /// Whether a puzzle that has one solution is at the level or above it.
    pub(super) fn is_hard_enough(self, puzzle: &Grid, limit: &Limit) -> Result<bool, Stopped> {
        match self.level.exact() {
            None | Some(Difficulty::Easy) => Ok(true),
            Some(level) => Ok(difficulty(puzzle, limit)? >= level),
        }
    }

    /// Compares a puzzle that was dug by `orbits` with every goal.
    pub(super) fn assess(
        self,
        puzzle: &Grid,
        orbits: &Orbits,
        limit: &Limit,
    ) -> Result<Assessment, Stopped> {
        let by_level = self.level.assess(puzzle, limit)?;
        let is_met = by_level.is_met
            && self.meets_clue_count(puzzle)
            && self.meets_minimality(puzzle, orbits, limit)?;
        Ok(Assessment { is_met, ..by_level })
    }

    fn meets_clue_count(self, puzzle: &Grid) -> bool {
        self.clues.is_none_or(|clues| puzzle.clues() == clues)
    }

    fn meets_minimality(
        self,
        puzzle: &Grid,
        orbits: &Orbits,
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        if !self.is_minimal {
            return Ok(true);
        }
        // Digging cell by cell proves that every clue is needed. Digging by larger orbits can leave
        // a clue that is redundant on its own. So can clue exchange, which serves a count and does
        // not wait for a slow answer.
        if orbits.are_single_cells() && self.clues.is_none() {
            return Ok(true);
        }
        Ok(!has_redundant_clue(puzzle, limit)?)
    }

    /// The clue count to aim for when the request names none.
    ///
    /// A puzzle with as few clues as possible is tedious at any level, so a share of its holes is
    /// filled again. Cages and lines give the player a start already, so a puzzle that has them
    /// gets few clues back or none.
    fn comfortable_clue_count(self, puzzle: &Grid) -> usize {
        let percent_of_holes: usize = match self.level.exact() {
            None => 0,
            Some(Difficulty::Easy) if has_cages_or_lines(puzzle) => 3,
            Some(_) if has_cages_or_lines(puzzle) => 0,
            Some(Difficulty::Easy) => 20,
            Some(Difficulty::Medium) => 12,
            Some(Difficulty::Hard | Difficulty::Expert) => 5,
        };
        puzzle.clues() + puzzle.empty_cells().count() * percent_of_holes / 100
    }
}

/// Whether the puzzle has cages, lines, signs or dots of its own. A jigsaw's regions do not count.
pub(super) fn has_cages_or_lines(puzzle: &Grid) -> bool {
    puzzle.has_own_rules() && puzzle.rulebook().has_boxes()
}

/// Whether some clue follows from the other clues.
fn has_redundant_clue(puzzle: &Grid, limit: &Limit) -> Result<bool, Stopped> {
    let mut searcher = Searcher::new(puzzle);
    for clue in puzzle.filled() {
        let other_clues = puzzle.with_clues(puzzle.filled().filter(|&other| other != clue));
        if !searcher.has_solution_without(&other_clues, clue, &mut limit.meter())? {
            return Ok(true);
        }
    }
    Ok(false)
}
