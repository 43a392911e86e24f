//! Gauss-Jordan elimination during the search, on rows of bits.
//!
//! Each row has a *pivot*, a column that no other row has. When the search assigns a pivot, the row
//! takes an unassigned column as its new one, and is added to the other rows that have that column.
//! Every value that the rows imply together then shows as a row with one unassigned column, and every
//! contradiction as a row with none. The rows always say the same, so backtracking leaves them alone.

use super::lit::Lit;
use super::xor::{Variable, Xor};
use crate::puzzle::Bits;

const WORD_BITS: usize = u64::BITS as usize;

type Column = usize;

struct Row {
    bits: Vec<u64>,
    is_odd: bool,
    /// `None` until the row has had an unassigned column.
    pivot: Option<Column>,
}

pub(super) struct Matrix {
    rows: Vec<Row>,
    variables: Vec<Variable>,
    /// For each variable of the formula, its column.
    columns: Vec<Option<Column>>,
    unassigned: Vec<u64>,
    /// The columns that are assigned true.
    truths: Vec<u64>,
    /// Whether a column has been assigned since the rows were last looked at.
    has_changed: bool,
}

impl Matrix {
    pub(super) fn new(xors: &[Xor], variable_count: usize) -> Self {
        let mut variables: Vec<Variable> = Vec::new();
        let mut columns: Vec<Option<Column>> = vec![None; variable_count];
        for &variable in xors.iter().flat_map(|xor| &xor.variables) {
            if columns[variable].is_none() {
                columns[variable] = Some(variables.len());
                variables.push(variable);
            }
        }
        let words = variables.len().div_ceil(WORD_BITS);
        let mut rows: Vec<Row> = Vec::new();
        for xor in xors {
            let mut bits: Vec<u64> = vec![0; words];
            for column in xor
                .variables
                .iter()
                .filter_map(|&variable| columns[variable])
            {
                bits[column / WORD_BITS] |= bit_of(column);
            }
            rows.push(Row {
                bits,
                is_odd: xor.is_odd,
                pivot: None,
            });
        }
        Self {
            rows,
            variables,
            columns,
            unassigned: vec![u64::MAX; words],
            truths: vec![0; words],
            has_changed: true,
        }
    }

    /// The variables that the rows have.
    pub(super) fn variables(&self) -> &[Variable] {
        &self.variables
    }

    /// How many words one look at all the rows reads.
    pub(super) fn word_count(&self) -> usize {
        self.rows.len() * self.truths.len()
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit) {
        if let Some(column) = self.columns[lit.variable()] {
            self.unassigned[column / WORD_BITS] &= !bit_of(column);
            if lit.is_positive() {
                self.truths[column / WORD_BITS] |= bit_of(column);
            }
            self.has_changed = true;
        }
    }

    #[inline]
    pub(super) fn unassign(&mut self, variable: Variable) {
        if let Some(column) = self.columns[variable] {
            self.unassigned[column / WORD_BITS] |= bit_of(column);
            self.truths[column / WORD_BITS] &= !bit_of(column);
        }
    }

    /// Clauses that follow from the rows, and whose literals are all false but perhaps the first.
    /// Where the first is false too, that is a conflict, and the only clause.
    pub(super) fn propagate(&mut self) -> Vec<Vec<Lit>> {
        let mut clauses: Vec<Vec<Lit>> = Vec::new();
        if !std::mem::take(&mut self.has_changed) {
            return clauses;
        }
        for index in 0..self.rows.len() {
            self.renew_pivot(index);
        }
        for row in &self.rows {
            let is_odd = count_in(&row.bits, &self.truths) % 2 == 1;
            match (count_in(&row.bits, &self.unassigned), row.pivot) {
                (0, _) if is_odd != row.is_odd => return vec![self.clause_of(row, None)],
                (1, Some(pivot)) => {
                    let implied = Lit::new(self.variables[pivot], is_odd != row.is_odd);
                    clauses.push(self.clause_of(row, Some(implied)));
                }
                _ => {}
            }
        }
        clauses
    }

    fn renew_pivot(&mut self, index: usize) {
        let row = &self.rows[index];
        if row.pivot.is_some_and(|pivot| has(&self.unassigned, pivot)) {
            return;
        }
        let Some(pivot) = columns_in(&row.bits, &self.unassigned).next() else {
            return;
        };
        self.rows[index].pivot = Some(pivot);
        let bits = std::mem::take(&mut self.rows[index].bits);
        let is_odd = self.rows[index].is_odd;
        for other in &mut self.rows {
            // The row itself has no bits just now.
            if !other.bits.is_empty() && has(&other.bits, pivot) {
                for (word, added) in other.bits.iter_mut().zip(&bits) {
                    *word ^= added;
                }
                other.is_odd ^= is_odd;
            }
        }
        self.rows[index].bits = bits;
    }

    /// `implied`, and the false literal of each assigned column of `row`.
    fn clause_of(&self, row: &Row, implied: Option<Lit>) -> Vec<Lit> {
        let mut clause: Vec<Lit> = implied.into_iter().collect();
        for column in columns_in(&row.bits, &row.bits) {
            if !has(&self.unassigned, column) {
                clause.push(Lit::new(self.variables[column], !has(&self.truths, column)));
            }
        }
        clause
    }
}

#[inline]
fn bit_of(column: Column) -> u64 {
    1 << (column % WORD_BITS)
}

#[inline]
fn has(bits: &[u64], column: Column) -> bool {
    bits[column / WORD_BITS] & bit_of(column) != 0
}

#[inline]
fn count_in(bits: &[u64], mask: &[u64]) -> u32 {
    bits.iter()
        .zip(mask)
        .map(|(word, mask)| (word & mask).count_ones())
        .sum()
}

/// The columns that are set in both.
fn columns_in(bits: &[u64], mask: &[u64]) -> impl Iterator<Item = Column> {
    let words = bits.iter().zip(mask).enumerate();
    words
        .flat_map(|(index, (word, mask))| Bits(word & mask).map(move |bit| index * WORD_BITS + bit))
}
