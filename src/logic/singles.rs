//! A value with one place in a house, and a cell with one value.

use super::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Relation, ValueSet};
use crate::text::and_list;

pub(super) fn last_in_house(board: &Candidates) -> Option<Step> {
    board.houses().find_map(|(id, house)| {
        let mut empty = house.cells.iter().filter(|&&cell| !board.values(cell).is_empty());
        let cell = *empty.next().filter(|_| empty.next().is_none())?;
        let value = board.values(cell).single()?;
        let text = format!(
            "{} is the last empty cell of {}, which lacks only {value}.",
            board.rules().name_of(cell),
            house.name
        );
        Some(Step::placing(Technique::HiddenSingle, cell.with(value), text).in_houses([id]))
    })
}

pub(super) fn hidden(board: &Candidates, in_blocks: bool) -> Option<Step> {
    let (id, house, value) = board
        .house_values()
        .find(|&(id, house, value)| house.kind.is_block() == in_blocks && board.place_count(id, value) == 1)?;
    let place = board.places(id, value).next()?;
    let others = house.cells.iter().filter(|&&cell| cell != place.cell && board.grid().get(cell).is_none());
    let (blockers, remark) = blockers(board, others.map(|cell| cell.with(value)));
    let text = format!("In {}, {value} can go only in {}.{remark}", house.name, board.rules().name_of(place.cell));
    Some(Step::placing(Technique::HiddenSingle, place, text).in_houses([id]).resting_on(blockers))
}

pub(super) fn naked(board: &Candidates) -> Option<Step> {
    let rules = board.rules();
    let place = board.in_cell(board.cells_with(1).next()?).next()?;
    let others = (rules.values() - ValueSet::only(place.value)).iter();
    let (blockers, remark) = blockers(board, others.map(|value| place.cell.with(value)));
    let text =
        format!("{} can only be {}: every other value is ruled out.{remark}", rules.name_of(place.cell), place.value);
    Some(Step::placing(Technique::NakedSingle, place, text).resting_on(blockers))
}

/// The filled cells that rule out `lost`, and a remark on those that do so by a relation, which is easy to miss.
fn blockers(board: &Candidates, lost: impl Iterator<Item = Candidate>) -> (Vec<Candidate>, String) {
    let (rules, grid) = (board.rules(), board.grid());
    let mut blockers: Vec<Candidate> = Vec::new();
    let mut related: Vec<String> = Vec::new();
    for candidate in lost {
        if blockers.iter().any(|&blocker| rules.in_conflict(blocker, candidate)) {
            continue;
        }
        let Some(clash) = grid.clash_with(candidate) else { continue };
        blockers.push(clash.other);
        if let Some(relation) = clash.relation() {
            let role = match relation {
                Relation::Differ => "paired",
                Relation::NotConsecutive => "neighbouring",
            };
            related.push(format!("the {role} {} at {}", clash.other.value, rules.name_of(clash.other.cell)));
        }
    }
    (blockers, if related.is_empty() { String::new() } else { format!(" Mind {}.", and_list(related)) })
}
