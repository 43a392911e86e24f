//! `check`: one word for each puzzle.

use super::list::{ListArgs, Results, Subject};
use super::options::LimitArg;
use super::outcome::Outcome;
use super::status::{Failure, Status};
use super::verdict::Case;
use crate::format::Record;
use crate::limit::Limit;
use crate::solve::{Engine, Verdict, check, count_solutions};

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
    limit: LimitArg,
}

fn counted(case: &Case, most: u64, json: bool, limit: &Limit) -> Outcome {
    let puzzle = case.puzzle();
    let found = count_solutions(puzzle, most.saturating_add(1), limit).ok();
    let (word, status) = match found {
        None => ("timeout", Status::TimedOut),
        Some(0) => ("unsolvable", Status::NoSolution),
        Some(1) => ("unique", Status::Success),
        Some(_) => ("multiple", Status::NoSolution),
    };
    let (count, has_more) = (found.map(|found| found.min(most)), found > Some(most));
    let text = match count {
        _ if json => Record::of(puzzle)
            .with("status", word)
            .with("solutions", count)
            .with("more", has_more)
            .line(),
        Some(count) => format!("{count}{}\n", if has_more { "+" } else { "" }),
        None => format!("{word}\n"),
    };
    let notes = has_more
        .then(|| format!("counting stopped at {most}, and there are more: see --limit"))
        .into_iter()
        .collect();
    Outcome {
        status,
        notes,
        ..Outcome::line(text)
    }
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let json = args.list.output.wants_json()?;
    args.list
        .answer_each(Results::Words, Subject::Givens, |case, limit| {
            let doubted = |outcome: Outcome| {
                if outcome.status == Status::NoSolution {
                    case.doubted(outcome)
                } else {
                    outcome
                }
            };
            if args.count {
                return doubted(counted(case, args.limit.most(), json, limit));
            }
            let puzzle = case.puzzle();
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
            doubted(Outcome {
                status,
                ..Outcome::line(text)
            })
        })
}
