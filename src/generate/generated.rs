//! A puzzle together with its solution, and the final check that the solution is unique.

use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::solve::{Engine, Verdict, check};

/// A puzzle with exactly one solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The clues.
    pub puzzle: Grid,
    /// Its only solution.
    pub solution: Grid,
}

impl Generated {
    /// The puzzle in which every cell is a clue. Digging starts from it.
    pub(super) fn full(solution: Grid) -> Self {
        Self {
            puzzle: solution.clone(),
            solution,
        }
    }
}

/// Whether `engine` finds that the puzzle has just the solution that comes with it.
pub(crate) fn is_proved(
    generated: &Generated,
    engine: Engine,
    limit: &Limit,
) -> Result<bool, Stopped> {
    match check(&generated.puzzle, engine, limit)? {
        Verdict::Unique(solution) => Ok(solution == generated.solution),
        _ => Ok(false),
    }
}
