//! A pivot cell and two wings with two values each, one of which must end up holding the value that the wings share.

use super::step::one_of;
use super::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, Value, ValueSet};
use crate::text::or_list;

pub(super) fn xy(board: &Candidates) -> Option<Step> {
    board.cells_with(2).find_map(|pivot| {
        (board.rules().values() - board.values(pivot))
            .iter()
            .find_map(|shared| around(board, Technique::XyWing, pivot, shared))
    })
}

pub(super) fn xyz(board: &Candidates) -> Option<Step> {
    board.cells_with(3).find_map(|pivot| {
        board.values(pivot).iter().find_map(|shared| around(board, Technique::XyzWing, pivot, shared))
    })
}

fn around(board: &Candidates, technique: Technique, pivot: Cell, shared: Value) -> Option<Step> {
    let rules = board.rules();
    let mut own = (board.values(pivot) - ValueSet::only(shared)).iter();
    let (x, y) = (own.next()?, own.next()?);
    let wings = |value: Value| {
        let both = ValueSet::from_iter([value, shared]);
        let seen = rules.conflicts(pivot.with(value)).filter(move |seen| seen.value == value);
        seen.map(|seen| seen.cell).filter(move |&cell| board.values(cell) == both)
    };
    wings(x).flat_map(|first| wings(y).map(move |second| (first, second))).find_map(|(first, second)| {
        let holders = [first, second, pivot].into_iter().map(|cell| cell.with(shared));
        let holders: Vec<Candidate> = holders.filter(|&holder| board.has(holder)).collect();
        let step = Step::eliminating(rules, technique, board.ruled_out_by_each(&holders), || {
            let [pivot_name, first, second] = [pivot, first, second].map(|cell| rules.name_of(cell));
            let values = or_list(board.values(pivot).iter());
            let holders = one_of(rules, holders.iter().map(|holder| holder.cell));
            let cases = format!("As {x} it makes {first} {shared}; as {y} it makes {second} {shared}.");
            format!("{pivot_name} is {values}. {cases} Either way {holders} is {shared}.")
        })?;
        Some(step.resting_on([pivot, first, second].into_iter().flat_map(|cell| board.in_cell(cell))))
    })
}
