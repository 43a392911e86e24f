//! Taking clues away and giving them back, an orbit at a time.

use super::Generated;
use super::symmetry::{clues_in, fits};
use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::logic::{Difficulty, rate_up_to};
use crate::puzzle::{Candidate, Cell, Grid, Rules};
use crate::search::General;
use crate::solve::{Engine, Prover, is_large};

/// Removes each of `orbits` that `may_go` allows, down to `floor` clues if there is one.
pub(super) fn dig(
    puzzle: &mut Grid,
    orbits: &[&[Cell]],
    floor: Option<usize>,
    mut may_go: impl FnMut(&Grid, &[Candidate]) -> Result<bool, Stopped>,
) -> Result<(), Stopped> {
    let mut clues = puzzle.clues();
    let mut holes: Vec<Candidate> = Vec::new();
    for (index, orbit) in orbits.iter().enumerate() {
        if floor.is_some_and(|floor| !fits(orbit, clues.saturating_sub(floor), &orbits[index + 1..])) {
            continue;
        }
        holes.clear();
        holes.extend(clues_in(orbit, puzzle));
        holes.iter().for_each(|hole| puzzle.set(hole.cell, None));
        let verdict = may_go(puzzle, &holes);
        if verdict == Ok(true) {
            clues -= holes.len();
        } else {
            holes.iter().for_each(|&hole| puzzle.place(hole));
        }
        verdict?;
    }
    Ok(())
}

/// Gives back each of `orbits` that `may_stay` allows, up to `ceiling` clues.
pub(super) fn pad(
    made: &mut Generated,
    orbits: &[&[Cell]],
    ceiling: usize,
    mut may_stay: impl FnMut(&Grid) -> Result<bool, Stopped>,
) -> Result<(), Stopped> {
    for (index, orbit) in orbits.iter().enumerate() {
        if fits(orbit, ceiling.saturating_sub(made.puzzle.clues()), &orbits[index + 1..]) {
            let mut fuller = made.puzzle.clone();
            clues_in(orbit, &made.solution).for_each(|clue| fuller.place(clue));
            if may_stay(&fuller)? {
                made.puzzle = fuller;
            }
        }
    }
    Ok(())
}

/// Decides whether a hole may stay, within a budget for each question.
pub(super) struct Judge {
    prover: Prover,
    limit: Limit,
    /// Holes that were refused only because the budget ran out.
    pub(super) undecided: Vec<Cell>,
}

impl Judge {
    /// Each step of `patience` doubles the budget.
    pub(super) fn new(rules: Rules, engine: Engine, patience: u32, limit: &Limit) -> Self {
        const LARGE_QUESTION: Work = 20 * MILLISECOND;
        let limit = if is_large(rules) { limit.with_budget(LARGE_QUESTION << patience.min(30)) } else { limit.clone() };
        Self { prover: Prover::new(rules, engine), limit, undecided: Vec::new() }
    }

    pub(super) fn is_still_unique(&mut self, puzzle: &Grid, holes: &[Candidate]) -> Result<bool, Stopped> {
        let verdict = unless_over_budget(self.prover.is_still_unique(puzzle, holes, &self.limit))?;
        if verdict.is_none() {
            self.undecided.extend(holes.iter().map(|hole| hole.cell));
        }
        Ok(verdict == Some(true))
    }
}

/// Decides whether a hole leaves the puzzle unique and no harder than a level.
pub(super) struct LevelJudge {
    singles: General,
    native: Judge,
}

impl LevelJudge {
    pub(super) fn new(rules: Rules, limit: &Limit) -> Self {
        Self { singles: General::new(rules), native: Judge::new(rules, Engine::Search, 0, limit) }
    }

    /// If singles give the holes back, the puzzle is as good as it was with them.
    pub(super) fn singles_refill(&mut self, puzzle: &Grid, holes: &[Candidate], level: Difficulty) -> Result<(), Grid> {
        let refilled = |numbers: &[u8]| holes.iter().all(|hole| numbers[hole.cell.index()] != 0);
        let reached = self.singles.fill_singles(puzzle, level == Difficulty::Easy, refilled);
        if refilled(reached.cell_numbers()) { Ok(()) } else { Err(reached) }
    }

    pub(super) fn stays_within(
        &mut self,
        puzzle: &Grid,
        holes: &[Candidate],
        level: Difficulty,
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        let Err(stuck) = self.singles_refill(puzzle, holes, level) else { return Ok(true) };
        Ok(level != Difficulty::Easy
            && self.native.is_still_unique(puzzle, holes)?
            && (level == Difficulty::Expert || rate_up_to(&stuck, level, true, limit)?.is_some()))
    }
}
