//! The puzzle of a day, which must never change.
//!
//! This generator has its own grid filling and its own idea of easy and medium, and it shares
//! nothing that is ever tuned. The engine only says whether a solution is still unique, which has
//! one right answer.
//!
//! The method is to fill a random Percent grid and dig every hole that leaves a medium puzzle with
//! one solution. If the result is easy, it starts over. Otherwise it gives a few clues back. Any
//! change to the order or the number of the random draws, here or in `solver`, would change the
//! puzzle of every day.

mod solver;

use jiff::civil::Date;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use self::solver::{FrozenSolver, Techniques};
use super::{Generated, Request};
use crate::limit::{Limit, Stopped};
use crate::logic::Difficulty;
use crate::puzzle::{Cell, Grid, Rules};
use crate::solve::{Engine, Prover};

/// The share of the holes that are filled again after digging.
const PERCENT_GIVEN_BACK: usize = 12;

impl Request {
    /// This request with the seed that belongs to `day`.
    pub(crate) fn on_day(self, day: Date) -> Self {
        Self {
            seed: seed_of(day),
            day: Some(day),
            ..self
        }
    }

    /// Whether the request is for the puzzle that everyone gets on its day. It may name any engine,
    /// and it may name the medium level, but it must ask for nothing else.
    pub(crate) fn is_the_daily(&self) -> bool {
        let Some(day) = self.day else {
            return false;
        };
        let mut daily = Self::new(Rules::percent(), 0).on_day(day);
        daily.engine = self.engine;
        if self.difficulty.is_some() {
            daily.difficulty = Some(Difficulty::Medium);
        }
        *self == daily
    }
}

/// The date's digits as a number: 20270105 for the fifth of January 2027.
fn seed_of(date: Date) -> u64 {
    let year = i64::from(date.year());
    let month = i64::from(date.month());
    let day = i64::from(date.day());
    (year * 10_000 + month * 100 + day).cast_unsigned()
}

/// The date where the player is.
pub(crate) fn today() -> Date {
    jiff::ZonedDateTime::now().date()
}

/// Puzzle number `index` of the day that `seed` stands for.
pub(super) fn generate(
    seed: u64,
    index: u64,
    engine: Engine,
    limit: &Limit,
) -> Result<Generated, Stopped> {
    // This repeats `random::stream` on purpose, since that function is free to change.
    let hashed_seed = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(hashed_seed ^ index);
    let solver = FrozenSolver::new();
    let mut prover = Prover::new(&Grid::empty(Rules::percent()), engine);
    loop {
        let solution = solver.random_solution(&mut random);
        let mut puzzle = dig_holes(&solution, &solver, &mut prover, &mut random, limit)?;
        if !solver.solves(&puzzle, Techniques::Easy) {
            give_clues_back(&mut puzzle, &solution, &solver, &mut random);
            return Ok(Generated { puzzle, solution });
        }
    }
}

/// Tries the cells in random order, and empties each one that leaves the puzzle unique and no
/// harder than medium.
fn dig_holes(
    solution: &Grid,
    solver: &FrozenSolver,
    prover: &mut Prover,
    random: &mut Xoshiro256PlusPlus,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let mut cells: Vec<Cell> = solution.rules().cells().collect();
    cells.shuffle(random);
    let mut puzzle = solution.clone();
    for clue in cells.into_iter().filter_map(|cell| solution.clue_at(cell)) {
        puzzle.set(clue.cell, None);
        let hole_may_stay = prover.is_still_unique(&puzzle, &[clue], limit)?
            && solver.solves(&puzzle, Techniques::Medium);
        if !hole_may_stay {
            puzzle.place(clue);
        }
    }
    Ok(puzzle)
}

/// Fills some random holes again, but none that would make the puzzle easy.
fn give_clues_back(
    puzzle: &mut Grid,
    solution: &Grid,
    solver: &FrozenSolver,
    random: &mut Xoshiro256PlusPlus,
) {
    let mut holes: Vec<Cell> = puzzle.empty_cells().collect();
    let max_clues = puzzle.clues() + holes.len() * PERCENT_GIVEN_BACK / 100;
    holes.shuffle(random);
    for cell in holes {
        if puzzle.clues() == max_clues {
            break;
        }
        puzzle.set(cell, solution.get(cell));
        if solver.solves(puzzle, Techniques::Easy) {
            puzzle.set(cell, None);
        }
    }
}
