//! The candidates of the general solver, by cell and by house, with a trail to undo any change.

use crate::limit::Work;
use crate::puzzle::{Bits, Candidate, Cell, Grid, HouseId, Membership, Rulebook, Value, ValueSet};
use crate::search::contradiction::{Contradiction, Propagation};

const WORK_PER_ELIMINATION: Work = 25;
/// Choosing a guess looks at every cell.
const WORK_PER_CELL: Work = 2;
/// Loading a puzzle costs as much as this many eliminations for each cell.
const LOAD_ELIMINATIONS_PER_CELL: Work = 2;

/// Which singles to look for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Singles {
    /// Only hidden singles, which are all that an easy puzzle needs.
    Hidden,
    HiddenAndNaked,
}

/// `places` always mirrors `values`, even in the middle of a contradiction, so that the trail can
/// undo anything.
pub(in crate::search) struct State {
    rules: &'static Rulebook,
    /// For each cell, its candidates.
    values: Vec<ValueSet>,
    /// For each house and value, the places in the house where the value can go, as a bit set.
    places: Vec<u64>,
    /// For each cell, the number that is placed in it, or 0.
    numbers: Vec<u8>,
    /// Every removal of candidates, in order.
    trail: Vec<Removal>,
    /// The cells that were filled, in order.
    filled: Vec<Cell>,
    singles_wanted: Singles,
    /// The singles that have been found but not yet placed.
    pending_singles: Vec<Candidate>,
    /// For each house, a weight that grows with each contradiction in it.
    conflict_weights: Vec<u32>,
    /// The eliminations since the last call of `take_work`.
    eliminations: Work,
}

struct Removal {
    cell: Cell,
    values: ValueSet,
}

/// A state to go back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    trail_length: usize,
    filled_length: usize,
}

impl State {
    pub(super) fn new(rules: &'static Rulebook) -> Self {
        let cell_count = rules.cell_count();
        let house_count = rules.houses().len();
        let size = rules.size();
        Self {
            rules,
            values: vec![ValueSet::EMPTY; cell_count],
            places: vec![0; house_count * size],
            numbers: vec![0; cell_count],
            trail: Vec::with_capacity(cell_count * size),
            filled: Vec::with_capacity(cell_count),
            singles_wanted: Singles::HiddenAndNaked,
            pending_singles: Vec::with_capacity(cell_count + house_count * size),
            conflict_weights: vec![0; house_count],
            eliminations: 0,
        }
    }

    #[inline]
    pub(in crate::search) fn values(&self) -> &[ValueSet] {
        &self.values
    }

    #[inline]
    pub(in crate::search) fn places(&self) -> &[u64] {
        &self.places
    }

    #[inline]
    pub(super) fn numbers(&self) -> &[u8] {
        &self.numbers
    }

    pub(in crate::search) fn grid(&self) -> Grid {
        Grid::from_cell_numbers(**self.rules, &self.numbers)
    }

    #[inline]
    pub(super) fn empty_cells(&self) -> impl Iterator<Item = Cell> {
        self.rules.cells().filter(|&cell| self.is_empty(cell))
    }

    #[inline(always)]
    fn is_empty(&self, cell: Cell) -> bool {
        self.numbers[cell.index()] == 0
    }

    /// The number of places for the candidate's value in each house of its cell, all multiplied
    /// together.
    #[inline]
    pub(super) fn product_of_places(&self, Candidate { cell, value }: Candidate) -> u32 {
        let mut product: u32 = 1;
        for house in self.rules.house_ids_of(cell) {
            product *= self.places[places_index(self.rules, house, value)].count_ones();
        }
        product
    }

    /// The total conflict weight of the cell's houses.
    #[inline]
    pub(super) fn conflict_weight(&self, cell: Cell) -> u64 {
        let mut total: u64 = 0;
        for house in self.rules.house_ids_of(cell) {
            total += u64::from(self.conflict_weights[house]);
        }
        total
    }

    pub(super) fn reset_conflict_weights(&mut self) {
        self.conflict_weights.fill(1);
    }

    fn note_conflict(&mut self, house: HouseId) {
        self.conflict_weights[house] = self.conflict_weights[house].saturating_add(1);
    }

    /// Returns the cost of one node of the search: the eliminations since the last call, and the
    /// choice of a guess.
    #[inline]
    pub(super) fn take_work(&mut self) -> Work {
        let eliminations = std::mem::take(&mut self.eliminations);
        eliminations * WORK_PER_ELIMINATION + self.values.len() as Work * WORK_PER_CELL
    }

    /// Starts on a new puzzle. Building the tables straight from the clues is far cheaper than
    /// placing each clue.
    pub(super) fn load(&mut self, puzzle: &Grid, singles_wanted: Singles) -> Propagation {
        let rules = self.rules;
        self.singles_wanted = singles_wanted;
        self.numbers.copy_from_slice(puzzle.cell_numbers());
        self.values.fill(rules.values());
        self.places.fill(0);
        self.trail.clear();
        self.filled.clear();
        self.pending_singles.clear();
        self.eliminations = LOAD_ELIMINATIONS_PER_CELL * self.values.len() as Work;

        for house in rules.houses() {
            self.load_house(puzzle, &house.cells)?;
        }
        for cell in rules.cells() {
            self.load_cell(puzzle, cell)?;
        }
        for house in 0..rules.houses().len() {
            for value in (0..rules.size()).map(Value::from_index) {
                self.check_house(house, value)?;
            }
        }
        Ok(())
    }

    /// Takes the values of a house's clues out of all its cells.
    fn load_house(&mut self, puzzle: &Grid, cells: &[Cell]) -> Propagation {
        let mut taken = ValueSet::EMPTY;
        for &cell in cells {
            if let Some(clue) = puzzle.get(cell) {
                if taken.contains(clue) {
                    return Err(Contradiction);
                }
                taken.insert(clue);
            }
        }
        for cell in cells {
            self.values[cell.index()] = self.values[cell.index()] - taken;
        }
        Ok(())
    }

    /// Applies the cell's own clue and the clues in related cells, and enters what is left in
    /// `places`.
    fn load_cell(&mut self, puzzle: &Grid, cell: Cell) -> Propagation {
        let mut values = match puzzle.get(cell) {
            Some(clue) => ValueSet::only(clue),
            None => self.values[cell.index()],
        };
        for link in self.rules.links(cell) {
            if let Some(clue) = puzzle.get(link.other) {
                values = values - link.reverse_table.forbids(clue);
            }
        }
        self.values[cell.index()] = values;
        add_places(&mut self.places, self.rules, cell, values);
        self.check_cell(cell)
    }

    /// Fails if the cell has no candidate, and notes a naked single if it has one.
    #[inline(always)]
    fn check_cell(&mut self, cell: Cell) -> Propagation {
        let values = self.values[cell.index()];
        if values.is_empty() {
            for house in self.rules.house_ids_of(cell) {
                self.note_conflict(house);
            }
            return Err(Contradiction);
        }
        if let Some(value) = values.single()
            && self.is_empty(cell)
            && self.singles_wanted == Singles::HiddenAndNaked
        {
            self.pending_singles.push(cell.with(value));
        }
        Ok(())
    }

    /// Fails if the value has no place in the house, and notes a hidden single if it has one.
    #[inline(always)]
    fn check_house(&mut self, house: HouseId, value: Value) -> Propagation {
        let places = self.places[places_index(self.rules, house, value)];
        let has_several_places = places & places.wrapping_sub(1) != 0;
        if has_several_places {
            return Ok(());
        }
        if places == 0 {
            self.note_conflict(house);
            return Err(Contradiction);
        }
        let cell = self.rules.houses()[house].cells[places.trailing_zeros() as usize];
        if self.is_empty(cell) {
            self.pending_singles.push(cell.with(value));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn take_single(&mut self) -> Option<Candidate> {
        self.pending_singles.pop()
    }

    /// Places the pending singles and all that follow from them.
    pub(super) fn place_singles(&mut self) -> Propagation {
        while let Some(single) = self.take_single() {
            self.place(single)?;
        }
        Ok(())
    }

    /// Fills a cell, unless it is filled already, and removes the candidates that clash with it.
    pub(super) fn place(&mut self, Candidate { cell, value }: Candidate) -> Propagation {
        if !self.is_empty(cell) {
            return Ok(());
        }
        let rules = self.rules;
        let placed = ValueSet::only(value);
        self.numbers[cell.index()] = value.number() as u8;
        self.filled.push(cell);

        self.remove(cell, rules.values() - placed)?;
        for &Membership {
            house,
            place: own_place,
        } in rules.memberships(cell)
        {
            let other_places = self.places[places_index(rules, house, value)] & !(1 << own_place);
            for place in Bits(other_places) {
                self.remove(rules.houses()[house].cells[place], placed)?;
            }
        }
        for link in rules.links(cell) {
            self.remove(link.other, link.table.forbids(value))?;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn eliminate(&mut self, candidate: Candidate) -> Propagation {
        self.remove(candidate.cell, ValueSet::only(candidate.value))
    }

    fn remove(&mut self, cell: Cell, values: ValueSet) -> Propagation {
        let lost = self.values[cell.index()] & values;
        if lost.is_empty() {
            return Ok(());
        }
        self.trail.push(Removal { cell, values: lost });
        self.values[cell.index()] = self.values[cell.index()] - lost;

        // A contradiction ends the checks but not the loop, because `places` has to mirror
        // `values`.
        let mut outcome = self.check_cell(cell);
        for value in lost.iter() {
            self.eliminations += 1;
            for &Membership { house, place } in self.rules.memberships(cell) {
                self.places[places_index(self.rules, house, value)] &= !(1 << place);
                if outcome.is_ok() {
                    outcome = self.check_house(house, value);
                }
            }
        }
        outcome
    }

    #[inline]
    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            trail_length: self.trail.len(),
            filled_length: self.filled.len(),
        }
    }

    pub(super) fn undo_to(&mut self, checkpoint: Checkpoint) {
        self.pending_singles.clear();
        for cell in self.filled.drain(checkpoint.filled_length..) {
            self.numbers[cell.index()] = 0;
        }
        for Removal { cell, values } in self.trail.drain(checkpoint.trail_length..) {
            self.values[cell.index()] = self.values[cell.index()] | values;
            add_places(&mut self.places, self.rules, cell, values);
        }
    }
}

#[inline(always)]
fn places_index(rules: &Rulebook, house: HouseId, value: Value) -> usize {
    house * rules.size() + value.index()
}

/// Enters `cell` as a place for each of `values` in each of its houses.
#[inline(always)]
fn add_places(places: &mut [u64], rules: &Rulebook, cell: Cell, values: ValueSet) {
    for &Membership { house, place } in rules.memberships(cell) {
        for value in values.iter() {
            places[places_index(rules, house, value)] |= 1 << place;
        }
    }
}
