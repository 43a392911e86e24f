//! Where a technique puts the steps that it finds.

use std::ops::ControlFlow;

use super::{Rating, Step};
use crate::puzzle::{FeatureId, HouseId};

/// Whether steps get their sentences. Rating a puzzle needs none, and is much faster without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Words {
    Wanted,
    Skipped,
}

/// Collects steps until it has as many as were asked for.
pub(super) struct Collector {
    steps: Vec<Step>,
    most_steps: usize,
    words: Words,
    /// If this is set, only the steps that use just these houses and features are kept.
    wanted: Option<(Vec<HouseId>, Vec<FeatureId>)>,
    /// The rating of the form that is being searched for. No step that is offered rates lower.
    pub(super) base_rating: Rating,
}

impl Collector {
    #[inline]
    pub(super) fn new(most_steps: usize, words: Words) -> Self {
        Self {
            steps: Vec::new(),
            most_steps,
            words,
            wanted: None,
            base_rating: Rating::LOWEST,
        }
    }

    pub(super) fn keep_only_steps_like(&mut self, step: &Step) {
        self.wanted = Some((step.houses(), step.features().to_vec()));
    }

    #[inline]
    pub(super) fn wants_words(&self) -> bool {
        self.words == Words::Wanted
    }

    #[inline]
    pub(super) fn wants_only_one(&self) -> bool {
        self.most_steps == 1
    }

    /// Keeps `step`, unless it changes nothing or repeats an earlier one. `inference` writes its
    /// reasoning, and is called only if words are wanted.
    ///
    /// Returns `Break` once there are enough steps, so that `?` ends a search.
    pub(super) fn offer(
        &mut self,
        step: Step,
        inference: impl FnOnce() -> String,
    ) -> ControlFlow<()> {
        let is_wanted = match &self.wanted {
            Some((houses, features)) => *houses == step.houses() && features == step.features(),
            None => true,
        };
        if is_wanted && self.is_new(&step) {
            let mut step = step.rated_at_least(self.base_rating);
            if self.wants_words() {
                step = step.with_inference(inference());
            }
            self.steps.push(step);
        }
        if self.steps.len() < self.most_steps {
            ControlFlow::Continue(())
        } else {
            ControlFlow::Break(())
        }
    }

    /// Whether `step` changes something, and no earlier step of its technique does just the same.
    fn is_new(&self, step: &Step) -> bool {
        let does_the_same = |earlier: &Step| {
            earlier.technique == step.technique
                && earlier.place == step.place
                && earlier.eliminate == step.eliminate
        };
        step.has_effect() && !self.steps.iter().any(does_the_same)
    }

    #[inline]
    pub(super) fn into_steps(self) -> Vec<Step> {
        self.steps
    }
}
