//! Pairs, triples and quads: as many cells as values in one house.
//!
//! In a *naked* subset, the cells can hold only those values, so the rest of the house loses them.
//! In a *hidden* subset, the values can go only in those cells, so the cells lose all other values.

use std::ops::ControlFlow;

use super::locked_sets::{Subset, visit_locked_sets};
use crate::logic::clash_words::count_in_words;
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::all_of;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Bits, Candidate, Cell, House, MAX_SIZE, ValueSet};
use crate::text::{and_list, or_list};

const PAIR: u32 = 2;
const TRIPLE: u32 = 3;
const QUAD: u32 = 4;

pub(super) fn naked_pair(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_naked(board, found, Technique::NakedPair, PAIR)
}

pub(super) fn naked_triple(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_naked(board, found, Technique::NakedTriple, TRIPLE)
}

pub(super) fn naked_quad(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_naked(board, found, Technique::NakedQuad, QUAD)
}

pub(super) fn hidden_pair(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_hidden(board, found, Technique::HiddenPair, PAIR)
}

pub(super) fn hidden_triple(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_hidden(board, found, Technique::HiddenTriple, TRIPLE)
}

pub(super) fn hidden_quad(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_hidden(board, found, Technique::HiddenQuad, QUAD)
}

fn find_naked(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    size: u32,
) -> ControlFlow<()> {
    let mut buffer = [0u64; MAX_SIZE];
    for (id, house) in board.houses() {
        let values_by_cell = &mut buffer[..house.cells.len()];
        for (place, &cell) in house.cells.iter().enumerate() {
            values_by_cell[place] = board.values(cell).bits();
        }
        visit_locked_sets(values_by_cell, size, &mut |subset: Subset| {
            let cells: Vec<Cell> = cells_at(house, subset.items).collect();
            let values = ValueSet::from_bits(subset.options);
            let other_cells = house.cells.iter().filter(|cell| !cells.contains(cell));
            let victims: Vec<Candidate> = board
                .in_cells(other_cells.copied())
                .filter(|candidate| values.contains(candidate.value))
                .collect();

            let premise = Premise::cells(board, id, cells);
            let step = Step::eliminating(technique, victims).stating([premise]);
            found.offer(step, || {
                let count = count_in_words(values.len());
                let values = or_list(values.iter());
                let house = &house.name;
                format!(
                    "These {count} cells need {count} different values, \
                    which leaves no {values} for the rest of {house}."
                )
            })
        })?;
    }
    ControlFlow::Continue(())
}

fn find_hidden(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    size: u32,
) -> ControlFlow<()> {
    let rules = board.rules();
    let mut buffer = [0u64; MAX_SIZE];
    for (id, house) in board.houses() {
        let places_by_value = &mut buffer[..rules.size()];
        for value in rules.values().iter() {
            places_by_value[value.index()] = board.place_bits(id, value);
        }
        visit_locked_sets(places_by_value, size, &mut |subset: Subset| {
            let values = ValueSet::from_bits(subset.items);
            let cells = cells_at(house, subset.options);
            let victims: Vec<Candidate> = board
                .in_cells(cells.clone())
                .filter(|candidate| !values.contains(candidate.value))
                .collect();

            let premises = values.iter().map(|value| Premise::places(board, id, value));
            let step = Step::eliminating(technique, victims).resting_on(premises);
            found.offer(step, || {
                let house = &house.name;
                let count = count_in_words(values.len());
                let values = and_list(values.iter());
                let cells = all_of(rules, cells);
                format!(
                    "In {house}, the values {values} can go only in {cells}. \
                    They need {count} cells, which leaves no room there for another value."
                )
            })
        })?;
    }
    ControlFlow::Continue(())
}

/// The cells of `house` whose bits are set in `places`.
fn cells_at(house: &House, places: u64) -> impl Iterator<Item = Cell> + Clone {
    Bits(places).map(|place| house.cells[place])
}
