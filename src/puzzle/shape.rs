//! The cells of a board and where they are drawn, built once for each rule set and size.

use std::collections::HashMap;
use std::sync::OnceLock;

use super::{Cell, Coordinates, RuleSet, Rulebook};

/// A row and a column, from 0.
pub(super) type Spot = (usize, usize);

pub(super) struct Shape {
    /// A number that is unique to the rule set and the size.
    pub(super) id: usize,
    pub(super) set: RuleSet,
    pub(super) size: usize,
    pub(super) box_height: usize,
    /// Where each grid's top left cell is drawn. Cells drawn in the same place are one cell.
    pub(super) origins: Vec<Spot>,
    /// The cells in reading order, grid after grid. A cell that two grids share comes twice.
    pub(super) slots: Vec<Cell>,
    /// For each cell, where it lies in the first grid that has it.
    pub(super) coordinates: Vec<Coordinates>,
    pub(super) rulebook: OnceLock<Rulebook>,
}

impl Shape {
    pub(super) fn new(id: usize, set: RuleSet, size: usize) -> Self {
        let origins = (set.definition().base.origins)(size);
        let mut cell_at: HashMap<Spot, Cell> = HashMap::new();
        let mut coordinates: Vec<Coordinates> = Vec::new();
        let mut slots: Vec<Cell> = Vec::new();
        for (grid, &(top, left)) in origins.iter().enumerate() {
            for (row, column) in block((0, 0), size, size) {
                let new_cell = Cell::from_index(coordinates.len());
                let cell = *cell_at
                    .entry((top + row, left + column))
                    .or_insert(new_cell);
                if cell == new_cell {
                    coordinates.push(Coordinates { grid, row, column });
                }
                slots.push(cell);
            }
        }
        Self {
            id,
            set,
            size,
            box_height: box_height(size),
            origins,
            slots,
            coordinates,
            rulebook: OnceLock::new(),
        }
    }
}

/// Boxes are as square as the size allows, and never taller than wide.
fn box_height(size: usize) -> usize {
    (1..=size.isqrt())
        .rfind(|&height| size.is_multiple_of(height))
        .unwrap_or(1)
}

/// The spots of a rectangle, in reading order.
pub(super) fn block((top, left): Spot, height: usize, width: usize) -> impl Iterator<Item = Spot> {
    (0..height * width).map(move |index| (top + index / width, left + index % width))
}
