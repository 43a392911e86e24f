//! The published encodings of a puzzle. Other programs rely on their clauses and numbering, so
//! neither may change.
//!
//! A variable says that a *slot* holds a value. The slots are the places in a written puzzle, so a
//! cell that two grids share has two slots and two sets of variables.

mod clauses;
mod decode;

use std::convert::Infallible;
use std::io::{self, Write};

use self::clauses::emit_clauses;
use super::dimacs::write_clause;
use super::formula::{Formula, Literal};
use crate::puzzle::{Candidate, Cell, Grid, RuleSet, Rules, Value};

/// [`Numbering::Digits`] fits only grids of this size.
const DIGITS_SIZE: usize = 9;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Encoding {
    /// At least one and at most one, for each cell and for each value in each house
    #[default]
    Extended,
    /// At most one for each cell; at least one for each value in each house
    Compact,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Numbering {
    /// cell * N + value, with cells counted from 0
    #[default]
    Dense,
    /// Row, column and value as three digits, 111 to 999
    Digits,
}

/// Turns puzzles into formulas, and models back into grids.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Encoder {
    rules: Rules,
    encoding: Encoding,
    numbering: Numbering,
}

impl Encoder {
    pub(crate) fn new(
        rules: Rules,
        encoding: Encoding,
        numbering: Numbering,
    ) -> Result<Self, String> {
        let fits_digits = rules.size() == DIGITS_SIZE && rules.grid_count() == 1;
        if numbering == Numbering::Digits && !fits_digits {
            return Err(format!(
                "--numbering digits fits a single 9x9 grid, not {rules:?}: use dense"
            ));
        }
        Ok(Self {
            rules,
            encoding,
            numbering,
        })
    }

    pub(crate) fn standard(rules: Rules) -> Self {
        Self {
            rules,
            encoding: Encoding::Extended,
            numbering: Numbering::Dense,
        }
    }

    /// The smallest size at which the dense numbering of `set` reaches `highest_variable`.
    pub(crate) fn smallest_size_for(set: RuleSet, highest_variable: usize) -> Option<usize> {
        let mut sizes = set.sizes().iter().copied();
        sizes.find(|size| highest_variable <= size.pow(3) * set.grid_count())
    }

    /// The highest variable that stands for a value in a slot. The helper variables of sums come
    /// after it.
    pub(crate) fn highest_slot_variable(self) -> usize {
        let last_slot = self.rules.slots().len() - 1;
        let last_value = Value::from_index(self.rules.size() - 1);
        self.variable(last_slot, last_value) as usize
    }

    #[inline]
    fn variable(self, slot: usize, value: Value) -> Literal {
        let variable = match self.numbering {
            Numbering::Dense => slot * self.rules.size() + value.number(),
            Numbering::Digits => {
                let (row, column) = (slot / DIGITS_SIZE + 1, slot % DIGITS_SIZE + 1);
                row * 100 + column * 10 + value.number()
            }
        };
        variable as Literal
    }

    /// The variable of a candidate in the first slot of its cell.
    #[inline]
    fn candidate_variable(self, candidate: Candidate) -> Literal {
        self.variable(self.first_slot(candidate.cell), candidate.value)
    }

    /// The slot of a cell in one of the grids that it belongs to.
    #[inline]
    fn slot_in(self, grid: usize, cell: Cell) -> usize {
        let size = self.rules.size();
        let (row, column) = self.rules.drawn_at(cell);
        let (top, left) = self.rules.origins()[grid];
        grid * size * size + (row - top) * size + (column - left)
    }

    #[inline]
    fn first_slot(self, cell: Cell) -> usize {
        self.slot_in(self.rules.coordinates(cell).grid, cell)
    }

    fn for_each_clause(self, puzzle: &Grid, mut visit: impl FnMut(&[Literal])) {
        let Ok(()) = emit_clauses(self, puzzle, |clause| {
            visit(clause);
            Ok::<(), Infallible>(())
        });
    }

    pub(crate) fn formula(self, puzzle: &Grid) -> Formula {
        let mut formula = Formula::default();
        self.for_each_clause(puzzle, |clause| formula.add_clause(clause));
        formula
    }

    /// Writes the formula as DIMACS, without ever holding all of it in memory.
    pub(crate) fn write(self, puzzle: &Grid, out: &mut impl Write) -> io::Result<()> {
        self.write_header(puzzle, out)?;
        emit_clauses(self, puzzle, |clause| write_clause(out, clause))
    }

    fn write_header(self, puzzle: &Grid, out: &mut impl Write) -> io::Result<()> {
        let slot_variables = self.highest_slot_variable();
        let mut variable_count = slot_variables;
        let mut clause_count: usize = 0;
        self.for_each_clause(puzzle, |clause| {
            clause_count += 1;
            for literal in clause {
                variable_count = variable_count.max(literal.unsigned_abs() as usize);
            }
        });

        writeln!(out, "c {:?} with {} clues", self.rules, puzzle.clues())?;
        writeln!(out, "c a variable is {}", self.describe_numbering())?;
        if variable_count > slot_variables {
            writeln!(
                out,
                "c those above {slot_variables} are helpers for the sums"
            )?;
        }
        writeln!(out, "p cnf {variable_count} {clause_count}")
    }

    fn describe_numbering(self) -> String {
        let size = self.rules.size();
        match self.numbering {
            Numbering::Dense => format!("cell * {size} + value, with cells counted from 0"),
            Numbering::Digits => "the digits of row, column and value".to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::limit::Limit;
    use crate::sat::formula::{Answer, Model};
    use crate::sat::solve_formula;
    use crate::testing::{any_solution, grid_with, rules, seeded};

    #[test]
    fn the_clause_counts_are_the_published_ones() {
        for (name, encoding, count) in [
            ("classic", Encoding::Extended, 11_988),
            ("percent", Encoding::Extended, 12_987),
            ("non-consecutive", Encoding::Extended, 14_292),
            ("pair", Encoding::Extended, 24_705),
            ("classic", Encoding::Compact, 3_159),
        ] {
            let rules = rules(name, 9);
            let encoder = Encoder::new(rules, encoding, Numbering::Dense).unwrap();
            let formula = encoder.formula(&Grid::empty(rules));
            assert_eq!(formula.clause_count(), count, "{name}");
        }
    }

    #[test]
    fn a_clue_is_one_unit_clause_in_either_numbering() {
        let puzzle = grid_with(Rules::percent(), "r3c4=5");
        for (numbering, variable) in [
            (Numbering::Dense, 2 * 81 + 3 * 9 + 5),
            (Numbering::Digits, 345),
        ] {
            let encoder = Encoder::new(Rules::percent(), Encoding::Extended, numbering).unwrap();
            let formula = encoder.formula(&puzzle);
            let units: Vec<&[Literal]> = formula
                .clauses()
                .filter(|clause| clause.len() == 1)
                .collect();
            assert_eq!(units, [[variable]]);
        }
    }

    /// A way to change a solution, so that it may break a rule.
    #[derive(Clone, Copy, Debug)]
    enum Change {
        /// Swapping two cells tests the houses.
        SwapCells,
        /// Swapping two values throughout the first grid keeps its houses, and so tests the other
        /// rules.
        SwapValues,
        Nothing,
    }

    fn any_change() -> impl Strategy<Value = Change> {
        prop::sample::select(vec![Change::SwapCells, Change::SwapValues, Change::Nothing])
    }

    /// `a` and `b` pick two cells, and wrap round if they are too large.
    fn apply_change(solution: &Grid, change: Change, a: usize, b: usize) -> Grid {
        let mut numbers: Vec<u8> = solution.cell_numbers().to_vec();
        let a = a % numbers.len();
        let b = b % numbers.len();
        match change {
            Change::SwapCells => numbers.swap(a, b),
            Change::SwapValues => {
                let first = numbers[a];
                let second = numbers[b];
                for number in &mut numbers[..solution.rules().size().pow(2)] {
                    if *number == first {
                        *number = second;
                    } else if *number == second {
                        *number = first;
                    }
                }
            }
            Change::Nothing => {}
        }
        solution.with_numbers(&numbers)
    }

    /// The model that stands for a full grid in the dense numbering.
    fn model_of(grid: &Grid) -> Model {
        let mut truths: Vec<bool> = Vec::new();
        for number in grid.to_numbers() {
            for value in 1..=grid.rules().size() as u8 {
                truths.push(value == number);
            }
        }
        Model::new(truths)
    }

    proptest! {
        #![proptest_config(seeded(96))]

        #[test]
        fn the_rule_engine_and_the_encodings_accept_the_same_grids(
            solution in any_solution(),
            change in any_change(),
            a in 0..999usize,
            b in 0..999usize,
            encoding in prop::sample::select(vec![Encoding::Extended, Encoding::Compact]),
        ) {
            let grid = apply_change(&solution, change, a, b);
            let obeys_rules = grid.first_clash().is_none();
            let encoder = Encoder::new(grid.rules(), encoding, Numbering::Dense).unwrap();
            let model = model_of(&grid);

            let mut formula = encoder.formula(&grid.without_clues());
            for literal in model.literals() {
                formula.add_clause(&[literal]);
            }
            let answer = solve_formula(&formula, None, &Limit::none()).unwrap();
            prop_assert_eq!(answer != Answer::Unsatisfiable, obeys_rules);

            let decoded = encoder.decode(&grid, model.literals()).ok();
            let expected = if obeys_rules { Some(grid) } else { None };
            prop_assert_eq!(decoded, expected);
        }
    }
}
