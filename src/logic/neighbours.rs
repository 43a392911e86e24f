//! A cell with few values, all of which a relation sets against one value of another cell.

use super::{Candidates, Step, Technique};
use crate::text::or_list;

pub(super) fn find(board: &Candidates) -> Option<Step> {
    let rules = board.rules();
    rules.cells().find_map(|cell| {
        let values = board.values(cell);
        let victims = rules.links(cell).iter().flat_map(|link| {
            (link.forbids_for_all(values) & board.values(link.other)).iter().map(|value| link.other.with(value))
        });
        let step = Step::eliminating(rules, Technique::Neighbours, victims.collect(), || {
            format!(
                "{} is {}, and the cells next to it must get along with one of those.",
                rules.name_of(cell),
                or_list(values.iter())
            )
        })?;
        Some(step.resting_on(board.in_cell(cell)))
    })
}
