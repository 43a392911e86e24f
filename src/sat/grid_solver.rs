//! Questions about a puzzle, put to varisat. The formula leaves out whatever the fixed cells already decide.

use super::embedded::{Embedded, LONGEST_PAIRWISE};
use super::formula::Literal;
use super::sums::SumClauses;
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Cell, Grid, ValueSet, combinations, short_sums};

/// Fixed cells are built into the formula; further clues can come and go as assumptions.
pub(crate) struct GridSolver {
    fixed: Grid,
    /// The open values of each cell, whose variables follow each other from `first_variable`.
    open: Vec<ValueSet>,
    first_variable: Vec<Literal>,
    /// A variable that always holds, to stand for what is decided.
    truth: Literal,
    solver: Embedded<'static>,
}

impl GridSolver {
    pub(crate) fn new(fixed: &Grid, meter: &mut Meter) -> Result<Self, Stopped> {
        let mut solver = Embedded::incremental();
        let truth = solver.new_variable();
        solver.add(&[truth], meter)?;
        let open = open_values(fixed);
        let first_variable: Vec<Literal> = open
            .iter()
            .map(|values| {
                values
                    .iter()
                    .map(|_| solver.new_variable())
                    .min()
                    .unwrap_or(0)
            })
            .collect();
        let mut this = Self {
            fixed: fixed.clone(),
            open,
            first_variable,
            truth,
            solver,
        };
        match fixed.first_clash() {
            Some(_) => this.solver.add(&[], meter)?,
            None => this.add_rules(meter)?,
        }
        Ok(this)
    }

    fn add_rules(&mut self, meter: &mut Meter) -> Result<(), Stopped> {
        let fixed = self.fixed.clone();
        let rules = fixed.rulebook();
        let mut group: Vec<Literal> = Vec::new();
        for cell in rules.cells().filter(|&cell| self.fixed.get(cell).is_none()) {
            group.clear();
            group.extend(
                self.open[cell.index()]
                    .iter()
                    .map(|value| self.literal(cell.with(value))),
            );
            self.solver.add_exactly_one(&group, meter)?;
        }
        let mut places: Vec<Cell> = Vec::new();
        for (id, house) in rules.houses().iter().enumerate() {
            let placed: ValueSet = house
                .cells
                .iter()
                .filter_map(|&cell| self.fixed.get(cell))
                .collect();
            for value in (rules.values() - placed).iter() {
                places.clear();
                places.extend(
                    house
                        .cells
                        .iter()
                        .filter(|cell| self.open[cell.index()].contains(value)),
                );
                group.clear();
                group.extend(places.iter().map(|cell| self.literal(cell.with(value))));
                self.solver.add(&group, meter)?;
                // Two cells that also share an earlier house have their clause from there, if that was pairwise.
                let is_known = |a: usize, b: usize| {
                    rules.size() <= LONGEST_PAIRWISE
                        && rules.shared_house(places[a], places[b]) != Some(id)
                };
                self.solver.add_at_most_one(&group, &is_known, meter)?;
            }
        }
        for &(ref relation, a, b) in rules.relations() {
            for value in self.open[a.index()].iter() {
                for other in (relation.forbids(value) & self.open[b.index()]).iter() {
                    self.solver.add(
                        &[-self.literal(a.with(value)), -self.literal(b.with(other))],
                        meter,
                    )?;
                }
            }
        }
        let mut sums = SumClauses {
            values: &|cell| {
                fixed
                    .get(cell)
                    .map_or(self.open[cell.index()], ValueSet::only)
            },
            literal: &|candidate| self.literal(candidate),
            last_variable: self.solver.last_variable(),
            clauses: Vec::new(),
        };
        // Short innies and outies cost few clauses, and spare the solver the arithmetic that it is worst at.
        // Where most cages have just two cells, there is little of that to spare.
        let are_long = 2 * rules
            .sums()
            .iter()
            .map(|(_, sum)| sum.terms.len())
            .sum::<usize>()
            > 5 * rules.sums().len();
        let implied = if are_long { rules.house_sums() } else { &[] }
            .iter()
            .map(|implied| &implied.sum);
        let implied =
            implied.filter(|sum| sum.terms.len() <= 3 || sum.is_cage && sum.terms.len() <= 6);
        short_sums(rules)
            .iter()
            .chain(implied)
            .for_each(|sum| sums.add_briefly(sum));
        let SumClauses {
            last_variable,
            clauses,
            ..
        } = sums;
        self.solver.declare(last_variable);
        clauses
            .iter()
            .try_for_each(|clause| self.solver.add(clause, meter))
    }

    fn variable(&self, Candidate { cell, value }: Candidate) -> Option<Literal> {
        let open = self.open[cell.index()];
        open.contains(value).then(|| {
            self.first_variable[cell.index()]
                + (open & ValueSet::up_to(value.index())).len() as Literal
        })
    }

    fn literal(&self, candidate: Candidate) -> Literal {
        self.variable(candidate)
            .unwrap_or(if self.fixed.has(candidate) {
                self.truth
            } else {
                -self.truth
            })
    }

    /// Whether some solution has every `assumed` candidate and lacks `denied`.
    pub(crate) fn is_possible(
        &mut self,
        assumed: impl IntoIterator<Item = Candidate>,
        denied: Option<Candidate>,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let mut literals: Vec<Literal> = assumed
            .into_iter()
            .map(|candidate| self.literal(candidate))
            .collect();
        literals.extend(denied.map(|candidate| -self.literal(candidate)));
        self.solver.is_satisfiable(&literals, meter)
    }

    pub(crate) fn solution(&mut self, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
        Ok(self
            .is_possible([], None, meter)?
            .then(|| self.last_solution()))
    }

    /// The solution behind the last answer, which must have been "possible".
    pub(crate) fn last_solution(&self) -> Grid {
        let (model, rules) = (self.solver.model(), self.fixed.rules());
        let candidates = rules.cells().flat_map(|cell| {
            self.open[cell.index()]
                .iter()
                .map(move |value| cell.with(value))
        });
        let chosen = candidates.filter(|&candidate| model.holds(self.literal(candidate)));
        self.fixed.with_clues(self.fixed.filled().chain(chosen))
    }

    /// Rules out one solution for good.
    pub(crate) fn exclude(&mut self, solution: &Grid, meter: &mut Meter) -> Result<(), Stopped> {
        let differs: Vec<Literal> = solution
            .filled()
            .filter_map(|clue| self.variable(clue))
            .map(|variable| -variable)
            .collect();
        self.solver.add(&differs, meter)
    }

    /// A part of `assumed` that is impossible without `denied`, or `None` if all of it is possible.
    ///
    /// No member of the result is spare, unless the budget ran out while it was shrunk.
    pub(crate) fn shrunk_core(
        &mut self,
        assumed: &[Candidate],
        denied: Option<Candidate>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Candidate>>, Stopped> {
        if self.is_possible(assumed.iter().copied(), denied, meter)? {
            return Ok(None);
        }
        let mut core: Vec<Candidate> = assumed.to_vec();
        match self.shrink(&mut core, denied, meter) {
            Ok(()) | Err(Stopped::OverBudget) => Ok(Some(core)),
            Err(stopped) => Err(stopped),
        }
    }

    /// `core` only ever changes to a set that a solve has just found impossible.
    fn shrink(
        &mut self,
        core: &mut Vec<Candidate>,
        denied: Option<Candidate>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let failed = self.solver.failed_assumptions();
        let blamed: Vec<Candidate> = core
            .iter()
            .copied()
            .filter(|&member| failed.contains(&self.literal(member)))
            .collect();
        if !self.is_possible(blamed.iter().copied(), denied, meter)? {
            *core = blamed;
        }
        for index in (0..core.len()).rev() {
            let spare = core[index];
            if !self.is_possible(
                core.iter().copied().filter(|&member| member != spare),
                denied,
                meter,
            )? {
                core.remove(index);
            }
        }
        Ok(())
    }
}

/// For each empty cell, the values that clash with no fixed cell and that its cage has a use for.
fn open_values(fixed: &Grid) -> Vec<ValueSet> {
    let rules = fixed.rulebook();
    let allowed = |cell: Cell| {
        if fixed.get(cell).is_some() {
            ValueSet::EMPTY
        } else {
            fixed.allowed(cell)
        }
    };
    let mut open: Vec<ValueSet> = rules.cells().map(allowed).collect();
    for (_, cage) in rules.sums().iter().filter(|(_, sum)| sum.is_cage) {
        let placed: ValueSet = cage.cells().filter_map(|cell| fixed.get(cell)).collect();
        let offered = cage
            .cells()
            .fold(placed, |all, cell| all | open[cell.index()]);
        let sets = combinations(offered, cage.terms.len(), cage.total);
        let used = sets
            .into_iter()
            .filter(|&set| (placed - set).is_empty())
            .fold(placed, |all, set| all | set);
        cage.cells()
            .for_each(|cell| open[cell.index()] = open[cell.index()] & used);
    }
    open
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::puzzle::Rules;
    use crate::testing::{candidate, grid_with};

    #[test]
    fn a_core_holds_just_the_clues_that_force_the_cell() {
        let (rules, limit) = (Rules::classic(), Limit::none());
        let reason = grid_with(rules, "r2c4=1 r3c7=1 r4c2=1 r7c3=1");
        let mut clues: Vec<Candidate> = reason
            .filled()
            .chain(grid_with(rules, "r5c5=2 r9c9=7").filled())
            .collect();
        clues.sort();
        let mut solver = GridSolver::new(&Grid::empty(rules), &mut limit.meter()).unwrap();
        let mut core = |denied| {
            solver
                .shrunk_core(&clues, Some(candidate(rules, denied)), &mut limit.meter())
                .unwrap()
        };
        assert_eq!(core("r1c1=1"), Some(reason.filled().collect()));
        assert_eq!(core("r1c2=3"), None);
    }
}
