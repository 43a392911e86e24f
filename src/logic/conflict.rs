//! Why two candidates in different cells cannot both be true.

use crate::puzzle::{Candidate, HouseId, Rulebook};

pub(super) enum Conflict {
    /// The candidates have the same value and share this house.
    House(HouseId),
    /// Another rule is against them. This is its noun, such as `knight's move`.
    Rule(&'static str),
}

impl Conflict {
    /// Where both a house and another rule are against the candidates, the house is given.
    pub(super) fn between(a: Candidate, b: Candidate, rules: &Rulebook) -> Option<Self> {
        if a.value == b.value
            && let Some(house) = rules.shared_house(a.cell, b.cell)
        {
            return Some(Self::House(house));
        }
        let feature = rules.feature_forbidding(a, b)?;
        Some(Self::Rule(rules.features()[feature].rule.noun))
    }
}
