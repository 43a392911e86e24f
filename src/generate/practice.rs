//! Puzzles whose hardest step is one technique.
//!
//! The search is a hill climb on the rating. The native solver digs a grid as far as the technique
//! allows. Then a few clues go back, and the digging starts again in another order. The new puzzle
//! replaces the old one if it is at least as hard, and now and then even if it is easier. This
//! works its way up to the rare techniques.

use rand::RngExt;

use super::dig::{dig, restore_clues};
use super::goals::Goals;
use super::hole_checker::HoleChecker;
use super::level::LevelGoal;
use super::symmetry::Orbits;
use super::{Generated, Request, is_proved, setter};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Explanation, Rater, Rating, Technique, Uniqueness};
use crate::puzzle::{Grid, Position};
use crate::random::Random;
use crate::solve::{Engine, Verdict};

/// After this many rounds, the search starts over from a new full grid.
const ROUNDS_PER_GRID: usize = 40;
const CLUES_GIVEN_BACK_PER_ROUND: usize = 4;
/// One in this many easier puzzles is kept, which gets the search off a local peak.
const ODDS_OF_KEEPING_EASIER: u32 = 8;

/// A puzzle that meets `request`, and whose hardest step is `technique`.
pub(super) fn generate(
    request: &Request,
    technique: Technique,
    random: &mut Random,
    limit: &Limit,
) -> Result<Generated, Stopped> {
    TechniqueSearch::new(request, technique, limit).find(random, |generated, rating| {
        let clues = generated.puzzle.clues();
        let level = rating.difficulty();
        let is_accepted = request.clues.is_none_or(|wanted| wanted == clues)
            && request.difficulty.is_none_or(|wanted| wanted == level)
            && is_hardest_in_explanation(generated, technique, limit)?
            && is_proved(generated, request.engine, limit)?;
        if is_accepted {
            Ok(Some(generated.clone()))
        } else {
            Ok(None)
        }
    })
}

/// The explanation that a player gets may take another path than the search did, so the technique
/// is checked there too.
fn is_hardest_in_explanation(
    generated: &Generated,
    technique: Technique,
    limit: &Limit,
) -> Result<bool, Stopped> {
    let position = Position::from(generated.puzzle.clone());
    let verdict = Verdict::Unique(generated.solution.clone());
    let explanation = Explanation::of_whole_path(&position, verdict, limit)?;
    let highest_rating = explanation.rating();
    let mut steps = explanation.steps().iter();
    Ok(steps.any(|step| step.technique == technique && Some(step.rating()) == highest_rating))
}

pub(super) struct TechniqueSearch<'a> {
    request: &'a Request,
    technique: Technique,
    /// The rating of the hardest step that digging may leave.
    ceiling: Rating,
    orbits: Orbits,
    checker: HoleChecker<'a>,
    limit: &'a Limit,
}

/// The hardest steps that a puzzle needs.
struct HardestSteps {
    rating: Rating,
    /// Whether one of them uses the technique that the search is for.
    use_technique: bool,
}

impl<'a> TechniqueSearch<'a> {
    pub(super) fn new(request: &'a Request, technique: Technique, limit: &'a Limit) -> Self {
        Self {
            request,
            technique,
            ceiling: digging_ceiling(technique, request.difficulty),
            orbits: Orbits::new(request.rules, request.symmetry),
            checker: HoleChecker::new(Engine::Search, limit),
            limit,
        }
    }

    /// Shows `accept` each puzzle whose hardest step is the technique, with its rating, until it
    /// returns a result.
    pub(super) fn find<T>(
        mut self,
        random: &mut Random,
        accept: impl Fn(&Generated, Rating) -> Result<Option<T>, Stopped>,
    ) -> Result<T, Stopped> {
        loop {
            let mut current = self.new_full_grid(random)?;
            let mut current_rating = Rating::LOWEST;
            self.checker.start_pass(&current.puzzle, 0);
            for _ in 0..ROUNDS_PER_GRID {
                let next = self.dig_again(&current, random)?;
                let hardest = self.hardest_steps(&next.puzzle)?;
                if hardest.use_technique
                    && let Some(result) = accept(&next, hardest.rating)?
                {
                    return Ok(result);
                }
                if hardest.rating >= current_rating
                    || random.random_ratio(1, ODDS_OF_KEEPING_EASIER)
                {
                    current = next;
                    current_rating = hardest.rating;
                }
                // A puzzle without clues cannot be made harder.
                if current.puzzle.clues() == 0 {
                    break;
                }
            }
        }
    }

    /// Any cages or lines are drawn as on a first attempt at a medium puzzle, whatever the
    /// technique.
    fn new_full_grid(&self, random: &mut Random) -> Result<Generated, Stopped> {
        let goals = Goals::only_level(LevelGoal::Exactly(Difficulty::Medium));
        let solution = setter::full_grid(self.request.rules, goals, 0, random, self.limit)?;
        Ok(Generated::full(solution))
    }

    /// Gives a few clues back to a copy of `current`, and digs it in a new order.
    fn dig_again(
        &mut self,
        current: &Generated,
        random: &mut Random,
    ) -> Result<Generated, Stopped> {
        let mut next = current.clone();
        let empty_orbits = self.orbits.shuffled_empty(&next.puzzle, random);
        let max_clues = next.puzzle.clues() + CLUES_GIVEN_BACK_PER_ROUND;
        restore_clues(&mut next, &empty_orbits, max_clues, |_| Ok(true))?;

        let is_minimal = self.request.minimal;
        let min_clues = if is_minimal { None } else { self.request.clues };
        let ignores_ceiling = is_minimal || self.ceiling > Rating::HARDEST_PATTERN;
        let filled_orbits = self.orbits.shuffled_filled(&next.puzzle, random);
        dig(
            &mut next.puzzle,
            &filled_orbits,
            min_clues,
            |puzzle, removed| {
                if ignores_ceiling {
                    self.checker.is_still_unique(puzzle, removed)
                } else {
                    self.checker.stays_within(puzzle, removed, self.ceiling)
                }
            },
        )?;
        Ok(next)
    }

    fn hardest_steps(&self, puzzle: &Grid) -> Result<HardestSteps, Stopped> {
        let mut rater = Rater::new(puzzle, Uniqueness::Proved);
        if rater.solve(self.ceiling, self.limit)? {
            return Ok(HardestSteps {
                rating: rater.rating,
                use_technique: rater.hardest_techniques.contains(&self.technique),
            });
        }
        // The rater is stuck. If it was allowed every technique, only a SAT core can go on.
        let needs_core = self.ceiling == Rating::HIGHEST;
        Ok(HardestSteps {
            rating: Rating::HIGHEST,
            use_technique: needs_core && self.technique == Technique::SatCore,
        })
    }
}

/// The rating of the technique's hardest form, or of its easiest form if it reaches the expert
/// level. A requested level below expert caps it.
fn digging_ceiling(technique: Technique, level: Option<Difficulty>) -> Rating {
    let easiest = technique.lowest_rating();
    let hardest = technique.highest_rating();
    let ceiling = if hardest > Difficulty::Hard.ceiling() {
        easiest
    } else {
        hardest
    };
    match level {
        None | Some(Difficulty::Expert) => ceiling,
        Some(level) => ceiling.min(level.ceiling()),
    }
}
