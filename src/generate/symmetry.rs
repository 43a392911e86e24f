//! Clue patterns. Cells that mirror each other form an orbit, which is dug or filled as a whole.

use rand::seq::SliceRandom;

use crate::puzzle::{Candidate, Cell, Grid, Rules};
use crate::random::Random;

/// The pattern that the clues make.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Symmetry {
    /// No pattern
    #[default]
    None,
    /// The same after half a turn
    Rotational,
    /// The same from left to right
    Mirror,
    /// The same across the diagonal from the top left
    Diagonal,
}

impl Symmetry {
    /// The row and column that mirror the given ones, in a square with `side` rows.
    fn image(self, (row, column): (usize, usize), side: usize) -> (usize, usize) {
        match self {
            Self::None => (row, column),
            Self::Rotational => (side - 1 - row, side - 1 - column),
            Self::Mirror => (row, side - 1 - column),
            Self::Diagonal => (column, row),
        }
    }
}

/// Cells that are all clues or all empty.
pub(super) type Orbit = [Cell];

/// The orbits of a board. Every cell is in exactly one.
pub(super) struct Orbits {
    orbits: Vec<Vec<Cell>>,
}

impl Orbits {
    /// Makes the board as a whole symmetric if its shape allows that, and otherwise each grid.
    pub(super) fn new(rules: Rules, symmetry: Symmetry) -> Self {
        let pairs =
            pairs_across_board(rules, symmetry).unwrap_or_else(|| pairs_in_grids(rules, symmetry));
        // Each cell is labelled with one cell of its orbit. A pair merges the orbits of its two
        // cells.
        let mut labels: Vec<Cell> = rules.cells().collect();
        for [cell, image] in pairs {
            let kept = labels[cell.index()];
            let replaced = labels[image.index()];
            if kept == replaced {
                continue;
            }
            for label in &mut labels {
                if *label == replaced {
                    *label = kept;
                }
            }
        }
        let mut orbits: Vec<Vec<Cell>> = vec![Vec::new(); labels.len()];
        for (cell, label) in rules.cells().zip(labels) {
            orbits[label.index()].push(cell);
        }
        orbits.retain(|orbit| !orbit.is_empty());
        Self { orbits }
    }

    /// An odd number of clues needs an orbit of odd size.
    pub(super) fn can_hold(&self, clues: usize) -> bool {
        clues.is_multiple_of(2) || self.all().any(has_odd_size)
    }

    pub(super) fn are_single_cells(&self) -> bool {
        self.all().all(|orbit| orbit.len() == 1)
    }

    fn all(&self) -> impl Iterator<Item = &Orbit> {
        self.orbits.iter().map(Vec::as_slice)
    }

    /// The orbits that hold clues of `puzzle`.
    pub(super) fn filled(&self, puzzle: &Grid) -> impl Iterator<Item = &Orbit> {
        self.all().filter(|orbit| puzzle.get(orbit[0]).is_some())
    }

    /// The orbits that are empty in `puzzle`.
    pub(super) fn empty(&self, puzzle: &Grid) -> impl Iterator<Item = &Orbit> {
        self.all().filter(|orbit| puzzle.get(orbit[0]).is_none())
    }

    pub(super) fn shuffled_filled(&self, puzzle: &Grid, random: &mut Random) -> Vec<&Orbit> {
        self.collect_shuffled(self.filled(puzzle), random)
    }

    pub(super) fn shuffled_empty(&self, puzzle: &Grid, random: &mut Random) -> Vec<&Orbit> {
        self.collect_shuffled(self.empty(puzzle), random)
    }

    fn collect_shuffled<'a>(
        &self,
        chosen: impl Iterator<Item = &'a Orbit>,
        random: &mut Random,
    ) -> Vec<&'a Orbit> {
        let mut orbits: Vec<&Orbit> = Vec::with_capacity(self.orbits.len());
        orbits.extend(chosen);
        orbits.shuffle(random);
        orbits
    }
}

/// Each cell with its image on the whole board, or `None` if the board's shape does not have the
/// symmetry.
fn pairs_across_board(rules: Rules, symmetry: Symmetry) -> Option<Vec<[Cell; 2]>> {
    let (rows, columns) = rules.extent();
    if rows != columns {
        return None;
    }
    let mut pairs: Vec<[Cell; 2]> = Vec::new();
    for cell in rules.cells() {
        let (row, column) = symmetry.image(rules.drawn_at(cell), rows);
        pairs.push([cell, rules.cell_drawn_at(row, column)?]);
    }
    Some(pairs)
}

/// Each cell of each grid with its image in that grid.
fn pairs_in_grids(rules: Rules, symmetry: Symmetry) -> Vec<[Cell; 2]> {
    let size = rules.size();
    let mut pairs: Vec<[Cell; 2]> = Vec::new();
    for grid_cells in rules.slots().chunks(size * size) {
        for (index, &cell) in grid_cells.iter().enumerate() {
            let (row, column) = symmetry.image((index / size, index % size), size);
            pairs.push([cell, grid_cells[row * size + column]]);
        }
    }
    pairs
}

fn has_odd_size(orbit: &Orbit) -> bool {
    orbit.len() % 2 == 1
}

/// Whether `orbit` fits into a gap of so many cells. If an odd number of cells is then left, one of
/// the `later` orbits must be odd and fit too, or the gap could never be closed exactly.
pub(super) fn fits_gap(orbit: &Orbit, gap: usize, later: &[&Orbit]) -> bool {
    let Some(rest) = gap.checked_sub(orbit.len()) else {
        return false;
    };
    rest.is_multiple_of(2)
        || later
            .iter()
            .any(|other| has_odd_size(other) && other.len() <= rest)
}

/// The values that `grid` holds in an orbit.
pub(super) fn clues_in(orbit: &Orbit, grid: &Grid) -> impl Iterator<Item = Candidate> {
    orbit.iter().filter_map(|&cell| grid.clue_at(cell))
}

/// A copy of `puzzle` in which `orbit` is empty.
pub(super) fn without_orbit(puzzle: &Grid, orbit: &Orbit) -> Grid {
    let mut reduced = puzzle.clone();
    for &cell in orbit {
        reduced.set(cell, None);
    }
    reduced
}
