//! Sets of small numbers as rows of bits, which are combined a word at a time.

use crate::puzzle::Bits;

const WORD_BITS: usize = u64::BITS as usize;

/// An empty set with room for the numbers below `capacity`.
pub(super) fn empty_row(capacity: usize) -> Vec<u64> {
    vec![0; capacity.div_ceil(WORD_BITS)]
}

#[inline]
pub(super) fn insert(row: &mut [u64], number: usize) {
    row[number / WORD_BITS] |= 1 << (number % WORD_BITS);
}

#[inline]
pub(super) fn contains(row: &[u64], number: usize) -> bool {
    (row[number / WORD_BITS] >> (number % WORD_BITS)) & 1 == 1
}

/// The numbers that `word` holds, if it is the word at `word_index` of a row.
#[inline]
pub(super) fn numbers_in_word(word_index: usize, word: u64) -> impl Iterator<Item = usize> {
    Bits(word).map(move |bit| word_index * WORD_BITS + bit)
}

/// The numbers in a row, lowest first.
#[inline]
pub(super) fn numbers(row: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    row.enumerate()
        .filter(|&(_, word)| word != 0)
        .flat_map(|(word_index, word)| numbers_in_word(word_index, word))
}

/// Rows of equal length in one allocation.
pub(super) struct BitMatrix {
    words_per_row: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    pub(super) fn empty(rows: usize, columns: usize) -> Self {
        let words_per_row = columns.div_ceil(WORD_BITS);
        Self {
            words_per_row,
            words: vec![0; rows * words_per_row],
        }
    }

    pub(super) fn push_row(&mut self, row: &[u64]) {
        self.words.extend_from_slice(row);
    }

    #[inline]
    pub(super) fn row(&self, index: usize) -> &[u64] {
        let start = index * self.words_per_row;
        &self.words[start..start + self.words_per_row]
    }

    #[inline]
    pub(super) fn row_mut(&mut self, index: usize) -> &mut [u64] {
        let start = index * self.words_per_row;
        &mut self.words[start..start + self.words_per_row]
    }
}
