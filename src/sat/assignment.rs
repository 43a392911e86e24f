//! The state of a DPLL search: which literals hold, and what that leaves of each clause.
//!
//! A literal is *free* if its variable has no value yet. A clause is *open* if none of its literals
//! is true.

use super::formula::{Formula, Literal, Model, variable_index};

/// A literal's index in the tables that have an entry for each literal.
#[inline]
pub(super) fn literal_index(literal: Literal) -> usize {
    let positive_index = 2 * variable_index(literal);
    if literal > 0 {
        positive_index
    } else {
        positive_index + 1
    }
}

/// A partial assignment of truth values, with counters that follow it.
pub(super) struct Assignment {
    /// The formula without repeated literals or tautologies, which would upset the counters.
    formula: Formula,
    /// For each literal, the clauses that hold it.
    occurrences: Vec<Vec<u32>>,
    /// For each variable, its value if it has one.
    truths: Vec<Option<bool>>,
    /// The literals that were assigned, in order.
    trail: Vec<Literal>,
    /// For each clause, how many of its literals are true.
    true_counts: Vec<u32>,
    /// For each clause, how many of its literals are not false. In an open clause, those are the
    /// free ones.
    not_false_counts: Vec<u32>,
    /// For each literal, how many open clauses hold it.
    frequencies: Vec<u32>,
    open_clause_count: usize,
    /// The clauses that have come down to one free literal or none, and that `propagate` has yet to
    /// look at.
    pending_clauses: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct OpenClause {
    pub(super) index: usize,
    pub(super) free_count: u32,
}

impl Assignment {
    pub(super) fn new(original: &Formula) -> Self {
        let formula = without_repeats_or_tautologies(original);
        let mut occurrences: Vec<Vec<u32>> = vec![Vec::new(); 2 * formula.variable_count()];
        let mut pending_clauses: Vec<usize> = Vec::new();
        for (index, clause) in formula.clauses().enumerate() {
            for &literal in clause {
                occurrences[literal_index(literal)].push(index as u32);
            }
            if clause.len() <= 1 {
                pending_clauses.push(index);
            }
        }
        let lengths: Vec<u32> = formula
            .clauses()
            .map(|clause| clause.len() as u32)
            .collect();
        let frequencies: Vec<u32> = occurrences.iter().map(|list| list.len() as u32).collect();
        Self {
            truths: vec![None; formula.variable_count()],
            trail: Vec::new(),
            true_counts: vec![0; formula.clause_count()],
            not_false_counts: lengths,
            frequencies,
            open_clause_count: formula.clause_count(),
            pending_clauses,
            occurrences,
            formula,
        }
    }

    /// The formula that the indices of clauses refer to.
    #[inline]
    pub(super) fn formula(&self) -> &Formula {
        &self.formula
    }

    #[inline]
    pub(super) fn trail_length(&self) -> usize {
        self.trail.len()
    }

    #[inline]
    pub(super) fn satisfies_all_clauses(&self) -> bool {
        self.open_clause_count == 0
    }

    /// Completes the assignment by making every free variable false.
    pub(super) fn model(&self) -> Model {
        let truths = self.truths.iter().map(|truth| truth.unwrap_or(false));
        Model::new(truths.collect())
    }

    #[inline]
    fn is_free(&self, literal: Literal) -> bool {
        self.truths[variable_index(literal)].is_none()
    }

    /// How many open clauses hold the literal.
    #[inline]
    pub(super) fn frequency(&self, literal: Literal) -> u32 {
        self.frequencies[literal_index(literal)]
    }

    pub(super) fn open_clauses(&self) -> impl Iterator<Item = OpenClause> {
        let counts = self.true_counts.iter().zip(&self.not_false_counts);
        counts
            .enumerate()
            .filter(|&(_, (&true_count, _))| true_count == 0)
            .map(|(index, (_, &free_count))| OpenClause { index, free_count })
    }

    pub(super) fn free_literals(&self, clause: usize) -> impl Iterator<Item = Literal> {
        let literals = self.formula.clause(clause).iter().copied();
        literals.filter(|&literal| self.is_free(literal))
    }

    /// The free literals that some open clause holds.
    pub(super) fn open_literals(&self) -> impl DoubleEndedIterator<Item = Literal> {
        let variables = 1..=self.truths.len() as Literal;
        variables
            .filter(|&variable| self.is_free(variable))
            .flat_map(|variable| [variable, -variable])
            .filter(|&literal| self.frequency(literal) > 0)
    }

    /// Makes a free literal true.
    pub(super) fn assign(&mut self, literal: Literal) {
        self.truths[variable_index(literal)] = Some(literal > 0);
        self.trail.push(literal);
        for &clause in &self.occurrences[literal_index(literal)] {
            let clause = clause as usize;
            self.true_counts[clause] += 1;
            if self.true_counts[clause] == 1 {
                self.open_clause_count -= 1;
                for &member in self.formula.clause(clause) {
                    self.frequencies[literal_index(member)] -= 1;
                }
            }
        }
        for &clause in &self.occurrences[literal_index(-literal)] {
            let clause = clause as usize;
            self.not_false_counts[clause] -= 1;
            if self.not_false_counts[clause] <= 1 && self.true_counts[clause] == 0 {
                self.pending_clauses.push(clause);
            }
        }
    }

    /// Frees the literals that were assigned since the trail had this length.
    pub(super) fn undo_to(&mut self, trail_length: usize) {
        for literal in self.trail.drain(trail_length..) {
            self.truths[variable_index(literal)] = None;
            for &clause in &self.occurrences[literal_index(literal)] {
                let clause = clause as usize;
                self.true_counts[clause] -= 1;
                if self.true_counts[clause] == 0 {
                    self.open_clause_count += 1;
                    for &member in self.formula.clause(clause) {
                        self.frequencies[literal_index(member)] += 1;
                    }
                }
            }
            for &clause in &self.occurrences[literal_index(-literal)] {
                self.not_false_counts[clause as usize] += 1;
            }
        }
    }

    /// Assigns the literal of every unit clause. Returns the index of a clause that has become
    /// false, if any has.
    pub(super) fn propagate(&mut self) -> Option<usize> {
        while let Some(clause) = self.pending_clauses.pop() {
            if self.true_counts[clause] > 0 {
                continue;
            }
            let Some(unit) = self.free_literals(clause).next() else {
                self.pending_clauses.clear();
                return Some(clause);
            };
            self.assign(unit);
        }
        None
    }
}

fn without_repeats_or_tautologies(original: &Formula) -> Formula {
    const NO_CLAUSE: usize = usize::MAX;

    let mut formula = Formula::default();
    formula.declare_variables(original.variable_count());
    // For each literal, the last clause that held it.
    let mut last_seen_in: Vec<usize> = vec![NO_CLAUSE; 2 * original.variable_count()];
    let mut distinct: Vec<Literal> = Vec::new();
    for (index, clause) in original.clauses().enumerate() {
        distinct.clear();
        for &literal in clause {
            if last_seen_in[literal_index(literal)] != index {
                last_seen_in[literal_index(literal)] = index;
                distinct.push(literal);
            }
        }
        let is_tautology = distinct
            .iter()
            .any(|&literal| last_seen_in[literal_index(-literal)] == index);
        if !is_tautology {
            formula.add_clause(&distinct);
        }
    }
    formula
}
