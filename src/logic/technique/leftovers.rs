//! Some lines and as many regions hold the same values, so what sticks out of the one equals what sticks out of the
//! other.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::words::all_of;
use crate::puzzle::{Cell, HouseId, HouseKind, ValueSet};
use crate::text::or_list;

const MOST_LEFT_OVER: usize = 5;

pub(super) fn find(board: &Candidates, finds: &mut Finds) -> GoOn {
    let rules = board.rules();
    let of_kind = |kind: HouseKind| {
        board
            .houses()
            .filter(|(_, house)| house.kind == kind)
            .map(|(id, _)| id)
            .collect::<Vec<HouseId>>()
    };
    let regions = of_kind(HouseKind::Box);
    for (kind, noun) in [(HouseKind::Row, "rows"), (HouseKind::Column, "columns")] {
        let lines = of_kind(kind);
        for (first, last) in
            (0..lines.len()).flat_map(|last| (0..last).map(move |first| (first, last)))
        {
            let is_in_lines = |cell: &&Cell| {
                let (row, column) = rules.drawn_at(**cell);
                (first..=last).contains(&if kind == HouseKind::Row { row } else { column })
            };
            let cells = |house: &HouseId| &rules.houses()[*house].cells;
            let inside: Vec<HouseId> = regions
                .iter()
                .copied()
                .filter(|region| {
                    2 * cells(region).iter().filter(is_in_lines).count() > rules.size()
                })
                .collect();
            let outies: Vec<Cell> = inside
                .iter()
                .flat_map(cells)
                .filter(|cell| !is_in_lines(cell))
                .copied()
                .collect();
            if inside.len() != last + 1 - first || outies.len() > MOST_LEFT_OVER {
                continue;
            }
            let in_lines = lines[first..=last].iter().flat_map(cells).copied();
            let innies: Vec<Cell> = in_lines
                .filter(|&cell| !inside.iter().any(|&region| rules.is_in(cell, region)))
                .collect();
            if innies.len() != outies.len() {
                continue;
            }
            for (side, other) in [(&innies, &outies), (&outies, &innies)] {
                let possible = side
                    .iter()
                    .fold(ValueSet::EMPTY, |all, &cell| all | board.options(cell));
                let victims: Vec<_> = other
                    .iter()
                    .flat_map(|&cell| board.in_cell(cell))
                    .filter(|at| !possible.contains(at.value))
                    .collect();
                let lacking: ValueSet = victims.iter().map(|victim| victim.value).collect();
                let step = Step::eliminating(Technique::Leftovers, victims)
                    .resting_on(lacking.iter().map(|value| Premise::Lack {
                        cells: side.clone(),
                        value,
                    }))
                    .showing(side.iter().flat_map(|&cell| {
                        board
                            .options(cell)
                            .iter()
                            .map(move |value| cell.with(value))
                    }));
                finds.offer(step.in_houses(lines[first..=last].iter().copied()), || {
                    let [innies, outies, side] =
                        [&innies, &outies, side].map(|cells| all_of(rules, cells.iter().copied()));
                    let start = format!("{} regions cover {noun} {} to {}", inside.len(), first + 1, last + 1);
                    let same = format!(
                        "{start}, but miss {innies} and stick out at {outies}. Those leftovers hold the same values"
                    );
                    format!("{same}, and {side} cannot be {}.", or_list(lacking.iter()))
                })?;
            }
        }
    }
    Some(())
}
