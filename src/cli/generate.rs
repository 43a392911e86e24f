//! `generate`: puzzles with exactly one solution.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::options::{PrintArgs, RulesArgs, TargetArgs, WorkArgs};
use super::outcome::{Outcome, Printed};
use super::output::{Output, OutputArgs};
use super::pipeline::in_order;
use super::progress::Activity;
use super::status::{Failure, Status};
use super::values::from_zero;
use crate::format::{Booklet, Format, Record, Role, Sheet};
use crate::generate::{Generated, Progress, Request, generate_watched};
use crate::limit::Limit;
use crate::logic::{difficulty, rate};
use crate::text::counted;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
#[command(
    after_help = "Each puzzle gets 60 seconds unless --timeout says otherwise.

Examples:
  percent-sudoku generate --clues 12
  percent-sudoku generate --rules classic --difficulty hard --symmetry rotational --count 10
  percent-sudoku generate --rules percent+killer --difficulty hard
  percent-sudoku generate --technique X-wing
  percent-sudoku generate --rules pair --minimal -o pair.csv
  percent-sudoku generate --count 12 --solutions -o booklet.pdf"
)]
pub(super) struct Args {
    #[command(flatten)]
    rules: RulesArgs,
    /// How many puzzles
    #[arg(long, short = 'n', value_name = "N", default_value_t = 1, value_parser = from_zero)]
    count: u64,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    work: WorkArgs,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    print: PrintArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let request = args.target.request(args.rules.rules()?)?;
    let format = args
        .output
        .format_for(request.rules.set().variant().is_some());
    let (start, jobs) = (args.target.start(), args.work.jobs());
    let end = start
        .checked_add(args.count)
        .ok_or_else(|| Failure::bad("--start and --count go past the last puzzle of a run"))?;
    args.print.fit(format)?;
    if format.is_picture() {
        let cells = usize::try_from(args.count)
            .unwrap_or(usize::MAX)
            .saturating_mul(request.rules.cell_count());
        Booklet::check_size(cells).map_err(Failure::bad)?;
    }
    let mut output = Output::open(&args.output, Some(args.print.booklet()))?;
    args.work.limit_threads();

    let (limit, mut indices) = (args.work.limit(), start..end);
    let activity = Activity::new(args.count);
    // How close the newest search has come.
    let newest: Mutex<Arc<Progress>> = Mutex::default();
    let newest = || newest.lock().unwrap_or_else(PoisonError::into_inner);
    let work = |index: u64| {
        let limit = limit.within(args.work.timeout.or(Some(DEFAULT_TIMEOUT)));
        let progress: Arc<Progress> = Arc::default();
        *newest() = Arc::clone(&progress);
        match generate_watched(&request, index, &limit, &progress) {
            Ok(made) => {
                let place = if args.count == 1 {
                    String::new()
                } else {
                    format!("puzzle {index}: ")
                };
                Outcome {
                    warning: progress.concession().map(|text| place + text),
                    ..shown(made, &request, index, args, format, &limit)
                }
            }
            Err(error) if args.count == 1 => Outcome::default().saying(Status::TimedOut, error),
            Err(error) => {
                Outcome::default().saying(Status::TimedOut, format!("puzzle {index}: {error}"))
            }
        }
    };
    let sink =
        |outcomes: Vec<Outcome>| activity.reporting(outcomes.len(), || output.put_all(outcomes));
    let remark = |_| {
        newest()
            .closest()
            .map(|closest| format!("best so far: {}", closest.describe()))
            .unwrap_or_default()
    };
    let threads = jobs.min(usize::try_from(args.count).unwrap_or(jobs));
    activity.during(remark, || {
        in_order(
            threads,
            &limit,
            |most| indices.by_ref().take(most).collect(),
            work,
            sink,
        )
    })?;
    output.finish()
}

/// Rating costs more than digging, so only the formats that show it work it out. A time-out there keeps the puzzle.
fn shown(
    Generated { puzzle, solution }: Generated,
    request: &Request,
    index: u64,
    args: &Args,
    format: Format,
    limit: &Limit,
) -> Outcome {
    if format == Format::Json {
        let record = Record::of(&puzzle)
            .with_solution(Some(&solution))
            .with("seed", request.seed)
            .with("index", index);
        Outcome::line(record.with_rating(rate(&puzzle, limit).ok()).line())
    } else if format.is_picture() {
        let level = difficulty(&puzzle, limit)
            .map(|level| format!("{level}, "))
            .unwrap_or_default();
        let remark = format!("{level}{}", counted(puzzle.clues(), "clue"));
        Outcome::of(Printed::Picture(Box::new(Sheet {
            puzzle,
            entries: None,
            solution: args.print.solutions.then_some(solution),
            remark,
        })))
    } else {
        Outcome::grid(&puzzle.into(), Role::Puzzle, format)
    }
}
