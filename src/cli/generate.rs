//! `generate`: puzzles with exactly one solution.

use std::fmt::Display;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::options::{PrintArgs, RulesArgs, WorkArgs};
use super::outcome::Outcome;
use super::output::Output;
use super::output_args::OutputArgs;
use super::pipeline::map_in_order;
use super::progress::ProgressLine;
use super::status::{Failure, Status};
use super::target_args::TargetArgs;
use super::values::any_whole_number;
use crate::format::{Booklet, Format, Record, Role, Sheet};
use crate::generate::{Generated, Progress, Request, generate_with_progress};
use crate::limit::Limit;
use crate::logic::{difficulty, rate};
use crate::puzzle::Rules;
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
    #[arg(long, short = 'n', value_name = "N", default_value_t = 1, value_parser = any_whole_number)]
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
    let request = args.target.request(args.rules.rules_or_default()?)?;
    let start = args.target.start();
    let Some(end) = start.checked_add(args.count) else {
        return Err(Failure::bad_input(
            "--start and --count go past the last puzzle of a run",
        ));
    };
    let format = choose_format(args, request.rules)?;
    let mut output = Output::open(&args.output, args.print.booklet())?;
    args.work.size_thread_pool();

    let generator = Generator {
        args,
        request,
        format,
        limit: args.work.limit(),
        latest_search: Mutex::default(),
    };
    let mut indices = start..end;
    let threads = args.work.threads().min(saturating_usize(args.count));
    let progress_line = ProgressLine::new(args.count);
    let generate_all = || {
        map_in_order(
            threads,
            &generator.limit,
            |most| indices.by_ref().take(most).collect(),
            |index| generator.generate(index),
            |outcomes| progress_line.advance(outcomes.len(), || output.write_batch(outcomes)),
        )
    };
    progress_line.show_during(|_| generator.best_so_far(), generate_all)?;
    output.finish()
}

/// The format for puzzles with these rules. This fails if it cannot hold what was asked for.
fn choose_format(args: &Args, rules: Rules) -> Result<Format, Failure> {
    let format = match rules.set().variant() {
        Some(_) => args.output.format_for_own_rules(),
        None => args.output.format(),
    };
    args.print.check_format(format)?;
    if format.is_picture() {
        let cells = saturating_usize(args.count).saturating_mul(rules.cell_count());
        Booklet::check_size(cells).map_err(Failure::bad_input)?;
    }
    Ok(format)
}

fn saturating_usize(number: u64) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}

/// What the threads of one run share.
struct Generator<'a> {
    args: &'a Args,
    request: Request,
    format: Format,
    limit: Limit,
    /// The progress of the search that started last, which the progress line shows.
    latest_search: Mutex<Arc<Progress>>,
}

impl Generator<'_> {
    fn generate(&self, index: u64) -> Outcome {
        let timeout = self.args.work.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let limit = self.limit.with_timeout(Some(timeout));
        let progress: Arc<Progress> = Arc::default();
        *self.lock_latest_search() = Arc::clone(&progress);

        match generate_with_progress(&self.request, index, &limit, &progress) {
            Ok(generated) => {
                let mut outcome = self.puzzle_outcome(generated, index, &limit);
                outcome.warning = progress
                    .above_hard_warning()
                    .map(|text| self.label(index, text));
                outcome
            }
            Err(error) => Outcome::message(Status::TimedOut, self.label(index, error)),
        }
    }

    /// Rating costs more than digging, so only the formats that show a rating work it out. If the
    /// time runs out while rating, the puzzle is printed without.
    fn puzzle_outcome(&self, generated: Generated, index: u64, limit: &Limit) -> Outcome {
        if self.format == Format::Json {
            let record = Record::of(&generated.puzzle)
                .with_solution(Some(&generated.solution))
                .with("seed", self.request.seed)
                .with("index", index)
                .with_rating(rate(&generated.puzzle, limit).ok());
            Outcome::line(record.into_line())
        } else if self.format.is_picture() {
            Outcome::picture(self.sheet(generated, limit))
        } else {
            Outcome::grid(&generated.puzzle.into(), Role::Puzzle, self.format)
        }
    }

    fn sheet(&self, generated: Generated, limit: &Limit) -> Sheet {
        let Generated { puzzle, solution } = generated;
        let clues = counted(puzzle.clues(), "clue");
        let remark = match difficulty(&puzzle, limit) {
            Ok(level) => format!("{level}, {clues}"),
            Err(_) => clues,
        };
        Sheet {
            puzzle,
            entries: None,
            solution: self.args.print.solutions.then_some(solution),
            remark,
        }
    }

    /// Says which puzzle `message` is about, if the run has more than one.
    fn label(&self, index: u64, message: impl Display) -> String {
        if self.args.count == 1 {
            message.to_string()
        } else {
            format!("puzzle {index}: {message}")
        }
    }

    fn best_so_far(&self) -> String {
        match self.lock_latest_search().closest() {
            Some(closest) => format!("best so far: {}", closest.describe()),
            None => String::new(),
        }
    }

    fn lock_latest_search(&self) -> MutexGuard<'_, Arc<Progress>> {
        self.latest_search
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}
