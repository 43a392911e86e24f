//! The formula that the embedded solver gets for a puzzle.
//!
//! Unlike the published encodings, this one leaves out whatever the fixed cells already decide. A
//! candidate has a variable only if it is still open.

use super::embedded::{EmbeddedSolver, LONGEST_PAIRWISE};
use super::formula::{Literal, Model};
use super::helper_clauses::HelperClauses;
use super::size::{are_within_limit, check_formula_size};
use crate::limit::{Meter, Stopped};
use crate::puzzle::{
    Candidate, Cell, Constraint, Grid, Rulebook, Sum, Value, ValueSet, combinations, reduced_sums,
};

// An innie or outie is worth its clauses up to this many cells.
const LONGEST_HOUSE_SUM: usize = 3;
const LONGEST_HOUSE_SUM_IF_CAGE: usize = 6;

/// Knows which literal stands for each candidate.
pub(super) struct GridFormula {
    fixed: Grid,
    /// For each cell, the values that have a variable. A fixed cell has none.
    open_values: Vec<ValueSet>,
    /// For each cell, the variable of its lowest open value. Those of its other values follow.
    first_variables: Vec<Literal>,
    /// A variable that always holds. It or its negation stands for each candidate that is decided.
    truth: Literal,
}

impl GridFormula {
    /// Adds the variables and clauses for a grid to `solver`.
    pub(super) fn encode(
        fixed: &Grid,
        solver: &mut EmbeddedSolver,
        meter: &mut Meter,
    ) -> Result<Self, Stopped> {
        check_formula_size(fixed.rulebook())?;
        let truth = solver.new_variable();
        solver.add(&[truth], meter)?;

        let open_values = open_values(fixed);
        let mut first_variables: Vec<Literal> = Vec::with_capacity(open_values.len());
        let mut last_variable = solver.last_variable();
        for values in &open_values {
            first_variables.push(last_variable + 1);
            last_variable += values.len() as Literal;
        }
        solver.set_last_variable(last_variable);

        let formula = Self {
            fixed: fixed.clone(),
            open_values,
            first_variables,
            truth,
        };
        if fixed.first_clash().is_some() {
            // The empty clause makes every question unsatisfiable.
            solver.add(&[], meter)?;
        } else {
            formula.add_cells(solver, meter)?;
            formula.add_houses(solver, meter)?;
            formula.add_constraints(solver, meter)?;
            formula.add_sums_and_machines(solver, meter)?;
        }
        Ok(formula)
    }

    /// Returns `None` for a candidate that the fixed cells decide.
    #[inline]
    pub(super) fn variable(&self, Candidate { cell, value }: Candidate) -> Option<Literal> {
        let open = self.open_values[cell.index()];
        if !open.contains(value) {
            return None;
        }
        let lower_values = open & ValueSet::up_to(value.index());
        Some(self.first_variables[cell.index()] + lower_values.len() as Literal)
    }

    #[inline]
    pub(super) fn literal(&self, candidate: Candidate) -> Literal {
        match self.variable(candidate) {
            Some(variable) => variable,
            None if self.fixed.has(candidate) => self.truth,
            None => -self.truth,
        }
    }

    pub(super) fn decode(&self, model: &Model) -> Grid {
        let mut solution = self.fixed.clone();
        for cell in self.fixed.empty_cells() {
            for value in self.open_values[cell.index()].iter() {
                if model.holds(self.literal(cell.with(value))) {
                    solution.place(cell.with(value));
                }
            }
        }
        solution
    }

    /// Each empty cell holds exactly one value.
    fn add_cells(&self, solver: &mut EmbeddedSolver, meter: &mut Meter) -> Result<(), Stopped> {
        let mut literals: Vec<Literal> = Vec::new();
        for cell in self.fixed.empty_cells() {
            literals.clear();
            for value in self.open_values[cell.index()].iter() {
                literals.push(self.literal(cell.with(value)));
            }
            solver.add_exactly_one(&literals, meter)?;
        }
        Ok(())
    }

    /// Each value that a house lacks goes in exactly one of its places.
    fn add_houses(&self, solver: &mut EmbeddedSolver, meter: &mut Meter) -> Result<(), Stopped> {
        let rules = self.fixed.rulebook();
        let all_are_pairwise = rules.size() <= LONGEST_PAIRWISE;
        let mut places: Vec<Cell> = Vec::new();
        let mut literals: Vec<Literal> = Vec::new();
        for (id, house) in rules.houses().iter().enumerate() {
            let placed = values_in(&self.fixed, house.cells.iter().copied());
            for value in (rules.values() - placed).iter() {
                places.clear();
                literals.clear();
                for &cell in &house.cells {
                    if let Some(variable) = self.variable(cell.with(value)) {
                        places.push(cell);
                        literals.push(variable);
                    }
                }
                solver.add(&literals, meter)?;
                // Two cells that also share an earlier house have their clause from there, if that
                // was pairwise.
                let has_clause = |a: usize, b: usize| {
                    all_are_pairwise && rules.shared_house(places[a], places[b]) != Some(id)
                };
                solver.add_at_most_one_skipping(&literals, &has_clause, meter)?;
            }
        }
        Ok(())
    }

    fn add_constraints(
        &self,
        solver: &mut EmbeddedSolver,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let rules = self.fixed.rulebook();
        for constraint in rules.constraints() {
            match constraint {
                Constraint::Relation(relation) => {
                    let forbids = |value: Value| relation.table.forbids(value);
                    self.add_pair(relation.cells, forbids, solver, meter)?;
                }
                Constraint::AllDifferent { cells, .. } => {
                    for pair in rules.pairs_outside_houses(cells) {
                        self.add_pair(pair, ValueSet::only, solver, meter)?;
                    }
                }
                // A value that a mask rules out has no variable.
                Constraint::Mask { .. } => {}
                // These have helper variables, so `add_sums_and_machines` takes them all at once.
                Constraint::Sum { .. } | Constraint::Machine { .. } => {}
            }
        }
        Ok(())
    }

    /// The second cell holds none of the values that the value of the first `forbids`.
    fn add_pair(
        &self,
        [first, second]: [Cell; 2],
        forbids: impl Fn(Value) -> ValueSet,
        solver: &mut EmbeddedSolver,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        for value in self.open_values[first.index()].iter() {
            for forbidden in (forbids(value) & self.open_values[second.index()]).iter() {
                let in_first = self.literal(first.with(value));
                let in_second = self.literal(second.with(forbidden));
                solver.add(&[-in_first, -in_second], meter)?;
            }
        }
        Ok(())
    }

    fn add_sums_and_machines(
        &self,
        solver: &mut EmbeddedSolver,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let rules = self.fixed.rulebook();
        let mut helpers = HelperClauses {
            size: rules.size(),
            values_of: &|cell| self.possible_values(cell),
            literal_of: &|candidate| self.literal(candidate),
            last_variable: solver.last_variable(),
            clauses: Vec::new(),
        };
        let reduced = reduced_sums(rules);
        // A sum with fewer cells may have heavier weights, and so need more clauses.
        let own_sums: &[Sum] = if are_within_limit(&reduced, rules) {
            &reduced
        } else {
            rules.sums()
        };
        for sum in own_sums {
            meter.limit().check()?;
            helpers.add_sum_with_pair_shortcut(sum);
        }
        for (_, machine) in rules.machines() {
            meter.limit().check()?;
            helpers.add_machine(machine);
        }
        // Short innies and outies cost few clauses, and spare the solver the arithmetic that it is
        // worst at. Where most cages have just two cells, there is little arithmetic to spare.
        if has_long_sums(rules) {
            for house_sum in rules.house_sums() {
                if is_short_house_sum(&house_sum.sum) {
                    helpers.add_sum_with_pair_shortcut(&house_sum.sum);
                }
            }
        }

        solver.set_last_variable(helpers.last_variable);
        for clause in helpers.clauses {
            solver.add(&clause, meter)?;
        }
        Ok(())
    }

    fn possible_values(&self, cell: Cell) -> ValueSet {
        match self.fixed.get(cell) {
            Some(value) => ValueSet::only(value),
            None => self.open_values[cell.index()],
        }
    }
}

/// Whether the sums of the rules have more than two and a half cells on average.
fn has_long_sums(rules: &Rulebook) -> bool {
    let cell_count: usize = rules.sums().iter().map(|sum| sum.terms.len()).sum();
    2 * cell_count > 5 * rules.sums().len()
}

pub(super) fn is_short_house_sum(sum: &Sum) -> bool {
    let longest = if sum.is_cage {
        LONGEST_HOUSE_SUM_IF_CAGE
    } else {
        LONGEST_HOUSE_SUM
    };
    sum.terms.len() <= longest
}

fn values_in(grid: &Grid, cells: impl Iterator<Item = Cell>) -> ValueSet {
    cells.filter_map(|cell| grid.get(cell)).collect()
}

/// For each empty cell, the values that clash with no fixed cell and that its cage has a use for.
fn open_values(fixed: &Grid) -> Vec<ValueSet> {
    let rules = fixed.rulebook();
    let mut open: Vec<ValueSet> = vec![ValueSet::EMPTY; rules.cell_count()];
    for cell in fixed.empty_cells() {
        open[cell.index()] = fixed.allowed(cell);
    }
    for cage in rules.cages() {
        let usable = usable_in_cage(cage, fixed, &open);
        for cell in cage.cells() {
            open[cell.index()] = open[cell.index()] & usable;
        }
    }
    open
}

/// The fixed values of a cage, and the values of the combinations that include them all.
fn usable_in_cage(cage: &Sum, fixed: &Grid, open: &[ValueSet]) -> ValueSet {
    let placed = values_in(fixed, cage.cells());
    let mut available = placed;
    for cell in cage.cells() {
        available = available | open[cell.index()];
    }
    let mut usable = placed;
    for combination in combinations(available, cage.terms.len(), cage.total) {
        if (placed - combination).is_empty() {
            usable = usable | combination;
        }
    }
    usable
}
