//! A finished puzzle, and the last proof that it is one.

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

/// Whether `engine` finds that the puzzle has just the solution that comes with it.
pub(crate) fn is_proved(made: &Generated, engine: Engine, limit: &Limit) -> Result<bool, Stopped> {
    Ok(
        matches!(check(&made.puzzle, engine, limit)?, Verdict::Unique(solution) if solution == made.solution),
    )
}
