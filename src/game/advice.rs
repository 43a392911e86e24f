//! What varisat and the techniques have to say about a game in progress.

use std::collections::BTreeSet;

use super::{Game, Move};
use crate::limit::{Limit, Stopped};
use crate::logic::{Candidates, Step, next_step};
use crate::puzzle::{Candidate, Cell, Clash, Grid};
use crate::sat::GridSolver;
use crate::solve::{Conflict, Engine, Verdict, check, conflict};
use crate::text::{capitalised, or_list};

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
            return Ok(Review::Right { solution: solution.clone(), is_unique: true });
        }
        Verdict::Unique(solution) => {
            while !earlier.entries().all(|entry| solution.has(entry)) && earlier.undo().is_some() {}
            entries.into_iter().filter(|&entry| !solution.has(entry)).collect()
        }
        Verdict::Multiple(..) => {
            match check(game.grid(), Engine::Varisat, limit)? {
                Verdict::Unique(solution) => return Ok(Review::Right { solution, is_unique: true }),
                Verdict::Multiple(solution, _) => return Ok(Review::Right { solution, is_unique: false }),
                Verdict::Unsolvable => {}
            }
            let meter = &mut limit.meter();
            let mut solver = GridSolver::new(game.puzzle(), meter)?;
            while !solver.is_possible(earlier.entries(), None, meter)? && earlier.undo().is_some() {}
            let mut core = solver.shrunk_core(&entries, None, meter)?.unwrap_or(entries);
            // Any of them could go, but the newest is the likeliest slip.
            core.sort_by_key(|&entry| earlier.grid().has(entry));
            core
        }
    };
    let clash = faults.iter().find_map(|&fault| game.grid().clash_with(fault));
    Ok(Review::Wrong(Trouble { clash, faults, last_sound_move: earlier.moves_made() }))
}

/// A step, with the candidates that it argues from.
#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub(crate) step: Step,
    pub(crate) candidates: Candidates,
    /// Easier eliminations that the player's marks show to be known already.
    known: Vec<Candidate>,
}

impl Lesson {
    pub(crate) fn new(step: Step, candidates: Candidates) -> Self {
        Self { step, candidates, known: Vec::new() }
    }

    /// The technique and its argument. A board too large to show all marks gets the candidates in words too.
    pub(crate) fn told(&self) -> String {
        const MOST_CELLS: usize = 8;
        let (rules, step) = (self.candidates.grid().rules(), &self.step);
        let mut text = format!("{}. {}", capitalised(step.technique()), step.text());
        let cells: BTreeSet<Cell> = step.evidence.iter().chain(&step.eliminate).map(|at| at.cell).collect();
        if rules.cell_count() > 81 && step.place.is_none() && cells.len() <= MOST_CELLS {
            for cell in cells {
                text += &format!("\n{}: {}", rules.name_of(cell), or_list(self.candidates.values(cell).iter()));
            }
        }
        text
    }

    pub(crate) fn as_move(&self) -> Move {
        Move::Hint { place: self.step.place, eliminate: [&self.known[..], &self.step.eliminate].concat() }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Hint {
    Lesson { lesson: Box<Lesson>, is_unique: bool },
    Mistake(Trouble),
    Hopeless(Conflict),
    NothingForced,
}

/// A mistake if there is one, and otherwise the easiest step that the player has not yet made.
pub(crate) fn hint(game: &Game, verdict: &Verdict, automatic_marks: bool, limit: &Limit) -> Result<Hint, Stopped> {
    let (solution, is_unique) = match review(game, verdict, limit)? {
        Review::Right { solution, is_unique } => (solution, is_unique),
        Review::Wrong(trouble) => return Ok(Hint::Mistake(trouble)),
        Review::Hopeless(conflict) => return Ok(Hint::Hopeless(conflict)),
    };
    let mut candidates = Candidates::new(game.grid(), is_unique);
    game.board().ruled_out().filter(|&gone| !solution.has(gone)).for_each(|gone| candidates.eliminate(gone));
    // A missing mark says that the player has ruled it out only where the marks are complete and right.
    let is_marked = |at: Candidate| game.board().marks(at.cell, automatic_marks).contains(at.value);
    let has_sound_marks = solution.filled().all(|right| game.grid().has(right) || is_marked(right));
    let is_known = |gone: &Candidate| has_sound_marks && !is_marked(*gone);
    let mut known: Vec<Candidate> = Vec::new();
    while let Some(step) = next_step(&candidates, &solution, limit)? {
        if step.place.is_none() && step.eliminate.iter().all(is_known) {
            candidates.apply(&step);
            known.extend(step.eliminate);
        } else if is_confirmed(game.grid(), &step, limit)? {
            return Ok(Hint::Lesson { lesson: Box::new(Lesson { step, candidates, known }), is_unique });
        } else {
            break;
        }
    }
    Ok(Hint::NothingForced)
}

/// Whether varisat agrees that the step holds in every solution of `grid`.
fn is_confirmed(grid: &Grid, step: &Step, limit: &Limit) -> Result<bool, Stopped> {
    let meter = &mut limit.meter();
    let mut solver = GridSolver::new(grid, meter)?;
    let objections =
        step.eliminate.iter().map(|&gone| (Some(gone), None)).chain(step.place.map(|placed| (None, Some(placed))));
    for (assumed, denied) in objections {
        if solver.is_possible(assumed, denied, meter)? {
            return Ok(false);
        }
    }
    Ok(true)
}
