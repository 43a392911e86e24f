//! The part of a sum that is still open, and which candidates can help to make it. The techniques
//! for cages, arrows and innies share this.
//!
//! A *combination* is a set of different values that makes a cage's sum. An *arrangement* gives
//! each of those values a cell that has it as a candidate.

use crate::logic::Candidates;
use crate::logic::premise::Premise;
use crate::logic::reach::Reach;
use crate::logic::sum_words::equation;
use crate::puzzle::{Candidate, Cell, Rulebook, Sum, Term, ValueSet, combinations};
use crate::text::or_list;

/// With more empty cells than this, a sum is not searched. Only its extremes are of use then.
const MOST_CELLS_SEARCHED: usize = 5;
/// More combinations than this are too many to read, and are only counted.
const MOST_COMBINATIONS_LISTED: usize = 6;

pub(super) struct OpenSum {
    terms: Vec<Term>,
    /// What the empty cells have to add up to.
    pub(super) total: i32,
    /// The values of the filled cells.
    pub(super) placed: ValueSet,
}

impl OpenSum {
    pub(super) fn of(board: &Candidates, sum: &Sum) -> Self {
        let mut open = Self {
            terms: Vec::new(),
            total: sum.total,
            placed: ValueSet::EMPTY,
        };
        for &term in &sum.terms {
            let cell = term.cell;
            match board.grid().get(cell) {
                Some(value) => {
                    open.total -= term.amount(value);
                    open.placed.insert(value);
                }
                None => open.terms.push(term),
            }
        }
        open
    }

    /// The empty cells.
    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.terms.iter().map(|term| term.cell)
    }

    pub(super) fn cell_count(&self) -> usize {
        self.terms.len()
    }

    /// The candidates of each empty cell, as premises.
    pub(super) fn premises(&self, board: &Candidates) -> impl Iterator<Item = Premise> {
        self.cells().map(|cell| Premise::cell(board, cell))
    }

    /// If just one cell is empty, its candidate that completes the sum.
    pub(super) fn last_placement(&self, board: &Candidates) -> Option<Candidate> {
        let [term] = self.terms[..] else {
            return None;
        };
        board
            .in_cell(term.cell)
            .find(|candidate| term.amount(candidate.value) == self.total)
    }

    /// For a cage: the combinations that have an arrangement in the empty cells.
    pub(super) fn possible_combinations(&self, board: &Candidates) -> Vec<ValueSet> {
        let values_by_cell: Vec<ValueSet> = self.cells().map(|cell| board.values(cell)).collect();
        let available = union(&values_by_cell) - self.placed;
        let mut possible = combinations(available, self.cell_count(), self.total);
        possible.retain(|&combination| can_arrange(combination, &values_by_cell));
        possible
    }

    /// For a cage: the candidates whose value is in none of the `combinations`.
    pub(super) fn candidates_in_no_combination(
        &self,
        board: &Candidates,
        combinations: &[ValueSet],
    ) -> Vec<Candidate> {
        let used = union(combinations);
        board
            .in_cells(self.cells())
            .filter(|candidate| !used.contains(candidate.value))
            .collect()
    }

    /// For a cage: the candidates that are in no arrangement of any of the `combinations`.
    pub(super) fn candidates_in_no_arrangement(
        &self,
        board: &Candidates,
        combinations: &[ValueSet],
    ) -> Vec<Candidate> {
        let mut unused: Vec<Candidate> = Vec::new();
        for cell in self.cells() {
            let other_cells = self.cells().filter(|&other| other != cell);
            let values_of_others: Vec<ValueSet> =
                other_cells.map(|other| board.values(other)).collect();
            for value in board.values(cell).iter() {
                let is_used = combinations.iter().any(|&combination| {
                    combination.contains(value)
                        && can_arrange(combination - ValueSet::only(value), &values_of_others)
                });
                if !is_used {
                    unused.push(cell.with(value));
                }
            }
        }
        unused
    }

    /// For any sum: the candidates with which the other cells cannot make the total.
    pub(super) fn candidates_that_miss_the_total(&self, board: &Candidates) -> Vec<Candidate> {
        let mut missing: Vec<Candidate> = Vec::new();
        if self.cell_count() > MOST_CELLS_SEARCHED {
            return missing;
        }
        for (index, term) in self.terms.iter().enumerate() {
            let mut others = self.terms.clone();
            others.remove(index);
            for candidate in board.in_cell(term.cell) {
                let remainder = self.total - term.amount(candidate.value);
                if !can_make_total(board, &others, remainder, &mut vec![candidate]) {
                    missing.push(candidate);
                }
            }
        }
        missing
    }

    /// Tries one or two of the `victims` in `sum`, of which this is the open part.
    pub(super) fn why_missed(
        &self,
        board: &Candidates,
        sum: &Sum,
        victims: &[Candidate],
    ) -> String {
        let mut sentences = Reach::new(board, sum).why_missed(victims);
        if sentences.is_empty() {
            sentences.push(self.rest_cannot_be_made(board.rules(), victims[0]));
        }
        if victims.len() > sentences.len() {
            sentences.push("Other values miss the sum in the same way.".to_owned());
        }
        sentences.join(" ")
    }

    /// For a cage: lists the combinations, and tries a victim if that list does not rule it out.
    pub(super) fn why_no_arrangement(
        &self,
        board: &Candidates,
        sum: &Sum,
        victims: &[Candidate],
    ) -> String {
        let possible = self.possible_combinations(board);
        if possible.len() > MOST_COMBINATIONS_LISTED {
            return self.why_missed(board, sum, victims);
        }
        let allowed = combinations_in_words(&possible);
        let text = format!("The candidates in the empty cells can make only {allowed}.");
        let mut in_a_combination = victims.to_vec();
        in_a_combination.retain(|victim| union(&possible).contains(victim.value));
        if in_a_combination.is_empty() {
            return text;
        }
        format!("{text} {}", self.why_missed(board, sum, &in_a_combination))
    }

    /// `If r1c1 were 7, that would need r1c2 + r1c3 = 3, which is then impossible.`
    fn rest_cannot_be_made(&self, rules: &Rulebook, tried: Candidate) -> String {
        let mut rest = Sum {
            terms: Vec::new(),
            total: self.total,
            is_cage: false,
        };
        for &term in &self.terms {
            if term.cell == tried.cell {
                rest.total -= term.amount(tried.value);
            } else {
                rest.terms.push(term);
            }
        }
        let supposition = format!("If {} were {}", rules.name_of(tried.cell), tried.value);
        if rest.terms.is_empty() {
            return format!("{supposition}, the sum would be wrong.");
        }
        if rest.terms.iter().all(|term| term.weight < 0) {
            rest = rest.negated();
        }
        if let [Term { cell, weight: 1 }] = rest.terms[..] {
            let cell = rules.name_of(cell);
            return format!(
                "{supposition}, {cell} would have to be {}, which it cannot.",
                rest.total
            );
        }
        let rest = equation(rules, &rest);
        format!("{supposition}, that would need {rest}, which is then impossible.")
    }
}

fn union(sets: &[ValueSet]) -> ValueSet {
    sets.iter().fold(ValueSet::EMPTY, |all, &set| all | set)
}

/// Whether some cells, given by their candidates, can each take a different value of `combination`.
fn can_arrange(combination: ValueSet, values_by_cell: &[ValueSet]) -> bool {
    let Some((&first, others)) = values_by_cell.split_first() else {
        return true;
    };
    // Two quick tests spare most of the search.
    let some_value_has_no_cell = !(combination - union(values_by_cell)).is_empty();
    if some_value_has_no_cell {
        return false;
    }
    let some_cell_has_no_value = others.iter().any(|&own| (own & combination).is_empty());
    if some_cell_has_no_value {
        return false;
    }
    (first & combination)
        .iter()
        .any(|value| can_arrange(combination - ValueSet::only(value), others))
}

/// Whether `total` lies between the least and the most that `terms` can add up to.
fn is_within_bounds(board: &Candidates, terms: &[Term], total: i32) -> bool {
    let mut least = 0;
    let mut most = 0;
    for term in terms {
        let values = board.values(term.cell);
        let shares = values.iter().map(|value| term.amount(value));
        least += shares.clone().min().unwrap_or(0);
        most += shares.max().unwrap_or(0);
    }
    (least..=most).contains(&total)
}

/// Whether `terms` can add up to `total` with candidates that clash neither with each other nor
/// with those already `chosen`.
fn can_make_total(
    board: &Candidates,
    terms: &[Term],
    total: i32,
    chosen: &mut Vec<Candidate>,
) -> bool {
    let Some((term, others)) = terms.split_first() else {
        return total == 0;
    };
    for candidate in board.in_cell(term.cell) {
        let remainder = total - term.amount(candidate.value);
        let clashes = |&earlier: &Candidate| board.rules().in_conflict(candidate, earlier);
        if !is_within_bounds(board, others, remainder) || chosen.iter().any(clashes) {
            continue;
        }
        chosen.push(candidate);
        let succeeds = can_make_total(board, others, remainder, chosen);
        chosen.pop();
        if succeeds {
            return true;
        }
    }
    false
}

/// `1+2+6 or 1+3+5`, or `one of 8 combinations`.
pub(super) fn combinations_in_words(combinations: &[ValueSet]) -> String {
    if combinations.len() > MOST_COMBINATIONS_LISTED {
        return format!("one of {} combinations", combinations.len());
    }
    or_list(combinations.iter().map(|combination| {
        let values: Vec<String> = combination.iter().map(|value| value.to_string()).collect();
        values.join("+")
    }))
}
