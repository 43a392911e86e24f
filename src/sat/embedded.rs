//! varisat behind a limit. This is the only file that imports it.
//!
//! varisat has no interrupt, but it stops as soon as its proof writer fails. So every solver writes
//! a proof into a gate that counts the bytes as work, and fails when the limit says so.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::formula::{Answer, Formula, Literal, Model};
use crate::limit::{Limit, Meter, Stopped, Work};

const WORK_PER_PROOF_BYTE: Work = 60;
const WORK_PER_LITERAL: Work = 50;
/// "At most one" takes a clause for each pair if there are no more literals than this.
pub(super) const LONGEST_PAIRWISE: usize = 16;

/// varisat owns the gate, so the gate shares its state with the code that calls varisat.
#[derive(Default)]
struct GateState {
    limit: Limit,
    spent: Work,
    /// Why the gate has failed a write, if it has.
    stopped: Option<Stopped>,
    proof_ends_in_empty_clause: bool,
}

struct Gate<W> {
    state: Rc<RefCell<GateState>>,
    proof: W,
}

impl<W: Write> Write for Gate<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut state = self.state.borrow_mut();
        state.spent += bytes.len() as Work * WORK_PER_PROOF_BYTE;
        if let Err(stopped) = state.limit.check_spent(state.spent) {
            state.stopped = Some(stopped);
            return Err(io::Error::other(stopped));
        }
        state.proof_ends_in_empty_clause = bytes.ends_with(b"\n0\n");
        self.proof.write_all(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.proof.flush()
    }
}

/// An instance of varisat. Once it is stopped it stays stopped, because varisat cannot go on after
/// a failed write.
pub(super) struct EmbeddedSolver<'a> {
    varisat: Solver<'a>,
    gate: Rc<RefCell<GateState>>,
    variable_count: usize,
    /// Holds a clause or the assumptions in varisat's own type, so that they need no allocation.
    buffer: Vec<Lit>,
}

impl<'a> EmbeddedSolver<'a> {
    /// Makes a solver that takes assumptions and further clauses, which only varisat's own proof
    /// format allows.
    pub(super) fn incremental() -> Self {
        Self::new(io::sink(), ProofFormat::Varisat)
    }

    fn new(proof: impl Write + 'a, format: ProofFormat) -> Self {
        let state: Rc<RefCell<GateState>> = Rc::default();
        let gate = Gate {
            state: Rc::clone(&state),
            proof,
        };
        let mut varisat = Solver::new();
        varisat.write_proof(gate, format);
        Self {
            varisat,
            gate: state,
            variable_count: 0,
            buffer: Vec::new(),
        }
    }

    pub(super) fn new_variable(&mut self) -> Literal {
        self.variable_count += 1;
        self.last_variable()
    }

    pub(super) fn new_variables(&mut self, count: usize) -> Vec<Literal> {
        let first = self.last_variable() + 1;
        self.variable_count += count;
        (first..=self.last_variable()).collect()
    }

    pub(super) fn last_variable(&self) -> Literal {
        self.variable_count as Literal
    }

    /// Takes over variables that were numbered elsewhere.
    pub(super) fn set_last_variable(&mut self, last_variable: Literal) {
        self.variable_count = last_variable as usize;
    }

    pub(super) fn add(&mut self, clause: &[Literal], meter: &mut Meter) -> Result<(), Stopped> {
        self.fill_buffer(clause);
        self.varisat.add_clause(&self.buffer);
        meter.spend(clause.len() as Work * WORK_PER_LITERAL)
    }

    pub(super) fn add_exactly_one(
        &mut self,
        literals: &[Literal],
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        self.add(literals, meter)?;
        self.add_at_most_one(literals, meter)
    }

    fn add_at_most_one(&mut self, literals: &[Literal], meter: &mut Meter) -> Result<(), Stopped> {
        self.add_at_most_one_skipping(literals, &|_, _| false, meter)
    }

    /// Adds "at most one of `literals`". `has_clause` takes two indices into them, and says whether
    /// the formula already has the clause for that pair.
    pub(super) fn add_at_most_one_skipping(
        &mut self,
        literals: &[Literal],
        has_clause: &dyn Fn(usize, usize) -> bool,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        if literals.len() > LONGEST_PAIRWISE {
            return self.add_at_most_one_by_product(literals, meter);
        }
        for first in 0..literals.len() {
            for second in first + 1..literals.len() {
                if !has_clause(first, second) {
                    self.add(&[-literals[first], -literals[second]], meter)?;
                }
            }
        }
        Ok(())
    }

    /// The product encoding lays the literals out in a table. Each implies its row and its column,
    /// and at most one row and one column hold. That propagates as well as a clause for each pair,
    /// from far fewer clauses.
    fn add_at_most_one_by_product(
        &mut self,
        literals: &[Literal],
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        let width = literals.len().isqrt();
        let rows = self.new_variables(literals.len().div_ceil(width));
        let columns = self.new_variables(width);
        for (index, &literal) in literals.iter().enumerate() {
            self.add(&[-literal, rows[index / width]], meter)?;
            self.add(&[-literal, columns[index % width]], meter)?;
        }
        self.add_at_most_one(&rows, meter)?;
        self.add_at_most_one(&columns, meter)
    }

    pub(super) fn is_satisfiable(
        &mut self,
        assumptions: &[Literal],
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        if let Some(stopped) = self.stopped() {
            return Err(stopped);
        }
        // The gate counts on from where the meter stands, and the meter catches up afterwards.
        self.gate.replace(GateState {
            limit: meter.limit().clone(),
            spent: meter.spent(),
            ..GateState::default()
        });
        self.fill_buffer(assumptions);
        self.varisat.assume(&self.buffer);
        let outcome = self.varisat.solve();
        let spent_on_solving = self.gate.borrow().spent - meter.spent();
        meter.spend(spent_on_solving)?;
        outcome.map_err(|_| self.stopped().unwrap_or(Stopped::Cancelled))
    }

    fn stopped(&self) -> Option<Stopped> {
        self.gate.borrow().stopped
    }

    /// The model behind the last answer, which must have been "satisfiable". Variables that no
    /// clause names are false.
    pub(super) fn model(&self) -> Model {
        let mut truths: Vec<bool> = vec![false; self.variable_count];
        for literal in self.varisat.model().unwrap_or_default() {
            truths[literal.index()] = literal.is_positive();
        }
        Model::new(truths)
    }

    /// The assumptions that varisat blames for the last answer, which must have been
    /// "unsatisfiable". Only a further solve can confirm that they are enough.
    pub(super) fn failed_assumptions(&self) -> Vec<Literal> {
        let core = self.varisat.failed_core().unwrap_or_default();
        core.iter()
            .map(|literal| literal.to_dimacs() as Literal)
            .collect()
    }

    fn fill_buffer(&mut self, literals: &[Literal]) {
        let converted = literals
            .iter()
            .map(|&literal| Lit::from_dimacs(literal as isize));
        self.buffer.clear();
        self.buffer.extend(converted);
    }
}

/// The proof could not be written.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ProofError(String);

impl ProofError {
    fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

/// Solves any formula, and writes a DRAT proof to `proof` if there is one. If the limit stops the
/// solver, the answer is unknown.
pub(crate) fn solve_formula(
    formula: &Formula,
    mut proof: Option<&mut dyn Write>,
    limit: &Limit,
) -> Result<Answer, ProofError> {
    let mut solver = match &mut proof {
        Some(proof) => EmbeddedSolver::new(proof, ProofFormat::Drat),
        None => EmbeddedSolver::new(io::sink(), ProofFormat::BinaryDrat),
    };
    solver.variable_count = formula.variable_count();
    solver.gate.borrow_mut().limit = limit.clone();
    let mut meter = limit.meter();
    for clause in formula.clauses() {
        if solver.add(clause, &mut meter).is_err() {
            return Ok(Answer::Unknown);
        }
    }
    let is_satisfiable = match solver.varisat.solve() {
        Ok(is_satisfiable) => is_satisfiable,
        Err(_) if solver.stopped().is_some() => return Ok(Answer::Unknown),
        Err(error) => return Err(ProofError::new(error)),
    };
    if is_satisfiable {
        return Ok(Answer::Satisfiable(solver.model()));
    }

    let closing = solver.varisat.close_proof();
    let gate = solver.gate.take();
    // The solver borrows `proof` until it is dropped.
    drop(solver);
    if let Some(proof) = proof {
        if gate.stopped.is_some() {
            return Ok(Answer::Unknown);
        }
        closing.map_err(ProofError::new)?;
        // varisat writes nothing for a contradiction among the unit clauses, but a checker wants
        // the empty clause.
        if !gate.proof_ends_in_empty_clause {
            proof.write_all(b"0\n").map_err(ProofError::new)?;
        }
    }
    Ok(Answer::Unsatisfiable)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::MILLISECOND;

    /// Puts one pigeon too many into the holes. That is unsatisfiable, and hopeless for resolution
    /// as it grows.
    fn pigeonhole_formula(holes: Literal) -> Formula {
        let sits_in = |pigeon: Literal, hole: Literal| pigeon * holes + hole;
        let mut formula = Formula::default();
        for pigeon in 0..=holes {
            let some_hole: Vec<Literal> = (1..=holes).map(|hole| sits_in(pigeon, hole)).collect();
            formula.add_clause(&some_hole);
            for other in 0..pigeon {
                for hole in 1..=holes {
                    formula.add_clause(&[-sits_in(pigeon, hole), -sits_in(other, hole)]);
                }
            }
        }
        formula
    }

    #[test]
    fn a_hopeless_search_stops_at_its_budget() {
        let limit = Limit::none().with_budget(5 * MILLISECOND);
        let answer = solve_formula(&pigeonhole_formula(14), None, &limit).unwrap();
        assert_eq!(answer, Answer::Unknown);
    }

    #[test]
    fn the_model_covers_variables_that_no_clause_names() {
        let mut formula = Formula::default();
        formula.add_clause(&[2]);
        formula.declare_variables(4);
        let answer = solve_formula(&formula, None, &Limit::none()).unwrap();
        let Answer::Satisfiable(model) = answer else {
            panic!("expected a model, not {answer:?}");
        };
        assert!(formula.is_satisfied_by(&model));
        assert_eq!(model.literals().count(), 4);
    }

    /// Whether assuming the opposite of `lemma` makes unit propagation fail, which is what DRAT
    /// asks of each line.
    fn follows_by_propagation(clauses: &[Vec<Literal>], lemma: &[Literal]) -> bool {
        let mut true_literals: Vec<Literal> = lemma.iter().map(|literal| -literal).collect();
        loop {
            let shortest: Option<Vec<Literal>> = clauses
                .iter()
                .filter_map(|clause| free_literals(clause, &true_literals))
                .min_by_key(Vec::len);
            match shortest.as_deref() {
                Some([]) => return true,
                Some(&[unit]) => true_literals.push(unit),
                _ => return false,
            }
        }
    }

    /// Returns `None` if the clause is satisfied.
    fn free_literals(clause: &[Literal], true_literals: &[Literal]) -> Option<Vec<Literal>> {
        if clause.iter().any(|literal| true_literals.contains(literal)) {
            return None;
        }
        let mut free = clause.to_vec();
        free.retain(|literal| !true_literals.contains(&-literal));
        Some(free)
    }

    fn parse_lemma(line: &str) -> Vec<Literal> {
        let numbers = line.split(' ').map(|word| word.parse().unwrap());
        numbers.filter(|&literal| literal != 0).collect()
    }

    #[test]
    fn the_proof_derives_the_empty_clause() {
        let formula = pigeonhole_formula(4);
        let mut proof: Vec<u8> = Vec::new();
        let answer = solve_formula(&formula, Some(&mut proof), &Limit::none()).unwrap();
        assert_eq!(answer, Answer::Unsatisfiable);

        let mut known: Vec<Vec<Literal>> = formula.clauses().map(<[Literal]>::to_vec).collect();
        for line in str::from_utf8(&proof).unwrap().lines() {
            let is_deletion = line.starts_with('d');
            if is_deletion {
                continue;
            }
            let lemma = parse_lemma(line);
            assert!(follows_by_propagation(&known, &lemma), "{line}");
            known.push(lemma);
        }
        assert_eq!(known.last(), Some(&Vec::new()));
    }

    #[test]
    fn a_contradiction_among_units_has_a_proof_too() {
        let mut formula = Formula::default();
        formula.add_clause(&[1]);
        formula.add_clause(&[-1]);
        let mut proof: Vec<u8> = Vec::new();
        solve_formula(&formula, Some(&mut proof), &Limit::none()).unwrap();
        assert_eq!(proof, b"0\n");
    }
}
