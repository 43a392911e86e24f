//! Forcing chains and nets: suppose that a candidate is true, and follow it to a dead end. That is
//! a cell with no value, a value with no place in a house, or a subject with no way to fill it.
//!
//! A *chain* follows the singles, and what each cage, line or sum then rules out. A *net* also
//! follows locked candidates, and whatever else clashes with all that a cell or a house has left.

mod choice;
mod search;
mod words;

use std::ops::ControlFlow;

use self::choice::Choice;
use self::search::{DeadEnd, Reach, dead_ends};
use crate::logic::collector::Collector;
use crate::logic::{Candidates, Step, Technique};

/// The length adds at most this to the rating, which keeps a chain below a net, and a net below a
/// SAT core.
const MOST_EXTRA_TENTHS_OF_CHAIN: usize = 15;
const MOST_EXTRA_TENTHS_OF_NET: usize = 3;

pub(super) fn chain(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for dead_end in dead_ends(board, Reach::Singles) {
        // Every three links add two tenths to the rating.
        let extra_tenths = (dead_end.path.len() * 2 / 3).min(MOST_EXTRA_TENTHS_OF_CHAIN);
        offer(
            board,
            found,
            Technique::ForcingChain,
            &dead_end,
            extra_tenths,
        )?;
    }
    ControlFlow::Continue(())
}

pub(super) fn net(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for dead_end in dead_ends(board, Reach::Locks) {
        let extra_tenths = (dead_end.path.len() / 10).min(MOST_EXTRA_TENTHS_OF_NET);
        offer(board, found, Technique::ForcingNet, &dead_end, extra_tenths)?;
    }
    ControlFlow::Continue(())
}

fn offer(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    dead_end: &DeadEnd,
    extra_tenths: usize,
) -> ControlFlow<()> {
    let mut step = Step::eliminating(technique, vec![dead_end.supposition])
        .rated_at_least(found.base_rating.plus_tenths(extra_tenths));
    let reasons = dead_end.path.iter().filter_map(|link| link.reason);
    for choice in reasons.chain([dead_end.impossible]) {
        step = Choice::add_premises(choice, step, board);
    }
    if found.wants_words() {
        step = words::with_links(step, board, dead_end);
    }
    found.offer(step, || words::inference(board, dead_end))
}
