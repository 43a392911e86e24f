//! One front for all engines: solve a puzzle, check that its solution is unique, or say why it has
//! none.

mod conflict;
mod engine;
mod fit;
mod large;
mod opinion;
mod own_rules;
mod pigeonhole;
mod prover;
mod race;

use std::ops::ControlFlow;

pub(crate) use conflict::{Conflict, conflict_under_assumed_rules, find_conflict};
pub use engine::Engine;
pub(crate) use engine::is_large_grid;
pub(crate) use opinion::{BetterFit, better_fit, fit_with_one_solution, second_opinion};
pub(crate) use own_rules::CageSums;
pub(crate) use prover::Prover;

use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::search::Searcher;

/// How many solutions a puzzle has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// There is no solution.
    Unsolvable,
    /// This is the only solution.
    Unique(Grid),
    /// These are two of the solutions, and there may be more.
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

    /// The word that the commands print for this verdict.
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Self::Unsolvable => "unsolvable",
            Self::Unique(_) => "unique",
            Self::Multiple(..) => "multiple",
        }
    }
}

/// A solution of `puzzle`, or `None` if it has none. The same puzzle and engine always give the
/// same solution.
pub fn solve(puzzle: &Grid, engine: Engine, limit: &Limit) -> Result<Option<Grid>, Stopped> {
    Ok(solutions(puzzle, 1, engine, limit)?.pop())
}

/// Whether `puzzle` has no solution, one, or several.
pub fn check(puzzle: &Grid, engine: Engine, limit: &Limit) -> Result<Verdict, Stopped> {
    let mut found = solutions(puzzle, 2, engine, limit)?.into_iter();
    let Some(first) = found.next() else {
        return Ok(Verdict::Unsolvable);
    };
    match found.next() {
        Some(second) => Ok(Verdict::Multiple(first, second)),
        None => Ok(Verdict::Unique(first)),
    }
}

/// Calls `visit` with each solution, as one number a cell, until it breaks off. This uses the
/// native solver.
pub(crate) fn for_each_solution(
    puzzle: &Grid,
    limit: &Limit,
    visit: &mut dyn FnMut(&[u8]) -> ControlFlow<()>,
) -> Result<(), Stopped> {
    if fails_by_counting(puzzle) {
        return Ok(());
    }
    Searcher::new(puzzle).for_each_solution(puzzle.into(), &mut limit.meter(), visit)?;
    Ok(())
}

/// The number of solutions, up to `most`. This uses the native solver.
pub(crate) fn count_solutions(puzzle: &Grid, most: u64, limit: &Limit) -> Result<u64, Stopped> {
    if fails_by_counting(puzzle) {
        return Ok(0);
    }
    Searcher::new(puzzle).count_solutions(puzzle, most, &mut limit.meter())
}

/// Whether cells, places or sums show that there is no solution. A search might never finish proving
/// that, so this is asked first.
fn fails_by_counting(puzzle: &Grid) -> bool {
    if own_rules::fails_by_counting(puzzle) {
        return true;
    }
    is_large_grid(puzzle.rules()) && pigeonhole::find(puzzle).is_some()
}

/// Up to `most` solutions, where `most` is 1 or 2.
fn solutions(
    puzzle: &Grid,
    most: usize,
    engine: Engine,
    limit: &Limit,
) -> Result<Vec<Grid>, Stopped> {
    // DPLL and backtracking are there for comparison, so they get no help.
    if matches!(engine, Engine::Dpll | Engine::Brute) {
        return engine.solutions(puzzle, most, &mut limit.meter());
    }
    if fails_by_counting(puzzle) {
        return Ok(Vec::new());
    }
    // The heuristics of the race know only the rule set, so they cannot serve a puzzle's own rules.
    if !is_large_grid(puzzle.rules()) || puzzle.has_own_rules() {
        return engine.solutions(puzzle, most, &mut limit.meter());
    }
    let found = large::solutions(puzzle, most, engine, limit)?;
    Ok(found
        .iter()
        .map(|solution| puzzle.with_numbers(solution.cell_numbers()))
        .collect())
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;
    use proptest::prelude::*;

    use super::*;
    use crate::puzzle::Value;
    use crate::testing::{any_puzzle, rules, seeded};

    proptest! {
        #![proptest_config(seeded(120))]

        #[test]
        fn all_engines_give_the_same_verdict(
            mut puzzle in any_puzzle(40..60),
            random_clue: Option<(usize, usize)>,
        ) {
            let rules = puzzle.rules();
            if let Some((cell, value)) = random_clue {
                let cell = rules.cells().nth(cell % rules.cell_count()).unwrap();
                puzzle.set(cell, Some(Value::from_index(value % rules.size())));
            }
            let expected = check(&puzzle, Engine::Varisat, &Limit::none()).unwrap();
            for &engine in Engine::value_variants() {
                // Plain backtracking takes too long to find a fault in a second grid.
                if engine == Engine::Brute && rules.cell_count() > 81 {
                    continue;
                }
                let verdict = check(&puzzle, engine, &Limit::none()).unwrap();
                prop_assert_eq!(verdict.name(), expected.name(), "{:?}", engine);
                if let Some(solution) = verdict.solution() {
                    prop_assert!(solution.solves(&puzzle));
                }
                if let Verdict::Multiple(first, second) = verdict {
                    prop_assert!(first != second);
                    prop_assert!(second.solves(&puzzle));
                }
            }
        }
    }

    #[test]
    fn a_large_grid_is_solved_under_its_machines_and_one_way_relations() {
        let row: Vec<String> = (1..=16).map(|column| format!("r1c{column}")).collect();
        let row = row.join(",");
        let line = format!(
            "{} # custom skyscraper:5={row} sandwichsum:40={row} maximum=r5c5 \
             slowthermometer=r9c9,r8c8,r7c8 quadruple:16,16=r4c4,r4c5,r5c4,r5c5",
            ".".repeat(256)
        );
        let puzzle: Grid = line.parse().unwrap();
        for engine in [Engine::Varisat, Engine::Search] {
            let solution = solve(&puzzle, engine, &Limit::none()).unwrap().unwrap();
            assert!(solution.solves(&puzzle), "{engine:?}");
        }
    }

    #[test]
    fn every_engine_obeys_a_cancelled_limit() {
        let puzzle = Grid::empty(rules("x", 16));
        let limit = Limit::none();
        limit.cancel();
        for &engine in Engine::value_variants() {
            assert_eq!(check(&puzzle, engine, &limit), Err(Stopped::Cancelled));
        }
    }
}
