//! Killer cages.
//!
//! `layout` cuts a grid into cages at random. If the cages have to carry the puzzle without givens,
//! `tune` then changes them until the `judge` finds that they meet a `target`.

mod judge;
mod layout;
mod sieve;
mod target;
mod tune;

use self::layout::Layout;
pub(in crate::generate) use self::target::CageTarget;
use self::tune::tune;
use crate::generate::Generated;
use crate::generate::goals::Goals;
use crate::limit::{Limit, Stopped};
use crate::logic::Difficulty;
use crate::puzzle::Grid;
use crate::random::Random;

/// Cages for a puzzle that may have givens.
pub(super) fn draw_cages(
    solution: &Grid,
    goals: Goals,
    attempt: usize,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let target = CageTarget::level(goals.level);
    let layout = Layout::random(solution, cage_sizes(target.difficulty()), random);
    // A clue count may be too low for untuned cages or too high for tuned ones, so the attempts
    // take turns.
    let is_turn_to_tune = goals.clues.is_some() && !attempt.is_multiple_of(2);
    if is_turn_to_tune {
        Ok(tune(layout, target, random, limit)?.layout.to_grid())
    } else {
        Ok(layout.to_grid())
    }
}

/// A puzzle of nothing but cages that meets `target`, or `None` if the tries run out.
pub(super) fn puzzle_without_givens(
    solution: &Grid,
    target: CageTarget,
    random: &mut Random,
    limit: &Limit,
) -> Result<Option<Generated>, Stopped> {
    let layout = Layout::random(solution, cage_sizes(target.difficulty()), random);
    let tuned = tune(layout, target, random, limit)?;
    if !tuned.meets_target() {
        return Ok(None);
    }
    let solution = tuned.layout.to_grid();
    Ok(Some(Generated {
        puzzle: solution.without_clues(),
        solution,
    }))
}

/// The sizes that the first cut draws from.
fn cage_sizes(level: Difficulty) -> &'static [usize] {
    match level {
        Difficulty::Easy => &[2, 2, 2, 2, 3],
        Difficulty::Medium => &[2, 2, 2, 2, 2, 3, 3, 3, 4, 5],
        Difficulty::Hard => &[2, 2, 2, 3, 3, 3, 4, 4, 5],
        Difficulty::Expert => &[2, 3, 3, 3, 4, 4, 5],
    }
}
