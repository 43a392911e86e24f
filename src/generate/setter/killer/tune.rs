//! A hill climb over cage layouts: it cuts a few cages anew, and keeps the result unless that is
//! further from the target.
//!
//! A puzzle that is too hard gets smaller cages where the techniques are stuck, and one that is too
//! easy gets larger ones. A puzzle for a technique is then tuned further, to fewer hard steps.

use rand::seq::IndexedRandom;

use super::judge::{Evaluation, Judge};
use super::layout::Layout;
use super::target::CageTarget;
use crate::generate::level::Distance;
use crate::limit::{Limit, Stopped};
use crate::random::Random;

const RECUTS_TO_REACH_TARGET: usize = 1000;
const RECUTS_TO_SHED_HARD_STEPS: usize = 150;

/// After this many recuts in a row that are all too easy, the cages have to grow. That is usual
/// where windows or diagonals say much by themselves.
const LONG_EASY_STREAK: usize = 20;

/// How a recut is drawn. It takes one entry of each list at random.
struct Recut {
    /// How many neighbours are dissolved together with the chosen cage.
    neighbour_counts: &'static [usize],
    /// The size of each new cage. Larger cages say less.
    sizes: &'static [usize],
}

const TO_MAKE_HARDER: Recut = Recut {
    neighbour_counts: &[1],
    sizes: &[2, 3, 4, 5],
};
const TO_MAKE_MUCH_HARDER: Recut = Recut {
    neighbour_counts: &[1, 2],
    sizes: &[4, 5, 5],
};
const TO_MAKE_EASIER: Recut = Recut {
    neighbour_counts: &[1, 2],
    sizes: &[2, 2, 3, 3, 4],
};

/// A layout, and how it measures up to the target.
pub(super) struct Tuned<'a> {
    pub(super) layout: Layout<'a>,
    evaluation: Evaluation,
    /// How many of the latest recuts, kept or not, were too easy.
    easy_streak: usize,
}

/// Recuts cages until they meet `target` without givens, or until the tries run out.
pub(super) fn tune<'a>(
    layout: Layout<'a>,
    target: CageTarget,
    random: &mut Random,
    limit: &Limit,
) -> Result<Tuned<'a>, Stopped> {
    let judge = Judge::quick(target, layout.solution(), limit);
    let mut tuned = Tuned::new(layout, &judge)?;
    for _ in 0..RECUTS_TO_REACH_TARGET {
        if tuned.meets_target() {
            break;
        }
        tuned.try_recut(&judge, random)?;
    }
    if !tuned.meets_target() || matches!(target, CageTarget::Level(_)) {
        return Ok(tuned);
    }

    let judge = Judge::exact(target, limit);
    let mut tuned = Tuned::new(tuned.layout, &judge)?;
    for _ in 0..RECUTS_TO_SHED_HARD_STEPS {
        if tuned.meets_target() && tuned.evaluation.hard_steps <= 1 {
            break;
        }
        tuned.try_recut(&judge, random)?;
    }
    Ok(tuned)
}

impl<'a> Tuned<'a> {
    fn new(layout: Layout<'a>, judge: &Judge) -> Result<Self, Stopped> {
        let evaluation = judge.evaluate(&layout)?;
        Ok(Self {
            layout,
            evaluation,
            easy_streak: 0,
        })
    }

    pub(super) fn meets_target(&self) -> bool {
        self.evaluation.distance == Distance::AtLevel
    }

    fn try_recut(&mut self, judge: &Judge, random: &mut Random) -> Result<(), Stopped> {
        let Some(layout) = self.random_recut(random) else {
            return Ok(());
        };
        let evaluation = judge.evaluate(&layout)?;
        self.easy_streak = match evaluation.distance {
            Distance::TooEasy => self.easy_streak + 1,
            _ => 0,
        };
        if is_no_worse(&evaluation, &self.evaluation) {
            self.layout = layout;
            self.evaluation = evaluation;
        }
        Ok(())
    }

    fn random_recut(&self, random: &mut Random) -> Option<Layout<'a>> {
        let recut = match self.evaluation.distance {
            Distance::TooEasy if self.easy_streak >= LONG_EASY_STREAK => TO_MAKE_MUCH_HARDER,
            Distance::TooEasy => TO_MAKE_HARDER,
            Distance::AtLevel | Distance::TooHard { .. } => TO_MAKE_EASIER,
        };
        let &centre = self.evaluation.cells_to_recut.choose(random)?;
        let &neighbour_count = recut.neighbour_counts.choose(random)?;
        self.layout
            .recut(centre, neighbour_count, recut.sizes, random)
    }
}

/// Equal layouts count as no worse, so that the climb can cross a plateau.
fn is_no_worse(new: &Evaluation, old: &Evaluation) -> bool {
    match (new.distance, old.distance) {
        (Distance::AtLevel, Distance::AtLevel) => new.hard_steps <= old.hard_steps,
        (Distance::TooEasy, Distance::TooEasy) => new.effort >= old.effort,
        (new, old) => new <= old,
    }
}
