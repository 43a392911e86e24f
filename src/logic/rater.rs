//! Rates a puzzle: solves it by always taking the easiest step, and notes the hardest one taken.
//!
//! The generator does this for every hole that it digs, so no step is kept or put into words.
//! Steps that cannot raise the rating any more are taken in bulk.

use super::collector::{Collector, Words};
use super::find::forms_up_to;
use super::technique::Form;
use super::{Candidates, Difficulty, Rating, Step, Technique, Uniqueness};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Grid};

/// How many steps of one form are taken at once, where their order does not matter.
const BATCH_SIZE: usize = 64;

/// A solve in progress, and how hard it has been so far.
pub(crate) struct Rater<'r> {
    pub(crate) board: Candidates<'r>,
    /// The rating of the hardest step so far. Steps at or below it need not be told apart, so a
    /// caller may raise it to make the solve faster.
    pub(crate) rating: Rating,
    /// The techniques of the steps that had that rating.
    pub(crate) hardest_techniques: Vec<Technique>,
    /// How often the easy steps ran out, weighted by the rating of the step that was then needed.
    pub(crate) effort: usize,
    /// How often the easy steps ran out.
    pub(crate) hard_steps: usize,
}

impl<'r> Rater<'r> {
    pub(crate) fn new(puzzle: &'r Grid, uniqueness: Uniqueness) -> Self {
        Self::starting_from(Candidates::new(puzzle, uniqueness))
    }

    pub(super) fn starting_from(board: Candidates<'r>) -> Self {
        Self {
            board,
            rating: Rating::LOWEST,
            hardest_techniques: Vec::new(),
            effort: 0,
            hard_steps: 0,
        }
    }

    /// A faster rater, for a caller that asks only whether the steps up to `ceiling` are enough.
    pub(crate) fn rough(puzzle: &'r Grid, uniqueness: Uniqueness, ceiling: Rating) -> Self {
        Self {
            rating: ceiling.min(Difficulty::Medium.ceiling()),
            ..Self::new(puzzle, uniqueness)
        }
    }

    /// Takes steps up to `ceiling`, and returns whether they fill the grid.
    pub(crate) fn solve(&mut self, ceiling: Rating, limit: &Limit) -> Result<bool, Stopped> {
        self.solve_until(Grid::is_full, ceiling, limit)
    }

    /// Takes steps up to `ceiling` only until `cells` are filled, and returns whether they are.
    pub(crate) fn solve_cells(
        &mut self,
        cells: impl Iterator<Item = Cell> + Clone,
        ceiling: Rating,
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        let are_filled = |grid: &Grid| cells.clone().all(|cell| grid.get(cell).is_some());
        self.solve_until(are_filled, ceiling, limit)
    }

    /// Solves to the end and returns the rating. A puzzle that the techniques cannot finish needs
    /// a SAT core. All cores have the highest rating, so none has to be worked out.
    pub(super) fn final_rating(mut self, limit: &Limit) -> Result<Rating, Stopped> {
        if self.solve(Rating::HIGHEST, limit)? {
            Ok(self.rating)
        } else {
            Ok(Rating::HIGHEST)
        }
    }

    /// Returns `false` if the steps up to `ceiling` run out before the goal is reached.
    fn solve_until(
        &mut self,
        is_goal: impl Fn(&Grid) -> bool,
        ceiling: Rating,
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        loop {
            self.fill_singles_in_bulk();
            if is_goal(self.board.grid()) {
                return Ok(true);
            }
            limit.check()?;
            let steps = self.easiest_steps(ceiling);
            let Some(first) = steps.first() else {
                return Ok(false);
            };
            self.record(first);
            for step in &steps {
                self.board.apply(step);
            }
        }
    }

    /// Whether the rating so far is as high as that of every form of `technique`.
    fn has_reached(&self, technique: Technique) -> bool {
        self.rating >= technique.highest_rating()
    }

    /// Fills in the singles that cannot raise the rating, without making steps for them.
    fn fill_singles_in_bulk(&mut self) {
        if self.has_reached(Technique::NakedSingle) {
            self.board.fill_all_singles();
        } else if self.has_reached(Technique::HiddenSingle) {
            self.board.fill_hidden_singles();
        }
    }

    /// One step, or one batch of steps, of the easiest form that applies.
    fn easiest_steps(&self, ceiling: Rating) -> Vec<Step> {
        for form in forms_up_to(&self.board, ceiling) {
            if self.can_skip(form) {
                continue;
            }
            let most_steps = if self.can_batch(form) { BATCH_SIZE } else { 1 };
            let mut collector = Collector::new(most_steps, Words::Skipped);
            // It makes no difference here whether the search ran to its end.
            let _ = form.search(&self.board, &mut collector);
            let steps = collector.into_steps();
            if !steps.is_empty() {
                return steps;
            }
        }
        Vec::new()
    }

    /// Whether the work of `form` gets done in a faster way at the rating so far.
    fn can_skip(&self, form: &Form) -> bool {
        match form.technique {
            // These singles have been filled in bulk.
            Technique::HiddenSingle | Technique::NakedSingle => self.has_reached(form.technique),
            // The easiest forms are short cuts for a plain lock and the single that follows it.
            Technique::LockedCandidates => {
                let is_short_cut = form.rating < Technique::NakedSingle.highest_rating();
                is_short_cut && self.rating >= Difficulty::Medium.ceiling()
            }
            _ => false,
        }
    }

    /// Whether several steps of `form` may be taken at once. They must not raise the rating, and
    /// their order must not matter. Easy steps, and sums, reach the same position in any order.
    fn can_batch(&self, form: &Form) -> bool {
        let is_easy = form.rating.difficulty() <= Difficulty::Medium;
        let is_sum = matches!(
            form.technique,
            Technique::CageCombination | Technique::InniesAndOuties
        );
        form.rating <= self.rating && (is_easy || is_sum)
    }

    /// Counts `step` towards the rating and the effort.
    fn record(&mut self, step: &Step) {
        let medium = Difficulty::Medium.ceiling();
        let tenths_above_medium = step.rating.tenths().saturating_sub(medium.tenths());
        self.effort += usize::from(tenths_above_medium).pow(2);
        if step.rating > medium {
            self.hard_steps += 1;
        }

        if step.rating > self.rating {
            self.rating = step.rating;
            self.hardest_techniques.clear();
        }
        if step.rating == self.rating && !self.hardest_techniques.contains(&step.technique) {
            self.hardest_techniques.push(step.technique);
        }
    }
}

/// The rating of a puzzle with one solution.
pub(crate) fn rate(puzzle: &Grid, limit: &Limit) -> Result<Rating, Stopped> {
    Rater::new(puzzle, Uniqueness::Proved).final_rating(limit)
}

/// The level of a puzzle with one solution, which is faster to find than its rating.
pub(crate) fn difficulty(puzzle: &Grid, limit: &Limit) -> Result<Difficulty, Stopped> {
    let mut rater = Rater::new(puzzle, Uniqueness::Proved);
    for level in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
        // Only the level matters, so its easy steps can be taken in bulk from the start.
        rater.rating = level.min(Difficulty::Medium).ceiling();
        if rater.solve(level.ceiling(), limit)? {
            return Ok(level);
        }
    }
    Ok(Difficulty::Expert)
}
