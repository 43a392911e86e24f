//! Clauses for weighted sums.

use std::collections::{BTreeMap, BTreeSet};

use super::formula::Literal;
use super::helper_clauses::HelperClauses;
use super::size::range_of;
use crate::puzzle::{Sum, Term, Value, ValueSet, combinations};

/// A set of values that a cage may hold, and the variable that says that it does.
struct Combination {
    values: ValueSet,
    variable: Literal,
}

/// The totals that the first few terms of a sum may have, each with the variable that says that
/// they do.
type RunningTotals = BTreeMap<i32, Literal>;

impl HelperClauses<'_> {
    pub(super) fn add_sum(&mut self, sum: &Sum) {
        if sum.is_cage {
            self.add_cage(sum);
        } else {
            self.add_running_totals(sum);
        }
    }

    /// Works like [`Self::add_sum`], except that a sum with just two undecided cells gets no helper
    /// variables.
    pub(super) fn add_sum_with_pair_shortcut(&mut self, sum: &Sum) {
        let mut undecided: Vec<Term> = Vec::new();
        let mut remaining_total = sum.total;
        for &term in &sum.terms {
            match self.values(term.cell).single() {
                Some(value) => remaining_total -= term.amount(value),
                None => undecided.push(term),
            }
        }
        if let [first, second] = undecided[..] {
            self.add_partners(first, second, remaining_total);
            self.add_partners(second, first, remaining_total);
        } else {
            self.add_sum(sum);
        }
    }

    /// Each value of `term` implies the value of `other` that completes `total`, and is false if
    /// there is none.
    fn add_partners(&mut self, term: Term, other: Term, total: i32) {
        for value in self.values(term.cell).iter() {
            let partner = self
                .values(other.cell)
                .iter()
                .find(|&partner| term.amount(value) + other.amount(partner) == total);
            let premise = self.literal(term.cell, value);
            match partner {
                Some(partner) => self.add_implication(premise, self.literal(other.cell, partner)),
                None => self.clauses.push(vec![-premise]),
            }
        }
    }

    /// Gives a variable to each combination that makes the total, and requires one of them.
    fn add_cage(&mut self, cage: &Sum) {
        let mut available = ValueSet::EMPTY;
        for cell in cage.cells() {
            available = available | self.values(cell);
        }
        let mut options: Vec<Combination> = Vec::new();
        for values in combinations(available, cage.terms.len(), cage.total) {
            let serves_every_cell = cage
                .cells()
                .all(|cell| !(self.values(cell) & values).is_empty());
            if serves_every_cell {
                let variable = self.new_variable();
                options.push(Combination { values, variable });
            }
        }
        let any_option: Vec<Literal> = options.iter().map(|option| option.variable).collect();
        self.clauses.push(any_option);

        for value in available.iter() {
            let is_in_cage = self.new_variable();
            self.tie_value_to_cells(is_in_cage, value, cage);
            self.tie_value_to_combinations(is_in_cage, value, &options);
        }

        // These clauses follow from the others, but let a cell's last values rule out a combination
        // at once.
        let literal_of = self.literal_of;
        for option in &options {
            for cell in cage.cells() {
                let values = self.values(cell) & option.values;
                let literals = values.iter().map(|value| literal_of(cell.with(value)));
                self.add_implies_any(option.variable, literals);
            }
        }
    }

    /// Makes `is_in_cage` true exactly if some cell of the cage holds `value`.
    fn tie_value_to_cells(&mut self, is_in_cage: Literal, value: Value, cage: &Sum) {
        let mut some_place: Vec<Literal> = vec![-is_in_cage];
        for cell in cage.cells() {
            if self.values(cell).contains(value) {
                let place = self.literal(cell, value);
                self.add_implication(place, is_in_cage);
                some_place.push(place);
            }
        }
        self.clauses.push(some_place);
    }

    /// Makes `is_in_cage` true exactly if the chosen combination holds `value`.
    fn tie_value_to_combinations(
        &mut self,
        is_in_cage: Literal,
        value: Value,
        options: &[Combination],
    ) {
        let mut some_option_with_value: Vec<Literal> = vec![-is_in_cage];
        let mut some_option_without_value: Vec<Literal> = vec![is_in_cage];
        for option in options {
            if option.values.contains(value) {
                self.add_implication(option.variable, is_in_cage);
                some_option_with_value.push(option.variable);
            } else {
                self.add_implication(option.variable, -is_in_cage);
                some_option_without_value.push(option.variable);
            }
        }
        self.clauses.push(some_option_with_value);
        self.clauses.push(some_option_without_value);
    }

    /// Adds up the terms from left to right. After each term there is a variable for each running
    /// total that can be reached from 0 and can still lead to the whole total. The term's values
    /// tie these to the totals before it.
    fn add_running_totals(&mut self, sum: &Sum) {
        let start = self.new_variable();
        self.clauses.push(vec![start]);
        let mut before = RunningTotals::from([(0, start)]);
        for (&term, useful) in sum.terms.iter().zip(self.useful_totals(sum)) {
            let after = self.new_running_totals(&before, term, &useful);
            for value in self.values(term.cell).iter() {
                let has_value = self.literal(term.cell, value);
                self.add_steps(has_value, &before, &after, term.amount(value));
                self.add_steps(has_value, &after, &before, -term.amount(value));
            }
            before = after;
        }
    }

    /// For each term, the running totals after it from which the later terms can reach the whole
    /// total. Those that are plainly out of the earlier terms' reach are left out.
    fn useful_totals(&self, sum: &Sum) -> Vec<BTreeSet<i32>> {
        let mut by_term: Vec<BTreeSet<i32>> = Vec::new();
        let mut after = BTreeSet::from([sum.total]);
        for (index, term) in sum.terms.iter().enumerate().rev() {
            let mut before: BTreeSet<i32> = BTreeSet::new();
            for value in self.values(term.cell).iter() {
                before.extend(after.iter().map(|total| total - term.amount(value)));
            }
            let within_reach = range_of(&sum.terms[..index], self.size);
            before.retain(|total| within_reach.contains(total));
            by_term.push(after);
            after = before;
        }
        by_term.reverse();
        by_term
    }

    /// Gives a variable to each of the `useful` totals that `term` can reach from one of the totals
    /// `before` it.
    fn new_running_totals(
        &mut self,
        before: &RunningTotals,
        term: Term,
        useful: &BTreeSet<i32>,
    ) -> RunningTotals {
        let values = self.values(term.cell);
        let mut after = RunningTotals::new();
        for &total in useful {
            let is_reachable = values
                .iter()
                .any(|value| before.contains_key(&(total - term.amount(value))));
            if is_reachable {
                after.insert(total, self.new_variable());
            }
        }
        after
    }

    /// Says that if `has_value` holds, the total in `to` is the total in `from` plus `step`.
    fn add_steps(
        &mut self,
        has_value: Literal,
        from: &RunningTotals,
        to: &RunningTotals,
        step: i32,
    ) {
        let mut some_target: Vec<Literal> = vec![-has_value];
        for (total, &source) in from {
            match to.get(&(total + step)) {
                Some(&target) => {
                    self.clauses.push(vec![-source, -has_value, target]);
                    some_target.push(target);
                }
                None => self.clauses.push(vec![-source, -has_value]),
            }
        }
        self.clauses.push(some_target);
    }
}
