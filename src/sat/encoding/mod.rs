//! The published encodings of a puzzle, and the way back from a model. Their clauses and numbering are a contract.

use std::io::{self, Write};

use super::dimacs::write_clause;
use super::formula::{Formula, Literal};
use super::sums::SumClauses;
use crate::puzzle::{Cell, Grid, RuleSet, Rules, Value};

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

/// Variables belong to slots, the places in a written puzzle, so a shared cell has two sets of them.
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
        if numbering == Numbering::Digits && (rules.size(), rules.grid_count()) != (9, 1) {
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

    pub(crate) fn variables(self) -> usize {
        self.variable(
            self.rules.slots().len() - 1,
            Value::from_index(self.rules.size() - 1),
        ) as usize
    }

    fn variable(self, slot: usize, value: Value) -> Literal {
        (match self.numbering {
            Numbering::Dense => slot * self.rules.size() + value.number(),
            Numbering::Digits => (slot / 9 + 1) * 100 + (slot % 9 + 1) * 10 + value.number(),
        }) as Literal
    }

    /// Where a cell is written in one of the grids that it belongs to.
    fn slot_in(self, grid: usize, cell: Cell) -> usize {
        let (size, (row, column), (top, left)) = (
            self.rules.size(),
            self.rules.drawn_at(cell),
            self.rules.origins()[grid],
        );
        (grid * size + row - top) * size + column - left
    }

    fn first_slot(self, cell: Cell) -> usize {
        self.slot_in(self.rules.position(cell).grid, cell)
    }

    /// Hands over the clauses one by one, since the largest formula has millions.
    fn each_clause<E>(
        self,
        puzzle: &Grid,
        mut emit: impl FnMut(&[Literal]) -> Result<(), E>,
    ) -> Result<(), E> {
        let (rules, values) = (puzzle.rulebook(), self.rules.values());
        let extended = self.encoding == Encoding::Extended;
        let mut group = |literals: Vec<Literal>, at_least_one: bool, at_most_one: bool| {
            if at_least_one {
                emit(&literals)?;
            }
            for (index, &first) in literals.iter().enumerate().filter(|_| at_most_one) {
                literals[index + 1..]
                    .iter()
                    .try_for_each(|&second| emit(&[-first, -second]))?;
            }
            Ok(())
        };
        for slot in 0..rules.slots().len() {
            group(
                values
                    .iter()
                    .map(|value| self.variable(slot, value))
                    .collect(),
                extended,
                true,
            )?;
        }
        for house in rules.houses() {
            for value in values.iter() {
                let places = house
                    .cells
                    .iter()
                    .map(|&cell| self.variable(self.slot_in(house.grid, cell), value));
                group(places.collect(), true, extended)?;
            }
        }
        for &(ref relation, a, b) in rules.relations() {
            for value in values.iter() {
                for forbidden in (relation.forbids(value) & values).iter() {
                    emit(&[
                        -self.variable(self.first_slot(a), value),
                        -self.variable(self.first_slot(b), forbidden),
                    ])?;
                }
            }
        }
        for (slot, &cell) in rules
            .slots()
            .iter()
            .enumerate()
            .filter(|&(slot, &cell)| slot != self.first_slot(cell))
        {
            for value in values.iter() {
                let (first, again) = (
                    self.variable(self.first_slot(cell), value),
                    self.variable(slot, value),
                );
                emit(&[-first, again])?;
                emit(&[first, -again])?;
            }
        }
        for cell in rules.cells() {
            (values - rules.domain(cell))
                .iter()
                .try_for_each(|value| emit(&[-self.variable(self.first_slot(cell), value)]))?;
        }
        let mut sums = SumClauses {
            values: &|_| values,
            literal: &|at| self.variable(self.first_slot(at.cell), at.value),
            last_variable: self.variables() as Literal,
            clauses: Vec::new(),
        };
        rules.sums().iter().for_each(|(_, sum)| sums.add(sum));
        sums.clauses.iter().try_for_each(|clause| emit(clause))?;
        puzzle
            .filled()
            .try_for_each(|clue| emit(&[self.variable(self.first_slot(clue.cell), clue.value)]))
    }

    fn for_each_clause(self, puzzle: &Grid, mut take: impl FnMut(&[Literal])) {
        let Ok(()) = self.each_clause::<std::convert::Infallible>(puzzle, |clause| {
            take(clause);
            Ok(())
        });
    }

    pub(crate) fn formula(self, puzzle: &Grid) -> Formula {
        let mut formula = Formula::default();
        self.for_each_clause(puzzle, |clause| formula.add(clause));
        formula
    }

    pub(crate) fn write(self, puzzle: &Grid, out: &mut impl Write) -> io::Result<()> {
        let (mut clauses, mut variables) = (0usize, self.variables());
        self.for_each_clause(puzzle, |clause| {
            clauses += 1;
            variables = clause.iter().fold(variables, |most, literal| {
                most.max(literal.unsigned_abs() as usize)
            });
        });
        let meaning = match self.numbering {
            Numbering::Dense => format!(
                "cell * {} + value, with cells counted from 0",
                self.rules.size()
            ),
            Numbering::Digits => "the digits of row, column and value".to_owned(),
        };
        writeln!(
            out,
            "c {:?} with {} clues\nc a variable is {meaning}",
            self.rules,
            puzzle.clues()
        )?;
        if variables > self.variables() {
            writeln!(
                out,
                "c those above {} are helpers for the sums",
                self.variables()
            )?;
        }
        writeln!(out, "p cnf {variables} {clauses}")?;
        self.each_clause(puzzle, |clause| write_clause(out, clause))
    }

    /// The size at which `set` has as many variables as a model that names `highest` last.
    pub(crate) fn size_for(set: RuleSet, highest: usize) -> Option<usize> {
        set.sizes()
            .iter()
            .copied()
            .find(|size| highest <= size.pow(3) * set.grid_count())
    }

    /// The solution that a model spells out, if it is one under the rules of `puzzle`.
    pub(crate) fn decode(
        self,
        puzzle: &Grid,
        literals: impl IntoIterator<Item = Literal>,
    ) -> Result<Grid, String> {
        let (rules, size) = (self.rules, self.rules.size());
        let has_helpers = rules.set().variant().is_some() || puzzle.has_own_rules();
        let mut numbers: Vec<u8> = vec![0; rules.slots().len()];
        for variable in literals
            .into_iter()
            .filter(|&literal| literal > 0)
            .map(|literal| literal as usize)
        {
            if variable > self.variables() && has_helpers {
                continue;
            } else if variable > self.variables() {
                return Err(format!(
                    "variable {variable} is beyond the {} of {rules:?}",
                    self.variables()
                ));
            }
            let (slot, number) = match (
                self.numbering,
                variable / 100,
                variable / 10 % 10,
                variable % 10,
            ) {
                (Numbering::Dense, ..) => ((variable - 1) / size, (variable - 1) % size + 1),
                (Numbering::Digits, row @ 1.., column @ 1.., number @ 1..) => {
                    ((row - 1) * 9 + column - 1, number)
                }
                // Numbers with a 0 in them are in no clause, so a solver may set them as it likes.
                (Numbering::Digits, ..) => continue,
            };
            if numbers[slot] != 0 {
                return Err(format!(
                    "{} is both {} and {number}",
                    rules.name_of(rules.slots()[slot]),
                    numbers[slot]
                ));
            }
            numbers[slot] = number as u8;
        }
        let grid = Grid::from_numbers(rules, &numbers).map_err(|error| error.to_string())?;
        let grid = puzzle.with_numbers(grid.cell_numbers());
        if let Some(cell) = grid.empty_cells().next() {
            return Err(format!("{} has no value", rules.name_of(cell)));
        }
        grid.first_clash().map_or(
            Ok(grid),
            |clash| Err(clash.describe_both(puzzle.rulebook())),
        )
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::super::formula::Model;
    use super::*;
    use crate::testing::{any_solution, rules, seeded};

    #[test]
    fn the_clause_counts_are_the_published_ones() {
        for (name, encoding, count) in [
            ("classic", Encoding::Extended, 11_988),
            ("percent", Encoding::Extended, 12_987),
            ("non-consecutive", Encoding::Extended, 14_292),
            ("pair", Encoding::Extended, 24_705),
            ("classic", Encoding::Compact, 3_159),
        ] {
            let encoder = Encoder::new(rules(name, 9), encoding, Numbering::Dense).unwrap();
            assert_eq!(
                encoder.formula(&Grid::empty(rules(name, 9))).clause_count(),
                count,
                "{name}"
            );
        }
    }

    #[test]
    fn a_clue_is_one_unit_clause_in_either_numbering() {
        let puzzle = crate::testing::grid_with(Rules::percent(), "r3c4=5");
        for (numbering, variable) in [
            (Numbering::Dense, 2 * 81 + 3 * 9 + 5),
            (Numbering::Digits, 345),
        ] {
            let formula = Encoder::new(Rules::percent(), Encoding::Extended, numbering)
                .unwrap()
                .formula(&puzzle);
            assert_eq!(
                formula
                    .clauses()
                    .filter(|clause| clause.len() == 1)
                    .collect::<Vec<_>>(),
                [[variable]]
            );
        }
    }

    proptest! {
        #![proptest_config(seeded(96))]

        /// Swapping two values throughout tests only the relations; swapping two cells tests the houses.
        #[test]
        fn the_rule_engine_and_the_encodings_accept_the_same_grids(
            solution in any_solution(), change in 0..3, a in 0..999usize, b in 0..999usize, compact: bool,
        ) {
            let rules = solution.rules();
            let mut numbers = solution.cell_numbers().to_vec();
            let (a, b) = (a % numbers.len(), b % numbers.len());
            let (x, y) = (numbers[a], numbers[b]);
            match change {
                0 => numbers.swap(a, b),
                1 => {
                    let first_grid = numbers.iter_mut().take(rules.size().pow(2));
                    first_grid.filter(|n| [x, y].contains(n)).for_each(|n| *n = x + y - *n);
                }
                _ => {}
            }
            let grid = solution.with_numbers(&numbers);
            let encoding = if compact { Encoding::Compact } else { Encoding::Extended };
            let encoder = Encoder::new(rules, encoding, Numbering::Dense).unwrap();
            let truths = |number: u8| (1..=rules.size() as u8).map(move |value| value == number);
            let model = Model(grid.to_numbers().into_iter().flat_map(truths).collect());
            let obeys = grid.first_clash().is_none();
            let mut formula = encoder.formula(&grid.emptied());
            model.literals().for_each(|literal| formula.add(&[literal]));
            let answer = super::super::solve_formula(&formula, None, &crate::Limit::none()).unwrap();
            prop_assert_eq!(answer != super::super::Answer::Unsatisfiable, obeys);
            prop_assert_eq!(encoder.decode(&grid, model.literals()).ok(), obeys.then_some(grid));
        }
    }
}
