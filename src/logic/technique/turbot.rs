//! Skyscraper, kite and turbot fish: two houses with two places each for a value, where one place
//! of each sees the other.
//!
//! Those two inner places cannot both hold the value, so one of the two outer places does. Whatever
//! sees both outer places loses the value. The three names differ only in the kinds of house.

use std::ops::ControlFlow;

use super::value_places::{ConjugatePair, ValuePlaces};
use crate::logic::clash_words::{clash_reason, either_way};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{HouseId, Rulebook};

pub(super) fn skyscraper(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::Skyscraper)
}

pub(super) fn kite(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::Kite)
}

pub(super) fn turbot_fish(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::TurbotFish)
}

fn find(board: &Candidates, found: &mut Collector, technique: Technique) -> ControlFlow<()> {
    for places in ValuePlaces::of_each_value(board) {
        let pairs = places.conjugate_pairs();
        for first in &pairs {
            for second in &pairs {
                // The pattern reads the same from both ends, so one order of the houses is enough.
                if first.house < second.house
                    && form_a_chain(&places, first, second)
                    && technique_for(board.rules(), first.house, second.house) == technique
                {
                    offer_turbot(board, found, technique, &places, first, second)?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

/// Whether the end of `first` sees the start of `second`, and the four places are all different.
fn form_a_chain(places: &ValuePlaces, first: &ConjugatePair, second: &ConjugatePair) -> bool {
    places.seeing(first.to).contains(second.from)
        && first.from != second.from
        && first.from != second.to
        && first.to != second.to
}

fn technique_for(rules: &Rulebook, first: HouseId, second: HouseId) -> Technique {
    let first_kind = rules.houses()[first].kind;
    let second_kind = rules.houses()[second].kind;
    if first_kind.is_block() || second_kind.is_block() {
        Technique::TurbotFish
    } else if first_kind == second_kind {
        Technique::Skyscraper
    } else {
        Technique::Kite
    }
}

fn offer_turbot(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    places: &ValuePlaces,
    first: &ConjugatePair,
    second: &ConjugatePair,
) -> ControlFlow<()> {
    let victims = places.seeing(first.from) & places.seeing(second.to);
    if victims.is_empty() {
        return ControlFlow::Continue(());
    }
    let value = places.value;
    let step = Step::eliminating(technique, places.candidates(victims)).stating([
        Premise::places(board, first.house, value),
        Premise::places(board, second.house, value),
    ]);
    found.offer(step, || {
        let rules = board.rules();
        let in_order = [first.from, first.to, second.from, second.to];
        let [start, near, next, end] = in_order.map(|place| places.cell(place).with(value));
        let reason = clash_reason(rules, near, next);
        let ending = either_way(rules, &[start, end], &places.candidates(victims));
        let [start, near, next, end] = in_order.map(|place| rules.name_of(places.cell(place)));
        format!(
            "If {near} is {value}, then {next} ({reason}) is not, so {end} is. \
            Otherwise {start} is {value}. {ending}"
        )
    })
}
