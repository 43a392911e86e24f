//! Cutting a full grid into cages of two to five cells, and cutting a few of them anew.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use crate::generate::setter::features::with_features;
use crate::puzzle::{Cell, Feature, Grid, Rules, Value, rule};
use crate::random::Random;

pub(super) type Cage = Vec<Cell>;

/// A cage of one cell is a given in disguise.
const MIN_CAGE_SIZE: usize = 2;
const MAX_CAGE_SIZE: usize = 5;

/// Cages that cover a full grid. The cells of each are in reading order.
pub(super) struct Layout<'a> {
    solution: &'a Grid,
    cages: Vec<Cage>,
}

impl<'a> Layout<'a> {
    /// Cuts the whole grid, drawing the size of each cage from `sizes`.
    pub(super) fn random(solution: &'a Grid, sizes: &[usize], random: &mut Random) -> Self {
        loop {
            let cells: Vec<Cell> = solution.rules().cells().collect();
            if let Some(cages) = cut_into_cages(solution, cells, sizes, random) {
                return Self { solution, cages };
            }
        }
    }

    /// The full grid, without the cages.
    pub(super) fn solution(&self) -> &'a Grid {
        self.solution
    }

    pub(super) fn cages(&self) -> &[Cage] {
        &self.cages
    }

    /// The full grid with the cages on it, each with the sum that it has there.
    pub(super) fn to_grid(&self) -> Grid {
        let mut features: Vec<Feature> = Vec::with_capacity(self.cages.len());
        for cage in &self.cages {
            let values = cage.iter().filter_map(|&cell| self.solution.get(cell));
            let sum: usize = values.map(Value::number).sum();
            features.push(Feature::new(&rule::CAGE, cage.clone()).with_number(sum));
        }
        with_features(self.solution, features)
    }

    /// Dissolves the cage of `centre` and `neighbour_count` of the cages beside it, and cuts their
    /// cells anew. That may merge cages, split them, or move cells between them.
    ///
    /// Returns `None` if the cut leaves a cell alone or changes nothing.
    pub(super) fn recut(
        &self,
        centre: Cell,
        neighbour_count: usize,
        sizes: &[usize],
        random: &mut Random,
    ) -> Option<Self> {
        let rules = self.solution.rules();
        let mut cages = self.cages.clone();
        cages.shuffle(random);
        let own = cages.iter().position(|cage| cage.contains(&centre))?;
        let mut freed_cells = cages.swap_remove(own);
        for _ in 0..neighbour_count {
            let is_beside =
                |cage: &Cage| cage.iter().any(|&cell| touches(rules, &freed_cells, cell));
            let neighbour = cages.iter().position(is_beside)?;
            freed_cells.extend(cages.swap_remove(neighbour));
        }
        let new_cages = cut_into_cages(self.solution, freed_cells, sizes, random)?;
        if new_cages.iter().all(|cage| self.cages.contains(cage)) {
            return None;
        }
        cages.extend(new_cages);
        Some(Self {
            solution: self.solution,
            cages,
        })
    }
}

/// Cuts `cells` into cages, drawing the size of each from `sizes`.
///
/// Each cage starts at the cell with the fewest free neighbours, so that few cells are left alone.
/// A cell that is left alone joins the smallest cage beside it that can take it. If there is
/// none, the cut fails.
fn cut_into_cages(
    solution: &Grid,
    mut cells: Vec<Cell>,
    sizes: &[usize],
    random: &mut Random,
) -> Option<Vec<Cage>> {
    let rules = solution.rules();
    cells.shuffle(random);
    let mut is_free: Vec<bool> = vec![false; rules.cell_count()];
    for cell in &cells {
        is_free[cell.index()] = true;
    }
    let mut cages: Vec<Cage> = Vec::new();
    while let Some(start) = most_enclosed_free_cell(rules, &cells, &is_free) {
        let size = sizes[random.random_range(0..sizes.len() as u32) as usize];
        let cage = grow_cage(solution, start, size, &mut is_free, random);
        if cage.len() < MIN_CAGE_SIZE {
            smallest_cage_to_join(solution, &mut cages, start)?.push(start);
        } else {
            cages.push(cage);
        }
    }
    for cage in &mut cages {
        cage.sort();
    }
    Some(cages)
}

fn most_enclosed_free_cell(rules: Rules, cells: &[Cell], is_free: &[bool]) -> Option<Cell> {
    let free_cells = cells.iter().copied().filter(|cell| is_free[cell.index()]);
    free_cells.min_by_key(|&cell| {
        let neighbours = rules.neighbours(cell);
        neighbours.filter(|other| is_free[other.index()]).count()
    })
}

/// Adds random free neighbours to `start` until the cage has `size` cells or cannot grow. Marks its
/// cells as taken.
fn grow_cage(
    solution: &Grid,
    start: Cell,
    size: usize,
    is_free: &mut [bool],
    random: &mut Random,
) -> Cage {
    let mut cage: Cage = vec![start];
    is_free[start.index()] = false;
    while cage.len() < size {
        let options: Vec<Cell> = cage
            .iter()
            .flat_map(|&cell| solution.rules().neighbours(cell))
            .filter(|&cell| is_free[cell.index()] && may_join(solution, &cage, cell))
            .collect();
        let Some(&next) = options.choose(random) else {
            break;
        };
        is_free[next.index()] = false;
        cage.push(next);
    }
    cage
}

fn smallest_cage_to_join<'c>(
    solution: &Grid,
    cages: &'c mut [Cage],
    cell: Cell,
) -> Option<&'c mut Cage> {
    cages
        .iter_mut()
        .filter(|cage| cage.len() < MAX_CAGE_SIZE && may_join(solution, cage, cell))
        .min_by_key(|cage| cage.len())
}

/// A cage must be connected, and must not hold a value twice.
fn may_join(solution: &Grid, cage: &[Cell], cell: Cell) -> bool {
    let value = solution.get(cell);
    touches(solution.rules(), cage, cell) && cage.iter().all(|&own| solution.get(own) != value)
}

fn touches(rules: Rules, cage: &[Cell], cell: Cell) -> bool {
    rules.neighbours(cell).any(|other| cage.contains(&other))
}
