//! The command line, with one module for each command.
//!
//! The commands that answer many puzzles share the loop in `list`: it reads from an `input`, runs
//! the command on each puzzle in the `pipeline`, and hands each `outcome` to the `output`.
//!
//! The doc comments on commands and on options are the help text.

mod check;
mod completions;
mod convert;
mod decode;
mod destination;
mod encode;
mod explain;
mod generate;
mod input;
mod list;
mod list_item;
mod man;
mod options;
mod outcome;
mod output;
mod output_args;
mod pipeline;
mod play;
mod progress;
mod rate;
mod rule_sets;
mod sat;
mod solve;
mod stats;
mod status;
mod target_args;
mod typed_puzzle;
mod usage;
mod values;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use self::status::{Failure, Status};

const EXAMPLES: &str = "\
Examples:
  percent-sudoku                                   play, or go on with the last game
  percent-sudoku play --rules x --difficulty hard  play another rule set
  percent-sudoku generate --clues 14               a Percent puzzle with exactly 14 clues
  percent-sudoku generate --count 12 --solutions -o booklet.pdf
  percent-sudoku solve puzzles.txt                 solve each puzzle of a file
  percent-sudoku generate | percent-sudoku explain

Each command lists its options with --help. Those of play also work without a command.
Exit status: 0 success, 1 no solution (check: not unique), 2 bad input, 3 time-out or out of reach.";

/// Percent Sudoku for the terminal: play, generate, solve, explain, and study Sudoku as SAT.
#[derive(Parser)]
#[command(name = "percent-sudoku", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    play: play::Options,
}

#[derive(Subcommand)]
enum Command {
    /// Play in the terminal (the default)
    Play(play::Args),
    /// Make puzzles with exactly one solution
    Generate(generate::Args),
    /// Print a solution for each puzzle
    Solve(solve::Args),
    /// Say whether each puzzle is unique, multiple or unsolvable
    #[command(mut_arg("format", output_args::list_text_and_json_only))]
    Check(check::Args),
    /// Show the next step of each puzzle
    #[command(mut_arg("format", output_args::list_text_and_json_only))]
    Hint(explain::HintArgs),
    /// Show every step of each puzzle
    #[command(
        after_help = "Example:\n  percent-sudoku generate --difficulty hard | percent-sudoku explain"
    )]
    #[command(mut_arg("format", output_args::list_text_and_json_only))]
    Explain(list::ListArgs),
    /// Give each puzzle's level and rating
    #[command(after_help = "Example:\n  percent-sudoku rate puzzles.txt --format json")]
    #[command(mut_arg("format", output_args::list_text_and_json_only))]
    Rate(list::ListArgs),
    /// Write the same puzzles in another format
    Convert(convert::Args),
    /// Write a puzzle as a DIMACS CNF formula
    Encode(encode::Args),
    /// Read a SAT solver's answer as a grid
    Decode(decode::Args),
    /// Solve any DIMACS CNF formula
    Sat(sat::Args),
    /// Show your finished games
    #[command(mut_arg("format", output_args::list_text_and_json_only))]
    Stats(stats::Args),
    /// Print completions for a shell
    Completions(completions::Args),
    /// Print the manual page
    #[command(after_help = "Example:\n  percent-sudoku man | man -l -")]
    Man,
}

/// Runs the program with the arguments of this process.
pub fn run() -> ExitCode {
    let arguments: Vec<OsString> = std::env::args_os()
        .map(typed_puzzle::escape_leading_dash)
        .collect();
    let result = match parse(&arguments) {
        Ok(cli) => dispatch(cli),
        Err(error) => usage::report(&error, &arguments, parser()),
    };
    let status = result.unwrap_or_else(Failure::report);
    ExitCode::from(status.exit_code())
}

fn parse(arguments: &[OsString]) -> Result<Cli, clap::Error> {
    let matches = parser().try_get_matches_from(arguments)?;
    Cli::from_arg_matches(&matches)
}

fn parser() -> clap::Command {
    let program = allow_negative_numbers(Cli::command()).mut_subcommands(allow_negative_numbers);
    // The game's options work without a command too, but only the help of `play` lists them.
    program.mut_args(|arg| arg.hide(true))
}

/// Takes a negative number as a value, so that the option itself can say what is wrong with it.
fn allow_negative_numbers(command: clap::Command) -> clap::Command {
    command.mut_args(|arg| {
        if arg.get_action().takes_values() {
            arg.allow_negative_numbers(true)
        } else {
            arg
        }
    })
}

fn dispatch(cli: Cli) -> Result<Status, Failure> {
    // The game watches for signals itself.
    if !matches!(cli.command, None | Some(Command::Play(_))) {
        crate::cleanup::remove_on_signals();
    }
    match cli.command {
        None => play::run(None, &cli.play),
        Some(Command::Play(args)) => play::run(args.input.as_deref(), &args.options),
        Some(Command::Stats(args)) => stats::run(&args),
        Some(Command::Generate(args)) => generate::run(&args),
        Some(Command::Solve(args)) => solve::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Hint(args)) => explain::hint(&args),
        Some(Command::Explain(args)) => explain::explain(&args),
        Some(Command::Rate(args)) => rate::run(&args),
        Some(Command::Convert(args)) => convert::run(&args),
        Some(Command::Encode(args)) => encode::run(&args),
        Some(Command::Decode(args)) => decode::run(&args),
        Some(Command::Sat(args)) => sat::run(&args),
        Some(Command::Completions(args)) => completions::run(&args, Cli::command()),
        Some(Command::Man) => man::run(Cli::command()),
    }
}
