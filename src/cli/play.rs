//! `play`: the game.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, IsTerminal};

use super::input::Input;
use super::options::{RulesArgs, WorkArgs};
use super::status::{Failure, Status};
use super::target_args::TargetArgs;
use crate::format::{Reader, Reading};
use crate::store::{GraphicsChoice, Store};
use crate::tui::{self, Opening, PuzzleFile, PuzzleOrder, Theme};

#[derive(clap::Args)]
#[command(
    after_help = "Press ? in the game for the keys. With a file of several puzzles, --start picks one.

Examples:
  percent-sudoku play
  percent-sudoku play --daily
  percent-sudoku play --rules classic --size 16 --difficulty easy
  percent-sudoku play puzzle.sdk --theme light"
)]
pub(super) struct Args {
    /// A file, a puzzle typed in place, or - for standard input [default: the last unfinished game,
    /// else a new one]
    #[arg(value_hint = clap::ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["clues", "minimal", "difficulty", "technique", "symmetry", "seed", "daily"])]
    pub(super) input: Option<OsString>,
    #[command(flatten)]
    pub(super) options: Options,
}

#[derive(clap::Args)]
pub(super) struct Options {
    #[command(flatten)]
    rules: RulesArgs,
    /// auto, dark, light, colour-blind, monochrome, or a theme file
    #[arg(long)]
    theme: Option<String>,
    /// How the board is drawn [default: the setting, at first auto]
    #[arg(long, value_name = "HOW")]
    graphics: Option<GraphicsChoice>,
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    work: WorkArgs,
    #[command(flatten)]
    target: TargetArgs,
}

pub(super) fn run(input: Option<&OsStr>, options: &Options) -> Result<Status, Failure> {
    let store = Store::for_user().map_err(Failure::bad_input)?;
    if let Some(name) = &options.theme {
        Theme::check_name(name, &store).map_err(Failure::bad_input)?;
    }
    // A fault in the puzzle or in the options is reported even where there is no terminal.
    let opening = choose_opening(input, options)?;
    if !has_terminal() {
        return Err(Failure::bad_input(
            "the game needs a terminal; for scripts there are generate, solve and the other commands",
        ));
    }
    options.work.size_thread_pool();
    let overrides = tui::Overrides {
        theme: options.theme.clone(),
        graphics: options.graphics,
        is_ascii: options.ascii,
    };
    tui::play(store, opening, overrides).map_err(Failure::bad_input)?;
    Ok(Status::Success)
}

fn choose_opening(input: Option<&OsStr>, options: &Options) -> Result<Opening, Failure> {
    if should_read_puzzle(input, options) {
        return read_puzzle(input, options);
    }
    if options.target.asks_for_new_puzzle() || options.rules.is_given() {
        let rules = options.rules.rules_or_default()?;
        return Ok(Opening::New(PuzzleOrder {
            request: options.target.request(rules)?,
            index: options.target.start(),
            timeout: options.work.timeout,
        }));
    }
    Ok(Opening::Resume)
}

/// Without a terminal the game cannot start, so standard input is never waited for.
fn should_read_puzzle(input: Option<&OsStr>, options: &Options) -> bool {
    match input {
        Some(input) if input == "-" => has_terminal(),
        Some(_) => true,
        None => has_terminal() && !options.target.asks_for_new_puzzle() && has_piped_input(),
    }
}

/// Reads the puzzle that `--start` picks from the input.
fn read_puzzle(input: Option<&OsStr>, options: &Options) -> Result<Opening, Failure> {
    let wanted = options.rules.wanted()?;
    let Input { source, origin } = Input::open(input)?;
    let mut reader = Reader::new(source, wanted);
    let index = options.target.start();
    let reading = match reader.nth(usize::try_from(index).unwrap_or(usize::MAX)) {
        Some(Ok(entry)) => entry.settle_rules(),
        Some(Err(error)) => return Err(origin.failure(error)),
        None => return Err(origin.failure(format!("there is no puzzle {index}, counting from 0"))),
    };
    if let Some(clash) = fatal_clash(&reading) {
        return Err(Failure::Error {
            status: Status::NoSolution,
            message: origin.label(format!("no solution: {clash}")),
        });
    }

    let mut puzzle_file: Option<PuzzleFile> = None;
    if let Some(path) = origin.file()
        && path.is_file()
    {
        let has_other_puzzles = index > 0 || reader.next().is_some();
        if has_other_puzzles {
            puzzle_file = Some(PuzzleFile {
                path: path.to_owned(),
                wanted,
            });
        }
    }
    Ok(Opening::Puzzle {
        reading,
        puzzle_file,
    })
}

/// Describes a clash among the givens that keeps the game from starting.
fn fatal_clash(reading: &Reading) -> Option<String> {
    // If the rules were only assumed, the game itself offers others.
    if reading.are_rules_assumed && has_terminal() {
        return None;
    }
    let puzzle = &reading.position.puzzle;
    let clash = puzzle.first_clash()?;
    Some(clash.describe_both(puzzle.rulebook()))
}

fn has_terminal() -> bool {
    io::stdout().is_terminal()
}

/// Whether standard input is a pipe or a file that is not empty. This waits for the first byte, and
/// leaves it unread.
fn has_piped_input() -> bool {
    if io::stdin().is_terminal() {
        return false;
    }
    let mut stdin = io::stdin().lock();
    stdin.fill_buf().is_ok_and(|start| !start.is_empty())
}
