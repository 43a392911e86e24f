//! Sets of values in 16 bits, which keeps the copies of the state small.

use crate::puzzle::{Bits, ValueSet};

/// Bit `i` stands for the value with index `i`.
pub(super) type Values = u16;

pub(super) fn pack(values: ValueSet) -> Values {
    values.bits() as Values
}

/// The indices of the values, the lowest first.
#[inline]
pub(super) fn indices(values: Values) -> Bits {
    Bits(values.into())
}

#[inline]
pub(super) fn has_several(values: Values) -> bool {
    values & values.wrapping_sub(1) != 0
}

/// A summary of the candidates of some cells that must all differ.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) at_least_once: Values,
    pub(super) at_least_twice: Values,
    /// The values that are the only candidate of some cell.
    pub(super) naked_singles: Values,
    /// Whether some cell has no candidate, or two cells have the same naked single.
    pub(super) has_contradiction: bool,
}

impl Tally {
    /// Counts the candidates of one more cell.
    #[inline]
    pub(super) fn add(&mut self, values: Values) {
        self.at_least_twice |= self.at_least_once & values;
        self.at_least_once |= values;
        let single = if has_several(values) { 0 } else { values };
        self.has_contradiction |= values == 0 || self.naked_singles & single != 0;
        self.naked_singles |= single;
    }
}
