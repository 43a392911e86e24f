//! Signs and dots, which are read off a full grid.

use rand::RngExt;

use super::brief::with;
use crate::puzzle::{Cell, Feature, Grid, rule};
use crate::random::Random;

/// A sign on every edge inside a box.
pub(super) fn signs(solution: &Grid) -> Grid {
    let rules = solution.rules();
    let sign = |mut edge: [Cell; 2]| {
        edge.sort_by_key(|&cell| solution.get(cell));
        Feature::new(&rule::SIGN, edge)
    };
    with(
        solution,
        rules
            .edges()
            .filter(|&[a, b]| rules.box_of(a) == rules.box_of(b))
            .map(sign)
            .collect(),
    )
}

/// Every dot that there can be. A 1 beside a 2 may have either.
pub(super) fn dots(solution: &Grid, random: &mut Random) -> Grid {
    let dot = |edge: [Cell; 2]| {
        let [a, b] = edge.map(|cell| solution.cell_numbers()[cell.index()]);
        match (a.abs_diff(b) == 1, a.max(b) == 2 * a.min(b)) {
            (true, is_double) if !is_double || random.random() => {
                Some(Feature::new(&rule::DIFFERENCE, edge))
            }
            (_, true) => Some(Feature::new(&rule::RATIO, edge)),
            _ => None,
        }
    };
    with(solution, solution.rules().edges().filter_map(dot).collect())
}
