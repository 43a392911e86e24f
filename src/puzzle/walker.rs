//! Finds the candidates that lie on a path through a [`Machine`].
//!
//! The walk goes depth first along the values that the cells still have, and remembers for each
//! *node* whether it leads to the end. A node is a state. Where the cells all differ, it is a state
//! together with the values that were used on the way, so no path repeats a value. The walk sees
//! only nodes that can be reached, and skips a branch that could support no further candidate.

use super::machine::{Exits, Machine, StateId};
use super::{LARGEST_WITH_OWN_RULES, Value, ValueSet};

// Each tracked value doubles the nodes. Beyond either limit, a walk tracks no value.
const MOST_TRACKED_VALUES: usize = 9;
const MOST_NODES: usize = 1 << 19;

/// The memory for walks. One walker can serve many machines, and then it rarely allocates.
#[derive(Default)]
pub(crate) struct Walker {
    outcomes: Vec<Outcome>,
    supported: Vec<ValueSet>,
    visit_count: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Unknown,
    ReachesEnd,
    DeadEnd,
}

impl Walker {
    /// Keeps, of the `values` of each cell, those that lie on a path. Returns whether there is one.
    pub(crate) fn narrow(&mut self, machine: &Machine, values: &mut [ValueSet]) -> bool {
        self.walk(machine, values, ValueSet::EMPTY)
    }

    /// Like [`Self::narrow`] for cells that all differ: a path counts only if it repeats no value.
    /// While a large grid leaves many values open, only those of decided cells cannot repeat.
    pub(crate) fn narrow_without_repeats(
        &mut self,
        machine: &Machine,
        values: &mut [ValueSet],
    ) -> bool {
        let mut decided = ValueSet::EMPTY;
        for own in values.iter_mut() {
            if let Some(value) = own.single() {
                *own = *own - decided;
                decided.insert(value);
            }
        }
        let mut open = ValueSet::EMPTY;
        for own in values.iter_mut() {
            if own.single().is_none() {
                *own = *own - decided;
                open = open | *own;
            }
        }
        if open.len() > MOST_TRACKED_VALUES || machine.state_count << open.len() > MOST_NODES {
            return self.narrow(machine, values);
        }
        self.walk(machine, values, open)
    }

    /// How many nodes were visited since the last call.
    pub(crate) fn take_visit_count(&mut self) -> usize {
        std::mem::take(&mut self.visit_count)
    }

    /// No path repeats one of the `tracked` values.
    fn walk(&mut self, machine: &Machine, values: &mut [ValueSet], tracked: ValueSet) -> bool {
        let mut node_offsets = [0; LARGEST_WITH_OWN_RULES];
        let mut node_count = machine.state_count;
        for value in tracked.iter() {
            node_offsets[value.index()] = node_count;
            node_count *= 2;
        }
        self.outcomes.clear();
        self.outcomes.resize(node_count, Outcome::Unknown);
        self.supported.clear();
        self.supported.resize(values.len(), ValueSet::EMPTY);

        let mut walk = Walk {
            exits: &machine.exits,
            values,
            tracked,
            node_offsets,
            outcomes: &mut self.outcomes,
            supported: &mut self.supported,
            first_settled_layer: values.len(),
            visit_count: 0,
        };
        let has_path = walk.visit(0, Machine::START, Used::default());
        self.visit_count += walk.visit_count;
        values.copy_from_slice(&self.supported);
        has_path
    }
}

/// The tracked values on the way to a node.
#[derive(Clone, Copy, Default)]
struct Used {
    values: ValueSet,
    /// This plus a state's id is the number of the node.
    node_offset: usize,
}

struct Walk<'a> {
    exits: &'a [Exits],
    values: &'a [ValueSet],
    tracked: ValueSet,
    /// What each value adds to [`Used::node_offset`].
    node_offsets: [usize; LARGEST_WITH_OWN_RULES],
    outcomes: &'a mut [Outcome],
    /// For each layer, the values that are known to lie on a path.
    supported: &'a mut [ValueSet],
    /// From this layer on, every value is supported.
    first_settled_layer: usize,
    visit_count: usize,
}

impl Walk<'_> {
    /// Tries the values that lead out of a node. Returns whether one of them reaches the end.
    fn visit(&mut self, layer: usize, state: StateId, used: Used) -> bool {
        self.visit_count += 1;
        let exits = &self.exits[state];
        let mut has_path = false;
        for value in ((exits.values & self.values[layer]) - used.values).iter() {
            let are_later_layers_settled = self.first_settled_layer <= layer + 1;
            if has_path && are_later_layers_settled && self.supported[layer].contains(value) {
                continue;
            }
            let used_after = Used {
                values: used.values | (ValueSet::only(value) & self.tracked),
                node_offset: used.node_offset + self.node_offsets[value.index()],
            };
            if self.reaches_end(layer + 1, exits.next_state(value), used_after) {
                has_path = true;
                self.support(layer, value);
            }
        }
        has_path
    }

    #[inline]
    fn reaches_end(&mut self, layer: usize, state: StateId, used: Used) -> bool {
        if state == Machine::END {
            return true;
        }
        let node = used.node_offset + state;
        if self.outcomes[node] == Outcome::Unknown {
            self.outcomes[node] = if self.visit(layer, state, used) {
                Outcome::ReachesEnd
            } else {
                Outcome::DeadEnd
            };
        }
        self.outcomes[node] == Outcome::ReachesEnd
    }

    #[inline]
    fn support(&mut self, layer: usize, value: Value) {
        self.supported[layer].insert(value);
        while let Some(before) = self.first_settled_layer.checked_sub(1)
            && self.supported[before] == self.values[before]
        {
            self.first_settled_layer = before;
        }
    }
}
