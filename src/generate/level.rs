//! The level that a request asks for, and how far a puzzle is from it.

use super::Request;
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Rater, Rating, Technique, Uniqueness, difficulty, rate};
use crate::puzzle::Grid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LevelGoal {
    Any,
    /// Hard or easier. If no such puzzle turns up, the easiest one found will do.
    Playable,
    Exactly(Difficulty),
    /// Medium. If no such puzzle turns up, as on the smallest grids, the closest one will do.
    PreferMedium,
}

/// How a puzzle with one solution compares with a goal.
pub(super) struct Assessment {
    /// `None` if any level will do, since the puzzle is then not rated.
    pub(super) difficulty: Option<Difficulty>,
    pub(super) is_met: bool,
}

/// How far a puzzle is from a level. A closer puzzle compares as less.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Distance {
    AtLevel,
    TooEasy,
    /// The techniques of the level get stuck.
    TooHard {
        candidates_left: usize,
    },
}

impl Distance {
    /// The distance as a number, on the scale of [`LevelGoal::estimate_distance`].
    pub(super) fn as_number(self) -> usize {
        match self {
            Self::AtLevel => 0,
            Self::TooEasy => 1,
            Self::TooHard { candidates_left } => 2 + candidates_left,
        }
    }
}

/// The outcome of trying the techniques of a level on a puzzle.
pub(super) struct Trial<'r> {
    pub(super) distance: Distance,
    /// The rater, in the state in which it filled the grid or got stuck.
    pub(super) rater: Rater<'r>,
}

impl LevelGoal {
    pub(super) fn of(request: &Request) -> Self {
        match request.difficulty {
            Some(level) => Self::Exactly(level),
            None if request.any_level || request.minimal => Self::Any,
            None if request.clues.is_some() => Self::Playable,
            None => Self::PreferMedium,
        }
    }

    /// The level to aim for, if the goal is a single level.
    pub(super) fn exact(self) -> Option<Difficulty> {
        match self {
            Self::Exactly(level) => Some(level),
            Self::PreferMedium => Some(Difficulty::Medium),
            Self::Any | Self::Playable => None,
        }
    }

    /// The rating of the hardest step that digging may leave.
    pub(super) fn ceiling(self) -> Option<Rating> {
        match self {
            Self::Any => None,
            Self::Playable => Some(Difficulty::Hard.ceiling()),
            Self::Exactly(level) => Some(level.ceiling()),
            Self::PreferMedium => Some(Difficulty::Medium.ceiling()),
        }
    }

    /// Compares a puzzle that has one solution with the goal.
    pub(super) fn assess(self, puzzle: &Grid, limit: &Limit) -> Result<Assessment, Stopped> {
        if self == Self::Any {
            return Ok(Assessment {
                difficulty: None,
                is_met: true,
            });
        }
        let level = difficulty(puzzle, limit)?;
        let is_met = match self {
            Self::Playable => level <= Difficulty::Hard,
            // The expert level has no upper end, but a person must be able to solve the puzzle by
            // patterns.
            Self::Exactly(Difficulty::Expert) => {
                level == Difficulty::Expert && rate(puzzle, limit)? <= Rating::HARDEST_PATTERN
            }
            _ => self.exact() == Some(level),
        };
        Ok(Assessment {
            difficulty: Some(level),
            is_met,
        })
    }

    /// The distance of a puzzle that is known to have one solution.
    pub(super) fn distance_of_unique(
        self,
        puzzle: &Grid,
        limit: &Limit,
    ) -> Result<Distance, Stopped> {
        let Some(ceiling) = self.ceiling() else {
            return Ok(Distance::AtLevel);
        };
        let mut rater = Rater::rough(puzzle, Uniqueness::Proved, ceiling);
        self.measure_distance(&mut rater, ceiling, limit)
    }

    /// Tries the techniques of the level on a puzzle that may have several solutions.
    pub(super) fn try_techniques<'r>(
        self,
        puzzle: &'r Grid,
        limit: &Limit,
    ) -> Result<Trial<'r>, Stopped> {
        let ceiling = self.ceiling().unwrap_or(Rating::HIGHEST);
        let mut rater = Rater::rough(puzzle, Uniqueness::Unknown, ceiling);
        let distance = self.measure_distance(&mut rater, ceiling, limit)?;
        Ok(Trial { distance, rater })
    }

    /// Runs `rater` with the techniques of the level below, and then with those up to `ceiling`.
    fn measure_distance(
        self,
        rater: &mut Rater,
        ceiling: Rating,
        limit: &Limit,
    ) -> Result<Distance, Stopped> {
        if let Some(easier) = self.exact().and_then(level_below) {
            rater.rating = rater.rating.min(easier.ceiling());
            if rater.solve(easier.ceiling(), limit)? {
                return Ok(Distance::TooEasy);
            }
        }
        if rater.solve(ceiling, limit)? {
            return Ok(Distance::AtLevel);
        }
        Ok(Distance::TooHard {
            candidates_left: rater.board.candidate_count(),
        })
    }

    /// A quick guess at the distance of any puzzle: the number of candidates that the simplest
    /// techniques leave.
    pub(super) fn estimate_distance(self, puzzle: &Grid, limit: &Limit) -> Result<usize, Stopped> {
        let Some(ceiling) = self.ceiling() else {
            return Ok(0);
        };
        let cheap_ceiling = ceiling.min(Difficulty::Medium.ceiling());
        let mut rater = Rater::rough(puzzle, Uniqueness::Unknown, cheap_ceiling);
        rater.solve(cheap_ceiling, limit)?;
        Ok(rater.board.candidate_count())
    }
}

/// A rater that notes whether `technique` is among the hardest steps. For a technique above medium
/// it takes the easy steps in bulk.
pub(super) fn rater_for(technique: Technique, puzzle: &Grid, uniqueness: Uniqueness) -> Rater<'_> {
    let rating = technique.lowest_rating();
    if rating > Difficulty::Medium.ceiling() {
        Rater::rough(puzzle, uniqueness, rating)
    } else {
        Rater::new(puzzle, uniqueness)
    }
}

fn level_below(level: Difficulty) -> Option<Difficulty> {
    match level {
        Difficulty::Easy => None,
        Difficulty::Medium => Some(Difficulty::Easy),
        Difficulty::Hard => Some(Difficulty::Medium),
        Difficulty::Expert => Some(Difficulty::Hard),
    }
}
