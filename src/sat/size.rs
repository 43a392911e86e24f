//! The limit on the size of a puzzle's formula.
//!
//! Sums and state machines can make a formula too large for memory. A long arrow needs a variable
//! for each running total after each of its cells, and a between line one for each two values of
//! its ends. Their clauses are therefore counted before any is made.

use std::ops::RangeInclusive;

use super::machines;
use crate::limit::Stopped;
use crate::puzzle::{Rulebook, Sum, Term, combinations};

/// A formula of this size takes about half a gigabyte in varisat. The message of
/// [`Stopped::TooLarge`] and the manual repeat the number.
const MOST_HELPER_CLAUSES: usize = 4_000_000;

/// Fails if the puzzle's sums and machines need more clauses than a formula may have.
pub(crate) fn check_formula_size(rules: &Rulebook) -> Result<(), Stopped> {
    if are_within_limit(rules.sums(), rules) {
        Ok(())
    } else {
        Err(Stopped::TooLarge)
    }
}

pub(super) fn are_within_limit(sums: &[Sum], rules: &Rulebook) -> bool {
    let clauses: usize = sums.iter().map(|sum| most_clauses(sum, rules)).sum();
    let of_machines = rules
        .machines()
        .map(|(_, machine)| machines::most_clauses(machine, rules.size()));
    clauses + of_machines.sum::<usize>() <= MOST_HELPER_CLAUSES
}

/// An upper bound on the clauses of a sum.
fn most_clauses(sum: &Sum, rules: &Rulebook) -> usize {
    let size = rules.size();
    let cells = sum.terms.len();
    if sum.is_cage {
        let options = combinations(rules.values(), cells, sum.total).len();
        // Each value is tied to each cell and to each combination. One more clause asks for a cell
        // with the value, and two for a combination with it and without it.
        let per_value = (cells + 1) + (options + 2);
        // One clause asks for some combination, and each combination has a clause for each cell.
        return 1 + options * cells + size * per_value;
    }
    // Each value of a term ties each total to the one before it and to the one after it.
    let totals: usize = (0..=cells).map(|at| most_totals(sum, at, size)).sum();
    1 + 2 * size * (totals + cells)
}

/// An upper bound on how many running totals the first `count` terms can have.
fn most_totals(sum: &Sum, count: usize, size: usize) -> usize {
    let (done, to_come) = sum.terms.split_at(count);
    let reached = range_of(done, size);
    let missing = range_of(to_come, size);
    let lowest = *reached.start().max(&(sum.total - missing.end()));
    let highest = *reached.end().min(&(sum.total - missing.start()));
    let in_range = (lowest..=highest).count();

    // A few heavy terms span a wide range, but reach little of it.
    let fewer_terms = done.len().min(to_come.len());
    in_range.min(size.saturating_pow(fewer_terms as u32))
}

/// The least and the greatest total of `terms`, if each cell may hold any value up to `size`.
pub(super) fn range_of(terms: &[Term], size: usize) -> RangeInclusive<i32> {
    let mut least = 0;
    let mut greatest = 0;
    for term in terms {
        let with_highest = term.weight * size as i32;
        least += term.weight.min(with_highest);
        greatest += term.weight.max(with_highest);
    }
    least..=greatest
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::puzzle::Grid;
    use crate::sat::Encoder;
    use crate::solve::{Engine, check};

    fn custom(size: usize, own_rules: &str) -> Grid {
        let line = format!("{} # custom {own_rules}", ".".repeat(size * size));
        line.parse().unwrap()
    }

    fn clause_count(puzzle: &Grid) -> usize {
        let formula = Encoder::standard(puzzle.rules()).formula(puzzle);
        formula.clause_count()
    }

    #[test]
    fn the_bound_is_at_least_the_clauses_of_a_sum_and_at_most_twice_them() {
        let without_sums = clause_count(&custom(9, "even=r9c9"));
        for sum in [
            "killercage:20=r1c1,r1c2,r1c3,r1c4",
            "arrow=r1c1,r2c2,r3c3,r4c4",
            "arrow:2=r1c1,r1c2,r2c3,r3c4,r4c5,r5c6,r6c7,r7c8,r8c9",
        ] {
            let puzzle = custom(9, &format!("even=r9c9 {sum}"));
            let rules = puzzle.rulebook();
            let bound = most_clauses(&rules.sums()[0], rules);
            let clauses = clause_count(&puzzle) - without_sums;
            assert!(
                (clauses..=2 * clauses).contains(&bound),
                "{sum}: {clauses}, {bound}"
            );
        }
    }

    #[test]
    fn the_bound_is_at_least_the_clauses_of_a_machine_and_at_most_twice_them() {
        let row = "r1c1,r1c2,r1c3,r1c4,r1c5,r1c6,r1c7,r1c8,r1c9";
        let without_machines = clause_count(&custom(9, "even=r9c9"));
        for rule in ["sandwichsum:17", "xsum:20", "skyscraper:3", "betweenline"] {
            let puzzle = custom(9, &format!("even=r9c9 {rule}={row}"));
            let (_, machine) = puzzle.rulebook().machines().next().unwrap();
            let bound = machines::most_clauses(machine, 9);
            let clauses = clause_count(&puzzle) - without_machines;
            assert!((clauses..=2 * clauses).contains(&bound), "{rule}");
        }
    }

    #[test]
    fn arrows_that_wind_through_a_large_grid_are_refused_by_the_sat_engines() {
        let mut snake: Vec<String> = Vec::new();
        for row in 1..=16 {
            for step in 1..=16 {
                let column = if row % 2 == 1 { step } else { 17 - step };
                snake.push(format!("r{row}c{column}"));
            }
        }
        let arrows: Vec<String> = (0..8)
            .map(|start| format!("arrow:3={}", snake[7 * start..][..150].join(",")))
            .collect();
        let puzzle = custom(16, &arrows.join(" "));
        for engine in [Engine::Varisat, Engine::Dpll] {
            assert_eq!(
                check(&puzzle, engine, &Limit::none()),
                Err(Stopped::TooLarge)
            );
        }
    }
}
