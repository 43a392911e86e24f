//! Clue limits: what one clue says by itself, if its rule is a state machine. That is a sandwich, a
//! quadruple or a between line, say. Such a clue has far too many ways to list, but the machine
//! knows which candidates lie on one.

use std::ops::ControlFlow;

use crate::logic::clash_words::{plainest_victims, why_ruled_out};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::ways::{Origin, words};
use crate::logic::words::{any_candidate, one_of};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, FeatureId, Machine, Value, ValueSet};

/// Goes by the filled cells alone, as a player does before any pencil marks.
pub(super) fn by_filled_cells(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for (source, machine) in board.rules().machines() {
        let clue = Clue {
            board,
            source,
            machine,
        };
        let grid = board.grid();
        let values = machine.cells.iter().map(|&cell| match grid.get(cell) {
            Some(value) => ValueSet::only(value),
            None => board.rules().values(),
        });
        let victims = clue.victims(values.collect());
        if victims.is_empty() {
            continue;
        }
        let mut step = clue.step(victims);
        let mut reason = board.rules().features()[source].rule.tip.to_owned();
        if found.wants_words()
            && let Some(listed) = clue.few_ways_in_words()
        {
            step = step.resting_on(clue.premises());
            reason = listed;
        }
        found.offer(step, || {
            format!("{} {reason}", board.rules().sentence_of(source))
        })?;
    }
    ControlFlow::Continue(())
}

pub(super) fn by_candidates(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for (source, machine) in board.rules().machines() {
        let clue = Clue {
            board,
            source,
            machine,
        };
        let victims = clue.one_cell_or_value(clue.victims(clue.possible_values()));
        if !victims.is_empty() {
            let step = clue.step(victims.clone()).resting_on(clue.premises());
            found.offer(step, || clue.inference(&victims))?;
        }
        clue.offer_held_values(found)?;
    }
    ControlFlow::Continue(())
}

struct Clue<'a> {
    board: &'a Candidates<'a>,
    source: FeatureId,
    machine: &'a Machine,
}

impl Clue<'_> {
    fn cells(&self) -> impl Iterator<Item = Cell> {
        self.machine.cells.iter().copied()
    }

    fn possible_values(&self) -> Vec<ValueSet> {
        self.cells()
            .map(|cell| self.board.possible_values(cell))
            .collect()
    }

    fn premises(&self) -> impl Iterator<Item = Premise> {
        let empty_cells = self
            .cells()
            .filter(|&cell| !self.board.values(cell).is_empty());
        empty_cells.map(|cell| Premise::cell(self.board, cell))
    }

    /// Keeps the `values` that some way has, and returns whether there is a way.
    fn narrow(&self, values: &mut [ValueSet]) -> bool {
        let rules = self.board.rules();
        if rules.all_differ(&self.machine.cells) {
            self.machine.narrow_without_repeats(values)
        } else {
            self.machine.narrow(values)
        }
    }

    /// The candidates that no way has, if the cells can hold only `values`.
    fn victims(&self, mut values: Vec<ValueSet>) -> Vec<Candidate> {
        let mut victims: Vec<Candidate> = Vec::new();
        if self.cells().all(|cell| self.board.values(cell).is_empty()) {
            return victims;
        }
        self.narrow(&mut values);
        for (cell, kept) in self.cells().zip(values) {
            let lost = self.board.values(cell) - kept;
            victims.extend(lost.iter().map(|value| cell.with(value)));
        }
        victims
    }

    /// The `victims` in the first cell that has any, or those of its first value if they are more.
    /// Each of them takes a trial to check, and those are alike.
    fn one_cell_or_value(&self, mut victims: Vec<Candidate>) -> Vec<Candidate> {
        let Some(&first) = victims.first() else {
            return victims;
        };
        let in_cell = victims.iter().filter(|one| one.cell == first.cell).count();
        let of_value = victims
            .iter()
            .filter(|one| one.value == first.value)
            .count();
        if in_cell >= of_value {
            victims.retain(|victim| victim.cell == first.cell);
        } else {
            victims.retain(|victim| victim.value == first.value);
        }
        victims
    }

    fn step(&self, victims: Vec<Candidate>) -> Step {
        Step::eliminating(Technique::ClueLimits, victims)
            .using(self.source)
            .showing(self.board.placed_in(self.cells()))
    }

    fn inference(&self, victims: &[Candidate]) -> String {
        let rules = self.board.rules();
        let claim = rules.sentence_of(self.source);
        if let Some(listed) = self.few_ways_in_words() {
            return format!("{claim} {listed}");
        }
        let victims = any_candidate(rules, victims);
        format!("{claim} Try {victims}: the other cells' candidates then cannot do that.")
    }

    /// A sentence that lists the ways to fill the empty cells, if they are few.
    fn few_ways_in_words(&self) -> Option<String> {
        let mut subjects = self.board.subjects().iter();
        let id = subjects.position(|subject| subject.origin == Origin::Feature(self.source))?;
        let ways = self.board.ways(id, words::MOST_WAYS_LISTED)?;
        Some(words::listed(self.board.rules(), &ways, &ways.all()) + ".")
    }

    /// A value that every way has is in one of its places among the cells.
    fn offer_held_values(&self, found: &mut Collector) -> ControlFlow<()> {
        let board = self.board;
        let rules = board.rules();
        // A whole house holds every value anyway.
        if self.machine.cells.len() == rules.size() && rules.all_differ(&self.machine.cells) {
            return ControlFlow::Continue(());
        }
        for value in board.values_in(self.cells()).iter() {
            let places: Vec<Candidate> = board.places_among(self.cells(), value).collect();
            let victims = plainest_victims(rules, &places, board.common_rivals(&places));
            if victims.is_empty() || !self.is_held_by_empty_cells(value) {
                continue;
            }
            let step = self.step(victims.clone()).resting_on(self.premises());
            found.offer(step, || {
                let claim = rules.sentence_of(self.source);
                let cells = one_of(rules, places.iter().map(|place| place.cell));
                let clash = why_ruled_out(rules, &places, &victims);
                format!("{claim} That puts {value} in {cells}. {clash}")
            })?;
        }
        ControlFlow::Continue(())
    }

    fn is_held_by_empty_cells(&self, value: Value) -> bool {
        let mut values = self.possible_values();
        for (cell, values) in self.cells().zip(&mut values) {
            if self.board.grid().get(cell).is_none() {
                values.remove(value);
            }
        }
        !self.narrow(&mut values)
    }
}
