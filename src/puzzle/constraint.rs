//! The few kinds of constraint that every rule is compiled to.

use std::sync::Arc;

use super::{Cell, FeatureId, Machine, Relation, Sum, ValueSet};

/// What a feature demands of the grid, beyond the houses that it adds.
///
/// Code that has to respect every rule matches on this enum, so the compiler lists the places that
/// a new kind must reach.
#[derive(Clone, Debug)]
pub(crate) enum Constraint {
    /// Two cells hold values that a table allows: a sign, a dot, a step of a thermometer.
    Relation(Relation),
    /// No value repeats in the cells of a group that is not a house, such as a cage.
    AllDifferent { source: FeatureId, cells: Vec<Cell> },
    /// One cell holds one of some values: odd, even, given candidates.
    Mask {
        source: FeatureId,
        cell: Cell,
        values: ValueSet,
    },
    /// Some cells add up to a total: a cage, an arrow.
    Sum { source: FeatureId, sum: Sum },
    /// A state machine accepts the values of some cells: a sandwich, a quadruple, a between line.
    Machine {
        source: FeatureId,
        machine: Arc<Machine>,
    },
}

impl Constraint {
    /// The feature that the constraint came from. Messages take their words from its rule.
    pub(crate) fn source(&self) -> FeatureId {
        match self {
            Self::Relation(relation) => relation.source,
            Self::AllDifferent { source, .. }
            | Self::Mask { source, .. }
            | Self::Sum { source, .. }
            | Self::Machine { source, .. } => *source,
        }
    }

    pub(crate) fn cells(&self) -> Vec<Cell> {
        match self {
            Self::Relation(relation) => relation.cells.to_vec(),
            Self::AllDifferent { cells, .. } => cells.clone(),
            Self::Mask { cell, .. } => vec![*cell],
            Self::Sum { sum, .. } => sum.cells().collect(),
            Self::Machine { machine, .. } => machine.cells.clone(),
        }
    }

    /// Whether the constraint only says that cells differ, and so treats all values alike.
    pub(crate) fn is_difference(&self) -> bool {
        match self {
            Self::Relation(relation) => relation.table.is_difference(),
            Self::AllDifferent { .. } => true,
            Self::Mask { .. } | Self::Sum { .. } | Self::Machine { .. } => false,
        }
    }

    /// A rulebook sorts its constraints by this key, so a clash names the simplest broken rule.
    pub(super) fn kind_order(&self) -> usize {
        match self {
            Self::Relation(_) => 0,
            Self::AllDifferent { .. } => 1,
            Self::Mask { .. } => 2,
            Self::Sum { .. } => 3,
            Self::Machine { .. } => 4,
        }
    }
}
