//! The vocabulary and the rule engine: cell, value, grid, rules, clash.
//!
//! [`Rules`] names a kind of puzzle and its shape. A [`Feature`] is one instance of a rule, such as one cage. A
//! [`Rulebook`] is what all of a puzzle's features come to, in four kinds of constraint, and is all that the engines
//! see.

mod builder;
mod cell;
mod cell_sets;
mod clash;
mod constraint;
mod definitions;
mod feature;
mod grid;
mod house;
mod house_sums;
mod position;
pub(crate) mod rule;
mod rule_set;
mod rulebook;
mod rules;
mod shape;
mod short_sums;
mod value;

pub use cell::Cell;
pub(crate) use cell::Coordinates;
pub(crate) use clash::Clash;
pub(crate) use constraint::{FeatureId, Link, Relation, Sum, combinations};
pub(crate) use definitions::Variant;
pub(crate) use feature::{About, Feature};
pub use grid::{Grid, GridError};
pub(crate) use house::{House, HouseId, HouseKind};
pub(crate) use house_sums::HouseSum;
pub(crate) use position::Position;
pub use rule_set::RuleSet;
pub(crate) use rulebook::{LARGEST_WITH_OWN_RULES, Rulebook};
pub(crate) use rules::PerRules;
pub use rules::{Rules, RulesError};
pub(crate) use short_sums::short_sums;
pub use value::Value;
pub(crate) use value::{Bits, Candidate, MAX_SIZE, SIZES, ValueSet};
