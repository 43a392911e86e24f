//! The native solvers. They read the rules as data and know no rule set by name.

mod bands;
mod beliefs;
mod brute;
mod general;
mod guided;
mod own;
mod query;
mod walk;

use std::ops::ControlFlow;

pub(crate) use brute::brute_solutions;
pub(crate) use general::General;
pub(crate) use guided::guided;
pub(crate) use walk::walk;

pub(crate) use query::Query;
use query::Visit;

use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Grid};

/// The fastest solver that the rules allow. It can be used again, and does not allocate while it searches.
pub(crate) enum Searcher {
    Bands(bands::Bands),
    General(Box<General>),
    Own(Box<own::Own>),
}

impl Searcher {
    /// For any puzzle with the rules of `like`.
    pub(crate) fn new(like: &Grid) -> Self {
        if like.has_own_rules() {
            return Self::Own(Box::new(own::Own::new(like.rulebook())));
        }
        bands::Bands::new(like.rules()).map_or_else(
            || Self::General(Box::new(General::new(like.rules()))),
            Self::Bands,
        )
    }

    /// Whether it is the one that guesses some ten times as fast as the others.
    pub(crate) fn is_banded(&self) -> bool {
        matches!(self, Self::Bands(_))
    }

    /// Visits solutions until there are no more or `visit` has had enough. Returns the number of guesses.
    pub(crate) fn each_solution(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        match self {
            Self::Bands(bands) => bands.each_solution(query, meter, visit),
            Self::General(general) => general.each_solution(query, meter, visit),
            Self::Own(own) => own.each_solution(query, meter, visit),
        }
    }

    /// Up to `most` solutions.
    pub(crate) fn solutions(
        &mut self,
        query: Query,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Grid>, Stopped> {
        let (puzzle, mut found) = (query.puzzle, Vec::new());
        self.each_solution(query, meter, &mut |numbers| {
            found.push(puzzle.with_numbers(numbers));
            if found.len() < most {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        })?;
        Ok(found)
    }

    /// The number of solutions, up to `most`.
    pub(crate) fn count(
        &mut self,
        puzzle: &Grid,
        most: u64,
        meter: &mut Meter,
    ) -> Result<u64, Stopped> {
        let mut count: u64 = 0;
        self.each_solution(puzzle.into(), meter, &mut |_| {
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
    pub(crate) fn can_avoid(
        &mut self,
        puzzle: &Grid,
        denied: Candidate,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let mut found = false;
        self.each_solution(
            Query {
                denied: Some(denied),
                ..puzzle.into()
            },
            meter,
            &mut |_| {
                found = true;
                ControlFlow::Break(())
            },
        )?;
        Ok(found)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::limit::Limit;
    use crate::testing::{any_puzzle, rules, seeded};

    fn all(searcher: &mut Searcher, puzzle: &Grid) -> Vec<Vec<u8>> {
        let found = searcher
            .solutions(puzzle.into(), usize::MAX, &mut Limit::none().meter())
            .unwrap();
        assert!(found.iter().all(|solution| solution.solves(puzzle)));
        let mut numbers: Vec<Vec<u8>> = found.iter().map(Grid::to_numbers).collect();
        numbers.sort();
        numbers
    }

    #[test]
    fn there_are_288_small_grids() {
        let rules = rules("classic", 4);
        assert_eq!(
            all(&mut Searcher::new(&Grid::empty(rules)), &Grid::empty(rules)).len(),
            288
        );
    }

    proptest! {
            #![proptest_config(seeded(200))]

            #[test]
            fn every_instruction_set_lists_the_same_solutions_as_the_general_solver(puzzle in any_puzzle(34..45)) {
                let rules = puzzle.rules();
                if puzzle.has_own_rules() || bands::Bands::new(rules).is_none() {
        return Ok(());
    }
                let expected = all(&mut Searcher::General(Box::new(General::new(rules))), &puzzle);
                for bands in bands::Bands::on_every_instruction_set(rules) {
                    prop_assert_eq!(&all(&mut Searcher::Bands(bands), &puzzle), &expected);
                }
            }
        }
}
