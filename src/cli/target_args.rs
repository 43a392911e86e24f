//! The options of `play` and `generate` that say what a new puzzle should be like.

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use jiff::civil::Date;

use super::status::Failure;
use super::values::{any_whole_number, date, whole_number};
use crate::generate::{Request, Symmetry, today};
use crate::logic::{Difficulty, Technique};
use crate::puzzle::Rules;
use crate::random::fresh_seed;
use crate::solve::Engine;

/// What a new puzzle should be like.
#[derive(clap::Args, Clone)]
#[command(next_help_heading = "New puzzles")]
pub(super) struct TargetArgs {
    /// Exactly this many clues; with no level, hard or easier
    #[arg(long, value_name = "N", value_parser = whole_number::<usize>(0..=u64::MAX, "a number of clues, such as 24"))]
    clues: Option<usize>,
    /// No clue is spare
    #[arg(long)]
    minimal: bool,
    /// The level [default: medium, unless --clues, --minimal or --technique is given]
    #[arg(long, value_name = "LEVEL", ignore_case = true, value_parser = level_parser())]
    difficulty: Option<LevelChoice>,
    /// The hardest step, such as X-wing
    #[arg(long, value_name = "NAME", value_parser = str::parse::<Technique>)]
    technique: Option<Technique>,
    /// The pattern of the clues [default: none]
    #[arg(long, value_name = "KIND")]
    symmetry: Option<Symmetry>,
    /// Makes the run repeatable [default: random]
    #[arg(long, value_name = "N", value_parser = any_whole_number)]
    seed: Option<u64>,
    /// The number of the first puzzle of the run, from 0
    #[arg(long, value_name = "I", value_parser = any_whole_number)]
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
        let seed = self.seed.unwrap_or_else(fresh_seed);
        let mut request = Request {
            clues: self.clues,
            minimal: self.minimal,
            technique: self.technique,
            symmetry: self.symmetry.unwrap_or_default(),
            engine: self.engine,
            ..Request::new(rules, seed)
        };
        match self.difficulty {
            Some(LevelChoice::Exactly(level)) => request.difficulty = Some(level),
            Some(LevelChoice::Any) => request.any_level = true,
            None => {}
        }
        if let Some(named_day) = self.daily {
            request = request.on_day(named_day.unwrap_or_else(today));
        }
        request.validate().map_err(Failure::bad_input)?;
        Ok(request)
    }

    /// The index of the first puzzle.
    pub(super) fn start(&self) -> u64 {
        self.start.unwrap_or(0)
    }

    /// Whether any of these options is given, other than `--engine`.
    pub(super) fn asks_for_new_puzzle(&self) -> bool {
        self.clues.is_some()
            || self.minimal
            || self.difficulty.is_some()
            || self.technique.is_some()
            || self.symmetry.is_some()
            || self.seed.is_some()
            || self.start.is_some()
            || self.daily.is_some()
    }
}

/// A value of `--difficulty`.
#[derive(Clone, Copy)]
enum LevelChoice {
    Exactly(Difficulty),
    Any,
}

fn level_parser() -> impl TypedValueParser<Value = LevelChoice> {
    let mut names: Vec<PossibleValue> = Difficulty::ALL
        .iter()
        .filter_map(Difficulty::to_possible_value)
        .collect();
    names.push(PossibleValue::new("any").help("No regard for the level"));

    let ignore_case = true;
    PossibleValuesParser::new(names).map(move |name| {
        match Difficulty::from_str(&name, ignore_case) {
            Ok(level) => LevelChoice::Exactly(level),
            // "any" is the only name on the list that is not a level.
            Err(_) => LevelChoice::Any,
        }
    })
}
