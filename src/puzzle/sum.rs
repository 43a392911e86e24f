//! A weighted sum of cells.

use super::{Cell, Value};

/// The values of some cells, each times its weight, add up to a total.
///
/// An arrow is a sum whose line has the weight 1, whose bulb has the weight -1, and whose total is
/// 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sum {
    /// No cell comes twice, and no weight is 0.
    pub(crate) terms: Vec<Term>,
    pub(crate) total: i32,
    /// Whether all weights are 1 and all cells differ, so the sum has a list of combinations.
    pub(crate) is_cage: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub(crate) cell: Cell,
    pub(crate) weight: i32,
}

impl Term {
    /// What the term adds to its sum while its cell holds `value`.
    #[inline]
    pub(crate) fn amount(self, value: Value) -> i32 {
        self.weight * value.number() as i32
    }
}

impl Sum {
    /// The sum of `cells`, which must be known to differ.
    pub(super) fn cage(cells: &[Cell], total: i32) -> Self {
        Self {
            terms: cells.iter().map(|&cell| Term { cell, weight: 1 }).collect(),
            total,
            is_cage: true,
        }
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.terms.iter().map(|term| term.cell)
    }

    /// The same equation with its sides swapped.
    pub(crate) fn negated(mut self) -> Self {
        for term in &mut self.terms {
            term.weight = -term.weight;
        }
        self.total = -self.total;
        self
    }

    pub(crate) fn contains(&self, cell: Cell) -> bool {
        self.terms.iter().any(|term| term.cell == cell)
    }
}
