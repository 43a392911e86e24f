//! Innies and outies: whole houses add up to a known total, and so do the cages in them.
//!
//! The difference is made up by the *innies*, the cells of the houses that those cages miss, and
//! the *outies*, the cells of the cages that stick out. The rulebook lists these sums. One with a
//! single empty cell places a value, and one with a few works like a cage or an arrow.

use std::ops::ControlFlow;

use super::open_sum::OpenSum;
use crate::logic::collector::Collector;
use crate::logic::reach::Reach;
use crate::logic::sum_words::house_sum_in_words;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, HouseSum, Sum};

/// Nobody keeps more innies and outies than this in mind, filled or not.
const MOST_CELLS: usize = 6;
/// A sum that is not like a cage has no list of combinations to go by, and is harder to follow.
const MOST_EMPTY_CELLS_UNLESS_CAGE: usize = 3;

/// Which sums a form looks at.
#[derive(Clone, Copy)]
struct Scope {
    most_houses: usize,
    most_empty_cells: usize,
}

impl Scope {
    fn allows_cells_of(self, sum: &Sum, board: &Candidates) -> bool {
        if sum.terms.len() > MOST_CELLS {
            return false;
        }
        let most_empty_cells = if sum.is_cage {
            self.most_empty_cells
        } else {
            self.most_empty_cells.min(MOST_EMPTY_CELLS_UNLESS_CAGE)
        };
        let empty_cells = sum.cells().filter(|&cell| board.grid().get(cell).is_none());
        (1..=most_empty_cells).contains(&empty_cells.count())
    }
}

pub(super) fn one_cell_of_one_house(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let scope = Scope {
        most_houses: 1,
        most_empty_cells: 1,
    };
    find(board, found, scope)
}

pub(super) fn one_cell_of_any_houses(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let scope = Scope {
        most_houses: usize::MAX,
        most_empty_cells: 1,
    };
    find(board, found, scope)
}

pub(super) fn few_cells_of_one_house(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let scope = Scope {
        most_houses: 1,
        most_empty_cells: 3,
    };
    find(board, found, scope)
}

pub(super) fn few_cells_of_any_houses(
    board: &Candidates,
    found: &mut Collector,
) -> ControlFlow<()> {
    let scope = Scope {
        most_houses: usize::MAX,
        most_empty_cells: 4,
    };
    find(board, found, scope)
}

fn find(board: &Candidates, found: &mut Collector, scope: Scope) -> ControlFlow<()> {
    let rules = board.rules();
    for house_sum in rules.mixed_house_sums() {
        // The sums of the fewest houses come first.
        if house_sum.houses.len() > scope.most_houses {
            break;
        }
        let sum = &house_sum.sum;
        if !scope.allows_cells_of(sum, board) {
            continue;
        }
        let open = OpenSum::of(board, sum);
        let Some(step) = deduce(board, sum, &open) else {
            continue;
        };
        offer(board, found, house_sum, &open, step)?;
    }
    ControlFlow::Continue(())
}

/// However many innies and outies there are, a sum near their least or their most limits them.
pub(super) fn by_extremes(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for house_sum in board.rules().mixed_house_sums() {
        if house_sum.parts.len() > HouseSum::MOST_PARTS_BY_HAND {
            continue;
        }
        let victims = Reach::new(board, &house_sum.sum).victims();
        if victims.is_empty() {
            continue;
        }
        let open = OpenSum::of(board, &house_sum.sum);
        let step = Step::eliminating(Technique::InniesAndOuties, victims);
        offer(
            board,
            found,
            house_sum,
            &open,
            step.resting_on(open.premises(board)),
        )?;
    }
    ControlFlow::Continue(())
}

fn offer(
    board: &Candidates,
    found: &mut Collector,
    house_sum: &HouseSum,
    open: &OpenSum,
    step: Step,
) -> ControlFlow<()> {
    let mut shown = step
        .clone()
        .showing_houses(house_sum.houses.iter().copied())
        .showing(board.placed_in(house_sum.sum.cells()));
    for part in &house_sum.parts {
        shown = shown.using(part.source);
    }
    found.offer(shown, || inference(board, house_sum, open, &step))
}

/// The step that follows from `sum`, of which `open` is the open part.
fn deduce(board: &Candidates, sum: &Sum, open: &OpenSum) -> Option<Step> {
    if open.cell_count() == 1 {
        let placement = open.last_placement(board)?;
        return Some(Step::placing(Technique::InniesAndOuties, placement));
    }
    let victims = if sum.is_cage {
        open.candidates_in_no_arrangement(board, &open.possible_combinations(board))
    } else {
        open.candidates_that_miss_the_total(board)
    };
    if victims.is_empty() {
        return None;
    }
    Some(Step::eliminating(Technique::InniesAndOuties, victims).resting_on(open.premises(board)))
}

fn inference(board: &Candidates, house_sum: &HouseSum, open: &OpenSum, step: &Step) -> String {
    let rules = board.rules();
    let sum = &house_sum.sum;
    let equation = house_sum_in_words(rules, house_sum);
    let reason = match step.place {
        // The equation of a single cell already gives its value.
        Some(_) if sum.is_cage && sum.terms.len() == 1 => return equation,
        Some(Candidate { cell, value }) => format!("So {} is {value}.", rules.name_of(cell)),
        None if sum.is_cage => open.why_no_arrangement(board, sum, &step.eliminate),
        None => open.why_missed(board, sum, &step.eliminate),
    };
    format!("{equation} {reason}")
}
