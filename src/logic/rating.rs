//! Ratings and the levels that they fall into.

use std::fmt;

/// How hard a puzzle is, by the hardest technique that it needs.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, clap::ValueEnum, serde::Serialize, serde::Deserialize,
)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Difficulty {
    /// Hidden singles
    Easy,
    /// Naked singles and locked candidates
    Medium,
    /// Subsets, fish and wings
    Hard,
    /// Chains and beyond
    Expert,
}

impl Difficulty {
    pub(crate) const ALL: [Self; 4] = [Self::Easy, Self::Medium, Self::Hard, Self::Expert];
}

impl fmt::Display for Difficulty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["easy", "medium", "hard", "expert"][*self as usize])
    }
}

/// A difficulty on Sudoku Explainer's scale, from 1.0 to 10.0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rating(pub(super) u8);

impl Rating {
    pub(super) const LOWEST: Self = Self(10);

    /// The rating as a number with one decimal.
    pub fn number(self) -> f64 {
        f64::from(self.0) / 10.0
    }

    /// The level that the rating falls into.
    pub fn difficulty(self) -> Difficulty {
        match self.0 {
            ..=15 => Difficulty::Easy,
            16..=29 => Difficulty::Medium,
            30..=54 => Difficulty::Hard,
            55.. => Difficulty::Expert,
        }
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.1}", self.number()))
    }
}
