//! The question that digging asks again and again: is the solution still the only one?

use super::engine::{Engine, is_large_grid};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Candidate, Grid};
use crate::sat::GridSolver;
use crate::search::Searcher;

/// An engine, with whatever it keeps from one question to the next.
pub(crate) enum Prover {
    /// varisat with one formula of the bare rules, built for the first question. The clues come as
    /// assumptions.
    KeptFormula(Option<Box<GridSolver>>),
    /// varisat with a new formula for each question. On a large grid, a formula of just the empty
    /// cells is far smaller.
    FreshFormula,
    Native(Searcher),
    /// An engine that can do no better than to look for two solutions.
    Counting(Engine),
}

impl Prover {
    /// A prover for any puzzle that has the same rules as `template`.
    pub(crate) fn new(template: &Grid, engine: Engine) -> Self {
        match engine {
            Engine::Varisat if is_large_grid(template.rules()) => Self::FreshFormula,
            Engine::Varisat => Self::KeptFormula(None),
            Engine::Search => Self::Native(Searcher::new(template)),
            Engine::Dpll | Engine::Brute => Self::Counting(engine),
        }
    }

    /// Whether `puzzle` has one solution, given that it had one before it lost the clues in
    /// `holes`.
    pub(crate) fn is_still_unique(
        &mut self,
        puzzle: &Grid,
        holes: &[Candidate],
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        let meter = &mut limit.meter();
        match self {
            Self::KeptFormula(kept) => {
                // The solver is put back only after it has answered, because one that was stopped
                // must not be reused.
                let mut solver = match kept.take() {
                    Some(solver) => solver,
                    None => Box::new(GridSolver::new(&puzzle.without_clues(), meter)?),
                };
                let is_unique = are_all_forced(holes, |hole| {
                    solver.is_possible(puzzle.filled(), Some(hole), meter)
                })?;
                *kept = Some(solver);
                Ok(is_unique)
            }
            Self::FreshFormula => {
                let mut solver = GridSolver::new(puzzle, meter)?;
                are_all_forced(holes, |hole| solver.is_possible([], Some(hole), meter))
            }
            Self::Native(searcher) => are_all_forced(holes, |hole| {
                searcher.has_solution_without(puzzle, hole, meter)
            }),
            Self::Counting(engine) => Ok(engine.solutions(puzzle, 2, meter)?.len() == 1),
        }
    }
}

/// Whether every solution has the old value in every hole. A second solution would have to differ
/// in one of them.
fn are_all_forced(
    holes: &[Candidate],
    mut has_solution_without: impl FnMut(Candidate) -> Result<bool, Stopped>,
) -> Result<bool, Stopped> {
    for &hole in holes {
        if has_solution_without(hole)? {
            return Ok(false);
        }
    }
    Ok(true)
}
