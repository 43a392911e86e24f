//! What to generate, and why it sometimes cannot be done.

use jiff::civil::Date;

use super::Symmetry;
use crate::limit::Stopped;
use crate::logic::{Difficulty, Technique};
use crate::puzzle::Rules;
use crate::solve::Engine;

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
    /// Exactly this many clues. With no level, the puzzle is hard or easier if such a one can be
    /// found.
    pub clues: Option<usize>,
    /// Exactly this level.
    pub difficulty: Option<Difficulty>,
    /// No clue can be taken away without a second solution.
    pub minimal: bool,
    /// The pattern of the clues.
    pub symmetry: Symmetry,
    /// The solver that proves the solution to be the only one.
    pub engine: Engine,
    /// With no `difficulty`, takes a puzzle of whatever level.
    pub any_level: bool,
    /// The technique that the puzzle's hardest step must use.
    pub(crate) technique: Option<Technique>,
    /// The day that the seed stands for.
    pub(crate) day: Option<Date>,
}

impl Request {
    /// A request with no clue count, level or symmetry.
    pub fn new(rules: Rules, seed: u64) -> Self {
        Self {
            rules,
            seed,
            clues: None,
            difficulty: None,
            minimal: false,
            symmetry: Symmetry::None,
            engine: Engine::Varisat,
            any_level: false,
            technique: None,
            day: None,
        }
    }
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
