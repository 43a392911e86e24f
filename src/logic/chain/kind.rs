//! The kinds of chain: which links each may use, how long it may be, and how it is rated.

use std::ops::RangeInclusive;

use crate::logic::Technique;

const SHORTEST_CHAIN: usize = 2;
/// Nobody follows more strong links than this.
const LONGEST_CHAIN: usize = 12;
/// Each link through a cage or a line takes some thought, so those chains are shorter.
const LONGEST_THROUGH_SUBJECTS: usize = 8;

/// Strong links come from four sources:
///
/// - A *bivalue cell* has two candidates.
/// - A *conjugate pair* is the only two places for a value in a house.
/// - Two *groups* are the only places for a value in a house, where each group is a single place
///   or lies in a second house.
/// - An *almost locked set* is some cells of a house with one value more than cells. If it lacks
///   one of its values, it holds each of the others. A bivalue cell is the smallest such set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ChainKind {
    /// Conjugate pairs and groups, all of one value.
    X,
    /// Bivalue cells.
    Xy,
    /// Bivalue cells and conjugate pairs.
    Plain,
    /// Bivalue cells, conjugate pairs and groups.
    WithGroups,
    /// For puzzles with rules besides houses: any split of a cell's candidates or of a value's
    /// places, and the links through cages, lines and sums.
    ThroughSubjects,
    /// Links from all four sources.
    WithSets,
    /// Exactly two almost locked sets.
    AlsXz,
    /// Exactly three almost locked sets.
    AlsXyWing,
}

impl ChainKind {
    pub(super) fn technique(self) -> Technique {
        match self {
            Self::X => Technique::XChain,
            Self::Xy => Technique::XyChain,
            Self::Plain | Self::WithGroups | Self::ThroughSubjects | Self::WithSets => {
                Technique::Chain
            }
            Self::AlsXz => Technique::AlsXz,
            Self::AlsXyWing => Technique::AlsXyWing,
        }
    }

    pub(super) fn uses_bivalue_cells(self) -> bool {
        self != Self::X
    }

    pub(super) fn uses_conjugate_pairs(self) -> bool {
        self == Self::Plain || self.uses_groups()
    }

    pub(super) fn uses_groups(self) -> bool {
        matches!(
            self,
            Self::X | Self::WithGroups | Self::ThroughSubjects | Self::WithSets
        )
    }

    pub(super) fn uses_almost_locked_sets(self) -> bool {
        matches!(self, Self::WithSets | Self::AlsXz | Self::AlsXyWing)
    }

    /// Whether a weak link may join nodes of different values, such as two in one cell.
    pub(super) fn weak_links_may_change_value(self) -> bool {
        matches!(
            self,
            Self::Plain | Self::WithGroups | Self::ThroughSubjects | Self::WithSets
        )
    }

    /// Whether the first node and the last must have the same value.
    pub(super) fn ends_share_a_value(self) -> bool {
        matches!(self, Self::AlsXz | Self::AlsXyWing)
    }

    /// How many strong links a chain may have.
    pub(super) fn lengths(self) -> RangeInclusive<usize> {
        match self {
            Self::AlsXz => 2..=2,
            Self::AlsXyWing => 3..=3,
            Self::ThroughSubjects => 1..=LONGEST_THROUGH_SUBJECTS,
            _ => SHORTEST_CHAIN..=LONGEST_CHAIN,
        }
    }

    /// What a chain of `length` strong links adds to the rating: a tenth for every two further
    /// links, but never so much that it reaches the rating of the next kind.
    pub(super) fn extra_tenths_for_length(self, length: usize) -> usize {
        let most_tenths = match self {
            Self::AlsXz | Self::AlsXyWing => 0,
            Self::X | Self::Xy | Self::WithGroups | Self::ThroughSubjects | Self::WithSets => 1,
            Self::Plain => 2,
        };
        (length.saturating_sub(SHORTEST_CHAIN) / 2).min(most_tenths)
    }
}
