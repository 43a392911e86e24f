//! X-wing, swordfish and jellyfish: as many houses as a value needs copies for are all that can supply them.
//!
//! Rows are covered by columns or the other way round, and a diagonal or a window may stand in for either. A place
//! that no cover holds is a *fin*, and then only what sees every fin is out.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::spread::{Places, Spread, each};
use crate::logic::words::one_of;
use crate::puzzle::{HouseId, HouseKind};
use crate::text::and_list;

const MOST_FINS: usize = 2;

pub(super) fn find(board: &Candidates, finds: &mut Finds, count: usize, has_fins: bool) -> GoOn {
    let most = count + 1 + usize::from(has_fins);
    for spread in Spread::all(board) {
        for (base_kind, cover_kind) in [
            (HouseKind::Row, HouseKind::Column),
            (HouseKind::Column, HouseKind::Row),
        ] {
            let usable = board.houses().filter(|&(id, house)| {
                (house.kind == base_kind || house.kind.is_extra())
                    && (2..=most).contains(&board.place_count(id, spread.value))
            });
            let pool: Vec<HouseId> = usable.map(|(id, _)| id).collect();
            if pool.len() < count {
                continue;
            }
            let mut reach: Vec<Places> = vec![0; spread.places.len()];
            for (id, _) in board
                .houses()
                .filter(|(_, house)| house.kind == cover_kind || house.kind.is_extra())
            {
                each(spread.by_house[id]).for_each(|place| reach[place] |= spread.by_house[id]);
            }
            let mut fish = Fish {
                board,
                spread: &spread,
                count,
                has_fins,
                cover_kind,
                reach,
                bases: Vec::new(),
            };
            // Nobody looks for a fish whose lines lie in different grids.
            let houses = board.rules().houses();
            pool.chunk_by(|&a, &b| houses[a].grid == houses[b].grid)
                .try_for_each(|pool| fish.grow(pool, 0, finds))?;
        }
    }
    Some(())
}

struct Fish<'a> {
    board: &'a Candidates<'a>,
    spread: &'a Spread,
    count: usize,
    has_fins: bool,
    cover_kind: HouseKind,
    /// For each place, those that one cover can hold with it.
    reach: Vec<Places>,
    bases: Vec<HouseId>,
}

impl Fish<'_> {
    /// `places` are the value's in the bases. No two bases share one, or a single copy could serve both.
    fn grow(&mut self, pool: &[HouseId], places: Places, finds: &mut Finds) -> GoOn {
        if self.bases.len() == self.count {
            return self.cover(places, 0, &mut Vec::new(), &mut |covers, fins| {
                self.offer(places, covers, fins, finds)
            });
        }
        // Few places can always be covered, and trying costs more than it saves.
        let is_hopeless = places.count_ones() as usize > self.count + 2
            && self
                .cover(places, 0, &mut Vec::new(), &mut |_, _| None)
                .is_some();
        for (index, &house) in pool.iter().enumerate().filter(|_| !is_hopeless) {
            if places & self.spread.by_house[house] == 0
                && self.bases.len() + pool.len() - index >= self.count
            {
                self.bases.push(house);
                self.grow(
                    &pool[index + 1..],
                    places | self.spread.by_house[house],
                    finds,
                )?;
                self.bases.pop();
            }
        }
        Some(())
    }

    /// Visits each way to cover the `bare` places with at most `count` houses and a few fins.
    fn cover(
        &self,
        bare: Places,
        fins: Places,
        covers: &mut Vec<HouseId>,
        visit: &mut dyn FnMut(&[HouseId], Places) -> GoOn,
    ) -> GoOn {
        let rules = self.board.rules();
        let Some(first) = each(bare).next() else {
            return visit(covers, fins);
        };
        let spare_fins = if self.has_fins {
            MOST_FINS - fins.count_ones() as usize
        } else {
            0
        };
        // Places that no cover holds together take a cover or a fin each.
        let beyond = (0..self.count - covers.len() + spare_fins).fold(bare, |left, _| {
            each(left)
                .next()
                .map_or(0, |place| left & !self.reach[place])
        });
        if beyond != 0 {
            return Some(());
        }
        if covers.len() < self.count {
            for &(house, _) in rules.memberships(self.spread.places[first].cell) {
                let (kind, held) = (rules.houses()[house].kind, self.spread.by_house[house]);
                if (kind == self.cover_kind || kind.is_extra())
                    && held & fins == 0
                    && !self.bases.contains(&house)
                {
                    covers.push(house);
                    let go_on = self.cover(bare & !held, fins, covers, visit);
                    covers.pop();
                    go_on?;
                }
            }
        }
        let may_be_fin = spare_fins > 0 && fins & !self.spread.seen[first] == 0;
        if may_be_fin {
            self.cover(bare & (bare - 1), fins | 1 << first, covers, visit)
        } else {
            Some(())
        }
    }

    fn offer(&self, places: Places, covers: &[HouseId], fins: Places, finds: &mut Finds) -> GoOn {
        let (rules, spread, value) = (self.board.rules(), self.spread, self.spread.value);
        let victims = covers
            .iter()
            .fold(0, |all, &cover| all | spread.by_house[cover])
            & !places
            & spread.seeing_all(fins);
        if victims == 0 || covers.len() < self.count || self.has_fins != (fins != 0) {
            return Some(());
        }
        let technique = match self.has_fins {
            false => [Technique::XWing, Technique::Swordfish, Technique::Jellyfish],
            true => [
                Technique::FinnedXWing,
                Technique::FinnedSwordfish,
                Technique::FinnedJellyfish,
            ],
        }[self.count - 2];
        let premises = self
            .bases
            .iter()
            .map(|&house| Premise::places(self.board, house, value));
        finds.offer(Step::eliminating(technique, spread.candidates(victims)).resting_on(premises), || {
            let names = |houses: &[HouseId]| and_list(houses.iter().map(|&house| &rules.houses()[house].name));
            let start = format!("In {}, {value} can go only in {}", names(&self.bases), names(covers));
            match one_of(rules, spread.candidates(fins).iter().map(|fin| fin.cell)) {
                fins if fins.is_empty() => format!("{start}, which leaves those no {value} to spare."),
                fins => format!(
                    "{start}, or in the fin at {fins}. Either the fin is {value}, or those have no {value} to spare."
                ),
            }
        })
    }
}
