//! Belief-guided dives, for large puzzles that are too tight for local search and too open for
//! deduction.
//!
//! A *dive* is a backtracking search that always guesses the candidate that [`Beliefs`] finds
//! likeliest, and gives up after a few contradictions. A wrong guess usually shows only many
//! guesses later, so backtracking would take too long to reach it. Instead the next dive starts
//! from a random part of the fullest grid that the last one reached. Good choices then add up from
//! dive to dive, and a bad one is soon dropped.

use std::ops::Range;

use rand::RngExt;

use super::GeneralSolver;
use super::beliefs::Beliefs;
use super::general::{DiveEnd, State};
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Cell, Grid, ValueSet};
use crate::random::Random;

const CONTRADICTIONS_PER_DIVE: usize = 8;
/// The kept parts can lead far from any solution, so now and then the search restarts from the bare
/// puzzle.
const DIVES_PER_RESTART: usize = 300;

/// Beliefs start out flat and need a few sweeps to settle. After that, each guess changes them
/// little.
const SWEEPS_BEFORE_FIRST_GUESS: usize = 8;
const SWEEPS_BETWEEN_GUESSES: usize = 1;
/// The share by which chance may raise a candidate's odds, so that no two dives are the same.
const NOISE: f32 = 0.3;

const USUAL_PERCENT_KEPT: Range<u32> = 30..50;
const HIGH_PERCENT_KEPT: Range<u32> = 50..75;
/// One dive in this many keeps the high percentage.
const HIGH_PERCENT_ONE_IN: u32 = 4;

/// Dives until it has a solution or the meter stops it. Returns `None` only if a single dive proves
/// that there is none.
pub(crate) fn solve_by_guided_dives(
    puzzle: &Grid,
    random: &mut Random,
    meter: &mut Meter,
) -> Result<Option<Grid>, Stopped> {
    let mut solver = GeneralSolver::new(puzzle.rules());
    loop {
        let mut start = puzzle.clone();
        for _ in 0..DIVES_PER_RESTART {
            let mut guide = Guide::new(&start);
            let end = solver.dive(&start, CONTRADICTIONS_PER_DIVE, meter, |state, meter| {
                guide.next_guess(state, random, meter)
            })?;
            match end {
                DiveEnd::Solved(solution) => return Ok(Some(solution)),
                DiveEnd::Unsolvable if start == *puzzle => return Ok(None),
                DiveEnd::Unsolvable | DiveEnd::GaveUp => {
                    start = with_random_part(puzzle, &guide.fullest_grid, random);
                }
            }
        }
    }
}

/// The puzzle with a random part of the values of `fullest_grid` as further clues.
fn with_random_part(puzzle: &Grid, fullest_grid: &Grid, random: &mut Random) -> Grid {
    let percent_kept = if random.random_ratio(1, HIGH_PERCENT_ONE_IN) {
        random.random_range(HIGH_PERCENT_KEPT)
    } else {
        random.random_range(USUAL_PERCENT_KEPT)
    };
    let mut grid = puzzle.clone();
    for candidate in fullest_grid.filled() {
        if random.random_ratio(percent_kept, 100) {
            grid.place(candidate);
        }
    }
    grid
}

/// Chooses the guesses of one dive, and remembers how far the dive got.
struct Guide {
    beliefs: Beliefs,
    sweeps_due: usize,
    fullest_grid: Grid,
}

#[derive(Clone, Copy)]
struct Estimate {
    candidate: Candidate,
    odds: f32,
}

impl Guide {
    fn new(start: &Grid) -> Self {
        Self {
            beliefs: Beliefs::new(start.rules()),
            sweeps_due: SWEEPS_BEFORE_FIRST_GUESS,
            fullest_grid: start.clone(),
        }
    }

    /// Returns `None` if the grid is full.
    fn next_guess(
        &mut self,
        state: &State,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Candidate>, Stopped> {
        for _ in 0..self.sweeps_due {
            let work = self.beliefs.sweep(state.values(), state.places());
            meter.spend(work)?;
        }
        self.sweeps_due = SWEEPS_BETWEEN_GUESSES;

        let grid = state.grid();
        let guess = self.likeliest_with_noise(&grid, state.values(), random);
        if grid.clues() > self.fullest_grid.clues() {
            self.fullest_grid = grid;
        }
        Ok(guess)
    }

    /// Takes the likeliest candidate of each empty cell, adds noise to its odds, and returns the
    /// best of them.
    fn likeliest_with_noise(
        &self,
        grid: &Grid,
        values: &[ValueSet],
        random: &mut Random,
    ) -> Option<Candidate> {
        let mut best: Option<Estimate> = None;
        for cell in grid.empty_cells() {
            let Some(mut estimate) = self.likeliest_in(cell, values[cell.index()]) else {
                continue;
            };
            estimate.odds *= 1.0 + NOISE * random.random::<f32>();
            if best.is_none_or(|best| estimate.odds.total_cmp(&best.odds).is_ge()) {
                best = Some(estimate);
            }
        }
        best.map(|best| best.candidate)
    }

    fn likeliest_in(&self, cell: Cell, values: ValueSet) -> Option<Estimate> {
        let estimates = values.iter().map(|value| Estimate {
            candidate: cell.with(value),
            odds: self.beliefs.odds(cell.with(value)),
        });
        estimates.max_by(|a, b| a.odds.total_cmp(&b.odds))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::random;
    use crate::search::solve_by_local_search;
    use crate::testing::{grid_with, rules};

    fn by_dives_and_by_local_search(puzzle: &Grid) -> [Result<Option<Grid>, Stopped>; 2] {
        let limit = Limit::none();
        [
            solve_by_guided_dives(puzzle, &mut random::fixed(), &mut limit.meter()),
            solve_by_local_search(puzzle, &mut limit.meter()),
        ]
    }

    #[test]
    fn dives_and_local_search_complete_a_large_grid() {
        let puzzle = grid_with(rules("x", 16), "r1c1=3 r2c7=9 r9c9=1");
        for result in by_dives_and_by_local_search(&puzzle) {
            assert!(result.unwrap().unwrap().solves(&puzzle));
        }
    }

    #[test]
    fn dives_and_local_search_see_a_plain_contradiction() {
        let puzzle = grid_with(rules("x", 16), "r1c1=3 r9c9=3");
        assert_eq!(by_dives_and_by_local_search(&puzzle), [Ok(None), Ok(None)]);
    }
}
