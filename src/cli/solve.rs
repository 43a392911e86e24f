//! `solve`: a solution for each puzzle.

use std::ops::ControlFlow;
use std::time::Duration;

use clap::builder::{OsStringValueParser, TypedValueParser};

use super::list::{ListArgs, Results, Subject};
use super::options::LimitArg;
use super::outcome::{Outcome, Printed};
use super::status::{Failure, Status};
use super::verdict::Case;
use crate::format::{Format, Record, Role, Sheet};
use crate::limit::Limit;
use crate::puzzle::Grid;
use crate::sat::{OutsideError, OutsideSolver, solve_outside};
use crate::solve::{Engine, each_solution, solve};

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
    #[arg(value_parser = OsStringValueParser::new().try_map(|line| OutsideSolver::parse(&line)))]
    solver: Option<OutsideSolver>,
    /// Print every solution, with the native solver
    #[arg(long = "all", id = "several", conflicts_with = "solver")]
    all: bool,
    #[command(flatten)]
    limit: LimitArg,
}

/// The search runs where the results are written, so that none has to wait in memory.
fn all_solutions(
    case: &Case,
    most: u64,
    format: Format,
    limit: &Limit,
    timeout: Option<Duration>,
) -> Outcome {
    let (case, limit) = (
        Case {
            position: case.position.clone(),
            ..*case
        },
        limit.clone(),
    );
    Outcome::of(Printed::Stream(Box::new(move |put| {
        // The wait for the puzzles before it is not its time.
        let limit = limit.within(timeout);
        let (puzzle, mut count, mut written) = (case.puzzle(), 0u64, Ok(()));
        let ended = each_solution(puzzle, &limit, &mut |numbers| {
            count += 1;
            if count <= most {
                written = put(solved(puzzle, &puzzle.with_numbers(numbers), format));
            }
            if count <= most && written.is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        written.map(|()| match ended {
            Err(stopped) => unsolved(puzzle, "timeout", format).saying(Status::TimedOut, stopped),
            Ok(()) if count == 0 => unsolved(puzzle, "unsolvable", format)
                .saying(Status::NoSolution, case.no_solution(&limit)),
            Ok(()) if count > most => Outcome::default().saying(
                Status::Success,
                format!("stopped at {most} solutions, and there are more: see --limit"),
            ),
            Ok(()) => Outcome::default(),
        })
    })))
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let format = args.list.output.format();
    args.list
        .answer_each(Results::Grids, Subject::Givens, |case, limit| {
            if args.all {
                return all_solutions(
                    case,
                    args.limit.most(),
                    format,
                    limit,
                    args.list.work.timeout,
                );
            }
            let puzzle = case.puzzle();
            let found = match &args.solver {
                Some(program) => solve_outside(program, puzzle, limit),
                None => solve(puzzle, args.engine, limit).map_err(OutsideError::Stopped),
            };
            match found {
                Ok(Some(solution)) => solved(puzzle, &solution, format),
                Ok(None) => unsolved(puzzle, "unsolvable", format)
                    .saying(Status::NoSolution, case.no_solution(limit)),
                Err(OutsideError::Stopped(stopped)) => {
                    unsolved(puzzle, "timeout", format).saying(Status::TimedOut, stopped)
                }
                Err(OutsideError::Failed(cause)) => {
                    Outcome::default().saying(Status::BadInput, cause)
                }
            }
        })
}

pub(super) fn solved(puzzle: &Grid, solution: &Grid, format: Format) -> Outcome {
    if format == Format::Json {
        Outcome::line(
            Record::of(puzzle)
                .with("status", "solved")
                .with_solution(Some(solution))
                .line(),
        )
    } else if format.is_picture() {
        let sheet = Sheet {
            puzzle: puzzle.clone(),
            entries: Some(solution.clone()),
            solution: None,
            remark: "solved".to_owned(),
        };
        Outcome::of(Printed::Picture(Box::new(sheet)))
    } else {
        Outcome::grid(&solution.clone().into(), Role::Solution, format)
    }
}

/// In `line` format the status takes the solution's place, so that the lines stay in step with the puzzles.
pub(super) fn unsolved(puzzle: &Grid, status: &str, format: Format) -> Outcome {
    match format {
        Format::Json => Outcome::line(
            Record::of(puzzle)
                .with("status", status)
                .with_solution(None)
                .line(),
        ),
        Format::Line => Outcome::line(format!("{status}\n")),
        _ => Outcome::default(),
    }
}
