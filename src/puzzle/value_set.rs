//! Sets of values, such as the candidates of a cell.

use std::ops::{BitAnd, BitOr, Sub};

use super::{Bits, Value};

/// A set of values; bit `i` stands for the value with index `i`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ValueSet(u64);

impl ValueSet {
    pub(crate) const EMPTY: Self = Self(0);

    /// The values from 1 to `size`.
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
        (self.0 >> value.index()) & 1 == 1
    }

    #[inline]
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

    #[inline]
    pub(crate) fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    /// The value, if there is exactly one.
    #[inline]
    pub(crate) fn single(self) -> Option<Value> {
        // Clearing the lowest bit is faster than counting bits where the target has no `popcnt`.
        let without_lowest = self.0 & self.0.wrapping_sub(1);
        if self.is_empty() || without_lowest != 0 {
            return None;
        }
        Some(Value::from_index(self.0.trailing_zeros() as usize))
    }

    #[inline]
    pub(crate) fn lowest(self) -> Option<Value> {
        self.iter().next()
    }

    #[inline]
    pub(crate) fn highest(self) -> Option<Value> {
        Some(Value::from_index(self.0.checked_ilog2()? as usize))
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = Value> + Clone {
        Bits(self.0).map(Value::from_index)
    }
}

impl BitAnd for ValueSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for ValueSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl Sub for ValueSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl FromIterator<Value> for ValueSet {
    fn from_iter<I: IntoIterator<Item = Value>>(values: I) -> Self {
        let mut set = Self::EMPTY;
        for value in values {
            set.insert(value);
        }
        set
    }
}
