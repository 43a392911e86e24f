//! Groups of cells that hold every value once.

use super::Cell;

/// A house's place in [`Rulebook::houses`](super::Rulebook::houses).
pub(crate) type HouseId = usize;

/// What a house looks like. The rule is the same for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HouseKind {
    Row,
    Column,
    /// Or the region that takes a box's place.
    Box,
    Window,
    /// One that has no fill of its own: a cage of all values, or the same place in each box.
    Other,
    /// One that no rule states, but that follows from the rules.
    Hidden,
    /// The diagonal from the bottom left to the top right.
    Rising,
    /// The diagonal from the top left to the bottom right.
    Falling,
}

impl HouseKind {
    /// Whether classic Sudoku lacks it.
    pub(crate) fn is_extra(self) -> bool {
        !matches!(self, Self::Row | Self::Column | Self::Box)
    }

    /// Whether the eye takes it in as one patch, rather than along a line.
    pub(crate) fn is_block(self) -> bool {
        matches!(self, Self::Box | Self::Window)
    }
}

#[derive(Debug)]
pub(crate) struct House {
    pub(crate) kind: HouseKind,
    /// As it reads inside a sentence: `row 3`, `the upper window`.
    pub(crate) name: String,
    /// Which grid of the board it lies in.
    pub(crate) grid: usize,
    pub(crate) cells: Vec<Cell>,
}
