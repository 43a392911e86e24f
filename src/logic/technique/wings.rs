//! Two wings with two values each, one of which must end up holding the value that they share.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::words::one_of;
use crate::puzzle::{Candidate, Cell, Value, ValueSet};

pub(super) fn xy(board: &Candidates, finds: &mut Finds) -> GoOn {
    board.cells_with(2).try_for_each(|pivot| {
        (board.rules().values() - board.values(pivot))
            .iter()
            .try_for_each(|shared| around(board, finds, Technique::XyWing, pivot, shared))
    })
}

pub(super) fn xyz(board: &Candidates, finds: &mut Finds) -> GoOn {
    board.cells_with(3).try_for_each(|pivot| {
        board
            .values(pivot)
            .iter()
            .try_for_each(|shared| around(board, finds, Technique::XyzWing, pivot, shared))
    })
}

fn around(
    board: &Candidates,
    finds: &mut Finds,
    technique: Technique,
    pivot: Cell,
    shared: Value,
) -> GoOn {
    let (rules, mut own) = (
        board.rules(),
        (board.values(pivot) - ValueSet::only(shared)).iter(),
    );
    let (Some(x), Some(y)) = (own.next(), own.next()) else {
        return Some(());
    };
    let wings = |value: Value| {
        let both = ValueSet::from_iter([value, shared]);
        rules
            .conflicts(pivot.with(value))
            .filter(move |seen| seen.value == value && board.values(seen.cell) == both)
            .map(|seen| seen.cell)
    };
    wings(x).flat_map(|first| wings(y).map(move |second| (first, second))).try_for_each(|(first, second)| {
        let holders = [first, second, pivot].into_iter().map(|cell| cell.with(shared));
        let holders: Vec<Candidate> = holders.filter(|&holder| board.has(holder)).collect();
        let step = Step::eliminating(technique, board.ruled_out_by_each(&holders));
        finds.offer(step.since([pivot, first, second].map(|cell| Premise::cell(board, cell))), || {
            let [pivot, first, second] = [pivot, first, second].map(|cell| rules.name_of(cell));
            let holders = one_of(rules, holders.iter().map(|holder| holder.cell));
            format!(
                "If {pivot} is {x}, {first} is {shared}; if it is {y}, {second} is. Either way {holders} is {shared}."
            )
        })
    })
}

/// Two cells with the same two values, which between them see all of a house's places for one of those.
pub(super) fn w(board: &Candidates, finds: &mut Finds) -> GoOn {
    let (rules, cells) = (board.rules(), board.cells_with(2).collect::<Vec<Cell>>());
    let twins = cells
        .iter()
        .enumerate()
        .flat_map(|(index, &b)| cells[..index].iter().map(move |&a| (a, b)));
    for (a, b) in twins
        .filter(|&(a, b)| board.values(a) == board.values(b) && rules.shared_house(a, b).is_none())
    {
        let values = board.values(a).iter();
        for (link, shared) in values.clone().zip(values.clone().skip(1).chain(values)) {
            let victims = board.ruled_out_by_each(&[a.with(shared), b.with(shared)]);
            let is_seen = |place: Candidate| {
                [a, b]
                    .iter()
                    .any(|wing| rules.in_conflict(wing.with(link), place))
            };
            let is_bridge = |&(house, _): &(usize, _)| {
                board.place_count(house, link) == 2 && board.places(house, link).all(is_seen)
            };
            let Some((house, _)) = board
                .houses()
                .filter(|_| !victims.is_empty())
                .find(is_bridge)
            else {
                continue;
            };
            let premises = [
                Premise::cell(board, a),
                Premise::cell(board, b),
                Premise::places(board, house, link),
            ];
            finds.offer(Step::eliminating(Technique::WWing, victims).since(premises), || {
                let [a, b] = [a, b].map(|cell| rules.name_of(cell));
                format!(
                    "Each of those places sees {a} or {b}, so the two are not both {link}: one of them is {shared}."
                )
            })?;
        }
    }
    Some(())
}
