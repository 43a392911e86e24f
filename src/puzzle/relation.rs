//! Rules between two cells.

use super::{Cell, Value, ValueSet};

/// A rule between two cells. It reads the same from both ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Relation {
    Differ,
    NotConsecutive,
}

impl Relation {
    /// What the other cell cannot be when one holds `value`. May name a value one above the grid's size.
    #[inline]
    pub(crate) fn forbids(self, value: Value) -> ValueSet {
        let bit = ValueSet::only(value).bits();
        ValueSet::from_bits(match self {
            Self::Differ => bit,
            Self::NotConsecutive => bit << 1 | bit >> 1,
        })
    }
}

/// One cell's end of a relation.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub(crate) other: Cell,
    pub(crate) relation: Relation,
    /// Whether the cells also share a house, and so cannot be equal either.
    pub(crate) also_peers: bool,
}

impl Link {
    /// What the other cell cannot be, whichever of `values` this cell takes.
    #[inline]
    pub(crate) fn forbids_for_all(self, values: ValueSet) -> ValueSet {
        // No value clashes with more than three: itself and its two neighbours.
        if values.is_empty() || values.len() > 3 {
            return ValueSet::EMPTY;
        }
        values.iter().fold(ValueSet::from_bits(u64::MAX), |common, value| {
            let equal = if self.also_peers { ValueSet::only(value) } else { ValueSet::EMPTY };
            common & (self.relation.forbids(value) | equal)
        })
    }
}
