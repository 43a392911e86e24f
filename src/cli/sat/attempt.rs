//! One timed run of one solver on a formula.

use std::path::Path;
use std::time::{Duration, Instant};

use crate::atomic_file::AtomicFile;
use crate::cli::progress::ProgressLine;
use crate::cli::status::Failure;
use crate::limit::Limit;
use crate::sat::{
    Answer, Branch, Dpll, DpllOutcome, Formula, Method, solve_by_best_method, solve_formula,
};

#[derive(Clone, Copy)]
pub(super) enum Solver<'a> {
    /// varisat, or Gaussian elimination where the formula has XOR constraints.
    Best,
    Dpll(Branch),
    Varisat,
    /// varisat, which also writes a DRAT proof to this file.
    VarisatWithProof(&'a Path),
}

pub(super) struct Attempt {
    pub(super) answer: Answer,
    pub(super) time: Duration,
    /// `None` for varisat, which does not report its decisions.
    pub(super) decisions: Option<u64>,
    /// What gave the answer, if the program had the choice.
    pub(super) method: Option<Method>,
}

impl Attempt {
    /// Solves `formula` with a spinner on the terminal, and checks the model.
    pub(super) fn run(
        formula: &Formula,
        solver: Solver,
        timeout: Option<Duration>,
    ) -> Result<Self, Failure> {
        let attempt = ProgressLine::spinner().show_during(
            |_| "solving".to_owned(),
            || Self::solve(formula, solver, timeout),
        )?;
        if let Answer::Satisfiable(model) = &attempt.answer
            && !formula.is_satisfied_by(model)
        {
            return Err(Failure::bad_input(
                "the solver's model fails the formula; this is a bug",
            ));
        }
        Ok(attempt)
    }

    fn solve(
        formula: &Formula,
        solver: Solver,
        timeout: Option<Duration>,
    ) -> Result<Self, Failure> {
        let limit = Limit::none().with_timeout(timeout);
        let started = Instant::now();
        let mut decisions: Option<u64> = None;
        let mut method: Option<Method> = None;
        let answer = match solver {
            Solver::Best => {
                let verdict = solve_by_best_method(formula, &limit);
                method = Some(verdict.method);
                verdict.answer
            }
            Solver::Dpll(branch) => {
                let DpllOutcome {
                    answer,
                    decision_count: count,
                } = Dpll::new(formula, branch).solve(&limit);
                decisions = Some(count);
                answer
            }
            Solver::Varisat => solve_formula(formula, None, &limit).map_err(Failure::bad_input)?,
            Solver::VarisatWithProof(path) => solve_with_proof(formula, path, &limit)?,
        };
        Ok(Self {
            answer,
            time: started.elapsed(),
            decisions,
            method,
        })
    }

    pub(super) fn has_timed_out(&self) -> bool {
        self.answer == Answer::Unknown
    }
}

fn solve_with_proof(formula: &Formula, path: &Path, limit: &Limit) -> Result<Answer, Failure> {
    let name = path.display();
    let mut file =
        AtomicFile::create(path).map_err(|error| Failure::cannot_write(&name, &error))?;
    let answer = solve_formula(formula, Some(&mut file), limit)
        .map_err(|error| Failure::bad_input(format!("cannot write {name}: {error}")))?;
    file.commit()
        .map_err(|error| Failure::cannot_write(&name, &error))?;
    Ok(answer)
}
