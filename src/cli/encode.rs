//! `encode`: a puzzle as DIMACS CNF.

use std::ffi::OsString;
use std::path::PathBuf;

use super::destination::Destination;
use super::input::Input;
use super::options::{IgnoredWorkArgs, RulesArgs};
use super::status::{Failure, Status};
use crate::sat::{Encoder, Encoding, Numbering, check_formula_size};

#[derive(clap::Args)]
#[command(after_help = "--jobs and --timeout are accepted, and ignored.

Examples:
  percent-sudoku generate | percent-sudoku encode -o puzzle.cnf
  percent-sudoku encode --rules non-consecutive --in puzzle.txt --out puzzle.cnf")]
pub(super) struct Args {
    /// A file with one puzzle, a puzzle typed in place, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    input: Option<OsString>,
    /// The same as INPUT
    #[arg(long = "in", value_name = "FILE", conflicts_with = "input")]
    named_input: Option<OsString>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    output: Option<PathBuf>,
    #[command(flatten)]
    rules: RulesArgs,
    /// Which clauses say the rules
    #[arg(long, value_enum, default_value_t)]
    encoding: Encoding,
    /// How variables are numbered
    #[arg(long, value_enum, default_value_t)]
    numbering: Numbering,
    #[command(flatten)]
    _work: IgnoredWorkArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let wanted = args.rules.wanted()?;
    let input_argument = args.input.as_deref().or(args.named_input.as_deref());
    let output_path = args.output.as_deref();

    let input = Input::open(input_argument)?;
    input.origin.refuse_replacement_by(output_path)?;
    let puzzle = input.read_single_puzzle(wanted)?;
    check_formula_size(puzzle.rulebook()).map_err(Failure::bad_input)?;

    let encoder =
        Encoder::new(puzzle.rules(), args.encoding, args.numbering).map_err(Failure::bad_input)?;
    Destination::write_whole(output_path, |out| encoder.write(&puzzle, out))?;
    Ok(Status::Success)
}
