//! X-wing, swordfish and jellyfish: a value's places in two, three or four houses, the *bases*, all
//! lie in as many other houses, the *covers*.
//!
//! Each base holds the value once, and that uses up the value of every cover. So the covers lose it
//! outside the bases. Rows are covered by columns or the other way round, and a diagonal or a
//! window may stand in for either. A place in a base that no cover holds is a *fin*. Then either a
//! fin holds the value or the fish is real, so only what sees every fin is out.
//!
//! The search picks the bases one by one. It then takes the first place that is still uncovered,
//! and tries each cover of that place, and last tries the place as a fin.

use std::ops::ControlFlow;

use super::exactly::exactly_two;
use super::place_set::PlaceSet;
use super::value_places::ValuePlaces;
use crate::logic::clash_words::{count_in_words, short_house_names, why_ruled_out};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, is_or_are, one_of};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{HouseId, HouseKind};

const MOST_FINS: usize = 2;

pub(super) fn x_wing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Species::basic(Technique::XWing, 2))
}

pub(super) fn swordfish(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Species::basic(Technique::Swordfish, 3))
}

pub(super) fn jellyfish(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Species::basic(Technique::Jellyfish, 4))
}

pub(super) fn finned_x_wing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Species::finned(Technique::FinnedXWing, 2))
}

pub(super) fn finned_swordfish(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Species::finned(Technique::FinnedSwordfish, 3))
}

pub(super) fn finned_jellyfish(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Species::finned(Technique::FinnedJellyfish, 4))
}

#[derive(Clone, Copy)]
struct Species {
    technique: Technique,
    /// The number of bases, and of covers.
    size: usize,
    is_finned: bool,
    /// A house with more places than this is not tried as a base.
    most_places_in_base: usize,
}

impl Species {
    fn basic(technique: Technique, size: usize) -> Self {
        Self {
            technique,
            size,
            is_finned: false,
            // A cover such as a window can hold several places of one base.
            most_places_in_base: size + 1,
        }
    }

    fn finned(technique: Technique, size: usize) -> Self {
        Self {
            technique,
            size,
            is_finned: true,
            most_places_in_base: size + MOST_FINS,
        }
    }
}

fn find(board: &Candidates, found: &mut Collector, species: Species) -> ControlFlow<()> {
    let houses = board.rules().houses();
    for places in ValuePlaces::of_each_value(board) {
        for (base_kind, cover_kind) in [
            (HouseKind::Row, HouseKind::Column),
            (HouseKind::Column, HouseKind::Row),
        ] {
            let pool = possible_bases(board, &places, species, base_kind);
            if pool.len() < species.size {
                continue;
            }
            let mut search = Search::new(board, &places, species, cover_kind);
            // Nobody looks for a fish whose bases lie in different grids.
            for pool_of_grid in pool.chunk_by(|&a, &b| houses[a].grid == houses[b].grid) {
                search.choose_bases(pool_of_grid, PlaceSet::EMPTY, found)?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Whether a house of `kind` can play the part of a row or a column, as `line_kind` says.
fn can_serve_as(kind: HouseKind, line_kind: HouseKind) -> bool {
    kind == line_kind || kind.is_extra()
}

fn possible_bases(
    board: &Candidates,
    places: &ValuePlaces,
    species: Species,
    base_kind: HouseKind,
) -> Vec<HouseId> {
    let mut pool: Vec<HouseId> = Vec::new();
    for (id, house) in board.houses() {
        if can_serve_as(house.kind, base_kind)
            && (2..=species.most_places_in_base).contains(&board.place_count(id, places.value))
        {
            pool.push(id);
        }
    }
    pool
}

/// A function that is given covers and fins.
type VisitCovering<'a> = dyn FnMut(&[HouseId], PlaceSet) -> ControlFlow<()> + 'a;

/// The search for one species, for one value, with covers of one kind.
struct Search<'a> {
    board: &'a Candidates<'a>,
    places: &'a ValuePlaces,
    species: Species,
    cover_kind: HouseKind,
    /// For each place, the places that share a possible cover with it, itself included.
    sharing_a_cover: Vec<PlaceSet>,
    /// The bases chosen so far.
    bases: Vec<HouseId>,
}

impl<'a> Search<'a> {
    fn new(
        board: &'a Candidates,
        places: &'a ValuePlaces,
        species: Species,
        cover_kind: HouseKind,
    ) -> Self {
        let mut sharing_a_cover: Vec<PlaceSet> = vec![PlaceSet::EMPTY; places.count()];
        for (id, house) in board.houses() {
            if can_serve_as(house.kind, cover_kind) {
                let in_cover = places.in_house(id);
                for place in in_cover.iter() {
                    sharing_a_cover[place] |= in_cover;
                }
            }
        }
        Self {
            board,
            places,
            species,
            cover_kind,
            sharing_a_cover,
            bases: Vec::new(),
        }
    }

    /// Completes the bases in every way with houses from `pool`, and offers each fish that results.
    /// `in_bases` are the value's places in the bases so far.
    fn choose_bases(
        &mut self,
        pool: &[HouseId],
        in_bases: PlaceSet,
        found: &mut Collector,
    ) -> ControlFlow<()> {
        let bases_needed = self.species.size - self.bases.len();
        if bases_needed == 0 {
            return self.visit_coverings(in_bases, &mut |covers, fins| {
                self.offer_fish(in_bases, covers, fins, found)
            });
        }
        if self.is_hopeless(in_bases) {
            return ControlFlow::Continue(());
        }
        for (index, &house) in pool.iter().enumerate() {
            if pool.len() - index < bases_needed {
                break;
            }
            // Bases must not share a place, or one copy of the value could serve two of them.
            let in_house = self.places.in_house(house);
            if !in_house.overlaps(in_bases) {
                self.bases.push(house);
                self.choose_bases(&pool[index + 1..], in_bases | in_house, found)?;
                self.bases.pop();
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether the places of the bases so far are already too scattered to be covered.
    fn is_hopeless(&self, in_bases: PlaceSet) -> bool {
        // A few places can nearly always be covered, and trying costs more than it saves.
        let is_worth_trying = in_bases.len() > self.species.size + MOST_FINS;
        if !is_worth_trying {
            return false;
        }
        let stop_at_first = &mut |_: &[HouseId], _: PlaceSet| ControlFlow::Break(());
        let can_be_covered = self.visit_coverings(in_bases, stop_at_first).is_break();
        !can_be_covered
    }

    /// Calls `visit` with the covers and the fins of each way to account for all of `in_bases`.
    fn visit_coverings(&self, in_bases: PlaceSet, visit: &mut VisitCovering) -> ControlFlow<()> {
        self.choose_covers(in_bases, &mut Vec::new(), PlaceSet::EMPTY, visit)
    }

    /// Adds to `covers` and `fins` in every way that accounts for the `uncovered` places.
    fn choose_covers(
        &self,
        uncovered: PlaceSet,
        covers: &mut Vec<HouseId>,
        fins: PlaceSet,
        visit: &mut VisitCovering,
    ) -> ControlFlow<()> {
        let Some(place) = uncovered.first() else {
            return visit(covers, fins);
        };
        let spare_covers = self.species.size - covers.len();
        let spare_fins = if self.species.is_finned {
            MOST_FINS - fins.len()
        } else {
            0
        };
        if self.needs_more_than(spare_covers + spare_fins, uncovered) {
            return ControlFlow::Continue(());
        }

        if spare_covers > 0 {
            for house in self.board.houses_of(self.places.cell(place)) {
                if self.can_be_cover(house, fins) {
                    covers.push(house);
                    let still_uncovered = uncovered - self.places.in_house(house);
                    self.choose_covers(still_uncovered, covers, fins, visit)?;
                    covers.pop();
                }
            }
        }
        // Fins have to lie close together: each must see the others.
        if spare_fins > 0 && (fins - self.places.seeing(place)).is_empty() {
            let more_fins = fins | PlaceSet::only(place);
            self.choose_covers(uncovered.without_first(), covers, more_fins, visit)?;
        }
        ControlFlow::Continue(())
    }

    /// A quick test that `uncovered` takes more than `count` covers and fins. It picks places of
    /// which no two share a cover, since each of those takes a cover or a fin of its own.
    fn needs_more_than(&self, count: usize, mut uncovered: PlaceSet) -> bool {
        for _ in 0..count {
            let Some(place) = uncovered.first() else {
                return false;
            };
            uncovered = uncovered - self.sharing_a_cover[place];
        }
        !uncovered.is_empty()
    }

    fn can_be_cover(&self, house: HouseId, fins: PlaceSet) -> bool {
        let kind = self.board.rules().houses()[house].kind;
        can_serve_as(kind, self.cover_kind)
            && !self.places.in_house(house).overlaps(fins)
            && !self.bases.contains(&house)
    }

    fn offer_fish(
        &self,
        in_bases: PlaceSet,
        covers: &[HouseId],
        fins: PlaceSet,
        found: &mut Collector,
    ) -> ControlFlow<()> {
        let lacks_a_cover = covers.len() < self.species.size;
        let lacks_a_fin = self.species.is_finned && fins.is_empty();
        if lacks_a_cover || lacks_a_fin {
            return ControlFlow::Continue(());
        }
        let mut in_covers = PlaceSet::EMPTY;
        for &cover in covers {
            in_covers |= self.places.in_house(cover);
        }
        let victims = (in_covers - in_bases) & self.places.seeing_all(fins);
        if victims.is_empty() {
            return ControlFlow::Continue(());
        }

        let premises = self
            .bases
            .iter()
            .map(|&base| Premise::places(self.board, base, self.places.value));
        let step = Step::eliminating(self.species.technique, self.places.candidates(victims))
            .resting_on(premises);
        found.offer(step, || self.inference(covers, fins, victims))
    }

    fn inference(&self, covers: &[HouseId], fins: PlaceSet, victims: PlaceSet) -> String {
        if fins.is_empty() {
            return match self.cases_of_rectangle(covers) {
                Some(cases) => cases,
                None => format!("The {}.", self.count_of_copies(covers, "their other cells")),
            };
        }
        let rules = self.board.rules();
        let value = self.places.value;
        let all_fins = all_of(rules, self.places.cells(fins));
        let are = is_or_are(fins.len());
        let any_fin = one_of(rules, self.places.cells(fins));
        let victim_names = one_of(rules, self.places.cells(victims));
        let count = self.count_of_copies(covers, &victim_names);
        let fins = self.places.candidates(fins);
        let clash = why_ruled_out(rules, &fins, &self.places.candidates(victims));
        format!(
            "Suppose {all_fins} (the fin) {are} not {value}. Then the {count}. \
            Now suppose {any_fin} is {value}. {clash}"
        )
    }

    /// Says that the bases use up the value of the covers, so that `losers` get none. The text lacks
    /// its opening "the" and its full stop.
    fn count_of_copies(&self, covers: &[HouseId], losers: &str) -> String {
        let rules = self.board.rules();
        let value = self.places.value;
        let count = count_in_words(self.species.size);
        let bases = short_house_names(rules, &self.bases);
        let covers = short_house_names(rules, covers);
        format!(
            "{count} {value}s of {bases} can go only in {covers}. \
            Those have room for just {count} {value}s, which leaves none for {losers}"
        )
    }

    /// The two ways to fill an X-wing that has just its four corners. `None` for any other fish.
    fn cases_of_rectangle(&self, covers: &[HouseId]) -> Option<String> {
        let rules = self.board.rules();
        let value = self.places.value;
        let (first_base, second_base) = exactly_two(self.bases.iter().copied())?;
        let corners_of = |base: HouseId| {
            let (a, b) = exactly_two(self.places.cells(self.places.in_house(base)))?;
            let is_only_in = |cell, cover: usize| {
                rules.is_in(cell, covers[cover]) && !rules.is_in(cell, covers[1 - cover])
            };
            let (left, right) = if is_only_in(a, 0) { (a, b) } else { (b, a) };
            if is_only_in(left, 0) && is_only_in(right, 1) {
                Some([rules.name_of(left), rules.name_of(right)])
            } else {
                None
            }
        };
        let [a, b] = corners_of(first_base)?;
        let [c, d] = corners_of(second_base)?;
        let first = Premise::places(self.board, first_base, value).sentence(rules);
        let second = Premise::places(self.board, second_base, value).sentence(rules);
        let covers = short_house_names(rules, covers);
        Some(format!(
            "{first} {second} If {a} is {value}, then {c} is not, so {d} is. \
            If {b} is {value}, then {d} is not, so {c} is. \
            Either way, {covers} both have their {value} among these four cells."
        ))
    }
}
