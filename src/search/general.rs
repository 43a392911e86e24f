//! The solver for every plain rule set and size: candidates by cell and by house, undone from a trail.

use rand::RngExt;

use super::{Query, Visit};
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Bits, Candidate, Cell, Grid, HouseId, Rulebook, Rules, Value, ValueSet};
use crate::random::Random;

const WORK_PER_ELIMINATION: Work = 25;

/// A cell or a house has run out of candidates.
struct Contradiction;

type Deduction = Result<(), Contradiction>;

pub(super) enum Dive {
    Solved(Grid),
    Impossible,
    GaveUp,
}

/// `places` always mirrors `values`, also in the middle of a contradiction, so that the trail can undo anything.
pub(crate) struct General {
    rules: &'static Rulebook,
    values: Vec<ValueSet>,
    /// For each house and value, the places in the house where it can go, as bits.
    places: Vec<u64>,
    numbers: Vec<u8>,
    /// Values that a cell lost, in order.
    trail: Vec<(Cell, ValueSet)>,
    /// Cells that were filled, in order.
    filled: Vec<Cell>,
    /// Singles that have been found but not yet placed.
    pending: Vec<Candidate>,
    /// Whether only hidden singles count, as for an easy puzzle.
    hidden_singles_only: bool,
    /// How often each house has led to a contradiction; guesses go where the trouble is.
    trouble: Vec<u32>,
    /// Each open guess, with the lengths of `trail` and `filled` before it.
    guesses: Vec<(Candidate, usize, usize)>,
    eliminations: Work,
}

impl General {
    pub(crate) fn new(rules: Rules) -> Self {
        let rules = rules.rulebook();
        let (cells, houses, size) = (rules.cell_count(), rules.houses().len(), rules.size());
        Self {
            rules,
            values: vec![ValueSet::EMPTY; cells],
            places: vec![0; houses * size],
            numbers: vec![0; cells],
            trail: Vec::with_capacity(cells * size),
            filled: Vec::with_capacity(cells),
            pending: Vec::with_capacity(cells + houses * size),
            hidden_singles_only: false,
            trouble: vec![0; houses],
            guesses: Vec::with_capacity(cells),
            eliminations: 0,
        }
    }

    /// The puzzle with its singles filled in, until there are no more or `enough` says so. It must have a solution.
    pub(crate) fn fill_singles(
        &mut self,
        puzzle: &Grid,
        hidden_only: bool,
        enough: impl Fn(&[u8]) -> bool,
    ) -> Grid {
        self.hidden_singles_only = hidden_only;
        let mut going = self.load(puzzle).is_ok();
        while going && !enough(&self.numbers) {
            going = self
                .pending
                .pop()
                .is_some_and(|single| self.place(single).is_ok());
        }
        self.hidden_singles_only = false;
        self.grid()
    }

    pub(super) fn each_solution(
        &mut self,
        mut query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        let mut count: u64 = 0;
        self.trouble.fill(1);
        let mut state = self.load(query.puzzle);
        if let Some(denied) = query.denied {
            state = state.and_then(|()| self.remove(denied.cell, ValueSet::only(denied.value)));
        }
        loop {
            if self.settle(state, meter)?.is_ok() {
                if let Some(guess) = self.choose(query.random.as_deref_mut()) {
                    count += 1;
                    state = self.guess(guess);
                    continue;
                }
                if visit(&self.numbers).is_break() {
                    return Ok(count);
                }
            }
            let Some(other_side) = self.backtrack() else {
                return Ok(count);
            };
            state = other_side;
        }
    }

    /// Follows `choose` from `puzzle`, and gives up after so many contradictions.
    pub(super) fn dive(
        &mut self,
        puzzle: &Grid,
        contradictions: usize,
        meter: &mut Meter,
        mut choose: impl FnMut(&Self, &mut Meter) -> Result<Option<Candidate>, Stopped>,
    ) -> Result<Dive, Stopped> {
        let mut state = self.load(puzzle);
        for _ in 0..contradictions {
            while self.settle(state, meter)?.is_ok() {
                let Some(guess) = choose(self, meter)? else {
                    return Ok(Dive::Solved(self.grid()));
                };
                state = self.guess(guess);
            }
            let Some(other_side) = self.backtrack() else {
                return Ok(Dive::Impossible);
            };
            state = other_side;
        }
        Ok(Dive::GaveUp)
    }

    pub(super) fn grid(&self) -> Grid {
        Grid::from_cell_numbers(**self.rules, &self.numbers)
    }

    /// The open candidates, by cell and by house.
    pub(super) fn candidates(&self) -> (&[ValueSet], &[u64]) {
        (&self.values, &self.places)
    }

    fn settle(&mut self, state: Deduction, meter: &mut Meter) -> Result<Deduction, Stopped> {
        let state = state.and_then(|()| self.place_pending());
        meter.spend(
            std::mem::take(&mut self.eliminations) * WORK_PER_ELIMINATION
                + 2 * self.values.len() as Work,
        )?;
        Ok(state)
    }

    fn guess(&mut self, guess: Candidate) -> Deduction {
        self.guesses
            .push((guess, self.trail.len(), self.filled.len()));
        self.place(guess)
    }

    /// Takes back the last guess and denies it, if there is one.
    fn backtrack(&mut self) -> Option<Deduction> {
        let (guess, trail, filled) = self.guesses.pop()?;
        self.undo_to(trail, filled);
        Some(self.remove(guess.cell, ValueSet::only(guess.value)))
    }

    /// Builds the tables straight from the clues, which is far cheaper than placing them one by one.
    fn load(&mut self, puzzle: &Grid) -> Deduction {
        let (rules, size) = (self.rules, self.rules.size());
        self.numbers.copy_from_slice(puzzle.cell_numbers());
        self.values.fill(rules.values());
        self.places.fill(0);
        self.guesses.clear();
        self.trail.clear();
        self.filled.clear();
        self.pending.clear();
        self.eliminations = 2 * self.values.len() as Work;
        for house in rules.houses() {
            let clues = house.cells.iter().filter_map(|&cell| puzzle.get(cell));
            let taken: ValueSet = clues.clone().collect();
            if taken.len() < clues.count() {
                return Err(Contradiction);
            }
            house
                .cells
                .iter()
                .for_each(|cell| self.values[cell.index()] = self.values[cell.index()] - taken);
        }
        for cell in rules.cells() {
            let open = puzzle
                .get(cell)
                .map_or(self.values[cell.index()], ValueSet::only);
            let values = rules.links(cell).iter().fold(open, |open, link| {
                puzzle
                    .get(link.other)
                    .map_or(open, |value| open - link.back.forbids(value))
            });
            self.values[cell.index()] = values;
            for &(house, place) in rules.memberships(cell) {
                values
                    .iter()
                    .for_each(|value| self.places[house * size + value.index()] |= 1 << place);
            }
            self.inspect_cell(cell)?;
        }
        for house in 0..rules.houses().len() {
            (0..size).try_for_each(|value| self.inspect_house(house, Value::from_index(value)))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn inspect_cell(&mut self, cell: Cell) -> Deduction {
        let values = self.values[cell.index()];
        if values.is_empty() {
            self.rules
                .memberships(cell)
                .iter()
                .for_each(|&(house, _)| self.blame(house));
            return Err(Contradiction);
        }
        if let Some(value) = values
            .single()
            .filter(|_| self.numbers[cell.index()] == 0 && !self.hidden_singles_only)
        {
            self.pending.push(cell.with(value));
        }
        Ok(())
    }

    #[inline(always)]
    fn inspect_house(&mut self, house: HouseId, value: Value) -> Deduction {
        let places = self.places[house * self.rules.size() + value.index()];
        if places & places.wrapping_sub(1) != 0 {
            return Ok(());
        }
        if places == 0 {
            self.blame(house);
            return Err(Contradiction);
        }
        let cell = self.rules.houses()[house].cells[places.trailing_zeros() as usize];
        if self.numbers[cell.index()] == 0 {
            self.pending.push(cell.with(value));
        }
        Ok(())
    }

    fn blame(&mut self, house: HouseId) {
        self.trouble[house] = self.trouble[house].saturating_add(1);
    }

    fn place_pending(&mut self) -> Deduction {
        while let Some(single) = self.pending.pop() {
            self.place(single)?;
        }
        Ok(())
    }

    fn place(&mut self, Candidate { cell, value }: Candidate) -> Deduction {
        if self.numbers[cell.index()] != 0 {
            return Ok(());
        }
        let (rules, only) = (self.rules, ValueSet::only(value));
        self.numbers[cell.index()] = value.number() as u8;
        self.filled.push(cell);
        self.remove(cell, rules.values() - only)?;
        for &(house, own) in rules.memberships(cell) {
            for place in Bits(self.places[house * rules.size() + value.index()] & !(1 << own)) {
                self.remove(rules.houses()[house].cells[place], only)?;
            }
        }
        rules
            .links(cell)
            .iter()
            .try_for_each(|link| self.remove(link.other, link.relation.forbids(value)))
    }

    fn remove(&mut self, cell: Cell, values: ValueSet) -> Deduction {
        let lost = self.values[cell.index()] & values;
        if lost.is_empty() {
            return Ok(());
        }
        self.trail.push((cell, lost));
        self.values[cell.index()] = self.values[cell.index()] - lost;
        let mut state = self.inspect_cell(cell);
        for value in lost.iter() {
            self.eliminations += 1;
            for &(house, place) in self.rules.memberships(cell) {
                self.places[house * self.rules.size() + value.index()] &= !(1 << place);
                state = state.and_then(|()| self.inspect_house(house, value));
            }
        }
        state
    }

    fn undo_to(&mut self, trail: usize, filled: usize) {
        self.pending.clear();
        self.filled
            .drain(filled..)
            .for_each(|cell| self.numbers[cell.index()] = 0);
        for (cell, lost) in self.trail.drain(trail..) {
            self.values[cell.index()] = self.values[cell.index()] | lost;
            for &(house, place) in self.rules.memberships(cell) {
                lost.iter().for_each(|value| {
                    self.places[house * self.rules.size() + value.index()] |= 1 << place
                });
            }
        }
    }

    /// The open cell with the fewest values for its trouble, and the value that has the fewest other places.
    fn choose(&self, random: Option<&mut Random>) -> Option<Candidate> {
        let rules = self.rules;
        let mut best: Option<(Cell, u64, u64)> = None;
        for cell in rules.cells().filter(|cell| self.numbers[cell.index()] == 0) {
            let options = self.values[cell.index()].len() as u64;
            let trouble: u64 = rules
                .memberships(cell)
                .iter()
                .map(|&(house, _)| u64::from(self.trouble[house]))
                .sum();
            if best.is_none_or(|(_, fewest, most)| options * most < fewest * trouble) {
                best = Some((cell, options, trouble));
            }
        }
        let (cell, options, _) = best?;
        let mut values = self.values[cell.index()].iter();
        let rivals = |value: &Value| -> u32 {
            rules
                .memberships(cell)
                .iter()
                .map(|&(house, _)| self.places[house * rules.size() + value.index()].count_ones())
                .product()
        };
        match random {
            Some(random) => values.nth(random.random_range(0..options as u32) as usize),
            None => values.min_by_key(rivals),
        }
        .map(|value| cell.with(value))
    }
}
