//! Why a puzzle with rules of its own has no solution.
//!
//! The simplest cause that applies is given: a feature that no values can obey, cages that do not
//! add up to their houses, givens that clash, or else a few features and givens that cannot all
//! hold. Cells that are in two cages or in none are named besides.

mod cage_cover;
mod cage_total;
mod impossible_feature;
mod names;
#[cfg(test)]
mod tests;
mod unsatisfiable_core;

pub(crate) use self::impossible_feature::CageSums;
use super::conflict::{Conflict, clash_conflict, pigeonhole_conflict};
use super::engine::is_large_grid;
use super::fit::Fit;
use crate::limit::Limit;
use crate::puzzle::Grid;

/// Whether counting alone shows that there is no solution. A solver can take for ever to see that.
pub(super) fn fails_by_counting(puzzle: &Grid) -> bool {
    let rules = puzzle.rulebook();
    puzzle.has_own_rules()
        && (impossible_feature::find(rules).is_some() || cage_total::is_wrong(rules))
}

/// The conflict in a puzzle that has rules of its own and is known to have no solution.
pub(super) fn find_conflict(puzzle: &Grid, limit: &Limit) -> Conflict {
    let cause = simplest_cause(puzzle, limit);
    match cage_cover::find_slips(puzzle.rulebook()) {
        Some(slips) => slips.followed_by(cause),
        None => cause,
    }
}

fn simplest_cause(puzzle: &Grid, limit: &Limit) -> Conflict {
    if let Some(conflict) = impossible_feature::find(puzzle.rulebook()) {
        return conflict;
    }
    if let Some(conflict) = cage_total::find_conflict(puzzle, limit) {
        // A total that points to no cage leaves the player with all of them to check. A core helps
        // then, if it rules out half the grid.
        if conflict.cells.is_empty()
            && let Some(core) = unsatisfiable_core::find(puzzle, limit)
            && 2 * core.cells.len() <= puzzle.rules().cell_count()
        {
            return conflict.followed_by(core);
        }
        return conflict;
    }
    if let Some(conflict) = clash_conflict(puzzle) {
        return conflict;
    }
    if let Some(conflict) = mistyped_given(puzzle, limit) {
        return conflict;
    }
    // In a large house, too few places are beyond the solver that finds the core.
    if is_large_grid(puzzle.rules())
        && let Some(conflict) = pigeonhole_conflict(puzzle)
    {
        return conflict;
    }
    unsatisfiable_core::find(puzzle, limit).unwrap_or_else(|| Conflict {
        cells: Vec::new(),
        text: "its rules and givens cannot all hold, \
               and no smaller cause was found within the work limit"
            .to_owned(),
    })
}

/// Where the rules only say which cells differ, as in a jigsaw, the givens are all the numbers that
/// can have been mistyped.
fn mistyped_given(puzzle: &Grid, limit: &Limit) -> Option<Conflict> {
    if !puzzle.rulebook().values_are_interchangeable() {
        return None;
    }
    let fit = Fit::of(puzzle, limit);
    Some(Conflict {
        text: fit.blame(puzzle.rules())?,
        cells: fit.suspects().iter().map(|given| given.cell).collect(),
    })
}
