//! Clue exchange, for counts below what digging reaches.
//!
//! A move drops some clues, lists the solutions up to a cap, adds back the clues that leave the fewest, and digs
//! again. A team of walkers makes such moves in parallel, each from its own seed, and meets after every round,
//! so the result does not depend on the number of cores.

use std::ops::ControlFlow;

use rand::RngExt;
use rand::seq::IndexedRandom;
use rayon::prelude::*;

use super::Generated;
use super::dig::dig;
use super::symmetry::{Orbits, clues_in};
use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::puzzle::{Cell, Grid};
use crate::random::{self, Random};
use crate::search::Searcher;

/// Every walker has to make the whole descent, so the team starts small and grows only while the search lasts.
const ROUNDS_A_RECRUIT: usize = 8;
const LARGEST_TEAM: usize = 32;
const MOVES_A_ROUND: usize = 4;
const WORK_A_MOVE: Work = 50 * MILLISECOND;
const SOLUTIONS_LISTED: usize = 400;
/// A puzzle with one clue more is taken once in so many times.
const RELUCTANCE: u32 = 40;

/// Says whether a puzzle is, or can be made into, what was asked for.
pub(super) type Finish<'a> = &'a dyn Fn(Generated, &mut Random) -> Result<Option<Generated>, Stopped>;

/// Walks from `start` towards `target` clues. `None` once `finish` has refused too many puzzles that are low enough.
pub(super) fn exchange(
    start: &Generated,
    orbits: &Orbits,
    target: usize,
    random: &mut Random,
    limit: &Limit,
    finish: Finish,
) -> Result<Option<Generated>, Stopped> {
    const REFUSALS: usize = 64;
    let mut walkers: Vec<Walker> = Vec::new();
    let (mut fewest, mut refusals, mut rounds) = (start.puzzle.clues(), 0, 0);
    while refusals < REFUSALS {
        while walkers.len() < (2 + rounds / ROUNDS_A_RECRUIT).min(LARGEST_TEAM) {
            let leader = walkers.first().map_or(start, |leader| &leader.current);
            walkers.push(Walker::new(leader, orbits, random::stream(random.random(), 0)));
        }
        rounds += 1;
        walkers.par_iter_mut().with_max_len(1).try_for_each(|walker| walker.walk(target, limit))?;
        walkers.sort_by_key(|walker| walker.current.puzzle.clues());
        for walker in &walkers {
            let clues = walker.current.puzzle.clues();
            if clues < fewest || clues <= target {
                fewest = fewest.min(clues);
                refusals += usize::from(clues <= target);
                if let Some(made) = finish(walker.current.clone(), random)? {
                    return Ok(Some(made));
                }
            }
        }
        // Those who lag behind go on from where the leaders are.
        let count = walkers.len();
        for index in 0..count / 4 {
            if walkers[count - 1 - index].current.puzzle.clues() > walkers[index].current.puzzle.clues() {
                walkers[count - 1 - index].current = walkers[index].current.clone();
            }
        }
    }
    Ok(None)
}

struct Walker<'a> {
    orbits: &'a Orbits,
    current: Generated,
    random: Random,
    searcher: Searcher,
    /// The listed solutions, one after the other.
    solutions: Vec<u8>,
}

impl<'a> Walker<'a> {
    fn new(start: &Generated, orbits: &'a Orbits, random: Random) -> Self {
        Self {
            orbits,
            current: start.clone(),
            random,
            searcher: Searcher::new(start.puzzle.rules()),
            solutions: Vec::new(),
        }
    }

    /// One round of moves, cut short by reaching the target.
    fn walk(&mut self, target: usize, limit: &Limit) -> Result<(), Stopped> {
        let limit = limit.with_budget(WORK_A_MOVE);
        for _ in 0..MOVES_A_ROUND {
            limit.check()?;
            let Some(next) = unless_over_budget(self.neighbour(&limit))?.flatten() else { continue };
            let worse_by = next.puzzle.clues().saturating_sub(self.current.puzzle.clues());
            if worse_by == 0 || worse_by <= 2 && self.random.random_ratio(1, RELUCTANCE.pow(worse_by as u32)) {
                self.current = next;
                if self.current.puzzle.clues() <= target {
                    break;
                }
            }
        }
        Ok(())
    }

    fn neighbour(&mut self, limit: &Limit) -> Result<Option<Generated>, Stopped> {
        let meter = &mut limit.meter();
        let (before, mut puzzle) = (self.current.puzzle.clone(), self.current.puzzle.clone());
        let (rules, cap) = (puzzle.rules(), SOLUTIONS_LISTED * puzzle.rules().cell_count());
        let dropped = 1 + usize::from(self.random.random_ratio(2, 5));
        let gone: Vec<&[Cell]> =
            self.orbits.shuffled(&puzzle, true, &mut self.random).into_iter().take(dropped).collect();
        gone.iter().copied().flatten().for_each(|&cell| puzzle.set(cell, None));
        let solution = loop {
            let solutions = &mut self.solutions;
            solutions.clear();
            self.searcher.each_solution((&puzzle).into(), meter, &mut |numbers| {
                solutions.extend_from_slice(numbers);
                if solutions.len() < cap { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?;
            if solutions.len() == rules.cell_count() {
                break Grid::from_cell_numbers(rules, solutions);
            }
            if puzzle.clues() > before.clues() + 1 {
                return Ok(None);
            }
            let Some((orbit, solution)) = self.rarest(&puzzle, &gone) else { return Ok(None) };
            clues_in(orbit, &solution).for_each(|clue| puzzle.place(clue));
        };
        let orbits = self.orbits.shuffled(&puzzle, true, &mut self.random);
        dig(&mut puzzle, &orbits, None, |puzzle, holes| {
            holes.iter().try_fold(true, |unique, &hole| Ok(unique && !self.searcher.can_avoid(puzzle, hole, meter)?))
        })?;
        Ok(Some(Generated { puzzle, solution }))
    }

    /// An empty orbit, and a listed solution that shares its values there with the fewest others.
    fn rarest(&mut self, puzzle: &Grid, gone: &[&[Cell]]) -> Option<(&'a [Cell], Grid)> {
        let rules = puzzle.rules();
        let (cells, base) = (rules.cell_count(), rules.size() + 1);
        let mut counts: Vec<u32> = Vec::new();
        let (mut fewest, mut best): (u32, Vec<(&[Cell], usize)>) = (u32::MAX, Vec::new());
        let key = |orbit: &[Cell], numbers: &[u8]| {
            orbit.iter().fold(0, |key, cell| key * base + usize::from(numbers[cell.index()]))
        };
        for orbit in self.orbits.all().filter(|orbit| puzzle.get(orbit[0]).is_none()) {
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
                counts[key(orbit, self.current.solution.cell_numbers())] = 0;
            }
            for (values, &count) in counts
                .iter()
                .enumerate()
                .filter(|&(_, &count)| count > 0 && count as usize * cells < self.solutions.len())
            {
                if count < fewest {
                    (fewest, best) = (count, Vec::new());
                }
                if count == fewest {
                    best.push((orbit, values));
                }
            }
        }
        let &(orbit, values) = best.choose(&mut self.random)?;
        let numbers = self.solutions.chunks_exact(cells).find(|numbers| key(orbit, numbers) == values)?;
        Some((orbit, Grid::from_cell_numbers(rules, numbers)))
    }
}
