//! What a native solver is asked, and how it hands over what it finds.

use std::ops::ControlFlow;

use crate::puzzle::{Candidate, Grid};
use crate::random::Random;

/// What to look for.
pub(crate) struct Query<'a> {
    pub(crate) puzzle: &'a Grid,
    /// A candidate that no solution may have.
    pub(crate) denied: Option<Candidate>,
    /// Guesses at random, so that the first solution is any of them.
    pub(crate) random: Option<&'a mut Random>,
}

impl<'a> From<&'a Grid> for Query<'a> {
    fn from(puzzle: &'a Grid) -> Self {
        Self {
            puzzle,
            denied: None,
            random: None,
        }
    }
}

/// Takes each solution, as one number a cell, and says whether to go on.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(&[u8]) -> ControlFlow<()>;
