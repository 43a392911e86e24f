//! Which steps depend on which, so that a path can be pruned to the steps that it needs.
//!
//! A solver that always takes the easiest step makes many eliminations that have nothing to do
//! with the placement that it reaches in the end. To leave those out, each step is recorded with
//! the earlier steps that it needs. Its premises say which candidates have to be gone. Each of
//! those is either ruled out by a filled cell, which takes no step, or was eliminated by an earlier
//! step. The new step needs that earlier step, and all that the earlier step needs in turn. The
//! pruned path to a step is then the steps that it needs, in the order in which they were found.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ops::Range;

use super::{Candidates, Step};
use crate::puzzle::Candidate;

/// A step's number, counted in the order in which the steps were added.
pub(super) type StepId = usize;

struct Entry {
    step: Step,
    /// The step itself, and all the steps that it needs, directly or not.
    path: BTreeSet<StepId>,
}

pub(super) struct Dependencies {
    entries: Vec<Entry>,
    /// For each candidate, by its key, the step with the shortest path that eliminates it.
    eliminated_by: Vec<Option<StepId>>,
}

impl Dependencies {
    pub(super) fn new(board: &Candidates) -> Self {
        Self {
            entries: Vec::new(),
            eliminated_by: vec![None; board.key_count()],
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn ids(&self) -> Range<StepId> {
        0..self.entries.len()
    }

    pub(super) fn step(&self, id: StepId) -> &Step {
        &self.entries[id].step
    }

    /// Adds steps that were all found on `board`, and returns their ids.
    pub(super) fn add(&mut self, steps: Vec<Step>, board: &Candidates) -> Range<StepId> {
        let ids = self.entries.len()..self.entries.len() + steps.len();
        for (id, step) in ids.clone().zip(steps) {
            let mut path = self.needed_by(&step, board);
            path.insert(id);
            self.entries.push(Entry { step, path });
        }
        // The eliminations are recorded last, since none of these steps depends on another of them.
        for id in ids.clone() {
            self.record_eliminations(id, board);
        }
        ids
    }

    /// The recorded steps that `step` needs, directly or not.
    fn needed_by(&self, step: &Step, board: &Candidates) -> BTreeSet<StepId> {
        let mut needed: BTreeSet<StepId> = BTreeSet::new();
        for candidate in step.needs_gone(board.rules()) {
            // What a filled cell rules out needs no step, even if a step eliminated it first.
            if let Some(earlier) = self.eliminated_by[board.key(candidate)]
                && is_allowed_by_filled_cells(candidate, board)
            {
                needed.extend(&self.entries[earlier].path);
            }
        }
        needed
    }

    fn record_eliminations(&mut self, id: StepId, board: &Candidates) {
        for &victim in &self.entries[id].step.eliminate {
            let key = board.key(victim);
            let is_shortest = self.eliminated_by[key]
                .is_none_or(|other| self.path_length(id) < self.path_length(other));
            if is_shortest {
                self.eliminated_by[key] = Some(id);
            }
        }
    }

    fn path_length(&self, id: StepId) -> usize {
        self.entries[id].path.len()
    }

    /// The `goals` and all the steps that they need, in an order in which they hold.
    pub(super) fn path_to(&self, goals: &[StepId]) -> Vec<Step> {
        let mut ids: BTreeSet<StepId> = BTreeSet::new();
        for &goal in goals {
            ids.extend(&self.entries[goal].path);
        }
        ids.into_iter().map(|id| self.step(id).clone()).collect()
    }

    /// Of the steps `among` that need no other, the one that the most steps need. If that is a tie,
    /// the one that eliminates the most, and then the first.
    pub(super) fn most_useful(&self, among: Range<StepId>) -> Option<StepId> {
        let usefulness = |&id: &StepId| {
            let needing = self.entries.iter().filter(|entry| entry.path.contains(&id));
            (needing.count(), self.step(id).eliminate.len(), Reverse(id))
        };
        among
            .filter(|&id| self.path_length(id) == 1)
            .max_by_key(usefulness)
    }

    /// The shortest path to one of the steps `among` that places a value, if any does.
    pub(super) fn shortest_path_to_placement(&self, among: Range<StepId>) -> Option<Vec<Step>> {
        let goal = among
            .filter(|&id| self.step(id).is_placement())
            .min_by_key(|&id| self.path_length(id))?;
        Some(self.path_to(&[goal]))
    }
}

fn is_allowed_by_filled_cells(candidate: Candidate, board: &Candidates) -> bool {
    let Candidate { cell, value } = candidate;
    let grid = board.grid();
    grid.get(cell).is_none() && grid.allowed_by(board.rules(), cell).contains(value)
}
