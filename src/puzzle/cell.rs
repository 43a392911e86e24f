//! A cell, and where it lies.

/// A cell of a board, counted from 0 in reading order. A cell that two grids share is one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(u16);

impl Cell {
    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u16)
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

/// A cell's grid, row and column, all from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Coordinates {
    pub(crate) grid: usize,
    pub(crate) row: usize,
    pub(crate) column: usize,
}
