//! Two houses with two places each for a value, where one place of each sees the other: skyscraper, kite, turbot fish.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::spread::{Spread, each};
use crate::puzzle::{HouseId, HouseKind};

/// Each house with just two places, twice, so that either can come first.
pub(super) fn pairs_of_places(spread: &Spread) -> Vec<(HouseId, usize, usize)> {
    let houses = spread
        .by_house
        .iter()
        .enumerate()
        .filter(|(_, places)| places.count_ones() == 2);
    let both_ways = houses
        .filter_map(|(house, &places)| Some((house, each(places).next()?, each(places).last()?)));
    both_ways
        .flat_map(|(house, a, b)| [(house, a, b), (house, b, a)])
        .collect()
}

pub(super) fn find(board: &Candidates, finds: &mut Finds, technique: Technique) -> GoOn {
    let rules = board.rules();
    for spread in Spread::all(board) {
        let (links, value) = (pairs_of_places(&spread), spread.value);
        for (&(one, outer_a, inner_a), &(two, inner_b, outer_b)) in
            links.iter().flat_map(|a| links.iter().map(move |b| (a, b)))
        {
            let victims = spread.seen[outer_a] & spread.seen[outer_b];
            let distinct = outer_a != outer_b && outer_a != inner_b && inner_a != outer_b;
            if one >= two || !distinct || victims == 0 || spread.seen[inner_a] >> inner_b & 1 == 0 {
                continue;
            }
            if shape(rules.houses()[one].kind, rules.houses()[two].kind) == technique {
                let step = Step::eliminating(technique, spread.candidates(victims));
                finds.offer(step.since([one, two].map(|house| Premise::places(board, house, value))), || {
                    let [a, b, c, d] =
                        [outer_a, inner_a, inner_b, outer_b].map(|place| rules.name_of(spread.places[place].cell));
                    format!("{b} and {c} see each other and cannot both be {value}, so {a} or {d} is.")
                })?;
            }
        }
    }
    Some(())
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
