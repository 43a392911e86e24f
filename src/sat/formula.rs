//! A formula in conjunctive normal form, and what a solver says about it.

/// A literal as DIMACS writes it: a variable counted from 1, and negative when negated. It is never
/// 0.
pub(crate) type Literal = i32;

pub(crate) const MAX_VARIABLES: usize = 5_000_000;

/// The closing 0 of each clause counts as a literal too.
pub(crate) const MAX_LITERALS: usize = 250_000_000;

/// A literal's variable, counted from 0.
#[inline]
pub(super) fn variable_index(literal: Literal) -> usize {
    literal.unsigned_abs() as usize - 1
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Formula {
    /// No literal names a variable above this.
    variable_count: usize,
    /// The literals of all clauses, one clause after the other.
    literals: Vec<Literal>,
    /// Where each clause ends in `literals`.
    clause_ends: Vec<usize>,
}

impl Formula {
    /// Makes the formula have at least this many variables, whether or not a clause names them.
    pub(crate) fn declare_variables(&mut self, variable_count: usize) {
        self.variable_count = self.variable_count.max(variable_count);
    }

    pub(crate) fn add_clause(&mut self, clause: &[Literal]) {
        for &literal in clause {
            self.declare_variables(variable_index(literal) + 1);
        }
        self.literals.extend_from_slice(clause);
        self.clause_ends.push(self.literals.len());
    }

    /// Adds a clause, or says why there is no room for it.
    pub(super) fn try_add(&mut self, clause: &[Literal]) -> Result<(), &'static str> {
        if self.literals.len() + self.clause_count() + clause.len() > MAX_LITERALS {
            return Err("over the limit of 250 million literals");
        }
        if self.literals.try_reserve(clause.len()).is_err()
            || self.clause_ends.try_reserve(1).is_err()
        {
            return Err("the formula is larger than the memory that this process may use");
        }
        self.add_clause(clause);
        Ok(())
    }

    /// Checks that a solver would have the memory to start on this formula.
    ///
    /// A solver aborts when it runs out of memory, so this allocates an estimate of its needs and
    /// frees it again.
    pub(crate) fn check_memory(&self) -> Result<(), String> {
        const BYTES_PER_VARIABLE: usize = 400;
        const BYTES_PER_CLAUSE: usize = 80;
        const BYTES_PER_LITERAL: usize = 12;
        const MEGABYTE: usize = 1_000_000;

        let bytes = BYTES_PER_VARIABLE * self.variable_count
            + BYTES_PER_CLAUSE * self.clause_count()
            + BYTES_PER_LITERAL * self.literals.len();
        let mut probe: Vec<u8> = Vec::new();
        let reservation = probe.try_reserve_exact(bytes);
        // The optimiser would otherwise drop an allocation that nothing uses.
        std::hint::black_box(&probe);
        if reservation.is_err() {
            let megabytes = bytes / MEGABYTE;
            return Err(format!(
                "solving needs about {megabytes} MB, which is more than this process may use"
            ));
        }
        Ok(())
    }

    /// The number of variables.
    pub(crate) fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub(crate) fn clause_count(&self) -> usize {
        self.clause_ends.len()
    }

    pub(crate) fn clause(&self, index: usize) -> &[Literal] {
        let start = match index {
            0 => 0,
            _ => self.clause_ends[index - 1],
        };
        &self.literals[start..self.clause_ends[index]]
    }

    pub(crate) fn clauses(&self) -> impl Iterator<Item = &[Literal]> {
        (0..self.clause_count()).map(|index| self.clause(index))
    }

    pub(crate) fn is_satisfied_by(&self, model: &Model) -> bool {
        if model.truths.len() != self.variable_count {
            return false;
        }
        self.clauses()
            .all(|clause| clause.iter().any(|&literal| model.holds(literal)))
    }
}

/// A truth value for every variable of a formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Model {
    truths: Vec<bool>,
}

impl Model {
    /// `truths` starts with the value of variable 1.
    pub(super) fn new(truths: Vec<bool>) -> Self {
        Self { truths }
    }

    pub(crate) fn holds(&self, literal: Literal) -> bool {
        self.truths[variable_index(literal)] == (literal > 0)
    }

    /// For each variable in turn, the literal that holds.
    pub(crate) fn literals(&self) -> impl Iterator<Item = Literal> {
        (1..)
            .zip(&self.truths)
            .map(|(variable, &is_true)| if is_true { variable } else { -variable })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Satisfiable(Model),
    Unsatisfiable,
    /// The solver was stopped before it knew.
    Unknown,
}
