//! A rule set by name, without a size.

use std::fmt::Display;
use std::str::FromStr;

use super::definitions::{Definition, RULE_SETS};
use super::{Rules, RulesError, Variant};
use crate::text::{excerpt, or_list};

/// A rule set by name, without a size: `"percent".parse()`.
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

    /// Every rule set, including the custom ones, whose puzzles only come from files and links.
    pub(crate) fn readable() -> impl Iterator<Item = Self> + Clone {
        (0..RULE_SETS.len()).map(Self)
    }

    /// The rule sets without a variant, in which a puzzle is nothing but its clues.
    pub(crate) fn bases() -> impl Iterator<Item = Self> + Clone {
        Self::readable().take_while(|set| set.variant().is_none())
    }

    /// The name that `--rules` takes.
    pub fn name(self) -> &'static str {
        &self.definition().name
    }

    /// The sizes that the rule set comes in.
    pub fn sizes(self) -> &'static [usize] {
        &self.definition().sizes
    }

    pub(crate) fn definition(self) -> &'static Definition {
        &RULE_SETS[self.0]
    }

    pub(crate) fn variant(self) -> Option<Variant> {
        self.definition().variant
    }

    /// This rule set without its variant.
    pub(crate) fn base(self) -> Self {
        self.definition().base_set
    }

    /// The same base with another variant or with none, if the two go together.
    pub(crate) fn with_variant(self, variant: Option<Variant>) -> Option<Self> {
        Self::readable().find(|other| other.base() == self.base() && other.variant() == variant)
    }

    /// The rules in a few sentences, with `size` for the largest value.
    pub(crate) fn summary(self, size: impl Display) -> String {
        if self.variant() == Some(Variant::Jigsaw) {
            return self.summary_with_regions(size);
        }
        self.summary_after(format!("Each row, column and box holds 1 to {size} once."))
    }

    /// The summary of a puzzle that has regions in place of its boxes.
    pub(super) fn summary_with_regions(self, size: impl Display) -> String {
        self.summary_after(format!(
            "Each row, column and region holds 1 to {size} once."
        ))
    }

    fn summary_after(self, first_sentence: String) -> String {
        let base_sentence = self.definition().base.sentence;
        let variant_sentence = self.variant().map_or("", Variant::sentence);
        let mut sentences: Vec<&str> = vec![&first_sentence, base_sentence, variant_sentence];
        sentences.retain(|sentence| !sentence.is_empty());
        sentences.join(" ")
    }

    /// The rule set of a size when none is named.
    pub(crate) fn default_for(size: usize) -> Self {
        if Self::PERCENT.sizes().contains(&size) {
            Self::PERCENT
        } else {
            Self::CLASSIC
        }
    }

    /// How many grids one puzzle has.
    pub(crate) fn grid_count(self) -> usize {
        Rules::nearest(self, self.sizes()[0]).grid_count()
    }

    /// Whether `name` is this rule set's name, or its base and variant in either order.
    fn is_named(self, name: &str) -> bool {
        if self.name().eq_ignore_ascii_case(name) {
            return true;
        }
        match name.split_once('+') {
            Some((left, right)) => self.has_parts(left, right) || self.has_parts(right, left),
            None => false,
        }
    }

    fn has_parts(self, base_name: &str, variant_name: &str) -> bool {
        let Some(variant) = self.variant() else {
            return false;
        };
        self.base().name().eq_ignore_ascii_case(base_name)
            && variant.name().eq_ignore_ascii_case(variant_name)
    }
}

impl FromStr for RuleSet {
    type Err = RulesError;

    fn from_str(name: &str) -> Result<Self, RulesError> {
        let name = name.trim();
        if let Some(set) = Self::readable().find(|set| set.is_named(name)) {
            return Ok(set);
        }
        let simple_names = Self::all()
            .map(Self::name)
            .filter(|name| !name.contains('+'));
        Err(RulesError(format!(
            "unknown rules {}: expected {}; the last five also after percent+, x+ or windoku+",
            excerpt(name),
            or_list(simple_names)
        )))
    }
}
