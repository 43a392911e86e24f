//! The solver for a puzzle with rules of its own, such as cages or thermometers.
//!
//! Every constraint becomes a [`Handler`] that narrows the candidates of its cells. A change in a
//! cell wakes the handlers of that cell, and the waiting handlers take turns until none is left.
//! The search then guesses in the cell that [`ConflictWeights`] points to. It saves a copy of all
//! candidates at each guess, so nothing is ever undone.

mod cage;
mod handlers;
mod machine;
mod state;
mod sum;
mod values;
mod weights;

use self::handlers::Handler;
use self::machine::Scratch;
use self::state::{State, Wiring};
use self::values::Values;
use self::weights::ConflictWeights;
use super::contradiction::{Contradiction, Propagation};
use super::{Query, Visit};
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::Rulebook;

const WORK_PER_NODE: Work = 240;
const WORK_PER_HANDLER_RUN: Work = 60;
const WORK_PER_MACHINE_VISIT: Work = 20;

pub(crate) struct OwnRulesSolver {
    handlers: Vec<Handler>,
    wiring: Wiring,
    /// For each cell, the values that the rules allow before any clue is placed.
    domains: Vec<Values>,
    weights: ConflictWeights,
    untried: Untried,
}

/// A stack with an entry for each guess that led to the current state: the candidates if that guess
/// is wrong.
#[derive(Default)]
struct Untried {
    guessed_cells: Vec<usize>,
    /// The values of all cells, for one entry after the other.
    values: Vec<Values>,
}

impl OwnRulesSolver {
    pub(super) fn new(rules: &Rulebook) -> Self {
        let handlers = Handler::all_for(rules);
        let handler_cells = handlers.iter().map(Handler::cells);
        let domains = rules.cells().map(|cell| values::pack(rules.domain(cell)));
        Self {
            wiring: Wiring::new(rules, handler_cells),
            domains: domains.collect(),
            weights: ConflictWeights::new(&handlers, rules.cell_count()),
            untried: Untried::default(),
            handlers,
        }
    }

    /// Returns the number of guesses.
    pub(super) fn for_each_solution(
        &mut self,
        mut query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        self.weights.reset();
        self.untried.guessed_cells.clear();
        self.untried.values.clear();
        let mut search = Search {
            handlers: &self.handlers,
            state: State::new(&self.wiring, self.handlers.len()),
            weights: &mut self.weights,
            untried: &mut self.untried,
            scratch: Scratch::default(),
            last_guessed_cell: 0,
            handler_runs: 0,
        };
        let mut numbers: Vec<u8> = vec![0; self.domains.len()];
        let mut guess_count: u64 = 0;

        let mut last_move = search.load(&query, &self.domains);
        loop {
            let outcome = last_move.and_then(|()| search.propagate());
            meter.spend(search.take_work())?;
            if outcome.is_err() {
                search.weights.note_dead_end(search.last_guessed_cell);
            } else if let Some(cell) = search.weights.cell_to_guess(search.state.values()) {
                guess_count += 1;
                let value = query.value_to_guess(search.state.values_of(cell).into());
                last_move = search.guess(cell, value);
                continue;
            } else {
                search.state.write_numbers(&mut numbers);
                if visit(&numbers).is_break() {
                    return Ok(guess_count);
                }
            }
            if !search.backtrack() {
                return Ok(guess_count);
            }
            last_move = Ok(());
        }
    }
}

/// The search for the solutions of one query.
struct Search<'a> {
    handlers: &'a [Handler],
    state: State<'a>,
    weights: &'a mut ConflictWeights,
    untried: &'a mut Untried,
    scratch: Scratch,
    /// The cell of the guess that was last made or taken back.
    last_guessed_cell: usize,
    /// The runs since the last call of `take_work`.
    handler_runs: Work,
}

impl Search<'_> {
    /// Narrows each cell to its domain and its clue, and takes out the denied candidate.
    fn load(&mut self, query: &Query, domains: &[Values]) -> Propagation {
        let clues = query.puzzle.cell_numbers();
        for (cell, &domain) in domains.iter().enumerate() {
            let mut allowed = domain;
            if clues[cell] != 0 {
                allowed &= 1 << (clues[cell] - 1);
            }
            if let Some(denied) = query.denied
                && denied.cell.index() == cell
            {
                allowed &= !(1 << denied.value.index());
            }
            self.state.narrow(cell, allowed)?;
        }
        Ok(())
    }

    /// Runs the waiting handlers until none is left.
    ///
    /// They take turns in a circle. Going back to the cheapest after each change would run it once
    /// for each change, and this way it deals with many at once.
    #[inline]
    fn propagate(&mut self) -> Propagation {
        let mut next_turn: usize = 0;
        loop {
            self.state.propagate_singles()?;
            let Some(index) = self.state.take_waiting_handler(next_turn) else {
                return Ok(());
            };
            next_turn = index + 1;

            let handler = &self.handlers[index];
            self.handler_runs += 1;
            if handler.run(&mut self.state, &mut self.scratch).is_err() {
                self.weights.note_failed_handler(handler.cells());
                return Err(Contradiction);
            }
            if !handler.reruns_after_own_changes() {
                self.state.stop_waiting(index);
            }
        }
    }

    /// Returns the cost of one node of the search, with the handler runs since the last call.
    fn take_work(&mut self) -> Work {
        let handler_runs = std::mem::take(&mut self.handler_runs);
        let machine_visits = self.scratch.walker.take_visit_count() as Work;
        WORK_PER_NODE
            + WORK_PER_HANDLER_RUN * handler_runs
            + WORK_PER_MACHINE_VISIT * machine_visits
    }

    /// Places the value with index `value` in `cell`, and saves the state without that candidate
    /// for later.
    fn guess(&mut self, cell: usize, value: usize) -> Propagation {
        let guessed: Values = 1 << value;
        let entry_start = self.untried.values.len();
        self.untried.guessed_cells.push(cell);
        self.untried.values.extend_from_slice(self.state.values());
        self.untried.values[entry_start + cell] &= !guessed;

        self.last_guessed_cell = cell;
        self.state.narrow(cell, guessed)
    }

    /// Moves to the state in which the last guess is wrong. Returns whether there was such a guess.
    fn backtrack(&mut self) -> bool {
        let Some(cell) = self.untried.guessed_cells.pop() else {
            return false;
        };
        let entry_start = self.untried.values.len() - self.state.values().len();
        self.state
            .restore(&self.untried.values[entry_start..], cell);
        self.untried.values.truncate(entry_start);
        self.last_guessed_cell = cell;
        true
    }
}
