//! The solver for a puzzle with rules of its own: every constraint becomes a handler that narrows some cells.

mod handlers;
mod state;

use rand::RngExt;

use self::handlers::Handler;
use self::state::{State, Values, Wiring};
use super::{Query, Visit};
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Bits, Rulebook};

const WORK_PER_HANDLER: Work = 60;
/// What a dead end adds to the trouble of its cells at first. It is small, so the rules' own shape leads for a while.
const FIRST_BUMP: f32 = 0.01;
/// Later dead ends count for more.
const BUMP_GROWTH: f32 = 1.002;
/// The share of the blame for the cell that was guessed last.
const GUESS_BLAME: f32 = 0.1;

pub(crate) struct Own {
    handlers: Vec<Handler>,
    wiring: Wiring,
    domains: Vec<Values>,
    /// What each cell's trouble starts from: guesses go first where the most constraints meet.
    promise: Vec<f32>,
    trouble: Vec<f32>,
    /// The other side of each guess: all cells' values, and the cell that has just changed.
    untried: Vec<Values>,
    changed: Vec<usize>,
}

impl Own {
    pub(super) fn new(rules: &Rulebook) -> Self {
        let handlers = Handler::all(rules);
        let mut promise: Vec<f32> = vec![0.0; rules.cell_count()];
        handlers.iter().for_each(|handler| {
            handler
                .cells
                .iter()
                .for_each(|&cell| promise[cell] += handler.tightness())
        });
        Self {
            wiring: Wiring::new(rules, handlers.iter().map(|handler| &handler.cells[..])),
            handlers,
            domains: rules
                .cells()
                .map(|cell| rules.domain(cell).bits() as Values)
                .collect(),
            trouble: promise.clone(),
            promise,
            untried: Vec::new(),
            changed: Vec::new(),
        }
    }

    pub(super) fn each_solution(
        &mut self,
        mut query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        let cells = self.domains.len();
        let mut state = State::new(&self.wiring, self.handlers.len());
        let mut numbers: Vec<u8> = query.puzzle.cell_numbers().to_vec();
        self.trouble.copy_from_slice(&self.promise);
        self.untried.clear();
        self.changed.clear();
        let denied = |cell: usize| {
            query
                .denied
                .filter(|at| at.cell.index() == cell)
                .map_or(0, |at| 1 << at.value.index())
        };
        let given = |cell: usize| {
            if numbers[cell] == 0 {
                Values::MAX
            } else {
                1 << (numbers[cell] - 1)
            }
        };
        let mut is_alive = (0..cells)
            .all(|cell| state.narrow(cell, self.domains[cell] & given(cell) & !denied(cell)));
        let (mut guesses, mut bump, mut guessed): (u64, f32, usize) = (0, FIRST_BUMP, 0);
        loop {
            let (mut work, mut start): (Work, usize) = (4, 0);
            while is_alive {
                is_alive = state.spread_singles();
                let Some(index) = state.next_handler(start).filter(|_| is_alive) else {
                    break;
                };
                work += 1;
                is_alive = self.handlers[index].run(&mut state);
                // Going round lets a cheap handler hear of many changes at once.
                start = index + 1;
                if self.handlers[index].is_thorough() {
                    state.dismiss(index);
                }
                if !is_alive {
                    let blamed = &self.handlers[index].cells;
                    blamed
                        .iter()
                        .for_each(|&cell| self.trouble[cell] += bump / blamed.len() as f32);
                }
            }
            meter.spend(work * WORK_PER_HANDLER)?;
            if !is_alive {
                self.trouble[guessed] += bump * GUESS_BLAME;
                bump *= BUMP_GROWTH;
                if bump > 1e9 {
                    self.trouble.iter_mut().for_each(|trouble| *trouble /= bump);
                    bump = 1.0;
                }
            } else if let Some(cell) = most_troubled(&state.values, &self.trouble) {
                let values = state.values[cell];
                let skipped = query
                    .random
                    .as_mut()
                    .map_or(0, |random| random.random_range(0..values.count_ones()));
                let chosen: Values = 1 << Bits(values.into()).nth(skipped as usize).unwrap_or(0);
                (guesses, guessed) = (guesses + 1, cell);
                self.changed.push(cell);
                self.untried.extend_from_slice(&state.values);
                self.untried[(self.changed.len() - 1) * cells + cell] &= !chosen;
                is_alive = state.narrow(cell, chosen);
                continue;
            } else {
                numbers
                    .iter_mut()
                    .zip(&state.values)
                    .for_each(|(number, values)| *number = values.trailing_zeros() as u8 + 1);
                if visit(&numbers).is_break() {
                    return Ok(guesses);
                }
            }
            let Some(cell) = self.changed.pop() else {
                return Ok(guesses);
            };
            state.restore(&self.untried[self.changed.len() * cells..], cell);
            self.untried.truncate(self.changed.len() * cells);
            (is_alive, guessed) = (true, cell);
        }
    }
}

/// The open cell with the most trouble for its number of values.
fn most_troubled(values: &[Values], trouble: &[f32]) -> Option<usize> {
    let (mut best, mut most): (Option<usize>, f32) = (None, -1.0);
    for (cell, (&values, &trouble)) in values.iter().zip(trouble).enumerate() {
        if values & (values - 1) != 0 {
            let merit = trouble / values.count_ones() as f32;
            if merit > most {
                (best, most) = (Some(cell), merit);
            }
        }
    }
    best
}
