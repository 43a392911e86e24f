//! Formulas, DIMACS, the encodings, varisat, DPLL and outside solvers.

mod answer;
mod assignment;
mod branch;
mod dimacs;
mod dpll;
mod embedded;
mod encoding;
mod formula;
mod grid_formula;
mod grid_solver;
mod outside;
mod rotation;
mod sums;

pub(crate) use answer::{Reported, read_answer, write_competition, write_res};
pub(crate) use branch::Branch;
pub(crate) use dimacs::{read_dimacs, write_clause};
pub(crate) use dpll::Dpll;
pub(crate) use embedded::solve_formula;
pub(crate) use encoding::{Encoder, Encoding, Numbering};
pub(crate) use formula::{Answer, Formula};
pub(crate) use grid_solver::GridSolver;
pub(crate) use outside::{OutsideError, OutsideSolver, solve_outside};
pub(crate) use rotation::rotated_solution;
