//! Cells, and a value or nothing for each of them. A grid may break its rules; it never has the wrong shape.

use super::{Candidate, Rules, Value, ValueSet};

/// A cell of a board, counted from 0 in reading order. A cell that two grids share is one cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(u16);

impl Cell {
    pub(crate) fn from_index(index: usize) -> Self {
        Self(index as u16)
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }
}

/// Why a list of numbers is not a grid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GridError(String);

/// A puzzle or a solution: a rule set and what stands in its cells.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grid {
    rules: Rules,
    /// One number a cell, 0 for empty.
    numbers: Box<[u8]>,
}

impl Grid {
    /// A grid without clues.
    pub fn empty(rules: Rules) -> Self {
        Self { rules, numbers: vec![0; rules.cell_count()].into() }
    }

    /// A grid from numbers in reading order, grid after grid, with 0 for empty.
    ///
    /// A clue in a box that two grids share may be written in either or in both.
    pub fn from_numbers(rules: Rules, numbers: &[u8]) -> Result<Self, GridError> {
        let slots = rules.slots();
        if numbers.len() != slots.len() {
            return Err(GridError(format!("found {} cells, expected {}", numbers.len(), slots.len())));
        }
        let size = rules.size();
        if numbers.iter().fold(0, |most, &number| most.max(number)) as usize > size {
            let slot = numbers.iter().position(|&number| usize::from(number) > size).unwrap_or_default();
            let (number, name) = (numbers[slot], rules.name_of(slots[slot]));
            return Err(GridError(format!("{number} at {name} is too large: values go up to {size}")));
        }
        if slots.len() == rules.cell_count() {
            return Ok(Self { rules, numbers: numbers.into() });
        }
        let mut grid = Self::empty(rules);
        for (&cell, &number) in slots.iter().zip(numbers).filter(|&(_, &number)| number != 0) {
            let earlier = std::mem::replace(&mut grid.numbers[cell.index()], number);
            if earlier != 0 && earlier != number {
                let name = rules.name_of(cell);
                return Err(GridError(format!(
                    "the shared cell {name} is {earlier} in one grid and {number} in the other"
                )));
            }
        }
        Ok(grid)
    }

    /// The numbers in reading order, grid after grid, with 0 for empty. A shared box appears in both grids.
    pub fn to_numbers(&self) -> Vec<u8> {
        self.rules.slots().iter().map(|cell| self.numbers[cell.index()]).collect()
    }

    /// The rules that this grid is meant to obey.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// What stands in a cell.
    ///
    /// # Panics
    /// If the cell comes from other rules and lies outside this grid.
    pub fn get(&self, cell: Cell) -> Option<Value> {
        Value::new(self.numbers[cell.index()].into())
    }

    /// How many cells are filled.
    pub fn clues(&self) -> usize {
        self.numbers.iter().filter(|&&number| number != 0).count()
    }

    /// Whether the grid is full, obeys its rules and keeps every clue of `puzzle`.
    pub fn solves(&self, puzzle: &Grid) -> bool {
        self.rules == puzzle.rules
            && self.is_full()
            && puzzle.filled().all(|clue| self.has(clue))
            && self.first_clash().is_none()
    }

    /// One number for each cell, which is what the solvers work on.
    pub(crate) fn cell_numbers(&self) -> &[u8] {
        &self.numbers
    }

    pub(crate) fn from_cell_numbers(rules: Rules, numbers: &[u8]) -> Self {
        debug_assert_eq!(numbers.len(), rules.cell_count());
        Self { rules, numbers: numbers.into() }
    }

    pub(crate) fn from_clues(rules: Rules, clues: impl IntoIterator<Item = Candidate>) -> Self {
        let mut grid = Self::empty(rules);
        clues.into_iter().for_each(|clue| grid.place(clue));
        grid
    }

    pub(crate) fn set(&mut self, cell: Cell, value: Option<Value>) {
        self.numbers[cell.index()] = value.map_or(0, |value| value.number() as u8);
    }

    pub(crate) fn place(&mut self, candidate: Candidate) {
        self.set(candidate.cell, Some(candidate.value));
    }

    pub(crate) fn has(&self, candidate: Candidate) -> bool {
        self.get(candidate.cell) == Some(candidate.value)
    }

    pub(crate) fn is_full(&self) -> bool {
        !self.numbers.contains(&0)
    }

    pub(crate) fn clue_at(&self, cell: Cell) -> Option<Candidate> {
        self.get(cell).map(|value| cell.with(value))
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = Candidate> + '_ {
        self.rules.cells().filter_map(|cell| self.clue_at(cell))
    }

    pub(crate) fn empty_cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.rules.cells().filter(|cell| self.numbers[cell.index()] == 0)
    }

    /// The values that clash with no other filled cell.
    pub(crate) fn allowed(&self, cell: Cell) -> ValueSet {
        let seen: ValueSet = self.rules.peers(cell).iter().filter_map(|&peer| self.get(peer)).collect();
        self.rules.links(cell).iter().fold(self.rules.values() - seen, |allowed, link| {
            self.get(link.other).map_or(allowed, |value| allowed - link.relation.forbids(value))
        })
    }
}
