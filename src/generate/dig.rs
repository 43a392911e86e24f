//! Taking clues away and giving them back, an orbit at a time.

use super::Generated;
use super::symmetry::{clues_in, fits};
use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::logic::{Climb, Difficulty, Rating};
use crate::puzzle::{Candidate, Cell, Grid};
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
        if floor
            .is_some_and(|floor| !fits(orbit, clues.saturating_sub(floor), &orbits[index + 1..]))
        {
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
        if fits(
            orbit,
            ceiling.saturating_sub(made.puzzle.clues()),
            &orbits[index + 1..],
        ) {
            let mut fuller = made.puzzle.clone();
            clues_in(orbit, &made.solution).for_each(|clue| fuller.place(clue));
            if may_stay(&fuller)? {
                made.puzzle = fuller;
            }
        }
    }
    Ok(())
}

/// The opposite of digging, for rules that say much by themselves: the techniques start from an empty grid, and get
/// the next of `orbits` wherever they are stuck. They do not assume a single solution, so filling the grid shows one.
pub(super) fn sow(
    solution: &Grid,
    orbits: &[&[Cell]],
    ceiling: Rating,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let bare = solution.emptied();
    let (mut climb, mut clues) = (Climb::rough(&bare, false, ceiling), Vec::<Candidate>::new());
    let mut orbits = orbits.iter();
    while !climb.finish(ceiling, limit)? {
        let Some(orbit) = orbits.find(|orbit| {
            orbit
                .iter()
                .any(|&cell| climb.board.grid().get(cell).is_none())
        }) else {
            break;
        };
        for clue in clues_in(orbit, solution) {
            climb.board.place(clue);
            clues.push(clue);
        }
    }
    Ok(bare.with_clues(clues))
}

/// Decides whether a hole may stay: the engine says whether the solution is still unique, the techniques how hard it
/// is.
pub(super) struct Digger<'a> {
    engine: Engine,
    limit: &'a Limit,
    /// The same with a budget for each question, on a large grid.
    asking: Limit,
    /// Kept for as long as the rules and the engine stay the same.
    prover: Option<(Grid, Engine, Prover)>,
    singles: Option<General>,
    /// Holes that were refused only because the budget ran out.
    pub(super) undecided: Vec<Cell>,
}

impl<'a> Digger<'a> {
    pub(super) fn new(engine: Engine, limit: &'a Limit) -> Self {
        Self {
            engine,
            limit,
            asking: limit.clone(),
            prover: None,
            singles: None,
            undecided: Vec::new(),
        }
    }

    /// Each step of `patience` doubles the budget.
    pub(super) fn begin(&mut self, puzzle: &Grid, patience: usize) {
        self.begin_with(self.engine, puzzle, patience);
    }

    /// On a large grid the native solver judges the holes, and the chosen engine only proves the result.
    pub(super) fn begin_for_level(&mut self, puzzle: &Grid, attempt: usize) {
        self.begin_with(
            if is_large(puzzle.rules()) {
                Engine::Search
            } else {
                self.engine
            },
            puzzle,
            attempt.min(2),
        );
    }

    fn begin_with(&mut self, engine: Engine, puzzle: &Grid, patience: usize) {
        const LARGE_QUESTION: Work = 20 * MILLISECOND;
        if is_large(puzzle.rules()) {
            self.asking = self.limit.with_budget(LARGE_QUESTION << patience.min(30));
        }
        if self
            .prover
            .as_ref()
            .is_none_or(|(like, kept, _)| *kept != engine || !like.has_the_rules_of(puzzle))
        {
            self.prover = Some((puzzle.clone(), engine, Prover::new(puzzle, engine)));
        }
        self.undecided.clear();
    }

    pub(super) fn is_still_unique(
        &mut self,
        puzzle: &Grid,
        holes: &[Candidate],
    ) -> Result<bool, Stopped> {
        let Some((.., prover)) = &mut self.prover else {
            return Ok(false);
        };
        let verdict = unless_over_budget(prover.is_still_unique(puzzle, holes, &self.asking))?;
        if verdict.is_none() {
            self.undecided.extend(holes.iter().map(|hole| hole.cell));
        }
        Ok(verdict == Some(true))
    }

    /// For a large grid: if singles give the holes back, the puzzle is as good as it was with them.
    pub(super) fn singles_refill(
        &mut self,
        puzzle: &Grid,
        holes: &[Candidate],
        ceiling: Rating,
    ) -> Result<bool, Stopped> {
        let refilled = |numbers: &[u8]| holes.iter().all(|hole| numbers[hole.cell.index()] != 0);
        let singles = self
            .singles
            .get_or_insert_with(|| General::new(puzzle.rules()));
        let reached =
            singles.fill_singles(puzzle, ceiling.difficulty() == Difficulty::Easy, refilled);
        self.limit
            .check()
            .map(|()| refilled(reached.cell_numbers()))
    }

    pub(super) fn stays_within(
        &mut self,
        puzzle: &Grid,
        holes: &[Candidate],
        ceiling: Rating,
    ) -> Result<bool, Stopped> {
        let limit = self.limit;
        let is_within = || {
            Climb::rough(puzzle, true, ceiling).fill(
                holes.iter().map(|hole| hole.cell),
                ceiling,
                limit,
            )
        };
        // Under sums and lines a second solution can take an engine long to find, so there the techniques go first.
        Ok(
            match puzzle.has_own_rules() && ceiling.difficulty() <= Difficulty::Medium
                || !puzzle.rulebook().sums().is_empty()
            {
                true => is_within()? && self.is_still_unique(puzzle, holes)?,
                false => self.is_still_unique(puzzle, holes)? && is_within()?,
            },
        )
    }
}
