//! A constraint that is a state machine, which reads the values of some cells in order.
//!
//! A rule gives the machine as a function from a state and a value to the next state. That is
//! unrolled once into a graph with a layer of transitions for each cell. States from which the end
//! cannot be reached are dropped, and states with the same future are merged. Each path through
//! the graph is then one way to obey the rule. A pass forwards and one backwards leave exactly the
//! candidates that lie on a path, and the same graph gives the clauses.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::{Cell, Value, ValueSet};

/// [`Machine::narrow_without_repeats`] looks at every set of values, so it stops at this size.
const LARGEST_SIZE_WITHOUT_REPEATS: usize = 9;

/// A state's number in the graph.
pub(crate) type StateId = usize;

/// A rule as a machine, with states of its own type.
pub(super) struct Program<State, Step, Accepts> {
    pub(super) start: State,
    /// The state after the next cell's number, or `None` if that breaks the rule.
    pub(super) step: Step,
    /// Whether the rule holds if the cells end in this state.
    pub(super) accepts: Accepts,
}

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    /// The cells in the order in which they are read. A cell may come twice.
    pub(crate) cells: Vec<Cell>,
    /// The transitions that read each cell. All are empty if nothing obeys the rule.
    pub(crate) layers: Vec<Vec<Transition>>,
    pub(crate) state_count: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Transition {
    pub(crate) from: StateId,
    pub(crate) to: StateId,
    /// The values that lead this way.
    pub(crate) values: ValueSet,
}

impl Machine {
    pub(crate) const START: StateId = 0;
    pub(crate) const END: StateId = 1;

    /// Unrolls `program` over `cells`, which must not be empty.
    pub(super) fn new<State: Clone + Eq + Hash>(
        cells: Vec<Cell>,
        size: usize,
        program: &Program<State, impl Fn(&State, usize) -> Option<State>, impl Fn(&State) -> bool>,
    ) -> Self {
        // Forwards, each layer numbers its own states. `successors[layer][state][value]` is the
        // number of a state in the next layer.
        let mut successors: Vec<Vec<Vec<Option<usize>>>> = Vec::new();
        let mut states: Vec<State> = vec![program.start.clone()];
        for _ in &cells {
            let mut next_states: Vec<State> = Vec::new();
            let mut numbers: HashMap<State, usize> = HashMap::new();
            let mut number_of = |state: State| {
                *numbers.entry(state).or_insert_with_key(|state| {
                    next_states.push(state.clone());
                    next_states.len() - 1
                })
            };
            let mut layer: Vec<Vec<Option<usize>>> = Vec::new();
            for state in &states {
                let after = (1..=size).map(|number| (program.step)(state, number));
                layer.push(after.map(|next| next.map(&mut number_of)).collect());
            }
            successors.push(layer);
            states = next_states;
        }

        // Backwards, each state that can reach the end gets its id in the graph.
        let mut ids: Vec<Option<StateId>> = Vec::new();
        for state in &states {
            ids.push(Some(Self::END).filter(|_| (program.accepts)(state)));
        }
        let mut machine = Self {
            layers: vec![Vec::new(); cells.len()],
            cells,
            state_count: 2,
        };
        for (index, layer) in successors.iter().enumerate().rev() {
            ids = machine.add_layer(index, layer, &ids);
        }
        machine
    }

    /// Adds the transitions of one layer, and returns the ids of its states.
    fn add_layer(
        &mut self,
        index: usize,
        successors: &[Vec<Option<usize>>],
        next_ids: &[Option<StateId>],
    ) -> Vec<Option<StateId>> {
        let mut ids: Vec<Option<StateId>> = Vec::new();
        let mut id_by_future: HashMap<BTreeMap<StateId, ValueSet>, StateId> = HashMap::new();
        for by_value in successors {
            let mut future: BTreeMap<StateId, ValueSet> = BTreeMap::new();
            for (value, next) in by_value.iter().enumerate() {
                if let Some(to) = next.and_then(|next| next_ids[next]) {
                    future
                        .entry(to)
                        .or_default()
                        .insert(Value::from_index(value));
                }
            }
            if future.is_empty() {
                ids.push(None);
            } else if let Some(&id) = id_by_future.get(&future) {
                ids.push(Some(id));
            } else {
                let from = self.new_state(index);
                for (&to, &values) in &future {
                    self.layers[index].push(Transition { from, to, values });
                }
                id_by_future.insert(future, from);
                ids.push(Some(from));
            }
        }
        ids
    }

    fn new_state(&mut self, layer: usize) -> StateId {
        if layer == 0 {
            return Self::START;
        }
        self.state_count += 1;
        self.state_count - 1
    }

    /// The same machine for cells that have only these `values`, one set for each of its cells.
    pub(crate) fn restricted_to(&self, values: &[ValueSet]) -> Self {
        let mut restricted = self.clone();
        for (layer, &values) in restricted.layers.iter_mut().zip(values) {
            for transition in layer.iter_mut() {
                transition.values = transition.values & values;
            }
        }
        let is_live = self.live_states(values);
        for layer in &mut restricted.layers {
            layer.retain(|one| is_live[one.from] && is_live[one.to] && !one.values.is_empty());
        }
        restricted
    }

    /// For each state, whether a path of these `values` goes through it.
    #[inline]
    fn live_states(&self, values: &[ValueSet]) -> Vec<bool> {
        let mut is_reached: Vec<bool> = vec![false; self.state_count];
        is_reached[Self::START] = true;
        for (layer, &values) in self.layers.iter().zip(values) {
            for transition in layer {
                let is_open = !(transition.values & values).is_empty();
                is_reached[transition.to] |= is_reached[transition.from] & is_open;
            }
        }
        let mut is_live: Vec<bool> = vec![false; self.state_count];
        is_live[Self::END] = is_reached[Self::END];
        for (layer, &values) in self.layers.iter().zip(values).rev() {
            for transition in layer {
                let is_open = !(transition.values & values).is_empty();
                is_live[transition.from] |=
                    is_reached[transition.from] & is_live[transition.to] & is_open;
            }
        }
        is_live
    }

    /// Keeps, of the `values` of each cell, those that lie on a path. Returns whether there is one.
    #[inline]
    pub(crate) fn narrow(&self, values: &mut [ValueSet]) -> bool {
        let is_live = self.live_states(values);
        for (layer, values) in self.layers.iter().zip(values) {
            let mut supported = ValueSet::EMPTY;
            for transition in layer {
                if is_live[transition.from] & is_live[transition.to] {
                    supported = supported | transition.values;
                }
            }
            *values = *values & supported;
        }
        is_live[Self::START]
    }

    /// Like [`Self::narrow`] for cells that all differ: a path counts only if it repeats no value.
    /// On a large grid it is just `narrow`.
    pub(crate) fn narrow_without_repeats(&self, values: &mut [ValueSet], size: usize) -> bool {
        if size > LARGEST_SIZE_WITHOUT_REPEATS {
            return self.narrow(values);
        }
        let machine = self.restricted_to(values);
        let key = |state: StateId, used: ValueSet| (state << size) | used.bits() as usize;

        // For each state, the sets of values that lead to it.
        let mut used_before: Vec<Vec<ValueSet>> = vec![Vec::new(); self.state_count];
        used_before[Self::START].push(ValueSet::EMPTY);
        let mut is_known: Vec<bool> = vec![false; self.state_count << size];
        for transition in machine.layers.iter().flatten() {
            for index in 0..used_before[transition.from].len() {
                let used = used_before[transition.from][index];
                for value in (transition.values - used).iter() {
                    let after = used | ValueSet::only(value);
                    if !std::mem::replace(&mut is_known[key(transition.to, after)], true) {
                        used_before[transition.to].push(after);
                    }
                }
            }
        }

        let mut reaches_end: Vec<bool> = vec![false; self.state_count << size];
        for &used in &used_before[Self::END] {
            reaches_end[key(Self::END, used)] = true;
        }
        for (layer, values) in machine.layers.iter().zip(values).rev() {
            *values = ValueSet::EMPTY;
            for transition in layer {
                for &used in &used_before[transition.from] {
                    for value in (transition.values - used).iter() {
                        if reaches_end[key(transition.to, used | ValueSet::only(value))] {
                            reaches_end[key(transition.from, used)] = true;
                            values.insert(value);
                        }
                    }
                }
            }
        }
        reaches_end[key(Self::START, ValueSet::EMPTY)]
    }

    /// How many paths these `values` leave, repeats included.
    pub(crate) fn path_count(&self, values: &[ValueSet]) -> usize {
        let mut counts: Vec<usize> = vec![0; self.state_count];
        counts[Self::START] = 1;
        for (layer, &values) in self.layers.iter().zip(values) {
            for transition in layer {
                let paths =
                    counts[transition.from].saturating_mul((transition.values & values).len());
                counts[transition.to] = counts[transition.to].saturating_add(paths);
            }
        }
        counts[Self::END]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SIZE: usize = 4;

    /// Three cells that add up to `total`.
    fn adding_up_to(total: usize) -> Machine {
        let program = Program {
            start: 0,
            step: |sum: &usize, number: usize| Some(sum + number),
            accepts: |sum: &usize| *sum == total,
        };
        Machine::new((0..3).map(Cell::from_index).collect(), SIZE, &program)
    }

    fn set(numbers: &[usize]) -> ValueSet {
        numbers.iter().copied().filter_map(Value::new).collect()
    }

    #[test]
    fn just_the_values_on_a_path_are_kept() {
        let mut values = [set(&[1, 4]), set(&[1, 2, 3, 4]), set(&[4])];
        assert!(adding_up_to(10).narrow(&mut values));
        assert_eq!(values, [set(&[4]), set(&[2]), set(&[4])]);
        assert!(!adding_up_to(10).narrow_without_repeats(&mut values, SIZE));
    }

    #[test]
    fn without_repeats_the_least_total_takes_three_different_values() {
        let mut values = [ValueSet::up_to(SIZE); 3];
        assert_eq!(adding_up_to(6).path_count(&values), 10);
        assert!(adding_up_to(6).narrow_without_repeats(&mut values, SIZE));
        assert_eq!(values, [set(&[1, 2, 3]); 3]);
    }

    #[test]
    fn a_rule_that_nothing_obeys_has_no_transition() {
        let machine = adding_up_to(13);
        assert!(machine.layers.iter().all(Vec::is_empty));
        assert!(!machine.narrow(&mut [ValueSet::up_to(SIZE); 3]));
    }
}
