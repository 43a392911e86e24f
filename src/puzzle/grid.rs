//! A board and what stands in its cells. A grid may break its rules, but never has the wrong shape.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{Candidate, Cell, Feature, Rulebook, Rules, Value, ValueSet};

/// The number that stands for an empty cell.
const EMPTY: u8 = 0;

/// Why a list of numbers is not a grid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GridError(String);

/// A puzzle or a solution: a rule set, any cages, regions or lines of its own, and what stands in
/// its cells.
#[derive(Clone, Debug)]
pub struct Grid {
    rules: Rules,
    /// The rulebook of a puzzle with rules or a title of its own. Grids that are made from this one
    /// share it.
    own_rulebook: Option<Arc<Rulebook>>,
    /// One number for each cell.
    numbers: Box<[u8]>,
}

/// Grids are equal if their rules and values are. The setter's title and text do not count.
impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        self.numbers == other.numbers && self.has_the_rules_of(other)
    }
}

impl Eq for Grid {}

impl Hash for Grid {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.rules, &self.numbers, self.own_features()).hash(state);
    }
}

impl Grid {
    /// A grid without clues.
    pub fn empty(rules: Rules) -> Self {
        Self {
            rules,
            own_rulebook: None,
            numbers: vec![EMPTY; rules.cell_count()].into(),
        }
    }

    /// A grid from numbers in reading order, grid after grid, with 0 for empty.
    ///
    /// A clue in a box that two grids share may be written in either or in both.
    pub fn from_numbers(rules: Rules, numbers: &[u8]) -> Result<Self, GridError> {
        check_count_and_range(rules, numbers)?;
        if rules.slots().len() == rules.cell_count() {
            return Ok(Self::from_cell_numbers(rules, numbers));
        }
        let mut grid = Self::empty(rules);
        for (&cell, &number) in rules.slots().iter().zip(numbers) {
            if number == EMPTY {
                continue;
            }
            let earlier = grid.numbers[cell.index()];
            if earlier != EMPTY && earlier != number {
                let name = rules.name_of(cell);
                return Err(GridError(format!(
                    "the shared cell {name} is {earlier} in one grid and {number} in the other"
                )));
            }
            grid.numbers[cell.index()] = number;
        }
        Ok(grid)
    }

    /// The numbers in reading order, grid after grid, with 0 for empty. A shared box appears in
    /// both grids.
    ///
    /// The numbers leave out the puzzle's own rules, such as the cages of a killer or the regions
    /// of a jigsaw, so [`Grid::from_numbers`] does not give such a puzzle back. [`Grid::own_rules`]
    /// lists those rules, and `to_string` writes the whole puzzle as a line that `parse` reads.
    pub fn to_numbers(&self) -> Vec<u8> {
        let slots = self.rules.slots().iter();
        slots.map(|cell| self.numbers[cell.index()]).collect()
    }

    /// The rules that this grid is meant to obey.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// What stands in a cell.
    ///
    /// # Panics
    /// If the cell comes from other rules and lies outside this grid.
    #[inline]
    pub fn get(&self, cell: Cell) -> Option<Value> {
        Value::new(self.numbers[cell.index()].into())
    }

    /// How many cells are filled.
    pub fn clues(&self) -> usize {
        self.numbers
            .iter()
            .filter(|&&number| number != EMPTY)
            .count()
    }

    /// Whether the grid is full, obeys its rules and keeps every clue of `puzzle`.
    pub fn solves(&self, puzzle: &Grid) -> bool {
        self.has_the_rules_of(puzzle)
            && self.is_full()
            && puzzle.filled().all(|clue| self.has(clue))
            && self.first_clash().is_none()
    }

    #[inline]
    pub(crate) fn rulebook(&self) -> &Rulebook {
        match &self.own_rulebook {
            Some(rulebook) => rulebook,
            None => self.rules.rulebook(),
        }
    }

    /// The features that this puzzle adds to its rule set.
    pub(crate) fn own_features(&self) -> &[Feature] {
        match &self.own_rulebook {
            Some(rulebook) => rulebook.own_features(),
            None => &[],
        }
    }

    pub(crate) fn has_own_rules(&self) -> bool {
        !self.own_features().is_empty()
    }

    pub(crate) fn has_the_rules_of(&self, other: &Self) -> bool {
        let ours = self.own_features();
        let theirs = other.own_features();
        // Grids usually share their features, which makes comparing them needless.
        self.rules == other.rules && (std::ptr::eq(ours, theirs) || ours == theirs)
    }

    /// The same values under a rulebook that has the same cells.
    pub(super) fn with_rulebook(&self, rulebook: Rulebook) -> Self {
        debug_assert_eq!(rulebook.cell_count(), self.numbers.len());
        Self {
            rules: *rulebook,
            own_rulebook: Some(Arc::new(rulebook)),
            numbers: self.numbers.clone(),
        }
    }

    /// Other values under the same rules, with one number for each cell.
    pub(crate) fn with_numbers(&self, numbers: &[u8]) -> Self {
        debug_assert_eq!(numbers.len(), self.numbers.len());
        Self {
            rules: self.rules,
            own_rulebook: self.own_rulebook.clone(),
            numbers: numbers.into(),
        }
    }

    /// Other clues under the same rules.
    pub(crate) fn with_clues(&self, clues: impl IntoIterator<Item = Candidate>) -> Self {
        let mut grid = self.without_clues();
        for clue in clues {
            grid.place(clue);
        }
        grid
    }

    pub(crate) fn without_clues(&self) -> Self {
        Self {
            own_rulebook: self.own_rulebook.clone(),
            ..Self::empty(self.rules)
        }
    }

    /// One number for each cell, with 0 for empty. The solvers work on these.
    #[inline]
    pub(crate) fn cell_numbers(&self) -> &[u8] {
        &self.numbers
    }

    pub(crate) fn from_cell_numbers(rules: Rules, numbers: &[u8]) -> Self {
        assert_eq!(numbers.len(), rules.cell_count());
        Self {
            rules,
            own_rulebook: None,
            numbers: numbers.into(),
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, cell: Cell, value: Option<Value>) {
        self.numbers[cell.index()] = value.map_or(EMPTY, |value| value.number() as u8);
    }

    #[inline]
    pub(crate) fn place(&mut self, candidate: Candidate) {
        self.set(candidate.cell, Some(candidate.value));
    }

    /// Whether the candidate's cell holds its value.
    #[inline]
    pub(crate) fn has(&self, candidate: Candidate) -> bool {
        self.get(candidate.cell) == Some(candidate.value)
    }

    pub(crate) fn is_full(&self) -> bool {
        !self.numbers.contains(&EMPTY)
    }

    #[inline]
    pub(crate) fn clue_at(&self, cell: Cell) -> Option<Candidate> {
        self.get(cell).map(|value| cell.with(value))
    }

    /// Each filled cell with its value, in reading order.
    pub(crate) fn filled(&self) -> impl Iterator<Item = Candidate> + '_ {
        self.rules.cells().filter_map(|cell| self.clue_at(cell))
    }

    pub(crate) fn empty_cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.rules
            .cells()
            .filter(|cell| self.numbers[cell.index()] == EMPTY)
    }

    /// The values of a cell that clash with no other filled cell. Sums are not considered.
    pub(crate) fn allowed(&self, cell: Cell) -> ValueSet {
        self.allowed_by(self.rulebook(), cell)
    }

    /// Like [`Self::allowed`], by another rulebook for the same cells.
    #[inline]
    pub(crate) fn allowed_by(&self, rules: &Rulebook, cell: Cell) -> ValueSet {
        let mut allowed = rules.domain(cell);
        for &peer in rules.peers(cell) {
            if let Some(value) = self.get(peer) {
                allowed.remove(value);
            }
        }
        for link in rules.links(cell) {
            if let Some(value) = self.get(link.other) {
                allowed = allowed - link.reverse_table.forbids(value);
            }
        }
        allowed
    }
}

fn check_count_and_range(rules: Rules, numbers: &[u8]) -> Result<(), GridError> {
    let slots = rules.slots();
    if numbers.len() != slots.len() {
        let message = format!("found {} cells, expected {}", numbers.len(), slots.len());
        return Err(GridError(message));
    }
    // The compiler vectorises a maximum, but not a search that stops early.
    let largest = numbers.iter().copied().fold(EMPTY, u8::max);
    let size = rules.size();
    if usize::from(largest) <= size {
        return Ok(());
    }
    for (&cell, &number) in slots.iter().zip(numbers) {
        if usize::from(number) > size {
            let name = rules.name_of(cell);
            let message = format!("{number} at {name} is too large: values go up to {size}");
            return Err(GridError(message));
        }
    }
    Ok(())
}
