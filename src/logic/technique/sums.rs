//! What the techniques for cages, arrows and innies share: the part of a sum that is still open, and its ways to hold.

use super::Candidates;
use crate::logic::premise::Premise;
use crate::puzzle::{Candidate, Cell, Sum, ValueSet, combinations};

pub(super) struct Rest {
    /// The empty cells.
    pub(super) terms: Vec<(Cell, i32)>,
    pub(super) total: i32,
    /// The values of the filled ones.
    pub(super) placed: ValueSet,
}

impl Rest {
    pub(super) fn of(board: &Candidates, sum: &Sum) -> Self {
        let mut rest = Self {
            terms: Vec::new(),
            total: sum.total,
            placed: ValueSet::EMPTY,
        };
        for &(cell, weight) in &sum.terms {
            match board.grid().get(cell) {
                Some(value) => {
                    (rest.total, rest.placed) = (
                        rest.total - weight * value.number() as i32,
                        rest.placed | ValueSet::only(value),
                    )
                }
                None => rest.terms.push((cell, weight)),
            }
        }
        rest
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        self.terms.iter().map(|&(cell, _)| cell)
    }

    pub(super) fn premises(&self, board: &Candidates) -> Vec<Premise> {
        self.cells()
            .map(|cell| Premise::cell(board, cell))
            .collect()
    }

    /// For a cage: the combinations that the cells can hold in some order.
    pub(super) fn combinations(&self, board: &Candidates) -> Vec<ValueSet> {
        let options: Vec<ValueSet> = self.cells().map(|cell| board.values(cell)).collect();
        let offered = options
            .iter()
            .fold(ValueSet::EMPTY, |all, &values| all | values);
        let mut sets = combinations(offered - self.placed, options.len(), self.total);
        sets.retain(|&set| can_seat(&options, set));
        sets
    }

    /// For a cage: the candidates that no order of any combination uses.
    pub(super) fn unseated(&self, board: &Candidates, sets: &[ValueSet]) -> Vec<Candidate> {
        let is_used = |at: &Candidate| {
            let others: Vec<ValueSet> = self
                .cells()
                .filter(|&cell| cell != at.cell)
                .map(|cell| board.values(cell))
                .collect();
            sets.iter().any(|&set| {
                set.contains(at.value) && can_seat(&others, set - ValueSet::only(at.value))
            })
        };
        self.cells()
            .flat_map(|cell| board.in_cell(cell))
            .filter(|at| !is_used(at))
            .collect()
    }

    /// For any sum: the candidates that no filling of its cells uses. Beyond a few cells, only the bounds count.
    pub(super) fn unused(&self, board: &Candidates) -> Vec<Candidate> {
        const MOST_TRIED: usize = 5;
        let is_used = |at: &Candidate, weight: i32| {
            let others: Vec<(Cell, i32)> = self
                .terms
                .iter()
                .copied()
                .filter(|term| term.0 != at.cell)
                .collect();
            let total = self.total - weight * at.value.number() as i32;
            if self.terms.len() > MOST_TRIED {
                is_within_bounds(board, &others, total)
            } else {
                can_fill(board, &others, total, &mut vec![*at])
            }
        };
        self.terms
            .iter()
            .flat_map(|&(cell, weight)| board.in_cell(cell).filter(move |at| !is_used(at, weight)))
            .collect()
    }
}

/// Whether each of some cells can take another value of `set`.
fn can_seat(options: &[ValueSet], set: ValueSet) -> bool {
    let Some((&first, rest)) = options.split_first() else {
        return true;
    };
    (set - options
        .iter()
        .fold(ValueSet::EMPTY, |all, &values| all | values))
    .is_empty()
        && rest.iter().all(|&values| !(values & set).is_empty())
        && (first & set)
            .iter()
            .any(|value| can_seat(rest, set - ValueSet::only(value)))
}

fn is_within_bounds(board: &Candidates, terms: &[(Cell, i32)], total: i32) -> bool {
    let shares = |&(cell, weight): &(Cell, i32)| {
        board
            .values(cell)
            .iter()
            .map(move |value| weight * value.number() as i32)
    };
    let (low, high) = (
        terms.iter().filter_map(|term| shares(term).min()),
        terms.iter().filter_map(|term| shares(term).max()),
    );
    (low.sum()..=high.sum()).contains(&total)
}

fn can_fill(
    board: &Candidates,
    terms: &[(Cell, i32)],
    total: i32,
    chosen: &mut Vec<Candidate>,
) -> bool {
    let Some((&(cell, weight), rest)) = terms.split_first() else {
        return total == 0;
    };
    board.in_cell(cell).any(|at| {
        let left = total - weight * at.value.number() as i32;
        is_within_bounds(board, rest, left)
            && chosen
                .iter()
                .all(|&other| !board.rules().in_conflict(at, other))
            && {
                chosen.push(at);
                let fits = can_fill(board, rest, left, chosen);
                chosen.pop();
                fits
            }
    })
}

/// `1+2+6 or 1+3+5`, or their number if they are too many to read.
pub(super) fn spelled(sets: &[ValueSet]) -> String {
    const MOST_SPELLED: usize = 6;
    let sum = |set: &ValueSet| {
        set.iter()
            .map(|value| value.to_string())
            .collect::<Vec<String>>()
            .join("+")
    };
    if sets.len() > MOST_SPELLED {
        format!("one of {} combinations", sets.len())
    } else {
        crate::text::or_list(sets.iter().map(sum))
    }
}
