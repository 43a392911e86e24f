//! Clauses for state machines, with a variable for each state and each transition.
//!
//! Those on the path that the cells' values take are true, and all others false. Unit propagation
//! then removes just the candidates that lie on no path.

use super::formula::Literal;
use super::helper_clauses::HelperClauses;
use crate::puzzle::{Machine, ValueSet};

/// The variables of a state, and of the transitions into it and out of it.
#[derive(Clone, Default)]
struct State {
    variable: Option<Literal>,
    incoming: Vec<Literal>,
    outgoing: Vec<Literal>,
}

impl HelperClauses<'_> {
    pub(super) fn add_machine(&mut self, machine: &Machine) {
        let values: Vec<ValueSet> = machine
            .cells
            .iter()
            .map(|&cell| self.values(cell))
            .collect();
        let machine = machine.restricted_to(&values);
        let mut states: Vec<State> = vec![State::default(); machine.state_count];

        for (layer, &cell) in machine.layers.iter().zip(&machine.cells) {
            let mut taken_by: Vec<Vec<Literal>> = vec![Vec::new(); self.size];
            for transition in layer {
                let is_taken = self.new_variable();
                for end in [transition.from, transition.to] {
                    let state = *states[end]
                        .variable
                        .get_or_insert_with(|| self.new_variable());
                    self.add_implication(is_taken, state);
                }
                states[transition.from].outgoing.push(is_taken);
                states[transition.to].incoming.push(is_taken);

                let mut literals: Vec<Literal> = Vec::new();
                for value in transition.values.iter() {
                    literals.push(self.literal(cell, value));
                    taken_by[value.index()].push(is_taken);
                }
                self.add_implies_any(is_taken, literals.into_iter());
            }
            for value in self.values(cell).iter() {
                let transitions = taken_by[value.index()].iter().copied();
                self.add_implies_any(self.literal(cell, value), transitions);
            }
        }

        for state in states {
            let Some(variable) = state.variable else {
                continue;
            };
            // The start has no transition into it, and the end has none out of it.
            for transitions in [state.incoming, state.outgoing] {
                if !transitions.is_empty() {
                    self.add_implies_any(variable, transitions.into_iter());
                }
            }
        }
    }
}

/// An upper bound on the clauses of a machine.
pub(super) fn most_clauses(machine: &Machine, size: usize) -> usize {
    3 * machine.transition_count() + 2 * machine.state_count + size * machine.cells.len()
}
