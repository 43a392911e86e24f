//! `decode`: a SAT solver's answer as a grid, checked against the rules.

use std::ffi::OsString;

use super::input::Input;
use super::options::{RulesArgs, WorkArgs};
use super::output::{Notice, Outcome, Output, OutputArgs};
use super::solve::{solved, unsolved};
use super::status::{Failure, Status};
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::sat::{Encoder, Encoding, Numbering, Reported, read_answer};

#[derive(clap::Args)]
#[command(after_help = "Reads MiniSat's result file, competition output, a .res file or a bare list of literals.

Examples:
  minisat puzzle.cnf answer.txt; percent-sudoku decode answer.txt
  cadical pair.cnf | percent-sudoku decode --rules pair")]
pub(super) struct Args {
    /// A file, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    input: Option<OsString>,
    #[command(flatten)]
    rules: RulesArgs,
    /// How the variables were numbered
    #[arg(long, value_enum, default_value_t)]
    numbering: Numbering,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    _work: WorkArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let (empty, format) = (Grid::empty(args.rules.rules()?), args.output.format());
    let Input { source, origin } = Input::open(args.input.as_deref())?;
    let outcome = match read_answer(source).map_err(|error| origin.failure(error))? {
        Reported::Literals(literals) => {
            let (solution, taken_as_classic) = decoded(args, &literals)
                .map_err(|cause| origin.failure(format!("the answer is not a solution: {cause}")))?;
            // A model does not say which cells were clues.
            let outcome = solved(&Grid::empty(solution.rules()), &solution, format);
            Outcome { notice: taken_as_classic.then_some(Notice::TakenAsClassic), ..outcome }
        }
        Reported::Unsatisfiable => {
            unsolved(&empty, "unsolvable", format).saying(Status::NoSolution, "the solver found no solution")
        }
        Reported::Unknown => unsolved(&empty, "timeout", format).saying(Status::TimedOut, "the solver gave up"),
    };
    let mut output = Output::open(&args.output, None)?;
    output.put(outcome)?;
    output.finish()
}

/// The size follows from the highest variable, and unnamed rules fall back on classic as they do for a puzzle.
fn decoded(args: &Args, literals: &[i32]) -> Result<(Grid, bool), String> {
    let highest = literals.iter().map(|literal| literal.unsigned_abs() as usize).max().unwrap_or(0);
    let by_variables = Encoder::size_for(args.rules.rules.unwrap_or(RuleSet::CLASSIC), highest)
        .filter(|_| args.numbering == Numbering::Dense);
    let size = args.rules.size.or(by_variables).unwrap_or(9);
    let under = |set: RuleSet| {
        let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
        Encoder::new(rules, Encoding::Extended, args.numbering)?.decode(literals.iter().copied())
    };
    match (under(args.rules.rules.unwrap_or_else(|| RuleSet::default_for(size))), args.rules.rules) {
        (Err(cause), None) => under(RuleSet::CLASSIC)
            .map(|solution| (solution, true))
            .map_err(|_| format!("{cause} (see --rules and --numbering)")),
        (result, _) => result.map(|solution| (solution, false)),
    }
}
