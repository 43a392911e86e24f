//! As many cells as values in one house: pairs, triples and quads.

use super::tight::each_tight;
use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::words::all_of;
use crate::puzzle::{Bits, Candidate, House, MAX_SIZE, ValueSet};
use crate::text::and_list;

pub(super) fn naked(board: &Candidates, finds: &mut Finds, count: usize) -> GoOn {
    let technique = [
        Technique::NakedPair,
        Technique::NakedTriple,
        Technique::NakedQuad,
    ][count - 2];
    let mut sets = [0u64; MAX_SIZE];
    board.houses().try_for_each(|(id, house)| {
        sets.iter_mut()
            .zip(&house.cells)
            .for_each(|(set, &cell)| *set = board.values(cell).bits());
        each_tight(&sets[..house.cells.len()], count, &mut |places, values| {
            let step = Step::eliminating(
                technique,
                within(board, house, !places, ValueSet::from_bits(values)),
            );
            let premise = Premise::cells(
                board,
                id,
                Bits(places).map(|place| house.cells[place]).collect(),
            );
            finds.offer(step.since([premise]), || "They need them all.".to_owned())
        })
    })
}

pub(super) fn hidden(board: &Candidates, finds: &mut Finds, count: usize) -> GoOn {
    let technique = [
        Technique::HiddenPair,
        Technique::HiddenTriple,
        Technique::HiddenQuad,
    ][count - 2];
    let (rules, mut sets) = (board.rules(), [0u64; MAX_SIZE]);
    board.houses().try_for_each(|(id, house)| {
        sets.iter_mut()
            .zip(rules.values().iter())
            .for_each(|(set, value)| *set = board.place_bits(id, value));
        each_tight(&sets[..rules.size()], count, &mut |values, places| {
            let values = ValueSet::from_bits(values);
            let step = Step::eliminating(
                technique,
                within(board, house, places, rules.values() - values),
            );
            finds.offer(
                step.resting_on(values.iter().map(|value| Premise::places(board, id, value))),
                || {
                    let cells = all_of(rules, Bits(places).map(|place| house.cells[place]));
                    format!(
                        "In {}, {} can go only in {cells}, and fill them all.",
                        house.name,
                        and_list(values.iter())
                    )
                },
            )
        })
    })
}

/// The candidates among `values` in some places of a house.
fn within(board: &Candidates, house: &House, places: u64, values: ValueSet) -> Vec<Candidate> {
    let cells = Bits(places).map_while(|place| house.cells.get(place));
    cells
        .flat_map(|&cell| board.in_cell(cell))
        .filter(|candidate| values.contains(candidate.value))
        .collect()
}
