//! One value's places on the whole board, for the patterns that are about a single value: fish,
//! turbot fish and empty rectangles.

use super::exactly::exactly_two;
use super::place_set::{Place, PlaceSet};
use crate::logic::Candidates;
use crate::puzzle::{Candidate, Cell, HouseId, Value};

/// The smallest of these patterns takes four places, and eliminates a fifth.
const FEWEST_PLACES: usize = 5;

pub(super) struct ValuePlaces {
    pub(super) value: Value,
    /// The candidate at each place. They are sorted.
    candidates: Vec<Candidate>,
    by_house: Vec<PlaceSet>,
    /// For each place, the others that cannot hold the value together with it.
    seen: Vec<PlaceSet>,
}

/// The only two places for a value in a house, read in one direction: if `from` does not hold the
/// value, `to` does.
pub(super) struct ConjugatePair {
    pub(super) house: HouseId,
    pub(super) from: Place,
    pub(super) to: Place,
}

impl ValuePlaces {
    /// The places of each value that has enough for a pattern, and no more than a set can hold.
    pub(super) fn of_each_value(board: &Candidates) -> impl Iterator<Item = Self> {
        let values = board.rules().values();
        values.iter().filter_map(|value| Self::of(board, value))
    }

    fn of(board: &Candidates, value: Value) -> Option<Self> {
        let rules = board.rules();
        let candidates: Vec<Candidate> = board.places_among(rules.cells(), value).collect();
        if !(FEWEST_PLACES..=PlaceSet::CAPACITY).contains(&candidates.len()) {
            return None;
        }

        let mut by_house: Vec<PlaceSet> = vec![PlaceSet::EMPTY; rules.houses().len()];
        for (place, candidate) in candidates.iter().enumerate() {
            for house in board.houses_of(candidate.cell) {
                by_house[house] |= PlaceSet::only(place);
            }
        }

        let mut seen: Vec<PlaceSet> = Vec::with_capacity(candidates.len());
        for (place, &candidate) in candidates.iter().enumerate() {
            let mut others = seen_through_links(board, candidate, &candidates);
            for house in board.houses_of(candidate.cell) {
                others |= by_house[house];
            }
            seen.push(others - PlaceSet::only(place));
        }

        Some(Self {
            value,
            candidates,
            by_house,
            seen,
        })
    }

    pub(super) fn count(&self) -> usize {
        self.candidates.len()
    }

    #[inline]
    pub(super) fn cell(&self, place: Place) -> Cell {
        self.candidates[place].cell
    }

    pub(super) fn cells(&self, places: PlaceSet) -> impl Iterator<Item = Cell> {
        places.iter().map(|place| self.cell(place))
    }

    pub(super) fn candidates(&self, places: PlaceSet) -> Vec<Candidate> {
        places.iter().map(|place| self.candidates[place]).collect()
    }

    #[inline]
    pub(super) fn in_house(&self, house: HouseId) -> PlaceSet {
        self.by_house[house]
    }

    #[inline]
    pub(super) fn seeing(&self, place: Place) -> PlaceSet {
        self.seen[place]
    }

    /// The places that see each of `places`. If those are none, that is all the places.
    pub(super) fn seeing_all(&self, places: PlaceSet) -> PlaceSet {
        let mut common = PlaceSet::below(self.count());
        for place in places.iter() {
            common = common & self.seeing(place);
        }
        common
    }

    /// Every conjugate pair, once in each direction.
    pub(super) fn conjugate_pairs(&self) -> Vec<ConjugatePair> {
        let mut pairs: Vec<ConjugatePair> = Vec::new();
        for (house, places) in self.by_house.iter().enumerate() {
            if let Some((a, b)) = exactly_two(places.iter()) {
                for (from, to) in [(a, b), (b, a)] {
                    pairs.push(ConjugatePair { house, from, to });
                }
            }
        }
        pairs
    }
}

/// The places among `all` that a rule other than a house keeps from repeating `candidate`'s value.
fn seen_through_links(board: &Candidates, candidate: Candidate, all: &[Candidate]) -> PlaceSet {
    let value = candidate.value;
    let mut seen = PlaceSet::EMPTY;
    for link in board.rules().links(candidate.cell) {
        if link.table.forbids(value).contains(value)
            && let Ok(place) = all.binary_search(&link.other.with(value))
        {
            seen |= PlaceSet::only(place);
        }
    }
    seen
}
