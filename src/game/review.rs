//! Checking a game in progress: whether its board can still be completed, and if not, which entries
//! are to blame.

use super::Game;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Candidate, Clash, Grid};
use crate::sat::GridSolver;
use crate::solve::{Conflict, Engine, Verdict, check, find_conflict};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Review {
    /// The board can be completed.
    Right {
        solution: Grid,
        /// Whether `solution` is the only one that keeps the entries.
        is_unique: bool,
    },
    /// The puzzle has a solution, but none that keeps the entries.
    Wrong(WrongEntries),
    /// The givens themselves have no solution.
    Unsolvable(Conflict),
}

/// Entries that no solution has, or that the setter's lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WrongEntries {
    /// There is at least one entry.
    pub(crate) entries: Vec<Candidate>,
    /// A rule that one of the entries breaks already, if there is one.
    pub(crate) clash: Option<Clash>,
    /// The number of moves after which the board could last be completed.
    pub(crate) last_sound_move: usize,
}

impl WrongEntries {
    fn new(game: &Game, entries: Vec<Candidate>, last_sound_move: usize) -> Self {
        let clash = entries.iter().find_map(|&entry| game.clash_with(entry));
        Self {
            entries,
            clash,
            last_sound_move,
        }
    }
}

/// Checks the entries of a game. `verdict` is the verdict on its givens alone.
pub(crate) fn review(game: &Game, verdict: &Verdict, limit: &Limit) -> Result<Review, Stopped> {
    if let Some(solution) = game.setters_solution() {
        let mut review = review_against_solution(game, solution);
        if let Review::Right { is_unique, .. } = &mut review {
            *is_unique = matches!(verdict, Verdict::Unique(only) if only == solution);
        }
        return Ok(review);
    }
    match verdict {
        Verdict::Unsolvable => Ok(Review::Unsolvable(find_conflict(game.puzzle(), limit))),
        Verdict::Unique(solution) => Ok(review_against_solution(game, solution)),
        Verdict::Multiple(..) => review_with_solver(game, limit),
    }
}

fn review_against_solution(game: &Game, solution: &Grid) -> Review {
    if game.grid().filled().all(|filled| solution.has(filled)) {
        return Review::Right {
            solution: solution.clone(),
            is_unique: true,
        };
    }
    let is_wrong = |entry: Candidate| !solution.has(entry);

    let mut rewound = game.clone();
    while rewound.entries().any(is_wrong) && rewound.moves_made() > 0 {
        rewound.undo();
    }
    let wrong: Vec<Candidate> = game.entries().filter(|&entry| is_wrong(entry)).collect();
    Review::Wrong(WrongEntries::new(game, wrong, rewound.moves_made()))
}

/// A puzzle with several solutions has no one grid to compare with, so the board itself is solved.
fn review_with_solver(game: &Game, limit: &Limit) -> Result<Review, Stopped> {
    let review = match check(game.grid(), Engine::Varisat, limit)? {
        Verdict::Unique(solution) => Review::Right {
            solution,
            is_unique: true,
        },
        Verdict::Multiple(solution, _) => Review::Right {
            solution,
            is_unique: false,
        },
        Verdict::Unsolvable => Review::Wrong(incompatible_entries(game, limit)?),
    };
    Ok(review)
}

/// Finds a small set of entries that no solution has all of: an unsatisfiable core.
fn incompatible_entries(game: &Game, limit: &Limit) -> Result<WrongEntries, Stopped> {
    let meter = &mut limit.meter();
    let mut solver = GridSolver::new(game.puzzle(), meter)?;

    let mut rewound = game.clone();
    while !solver.is_possible(rewound.entries(), None, meter)? && rewound.moves_made() > 0 {
        rewound.undo();
    }

    let entries: Vec<Candidate> = game.entries().collect();
    let mut core = solver
        .minimal_core(&entries, None, meter)?
        .unwrap_or(entries);
    // Any entry of the core could go, but those made since the board was last sound are the
    // likeliest, and come first.
    core.sort_by_key(|&entry| rewound.grid().has(entry));
    Ok(WrongEntries::new(game, core, rewound.moves_made()))
}
