//! What the cages of a killer without givens are tuned to.

use crate::generate::level::{Distance, LevelGoal, Trial, rater_for};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Rating, Technique, Uniqueness};
use crate::puzzle::Grid;
use crate::search::Searcher;

#[derive(Clone, Copy)]
pub(in crate::generate) enum CageTarget {
    Level(LevelGoal),
    /// The hardest step uses the technique, and no step is above the ceiling.
    Technique {
        technique: Technique,
        ceiling: Rating,
    },
}

impl CageTarget {
    /// Where any level will do, the cages are still tuned until a person can solve them.
    pub(in crate::generate) fn level(level: LevelGoal) -> Self {
        match level {
            LevelGoal::Any => Self::Level(LevelGoal::Playable),
            level => Self::Level(level),
        }
    }

    /// The level that the first cut aims at.
    pub(super) fn difficulty(self) -> Difficulty {
        match self {
            Self::Level(level) => level.exact().unwrap_or(Difficulty::Medium),
            Self::Technique { ceiling, .. } => ceiling.difficulty(),
        }
    }

    /// A rating that the hardest step of the puzzle reaches.
    pub(super) fn floor(self) -> Rating {
        match self {
            Self::Technique { technique, .. } => technique.lowest_rating(),
            Self::Level(LevelGoal::Exactly(Difficulty::Expert)) => Difficulty::Hard.ceiling(),
            Self::Level(_) => Rating::LOWEST,
        }
    }

    /// Tries the target's techniques on a puzzle that may have several solutions.
    pub(super) fn try_techniques<'r>(
        self,
        puzzle: &'r Grid,
        limit: &Limit,
    ) -> Result<Trial<'r>, Stopped> {
        match self {
            Self::Level(level) => level.try_techniques(puzzle, limit),
            Self::Technique { technique, ceiling } => {
                try_for_technique(puzzle, technique, ceiling, limit)
            }
        }
    }
}

fn try_for_technique<'r>(
    puzzle: &'r Grid,
    technique: Technique,
    ceiling: Rating,
    limit: &Limit,
) -> Result<Trial<'r>, Stopped> {
    let mut rater = rater_for(technique, puzzle, Uniqueness::Unknown);
    let distance = if rater.solve(ceiling, limit)? {
        if rater.hardest_techniques.contains(&technique) {
            Distance::AtLevel
        } else {
            Distance::TooEasy
        }
    } else if technique == Technique::SatCore && has_one_solution(rater.board.grid(), limit)? {
        Distance::AtLevel
    } else {
        Distance::TooHard {
            candidates_left: rater.board.candidate_count(),
        }
    };
    Ok(Trial { distance, rater })
}

fn has_one_solution(puzzle: &Grid, limit: &Limit) -> Result<bool, Stopped> {
    let count = Searcher::new(puzzle).count_solutions(puzzle, 2, &mut limit.meter())?;
    Ok(count == 1)
}
