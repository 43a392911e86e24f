//! A cell, and where it lies.

/// A cell of a board, counted from 0 in reading order. A cell that two grids share is one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(u16);

impl Cell {
    pub(crate) fn from_index(index: usize) -> Self {
        debug_assert!(u16::try_from(index).is_ok());
        Self(index as u16)
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

/// Where a cell lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Coordinates {
    /// The grid of the board, from 0. Most boards have only one.
    pub grid: usize,
    /// The row within that grid, from 0.
    pub row: usize,
    /// The column within that grid, from 0.
    pub column: usize,
}
