//! The engines, each asked on its own.

use crate::limit::{Meter, Stopped};
use crate::puzzle::{Grid, Rules};
use crate::sat::{Answer, Branch, Dpll, Encoder, GridSolver};
use crate::search::{Searcher, brute_solutions};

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

/// From here on a single question can take any engine for ever, so work needs budgets and shortcuts.
pub(crate) fn is_large(rules: Rules) -> bool {
    rules.size() > 9
}

pub(super) fn by_engine_alone(
    puzzle: &Grid,
    most: usize,
    engine: Engine,
    meter: &mut Meter,
) -> Result<Vec<Grid>, Stopped> {
    let mut found: Vec<Grid> = Vec::new();
    match engine {
        Engine::Search => found = Searcher::new(puzzle).solutions(puzzle.into(), most, meter)?,
        Engine::Brute => found = brute_solutions(puzzle, most, meter)?,
        Engine::Varisat => {
            let mut solver = GridSolver::new(puzzle, meter)?;
            while found.len() < most {
                if let Some(last) = found.last() {
                    solver.exclude(last, meter)?;
                }
                let Some(solution) = solver.solution(meter)? else {
                    break;
                };
                found.push(solution);
            }
        }
        Engine::Dpll => {
            let encoder = Encoder::standard(puzzle.rules());
            let mut formula = encoder.formula(puzzle);
            while found.len() < most {
                // A shortest clause is the cell or the house with the fewest options.
                let Answer::Satisfiable(model) =
                    Dpll::new(&formula, Branch::Shortest).search(meter)?
                else {
                    break;
                };
                let of_cells = model
                    .literals()
                    .take(encoder.variables())
                    .filter(|&literal| literal > 0);
                formula.add(&of_cells.map(|literal| -literal).collect::<Vec<_>>());
                found.push(
                    encoder
                        .decode(puzzle, model.literals())
                        .expect("a model of the encoding is a solution"),
                );
            }
        }
    }
    Ok(found)
}
