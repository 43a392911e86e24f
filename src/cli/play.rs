//! `play`: the game.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, IsTerminal};

use super::input::Input;
use super::options::{RulesArgs, TargetArgs, WorkArgs};
use super::status::{Failure, Status};
use crate::format::Reader;
use crate::store::Store;
use crate::tui::{self, Opening, Order, Theme};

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
    /// A file, a puzzle typed in place, or - for standard input [default: the last unfinished game, else a new one]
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
    /// Draw with ASCII characters only
    #[arg(long)]
    ascii: bool,
    #[command(flatten)]
    work: WorkArgs,
    #[command(flatten)]
    target: TargetArgs,
}

pub(super) fn run(input: Option<&OsStr>, options: &Options) -> Result<Status, Failure> {
    let store = Store::of_user().map_err(Failure::bad)?;
    if let Some(name) = &options.theme {
        Theme::check_name(name, &store).map_err(Failure::bad)?;
    }
    let has_terminal = has_terminal();
    let is_piped = || {
        !io::stdin().is_terminal()
            && io::stdin()
                .lock()
                .fill_buf()
                .is_ok_and(|start| !start.is_empty())
    };
    let opening = if input.is_some_and(|input| has_terminal || input != "-")
        || has_terminal && !options.target.is_given() && is_piped()
    {
        given_puzzle(input, options)?
    } else if options.target.is_given()
        || options.rules.rules.is_some()
        || options.rules.size.is_some()
    {
        let request = options.target.request(options.rules.rules()?)?;
        Opening::New(Order {
            request,
            index: options.target.start(),
            timeout: options.work.timeout,
        })
    } else {
        Opening::Resume
    };
    if !has_terminal {
        return Err(Failure::bad(
            "the game needs a terminal; for scripts there are generate, solve and the other commands",
        ));
    }
    options.work.limit_threads();
    tui::play(store, opening, options.theme.clone(), options.ascii).map_err(Failure::bad)?;
    Ok(Status::Success)
}

fn given_puzzle(input: Option<&OsStr>, options: &Options) -> Result<Opening, Failure> {
    let wanted = options.rules.wanted()?;
    let Input { source, origin } = Input::open(input)?;
    let (mut reader, index) = (Reader::new(source, wanted), options.target.start());
    let entry = reader
        .nth(usize::try_from(index).unwrap_or(usize::MAX))
        .ok_or_else(|| origin.failure(format!("there is no puzzle {index}, counting from 0")))?;
    let reading = entry.map_err(|error| origin.failure(error))?.settled();
    let puzzle = &reading.position.puzzle;
    // Under rules that were only assumed, the game itself offers the others.
    if let Some(clash) = puzzle
        .first_clash()
        .filter(|_| !reading.are_rules_assumed || !has_terminal())
    {
        return Err(Failure::Said(
            Status::NoSolution,
            origin.locate(format!(
                "no solution: {}",
                clash.describe_both(puzzle.rulebook())
            )),
        ));
    }
    let file = origin
        .file()
        .filter(|path| path.is_file() && (index > 0 || reader.next().is_some()));
    Ok(Opening::Puzzle {
        reading,
        list: file.map(|path| (path.to_owned(), wanted)),
    })
}

fn has_terminal() -> bool {
    io::stdout().is_terminal()
}
