//! The handler for a weighted sum whose cells may repeat values.
//!
//! The *excess* of a value is how much more it adds to the sum than the least that its cell can
//! add. The excesses of all cells have to make up the gap between the least possible sum and the
//! total. With few cells and a small gap, the handler works out exactly which values can do that.
//! Otherwise it only compares bounds.

use super::state::State;
use super::values::{self, Values};
use crate::search::contradiction::{Contradiction, Propagation};

const MOST_CELLS_FOR_EXACT: usize = 8;

/// A set of total excesses: bit `n` stands for a total of `n`.
type Excesses = u64;

/// What one cell can add to the sum.
#[derive(Clone, Copy)]
struct Term {
    values: Values,
    weight: i32,
    least: i32,
    most: i32,
}

impl Term {
    #[inline]
    fn new(values: Values, weight: i32) -> Self {
        let with_lowest_value = (values.trailing_zeros() as i32 + 1) * weight;
        let with_highest_value = (values.ilog2() as i32 + 1) * weight;
        let (least, most) = if weight > 0 {
            (with_lowest_value, with_highest_value)
        } else {
            (with_highest_value, with_lowest_value)
        };
        Self {
            values,
            weight,
            least,
            most,
        }
    }

    /// What the value with this index adds to the sum.
    #[inline]
    fn amount(self, value: usize) -> i32 {
        (value as i32 + 1) * self.weight
    }

    #[inline]
    fn excess(self, value: usize) -> u32 {
        (self.amount(value) - self.least) as u32
    }
}

#[inline]
pub(super) fn narrow_sum(
    cells: &[usize],
    weights: &[i32],
    total: i32,
    state: &mut State,
) -> Propagation {
    let mut least_sum: i32 = 0;
    let mut greatest_sum: i32 = 0;
    for (&cell, &weight) in cells.iter().zip(weights) {
        let term = Term::new(state.values_of(cell), weight);
        least_sum += term.least;
        greatest_sum += term.most;
    }
    if total < least_sum || total > greatest_sum {
        return Err(Contradiction);
    }
    let gap_from_least = total - least_sum;
    let gap_from_greatest = greatest_sum - total;
    if gap_from_least < Excesses::BITS as i32 && cells.len() <= MOST_CELLS_FOR_EXACT {
        narrow_exactly(cells, weights, gap_from_least, state)
    } else {
        narrow_by_bounds(cells, weights, gap_from_least, gap_from_greatest, state)
    }
}

/// Removes the values that overshoot the total even if all other cells add their least, or that
/// fall short of it even if all others add their most.
#[inline]
fn narrow_by_bounds(
    cells: &[usize],
    weights: &[i32],
    gap_from_least: i32,
    gap_from_greatest: i32,
    state: &mut State,
) -> Propagation {
    for (&cell, &weight) in cells.iter().zip(weights) {
        let term = Term::new(state.values_of(cell), weight);
        let fitting_amounts = term.most - gap_from_greatest..=term.least + gap_from_least;
        let mut kept: Values = 0;
        for value in values::indices(term.values) {
            if fitting_amounts.contains(&term.amount(value)) {
                kept |= 1 << value;
            }
        }
        state.narrow(cell, kept)?;
    }
    Ok(())
}

/// Keeps just the values that are part of some choice whose excesses add up to `gap`.
#[inline]
fn narrow_exactly(cells: &[usize], weights: &[i32], gap: i32, state: &mut State) -> Propagation {
    const ONLY_ZERO: Excesses = 1;

    // Forwards: for each cell, the totals that the cells before it can reach.
    let mut reachable_before = [ONLY_ZERO; MOST_CELLS_FOR_EXACT];
    for index in 1..cells.len() {
        let previous = index - 1;
        let term = Term::new(state.values_of(cells[previous]), weights[previous]);
        let mut reachable: Excesses = 0;
        for value in values::indices(term.values) {
            reachable |= reachable_before[previous].unbounded_shl(term.excess(value));
        }
        reachable_before[index] = reachable;
    }

    // Backwards: a value stays if it leads from a reachable total to one that the later cells can
    // complete.
    let mut wanted_after: Excesses = 1 << gap;
    for index in (0..cells.len()).rev() {
        let term = Term::new(state.values_of(cells[index]), weights[index]);
        let mut kept: Values = 0;
        let mut wanted_before: Excesses = 0;
        for value in values::indices(term.values) {
            let starts = wanted_after.unbounded_shr(term.excess(value)) & reachable_before[index];
            if starts != 0 {
                kept |= 1 << value;
            }
            wanted_before |= starts;
        }
        state.narrow(cells[index], kept)?;
        wanted_after = wanted_before;
    }
    Ok(())
}
