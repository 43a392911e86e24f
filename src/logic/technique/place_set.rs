//! A set of the places that one value has on the board, as bits.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

/// A place's number among the places of its value, in reading order.
pub(super) type Place = usize;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct PlaceSet(u128);

impl PlaceSet {
    pub(super) const CAPACITY: usize = u128::BITS as usize;
    pub(super) const EMPTY: Self = Self(0);

    #[inline]
    pub(super) fn only(place: Place) -> Self {
        Self(1 << place)
    }

    /// The places from 0 to `count - 1`. There must be at least one.
    #[inline]
    pub(super) fn below(count: usize) -> Self {
        Self(u128::MAX >> (Self::CAPACITY - count))
    }

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    #[inline]
    pub(super) fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    #[inline]
    pub(super) fn contains(self, place: Place) -> bool {
        (self.0 >> place) & 1 == 1
    }

    #[inline]
    pub(super) fn overlaps(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub(super) fn first(self) -> Option<Place> {
        if self.is_empty() {
            None
        } else {
            Some(self.0.trailing_zeros() as Place)
        }
    }

    /// The set must not be empty.
    #[inline]
    pub(super) fn without_first(self) -> Self {
        Self(self.0 & (self.0 - 1))
    }

    #[inline]
    pub(super) fn iter(self) -> impl Iterator<Item = Place> {
        let mut remaining = self;
        std::iter::from_fn(move || {
            let place = remaining.first()?;
            remaining = remaining.without_first();
            Some(place)
        })
    }
}

impl BitAnd for PlaceSet {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOr for PlaceSet {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for PlaceSet {
    #[inline]
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Sub for PlaceSet {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
