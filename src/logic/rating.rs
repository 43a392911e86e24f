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

    /// The hardest step that digging may leave. Expert puzzles keep to chains that a person can follow.
    pub(crate) fn ceiling(self) -> Rating {
        Rating([15, 29, 65, 72][self as usize])
    }
}

impl fmt::Display for Difficulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["easy", "medium", "hard", "expert"][*self as usize])
    }
}

/// A difficulty from 1.0 to 10.0. It ranks puzzles much as Sudoku Explainer does, but is not its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating(pub(super) u8);

impl Rating {
    pub(crate) const LOWEST: Self = Self(10);
    /// Above this a step tries a value and follows it, which is no pattern.
    pub(crate) const HARDEST_PATTERN: Self = Self(79);
    pub(crate) const HIGHEST: Self = Self(100);

    /// The rating as a number with one decimal.
    pub fn number(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    /// The level that the rating falls into.
    pub fn difficulty(self) -> Difficulty {
        match self.0 {
            ..=15 => Difficulty::Easy,
            16..=29 => Difficulty::Medium,
            30..=65 => Difficulty::Hard,
            66.. => Difficulty::Expert,
        }
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.1}", self.number()))
    }
}
