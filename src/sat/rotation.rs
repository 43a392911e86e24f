//! A shortcut for large, sparse puzzles: look only at grids whose rows are all rotations of one sequence.
//!
//! Such a grid is a shift for each row and an order of the values, so its formula is tiny. Most large grids that
//! scripts make are of this kind. Finding none says nothing about the puzzle.

use std::collections::HashMap;

use super::embedded::Embedded;
use super::formula::Literal;
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Cell, Coordinates, FeatureId, Grid, Relation, Rules, Value};

/// A solution whose rows, or else whose columns, rotate one sequence.
pub(crate) fn rotated_solution(puzzle: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
    let rules = puzzle.rules();
    if rules
        .rulebook()
        .houses()
        .iter()
        .any(|house| house.kind.is_extra())
    {
        return Ok(None);
    }
    for by_columns in [false, true] {
        let found = Rotation::new(rules, by_columns, meter)?.solve(puzzle, meter)?;
        if let Some(solution) = found.filter(|solution| solution.solves(puzzle)) {
            return Ok(Some(solution));
        }
    }
    Ok(None)
}

/// A square of variables with exactly one true in each row and each column.
type Permutation = Vec<Vec<Literal>>;

/// Step `s` of a line with shift `k` holds entry `(s + k) % size` of its grid's sequence.
struct Rotation {
    rules: Rules,
    by_columns: bool,
    /// For each grid, `[line][shift]`.
    shifts: Vec<Permutation>,
    /// For each grid, `[entry][value index]`.
    sequences: Vec<Permutation>,
    solver: Embedded<'static>,
}

impl Rotation {
    fn new(rules: Rules, by_columns: bool, meter: &mut Meter) -> Result<Self, Stopped> {
        let mut this = Self {
            rules,
            by_columns,
            shifts: Vec::new(),
            sequences: Vec::new(),
            solver: Embedded::incremental(),
        };
        for _ in 0..rules.grid_count() {
            let (shifts, sequence) = (this.permutation(meter)?, this.permutation(meter)?);
            // Turning the sequence and all shifts together changes nothing, so the first shift may as well be 0.
            this.solver.add(&[shifts[0][0]], meter)?;
            this.add_boxes(&shifts, meter)?;
            this.shifts.push(shifts);
            this.sequences.push(sequence);
        }
        this.add_relations(meter)?;
        Ok(this)
    }

    fn permutation(&mut self, meter: &mut Meter) -> Result<Permutation, Stopped> {
        let size = self.rules.size();
        let square: Permutation = (0..size)
            .map(|_| (0..size).map(|_| self.solver.new_variable()).collect())
            .collect();
        for index in 0..size {
            self.solver.add_exactly_one(&square[index], meter)?;
            self.solver.add_exactly_one(
                &square.iter().map(|row| row[index]).collect::<Vec<_>>(),
                meter,
            )?;
        }
        Ok(square)
    }

    /// The lines through a box fill it exactly when their shifts differ by whole box lengths.
    fn add_boxes(&mut self, shifts: &Permutation, meter: &mut Meter) -> Result<(), Stopped> {
        let lines_a_box = if self.by_columns {
            self.rules.box_width()
        } else {
            self.rules.box_height()
        };
        let length = self.rules.size() / lines_a_box;
        let mut remainders: Permutation = Vec::new();
        for band in shifts.chunks(lines_a_box) {
            let remainder: Vec<Literal> = (0..length).map(|_| self.solver.new_variable()).collect();
            self.solver.add_exactly_one(&remainder, meter)?;
            for (shift, &literal) in band.iter().flat_map(|line| line.iter().enumerate()) {
                self.solver
                    .add(&[-literal, remainder[shift % length]], meter)?;
            }
            remainders.push(remainder);
        }
        // Implied, but a clause-learning solver would take for ever to count it out.
        (0..length).try_for_each(|r| {
            self.solver.add_exactly_one(
                &remainders.iter().map(|band| band[r]).collect::<Vec<_>>(),
                meter,
            )
        })
    }

    /// Related cells lie some distance apart in the sequences.
    /// A distance in use binds every two entries that far apart.
    fn add_relations(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let size = self.rules.size();
        let mut distances: HashMap<(FeatureId, usize, usize), Vec<Literal>> = HashMap::new();
        let mut done = std::collections::HashSet::new();
        for &(ref relation, a, b) in self.rules.rulebook().relations() {
            let ((grid_a, line_a, step_a), (grid_b, line_b, step_b)) =
                (self.locate(a), self.locate(b));
            let apart = (size + step_b - step_a) % size;
            if !done.insert((relation.source, grid_a, line_a, grid_b, line_b, apart)) {
                continue;
            }
            let key = (relation.source, grid_a, grid_b);
            let in_use = match distances.get(&key) {
                Some(in_use) => in_use.clone(),
                None => self.add_distances(relation, [grid_a, grid_b], meter)?,
            };
            for (shift_a, shift_b) in (0..size * size).map(|index| (index / size, index % size)) {
                let distance = in_use[(apart + size + shift_b - shift_a) % size];
                let (a, b) = (
                    self.shifts[grid_a][line_a][shift_a],
                    self.shifts[grid_b][line_b][shift_b],
                );
                self.solver.add(&[-a, -b, distance], meter)?;
            }
            distances.insert(key, in_use);
        }
        Ok(())
    }

    fn add_distances(
        &mut self,
        relation: &Relation,
        [grid_a, grid_b]: [usize; 2],
        meter: &mut Meter,
    ) -> Result<Vec<Literal>, Stopped> {
        let (size, values) = (self.rules.size(), self.rules.values());
        let in_use: Vec<Literal> = (0..size).map(|_| self.solver.new_variable()).collect();
        for (distance, entry) in (0..size * size).map(|index| (index / size, index % size)) {
            let (here, there) = (
                &self.sequences[grid_a][entry],
                &self.sequences[grid_b][(entry + distance) % size],
            );
            for value in values.iter() {
                for other in (relation.forbids(value) & values).iter() {
                    self.solver.add(
                        &[
                            -in_use[distance],
                            -here[value.index()],
                            -there[other.index()],
                        ],
                        meter,
                    )?;
                }
            }
        }
        Ok(in_use)
    }

    /// A cell's grid, its line, and its step along the line.
    fn locate(&self, cell: Cell) -> (usize, usize, usize) {
        let Coordinates { grid, row, column } = self.rules.position(cell);
        if self.by_columns {
            (grid, column, row)
        } else {
            (grid, row, column)
        }
    }

    fn solve(mut self, puzzle: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
        let size = self.rules.size();
        for clue in puzzle.filled() {
            let (grid, line, step) = self.locate(clue.cell);
            for (shift, &shifted) in self.shifts[grid][line].iter().enumerate() {
                let entry = self.sequences[grid][(step + shift) % size][clue.value.index()];
                self.solver.add(&[-shifted, entry], meter)?;
                self.solver.add(&[shifted, -entry], meter)?;
            }
        }
        if !self.solver.is_satisfiable(&[], meter)? {
            return Ok(None);
        }
        let model = self.solver.model();
        let chosen = |group: &[Literal]| {
            group
                .iter()
                .position(|&literal| model.holds(literal))
                .unwrap_or_default()
        };
        let filled = self.rules.cells().map(|cell| {
            let (grid, line, step) = self.locate(cell);
            cell.with(Value::from_index(chosen(
                &self.sequences[grid][(step + chosen(&self.shifts[grid][line])) % size],
            )))
        });
        Ok(Some(puzzle.with_clues(filled)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::testing::{grid_with, rules};

    #[test]
    fn it_completes_sparse_puzzles_of_any_box_shape() {
        for (name, size) in [("non-consecutive", 16), ("pair", 12), ("classic", 10)] {
            let puzzle = grid_with(rules(name, size), "r1c1=3 r2c7=9 r9c9=1");
            let solution = rotated_solution(&puzzle, &mut Limit::none().meter())
                .unwrap()
                .unwrap();
            assert!(solution.solves(&puzzle), "{name}");
        }
    }

    #[test]
    fn it_finds_nothing_where_no_line_can_rotate() {
        let puzzle = grid_with(
            rules("classic", 16),
            "r1c1=1 r1c2=2 r2c1=3 r9c9=1 r9c10=4 r10c9=5",
        );
        assert_eq!(
            rotated_solution(&puzzle, &mut Limit::none().meter()),
            Ok(None)
        );
    }
}
