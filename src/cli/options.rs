//! Options that several commands share.

use std::num::NonZeroUsize;
use std::time::Duration;

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use jiff::civil::Date;

use super::rule_sets::RuleSetParser;
use super::status::Failure;
use super::values::{date, from_zero, seconds, whole};
use crate::format::{Booklet, Format, Paper, Wanted};
use crate::generate::{Request, Symmetry, today};
use crate::limit::Limit;
use crate::logic::{Difficulty, Technique};
use crate::puzzle::{RuleSet, Rules};
use crate::random::fresh_seed;
use crate::solve::Engine;

#[derive(clap::Args, Clone, Copy)]
pub(super) struct RulesArgs {
    /// The rule set [default: what the puzzle says, else percent; classic at other sizes]
    ///
    /// Jigsaw, killer, comparison, kropki and thermo also mix with percent, x or windoku, as in percent+killer.
    /// Each row, column and box holds every value once.
    #[arg(long, value_parser = RuleSetParser)]
    pub(super) rules: Option<RuleSet>,
    /// The side of the grid: 4, 6, 8, 9, 10, 12, 16, 25 or 36
    #[arg(long, value_name = "N", value_parser = whole::<usize>(0..=u64::MAX, "the side of the grid, such as 9"))]
    pub(super) size: Option<usize>,
}

/// `None` for any.
type LevelOrAny = Option<Difficulty>;

fn level_parser() -> impl TypedValueParser<Value = LevelOrAny> {
    let levels = Difficulty::ALL
        .into_iter()
        .filter_map(|level| level.to_possible_value());
    let any = PossibleValue::new("any").help("No regard for the level");
    PossibleValuesParser::new(levels.chain([any]))
        .map(|name| Difficulty::from_str(&name, true).ok())
}

#[derive(clap::Args, Clone, Copy)]
pub(super) struct LimitArg {
    /// Stop at this many solutions, and say so if there are more [default: 100000]
    #[arg(long, value_name = "N", requires = "several")]
    #[arg(value_parser = whole::<u64>(1..=u64::MAX, "a number of solutions from 1"))]
    limit: Option<u64>,
}

impl LimitArg {
    pub(super) fn most(self) -> u64 {
        self.limit.unwrap_or(100_000)
    }
}

impl RulesArgs {
    /// The rules where no puzzle has a say in them.
    pub(super) fn rules(self) -> Result<Rules, Failure> {
        let size = self.size.unwrap_or(9);
        Rules::new(
            self.rules.unwrap_or_else(|| RuleSet::default_for(size)),
            size,
        )
        .map_err(Failure::bad)
    }

    pub(super) fn wanted(self) -> Result<Wanted, Failure> {
        self.rules().map(|_| Wanted {
            set: self.rules,
            size: self.size,
        })
    }
}

#[derive(clap::Args, Clone, Copy)]
pub(super) struct WorkArgs {
    /// Threads to use; results and their order stay the same [default: all cores]
    #[arg(long, short, value_name = "N", value_parser = whole::<usize>(1..=u64::MAX, "a number of threads from 1"))]
    jobs: Option<usize>,
    /// Give up on a puzzle or a formula after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,
}

/// For a command that takes these only so that a script can give every command the same options.
#[derive(clap::Args)]
#[command(mut_arg("jobs", |jobs| jobs.hide(true)), mut_arg("timeout", |timeout| timeout.hide(true)))]
pub(super) struct IgnoredWorkArgs {
    #[command(flatten)]
    _work: WorkArgs,
}

impl WorkArgs {
    /// No deadline yet: each puzzle gets its own.
    pub(super) fn limit(self) -> Limit {
        Limit::none().on_one_core(self.jobs() == 1)
    }
    /// Sizes the pool that clue exchange works on. Left alone, it gets all cores when it is first needed.
    pub(super) fn limit_threads(self) {
        if self.jobs.is_some() {
            let _ = rayon::ThreadPoolBuilder::new()
                .num_threads(self.jobs())
                .build_global();
        }
    }

    pub(super) fn jobs(self) -> usize {
        const MOST_THREADS: usize = 256;
        self.jobs
            .unwrap_or_else(|| std::thread::available_parallelism().map_or(1, NonZeroUsize::get))
            .min(MOST_THREADS)
    }
}

/// What a new puzzle should be like.
#[derive(clap::Args, Clone)]
#[command(next_help_heading = "New puzzles")]
pub(super) struct TargetArgs {
    /// Exactly this many clues; with no level, hard or easier
    #[arg(long, value_name = "N", value_parser = whole::<usize>(0..=u64::MAX, "a number of clues, such as 24"))]
    clues: Option<usize>,
    /// No clue is spare
    #[arg(long)]
    minimal: bool,
    /// The level [default: medium, unless --clues, --minimal or --technique is given]
    #[arg(long, value_name = "LEVEL", ignore_case = true, value_parser = level_parser())]
    difficulty: Option<LevelOrAny>,
    /// The hardest step, such as X-wing
    #[arg(long, value_name = "NAME", value_parser = str::parse::<Technique>)]
    technique: Option<Technique>,
    /// The pattern of the clues [default: none]
    #[arg(long, value_name = "KIND")]
    symmetry: Option<Symmetry>,
    /// Makes the run repeatable [default: random]
    #[arg(long, value_name = "N", value_parser = from_zero)]
    seed: Option<u64>,
    /// The number of the first puzzle of the run, from 0
    #[arg(long, value_name = "I", value_parser = from_zero)]
    start: Option<u64>,
    /// The puzzle of a day, the same for everyone [default: today]
    #[arg(long, value_name = "YYYY-MM-DD", conflicts_with = "seed", value_parser = date)]
    daily: Option<Option<Date>>,
    /// The solver that digs and proves each puzzle
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
}

impl TargetArgs {
    pub(super) fn request(&self, rules: Rules) -> Result<Request, Failure> {
        let Self {
            clues,
            minimal,
            technique,
            engine,
            ..
        } = *self;
        let request = Request {
            clues,
            difficulty: self.difficulty.flatten(),
            any_level: self.difficulty == Some(None),
            minimal,
            technique,
            symmetry: self.symmetry.unwrap_or_default(),
            engine,
            ..Request::new(rules, self.seed.unwrap_or_else(fresh_seed))
        };
        let request = self.day().into_iter().fold(request, Request::on_day);
        request.validate().map_err(Failure::bad)?;
        Ok(request)
    }

    pub(super) fn start(&self) -> u64 {
        self.start.unwrap_or(0)
    }

    fn day(&self) -> Option<Date> {
        self.daily.map(|day| day.unwrap_or_else(today))
    }

    /// Whether anything here asks for a new puzzle.
    pub(super) fn is_given(&self) -> bool {
        let Self {
            clues,
            minimal,
            difficulty,
            symmetry,
            seed,
            start,
            daily,
            ..
        } = *self;
        minimal
            || clues.is_some()
            || difficulty.is_some()
            || symmetry.is_some()
            || self.technique.is_some()
            || seed.or(start).is_some()
            || daily.is_some()
    }
}

#[derive(clap::Args, Clone, Copy)]
#[command(next_help_heading = "Printing")]
pub(super) struct PrintArgs {
    /// Puzzles on each page of a PDF
    #[arg(long, value_name = "N", default_value_t = 4, value_parser = whole::<u8>(1..=24, "1 to 24 puzzles a page"))]
    per_page: u8,
    /// Add the solutions at the back of a PDF or an SVG
    #[arg(long)]
    pub(super) solutions: bool,
    /// The paper size of a PDF
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    paper: Paper,
}

impl PrintArgs {
    pub(super) fn fit(self, format: Format) -> Result<(), Failure> {
        if self.solutions && !format.is_picture() {
            Err(Failure::bad(
                "--solutions is for pdf and svg: give -o FILE.pdf",
            ))
        } else {
            Ok(())
        }
    }

    pub(super) fn booklet(self) -> Booklet {
        Booklet {
            per_page: self.per_page.into(),
            paper: self.paper,
        }
    }
}
