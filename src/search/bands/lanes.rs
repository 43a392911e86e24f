//! Vectors of 32-bit words for the band solver, with one implementation for each instruction set.
//!
//! Four words make a *lane*: the three bands of one value, and a spare word that stays 0.
//!
//! The x86 types run instructions that not every processor has. Each is only ever named inside a function that
//! enables its feature, and those are only called after run-time detection; every `unsafe` here rests on that.
#![allow(unsafe_code)]

use std::ops::{Add, BitAnd, BitOr, BitXor, Sub};

pub(super) type Lane = [u32; 4];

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
    fn store(self, lanes: &mut [Lane]);
    /// The same lane in every position.
    fn repeat(lane: Lane) -> Self;
    fn first_lane(self) -> Lane;
    fn without(self, other: Self) -> Self;
    fn up(self, bits: i32) -> Self;
    fn down(self, bits: i32) -> Self;
    /// Each band takes the word of the band below it, the last that of the first.
    fn next_band(self) -> Self;
    /// Each lane changes places with the one whose position differs by `distance`, a power of two below `WIDTH`.
    fn swap_lanes(self, distance: usize) -> Self;
    fn is_zero(self) -> bool;

    #[inline(always)]
    fn splat(word: u32) -> Self {
        Self::repeat([word; 4])
    }
}

macro_rules! operators {
    ($type:ident, |$a:ident, $b:ident| $($trait:ident::$method:ident => $body:expr),+) => {$(
        impl $trait for $type {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($body)
            }
        }
    )+};
}

/// Plain arrays, which the compiler maps to the vectors that every processor of its target has.
#[derive(Clone, Copy)]
pub(super) struct Portable(Lane);

#[inline(always)]
fn zip(a: Lane, b: Lane, combine: impl Fn(u32, u32) -> u32) -> Lane {
    [
        combine(a[0], b[0]),
        combine(a[1], b[1]),
        combine(a[2], b[2]),
        combine(a[3], b[3]),
    ]
}

operators!(Portable, |a, b|
    BitAnd::bitand => zip(a, b, u32::bitand),
    BitOr::bitor => zip(a, b, u32::bitor),
    BitXor::bitxor => zip(a, b, u32::bitxor),
    Add::add => zip(a, b, u32::wrapping_add),
    Sub::sub => zip(a, b, u32::wrapping_sub)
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
        Self(zip(self.0, other.0, |a, b| a & !b))
    }
    #[inline(always)]
    fn up(self, bits: i32) -> Self {
        Self(zip(self.0, self.0, |word, _| word << bits))
    }
    #[inline(always)]
    fn down(self, bits: i32) -> Self {
        Self(zip(self.0, self.0, |word, _| word >> bits))
    }
    #[inline(always)]
    fn next_band(self) -> Self {
        Self([self.0[1], self.0[2], self.0[0], self.0[3]])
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

    /// Words 1, 2, 0, 3 of each lane.
    const NEXT_BAND: i32 = 0b11_00_10_01;

    /// The methods that differ between the two widths only in the names of their instructions.
    macro_rules! common {
        ($width:literal, $vector:ty, $broadcast:ident, $narrow:ident, $and_not:ident, $up:ident, $down:ident, $shuffle:ident) => {
            const WIDTH: usize = $width;

            #[inline(always)]
            fn load(lanes: &[Lane]) -> Self {
                Self(unsafe { lanes[..$width].as_ptr().cast::<$vector>().read_unaligned() })
            }
            #[inline(always)]
            fn store(self, lanes: &mut [Lane]) {
                unsafe {
                    lanes[..$width]
                        .as_mut_ptr()
                        .cast::<$vector>()
                        .write_unaligned(self.0)
                }
            }
            #[inline(always)]
            fn repeat(lane: Lane) -> Self {
                Self(unsafe { $broadcast(transmute::<Lane, __m128i>(lane)) })
            }
            #[inline(always)]
            fn first_lane(self) -> Lane {
                unsafe { transmute::<__m128i, Lane>($narrow(self.0)) }
            }
            #[inline(always)]
            fn without(self, other: Self) -> Self {
                Self(unsafe { $and_not(other.0, self.0) })
            }
            #[inline(always)]
            fn up(self, bits: i32) -> Self {
                Self(unsafe { $up(self.0, _mm_cvtsi32_si128(bits)) })
            }
            #[inline(always)]
            fn down(self, bits: i32) -> Self {
                Self(unsafe { $down(self.0, _mm_cvtsi32_si128(bits)) })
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
        common!(
            2,
            __m256i,
            _mm256_broadcastsi128_si256,
            _mm256_castsi256_si128,
            _mm256_andnot_si256,
            _mm256_sll_epi32,
            _mm256_srl_epi32,
            _mm256_shuffle_epi32
        );

        #[inline(always)]
        fn swap_lanes(self, _distance: usize) -> Self {
            Self(unsafe { _mm256_permute2x128_si256::<1>(self.0, self.0) })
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
        common!(
            4,
            __m512i,
            _mm512_broadcast_i32x4,
            _mm512_castsi512_si128,
            _mm512_andnot_si512,
            _mm512_sll_epi32,
            _mm512_srl_epi32,
            _mm512_shuffle_epi32
        );

        #[inline(always)]
        fn swap_lanes(self, distance: usize) -> Self {
            Self(match distance {
                1 => unsafe { _mm512_shuffle_i32x4::<0b10_11_00_01>(self.0, self.0) },
                _ => unsafe { _mm512_shuffle_i32x4::<0b01_00_11_10>(self.0, self.0) },
            })
        }
        #[inline(always)]
        fn is_zero(self) -> bool {
            unsafe { _mm512_test_epi32_mask(self.0, self.0) == 0 }
        }
    }
}
