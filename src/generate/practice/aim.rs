//! The technique that a puzzle is to be about, and how a puzzle measures up to it.

use crate::generate::Generated;
use crate::generate::level::rater_for;
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Explanation, Rating, Technique, Uniqueness};
use crate::puzzle::{Grid, Position};
use crate::solve::Verdict;

#[derive(Clone, Copy)]
pub(super) struct Aim {
    pub(super) technique: Technique,
    /// The rating of the hardest step that a puzzle may have.
    pub(super) ceiling: Rating,
}

/// What it takes to solve a puzzle.
#[derive(Clone, Copy)]
pub(super) struct Demands {
    pub(super) rating: Rating,
    /// Whether one of the steps with that rating uses the technique.
    pub(super) needs_technique: bool,
    /// How many steps are above the medium level.
    pub(super) hard_steps: usize,
}

impl Aim {
    /// The ceiling is the rating of the technique's hardest form below the expert level, or of its
    /// easiest form if it has none. A requested level moves it to that level.
    pub(super) fn new(technique: Technique, level: Option<Difficulty>) -> Self {
        let mut ceiling = technique.highest_rating_below_expert();
        if level == Some(Difficulty::Expert) && ceiling.difficulty() < Difficulty::Expert {
            ceiling = technique.highest_rating();
        }
        if let Some(level) = level
            && level != Difficulty::Expert
        {
            ceiling = ceiling.min(level.ceiling());
        }
        Self { technique, ceiling }
    }

    /// The demands of a puzzle with one solution, when the easiest step is always taken. That
    /// includes steps that lead nowhere.
    pub(super) fn rate(self, puzzle: &Grid, limit: &Limit) -> Result<Demands, Stopped> {
        let mut rater = rater_for(self.technique, puzzle, Uniqueness::Proved);
        if rater.solve(self.ceiling, limit)? {
            return Ok(Demands {
                rating: rater.rating,
                needs_technique: rater.hardest_techniques.contains(&self.technique),
                hard_steps: rater.hard_steps,
            });
        }
        // The rater is stuck. If it was allowed every technique, only a SAT core can go on.
        let needs_core = self.ceiling == Rating::HIGHEST;
        Ok(Demands {
            rating: Rating::HIGHEST,
            needs_technique: needs_core && self.technique == Technique::SatCore,
            hard_steps: rater.hard_steps + 1,
        })
    }

    /// The demands in the explanation that a player gets. It is slower to find than the rating,
    /// and may take another path.
    pub(super) fn explain(self, generated: &Generated, limit: &Limit) -> Result<Demands, Stopped> {
        let position = Position::from(generated.puzzle.clone());
        let verdict = Verdict::Unique(generated.solution.clone());
        let explanation = Explanation::of_whole_path(&position, verdict, limit)?;
        let mut demands = Demands {
            rating: explanation.rating().unwrap_or(Rating::HIGHEST),
            needs_technique: false,
            hard_steps: 0,
        };
        for step in explanation.steps() {
            if step.technique == self.technique && step.rating() == demands.rating {
                demands.needs_technique = true;
            }
            if step.rating() > Difficulty::Medium.ceiling() {
                demands.hard_steps += 1;
            }
        }
        Ok(demands)
    }
}
