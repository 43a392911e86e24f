//! Why two candidates in different cells cannot both be true.

use crate::puzzle::{Candidate, FeatureId, HouseId, MirroredPeer, Rulebook};

pub(super) enum Conflict {
    /// The candidates have the same value and share this house.
    House(HouseId),
    /// The rule of this feature is against them.
    Rule(FeatureId),
    /// They have the same value, and one cell equals a third that differs from the other.
    Mirrored(MirroredPeer),
}

impl Conflict {
    /// Where several things are against the candidates, the plainest is given.
    pub(super) fn between(a: Candidate, b: Candidate, rules: &Rulebook) -> Option<Self> {
        if a.value == b.value
            && let Some(house) = rules.shared_house(a.cell, b.cell)
        {
            return Some(Self::House(house));
        }
        if let Some(feature) = rules.feature_forbidding(a, b) {
            return Some(Self::Rule(feature));
        }
        if a.value != b.value {
            return None;
        }
        Some(Self::Mirrored(*rules.mirrored_peer(a.cell, b.cell)?))
    }

    /// The feature that the conflict rests on, if it is not a house.
    pub(super) fn feature(&self) -> Option<FeatureId> {
        match self {
            Self::House(_) => None,
            Self::Rule(feature) => Some(*feature),
            Self::Mirrored(mirrored) => Some(mirrored.source),
        }
    }
}
