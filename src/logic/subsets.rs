//! As many cells as values in one house: pairs, triples and quads.

use super::combinations::find_tight;
use super::step::all_of;
use super::{Candidates, Step, Technique};
use crate::puzzle::{Bits, Candidate, House, ValueSet};
use crate::text::and_list;

pub(super) fn naked(board: &Candidates, count: usize) -> Option<Step> {
    let technique = [Technique::NakedPair, Technique::NakedTriple, Technique::NakedQuad][count - 2];
    let rules = board.rules();
    board.houses().find_map(|(id, house)| {
        let sets: Vec<u64> = house.cells.iter().map(|&cell| board.values(cell).bits()).collect();
        find_tight(&sets, count, |places, values| {
            let values = ValueSet::from_bits(values);
            let step = Step::eliminating(rules, technique, within(board, house, !places, values), || {
                let cells = all_of(rules, Bits(places).map(|place| house.cells[place]));
                format!("In {}, {cells} can hold only {}, and need them all.", house.name, and_list(values.iter()))
            })?;
            Some(step.resting_on(within(board, house, places, values)).in_houses([id]))
        })
    })
}

pub(super) fn hidden(board: &Candidates, count: usize) -> Option<Step> {
    let technique = [Technique::HiddenPair, Technique::HiddenTriple, Technique::HiddenQuad][count - 2];
    let rules = board.rules();
    board.houses().find_map(|(id, house)| {
        let sets: Vec<u64> = rules.values().iter().map(|value| board.place_bits(id, value)).collect();
        find_tight(&sets, count, |values, places| {
            let values = ValueSet::from_bits(values);
            let step =
                Step::eliminating(rules, technique, within(board, house, places, rules.values() - values), || {
                    let cells = all_of(rules, Bits(places).map(|place| house.cells[place]));
                    format!("In {}, {} can go only in {cells}, and fill them all.", house.name, and_list(values.iter()))
                })?;
            Some(step.resting_on(within(board, house, places, values)).in_houses([id]))
        })
    })
}

/// The candidates among `values` in some places of a house.
fn within(board: &Candidates, house: &House, places: u64, values: ValueSet) -> Vec<Candidate> {
    let cells = Bits(places).map_while(|place| house.cells.get(place));
    cells.flat_map(|&cell| board.in_cell(cell)).filter(|candidate| values.contains(candidate.value)).collect()
}
