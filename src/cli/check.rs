//! `check`: one word for each puzzle.

use super::list::ListArgs;
use super::output::Outcome;
use super::status::{Failure, Status};
use crate::format::Record;
use crate::solve::{Engine, Verdict, check};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  percent-sudoku check puzzles.txt --rules classic --engine search")]
pub(super) struct Args {
    #[command(flatten)]
    list: ListArgs,
    /// The solver to use
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let json = args.list.output.wants_json()?;
    args.list.answer_each(None, |puzzle, limit| {
        let verdict = check(puzzle, args.engine, limit).ok();
        let word = verdict.as_ref().map_or("timeout", Verdict::name);
        let text = match json {
            true => Record::of(puzzle)
                .with("status", word)
                .with_solution(verdict.as_ref().and_then(Verdict::solution))
                .line(),
            false => [word, "\n"].concat(),
        };
        let status = match verdict {
            Some(Verdict::Unique(_)) => Status::Success,
            Some(_) => Status::NoSolution,
            None => Status::TimedOut,
        };
        Outcome { status, ..Outcome::line(text) }
    })
}
