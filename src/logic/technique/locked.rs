//! A value has to go somewhere in a house, so whatever clashes with all of its places there is out.

use std::collections::BTreeSet;

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::words::all_of;
use crate::puzzle::{Candidate, HouseId, Rulebook, Value};
use crate::text::or_list;

/// All places of `value` in `source` also lie in `target`, which has more.
struct Lock {
    value: Value,
    source: HouseId,
    target: HouseId,
}

fn locks<'a>(board: &'a Candidates, from_blocks: bool) -> impl Iterator<Item = Lock> + 'a {
    let rules = board.rules();
    let sources = board.house_values().filter(move |&(id, house, value)| {
        house.kind.is_block() == from_blocks
            && (2..=rules.size()).contains(&board.place_count(id, value))
    });
    sources.flat_map(move |(source, _, value)| {
        let places = board.places(source, value);
        let targets = places
            .clone()
            .take(1)
            .flat_map(move |first| rules.memberships(first.cell));
        targets
            .map(move |&(target, _)| Lock {
                value,
                source,
                target,
            })
            .filter(move |lock| {
                board.place_count(lock.target, value) > board.place_count(source, value)
                    && places
                        .clone()
                        .all(|place| rules.is_in(place.cell, lock.target))
            })
    })
}

impl Lock {
    fn victims(&self, board: &Candidates) -> Vec<Candidate> {
        board
            .places(self.target, self.value)
            .filter(|place| !board.rules().is_in(place.cell, self.source))
            .collect()
    }

    fn step(&self, board: &Candidates) -> Step {
        let step = Step::eliminating(Technique::LockedCandidates, self.victims(board));
        step.since([Premise::places(board, self.source, self.value)])
            .in_houses([self.target])
    }

    fn inference(&self, board: &Candidates) -> String {
        format!(
            "Those all lie in {}, which gets its {} there.",
            board.rules().houses()[self.target].name,
            self.value
        )
    }
}

pub(super) fn between_houses(board: &Candidates, finds: &mut Finds, from_blocks: bool) -> GoOn {
    locks(board, from_blocks)
        .try_for_each(|lock| finds.offer(lock.step(board), || lock.inference(board)))
}

/// A lock that leaves a hidden single at once, in a house of the source's shape. It can be seen without pencil marks.
pub(super) fn leading_to_single(board: &Candidates, finds: &mut Finds, from_blocks: bool) -> GoOn {
    let rules = board.rules();
    for lock in locks(board, from_blocks) {
        let victims = lock.victims(board);
        let touched = victims
            .iter()
            .flat_map(|victim| rules.memberships(victim.cell))
            .map(|&(house, _)| house);
        for house in touched.filter(|&house| rules.houses()[house].kind.is_block() == from_blocks) {
            let mut left = board
                .places(house, lock.value)
                .filter(|place| !victims.contains(place));
            let (Some(place), None) = (left.next(), left.next()) else {
                continue;
            };
            let mut step = lock
                .step(board)
                .resting_on([Premise::places(board, house, lock.value)]);
            step.place = Some(place);
            finds.offer(step, || {
                let (value, gone) = (
                    lock.value,
                    all_of(rules, victims.iter().map(|victim| victim.cell)),
                );
                let (cell, name) = (rules.name_of(place.cell), &rules.houses()[house].name);
                let single = format!("That leaves {cell} as the only place for {value} in {name}.");
                format!(
                    "{} So {gone} cannot be {value}. {single}",
                    lock.inference(board)
                )
            })?;
        }
    }
    Some(())
}

/// The general case, in which the places need share no second house.
pub(super) fn sees_every_place(board: &Candidates, finds: &mut Finds) -> GoOn {
    const MOST_PLACES: usize = 6;
    let rules = board.rules();

    for (id, _, value) in board
        .house_values()
        .filter(|&(id, _, value)| (2..=MOST_PLACES).contains(&board.place_count(id, value)))
    {
        let places = board.places(id, value);
        let is_plain_lock = |victim: &Candidate| {
            let holds_all = |&(house, _): &(HouseId, usize)| {
                places.clone().all(|place| rules.is_in(place.cell, house))
            };
            victim.value == value && rules.memberships(victim.cell).iter().any(holds_all)
        };
        let victims = board.ruled_out_by_each(&places.clone().collect::<Vec<Candidate>>());
        if !victims.iter().all(is_plain_lock) {
            let step = Step::eliminating(Technique::SeesEveryPlace, victims.clone());
            finds.offer(step.since([Premise::places(board, id, value)]), || {
                format!(
                    "Whatever clashes with each of those{} is out.",
                    ways_of_clashing(rules, places, &victims)
                )
            })?;
        }
    }
    Some(())
}

/// `, through a house or the knight's move,`. Houses alone go without saying.
fn ways_of_clashing(
    rules: &Rulebook,
    places: impl Iterator<Item = Candidate>,
    victims: &[Candidate],
) -> String {
    let way = |(place, victim): (Candidate, Candidate)| {
        if place.value == victim.value && rules.shared_house(place.cell, victim.cell).is_some() {
            return Some("a house".to_owned());
        }
        rules
            .link_against(place, victim)
            .map(|id| format!("the {}", rules.features()[id].rule.noun))
    };
    let pairs = places.flat_map(|place| victims.iter().map(move |&victim| (place, victim)));
    let ways: BTreeSet<String> = pairs.filter_map(way).collect();
    if ways.iter().all(|way| way == "a house") {
        String::new()
    } else {
        format!(", through {},", or_list(ways))
    }
}
