//! One front for all engines: solve a puzzle, count to two, or say why there is no solution.

mod conflict;
mod engine;
mod fit;
mod large;
mod pigeonhole;
mod prover;

use std::ops::ControlFlow;

pub(crate) use conflict::{Conflict, conflict, why_unsolvable};
pub use engine::Engine;
pub(crate) use engine::is_large;
pub(crate) use fit::{better_fit, second_opinion};
pub(crate) use prover::Prover;

use self::engine::by_engine_alone;
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::search::Searcher;

/// How many solutions a puzzle has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// None.
    Unsolvable,
    /// Exactly this one.
    Unique(Grid),
    /// These two, and perhaps more.
    Multiple(Grid, Grid),
}

impl Verdict {
    /// A solution, if there is any.
    pub fn solution(&self) -> Option<&Grid> {
        match self {
            Self::Unsolvable => None,
            Self::Unique(solution) | Self::Multiple(solution, _) => Some(solution),
        }
    }

    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Unsolvable => "unsolvable",
            Self::Unique(_) => "unique",
            Self::Multiple(..) => "multiple",
        }
    }
}

/// A solution of `puzzle`, or `None` if it has none. The same puzzle and engine always give the same solution.
pub fn solve(puzzle: &Grid, engine: Engine, limit: &Limit) -> Result<Option<Grid>, Stopped> {
    Ok(solutions(puzzle, 1, engine, limit)?.pop())
}

/// Whether `puzzle` has no solution, one, or several.
pub fn check(puzzle: &Grid, engine: Engine, limit: &Limit) -> Result<Verdict, Stopped> {
    let mut found = solutions(puzzle, 2, engine, limit)?.into_iter();
    Ok(match (found.next(), found.next()) {
        (Some(first), Some(second)) => Verdict::Multiple(first, second),
        (Some(only), None) => Verdict::Unique(only),
        (None, _) => Verdict::Unsolvable,
    })
}

/// Shows `visit` each solution, as one number a cell, until it has had enough. The native solver finds them.
pub(crate) fn each_solution(
    puzzle: &Grid,
    limit: &Limit,
    visit: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
) -> Result<(), Stopped> {
    if lacks_places(puzzle) {
        return Ok(());
    }
    Searcher::new(puzzle)
        .each_solution(puzzle.into(), &mut limit.meter(), visit)
        .map(drop)
}

/// The number of solutions, up to `most`.
pub(crate) fn count_solutions(puzzle: &Grid, most: u64, limit: &Limit) -> Result<u64, Stopped> {
    if lacks_places(puzzle) {
        Ok(0)
    } else {
        Searcher::new(puzzle).count(puzzle, most, &mut limit.meter())
    }
}

/// On a large grid this has to be asked before any search, which would never end.
fn lacks_places(puzzle: &Grid) -> bool {
    is_large(puzzle.rules()) && pigeonhole::find(puzzle).is_some()
}

fn solutions(
    puzzle: &Grid,
    most: usize,
    engine: Engine,
    limit: &Limit,
) -> Result<Vec<Grid>, Stopped> {
    let is_capable = matches!(engine, Engine::Varisat | Engine::Search);
    if is_capable && lacks_places(puzzle) {
        Ok(Vec::new())
    } else if is_large(puzzle.rules()) && is_capable && !puzzle.has_own_rules() {
        Ok(large::solutions(puzzle, most, engine, limit)?
            .iter()
            .map(|found| puzzle.with_numbers(found.cell_numbers()))
            .collect())
    } else {
        by_engine_alone(puzzle, most, engine, &mut limit.meter())
    }
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;
    use proptest::prelude::*;

    use super::*;
    use crate::puzzle::Value;
    use crate::testing::{any_puzzle, seeded};

    proptest! {
        #![proptest_config(seeded(120))]

        #[test]
        fn all_engines_give_the_same_verdict(mut puzzle in any_puzzle(40..60), spoil: Option<(usize, usize)>) {
            let rules = puzzle.rules();
            if let Some((cell, value)) = spoil {
                let cell = rules.cells().nth(cell % rules.cell_count()).unwrap();
                puzzle.set(cell, Some(Value::from_index(value % rules.size())));
            }
            let expected = check(&puzzle, Engine::Varisat, &Limit::none()).unwrap();
            // Plain backtracking needs ages for a fault in the second grid.
            let is_able = |&&engine: &&Engine| engine != Engine::Brute || rules.cell_count() <= 81;
            for &engine in Engine::value_variants().iter().filter(is_able) {
                let verdict = check(&puzzle, engine, &Limit::none()).unwrap();
                prop_assert_eq!(verdict.name(), expected.name(), "{:?}", engine);
                prop_assert!(verdict.solution().is_none_or(|solution| solution.solves(&puzzle)));
                if let Verdict::Multiple(first, second) = verdict {
                    prop_assert!(first != second && second.solves(&puzzle));
                }
            }
        }
    }

    #[test]
    fn every_engine_obeys_a_cancelled_limit() {
        let limit = Limit::none();
        limit.cancel();
        for &engine in Engine::value_variants() {
            assert_eq!(
                check(&Grid::empty(crate::testing::rules("x", 16)), engine, &limit),
                Err(Stopped::Cancelled)
            );
        }
    }
}
