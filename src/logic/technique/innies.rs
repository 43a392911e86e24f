//! Innies and outies: whole houses add up to a known total, and so do the cages in them.
//!
//! The difference is made up by the *innies*, the cells of the houses that those cages miss, and
//! the *outies*, the cells of the cages that stick out. The rulebook lists these sums. One with a
//! single empty cell places a value, and one with a few works like a cage or an arrow.

use std::ops::ControlFlow;

use super::open_sum::{OpenSum, combinations_in_words};
use crate::logic::collector::Collector;
use crate::logic::words::{all_of, house_name, house_names};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, HouseKind, HouseSum, Rulebook, Sum};
use crate::text::capitalised;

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
    for house_sum in rules.house_sums() {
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
        let placement = step.place;
        let step = step
            .showing_houses(house_sum.houses.iter().copied())
            .showing(board.placed_in(sum.cells()));
        found.offer(step, || inference(board, house_sum, &open, placement))?;
    }
    ControlFlow::Continue(())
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

fn inference(
    board: &Candidates,
    house_sum: &HouseSum,
    open: &OpenSum,
    placement: Option<Candidate>,
) -> String {
    let rules = board.rules();
    let houses = describe_houses(rules, &house_sum.houses);
    let cages = describe_cages(rules, house_sum);
    let equation = format!("{houses}. {cages}.");
    match placement {
        // The equation of a single cell already gives its value.
        Some(_) if house_sum.sum.terms.len() == 1 => equation,
        Some(Candidate { cell, value }) => {
            format!("{equation} That makes {} {value}.", rules.name_of(cell))
        }
        None if house_sum.sum.is_cage => {
            let allowed = combinations_in_words(&open.possible_combinations(board));
            format!("{equation} The candidates of the empty ones allow only {allowed}.")
        }
        None => format!("{equation} A value is out if the other cells cannot make that with it."),
    }
}

/// `Row 1 adds up to 45`, or `Row 1 to row 3 add up to 135`.
fn describe_houses(rules: &Rulebook, houses: &[HouseId]) -> String {
    let names = match *houses {
        // Three or more lines always lie side by side.
        [first, _, .., last] if rules.houses()[first].kind != HouseKind::Box => {
            let first = house_name(rules, first);
            let last = house_name(rules, last);
            format!("{first} to {last}")
        }
        _ => house_names(rules, houses),
    };
    let verb = if houses.len() == 1 { "adds" } else { "add" };
    let total_of_one_house = rules.size() * (rules.size() + 1) / 2;
    let total = houses.len() * total_of_one_house;
    format!("{} {verb} up to {total}", capitalised(&names))
}

/// Says what the cages add up to, and what follows for the innies and the outies.
fn describe_cages(rules: &Rulebook, house_sum: &HouseSum) -> String {
    let HouseSum {
        houses,
        cage_total: cages,
        sum,
    } = house_sum;
    let is_inside = |&cell: &Cell| houses.iter().any(|&house| rules.is_in(cell, house));
    let (innies, outies): (Vec<Cell>, Vec<Cell>) = sum.cells().partition(is_inside);
    let innie_names = all_of(rules, innies.iter().copied());
    let outie_names = all_of(rules, outies.iter().copied());
    let make_total = if sum.terms.len() == 1 {
        format!("is {}", sum.total)
    } else {
        format!("add up to {}", sum.total)
    };

    if outies.is_empty() {
        format!("The cages wholly inside add up to {cages}, so {innie_names} {make_total}")
    } else if innies.is_empty() {
        let them = if houses.len() == 1 { "it" } else { "them" };
        format!(
            "The cages that cover {them} add up to {cages}, \
            so {outie_names}, sticking out, {make_total}"
        )
    } else {
        let difference = describe_difference(rules, &innies, &outies, sum.total);
        format!(
            "The cages mostly inside add up to {cages}. \
            They miss {innie_names} and stick out at {outie_names}, so {difference}"
        )
    }
}

/// `r1c1 + r1c2 is 3 more than r2c5`.
fn describe_difference(
    rules: &Rulebook,
    innies: &[Cell],
    outies: &[Cell],
    difference: i32,
) -> String {
    let addition = |cells: &[Cell]| {
        let names: Vec<String> = cells.iter().map(|&cell| rules.name_of(cell)).collect();
        names.join(" + ")
    };
    let comparison = match difference {
        0 => "equals".to_owned(),
        1.. => format!("is {difference} more than"),
        _ => format!("is {} less than", -difference),
    };
    format!("{} {comparison} {}", addition(innies), addition(outies))
}
