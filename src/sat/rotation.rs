//! A shortcut for large, sparse puzzles: look only at grids whose rows are all rotations of one
//! sequence.
//!
//! Such a grid is given by a *sequence*, which is an order of the values, and by a *shift* for each
//! row. The cell at offset `o` of a row with shift `k` holds entry `(o + k) % size` of the
//! sequence. Every row is then complete, and so is every column if the shifts all differ. That
//! leaves only the boxes, the relations and the clues to encode, so the formula is tiny and varisat
//! solves it quickly. The same is tried with columns in place of rows, and a *line* is whichever of
//! the two rotates.
//!
//! Most large grids that scripts make are of this kind. Finding none says nothing about the puzzle.

use std::collections::hash_map::Entry;
use std::collections::{HashMap, HashSet};

use super::embedded::EmbeddedSolver;
use super::formula::{Literal, Model};
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Cell, Coordinates, FeatureId, Grid, Relation, Rules, Value};

/// Looks for a solution whose rows, or else whose columns, rotate one sequence.
pub(crate) fn rotated_solution(puzzle: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
    let rules = puzzle.rules();
    let houses = rules.rulebook().houses();
    if houses.iter().any(|house| house.kind.is_extra()) {
        return Ok(None);
    }
    for lines in [Lines::Rows, Lines::Columns] {
        let solver = RotationSolver::new(rules, lines, meter)?;
        // The formula knows nothing of a puzzle's own rules or of cells that two grids share, so
        // the grid is checked.
        if let Some(grid) = solver.solve(puzzle, meter)?
            && grid.solves(puzzle)
        {
            return Ok(Some(grid));
        }
    }
    Ok(None)
}

/// Which lines are rotations of each other.
#[derive(Clone, Copy)]
enum Lines {
    Rows,
    Columns,
}

/// Where a cell lies: in which grid, on which line, and how far along that line.
#[derive(Clone, Copy)]
struct Location {
    grid: usize,
    line: usize,
    offset: usize,
}

/// A square of variables with exactly one true in each row and each column.
type Permutation = Vec<Vec<Literal>>;

/// A rule that relates cells of one grid to cells of another, or of the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RelationKind {
    source: FeatureId,
    grid_a: usize,
    grid_b: usize,
}

/// All that the clauses for two related cells depend on. Many pairs of cells have the same shape.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PairShape {
    kind: RelationKind,
    line_a: usize,
    line_b: usize,
    /// How much further along its line the second cell lies, modulo the size.
    offset_gap: usize,
}

struct RotationSolver {
    rules: Rules,
    lines: Lines,
    /// `shifts[grid][line][shift]` says that the line has that shift.
    shifts: Vec<Permutation>,
    /// `sequences[grid][entry][value]` says that the entry is the value with that index.
    sequences: Vec<Permutation>,
    solver: EmbeddedSolver<'static>,
}

impl RotationSolver {
    fn new(rules: Rules, lines: Lines, meter: &mut Meter) -> Result<Self, Stopped> {
        let mut this = Self {
            rules,
            lines,
            shifts: Vec::new(),
            sequences: Vec::new(),
            solver: EmbeddedSolver::incremental(),
        };
        for _ in 0..rules.grid_count() {
            this.add_grid(meter)?;
        }
        this.add_relations(meter)?;
        Ok(this)
    }

    fn add_grid(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let shifts = self.new_permutation(meter)?;
        let sequence = self.new_permutation(meter)?;
        // Rotating the sequence and all shifts together changes nothing, so the first shift may as
        // well be 0.
        self.solver.add(&[shifts[0][0]], meter)?;
        self.add_boxes(&shifts, meter)?;
        self.shifts.push(shifts);
        self.sequences.push(sequence);
        Ok(())
    }

    fn new_permutation(&mut self, meter: &mut Meter) -> Result<Permutation, Stopped> {
        let size = self.rules.size();
        let mut square = Permutation::with_capacity(size);
        for _ in 0..size {
            square.push(self.solver.new_variables(size));
        }
        for (index, row) in square.iter().enumerate() {
            self.solver.add_exactly_one(row, meter)?;
            self.solver
                .add_exactly_one(&column_of(&square, index), meter)?;
        }
        Ok(square)
    }

    /// The lines of a band fill its boxes exactly when their shifts differ by whole box lengths. In
    /// other words, all those shifts leave the same remainder when they are divided by the length
    /// of a box.
    fn add_boxes(&mut self, shifts: &Permutation, meter: &mut Meter) -> Result<(), Stopped> {
        let lines_per_band = match self.lines {
            Lines::Rows => self.rules.box_height(),
            Lines::Columns => self.rules.box_width(),
        };
        let box_length = self.rules.size() / lines_per_band;
        let mut remainders_by_band = Permutation::new();
        for band in shifts.chunks(lines_per_band) {
            let remainders = self.solver.new_variables(box_length);
            self.solver.add_exactly_one(&remainders, meter)?;
            for line in band {
                for (shift, &has_shift) in line.iter().enumerate() {
                    let has_remainder = remainders[shift % box_length];
                    self.solver.add(&[-has_shift, has_remainder], meter)?;
                }
            }
            remainders_by_band.push(remainders);
        }
        // Each remainder belongs to one band. That is implied, but clause learning would take for
        // ever to count it out.
        for remainder in 0..box_length {
            let bands = column_of(&remainders_by_band, remainder);
            self.solver.add_exactly_one(&bands, meter)?;
        }
        Ok(())
    }

    /// The shifts of their lines decide at what *distance* in the sequence two related cells lie.
    /// If any pair lies at some distance, the relation has to hold between every two entries that
    /// far apart.
    fn add_relations(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let mut distances_by_kind: HashMap<RelationKind, Vec<Literal>> = HashMap::new();
        let mut shapes_done: HashSet<PairShape> = HashSet::new();
        for relation in self.rules.rulebook().relations() {
            let [a, b] = relation.cells;
            let shape = self.shape_of(relation, a, b);
            if !shapes_done.insert(shape) {
                continue;
            }
            let distances = match distances_by_kind.entry(shape.kind) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => {
                    entry.insert(self.new_distances(relation, shape.kind, meter)?)
                }
            };
            self.tie_shifts_to_distances(shape, distances, meter)?;
        }
        Ok(())
    }

    fn shape_of(&self, relation: &Relation, a: Cell, b: Cell) -> PairShape {
        let size = self.rules.size();
        let a = self.locate(a);
        let b = self.locate(b);
        PairShape {
            kind: RelationKind {
                source: relation.source,
                grid_a: a.grid,
                grid_b: b.grid,
            },
            line_a: a.line,
            line_b: b.line,
            offset_gap: (size + b.offset - a.offset) % size,
        }
    }

    /// Returns a variable for each distance. It says that every two entries that far apart obey the
    /// relation.
    fn new_distances(
        &mut self,
        relation: &Relation,
        kind: RelationKind,
        meter: &mut Meter,
    ) -> Result<Vec<Literal>, Stopped> {
        let size = self.rules.size();
        let values = self.rules.values();
        let distances = self.solver.new_variables(size);
        for (distance, &is_in_use) in distances.iter().enumerate() {
            for entry in 0..size {
                let entry_a = &self.sequences[kind.grid_a][entry];
                let entry_b = &self.sequences[kind.grid_b][(entry + distance) % size];
                for value in values.iter() {
                    for forbidden in (relation.table.forbids(value) & values).iter() {
                        let in_a = entry_a[value.index()];
                        let in_b = entry_b[forbidden.index()];
                        self.solver.add(&[-is_in_use, -in_a, -in_b], meter)?;
                    }
                }
            }
        }
        Ok(distances)
    }

    /// Each choice of shifts for the two lines of a pair puts one distance in use.
    fn tie_shifts_to_distances(
        &mut self,
        shape: PairShape,
        distances: &[Literal],
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let size = self.rules.size();
        let shifts_a = &self.shifts[shape.kind.grid_a][shape.line_a];
        let shifts_b = &self.shifts[shape.kind.grid_b][shape.line_b];
        for (shift_a, &has_shift_a) in shifts_a.iter().enumerate() {
            for (shift_b, &has_shift_b) in shifts_b.iter().enumerate() {
                let distance = (shape.offset_gap + size + shift_b - shift_a) % size;
                let clause = [-has_shift_a, -has_shift_b, distances[distance]];
                self.solver.add(&clause, meter)?;
            }
        }
        Ok(())
    }

    /// The line of a clue has a shift exactly if that shift brings the clue's value to its cell.
    fn add_clue(&mut self, clue: Candidate, meter: &mut Meter) -> Result<(), Stopped> {
        let Location { grid, line, offset } = self.locate(clue.cell);
        for (shift, &has_shift) in self.shifts[grid][line].iter().enumerate() {
            let entry = (offset + shift) % self.rules.size();
            let entry_has_value = self.sequences[grid][entry][clue.value.index()];
            self.solver.add(&[-has_shift, entry_has_value], meter)?;
            self.solver.add(&[has_shift, -entry_has_value], meter)?;
        }
        Ok(())
    }

    fn solve(mut self, puzzle: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
        for clue in puzzle.filled() {
            self.add_clue(clue, meter)?;
        }
        if !self.solver.is_satisfiable(&[], meter)? {
            return Ok(None);
        }
        let model = self.solver.model();
        let cells = self.rules.cells();
        let filled = cells.map(|cell| cell.with(self.value_at(cell, &model)));
        Ok(Some(puzzle.with_clues(filled)))
    }

    fn value_at(&self, cell: Cell, model: &Model) -> Value {
        let Location { grid, line, offset } = self.locate(cell);
        let shift = index_of_true(&self.shifts[grid][line], model);
        let entry = (offset + shift) % self.rules.size();
        Value::from_index(index_of_true(&self.sequences[grid][entry], model))
    }

    fn locate(&self, cell: Cell) -> Location {
        let Coordinates { grid, row, column } = self.rules.coordinates(cell);
        let (line, offset) = match self.lines {
            Lines::Rows => (row, column),
            Lines::Columns => (column, row),
        };
        Location { grid, line, offset }
    }
}

fn column_of(square: &Permutation, index: usize) -> Vec<Literal> {
    square.iter().map(|row| row[index]).collect()
}

/// Exactly one of `literals` must hold in the model.
fn index_of_true(literals: &[Literal], model: &Model) -> usize {
    let index = literals.iter().position(|&literal| model.holds(literal));
    index.unwrap_or_default()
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
            let result = rotated_solution(&puzzle, &mut Limit::none().meter());
            assert!(result.unwrap().unwrap().solves(&puzzle), "{name}");
        }
    }

    #[test]
    fn it_finds_nothing_where_no_line_can_rotate() {
        let clues = "r1c1=1 r1c2=2 r2c1=3 r9c9=1 r9c10=4 r10c9=5";
        let puzzle = grid_with(rules("classic", 16), clues);
        let result = rotated_solution(&puzzle, &mut Limit::none().meter());
        assert_eq!(result, Ok(None));
    }
}
