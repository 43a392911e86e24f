//! The level that a request asks for, and how far a puzzle is from it.

use super::Request;
use crate::limit::{Limit, Stopped};
use crate::logic::{Climb, Difficulty, Rating, difficulty, rate};
use crate::puzzle::Grid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Any,
    /// Hard or easier, and failing that the easiest found.
    Playable,
    Exactly(Difficulty),
    /// Medium, and failing that the closest: the smallest grids have no medium puzzles.
    Usual,
}

impl Level {
    pub(super) fn of(request: &Request) -> Self {
        match request.difficulty {
            Some(level) => Self::Exactly(level),
            None if request.any_level || request.minimal => Self::Any,
            None if request.clues.is_some() => Self::Playable,
            None => Self::Usual,
        }
    }

    pub(super) fn exact(self) -> Option<Difficulty> {
        match self {
            Self::Exactly(level) => Some(level),
            Self::Usual => Some(Difficulty::Medium),
            Self::Any | Self::Playable => None,
        }
    }

    /// The hardest step that digging may leave.
    pub(super) fn ceiling(self) -> Option<Rating> {
        self.exact()
            .or((self == Self::Playable).then_some(Difficulty::Hard))
            .map(Difficulty::ceiling)
    }

    /// For a puzzle with one solution: its level if that matters, and whether it will do.
    pub(super) fn judge(
        self,
        puzzle: &Grid,
        limit: &Limit,
    ) -> Result<(Option<Difficulty>, bool), Stopped> {
        let level = (self != Self::Any)
            .then(|| difficulty(puzzle, limit))
            .transpose()?;
        let is_met = match self {
            Self::Any => true,
            Self::Playable => level <= Some(Difficulty::Hard),
            Self::Exactly(Difficulty::Expert) => {
                level == self.exact() && rate(puzzle, limit)? <= Rating::HARDEST_PATTERN
            }
            _ => level == self.exact(),
        };
        Ok((level, is_met))
    }

    /// 0 if a puzzle with one solution is at the level. If it is too hard, the candidates that the level leaves.
    pub(super) fn distance(
        self,
        puzzle: &Grid,
        is_unique: bool,
        limit: &Limit,
    ) -> Result<usize, Stopped> {
        if self == Self::Any {
            Ok(0)
        } else {
            Ok(self.attempt(puzzle, is_unique, limit)?.0)
        }
    }

    /// The distance, and the climb that has shown it.
    pub(super) fn attempt<'r>(
        self,
        puzzle: &'r Grid,
        is_unique: bool,
        limit: &Limit,
    ) -> Result<(usize, Climb<'r>), Stopped> {
        let ceiling = self.ceiling().unwrap_or(Rating::HIGHEST);
        let mut climb = Climb::rough(puzzle, is_unique, ceiling);
        let easier = self
            .exact()
            .and_then(|level| Difficulty::ALL.get((level as usize).checked_sub(1)?));
        if let Some(easier) = easier.map(|level| level.ceiling()) {
            climb.rating = climb.rating.min(easier);
            if climb.finish(easier, limit)? {
                return Ok((Self::TOO_EASY, climb));
            }
        }
        Ok((
            if climb.finish(ceiling, limit)? {
                0
            } else {
                Self::TOO_EASY + 1 + climb.board.count()
            },
            climb,
        ))
    }

    /// A quick guess at the same for any puzzle: the candidates that the simplest techniques leave.
    pub(super) fn rough_distance(self, puzzle: &Grid, limit: &Limit) -> Result<usize, Stopped> {
        let Some(ceiling) = self
            .ceiling()
            .map(|ceiling| ceiling.min(Difficulty::Medium.ceiling()))
        else {
            return Ok(0);
        };
        let mut climb = Climb::rough(puzzle, false, ceiling);
        climb.finish(ceiling, limit).map(|_| climb.board.count())
    }

    pub(super) const TOO_EASY: usize = 1;
}
