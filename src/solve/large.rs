//! Solving large grids, on which any one method can take for ever.
//!
//! The chosen engine gets a short try first, which settles most puzzles. After that, two searches
//! race: a complete one, which can also prove that there is no solution, and a heuristic one, which
//! is quick where there are many.
//!
//! Every stage is bounded by counted work, never by the clock, so the answer is the same on every
//! machine.

use super::engine::Engine;
use super::race::{Runner, race};
use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::{Grid, Value};
use crate::random;
use crate::sat::rotated_solution;
use crate::search::{Searcher, solve_by_guided_dives, solve_by_local_search};

const FIRST_TRY_BUDGET: Work = 100 * MILLISECOND;
const ROTATION_BUDGET: Work = 800 * MILLISECOND;
const LOCAL_SEARCH_BUDGET_PER_CELL: Work = MILLISECOND / 5;

/// Up to `most` solutions, where `most` is 1 or 2.
pub(super) fn solutions(
    puzzle: &Grid,
    most: usize,
    engine: Engine,
    limit: &Limit,
) -> Result<Vec<Grid>, Stopped> {
    limit.check()?;
    let first_try = limit.meter().stage(FIRST_TRY_BUDGET, |meter| {
        engine.solutions(puzzle, most, meter)
    })?;
    if let Some(found) = first_try {
        return Ok(found);
    }

    let Some(first) = first_solution(puzzle, engine, limit)? else {
        return Ok(Vec::new());
    };
    if most > 1
        && let Some(second) = second_solution(puzzle, &first, engine, limit)?
    {
        return Ok(vec![first, second]);
    }
    Ok(vec![first])
}

fn first_solution(puzzle: &Grid, engine: Engine, limit: &Limit) -> Result<Option<Grid>, Stopped> {
    let complete: Runner = &|meter| first_by_engine(puzzle, engine, meter);
    let heuristic: Runner = &|meter| first_by_heuristics(puzzle, meter);
    race(limit, &[complete, heuristic])
}

/// Most scripts make a grid whose rows all rotate one sequence, so such a solution is looked for
/// first.
fn first_by_engine(
    puzzle: &Grid,
    engine: Engine,
    meter: &mut Meter,
) -> Result<Option<Grid>, Stopped> {
    let rotated = meter.stage(ROTATION_BUDGET, |meter| rotated_solution(puzzle, meter))?;
    if let Some(solution) = rotated.flatten() {
        return Ok(Some(solution));
    }
    Ok(engine.solutions(puzzle, 1, meter)?.pop())
}

/// Runs a local search for a while, and then dives that belief propagation guides.
fn first_by_heuristics(puzzle: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
    let budget = LOCAL_SEARCH_BUDGET_PER_CELL * puzzle.rules().cell_count() as Work;
    if let Some(answer) = meter.stage(budget, |meter| solve_by_local_search(puzzle, meter))? {
        return Ok(answer);
    }
    solve_by_guided_dives(puzzle, &mut random::stream(0, 0), meter)
}

fn second_solution(
    puzzle: &Grid,
    first: &Grid,
    engine: Engine,
    limit: &Limit,
) -> Result<Option<Grid>, Stopped> {
    let complete: Runner = &|meter| {
        let found = engine.solutions(puzzle, 2, meter)?;
        Ok(found.into_iter().find(|solution| solution != first))
    };
    let heuristic: Runner = &|meter| second_by_heuristics(puzzle, first, meter).map(Some);
    race(limit, &[complete, heuristic])
}

/// If `first` is the only solution, this runs until the meter stops it.
fn second_by_heuristics(puzzle: &Grid, first: &Grid, meter: &mut Meter) -> Result<Grid, Stopped> {
    if let Some(second) = nearby_solution(puzzle, first, meter)? {
        return Ok(second);
    }
    let mut random = random::stream(0, 1);
    loop {
        if let Some(solution) = solve_by_guided_dives(puzzle, &mut random, meter)?
            && solution != *first
        {
            return Ok(solution);
        }
    }
}

/// Another solution that moves only three values. A sparse puzzle has many, and they are quick to
/// find.
fn nearby_solution(
    puzzle: &Grid,
    solution: &Grid,
    meter: &mut Meter,
) -> Result<Option<Grid>, Stopped> {
    let size = puzzle.rules().size();
    let mut searcher = Searcher::new(puzzle);
    for first in 0..size {
        for second in 0..first {
            let third = (first + second) % size;
            let free_values = [first, second, third].map(Value::from_index);
            let fixed_clues = solution
                .filled()
                .filter(|&clue| puzzle.has(clue) || !free_values.contains(&clue.value));
            let nearly_full = puzzle.with_clues(fixed_clues);
            let found = searcher.solutions((&nearly_full).into(), 2, meter)?;
            if let Some(other) = found.into_iter().find(|other| other != solution) {
                return Ok(Some(other));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{grid_with, rules};

    #[test]
    fn a_nearly_empty_large_grid_has_several_solutions() {
        let puzzle = grid_with(rules("non-consecutive", 25), "r1c1=1 r9c9=2");
        let found = solutions(&puzzle, 2, Engine::Varisat, &Limit::none()).unwrap();
        assert_ne!(found[0], found[1]);
        assert!(found.iter().all(|solution| solution.solves(&puzzle)));
    }
}
