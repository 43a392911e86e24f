//! `generate`: puzzles with exactly one solution.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::options::{PrintArgs, RulesArgs, TargetArgs, WorkArgs};
use super::output::{Outcome, Output, OutputArgs, Printed};
use super::pipeline::in_order;
use super::status::{Failure, Status};
use crate::format::{Format, Record, Role, Sheet};
use crate::generate::{Generated, Progress, Request, generate_watched};
use crate::limit::Limit;
use crate::logic::{difficulty, rate};
use crate::text::counted;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(60);

#[derive(clap::Args)]
#[command(after_help = "Each puzzle gets 60 seconds unless --timeout says otherwise.

Examples:
  percent-sudoku generate --clues 12
  percent-sudoku generate --rules classic --difficulty hard --symmetry rotational --count 10
  percent-sudoku generate --rules pair --minimal -o pair.csv
  percent-sudoku generate --count 12 --solutions -o booklet.pdf")]
pub(super) struct Args {
    #[command(flatten)]
    rules: RulesArgs,
    /// How many puzzles
    #[arg(long, short = 'n', value_name = "N", default_value_t = 1)]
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
    let (format, start, jobs) = (args.output.format(), args.target.start(), args.work.jobs());
    let end = start
        .checked_add(args.count)
        .ok_or_else(|| Failure::bad("--start and --count go past the last puzzle of a run"))?;
    args.print.fit(format)?;
    let mut output = Output::open(&args.output, Some(args.print.booklet()))?;
    args.work.limit_threads();

    let (limit, mut indices) = (Limit::none(), start..end);
    let display = Display::new(args.count);
    let work = |index: u64| {
        let limit = limit.within(args.work.timeout.or(Some(DEFAULT_TIMEOUT)));
        match generate_watched(&request, index, &limit, &display.watch()) {
            Ok(made) => shown(made, &request, index, args, format, &limit),
            Err(error) if args.count == 1 => Outcome::default().saying(Status::TimedOut, error),
            Err(error) => Outcome::default().saying(Status::TimedOut, format!("puzzle {index}: {error}")),
        }
    };
    let sink = |outcomes: Vec<Outcome>| {
        display.bar.inc(outcomes.len() as u64);
        display
            .bar
            .suspend(|| outcomes.into_iter().try_for_each(|outcome| output.put(outcome)).and_then(|()| output.flush()))
    };
    let threads = jobs.min(usize::try_from(args.count).unwrap_or(jobs));
    display.during(|| in_order(threads, &limit, |most| indices.by_ref().take(most).collect(), work, sink))?;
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
        let record = Record::of(&puzzle).with_solution(Some(&solution)).with("seed", request.seed).with("index", index);
        Outcome::line(record.with_rating(rate(&puzzle, limit).ok()).line())
    } else if format.is_picture() {
        let level = difficulty(&puzzle, limit).map(|level| format!("{level}, ")).unwrap_or_default();
        let remark = format!("{level}{}", counted(puzzle.clues(), "clue"));
        Outcome::of(Printed::Picture(Box::new(Sheet {
            puzzle,
            entries: None,
            solution: args.print.solutions.then_some(solution),
            remark,
        })))
    } else {
        Outcome::grid(&puzzle, Role::Puzzle, format)
    }
}

/// The progress bar, with how close the newest search has come.
struct Display {
    bar: ProgressBar,
    newest: Mutex<Arc<Progress>>,
}

impl Display {
    fn new(count: u64) -> Self {
        let template = if count > 1 { "{bar:30} {pos}/{len} {elapsed} {msg}" } else { "{spinner} {elapsed} {msg}" };
        let bar = if io::stderr().is_terminal() { ProgressBar::new(count) } else { ProgressBar::hidden() };
        Self {
            bar: bar.with_style(ProgressStyle::with_template(template).expect("the templates are valid")),
            newest: Mutex::default(),
        }
    }

    fn watch(&self) -> Arc<Progress> {
        let progress: Arc<Progress> = Arc::default();
        *self.newest.lock().unwrap_or_else(PoisonError::into_inner) = Arc::clone(&progress);
        progress
    }

    fn during<T>(&self, work: impl FnOnce() -> T) -> T {
        if self.bar.is_hidden() {
            return work();
        }
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while finished.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                    let closest = self.newest.lock().unwrap_or_else(PoisonError::into_inner).closest();
                    self.bar.set_message(
                        closest.map(|closest| format!("best so far: {}", closest.describe())).unwrap_or_default(),
                    );
                    self.bar.tick();
                }
                self.bar.finish_and_clear();
            });
            let result = work();
            drop(running);
            result
        })
    }
}
