//! Taking clues away and giving them back, an orbit at a time.

use super::Generated;
use super::symmetry::{Orbit, clues_in, fits_gap};
use crate::limit::{Limit, Stopped};
use crate::logic::{Rater, Rating, Uniqueness};
use crate::puzzle::{Candidate, Grid};

/// Empties each of `orbits` in turn, down to `min_clues` if there is such a bound.
///
/// `may_remove` gets the puzzle without an orbit's clues, and those clues. They go back if it
/// refuses or fails.
pub(super) fn dig(
    puzzle: &mut Grid,
    orbits: &[&Orbit],
    min_clues: Option<usize>,
    mut may_remove: impl FnMut(&Grid, &[Candidate]) -> Result<bool, Stopped>,
) -> Result<(), Stopped> {
    let mut clue_count = puzzle.clues();
    let mut removed: Vec<Candidate> = Vec::new();
    for (index, orbit) in orbits.iter().enumerate() {
        if let Some(min_clues) = min_clues {
            let surplus = clue_count.saturating_sub(min_clues);
            if !fits_gap(orbit, surplus, &orbits[index + 1..]) {
                continue;
            }
        }
        removed.clear();
        removed.extend(clues_in(orbit, puzzle));
        for clue in &removed {
            puzzle.set(clue.cell, None);
        }
        let answer = may_remove(puzzle, &removed);
        if answer == Ok(true) {
            clue_count -= removed.len();
        } else {
            for &clue in &removed {
                puzzle.place(clue);
            }
        }
        answer?;
    }
    Ok(())
}

/// Fills each of `orbits` in turn from the solution, up to `max_clues`. Skips an orbit if `accepts`
/// refuses the result.
pub(super) fn restore_clues(
    generated: &mut Generated,
    orbits: &[&Orbit],
    max_clues: usize,
    mut accepts: impl FnMut(&Grid) -> Result<bool, Stopped>,
) -> Result<(), Stopped> {
    for (index, orbit) in orbits.iter().enumerate() {
        let missing = max_clues.saturating_sub(generated.puzzle.clues());
        if !fits_gap(orbit, missing, &orbits[index + 1..]) {
            continue;
        }
        let mut fuller = generated.puzzle.clone();
        for clue in clues_in(orbit, &generated.solution) {
            fuller.place(clue);
        }
        if accepts(&fuller)? {
            generated.puzzle = fuller;
        }
    }
    Ok(())
}

/// Builds a puzzle up from no clues, which is quicker than digging under rules that say much by
/// themselves.
///
/// The techniques up to `ceiling` start on an empty grid. Whenever they are stuck, they get the
/// clues of the next orbit that they have not filled. They do not assume that the solution is
/// unique, so filling the grid proves it.
pub(super) fn build_up(
    solution: &Grid,
    orbits: &[&Orbit],
    ceiling: Rating,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let empty = solution.without_clues();
    let mut rater = Rater::rough(&empty, Uniqueness::Unknown, ceiling);
    let mut clues: Vec<Candidate> = Vec::new();
    let mut remaining_orbits = orbits.iter();
    while !rater.solve(ceiling, limit)? {
        let reached = rater.board.grid();
        let Some(orbit) = remaining_orbits.find(|orbit| has_empty_cell(orbit, reached)) else {
            break;
        };
        for clue in clues_in(orbit, solution) {
            rater.board.place(clue);
            clues.push(clue);
        }
    }
    Ok(empty.with_clues(clues))
}

fn has_empty_cell(orbit: &Orbit, grid: &Grid) -> bool {
    orbit.iter().any(|&cell| grid.get(cell).is_none())
}
