//! How the eye takes in a house. A pattern is easier to see in a block than along a line.

use crate::puzzle::House;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum HouseShape {
    /// A box, a region or a window.
    Block,
    /// A row, a column, a diagonal, or any other house that is not one patch.
    Line,
}

impl HouseShape {
    #[inline]
    pub(super) fn of(house: &House) -> Self {
        if house.kind.is_block() {
            Self::Block
        } else {
            Self::Line
        }
    }
}
