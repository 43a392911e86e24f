//! Plain backtracking in reading order, with no deduction at all. It is here to be compared with.

use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Cell, Grid, ValueSet};

/// Up to `most` solutions.
pub(crate) fn brute_solutions(
    puzzle: &Grid,
    most: usize,
    meter: &mut Meter,
) -> Result<Vec<Grid>, Stopped> {
    let mut found: Vec<Grid> = Vec::new();
    if puzzle.first_clash().is_some() {
        return Ok(found);
    }
    let holes: Vec<Cell> = puzzle.empty_cells().collect();
    let mut grid = puzzle.clone();
    // For each hole reached so far, the values that are still to be tried.
    let mut untried: Vec<ValueSet> = Vec::with_capacity(holes.len());
    loop {
        meter.spend(8 * puzzle.rules().size() as Work)?;
        match holes.get(untried.len()) {
            Some(&hole) if puzzle.rulebook().sums().is_empty() => untried.push(grid.allowed(hole)),
            Some(&hole) => untried.push(
                grid.allowed(hole)
                    .iter()
                    .filter(|&v| grid.clash_with(hole.with(v)).is_none())
                    .collect(),
            ),
            None => found.push(grid.clone()),
        }
        while untried.pop_if(|values| values.is_empty()).is_some() {
            grid.set(holes[untried.len()], None);
        }
        let depth = untried.len();
        let Some(values) = untried.last_mut().filter(|_| found.len() < most) else {
            return Ok(found);
        };
        let value = values.iter().next();
        *values = values.iter().skip(1).collect();
        grid.set(holes[depth - 1], value);
    }
}
