//! What a puzzle's rules must offer before a technique can occur in it.

use super::{Technique, rectangle, relations, sums};
use crate::puzzle::{Constraint, Rulebook};

/// In a smaller grid, a large subset or fish always has a simpler one as its complement.
const SMALLEST_LARGE_GRID: usize = 8;

#[derive(Clone, Copy)]
pub(super) enum Requirement {
    Nothing,
    Cages,
    Arrows,
    OtherSums,
    Machines,
    Partners,
    Subjects,
    Regions,
    Signs,
    Dots,
    AllDots,
    NeighbourRule,
    /// With rows, columns and boxes alone, locked candidates remove all that sees every place.
    ExtraRules,
    LargeGrid,
    SwappableCells,
    OnlyHouses,
}

impl Requirement {
    pub(super) fn is_met(self, rules: &Rulebook) -> bool {
        match self {
            Self::Nothing => true,
            Self::Cages => rules.has_cages(),
            Self::Arrows => sums::sums_for(Technique::ArrowSum, rules).next().is_some(),
            Self::OtherSums => sums::sums_for(Technique::LineSum, rules).next().is_some(),
            Self::Machines => rules.machines().next().is_some(),
            Self::Partners => relations::has_relation_for(Technique::Partners, rules),
            Self::Subjects => rules.constraints().iter().any(|one| is_subject(one, rules)),
            Self::Regions => !rules.has_boxes(),
            Self::Signs => relations::has_relation_for(Technique::Bounds, rules),
            Self::Dots => relations::has_relation_for(Technique::Dots, rules),
            Self::AllDots => relations::has_relation_for(Technique::MissingDots, rules),
            Self::NeighbourRule => relations::has_relation_for(Technique::Neighbours, rules),
            Self::ExtraRules => !rules.features().is_empty() || rules.grid_count() > 1,
            Self::LargeGrid => rules.size() >= SMALLEST_LARGE_GRID,
            Self::SwappableCells => rectangle::can_occur(rules),
            Self::OnlyHouses => rules.constraints().iter().all(is_mask),
        }
    }

    /// The requirement as it reads after "needs".
    pub(super) fn description(self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Cages => "cages with sums",
            Self::Arrows => "arrows",
            Self::OtherSums => "a sum that is neither a cage nor an arrow",
            Self::Machines => "a clue such as a sandwich or a quadruple",
            Self::Partners => "a line, an X or a V",
            Self::Subjects => "cages with sums, lines or dots",
            Self::Regions => "irregular regions",
            Self::Signs => "signs or thermometers",
            Self::Dots => "dots",
            Self::AllDots => "all its dots given",
            Self::NeighbourRule => "a rule between neighbours",
            Self::ExtraRules => "more than rows, columns and boxes",
            Self::LargeGrid => "a grid of size 8 or more",
            Self::SwappableCells => "cells that can swap values",
            Self::OnlyHouses => "no rules but houses",
        }
    }
}

/// Whether `constraint` is of a drawn feature that has ways to be filled.
fn is_subject(constraint: &Constraint, rules: &Rulebook) -> bool {
    let is_drawn = !rules.features()[constraint.source()].cells.is_empty();
    is_drawn && !constraint.is_difference() && !is_mask(constraint)
}

/// A mask only takes candidates from one cell, and ties no cell to another.
fn is_mask(constraint: &Constraint) -> bool {
    matches!(constraint, Constraint::Mask { .. })
}
