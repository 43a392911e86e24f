//! One puzzle by level, by clue count or minimal: attempt after attempt, until one meets every goal.

use super::dig::{Digger, dig, pad};
use super::exchange::{Exchange, Found};
use super::goal::Level;
use super::setter::{self, Brief};
use super::symmetry::Orbits;
use super::{Generated, Progress, Request, Symmetry, is_proved};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::{Cell, Grid};
use crate::random::Random;
use crate::solve::{Engine, is_large};

pub(super) struct Run<'a> {
    request: &'a Request,
    level: Level,
    orbits: Orbits,
    limit: &'a Limit,
    progress: &'a Progress,
}

impl<'a> Run<'a> {
    pub(super) fn new(request: &'a Request, limit: &'a Limit, progress: &'a Progress) -> Self {
        Self {
            request,
            level: Level::of(request),
            orbits: Orbits::new(request.rules, request.symmetry),
            limit,
            progress,
        }
    }

    pub(super) fn search(&self, random: &mut Random) -> Result<Generated, Stopped> {
        let Request { rules, clues, engine, minimal, .. } = *self.request;
        // A second or two of attempts.
        let patience = (if rules.set().variant().is_some() { 60 } else { 150 } * 81 * 81
            / rules.cell_count().max(81).pow(2))
        .max(3);
        let mut digger = Digger::new(engine, self.limit);
        for attempt in 0.. {
            self.limit.check()?;
            // After some attempts on a large grid, a count is worth more than its ease.
            let is_conceded = self.level == Level::Playable && is_large(rules) && attempt >= 2;
            let level = if is_conceded { Level::Any } else { self.level };
            let solution = setter::solution(rules, &Brief { level, clues, attempt }, random, self.limit)?;
            let mut made = Generated { puzzle: solution.clone(), solution };
            let digging = match level.ceiling().filter(|_| !minimal) {
                Some(_) => self.dig_for_level(&mut digger, &mut made, attempt, random),
                None => self.dig_for_uniqueness(&mut digger, &mut made.puzzle, attempt, random).map(|()| true),
            };
            let has_engine_dug = digging.inspect_err(|_| self.progress.offer(self.request, &made, None))?;
            if let Some(met) = self.finish(made.clone(), level, random)? {
                if has_engine_dug || is_proved(&met, engine, self.limit)? {
                    return self.owning_up(met, is_conceded);
                }
            } else if let Some(target) = clues.filter(|&target| made.puzzle.clues() > target && !is_large(rules))
                && (!made.puzzle.has_own_rules() || !made.puzzle.rulebook().has_boxes())
                && let Some(found) = self.exchange(&made, target, random)?
                && is_proved(&found.made, engine, self.limit)?
            {
                return self.owning_up(found.made, found.is_too_hard);
            }
            if attempt >= patience && self.level == Level::Usual {
                let closest = self.progress.closest().map(|closest| closest.made).unwrap_or(made);
                if is_proved(&closest, engine, self.limit)? {
                    return Ok(closest);
                }
            } else if attempt >= patience && self.progress.is_far_off(self.request) {
                break;
            }
        }
        Err(Stopped::OverBudget)
    }

    /// A puzzle that may be harder than a count alone promises is handed over with its level.
    fn owning_up(&self, made: Generated, may_be_too_hard: bool) -> Result<Generated, Stopped> {
        if may_be_too_hard && difficulty(&made.puzzle, self.limit).ok().is_none_or(|level| level > Difficulty::Hard) {
            self.progress.concede();
        }
        Ok(made)
    }

    fn exchange(&self, start: &Generated, target: usize, random: &mut Random) -> Result<Option<Found>, Stopped> {
        let exchange = Exchange {
            orbits: &self.orbits,
            target,
            is_minimal: self.request.minimal,
            level: self.level,
            limit: self.limit,
        };
        let watch = |made: &Generated| self.progress.offer(self.request, made, None);
        exchange.walk(start, random, &watch, &mut |made, random| self.finish(made.clone(), self.level, random))
    }

    fn dig_for_uniqueness(
        &self,
        digger: &mut Digger,
        puzzle: &mut Grid,
        attempt: usize,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let Request { clues, minimal, .. } = *self.request;
        let mut orbits = self.orbits.shuffled(puzzle, true, random);
        // Rounds go on, with ever more patience, while some hole is neither proved nor refuted.
        for patience in if minimal { 0.. } else { attempt.. } {
            digger.begin(puzzle, patience);
            dig(puzzle, &orbits, clues.filter(|_| !minimal), |puzzle, holes| digger.is_still_unique(puzzle, holes))?;
            if digger.undecided.is_empty() || !minimal && Some(puzzle.clues()) == clues {
                break;
            }
            orbits.retain(|orbit| digger.undecided.contains(&orbit[0]));
        }
        Ok(())
    }

    /// Says whether the chosen engine has proved every hole.
    fn dig_for_level(
        &self,
        digger: &mut Digger,
        made: &mut Generated,
        attempt: usize,
        random: &mut Random,
    ) -> Result<bool, Stopped> {
        let (rules, clues, limit) = (self.request.rules, self.request.clues, self.limit);
        let (level, ceiling) = (self.level.exact(), self.level.ceiling().unwrap_or(Difficulty::Hard.ceiling()));
        // A puzzle's own rules may be enough, and then there is just one hole to ask about: the whole grid.
        let may_be_bare = made.puzzle.has_own_rules() && !made.puzzle.rulebook().values_are_interchangeable();
        if may_be_bare && self.level.distance(&made.puzzle.emptied(), false, limit)? <= Level::TOO_EASY {
            made.puzzle = made.puzzle.emptied();
            return setter::thin(made, self.level, random, limit).map(|()| false);
        }
        // With a level to reach, all the digging comes first, and clues go back afterwards.
        let floor = clues.filter(|_| level.is_none());
        let puzzle = &mut made.puzzle;
        digger.begin_for_level(puzzle, attempt);
        // Dear techniques are kept for the last few holes, and the digging ends as soon as it is enough.
        let orbits = self.orbits.shuffled(puzzle, true, random);
        if is_large(rules) {
            dig(puzzle, &orbits, floor, |puzzle, holes| digger.singles_refill(puzzle, holes, ceiling))?;
        } else {
            dig(puzzle, &orbits, floor, |puzzle, holes| {
                digger.stays_within(puzzle, holes, ceiling.min(Difficulty::Hard.ceiling()))
            })?;
        }
        if is_large(rules) || level == Some(Difficulty::Expert) {
            let is_enough = |puzzle: &Grid| -> Result<bool, Stopped> {
                let is_low = clues.is_none_or(|target| puzzle.clues() <= target);
                Ok(is_low && (level <= Some(Difficulty::Easy) || Some(difficulty(puzzle, limit)?) >= level))
            };
            let mut enough = is_enough(puzzle)?;
            dig(puzzle, &self.orbits.shuffled(puzzle, true, random), floor, |puzzle, holes| {
                let may_go = !enough && digger.stays_within(puzzle, holes, ceiling)?;
                enough = enough || may_go && is_enough(puzzle)?;
                Ok(may_go)
            })?;
        }
        let before = made.puzzle.own_features().len();
        setter::thin(made, self.level, random, limit)?;
        Ok(!is_large(rules) && made.puzzle.own_features().len() == before)
    }

    /// Gives clues back up to the count asked for, and returns the puzzle if it is then what was asked for.
    fn finish(&self, mut made: Generated, level: Level, random: &mut Random) -> Result<Option<Generated>, Stopped> {
        let Request { clues, minimal, symmetry, .. } = *self.request;
        let floor = level.exact().filter(|&level| level > Difficulty::Easy);
        let keeps_level = |puzzle: &Grid| Ok(floor.is_none() || Some(difficulty(puzzle, self.limit)?) >= floor);
        let ceiling = clues.unwrap_or_else(|| self.comfortable_count(&made.puzzle));
        if !minimal && made.puzzle.clues() < ceiling && keeps_level(&made.puzzle)? {
            let orbits = self.orbits.shuffled(&made.puzzle, false, random);
            pad(&mut made, &orbits, ceiling, keeps_level)?;
        }
        let (found, is_at_level) = level.judge(&made.puzzle, self.limit)?;
        self.progress.offer(self.request, &made, found);
        let needs_givens =
            clues.is_none() && !setter::may_have_givens(self.request.rules, level) && made.puzzle.clues() > 0;
        let is_met = is_at_level
            && !needs_givens
            && clues.is_none_or(|clues| clues == made.puzzle.clues())
            && !(minimal && symmetry != Symmetry::None && self.has_spare_clue(&made.puzzle)?);
        Ok(is_met.then_some(made))
    }

    /// A puzzle dug to the bone is a slog at any level, so it gets some holes back. Cages and lines give a start already.
    fn comfortable_count(&self, puzzle: &Grid) -> usize {
        let shares =
            if puzzle.has_own_rules() && puzzle.rulebook().has_boxes() { [10, 0, 0, 0] } else { [20, 12, 5, 5] };
        puzzle.clues()
            + puzzle.empty_cells().count() * self.level.exact().map_or(0, |level| shares[level as usize]) / 100
    }

    /// Digging by orbits can leave a clue that is spare on its own.
    fn has_spare_clue(&self, puzzle: &Grid) -> Result<bool, Stopped> {
        let mut digger = Digger::new(Engine::Search, self.limit);
        digger.begin(puzzle, usize::MAX);
        let cells: Vec<[Cell; 1]> = puzzle.filled().map(|clue| [clue.cell]).collect();
        let mut fewer = puzzle.clone();
        let singles: Vec<&[Cell]> = cells.iter().map(|cell| &cell[..]).collect();
        dig(&mut fewer, &singles, Some(puzzle.clues().saturating_sub(1)), |puzzle, holes| {
            digger.is_still_unique(puzzle, holes)
        })?;
        Ok(fewer != *puzzle)
    }
}
