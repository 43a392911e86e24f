//! Clauses for a weighted sum, for the published encoding and for the embedded solver alike.

use std::collections::{BTreeMap, BTreeSet};

use super::formula::Literal;
use crate::puzzle::{Candidate, Cell, Sum, Value, ValueSet, combinations};

/// Clauses over the variables of some cells, with helper variables after `last_variable`.
pub(super) struct SumClauses<'a> {
    pub(super) values: &'a dyn Fn(Cell) -> ValueSet,
    pub(super) literal: &'a dyn Fn(Candidate) -> Literal,
    pub(super) last_variable: Literal,
    pub(super) clauses: Vec<Vec<Literal>>,
}

impl SumClauses<'_> {
    pub(super) fn add(&mut self, sum: &Sum) {
        if sum.is_cage {
            self.add_cage(sum)
        } else {
            self.add_running_totals(sum)
        }
    }

    /// The same, but a sum with just two undecided cells gets no helpers: each value of one calls for its partner.
    pub(super) fn add_briefly(&mut self, sum: &Sum) {
        let (values, literal) = (self.values, self.literal);
        let share = |weight: i32, value: Value| weight * value.number() as i32;
        let open: Vec<(Cell, i32)> = sum
            .terms
            .iter()
            .copied()
            .filter(|term| values(term.0).len() != 1)
            .collect();
        let [first, second] = open[..] else {
            return self.add(sum);
        };
        let decided = sum
            .terms
            .iter()
            .filter_map(|&(cell, weight)| Some(share(weight, values(cell).single()?)));
        let rest = sum.total - decided.sum::<i32>();
        for ((cell, weight), (other, other_weight)) in [(first, second), (second, first)] {
            for value in values(cell).iter() {
                let partner = values(other)
                    .iter()
                    .find(|&own| share(weight, value) + share(other_weight, own) == rest);
                self.implies_any(
                    literal(cell.with(value)),
                    partner.map(|partner| literal(other.with(partner))),
                );
            }
        }
    }

    fn helper(&mut self) -> Literal {
        self.last_variable += 1;
        self.last_variable
    }

    fn implies_any(&mut self, premise: Literal, options: impl IntoIterator<Item = Literal>) {
        self.clauses
            .push([-premise].into_iter().chain(options).collect());
    }

    /// A variable for each combination and one for "this value is in the cage", tied both ways to the cells.
    fn add_cage(&mut self, cage: &Sum) {
        let (values, literal) = (self.values, self.literal);
        let possible = cage
            .cells()
            .fold(ValueSet::EMPTY, |union, cell| union | values(cell));
        let mut sets = combinations(possible, cage.terms.len(), cage.total);
        sets.retain(|&set| cage.cells().all(|cell| !(values(cell) & set).is_empty()));
        let chosen: Vec<(ValueSet, Literal)> =
            sets.into_iter().map(|set| (set, self.helper())).collect();
        self.clauses
            .push(chosen.iter().map(|&(_, variable)| variable).collect());
        for value in possible.iter() {
            let is_inside = self.helper();
            let places = cage
                .cells()
                .filter(|&cell| values(cell).contains(value))
                .map(|cell| literal(cell.with(value)));
            places
                .clone()
                .for_each(|place| self.implies_any(place, [is_inside]));
            self.implies_any(is_inside, places);
            for &(set, variable) in &chosen {
                self.implies_any(
                    variable,
                    [if set.contains(value) {
                        is_inside
                    } else {
                        -is_inside
                    }],
                );
            }
            for (has_it, premise) in [(true, is_inside), (false, -is_inside)] {
                self.implies_any(
                    premise,
                    chosen
                        .iter()
                        .filter(|(set, _)| set.contains(value) == has_it)
                        .map(|pair| pair.1),
                );
            }
        }
        // These follow from the others, but let a cell's last values rule a combination out at once.
        for &(set, variable) in &chosen {
            for cell in cage.cells() {
                self.implies_any(
                    variable,
                    (values(cell) & set)
                        .iter()
                        .map(|value| literal(cell.with(value))),
                );
            }
        }
    }

    /// A variable for each total that the first so many cells can have on the way to the whole.
    fn add_running_totals(&mut self, sum: &Sum) {
        let (values, literal) = (self.values, self.literal);
        let share = |weight: i32, value: Value| weight * value.number() as i32;
        let mut ahead: Vec<BTreeSet<i32>> = vec![BTreeSet::from([sum.total])];
        for &(cell, weight) in sum.terms.iter().rev() {
            let later = &ahead[ahead.len() - 1];
            ahead.push(
                later
                    .iter()
                    .flat_map(|total| values(cell).iter().map(move |v| total - share(weight, v)))
                    .collect(),
            );
        }
        let start = self.helper();
        self.clauses.push(vec![start]);
        let mut totals: BTreeMap<i32, Literal> = BTreeMap::from([(0, start)]);
        for (&(cell, weight), wanted) in sum.terms.iter().zip(ahead.iter().rev().skip(1)) {
            let reached = totals.keys().flat_map(|total| {
                values(cell)
                    .iter()
                    .map(move |value| total + share(weight, value))
            });
            let reached: BTreeSet<i32> = reached.filter(|total| wanted.contains(total)).collect();
            let next: BTreeMap<i32, Literal> = reached
                .into_iter()
                .map(|total| (total, self.helper()))
                .collect();
            for value in values(cell).iter() {
                let (holds, step) = (literal(cell.with(value)), share(weight, value));
                for (from, to, step) in [(&totals, &next, step), (&next, &totals, -step)] {
                    for (total, &variable) in from {
                        self.implies_any(
                            variable,
                            [-holds].into_iter().chain(to.get(&(total + step)).copied()),
                        );
                    }
                    self.implies_any(
                        holds,
                        to.iter()
                            .filter(|(total, _)| from.contains_key(&(*total - step)))
                            .map(|pair| *pair.1),
                    );
                }
            }
            totals = next;
        }
    }
}
