//! Questions about a puzzle, put to varisat.

use super::embedded::EmbeddedSolver;
use super::formula::Literal;
use super::grid_formula::GridFormula;
use crate::limit::{Meter, Stopped};
use crate::puzzle::{Candidate, Grid};

/// The cells that are filled at the start are built into the formula. Further clues can come and go
/// as assumptions.
pub(crate) struct GridSolver {
    formula: GridFormula,
    solver: EmbeddedSolver<'static>,
}

impl GridSolver {
    pub(crate) fn new(fixed: &Grid, meter: &mut Meter) -> Result<Self, Stopped> {
        let mut solver = EmbeddedSolver::incremental();
        let formula = GridFormula::encode(fixed, &mut solver, meter)?;
        Ok(Self { formula, solver })
    }

    /// Whether some solution has every `assumed` candidate and lacks `denied`.
    pub(crate) fn is_possible(
        &mut self,
        assumed: impl IntoIterator<Item = Candidate>,
        denied: Option<Candidate>,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let mut assumptions: Vec<Literal> = assumed
            .into_iter()
            .map(|candidate| self.formula.literal(candidate))
            .collect();
        if let Some(denied) = denied {
            assumptions.push(-self.formula.literal(denied));
        }
        self.solver.is_satisfiable(&assumptions, meter)
    }

    pub(crate) fn solve(&mut self, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
        if self.solver.is_satisfiable(&[], meter)? {
            Ok(Some(self.last_solution()))
        } else {
            Ok(None)
        }
    }

    /// The solution behind the last answer, which must have been "possible".
    pub(crate) fn last_solution(&self) -> Grid {
        self.formula.decode(&self.solver.model())
    }

    /// Rules out one candidate for good.
    pub(crate) fn forbid(
        &mut self,
        candidate: Candidate,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        self.solver.add(&[-self.formula.literal(candidate)], meter)
    }

    /// Rules out one solution for good.
    pub(crate) fn exclude(&mut self, solution: &Grid, meter: &mut Meter) -> Result<(), Stopped> {
        let some_cell_differs: Vec<Literal> = solution
            .filled()
            .filter_map(|candidate| self.formula.variable(candidate))
            .map(|variable| -variable)
            .collect();
        self.solver.add(&some_cell_differs, meter)
    }

    /// Finds an unsatisfiable core: a part of `assumed` that leaves no solution, or none that lacks
    /// `denied`. Returns `None` if even all of `assumed` leaves one.
    ///
    /// The core needs each of its members, unless the budget ran out while it was being shrunk.
    pub(crate) fn minimal_core(
        &mut self,
        assumed: &[Candidate],
        denied: Option<Candidate>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Candidate>>, Stopped> {
        if self.is_possible(assumed.iter().copied(), denied, meter)? {
            return Ok(None);
        }
        let mut core: Vec<Candidate> = assumed.to_vec();
        match self.shrink_core(&mut core, denied, meter) {
            Ok(()) | Err(Stopped::OverBudget) => Ok(Some(core)),
            Err(stopped) => Err(stopped),
        }
    }

    /// Cuts `core` down to the assumptions that varisat blames, and then tries to drop each member
    /// in turn.
    ///
    /// `core` only ever changes to a set that a solve has just found impossible, so it stays a core
    /// if this is stopped.
    fn shrink_core(
        &mut self,
        core: &mut Vec<Candidate>,
        denied: Option<Candidate>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let failed = self.solver.failed_assumptions();
        let mut blamed = core.clone();
        blamed.retain(|&member| failed.contains(&self.formula.literal(member)));
        if !self.is_possible(blamed.iter().copied(), denied, meter)? {
            *core = blamed;
        }
        for index in (0..core.len()).rev() {
            let left_out = core[index];
            let others = core.iter().copied().filter(|&member| member != left_out);
            if !self.is_possible(others, denied, meter)? {
                core.remove(index);
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::puzzle::Rules;
    use crate::testing::{candidate, grid_with};

    #[test]
    fn a_core_holds_just_the_clues_that_force_the_cell() {
        let rules = Rules::classic();
        let limit = Limit::none();
        let needed = grid_with(rules, "r2c4=1 r3c7=1 r4c2=1 r7c3=1");
        let needless = grid_with(rules, "r5c5=2 r9c9=7");
        let mut clues: Vec<Candidate> = needed.filled().chain(needless.filled()).collect();
        clues.sort();

        let mut solver = GridSolver::new(&Grid::empty(rules), &mut limit.meter()).unwrap();
        let mut core_that_forces = |text: &str| {
            let denied = Some(candidate(rules, text));
            solver
                .minimal_core(&clues, denied, &mut limit.meter())
                .unwrap()
        };
        assert_eq!(core_that_forces("r1c1=1"), Some(needed.filled().collect()));
        assert_eq!(core_that_forces("r1c2=3"), None);
    }
}
