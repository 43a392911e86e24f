//! A symmetric relation between cells, such as "shares a house with", as one bit set for each cell.

use super::{Bits, Cell};

const WORD_BITS: usize = u64::BITS as usize;

#[derive(Clone)]
pub(super) struct CellSets {
    words_per_cell: usize,
    words: Vec<u64>,
}

impl CellSets {
    pub(super) fn new(cell_count: usize) -> Self {
        let words_per_cell = cell_count.div_ceil(WORD_BITS);
        Self {
            words_per_cell,
            words: vec![0; words_per_cell * cell_count],
        }
    }

    /// Puts each of `cells` into the sets of the others.
    pub(super) fn join(&mut self, cells: &[Cell]) {
        for &cell in cells {
            let first_word = cell.index() * self.words_per_cell;
            for &other in cells {
                if other != cell {
                    let bit = 1 << (other.index() % WORD_BITS);
                    self.words[first_word + other.index() / WORD_BITS] |= bit;
                }
            }
        }
    }

    #[inline]
    pub(super) fn are_joined(&self, a: Cell, b: Cell) -> bool {
        let word = self.word(a, b.index() / WORD_BITS);
        (word >> (b.index() % WORD_BITS)) & 1 == 1
    }

    /// The cells that are joined to each of `cells`, in order. `cells` must not be empty.
    pub(super) fn joined_to_all(
        &self,
        cells: impl Iterator<Item = Cell> + Clone,
    ) -> impl Iterator<Item = Cell> {
        (0..self.words_per_cell).flat_map(move |word_index| {
            let mut common = u64::MAX;
            for cell in cells.clone() {
                common &= self.word(cell, word_index);
            }
            Bits(common).map(move |bit| Cell::from_index(word_index * WORD_BITS + bit))
        })
    }

    #[inline]
    fn word(&self, cell: Cell, word_index: usize) -> u64 {
        self.words[cell.index() * self.words_per_cell + word_index]
    }
}
