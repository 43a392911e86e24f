//! Gaussian elimination before the search, on sparse rows.
//!
//! A variable that occurs only in XOR constraints is *eliminated*: one row defines it, and is added to
//! every other row that has it. What is left speaks only of the variables that other clauses have
//! too. The variable in the fewest rows goes first, by its shortest row, which keeps the rows short.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

use super::xor::{Variable, Xor};
use crate::limit::{Meter, Stopped, Work};

/// Rows that grow beyond this many variables in all would take too much memory.
const MOST_ENTRIES: usize = 30_000_000;
/// The work of adding one variable to a row.
const WORK_PER_ENTRY: Work = 20;

/// An eliminated variable, and the row that gives its value.
struct Definition {
    variable: Variable,
    row: Xor,
}

pub(super) struct System {
    /// A row that has become a definition is `None`.
    rows: Vec<Option<Xor>>,
    /// For each variable, the rows that have it.
    rows_with: Vec<BTreeSet<usize>>,
    entry_count: usize,
}

/// Gives the eliminated variables their values.
#[derive(Default)]
pub(super) struct Definitions(Vec<Definition>);

impl Definitions {
    /// `truths` must have the values of all the other variables.
    pub(super) fn complete(&self, truths: &mut [bool]) {
        // A row has only variables that were eliminated after its own, or not at all.
        for Definition { variable, row } in self.0.iter().rev() {
            let others = row.variables.iter().filter(|&other| other != variable);
            let is_odd = others.filter(|&&other| truths[other]).count() % 2 == 1;
            truths[*variable] = is_odd != row.is_odd;
        }
    }
}

impl System {
    pub(super) fn new(xors: Vec<Xor>, variable_count: usize) -> Self {
        let mut rows_with: Vec<BTreeSet<usize>> = vec![BTreeSet::new(); variable_count];
        for (index, xor) in xors.iter().enumerate() {
            for &variable in &xor.variables {
                rows_with[variable].insert(index);
            }
        }
        Self {
            entry_count: xors.iter().map(|xor| xor.variables.len()).sum(),
            rows: xors.into_iter().map(Some).collect(),
            rows_with,
        }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Xor> {
        self.rows.iter().flatten()
    }

    /// Whether some row says that 0 is 1.
    pub(super) fn has_contradiction(&self) -> bool {
        self.rows()
            .any(|row| row.variables.is_empty() && row.is_odd)
    }

    /// Eliminates every variable that `may_go`.
    pub(super) fn eliminate(
        &mut self,
        may_go: impl Fn(Variable) -> bool,
        meter: &mut Meter,
    ) -> Result<Definitions, Stopped> {
        let mut queue: BinaryHeap<Reverse<(usize, Variable)>> = BinaryHeap::new();
        for (variable, rows) in self.rows_with.iter().enumerate() {
            if !rows.is_empty() && may_go(variable) {
                queue.push(Reverse((rows.len(), variable)));
            }
        }
        let mut definitions = Definitions::default();
        while let Some(Reverse((queued_count, variable))) = queue.pop() {
            let row_count = self.rows_with[variable].len();
            if row_count > queued_count {
                queue.push(Reverse((row_count, variable)));
            } else if let Some(row) = self.take_shortest_row(variable) {
                for index in self.rows_with[variable].clone() {
                    meter.spend(row.variables.len() as Work * WORK_PER_ENTRY)?;
                    self.add_to_row(index, &row);
                }
                if self.entry_count > MOST_ENTRIES {
                    return Err(Stopped::OverBudget);
                }
                definitions.0.push(Definition { variable, row });
            }
        }
        Ok(definitions)
    }

    /// Takes out each short row that has a variable of its own, until there is none. Such a row adds
    /// nothing to a sum of rows, so it may as well be clauses.
    pub(super) fn take_dangling_rows(&mut self, longest: usize) -> Vec<Xor> {
        let mut taken: Vec<Xor> = Vec::new();
        let mut to_check: Vec<Variable> = (0..self.rows_with.len()).collect();
        while let Some(variable) = to_check.pop() {
            let rows = &self.rows_with[variable];
            if rows.len() == 1
                && let Some(&index) = rows.first()
                && self.length_of(index) <= longest
                && let Some(row) = self.take_row(index)
            {
                to_check.extend(&row.variables);
                taken.push(row);
            }
        }
        taken
    }

    fn length_of(&self, index: usize) -> usize {
        self.rows[index]
            .as_ref()
            .map_or(0, |row| row.variables.len())
    }

    fn take_shortest_row(&mut self, variable: Variable) -> Option<Xor> {
        let rows = self.rows_with[variable].iter().copied();
        let shortest = rows.min_by_key(|&index| self.length_of(index))?;
        self.take_row(shortest)
    }

    fn take_row(&mut self, index: usize) -> Option<Xor> {
        let row = self.rows[index].take()?;
        for &variable in &row.variables {
            self.rows_with[variable].remove(&index);
        }
        Some(row)
    }

    fn add_to_row(&mut self, index: usize, added: &Xor) {
        let Some(row) = &mut self.rows[index] else {
            return;
        };
        for &variable in &added.variables {
            if row.has(variable) {
                self.rows_with[variable].remove(&index);
                self.entry_count -= 1;
            } else {
                self.rows_with[variable].insert(index);
                self.entry_count += 1;
            }
        }
        *row = row.plus(added);
    }
}
