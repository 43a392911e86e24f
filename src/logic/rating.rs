//! Ratings and the levels that they fall into.

use std::fmt;

/// How hard a puzzle is, by the hardest technique that it needs.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    clap::ValueEnum,
    serde::Serialize,
    serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Difficulty {
    /// Hidden singles
    Easy,
    /// Naked singles and locked candidates
    Medium,
    /// Subsets, fish, wings and unique rectangles
    Hard,
    /// Chains and beyond
    Expert,
}

impl Difficulty {
    pub(crate) const ALL: [Self; 4] = [Self::Easy, Self::Medium, Self::Hard, Self::Expert];

    /// The hardest step that the generator allows at this level. Expert has no upper end as a
    /// level, but generated puzzles keep to chains that a person can follow.
    pub(crate) fn ceiling(self) -> Rating {
        match self {
            Self::Easy => Rating::HARDEST_EASY,
            Self::Medium => Rating::HARDEST_MEDIUM,
            Self::Hard => Rating::HARDEST_HARD,
            Self::Expert => Rating::HARDEST_GENERATED,
        }
    }
}

impl fmt::Display for Difficulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Easy => "easy",
            Self::Medium => "medium",
            Self::Hard => "hard",
            Self::Expert => "expert",
        })
    }
}

/// A difficulty from 1.0 to 10.0. It ranks puzzles much as Sudoku Explainer does, but is not its
/// number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating(u8);

impl Rating {
    pub(crate) const LOWEST: Self = Self::from_tenths(10);
    const HARDEST_EASY: Self = Self::from_tenths(15);
    const HARDEST_MEDIUM: Self = Self::from_tenths(29);
    pub(super) const HARDEST_HARD: Self = Self::from_tenths(65);
    const HARDEST_GENERATED: Self = Self::from_tenths(72);
    /// Above this rating a step tries a value and follows it, which is not a pattern.
    pub(crate) const HARDEST_PATTERN: Self = Self::from_tenths(79);
    pub(crate) const HIGHEST: Self = Self::from_tenths(100);

    pub(super) const fn from_tenths(tenths: u8) -> Self {
        Self(tenths)
    }

    pub(super) fn tenths(self) -> u8 {
        self.0
    }

    pub(super) fn plus_tenths(self, tenths: usize) -> Self {
        Self::from_tenths(self.tenths() + tenths as u8)
    }

    /// The rating as a number with one decimal.
    pub fn number(self) -> f64 {
        f64::from(self.tenths()) / 10.0
    }

    /// The level that the rating falls into.
    pub fn difficulty(self) -> Difficulty {
        if self <= Self::HARDEST_EASY {
            Difficulty::Easy
        } else if self <= Self::HARDEST_MEDIUM {
            Difficulty::Medium
        } else if self <= Self::HARDEST_HARD {
            Difficulty::Hard
        } else {
            Difficulty::Expert
        }
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.1}", self.number()))
    }
}
