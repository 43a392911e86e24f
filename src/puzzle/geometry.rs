//! Where the cells of a board lie: their rows, columns, boxes and neighbours.

use super::shape::Spot;
use super::{Cell, Coordinates, Rules};

/// A move on the board, as rows down and columns to the right.
pub(crate) type Offset = (isize, isize);

const UP: Offset = (-1, 0);
const LEFT: Offset = (0, -1);
const RIGHT: Offset = (0, 1);
const DOWN: Offset = (1, 0);

impl Rules {
    /// The cell at a row and a column of a grid, all counted from 0.
    pub fn cell(self, grid: usize, row: usize, column: usize) -> Option<Cell> {
        let size = self.size();
        if grid >= self.grid_count() || row >= size || column >= size {
            return None;
        }
        Some(self.slots()[(grid * size + row) * size + column])
    }

    /// [`Self::cell`] in the first grid, which under most rules is the only one.
    pub(super) fn cell_in_first_grid(self, row: usize, column: usize) -> Option<Cell> {
        self.cell(0, row, column)
    }

    /// The grid, row and column of a cell. A cell that two grids share counts as part of the first.
    ///
    /// # Panics
    /// If the cell comes from other rules and lies outside this board.
    pub fn coordinates(self, cell: Cell) -> Coordinates {
        self.shape.coordinates[cell.index()]
    }

    pub(crate) fn box_height(self) -> usize {
        self.shape.box_height
    }

    pub(crate) fn box_width(self) -> usize {
        self.size() / self.box_height()
    }

    /// The number of a cell's usual box within its grid, from 0.
    pub(crate) fn box_of(self, cell: Cell) -> usize {
        let Coordinates { row, column, .. } = self.coordinates(cell);
        let boxes_across = self.box_height();
        row / self.box_height() * boxes_across + column / self.box_width()
    }

    pub(crate) fn grid_count(self) -> usize {
        self.shape.origins.len()
    }

    /// The row and column of the board at which each grid starts.
    pub(crate) fn origins(self) -> &'static [Spot] {
        &self.shape.origins
    }

    #[inline]
    pub(crate) fn cell_count(self) -> usize {
        self.shape.coordinates.len()
    }

    #[inline]
    pub(crate) fn cells(self) -> impl DoubleEndedIterator<Item = Cell> + Clone {
        (0..self.cell_count()).map(Cell::from_index)
    }

    /// The cells in the order in which a puzzle is written, grid after grid. A cell that two grids
    /// share comes twice.
    pub(crate) fn slots(self) -> &'static [Cell] {
        &self.shape.slots
    }

    /// The row and column at which a cell is drawn, on the whole board.
    pub(crate) fn drawn_at(self, cell: Cell) -> Spot {
        let Coordinates { grid, row, column } = self.coordinates(cell);
        let (top, left) = self.origins()[grid];
        (top + row, left + column)
    }

    pub(crate) fn cell_drawn_at(self, row: usize, column: usize) -> Option<Cell> {
        let mut grids = 0..self.grid_count();
        let found = grids.find_map(|grid| self.coordinates_in(grid, (row, column)))?;
        self.cell(found.grid, found.row, found.column)
    }

    /// Where a spot of the whole board lies in `grid`, if that grid covers it.
    pub(super) fn coordinates_in(self, grid: usize, (row, column): Spot) -> Option<Coordinates> {
        let (top, left) = self.origins()[grid];
        let row = row.checked_sub(top)?;
        let column = column.checked_sub(left)?;
        if row >= self.size() || column >= self.size() {
            return None;
        }
        Some(Coordinates { grid, row, column })
    }

    /// How many rows and columns the whole board has.
    pub(crate) fn extent(self) -> (usize, usize) {
        let mut rows: usize = 0;
        let mut columns: usize = 0;
        for &(top, left) in self.origins() {
            rows = rows.max(top + self.size());
            columns = columns.max(left + self.size());
        }
        (rows, columns)
    }

    /// Whether the board is several grids that share no cell, and so is drawn with a gap.
    pub(crate) fn has_separate_grids(self) -> bool {
        self.grid_count() > 1 && self.cell_count() == self.slots().len()
    }

    /// The cell that lies `offset` away from `cell`, if there is one.
    pub(crate) fn cell_at_offset(self, cell: Cell, offset: Offset) -> Option<Cell> {
        let (row, column) = self.drawn_at(cell);
        let (down, right) = offset;
        self.cell_drawn_at(
            row.checked_add_signed(down)?,
            column.checked_add_signed(right)?,
        )
    }

    /// The cells that share an edge with `cell`, in reading order.
    pub(crate) fn neighbours(self, cell: Cell) -> impl Iterator<Item = Cell> + Clone {
        let offsets = [UP, LEFT, RIGHT, DOWN].into_iter();
        offsets.filter_map(move |offset| self.cell_at_offset(cell, offset))
    }

    /// Every two cells that lie one of `offsets` apart.
    pub(crate) fn pairs_apart(self, offsets: &[Offset]) -> Vec<[Cell; 2]> {
        let mut pairs: Vec<[Cell; 2]> = Vec::new();
        for cell in self.cells() {
            for &offset in offsets {
                if let Some(other) = self.cell_at_offset(cell, offset) {
                    pairs.push([cell, other]);
                }
            }
        }
        pairs
    }

    /// Every two cells that share an edge.
    pub(crate) fn edges(self) -> impl Iterator<Item = [Cell; 2]> {
        self.pairs_apart(&[RIGHT, DOWN]).into_iter()
    }

    /// Whether one can walk from any of the cells to any other, across edges.
    pub(crate) fn are_connected(self, cells: &[Cell]) -> bool {
        let Some(&first) = cells.first() else {
            return true;
        };
        let mut reached: Vec<Cell> = vec![first];
        let mut next: usize = 0;
        while let Some(&cell) = reached.get(next) {
            next += 1;
            for other in self.neighbours(cell) {
                if cells.contains(&other) && !reached.contains(&other) {
                    reached.push(other);
                }
            }
        }
        reached.len() == cells.len()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::rules;

    #[test]
    fn boxes_are_wider_than_tall() {
        for (size, height, width) in [(6, 2, 3), (8, 2, 4), (10, 2, 5), (12, 3, 4), (16, 4, 4)] {
            let classic = rules("classic", size);
            assert_eq!(classic.box_height(), height);
            assert_eq!(classic.box_width(), width);
        }
    }

    #[test]
    fn twodoku_shares_one_box() {
        let twodoku = rules("twodoku", 9);
        assert_eq!(twodoku.cell_count(), 153);
        assert_eq!(twodoku.slots().len(), 162);
        assert_eq!(twodoku.cell(0, 8, 8), twodoku.cell(1, 2, 2));
    }
}
