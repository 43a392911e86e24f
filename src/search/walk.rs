//! Local search, for large puzzles with very few clues. It can find a solution but never prove that there is none.
//!
//! The grid always obeys the rules, but has holes. Each step meets one unmet need, a cell without a value or a house
//! without one of its values, and evicts whatever is in the way. A need weighs more each time that it is unmet, so
//! the holes are pushed to where there is room.

use rand::RngExt;

use super::General;
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Candidate, Cell, Grid, Rules, Value, ValueSet};
use crate::random::{self, Random};

/// A value that has just been placed is left alone for so many steps, or the walk would go round in circles.
const REST: u64 = 2;

/// Cells are needs `0..cells`; then come the values of each house.
type Need = usize;

/// Runs until it has a solution or the meter stops it. `None` only if singles alone show that there is none.
pub(crate) fn walk(puzzle: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
    let start = General::new(puzzle.rules()).fill_singles(puzzle, false, |_| false);
    if start.first_clash().is_some() {
        return Ok(None);
    }
    let mut walk = Walk::new(&start);
    while !walk.unmet.is_empty() {
        let Some(options) = walk.step() else {
            return Ok(None);
        };
        meter.spend(200 + 25 * options as Work)?;
    }
    Ok(Some(walk.grid))
}

struct Walk {
    rules: Rules,
    grid: Grid,
    /// For each need, the candidates that meet it and clash with no clue.
    options: Vec<Vec<Candidate>>,
    /// For each need, the cell that meets it now.
    holder: Vec<Option<Cell>>,
    weight: Vec<u64>,
    /// For each filled cell, the weight of all the needs that it meets.
    worth: Vec<u64>,
    unmet: Vec<Need>,
    place_in_unmet: Vec<usize>,
    last_moved: Vec<u64>,
    steps: u64,
    random: Random,
}

impl Walk {
    fn new(start: &Grid) -> Self {
        let rules = start.rules();
        let needs = rules.cell_count() + rules.rulebook().houses().len() * rules.size();
        let mut walk = Self {
            rules,
            grid: Grid::empty(rules),
            options: vec![Vec::new(); needs],
            holder: vec![None; needs],
            weight: vec![1; needs],
            worth: vec![0; rules.cell_count()],
            unmet: (0..needs).collect(),
            place_in_unmet: (0..needs).collect(),
            last_moved: vec![0; rules.cell_count()],
            steps: 0,
            random: random::stream(0, 0),
        };
        for cell in rules.cells() {
            let values = start
                .get(cell)
                .map_or_else(|| start.allowed(cell), ValueSet::only);
            for candidate in values.iter().map(|value| cell.with(value)) {
                needs_of(rules, candidate).for_each(|need| walk.options[need].push(candidate));
            }
        }
        start.filled().for_each(|clue| walk.place(clue));
        walk
    }

    /// Returns how many options it weighed, or `None` for a need that nothing can meet.
    fn step(&mut self) -> Option<usize> {
        self.steps += 1;
        let need = self.unmet[self.random.random_range(0..self.unmet.len() as u32) as usize];
        self.weight[need] += 1;
        let cost = |&candidate: &Candidate| {
            let mut cost: i64 = 0;
            let mut newest: u64 = 0;
            for need in needs_of(self.rules, candidate) {
                cost -= self.weight[need] as i64;
            }
            self.for_each_in_the_way(candidate, |cell| {
                cost += self.worth[cell.index()] as i64;
                newest = newest.max(self.last_moved[cell.index()]);
            });
            (newest + REST > self.steps, cost, newest)
        };
        let best = self.options[need].iter().copied().min_by_key(cost)?;
        let mut evicted: Vec<Cell> = Vec::new();
        self.for_each_in_the_way(best, |cell| evicted.push(cell));
        evicted.into_iter().for_each(|cell| self.evict(cell));
        self.place(best);
        Some(self.options[need].len())
    }

    #[inline]
    fn for_each_in_the_way(&self, candidate: Candidate, mut visit: impl FnMut(Cell)) {
        let mut seen: [Option<Cell>; 8] = [None; 8];
        for (index, need) in needs_of(self.rules, candidate).enumerate() {
            if let Some(cell) = self.holder[need].filter(|&cell| !seen.contains(&Some(cell))) {
                seen[index % 8] = Some(cell);
                visit(cell);
            }
        }
        for link in self.rules.rulebook().links(candidate.cell) {
            if self
                .grid
                .get(link.other)
                .is_some_and(|value| link.relation.forbids(candidate.value).contains(value))
            {
                visit(link.other);
            }
        }
    }

    fn place(&mut self, candidate: Candidate) {
        self.grid.place(candidate);
        self.last_moved[candidate.cell.index()] = self.steps;
        self.worth[candidate.cell.index()] = needs_of(self.rules, candidate)
            .map(|need| self.weight[need])
            .sum();
        for need in needs_of(self.rules, candidate) {
            self.holder[need] = Some(candidate.cell);
            let place = self.place_in_unmet[need];
            self.unmet.swap_remove(place);
            if let Some(&moved) = self.unmet.get(place) {
                self.place_in_unmet[moved] = place;
            }
        }
    }

    fn evict(&mut self, cell: Cell) {
        let Some(candidate) = self.grid.clue_at(cell) else {
            return;
        };
        self.grid.set(cell, None::<Value>);
        for need in needs_of(self.rules, candidate) {
            self.holder[need] = None;
            self.place_in_unmet[need] = self.unmet.len();
            self.unmet.push(need);
        }
    }
}

#[inline]
fn needs_of(rules: Rules, Candidate { cell, value }: Candidate) -> impl Iterator<Item = Need> {
    let of_houses = rules
        .rulebook()
        .memberships(cell)
        .iter()
        .map(move |&(house, _)| rules.cell_count() + house * rules.size() + value.index());
    std::iter::once(cell.index()).chain(of_houses)
}
