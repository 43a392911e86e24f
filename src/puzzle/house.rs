//! Groups of cells that hold every value once.

use super::Cell;

/// A house's index in [`Rulebook::houses`](super::Rulebook::houses).
pub(crate) type HouseId = usize;

/// What a house looks like. The rule is the same for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum HouseKind {
    Row,
    Column,
    /// A box, or a jigsaw region in place of one.
    Box,
    /// A shaded extra region.
    Window,
    /// A house that is not shaded: a cage of all values, or the same place in each box.
    Other,
    /// A house that no rule states, but that follows from the rules.
    Hidden,
    /// The diagonal from the bottom left to the top right.
    Rising,
    /// The diagonal from the top left to the bottom right.
    Falling,
}

impl HouseKind {
    /// Whether classic Sudoku lacks this kind of house.
    pub(crate) fn is_extra(self) -> bool {
        !matches!(self, Self::Row | Self::Column | Self::Box)
    }

    /// Whether the house is a compact block of cells rather than a line.
    pub(crate) fn is_block(self) -> bool {
        matches!(self, Self::Box | Self::Window)
    }
}

#[derive(Debug)]
pub(crate) struct House {
    pub(crate) kind: HouseKind,
    /// The name as it reads inside a sentence: `row 3`, `the upper window`.
    pub(crate) name: String,
    /// The grid of the board that the house lies in.
    pub(crate) grid: usize,
    pub(crate) cells: Vec<Cell>,
}
