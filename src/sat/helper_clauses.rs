//! The clauses that need helper variables: those of sums and of state machines. The published
//! encodings and the embedded solver both use them.

use super::formula::Literal;
use crate::puzzle::{Candidate, Cell, Value, ValueSet};

/// Collects the clauses of sums and state machines, over candidates that already have their literals.
pub(super) struct HelperClauses<'a> {
    /// The size of the grid, which is the highest value.
    pub(super) size: usize,
    /// The values that a cell can take.
    pub(super) values_of: &'a dyn Fn(Cell) -> ValueSet,
    pub(super) literal_of: &'a dyn Fn(Candidate) -> Literal,
    /// The highest variable in use. Each new helper variable raises it.
    pub(super) last_variable: Literal,
    pub(super) clauses: Vec<Vec<Literal>>,
}

impl HelperClauses<'_> {
    pub(super) fn values(&self, cell: Cell) -> ValueSet {
        (self.values_of)(cell)
    }

    pub(super) fn literal(&self, cell: Cell, value: Value) -> Literal {
        (self.literal_of)(cell.with(value))
    }

    pub(super) fn new_variable(&mut self) -> Literal {
        self.last_variable += 1;
        self.last_variable
    }

    pub(super) fn add_implication(&mut self, premise: Literal, conclusion: Literal) {
        self.clauses.push(vec![-premise, conclusion]);
    }

    pub(super) fn add_implies_any(
        &mut self,
        premise: Literal,
        conclusions: impl Iterator<Item = Literal>,
    ) {
        let clause: Vec<Literal> = std::iter::once(-premise).chain(conclusions).collect();
        self.clauses.push(clause);
    }
}
