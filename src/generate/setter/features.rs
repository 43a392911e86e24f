//! What the setters share: the directions to draw in, and putting the drawn features on a grid.

use crate::puzzle::{About, Feature, Grid};

/// A step to a neighbouring cell, as rows down and columns across.
pub(super) type Direction = (isize, isize);

/// Right, down, left and up.
pub(super) const DIRECTIONS: [Direction; 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// A copy of `grid` that has `features` in place of any of its own.
pub(super) fn with_features(grid: &Grid, features: Vec<Feature>) -> Grid {
    grid.with_rules(grid.rules(), features, About::default())
        .expect("a setter draws inside the grid")
}
