//! Formulas, DIMACS, the encodings, varisat, DPLL and outside solvers.

mod answer;
mod assignment;
mod branch;
mod dimacs;
mod dpll;
mod embedded;
mod encoding;
mod external;
mod formula;
mod grid_formula;
mod grid_solver;
mod helper_clauses;
mod machines;
mod parity;
mod premise;
mod premise_formula;
mod premise_solver;
mod rotation;
mod size;
mod sums;

pub(crate) use answer::{Reported, read_answer, write_competition_answer, write_res_file};
pub(crate) use branch::Branch;
pub(crate) use dimacs::{DimacsFile, read_dimacs, write_clause};
pub(crate) use dpll::{Dpll, DpllOutcome};
pub(crate) use embedded::solve_formula;
pub(crate) use encoding::{Encoder, Encoding, Numbering};
pub(crate) use external::{ExternalError, ExternalSolver, solve_externally};
pub(crate) use formula::{Answer, Formula};
pub(crate) use grid_solver::GridSolver;
pub(crate) use parity::{Method, solve_by_best_method};
pub(crate) use premise::Premise;
pub(crate) use premise_solver::{PremiseSolver, Solutions};
pub(crate) use rotation::rotated_solution;
pub(crate) use size::check_formula_size;
