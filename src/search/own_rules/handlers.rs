//! The kinds of handler that all rules compile to: tables, houses, cages, sums and state machines.

use std::sync::Arc;

use super::cage::narrow_cage;
use super::machine::{Repeats, Scratch, narrow_machine};
use super::state::State;
use super::sum::narrow_sum;
use super::values::{self, Tally, Values};
use crate::puzzle::{
    Cell, Constraint, Machine, Relation, Rulebook, Sum, combinations, reduced_sums,
};
use crate::search::contradiction::{Contradiction, Propagation};

/// An innie or outie with more cells than this costs more than it prunes, unless it is a cage.
const LONGEST_HOUSE_SUM: usize = 5;

/// One constraint, in a form that can narrow the candidates of its cells.
pub(super) struct Handler {
    cells: Vec<usize>,
    kind: Kind,
}

enum Kind {
    /// Two related cells. `partners` holds, for each value of the first, the values that the second
    /// may have.
    Table {
        partners: Vec<Values>,
    },
    House {
        all_values: Values,
    },
    /// Cells that differ and have a total. `combinations` holds the sets of values that make that
    /// total.
    Cage {
        combinations: Vec<Values>,
    },
    /// Any other sum. `weights` holds one weight for each cell.
    Sum {
        weights: Vec<i32>,
        total: i32,
    },
    Machine {
        machine: Arc<Machine>,
        repeats: Repeats,
    },
}

impl Handler {
    /// Compiles the rules to handlers, the cheapest first.
    pub(super) fn all_for(rules: &Rulebook) -> Vec<Self> {
        let mut handlers: Vec<Self> = Vec::new();
        for constraint in rules.constraints() {
            match constraint {
                // `State` treats cells that only have to differ as peers.
                Constraint::AllDifferent { .. } => {}
                Constraint::Relation(relation) if relation.table.is_difference() => {}
                Constraint::Relation(relation) => {
                    handlers.push(Self::for_relation(rules, relation))
                }
                // A cell starts with only the values that its masks leave.
                Constraint::Mask { .. } => {}
                Constraint::Sum { sum, .. } => handlers.push(Self::for_sum(rules, sum)),
                Constraint::Machine { machine, .. } => {
                    handlers.push(Self::for_machine(rules, machine));
                }
            }
        }
        for house in rules.with_hidden_houses().houses() {
            handlers.push(Self::for_house(rules, &house.cells));
        }

        // The remaining sums follow from the rules, but prune more than the rules do as they stand.
        for house_sum in rules.house_sums() {
            let sum = &house_sum.sum;
            if sum.is_cage || sum.terms.len() <= LONGEST_HOUSE_SUM {
                handlers.push(Self::for_sum(rules, sum));
            }
        }
        for (shortened, original) in reduced_sums(rules).iter().zip(rules.sums()) {
            if shortened != original {
                handlers.push(Self::for_sum(rules, shortened));
            }
        }
        handlers.sort_by_key(Self::cost);
        handlers
    }

    fn for_relation(rules: &Rulebook, relation: &Relation) -> Self {
        let [a, b] = relation.cells;
        let must_differ = rules.always_differ(a, b);
        let mut partners: Vec<Values> = Vec::with_capacity(rules.size());
        for value in rules.values().iter() {
            let mut allowed = rules.values() - relation.table.forbids(value);
            if must_differ {
                allowed.remove(value);
            }
            partners.push(values::pack(allowed));
        }
        Self {
            cells: vec![a.index(), b.index()],
            kind: Kind::Table { partners },
        }
    }

    fn for_house(rules: &Rulebook, cells: &[Cell]) -> Self {
        Self {
            cells: cells.iter().map(|cell| cell.index()).collect(),
            kind: Kind::House {
                all_values: values::pack(rules.values()),
            },
        }
    }

    fn for_sum(rules: &Rulebook, sum: &Sum) -> Self {
        let kind = if sum.is_cage {
            let sets = combinations(rules.values(), sum.terms.len(), sum.total);
            Kind::Cage {
                combinations: sets.iter().copied().map(values::pack).collect(),
            }
        } else {
            Kind::Sum {
                weights: sum.terms.iter().map(|term| term.weight).collect(),
                total: sum.total,
            }
        };
        Self {
            cells: sum.cells().map(Cell::index).collect(),
            kind,
        }
    }

    fn for_machine(rules: &Rulebook, machine: &Arc<Machine>) -> Self {
        let repeats = if rules.all_differ(&machine.cells) {
            Repeats::Never
        } else {
            Repeats::Possible
        };
        Self {
            cells: machine.cells.iter().map(|cell| cell.index()).collect(),
            kind: Kind::Machine {
                machine: Arc::clone(machine),
                repeats,
            },
        }
    }

    #[inline]
    pub(super) fn cells(&self) -> &[usize] {
        &self.cells
    }

    /// A rough cost of one run, good only for putting handlers in order.
    fn cost(&self) -> usize {
        const TABLE: usize = 0;
        const HOUSE: usize = 1;
        const LEAST_FOR_CAGE: usize = 2;
        const PER_CELL_OF_SUM: usize = 20;
        match &self.kind {
            Kind::Table { .. } => TABLE,
            Kind::House { .. } => HOUSE,
            Kind::Cage { combinations } => LEAST_FOR_CAGE + combinations.len() * self.cells.len(),
            Kind::Sum { .. } => PER_CELL_OF_SUM * self.cells.len(),
            Kind::Machine { machine, .. } => machine.transition_count(),
        }
    }

    /// Roughly how much a guess in one of the handler's cells settles.
    pub(super) fn tightness(&self) -> f32 {
        const HOUSE: f32 = 0.05;
        /// This makes a sum of two cells count as 1.
        const SUM_SCALE: f32 = 4.0;
        match &self.kind {
            Kind::Table { partners } => {
                let allowed_pairs: u32 = partners.iter().map(|values| values.count_ones()).sum();
                let all_pairs = partners.len().pow(2);
                1.0 - allowed_pairs as f32 / all_pairs as f32
            }
            Kind::House { .. } => HOUSE,
            Kind::Cage { .. } | Kind::Sum { .. } | Kind::Machine { .. } => {
                SUM_SCALE / self.cells.len().pow(2) as f32
            }
        }
    }

    /// Whether the handler has to run again after it has changed its own cells. A long sum only
    /// moves bounds, and its own changes may have put the total out of reach. A machine whose values
    /// can repeat may read a cell twice.
    #[inline]
    pub(super) fn reruns_after_own_changes(&self) -> bool {
        match self.kind {
            Kind::Sum { .. } => true,
            Kind::Machine { repeats, .. } => repeats == Repeats::Possible,
            Kind::Table { .. } | Kind::House { .. } | Kind::Cage { .. } => false,
        }
    }

    #[inline]
    pub(super) fn run(&self, state: &mut State, scratch: &mut Scratch) -> Propagation {
        let cells = self.cells();
        match &self.kind {
            Kind::Table { partners } => narrow_table(cells[0], cells[1], partners, state),
            Kind::House { all_values } => narrow_house(cells, *all_values, state),
            Kind::Cage { combinations } => narrow_cage(cells, combinations, state),
            Kind::Sum { weights, total } => narrow_sum(cells, weights, *total, state),
            Kind::Machine { machine, repeats } => {
                narrow_machine(cells, machine, *repeats, state, scratch)
            }
        }
    }
}

/// Keeps, in each of two cells, the values that have a partner in the other.
fn narrow_table(a: usize, b: usize, partners: &[Values], state: &mut State) -> Propagation {
    let mut kept_in_a: Values = 0;
    let mut kept_in_b: Values = 0;
    for value in values::indices(state.values_of(a)) {
        let partners_in_b = partners[value] & state.values_of(b);
        if partners_in_b != 0 {
            kept_in_a |= 1 << value;
        }
        kept_in_b |= partners_in_b;
    }
    state.narrow(a, kept_in_a)?;
    state.narrow(b, kept_in_b)
}

/// Checks that every value has a place in a house, and places the hidden singles.
fn narrow_house(cells: &[usize], all_values: Values, state: &mut State) -> Propagation {
    let mut tally = Tally::default();
    for &cell in cells {
        tally.add(state.values_of(cell));
    }
    if tally.at_least_once != all_values {
        return Err(Contradiction);
    }
    let hidden_singles = tally.at_least_once & !tally.at_least_twice & !tally.naked_singles;
    if hidden_singles == 0 {
        return Ok(());
    }
    for &cell in cells {
        let needed_here = state.values_of(cell) & hidden_singles;
        if values::has_several(needed_here) {
            return Err(Contradiction);
        }
        if needed_here != 0 {
            state.narrow(cell, needed_here)?;
        }
    }
    Ok(())
}
