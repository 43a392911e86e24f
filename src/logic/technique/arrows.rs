//! Arrow sum: the cells along an arrow add up to the value in its circle. A candidate of any of
//! them is out if the others cannot make the sum come out with it.

use std::ops::ControlFlow;

use super::open_sum::OpenSum;
use crate::logic::collector::Collector;
use crate::logic::words::all_of;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Cell, Rulebook, Sum, Term};

pub(super) fn find(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let rules = board.rules();
    for (source, sum) in rules.sums_with_sources() {
        if sum.is_cage {
            continue;
        }
        let open = OpenSum::of(board, sum);
        let victims = open.candidates_that_miss_the_total(board);
        let step = Step::eliminating(Technique::ArrowSum, victims)
            .using(source)
            .resting_on(open.premises(board))
            .showing(board.placed_in(sum.cells()));
        found.offer(step, || inference(rules, sum))?;
    }
    ControlFlow::Continue(())
}

fn inference(rules: &Rulebook, arrow: &Sum) -> String {
    // As a sum, an arrow says that its shaft less its circle is 0.
    let mut shaft: Vec<Cell> = Vec::new();
    let mut circle: Vec<Cell> = Vec::new();
    for &Term { cell, weight } in &arrow.terms {
        if weight > 0 {
            shaft.push(cell);
        } else {
            circle.push(cell);
        }
    }
    let shaft = all_of(rules, shaft);
    let circle = all_of(rules, circle);
    format!(
        "The arrow's {shaft} add up to the circle at {circle}. \
        A value is out if the other cells cannot make that sum with it."
    )
}
