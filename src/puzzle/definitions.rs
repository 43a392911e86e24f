//! The table of all rule sets. Each is a base, perhaps with a variant on top.

use std::sync::LazyLock;

use super::base::{BASES, Base};
use super::{LARGEST_WITH_OWN_RULES, RuleSet, Variant};
use crate::text::capitalised;

/// The bases that can take a variant, in the order of the lists that users see.
const BASES_WITH_VARIANTS: [&str; 4] = ["classic", "percent", "x", "windoku"];
const GENERATED_VARIANT_SIZES: [usize; 3] = [6, 8, 9];
const SMALLEST_CUSTOM_SIZE: usize = 3;

pub(crate) struct Definition {
    /// The name that is typed after `--rules` and stored in files.
    pub(super) name: String,
    pub(crate) title: String,
    pub(super) sizes: Vec<usize>,
    pub(crate) base: &'static Base,
    /// The rule set that is this one's base alone.
    pub(super) base_set: RuleSet,
    pub(super) variant: Option<Variant>,
}

/// The bases, then the generated variants, then the custom ones. A [`RuleSet`] is an index into
/// this.
pub(super) static RULE_SETS: LazyLock<Vec<Definition>> = LazyLock::new(|| {
    let mut definitions: Vec<Definition> = (0..BASES.len()).map(Definition::of_base).collect();
    for variant in Variant::GENERATED.into_iter().chain([Variant::Custom]) {
        for name in BASES_WITH_VARIANTS {
            if let Some(base_index) = BASES.iter().position(|base| base.name == name) {
                definitions.push(Definition::of_variant(base_index, variant));
            }
        }
    }
    definitions
});

impl Definition {
    fn of_base(base_index: usize) -> Self {
        let base = &BASES[base_index];
        Self {
            name: base.name.to_owned(),
            title: base.title.to_owned(),
            sizes: base.sizes.to_vec(),
            base,
            base_set: RuleSet(base_index),
            variant: None,
        }
    }

    fn of_variant(base_index: usize, variant: Variant) -> Self {
        let mut definition = Self::of_base(base_index);
        let base = definition.base;
        definition.variant = Some(variant);

        let variant_title = capitalised(variant.name());
        if definition.base_set == RuleSet::CLASSIC {
            definition.name = variant.name().to_owned();
            definition.title = format!("{variant_title} Sudoku");
        } else {
            definition.name = format!("{}+{}", base.name, variant.name());
            definition.title = format!("{} {variant_title}", capitalised(base.name));
        }

        // A base with a single size, such as Percent, keeps it.
        if base.sizes.len() > 1 {
            definition.sizes = match variant {
                Variant::Custom => (SMALLEST_CUSTOM_SIZE..=LARGEST_WITH_OWN_RULES).collect(),
                _ => GENERATED_VARIANT_SIZES.to_vec(),
            };
        }
        definition
    }
}
