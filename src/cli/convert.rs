//! `convert`: the same puzzles in another format.

use super::list::{ListArgs, Results, Subject};
use super::options::PrintArgs;
use super::outcome::{Outcome, Printed};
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
    args.list.answer_each(
        Results::Sheets(args.print.booklet()),
        Subject::Position,
        |case, limit| {
            let puzzle = case.puzzle();
            if !format.is_picture() {
                return Outcome::grid(
                    &case.position,
                    Role::Puzzle,
                    args.list.output.format_for(puzzle.has_own_rules()),
                );
            }
            let verdict = args
                .print
                .solutions
                .then(|| check(puzzle, Engine::Varisat, limit));
            let solution = verdict
                .as_ref()
                .and_then(|verdict| verdict.as_ref().ok()?.solution().cloned());
            let sheet = Sheet {
                solution,
                entries: Some(case.position.grid().clone()),
                ..Sheet::of(puzzle.clone())
            };
            let outcome = Outcome::of(Printed::Picture(Box::new(sheet)));
            match verdict {
                Some(verdict) => case.judged(
                    outcome,
                    verdict.as_ref().map_err(|&stopped| stopped),
                    "one of them is printed",
                    limit,
                ),
                None => outcome,
            }
        },
    )
}
