//! The givens of a jigsaw or a killer. With regions for boxes they may have any size, such as 5×5.

use crate::format::read::entry::{Entry, Item};
use crate::format::read::symbol::{Symbol, to_numbers};
use crate::format::read::wanted::Wanted;
use crate::puzzle::{RuleSet, Variant};

/// An entry from a square number of cells.
pub(in crate::format::read) fn givens_entry(line: usize, cells: &[Symbol], wanted: Wanted) -> Item {
    let size = cells.len().isqrt();
    let set = wanted.set.unwrap_or(RuleSet::CLASSIC);
    if set.sizes().contains(&size) && wanted.size_for(cells.len()).is_some() {
        return Entry::from_cells(line, cells, wanted);
    }
    let custom_set = set.with_variant(Some(Variant::Custom)).unwrap_or(set);
    Entry::from_numbers(line, &to_numbers(cells, size), size, Some(custom_set))
}
