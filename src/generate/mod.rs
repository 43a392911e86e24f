//! Making puzzles: fill a grid, dig holes, exchange clues.

mod daily;
mod dig;
mod exchange;
mod fill;
mod library;
mod progress;
mod request;
mod symmetry;
#[cfg(test)]
mod tests;

pub(crate) use daily::{daily_seed, today};
#[cfg(test)]
pub(crate) use fill::random_solution;
pub(crate) use library::shelves;
pub(crate) use progress::Progress;
pub(crate) use request::fewest_clues;
pub use request::{GenerateError, Generated, Request};
pub use symmetry::Symmetry;

use self::dig::{Judge, LevelJudge, dig, pad};
use self::exchange::exchange;
use self::symmetry::Orbits;
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::{Cell, Grid};
use crate::random::{self, Random};
use crate::solve::{Engine, Verdict, check, is_large};

/// Puzzle number `index` of the run that `request` describes.
///
/// It depends on nothing else, within one version of this crate. A target that is out of reach is tried until `limit`.
pub fn generate(request: &Request, index: u64, limit: &Limit) -> Result<Generated, GenerateError> {
    generate_watched(request, index, limit, &Progress::default())
}

pub(crate) fn generate_watched(
    request: &Request,
    index: u64,
    limit: &Limit,
    progress: &Progress,
) -> Result<Generated, GenerateError> {
    request.validate()?;
    let has_target = request.clues.is_some() || request.minimal;
    let run = Run {
        request,
        level: request.difficulty.or((!has_target).then_some(Difficulty::Medium)),
        orbits: Orbits::new(request.rules, request.symmetry),
        limit,
        progress,
    };
    run.search(&mut random::stream(request.seed, index))
        .map_err(|stopped| GenerateError::Stopped(stopped, progress.shortfall(request)))
}

/// Whether `engine` finds that the puzzle has just the solution that comes with it.
pub(crate) fn is_proved(made: &Generated, engine: Engine, limit: &Limit) -> Result<bool, Stopped> {
    Ok(matches!(check(&made.puzzle, engine, limit)?, Verdict::Unique(solution) if solution == made.solution))
}

struct Run<'a> {
    request: &'a Request,
    level: Option<Difficulty>,
    orbits: Orbits,
    limit: &'a Limit,
    progress: &'a Progress,
}

impl Run<'_> {
    fn search(&self, random: &mut Random) -> Result<Generated, Stopped> {
        /// Medium is only a default, and the smallest grids have no medium puzzles.
        const ATTEMPTS_AT_THE_DEFAULT: u32 = 200;
        let Request { rules, clues, engine, .. } = *self.request;
        let mut attempt: u32 = 0;
        loop {
            self.limit.check()?;
            let solution = fill::random_solution(rules, random, self.limit)?;
            let mut made = Generated { puzzle: solution.clone(), solution };
            let by_level = self.level.filter(|_| !self.request.minimal);
            let digging = match by_level {
                Some(level) => self.dig_for_level(&mut made.puzzle, level, random),
                None => self.dig_with_engine(&mut made.puzzle, attempt, random),
            };
            if digging.is_err() {
                self.progress.offer(self.request, &made, None);
            }
            digging?;

            let mut engine_has_proved = by_level.is_none();
            let mut result = self.finish(made.clone(), random)?;
            if let Some(target) =
                clues.filter(|&target| result.is_none() && made.puzzle.clues() > target && !is_large(rules))
            {
                engine_has_proved = false;
                result = exchange(&made, &self.orbits, target, random, self.limit, &|made, random| {
                    self.finish(made, random)
                })?;
            }
            attempt += 1;
            if attempt >= ATTEMPTS_AT_THE_DEFAULT && by_level.is_some() && self.request.difficulty.is_none() {
                result = result.or_else(|| self.progress.closest().map(|closest| closest.made));
            }
            if let Some(made) = result
                && (engine_has_proved || is_proved(&made, engine, self.limit)?)
            {
                return Ok(made);
            }
        }
    }

    fn dig_with_engine(&self, puzzle: &mut Grid, attempt: u32, random: &mut Random) -> Result<(), Stopped> {
        let Request { rules, clues, minimal, engine, .. } = *self.request;
        let mut orbits = self.orbits.shuffled(puzzle, true, random);
        // Rounds go on, with ever more patience, while some hole is neither proved nor refuted.
        for patience in if minimal { 0.. } else { attempt.. } {
            let mut judge = Judge::new(rules, engine, patience, self.limit);
            dig(puzzle, &orbits, clues.filter(|_| !minimal), |puzzle, holes| judge.is_still_unique(puzzle, holes))?;
            if judge.undecided.is_empty() || !minimal && Some(puzzle.clues()) == clues {
                break;
            }
            orbits.retain(|orbit| judge.undecided.contains(&orbit[0]));
        }
        Ok(())
    }

    fn dig_for_level(&self, puzzle: &mut Grid, level: Difficulty, random: &mut Random) -> Result<(), Stopped> {
        let (rules, limit) = (self.request.rules, self.limit);
        let mut judge = LevelJudge::new(rules, limit);
        if !is_large(rules) {
            let orbits = self.orbits.shuffled(puzzle, true, random);
            return dig(puzzle, &orbits, None, |puzzle, holes| judge.stays_within(puzzle, holes, level, limit));
        }
        // Techniques are dear on a large grid: singles do most of the digging, and it ends as soon as it is enough.
        let orbits = self.orbits.shuffled(puzzle, true, random);
        dig(puzzle, &orbits, None, |puzzle, holes| {
            limit.check().map(|()| judge.singles_refill(puzzle, holes, level).is_ok())
        })?;
        let is_enough = |puzzle: &Grid| -> Result<bool, Stopped> {
            Ok(self.request.clues.is_none_or(|target| puzzle.clues() <= target) && difficulty(puzzle, limit)? >= level)
        };
        let mut enough = is_enough(puzzle)?;
        dig(puzzle, &self.orbits.shuffled(puzzle, true, random), None, |puzzle, holes| {
            let may_go = !enough && judge.stays_within(puzzle, holes, level, limit)?;
            enough = enough || may_go && is_enough(puzzle)?;
            Ok(may_go)
        })
    }

    /// Gives clues back up to the count asked for, and returns the puzzle if it is then what was asked for.
    fn finish(&self, mut made: Generated, random: &mut Random) -> Result<Option<Generated>, Stopped> {
        let Request { clues, minimal, symmetry, .. } = *self.request;
        let level_of = |puzzle: &Grid| self.level.map(|_| difficulty(puzzle, self.limit)).transpose();
        let mut level = level_of(&made.puzzle)?;
        let ceiling = clues.unwrap_or_else(|| self.comfortable_count(&made.puzzle));
        if !minimal && level >= self.level && made.puzzle.clues() < ceiling {
            let orbits = self.orbits.shuffled(&made.puzzle, false, random);
            pad(&mut made, &orbits, ceiling, |fuller| {
                Ok(self.level <= Some(Difficulty::Easy) || level_of(fuller)? >= self.level)
            })?;
            level = level_of(&made.puzzle)?;
        }
        self.progress.offer(self.request, &made, level);
        let is_met = level == self.level
            && clues.is_none_or(|clues| clues == made.puzzle.clues())
            && !(minimal && symmetry != Symmetry::None && self.has_spare_clue(&made.puzzle)?);
        Ok(is_met.then_some(made))
    }

    /// A puzzle dug to the bone is a slog at any level, so it gets some holes back. An expert one then needs
    /// chains that a person can follow, where a minimal one mostly needs long forcing chains.
    fn comfortable_count(&self, puzzle: &Grid) -> usize {
        let percent_of_holes = self.level.map_or(0, |level| [20, 12, 5, 10][level as usize]);
        puzzle.clues() + puzzle.empty_cells().count() * percent_of_holes / 100
    }

    /// Digging by orbits can leave a clue that is spare on its own.
    fn has_spare_clue(&self, puzzle: &Grid) -> Result<bool, Stopped> {
        let mut judge = Judge::new(puzzle.rules(), Engine::Search, u32::MAX, self.limit);
        let cells: Vec<[Cell; 1]> = puzzle.filled().map(|clue| [clue.cell]).collect();
        let mut fewer = puzzle.clone();
        let singles: Vec<&[Cell]> = cells.iter().map(|cell| &cell[..]).collect();
        dig(&mut fewer, &singles, Some(puzzle.clues() - 1), |puzzle, holes| judge.is_still_unique(puzzle, holes))?;
        Ok(fewer != *puzzle)
    }
}
