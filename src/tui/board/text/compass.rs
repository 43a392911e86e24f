//! Signs that depend on the direction from one cell to another.

use std::cmp::Ordering;

use crate::puzzle::{Cell, Rules};

/// A sign for each direction, laid out as seen from the middle.
pub(super) struct Compass {
    pub(super) upwards: [&'static str; 3],
    pub(super) level: [&'static str; 3],
    pub(super) downwards: [&'static str; 3],
}

impl Compass {
    pub(super) fn sign(&self, rules: Rules, from: Cell, to: Cell) -> &'static str {
        let (from_row, from_column) = rules.drawn_at(from);
        let (to_row, to_column) = rules.drawn_at(to);
        let [left, straight, right] = match to_row.cmp(&from_row) {
            Ordering::Less => self.upwards,
            Ordering::Equal => self.level,
            Ordering::Greater => self.downwards,
        };
        match to_column.cmp(&from_column) {
            Ordering::Less => left,
            Ordering::Equal => straight,
            Ordering::Greater => right,
        }
    }
}
