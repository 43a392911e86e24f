//! A constraint between two cells, given as a table of the pairs of values that it forbids.

use std::sync::Arc;

use super::{Cell, FeatureId, Value, ValueSet};

/// For each value of one cell, the values that another cell then cannot have.
///
/// Clones share the table, so a rule that holds on every edge of the grid stores it once.
#[derive(Clone, Debug)]
pub(crate) struct PairTable {
    forbidden: Arc<[ValueSet]>,
    is_difference: bool,
}

impl PairTable {
    /// `allows` says whether two numbers, from 1 to `size`, may stand in the two cells.
    pub(super) fn new(size: usize, allows: impl Fn(usize, usize) -> bool) -> Self {
        let values = ValueSet::up_to(size);
        let mut forbidden: Vec<ValueSet> = Vec::with_capacity(size);
        let mut is_difference = true;
        for own in values.iter() {
            let row: ValueSet = values
                .iter()
                .filter(|other| !allows(own.number(), other.number()))
                .collect();
            is_difference &= row == ValueSet::only(own);
            forbidden.push(row);
        }
        Self {
            forbidden: forbidden.into(),
            is_difference,
        }
    }

    /// What the other cell cannot be while this cell holds `value`.
    #[inline]
    pub(crate) fn forbids(&self, value: Value) -> ValueSet {
        self.forbidden[value.index()]
    }

    /// Whether the table forbids equal values and nothing else.
    #[inline]
    pub(crate) fn is_difference(&self) -> bool {
        self.is_difference
    }

    /// Whether the table allows equal values and nothing else.
    pub(crate) fn is_equality(&self) -> bool {
        let all = ValueSet::up_to(self.forbidden.len());
        all.iter()
            .all(|value| all - self.forbids(value) == ValueSet::only(value))
    }

    /// What the two cells add up to, if that is the same for every pair that the table allows.
    pub(super) fn constant_total(&self) -> Option<usize> {
        let all = ValueSet::up_to(self.forbidden.len());
        let mut total: Option<usize> = None;
        for own in all.iter() {
            for other in (all - self.forbids(own)).iter() {
                let of_pair = own.number() + other.number();
                if *total.get_or_insert(of_pair) != of_pair {
                    return None;
                }
            }
        }
        total
    }

    /// Whether the table forbids equal values, and perhaps more.
    pub(super) fn forbids_equal_values(&self) -> bool {
        let mut values = ValueSet::up_to(self.forbidden.len()).iter();
        values.all(|value| self.forbids(value).contains(value))
    }
}

/// A table that holds between two cells.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    pub(crate) source: FeatureId,
    pub(crate) cells: [Cell; 2],
    /// What each value of the first cell forbids in the second.
    pub(crate) table: PairTable,
    /// What each value of the second cell forbids in the first.
    pub(crate) reverse_table: PairTable,
}

/// A relation as one of its two cells sees it.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) source: FeatureId,
    pub(crate) other: Cell,
    /// What each value of this cell forbids in the other.
    pub(crate) table: PairTable,
    /// What each value of the other cell forbids in this one.
    pub(crate) reverse_table: PairTable,
    /// Whether the cells also share a house, and so cannot be equal either.
    pub(crate) also_peers: bool,
}

impl Link {
    /// What the other cell cannot be, whichever of `values` this cell takes.
    #[inline]
    pub(crate) fn forbids_for_all(&self, values: ValueSet) -> ValueSet {
        values
            .iter()
            .map(|value| self.forbids_with_houses(value))
            .reduce(|common, next| common & next)
            .unwrap_or_default()
    }

    #[inline]
    fn forbids_with_houses(&self, value: Value) -> ValueSet {
        let mut forbidden = self.table.forbids(value);
        if self.also_peers {
            forbidden.insert(value);
        }
        forbidden
    }
}
