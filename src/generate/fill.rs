//! A random full grid.
//!
//! A search with random guesses fills most grids. Where it keeps failing on a large grid, the
//! solver's own methods find a solution, which is then scrambled.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::puzzle::{Grid, Rules, Value};
use crate::random::Random;
use crate::search::{Query, Searcher};
use crate::solve::{Engine, is_large_grid, solve};

/// A random search that takes longer than this has gone astray, and a new one is quicker.
const BUDGET_PER_TRY: Work = 5 * MILLISECOND;
const TRIES_WHEN_LARGE: usize = 8;

/// A random full grid under rules that have no variant.
pub(super) fn random_solution(
    rules: Rules,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let empty = Grid::empty(rules);
    let mut searcher = Searcher::new(&empty);
    let tries = if is_large_grid(rules) {
        TRIES_WHEN_LARGE
    } else {
        usize::MAX
    };
    for _ in 0..tries {
        if let Some(solution) = try_random_fill(&mut searcher, &empty, random, limit)? {
            return Ok(solution);
        }
    }
    let mut solution = solve_from_random_clues(&empty, random, limit)?;
    scramble(&mut solution, &mut searcher, random, limit)?;
    Ok(solution)
}

/// A random solution of `puzzle`, or `None` unless one turns up quickly.
pub(super) fn try_random_fill(
    searcher: &mut Searcher,
    puzzle: &Grid,
    random: &mut Random,
    limit: &Limit,
) -> Result<Option<Grid>, Stopped> {
    let query = Query {
        random: Some(random),
        ..puzzle.into()
    };
    let budgeted = limit.with_budget(BUDGET_PER_TRY);
    match unless_over_budget(searcher.solutions(query, 1, &mut budgeted.meter()))? {
        Some(mut solutions) => Ok(solutions.pop()),
        None => Ok(None),
    }
}

/// The solver always finds the same solution of an empty grid, so a few random clues in the first
/// row give variety.
fn solve_from_random_clues(
    empty: &Grid,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let rules = empty.rules();
    loop {
        let mut values: Vec<Value> = rules.values().iter().collect();
        values.shuffle(random);
        let cells = rules.cells().step_by(2).take(rules.size() / 2);
        let clues = cells.zip(values).map(|(cell, value)| cell.with(value));
        if let Some(solution) = solve(&empty.with_clues(clues), Engine::Search, limit)? {
            return Ok(solution);
        }
    }
}

/// Empties and refills part after part of `solution`. The solver's quick methods for a large grid
/// leave a pattern that a player could use, and this destroys it.
fn scramble(
    solution: &mut Grid,
    searcher: &mut Searcher,
    random: &mut Random,
    limit: &Limit,
) -> Result<(), Stopped> {
    const ROUNDS_PER_VALUE: usize = 3;
    const FIRST_AMOUNT: usize = 3;
    const SMALLEST_AMOUNT: usize = 2;
    // How many values or houses are emptied at a time. Each amount grows until refilling starts to
    // fail.
    let mut value_count = FIRST_AMOUNT;
    let mut house_count = FIRST_AMOUNT;
    for _ in 0..ROUNDS_PER_VALUE * solution.rules().size() {
        let mut partial = solution.clone();
        let amount: &mut usize = if random.random_range(0..2u32) == 0 {
            clear_random_values(&mut partial, value_count, random);
            &mut value_count
        } else {
            clear_random_houses(&mut partial, house_count, random);
            &mut house_count
        };
        match try_random_fill(searcher, &partial, random, limit)? {
            Some(refilled) => {
                *solution = refilled;
                *amount += 1;
            }
            None => *amount = (*amount * 3 / 4).max(SMALLEST_AMOUNT),
        }
    }
    Ok(())
}

fn clear_random_values(grid: &mut Grid, count: usize, random: &mut Random) {
    let rules = grid.rules();
    let values: Vec<Value> = rules.values().iter().collect();
    let chosen: Vec<Value> = values.sample(random, count).copied().collect();
    for cell in rules.cells() {
        if grid.get(cell).is_some_and(|value| chosen.contains(&value)) {
            grid.set(cell, None);
        }
    }
}

fn clear_random_houses(grid: &mut Grid, count: usize, random: &mut Random) {
    for house in grid.rules().rulebook().houses().sample(random, count) {
        for &cell in &house.cells {
            grid.set(cell, None);
        }
    }
}
