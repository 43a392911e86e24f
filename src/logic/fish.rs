//! X-wing, swordfish and jellyfish: as many houses as a value needs copies for are all that can supply them.
//!
//! Rows are covered by columns or the other way round, and a diagonal or a window may stand in for either.

use super::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, HouseId, HouseKind, Value};
use crate::text::and_list;

pub(super) fn find(board: &Candidates, count: usize) -> Option<Step> {
    let directions = [(HouseKind::Row, HouseKind::Column), (HouseKind::Column, HouseKind::Row)];
    board.rules().values().iter().find_map(|value| {
        directions.into_iter().find_map(|(base_kind, cover_kind)| {
            let usable = board.houses().filter(|&(id, house)| {
                (house.kind == base_kind || house.kind.is_extra())
                    && (2..=count + 1).contains(&board.place_count(id, value))
            });
            let pool: Vec<HouseId> = usable.map(|(id, _)| id).collect();
            Fish { board, value, count, cover_kind, bases: Vec::new(), places: Vec::new() }.grow(&pool)
        })
    })
}

struct Fish<'a> {
    board: &'a Candidates,
    value: Value,
    count: usize,
    cover_kind: HouseKind,
    bases: Vec<HouseId>,
    /// The value's places in the bases. No two bases share one, or a single copy could serve both.
    places: Vec<Candidate>,
}

impl Fish<'_> {
    fn grow(&mut self, pool: &[HouseId]) -> Option<Step> {
        if self.bases.len() == self.count {
            return self.cover(&mut Vec::new(), &|covers| self.step(covers));
        }
        if self.bases.len() + pool.len() < self.count {
            return None;
        }
        // Few places can always be covered, and trying costs more than it saves.
        if self.places.len() > self.count {
            self.cover(&mut Vec::new(), &|_| Some(()))?;
        }
        pool.iter().enumerate().find_map(|(index, &house)| {
            let places = self.board.places(house, self.value);
            if places.clone().any(|place| self.places.contains(&place)) {
                return None;
            }
            let before = self.places.len();
            self.bases.push(house);
            self.places.extend(places);
            let found = self.grow(&pool[index + 1..]);
            self.bases.pop();
            self.places.truncate(before);
            found
        })
    }

    /// Tries each way to cover the places with at most `count` houses.
    fn cover<T>(&self, covers: &mut Vec<HouseId>, accept: &dyn Fn(&[HouseId]) -> Option<T>) -> Option<T> {
        let rules = self.board.rules();
        let Some(bare) = self.places.iter().find(|place| !covers.iter().any(|&cover| rules.is_in(place.cell, cover)))
        else {
            return accept(covers);
        };
        if covers.len() == self.count {
            return None;
        }
        rules.memberships(bare.cell).iter().find_map(|&(house, _)| {
            let kind = rules.houses()[house].kind;
            if kind != self.cover_kind && !kind.is_extra() || self.bases.contains(&house) {
                return None;
            }
            covers.push(house);
            let found = self.cover(covers, accept);
            covers.pop();
            found
        })
    }

    fn step(&self, covers: &[HouseId]) -> Option<Step> {
        let (rules, value) = (self.board.rules(), self.value);
        let technique = [Technique::XWing, Technique::Swordfish, Technique::Jellyfish][self.count - 2];
        let victims = covers
            .iter()
            .flat_map(|&cover| self.board.places(cover, value))
            .filter(|place| !self.places.contains(place));
        let step = Step::eliminating(rules, technique, victims.collect(), || {
            let names = |houses: &[HouseId]| and_list(houses.iter().map(|&house| &rules.houses()[house].name));
            let (bases, covers) = (names(&self.bases), names(covers));
            format!("In {bases}, {value} can go only in {covers}, which leaves those no {value} to spare.")
        })?;
        Some(step.resting_on(self.places.iter().copied()).in_houses(self.bases.iter().copied()))
    }
}
