//! The solver for every plain rule set at every size. A rule set is plain if its puzzles have no
//! rules of their own.
//!
//! The search places singles until none is left, and then guesses. After a contradiction it takes
//! back the last guess and eliminates that candidate. It guesses in a cell that has few candidates
//! and whose houses have often run into contradictions, because the hard part of a puzzle is best
//! settled first.

mod state;

use rand::RngExt;

use self::state::Checkpoint;
pub(crate) use self::state::Singles;
pub(super) use self::state::State;
use super::contradiction::Propagation;
use super::{Query, Visit};
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Cell, Grid, Rules};
use crate::random::Random;

pub(crate) struct GeneralSolver {
    state: State,
    /// The guesses that led to the current state, the oldest first.
    guesses: Vec<Guess>,
}

struct Guess {
    candidate: Candidate,
    before: Checkpoint,
}

pub(super) enum DiveEnd {
    Solved(Grid),
    Unsolvable,
    GaveUp,
}

impl GeneralSolver {
    pub(crate) fn new(rules: Rules) -> Self {
        Self {
            state: State::new(rules.rulebook()),
            guesses: Vec::with_capacity(rules.cell_count()),
        }
    }

    /// Fills in hidden and naked singles until none is left or a contradiction shows.
    pub(crate) fn fill_all_singles(&mut self, puzzle: &Grid) -> Grid {
        self.fill_singles_until(puzzle, Singles::HiddenAndNaked, |_| false)
    }

    /// Fills in singles until none is left, a contradiction shows, or `is_enough` accepts the
    /// numbers of the cells.
    pub(crate) fn fill_singles_until(
        &mut self,
        puzzle: &Grid,
        singles: Singles,
        is_enough: impl Fn(&[u8]) -> bool,
    ) -> Grid {
        let mut outcome = self.state.load(puzzle, singles);
        while outcome.is_ok() && !is_enough(self.state.numbers()) {
            let Some(single) = self.state.take_single() else {
                break;
            };
            outcome = self.state.place(single);
        }
        self.state.grid()
    }

    /// Returns the number of guesses.
    pub(super) fn for_each_solution(
        &mut self,
        mut query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        let mut guess_count: u64 = 0;
        self.state.reset_conflict_weights();
        let mut last_move = self.start(query.puzzle);
        if let Some(denied) = query.denied
            && last_move.is_ok()
        {
            last_move = self.state.eliminate(denied);
        }
        loop {
            if self.propagate(last_move, meter)?.is_ok() {
                if let Some(candidate) = self.choose_guess(query.random.as_deref_mut()) {
                    guess_count += 1;
                    last_move = self.guess(candidate);
                    continue;
                }
                if visit(self.state.numbers()).is_break() {
                    return Ok(guess_count);
                }
            }
            match self.backtrack() {
                Some(outcome) => last_move = outcome,
                None => return Ok(guess_count),
            }
        }
    }

    /// Looks for one solution with the guesses that `choose_guess` makes, and gives up after so
    /// many contradictions. `choose_guess` returns `None` when the grid is full.
    pub(super) fn dive(
        &mut self,
        puzzle: &Grid,
        most_contradictions: usize,
        meter: &mut Meter,
        mut choose_guess: impl FnMut(&State, &mut Meter) -> Result<Option<Candidate>, Stopped>,
    ) -> Result<DiveEnd, Stopped> {
        let mut last_move = self.start(puzzle);
        for _ in 0..most_contradictions {
            while self.propagate(last_move, meter)?.is_ok() {
                match choose_guess(&self.state, meter)? {
                    Some(candidate) => last_move = self.guess(candidate),
                    None => return Ok(DiveEnd::Solved(self.state.grid())),
                }
            }
            match self.backtrack() {
                Some(outcome) => last_move = outcome,
                None => return Ok(DiveEnd::Unsolvable),
            }
        }
        Ok(DiveEnd::GaveUp)
    }

    fn start(&mut self, puzzle: &Grid) -> Propagation {
        self.guesses.clear();
        self.state.load(puzzle, Singles::HiddenAndNaked)
    }

    /// Places the singles that follow from the last move, unless that move failed, and charges the
    /// meter for both.
    fn propagate(
        &mut self,
        last_move: Propagation,
        meter: &mut Meter,
    ) -> Result<Propagation, Stopped> {
        let outcome = last_move.and_then(|()| self.state.place_singles());
        meter.spend(self.state.take_work())?;
        Ok(outcome)
    }

    fn guess(&mut self, candidate: Candidate) -> Propagation {
        let before = self.state.checkpoint();
        self.guesses.push(Guess { candidate, before });
        self.state.place(candidate)
    }

    /// Takes back the last guess and eliminates its candidate. Returns `None` if there is no guess
    /// to take back.
    fn backtrack(&mut self) -> Option<Propagation> {
        let guess = self.guesses.pop()?;
        self.state.undo_to(guess.before);
        Some(self.state.eliminate(guess.candidate))
    }

    /// Returns `None` if the grid is full. Without `random`, the value is the one with the fewest
    /// other places.
    fn choose_guess(&self, random: Option<&mut Random>) -> Option<Candidate> {
        let cell = self.most_constrained_cell()?;
        let values = self.state.values()[cell.index()];
        let value = match random {
            Some(random) => {
                let skipped = random.random_range(0..values.len() as u32);
                values.iter().nth(skipped as usize)?
            }
            None => values
                .iter()
                .min_by_key(|&value| self.state.product_of_places(cell.with(value)))?,
        };
        Some(cell.with(value))
    }

    /// The first of the empty cells that have the fewest candidates for their conflict weight.
    fn most_constrained_cell(&self) -> Option<Cell> {
        let mut best: Option<Cell> = None;
        let mut best_count: u64 = 0;
        let mut best_weight: u64 = 0;
        for cell in self.state.empty_cells() {
            let count = self.state.values()[cell.index()].len() as u64;
            let weight = self.state.conflict_weight(cell);
            // This compares `count / weight` with `best_count / best_weight`, without a division.
            if best.is_none() || count * best_weight < best_count * weight {
                best = Some(cell);
                best_count = count;
                best_weight = weight;
            }
        }
        best
    }
}
