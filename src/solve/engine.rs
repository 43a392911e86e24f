//! The engines, and how to get solutions from each.

use crate::limit::{Meter, Stopped};
use crate::puzzle::{Grid, Rules};
use crate::sat::{Answer, Branch, Dpll, Encoder, GridSolver, check_formula_size};
use crate::search::{Searcher, brute_force_solutions};

/// Which solver does the work. They all give the same verdicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Engine {
    /// The embedded SAT solver
    #[default]
    Varisat,
    /// The native solver, by far the fastest
    Search,
    /// DPLL without clause learning, for comparison
    Dpll,
    /// Plain backtracking, for comparison
    Brute,
}

impl Engine {
    /// Up to `most` solutions from this engine alone, without the shortcuts for large grids.
    pub(super) fn solutions(
        self,
        puzzle: &Grid,
        most: usize,
        meter: &mut Meter,
    ) -> Result<Vec<Grid>, Stopped> {
        match self {
            Self::Varisat => varisat_solutions(puzzle, most, meter),
            Self::Search => Searcher::new(puzzle).solutions(puzzle.into(), most, meter),
            Self::Dpll => dpll_solutions(puzzle, most, meter),
            Self::Brute => brute_force_solutions(puzzle, most, meter),
        }
    }
}

/// On a large grid, one question can keep any engine busy for ever, so work needs budgets and
/// shortcuts.
pub(crate) fn is_large_grid(rules: Rules) -> bool {
    rules.size() > 9
}

fn varisat_solutions(puzzle: &Grid, most: usize, meter: &mut Meter) -> Result<Vec<Grid>, Stopped> {
    let mut solver = GridSolver::new(puzzle, meter)?;
    let mut found: Vec<Grid> = Vec::new();
    while found.len() < most {
        if let Some(previous) = found.last() {
            solver.exclude(previous, meter)?;
        }
        let Some(solution) = solver.solve(meter)? else {
            break;
        };
        found.push(solution);
    }
    Ok(found)
}

fn dpll_solutions(puzzle: &Grid, most: usize, meter: &mut Meter) -> Result<Vec<Grid>, Stopped> {
    check_formula_size(puzzle.rulebook())?;
    let encoder = Encoder::standard(puzzle.rules());
    let mut formula = encoder.formula(puzzle);
    let mut found: Vec<Grid> = Vec::new();
    while found.len() < most {
        // A shortest clause is the cell or the house with the fewest options.
        let answer = Dpll::new(&formula, Branch::Shortest).search(meter)?;
        let Answer::Satisfiable(model) = answer else {
            break;
        };
        // The next model has to differ in a cell. A difference in a helper variable would not do.
        let cell_literals = model.literals().take(encoder.highest_slot_variable());
        let blocking_clause: Vec<i32> = cell_literals
            .filter(|&literal| literal > 0)
            .map(|literal| -literal)
            .collect();
        formula.add_clause(&blocking_clause);

        let solution = encoder
            .decode(puzzle, model.literals())
            .expect("a model of the encoding is a solution");
        found.push(solution);
    }
    Ok(found)
}
