//! The native solvers. They read the rules as data and know no rule set by name.
//!
//! [`Searcher`] picks one of the three solvers that can list all solutions: `bands`, `general` or
//! `own_rules`. `guided` and `local_search` look for one solution of a large puzzle. `brute` is
//! there for comparison.

mod bands;
mod beliefs;
mod brute;
mod contradiction;
mod general;
mod guided;
mod local_search;
mod own_rules;
mod query;

use std::ops::ControlFlow;

pub(crate) use brute::brute_force_solutions;
pub(crate) use general::{GeneralSolver, Singles};
pub(crate) use guided::solve_by_guided_dives;
pub(crate) use local_search::solve_by_local_search;
pub(crate) use query::Query;

use self::bands::BandSolver;
use self::own_rules::OwnRulesSolver;
use self::query::Visit;
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Grid};

/// The fastest solver that the rules allow. It keeps its tables between queries, so one searcher
/// should serve many.
pub(crate) enum Searcher {
    Bands(BandSolver),
    General(Box<GeneralSolver>),
    OwnRules(Box<OwnRulesSolver>),
}

impl Searcher {
    /// Makes a searcher for any puzzle that has the same rules as `example`.
    pub(crate) fn new(example: &Grid) -> Self {
        if example.has_own_rules() {
            return Self::OwnRules(Box::new(OwnRulesSolver::new(example.rulebook())));
        }
        match BandSolver::new(example.rules()) {
            Some(solver) => Self::Bands(solver),
            None => Self::General(Box::new(GeneralSolver::new(example.rules()))),
        }
    }

    /// Whether this is the band solver, which guesses about ten times as fast as the others.
    pub(crate) fn is_band_solver(&self) -> bool {
        matches!(self, Self::Bands(_))
    }

    /// Visits solutions until there are no more or `visit` breaks. Returns the number of guesses.
    pub(crate) fn for_each_solution(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        match self {
            Self::Bands(solver) => solver.for_each_solution(query, meter, visit),
            Self::General(solver) => solver.for_each_solution(query, meter, visit),
            Self::OwnRules(solver) => solver.for_each_solution(query, meter, visit),
        }
    }

    /// Returns up to `most` solutions.
    pub(crate) fn solutions(
        &mut self,
        query: Query,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Grid>, Stopped> {
        let puzzle = query.puzzle;
        let mut solutions: Vec<Grid> = Vec::new();
        self.for_each_solution(query, meter, &mut |numbers| {
            solutions.push(puzzle.with_numbers(numbers));
            if solutions.len() < most {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        Ok(solutions)
    }

    /// Counts the solutions, and stops at `most`.
    pub(crate) fn count_solutions(
        &mut self,
        puzzle: &Grid,
        most: u64,
        meter: &mut Meter,
    ) -> Result<u64, Stopped> {
        let mut count: u64 = 0;
        self.for_each_solution(Query::from(puzzle), meter, &mut |_| {
            count += 1;
            if count < most {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        Ok(count)
    }

    /// Whether `puzzle` has a solution without `denied`.
    pub(crate) fn has_solution_without(
        &mut self,
        puzzle: &Grid,
        denied: Candidate,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let query = Query {
            denied: Some(denied),
            ..Query::from(puzzle)
        };
        let mut has_solution = false;
        self.for_each_solution(query, meter, &mut |_| {
            has_solution = true;
            ControlFlow::Break(())
        })?;
        Ok(has_solution)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::limit::Limit;
    use crate::testing::{any_puzzle, rules, seeded};

    /// Lists all solutions in sorted order, and checks each of them.
    fn all_solutions(mut searcher: Searcher, puzzle: &Grid) -> Vec<Vec<u8>> {
        let solutions = searcher
            .solutions(Query::from(puzzle), usize::MAX, &mut Limit::none().meter())
            .unwrap();
        assert!(solutions.iter().all(|solution| solution.solves(puzzle)));
        let mut numbers: Vec<Vec<u8>> = solutions.iter().map(Grid::to_numbers).collect();
        numbers.sort();
        numbers
    }

    #[test]
    fn there_are_288_small_grids() {
        let empty = Grid::empty(rules("classic", 4));
        assert_eq!(all_solutions(Searcher::new(&empty), &empty).len(), 288);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_instruction_set_lists_the_same_solutions_as_the_general_solver(
            puzzle in any_puzzle(34..45),
        ) {
            let rules = puzzle.rules();
            if puzzle.has_own_rules() || BandSolver::new(rules).is_none() {
                return Ok(());
            }
            let general = Searcher::General(Box::new(GeneralSolver::new(rules)));
            let expected = all_solutions(general, &puzzle);
            for solver in BandSolver::on_every_instruction_set(rules) {
                prop_assert_eq!(&all_solutions(Searcher::Bands(solver), &puzzle), &expected);
            }
        }
    }
}
