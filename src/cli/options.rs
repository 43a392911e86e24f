//! Small groups of options that several commands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use super::rule_sets::RuleSetParser;
use super::status::Failure;
use super::values::{seconds, whole_number};
use crate::format::{Booklet, Format, Paper, Wanted};
use crate::limit::Limit;
use crate::puzzle::{RuleSet, Rules};

pub(super) const DEFAULT_SIZE: usize = 9;
const DEFAULT_SOLUTION_LIMIT: u64 = 100_000;
const MOST_THREADS: usize = 256;

#[derive(clap::Args, Clone, Copy)]
pub(super) struct RulesArgs {
    /// The rule set [default: what the puzzle says, else percent; classic at other sizes]
    ///
    /// Jigsaw, killer, comparison, kropki and thermo also mix with percent, x or windoku, as in
    /// percent+killer. Each row, column and box holds every value once.
    #[arg(long, value_parser = RuleSetParser)]
    pub(super) rules: Option<RuleSet>,
    /// The side of the grid: 4, 6, 8, 9, 10, 12, 16, 25 or 36
    #[arg(long, value_name = "N")]
    #[arg(value_parser = whole_number::<usize>(0..=u64::MAX, "the side of the grid, such as 9"))]
    pub(super) size: Option<usize>,
}

impl RulesArgs {
    pub(super) fn is_given(self) -> bool {
        self.rules.is_some() || self.size.is_some()
    }

    /// The rules to use where there is no puzzle to state its own.
    pub(super) fn rules_or_default(self) -> Result<Rules, Failure> {
        let size = self.size.unwrap_or(DEFAULT_SIZE);
        let set = self.rules.unwrap_or_else(|| RuleSet::default_for(size));
        Rules::new(set, size).map_err(Failure::bad_input)
    }

    /// What these options tell a reader of puzzles. This fails if the rule set does not come in the
    /// size.
    pub(super) fn wanted(self) -> Result<Wanted, Failure> {
        self.rules_or_default()?;
        Ok(Wanted {
            set: self.rules,
            size: self.size,
        })
    }
}

// A command that has this option gives the id "several" to its flag that asks for more than one
// solution.
#[derive(clap::Args, Clone, Copy)]
pub(super) struct SolutionLimitArg {
    /// Stop at this many solutions, and say so if there are more [default: 100000]
    #[arg(long, value_name = "N", requires = "several")]
    #[arg(value_parser = whole_number::<u64>(1..=u64::MAX, "a number of solutions from 1"))]
    limit: Option<u64>,
}

impl SolutionLimitArg {
    pub(super) fn most_solutions(self) -> u64 {
        self.limit.unwrap_or(DEFAULT_SOLUTION_LIMIT)
    }
}

#[derive(clap::Args, Clone, Copy)]
pub(super) struct WorkArgs {
    /// Threads to use; results and their order stay the same [default: all cores]
    #[arg(long, short, value_name = "N")]
    #[arg(value_parser = whole_number::<usize>(1..=u64::MAX, "a number of threads from 1"))]
    jobs: Option<usize>,
    /// Give up on a puzzle or a formula after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
}

impl WorkArgs {
    /// The limit for the whole command. It has no deadline, because each puzzle gets its own.
    pub(super) fn limit(self) -> Limit {
        if self.threads() == 1 {
            Limit::none().on_one_core()
        } else {
            Limit::none()
        }
    }

    /// Sizes the pool that clue exchange works on. Without `--jobs`, the pool gets all cores when
    /// it is first needed.
    pub(super) fn size_thread_pool(self) {
        if self.jobs.is_some() {
            let _ = rayon::ThreadPoolBuilder::new()
                .num_threads(self.threads())
                .build_global();
        }
    }

    pub(super) fn threads(self) -> usize {
        let threads = match self.jobs {
            Some(jobs) => jobs,
            None => std::thread::available_parallelism().map_or(1, NonZeroUsize::get),
        };
        threads.min(MOST_THREADS)
    }
}

/// `--jobs` and `--timeout`, hidden and ignored, so that a script can give every command the same
/// options.
#[derive(clap::Args)]
#[command(mut_arg("jobs", |jobs| jobs.hide(true)))]
#[command(mut_arg("timeout", |timeout| timeout.hide(true)))]
pub(super) struct IgnoredWorkArgs {
    #[command(flatten)]
    _work: WorkArgs,
}

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Printing")]
pub(super) struct PrintArgs {
    /// Puzzles on each page of a PDF
    #[arg(long, value_name = "N", default_value_t = 4)]
    #[arg(value_parser = whole_number::<u8>(1..=24, "1 to 24 puzzles a page"))]
    per_page: u8,
    /// Add the solutions at the back of a PDF or an SVG
    #[arg(long)]
    pub(super) solutions: bool,
    /// The paper size of a PDF
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    paper: Paper,
}

impl PrintArgs {
    /// Refuses `--solutions` with a format that has no place for them.
    pub(super) fn check_format(self, format: Format) -> Result<(), Failure> {
        if self.solutions && !format.is_picture() {
            return Err(Failure::bad_input(
                "--solutions is for pdf, svg and png: give -o FILE.pdf",
            ));
        }
        Ok(())
    }

    pub(super) fn booklet(self) -> Booklet {
        Booklet {
            per_page: self.per_page.into(),
            paper: self.paper,
        }
    }
}
