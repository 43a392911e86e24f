//! `convert`: the same puzzles in another format.

use super::list::{ListArgs, ResultKind, Subject};
use super::list_item::ListItem;
use super::options::PrintArgs;
use super::outcome::Outcome;
use super::status::{Failure, Status};
use crate::format::{Role, Sheet};
use crate::limit::Limit;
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
    let format_for_own_rules = args.list.output.format_for_own_rules();
    args.print.check_format(format)?;

    let kind = ResultKind::GridsOrBooklet(args.print.booklet());
    args.list
        .answer_each(kind, Subject::Position, |item, limit| {
            if format.is_picture() {
                picture_outcome(item, args.print, limit)
            } else if item.puzzle().has_own_rules() {
                Outcome::grid(&item.position, Role::Puzzle, format_for_own_rules)
            } else {
                Outcome::grid(&item.position, Role::Puzzle, format)
            }
        })
}

fn picture_outcome(item: &ListItem, print: PrintArgs, limit: &Limit) -> Outcome {
    let mut sheet = Sheet::new(item.puzzle().clone());
    sheet.entries = Some(item.position.grid().clone());
    if !print.solutions {
        return Outcome::picture(sheet);
    }
    match check(item.puzzle(), Engine::Varisat, limit) {
        Ok(verdict) => {
            sheet.solution = verdict.solution().cloned();
            item.add_verdict(
                Outcome::picture(sheet),
                &verdict,
                "one of them is printed",
                limit,
            )
        }
        Err(stopped) => Outcome::picture(sheet).with_message(Status::TimedOut, stopped),
    }
}
