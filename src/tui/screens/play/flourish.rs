//! A short wave of light over what the last move has completed. It is only drawn, so no key waits
//! for it.
//!
//! The wave starts at the filled cell and travels outwards. Each cell lights up as the wave reaches
//! it, and then fades.

use std::time::{Duration, Instant};

use crate::game::Game;
use crate::puzzle::{Cell, Grid};
use crate::tui::board::Glow;

/// How long the wave takes from one cell to the next.
const MILLISECONDS_PER_CELL: u128 = 35;
/// How long a cell takes to fade.
const FADE_MILLISECONDS: u128 = 260;
/// How brightly a cell shines when the wave reaches it, in percent.
const PEAK_BRIGHTNESS: u128 = 50;

struct LitCell {
    cell: Cell,
    /// When the wave reaches the cell, in milliseconds from the start.
    lit_at: u128,
}

impl LitCell {
    fn faded_at(&self) -> u128 {
        self.lit_at + FADE_MILLISECONDS
    }
}

pub(super) struct Flourish {
    cells: Vec<LitCell>,
    started: Instant,
}

impl Flourish {
    /// How often the screen is drawn during a flourish.
    pub(super) const FRAME: Duration = Duration::from_millis(33);

    /// The flourish for a cell that has just been filled, or `None` if that completed nothing.
    pub(super) fn new(game: &Game, filled_cell: Cell, now: Instant) -> Option<Self> {
        let (filled_row, filled_column) = game.rules().drawn_at(filled_cell);
        let mut cells: Vec<LitCell> = Vec::new();
        for cell in completed_cells(game, filled_cell) {
            let (row, column) = game.rules().drawn_at(cell);
            let distance = row.abs_diff(filled_row) + column.abs_diff(filled_column);
            let lit_at = distance as u128 * MILLISECONDS_PER_CELL;
            cells.push(LitCell { cell, lit_at });
        }
        if cells.is_empty() {
            return None;
        }
        Some(Self {
            cells,
            started: now,
        })
    }

    fn milliseconds_until(&self, now: Instant) -> u128 {
        now.saturating_duration_since(self.started).as_millis()
    }

    pub(super) fn is_over(&self, now: Instant) -> bool {
        let elapsed = self.milliseconds_until(now);
        self.cells.iter().all(|lit| lit.faded_at() <= elapsed)
    }

    /// The cells that the wave has reached.
    pub(super) fn glow(&self, now: Instant) -> Vec<Glow> {
        if self.is_over(now) {
            return Vec::new();
        }
        let elapsed = self.milliseconds_until(now);
        let mut glow: Vec<Glow> = Vec::new();
        for lit in &self.cells {
            if lit.lit_at <= elapsed {
                let time_left = lit.faded_at().saturating_sub(elapsed);
                let brightness = PEAK_BRIGHTNESS * time_left / FADE_MILLISECONDS;
                glow.push(Glow {
                    cell: lit.cell,
                    percent: brightness as u16,
                });
            }
        }
        glow
    }
}

/// The whole board if it is solved, or else the complete houses of the filled cell.
fn completed_cells(game: &Game, filled_cell: Cell) -> Vec<Cell> {
    if game.is_solved() {
        return game.rules().cells().collect();
    }
    let mut cells: Vec<Cell> = Vec::new();
    for house in game.rulebook().houses_of(filled_cell) {
        if house
            .cells
            .iter()
            .all(|&cell| is_filled_without_clash(game.grid(), cell))
        {
            cells.extend(&house.cells);
        }
    }
    cells
}

fn is_filled_without_clash(grid: &Grid, cell: Cell) -> bool {
    match grid.clue_at(cell) {
        Some(entry) => grid.clash_with(entry).is_none(),
        None => false,
    }
}
