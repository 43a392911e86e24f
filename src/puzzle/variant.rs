//! The variants, in which each puzzle has cages, regions or marks of its own.

use super::rule::{self, Rule};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variant {
    Jigsaw,
    Killer,
    Comparison,
    Kropki,
    Thermo,
    /// Any mix of rules, from a file or a link. It has no generator.
    Custom,
}

impl Variant {
    /// The variants that have a generator.
    pub(crate) const GENERATED: [Self; 5] = [
        Self::Jigsaw,
        Self::Killer,
        Self::Comparison,
        Self::Kropki,
        Self::Thermo,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Jigsaw => "jigsaw",
            Self::Killer => "killer",
            Self::Comparison => "comparison",
            Self::Kropki => "kropki",
            Self::Thermo => "thermo",
            Self::Custom => "custom",
        }
    }

    /// The rules of which each puzzle has features of its own.
    pub(crate) fn own_rules(self) -> &'static [&'static Rule] {
        static JIGSAW: &[&Rule] = &[&rule::REGION];
        static KILLER: &[&Rule] = &[&rule::CAGE];
        static COMPARISON: &[&Rule] = &[&rule::SIGN];
        static KROPKI: &[&Rule] = &[&rule::DIFFERENCE, &rule::RATIO];
        static THERMO: &[&Rule] = &[&rule::THERMOMETER];
        match self {
            Self::Jigsaw => JIGSAW,
            Self::Killer => KILLER,
            Self::Comparison => COMPARISON,
            Self::Kropki => KROPKI,
            Self::Thermo => THERMO,
            Self::Custom => &[],
        }
    }

    /// The rules that hold all over every puzzle of the variant.
    pub(super) fn global_rules(self) -> Vec<&'static Rule> {
        match self {
            Self::Kropki => vec![&rule::NON_CONSECUTIVE, &rule::NO_OTHER_RATIOS],
            _ => Vec::new(),
        }
    }

    /// What the variant adds to the summary of the rules.
    pub(super) fn sentence(self) -> &'static str {
        match self {
            Self::Killer => "A cage adds up to its sum, with no repeat.",
            Self::Comparison => "Each sign opens towards the greater value.",
            Self::Kropki => {
                "A hollow dot joins consecutive values, a solid one a value and its double. \
                 All dots are given."
            }
            Self::Thermo => "Values rise along each thermometer, from its bulb.",
            Self::Jigsaw | Self::Custom => "",
        }
    }
}
