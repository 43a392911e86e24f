//! `solve`: a solution for each puzzle.

use std::ops::ControlFlow;

use clap::builder::{OsStringValueParser, TypedValueParser};

use super::list::{ListArgs, ResultKind, Subject};
use super::list_item::{ListItem, TIMEOUT, UNSOLVABLE};
use super::options::SolutionLimitArg;
use super::outcome::{Emit, Outcome};
use super::status::{Failure, Status};
use crate::format::{Format, Record, Role, Sheet};
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;
use crate::sat::{ExternalError, ExternalSolver, solve_externally};
use crate::solve::{Engine, for_each_solution, solve};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  percent-sudoku solve .....2..8...........3......8....5.........9........73.....1.....4..........9.....
  percent-sudoku solve puzzles.txt --engine search -o solutions.txt
  percent-sudoku solve pair.csv --rules pair --solver minisat")]
pub(super) struct Args {
    #[command(flatten)]
    list: ListArgs,
    /// The solver to use
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// Go through an outside DIMACS solver, such as minisat or "cadical -q"; no shell is involved
    #[arg(long, value_name = "PROGRAM", conflicts_with = "engine")]
    #[arg(value_parser = OsStringValueParser::new().try_map(|line| ExternalSolver::parse(&line)))]
    solver: Option<ExternalSolver>,
    /// Print every solution, with the native solver
    #[arg(long = "all", id = "several", conflicts_with = "solver")]
    all: bool,
    #[command(flatten)]
    limit: SolutionLimitArg,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let format = args.list.output.format();
    args.list
        .answer_each(ResultKind::Grids, Subject::Givens, |item, limit| {
            if args.all {
                stream_all_solutions(item, args, format, limit)
            } else {
                find_one_solution(item, args, format, limit)
            }
        })
}

fn find_one_solution(item: &ListItem, args: &Args, format: Format, limit: &Limit) -> Outcome {
    let puzzle = item.puzzle();
    let found = match &args.solver {
        Some(program) => solve_externally(program, puzzle, limit),
        None => solve(puzzle, args.engine, limit).map_err(ExternalError::Stopped),
    };
    match found {
        Ok(Some(solution)) => solution_outcome(puzzle, &solution, format),
        Ok(None) => unsolvable_outcome(item, format, limit),
        Err(ExternalError::Stopped(stopped)) => timeout_outcome(puzzle, stopped, format),
        Err(ExternalError::Failed(cause)) => Outcome::message(Status::BadInput, cause),
    }
}

/// Puts the search off until the results are written, so that no solution has to wait in memory.
fn stream_all_solutions(item: &ListItem, args: &Args, format: Format, limit: &Limit) -> Outcome {
    let item = item.clone();
    let limit = limit.clone();
    let most = args.limit.most_solutions();
    let timeout = args.list.work.timeout;
    Outcome::stream(Box::new(move |emit| {
        // The time-out starts again, so that the wait for earlier puzzles does not count.
        emit_solutions(&item, most, format, &limit.with_timeout(timeout), emit)
    }))
}

/// Emits up to `most` solutions, and returns an outcome that says how the search ended.
fn emit_solutions(
    item: &ListItem,
    most: u64,
    format: Format,
    limit: &Limit,
    emit: Emit,
) -> Result<Outcome, Failure> {
    let puzzle = item.puzzle();
    let mut count: u64 = 0;
    let mut write_failure: Option<Failure> = None;
    let search_result = for_each_solution(puzzle, limit, &mut |numbers| {
        count += 1;
        if count > most {
            return ControlFlow::Break(());
        }
        let solution = puzzle.with_numbers(numbers);
        if let Err(failure) = emit(solution_outcome(puzzle, &solution, format)) {
            write_failure = Some(failure);
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    });

    if let Some(failure) = write_failure {
        return Err(failure);
    }
    if let Err(stopped) = search_result {
        return Ok(timeout_outcome(puzzle, stopped, format));
    }
    if count == 0 {
        return Ok(unsolvable_outcome(item, format, limit));
    }
    if count > most {
        let message = format!("stopped at {most} solutions, and there are more: see --limit");
        return Ok(Outcome::message(Status::Success, message));
    }
    Ok(Outcome::default())
}

pub(super) fn solution_outcome(puzzle: &Grid, solution: &Grid, format: Format) -> Outcome {
    if format == Format::Json {
        let record = Record::of(puzzle)
            .with("status", "solved")
            .with_solution(Some(solution));
        Outcome::line(record.into_line())
    } else if format.is_picture() {
        Outcome::picture(Sheet {
            puzzle: puzzle.clone(),
            entries: Some(solution.clone()),
            solution: None,
            remark: "solved".to_owned(),
        })
    } else {
        Outcome::grid(&solution.clone().into(), Role::Solution, format)
    }
}

fn unsolvable_outcome(item: &ListItem, format: Format, limit: &Limit) -> Outcome {
    placeholder_outcome(item.puzzle(), UNSOLVABLE, format)
        .with_message(Status::NoSolution, item.no_solution_message(limit))
}

fn timeout_outcome(puzzle: &Grid, stopped: Stopped, format: Format) -> Outcome {
    placeholder_outcome(puzzle, TIMEOUT, format).with_message(Status::TimedOut, stopped)
}

/// Prints `word` in place of a solution in `line` and `json`, so that the lines stay in step with
/// the puzzles.
pub(super) fn placeholder_outcome(puzzle: &Grid, word: &str, format: Format) -> Outcome {
    match format {
        Format::Json => {
            let record = Record::of(puzzle).with("status", word).with_solution(None);
            Outcome::line(record.into_line())
        }
        Format::Line => Outcome::line(format!("{word}\n")),
        _ => Outcome::default(),
    }
}
