//! `sat`: any DIMACS formula, answered as the SAT competition asks.

use std::ffi::OsString;
use std::io::{Cursor, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::ValueEnum;

use super::destination::Destination;
use super::input::Input;
use super::options::WorkArgs;
use super::progress::Activity;
use super::status::{Failure, Status, say};
use crate::atomic_file::AtomicFile;
use crate::format::{Reader, Wanted};
use crate::limit::Limit;
use crate::lines::Source;
use crate::sat::{
    Answer, Branch, Dpll, Formula, read_dimacs, solve_formula, write_clause, write_competition,
    write_res,
};
use crate::text::milliseconds;

/// Some heuristic is hopeless on most formulas, so a comparison always has a time-out.
const COMPARE_TIMEOUT: Duration = Duration::from_secs(10);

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
    /// The solver to use [default: varisat, or dpll with --branch]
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

struct Attempt {
    answer: Answer,
    time: Duration,
    /// varisat does not tell.
    decisions: Option<u64>,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let branch = match (args.engine, args.branch) {
        (Some(SatEngine::Varisat), Some(_)) => {
            return Err(Failure::bad("--branch is for --engine dpll"));
        }
        (Some(SatEngine::Dpll), None) => Some(Branch::default()),
        (_, branch) => branch,
    };
    if branch.is_some() && args.proof.is_some() {
        return Err(Failure::bad("--proof is for --engine varisat"));
    }
    let Input { source, origin } = Input::open(args.input.as_deref())?;
    [&args.proof, &args.output]
        .iter()
        .try_for_each(|file| origin.keep_apart_from(file.as_deref()))?;
    let res = match origin.file() {
        _ if !args.res => None,
        Some(path) if path.extension().is_none_or(|extension| extension != "res") => {
            Some(path.with_extension("res"))
        }
        _ => {
            return Err(Failure::bad(
                "--res needs a formula in a file such as NAME.cnf, to write NAME.res beside it",
            ));
        }
    };

    let source = unless_a_puzzle(source).map_err(|cause| origin.failure(cause))?;
    let (formula, warnings) = read_dimacs(source).map_err(|error| origin.failure(error))?;
    formula
        .check_memory()
        .map_err(|cause| origin.failure(cause))?;
    warnings
        .iter()
        .for_each(|warning| say(&origin.locate(format!("warning: {warning}"))));

    let mut out = Destination::open(args.output.as_deref())?;
    if args.print {
        out.write(|out| {
            writeln!(
                out,
                "p cnf {} {}",
                formula.variables(),
                formula.clause_count()
            )?;
            formula
                .clauses()
                .try_for_each(|clause| write_clause(out, clause))?;
            out.flush()
        })?;
    }
    let Attempt { answer, time, .. } = if args.compare {
        compare(
            &formula,
            args.work.timeout.unwrap_or(COMPARE_TIMEOUT),
            &mut out,
        )?
    } else {
        let attempt = attempt(&formula, branch, args.proof.as_deref(), args.work.timeout)?;
        out.write(|out| {
            writeln!(out, "c {:.3} ms", milliseconds(attempt.time))?;
            attempt
                .decisions
                .iter()
                .try_for_each(|decisions| writeln!(out, "c {decisions} decisions"))?;
            write_competition(out, &attempt.answer)
        })?;
        attempt
    };
    if let Some(path) = res {
        Destination::send(Some(&path), |out| write_res(out, &answer, time))?;
    }
    out.commit()?;
    Ok(match answer {
        Answer::Satisfiable(_) => Status::Satisfiable,
        Answer::Unsatisfiable => Status::Unsatisfiable,
        Answer::Unknown => Status::Success,
    })
}

/// Rows of numbers would pass for a formula without a header, so the start of the input is tried as a puzzle first.
fn unless_a_puzzle(mut source: Source<'static>) -> Result<Source<'static>, String> {
    const LOOKED_AT: u64 = 1 << 15;
    let mut start: Vec<u8> = Vec::new();
    source
        .by_ref()
        .take(LOOKED_AT)
        .read_to_end(&mut start)
        .map_err(|error| error.to_string())?;
    // Clauses end in 0, as the rows of hardly any puzzle all do.
    let are_clauses = start
        .split(|&byte| byte == b'\n')
        .map(<[u8]>::trim_ascii)
        .all(|line| line.is_empty() || line.ends_with(b" 0"));
    if !are_clauses
        && Reader::new(&start[..], Wanted::default())
            .next()
            .is_some_and(|first| first.is_ok())
    {
        return Err(
            "this is a puzzle, not a formula: use percent-sudoku solve, or encode it first"
                .to_owned(),
        );
    }
    Ok(Box::new(Cursor::new(start).chain(source)))
}

/// Solves by DPLL if there is a heuristic and by varisat if not, and checks the model.
fn attempt(
    formula: &Formula,
    branch: Option<Branch>,
    proof: Option<&Path>,
    timeout: Option<Duration>,
) -> Result<Attempt, Failure> {
    let solve = || {
        let (limit, started) = (Limit::none().within(timeout), Instant::now());
        let (answer, decisions) = match (branch, proof) {
            (Some(branch), _) => {
                let (answer, decisions) = Dpll::new(formula, branch).solve(&limit);
                (answer, Some(decisions))
            }
            (None, Some(path)) => {
                let mut file = AtomicFile::create(path)
                    .map_err(|error| Failure::writing(path.display(), &error))?;
                let answer = solve_formula(formula, Some(&mut file), &limit).map_err(|error| {
                    Failure::bad(format!("cannot write {}: {error}", path.display()))
                })?;
                file.commit()
                    .map_err(|error| Failure::writing(path.display(), &error))?;
                (answer, None)
            }
            (None, None) => (
                solve_formula(formula, None, &limit).map_err(Failure::bad)?,
                None,
            ),
        };
        let time = started.elapsed();
        match &answer {
            Answer::Satisfiable(model) if !formula.is_satisfied_by(model) => Err(Failure::bad(
                "the solver's model fails the formula; this is a bug",
            )),
            _ => Ok(Attempt {
                answer,
                time,
                decisions,
            }),
        }
    };
    Activity::new(1).during(|_| "solving".to_owned(), solve)
}

/// Prints a row as each solver ends, and returns the quickest answer.
fn compare(
    formula: &Formula,
    timeout: Duration,
    out: &mut Destination,
) -> Result<Attempt, Failure> {
    let mut row = |[solver, answer, time, decisions, gain]: [&str; 5]| {
        out.write(|out| {
            writeln!(
                out,
                "{solver:<10} {answer:<8} {time:>12} {decisions:>10} {gain:>12}"
            )
            .and_then(|()| out.flush())
        })
    };
    row(["solver", "answer", "time (ms)", "decisions", "improvement"])?;
    let mut attempts: Vec<Attempt> = Vec::new();
    for branch in Branch::value_variants()
        .iter()
        .copied()
        .map(Some)
        .chain([None])
    {
        attempts.push(attempt(formula, branch, None, Some(timeout))?);
        let (first, this) = (&attempts[0], &attempts[attempts.len() - 1]);
        let name = branch
            .and_then(|branch| branch.to_possible_value())
            .map_or("varisat".to_owned(), |name| name.get_name().to_owned());
        let (answer, at_least) = match this.answer {
            Answer::Satisfiable(_) => ("sat", ""),
            Answer::Unsatisfiable => ("unsat", ""),
            Answer::Unknown => ("timeout", ">"),
        };
        let time = format!("{at_least}{:.2}", milliseconds(this.time));
        row([
            &name,
            answer,
            &time,
            &this
                .decisions
                .map_or("-".to_owned(), |count| count.to_string()),
            &improvement(first, this),
        ])?;
    }
    Ok(attempts
        .into_iter()
        .min_by_key(|attempt| (attempt.answer == Answer::Unknown, attempt.time))
        .expect("there is a solver"))
}

/// (t − t₀) / t. Where `first` timed out, its time is only a lower bound, and so is the result.
fn improvement(first: &Attempt, other: &Attempt) -> String {
    let percent =
        (1.0 - other.time.as_secs_f64() / first.time.as_secs_f64().max(f64::MIN_POSITIVE)) * 100.0;
    match (&first.answer, &other.answer) {
        (_, Answer::Unknown) => "-".to_owned(),
        (Answer::Unknown, _) => format!(">{:.1}%", (percent * 10.0).floor() / 10.0),
        _ => format!("{percent:.1}%"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_time_out_is_never_a_win() {
        let took = |answer: Answer, time: u64| Attempt {
            answer,
            time: Duration::from_millis(time),
            decisions: None,
        };
        assert_eq!(
            improvement(
                &took(Answer::Unsatisfiable, 200),
                &took(Answer::Unsatisfiable, 50)
            ),
            "75.0%"
        );
        assert_eq!(
            improvement(
                &took(Answer::Unsatisfiable, 200),
                &took(Answer::Unknown, 50)
            ),
            "-"
        );
        assert_eq!(
            improvement(
                &took(Answer::Unknown, 200),
                &took(Answer::Unsatisfiable, 50)
            ),
            ">75.0%"
        );
    }
}
