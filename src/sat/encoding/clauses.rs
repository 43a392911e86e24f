//! The clauses of the published encodings, in their published order.

use super::{Encoder, Encoding};
use crate::puzzle::{Cell, Constraint, Grid, Rulebook, Value, ValueSet};
use crate::sat::formula::Literal;
use crate::sat::helper_clauses::HelperClauses;

/// Hands the clauses to `emit` one by one, because the largest formula has millions. Stops at the
/// first error.
pub(super) fn emit_clauses<E>(
    encoder: Encoder,
    puzzle: &Grid,
    emit: impl FnMut(&[Literal]) -> Result<(), E>,
) -> Result<(), E> {
    let mut emitter = Emitter {
        encoder,
        rules: puzzle.rulebook(),
        emit,
    };
    emitter.emit_slots()?;
    emitter.emit_houses()?;
    emitter.emit_shared_cells()?;
    emitter.emit_constraints()?;
    emitter.emit_clues(puzzle)
}

struct Emitter<'a, F> {
    encoder: Encoder,
    rules: &'a Rulebook,
    emit: F,
}

impl<E, F: FnMut(&[Literal]) -> Result<(), E>> Emitter<'_, F> {
    fn emit_clause(&mut self, clause: &[Literal]) -> Result<(), E> {
        (self.emit)(clause)
    }

    fn emit_at_most_one(&mut self, literals: &[Literal]) -> Result<(), E> {
        for (index, &first) in literals.iter().enumerate() {
            for &second in &literals[index + 1..] {
                self.emit_clause(&[-first, -second])?;
            }
        }
        Ok(())
    }

    /// Each slot holds at most one value, and in the extended encoding at least one.
    fn emit_slots(&mut self) -> Result<(), E> {
        for slot in 0..self.rules.slots().len() {
            let values = self.rules.values().iter();
            let literals: Vec<Literal> = values
                .map(|value| self.encoder.variable(slot, value))
                .collect();
            if self.encoder.encoding == Encoding::Extended {
                self.emit_clause(&literals)?;
            }
            self.emit_at_most_one(&literals)?;
        }
        Ok(())
    }

    /// Each house holds each value at least once, and in the extended encoding at most once.
    fn emit_houses(&mut self) -> Result<(), E> {
        let encoder = self.encoder;
        for house in self.rules.houses() {
            for value in self.rules.values().iter() {
                let literals: Vec<Literal> = house
                    .cells
                    .iter()
                    .map(|&cell| encoder.variable(encoder.slot_in(house.grid, cell), value))
                    .collect();
                self.emit_clause(&literals)?;
                if encoder.encoding == Encoding::Extended {
                    self.emit_at_most_one(&literals)?;
                }
            }
        }
        Ok(())
    }

    fn emit_constraints(&mut self) -> Result<(), E> {
        let encoder = self.encoder;
        let all_values = self.rules.values();
        let mut helpers = HelperClauses {
            size: self.rules.size(),
            values_of: &|_| all_values,
            literal_of: &|candidate| encoder.candidate_variable(candidate),
            last_variable: encoder.highest_slot_variable() as Literal,
            clauses: Vec::new(),
        };
        for constraint in self.rules.constraints() {
            match constraint {
                Constraint::Relation(relation) => {
                    self.emit_pair(relation.cells, |value| relation.table.forbids(value))?;
                }
                Constraint::AllDifferent { cells, .. } => {
                    for pair in self.rules.pairs_outside_houses(cells) {
                        self.emit_pair(pair, ValueSet::only)?;
                    }
                }
                // The masks of a cell are emitted together, as its domain.
                Constraint::Mask { .. } => {}
                Constraint::Sum { sum, .. } => helpers.add_sum(sum),
                Constraint::Machine { machine, .. } => helpers.add_machine(machine),
            }
        }
        self.emit_domains()?;
        for clause in &helpers.clauses {
            self.emit_clause(clause)?;
        }
        Ok(())
    }

    /// The second cell holds none of the values that the value of the first `forbids`.
    fn emit_pair(
        &mut self,
        [first, second]: [Cell; 2],
        forbids: impl Fn(Value) -> ValueSet,
    ) -> Result<(), E> {
        for value in self.rules.values().iter() {
            for forbidden in forbids(value).iter() {
                let in_first = self.encoder.candidate_variable(first.with(value));
                let in_second = self.encoder.candidate_variable(second.with(forbidden));
                self.emit_clause(&[-in_first, -in_second])?;
            }
        }
        Ok(())
    }

    /// The two slots of a cell that two grids share hold the same value.
    fn emit_shared_cells(&mut self) -> Result<(), E> {
        for (slot, &cell) in self.rules.slots().iter().enumerate() {
            let first_slot = self.encoder.first_slot(cell);
            if slot == first_slot {
                continue;
            }
            for value in self.rules.values().iter() {
                let in_first = self.encoder.variable(first_slot, value);
                let in_second = self.encoder.variable(slot, value);
                self.emit_clause(&[-in_first, in_second])?;
                self.emit_clause(&[in_first, -in_second])?;
            }
        }
        Ok(())
    }

    /// No cell holds a value that a mask rules out.
    fn emit_domains(&mut self) -> Result<(), E> {
        for cell in self.rules.cells() {
            let ruled_out = self.rules.values() - self.rules.domain(cell);
            for value in ruled_out.iter() {
                self.emit_clause(&[-self.encoder.candidate_variable(cell.with(value))])?;
            }
        }
        Ok(())
    }

    fn emit_clues(&mut self, puzzle: &Grid) -> Result<(), E> {
        for clue in puzzle.filled() {
            self.emit_clause(&[self.encoder.candidate_variable(clue)])?;
        }
        Ok(())
    }
}
