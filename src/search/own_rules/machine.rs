//! The handler for a state machine.

use super::state::State;
use super::values;
use crate::puzzle::{Machine, ValueSet, Walker};
use crate::search::contradiction::{Contradiction, Propagation};

/// Whether two of a machine's cells can hold the same value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repeats {
    Possible,
    Never,
}

/// The memory that the runs of all machines share.
#[derive(Default)]
pub(super) struct Scratch {
    pub(super) walker: Walker,
    values: Vec<ValueSet>,
}

pub(super) fn narrow_machine(
    cells: &[usize],
    machine: &Machine,
    repeats: Repeats,
    state: &mut State,
    scratch: &mut Scratch,
) -> Propagation {
    let kept = &mut scratch.values;
    kept.clear();
    for &cell in cells {
        kept.push(ValueSet::from_bits(state.values_of(cell).into()));
    }
    let has_path = match repeats {
        Repeats::Possible => scratch.walker.narrow(machine, kept),
        Repeats::Never => scratch.walker.narrow_without_repeats(machine, kept),
    };
    if !has_path {
        return Err(Contradiction);
    }
    for (&cell, &kept) in cells.iter().zip(kept.iter()) {
        state.narrow(cell, values::pack(kept))?;
    }
    Ok(())
}
