//! A complete DPLL solver without clause learning. It is iterative, and counters on a trail replace any copying.

use super::branch::{Branch, Brancher};
use super::formula::{Answer, Formula, Literal, Model, variable_index};
use crate::limit::{Limit, Meter, Stopped, Work};

/// A literal's place in tables that have a row for each literal.
pub(super) fn code(literal: Literal) -> usize {
    variable_index(literal) * 2 + usize::from(literal < 0)
}

/// A partial assignment and what it leaves of each clause.
pub(super) struct Assignment {
    /// The formula without repeated literals or tautologies, which would upset the counters.
    formula: Formula,
    occurrences: Vec<Vec<u32>>,
    truths: Vec<Option<bool>>,
    unassigned: Vec<u32>,
    satisfying: Vec<u32>,
    /// For each literal, the clauses that hold it and are not yet satisfied.
    open_occurrences: Vec<u32>,
    open_clauses: usize,
    trail: Vec<Literal>,
}

impl Assignment {
    fn new(original: &Formula) -> Self {
        let mut formula = Formula::default();
        formula.declare(original.variables());
        let mut occurrences: Vec<Vec<u32>> = vec![Vec::new(); 2 * original.variables()];
        let mut seen_in: Vec<usize> = vec![usize::MAX; occurrences.len()];
        let mut distinct: Vec<Literal> = Vec::new();
        for (index, clause) in original.clauses().enumerate() {
            distinct.clear();
            distinct.extend(
                clause.iter().filter(|&&literal| std::mem::replace(&mut seen_in[code(literal)], index) != index),
            );
            if distinct.iter().all(|&literal| seen_in[code(-literal)] != index) {
                distinct.iter().for_each(|&literal| occurrences[code(literal)].push(formula.clause_count() as u32));
                formula.add(&distinct);
            }
        }
        Self {
            truths: vec![None; formula.variables()],
            unassigned: formula.clauses().map(|clause| clause.len() as u32).collect(),
            satisfying: vec![0; formula.clause_count()],
            open_occurrences: occurrences.iter().map(|clauses| clauses.len() as u32).collect(),
            open_clauses: formula.clause_count(),
            trail: Vec::new(),
            occurrences,
            formula,
        }
    }

    pub(super) fn is_free(&self, literal: Literal) -> bool {
        self.truths[variable_index(literal)].is_none()
    }

    /// The clauses not yet satisfied, each with the number of its free literals.
    pub(super) fn open_clauses(&self) -> impl Iterator<Item = (usize, u32)> {
        let counts = self.satisfying.iter().zip(&self.unassigned).enumerate();
        counts.filter(|(_, (satisfying, _))| **satisfying == 0).map(|(clause, (_, &free))| (clause, free))
    }

    pub(super) fn free_literals(&self, clause: usize) -> impl Iterator<Item = Literal> {
        self.formula.clause(clause).iter().copied().filter(|&literal| self.is_free(literal))
    }

    /// The free literals that some open clause holds.
    pub(super) fn live_literals(&self) -> impl DoubleEndedIterator<Item = Literal> {
        let free = (1..=self.truths.len() as Literal).filter(|&variable| self.is_free(variable));
        free.flat_map(|variable| [variable, -variable]).filter(|&literal| self.frequency(literal) > 0)
    }

    pub(super) fn frequency(&self, literal: Literal) -> u32 {
        self.open_occurrences[code(literal)]
    }

    /// Sets a literal, and lists the clauses that this leaves with one free literal or none.
    fn assign(&mut self, literal: Literal, short: &mut Vec<usize>) {
        self.truths[variable_index(literal)] = Some(literal > 0);
        self.trail.push(literal);
        for clause in self.occurrences[code(literal)].iter().map(|&clause| clause as usize) {
            self.satisfying[clause] += 1;
            if self.satisfying[clause] == 1 {
                self.open_clauses -= 1;
                self.formula.clause(clause).iter().for_each(|&member| self.open_occurrences[code(member)] -= 1);
            }
        }
        for clause in self.occurrences[code(-literal)].iter().map(|&clause| clause as usize) {
            self.unassigned[clause] -= 1;
            if self.unassigned[clause] <= 1 && self.satisfying[clause] == 0 {
                short.push(clause);
            }
        }
    }

    fn undo_to(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.truths[variable_index(literal)] = None;
            for clause in self.occurrences[code(literal)].iter().map(|&clause| clause as usize) {
                self.satisfying[clause] -= 1;
                if self.satisfying[clause] == 0 {
                    self.open_clauses += 1;
                    self.formula.clause(clause).iter().for_each(|&member| self.open_occurrences[code(member)] += 1);
                }
            }
            self.occurrences[code(-literal)].iter().for_each(|&clause| self.unassigned[clause as usize] += 1);
        }
    }

    /// Unit propagation. Returns a clause that has become false, if any.
    fn propagate(&mut self, short: &mut Vec<usize>) -> Option<usize> {
        while let Some(clause) = short.pop() {
            if self.satisfying[clause] == 0 {
                let Some(unit) = self.free_literals(clause).next() else {
                    short.clear();
                    return Some(clause);
                };
                self.assign(unit, short);
            }
        }
        None
    }
}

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
        (self.search(&mut limit.meter()).unwrap_or(Answer::Unknown), self.decisions)
    }

    pub(crate) fn search(&mut self, meter: &mut Meter) -> Result<Answer, Stopped> {
        let state = &mut self.assignment;
        let mut short: Vec<usize> =
            state.open_clauses().filter(|&(_, free)| free <= 1).map(|(clause, _)| clause).collect();
        // Decisions whose other side is still to be tried, with the length of the trail before each.
        let mut untried: Vec<(usize, Literal)> = Vec::new();
        loop {
            meter.spend((state.formula.clause_count() + state.formula.variables()) as Work)?;
            if let Some(conflict) = state.propagate(&mut short) {
                self.brancher.note_conflict(state.formula.clause(conflict));
                let Some((length, decision)) = untried.pop() else { return Ok(Answer::Unsatisfiable) };
                state.undo_to(length);
                state.assign(-decision, &mut short);
            } else if let Some(decision) = (state.open_clauses > 0).then(|| self.brancher.choose(state)).flatten() {
                self.decisions += 1;
                untried.push((state.trail.len(), decision));
                state.assign(decision, &mut short);
            } else {
                return Ok(Answer::Satisfiable(Model(state.truths.iter().map(|&truth| truth == Some(true)).collect())));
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
