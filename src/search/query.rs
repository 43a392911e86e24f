//! What a native solver is asked, and how it hands over its solutions.

use std::ops::ControlFlow;

use rand::RngExt;

use crate::puzzle::{Bits, Candidate, Grid};
use crate::random::Random;

/// A request for the solutions of a puzzle.
pub(crate) struct Query<'a> {
    pub(crate) puzzle: &'a Grid,
    /// A candidate that no solution may have.
    pub(crate) denied: Option<Candidate>,
    /// With a generator the solver guesses values at random, so any solution may come first.
    pub(crate) random: Option<&'a mut Random>,
}

impl Query<'_> {
    /// Picks a value index from a bit set that is not empty: a random one if the query says so, or
    /// else the lowest.
    ///
    /// The band solver needs this inlined, so that it is compiled for the solver's instruction set.
    #[inline(always)]
    pub(super) fn value_to_guess(&mut self, values: u64) -> usize {
        let skipped: u32 = match &mut self.random {
            Some(random) => random.random_range(0..values.count_ones()),
            None => 0,
        };
        Bits(values).nth(skipped as usize).unwrap_or(0)
    }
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

/// A callback that takes each solution, as one number a cell, and says whether to go on.
pub(crate) type Visit<'a> = &'a mut dyn FnMut(&[u8]) -> ControlFlow<()>;
