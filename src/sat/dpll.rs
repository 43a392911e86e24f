//! A complete DPLL solver without clause learning. It is iterative, and counters on a trail replace any copying.

use super::assignment::Assignment;
use super::branch::{Branch, Brancher};
use super::formula::{Answer, Formula, Literal, Model};
use crate::limit::{Limit, Meter, Stopped, Work};

pub(crate) struct Dpll {
    assignment: Assignment,
    brancher: Brancher,
    decisions: u64,
}

impl Dpll {
    pub(crate) fn new(formula: &Formula, branch: Branch) -> Self {
        Self {
            assignment: Assignment::new(formula),
            brancher: Brancher::new(branch, formula.variables()),
            decisions: 0,
        }
    }

    /// The answer and the number of decisions that it took.
    pub(crate) fn solve(mut self, limit: &Limit) -> (Answer, u64) {
        (
            self.search(&mut limit.meter()).unwrap_or(Answer::Unknown),
            self.decisions,
        )
    }

    pub(crate) fn search(&mut self, meter: &mut Meter) -> Result<Answer, Stopped> {
        let state = &mut self.assignment;
        let mut short: Vec<usize> = state
            .open_clauses()
            .filter(|&(_, free)| free <= 1)
            .map(|(clause, _)| clause)
            .collect();
        // Decisions whose other side is still to be tried, with the length of the trail before each.
        let mut untried: Vec<(usize, Literal)> = Vec::new();
        loop {
            meter.spend((state.formula.clause_count() + state.formula.variables()) as Work)?;
            if let Some(conflict) = state.propagate(&mut short) {
                self.brancher.note_conflict(state.formula.clause(conflict));
                let Some((length, decision)) = untried.pop() else {
                    return Ok(Answer::Unsatisfiable);
                };
                state.undo_to(length);
                state.assign(-decision, &mut short);
            } else if let Some(decision) = (state.open_clauses > 0)
                .then(|| self.brancher.choose(state))
                .flatten()
            {
                self.decisions += 1;
                untried.push((state.trail.len(), decision));
                state.assign(decision, &mut short);
            } else {
                return Ok(Answer::Satisfiable(Model(
                    state
                        .truths
                        .iter()
                        .map(|&truth| truth == Some(true))
                        .collect(),
                )));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::ValueEnum;
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn every_heuristic_and_varisat_agree_with_the_truth_table(
            clauses in prop::collection::vec(prop::collection::vec(prop_oneof![-8..0, 1..9], 1..5), 0..50),
        ) {
            let mut formula = Formula::default();
            formula.declare(8);
            clauses.iter().for_each(|clause| formula.add(clause));
            let model = |row: u32| Model((0..8).map(|bit| row >> bit & 1 == 1).collect());
            let satisfiable = (0..256).any(|row| formula.is_satisfied_by(&model(row)));
            let solve = |&branch: &Branch| Dpll::new(&formula, branch).solve(&Limit::none()).0;
            let ours = Branch::value_variants().iter().map(solve);
            for answer in ours.chain([super::super::solve_formula(&formula, None, &Limit::none()).unwrap()]) {
                match answer {
                    Answer::Satisfiable(model) => prop_assert!(formula.is_satisfied_by(&model)),
                    other => prop_assert!(other == Answer::Unsatisfiable && !satisfiable),
                }
            }
        }
    }
}
