//! Hints for a game in progress: a mistake if there is one, and otherwise what the techniques find.

use super::review::{Review, WrongEntries, review};
use super::{Game, Lesson, MarkMode};
use crate::limit::{Limit, Stopped};
use crate::logic::{
    Candidates, Refuted, Step, Uniqueness, all_steps, keep_confirmed, next_hint_step,
};
use crate::puzzle::{Candidate, Grid};
use crate::solve::{Conflict, Verdict};

#[derive(Clone, Debug)]
pub(crate) enum Hint {
    Lessons {
        /// One lesson from `next_hint`, or at least one from `all_patterns`.
        lessons: Vec<Lesson>,
        /// Whether the board has only one solution.
        is_unique: bool,
    },
    Mistake(WrongEntries),
    /// A loaded position came without a candidate that its solution needs.
    LostCandidate(Candidate),
    /// The givens themselves have no solution.
    Unsolvable(Conflict),
    NothingForced,
    /// The known rules force nothing, so this value is from the setter's solution.
    SettersValue(Candidate),
    Refuted(Refuted),
}

/// A mistake if there is one, and otherwise the first step of a short path to a placement.
pub(crate) fn next_hint(
    game: &Game,
    verdict: &Verdict,
    mark_mode: MarkMode,
    limit: &Limit,
) -> Result<Hint, Stopped> {
    let first_step = |candidates: &Candidates, solution: &Grid| {
        Ok(next_hint_step(candidates, solution, limit)?
            .into_iter()
            .collect())
    };
    hint_from(first_step, game, verdict, mark_mode, limit)
}

/// A mistake if there is one, and otherwise every step that the techniques find on the board.
pub(crate) fn all_patterns(
    game: &Game,
    verdict: &Verdict,
    mark_mode: MarkMode,
    limit: &Limit,
) -> Result<Hint, Stopped> {
    let every_step =
        |candidates: &Candidates, solution: &Grid| all_steps(candidates, solution, limit);
    hint_from(every_step, game, verdict, mark_mode, limit)
}

/// Looks for mistakes first. If there are none, `find_steps` is given the candidates and a
/// solution.
fn hint_from(
    find_steps: impl FnOnce(&Candidates, &Grid) -> Result<Vec<Step>, Stopped>,
    game: &Game,
    verdict: &Verdict,
    mark_mode: MarkMode,
    limit: &Limit,
) -> Result<Hint, Stopped> {
    let (solution, is_unique) = match review(game, verdict, limit)? {
        Review::Right {
            solution,
            is_unique,
        } => (solution, is_unique),
        Review::Wrong(wrong) => return Ok(Hint::Mistake(wrong)),
        Review::Unsolvable(conflict) => return Ok(Hint::Unsolvable(conflict)),
    };

    // The setter's solution is the only one that wins, but the techniques must not take it for the
    // only one that the known rules allow.
    let is_only_win = is_unique || game.setters_solution().is_some();
    let uniqueness = if is_unique {
        Uniqueness::Proved
    } else {
        Uniqueness::Unknown
    };
    let mut candidates = Candidates::new(game.grid(), uniqueness);
    for candidate in game.board().ruled_out() {
        if !solution.has(candidate) {
            candidates.eliminate(candidate);
        } else if is_only_win {
            return Ok(Hint::LostCandidate(candidate));
        }
    }
    // A missing mark shows that the player has ruled the value out, but only if the marks are
    // complete and right.
    if is_only_win && marks_cover_solution(game, &solution, mark_mode) {
        eliminate_unmarked(&mut candidates, game, mark_mode);
    }

    // A setter's solution may repeat a value in a house, and then any step may lead away from it.
    if solution.first_clash().is_some() {
        return Ok(hint_without_a_step(game, &candidates));
    }
    let mut steps = find_steps(&candidates, &solution)?;
    if let Some(refuted) = keep_confirmed(&mut steps, &candidates, &solution, limit)? {
        return Ok(Hint::Refuted(refuted));
    }
    if steps.is_empty() {
        return Ok(hint_without_a_step(game, &candidates));
    }
    let lessons: Vec<Lesson> = steps
        .into_iter()
        .map(|step| Lesson::new(step, &candidates))
        .collect();
    Ok(Hint::Lessons { lessons, is_unique })
}

/// The setter's value for the cell that has the fewest candidates, if there is a setter's solution.
fn hint_without_a_step(game: &Game, candidates: &Candidates) -> Hint {
    let empty_cells = game.grid().empty_cells();
    if let Some(solution) = game.setters_solution()
        && let Some(cell) = empty_cells.min_by_key(|&cell| candidates.values(cell).len())
        && let Some(value) = solution.clue_at(cell)
    {
        Hint::SettersValue(value)
    } else {
        Hint::NothingForced
    }
}

/// Whether every value of the solution is either on the board or pencilled in.
fn marks_cover_solution(game: &Game, solution: &Grid, mark_mode: MarkMode) -> bool {
    solution.filled().all(|right| {
        let marks = game.board().marks(right.cell, mark_mode);
        game.grid().has(right) || marks.contains(right.value)
    })
}

fn eliminate_unmarked(candidates: &mut Candidates, game: &Game, mark_mode: MarkMode) {
    for cell in game.grid().empty_cells() {
        let unmarked = candidates.values(cell) - game.board().marks(cell, mark_mode);
        for value in unmarked.iter() {
            candidates.eliminate(cell.with(value));
        }
    }
}
