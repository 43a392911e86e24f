//! A value has to go somewhere in a house, so whatever clashes with all of its places there is out.

use super::step::one_of;
use super::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, HouseId, Value};

/// All places of `value` in `source` also lie in `target`, which has more.
struct Lock {
    value: Value,
    source: HouseId,
    target: HouseId,
}

fn locks(board: &Candidates, from_blocks: bool) -> impl Iterator<Item = Lock> {
    let rules = board.rules();
    let sources = board.house_values().filter(move |&(id, house, value)| {
        house.kind.is_block() == from_blocks && (2..=rules.box_width().max(4)).contains(&board.place_count(id, value))
    });
    sources.flat_map(move |(source, _, value)| {
        let places = board.places(source, value);
        let targets = places.clone().take(1).flat_map(move |first| rules.memberships(first.cell));
        targets.map(move |&(target, _)| Lock { value, source, target }).filter(move |lock| {
            board.place_count(lock.target, value) > board.place_count(source, value)
                && places.clone().all(|place| rules.is_in(place.cell, lock.target))
        })
    })
}

impl Lock {
    fn victims(&self, board: &Candidates) -> Vec<Candidate> {
        board.places(self.target, self.value).filter(|place| !board.rules().is_in(place.cell, self.source)).collect()
    }

    fn step(&self, board: &Candidates) -> Option<Step> {
        let (rules, places) = (board.rules(), board.places(self.source, self.value));
        let step = Step::eliminating(rules, Technique::LockedCandidates, self.victims(board), || {
            let [source, target] = [self.source, self.target].map(|house| &rules.houses()[house].name);
            let cells = one_of(rules, places.clone().map(|place| place.cell));
            format!("In {source}, {} can go only in {cells}, all in {target}.", self.value)
        })?;
        Some(step.resting_on(places).in_houses([self.source, self.target]))
    }
}

pub(super) fn between_houses(board: &Candidates, from_blocks: bool) -> Option<Step> {
    locks(board, from_blocks).next()?.step(board)
}

/// A lock that leaves a hidden single at once, in a house of the source's shape. It can be seen without pencil marks.
pub(super) fn leading_to_single(board: &Candidates, from_blocks: bool) -> Option<Step> {
    let rules = board.rules();
    locks(board, from_blocks).find_map(|lock| {
        let victims = lock.victims(board);
        let touched = victims.iter().flat_map(|victim| rules.memberships(victim.cell)).map(|&(house, _)| house);
        touched.filter(|&house| rules.houses()[house].kind.is_block() == from_blocks).find_map(|house| {
            let mut left = board.places(house, lock.value).filter(|place| !victims.contains(place));
            let place = left.next().filter(|_| left.next().is_none())?;
            let (name, cell) = (&rules.houses()[house].name, rules.name_of(place.cell));
            let sentence = format!("That leaves {cell} as the only place for {} in {name}.", lock.value);
            Some(lock.step(board)?.then_placing(place, &sentence).in_houses([house]))
        })
    })
}

/// The general case, in which the places need share no second house.
pub(super) fn sees_every_place(board: &Candidates) -> Option<Step> {
    const MOST_PLACES: usize = 6;
    let rules = board.rules();
    let few = board.house_values().filter(|&(id, _, value)| (2..=MOST_PLACES).contains(&board.place_count(id, value)));
    few.into_iter().find_map(|(id, house, value)| {
        let places: Vec<Candidate> = board.places(id, value).collect();
        let step = Step::eliminating(rules, Technique::SeesEveryPlace, board.ruled_out_by_each(&places), || {
            let cells = one_of(rules, places.iter().map(|place| place.cell));
            format!(
                "In {}, {value} can go only in {cells}, and whatever clashes with each of those is out.",
                house.name
            )
        })?;
        Some(step.resting_on(places).in_houses([id]))
    })
}
