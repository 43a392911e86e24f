//! The search that lists the ways to fill a subject.
//!
//! It fills the empty cells in order. Each choice takes what it clashes with from the later cells,
//! and is given up if that empties one of them or puts a sum or a state machine out of reach.

use super::Subject;
use crate::logic::Candidates;
use crate::puzzle::{Cell, Machine, Rulebook, Value, ValueSet};

/// The search gives up after this many choices for each way that it may list.
const CHOICES_PER_WAY: usize = 24;

/// The open part of a subject. Its cells are known by their index in [`Self::cells`].
#[derive(Clone)]
pub(super) struct OpenSubject {
    /// The empty cells.
    pub(super) cells: Vec<Cell>,
    /// The candidates of each.
    pub(super) values: Vec<ValueSet>,
    pub(super) sums: Vec<Equation>,
    machines: Vec<OpenMachine>,
    size: usize,
    /// By cell, value and other cell: what that value takes from the other cell.
    forbidden: Vec<ValueSet>,
}

/// What the empty cells of a sum still have to make.
#[derive(Clone)]
pub(super) struct Equation {
    /// A weight for each empty cell of the subject, which is 0 if the sum does not have the cell.
    pub(super) weights: Vec<i32>,
    pub(super) total: i32,
}

/// A state machine of the subject, cut down to the values that its cells may hold.
#[derive(Clone)]
struct OpenMachine {
    machine: Machine,
    /// For each cell that it reads, the index of that cell if it is empty.
    indices: Vec<Option<usize>>,
    /// The values that each of those cells may hold.
    possible: Vec<ValueSet>,
}

impl OpenMachine {
    fn new(board: &Candidates, machine: &Machine, empty_cells: &[Cell]) -> Self {
        let mut indices: Vec<Option<usize>> = Vec::new();
        let mut possible: Vec<ValueSet> = Vec::new();
        for &cell in &machine.cells {
            indices.push(empty_cells.iter().position(|&empty| empty == cell));
            possible.push(board.possible_values(cell));
        }
        Self {
            machine: machine.restricted_to(&possible),
            indices,
            possible,
        }
    }

    /// Keeps the `values` of the empty cells that lie on a path. Returns whether there is one.
    fn narrow(&self, values: &mut [ValueSet]) -> bool {
        let mut read = self.possible.clone();
        for (read, index) in read.iter_mut().zip(&self.indices) {
            if let Some(index) = *index {
                *read = values[index];
            }
        }
        let has_path = self.machine.narrow(&mut read);
        for (&kept, index) in read.iter().zip(&self.indices) {
            if let Some(index) = *index {
                values[index] = values[index] & kept;
            }
        }
        has_path
    }
}

impl Equation {
    /// Whether the total lies between the least and the most that cells with these candidates make.
    pub(super) fn is_within_reach(&self, values: &[ValueSet]) -> bool {
        let mut least = 0;
        let mut most = 0;
        for (&weight, values) in self.weights.iter().zip(values) {
            let (Some(lowest), Some(highest)) = (values.lowest(), values.highest()) else {
                return false;
            };
            let one_end = weight * lowest.number() as i32;
            let other_end = weight * highest.number() as i32;
            least += one_end.min(other_end);
            most += one_end.max(other_end);
        }
        (least..=most).contains(&self.total)
    }
}

impl OpenSubject {
    pub(super) fn new(board: &Candidates, subject: &Subject) -> Self {
        let grid = board.grid();
        let mut cells = subject.cells.clone();
        cells.retain(|&cell| grid.get(cell).is_none());

        let mut sums: Vec<Equation> = Vec::new();
        for sum in &subject.sums {
            let mut equation = Equation {
                weights: vec![0; cells.len()],
                total: sum.total,
            };
            for term in &sum.terms {
                if let Some(value) = grid.get(term.cell) {
                    equation.total -= term.amount(value);
                } else if let Some(index) = cells.iter().position(|&cell| cell == term.cell) {
                    equation.weights[index] = term.weight;
                }
            }
            sums.push(equation);
        }
        let machines = subject.machines.iter();
        Self {
            machines: machines
                .map(|machine| OpenMachine::new(board, machine, &cells))
                .collect(),
            values: cells.iter().map(|&cell| board.values(cell)).collect(),
            forbidden: forbidden_values(board.rules(), &cells),
            size: board.rules().size(),
            cells,
            sums,
        }
    }

    pub(super) fn has_machines(&self) -> bool {
        !self.machines.is_empty()
    }

    /// The same subject without the cell at `index`. It must have only relations.
    pub(super) fn without(&self, index: usize, rules: &Rulebook) -> Self {
        let mut cells = self.cells.clone();
        cells.remove(index);
        let mut values = self.values.clone();
        values.remove(index);
        Self {
            forbidden: forbidden_values(rules, &cells),
            size: self.size,
            cells,
            values,
            sums: Vec::new(),
            machines: Vec::new(),
        }
    }

    /// What each cell cannot be while the cell at `index` holds `value`.
    #[inline]
    pub(super) fn forbidden_by(&self, index: usize, value: Value) -> &[ValueSet] {
        let start = (index * self.size + value.index()) * self.cells.len();
        &self.forbidden[start..start + self.cells.len()]
    }

    /// The values of all the ways, one way after another, unless there are more than `most_ways`.
    pub(super) fn list_ways(&self, most_ways: usize) -> Option<Vec<Value>> {
        let mut search = Search::new(self, most_ways, most_ways * CHOICES_PER_WAY);
        match search.fill_from(0) {
            Ok(()) => Some(search.ways),
            Err(TooMany) => None,
        }
    }

    /// Whether at most `most_choices` show that there is no way.
    pub(super) fn is_refuted_within(&self, most_choices: usize) -> bool {
        Search::new(self, 0, most_choices).fill_from(0).is_ok()
    }
}

fn forbidden_values(rules: &Rulebook, cells: &[Cell]) -> Vec<ValueSet> {
    let mut table: Vec<ValueSet> = Vec::with_capacity(cells.len() * rules.size() * cells.len());
    for &cell in cells {
        for value in rules.values().iter() {
            for &other in cells {
                table.push(rules.forbidden_by(cell.with(value), other));
            }
        }
    }
    table
}

/// The search has passed its limit of ways or of choices.
struct TooMany;

struct Search<'a> {
    open: &'a OpenSubject,
    /// Row `i` has the candidates of all the cells once the first `i` are filled.
    rows: Vec<ValueSet>,
    ways: Vec<Value>,
    ways_left: usize,
    choices_left: usize,
}

impl<'a> Search<'a> {
    fn new(open: &'a OpenSubject, most_ways: usize, most_choices: usize) -> Self {
        Self {
            open,
            rows: open.values.repeat(open.cells.len() + 1),
            ways: Vec::new(),
            ways_left: most_ways,
            choices_left: most_choices,
        }
    }

    fn fill_from(&mut self, index: usize) -> Result<(), TooMany> {
        let cell_count = self.open.cells.len();
        let row = index * cell_count;
        if index == cell_count {
            self.ways_left = self.ways_left.checked_sub(1).ok_or(TooMany)?;
            let filled = self.rows[row..].iter();
            self.ways.extend(filled.filter_map(|cell| cell.single()));
            return Ok(());
        }
        for value in self.rows[row + index].iter() {
            if self.try_value(index, value) {
                self.choices_left = self.choices_left.checked_sub(1).ok_or(TooMany)?;
                self.fill_from(index + 1)?;
            }
        }
        Ok(())
    }

    /// Works out the next row. Returns whether it may still lead to a way.
    #[inline]
    fn try_value(&mut self, index: usize, value: Value) -> bool {
        let cell_count = self.open.cells.len();
        let (before, after) = self.rows[index * cell_count..].split_at_mut(cell_count);
        let after = &mut after[..cell_count];
        let forbidden = self.open.forbidden_by(index, value);
        for other in 0..cell_count {
            after[other] = before[other] - forbidden[other];
            if after[other].is_empty() {
                return false;
            }
        }
        self.open.sums.iter().all(|sum| sum.is_within_reach(after))
            && self
                .open
                .machines
                .iter()
                .all(|machine| machine.narrow(after))
    }
}
