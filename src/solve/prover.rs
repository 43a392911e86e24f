//! The question that digging asks again and again: is the solution still the only one?

use super::engine::{Engine, by_engine_alone, is_large};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Candidate, Grid};
use crate::sat::GridSolver;
use crate::search::Searcher;

pub(crate) enum Prover {
    /// One formula of the bare rules, kept for all questions; the clues come as assumptions.
    KeptFormula(Option<Box<GridSolver>>),
    /// For large grids, where a formula of just the open cells is far smaller.
    FreshFormula,
    Native(Searcher),
    Counting(Engine),
}

impl Prover {
    /// For any puzzle with the rules of `like`.
    pub(crate) fn new(like: &Grid, engine: Engine) -> Self {
        match engine {
            Engine::Varisat if is_large(like.rules()) => Self::FreshFormula,
            Engine::Varisat => Self::KeptFormula(None),
            Engine::Search => Self::Native(Searcher::new(like)),
            Engine::Dpll | Engine::Brute => Self::Counting(engine),
        }
    }

    /// Whether `puzzle` has one solution, given that it had one before it lost the clues in `holes`.
    pub(crate) fn is_still_unique(
        &mut self,
        puzzle: &Grid,
        holes: &[Candidate],
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        let meter = &mut limit.meter();
        // Any other solution has to differ in one of the holes.
        let none_avoidable = |can_avoid: &mut dyn FnMut(Candidate) -> Result<bool, Stopped>| {
            holes
                .iter()
                .try_fold(true, |unique, &hole| Ok(unique && !can_avoid(hole)?))
        };
        match self {
            Self::KeptFormula(kept) => {
                // Taken out, so that a solver that has been stopped is never used again.
                let mut solver = match kept.take() {
                    Some(solver) => solver,
                    None => Box::new(GridSolver::new(&puzzle.emptied(), meter)?),
                };
                let unique = none_avoidable(&mut |hole| {
                    solver.is_possible(puzzle.filled(), Some(hole), meter)
                })?;
                *kept = Some(solver);
                Ok(unique)
            }
            Self::FreshFormula => {
                let mut solver = GridSolver::new(puzzle, meter)?;
                none_avoidable(&mut |hole| solver.is_possible([], Some(hole), meter))
            }
            Self::Native(searcher) => {
                none_avoidable(&mut |hole| searcher.can_avoid(puzzle, hole, meter))
            }
            Self::Counting(engine) => Ok(by_engine_alone(puzzle, 2, *engine, meter)?.len() == 1),
        }
    }
}
