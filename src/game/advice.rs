//! What varisat and the techniques have to say about a game in progress.

use super::{Game, Lesson};
use crate::limit::{Limit, Stopped};
use crate::logic::{Candidates, Step, all_steps, way_to_a_placement};
use crate::puzzle::{Candidate, Clash, Grid};
use crate::sat::GridSolver;
use crate::solve::{Conflict, Engine, Verdict, check, conflict};

/// Entries that stand in the way of a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Trouble {
    /// `None` if no rule is broken yet.
    pub(crate) clash: Option<Clash>,
    /// Never empty.
    pub(crate) faults: Vec<Candidate>,
    /// The last number of moves after which the board could be completed.
    pub(crate) last_sound_move: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Review {
    /// With a way to complete the board, and whether it is the only one.
    Right {
        solution: Grid,
        is_unique: bool,
    },
    Wrong(Trouble),
    /// The givens themselves have no solution.
    Hopeless(Conflict),
}

/// `verdict` is that of the game's puzzle.
pub(crate) fn review(game: &Game, verdict: &Verdict, limit: &Limit) -> Result<Review, Stopped> {
    let entries: Vec<Candidate> = game.entries().collect();
    let mut earlier = game.clone();
    let faults: Vec<Candidate> = match verdict {
        Verdict::Unsolvable => return Ok(Review::Hopeless(conflict(game.puzzle(), limit))),
        Verdict::Unique(solution) if solution.solves(game.grid()) => {
            return Ok(Review::Right {
                solution: solution.clone(),
                is_unique: true,
            });
        }
        Verdict::Unique(solution) => {
            while !earlier.entries().all(|entry| solution.has(entry)) && earlier.undo().is_some() {}
            entries
                .into_iter()
                .filter(|&entry| !solution.has(entry))
                .collect()
        }
        Verdict::Multiple(..) => {
            match check(game.grid(), Engine::Varisat, limit)? {
                Verdict::Unique(solution) => {
                    return Ok(Review::Right {
                        solution,
                        is_unique: true,
                    });
                }
                Verdict::Multiple(solution, _) => {
                    return Ok(Review::Right {
                        solution,
                        is_unique: false,
                    });
                }
                Verdict::Unsolvable => {}
            }
            let meter = &mut limit.meter();
            let mut solver = GridSolver::new(game.puzzle(), meter)?;
            while !solver.is_possible(earlier.entries(), None, meter)? && earlier.undo().is_some() {
            }
            let mut core = solver
                .shrunk_core(&entries, None, meter)?
                .unwrap_or(entries);
            // Any of them could go, but the newest is the likeliest slip.
            core.sort_by_key(|&entry| earlier.grid().has(entry));
            core
        }
    };
    let clash = faults
        .iter()
        .find_map(|&fault| game.grid().clash_with(fault));
    Ok(Review::Wrong(Trouble {
        clash,
        faults,
        last_sound_move: earlier.moves_made(),
    }))
}

#[derive(Clone, Debug)]
pub(crate) enum Hint {
    /// One step or, if every pattern was asked for, all of them. Never empty.
    Lessons {
        lessons: Vec<Lesson>,
        is_unique: bool,
    },
    Mistake(Trouble),
    /// The position has come without a candidate that its solution needs.
    LostCandidate(Candidate),
    Hopeless(Conflict),
    NothingForced,
}

/// A mistake if there is one, and otherwise the first step of a short way to a placement.
pub(crate) fn hint(
    game: &Game,
    verdict: &Verdict,
    automatic_marks: bool,
    limit: &Limit,
) -> Result<Hint, Stopped> {
    advise(game, verdict, automatic_marks, limit, |board, solution| {
        let first = way_to_a_placement(board, solution, limit)?
            .into_iter()
            .next();
        let is_sound = first
            .as_ref()
            .map_or(Ok(false), |step| is_confirmed(game.grid(), step, limit))?;
        Ok(first.filter(|_| is_sound).into_iter().collect())
    })
}

/// The same with every pattern on the board.
pub(crate) fn patterns(
    game: &Game,
    verdict: &Verdict,
    automatic_marks: bool,
    limit: &Limit,
) -> Result<Hint, Stopped> {
    advise(game, verdict, automatic_marks, limit, |board, solution| {
        all_steps(board, solution, limit)
    })
}

fn advise(
    game: &Game,
    verdict: &Verdict,
    automatic_marks: bool,
    limit: &Limit,
    find: impl FnOnce(&Candidates, &Grid) -> Result<Vec<Step>, Stopped>,
) -> Result<Hint, Stopped> {
    let (solution, is_unique) = match review(game, verdict, limit)? {
        Review::Right {
            solution,
            is_unique,
        } => (solution, is_unique),
        Review::Wrong(trouble) => return Ok(Hint::Mistake(trouble)),
        Review::Hopeless(conflict) => return Ok(Hint::Hopeless(conflict)),
    };
    if let Some(lost) = game
        .board()
        .ruled_out()
        .find(|&gone| is_unique && solution.has(gone))
    {
        return Ok(Hint::LostCandidate(lost));
    }
    let mut board = Candidates::new(game.grid(), is_unique);
    game.board()
        .ruled_out()
        .filter(|&gone| !solution.has(gone))
        .for_each(|gone| board.eliminate(gone));
    // A missing mark says that the player has ruled it out only where the marks are complete and right.
    let marks = |cell| game.board().marks(cell, automatic_marks);
    if is_unique
        && solution
            .filled()
            .all(|right| game.grid().has(right) || marks(right.cell).contains(right.value))
    {
        for cell in game.grid().empty_cells() {
            (board.values(cell) - marks(cell))
                .iter()
                .for_each(|value| board.eliminate(cell.with(value)));
        }
    }
    let lessons: Vec<Lesson> = find(&board, &solution)?
        .into_iter()
        .map(|step| Lesson::new(step, &board))
        .collect();
    Ok(if lessons.is_empty() {
        Hint::NothingForced
    } else {
        Hint::Lessons { lessons, is_unique }
    })
}

/// Whether varisat agrees that the step holds in every solution of `grid`.
fn is_confirmed(grid: &Grid, step: &Step, limit: &Limit) -> Result<bool, Stopped> {
    let meter = &mut limit.meter();
    let mut solver = GridSolver::new(grid, meter)?;
    let objections = step
        .eliminate
        .iter()
        .map(|&gone| (Some(gone), None))
        .chain(step.place.map(|placed| (None, Some(placed))));
    for (assumed, denied) in objections {
        if solver.is_possible(assumed, denied, meter)? {
            return Ok(false);
        }
    }
    Ok(true)
}
