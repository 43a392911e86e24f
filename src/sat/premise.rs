//! The parts of a puzzle that can be blamed if it has no solution.

use crate::puzzle::{Candidate, Cell, Constraint, FeatureId, Grid, HouseId, HouseKind, Rulebook};

/// One thing that a puzzle says. The rows, the columns and the usual boxes are taken for granted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Premise {
    /// All the constraints of a feature that is drawn on the board.
    Feature(FeatureId),
    /// One constraint, by its index, of a rule that holds all over the grid. It shows where that
    /// rule matters.
    Constraint(usize),
    /// A region, a window, a diagonal or any other house that classic Sudoku lacks.
    House(HouseId),
    Given(Candidate),
}

impl Premise {
    /// Every premise of a puzzle, in order.
    pub(crate) fn all_of(puzzle: &Grid) -> Vec<Self> {
        let rules = puzzle.rulebook();
        let mut premises: Vec<Self> = puzzle.filled().map(Self::Given).collect();
        for (index, constraint) in rules.constraints().iter().enumerate() {
            premises.push(Self::of_constraint(index, constraint, rules));
        }
        for id in 0..rules.houses().len() {
            premises.extend(Self::of_house(id, rules));
        }
        premises.sort();
        premises.dedup();
        premises
    }

    pub(super) fn of_constraint(index: usize, constraint: &Constraint, rules: &Rulebook) -> Self {
        let source = constraint.source();
        if rules.features()[source].cells.is_empty() {
            Self::Constraint(index)
        } else {
            Self::Feature(source)
        }
    }

    /// Returns `None` for a house that is taken for granted.
    pub(super) fn of_house(id: HouseId, rules: &Rulebook) -> Option<Self> {
        let kind = rules.houses()[id].kind;
        let is_region = kind == HouseKind::Box && !rules.has_boxes();
        if kind.is_extra() || is_region {
            Some(Self::House(id))
        } else {
            None
        }
    }

    pub(crate) fn cells(self, rules: &Rulebook) -> Vec<Cell> {
        match self {
            Self::Feature(id) => rules.features()[id].cells.clone(),
            Self::Constraint(index) => rules.constraints()[index].cells(),
            Self::House(id) => rules.houses()[id].cells.clone(),
            Self::Given(given) => vec![given.cell],
        }
    }
}
