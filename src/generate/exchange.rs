//! Clue exchange, for counts below what digging reaches.
//!
//! A move drops some clues, lists the solutions up to a cap, adds back the clues that leave the fewest, and digs
//! again. At the count, the walk is steered by how far the level's techniques get. A team of walkers makes such moves in
//! parallel, each from its own seed, and meets after every round, so the result does not depend on the number of cores.

use std::ops::ControlFlow;

use rand::RngExt;
use rand::seq::SliceRandom;
use rayon::prelude::*;

use super::Generated;
use super::dig::{dig, pad};
use super::goal::Level;
use super::symmetry::{Orbits, clues_in};
use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work, unless_over_budget};
use crate::puzzle::{Cell, Grid};
use crate::random::{self, Random};
use crate::search::Searcher;

/// The team gains a walker after this many rounds, up to the largest team.
const ROUNDS_A_RECRUIT: usize = 8;
const LARGEST_TEAM: usize = 32;
const MOVES_A_ROUND: usize = 4;
const MOST_LISTED: usize = 400;
/// How many moves in a hundred drop two clues, not one.
const DOUBLE_DROPS: u32 = 40;
/// One clue more is accepted once in this many times, and so is one step further from the level.
const ODDS_OF_A_CLUE_MORE: u32 = 40;
const ODDS_OF_A_STEP_BACK: u32 = 12;
/// This many replacements are dug and compared, since listing the solutions is what costs.
const COMPARED: usize = 6;
const WORK_A_MOVE: Work = 50 * MILLISECOND;
/// After this much, a count that is still far off is given up, and a count alone settles for the easiest found.
const PATIENCE: Work = 3000 * MILLISECOND;
const FAR_OFF: usize = 3;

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
pub(super) type Finish<'a> = &'a mut dyn FnMut(&Generated, &mut Random) -> Result<Option<Generated>, Stopped>;

#[derive(Clone)]
struct Standing {
    made: Generated,
    /// Clues above the target.
    excess: usize,
    /// From the level, once there is no excess.
    distance: usize,
}

impl Standing {
    fn rank(&self) -> (usize, usize) {
        (self.excess, self.distance)
    }
}

impl Exchange<'_> {
    /// `None` once `finish` has refused too many puzzles that seemed right.
    pub(super) fn walk(
        &self,
        start: &Generated,
        random: &mut Random,
        watch: &dyn Fn(&Generated),
        finish: Finish,
    ) -> Result<Option<Found>, Stopped> {
        const REFUSALS: usize = 64;
        let mut best = self.standing(start.clone())?;
        let mut walkers: Vec<Walker> = Vec::new();
        let (mut refusals, mut rounds) = (0, 0);
        while refusals < REFUSALS {
            // Every walker has to make the whole descent, so the team starts small and grows only while the search lasts.
            while walkers.len() < (2 + rounds / ROUNDS_A_RECRUIT).min(LARGEST_TEAM) {
                let leader = walkers.first().map_or(&best, |leader| &leader.current);
                walkers.push(Walker::new(self, leader.clone(), random::stream(random.random(), 0)));
            }
            rounds += 1;
            walkers.par_iter_mut().with_max_len(1).try_for_each(Walker::walk)?;
            walkers.sort_by_key(|walker| walker.current.rank());
            if walkers[0].current.rank() < best.rank() {
                best = walkers[0].current.clone();
                watch(&best.made);
            }
            for walker in walkers.iter_mut().take_while(|walker| walker.current.rank() == (0, 0)) {
                if let Some(made) = finish(&walker.current.made, random)? {
                    return Ok(Some(Found { made, is_too_hard: false }));
                }
                (refusals, walker.current.distance) = (refusals + 1, usize::MAX / 2);
            }
            if walkers.iter().map(|walker| walker.spent).sum::<Work>() > PATIENCE {
                if best.excess >= FAR_OFF {
                    return Err(Stopped::OverBudget);
                } else if self.level == Level::Playable && best.made.puzzle.clues() == self.target {
                    return Ok(Some(Found { made: best.made, is_too_hard: true }));
                }
            }
            // Those who lag behind go on from where the leaders are.
            let count = walkers.len();
            for index in 0..count / 4 {
                if walkers[count - 1 - index].current.rank() > walkers[index].current.rank() {
                    walkers[count - 1 - index].current = walkers[index].current.clone();
                }
            }
        }
        Ok(None)
    }

    fn standing(&self, made: Generated) -> Result<Standing, Stopped> {
        let excess = made.puzzle.clues().abs_diff(self.target);
        let distance = if excess == 0 { self.level.distance(&made.puzzle, true, self.limit)? } else { 0 };
        Ok(Standing { made, excess, distance })
    }
}

struct Walker<'a> {
    exchange: &'a Exchange<'a>,
    current: Standing,
    random: Random,
    searcher: Searcher,
    /// The listed solutions, one after the other.
    solutions: Vec<u8>,
    spent: Work,
}

impl<'a> Walker<'a> {
    fn new(exchange: &'a Exchange<'a>, current: Standing, random: Random) -> Self {
        Self {
            exchange,
            searcher: Searcher::new(&current.made.puzzle),
            current,
            random,
            solutions: Vec::new(),
            spent: 0,
        }
    }

    /// One round of moves, cut short by reaching the target.
    fn walk(&mut self) -> Result<(), Stopped> {
        let limit = self.exchange.limit.with_budget(WORK_A_MOVE);
        for _ in 0..MOVES_A_ROUND {
            limit.check()?;
            let meter = &mut limit.meter();
            let next = unless_over_budget(self.neighbour(meter))?.flatten();
            self.spent += meter.spent();
            if let Some(next) = next.filter(|next| self.accepts(next)) {
                self.current = next;
                if self.current.rank() == (0, 0) {
                    break;
                }
            }
        }
        Ok(())
    }

    /// A worse puzzle is taken now and then, or the walk would end in the first hollow.
    fn accepts(&mut self, next: &Standing) -> bool {
        match next.excess.checked_sub(self.current.excess) {
            None => true,
            Some(0) => {
                let worse_by = next.distance.saturating_sub(self.current.distance).min(10_000);
                (0..worse_by).all(|_| !self.random.random_ratio(1, ODDS_OF_A_STEP_BACK))
            }
            Some(more) => more <= 2 && self.random.random_ratio(1, ODDS_OF_A_CLUE_MORE.pow(more as u32)),
        }
    }

    fn neighbour(&mut self, meter: &mut Meter) -> Result<Option<Standing>, Stopped> {
        let Exchange { orbits, target, is_minimal, .. } = *self.exchange;
        let (before, mut puzzle) = (self.current.made.puzzle.clues(), self.current.made.puzzle.clone());
        let cells = puzzle.rules().cell_count();
        let dropped = 1 + usize::from(self.random.random_ratio(DOUBLE_DROPS, 100));
        let gone: Vec<&[Cell]> = orbits.shuffled(&puzzle, true, &mut self.random).into_iter().take(dropped).collect();
        gone.iter().copied().flatten().for_each(|&cell| puzzle.set(cell, None));
        let mut unique: Vec<Generated> = Vec::new();
        while unique.is_empty() {
            let (solutions, cap) = (&mut self.solutions, MOST_LISTED * cells);
            solutions.clear();
            self.searcher.each_solution((&puzzle).into(), meter, &mut |numbers| {
                solutions.extend_from_slice(numbers);
                if solutions.len() < cap { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?;
            if solutions.len() == cells {
                unique.push(Generated { solution: puzzle.with_numbers(solutions), puzzle: puzzle.clone() });
                break;
            }
            let is_whole_list = solutions.len() < cap;
            let (fewest, rarest) = self.rarest(&puzzle, &gone, COMPARED);
            if puzzle.clues() > before + 1 || rarest.is_empty() {
                return Ok(None);
            } else if is_whole_list && fewest == 1 {
                unique = rarest;
            } else {
                puzzle = rarest[0].puzzle.clone();
            }
        }
        let mut best: Option<Standing> = None;
        for mut made in unique {
            let filled = orbits.shuffled(&made.puzzle, true, &mut self.random);
            // A clue that has just been added is needed, or the others alone would have left one solution.
            let older: Vec<&[Cell]> = filled.into_iter().filter(|orbit| puzzle.get(orbit[0]).is_some()).collect();
            let floor = Some(target).filter(|_| !is_minimal && orbits.are_single_cells());
            dig(&mut made.puzzle, &older, floor, |puzzle, holes| {
                holes
                    .iter()
                    .try_fold(true, |unique, &hole| Ok(unique && !self.searcher.can_avoid(puzzle, hole, meter)?))
            })?;
            if made.puzzle.clues() < target && !is_minimal {
                let empty = orbits.shuffled(&made.puzzle, false, &mut self.random);
                pad(&mut made, &empty, target, |_| Ok(true))?;
            }
            let standing = self.exchange.standing(made)?;
            meter.spend(if standing.excess == 0 { MILLISECOND / 10 } else { 0 })?;
            best = best.into_iter().chain([standing]).min_by_key(Standing::rank);
        }
        Ok(best)
    }

    /// How few of the listed solutions share their values in an empty orbit, and up to `most` puzzles with such clues.
    fn rarest(&mut self, puzzle: &Grid, gone: &[&[Cell]], most: usize) -> (u32, Vec<Generated>) {
        let rules = puzzle.rules();
        let (cells, base) = (rules.cell_count(), rules.size() + 1);
        let mut counts: Vec<u32> = Vec::new();
        let (mut fewest, mut best): (u32, Vec<(&[Cell], usize)>) = (u32::MAX, Vec::new());
        let key = |orbit: &[Cell], numbers: &[u8]| {
            orbit.iter().fold(0, |key, cell| key * base + usize::from(numbers[cell.index()]))
        };
        for orbit in self.exchange.orbits.all().filter(|orbit| puzzle.get(orbit[0]).is_none()) {
            counts.clear();
            counts.resize(base.pow(orbit.len() as u32), 0);
            match orbit {
                [cell] => self.solutions[cell.index()..]
                    .iter()
                    .step_by(cells)
                    .for_each(|&number| counts[usize::from(number)] += 1),
                _ => self.solutions.chunks_exact(cells).for_each(|numbers| counts[key(orbit, numbers)] += 1),
            }
            if gone.contains(&orbit) {
                counts[key(orbit, self.current.made.solution.cell_numbers())] = 0;
            }
            let telling = counts
                .iter()
                .enumerate()
                .filter(|&(_, &count)| count > 0 && count as usize * cells < self.solutions.len());
            for (values, &count) in telling {
                if count < fewest {
                    fewest = count;
                    best.clear();
                }
                if count == fewest {
                    best.push((orbit, values));
                }
            }
        }
        let with_clues = |&(orbit, values): &(&[Cell], usize)| {
            let solution =
                puzzle.with_numbers(self.solutions.chunks_exact(cells).find(|numbers| key(orbit, numbers) == values)?);
            Some(Generated { puzzle: puzzle.with_clues(puzzle.filled().chain(clues_in(orbit, &solution))), solution })
        };
        (fewest, best.partial_shuffle(&mut self.random, most).0.iter().filter_map(with_clues).collect())
    }
}
