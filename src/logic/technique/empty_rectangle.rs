//! Empty rectangle: a block whose places for a value lie on a cross, and elsewhere a house with
//! just two places for it, of which the near one sees one arm of the cross.
//!
//! Either the far place holds the value, or the near place does and pushes the block's value into
//! the other arm. So whatever sees both the far place and the whole other arm loses the value.

use std::ops::ControlFlow;

use super::place_set::PlaceSet;
use super::value_places::{ConjugatePair, ValuePlaces};
use crate::logic::clash_words::{clash_reasons, why_ruled_out};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, one_of};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::HouseId;

pub(super) fn find(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for places in ValuePlaces::of_each_value(board) {
        let pairs = places.conjugate_pairs();
        for (block, house) in board.houses() {
            // With only two places in the block, the pattern is a turbot fish.
            if !house.kind.is_block() || places.in_house(block).len() <= 2 {
                continue;
            }
            for pair in &pairs {
                if !places.in_house(pair.house).overlaps(places.in_house(block)) {
                    offer_if_cross(board, found, &places, block, pair)?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

fn offer_if_cross(
    board: &Candidates,
    found: &mut Collector,
    places: &ValuePlaces,
    block: HouseId,
    pair: &ConjugatePair,
) -> ControlFlow<()> {
    let near = pair.from;
    let far = pair.to;
    let cross = places.in_house(block);
    let near_arm = cross & places.seeing(near);
    let other_arm = cross - near_arm;
    if near_arm.is_empty() || other_arm.is_empty() {
        return ControlFlow::Continue(());
    }
    let victims = (places.seeing_all(other_arm) & places.seeing(far)) - cross;
    if victims.is_empty() {
        return ControlFlow::Continue(());
    }

    let value = places.value;
    let step = Step::eliminating(Technique::EmptyRectangle, places.candidates(victims)).stating([
        Premise::places(board, block, value),
        Premise::places(board, pair.house, value),
    ]);
    found.offer(step, || {
        let rules = board.rules();
        let near_place = places.cell(near).with(value);
        let reason = clash_reasons(rules, &[near_place], &places.candidates(near_arm));
        let causes = places.candidates(other_arm | PlaceSet::only(far));
        let clash = why_ruled_out(rules, &causes, &places.candidates(victims));
        let near = rules.name_of(places.cell(near));
        let far = rules.name_of(places.cell(far));
        let near_arm = all_of(rules, places.cells(near_arm));
        let other_arm = one_of(rules, places.cells(other_arm));
        format!(
            "If {near} is {value}, that rules out {near_arm} ({reason}), so {other_arm} is {value}. \
            Otherwise {far} is {value}. {clash}"
        )
    })
}
