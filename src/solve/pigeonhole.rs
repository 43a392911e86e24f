//! Finding values of a house that have too few cells between them, so that the puzzle has no
//! solution.
//!
//! Search and clause learning both take exponential time to see that. A bipartite matching sees it
//! at once: each value in turn gets a cell of the house, if need be by moving earlier values to
//! other cells (an augmenting path). If a value cannot get one, then it and the values in the cells
//! that were visited outnumber those cells by one.

use crate::puzzle::{Bits, Cell, Grid, HouseId, Value, ValueSet};
use crate::search::GeneralSolver;

pub(super) struct Pigeonhole {
    pub(super) house: HouseId,
    pub(super) values: ValueSet,
    /// All the cells that can hold one of `values`. There is one cell fewer than there are values.
    pub(super) cells: Vec<Cell>,
    pub(super) stage: Stage,
}

/// How far the puzzle has to be solved before a pigeonhole shows.
#[derive(Clone, Copy)]
pub(super) enum Stage {
    Givens,
    AfterSingles,
}

/// Looks at each house as the givens leave it, and again once the singles are filled in.
pub(super) fn find(puzzle: &Grid) -> Option<Pigeonhole> {
    if let Some(pigeonhole) = find_in_houses(puzzle, Stage::Givens) {
        return Some(pigeonhole);
    }
    // The general solver knows only the rule set's houses, and a puzzle's own regions may have
    // replaced the boxes.
    if puzzle.has_own_rules() {
        return None;
    }
    let singles = GeneralSolver::new(puzzle.rules()).fill_all_singles(puzzle);
    let with_singles = puzzle.with_numbers(singles.cell_numbers());
    find_in_houses(&with_singles, Stage::AfterSingles)
}

fn find_in_houses(grid: &Grid, stage: Stage) -> Option<Pigeonhole> {
    let rules = grid.rulebook();
    let candidates: Vec<ValueSet> = rules
        .cells()
        .map(|cell| candidates_of(grid, cell))
        .collect();
    for (id, house) in rules.houses().iter().enumerate() {
        let mut matching = Matching::new(rules.size(), &house.cells, &candidates);
        for value in (0..rules.size()).map(Value::from_index) {
            let mut visited: Places = 0;
            if matching.assign(value, &mut visited) {
                continue;
            }
            let rivals = Bits(visited).filter_map(|place| matching.value_at[place]);
            return Some(Pigeonhole {
                house: id,
                values: rivals.chain([value]).collect(),
                cells: Bits(visited).map(|place| house.cells[place]).collect(),
                stage,
            });
        }
    }
    None
}

fn candidates_of(grid: &Grid, cell: Cell) -> ValueSet {
    match grid.get(cell) {
        Some(value) => ValueSet::only(value),
        None => grid.allowed(cell),
    }
}

/// A set of places, one bit each. A place is the index of a cell within its house.
type Places = u64;

/// An assignment of values to the places of one house.
struct Matching {
    /// For each value, the places that can hold it.
    places_of: Vec<Places>,
    /// For each place, the value that is assigned to it so far.
    value_at: Vec<Option<Value>>,
}

impl Matching {
    fn new(size: usize, house: &[Cell], candidates: &[ValueSet]) -> Self {
        let mut places_of: Vec<Places> = vec![0; size];
        for (place, cell) in house.iter().enumerate() {
            for value in candidates[cell.index()].iter() {
                places_of[value.index()] |= 1 << place;
            }
        }
        Self {
            places_of,
            value_at: vec![None; size],
        }
    }

    /// Gives `value` a place, moving other values if need be, and says whether that worked.
    ///
    /// After a failure, `visited` holds every place that `value` and the values in its way could
    /// take.
    fn assign(&mut self, value: Value, visited: &mut Places) -> bool {
        while let Some(place) = Bits(self.places_of[value.index()] & !*visited).next() {
            *visited |= 1 << place;
            let is_free = match self.value_at[place] {
                Some(occupant) => self.assign(occupant, visited),
                None => true,
            };
            if is_free {
                self.value_at[place] = Some(value);
                return true;
            }
        }
        false
    }
}
