//! BUG+1: one candidate more than a *bivalue universal grave*.
//!
//! In such a grave every empty cell has two values, and every value has two places in each house
//! that lacks it. Any solution then has a twin in which each cell takes its other value. A puzzle
//! with one solution cannot get there, so the one extra candidate is true.

use std::ops::ControlFlow;

use super::exactly::exactly_one;
use crate::logic::clash_words::{house_noun, push_if_new};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::Candidate;
use crate::text::and_list;

pub(super) fn find(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    if !board.is_proved_unique() {
        return ControlFlow::Continue(());
    }
    let Some(extra) = extra_candidate(board) else {
        return ControlFlow::Continue(());
    };
    let empty_cells = board.grid().empty_cells();
    let premises = empty_cells.map(|cell| Premise::cell(board, cell));
    let step = Step::placing(Technique::Bug, extra).resting_on(premises);
    found.offer(step, || {
        let cell = board.rules().name_of(extra.cell);
        let value = extra.value;
        let mut nouns: Vec<&str> = Vec::new();
        for (house, _) in board.houses() {
            push_if_new(&mut nouns, house_noun(board.rules(), house));
        }
        let houses = and_list(nouns);
        format!(
            "Suppose {cell} is not {value}. Then each empty cell has two candidates, \
            and each {houses} has two places for each value that it lacks. \
            In any solution, all those cells could switch to their other candidate \
            and give a second solution. The puzzle has only one. So {cell} is {value}."
        )
    })
}

/// The candidate without which the board would be a grave, if there is one.
fn extra_candidate(board: &Candidates) -> Option<Candidate> {
    let empty_cells = board.grid().empty_cells();
    let cell = exactly_one(empty_cells.filter(|&cell| board.values(cell).len() != 2))?;
    if board.values(cell).len() != 3 {
        return None;
    }
    board
        .in_cell(cell)
        .find(|&candidate| all_places_pair_up_without(board, candidate))
}

/// Whether each value that a house lacks has exactly two places there, not counting `extra`.
fn all_places_pair_up_without(board: &Candidates, extra: Candidate) -> bool {
    for (house, _) in board.houses() {
        for value in board.rules().values().iter() {
            let other_places = board.places(house, value).filter(|&place| place != extra);
            if board.place_count(house, value) > 0 && other_places.count() != 2 {
                return false;
            }
        }
    }
    true
}
