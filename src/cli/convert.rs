//! `convert`: the same puzzles in another format.

use super::explain::with_verdict;
use super::list::ListArgs;
use super::options::PrintArgs;
use super::output::{Outcome, Printed};
use super::status::{Failure, Status};
use crate::format::{Role, Sheet};
use crate::solve::{Engine, check};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  percent-sudoku convert collection.opensudoku --format line
  percent-sudoku convert puzzle.sdk --format sudokupad
  percent-sudoku convert puzzles.txt --per-page 6 --solutions -o booklet.pdf")]
pub(super) struct Args {
    #[command(flatten)]
    list: ListArgs,
    #[command(flatten)]
    print: PrintArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let format = args.list.output.format();
    args.print.fit(format)?;
    args.list.answer_each(Some(args.print.booklet()), |puzzle, limit| {
        if !format.is_picture() {
            return Outcome::grid(puzzle, Role::Puzzle, format);
        }
        let verdict = args.print.solutions.then(|| check(puzzle, Engine::Varisat, limit));
        let solution = verdict.as_ref().and_then(|verdict| verdict.as_ref().ok()?.solution().cloned());
        let sheet = Sheet { solution, ..Sheet::of(puzzle.clone()) };
        let outcome = Outcome::of(Printed::Picture(Box::new(sheet)));
        match verdict {
            Some(verdict) => with_verdict(
                outcome,
                puzzle,
                verdict.as_ref().map_err(|&stopped| stopped),
                "one of them is printed",
                limit,
            ),
            None => outcome,
        }
    })
}
