//! A constraint that is a state machine, which reads the values of some cells in order.
//!
//! A rule gives the machine as a function from a state and a value to the next state. That is
//! unrolled once into a graph with a layer of transitions for each cell. States from which the end
//! cannot be reached are dropped, and states with the same future are merged. Each path through
//! the graph is then one way to obey the rule. A [`Walker`] leaves exactly the candidates that lie
//! on a path, and the same graph gives the clauses.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::{Cell, LARGEST_WITH_OWN_RULES, Value, ValueSet, Walker};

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
    /// The same transitions, by the state that they leave.
    pub(super) exits: Vec<Exits>,
}

/// The transitions out of one state.
#[derive(Clone, Debug, Default)]
pub(super) struct Exits {
    /// The values that lead anywhere.
    pub(super) values: ValueSet,
    next_states: [u32; LARGEST_WITH_OWN_RULES],
}

impl Exits {
    #[inline]
    pub(super) fn next_state(&self, value: Value) -> StateId {
        self.next_states[value.index()] as StateId
    }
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
            if (program.accepts)(state) {
                ids.push(Some(Self::END));
            } else {
                ids.push(None);
            }
        }
        let mut machine = Self {
            layers: vec![Vec::new(); cells.len()],
            cells,
            state_count: 2,
            exits: Vec::new(),
        };
        for (index, layer) in successors.iter().enumerate().rev() {
            ids = machine.add_layer(index, layer, &ids);
        }
        machine.list_exits();
        machine
    }

    fn list_exits(&mut self) {
        self.exits.clear();
        self.exits.resize(self.state_count, Exits::default());
        for transition in self.layers.iter().flatten() {
            let exits = &mut self.exits[transition.from];
            exits.values = exits.values | transition.values;
            for value in transition.values.iter() {
                exits.next_states[value.index()] = transition.to as u32;
            }
        }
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
        self.layers[index].shrink_to_fit();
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
        restricted.list_exits();
        restricted
    }

    /// For each state, whether a path of these `values` goes through it.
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

    /// [`Walker::narrow`], for a caller that keeps no walker.
    pub(crate) fn narrow(&self, values: &mut [ValueSet]) -> bool {
        Walker::default().narrow(self, values)
    }

    /// [`Walker::narrow_without_repeats`], for a caller that keeps no walker.
    pub(crate) fn narrow_without_repeats(&self, values: &mut [ValueSet]) -> bool {
        Walker::default().narrow_without_repeats(self, values)
    }

    pub(crate) fn transition_count(&self) -> usize {
        self.layers.iter().map(Vec::len).sum()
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
        assert!(!adding_up_to(10).narrow_without_repeats(&mut values));
    }

    #[test]
    fn without_repeats_the_least_total_takes_three_different_values() {
        let mut values = [ValueSet::up_to(SIZE); 3];
        assert_eq!(adding_up_to(6).path_count(&values), 10);
        assert!(adding_up_to(6).narrow_without_repeats(&mut values));
        assert_eq!(values, [set(&[1, 2, 3]); 3]);
    }

    /// For each cell, its values in those of the `fillings` that `values` allow.
    fn supported_by(fillings: &[[usize; 3]], values: [ValueSet; 3]) -> [ValueSet; 3] {
        let mut supported = [ValueSet::EMPTY; 3];
        for filling in fillings {
            let own = filling.map(|number| set(&[number]));
            if (0..3).all(|cell| own[cell].is_subset(values[cell])) {
                supported = [0, 1, 2].map(|cell| supported[cell] | own[cell]);
            }
        }
        supported
    }

    #[test]
    fn narrowing_agrees_with_trying_every_filling() {
        const TOTAL: usize = 8;
        let machine = adding_up_to(TOTAL);
        let triples = |base: usize| {
            (0..base.pow(3)).map(move |code| [code % base, code / base % base, code / base / base])
        };
        let fillings: Vec<[usize; 3]> = triples(SIZE)
            .map(|indices| indices.map(|index| index + 1))
            .filter(|numbers| numbers.iter().sum::<usize>() == TOTAL)
            .collect();
        let mut without_repeats = fillings.clone();
        without_repeats.retain(|numbers| set(numbers).len() == numbers.len());

        for bits in triples(1 << SIZE) {
            let values = bits.map(|bits| ValueSet::from_bits(bits as u64));
            let mut kept = values;
            assert_eq!(machine.narrow(&mut kept), !kept[0].is_empty());
            assert_eq!(kept, supported_by(&fillings, values));
            kept = values;
            machine.narrow_without_repeats(&mut kept);
            assert_eq!(kept, supported_by(&without_repeats, values));
        }
    }

    #[test]
    fn a_rule_that_nothing_obeys_has_no_transition() {
        let machine = adding_up_to(13);
        assert!(machine.layers.iter().all(Vec::is_empty));
        assert!(!machine.narrow(&mut [ValueSet::up_to(SIZE); 3]));
    }
}
