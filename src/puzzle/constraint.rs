//! The constraints beside houses and masks: a table for two cells, and a weighted sum.

use std::sync::{Arc, LazyLock};

use super::{Cell, Value, ValueSet};

/// A feature's place in [`Rulebook::features`](super::Rulebook::features).
pub(crate) type FeatureId = usize;

/// For each value of one cell, what another cell then cannot be.
#[derive(Clone, Debug)]
pub(crate) struct Relation {
    forbidden: Arc<[ValueSet]>,
    pub(crate) source: FeatureId,
    /// Whether it says only that the cells differ.
    pub(crate) is_difference: bool,
}

impl Relation {
    pub(super) fn new(
        size: usize,
        source: FeatureId,
        allows: impl Fn(usize, usize) -> bool,
    ) -> Self {
        let values = ValueSet::up_to(size).iter();
        let row = |own: Value| {
            values
                .clone()
                .filter(|other| !allows(own.number(), other.number()))
                .collect()
        };
        let forbidden: Arc<[ValueSet]> = values.clone().map(row).collect();
        let is_difference = values
            .zip(&*forbidden)
            .all(|(value, &row)| row == ValueSet::only(value));
        Self {
            forbidden,
            source,
            is_difference,
        }
    }

    #[inline]
    pub(crate) fn forbids(&self, value: Value) -> ValueSet {
        self.forbidden[value.index()]
    }
}

/// One cell's end of a relation.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) other: Cell,
    pub(crate) relation: Relation,
    /// The same as it reads from the other cell.
    pub(crate) back: Relation,
    /// Whether the cells also share a house, and so cannot be equal either.
    pub(crate) also_peers: bool,
}

impl Link {
    /// What the other cell cannot be, whichever of `values` this cell takes.
    #[inline]
    pub(crate) fn forbids_for_all(&self, values: ValueSet) -> ValueSet {
        let forbidden = |value: Value| {
            self.relation.forbids(value)
                | if self.also_peers {
                    ValueSet::only(value)
                } else {
                    ValueSet::EMPTY
                }
        };
        values
            .iter()
            .map(forbidden)
            .reduce(|common, next| common & next)
            .unwrap_or_default()
    }
}

/// The values of some cells, each times its weight, add up to a total.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sum {
    /// No cell comes twice, and no weight is 0.
    pub(crate) terms: Vec<(Cell, i32)>,
    pub(crate) total: i32,
    /// Whether all weights are 1 and all cells differ, so that it can be told by its combinations.
    pub(crate) is_cage: bool,
}

impl Sum {
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.terms.iter().map(|&(cell, _)| cell)
    }
}

/// The sets of `count` of `values` that add up to `total`, the one with the lowest values first.
pub(crate) fn combinations(values: ValueSet, count: usize, total: i32) -> Vec<ValueSet> {
    /// All sets of the values up to 9, by count and by total.
    static SMALL: LazyLock<Vec<Vec<Vec<ValueSet>>>> = LazyLock::new(|| {
        let by_total = |count: usize| {
            (0..=45)
                .map(|total| searched(ValueSet::up_to(9), count, total))
                .collect()
        };
        (0..=9).map(by_total).collect()
    });
    if !(values - ValueSet::up_to(9)).is_empty() {
        return searched(values, count, total);
    }
    let sets = SMALL
        .get(count)
        .and_then(|by_total| by_total.get(usize::try_from(total).ok()?));
    sets.map_or_else(Vec::new, |sets| {
        sets.iter()
            .copied()
            .filter(|&set| (set - values).is_empty())
            .collect()
    })
}

fn searched(values: ValueSet, count: usize, total: i32) -> Vec<ValueSet> {
    fn extend(
        chosen: ValueSet,
        mut left: ValueSet,
        count: usize,
        total: i32,
        found: &mut Vec<ValueSet>,
    ) {
        if count == 0 {
            found.extend((total == 0).then_some(chosen));
            return;
        }
        if left
            .iter()
            .skip(left.len().saturating_sub(count))
            .map(Value::number)
            .sum::<usize>()
            < total.max(0) as usize
        {
            return;
        }
        for value in left
            .iter()
            .take_while(|value| (value.number() * count) as i32 <= total)
        {
            left.remove(value);
            if left.len() + 1 >= count {
                extend(
                    chosen | ValueSet::only(value),
                    left,
                    count - 1,
                    total - value.number() as i32,
                    found,
                );
            }
        }
    }
    let mut found: Vec<ValueSet> = Vec::new();
    extend(ValueSet::EMPTY, values, count, total, &mut found);
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_combinations_are_the_subsets_with_that_count_and_total() {
        for numbers in [vec![1, 2, 4, 5, 7, 8, 9], vec![1, 3, 4, 8, 9, 10, 13, 16]] {
            let subset = |bits: usize| -> ValueSet {
                let chosen = numbers
                    .iter()
                    .enumerate()
                    .filter(|(index, _)| bits >> index & 1 == 1);
                chosen
                    .filter_map(|(_, &number)| Value::new(number))
                    .collect()
            };
            let subsets: Vec<ValueSet> = (0..1 << numbers.len()).map(subset).collect();
            for (count, total) in
                (0..=10).flat_map(|count| (-1..=65).map(move |total| (count, total)))
            {
                let fits = |set: &ValueSet| {
                    set.len() == count
                        && set.iter().map(Value::number).sum::<usize>() as i32 == total
                };
                let mut expected: Vec<ValueSet> = subsets.iter().copied().filter(fits).collect();
                expected.sort_by_key(|set| set.iter().collect::<Vec<Value>>());
                assert_eq!(combinations(subset(usize::MAX), count, total), expected);
            }
        }
    }
}
