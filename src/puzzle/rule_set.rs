//! A rule set by name, at no size yet.

use std::str::FromStr;

use super::definitions::{Definition, RULE_SETS};
use super::{Rules, RulesError, Variant};
use crate::text::{excerpt, or_list};

/// A rule set by name, at no size yet: `"percent".parse()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RuleSet(pub(super) usize);

impl RuleSet {
    /// The home game.
    pub const PERCENT: Self = Self(0);
    /// Rows, columns and boxes alone.
    pub const CLASSIC: Self = Self(1);

    /// Every rule set that puzzles can be generated in, Percent first.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::readable().filter(|set| set.variant() != Some(Variant::Custom))
    }

    /// Those too that only a file or a link can fill with rules.
    pub(crate) fn readable() -> impl Iterator<Item = Self> + Clone {
        (0..RULE_SETS.len()).map(Self)
    }

    /// Those in which a puzzle is nothing but its clues.
    pub(crate) fn plain() -> impl Iterator<Item = Self> + Clone {
        Self::readable().take_while(|set| set.variant().is_none())
    }

    /// The name that `--rules` takes.
    pub fn name(self) -> &'static str {
        &self.definition().name
    }

    /// The sizes that it comes in.
    pub fn sizes(self) -> &'static [usize] {
        &self.definition().sizes
    }

    pub(crate) fn definition(self) -> &'static Definition {
        &RULE_SETS[self.0]
    }

    pub(crate) fn variant(self) -> Option<Variant> {
        self.definition().variant
    }

    /// The same without its variant.
    pub(crate) fn base(self) -> Self {
        Self(self.definition().base_index)
    }

    /// Its base with another variant or with none, if those go together.
    pub(crate) fn with(self, variant: Option<Variant>) -> Option<Self> {
        Self::readable().find(|other| other.base() == self.base() && other.variant() == variant)
    }

    /// The rules in a few sentences, with `size` for the largest value.
    pub(crate) fn summary(self, size: impl std::fmt::Display, has_regions: bool) -> String {
        let patch = if has_regions || self.variant() == Some(Variant::Jigsaw) {
            "region"
        } else {
            "box"
        };
        let first = format!("Each row, column and {patch} holds 1 to {size} once.");
        let sentences = [
            first.as_str(),
            self.definition().base.sentence,
            self.variant().map_or("", Variant::sentence),
        ];
        sentences
            .into_iter()
            .filter(|sentence| !sentence.is_empty())
            .collect::<Vec<&str>>()
            .join(" ")
    }

    /// What a size means when no rule set is named.
    pub(crate) fn default_for(size: usize) -> Self {
        if Self::PERCENT.sizes().contains(&size) {
            Self::PERCENT
        } else {
            Self::CLASSIC
        }
    }

    /// How many grids are written for one puzzle.
    pub(crate) fn grid_count(self) -> usize {
        Rules::nearest(self, 0).grid_count()
    }
}

impl FromStr for RuleSet {
    type Err = RulesError;

    fn from_str(name: &str) -> Result<Self, RulesError> {
        let name = name.trim();
        let is_named = |set: &Self| {
            let (base, variant) = (set.base().name(), set.variant().map(Variant::name));
            let are_parts = |(a, b): (&str, &str)| {
                a.eq_ignore_ascii_case(base) && variant.is_some_and(|v| b.eq_ignore_ascii_case(v))
            };
            set.name().eq_ignore_ascii_case(name)
                || name
                    .split_once('+')
                    .is_some_and(|(a, b)| are_parts((a, b)) || are_parts((b, a)))
        };
        Self::readable().find(is_named).ok_or_else(|| {
            let simple = or_list(Self::all().map(Self::name).filter(|name| !name.contains('+')));
            let name = excerpt(name);
            RulesError(format!(
                "unknown rules {name}: expected {simple}; the last five also after percent+, x+ or windoku+"
            ))
        })
    }
}
