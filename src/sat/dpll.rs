//! A complete DPLL solver without clause learning.
//!
//! The solver propagates unit clauses, and then decides a literal. After a conflict it goes back to
//! the last decision whose opposite is untried, and assigns that opposite. It neither recurses nor
//! copies the formula: [`Assignment`] keeps counters for each clause, and undoes them from a trail.

use super::assignment::Assignment;
use super::branch::{Branch, Brancher};
use super::formula::{Answer, Formula, Literal};
use crate::limit::{Limit, Meter, Stopped, Work};

pub(crate) struct Dpll {
    assignment: Assignment,
    brancher: Brancher,
    decision_count: u64,
}

struct Decision {
    literal: Literal,
    trail_length_before: usize,
}

pub(crate) struct DpllOutcome {
    pub(crate) answer: Answer,
    pub(crate) decision_count: u64,
}

impl Dpll {
    pub(crate) fn new(formula: &Formula, branch: Branch) -> Self {
        Self {
            assignment: Assignment::new(formula),
            brancher: Brancher::new(branch, formula.variable_count()),
            decision_count: 0,
        }
    }

    /// If the limit stops the search, the answer is unknown.
    pub(crate) fn solve(mut self, limit: &Limit) -> DpllOutcome {
        let answer = self.search(&mut limit.meter()).unwrap_or(Answer::Unknown);
        DpllOutcome {
            answer,
            decision_count: self.decision_count,
        }
    }

    pub(crate) fn search(&mut self, meter: &mut Meter) -> Result<Answer, Stopped> {
        let formula = self.assignment.formula();
        let work_per_node = (formula.clause_count() + formula.variable_count()) as Work;
        // The decisions whose opposite is still to be tried.
        let mut decisions: Vec<Decision> = Vec::new();
        loop {
            meter.spend(work_per_node)?;
            if let Some(false_clause) = self.assignment.propagate() {
                let literals = self.assignment.formula().clause(false_clause);
                self.brancher.note_conflict(literals);
                let Some(decision) = decisions.pop() else {
                    return Ok(Answer::Unsatisfiable);
                };
                self.assignment.undo_to(decision.trail_length_before);
                self.assignment.assign(-decision.literal);
            } else if let Some(literal) = self.brancher.choose(&self.assignment) {
                self.decision_count += 1;
                decisions.push(Decision {
                    literal,
                    trail_length_before: self.assignment.trail_length(),
                });
                self.assignment.assign(literal);
            } else {
                return Ok(Answer::Satisfiable(self.assignment.model()));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;
    use proptest::prelude::*;

    use super::*;
    use crate::sat::formula::Model;
    use crate::sat::solve_formula;
    use crate::testing::seeded;

    const VARIABLES: Literal = 8;

    fn any_clauses() -> impl Strategy<Value = Vec<Vec<Literal>>> {
        let literal = prop_oneof![-VARIABLES..0, 1..VARIABLES + 1];
        let clause = prop::collection::vec(literal, 1..5);
        prop::collection::vec(clause, 0..50)
    }

    fn is_satisfiable_by_truth_table(formula: &Formula) -> bool {
        (0..1u32 << VARIABLES).any(|row| {
            let truths: Vec<bool> = (0..VARIABLES).map(|bit| row >> bit & 1 == 1).collect();
            formula.is_satisfied_by(&Model::new(truths))
        })
    }

    fn answers_of_all_solvers(formula: &Formula) -> Vec<Answer> {
        let mut answers: Vec<Answer> = Vec::new();
        for &branch in Branch::value_variants() {
            let answer = Dpll::new(formula, branch).solve(&Limit::none()).answer;
            answers.push(answer);
        }
        answers.push(solve_formula(formula, None, &Limit::none()).unwrap());
        answers
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_heuristic_and_varisat_agree_with_the_truth_table(clauses in any_clauses()) {
            let mut formula = Formula::default();
            formula.declare_variables(VARIABLES as usize);
            for clause in &clauses {
                formula.add_clause(clause);
            }
            let is_satisfiable = is_satisfiable_by_truth_table(&formula);
            for answer in answers_of_all_solvers(&formula) {
                match answer {
                    Answer::Satisfiable(model) => prop_assert!(formula.is_satisfied_by(&model)),
                    other => prop_assert!(other == Answer::Unsatisfiable && !is_satisfiable),
                }
            }
        }
    }
}
