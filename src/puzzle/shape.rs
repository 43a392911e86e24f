//! The cells of a board and where they are drawn, built once for each rule set and size.

use std::collections::HashMap;

use std::sync::OnceLock;

use super::{Cell, Coordinates, RuleSet, Rulebook};

/// A row and a column, from 0.
pub(super) type Spot = (usize, usize);

pub(super) struct Shape {
    pub(super) id: usize,
    pub(super) set: RuleSet,
    pub(super) size: usize,
    pub(super) box_height: usize,
    /// Where each grid's top-left cell is drawn. Cells drawn in the same place are one cell.
    pub(super) origins: Vec<Spot>,
    pub(super) slots: Vec<Cell>,
    pub(super) positions: Vec<Coordinates>,
    pub(super) rulebook: OnceLock<Rulebook>,
}

pub(super) fn grid_letter(grid: usize) -> char {
    char::from(b'A' + grid as u8)
}

/// The spots of a rectangle, in reading order.
pub(super) fn block((top, left): Spot, height: usize, width: usize) -> impl Iterator<Item = Spot> {
    (0..height * width).map(move |i| (top + i / width, left + i % width))
}

impl Shape {
    pub(super) fn build(id: usize, set: RuleSet, size: usize) -> Self {
        let origins = (set.definition().base.origins)(size);
        let box_height = (1..=size.isqrt())
            .rfind(|&height| size.is_multiple_of(height))
            .unwrap_or(1);
        let mut drawn: HashMap<Spot, Cell> = HashMap::new();
        let mut positions: Vec<Coordinates> = Vec::new();
        let mut slots: Vec<Cell> = Vec::new();
        for (grid, &(top, left)) in origins.iter().enumerate() {
            for (row, column) in block((0, 0), size, size) {
                slots.push(*drawn.entry((top + row, left + column)).or_insert_with(|| {
                    positions.push(Coordinates { grid, row, column });
                    Cell::from_index(positions.len() - 1)
                }));
            }
        }
        Self {
            id,
            set,
            size,
            box_height,
            origins,
            slots,
            positions,
            rulebook: OnceLock::new(),
        }
    }
}
