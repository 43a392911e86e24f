//! `sat`: any DIMACS formula, answered as the SAT competition asks.

mod attempt;
mod compare;

use std::ffi::OsString;
use std::io::{self, Cursor, Read, Write};
use std::path::PathBuf;

use clap::ValueEnum;

use self::attempt::{Attempt, Solver};
use self::compare::compare_solvers;
use super::destination::Destination;
use super::input::{Input, Origin};
use super::options::WorkArgs;
use super::status::{Failure, Status, print_message};
use crate::format::{Reader, Wanted};
use crate::lines::Source;
use crate::sat::{
    Answer, Branch, DimacsFile, Formula, Method, read_dimacs, write_clause,
    write_competition_answer, write_res_file,
};
use crate::text::{counted, milliseconds};

/// This much of the input is looked at to tell a puzzle from a formula.
const PREVIEW_BYTES: u64 = 1 << 15;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum SatEngine {
    /// The embedded clause-learning solver
    Varisat,
    /// DPLL without clause learning
    Dpll,
}

#[derive(clap::Args)]
#[command(
    after_help = "Exit status: 10 satisfiable, 20 unsatisfiable, 0 unknown, 2 bad input.
--jobs is accepted, and ignored.

Examples:
  percent-sudoku sat formula.cnf --res
  percent-sudoku sat formula.cnf --engine dpll --branch vsids
  percent-sudoku sat formula.cnf --compare --timeout 5"
)]
#[command(mut_arg("jobs", |jobs| jobs.hide(true)))]
pub(super) struct Args {
    /// A DIMACS CNF file, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    input: Option<OsString>,
    /// The solver to use [default: varisat with Gaussian elimination, or dpll with --branch]
    #[arg(long)]
    engine: Option<SatEngine>,
    /// How DPLL picks the next literal [default: moms]
    #[arg(long)]
    branch: Option<Branch>,
    /// Time each heuristic and varisat, for 10 seconds each unless --timeout is given
    #[arg(long, conflicts_with_all = ["engine", "branch", "proof"])]
    compare: bool,
    /// List the clauses as parsed, before the answer
    #[arg(long)]
    print: bool,
    /// Also write the answer to a .res file beside the formula
    #[arg(long)]
    res: bool,
    /// Write a DRAT proof, which shows why a formula is unsatisfiable
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    output: Option<PathBuf>,
    #[command(flatten)]
    work: WorkArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let solver = choose_solver(args)?;
    let Input { source, origin } = Input::open(args.input.as_deref())?;
    origin.refuse_replacement_by(args.proof.as_deref())?;
    origin.refuse_replacement_by(args.output.as_deref())?;
    let res_path = if args.res {
        Some(res_path_beside(&origin)?)
    } else {
        None
    };
    let formula = read_formula(source, &origin)?;

    let mut destination = Destination::open(args.output.as_deref())?;
    if args.print {
        destination.write(|out| write_formula(out, &formula))?;
        destination.flush()?;
    }
    let attempt = if args.compare {
        compare_solvers(&formula, args.work.timeout, &mut destination)?
    } else {
        let attempt = Attempt::run(&formula, solver, args.work.timeout)?;
        destination.write(|out| write_attempt(out, &attempt))?;
        attempt
    };
    if let Some(path) = res_path {
        Destination::write_whole(Some(&path), |out| {
            write_res_file(out, &attempt.answer, attempt.time)
        })?;
    }
    destination.commit()?;

    Ok(match attempt.answer {
        Answer::Satisfiable(_) => Status::Satisfiable,
        Answer::Unsatisfiable => Status::Unsatisfiable,
        Answer::Unknown => Status::Success,
    })
}

fn choose_solver(args: &Args) -> Result<Solver<'_>, Failure> {
    if args.engine == Some(SatEngine::Varisat) && args.branch.is_some() {
        return Err(Failure::bad_input("--branch is for --engine dpll"));
    }
    let wants_dpll = args.engine == Some(SatEngine::Dpll) || args.branch.is_some();
    match &args.proof {
        Some(_) if wants_dpll => Err(Failure::bad_input("--proof is for --engine varisat")),
        Some(path) => Ok(Solver::VarisatWithProof(path)),
        None if wants_dpll => Ok(Solver::Dpll(args.branch.unwrap_or_default())),
        None if args.engine.is_some() => Ok(Solver::Varisat),
        None => Ok(Solver::Best),
    }
}

/// `NAME.res` for a formula in `NAME.cnf`.
fn res_path_beside(origin: &Origin) -> Result<PathBuf, Failure> {
    match origin.file() {
        Some(path) if path.extension().is_none_or(|extension| extension != "res") => {
            Ok(path.with_extension("res"))
        }
        _ => Err(Failure::bad_input(
            "--res needs a formula in a file such as NAME.cnf, to write NAME.res beside it",
        )),
    }
}

/// Reads the formula, and prints the warnings about it.
fn read_formula(mut source: Source<'static>, origin: &Origin) -> Result<Formula, Failure> {
    // A puzzle in rows of numbers would pass for a formula without a header, so it has to be caught
    // first.
    let mut preview: Vec<u8> = Vec::new();
    source
        .by_ref()
        .take(PREVIEW_BYTES)
        .read_to_end(&mut preview)
        .map_err(|error| origin.failure(error))?;
    if starts_with_puzzle(&preview) {
        return Err(origin.failure(
            "this is a puzzle, not a formula: use percent-sudoku solve, or encode it first",
        ));
    }

    let whole: Source = Box::new(Cursor::new(preview).chain(source));
    let DimacsFile { formula, warnings } =
        read_dimacs(whole).map_err(|error| origin.failure(error))?;
    formula
        .check_memory()
        .map_err(|cause| origin.failure(cause))?;
    for warning in warnings {
        print_message(&origin.label(format!("warning: {warning}")));
    }
    Ok(formula)
}

fn starts_with_puzzle(text: &[u8]) -> bool {
    // Every clause ends in 0, but there is hardly a puzzle in which every row does.
    let are_all_lines_clauses = text
        .split(|&byte| byte == b'\n')
        .map(<[u8]>::trim_ascii)
        .all(|line| line.is_empty() || line.ends_with(b" 0"));
    if are_all_lines_clauses {
        return false;
    }
    let first_entry = Reader::new(text, Wanted::default()).next();
    matches!(first_entry, Some(Ok(_)))
}

fn write_formula(out: &mut impl Write, formula: &Formula) -> io::Result<()> {
    writeln!(
        out,
        "p cnf {} {}",
        formula.variable_count(),
        formula.clause_count()
    )?;
    for clause in formula.clauses() {
        write_clause(out, clause)?;
    }
    Ok(())
}

fn write_attempt(out: &mut impl Write, attempt: &Attempt) -> io::Result<()> {
    writeln!(out, "c {:.3} ms", milliseconds(attempt.time))?;
    let xors = |count: usize| counted(count, "XOR constraint");
    if let Some(decisions) = attempt.decisions {
        writeln!(out, "c {decisions} decisions")?;
    }
    match attempt.method {
        Some(Method::Elimination { xor_count }) => {
            writeln!(
                out,
                "c answered by Gaussian elimination on {}",
                xors(xor_count)
            )?;
        }
        Some(Method::SearchWithElimination { xor_count }) => {
            writeln!(
                out,
                "c answered by a search with Gaussian elimination on {}",
                xors(xor_count)
            )?;
        }
        Some(Method::Varisat) | None => {}
    }
    write_competition_answer(out, &attempt.answer)
}
