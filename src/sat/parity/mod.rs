//! Formulas with XOR constraints, which clause learning alone is hopeless at.
//!
//! `xor` finds the constraints among the clauses. `system` eliminates the variables that only they
//! have, which settles a formula that is nothing else. If other clauses remain, `search` looks for a
//! model, and `matrix` goes on eliminating while it does.

mod activity;
mod lit;
mod matrix;
mod search;
mod system;
#[cfg(test)]
mod tests;
mod xor;

use std::thread;

use self::matrix::Matrix;
use self::search::Search;
use self::system::{Definitions, System};
use self::xor::{Found, Xor, find_xors};
use super::embedded::solve_formula;
use super::formula::{Answer, Formula, Model, variable_index};
use crate::limit::{Budget, Limit, MILLISECOND, Meter, Stopped, Work};

/// What elimination, and then varisat, may each spend alone before the two race.
const FIRST_TRY: Work = 200 * MILLISECOND;
/// A row of this many variables makes no more than eight clauses.
const LONGEST_ROW_AS_CLAUSES: usize = 4;
/// The search reads the whole matrix at each step, so a larger one would only slow it down.
const MOST_BITS_IN_MATRIX: usize = 64_000_000;

/// What gave an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Varisat,
    /// Gaussian elimination on this many XOR constraints, with no search.
    Elimination {
        xor_count: usize,
    },
    /// A search with Gaussian elimination in it.
    SearchWithElimination {
        xor_count: usize,
    },
}

pub(crate) struct Verdict {
    pub(crate) answer: Answer,
    pub(crate) method: Method,
}

/// Solves any formula: by elimination if it has XOR constraints that call for it, and otherwise by
/// varisat. If the limit stops both, the answer is unknown.
pub(crate) fn solve_by_best_method(formula: &Formula, limit: &Limit) -> Verdict {
    let Some(found) = find_xors(formula) else {
        return by_varisat(formula, limit);
    };
    let first_try = limit.with_budget(FIRST_TRY);
    match Reduced::new(formula, &found, &mut first_try.meter()).map(Reduced::without_search) {
        Ok(Ok(verdict)) => return verdict,
        // The constraints are the gates of a circuit, which varisat is better at.
        Ok(Err(reduced)) if reduced.rows.is_empty() => return by_varisat(formula, limit),
        Ok(Err(_)) | Err(_) => {}
    }
    let quick = by_varisat(formula, &first_try);
    if quick.answer != Answer::Unknown {
        return quick;
    }
    race(formula, &found, limit)
}

/// Runs varisat and elimination side by side. The first to have an answer stops the other.
fn race(formula: &Formula, found: &Found, limit: &Limit) -> Verdict {
    let budget = Budget::from(Work::MAX);
    let limit = limit.with_budget(budget.clone());
    thread::scope(|scope| {
        let elimination = scope.spawn(|| {
            let verdict = by_elimination(formula, found, &mut limit.meter()).ok()?;
            budget.lower_to(0);
            Some(verdict)
        });
        let of_varisat = by_varisat(formula, &limit);
        budget.lower_to(0);
        match elimination.join() {
            Ok(verdict) => verdict.unwrap_or(of_varisat),
            Err(panic) => std::panic::resume_unwind(panic),
        }
    })
}

fn by_varisat(formula: &Formula, limit: &Limit) -> Verdict {
    Verdict {
        // Only a proof can fail to be written, and there is none.
        answer: solve_formula(formula, None, limit).unwrap_or(Answer::Unknown),
        method: Method::Varisat,
    }
}

fn by_elimination(formula: &Formula, found: &Found, meter: &mut Meter) -> Result<Verdict, Stopped> {
    match Reduced::new(formula, found, meter)?.without_search() {
        Ok(verdict) => Ok(verdict),
        Err(reduced) => reduced.search(meter),
    }
}

/// A formula without the variables that only its XOR constraints have.
struct Reduced<'a> {
    formula: &'a Formula,
    found: &'a Found,
    definitions: Definitions,
    /// Whether the XOR constraints contradict each other.
    is_refuted: bool,
    /// The constraints that are left, and worth eliminating with during a search.
    rows: Vec<Xor>,
    /// The constraints that are left, and as good as clauses.
    short_rows: Vec<Xor>,
}

impl<'a> Reduced<'a> {
    fn new(formula: &'a Formula, found: &'a Found, meter: &mut Meter) -> Result<Self, Stopped> {
        let mut is_shared: Vec<bool> = vec![false; formula.variable_count()];
        for &literal in found.other_clauses(formula).flatten() {
            is_shared[variable_index(literal)] = true;
        }
        let mut system = System::new(found.xors.clone(), formula.variable_count());
        let definitions = system.eliminate(|variable| !is_shared[variable], meter)?;
        let short_rows = system.take_dangling_rows(LONGEST_ROW_AS_CLAUSES);
        let rows = system.rows().filter(|row| !row.variables.is_empty());
        let rows: Vec<Xor> = rows.cloned().collect();

        // Eliminating the rest as well tells whether the constraints have a solution by themselves.
        system.eliminate(|_| true, meter)?;
        Ok(Self {
            formula,
            found,
            definitions,
            is_refuted: system.has_contradiction(),
            rows,
            short_rows,
        })
    }

    /// The verdict, if elimination has settled the formula. Otherwise it is given back.
    fn without_search(self) -> Result<Verdict, Self> {
        let answer = if self.is_refuted {
            Answer::Unsatisfiable
        } else if self.found.other_clauses(self.formula).next().is_none() {
            self.model_from(vec![false; self.formula.variable_count()])
        } else {
            return Err(self);
        };
        let xor_count = self.found.xors.len();
        Ok(Verdict {
            answer,
            method: Method::Elimination { xor_count },
        })
    }

    fn search(&self, meter: &mut Meter) -> Result<Verdict, Stopped> {
        let variable_count = self.formula.variable_count();
        let entry_count: usize = self.rows.iter().map(|row| row.variables.len()).sum();
        if self.rows.len() * entry_count.min(variable_count) > MOST_BITS_IN_MATRIX {
            return Err(Stopped::OverBudget);
        }
        let mut search = Search::new(Matrix::new(&self.rows, variable_count), variable_count);
        for clause in self.found.other_clauses(self.formula) {
            search.add_clause(clause);
        }
        for clause in self.short_rows.iter().flat_map(Xor::clauses) {
            search.add_clause(&clause);
        }
        let answer = match search.solve(meter)? {
            Some(truths) => self.model_from(truths),
            None => Answer::Unsatisfiable,
        };
        let xor_count = self.found.xors.len();
        Ok(Verdict {
            answer,
            method: Method::SearchWithElimination { xor_count },
        })
    }

    fn model_from(&self, mut truths: Vec<bool>) -> Answer {
        self.definitions.complete(&mut truths);
        Answer::Satisfiable(Model::new(truths))
    }
}
