//! The state of a DPLL search: which literals hold, and what that leaves of each clause.

use super::formula::{Formula, Literal, variable_index};

/// A literal's place in tables that have a row for each literal.
pub(super) fn code(literal: Literal) -> usize {
    variable_index(literal) * 2 + usize::from(literal < 0)
}

/// A partial assignment and what it leaves of each clause.
pub(super) struct Assignment {
    /// The formula without repeated literals or tautologies, which would upset the counters.
    pub(super) formula: Formula,
    occurrences: Vec<Vec<u32>>,
    pub(super) truths: Vec<Option<bool>>,
    unassigned: Vec<u32>,
    satisfying: Vec<u32>,
    /// For each literal, the clauses that hold it and are not yet satisfied.
    open_occurrences: Vec<u32>,
    pub(super) open_clauses: usize,
    pub(super) trail: Vec<Literal>,
}

impl Assignment {
    pub(super) fn new(original: &Formula) -> Self {
        let mut formula = Formula::default();
        formula.declare(original.variables());
        let mut occurrences: Vec<Vec<u32>> = vec![Vec::new(); 2 * original.variables()];
        let mut seen_in: Vec<usize> = vec![usize::MAX; occurrences.len()];
        let mut distinct: Vec<Literal> = Vec::new();
        for (index, clause) in original.clauses().enumerate() {
            distinct.clear();
            distinct.extend(clause.iter().filter(|&&literal| {
                std::mem::replace(&mut seen_in[code(literal)], index) != index
            }));
            if distinct
                .iter()
                .all(|&literal| seen_in[code(-literal)] != index)
            {
                distinct.iter().for_each(|&literal| {
                    occurrences[code(literal)].push(formula.clause_count() as u32)
                });
                formula.add(&distinct);
            }
        }
        Self {
            truths: vec![None; formula.variables()],
            unassigned: formula
                .clauses()
                .map(|clause| clause.len() as u32)
                .collect(),
            satisfying: vec![0; formula.clause_count()],
            open_occurrences: occurrences
                .iter()
                .map(|clauses| clauses.len() as u32)
                .collect(),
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
        counts
            .filter(|(_, (satisfying, _))| **satisfying == 0)
            .map(|(clause, (_, &free))| (clause, free))
    }

    pub(super) fn free_literals(&self, clause: usize) -> impl Iterator<Item = Literal> {
        self.formula
            .clause(clause)
            .iter()
            .copied()
            .filter(|&literal| self.is_free(literal))
    }

    /// The free literals that some open clause holds.
    pub(super) fn live_literals(&self) -> impl DoubleEndedIterator<Item = Literal> {
        let free = (1..=self.truths.len() as Literal).filter(|&variable| self.is_free(variable));
        free.flat_map(|variable| [variable, -variable])
            .filter(|&literal| self.frequency(literal) > 0)
    }

    pub(super) fn frequency(&self, literal: Literal) -> u32 {
        self.open_occurrences[code(literal)]
    }

    /// Sets a literal, and lists the clauses that this leaves with one free literal or none.
    pub(super) fn assign(&mut self, literal: Literal, short: &mut Vec<usize>) {
        self.truths[variable_index(literal)] = Some(literal > 0);
        self.trail.push(literal);
        for clause in self.occurrences[code(literal)]
            .iter()
            .map(|&clause| clause as usize)
        {
            self.satisfying[clause] += 1;
            if self.satisfying[clause] == 1 {
                self.open_clauses -= 1;
                self.formula
                    .clause(clause)
                    .iter()
                    .for_each(|&member| self.open_occurrences[code(member)] -= 1);
            }
        }
        for clause in self.occurrences[code(-literal)]
            .iter()
            .map(|&clause| clause as usize)
        {
            self.unassigned[clause] -= 1;
            if self.unassigned[clause] <= 1 && self.satisfying[clause] == 0 {
                short.push(clause);
            }
        }
    }

    pub(super) fn undo_to(&mut self, length: usize) {
        for literal in self.trail.drain(length..) {
            self.truths[variable_index(literal)] = None;
            for clause in self.occurrences[code(literal)]
                .iter()
                .map(|&clause| clause as usize)
            {
                self.satisfying[clause] -= 1;
                if self.satisfying[clause] == 0 {
                    self.open_clauses += 1;
                    self.formula
                        .clause(clause)
                        .iter()
                        .for_each(|&member| self.open_occurrences[code(member)] += 1);
                }
            }
            self.occurrences[code(-literal)]
                .iter()
                .for_each(|&clause| self.unassigned[clause as usize] += 1);
        }
    }

    /// Unit propagation. Returns a clause that has become false, if any.
    pub(super) fn propagate(&mut self, short: &mut Vec<usize>) -> Option<usize> {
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
