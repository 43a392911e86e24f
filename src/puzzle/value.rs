//! Values, sets of values, and a value in a cell.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use super::Cell;

/// How many values a grid can have.
pub(crate) const MAX_SIZE: usize = 36;
pub(crate) const SIZES: &[usize] = &[4, 6, 8, 9, 10, 12, 16, 25, MAX_SIZE];

/// What a cell holds: a number from 1 to the size of the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Value(u8);

impl Value {
    /// The value `number`, if some grid is large enough for it.
    #[inline]
    pub fn new(number: usize) -> Option<Self> {
        (1..=MAX_SIZE)
            .contains(&number)
            .then_some(Self(number as u8))
    }

    /// The value as people write it, from 1.
    pub fn number(self) -> usize {
        self.0.into()
    }

    pub(crate) fn from_index(index: usize) -> Self {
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
    #[inline]
    pub(crate) fn with(self, value: Value) -> Candidate {
        Candidate { cell: self, value }
    }
}

/// The positions of the set bits of a word, lowest first.
#[derive(Clone, Copy)]
pub(crate) struct Bits(pub(crate) u64);

impl Iterator for Bits {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let lowest = (self.0 != 0).then(|| self.0.trailing_zeros() as usize)?;
        self.0 &= self.0 - 1;
        Some(lowest)
    }
}

/// A set of values; bit `i` stands for the value with index `i`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ValueSet(u64);

impl ValueSet {
    pub(crate) const EMPTY: Self = Self(0);

    #[inline]
    pub(crate) fn up_to(size: usize) -> Self {
        Self((1 << size) - 1)
    }

    #[inline]
    pub(crate) fn only(value: Value) -> Self {
        Self(1 << value.index())
    }

    pub(crate) fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    pub(crate) fn bits(self) -> u64 {
        self.0
    }

    #[inline]
    pub(crate) fn contains(self, value: Value) -> bool {
        self.0 >> value.index() & 1 == 1
    }

    pub(crate) fn insert(&mut self, value: Value) {
        self.0 |= Self::only(value).0;
    }

    #[inline]
    pub(crate) fn remove(&mut self, value: Value) {
        self.0 &= !Self::only(value).0;
    }

    pub(crate) fn toggle(&mut self, value: Value) {
        self.0 ^= Self::only(value).0;
    }

    pub(crate) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    pub(crate) fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The value, if there is exactly one.
    #[inline]
    pub(crate) fn single(self) -> Option<Value> {
        (self.0 != 0 && self.0 & (self.0 - 1) == 0)
            .then(|| Value::from_index(self.0.trailing_zeros() as usize))
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = Value> + Clone {
        Bits(self.0).map(Value::from_index)
    }
}

impl BitAnd for ValueSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for ValueSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for ValueSet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl FromIterator<Value> for ValueSet {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        values
            .into_iter()
            .fold(Self::EMPTY, |set, value| set | Self::only(value))
    }
}
