//! Vectors of 32-bit words for the band solver, with one implementation for each instruction set.
//!
//! Four words make a *lane*: the three bands of one value, and a spare word that stays 0.
//!
//! The x86 types run instructions that not every processor has. Each type is only used inside a
//! function that enables its features, and those functions are only called after run-time
//! detection. Every `unsafe` here rests on that.
#![allow(unsafe_code)]

use std::ops::{Add, BitAnd, BitOr, BitXor, Sub};

pub(super) type Lane = [u32; 4];

/// A vector of one or more lanes. The operators and the shifts work on each word by itself, and
/// arithmetic wraps.
pub(super) trait Lanes:
    Copy
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
{
    /// How many lanes one vector holds.
    const WIDTH: usize;

    /// Reads the first `WIDTH` lanes.
    fn load(lanes: &[Lane]) -> Self;

    /// Writes the first `WIDTH` lanes.
    fn store(self, lanes: &mut [Lane]);

    /// Puts the same lane in every position.
    fn repeat(lane: Lane) -> Self;

    /// Puts the same word in every position, the spare ones included.
    #[inline(always)]
    fn splat(word: u32) -> Self {
        Self::repeat([word; 4])
    }

    fn first_lane(self) -> Lane;

    /// Computes `self & !other`.
    fn without(self, other: Self) -> Self;

    fn shift_left(self, bits: i32) -> Self;

    fn shift_right(self, bits: i32) -> Self;

    /// Each band takes the word of the band below it, and the last takes that of the first.
    fn next_band(self) -> Self;

    /// Each lane changes places with the one whose position differs by `distance`, a power of two
    /// below `WIDTH`.
    fn swap_lanes(self, distance: usize) -> Self;

    fn is_zero(self) -> bool;
}

/// Implements binary operators for a type that wraps one field. In each body, `$a` and `$b` are the
/// two fields.
macro_rules! operators {
    ($type:ident, |$a:ident, $b:ident| $($trait:ident::$method:ident => $body:expr),+) => {$(
        impl $trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let Self($a) = self;
                let Self($b) = other;
                Self($body)
            }
        }
    )+};
}

/// One lane as a plain array. The compiler maps it to the vectors that every processor of its
/// target has.
#[derive(Clone, Copy)]
pub(super) struct Portable(Lane);

#[inline(always)]
fn combine_words(a: Lane, b: Lane, combine: impl Fn(u32, u32) -> u32) -> Lane {
    [
        combine(a[0], b[0]),
        combine(a[1], b[1]),
        combine(a[2], b[2]),
        combine(a[3], b[3]),
    ]
}

operators!(Portable, |a, b|
    BitAnd::bitand => combine_words(a, b, u32::bitand),
    BitOr::bitor => combine_words(a, b, u32::bitor),
    BitXor::bitxor => combine_words(a, b, u32::bitxor),
    Add::add => combine_words(a, b, u32::wrapping_add),
    Sub::sub => combine_words(a, b, u32::wrapping_sub)
);

impl Lanes for Portable {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(lanes: &[Lane]) -> Self {
        Self(lanes[0])
    }

    #[inline(always)]
    fn store(self, lanes: &mut [Lane]) {
        lanes[0] = self.0;
    }

    #[inline(always)]
    fn repeat(lane: Lane) -> Self {
        Self(lane)
    }

    #[inline(always)]
    fn first_lane(self) -> Lane {
        self.0
    }

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        Self(combine_words(self.0, other.0, |a, b| a & !b))
    }

    #[inline(always)]
    fn shift_left(self, bits: i32) -> Self {
        let Self([top, middle, bottom, spare]) = self;
        Self([top << bits, middle << bits, bottom << bits, spare << bits])
    }

    #[inline(always)]
    fn shift_right(self, bits: i32) -> Self {
        let Self([top, middle, bottom, spare]) = self;
        Self([top >> bits, middle >> bits, bottom >> bits, spare >> bits])
    }

    #[inline(always)]
    fn next_band(self) -> Self {
        let Self([top, middle, bottom, spare]) = self;
        Self([middle, bottom, top, spare])
    }

    #[inline(always)]
    fn swap_lanes(self, _distance: usize) -> Self {
        self
    }

    #[inline(always)]
    fn is_zero(self) -> bool {
        self.0 == [0; 4]
    }
}

#[cfg(target_arch = "x86_64")]
pub(super) use x86::{Avx2, Avx512};

#[cfg(target_arch = "x86_64")]
#[allow(
    clippy::undocumented_unsafe_blocks,
    reason = "the one reason stands at the top of the file"
)]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Add, BitAnd, BitOr, BitXor, Lane, Lanes, Sub};

    // A shuffle control names the source of each of four positions in two bits, with the first
    // position on the right.
    /// Takes words 1, 2, 0, 3 of each lane.
    const NEXT_BAND: i32 = 0b11_00_10_01;
    /// Takes lanes 1, 0, 3, 2.
    const SWAP_NEIGHBOURS: i32 = 0b10_11_00_01;
    /// Takes lanes 2, 3, 0, 1.
    const SWAP_PAIRS: i32 = 0b01_00_11_10;

    /// The control for `_mm256_permute2x128_si256` that takes lanes 1, 0.
    const SWAP_HALVES: i32 = 0x01;

    /// Implements the methods in which AVX2 and AVX-512 differ only by the names of their
    /// instructions.
    macro_rules! shared_methods {
        (
            width: $width:literal,
            vector: $vector:ty,
            broadcast: $broadcast:ident,
            first_lane: $first_lane:ident,
            and_not: $and_not:ident,
            shift_left: $shift_left:ident,
            shift_right: $shift_right:ident,
            shuffle: $shuffle:ident,
        ) => {
            const WIDTH: usize = $width;

            #[inline(always)]
            fn load(lanes: &[Lane]) -> Self {
                let source = lanes[..$width].as_ptr().cast::<$vector>();
                Self(unsafe { source.read_unaligned() })
            }

            #[inline(always)]
            fn store(self, lanes: &mut [Lane]) {
                let target = lanes[..$width].as_mut_ptr().cast::<$vector>();
                unsafe { target.write_unaligned(self.0) }
            }

            #[inline(always)]
            fn repeat(lane: Lane) -> Self {
                Self(unsafe { $broadcast(transmute::<Lane, __m128i>(lane)) })
            }

            #[inline(always)]
            fn first_lane(self) -> Lane {
                unsafe { transmute::<__m128i, Lane>($first_lane(self.0)) }
            }

            #[inline(always)]
            fn without(self, other: Self) -> Self {
                Self(unsafe { $and_not(other.0, self.0) })
            }

            #[inline(always)]
            fn shift_left(self, bits: i32) -> Self {
                Self(unsafe { $shift_left(self.0, _mm_cvtsi32_si128(bits)) })
            }

            #[inline(always)]
            fn shift_right(self, bits: i32) -> Self {
                Self(unsafe { $shift_right(self.0, _mm_cvtsi32_si128(bits)) })
            }

            #[inline(always)]
            fn next_band(self) -> Self {
                Self(unsafe { $shuffle::<NEXT_BAND>(self.0) })
            }
        };
    }

    #[derive(Clone, Copy)]
    pub(in crate::search) struct Avx2(__m256i);

    operators!(Avx2, |a, b|
        BitAnd::bitand => unsafe { _mm256_and_si256(a, b) },
        BitOr::bitor => unsafe { _mm256_or_si256(a, b) },
        BitXor::bitxor => unsafe { _mm256_xor_si256(a, b) },
        Add::add => unsafe { _mm256_add_epi32(a, b) },
        Sub::sub => unsafe { _mm256_sub_epi32(a, b) }
    );

    impl Lanes for Avx2 {
        shared_methods! {
            width: 2,
            vector: __m256i,
            broadcast: _mm256_broadcastsi128_si256,
            first_lane: _mm256_castsi256_si128,
            and_not: _mm256_andnot_si256,
            shift_left: _mm256_sll_epi32,
            shift_right: _mm256_srl_epi32,
            shuffle: _mm256_shuffle_epi32,
        }

        #[inline(always)]
        fn swap_lanes(self, _distance: usize) -> Self {
            Self(unsafe { _mm256_permute2x128_si256::<SWAP_HALVES>(self.0, self.0) })
        }

        #[inline(always)]
        fn is_zero(self) -> bool {
            unsafe { _mm256_testz_si256(self.0, self.0) == 1 }
        }
    }

    #[derive(Clone, Copy)]
    pub(in crate::search) struct Avx512(__m512i);

    operators!(Avx512, |a, b|
        BitAnd::bitand => unsafe { _mm512_and_si512(a, b) },
        BitOr::bitor => unsafe { _mm512_or_si512(a, b) },
        BitXor::bitxor => unsafe { _mm512_xor_si512(a, b) },
        Add::add => unsafe { _mm512_add_epi32(a, b) },
        Sub::sub => unsafe { _mm512_sub_epi32(a, b) }
    );

    impl Lanes for Avx512 {
        shared_methods! {
            width: 4,
            vector: __m512i,
            broadcast: _mm512_broadcast_i32x4,
            first_lane: _mm512_castsi512_si128,
            and_not: _mm512_andnot_si512,
            shift_left: _mm512_sll_epi32,
            shift_right: _mm512_srl_epi32,
            shuffle: _mm512_shuffle_epi32,
        }

        #[inline(always)]
        fn swap_lanes(self, distance: usize) -> Self {
            Self(match distance {
                1 => unsafe { _mm512_shuffle_i32x4::<SWAP_NEIGHBOURS>(self.0, self.0) },
                _ => unsafe { _mm512_shuffle_i32x4::<SWAP_PAIRS>(self.0, self.0) },
            })
        }

        #[inline(always)]
        fn is_zero(self) -> bool {
            unsafe { _mm512_test_epi32_mask(self.0, self.0) == 0 }
        }
    }
}
