//! A formula in which each premise of a puzzle can be switched off.
//!
//! Each premise has a variable, its switch, and its clauses bind only while that is true. Assuming
//! some switches asks about that part of the puzzle. Nothing is simplified beforehand, since every
//! simplification would rest on some premise.

use std::collections::BTreeMap;

use super::embedded::EmbeddedSolver;
use super::formula::Literal;
use super::grid_formula::is_short_house_sum;
use super::helper_clauses::HelperClauses;
use super::premise::Premise;
use super::size::check_formula_size;
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Cell, Constraint, Grid, HouseSum, Rulebook, Sum, Value, ValueSet};

pub(super) struct PremiseFormula<'a> {
    rules: &'a Rulebook,
    solver: EmbeddedSolver<'static>,
    switches: BTreeMap<Premise, Literal>,
}

impl<'a> PremiseFormula<'a> {
    pub(super) fn encode(puzzle: &'a Grid, meter: &mut Meter) -> Result<Self, Stopped> {
        let rules = puzzle.rulebook();
        check_formula_size(rules)?;
        let mut solver = EmbeddedSolver::incremental();
        solver.new_variables(rules.cell_count() * rules.size());
        let mut switches: BTreeMap<Premise, Literal> = BTreeMap::new();
        for premise in Premise::all_of(puzzle) {
            let switch = match premise {
                Premise::Given(given) => literal(rules, given),
                _ => solver.new_variable(),
            };
            switches.insert(premise, switch);
        }

        let mut formula = Self {
            rules,
            solver,
            switches,
        };
        formula.add_cells(meter)?;
        formula.add_houses(meter)?;
        formula.add_constraints(meter)?;
        for house_sum in rules.house_sums() {
            if is_short_house_sum(&house_sum.sum) {
                formula.add_house_sum(house_sum, meter)?;
            }
        }
        Ok(formula)
    }

    /// Whether some grid obeys all of `premises`.
    pub(super) fn can_hold(
        &mut self,
        premises: &[Premise],
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let assumptions = self.switches_of(premises);
        self.solver.is_satisfiable(&assumptions, meter)
    }

    /// Whether a second grid obeys `premises`, for which [`Self::can_hold`] has just found one.
    pub(super) fn can_hold_otherwise(
        &mut self,
        premises: &[Premise],
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let model = self.solver.model();
        let candidate_count = self.rules.cell_count() * self.rules.size();
        let some_cell_differs: Vec<Literal> = (1..=candidate_count as Literal)
            .filter(|&variable| model.holds(variable))
            .map(|variable| -variable)
            .collect();
        let switch = self.solver.new_variable();
        self.add(&[switch], &some_cell_differs, meter)?;

        let mut assumptions = self.switches_of(premises);
        assumptions.push(switch);
        self.solver.is_satisfiable(&assumptions, meter)
    }

    /// Those of `premises` that varisat blames for the last answer, which must have been that they
    /// cannot hold. Only a further question can confirm that they are enough.
    pub(super) fn blamed(&self, premises: &[Premise]) -> Vec<Premise> {
        let failed = self.solver.failed_assumptions();
        let mut blamed = premises.to_vec();
        blamed.retain(|premise| failed.contains(&self.switches[premise]));
        blamed
    }

    fn switches_of(&self, premises: &[Premise]) -> Vec<Literal> {
        premises
            .iter()
            .map(|premise| self.switches[premise])
            .collect()
    }

    /// Adds a clause that binds while all of `switches` are on.
    fn add(
        &mut self,
        switches: &[Literal],
        clause: &[Literal],
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let mut switched = clause.to_vec();
        switched.extend(switches.iter().map(|switch| -switch));
        self.solver.add(&switched, meter)
    }

    fn add_cells(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let rules = self.rules;
        for cell in rules.cells() {
            let literals = literals_of(rules, cell, rules.values());
            self.solver.add_exactly_one(&literals, meter)?;
        }
        Ok(())
    }

    fn add_houses(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let rules = self.rules;
        for (id, house) in rules.houses().iter().enumerate() {
            let switches = self.switches_of(Premise::of_house(id, rules).as_slice());
            for value in rules.values().iter() {
                let places = house.cells.iter();
                let some_place: Vec<Literal> = places
                    .map(|cell| literal(rules, cell.with(value)))
                    .collect();
                self.add(&switches, &some_place, meter)?;
            }
            self.add_all_different(&switches, &house.cells, meter)?;
        }
        Ok(())
    }

    fn add_constraints(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let rules = self.rules;
        for (index, constraint) in rules.constraints().iter().enumerate() {
            let switches = self.switches_of(&[Premise::of_constraint(index, constraint, rules)]);
            match constraint {
                Constraint::Relation(relation) => {
                    let forbids = |value: Value| relation.table.forbids(value);
                    self.add_pair(&switches, relation.cells, forbids, meter)?;
                }
                Constraint::AllDifferent { cells, .. } => {
                    self.add_all_different(&switches, cells, meter)?;
                }
                Constraint::Mask { cell, values, .. } => {
                    self.add(&switches, &literals_of(rules, *cell, *values), meter)?;
                }
                Constraint::Sum { sum, .. } => self.add_sum(&switches, sum, meter)?,
                Constraint::Machine { machine, .. } => {
                    self.add_with_helpers(&switches, |all| all.add_machine(machine), meter)?;
                }
            }
        }
        Ok(())
    }

    fn add_all_different(
        &mut self,
        switches: &[Literal],
        cells: &[Cell],
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        for (index, &later) in cells.iter().enumerate() {
            for &earlier in &cells[..index] {
                self.add_pair(switches, [earlier, later], ValueSet::only, meter)?;
            }
        }
        Ok(())
    }

    /// The second cell holds none of the values that the value of the first `forbids`.
    fn add_pair(
        &mut self,
        switches: &[Literal],
        [first, second]: [Cell; 2],
        forbids: impl Fn(Value) -> ValueSet,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let rules = self.rules;
        for value in rules.values().iter() {
            let in_first = literal(rules, first.with(value));
            for forbidden in (forbids(value) & rules.values()).iter() {
                let in_second = literal(rules, second.with(forbidden));
                self.add(switches, &[-in_first, -in_second], meter)?;
            }
        }
        Ok(())
    }

    fn add_sum(
        &mut self,
        switches: &[Literal],
        sum: &Sum,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        self.add_with_helpers(switches, |all| all.add_sum_with_pair_shortcut(sum), meter)
    }

    /// Adds the clauses that `collect` makes, which have helper variables of their own.
    fn add_with_helpers(
        &mut self,
        switches: &[Literal],
        collect: impl FnOnce(&mut HelperClauses),
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let rules = self.rules;
        let mut helpers = HelperClauses {
            size: rules.size(),
            values_of: &|_| rules.values(),
            literal_of: &|candidate| literal(rules, candidate),
            last_variable: self.solver.last_variable(),
            clauses: Vec::new(),
        };
        collect(&mut helpers);
        self.solver.set_last_variable(helpers.last_variable);
        for clause in &helpers.clauses {
            self.add(switches, clause, meter)?;
        }
        Ok(())
    }

    /// Innies and outies spare the solver the arithmetic that it is worst at. One binds only while
    /// the houses and the cages that it follows from do.
    fn add_house_sum(&mut self, house_sum: &HouseSum, meter: &mut Meter) -> Result<(), Stopped> {
        let switches = self.switches_of(&premises_behind(house_sum, self.rules));
        let mut sum = house_sum.sum.clone();
        // The cells may differ only because of some other premise.
        sum.is_cage = sum.is_cage && lies_in_one_usual_house(&sum, self.rules);
        self.add_sum(&switches, &sum, meter)
    }
}

/// The candidates take the first variables, cell by cell.
fn literal(rules: &Rulebook, Candidate { cell, value }: Candidate) -> Literal {
    (cell.index() * rules.size() + value.number()) as Literal
}

fn literals_of(rules: &Rulebook, cell: Cell, values: ValueSet) -> Vec<Literal> {
    let candidates = values.iter().map(|value| cell.with(value));
    candidates
        .map(|candidate| literal(rules, candidate))
        .collect()
}

/// The houses that a house sum adds up, and the cages that it subtracts.
fn premises_behind(house_sum: &HouseSum, rules: &Rulebook) -> Vec<Premise> {
    // A subtracted cell is either in the houses and no innie, or outside them and an outie.
    let is_subtracted = |cell: Cell| {
        let is_inside = house_sum.houses.iter().any(|&id| rules.is_in(cell, id));
        is_inside != house_sum.sum.contains(cell)
    };
    let mut premises: Vec<Premise> = Vec::new();
    for &id in &house_sum.houses {
        premises.extend(Premise::of_house(id, rules));
    }
    for (index, constraint) in rules.constraints().iter().enumerate() {
        if let Constraint::Sum { sum, .. } = constraint
            && sum.is_cage
            && sum.cells().all(is_subtracted)
        {
            premises.push(Premise::of_constraint(index, constraint, rules));
        }
    }
    premises
}

fn lies_in_one_usual_house(sum: &Sum, rules: &Rulebook) -> bool {
    rules.house_ids_of(sum.terms[0].cell).any(|id| {
        Premise::of_house(id, rules).is_none() && sum.cells().all(|cell| rules.is_in(cell, id))
    })
}
