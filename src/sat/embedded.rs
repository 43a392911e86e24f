//! varisat behind a limit. This is the only file that imports it.
//!
//! varisat has no interrupt, but it stops as soon as its proof writer fails. So every solver writes a proof into a
//! gate that counts the bytes as work, and fails when the limit says so.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use varisat::{ExtendFormula, Lit, ProofFormat, Solver};

use super::formula::{Answer, Formula, Literal, Model};
use crate::limit::{Limit, Meter, Stopped, Work};

const WORK_PER_PROOF_BYTE: Work = 60;
const WORK_PER_LITERAL: Work = 50;
/// "At most one" of so many literals or fewer is said pair by pair.
pub(super) const LONGEST_PAIRWISE: usize = 16;

#[derive(Default)]
struct Gauge {
    limit: Limit,
    spent: Work,
    stopped: Option<Stopped>,
    /// Whether the proof so far ends in the empty clause.
    is_refutation: bool,
}

struct Gate<W> {
    gauge: Rc<RefCell<Gauge>>,
    proof: W,
}

impl<W: Write> Write for Gate<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut gauge = self.gauge.borrow_mut();
        gauge.spent += bytes.len() as Work * WORK_PER_PROOF_BYTE;
        if let Err(stopped) = gauge.limit.allows(gauge.spent) {
            gauge.stopped = Some(stopped);
            return Err(io::Error::other(stopped));
        }
        gauge.is_refutation = bytes.ends_with(b"\n0\n");
        self.proof.write_all(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.proof.flush()
    }
}

/// Once stopped it stays stopped: varisat cannot go on after a failed write.
pub(super) struct Embedded<'a> {
    solver: Solver<'a>,
    gauge: Rc<RefCell<Gauge>>,
    variables: usize,
    literals: Vec<Lit>,
}

impl<'a> Embedded<'a> {
    /// A solver that takes assumptions and further clauses, which only varisat's own proof format allows.
    pub(super) fn incremental() -> Self {
        Self::new(io::sink(), ProofFormat::Varisat)
    }

    fn new(proof: impl Write + 'a, format: ProofFormat) -> Self {
        let gauge: Rc<RefCell<Gauge>> = Rc::default();
        let mut solver = Solver::new();
        solver.write_proof(
            Gate {
                gauge: Rc::clone(&gauge),
                proof,
            },
            format,
        );
        Self {
            solver,
            gauge,
            variables: 0,
            literals: Vec::new(),
        }
    }

    pub(super) fn new_variable(&mut self) -> Literal {
        self.variables += 1;
        self.variables as Literal
    }

    pub(super) fn last_variable(&self) -> Literal {
        self.variables as Literal
    }

    /// Takes over variables that were numbered elsewhere.
    pub(super) fn declare(&mut self, last_variable: Literal) {
        self.variables = last_variable as usize;
    }

    pub(super) fn add(&mut self, clause: &[Literal], meter: &mut Meter) -> Result<(), Stopped> {
        self.convert(clause);
        self.solver.add_clause(&self.literals);
        meter.spend(clause.len() as Work * WORK_PER_LITERAL)
    }

    /// Short groups pairwise; long ones as the rows and columns of a square, which propagates as well from far
    /// fewer clauses. A pair, by its places in the group, needs no clause if it `is_known`.
    pub(super) fn add_at_most_one(
        &mut self,
        group: &[Literal],
        is_known: &dyn Fn(usize, usize) -> bool,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        if group.len() <= LONGEST_PAIRWISE {
            for first in 0..group.len() {
                for second in (first + 1..group.len()).filter(|&second| !is_known(first, second)) {
                    self.add(&[-group[first], -group[second]], meter)?;
                }
            }
            return Ok(());
        }
        let width = group.len().isqrt();
        let rows: Vec<Literal> = (0..group.len().div_ceil(width))
            .map(|_| self.new_variable())
            .collect();
        let columns: Vec<Literal> = (0..width).map(|_| self.new_variable()).collect();
        for (index, &literal) in group.iter().enumerate() {
            self.add(&[-literal, rows[index / width]], meter)?;
            self.add(&[-literal, columns[index % width]], meter)?;
        }
        self.add_at_most_one(&rows, &|_, _| false, meter)?;
        self.add_at_most_one(&columns, &|_, _| false, meter)
    }

    pub(super) fn add_exactly_one(
        &mut self,
        group: &[Literal],
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        self.add(group, meter)?;
        self.add_at_most_one(group, &|_, _| false, meter)
    }

    pub(super) fn is_satisfiable(
        &mut self,
        assumptions: &[Literal],
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        if let Some(stopped) = self.gauge.borrow().stopped {
            return Err(stopped);
        }
        self.gauge.replace(Gauge {
            limit: meter.limit().clone(),
            spent: meter.spent(),
            ..Gauge::default()
        });
        self.convert(assumptions);
        self.solver.assume(&self.literals);
        let satisfiable = self.solver.solve();
        let Gauge { spent, stopped, .. } = *self.gauge.borrow();
        meter.spend(spent - meter.spent())?;
        satisfiable.map_err(|_| stopped.unwrap_or(Stopped::Cancelled))
    }

    /// After a satisfiable answer. Variables that no clause names are false.
    pub(super) fn model(&self) -> Model {
        let mut truths: Vec<bool> = vec![false; self.variables];
        for literal in self.solver.model().unwrap_or_default() {
            truths[literal.index()] = literal.is_positive();
        }
        Model(truths)
    }

    /// After an unsatisfiable answer: assumptions that varisat blames. Only a further solve confirms them.
    pub(super) fn failed_assumptions(&self) -> Vec<Literal> {
        self.solver
            .failed_core()
            .unwrap_or_default()
            .iter()
            .map(|literal| literal.to_dimacs() as Literal)
            .collect()
    }

    fn convert(&mut self, literals: &[Literal]) {
        self.literals.clear();
        self.literals.extend(
            literals
                .iter()
                .map(|&literal| Lit::from_dimacs(literal as isize)),
        );
    }
}

/// The proof could not be written.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ProofError(String);

/// Solves any formula. With a writer, a DRAT proof goes to it.
pub(crate) fn solve_formula(
    formula: &Formula,
    mut proof: Option<&mut dyn Write>,
    limit: &Limit,
) -> Result<Answer, ProofError> {
    let mut embedded = match &mut proof {
        Some(proof) => Embedded::new(proof, ProofFormat::Drat),
        None => Embedded::new(io::sink(), ProofFormat::BinaryDrat),
    };
    embedded.variables = formula.variables();
    embedded.gauge.borrow_mut().limit = limit.clone();
    let mut meter = limit.meter();
    if formula
        .clauses()
        .try_for_each(|clause| embedded.add(clause, &mut meter))
        .is_err()
    {
        return Ok(Answer::Unknown);
    }
    match embedded.solver.solve() {
        Ok(true) => Ok(Answer::Satisfiable(embedded.model())),
        Ok(false) => {
            let is_closed = embedded.solver.close_proof();
            let gauge = embedded.gauge.take();
            drop(embedded);
            // varisat writes nothing for a contradiction among the unit clauses, but a checker wants the empty clause.
            match proof {
                Some(_) if gauge.stopped.is_some() => return Ok(Answer::Unknown),
                Some(_) if let Err(error) = is_closed => return Err(ProofError(error.to_string())),
                Some(proof) if !gauge.is_refutation => proof
                    .write_all(b"0\n")
                    .map_err(|error| ProofError(error.to_string()))?,
                _ => {}
            }
            Ok(Answer::Unsatisfiable)
        }
        Err(_) if embedded.gauge.borrow().stopped.is_some() => Ok(Answer::Unknown),
        Err(error) => Err(ProofError(error.to_string())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::MILLISECOND;

    /// One pigeon more than holes: unsatisfiable, and hopeless for resolution as it grows.
    fn pigeons(holes: Literal) -> Formula {
        let mut formula = Formula::default();
        for pigeon in 0..=holes {
            formula.add(
                &(1..=holes)
                    .map(|hole| pigeon * holes + hole)
                    .collect::<Vec<_>>(),
            );
            for (other, hole) in
                (0..pigeon).flat_map(|other| (1..=holes).map(move |hole| (other, hole)))
            {
                formula.add(&[-(pigeon * holes + hole), -(other * holes + hole)]);
            }
        }
        formula
    }

    #[test]
    fn a_hopeless_search_stops_at_its_budget() {
        let limit = Limit::none().with_budget(5 * MILLISECOND);
        assert_eq!(
            solve_formula(&pigeons(14), None, &limit).unwrap(),
            Answer::Unknown
        );
    }

    #[test]
    fn the_model_covers_variables_that_no_clause_names() {
        let mut formula = Formula::default();
        formula.add(&[2]);
        formula.declare(4);
        let Answer::Satisfiable(model) = solve_formula(&formula, None, &Limit::none()).unwrap()
        else {
            panic!()
        };
        assert!(formula.is_satisfied_by(&model) && model.literals().count() == 4);
    }

    /// Whether assuming the opposite of `lemma` makes unit propagation fail, which is what DRAT asks of each line.
    fn follows(clauses: &[Vec<Literal>], lemma: &[Literal]) -> bool {
        let mut holds: Vec<Literal> = lemma.iter().map(|literal| -literal).collect();
        loop {
            let open = clauses
                .iter()
                .filter(|clause| !clause.iter().any(|literal| holds.contains(literal)));
            let left = open.map(|clause| {
                clause
                    .iter()
                    .copied()
                    .filter(|literal| !holds.contains(&-literal))
                    .collect()
            });
            match left.min_by_key(Vec::<Literal>::len).as_deref() {
                Some([]) => return true,
                Some(&[unit]) => holds.push(unit),
                _ => return false,
            }
        }
    }

    #[test]
    fn the_proof_derives_the_empty_clause() {
        let (formula, mut proof) = (pigeons(4), Vec::<u8>::new());
        assert_eq!(
            solve_formula(&formula, Some(&mut proof), &Limit::none()).unwrap(),
            Answer::Unsatisfiable
        );
        let mut known: Vec<Vec<Literal>> = formula.clauses().map(<[Literal]>::to_vec).collect();
        for line in str::from_utf8(&proof)
            .unwrap()
            .lines()
            .filter(|line| !line.starts_with('d'))
        {
            let lemma: Vec<Literal> = line
                .split(' ')
                .map(|word| word.parse().unwrap())
                .filter(|&l| l != 0)
                .collect();
            assert!(follows(&known, &lemma), "{line}");
            known.push(lemma);
        }
        assert_eq!(known.last(), Some(&Vec::new()));
    }

    #[test]
    fn a_contradiction_among_units_has_a_proof_too() {
        let (mut formula, mut proof) = (Formula::default(), Vec::<u8>::new());
        [[1], [-1]].iter().for_each(|unit| formula.add(unit));
        solve_formula(&formula, Some(&mut proof), &Limit::none()).unwrap();
        assert_eq!(proof, b"0\n");
    }
}
