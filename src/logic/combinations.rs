//! The search that naked and hidden subsets share.

/// Finds `count` of the bit sets whose union has just `count` bits, and that `accept` makes something of.
///
/// `accept` gets the chosen indices as bits, and the union. Sets of fewer than two bits are singles, and are skipped.
pub(super) fn find_tight<T>(sets: &[u64], count: usize, mut accept: impl FnMut(u64, u64) -> Option<T>) -> Option<T> {
    extend(sets, count as u32, 0, 0, &mut accept)
}

fn extend<T>(
    sets: &[u64],
    count: u32,
    chosen: u64,
    union: u64,
    accept: &mut impl FnMut(u64, u64) -> Option<T>,
) -> Option<T> {
    if chosen.count_ones() == count {
        return accept(chosen, union);
    }
    let after_last = (u64::BITS - chosen.leading_zeros()) as usize;
    (after_last..sets.len())
        .filter(|&index| sets[index].count_ones() >= 2 && (union | sets[index]).count_ones() <= count)
        .find_map(|index| extend(sets, count, chosen | 1 << index, union | sets[index], accept))
}
