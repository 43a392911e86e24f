//! Players see at a glance which cells the signs keep from the lowest or the highest value, so such steps are told as
//! one.

use super::premise::Premise;
use super::words::all_of;
use super::{Candidates, Step, Technique};
use crate::puzzle::rule::{Badge, Ornament};
use crate::puzzle::{Candidate, Cell, Link, Value, ValueSet};

const MOST_GATHERED: usize = 8;

/// One cell's loss across one sign.
struct Bound {
    cell: Cell,
    neighbour: Cell,
    is_greater: bool,
    /// The neighbour is at least this if the cell is greater, and otherwise at most.
    limit: Value,
}

impl Bound {
    /// `None` unless that is what `step` comes to, and it already holds on `board`.
    fn of(step: &Step, board: &Candidates) -> Option<Self> {
        let rules = board.rules();
        let victims: Vec<Candidate> = step
            .eliminate
            .iter()
            .copied()
            .filter(|&gone| board.has(gone))
            .collect();
        let cell = victims
            .first()
            .filter(|_| step.technique == Technique::Bounds)?
            .cell;
        let lost: ValueSet = victims.iter().map(|gone| gone.value).collect();
        let across = |link: &Link| {
            let sign = &rules.features()[link.relation.source];
            let (is_greater, others) = (
                sign.cells.first() == Some(&link.other),
                board.values(link.other),
            );
            let limit = if is_greater {
                lost.iter().last()
            } else {
                lost.iter().next()
            }?;
            let holds = others.iter().all(|other| {
                if is_greater {
                    other >= limit
                } else {
                    other <= limit
                }
            });
            let is_sign = matches!(sign.rule.ornament, Ornament::Edge(Badge::Less));
            (is_sign && holds && !others.is_empty()).then_some(Self {
                cell,
                neighbour: link.other,
                is_greater,
                limit,
            })
        };
        rules
            .links(cell)
            .iter()
            .find_map(across)
            .filter(|_| victims.iter().all(|gone| gone.cell == cell))
    }
}

/// `first`, with those of the `later` steps that say the same of other cells. They are taken out.
pub(super) fn gathered(first: Step, later: &mut Vec<Step>, board: &Candidates) -> Step {
    let Some(model) = Bound::of(&first, board) else {
        return first;
    };
    let (is_greater, limit) = (model.is_greater, model.limit);
    let (mut bounds, mut victims) = (vec![model], first.eliminate.clone());
    later.retain(|step| {
        let is_alike = |bound: &Bound| {
            (bound.is_greater, bound.limit) == (is_greater, limit)
                && bounds.iter().all(|own| own.cell != bound.cell)
        };
        let Some(bound) = Bound::of(step, board)
            .filter(is_alike)
            .filter(|_| bounds.len() < MOST_GATHERED)
        else {
            return true;
        };
        bounds.push(bound);
        victims.extend(&step.eliminate);
        false
    });
    if bounds.len() == 1 {
        return first;
    }
    bounds.sort_by_key(|bound| bound.cell);
    let cells = all_of(board.rules(), bounds.iter().map(|bound| bound.cell));
    let (order, end, extreme) = if is_greater {
        ("greater", "least", 1)
    } else {
        ("less", "most", board.rules().size())
    };
    let which = if limit.number() == extreme {
        String::new()
    } else {
        format!(" that is at {end} {limit}")
    };
    let premises = bounds
        .iter()
        .map(|bound| Premise::cell(board, bound.neighbour));
    let mut step = Step::eliminating(Technique::Bounds, victims)
        .resting_on(premises)
        .rated_at_least(first.rating);
    step.inference = format!("{cells} are each {order} than a neighbour{which}.");
    step
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Grid;
    use crate::testing::candidate;

    #[test]
    fn only_steps_with_the_same_bound_that_already_hold_are_gathered() {
        let signs = "less=r1c2,r1c1 less=r2c5,r1c5 less=r1c8,r1c9 less=r5c5,r5c6";
        let grid: Grid = format!("{} # custom {signs}", ".".repeat(81))
            .parse()
            .unwrap();
        let board = Candidates::new(&grid, false);
        let losing =
            |gone: &str| Step::eliminating(Technique::Bounds, vec![candidate(grid.rules(), gone)]);
        let mut later: Vec<Step> = ["r1c8=9", "r1c5=1", "r5c6=2", "r5c5=1"].map(losing).into();
        let step = gathered(losing("r1c1=1"), &mut later, &board).told_on(&board);
        assert_eq!(
            step.text(),
            "r1c1 and r1c5 are each greater than a neighbour. So r1c1 and r1c5 cannot be 1."
        );
        assert_eq!(later, ["r1c8=9", "r5c6=2", "r5c5=1"].map(losing));
    }
}
