//! `check`: whether each puzzle has one solution, several or none.

use super::list::{ListArgs, ResultKind, Subject};
use super::list_item::{TIMEOUT, UNSOLVABLE};
use super::options::SolutionLimitArg;
use super::outcome::Outcome;
use super::output_args::AnswerFormat;
use super::status::{Failure, Status};
use crate::format::Record;
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::solve::{Engine, Verdict, check, count_solutions, find_conflict};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  percent-sudoku check puzzles.txt --rules classic --engine search
  percent-sudoku check draft.txt --count --limit 100")]
pub(super) struct Args {
    #[command(flatten)]
    list: ListArgs,
    /// The solver to use
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// Count the solutions, with the native solver
    #[arg(long, id = "several")]
    count: bool,
    #[command(flatten)]
    limit: SolutionLimitArg,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let format = args.list.output.answer_format()?;
    args.list
        .answer_each(ResultKind::Words, Subject::Givens, |item, limit| {
            let mut outcome = if args.count {
                count_outcome(item.puzzle(), args.limit.most_solutions(), format, limit)
            } else {
                verdict_outcome(item.puzzle(), args.engine, format, limit)
            };
            if outcome.status == Status::NoSolution {
                item.ask_second_opinion(&mut outcome);
            }
            outcome
        })
}

/// Why a puzzle with rules of its own has no solution. Plain puzzles come in lists of millions, and
/// get only their verdict.
fn cause_of_no_solution(puzzle: &Grid, limit: &Limit) -> Option<String> {
    if !puzzle.has_own_rules() {
        return None;
    }
    Some(format!(
        "no solution: {}",
        find_conflict(puzzle, limit).text
    ))
}

fn verdict_outcome(puzzle: &Grid, engine: Engine, format: AnswerFormat, limit: &Limit) -> Outcome {
    let result = check(puzzle, engine, limit);
    // The word that is printed says enough about a time-out.
    let message = match result {
        Err(Stopped::TooLarge) => Some(Stopped::TooLarge.to_string()),
        Ok(Verdict::Unsolvable) => cause_of_no_solution(puzzle, limit),
        _ => None,
    };
    let verdict = result.ok();
    let status = match verdict {
        Some(Verdict::Unique(_)) => Status::Success,
        Some(Verdict::Multiple(..) | Verdict::Unsolvable) => Status::NoSolution,
        None => Status::TimedOut,
    };
    let word = verdict.as_ref().map_or(TIMEOUT, Verdict::name);
    let text = match format {
        // This runs for each of millions of puzzles, and `concat` is cheaper than `format!`.
        AnswerFormat::Text => [word, "\n"].concat(),
        AnswerFormat::Json => {
            let solution = verdict.as_ref().and_then(Verdict::solution);
            Record::of(puzzle)
                .with("status", word)
                .with_solution(solution)
                .into_line()
        }
    };
    Outcome {
        status,
        message,
        ..Outcome::line(text)
    }
}

fn count_outcome(puzzle: &Grid, most: u64, format: AnswerFormat, limit: &Limit) -> Outcome {
    // Looking for one solution too many shows whether there are more.
    let found = count_solutions(puzzle, most.saturating_add(1), limit).ok();
    let has_more = found.is_some_and(|found| found > most);
    let count = found.map(|found| found.min(most));
    let (word, status) = match found {
        None => (TIMEOUT, Status::TimedOut),
        Some(0) => (UNSOLVABLE, Status::NoSolution),
        Some(1) => ("unique", Status::Success),
        Some(_) => ("multiple", Status::NoSolution),
    };
    let text = match format {
        AnswerFormat::Text => match count {
            Some(count) if has_more => format!("{count}+\n"),
            Some(count) => format!("{count}\n"),
            None => format!("{word}\n"),
        },
        AnswerFormat::Json => Record::of(puzzle)
            .with("status", word)
            .with("solutions", count)
            .with("more", has_more)
            .into_line(),
    };

    let mut outcome = Outcome::line(text);
    outcome.status = status;
    if found == Some(0) {
        outcome.message = cause_of_no_solution(puzzle, limit);
    }
    if has_more {
        let note = format!("counting stopped at {most}, and there are more: see --limit");
        outcome.notes.push(note);
    }
    outcome
}
