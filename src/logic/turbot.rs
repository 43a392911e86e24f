//! Two houses with two places each for a value, where one place of each sees the other: skyscraper, kite, turbot fish.

use super::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, HouseId, HouseKind};

pub(super) fn find(board: &Candidates, technique: Technique) -> Option<Step> {
    let rules = board.rules();
    rules.values().iter().find_map(|value| {
        // Each house twice, so that either place can be the inner one.
        let mut links: Vec<(HouseId, Candidate, Candidate)> = Vec::new();
        for (id, _) in board.houses().filter(|&(id, _)| board.place_count(id, value) == 2) {
            let places: Vec<Candidate> = board.places(id, value).collect();
            links.extend([(id, places[0], places[1]), (id, places[1], places[0])]);
        }
        let pairs = links.iter().flat_map(|&first| links.iter().map(move |&second| (first, second)));
        pairs.filter(|(first, second)| first.0 < second.0).find_map(
            |((one, outer_a, inner_a), (two, inner_b, outer_b))| {
                let (one_house, two_house) = (&rules.houses()[one], &rules.houses()[two]);
                let distinct = outer_a != outer_b && outer_a != inner_b && inner_a != outer_b;
                if !distinct
                    || shape(one_house.kind, two_house.kind) != technique
                    || !rules.in_conflict(inner_a, inner_b)
                {
                    return None;
                }
                let step = Step::eliminating(rules, technique, board.ruled_out_by_each(&[outer_a, outer_b]), || {
                    let [a, b, c, d] = [outer_a, inner_a, inner_b, outer_b].map(|place| rules.name_of(place.cell));
                    let (one, two) = (&one_house.name, &two_house.name);
                    let places = format!("{value} is at {a} or {b} in {one}, and at {c} or {d} in {two}.");
                    format!("{places} It cannot be at both {b} and {c}, so it is at {a} or {d}.")
                })?;
                Some(step.resting_on([outer_a, inner_a, inner_b, outer_b]).in_houses([one, two]))
            },
        )
    })
}

fn shape(one: HouseKind, two: HouseKind) -> Technique {
    if one.is_block() || two.is_block() {
        Technique::TurbotFish
    } else if one == two {
        Technique::Skyscraper
    } else {
        Technique::Kite
    }
}
