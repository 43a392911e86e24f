//! One value's places as bits, for the patterns that are about a single value.

use super::Candidates;
use crate::puzzle::{Candidate, Value};

/// A set of a spread's places.
pub(super) type Places = u128;

pub(super) struct Spread {
    pub(super) value: Value,
    pub(super) places: Vec<Candidate>,
    pub(super) by_house: Vec<Places>,
    /// For each place, those that cannot hold the value with it.
    pub(super) seen: Vec<Places>,
}

impl Spread {
    /// One for each value that has a few places, but not so many that no pattern could show.
    pub(super) fn all<'a>(board: &'a Candidates) -> impl Iterator<Item = Self> + 'a {
        let rules = board.rules();
        rules.values().iter().filter_map(move |value| {
            let places: Vec<Candidate> = rules
                .cells()
                .map(|cell| cell.with(value))
                .filter(|&at| board.has(at))
                .collect();
            if !(5..=Places::BITS as usize).contains(&places.len()) {
                return None;
            }
            let mut by_house: Vec<Places> = vec![0; rules.houses().len()];
            for (index, place) in places.iter().enumerate() {
                rules
                    .memberships(place.cell)
                    .iter()
                    .for_each(|&(house, _)| by_house[house] |= 1 << index);
            }
            let seen_from = |(index, place): (usize, &Candidate)| {
                let linked = rules
                    .links(place.cell)
                    .iter()
                    .filter(|link| link.relation.forbids(value).contains(value));
                let linked =
                    linked.filter_map(|link| places.binary_search(&link.other.with(value)).ok());
                let in_houses = rules
                    .memberships(place.cell)
                    .iter()
                    .fold(0, |seen, &(house, _)| seen | by_house[house]);
                linked.fold(in_houses, |seen: Places, other| seen | 1 << other) & !(1 << index)
            };
            Some(Self {
                value,
                seen: places.iter().enumerate().map(seen_from).collect(),
                places,
                by_house,
            })
        })
    }

    pub(super) fn candidates(&self, set: Places) -> Vec<Candidate> {
        each(set).map(|index| self.places[index]).collect()
    }

    /// The places that see all of `set`.
    pub(super) fn seeing_all(&self, set: Places) -> Places {
        each(set).fold(
            Places::MAX >> (Places::BITS as usize - self.places.len()),
            |seen, index| seen & self.seen[index],
        )
    }
}

pub(super) fn each(mut set: Places) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(lowest)
    })
}
