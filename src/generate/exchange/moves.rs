//! Making one move of the clue exchange, and measuring how close the resulting puzzles are to the
//! goals.

use super::counter::{CountedPuzzle, Shortlist, SolutionCounter};
use super::frontier::{Cost, Move};
use crate::generate::dig::restore_clues;
use crate::generate::level::LevelGoal;
use crate::generate::symmetry::Orbits;
use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work};
use crate::random::{self, Random};

const REPLACEMENTS_PER_MOVE: usize = 5;

const COST_PER_CLUE: Cost = 500;
/// Twice as many solutions cost this much more.
const COST_PER_DOUBLING: Cost = 70;

/// The work that it roughly takes to see how far the techniques get.
const WORK_OF_TRYING_TECHNIQUES: Work = MILLISECOND / 20;

/// How far a puzzle is from the goals. Gaps compare by their clues first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Gap {
    /// The difference from the target count.
    pub(super) clues: usize,
    /// The distance from the level. It is only an estimate unless the puzzle has one solution and
    /// the target count.
    level: usize,
}

impl Gap {
    pub(super) const ZERO: Self = Self { clues: 0, level: 0 };
    pub(super) const INFINITE: Self = Self {
        clues: usize::MAX,
        level: 0,
    };
}

/// A puzzle that the search has reached.
pub(super) struct Node {
    pub(super) counted: CountedPuzzle,
    pub(super) gap: Gap,
}

impl Node {
    pub(super) fn cost(&self) -> Cost {
        // A logarithm in whole numbers is the same on every machine. The fourth power makes it four
        // times as fine.
        let quarter_doublings = (self.counted.solution_count as u64).pow(4).ilog2() as Cost;
        let for_solutions = quarter_doublings * COST_PER_DOUBLING / 4;
        self.gap.clues * COST_PER_CLUE + for_solutions + self.gap.level
    }
}

pub(super) struct MoveOutcome {
    pub(super) nodes: Vec<Node>,
    pub(super) work: Work,
}

/// The part of a search that never changes, and that the threads therefore share.
pub(super) struct MoveMaker<'a> {
    pub(super) orbits: &'a Orbits,
    pub(super) target_clues: usize,
    pub(super) is_minimal: bool,
    pub(super) level: LevelGoal,
    pub(super) limit: &'a Limit,
}

impl MoveMaker<'_> {
    pub(super) fn make(
        &self,
        next_move: &Move,
        counter: &mut SolutionCounter,
        seed: u64,
    ) -> Result<MoveOutcome, Stopped> {
        let random = &mut random::stream(seed, 0);
        let meter = &mut self.limit.meter();
        let Move { from, removed, .. } = next_move;
        // A replacement may be somewhat worse than the clue that it replaces.
        let max_solutions = from.solution_count * 3 / 2 + 3;
        let shortlist = Shortlist::new(REPLACEMENTS_PER_MOVE, max_solutions);
        let replacements =
            counter.best_replacements(&from.puzzle, removed, shortlist, random, meter)?;

        let mut nodes: Vec<Node> = Vec::new();
        for (rank, counted) in replacements.into_iter().enumerate() {
            // The replacements differ in one clue, so removing clues from each would mostly find
            // the same puzzles.
            if rank == 0 || !self.is_above_target(&counted) {
                self.descend(counted, counter, random, meter, &mut nodes)?;
            } else {
                nodes.push(self.evaluate(counted, meter)?);
            }
        }
        Ok(MoveOutcome {
            nodes,
            work: meter.spent(),
        })
    }

    /// Removes clues for as long as one solution is left, and adds the result to `nodes`. If that
    /// is still above the target count, also adds the best puzzle with one clue fewer, which has
    /// several solutions.
    pub(super) fn descend(
        &self,
        mut counted: CountedPuzzle,
        counter: &mut SolutionCounter,
        random: &mut Random,
        meter: &mut Meter,
        nodes: &mut Vec<Node>,
    ) -> Result<(), Stopped> {
        while counted.is_unique() && (self.is_above_target(&counted) || self.is_minimal) {
            let Some(reduced) = counter.best_removal(&counted.puzzle, random, meter)? else {
                break;
            };
            if !reduced.is_unique() {
                if self.is_above_target(&counted) {
                    nodes.push(self.evaluate(reduced, meter)?);
                }
                break;
            }
            counted = reduced;
        }
        // Removing a whole orbit can overshoot the target.
        if counted.is_unique() && counted.puzzle.clues() < self.target_clues && !self.is_minimal {
            let empty_orbits = self.orbits.shuffled_empty(&counted.puzzle, random);
            let mut fuller = counted.to_generated();
            restore_clues(&mut fuller, &empty_orbits, self.target_clues, |_| Ok(true))?;
            counted.puzzle = fuller.puzzle;
        }
        nodes.push(self.evaluate(counted, meter)?);
        Ok(())
    }

    fn is_above_target(&self, counted: &CountedPuzzle) -> bool {
        counted.puzzle.clues() > self.target_clues
    }

    fn evaluate(&self, counted: CountedPuzzle, meter: &mut Meter) -> Result<Node, Stopped> {
        let puzzle = &counted.puzzle;
        let clues = puzzle.clues().abs_diff(self.target_clues);
        let level = if counted.is_unique() && clues == 0 {
            let distance = self.level.distance_of_unique(puzzle, self.limit)?;
            distance.as_number()
        } else {
            self.level.estimate_distance(puzzle, self.limit)?
        };
        let work: Work = match self.level {
            LevelGoal::Any => 0,
            _ => WORK_OF_TRYING_TECHNIQUES,
        };
        meter.spend(work)?;
        Ok(Node {
            counted,
            gap: Gap { clues, level },
        })
    }
}
