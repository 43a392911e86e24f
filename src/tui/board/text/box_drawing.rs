//! Box-drawing characters, found by the directions in which their lines run.

use std::ops::{BitOr, BitOrAssign};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Weight {
    Light,
    Heavy,
}

/// A set of the directions in which lines leave the middle of a character.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Arms {
    bits: u8,
}

// These two tables are indexed by the bits of `Arms`.
const LIGHT: [char; 16] = [
    ' ', '╴', '╶', '─', '╵', '╯', '╰', '┴', '╷', '╮', '╭', '┬', '│', '┤', '├', '┼',
];
const HEAVY: [char; 16] = [
    ' ', '╸', '╺', '━', '╹', '┛', '┗', '┻', '╻', '┓', '┏', '┳', '┃', '┫', '┣', '╋',
];

impl Arms {
    pub(super) const NONE: Self = Self { bits: 0 };
    pub(super) const LEFT: Self = Self { bits: 1 };
    pub(super) const RIGHT: Self = Self { bits: 2 };
    pub(super) const UP: Self = Self { bits: 4 };
    pub(super) const DOWN: Self = Self { bits: 8 };

    pub(super) fn is_empty(self) -> bool {
        self == Self::NONE
    }

    fn without(self, other: Self) -> Self {
        Self {
            bits: self.bits & !other.bits,
        }
    }

    pub(super) fn character(self, weight: Weight) -> char {
        match weight {
            Weight::Light => LIGHT[usize::from(self.bits)],
            Weight::Heavy => HEAVY[usize::from(self.bits)],
        }
    }
}

impl BitOr for Arms {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self {
            bits: self.bits | other.bits,
        }
    }
}

impl BitOrAssign for Arms {
    fn bitor_assign(&mut self, other: Self) {
        self.bits |= other.bits;
    }
}

/// The character in which light lines meet heavy ones. A heavy corner or fork hides the light
/// lines.
pub(super) fn junction(heavy: Arms, light: Arms) -> char {
    let heavy_part = heavy.character(Weight::Heavy);
    let light_part = light.without(heavy).character(Weight::Light);
    match (heavy_part, light_part) {
        ('━', '╵') => '┷',
        ('━', '╷') => '┯',
        ('━', '│') => '┿',
        ('┃', '╴') => '┨',
        ('┃', '╶') => '┠',
        ('┃', '─') => '╂',
        // A heavy line that ends among light ones turns light.
        ('╸' | '╺' | '╹' | '╻', _) if !light.is_empty() => {
            (heavy | light).character(Weight::Light)
        }
        _ => heavy_part,
    }
}
