//! Where to guess next.
//!
//! Each cell has a weight. It starts out high where many tight constraints meet, and gets a *bump*
//! whenever the cell has a part in a dead end. The search guesses in the cell with the most weight
//! for its number of candidates.

use super::handlers::Handler;
use super::values::{Values, has_several};

/// The first bump is small, so that the starting weights lead for a while.
const FIRST_BUMP: f32 = 0.01;
/// Later dead ends count for more.
const BUMP_GROWTH: f32 = 1.002;
/// Beyond this, the bump and all weights are scaled down so that they cannot overflow.
const LARGEST_BUMP: f32 = 1e9;
/// The share of a bump that goes to the cell of the last guess.
const GUESS_SHARE: f32 = 0.1;

pub(super) struct ConflictWeights {
    starting_weights: Vec<f32>,
    weights: Vec<f32>,
    bump: f32,
}

impl ConflictWeights {
    pub(super) fn new(handlers: &[Handler], cell_count: usize) -> Self {
        let mut starting_weights: Vec<f32> = vec![0.0; cell_count];
        for handler in handlers {
            let tightness = handler.tightness();
            for &cell in handler.cells() {
                starting_weights[cell] += tightness;
            }
        }
        Self {
            weights: starting_weights.clone(),
            starting_weights,
            bump: FIRST_BUMP,
        }
    }

    pub(super) fn reset(&mut self) {
        self.weights.copy_from_slice(&self.starting_weights);
        self.bump = FIRST_BUMP;
    }

    /// Shares out a bump among the cells of a handler that found a contradiction.
    #[inline]
    pub(super) fn note_failed_handler(&mut self, cells: &[usize]) {
        let share = self.bump / cells.len() as f32;
        for &cell in cells {
            self.weights[cell] += share;
        }
    }

    #[inline]
    pub(super) fn note_dead_end(&mut self, last_guessed_cell: usize) {
        self.weights[last_guessed_cell] += self.bump * GUESS_SHARE;
        self.bump *= BUMP_GROWTH;
        if self.bump > LARGEST_BUMP {
            for weight in &mut self.weights {
                *weight /= self.bump;
            }
            self.bump = 1.0;
        }
    }

    /// Returns `None` if every cell is down to one value.
    #[inline]
    pub(super) fn cell_to_guess(&self, values: &[Values]) -> Option<usize> {
        let mut best_cell: Option<usize> = None;
        let mut best_score: f32 = -1.0;
        for (cell, (&values, &weight)) in values.iter().zip(&self.weights).enumerate() {
            if !has_several(values) {
                continue;
            }
            let score = weight / values.count_ones() as f32;
            if score > best_score {
                best_cell = Some(cell);
                best_score = score;
            }
        }
        best_cell
    }
}
