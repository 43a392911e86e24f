//! Merges the steps of a path that make the same point about different greater-than signs.
//!
//! A player sees at a glance that every cell which is greater than a neighbour cannot be 1. The
//! bounds technique finds a step for each such cell, and a hint shows them as one.

use super::premise::Premise;
use super::words::{Comparison, all_of};
use super::{Candidates, Step, Technique};
use crate::puzzle::rule::{Badge, Ornament};
use crate::puzzle::{Candidate, Cell, FeatureId, Link, Value, ValueSet};

const MOST_MERGED: usize = 8;

/// A sign's reason for an elimination: `cell` is greater than `neighbour`, which is at least
/// `limit`, or it is less than `neighbour`, which is at most `limit`.
struct Bound {
    sign: FeatureId,
    cell: Cell,
    comparison: Comparison,
    neighbour: Cell,
    limit: Value,
}

impl Bound {
    /// The bound that explains all of `step`, if there is one and it already holds on `board`.
    fn of_step(step: &Step, board: &Candidates) -> Option<Self> {
        if step.technique != Technique::Bounds {
            return None;
        }
        let victims: Vec<Candidate> = step
            .eliminate
            .iter()
            .copied()
            .filter(|&victim| board.has(victim))
            .collect();
        let cell = victims.first()?.cell;
        if victims.iter().any(|victim| victim.cell != cell) {
            return None;
        }
        let lost: ValueSet = victims.iter().map(|victim| victim.value).collect();
        let links = board.rules().links(cell);
        links
            .iter()
            .find_map(|link| Self::across(link, cell, lost, board))
    }

    /// The bound by which `cell` loses the values `lost`, if `link` is a sign that rules them out.
    fn across(link: &Link, cell: Cell, lost: ValueSet, board: &Candidates) -> Option<Self> {
        let sign = &board.rules().features()[link.source];
        if sign.rule.ornament != Ornament::Edge(Badge::Less) {
            return None;
        }
        let neighbour = link.other;
        let neighbour_values = board.values(neighbour);

        // A sign lists its lesser cell first.
        if sign.cells.first() == Some(&neighbour) {
            let limit = lost.iter().max()?;
            if neighbour_values.iter().min()? < limit {
                return None;
            }
            Some(Self {
                sign: link.source,
                cell,
                comparison: Comparison::Greater,
                neighbour,
                limit,
            })
        } else {
            let limit = lost.iter().min()?;
            if neighbour_values.iter().max()? > limit {
                return None;
            }
            Some(Self {
                sign: link.source,
                cell,
                comparison: Comparison::Less,
                neighbour,
                limit,
            })
        }
    }

    /// Whether this bound says the same as those of `group` about another cell, and there is room.
    fn can_join(&self, group: &[Self]) -> bool {
        let is_alike = |other: &Self| {
            other.comparison == self.comparison
                && other.limit == self.limit
                && other.cell != self.cell
        };
        group.len() < MOST_MERGED && group.iter().all(is_alike)
    }
}

/// Merges into `first` those of the `later` steps that say the same about other cells, and takes
/// them out of `later`. If there are none, `first` comes back unchanged.
pub(super) fn merge_alike_bounds(first: Step, later: &mut Vec<Step>, board: &Candidates) -> Step {
    let Some(first_bound) = Bound::of_step(&first, board) else {
        return first;
    };
    let mut bounds: Vec<Bound> = vec![first_bound];
    let mut victims: Vec<Candidate> = first.eliminate.clone();
    for step in std::mem::take(later) {
        match Bound::of_step(&step, board) {
            Some(bound) if bound.can_join(&bounds) => {
                bounds.push(bound);
                victims.extend(step.eliminate);
            }
            _ => later.push(step),
        }
    }
    if bounds.len() == 1 {
        return first;
    }

    bounds.sort_by_key(|bound| bound.cell);
    let premises = bounds
        .iter()
        .map(|bound| Premise::cell(board, bound.neighbour));
    let mut merged = Step::eliminating(Technique::Bounds, victims)
        .resting_on(premises)
        .rated_at_least(first.rating)
        .with_inference(inference(&bounds, board));
    for bound in &bounds {
        merged = merged.using(bound.sign);
    }
    merged
}

/// `r1c1 and r1c5 are each greater than a neighbour that is at least 2.`
fn inference(bounds: &[Bound], board: &Candidates) -> String {
    let comparison = bounds[0].comparison;
    let limit = bounds[0].limit;
    let cells = all_of(board.rules(), bounds.iter().map(|bound| bound.cell));
    let claim = format!("{cells} are each {} a neighbour", comparison.than());

    let holds_for_any_cell = match comparison {
        Comparison::Greater => limit.number() == 1,
        Comparison::Less => limit.number() == board.rules().size(),
    };
    if holds_for_any_cell {
        format!("{claim}.")
    } else {
        format!("{claim} that is {}.", comparison.bound(limit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Uniqueness;
    use crate::logic::tests::empty_grid_with;
    use crate::testing::candidate;

    #[test]
    fn only_steps_with_the_same_bound_that_already_hold_are_merged() {
        let grid = empty_grid_with("less=r1c2,r1c1 less=r2c5,r1c5 less=r1c8,r1c9 less=r5c5,r5c6");
        let board = Candidates::new(&grid, Uniqueness::Unknown);
        let eliminating = |victim: &str| {
            Step::eliminating(Technique::Bounds, vec![candidate(grid.rules(), victim)])
        };
        let first = eliminating("r1c1=1");
        let mut later = Vec::from(["r1c8=9", "r1c5=1", "r5c6=2", "r5c5=1"].map(eliminating));

        let merged = merge_alike_bounds(first, &mut later, &board).put_into_words(&board);

        assert_eq!(
            merged.text(),
            "r1c1 and r1c5 are each greater than a neighbour. So r1c1 and r1c5 cannot be 1."
        );
        assert_eq!(later, ["r1c8=9", "r5c6=2", "r5c5=1"].map(eliminating));
    }
}
