//! Where a technique puts what it finds. The one who asks says how many steps, and whether words, are wanted.

use super::{Rating, Step};

/// `None` once the one who asks has had enough, so that `?` ends a search.
pub(super) type GoOn = Option<()>;

pub(super) struct Finds {
    pub(super) steps: Vec<Step>,
    pub(super) most: usize,
    pub(super) wants_words: bool,
    /// That of the rung being searched.
    pub(super) rating: Rating,
}

impl Finds {
    pub(super) fn new(most: usize, wants_words: bool) -> Self {
        Self {
            steps: Vec::new(),
            most,
            wants_words,
            rating: Rating::LOWEST,
        }
    }

    /// Takes the step unless it changes nothing, or just what an earlier one of its technique does.
    pub(super) fn offer(&mut self, step: Step, inference: impl FnOnce() -> String) -> GoOn {
        if let Some(taken) = self.take(step) {
            taken.inference = inference();
        }
        (self.steps.len() < self.most).then_some(())
    }

    /// Returns the step if it has been taken and wants words.
    fn take(&mut self, step: Step) -> Option<&mut Step> {
        let is_twin = |other: &Step| {
            (other.technique, other.place, &other.eliminate)
                == (step.technique, step.place, &step.eliminate)
        };
        if step.place.is_none() && step.eliminate.is_empty() || self.steps.iter().any(is_twin) {
            return None;
        }
        self.steps.push(step.rated_at_least(self.rating));
        self.steps.last_mut().filter(|_| self.wants_words)
    }
}
