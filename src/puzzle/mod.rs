//! The vocabulary and the rule engine: cell, value, grid, rules, clash.
//!
//! [`Rules`] names a kind of puzzle and its shape. A [`Feature`] is one instance of a rule, such as
//! one cage. Each feature is compiled to houses and [`Constraint`]s, which a [`Rulebook`] collects.
//! The solvers and the techniques read only the rulebook.

mod about;
mod base;
mod bits;
mod builder;
mod cell;
mod cell_names;
mod cell_sets;
mod clash;
mod combinations;
mod constraint;
mod definitions;
mod drawing;
mod feature;
mod geometry;
mod grid;
mod house;
mod house_sums;
mod machine;
mod mirrors;
mod outside;
mod own_rules;
mod plain_marks;
mod position;
mod reduced_sums;
mod relation;
pub(crate) mod rule;
mod rule_set;
mod rulebook;
mod rules;
mod setters_solution;
mod shape;
mod sum;
mod tables;
mod twins;
mod value;
mod value_set;
mod variant;
mod walker;

pub(crate) use about::About;
pub(crate) use bits::Bits;
pub use cell::{Cell, Coordinates};
pub(crate) use clash::Clash;
pub(crate) use combinations::combinations;
pub(crate) use constraint::Constraint;
pub(crate) use drawing::{Drawing, DrawingKind, Place, Rgba};
pub(crate) use feature::{Feature, FeatureId};
pub use grid::{Grid, GridError};
pub(crate) use house::{House, HouseId, HouseKind};
pub(crate) use house_sums::{HouseSum, KnownSum, house_groups};
pub(crate) use machine::Machine;
pub(crate) use mirrors::MirroredPeer;
pub(crate) use outside::{OutsideClue, Viewpoint};
pub(crate) use own_rules::LARGEST_WITH_OWN_RULES;
pub use own_rules::OwnRule;
pub(crate) use plain_marks::plain_marks;
pub(crate) use position::Position;
pub(crate) use reduced_sums::reduced_sums;
pub(crate) use relation::{Link, PairTable, Relation};
pub use rule_set::RuleSet;
pub(crate) use rulebook::Rulebook;
pub(crate) use rules::PerRules;
pub use rules::{Rules, RulesError};
pub(crate) use setters_solution::SealedSolution;
pub(crate) use sum::{Sum, Term};
pub(crate) use tables::Membership;
pub use value::Value;
pub(crate) use value::{Candidate, MAX_SIZE, SIZES};
pub(crate) use value_set::ValueSet;
pub(crate) use variant::Variant;
pub(crate) use walker::Walker;
