//! Plain backtracking in reading order, with no deduction at all. It is the baseline for the other
//! solvers.

use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Cell, Grid, ValueSet};

/// A step costs this much for each value that the grid has.
const WORK_PER_VALUE: Work = 8;

/// Returns up to `most` solutions.
pub(crate) fn brute_force_solutions(
    puzzle: &Grid,
    most: usize,
    meter: &mut Meter,
) -> Result<Vec<Grid>, Stopped> {
    let mut solutions: Vec<Grid> = Vec::new();
    if puzzle.first_clash().is_some() {
        return Ok(solutions);
    }
    let holes: Vec<Cell> = puzzle.empty_cells().collect();
    let mut grid = puzzle.clone();
    // For each hole reached so far, the values that are still to be tried.
    let mut untried: Vec<ValueSet> = Vec::with_capacity(holes.len());
    loop {
        meter.spend(WORK_PER_VALUE * puzzle.rules().size() as Work)?;
        match holes.get(untried.len()) {
            Some(&next_hole) => untried.push(legal_values(&grid, next_hole)),
            None => solutions.push(grid.clone()),
        }
        if solutions.len() >= most {
            return Ok(solutions);
        }

        // Go back to the last hole that has a value left, and try its lowest.
        while untried.pop_if(|values| values.is_empty()).is_some() {
            grid.set(holes[untried.len()], None);
        }
        let Some(values) = untried.last_mut() else {
            return Ok(solutions);
        };
        let lowest = values.iter().next();
        *values = values.iter().skip(1).collect();
        grid.set(holes[untried.len() - 1], lowest);
    }
}

/// The values that break no rule in `hole`.
fn legal_values(grid: &Grid, hole: Cell) -> ValueSet {
    let allowed = grid.allowed(hole);
    // `Grid::allowed` checks everything except sums and state machines.
    let rules = grid.rulebook();
    if rules.sums().is_empty() && rules.machines().next().is_none() {
        return allowed;
    }
    allowed
        .iter()
        .filter(|&value| grid.clash_with(hole.with(value)).is_none())
        .collect()
}
