//! Techniques (one a file), hints and ratings. Techniques see only houses and relations, never a rule set's name.

mod candidates;
mod chain;
mod combinations;
mod fish;
mod forcing;
mod locked;
mod neighbours;
mod rating;
mod rectangle;
mod sat_core;
mod singles;
mod step;
mod subsets;
mod technique;
#[cfg(test)]
mod tests;
mod turbot;
mod wings;

pub(crate) use candidates::Candidates;
pub use rating::{Difficulty, Rating};
pub use step::Step;
pub(crate) use technique::Technique;

use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::solve::{Engine, Verdict, check};

type Finder = fn(&Candidates) -> Option<Step>;

/// Every pattern, the easiest first, with its rating in tenths. A finder may rate a long step higher.
const LADDER: &[(u8, Finder)] = &[
    (10, singles::last_in_house),
    (12, |board| singles::hidden(board, true)),
    (15, |board| singles::hidden(board, false)),
    (17, |board| locked::leading_to_single(board, true)),
    (19, |board| locked::leading_to_single(board, false)),
    (23, singles::naked),
    (26, |board| locked::between_houses(board, true)),
    (28, |board| locked::between_houses(board, false)),
    (29, neighbours::find),
    (29, locked::sees_every_place),
    (30, |board| subsets::naked(board, 2)),
    (32, |board| fish::find(board, 2)),
    (34, |board| subsets::hidden(board, 2)),
    (36, |board| subsets::naked(board, 3)),
    (38, |board| fish::find(board, 3)),
    (40, |board| subsets::hidden(board, 3)),
    (40, |board| turbot::find(board, Technique::Skyscraper)),
    (41, |board| turbot::find(board, Technique::Kite)),
    (42, |board| turbot::find(board, Technique::TurbotFish)),
    (42, wings::xy),
    (44, wings::xyz),
    (45, rectangle::find),
    (50, |board| subsets::naked(board, 4)),
    (52, |board| fish::find(board, 4)),
    (54, |board| subsets::hidden(board, 4)),
    (66, chain::find),
    (80, forcing::find),
];

/// The easiest pattern on the board that is no harder than `hardest`.
fn easiest_pattern(board: &Candidates, hardest: Difficulty, limit: &Limit) -> Result<Option<Step>, Stopped> {
    for &(tenths, find) in LADDER.iter().take_while(|&&(tenths, _)| Rating(tenths).difficulty() <= hardest) {
        limit.check()?;
        if let Some(step) = find(board) {
            return Ok(Some(step.rated_at_least(Rating(tenths))));
        }
    }
    Ok(None)
}

/// The easiest step, or `None` when the board is full or nothing on it is forced. `solution` is any solution.
pub(crate) fn next_step(board: &Candidates, solution: &Grid, limit: &Limit) -> Result<Option<Step>, Stopped> {
    if board.grid().is_full() {
        return Ok(None);
    }
    match easiest_pattern(board, Difficulty::Expert, limit)? {
        Some(step) => Ok(Some(step)),
        None => sat_core::find(board, solution, limit),
    }
}

/// The easiest path through a puzzle.
#[derive(Clone, Debug)]
pub struct Explanation {
    verdict: Verdict,
    steps: Vec<Step>,
}

impl Explanation {
    /// At most `most` steps of a puzzle whose verdict is known.
    pub(crate) fn of(puzzle: &Grid, verdict: Verdict, most: usize, limit: &Limit) -> Result<Self, Stopped> {
        let mut steps: Vec<Step> = Vec::new();
        if let Some(solution) = verdict.solution() {
            let mut board = Candidates::new(puzzle, matches!(verdict, Verdict::Unique(_)));
            while steps.len() < most {
                let Some(step) = next_step(&board, solution, limit)? else { break };
                board.apply(&step);
                steps.push(step);
            }
        }
        Ok(Self { verdict, steps })
    }

    /// How many solutions the puzzle has.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The steps in order. With several solutions they end when nothing more is forced.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The rating of the hardest step. Only a puzzle with one solution has one.
    pub fn rating(&self) -> Option<Rating> {
        let hardest = self.steps.iter().map(Step::rating).fold(Rating::LOWEST, Rating::max);
        matches!(self.verdict, Verdict::Unique(_)).then_some(hardest)
    }
}

/// Explains a puzzle step by step, always taking the easiest step there is.
pub fn explain(puzzle: &Grid, limit: &Limit) -> Result<Explanation, Stopped> {
    Explanation::of(puzzle, check(puzzle, Engine::Varisat, limit)?, usize::MAX, limit)
}

/// The rating of a puzzle with one solution, or `None` if it takes more than the patterns up to `hardest`.
///
/// It may also have several solutions if `proved_unique` is false; then the answer is `None`.
pub(crate) fn rate_up_to(
    puzzle: &Grid,
    hardest: Difficulty,
    proved_unique: bool,
    limit: &Limit,
) -> Result<Option<Rating>, Stopped> {
    let mut board = Candidates::new(puzzle, proved_unique);
    let mut rating = Rating::LOWEST;
    while !board.grid().is_full() {
        let Some(step) = easiest_pattern(&board, hardest, limit)? else { return Ok(None) };
        rating = rating.max(step.rating());
        board.apply(&step);
    }
    Ok(Some(rating))
}

/// The rating of a puzzle with one solution. It never has to work out a core, since all of them rate the same.
pub(crate) fn rate(puzzle: &Grid, limit: &Limit) -> Result<Rating, Stopped> {
    Ok(rate_up_to(puzzle, Difficulty::Expert, true, limit)?.unwrap_or(sat_core::RATING))
}

/// The level of a puzzle with one solution, which is quicker to find than its rating.
pub(crate) fn difficulty(puzzle: &Grid, limit: &Limit) -> Result<Difficulty, Stopped> {
    Ok(rate_up_to(puzzle, Difficulty::Hard, true, limit)?.map_or(Difficulty::Expert, Rating::difficulty))
}
