//! VSIDS: the search branches on the variable that has been in the most recent conflicts.

use super::xor::Variable;

/// Each conflict counts this much more than the one before.
const GROWTH: f64 = 1.0 / 0.95;
/// All scores are scaled down before they could overflow.
const LARGEST_SCORE: f64 = 1e100;

/// A binary heap of variables, the most active on top.
pub(super) struct Activity {
    scores: Vec<f64>,
    increment: f64,
    heap: Vec<Variable>,
    /// For each variable, its index in the heap.
    positions: Vec<Option<usize>>,
}

impl Activity {
    pub(super) fn new(variable_count: usize) -> Self {
        Self {
            scores: vec![0.0; variable_count],
            increment: 1.0,
            heap: Vec::new(),
            positions: vec![None; variable_count],
        }
    }

    #[inline]
    pub(super) fn insert(&mut self, variable: Variable) {
        if self.positions[variable].is_none() {
            self.heap.push(variable);
            self.sift_up(self.heap.len() - 1);
        }
    }

    pub(super) fn pop(&mut self) -> Option<Variable> {
        let top = *self.heap.first()?;
        self.heap.swap_remove(0);
        self.positions[top] = None;
        if !self.heap.is_empty() {
            self.sift_down(0);
        }
        Some(top)
    }

    pub(super) fn bump(&mut self, variable: Variable) {
        self.scores[variable] += self.increment;
        if let Some(position) = self.positions[variable] {
            self.sift_up(position);
        }
    }

    pub(super) fn end_conflict(&mut self) {
        self.increment *= GROWTH;
        if self.increment > LARGEST_SCORE {
            for score in &mut self.scores {
                *score /= LARGEST_SCORE;
            }
            self.increment /= LARGEST_SCORE;
        }
    }

    fn score_at(&self, position: usize) -> f64 {
        self.scores[self.heap[position]]
    }

    fn sift_up(&mut self, mut position: usize) {
        let variable = self.heap[position];
        while position > 0 && self.score_at((position - 1) / 2) < self.scores[variable] {
            self.put(self.heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        self.put(variable, position);
    }

    fn sift_down(&mut self, mut position: usize) {
        let variable = self.heap[position];
        while 2 * position + 1 < self.heap.len() {
            let mut child = 2 * position + 1;
            if child + 1 < self.heap.len() && self.score_at(child + 1) > self.score_at(child) {
                child += 1;
            }
            if self.score_at(child) <= self.scores[variable] {
                break;
            }
            self.put(self.heap[child], position);
            position = child;
        }
        self.put(variable, position);
    }

    fn put(&mut self, variable: Variable, position: usize) {
        self.heap[position] = variable;
        self.positions[variable] = Some(position);
    }
}
