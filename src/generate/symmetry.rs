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
    fn image(self, (row, column): (usize, usize), side: usize) -> (usize, usize) {
        match self {
            Self::None => (row, column),
            Self::Rotational => (side - 1 - row, side - 1 - column),
            Self::Mirror => (row, side - 1 - column),
            Self::Diagonal => (column, row),
        }
    }
}

/// Every cell is in exactly one orbit.
pub(super) struct Orbits(Vec<Vec<Cell>>);

impl Orbits {
    /// The board as a whole is symmetric if its shape allows that, and otherwise each grid is.
    pub(super) fn new(rules: Rules, symmetry: Symmetry) -> Self {
        let (size, (rows, columns)) = (rules.size(), rules.extent());
        let on_board = |cell: Cell| {
            let (row, column) = symmetry.image(rules.drawn_at(cell), rows);
            Some((
                cell,
                rules
                    .cell_drawn_at(row, column)
                    .filter(|_| rows == columns)?,
            ))
        };
        let in_grid = |slot: usize| {
            let (row, column) = symmetry.image((slot / size % size, slot % size), size);
            Some((
                rules.slots()[slot],
                rules.cell(slot / (size * size), row, column)?,
            ))
        };
        let whole: Option<Vec<(Cell, Cell)>> = rules.cells().map(on_board).collect();
        let mut labels: Vec<Cell> = rules.cells().collect();
        for (a, b) in
            whole.unwrap_or_else(|| (0..rules.slots().len()).filter_map(in_grid).collect())
        {
            let (kept, merged) = (labels[a.index()], labels[b.index()]);
            if kept != merged {
                labels
                    .iter_mut()
                    .filter(|label| **label == merged)
                    .for_each(|label| *label = kept);
            }
        }
        let mut orbits: Vec<Vec<Cell>> = vec![Vec::new(); labels.len()];
        rules
            .cells()
            .for_each(|cell| orbits[labels[cell.index()].index()].push(cell));
        orbits.retain(|orbit| !orbit.is_empty());
        Self(orbits)
    }

    pub(super) fn can_hold(&self, clues: usize) -> bool {
        clues.is_multiple_of(2) || self.all().any(|orbit| orbit.len() % 2 == 1)
    }

    pub(super) fn are_single_cells(&self) -> bool {
        self.0.iter().all(|orbit| orbit.len() == 1)
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &[Cell]> {
        self.0.iter().map(Vec::as_slice)
    }

    /// The orbits that are filled in `puzzle`, or those that are empty, in random order.
    pub(super) fn shuffled(
        &self,
        puzzle: &Grid,
        filled: bool,
        random: &mut Random,
    ) -> Vec<&[Cell]> {
        let mut orbits: Vec<&[Cell]> = Vec::with_capacity(self.0.len());
        orbits.extend(
            self.all()
                .filter(|orbit| puzzle.get(orbit[0]).is_some() == filled),
        );
        orbits.shuffle(random);
        orbits
    }
}

/// Whether a gap of so many cells can still be closed exactly after `orbit`, with the help of `later` orbits.
pub(super) fn fits(orbit: &[Cell], gap: usize, later: &[&[Cell]]) -> bool {
    gap.checked_sub(orbit.len()).is_some_and(|rest| {
        rest.is_multiple_of(2)
            || later
                .iter()
                .any(|other| other.len() % 2 == 1 && other.len() <= rest)
    })
}

/// What `grid` holds in an orbit.
pub(super) fn clues_in(orbit: &[Cell], grid: &Grid) -> impl Iterator<Item = Candidate> {
    orbit.iter().filter_map(|&cell| grid.clue_at(cell))
}
