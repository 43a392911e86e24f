//! The search that naked and hidden subsets share.

use super::GoOn;
use crate::puzzle::Bits;

/// Visits each choice of `count` of the bit sets whose union has just `count` bits, unless those are all there are.
///
/// `visit` gets the chosen indices as bits, and the union. Sets of fewer than two bits are singles, and are skipped.
pub(super) fn each_tight(
    sets: &[u64],
    count: usize,
    visit: &mut dyn FnMut(u64, u64) -> GoOn,
) -> GoOn {
    let is_small = |&(_, set): &(usize, &u64)| (2..=count as u32).contains(&set.count_ones());
    let usable = sets
        .iter()
        .enumerate()
        .filter(is_small)
        .fold(0, |usable: u64, (index, _)| usable | 1 << index);
    let is_all = sets.iter().filter(|&&set| set != 0).count() <= count;
    if is_all {
        Some(())
    } else {
        extend(sets, count as u32, usable, (0, 0), visit)
    }
}

fn extend(
    sets: &[u64],
    count: u32,
    mut usable: u64,
    (chosen, union): (u64, u64),
    visit: &mut dyn FnMut(u64, u64) -> GoOn,
) -> GoOn {
    if chosen.count_ones() == count {
        return if union.count_ones() == count {
            visit(chosen, union)
        } else {
            Some(())
        };
    }
    for index in Bits(usable) {
        usable &= usable - 1;
        if (union | sets[index]).count_ones() <= count {
            extend(
                sets,
                count,
                usable,
                (chosen | 1 << index, union | sets[index]),
                visit,
            )?;
        }
    }
    Some(())
}
