//! The search that naked and hidden subsets share: for `n` items that have only `n` options between
//! them, and so use all those options up.
//!
//! For a naked subset the items are the cells of a house, and the options are values. For a hidden
//! subset the items are values, and the options are the cells of a house.

use std::ops::ControlFlow;

use crate::puzzle::Bits;

/// Some items and all their options, each as bits.
#[derive(Clone, Copy)]
pub(super) struct Subset {
    pub(super) items: u64,
    pub(super) options: u64,
}

/// Calls `visit` with each subset of `size` items that has exactly `size` options.
///
/// `options_by_item` has each item's options as bits. Items with a single option are left to the
/// singles.
pub(super) fn visit_locked_sets(
    options_by_item: &[u64],
    size: u32,
    visit: &mut dyn FnMut(Subset) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let mut open_items: u32 = 0;
    let mut usable_items: u64 = 0;
    for (item, &options) in options_by_item.iter().enumerate() {
        if options != 0 {
            open_items += 1;
        }
        if (2..=size).contains(&options.count_ones()) {
            usable_items |= 1 << item;
        }
    }
    // A subset of all the open items leaves nothing to eliminate.
    if open_items <= size {
        return ControlFlow::Continue(());
    }
    let empty = Subset {
        items: 0,
        options: 0,
    };
    grow(empty, usable_items, options_by_item, size, visit)
}

/// Completes `subset` in every way with items from `pool`, which has them as bits.
fn grow(
    subset: Subset,
    mut pool: u64,
    options_by_item: &[u64],
    size: u32,
    visit: &mut dyn FnMut(Subset) -> ControlFlow<()>,
) -> ControlFlow<()> {
    if subset.items.count_ones() == size {
        if subset.options.count_ones() == size {
            visit(subset)?;
        }
        return ControlFlow::Continue(());
    }
    for item in Bits(pool) {
        // Only later items stay in the pool, so that each subset is met once.
        pool &= !(1 << item);
        let larger = Subset {
            items: subset.items | (1 << item),
            options: subset.options | options_by_item[item],
        };
        if larger.options.count_ones() <= size {
            grow(larger, pool, options_by_item, size, visit)?;
        }
    }
    ControlFlow::Continue(())
}
