//! The law of leftovers, in a jigsaw: some lines side by side, and as many regions that nearly
//! cover them, hold the same values.
//!
//! So the *innies*, the cells of the lines that the regions miss, hold the same values as the
//! *outies*, the cells of the regions that stick out. A value that one side cannot hold is out on
//! the other.

use std::ops::{ControlFlow, RangeInclusive};

use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::all_of;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, HouseKind, Rulebook, ValueSet};
use crate::text::or_list;

const MOST_OUTIES: usize = 5;

pub(super) fn find(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let regions = houses_of_kind(board, HouseKind::Box);
    for kind in [HouseKind::Row, HouseKind::Column] {
        let lines = houses_of_kind(board, kind);
        for last in 0..lines.len() {
            for first in 0..last {
                let band = Band {
                    kind,
                    indices: first..=last,
                    lines: &lines[first..=last],
                };
                if let Some(leftovers) = Leftovers::of(board.rules(), band, &regions) {
                    leftovers.offer(board, found, &leftovers.innies, &leftovers.outies)?;
                    leftovers.offer(board, found, &leftovers.outies, &leftovers.innies)?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

fn houses_of_kind(board: &Candidates, kind: HouseKind) -> Vec<HouseId> {
    board
        .houses()
        .filter(|(_, house)| house.kind == kind)
        .map(|(id, _)| id)
        .collect()
}

fn cells_of(rules: &Rulebook, houses: &[HouseId]) -> impl Iterator<Item = Cell> {
    houses
        .iter()
        .flat_map(|&house| &rules.houses()[house].cells)
        .copied()
}

/// Two or more rows, or columns, side by side.
struct Band<'a> {
    kind: HouseKind,
    /// Which rows or columns they are, counted from 0.
    indices: RangeInclusive<usize>,
    lines: &'a [HouseId],
}

impl Band<'_> {
    fn contains(&self, rules: &Rulebook, cell: Cell) -> bool {
        let (row, column) = rules.drawn_at(cell);
        match self.kind {
            HouseKind::Row => self.indices.contains(&row),
            _ => self.indices.contains(&column),
        }
    }

    fn contains_most_of(&self, rules: &Rulebook, region: HouseId) -> bool {
        let cells = &rules.houses()[region].cells;
        let inside = cells.iter().filter(|&&cell| self.contains(rules, cell));
        2 * inside.count() > rules.size()
    }

    /// `rows 1 to 3`.
    fn name(&self) -> String {
        let noun = match self.kind {
            HouseKind::Row => "rows",
            _ => "columns",
        };
        let first = self.indices.start() + 1;
        let last = self.indices.end() + 1;
        format!("{noun} {first} to {last}")
    }
}

struct Leftovers<'a> {
    band: Band<'a>,
    regions: Vec<HouseId>,
    innies: Vec<Cell>,
    outies: Vec<Cell>,
}

impl<'a> Leftovers<'a> {
    /// The leftovers of `band` and the regions that lie mostly inside it. There must be as many of
    /// those regions as lines, and only a few cells left over.
    fn of(rules: &Rulebook, band: Band<'a>, all_regions: &[HouseId]) -> Option<Self> {
        let regions: Vec<HouseId> = all_regions
            .iter()
            .copied()
            .filter(|&region| band.contains_most_of(rules, region))
            .collect();
        if regions.len() != band.lines.len() {
            return None;
        }
        let outies: Vec<Cell> = cells_of(rules, &regions)
            .filter(|&cell| !band.contains(rules, cell))
            .collect();
        if outies.len() > MOST_OUTIES {
            return None;
        }
        let innies: Vec<Cell> = cells_of(rules, band.lines)
            .filter(|&cell| !regions.iter().any(|&region| rules.is_in(cell, region)))
            .collect();
        if innies.len() != outies.len() {
            return None;
        }
        Some(Self {
            band,
            regions,
            innies,
            outies,
        })
    }

    /// Offers the step that takes from `other_side` the values that `side` cannot hold.
    fn offer(
        &self,
        board: &Candidates,
        found: &mut Collector,
        side: &[Cell],
        other_side: &[Cell],
    ) -> ControlFlow<()> {
        let possible_on_side = || board.possible_in(side.iter().copied());
        let possible: ValueSet = possible_on_side().map(|option| option.value).collect();
        let victims: Vec<Candidate> = board
            .in_cells(other_side.iter().copied())
            .filter(|candidate| !possible.contains(candidate.value))
            .collect();
        let absent: ValueSet = victims.iter().map(|victim| victim.value).collect();

        let premises = absent.iter().map(|value| Premise::Absent {
            cells: side.to_vec(),
            value,
        });
        let step = Step::eliminating(Technique::Leftovers, victims)
            .resting_on(premises)
            .showing(possible_on_side())
            .showing(
                board
                    .possible_in(other_side.iter().copied())
                    .filter(|one| possible.contains(one.value)),
            )
            .showing_houses(self.regions.iter().copied());
        found.offer(step, || self.inference(board.rules(), side, absent))
    }

    fn inference(&self, rules: &Rulebook, side: &[Cell], absent: ValueSet) -> String {
        let count = self.band.lines.len();
        let band = self.band.name();
        let innies = all_of(rules, self.innies.iter().copied());
        let outies = all_of(rules, self.outies.iter().copied());
        let side = all_of(rules, side.iter().copied());
        let absent = or_list(absent.iter());
        format!(
            "The {count} regions that lie mostly in {band} hold each value {count} times, \
            and so do {band}. The regions miss {innies}, and stick out at {outies}, \
            so these two groups hold the same values. {side} cannot be {absent}."
        )
    }
}
