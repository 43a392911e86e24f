//! One front for all engines: solve a puzzle, count to two, or say why there is no solution.

mod conflict;
mod fit;
mod large;
mod pigeonhole;
mod prover;

pub(crate) use conflict::{Conflict, conflict};
pub(crate) use fit::{Fit, best_fit, better_fit};
pub(crate) use prover::Prover;

use crate::limit::{Limit, Meter, Stopped};
use crate::puzzle::{Grid, Rules};
use crate::sat::{Answer, Branch, Dpll, Encoder, GridSolver};
use crate::search::{Searcher, brute_solutions};

/// Which solver does the work. They all give the same verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// The embedded SAT solver
    #[default]
    Varisat,
    /// The native solver, by far the fastest
    Search,
    /// DPLL without clause learning, for comparison
    Dpll,
    /// Plain backtracking, for comparison
    Brute,
}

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

/// From here on a single question can take any engine for ever, so work needs budgets and shortcuts.
pub(crate) fn is_large(rules: Rules) -> bool {
    rules.size() > 9
}

fn solutions(puzzle: &Grid, most: usize, engine: Engine, limit: &Limit) -> Result<Vec<Grid>, Stopped> {
    let is_capable = matches!(engine, Engine::Varisat | Engine::Search);
    if is_large(puzzle.rules()) && is_capable && pigeonhole::find(puzzle).is_some() {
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

fn by_engine_alone(puzzle: &Grid, most: usize, engine: Engine, meter: &mut Meter) -> Result<Vec<Grid>, Stopped> {
    let mut found: Vec<Grid> = Vec::new();
    match engine {
        Engine::Search => found = Searcher::new(puzzle).solutions(puzzle.into(), most, meter)?,
        Engine::Brute => found = brute_solutions(puzzle, most, meter)?,
        Engine::Varisat => {
            let mut solver = GridSolver::new(puzzle, meter)?;
            while found.len() < most {
                if let Some(last) = found.last() {
                    solver.exclude(last, meter)?;
                }
                let Some(solution) = solver.solution(meter)? else { break };
                found.push(solution);
            }
        }
        Engine::Dpll => {
            let encoder = Encoder::standard(puzzle.rules());
            let mut formula = encoder.formula(puzzle);
            while found.len() < most {
                // A shortest clause is the cell or the house with the fewest options.
                let Answer::Satisfiable(model) = Dpll::new(&formula, Branch::Shortest).search(meter)? else { break };
                let of_cells = model.literals().take(encoder.variables()).filter(|&literal| literal > 0);
                formula.add(&of_cells.map(|literal| -literal).collect::<Vec<_>>());
                found.push(encoder.decode(puzzle, model.literals()).expect("a model of the encoding is a solution"));
            }
        }
    }
    Ok(found)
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
            assert_eq!(check(&Grid::empty(crate::testing::rules("x", 16)), engine, &limit), Err(Stopped::Cancelled));
        }
    }
}
