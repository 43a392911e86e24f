//! Unique rectangle: four empty cells in a rectangle that held only the same two values, the
//! *pair*, could swap them and give a second solution.
//!
//! So in a puzzle with one solution, some corner holds an *extra* value from outside the pair. The
//! corners that have extra candidates are the *roof*. The numbered types are the usual ways to draw
//! a conclusion from that.

use std::ops::ControlFlow;

use super::exactly::exactly_two;
use crate::logic::clash_words::{short_house_names, why_ruled_out};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, house_name, one_of};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{
    Bits, Candidate, Cell, Constraint, HouseId, Link, Rulebook, Sum, Value, ValueSet,
};
use crate::text::{and_list, or_list};

/// Type 3 takes up to so many partner cells, from among so many empty cells of a house.
const MOST_PARTNERS: u32 = 4;
const MOST_CELLS_TRIED_AS_PARTNERS: usize = 8;

/// Whether any cell is free to swap its value. None is under a rule that reaches out of every cell,
/// such as the knight's move. A rule of that kind lists no cells of its own.
pub(super) fn can_occur(rules: &Rulebook) -> bool {
    let is_local_difference =
        |link: &Link| link.table.is_difference() && !rules.features()[link.source].cells.is_empty();
    rules
        .cells()
        .any(|cell| rules.links(cell).iter().all(is_local_difference))
}

pub(super) fn find(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    if !board.is_proved_unique() {
        return ControlFlow::Continue(());
    }
    for first in board.cells_with_candidate_count(2) {
        find_from_corner(board, found, first)?;
    }
    ControlFlow::Continue(())
}

/// Tries each rectangle that has the bivalue cell `first` as a corner.
fn find_from_corner(board: &Candidates, found: &mut Collector, first: Cell) -> ControlFlow<()> {
    let rules = board.rules();
    let pair = board.values(first);
    let has_pair = |cell: Cell| (pair - board.values(cell)).is_empty();
    let peers = rules.peers(first).iter().copied();
    let peers_with_pair = peers.filter(|&peer| has_pair(peer));
    let (first_row, first_column) = rules.drawn_at(first);

    for in_row in peers_with_pair.clone() {
        let (row, other_column) = rules.drawn_at(in_row);
        if row != first_row {
            continue;
        }
        for in_column in peers_with_pair.clone() {
            let (other_row, column) = rules.drawn_at(in_column);
            if column != first_column {
                continue;
            }
            let Some(opposite) = rules.cell_drawn_at(other_row, other_column) else {
                continue;
            };
            let corners = [first, in_row, opposite, in_column];
            if has_pair(opposite) && can_swap(board, corners) {
                Rectangle::new(board, corners).offer_all_types(found)?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Whether swapping two values that alternate round the `corners` keeps every rule.
fn can_swap(board: &Candidates, corners: [Cell; 4]) -> bool {
    let mut rotated = corners;
    for _ in 0..corners.len() {
        if !first_corner_can_swap(board, rotated) {
            return false;
        }
        rotated.rotate_left(1);
    }
    let mut constraints = corners
        .iter()
        .flat_map(|&corner| board.rules().constraints_on(corner));
    constraints.all(|constraint| match constraint {
        // These are the corners' links, which are checked above.
        Constraint::Relation(_) | Constraint::AllDifferent { .. } => true,
        // Both values are candidates of every corner, so its masks allow them.
        Constraint::Mask { .. } => true,
        Constraint::Sum { sum, .. } => swap_keeps_sum(sum, corners),
        Constraint::Machine { .. } => false,
    })
}

/// Whether the swap keeps the houses and the relations of the first of the `corners`.
fn first_corner_can_swap(board: &Candidates, corners: [Cell; 4]) -> bool {
    let rules = board.rules();
    let [cell, next, opposite, previous] = corners;
    if rules.shared_house(cell, next).is_none() {
        return false;
    }
    // A house keeps its values if it holds exactly one side of the rectangle.
    for house in board.houses_of(cell) {
        let holds_one_neighbour = rules.is_in(next, house) != rules.is_in(previous, house);
        if !holds_one_neighbour || rules.is_in(opposite, house) {
            return false;
        }
    }
    // A cell that must differ from this corner may be a neighbouring corner. Or it may differ from
    // one of those too, in which case it holds neither value of the pair.
    for link in rules.links(cell) {
        let is_or_sees =
            |corner: Cell| link.other == corner || rules.always_differ(corner, link.other);
        let is_safe = link.table.is_difference()
            && link.other != opposite
            && (is_or_sees(next) || is_or_sees(previous));
        if !is_safe {
            return false;
        }
    }
    true
}

/// Opposite corners hold the same value, so the two diagonals must weigh the same in the sum.
fn swap_keeps_sum(sum: &Sum, corners: [Cell; 4]) -> bool {
    let weight_of = |corner: Cell| {
        let term = sum.terms.iter().find(|term| term.cell == corner);
        term.map_or(0, |term| term.weight)
    };
    let [first, next, opposite, previous] = corners.map(weight_of);
    first + opposite == next + previous
}

struct Rectangle<'a> {
    board: &'a Candidates<'a>,
    pair: ValueSet,
    /// In order round the rectangle. The first has only the pair.
    corners: [Cell; 4],
    /// The corners with extra candidates, in the same order.
    roof: Vec<Cell>,
}

impl<'a> Rectangle<'a> {
    fn new(board: &'a Candidates, corners: [Cell; 4]) -> Self {
        let pair = board.values(corners[0]);
        let roof: Vec<Cell> = corners
            .into_iter()
            .filter(|&corner| board.values(corner) != pair)
            .collect();
        Self {
            board,
            pair,
            corners,
            roof,
        }
    }

    fn offer_all_types(&self, found: &mut Collector) -> ControlFlow<()> {
        match self.roof[..] {
            [] => return ControlFlow::Continue(()),
            [only_roof] => return self.type_1(found, only_roof),
            _ => {}
        }
        self.types_2_and_5(found)?;
        for house in self.roof_houses() {
            self.type_3(found, house)?;
        }
        if let Some((low, high)) = exactly_two(self.pair.iter()) {
            for (locked, other) in [(low, high), (high, low)] {
                self.type_4(found, locked, other)?;
                self.hidden_rectangle(found, locked, other)?;
                self.type_6(found, locked)?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Only one corner has extras, so it holds one of them and loses the pair.
    fn type_1(&self, found: &mut Collector, roof: Cell) -> ControlFlow<()> {
        let victims: Vec<Candidate> = self.pair.iter().map(|value| roof.with(value)).collect();
        self.offer(found, victims, [], || {
            format!("Only {} has another candidate.", self.roof_names())
        })
    }

    /// The roof has just one extra value, so whatever sees the whole roof loses it. That is type 2
    /// if the roof is one side of the rectangle, and otherwise type 5.
    fn types_2_and_5(&self, found: &mut Collector) -> ControlFlow<()> {
        let Some(extra) = self.extra_values().single() else {
            return ControlFlow::Continue(());
        };
        let places = self.roof_with(extra);
        let victims = self.board.common_rivals(&places);
        self.offer(found, victims.clone(), self.roof_premises(), || {
            let roof = self.roof_names();
            let clash = why_ruled_out(self.board.rules(), &places, &victims);
            format!("Their only other candidate is {extra}, so {roof} is {extra}. {clash}")
        })
    }

    /// The two cells of the roof lie in `house`. One of them holds an extra value, so they act as
    /// one cell with those extras, which can form a naked subset with some partner cells.
    fn type_3(&self, found: &mut Collector, house: HouseId) -> ControlFlow<()> {
        let board = self.board;
        let rules = board.rules();
        let extras = self.extra_values();
        let others: Vec<Cell> = rules.houses()[house]
            .cells
            .iter()
            .copied()
            .filter(|&cell| !self.roof.contains(&cell) && !board.values(cell).is_empty())
            .collect();

        // Bit `i` of `choice` says whether `others[i]` is a partner.
        let choice_count: u64 = 1 << others.len().min(MOST_CELLS_TRIED_AS_PARTNERS);
        for choice in 1..choice_count {
            if choice.count_ones() > MOST_PARTNERS {
                continue;
            }
            let partners = Bits(choice).map(|index| others[index]);
            let values = extras | board.values_in(partners.clone());
            let subset_size = choice.count_ones() as usize + 1;
            if values.len() != subset_size {
                continue;
            }

            let is_partner = |cell: Cell| partners.clone().any(|partner| partner == cell);
            let victims: Vec<Candidate> = board
                .in_cells(others.iter().copied())
                .filter(|candidate| values.contains(candidate.value) && !is_partner(candidate.cell))
                .collect();
            let partner_premises = partners.clone().map(|cell| Premise::cell(board, cell));
            let premises = self.roof_premises().chain(partner_premises);
            self.offer(found, victims, premises, || {
                let roof = self.roof_names();
                let extras = or_list(extras.iter());
                let partners = all_of(rules, partners);
                let values = and_list(values.iter());
                let house = house_name(rules, house);
                format!(
                    "That means {extras} in {roof}. \
                    Together with {partners}, that cell uses up {values} in {house}."
                )
            })?;
        }
        ControlFlow::Continue(())
    }

    /// The two cells of the roof are a house's only places for `locked`. One of them holds it, so
    /// neither can hold the `other` value of the pair.
    fn type_4(&self, found: &mut Collector, locked: Value, other: Value) -> ControlFlow<()> {
        if let [a, b] = self.roof[..]
            && let Some(house) = self.house_locking(locked, a, b)
        {
            self.offer_with_locks(found, locked, &[house], self.roof_with(other), "the other")?;
        }
        ControlFlow::Continue(())
    }

    /// Both sides that meet opposite the first corner have `locked` only in their corners. The
    /// `other` value in that opposite corner would force the pair all round.
    fn hidden_rectangle(
        &self,
        found: &mut Collector,
        locked: Value,
        other: Value,
    ) -> ControlFlow<()> {
        let [_, next, opposite, previous] = self.corners;
        if let Some(one_side) = self.house_locking(locked, opposite, next)
            && let Some(other_side) = self.house_locking(locked, opposite, previous)
        {
            let victims = vec![opposite.with(other)];
            let sides = [one_side, other_side];
            self.offer_with_locks(found, locked, &sides, victims, "both corners next to it")?;
        }
        ControlFlow::Continue(())
    }

    /// The roof is a diagonal, and two parallel sides have `locked` only in their corners. That
    /// value in the roof would force the pair all round.
    fn type_6(&self, found: &mut Collector, locked: Value) -> ControlFlow<()> {
        let [first, next, opposite, previous] = self.corners;
        if self.roof != [next, previous] {
            return ControlFlow::Continue(());
        }
        for (beside_first, beside_opposite) in [(next, previous), (previous, next)] {
            if let Some(one_side) = self.house_locking(locked, first, beside_first)
                && let Some(other_side) = self.house_locking(locked, opposite, beside_opposite)
            {
                let victims = self.roof_with(locked);
                self.offer_with_locks(found, locked, &[one_side, other_side], victims, "both")?;
            }
        }
        ControlFlow::Continue(())
    }

    /// Offers a step that rests on `locked` having only corners as its places in `houses`. The
    /// `victims` all have one value. `forced` names the corners that a victim would make `locked`.
    fn offer_with_locks(
        &self,
        found: &mut Collector,
        locked: Value,
        houses: &[HouseId],
        victims: Vec<Candidate>,
        forced: &str,
    ) -> ControlFlow<()> {
        let rules = self.board.rules();
        let premises = houses
            .iter()
            .map(|&house| Premise::places(self.board, house, locked));
        self.offer(found, victims.clone(), premises, || {
            let houses = short_house_names(rules, houses);
            let value = victims[0].value;
            let pair = or_list(self.pair.iter());
            let cells = one_of(rules, victims.iter().map(|victim| victim.cell));
            format!(
                "In {houses}, {locked} can go only in those cells. \
                If {cells} were {value}, {forced} would be {locked}, and all four {pair}."
            )
        })
    }

    /// Offers a step with what all types share. `premises` and `argument` are those of the type.
    fn offer(
        &self,
        found: &mut Collector,
        victims: Vec<Candidate>,
        premises: impl IntoIterator<Item = Premise>,
        argument: impl FnOnce() -> String,
    ) -> ControlFlow<()> {
        let board = self.board;
        let corners = self.corners.into_iter();
        let floor = corners.clone().filter(|corner| !self.roof.contains(corner));
        let pair_in_corners = board
            .in_cells(corners)
            .filter(|candidate| self.pair.contains(candidate.value));
        let step = Step::eliminating(Technique::UniqueRectangle, victims)
            .resting_on(floor.map(|corner| Premise::cell(board, corner)))
            .resting_on(premises)
            .showing(pair_in_corners);
        found.offer(step, || {
            let mut sorted_corners = self.corners;
            sorted_corners.sort_unstable();
            let corners = all_of(board.rules(), sorted_corners);
            let pair = or_list(self.pair.iter());
            let argument = argument();
            format!(
                "{corners} cannot all be {pair}: \
                the two values could then swap, and the puzzle has only one solution. {argument}"
            )
        })
    }

    /// A house in which the corners `a` and `b` are the only places for `value`.
    fn house_locking(&self, value: Value, a: Cell, b: Cell) -> Option<HouseId> {
        let board = self.board;
        board
            .houses_of(a)
            .find(|&house| board.rules().is_in(b, house) && board.place_count(house, value) == 2)
    }

    /// If the roof has two cells, the houses that hold both.
    fn roof_houses(&self) -> Vec<HouseId> {
        let [a, b] = self.roof[..] else {
            return Vec::new();
        };
        self.board
            .houses_of(a)
            .filter(|&house| self.board.rules().is_in(b, house))
            .collect()
    }

    fn extra_values(&self) -> ValueSet {
        self.board.values_in(self.roof.iter().copied()) - self.pair
    }

    fn roof_with(&self, value: Value) -> Vec<Candidate> {
        self.roof.iter().map(|cell| cell.with(value)).collect()
    }

    fn roof_premises(&self) -> impl Iterator<Item = Premise> {
        let roof = self.roof.iter();
        roof.map(|&cell| Premise::cell(self.board, cell))
    }

    /// `r1c2 or r1c3`.
    fn roof_names(&self) -> String {
        one_of(self.board.rules(), self.roof.iter().copied())
    }
}
