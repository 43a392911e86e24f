//! A set of cells for each cell, as bits.

use super::{Bits, Cell};

#[derive(Clone)]
pub(super) struct CellSets {
    words: usize,
    bits: Vec<u64>,
}

impl CellSets {
    pub(super) fn new(cells: usize) -> Self {
        let words = cells.div_ceil(64);
        Self {
            words,
            bits: vec![0; words * cells],
        }
    }

    /// Puts each of `cells` into the sets of the others.
    pub(super) fn join(&mut self, cells: &[Cell]) {
        for &own in cells {
            for other in cells.iter().filter(|&&other| other != own) {
                self.bits[own.index() * self.words + other.index() / 64] |=
                    1 << (other.index() % 64);
            }
        }
    }

    #[inline]
    pub(super) fn are_joined(&self, a: Cell, b: Cell) -> bool {
        self.bits[a.index() * self.words + b.index() / 64] >> (b.index() % 64) & 1 == 1
    }

    /// The cells that are in the set of each of `cells`, in order. There must be at least one of those.
    pub(super) fn common(
        &self,
        cells: impl Iterator<Item = Cell> + Clone,
    ) -> impl Iterator<Item = Cell> {
        (0..self.words).flat_map(move |word| {
            let bits = cells.clone().fold(u64::MAX, |bits, cell| {
                bits & self.bits[cell.index() * self.words + word]
            });
            Bits(bits).map(move |bit| Cell::from_index(word * 64 + bit))
        })
    }
}
