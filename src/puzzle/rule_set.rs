//! A rule set by name, at no size yet.

use std::str::FromStr;

use super::definitions::{Definition, RULE_SETS};
use super::{Rules, RulesError};
use crate::text::{excerpt, or_list};

/// A rule set by name, at no size yet: `"percent".parse()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleSet(pub(super) usize);

impl RuleSet {
    /// The home game.
    pub const PERCENT: Self = Self(0);
    /// Rows, columns and boxes alone.
    pub const CLASSIC: Self = Self(1);

    /// Every rule set, Percent first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..RULE_SETS.len()).map(Self)
    }

    /// The name that `--rules` takes.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The sizes that it comes in.
    pub fn sizes(self) -> &'static [usize] {
        self.definition().sizes
    }

    pub(crate) fn definition(self) -> &'static Definition {
        &RULE_SETS[self.0]
    }

    /// What a size means when no rule set is named.
    pub(crate) fn default_for(size: usize) -> Self {
        if Self::PERCENT.sizes().contains(&size) { Self::PERCENT } else { Self::CLASSIC }
    }

    /// How many grids are written for one puzzle.
    pub(crate) fn grid_count(self) -> usize {
        Rules::nearest(self, 0).grid_count()
    }
}

impl FromStr for RuleSet {
    type Err = RulesError;

    fn from_str(name: &str) -> Result<Self, RulesError> {
        Self::all().find(|set| set.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            RulesError(format!("unknown rules {}: expected {}", excerpt(name), or_list(Self::all().map(Self::name))))
        })
    }
}
