//! The combinations of a cage: the sets of different values that make its sum.

use std::sync::LazyLock;

use super::{Value, ValueSet};

/// The combinations of the values up to this one are computed once and kept.
const LARGEST_TABLED_VALUE: usize = 9;
const LARGEST_TABLED_TOTAL: i32 = 45;

/// `TABLE[count][total]` lists the combinations of `count` values from 1 to 9 that make `total`.
static TABLE: LazyLock<Vec<Vec<Vec<ValueSet>>>> = LazyLock::new(|| {
    let values = ValueSet::up_to(LARGEST_TABLED_VALUE);
    let mut table = Vec::new();
    for count in 0..=LARGEST_TABLED_VALUE {
        let by_total = (0..=LARGEST_TABLED_TOTAL).map(|total| search(values, count, total));
        table.push(by_total.collect());
    }
    table
});

/// The sets of `count` of `values` that add up to `total`, the one with the lowest values first.
pub(crate) fn combinations(values: ValueSet, count: usize, total: i32) -> Vec<ValueSet> {
    if !values.is_subset(ValueSet::up_to(LARGEST_TABLED_VALUE)) {
        return search(values, count, total);
    }
    if count > LARGEST_TABLED_VALUE || !(0..=LARGEST_TABLED_TOTAL).contains(&total) {
        return Vec::new();
    }
    let tabled = TABLE[count][total as usize].iter().copied();
    tabled.filter(|set| set.is_subset(values)).collect()
}

fn search(values: ValueSet, count: usize, total: i32) -> Vec<ValueSet> {
    let mut found: Vec<ValueSet> = Vec::new();
    extend(ValueSet::EMPTY, values, count, total, &mut found);
    found
}

/// Finds every way to add `count` of the `unused` values, with the sum `total`, to `chosen`.
fn extend(
    chosen: ValueSet,
    mut unused: ValueSet,
    count: usize,
    total: i32,
    found: &mut Vec<ValueSet>,
) {
    if count == 0 {
        if total == 0 {
            found.push(chosen);
        }
        return;
    }
    if largest_sum(unused, count) < total {
        return;
    }
    for value in unused.iter() {
        let number = value.number() as i32;
        // The values come in rising order, so all the rest are too large as well.
        if number * count as i32 > total || unused.len() < count {
            break;
        }
        unused.remove(value);
        let with_value = chosen | ValueSet::only(value);
        extend(with_value, unused, count - 1, total - number, found);
    }
}

/// The sum of the `count` largest of `values`.
fn largest_sum(values: ValueSet, count: usize) -> i32 {
    let largest = values.iter().skip(values.len().saturating_sub(count));
    largest.map(Value::number).sum::<usize>() as i32
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every subset of `values`, the one with the lowest values first.
    fn subsets(values: ValueSet) -> Vec<ValueSet> {
        let mut subsets: Vec<ValueSet> = vec![ValueSet::EMPTY];
        for value in values.iter() {
            for smaller in subsets.clone() {
                subsets.push(smaller | ValueSet::only(value));
            }
        }
        subsets.sort_by_key(|set| set.iter().collect::<Vec<Value>>());
        subsets
    }

    fn sum_of(values: ValueSet) -> i32 {
        values.iter().map(|value| value.number() as i32).sum()
    }

    #[test]
    fn the_combinations_are_the_subsets_with_that_count_and_total() {
        for numbers in [vec![1, 2, 4, 5, 7, 8, 9], vec![1, 3, 4, 8, 9, 10, 13, 16]] {
            let values: ValueSet = numbers.into_iter().filter_map(Value::new).collect();
            let subsets = subsets(values);
            for count in 0..=10 {
                for total in -1..=65 {
                    let mut expected = subsets.clone();
                    expected.retain(|&set| set.len() == count && sum_of(set) == total);
                    assert_eq!(combinations(values, count, total), expected);
                }
            }
        }
    }
}
