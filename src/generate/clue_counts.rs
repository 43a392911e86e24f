//! The clue counts of a rule set: the fewest that are possible, and those that the generator
//! reaches quickly.

use std::ops::RangeInclusive;

use crate::logic::Difficulty;
use crate::puzzle::{Rules, Variant};

/// A clue count in thousandths of the board's cells.
type PerMille = usize;

const ALL_CELLS: PerMille = 1000;

/// Rules under which this few clues are enough say so much that a puzzle with many clues is always
/// easy.
const SPARSE: PerMille = 100;

/// A proved lower bound on the clue count of a puzzle with one solution.
pub(crate) struct ClueBound {
    pub(crate) fewest: usize,
    /// The words that say what proves the bound.
    pub(crate) proof: &'static str,
}

pub(crate) fn clue_bound(rules: Rules) -> ClueBound {
    match rules.set().variant() {
        None => {
            for &(size, fewest) in rules.set().definition().base.fewest_clues {
                if size == rules.size() {
                    return ClueBound {
                        fewest,
                        proof: "as exhaustive search has shown",
                    };
                }
            }
        }
        Some(Variant::Jigsaw) => {}
        // Cages, lines and marks can settle a grid without any clue.
        Some(_) => {
            return ClueBound {
                fewest: 0,
                proof: "",
            };
        }
    }
    if rules.rulebook().values_are_interchangeable() {
        ClueBound {
            fewest: rules.size() - 1,
            proof: "since two values without a clue could be swapped",
        }
    } else {
        ClueBound {
            fewest: 1,
            proof: "since a solution with its values in reverse order is another",
        }
    }
}

/// The clue counts that come within moments at a level, or with no level at hard or easier.
pub(crate) fn usual_clue_counts(rules: Rules, level: Option<Difficulty>) -> RangeInclusive<usize> {
    let fewest = FewestUsual::of(rules);
    let low_share = match level {
        Some(Difficulty::Easy) => fewest.easy,
        _ => fewest.above_easy,
    };
    let is_sparse = fewest.above_easy <= SPARSE;
    let high_share: PerMille = match level {
        None | Some(Difficulty::Easy) => ALL_CELLS,
        Some(Difficulty::Medium) if is_sparse => 400,
        Some(Difficulty::Hard) if is_sparse => 200,
        Some(Difficulty::Expert) if is_sparse => 120,
        Some(Difficulty::Medium) => 660,
        Some(Difficulty::Hard) => 580,
        Some(Difficulty::Expert) => 540,
    };
    let cells = rules.cell_count();
    let fewest_possible = clue_bound(rules).fewest;
    let low = (cells * low_share).div_ceil(ALL_CELLS).max(fewest_possible);
    let high = (cells * high_share / ALL_CELLS).max(low);
    low..=high
}

/// The fewest clues that the generator reaches within moments.
struct FewestUsual {
    easy: PerMille,
    above_easy: PerMille,
}

impl FewestUsual {
    fn of(rules: Rules) -> Self {
        let variant = rules.set().variant();
        let base = rules.set().base().name();
        let size = rules.size();
        let (easy, above_easy) = match variant {
            Some(Variant::Killer | Variant::Kropki | Variant::Comparison) => (120, 0),
            Some(Variant::Thermo) => (210, 100),
            _ if size <= 4 => (250, 250),
            _ if size >= 25 => (500, 480),
            _ if size >= 10 => (420, 380),
            _ => match base {
                "percent" | "windoku" => (170, 145),
                "anti-knight" if size == 9 => (170, 145),
                "non-consecutive" => (150, 95),
                "x" if size == 9 => (210, 180),
                _ if variant.is_some() => (210, 180),
                "samurai" => (290, 260),
                _ => (260, 230),
            },
        };
        Self { easy, above_easy }
    }
}
