//! A brief shine that spreads from the last move over what it has completed. It is only drawn, so no key waits for it.

use std::time::{Duration, Instant};

use crate::game::Game;
use crate::puzzle::Cell;

pub(super) struct Flourish {
    /// Each with its distance from the move.
    cells: Vec<(Cell, u32)>,
    started: Instant,
}

impl Flourish {
    pub(super) const FRAME: Duration = Duration::from_millis(33);
    const A_STEP: u32 = 35;
    const SHINE: u32 = 260;

    pub(super) fn after(game: &Game, moved: Cell, now: Instant) -> Option<Self> {
        let (rules, grid) = (game.rulebook(), game.grid());
        let is_complete = |cells: &&[Cell]| {
            cells.iter().all(|&cell| {
                grid.clue_at(cell)
                    .is_some_and(|at| grid.clash_with(at).is_none())
            })
        };
        let houses = rules
            .houses_of(moved)
            .map(|house| &house.cells[..])
            .filter(is_complete);
        let cells: Vec<Cell> = if game.is_solved() {
            rules.cells().collect()
        } else {
            houses.flatten().copied().collect()
        };
        let (row, column) = rules.drawn_at(moved);
        let distance = |cell: Cell| {
            (rules.drawn_at(cell).0.abs_diff(row) + rules.drawn_at(cell).1.abs_diff(column)) as u32
        };
        (!cells.is_empty()).then(|| Self {
            cells: cells
                .into_iter()
                .map(|cell| (cell, distance(cell)))
                .collect(),
            started: now,
        })
    }

    /// How brightly each cell shines, or `None` once it is over.
    pub(super) fn glow(&self, now: Instant) -> Option<Vec<(Cell, u16)>> {
        let time = u32::try_from(now.saturating_duration_since(self.started).as_millis()).ok()?;
        let left = |distance: u32| (distance * Self::A_STEP + Self::SHINE).saturating_sub(time);
        let shining = self
            .cells
            .iter()
            .filter(|&&(_, distance)| left(distance) <= Self::SHINE);
        let glow =
            shining.map(|&(cell, distance)| (cell, (left(distance) * 50 / Self::SHINE) as u16));
        self.cells
            .iter()
            .any(|&(_, distance)| left(distance) > 0)
            .then(|| glow.collect())
    }
}
