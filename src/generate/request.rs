//! What to generate, and why it sometimes cannot be done.

use super::Symmetry;
use super::symmetry::Orbits;
use crate::limit::Stopped;
use crate::logic::Difficulty;
use crate::puzzle::{Grid, Rules};
use crate::solve::Engine;
use crate::text::counted;

/// The puzzles to make. With no clue count, level or `minimal`, they are medium.
///
/// ```
/// # use percent_sudoku::{Difficulty, Request, Rules};
/// let mut request = Request::new(Rules::percent(), 7);
/// request.clues = Some(24);
/// request.difficulty = Some(Difficulty::Hard);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Request {
    /// The rule set and size.
    pub rules: Rules,
    /// Names the run: the same request and index give the same puzzle.
    pub seed: u64,
    /// Exactly this many clues.
    pub clues: Option<usize>,
    /// Exactly this level.
    pub difficulty: Option<Difficulty>,
    /// No clue can be taken away without a second solution.
    pub minimal: bool,
    /// The pattern of the clues.
    pub symmetry: Symmetry,
    /// The solver that proves the solution to be the only one.
    pub engine: Engine,
}

impl Request {
    /// A request with no target.
    pub fn new(rules: Rules, seed: u64) -> Self {
        Self {
            rules,
            seed,
            clues: None,
            difficulty: None,
            minimal: false,
            symmetry: Symmetry::None,
            engine: Engine::Varisat,
        }
    }

    /// Refuses what is known to be impossible.
    pub(crate) fn validate(&self) -> Result<(), GenerateError> {
        let Some(clues) = self.clues else { return Ok(()) };
        let (rules, cells) = (self.rules, self.rules.cell_count());
        let refuse =
            |reason: String| Err(GenerateError::Impossible(format!("{} cannot be: {reason}", counted(clues, "clue"))));
        let (fewest, why) = fewest_clues(rules);
        if clues > cells {
            refuse(format!("{rules:?} has only {cells} cells"))
        } else if clues < fewest {
            refuse(format!("{rules:?} needs at least {fewest} for a single solution, {why}"))
        } else if !Orbits::new(rules, self.symmetry).can_hold(clues) {
            refuse(format!("with this symmetry the clues of {rules:?} come in pairs"))
        } else {
            Ok(())
        }
    }
}

/// The proved lower bound on the clue count, and what proves it.
pub(crate) fn fewest_clues(rules: Rules) -> (usize, &'static str) {
    match rules.set().definition().fewest_clues.iter().find(|&&(size, _)| size == rules.size()) {
        Some(&(_, fewest)) => (fewest, "as exhaustive search has shown"),
        None if rules.values_are_interchangeable() => {
            (rules.size() - 1, "since two values without a clue could be swapped")
        }
        None => (1, "since a solution with its values in reverse order is another"),
    }
}

/// A puzzle with exactly one solution.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Generated {
    /// The clues.
    pub puzzle: Grid,
    /// Its only solution.
    pub solution: Grid,
}

/// Why there is no puzzle.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GenerateError {
    /// No such puzzle exists; the text says why.
    #[error("{0}")]
    Impossible(String),
    /// The search was stopped; the text says what came closest.
    #[error("{0}: {1}")]
    Stopped(Stopped, String),
}
