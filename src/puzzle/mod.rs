//! The vocabulary and the rule engine: cell, value, grid, rules, clash.

mod clash;
mod definitions;
mod grid;
mod house;
mod relation;
mod rule_set;
mod rules;
mod tables;
mod value;

pub(crate) use clash::Clash;
pub use grid::{Cell, Grid, GridError};
pub(crate) use house::{House, HouseId, HouseKind};
pub(crate) use relation::{Link, Relation};
pub use rule_set::RuleSet;
pub(crate) use rules::{MAX_SIZE, PerRules, Position, SIZES};
pub use rules::{Rules, RulesError};
pub use value::Value;
pub(crate) use value::{Bits, Candidate, ValueSet};
