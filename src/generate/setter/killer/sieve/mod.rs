//! A quick look at how far a killer's routine steps get: singles, locked candidates, cage
//! combinations, and innies and outies.
//!
//! Few layouts need a chain, and the rater takes milliseconds for each. The sieve works on bit
//! masks and needs no rulebook, so it can sort out most layouts many times faster. It may miss
//! a step that the rater finds, and it never has the last word on a puzzle.

mod board;
mod sums;

use self::board::{Board, CellSet, cells_in};
use self::sums::Innies;
use super::layout::Cage;
use crate::logic::{Rating, Technique};
use crate::puzzle::{Cell, Grid, house_groups};

/// What the layouts of one full grid have in common.
pub(super) struct Sieve {
    innies: Innies,
    size: usize,
    /// For each cell, its number in the solution.
    numbers: Vec<i32>,
    houses: Vec<CellSet>,
    /// For each cell, the other cells of its houses.
    house_peers: Vec<CellSet>,
    /// The groups of houses that a player would add up.
    areas: Vec<CellSet>,
}

/// Where the routine steps run out.
pub(super) struct Residue {
    pub(super) open_cells: Vec<Cell>,
    pub(super) candidates_left: usize,
}

impl Sieve {
    /// A sieve whose steps all rate below `rating`, if there is one. `solution` must have no cages
    /// yet.
    pub(super) fn below(rating: Rating, solution: &Grid) -> Option<Self> {
        if rating > Technique::InniesAndOuties.highest_rating_below_expert() {
            Some(Self::new(solution, Innies::FewCells))
        } else if rating > Technique::CageCombination.highest_rating() {
            Some(Self::new(solution, Innies::OneCell))
        } else {
            None
        }
    }

    fn new(solution: &Grid, innies: Innies) -> Self {
        let rules = solution.rulebook().with_hidden_houses();
        let houses: Vec<CellSet> = rules
            .houses()
            .iter()
            .map(|house| set_of(&house.cells))
            .collect();
        let mut house_peers: Vec<CellSet> = vec![0; rules.cell_count()];
        for &house in &houses {
            make_peers(house, &mut house_peers);
        }
        let mut areas: Vec<CellSet> = Vec::new();
        for group in house_groups(rules) {
            areas.push(group.iter().fold(0, |area, &id| area | houses[id]));
        }
        Self {
            innies,
            size: rules.size(),
            numbers: solution
                .cell_numbers()
                .iter()
                .map(|&number| i32::from(number))
                .collect(),
            houses,
            house_peers,
            areas,
        }
    }

    /// Takes routine steps from an empty grid with these cages, until none is left.
    pub(super) fn run(&self, cages: &[Cage]) -> Residue {
        let mut peers = self.house_peers.clone();
        for cage in cages {
            make_peers(set_of(cage), &mut peers);
        }
        let sums = self.sums(cages, &peers);
        let mut board = Board::new(self.size, &peers);
        while board.changed != 0 {
            let changed = std::mem::take(&mut board.changed);
            for sum in &sums {
                if (sum.added | sum.subtracted) & changed != 0 {
                    board.use_sum(sum, self.innies);
                }
            }
            for &house in &self.houses {
                if house & changed != 0 {
                    board.use_house(house);
                }
            }
        }
        Residue {
            open_cells: cells_in(board.open).map(Cell::from_index).collect(),
            candidates_left: board.candidate_count(),
        }
    }
}

fn set_of(cells: &[Cell]) -> CellSet {
    cells.iter().fold(0, |set, cell| set | 1 << cell.index())
}

/// Adds each of `cells` to the peers of the others.
fn make_peers(cells: CellSet, peers: &mut [CellSet]) {
    for cell in cells_in(cells) {
        peers[cell] |= cells & !(1 << cell);
    }
}

#[cfg(test)]
mod tests {
    use super::super::layout::Layout;
    use super::*;
    use crate::generate::setter::plain_grid;
    use crate::limit::Limit;
    use crate::logic::{Difficulty, Rater, Uniqueness};
    use crate::random;
    use crate::testing::rules;

    #[test]
    fn the_sieve_solves_no_cell_that_the_hard_techniques_leave_empty() {
        let limit = Limit::none();
        let ceiling = Difficulty::Hard.ceiling();
        let mut solved_layouts: usize = 0;
        for (name, size) in [
            ("killer", 6),
            ("x+killer", 8),
            ("killer", 9),
            ("percent+killer", 9),
        ] {
            for seed in 0..10 {
                let mut random = random::stream(seed, 0);
                let solution = plain_grid(rules(name, size), &mut random, &limit).unwrap();
                let layout = Layout::random(&solution, &[2, 2, 3, 3, 4, 5], &mut random);
                let residue = Sieve::below(ceiling, &solution)
                    .unwrap()
                    .run(layout.cages());

                let puzzle = layout.to_grid().without_clues();
                let mut rater = Rater::rough(&puzzle, Uniqueness::Unknown, ceiling);
                rater.solve(ceiling, &limit).unwrap();
                for cell in rater.board.grid().empty_cells() {
                    assert!(residue.open_cells.contains(&cell), "{puzzle}");
                }
                if residue.open_cells.is_empty() {
                    solved_layouts += 1;
                }
            }
        }
        assert!(solved_layouts >= 10, "{solved_layouts}");
    }
}
