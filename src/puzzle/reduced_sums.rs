//! Shortens long sums before a solver sees them.
//!
//! Where two sums share most of their cells, one can be replaced by their difference, as in
//! Gaussian elimination. The same grids obey the result, and a short sum propagates far better.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::{Cell, Rulebook, Sum, Term};

/// Solvers do well with a sum of this many cells as it is.
const SHORT_ENOUGH: usize = 6;
/// A bound on the weights, and so on the running totals that a solver has to tell apart.
const LARGEST_WEIGHT: i32 = 1000;

/// The sums of the rules, in their order, each shortened by the other sums and the houses.
pub(crate) fn reduced_sums(rules: &Rulebook) -> Vec<Sum> {
    let mut sums: Vec<Sum> = rules.sums().to_vec();
    let own_count = sums.len();
    for house in rules.houses() {
        sums.push(Sum::cage(&house.cells, rules.house_total()));
    }

    // A cage stays whole, since its combinations say more than any difference would.
    let mut longest_first: Vec<usize> = (0..own_count)
        .filter(|&index| !sums[index].is_cage)
        .collect();
    longest_first.sort_by_key(|&index| Reverse(sums[index].terms.len()));
    for index in longest_first {
        while sums[index].terms.len() > SHORT_ENOUGH {
            match best_reduction(&sums, index) {
                Some(shorter) => sums[index] = shorter,
                None => break,
            }
        }
    }
    sums.truncate(own_count);
    sums
}

/// The shortest result of adding one other sum to `sums[index]` or subtracting it, if any is
/// shorter.
fn best_reduction(sums: &[Sum], index: usize) -> Option<Sum> {
    let sum = &sums[index];
    let own_cells: HashSet<Cell> = sum.cells().collect();
    let mut best: Option<Sum> = None;
    for (other_index, other) in sums.iter().enumerate() {
        // The other sum has to cancel more cells than it brings in.
        let shared = other
            .cells()
            .filter(|cell| own_cells.contains(cell))
            .count();
        if other_index == index || 2 * shared <= other.terms.len() {
            continue;
        }
        for factor in [1, -1] {
            let reduced = add_multiple(sum, other, factor);
            let length_to_beat = best.as_ref().unwrap_or(sum).terms.len();
            let is_shorter = (1..length_to_beat).contains(&reduced.terms.len());
            if is_shorter
                && reduced
                    .terms
                    .iter()
                    .all(|term| term.weight.abs() <= LARGEST_WEIGHT)
            {
                best = Some(reduced);
            }
        }
    }
    best
}

/// `sum` plus `factor` times `other`.
fn add_multiple(sum: &Sum, other: &Sum, factor: i32) -> Sum {
    let mut weights: BTreeMap<Cell, i32> = BTreeMap::new();
    for term in &sum.terms {
        weights.insert(term.cell, term.weight);
    }
    for term in &other.terms {
        *weights.entry(term.cell).or_default() += factor * term.weight;
    }
    let mut terms: Vec<Term> = weights
        .into_iter()
        .map(|(cell, weight)| Term { cell, weight })
        .filter(|term| term.weight != 0)
        .collect();
    // With the heavy terms first, few running totals can still reach the total.
    terms.sort_by_key(|term| Reverse(term.weight.abs()));
    Sum {
        terms,
        total: sum.total + factor * other.total,
        is_cage: false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Grid;

    #[test]
    fn arrows_that_share_their_ends_are_cut_down_to_what_differs() {
        let shared = "r2c2,r3c3,r4c4,r5c5,r6c6,r7c7";
        let arrows = format!("arrow:2=r1c2,r1c1,{shared} arrow:2=r3c1,r2c1,{shared}");
        let puzzle: Grid = format!("{} # custom {arrows}", ".".repeat(81))
            .parse()
            .unwrap();
        let sums = reduced_sums(puzzle.rulebook());
        let lengths: Vec<usize> = sums.iter().map(|sum| sum.terms.len()).collect();
        assert_eq!(lengths, [4, 8]);
    }
}
