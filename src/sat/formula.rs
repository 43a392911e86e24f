//! A formula in conjunctive normal form, and what a solver says about it.

/// A variable from 1, negative when negated, as DIMACS writes it. Never 0.
pub(crate) type Literal = i32;

pub(crate) const MAX_VARIABLES: usize = 5_000_000;

/// Each clause counts as one more, for its closing 0.
pub(crate) const MAX_LITERALS: usize = 250_000_000;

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
        clause
            .iter()
            .for_each(|&literal| self.declare(variable_index(literal) + 1));
        self.literals.extend_from_slice(clause);
        self.ends.push(self.literals.len());
    }

    /// Makes room for a clause, or says why there is none.
    pub(super) fn reserve(&mut self, length: usize) -> Result<(), &'static str> {
        if self.literals.len() + self.ends.len() + length > MAX_LITERALS {
            return Err("over the limit of 250 million literals");
        }
        let reserved = self
            .literals
            .try_reserve(length)
            .and_then(|()| self.ends.try_reserve(1));
        reserved.map_err(|_| "the formula is larger than the memory that this process may use")
    }

    /// A solver aborts when it runs out of memory, so what it will need to start is asked for first, and given back.
    pub(crate) fn check_memory(&self) -> Result<(), String> {
        let bytes = 400 * self.variables + 80 * self.ends.len() + 12 * self.literals.len();
        let mut probe: Vec<u8> = Vec::new();
        let reserved = probe.try_reserve_exact(bytes);
        std::hint::black_box(&probe);
        reserved.map_err(|_| {
            format!(
                "solving needs about {} MB, which is more than this process may use",
                bytes / 1_000_000
            )
        })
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
            && self
                .clauses()
                .all(|clause| clause.iter().any(|&literal| model.holds(literal)))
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
        (1..)
            .zip(&self.0)
            .map(|(variable, &holds)| if holds { variable } else { -variable })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Satisfiable(Model),
    Unsatisfiable,
    Unknown,
}
