//! A formula in conjunctive normal form, and what a solver says about it.

/// A variable from 1, negative when negated, as DIMACS writes it. Never 0.
pub(crate) type Literal = i32;

pub(crate) const MAX_VARIABLES: usize = 5_000_000;

/// A literal's variable, counted from 0.
pub(super) fn variable_index(literal: Literal) -> usize {
    literal.unsigned_abs() as usize - 1
}

/// No literal names a variable above `variables`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Formula {
    variables: usize,
    literals: Vec<Literal>,
    /// Where each clause ends in `literals`.
    ends: Vec<usize>,
}

impl Formula {
    pub(crate) fn declare(&mut self, variables: usize) {
        self.variables = self.variables.max(variables);
    }

    pub(crate) fn add(&mut self, clause: &[Literal]) {
        clause.iter().for_each(|&literal| self.declare(variable_index(literal) + 1));
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len());
    }

    pub(crate) fn variables(&self) -> usize {
        self.variables
    }

    pub(crate) fn clause_count(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn clause(&self, index: usize) -> &[Literal] {
        &self.literals[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    pub(crate) fn clauses(&self) -> impl Iterator<Item = &[Literal]> {
        (0..self.clause_count()).map(|index| self.clause(index))
    }

    pub(crate) fn is_satisfied_by(&self, model: &Model) -> bool {
        model.0.len() == self.variables
            && self.clauses().all(|clause| clause.iter().any(|&literal| model.holds(literal)))
    }
}

/// The truth of each variable.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Model(pub(super) Vec<bool>);

impl Model {
    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.0[variable_index(literal)] == (literal > 0)
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = Literal> {
        (1..).zip(&self.0).map(|(variable, &holds)| if holds { variable } else { -variable })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Satisfiable(Model),
    Unsatisfiable,
    Unknown,
}
