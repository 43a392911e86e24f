//! One puzzle: attempt after attempt, each from a new full grid, until one meets every goal.

use super::carve::Carver;
use super::exchange::Exchange;
use super::goals::Goals;
use super::level::Level;
use super::setter::{self, Brief};
use super::symmetry::Orbits;
use super::{Generated, Progress, Request, is_proved};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, difficulty};
use crate::puzzle::Rules;
use crate::random::Random;
use crate::solve::is_large;

pub(super) struct Run<'a> {
    request: &'a Request,
    orbits: Orbits,
    limit: &'a Limit,
    progress: &'a Progress,
}

impl<'a> Run<'a> {
    pub(super) fn new(request: &'a Request, limit: &'a Limit, progress: &'a Progress) -> Self {
        Self {
            request,
            orbits: Orbits::new(request.rules, request.symmetry),
            limit,
            progress,
        }
    }

    pub(super) fn search(&self, random: &mut Random) -> Result<Generated, Stopped> {
        let (rules, asked) = (self.request.rules, Goals::of(self.request));
        let mut carver = Carver::new(self.request.engine, &self.orbits, self.limit);
        for attempt in 0.. {
            self.limit.check()?;
            // After some attempts on a large grid, a count is worth more than its ease.
            let is_conceded = asked.level == Level::Playable && is_large(rules) && attempt >= 2;
            let goals = if is_conceded {
                Goals {
                    level: Level::Any,
                    ..asked
                }
            } else {
                asked
            };
            if let Some(made) = self.attempt(goals, attempt, &mut carver, random)? {
                return Ok(if is_conceded {
                    self.owning_up(made)
                } else {
                    made
                });
            } else if attempt < patience(rules) {
                continue;
            } else if asked.level == Level::Usual {
                if let Some(closest) = self.progress.closest()
                    && self.is_proved(&closest.made)?
                {
                    return Ok(closest.made);
                }
            } else if self.progress.is_far_off(self.request) {
                break;
            }
        }
        Err(Stopped::OverBudget)
    }

    fn attempt(
        &self,
        goals: Goals,
        attempt: usize,
        carver: &mut Carver,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        let brief = Brief {
            level: goals.level,
            clues: goals.count,
            attempt,
        };
        let solution = setter::solution(self.request.rules, &brief, random, self.limit)?;
        let mut made = Generated {
            puzzle: solution.clone(),
            solution,
        };
        let carving = carver.carve(&mut made, goals, attempt, random);
        let has_engine_dug =
            carving.inspect_err(|_| self.progress.offer(self.request, &made, None))?;
        match self.finish(made.clone(), goals, random)? {
            Some(met) => Ok((has_engine_dug || self.is_proved(&met)?).then_some(met)),
            None => self.exchange(&made, goals, random),
        }
    }

    /// Returns the puzzle if, with some clues given back, it is what was asked for.
    fn finish(
        &self,
        mut made: Generated,
        goals: Goals,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        goals.give_back(&mut made, &self.orbits, random, self.limit)?;
        let (level, is_met) = goals.judge(&made.puzzle, &self.orbits, self.limit)?;
        self.progress.offer(self.request, &made, level);
        Ok(is_met.then_some(made))
    }

    /// Goes on from a puzzle that has too many clues. Cages and lines belong to one solution, which exchange would
    /// leave.
    fn exchange(
        &self,
        start: &Generated,
        goals: Goals,
        random: &mut Random,
    ) -> Result<Option<Generated>, Stopped> {
        let puzzle = &start.puzzle;
        let is_bound = puzzle.has_own_rules() && puzzle.rulebook().has_boxes();
        let Some(target) = goals
            .count
            .filter(|&count| puzzle.clues() > count && !is_large(puzzle.rules()) && !is_bound)
        else {
            return Ok(None);
        };
        let exchange = Exchange {
            orbits: &self.orbits,
            target,
            is_minimal: goals.is_minimal,
            level: goals.level,
            limit: self.limit,
        };
        let watch = |made: &Generated| self.progress.offer(self.request, made, None);
        match exchange.search(start, random, &watch, &mut |made, random| {
            self.finish(made.clone(), goals, random)
        })? {
            Some(found) if self.is_proved(&found.made)? => Ok(Some(if found.is_too_hard {
                self.owning_up(found.made)
            } else {
                found.made
            })),
            _ => Ok(None),
        }
    }

    fn is_proved(&self, made: &Generated) -> Result<bool, Stopped> {
        is_proved(made, self.request.engine, self.limit)
    }

    /// A puzzle that may be harder than a count alone promises is handed over with a note, if it is.
    fn owning_up(&self, made: Generated) -> Generated {
        if difficulty(&made.puzzle, self.limit)
            .ok()
            .is_none_or(|level| level > Difficulty::Hard)
        {
            self.progress.concede();
        }
        made
    }
}

/// A second or two of attempts.
fn patience(rules: Rules) -> usize {
    let on_81_cells: usize = if rules.set().variant().is_some() {
        60
    } else {
        150
    };
    (on_81_cells * 81 * 81 / rules.cell_count().max(81).pow(2)).max(3)
}
