//! Belief propagation: an estimate of how likely each candidate is, among all the solutions.
//!
//! There are three kinds of constraint: a cell has one value, a house has each value once, and two
//! related cells obey their relation. Each constraint gives each of its candidates a *factor*,
//! which it works out from what all the other constraints say. A candidate's *odds* are the product
//! of its factors. A *sweep* updates every factor once. The estimate is rough, but on a large grid
//! it guesses far better than any count of candidates.

use crate::limit::Work;
use crate::puzzle::{Bits, Candidate, Cell, Relation, Rules, Value, ValueSet};

const WORK_PER_UPDATE: Work = 8;

/// At 1 the factors would be exact if the constraints formed a tree. Rows and boxes overlap, so
/// evidence counts twice and has to be toned down.
const CONFIDENCE: f32 = 0.8;

// An update divides the odds by the old factor, so no factor may be 0 or infinite.
const LEAST_FACTOR: f32 = 1e-6;
const GREATEST_FACTOR: f32 = 1e6;
const LEAST_RELATION_FACTOR: f32 = 1e-3;

pub(super) struct Beliefs {
    rules: Rules,
    /// Indexed by cell, then value.
    odds: Vec<f32>,
    /// Indexed by cell, then value.
    cell_factors: Vec<f32>,
    /// Indexed by house, then value, then place in the house.
    house_factors: Vec<f32>,
    /// Indexed by relation, then which of its two cells, then value.
    relation_factors: Vec<f32>,
}

/// One of the two cells of a relation.
#[derive(Clone, Copy)]
struct RelationEnd {
    cell: Cell,
    values: ValueSet,
    /// Where the factors for this cell's values start in `relation_factors`.
    first_factor: usize,
}

/// The chance of each value of a cell, as a share of `total`.
struct Chances {
    by_value: [f32; u64::BITS as usize],
    total: f32,
}

impl Beliefs {
    pub(super) fn new(rules: Rules) -> Self {
        let size = rules.size();
        let rulebook = rules.rulebook();
        Self {
            rules,
            odds: vec![1.0; rules.cell_count() * size],
            cell_factors: vec![1.0; rules.cell_count() * size],
            house_factors: vec![1.0; rulebook.houses().len() * size * size],
            relation_factors: vec![1.0; rulebook.relations().len() * 2 * size],
        }
    }

    #[inline]
    pub(super) fn odds(&self, Candidate { cell, value }: Candidate) -> f32 {
        self.odds[cell.index() * self.rules.size() + value.index()]
    }

    /// Updates every factor once, and returns what that cost.
    ///
    /// `values` holds each cell's candidates. `places` holds, for each house and value, a bit set
    /// of places.
    pub(super) fn sweep(&mut self, values: &[ValueSet], places: &[u64]) -> Work {
        let mut updates = self.update_houses(places);
        updates += self.update_relations(values);
        updates += self.update_cells(values);
        // A look at a value in a house costs as much as an update.
        WORK_PER_UPDATE * (places.len() + updates) as Work
    }

    /// Returns the number of factors that it updated.
    fn update_houses(&mut self, places: &[u64]) -> usize {
        let size = self.rules.size();
        let houses = self.rules.rulebook().houses();
        let mut updates: usize = 0;
        for (index, &open_places) in places.iter().enumerate() {
            if open_places.count_ones() < 2 {
                continue;
            }
            let cells = &houses[index / size].cells;
            let value = index % size;
            let factors = &mut self.house_factors[index * size..][..size];
            let odds_index = |place: usize| cells[place].index() * size + value;
            update_exactly_one(open_places, factors, &mut self.odds, odds_index);
            updates += open_places.count_ones() as usize;
        }
        updates
    }

    /// Returns the number of factors that it updated.
    fn update_cells(&mut self, values: &[ValueSet]) -> usize {
        let size = self.rules.size();
        let mut updates: usize = 0;
        for (cell, open_values) in values.iter().enumerate() {
            if open_values.len() < 2 {
                continue;
            }
            let factors = &mut self.cell_factors[cell * size..][..size];
            let odds_index = |value: usize| cell * size + value;
            update_exactly_one(open_values.bits(), factors, &mut self.odds, odds_index);
            updates += open_values.len();
        }
        updates
    }

    /// Returns the number of factors that it updated.
    fn update_relations(&mut self, values: &[ValueSet]) -> usize {
        let size = self.rules.size();
        let relations = self.rules.rulebook().relations();
        let mut updates: usize = 0;
        for (index, relation) in relations.iter().enumerate() {
            let [cell_a, cell_b] = relation.cells;
            let a = RelationEnd {
                cell: cell_a,
                values: values[cell_a.index()],
                first_factor: 2 * index * size,
            };
            let b = RelationEnd {
                cell: cell_b,
                values: values[cell_b.index()],
                first_factor: a.first_factor + size,
            };
            if a.values.len() < 2 || b.values.len() < 2 {
                continue;
            }
            let chances_of_a = self.chances_without_relation(a);
            let chances_of_b = self.chances_without_relation(b);
            // One table serves both ends, because the relations of a plain rule set are symmetric.
            self.update_relation_end(relation, a, &chances_of_b);
            self.update_relation_end(relation, b, &chances_of_a);
            updates += a.values.len() + b.values.len();
        }
        updates
    }

    /// The chances of a cell's values according to its houses and its other relations.
    #[inline]
    fn chances_without_relation(&self, end: RelationEnd) -> Chances {
        let mut chances = Chances {
            by_value: [0.0; _],
            total: 0.0,
        };
        for value in Bits(end.values.bits()) {
            let index = end.cell.index() * self.rules.size() + value;
            let relation_factor = self.relation_factors[end.first_factor + value];
            let chance = self.odds[index] / (self.cell_factors[index] * relation_factor);
            chances.by_value[value] = chance;
            chances.total += chance;
        }
        chances
    }

    /// Sets the factor of each value to the chance that the other cell holds nothing that the value
    /// forbids.
    #[inline]
    fn update_relation_end(&mut self, relation: &Relation, end: RelationEnd, other: &Chances) {
        for value in Bits(end.values.bits()) {
            let forbidden = relation.table.forbids(Value::from_index(value));
            let clashing: f32 = Bits(forbidden.bits())
                .map(|other_value| other.by_value[other_value])
                .sum();
            let new_factor = (1.0 - clashing / other.total).max(LEAST_RELATION_FACTOR);
            let factor = &mut self.relation_factors[end.first_factor + value];
            self.odds[end.cell.index() * self.rules.size() + value] *= new_factor / *factor;
            *factor = new_factor;
        }
    }
}

/// Updates the factors of a constraint under which exactly one of `members`, a bit set, holds. The
/// likelier the other members are together, the smaller a member's factor.
#[inline]
fn update_exactly_one(
    members: u64,
    factors: &mut [f32],
    odds: &mut [f32],
    odds_index: impl Fn(usize) -> usize,
) {
    // With the old factors taken out, the odds are what the other constraints say.
    let mut total: f32 = 0.0;
    for member in Bits(members) {
        odds[odds_index(member)] /= factors[member];
        total += odds[odds_index(member)];
    }
    for member in Bits(members) {
        let others = total - CONFIDENCE * odds[odds_index(member)];
        factors[member] = others.recip().clamp(LEAST_FACTOR, GREATEST_FACTOR);
        odds[odds_index(member)] *= factors[member];
    }
}
