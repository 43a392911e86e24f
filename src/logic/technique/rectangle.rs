//! Four empty cells that could swap two values would give a second solution, so in a unique puzzle they cannot.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, one_of};
use crate::puzzle::{Bits, Candidate, Cell, HouseId, Rulebook, Value, ValueSet};
use crate::text::{and_list, or_list};

/// A rule that reaches out of every cell leaves no four free to swap.
pub(super) fn can_occur(rules: &Rulebook) -> bool {
    rules.cells().any(|cell| {
        rules.links(cell).iter().all(|link| {
            link.relation.is_difference && !rules.features()[link.relation.source].cells.is_empty()
        })
    })
}

pub(super) fn find(board: &Candidates, finds: &mut Finds) -> GoOn {
    let rules = board.rules();
    for first in board.cells_with(2).filter(|_| board.is_proved_unique()) {
        let (pair, (row, column)) = (board.values(first), rules.drawn_at(first));
        let fits = |cell: &Cell| (pair - board.values(*cell)).is_empty();
        let peers = || rules.peers(first).iter().copied().filter(fits);
        for beside in peers().filter(|&cell| rules.drawn_at(cell).0 == row) {
            for below in peers().filter(|&cell| rules.drawn_at(cell).1 == column) {
                let opposite = rules
                    .cell_drawn_at(rules.drawn_at(below).0, rules.drawn_at(beside).1)
                    .filter(fits);
                if let Some(corners) = opposite
                    .map(|opposite| [first, beside, opposite, below])
                    .filter(|&all| can_swap(rules, all))
                {
                    Rectangle {
                        board,
                        pair,
                        corners,
                    }
                    .offer_all(finds)?;
                }
            }
        }
    }
    Some(())
}

/// Whether swapping two values that alternate round the corners keeps every rule.
fn can_swap(rules: &Rulebook, corners: [Cell; 4]) -> bool {
    let keeps_pairs = (0..4).all(|index| {
        let [cell, next, opposite, previous] = [0, 1, 2, 3].map(|turn| corners[(index + turn) % 4]);
        let balanced = |&(house, _): &(usize, usize)| {
            rules.is_in(next, house) != rules.is_in(previous, house)
                && !rules.is_in(opposite, house)
        };
        // A cell that differs from two neighbouring corners holds neither value.
        let is_safe = |other: Cell| {
            other != opposite
                && [next, previous]
                    .iter()
                    .any(|&side| side == other || rules.always_differ(side, other))
        };
        rules.shared_house(cell, next).is_some()
            && rules.memberships(cell).iter().all(balanced)
            && rules
                .links(cell)
                .iter()
                .all(|link| link.relation.is_difference && is_safe(link.other))
    });
    keeps_pairs
        && rules.sums().iter().all(|(_, sum)| {
            let [a, b, c, d] = corners.map(|corner| {
                sum.terms
                    .iter()
                    .find(|term| term.0 == corner)
                    .map_or(0, |term| term.1)
            });
            a + c == b + d
        })
}

struct Rectangle<'a> {
    board: &'a Candidates<'a>,
    pair: ValueSet,
    /// In order round it. The first holds only the pair.
    corners: [Cell; 4],
}

impl Rectangle<'_> {
    fn offer(
        &self,
        finds: &mut Finds,
        victims: Vec<Candidate>,
        premises: Vec<Premise>,
        remark: impl FnOnce() -> String,
    ) -> GoOn {
        let (board, rules) = (self.board, self.board.rules());
        let bare = self
            .corners
            .into_iter()
            .filter(|&cell| board.values(cell) == self.pair);
        let step = Step::eliminating(Technique::UniqueRectangle, victims)
            .resting_on(bare.map(|cell| Premise::cell(board, cell)).chain(premises))
            .showing(
                self.corners
                    .into_iter()
                    .flat_map(|cell| self.pair.iter().map(move |value| cell.with(value))),
            );
        finds.offer(step, || {
            let mut corners = self.corners;
            corners.sort_unstable();
            let (cells, values) = (all_of(rules, corners), and_list(self.pair.iter()));
            format!("If {cells} held only {values}, the two could swap, but there is just one solution. {}", remark())
        })
    }

    fn offer_all(&self, finds: &mut Finds) -> GoOn {
        let (board, rules, pair) = (self.board, self.board.rules(), self.pair);
        let roof: Vec<Cell> = self
            .corners
            .into_iter()
            .filter(|&cell| board.values(cell) != pair)
            .collect();
        let extras: Vec<Candidate> = roof
            .iter()
            .flat_map(|&cell| board.in_cell(cell))
            .filter(|at| !pair.contains(at.value))
            .collect();
        let extra_values: ValueSet = extras.iter().map(|extra| extra.value).collect();
        let of_roof = || {
            roof.iter()
                .map(|&cell| Premise::cell(board, cell))
                .collect::<Vec<Premise>>()
        };
        let roof_names = || one_of(rules, roof.iter().copied());
        if roof.is_empty() {
            return Some(());
        } else if let [only] = roof[..] {
            let victims = pair.iter().map(|value| only.with(value)).collect();
            return self.offer(finds, victims, Vec::new(), || {
                format!("Only {} has another value (type 1).", roof_names())
            });
        }
        let shared: Vec<HouseId> = match roof[..] {
            [a, b] => rules
                .memberships(a)
                .iter()
                .map(|&(house, _)| house)
                .filter(|&house| rules.is_in(b, house))
                .collect(),
            _ => Vec::new(),
        };
        if let Some(extra) = extra_values.single() {
            let kind = if shared.is_empty() { 5 } else { 2 };
            self.offer(finds, board.ruled_out_by_each(&extras), of_roof(), || {
                format!("{} has to be {extra} (type {kind}).", roof_names())
            })?;
        }
        for &house in &shared {
            self.offer_subsets(finds, house, &roof, extra_values)?;
        }
        for (locked, other) in pair.iter().zip(pair.iter().skip(1).chain(pair.iter())) {
            let tied = |a: Cell, b: Cell| {
                let mut houses = rules.memberships(a).iter().map(|&(house, _)| house);
                houses.find(|&house| rules.is_in(b, house) && board.place_count(house, locked) == 2)
            };
            let mut offer = |houses: &[HouseId],
                             victims: Vec<Candidate>,
                             end: &dyn Fn() -> String| {
                let premises = houses
                    .iter()
                    .map(|&house| Premise::places(board, house, locked))
                    .collect();
                self.offer(finds, victims, premises, || {
                    let names = and_list(houses.iter().map(|&house| &rules.houses()[house].name));
                    format!("In {names}, {locked} can go only in the corners. {}", end())
                })
            };
            let of_roof = |value: Value| {
                roof.iter()
                    .map(|cell| cell.with(value))
                    .collect::<Vec<Candidate>>()
            };
            let [first, beside, opposite, below] = self.corners;
            if let Some(house) = tied(roof[0], roof[roof.len() - 1]).filter(|_| !shared.is_empty())
            {
                offer(&[house], of_roof(other), &|| {
                    format!(
                        "{other} in {} would leave only the pair (type 4).",
                        roof_names()
                    )
                })?;
            }
            if let (Some(one), Some(two)) = (tied(opposite, beside), tied(opposite, below)) {
                let end = || {
                    format!(
                        "{other} in {} would leave only the pair (hidden).",
                        rules.name_of(opposite)
                    )
                };
                offer(&[one, two], vec![opposite.with(other)], &end)?;
            }
            for [a, b] in [[beside, below], [below, beside]]
                .into_iter()
                .filter(|_| roof == [beside, below])
            {
                if let (Some(one), Some(two)) = (tied(first, a), tied(opposite, b)) {
                    offer(&[one, two], of_roof(locked), &|| {
                        format!(
                            "{locked} in {} would leave only the pair (type 6).",
                            roof_names()
                        )
                    })?;
                }
            }
        }
        Some(())
    }

    /// Type 3: one cell of the roof holds an extra value, so the two act as one cell in a naked subset.
    fn offer_subsets(
        &self,
        finds: &mut Finds,
        house: HouseId,
        roof: &[Cell],
        extras: ValueSet,
    ) -> GoOn {
        const MOST_OTHERS: usize = 8;
        let (board, rules) = (self.board, self.board.rules());
        let all = rules.houses()[house].cells.iter().copied();
        let others: Vec<Cell> = all
            .filter(|cell| !roof.contains(cell) && !board.values(*cell).is_empty())
            .collect();
        for chosen in
            (1..1u64 << others.len().min(MOST_OTHERS)).filter(|chosen| chosen.count_ones() <= 4)
        {
            let cells = || Bits(chosen).map(|index| others[index]);
            let values = cells().fold(extras, |values, cell| values | board.values(cell));
            if values.len() == chosen.count_ones() as usize + 1 {
                let rest = others
                    .iter()
                    .filter(|&&cell| cells().all(|own| own != cell))
                    .flat_map(|&cell| board.in_cell(cell));
                let premises = roof
                    .iter()
                    .copied()
                    .chain(cells())
                    .map(|cell| Premise::cell(board, cell))
                    .collect();
                self.offer(finds, rest.filter(|at| values.contains(at.value)).collect(), premises, || {
                    let (roof, cells, name) =
                        (one_of(rules, roof.iter().copied()), all_of(rules, cells()), &rules.houses()[house].name);
                    let (extras, values) = (or_list(extras.iter()), and_list(values.iter()));
                    format!("{roof} has to be {extras}, and with {cells} uses up {values} in {name} (type 3).")
                })?;
            }
        }
        Some(())
    }
}
