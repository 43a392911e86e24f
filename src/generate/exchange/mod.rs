//! Clue exchange, for counts below what digging reaches.
//!
//! It is a best-first search among puzzles with one solution or a few. A move replaces one clue by those that leave the
//! fewest solutions, and a puzzle that is down to one solution loses a clue. The number of solutions is the slope
//! that leads to a puzzle with one, and what the techniques leave unsolved is the slope that leads to the level.
//!
//! The moves of a round run in parallel, each from its own seed, so the result does not depend on the number of cores.

mod census;
mod frontier;

use rand::RngExt;
use rayon::prelude::*;

use self::census::{Census, Counted};
use self::frontier::{Cost, Frontier, Move};
use super::dig::pad;
use super::generated::Generated;
use super::level::Level;
use super::symmetry::Orbits;
use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work};
use crate::random::{self, Random};

/// A round gains a move after this many rounds, up to the widest. A wide round wastes moves while each brings progress.
const ROUNDS_A_WIDENING: usize = 4;
const WIDEST_ROUND: usize = 32;
/// How many replacements of one clue are kept.
const KEPT: usize = 5;
const COST_OF_A_CLUE: Cost = 500;
/// After this much, a count that is still far off is given up, and a count alone settles for the easiest found.
const PATIENCE: Work = 3000 * MILLISECOND;
const FAR_OFF: usize = 3;
/// What it roughly takes to see how far the techniques get.
const WORK_OF_A_CLIMB: Work = MILLISECOND / 20;

pub(super) struct Exchange<'a> {
    pub(super) orbits: &'a Orbits,
    pub(super) target: usize,
    pub(super) is_minimal: bool,
    pub(super) level: Level,
    pub(super) limit: &'a Limit,
}

pub(super) struct Found {
    pub(super) made: Generated,
    pub(super) is_too_hard: bool,
}

/// Returns a puzzle that is low enough if it is, or can be made into, what was asked for.
pub(super) type Finish<'a> =
    &'a mut dyn FnMut(&Generated, &mut Random) -> Result<Option<Generated>, Stopped>;

struct Standing {
    counted: Counted,
    /// Clues above the target.
    excess: usize,
    /// From the level. It is only a guess unless there is one solution and no excess.
    distance: usize,
}

impl Standing {
    fn cost(&self) -> Cost {
        // A logarithm in whole numbers is the same on every machine.
        let quarter_doublings = (self.counted.solutions as u64).pow(4).ilog2() as Cost;
        self.excess * COST_OF_A_CLUE + quarter_doublings * 70 / 4 + self.distance
    }
}

impl Exchange<'_> {
    /// `None` once there is no move left, or `finish` has refused too many puzzles that seemed right.
    pub(super) fn search(
        &self,
        start: &Generated,
        random: &mut Random,
        watch: &dyn Fn(&Generated),
        finish: Finish,
    ) -> Result<Option<Found>, Stopped> {
        const MOST_REFUSALS: usize = 64;
        let (mut frontier, mut reached) = (Frontier::new(self.orbits), Vec::<Standing>::new());
        let mut team: Vec<Census> = vec![Census::new(&start.puzzle, self.orbits)];
        let first = Counted::of(start.puzzle.clone(), &[start.solution.cell_numbers()]);
        self.descend(
            first,
            &mut team[0],
            random,
            &mut self.limit.meter(),
            &mut reached,
        )?;
        let (mut best, mut best_rank) = (start.clone(), (usize::MAX, 0));
        let (mut refusals, mut spent): (usize, Work) = (0, 0);
        for round in 0.. {
            for standing in reached.drain(..) {
                let Counted {
                    puzzle,
                    solution,
                    solutions,
                    ..
                } = &standing.counted;
                let rank = (standing.excess, standing.distance);
                if *solutions == 1 && (rank < best_rank || rank == (0, 0)) {
                    (best, best_rank) = (
                        Generated {
                            puzzle: puzzle.clone(),
                            solution: solution.clone(),
                        },
                        rank,
                    );
                    watch(&best);
                    if rank == (0, 0) {
                        match finish(&best, random)? {
                            Some(made) => {
                                return Ok(Some(Found {
                                    made,
                                    is_too_hard: false,
                                }));
                            }
                            None => refusals += 1,
                        }
                    }
                }
                let cost = standing.cost();
                frontier.add(standing.counted, cost, random);
            }
            if spent > PATIENCE && best_rank.0 >= FAR_OFF {
                return Err(Stopped::OverBudget);
            } else if spent > PATIENCE && self.level == Level::Playable && best_rank.0 == 0 {
                return Ok(Some(Found {
                    made: best,
                    is_too_hard: true,
                }));
            }
            let width = (2 + round / ROUNDS_A_WIDENING).min(WIDEST_ROUND);
            let moves: Vec<(Move, u64)> = (0..width)
                .map_while(|_| Some((frontier.take()?, random.random())))
                .collect();
            if moves.is_empty() || refusals >= MOST_REFUSALS {
                break;
            }
            team.resize_with(width, || Census::new(&start.puzzle, self.orbits));
            let each = moves.par_iter().zip(&mut team).with_max_len(1);
            let results: Vec<_> = each
                .map(|((next, seed), census)| self.make(next, census, *seed))
                .collect();
            for result in results {
                let (standings, work) = result?;
                reached.extend(standings);
                spent += work;
            }
        }
        Ok(None)
    }

    /// The puzzles that a move leads to, and the work that it took.
    fn make(
        &self,
        next: &Move,
        census: &mut Census,
        seed: u64,
    ) -> Result<(Vec<Standing>, Work), Stopped> {
        let (random, meter) = (&mut random::stream(seed, 0), &mut self.limit.meter());
        let most = next.from.solutions * 3 / 2 + 3;
        let mut reached: Vec<Standing> = Vec::new();
        let replacements =
            census.replacements(&next.from.puzzle, next.gone, (KEPT, most), random, meter)?;
        for (index, counted) in replacements.into_iter().enumerate() {
            // They differ in one clue, so taking clues from each would mostly find the same.
            if index == 0 || counted.puzzle.clues() <= self.target {
                self.descend(counted, census, random, meter, &mut reached)?;
            } else {
                reached.push(self.standing(counted, meter)?);
            }
        }
        Ok((reached, meter.spent()))
    }

    /// Takes clues away for as long as one solution is left, and then one more.
    fn descend(
        &self,
        mut counted: Counted,
        census: &mut Census,
        random: &mut Random,
        meter: &mut Meter,
        reached: &mut Vec<Standing>,
    ) -> Result<(), Stopped> {
        while counted.solutions == 1 && (counted.puzzle.clues() > self.target || self.is_minimal) {
            match census.with_a_clue_fewer(&counted.puzzle, random, meter)? {
                Some(fewer) if fewer.solutions == 1 => counted = fewer,
                Some(fewer) if counted.puzzle.clues() > self.target => {
                    reached.push(self.standing(fewer, meter)?);
                    break;
                }
                _ => break,
            }
        }
        if counted.solutions == 1 && counted.puzzle.clues() < self.target && !self.is_minimal {
            let empty = self.orbits.shuffled(&counted.puzzle, false, random);
            let mut made = Generated {
                puzzle: counted.puzzle,
                solution: counted.solution.clone(),
            };
            pad(&mut made, &empty, self.target, |_| Ok(true))?;
            counted.puzzle = made.puzzle;
        }
        reached.push(self.standing(counted, meter)?);
        Ok(())
    }

    fn standing(&self, counted: Counted, meter: &mut Meter) -> Result<Standing, Stopped> {
        let (puzzle, clues) = (&counted.puzzle, counted.puzzle.clues());
        let excess = clues.abs_diff(self.target);
        let distance = match counted.solutions == 1 && excess == 0 {
            true => self.level.distance(puzzle, true, self.limit)?,
            false => self.level.rough_distance(puzzle, self.limit)?,
        };
        meter.spend(if self.level == Level::Any {
            0
        } else {
            WORK_OF_A_CLIMB
        })?;
        Ok(Standing {
            counted,
            excess,
            distance,
        })
    }
}
