//! The handler for a cage: cells that all differ and add up to a total.
//!
//! The handler tries each combination of values that makes the total, with one round of singles
//! inside the cage. For two or three cells that round finds all that there is to know. A candidate
//! stays if some combination supports it. A value that every fitting combination needs is also
//! taken out of the cells that see all its places in the cage.

use super::state::{CellSet, State, WORD_BITS};
use super::values::{self, Tally, Values};
use crate::puzzle::{Bits, LARGEST_WITH_OWN_RULES};
use crate::search::contradiction::{Contradiction, Propagation};

/// The cells of a cage differ, so there are no more of them than values.
const LARGEST_CAGE: usize = LARGEST_WITH_OWN_RULES;

/// A cell with several candidates.
#[derive(Clone, Copy, Default)]
struct OpenCell {
    index: usize,
    values: Values,
}

/// The cells of a cage as the handler finds them.
struct Cage<'a> {
    open_cells: &'a [OpenCell],
    /// The values of the cells that are not open.
    placed: Values,
    /// The candidates of all cells, open or not.
    available: Values,
}

#[inline]
pub(super) fn narrow_cage(
    cells: &[usize],
    combinations: &[Values],
    state: &mut State,
) -> Propagation {
    let mut buffer = [OpenCell::default(); LARGEST_CAGE];
    let cage = Cage::read(cells, state, &mut buffer);

    // For each open cell, the candidates that some combination supports.
    let mut supported: [Values; LARGEST_CAGE] = [0; _];
    let mut required = Values::MAX;
    let mut has_combination = false;
    for &combination in combinations {
        let Some(tally) = cage.try_combination(combination) else {
            continue;
        };
        let missing = combination & !cage.placed;
        has_combination = true;
        required &= missing;
        for (position, cell) in cage.open_cells.iter().enumerate() {
            supported[position] |= after_singles(cell.values & missing, &tally);
        }
    }
    if !has_combination {
        return Err(Contradiction);
    }

    for (position, cell) in cage.open_cells.iter().enumerate() {
        state.narrow(cell.index, supported[position])?;
    }
    for value in values::indices(required) {
        remove_from_common_peers(cage.open_cells, 1 << value, state)?;
    }
    Ok(())
}

impl<'a> Cage<'a> {
    /// The list of open cells is kept in `buffer`, which saves an allocation.
    #[inline]
    fn read(cells: &[usize], state: &State, buffer: &'a mut [OpenCell; LARGEST_CAGE]) -> Self {
        let mut open_count: usize = 0;
        let mut placed: Values = 0;
        let mut available: Values = 0;
        for &index in cells.iter().take(LARGEST_CAGE) {
            let values = state.values_of(index);
            available |= values;
            // Every cell is written, and only an open one is kept. That lets the compiler do
            // without a branch.
            buffer[open_count] = OpenCell { index, values };
            if values::has_several(values) {
                open_count += 1;
            } else {
                placed |= values;
            }
        }
        Self {
            open_cells: &buffer[..open_count],
            placed,
            available,
        }
    }

    /// Tallies what a combination leaves of the open cells' candidates. Returns `None` if it
    /// plainly does not fit.
    #[inline]
    fn try_combination(&self, combination: Values) -> Option<Tally> {
        if combination & self.placed != self.placed || combination & !self.available != 0 {
            return None;
        }
        let missing = combination & !self.placed;
        let mut tally = Tally::default();
        for cell in self.open_cells {
            tally.add(cell.values & missing);
        }
        if tally.has_contradiction || tally.at_least_once != missing {
            return None;
        }
        Some(tally)
    }
}

/// What one round of singles leaves of the `values` of a cell that is counted in `tally`.
#[inline]
fn after_singles(values: Values, tally: &Tally) -> Values {
    let hidden_singles = values & !tally.at_least_twice;
    if hidden_singles != 0 {
        hidden_singles
    } else if values.is_power_of_two() {
        values
    } else {
        values & !tally.naked_singles
    }
}

/// Takes a value that one of `open_cells` must hold out of every cell that sees all its places
/// among them.
#[inline]
fn remove_from_common_peers(
    open_cells: &[OpenCell],
    value: Values,
    state: &mut State,
) -> Propagation {
    let mut common_peers: CellSet = [u64::MAX; _];
    let mut has_place = false;
    for cell in open_cells {
        if state.values_of(cell.index) & value == 0 {
            continue;
        }
        has_place = true;
        for (common, peers) in common_peers.iter_mut().zip(state.peers_of(cell.index)) {
            *common &= peers;
        }
    }
    if !has_place {
        return Err(Contradiction);
    }
    for (word, &bits) in common_peers.iter().enumerate() {
        for bit in Bits(bits) {
            state.narrow(word * WORD_BITS + bit, !value)?;
        }
    }
    Ok(())
}
