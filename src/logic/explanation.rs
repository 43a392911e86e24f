//! A whole puzzle, step by step.

use super::dependencies::{Dependencies, StepId};
use super::find::next_step;
use super::path::{hardest_rating, next_hint_step, path_to_placement, put_path_into_words};
use super::rater::Rater;
use super::{Candidates, Rating, Refuted, Step, Technique, Uniqueness, all_steps, keep_confirmed};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Position};
use crate::solve::{Engine, Verdict, check};

/// A short path through a puzzle that is no harder than the easiest path.
#[derive(Clone, Debug)]
pub struct Explanation {
    verdict: Verdict,
    steps: Vec<Step>,
    refuted: Option<Refuted>,
}

impl Explanation {
    /// All the steps from `position` to the end.
    pub(crate) fn of_whole_path(
        position: &Position,
        verdict: Verdict,
        limit: &Limit,
    ) -> Result<Self, Stopped> {
        Self::new(position, verdict, limit, |board, solution| {
            whole_path(board, solution, limit)
        })
    }

    /// The first step towards the next placement.
    pub(crate) fn of_first_step(
        position: &Position,
        verdict: Verdict,
        limit: &Limit,
    ) -> Result<Self, Stopped> {
        Self::new(position, verdict, limit, |board, solution| {
            Ok(next_hint_step(board, solution, limit)?
                .into_iter()
                .collect())
        })
    }

    /// Every pattern in `position`. These steps are alternatives, and do not follow each other.
    pub(crate) fn of_all_patterns(
        position: &Position,
        verdict: Verdict,
        limit: &Limit,
    ) -> Result<Self, Stopped> {
        Self::new(position, verdict, limit, |board, solution| {
            all_steps(board, solution, limit)
        })
    }

    /// `position` must have no mistakes, and `verdict` must be its verdict. `find_steps` gets the
    /// candidates and a solution. Without a solution there are no steps.
    fn new(
        position: &Position,
        verdict: Verdict,
        limit: &Limit,
        find_steps: impl FnOnce(&Candidates, &Grid) -> Result<Vec<Step>, Stopped>,
    ) -> Result<Self, Stopped> {
        let mut steps: Vec<Step> = Vec::new();
        let mut refuted: Option<Refuted> = None;
        if let Some(solution) = verdict.solution() {
            let board = candidates_of(position, &verdict);
            steps = find_steps(&board, solution)?;
            refuted = keep_confirmed(&mut steps, &board, solution, limit)?;
        }
        Ok(Self {
            verdict,
            steps,
            refuted,
        })
    }

    /// How many solutions the puzzle has.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The steps in order. With several solutions they end when nothing more is forced.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The SAT solver confirms every step. If it refutes one, which would be a bug, the steps end
    /// before that one, and this says so.
    pub fn refuted(&self) -> Option<&Refuted> {
        self.refuted.as_ref()
    }

    /// The rating of the hardest step. Only a puzzle with one solution has one.
    pub fn rating(&self) -> Option<Rating> {
        match self.verdict {
            Verdict::Unique(_) if self.refuted.is_none() => Some(hardest_rating(&self.steps)),
            _ => None,
        }
    }
}

/// Explains a puzzle step by step. Each step is needed for a placement, and none is harder than
/// the puzzle.
pub fn explain(puzzle: &Grid, limit: &Limit) -> Result<Explanation, Stopped> {
    let position = Position::from(puzzle.clone());
    let verdict = check(puzzle, Engine::Varisat, limit)?;
    Explanation::of_whole_path(&position, verdict, limit)
}

fn candidates_of<'a>(position: &'a Position, verdict: &Verdict) -> Candidates<'a> {
    let uniqueness = match verdict {
        Verdict::Unique(_) => Uniqueness::Proved,
        _ => Uniqueness::Unknown,
    };
    let mut board = Candidates::new(position.grid(), uniqueness);
    for candidate in position.eliminated() {
        board.eliminate(candidate);
    }
    board
}

/// The short paths from one placement to the next, joined, until no placement is forced.
fn whole_path(start: &Candidates, solution: &Grid, limit: &Limit) -> Result<Vec<Step>, Stopped> {
    let mut steps: Vec<Step> = Vec::new();
    let mut board = start.clone();
    loop {
        let path = path_to_placement(&board, solution, limit)?;
        if path.is_empty() {
            break;
        }
        for step in path {
            board.apply(&step);
            steps.push(step);
        }
    }

    // The hardest step has to match the puzzle's rating, and may not. The order of the steps
    // decides a chain's length, the form that a cage needs, and whether a rectangle is still whole.
    if board.grid().is_full() {
        let rating = Rater::starting_from(start.clone()).final_rating(limit)?;
        if hardest_rating(&steps) != rating {
            return easiest_whole_path(start, solution, limit);
        }
    }
    Ok(steps)
}

/// The path that the rating comes from, which always takes the easiest step, without the steps
/// that no placement needs.
fn easiest_whole_path(
    start: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let mut dependencies = Dependencies::new(start);
    let mut goals: Vec<StepId> = Vec::new();
    let mut board = start.clone();
    while let Some(step) = next_step(&board, solution, limit)? {
        let added = dependencies.add(vec![step.clone()], &board);
        if step.technique == Technique::SatCore {
            // A core says that no pattern applies, so none may be left out before it.
            let is_pattern = |&id: &StepId| dependencies.step(id).rating <= Rating::HARDEST_PATTERN;
            goals.extend(dependencies.ids().filter(is_pattern));
        }
        if step.is_placement() {
            goals.extend(added);
        }
        board.apply(&step);
    }
    let path = dependencies.path_to(&goals);
    Ok(put_path_into_words(path, start.clone()))
}
