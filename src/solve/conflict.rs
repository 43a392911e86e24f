//! Why a puzzle has no solution, told in a few of its givens.

use crate::limit::{Limit, MILLISECOND, Work};
use crate::puzzle::{Candidate, Cell, Grid};
use crate::sat::GridSolver;
use crate::text::and_list;

/// Naming the givens is a courtesy, and must not cost far more than the verdict did.
const BUDGET: Work = 1500 * MILLISECOND;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conflict {
    pub(crate) cells: Vec<Cell>,
    pub(crate) text: String,
}

/// For a puzzle that is known to have no solution.
pub(crate) fn conflict(puzzle: &Grid, limit: &Limit) -> Conflict {
    let rules = puzzle.rules();
    if let Some(clash) = puzzle.first_clash() {
        return Conflict {
            cells: puzzle.clashes().map(|clash| clash.at.cell).collect(),
            text: clash.describe_both(rules),
        };
    }
    let limit = limit.with_budget(BUDGET);
    let meter = &mut limit.meter();
    let givens: Vec<Candidate> = puzzle.filled().collect();
    match GridSolver::new(&Grid::empty(rules), meter).and_then(|mut solver| solver.shrunk_core(&givens, None, meter)) {
        Ok(Some(core)) => {
            let named = and_list(core.iter().map(|&given| rules.equation(given)));
            Conflict { cells: core.iter().map(|given| given.cell).collect(), text: format!("{named} cannot all hold") }
        }
        _ => Conflict { cells: Vec::new(), text: "the givens cannot all hold, though no two of them clash".to_owned() },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Rules;
    use crate::testing::grid_with;

    #[test]
    fn clashing_givens_are_named_with_their_rule() {
        let puzzle = grid_with(Rules::percent(), "r3c3=4 r4c4=4 r9c9=1");
        assert_eq!(conflict(&puzzle, &Limit::none()).text, "r3c3 and r4c4 are both 4 in the upper window");
    }

    #[test]
    fn otherwise_only_the_givens_at_fault_are_named() {
        let puzzle = grid_with(Rules::classic(), "r1c1=2 r2c4=1 r3c7=1 r4c2=1 r7c3=1 r5c5=3 r9c9=8");
        assert_eq!(conflict(&puzzle, &Limit::none()).text, "r1c1=2, r2c4=1, r3c7=1, r4c2=1 and r7c3=1 cannot all hold");
    }
}
