//! A random full grid.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::puzzle::{Grid, Rules, Value};
use crate::random::Random;
use crate::search::{Query, Searcher};
use crate::solve::{Engine, is_large, solve};

/// A random search that takes longer than this has gone astray, and a new one is quicker.
const ONE_TRY: Work = 5 * MILLISECOND;
const TRIES_WHEN_LARGE: usize = 8;

/// For rules without a variant.
pub(super) fn random_solution(
    rules: Rules,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let empty = Grid::empty(rules);
    let mut searcher = Searcher::new(&empty);
    for _ in 0..if is_large(rules) {
        TRIES_WHEN_LARGE
    } else {
        usize::MAX
    } {
        if let Some(solution) = complete(&mut searcher, &empty, random, limit)? {
            return Ok(solution);
        }
    }
    let mut solution = loop {
        // The solver always finds the same solution, so a few clues give it variety.
        let mut values: Vec<Value> = rules.values().iter().collect();
        values.shuffle(random);
        let clues = rules
            .cells()
            .step_by(2)
            .zip(values)
            .take(rules.size() / 2)
            .map(|(cell, value)| cell.with(value));
        if let Some(solution) = solve(&empty.with_clues(clues), Engine::Search, limit)? {
            break solution;
        }
    };
    stir(&mut solution, &mut searcher, random, limit)?;
    Ok(solution)
}

/// Any solution of `puzzle`, unless none turns up quickly.
pub(super) fn complete(
    searcher: &mut Searcher,
    puzzle: &Grid,
    random: &mut Random,
    limit: &Limit,
) -> Result<Option<Grid>, Stopped> {
    let query = Query {
        random: Some(random),
        ..puzzle.into()
    };
    Ok(
        unless_over_budget(searcher.solutions(query, 1, &mut limit.with_budget(ONE_TRY).meter()))?
            .and_then(|mut found| found.pop()),
    )
}

/// The quick ways to a large grid leave a pattern that a player could use. Refilling part after part destroys it.
fn stir(
    solution: &mut Grid,
    searcher: &mut Searcher,
    random: &mut Random,
    limit: &Limit,
) -> Result<(), Stopped> {
    let rules = solution.rules();
    let values: Vec<Value> = rules.values().iter().collect();
    // How many values, and how many houses, are taken out at a time. Each grows until refilling starts to fail.
    let mut amounts: [usize; 2] = [3, 3];
    for _ in 0..3 * rules.size() {
        let way = random.random_range(0..2u32) as usize;
        let mut part = solution.clone();
        if way == 0 {
            let gone: Vec<Value> = values.sample(random, amounts[way]).copied().collect();
            solution
                .filled()
                .filter(|clue| gone.contains(&clue.value))
                .for_each(|clue| part.set(clue.cell, None));
        } else {
            rules
                .rulebook()
                .houses()
                .sample(random, amounts[way])
                .flat_map(|house| &house.cells)
                .for_each(|&cell| part.set(cell, None));
        }
        match complete(searcher, &part, random, limit)? {
            Some(refilled) => (*solution, amounts[way]) = (refilled, amounts[way] + 1),
            None => amounts[way] = (amounts[way] * 3 / 4).max(2),
        }
    }
    Ok(())
}
