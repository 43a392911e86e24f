//! What every setter is told, and how it hands in what it has drawn.

use crate::generate::level::Level;
use crate::logic::Difficulty;
use crate::puzzle::{About, Feature, Grid, Rules, Variant};

/// What the puzzle is to be, which tells a setter how much to draw.
pub(in crate::generate) struct Brief {
    pub(in crate::generate) level: Level,
    pub(in crate::generate) clues: Option<usize>,
    pub(in crate::generate) attempt: usize,
}

/// A killer from hard up has none, unless a count asks for them.
pub(in crate::generate) fn may_have_givens(rules: Rules, level: Level) -> bool {
    rules.set().variant() != Some(Variant::Killer) || level.exact() < Some(Difficulty::Hard)
}

pub(super) fn with(grid: &Grid, features: Vec<Feature>) -> Grid {
    grid.under(grid.rules(), features, About::default())
        .expect("a setter draws inside the grid")
}
