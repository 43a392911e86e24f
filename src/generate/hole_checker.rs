//! Deciding whether a new hole may stay.
//!
//! An engine says whether the solution is still unique, and the techniques say whether the puzzle
//! is still easy enough. Each check gets the puzzle with the hole in it, and the clues that were
//! just removed.

use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::logic::{Difficulty, Rater, Rating, Uniqueness};
use crate::puzzle::{Candidate, Cell, Grid};
use crate::search::{GeneralSolver, Singles};
use crate::solve::{Engine, Prover, is_large_grid};

/// The smallest budget for one uniqueness check on a large grid.
const BASE_BUDGET: Work = 20 * MILLISECOND;
/// This bound keeps the budget from overflowing.
const MAX_DOUBLINGS: usize = 30;
const MAX_DOUBLINGS_FOR_LEVEL: usize = 2;

pub(super) struct HoleChecker<'a> {
    engine: Engine,
    limit: &'a Limit,
    /// The limit for one uniqueness check. On a large grid it has a budget.
    check_limit: Limit,
    cached_prover: Option<CachedProver>,
    singles_solver: Option<GeneralSolver>,
    /// The holes that were refused only because the budget ran out.
    undecided: Vec<Cell>,
}

/// A prover is kept for as long as the rules and the engine stay the same.
struct CachedProver {
    /// A puzzle with the rules that the prover was built for.
    puzzle: Grid,
    engine: Engine,
    prover: Prover,
}

impl CachedProver {
    fn serves(&self, puzzle: &Grid, engine: Engine) -> bool {
        self.engine == engine && self.puzzle.has_the_rules_of(puzzle)
    }
}

impl<'a> HoleChecker<'a> {
    pub(super) fn new(engine: Engine, limit: &'a Limit) -> Self {
        Self {
            engine,
            limit,
            check_limit: limit.clone(),
            cached_prover: None,
            singles_solver: None,
            undecided: Vec::new(),
        }
    }

    /// Prepares for a pass over `puzzle`. On a large grid, the budget of each check is doubled
    /// `doublings` times.
    pub(super) fn start_pass(&mut self, puzzle: &Grid, doublings: usize) {
        self.start_pass_with(self.engine, puzzle, doublings);
    }

    /// Prepares for a pass that aims at a level. On a large grid the native solver then checks the
    /// holes, and the chosen engine only proves the result.
    pub(super) fn start_pass_for_level(&mut self, puzzle: &Grid, attempt: usize) {
        let engine = if is_large_grid(puzzle.rules()) {
            Engine::Search
        } else {
            self.engine
        };
        self.start_pass_with(engine, puzzle, attempt.min(MAX_DOUBLINGS_FOR_LEVEL));
    }

    fn start_pass_with(&mut self, engine: Engine, puzzle: &Grid, doublings: usize) {
        if is_large_grid(puzzle.rules()) {
            let budget = BASE_BUDGET << doublings.min(MAX_DOUBLINGS);
            self.check_limit = self.limit.with_budget(budget);
        }
        let cached = self.cached_prover.as_ref();
        if !cached.is_some_and(|cached| cached.serves(puzzle, engine)) {
            self.cached_prover = Some(CachedProver {
                puzzle: puzzle.clone(),
                engine,
                prover: Prover::new(puzzle, engine),
            });
        }
        self.undecided.clear();
    }

    /// The cells whose check ran out of budget in this pass.
    pub(super) fn undecided(&self) -> &[Cell] {
        &self.undecided
    }

    /// Whether the engine proves, within its budget, that the solution is still unique.
    pub(super) fn is_still_unique(
        &mut self,
        puzzle: &Grid,
        removed: &[Candidate],
    ) -> Result<bool, Stopped> {
        let Some(CachedProver { prover, .. }) = &mut self.cached_prover else {
            return Ok(false);
        };
        let answer = prover.is_still_unique(puzzle, removed, &self.check_limit);
        match unless_over_budget(answer)? {
            Some(is_unique) => Ok(is_unique),
            None => {
                self.undecided.extend(removed.iter().map(|clue| clue.cell));
                Ok(false)
            }
        }
    }

    /// Whether singles alone bring the removed clues back, which leaves the puzzle as good as it
    /// was with them. This is the cheap check for a large grid.
    pub(super) fn singles_refill(
        &mut self,
        puzzle: &Grid,
        removed: &[Candidate],
        ceiling: Rating,
    ) -> Result<bool, Stopped> {
        let is_refilled =
            |numbers: &[u8]| removed.iter().all(|clue| numbers[clue.cell.index()] != 0);
        let singles = match ceiling.difficulty() {
            Difficulty::Easy => Singles::Hidden,
            _ => Singles::HiddenAndNaked,
        };
        let solver = self
            .singles_solver
            .get_or_insert_with(|| GeneralSolver::new(puzzle.rules()));
        let reached = solver.fill_singles_until(puzzle, singles, is_refilled);
        self.limit.check()?;
        Ok(is_refilled(reached.cell_numbers()))
    }

    /// Whether the solution is still unique and the techniques up to `ceiling` bring the removed
    /// clues back.
    pub(super) fn stays_within(
        &mut self,
        puzzle: &Grid,
        removed: &[Candidate],
        ceiling: Rating,
    ) -> Result<bool, Stopped> {
        // Under sums and lines an engine can take long to find a second solution, so there the
        // techniques go first.
        let has_sums = !puzzle.rulebook().sums().is_empty();
        let techniques_are_cheap = ceiling.difficulty() <= Difficulty::Medium;
        let techniques_go_first = has_sums || (puzzle.has_own_rules() && techniques_are_cheap);
        if techniques_go_first {
            if !self.techniques_refill(puzzle, removed, ceiling)? {
                return Ok(false);
            }
            self.is_still_unique(puzzle, removed)
        } else {
            if !self.is_still_unique(puzzle, removed)? {
                return Ok(false);
            }
            self.techniques_refill(puzzle, removed, ceiling)
        }
    }

    fn techniques_refill(
        &self,
        puzzle: &Grid,
        removed: &[Candidate],
        ceiling: Rating,
    ) -> Result<bool, Stopped> {
        let holes = removed.iter().map(|clue| clue.cell);
        Rater::rough(puzzle, Uniqueness::Proved, ceiling).solve_cells(holes, ceiling, self.limit)
    }
}
