//! A value, and a value in a cell.

use std::fmt;

use super::Cell;

/// The most values that a grid can have.
pub(crate) const MAX_SIZE: usize = 36;
/// The sizes of classic Sudoku.
pub(crate) const SIZES: &[usize] = &[4, 6, 8, 9, 10, 12, 16, 25, MAX_SIZE];

/// What a cell holds: a number from 1 to the size of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(u8);

impl Value {
    /// The value `number`, if some grid is large enough for it.
    #[inline]
    pub fn new(number: usize) -> Option<Self> {
        if (1..=MAX_SIZE).contains(&number) {
            Some(Self(number as u8))
        } else {
            None
        }
    }

    /// The value as people write it, from 1.
    pub fn number(self) -> usize {
        self.0.into()
    }

    pub(crate) fn from_index(index: usize) -> Self {
        debug_assert!(index < MAX_SIZE);
        Self(index as u8 + 1)
    }

    /// The value counted from 0, for tables and bit sets.
    pub(crate) fn index(self) -> usize {
        self.number() - 1
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A value in a cell: possible, given or placed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Candidate {
    pub(crate) cell: Cell,
    pub(crate) value: Value,
}

impl Cell {
    /// The candidate for `value` in this cell.
    #[inline]
    pub(crate) fn with(self, value: Value) -> Candidate {
        Candidate { cell: self, value }
    }
}
