//! Locked candidates. A value has to go somewhere in a house, so whatever clashes with all of its
//! places there is out.
//!
//! Usually those places all lie in a second house, which then loses the value everywhere else.
//! Players call that *pointing* if the first house is a block, and *claiming* if it is a line.

use std::ops::ControlFlow;

use super::exactly::exactly_one;
use super::house_shape::HouseShape;
use crate::logic::clash_words::{plainest_victims, why_ruled_out};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, house_name};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, HouseId, Rulebook, Value};

/// `sees_every_place` passes over a value that has more places than this in a house.
const MOST_PLACES_SEEN: usize = 6;

/// All the places of `value` in `source` also lie in `target`, which has further places for it.
struct Lock {
    value: Value,
    source: HouseId,
    target: HouseId,
}

impl Lock {
    fn victims(&self, board: &Candidates) -> Vec<Candidate> {
        board
            .places(self.target, self.value)
            .filter(|place| !board.rules().is_in(place.cell, self.source))
            .collect()
    }

    fn step(&self, board: &Candidates) -> Step {
        Step::eliminating(Technique::LockedCandidates, self.victims(board))
            .stating([Premise::places(board, self.source, self.value)])
            .showing_houses([self.target])
    }

    fn inference(&self, rules: &Rulebook) -> String {
        let target = house_name(rules, self.target);
        let value = self.value;
        format!("Whichever it is, that cell is also the one {value} of {target}.")
    }
}

pub(super) fn pointing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    visit_locks(board, HouseShape::Block, |lock| {
        offer_lock(board, found, lock)
    })
}

pub(super) fn claiming(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    visit_locks(board, HouseShape::Line, |lock| {
        offer_lock(board, found, lock)
    })
}

/// Pointing that leaves a hidden single in a block. It can be seen without pencil marks.
pub(super) fn direct_pointing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    visit_locks(board, HouseShape::Block, |lock| {
        offer_singles_after(board, found, lock, HouseShape::Block)
    })
}

/// Claiming that leaves a hidden single in a line. It can be seen without pencil marks.
pub(super) fn direct_claiming(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    visit_locks(board, HouseShape::Line, |lock| {
        offer_singles_after(board, found, lock, HouseShape::Line)
    })
}

/// Calls `visit` with each lock whose source has `source_shape`.
fn visit_locks(
    board: &Candidates,
    source_shape: HouseShape,
    mut visit: impl FnMut(&Lock) -> ControlFlow<()>,
) -> ControlFlow<()> {
    let rules = board.rules();
    for (source, house) in board.houses() {
        if HouseShape::of(house) != source_shape {
            continue;
        }
        for value in rules.values().iter() {
            let count = board.place_count(source, value);
            if count < 2 {
                continue;
            }
            let places = board.places(source, value);
            let Some(first) = places.clone().next() else {
                continue;
            };
            // A house that holds all the places is one of the houses of the first place.
            for target in board.houses_of(first.cell) {
                if board.place_count(target, value) > count
                    && places.clone().all(|place| rules.is_in(place.cell, target))
                {
                    visit(&Lock {
                        value,
                        source,
                        target,
                    })?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

fn offer_lock(board: &Candidates, found: &mut Collector, lock: &Lock) -> ControlFlow<()> {
    found.offer(lock.step(board), || lock.inference(board.rules()))
}

/// Offers `lock` together with each hidden single that it leaves in a house of `shape`.
fn offer_singles_after(
    board: &Candidates,
    found: &mut Collector,
    lock: &Lock,
    shape: HouseShape,
) -> ControlFlow<()> {
    let rules = board.rules();
    let value = lock.value;
    let victims = lock.victims(board);
    for house in victims
        .iter()
        .flat_map(|victim| board.houses_of(victim.cell))
    {
        if HouseShape::of(&rules.houses()[house]) != shape {
            continue;
        }
        let places_left = board
            .places(house, value)
            .filter(|place| !victims.contains(place));
        let Some(single) = exactly_one(places_left) else {
            continue;
        };
        let mut step = lock
            .step(board)
            .resting_on([Premise::places(board, house, value)]);
        step.place = Some(single);
        found.offer(step, || {
            let lock = lock.inference(rules);
            let victims = all_of(rules, victims.iter().map(|victim| victim.cell));
            let cell = rules.name_of(single.cell);
            let house = house_name(rules, house);
            format!(
                "{lock} So {victims} cannot be {value}. \
                That leaves {cell} as the only place for {value} in {house}."
            )
        })?;
    }
    ControlFlow::Continue(())
}

/// The general case, in which a victim clashes with the places through different houses or rules.
pub(super) fn sees_every_place(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for (house, _) in board.houses() {
        for value in board.rules().values().iter() {
            if !(2..=MOST_PLACES_SEEN).contains(&board.place_count(house, value)) {
                continue;
            }
            let places: Vec<Candidate> = board.places(house, value).collect();
            let victims = board.common_rivals(&places);
            let plain_locks_suffice = victims
                .iter()
                .all(|&victim| falls_to_plain_lock(board, victim, &places));
            if plain_locks_suffice {
                continue;
            }
            let victims = plainest_victims(board.rules(), &places, victims);
            let mut step = Step::eliminating(Technique::SeesEveryPlace, victims.clone())
                .stating([Premise::places(board, house, value)]);
            if found.wants_words() {
                for &victim in &victims {
                    step = step.using_rules_between(board.rules(), &places, victim);
                }
            }
            found.offer(step, || why_ruled_out(board.rules(), &places, &victims))?;
        }
    }
    ControlFlow::Continue(())
}

/// Whether `victim` has the value of `places`, and one house holds it and all of them.
fn falls_to_plain_lock(board: &Candidates, victim: Candidate, places: &[Candidate]) -> bool {
    let rules = board.rules();
    let holds_all = |house: HouseId| places.iter().all(|place| rules.is_in(place.cell, house));
    victim.value == places[0].value && board.houses_of(victim.cell).any(holds_all)
}
