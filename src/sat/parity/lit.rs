//! Literals as small numbers, which index the solver's tables.

use std::ops::Not;

use super::xor::Variable;
use crate::sat::formula::{Literal, variable_index};

/// Twice the variable, plus 1 if it is negated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Lit(u32);

impl Lit {
    /// The literal that holds if `variable` has the value `truth`.
    #[inline]
    pub(super) fn new(variable: Variable, truth: bool) -> Self {
        Self(2 * variable as u32 + u32::from(!truth))
    }

    pub(super) fn from_dimacs(literal: Literal) -> Self {
        Self::new(variable_index(literal), literal > 0)
    }

    #[inline]
    pub(super) fn variable(self) -> Variable {
        self.index() / 2
    }

    #[inline]
    pub(super) fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}
