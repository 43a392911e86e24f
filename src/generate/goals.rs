//! What a puzzle has to be: of a level, of a count, minimal. Each is a goal by itself, and any may be absent.
//!
//! The fourth goal, a technique, needs another kind of search and has it in `practice`.

use super::dig::pad;
use super::level::Level;
use super::setter::may_have_givens;
use super::symmetry::Orbits;
use super::{Generated, Request};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::Grid;
use crate::random::Random;
use crate::search::Searcher;

#[derive(Clone, Copy)]
pub(super) struct Goals {
    pub(super) level: Level,
    pub(super) count: Option<usize>,
    pub(super) is_minimal: bool,
}

impl Goals {
    pub(super) fn of(request: &Request) -> Self {
        Self {
            level: Level::of(request),
            count: request.clues,
            is_minimal: request.minimal,
        }
    }

    /// Gives clues back up to the count, but none that would spoil the level or the minimality.
    pub(super) fn give_back(
        self,
        made: &mut Generated,
        orbits: &Orbits,
        random: &mut Random,
        limit: &Limit,
    ) -> Result<(), Stopped> {
        let floor = self.level.exact().filter(|&level| level > Difficulty::Easy);
        let keeps_level =
            |puzzle: &Grid| Ok(floor.is_none() || Some(difficulty(puzzle, limit)?) >= floor);
        let count = self
            .count
            .unwrap_or_else(|| self.comfortable_count(&made.puzzle));
        if !self.is_minimal && made.puzzle.clues() < count && keeps_level(&made.puzzle)? {
            pad(
                made,
                &orbits.shuffled(&made.puzzle, false, random),
                count,
                keeps_level,
            )?;
        }
        Ok(())
    }

    /// For a puzzle that has been dug by `orbits`: its level if that matters, and whether it meets every goal.
    pub(super) fn judge(
        self,
        puzzle: &Grid,
        orbits: &Orbits,
        limit: &Limit,
    ) -> Result<(Option<Difficulty>, bool), Stopped> {
        let (level, has_level) = self.level.judge(puzzle, limit)?;
        let has_count = match self.count {
            Some(count) => puzzle.clues() == count,
            None => puzzle.clues() == 0 || may_have_givens(puzzle.rules(), self.level),
        };
        // Digging by orbits can leave a clue that is spare on its own, and exchange does not wait for a slow answer.
        let may_have_spare =
            self.is_minimal && (!orbits.are_single_cells() || self.count.is_some());
        Ok((
            level,
            has_level && has_count && !(may_have_spare && has_spare_clue(puzzle, limit)?),
        ))
    }

    /// A puzzle dug to the bone is a slog at any level, so it gets some holes back. Cages and lines give a start
    /// already.
    fn comfortable_count(self, puzzle: &Grid) -> usize {
        let percent: [usize; 4] = if puzzle.has_own_rules() && puzzle.rulebook().has_boxes() {
            [3, 0, 0, 0]
        } else {
            [20, 12, 5, 5]
        };
        let share = self
            .level
            .exact()
            .map_or(0, |level| percent[level as usize]);
        puzzle.clues() + puzzle.empty_cells().count() * share / 100
    }
}

fn has_spare_clue(puzzle: &Grid, limit: &Limit) -> Result<bool, Stopped> {
    let mut searcher = Searcher::new(puzzle);
    for clue in puzzle.filled() {
        let others = puzzle.with_clues(puzzle.filled().filter(|&other| other != clue));
        if !searcher.can_avoid(&others, clue, &mut limit.meter())? {
            return Ok(true);
        }
    }
    Ok(false)
}
