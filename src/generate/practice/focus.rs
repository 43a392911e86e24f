//! Ridding a puzzle of the hard steps that it is not about.
//!
//! Clues go back for as long as the technique is still needed, which makes the other hard steps
//! needless. The result is crowded. So every clue that easy steps can bring back is dug out again,
//! which leaves the hard steps as they are.

use super::aim::Aim;
use crate::generate::Generated;
use crate::generate::dig::dig;
use crate::generate::symmetry::{Orbits, clues_in};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Rater, Uniqueness};
use crate::puzzle::{Candidate, Grid};
use crate::random::Random;

pub(super) struct Focus<'a> {
    pub(super) aim: Aim,
    pub(super) orbits: &'a Orbits,
    /// Digging stops at this clue count.
    pub(super) min_clues: Option<usize>,
    pub(super) limit: &'a Limit,
}

impl Focus<'_> {
    /// `start` must need the technique. The result has the same solution, and mostly fewer hard
    /// steps.
    pub(super) fn apply(
        &self,
        start: &Generated,
        random: &mut Random,
    ) -> Result<Generated, Stopped> {
        let mut focused = start.clone();
        self.give_clues_back(&mut focused, random)?;
        if focused.puzzle != start.puzzle {
            let orbits = self.orbits.shuffled_filled(&focused.puzzle, random);
            dig(
                &mut focused.puzzle,
                &orbits,
                self.min_clues,
                |puzzle, removed| self.easy_steps_refill(puzzle, removed),
            )?;
        }
        Ok(focused)
    }

    fn give_clues_back(
        &self,
        generated: &mut Generated,
        random: &mut Random,
    ) -> Result<(), Stopped> {
        let mut hard_steps = self.aim.rate(&generated.puzzle, self.limit)?.hard_steps;
        let mut reached = self.after_easy_steps(&generated.puzzle)?;
        for orbit in self.orbits.shuffled_empty(&generated.puzzle, random) {
            if hard_steps <= 1 {
                break;
            }
            let mut fuller = generated.puzzle.clone();
            for clue in clues_in(orbit, &generated.solution) {
                fuller.place(clue);
            }
            // A clue that easy steps find anyway changes nothing, so it needs no rating. It gives
            // the digging more to choose from.
            if orbit.iter().all(|&cell| reached.get(cell).is_some()) {
                generated.puzzle = fuller;
                continue;
            }
            let demands = self.aim.rate(&fuller, self.limit)?;
            if demands.needs_technique {
                hard_steps = demands.hard_steps;
                reached = self.after_easy_steps(&fuller)?;
                generated.puzzle = fuller;
            }
        }
        Ok(())
    }

    fn after_easy_steps(&self, puzzle: &Grid) -> Result<Grid, Stopped> {
        let ceiling = Difficulty::Medium.ceiling();
        let mut rater = Rater::rough(puzzle, Uniqueness::Unknown, ceiling);
        rater.solve(ceiling, self.limit)?;
        Ok(rater.board.grid().clone())
    }

    /// These steps do not assume that the solution is unique, so they also prove that it still is.
    fn easy_steps_refill(&self, puzzle: &Grid, removed: &[Candidate]) -> Result<bool, Stopped> {
        let ceiling = Difficulty::Medium.ceiling();
        let holes = removed.iter().map(|clue| clue.cell);
        Rater::rough(puzzle, Uniqueness::Unknown, ceiling).solve_cells(holes, ceiling, self.limit)
    }
}
