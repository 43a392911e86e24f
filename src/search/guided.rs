//! Search for large puzzles that are too tight for local search and too open for deduction.
//!
//! A dive takes the likeliest candidate again and again, and gives up after a few contradictions. The next dive keeps
//! a random part of the fullest grid that the last one reached, so good choices add up.

use rand::RngExt;

use super::General;
use super::beliefs::Beliefs;
use super::general::Dive;
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Grid};
use crate::random::Random;

const CONTRADICTIONS_A_DIVE: usize = 8;
const SWEEPS_AT_FIRST: usize = 8;
/// Kept parts can lead into a corner with no solution near it, so now and then nothing is kept.
const DIVES_A_START: usize = 300;
/// How much chance may raise a candidate's odds, so that no two dives are the same.
const NOISE: f32 = 0.3;

/// Runs until it has a solution or the meter stops it. `None` only if a single dive proves that there is none.
pub(crate) fn guided(
    puzzle: &Grid,
    random: &mut Random,
    meter: &mut Meter,
) -> Result<Option<Grid>, Stopped> {
    let mut general = General::new(puzzle.rules());
    loop {
        let mut start = puzzle.clone();
        for _ in 0..DIVES_A_START {
            let fullest = match dive(&mut general, &start, random, meter)? {
                (Dive::Solved(solution), _) => return Ok(Some(solution)),
                (Dive::Impossible, _) if start == *puzzle => return Ok(None),
                (_, fullest) => fullest,
            };
            let percent_kept: u32 = if random.random_ratio(1, 4) {
                random.random_range(50..75)
            } else {
                random.random_range(30..50)
            };
            let kept = fullest
                .filled()
                .filter(|_| random.random_ratio(percent_kept, 100));
            start = puzzle.with_clues(puzzle.filled().chain(kept));
        }
    }
}

/// How the dive ended, and the fullest grid on its way.
fn dive(
    general: &mut General,
    start: &Grid,
    random: &mut Random,
    meter: &mut Meter,
) -> Result<(Dive, Grid), Stopped> {
    let mut beliefs = Beliefs::new(start.rules());
    let (mut fullest, mut sweeps) = (start.clone(), SWEEPS_AT_FIRST);
    let ending = general.dive(start, CONTRADICTIONS_A_DIVE, meter, |general, meter| {
        let (grid, (values, places)) = (general.grid(), general.candidates());
        for _ in 0..std::mem::replace(&mut sweeps, 1) {
            meter.spend(beliefs.sweep(values, places))?;
        }
        let by_odds = |a: &(f32, Candidate), b: &(f32, Candidate)| a.0.total_cmp(&b.0);
        let best_of_each_cell = grid.empty_cells().filter_map(|cell| {
            let candidates = values[cell.index()].iter().map(|value| cell.with(value));
            let (odds, best) = candidates
                .map(|candidate| (beliefs.odds(candidate), candidate))
                .max_by(by_odds)?;
            Some((odds * (1.0 + NOISE * random.random::<f32>()), best))
        });
        let choice = best_of_each_cell.max_by(by_odds).map(|(_, best)| best);
        if grid.clues() > fullest.clues() {
            fullest = grid;
        }
        Ok(choice)
    })?;
    Ok((ending, fullest))
}

#[cfg(test)]
mod tests {
    use super::super::walk;
    use super::*;
    use crate::limit::Limit;
    use crate::random;
    use crate::testing::{grid_with, rules};

    #[test]
    fn both_lucky_searches_complete_a_large_grid_and_see_a_plain_contradiction() {
        let limit = Limit::none();
        let by_both = |puzzle: &Grid| {
            [
                guided(puzzle, &mut random::stream(0, 0), &mut limit.meter()),
                walk(puzzle, &mut limit.meter()),
            ]
        };
        let puzzle = grid_with(rules("x", 16), "r1c1=3 r2c7=9 r9c9=1");
        assert!(
            by_both(&puzzle)
                .into_iter()
                .all(|found| found.unwrap().unwrap().solves(&puzzle))
        );
        assert_eq!(
            by_both(&grid_with(rules("x", 16), "r1c1=3 r9c9=3")),
            [Ok(None), Ok(None)]
        );
    }
}
