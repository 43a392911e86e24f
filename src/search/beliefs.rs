//! Belief propagation: how likely each candidate is, among all the solutions.
//!
//! Each rule (a cell has one value, a house has each value once, two related cells get along) sends each of its
//! candidates a factor, given what all the other rules say. A candidate's odds are the product of its factors. The
//! estimate is rough, but on a large grid it guesses far better than any count of candidates.

use crate::limit::Work;
use crate::puzzle::{Bits, Candidate, Cell, Rules, Value, ValueSet};

pub(super) struct Beliefs {
    rules: Rules,
    /// For each cell and value.
    odds: Vec<f32>,
    from_cells: Vec<f32>,
    /// For each house, value and place.
    from_houses: Vec<f32>,
    /// For each relation, each of its two cells, and each value.
    from_relations: Vec<f32>,
}

impl Beliefs {
    pub(super) fn new(rules: Rules) -> Self {
        let ones = |count: usize| vec![1.0; count * rules.size()];
        Self {
            rules,
            odds: ones(rules.cell_count()),
            from_cells: ones(rules.cell_count()),
            from_houses: ones(rules.rulebook().houses().len() * rules.size()),
            from_relations: ones(2 * rules.rulebook().relations().len()),
        }
    }

    pub(super) fn odds(&self, Candidate { cell, value }: Candidate) -> f32 {
        self.odds[cell.index() * self.rules.size() + value.index()]
    }

    /// Lets every rule speak once. `values` and `places` are the open candidates by cell and by house.
    pub(super) fn sweep(&mut self, values: &[ValueSet], places: &[u64]) -> Work {
        let (rules, size) = (self.rules, self.rules.size());
        let mut work: usize = places.len();
        for (index, &open) in places
            .iter()
            .enumerate()
            .filter(|(_, open)| open.count_ones() > 1)
        {
            let (cells, value) = (&rules.rulebook().houses()[index / size].cells, index % size);
            let factors = &mut self.from_houses[index * size..][..size];
            exactly_one(open, factors, &mut self.odds, |place| {
                cells[place].index() * size + value
            });
            work += open.count_ones() as usize;
        }
        for (index, &(ref relation, a, b)) in rules.rulebook().relations().iter().enumerate() {
            if values[a.index()].len() < 2 || values[b.index()].len() < 2 {
                continue;
            }
            let factors = &mut self.from_relations[2 * index * size..][..2 * size];
            let chances = [(a, 0), (b, size)].map(|(cell, offset): (Cell, usize)| {
                let mut chances: [f32; 64] = [0.0; 64];
                let mut total: f32 = 0.0;
                for value in Bits(values[cell.index()].bits()) {
                    let at = cell.index() * size + value;
                    chances[value] =
                        self.odds[at] / (self.from_cells[at] * factors[offset + value]);
                    total += chances[value];
                }
                (chances, total)
            });
            for (cell, offset, (theirs, total)) in [(a, 0, &chances[1]), (b, size, &chances[0])] {
                for value in Bits(values[cell.index()].bits()) {
                    let against: f32 = Bits(relation.forbids(Value::from_index(value)).bits())
                        .map(|other| theirs[other])
                        .sum();
                    let factor = (1.0 - against / total).max(1e-3);
                    self.odds[cell.index() * size + value] *= factor / factors[offset + value];
                    factors[offset + value] = factor;
                    work += 1;
                }
            }
        }
        for (cell, open) in values.iter().enumerate().filter(|(_, open)| open.len() > 1) {
            exactly_one(
                open.bits(),
                &mut self.from_cells[cell * size..][..size],
                &mut self.odds,
                |value| cell * size + value,
            );
            work += open.len();
        }
        8 * work as Work
    }
}

/// One of `members` holds, so each is as likely as the others together are not.
#[inline]
fn exactly_one(members: u64, factors: &mut [f32], odds: &mut [f32], at: impl Fn(usize) -> usize) {
    /// At 1 this is exact on a tree. Rows and boxes overlap, so evidence counts twice and has to be toned down.
    const CONFIDENCE: f32 = 0.8;
    let mut total: f32 = 0.0;
    for member in Bits(members) {
        odds[at(member)] /= factors[member];
        total += odds[at(member)];
    }
    for member in Bits(members) {
        factors[member] = (total - CONFIDENCE * odds[at(member)])
            .recip()
            .clamp(1e-6, 1e6);
        odds[at(member)] *= factors[member];
    }
}
