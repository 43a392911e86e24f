//! `decode`: a SAT solver's answer as a grid, checked against the rules.
//!
//! A model does not say which puzzle it solves. Without `--puzzle`, the size is guessed from the
//! highest variable, and the likely rules are tried in turn.

use std::ffi::OsString;

use super::input::{Input, Origin};
use super::list_item::{TIMEOUT, UNSOLVABLE};
use super::options::{DEFAULT_SIZE, IgnoredWorkArgs, RulesArgs};
use super::outcome::Outcome;
use super::output::Output;
use super::output_args::OutputArgs;
use super::solve::{placeholder_outcome, solution_outcome};
use super::status::{Failure, Status};
use crate::format::{Booklet, Format, READ_AS_CLASSIC_NOTE};
use crate::puzzle::{About, Feature, Grid, RuleSet, Rules, Variant, rule};
use crate::sat::{Encoder, Encoding, Numbering, Reported, read_answer};

const ONLY_LINES_CHECKED: &str = "a puzzle's own rules are not in the answer, so only its rows and columns are checked: give --puzzle";

#[derive(clap::Args)]
#[command(
    after_help = "Reads MiniSat's result file, competition output, a .res file or a bare list of literals.
--jobs and --timeout are accepted, and ignored.

Examples:
  minisat puzzle.cnf answer.txt; percent-sudoku decode answer.txt
  cadical pair.cnf | percent-sudoku decode --rules pair"
)]
pub(super) struct Args {
    /// A file, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    input: Option<OsString>,
    #[command(flatten)]
    rules: RulesArgs,
    /// The puzzle that was encoded, to check the answer against its clues and its own rules
    #[arg(long, value_name = "INPUT", value_hint = clap::ValueHint::FilePath)]
    puzzle: Option<OsString>,
    /// How the variables were numbered
    #[arg(long, value_enum, default_value_t)]
    numbering: Numbering,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    _work: IgnoredWorkArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let empty_grid = Grid::empty(args.rules.rules_or_default()?);
    let format = args.output.format();
    let Input { source, origin } = Input::open(args.input.as_deref())?;
    let answer = read_answer(source).map_err(|error| origin.failure(error))?;

    let outcome = match answer {
        Reported::Literals(literals) => {
            let model = Model {
                literals,
                numbering: args.numbering,
            };
            model_outcome(&model, args, format, &origin)?
        }
        Reported::Unsatisfiable => placeholder_outcome(&empty_grid, UNSOLVABLE, format)
            .with_message(Status::NoSolution, "the solver found no solution"),
        Reported::Unknown => placeholder_outcome(&empty_grid, TIMEOUT, format)
            .with_message(Status::TimedOut, "the solver gave up"),
    };
    let mut output = Output::open(&args.output, Booklet::default())?;
    output.write(outcome)?;
    output.finish()
}

fn model_outcome(
    model: &Model,
    args: &Args,
    format: Format,
    origin: &Origin,
) -> Result<Outcome, Failure> {
    let not_a_solution =
        |cause: String| origin.failure(format!("the answer is not a solution: {cause}"));

    if let Some(argument) = &args.puzzle {
        let puzzle = Input::open(Some(argument))?.read_single_puzzle(args.rules.wanted()?)?;
        let solution = model.decode_for_puzzle(&puzzle).map_err(not_a_solution)?;
        return Ok(solution_outcome(&puzzle, &solution, format));
    }

    let guess = model
        .decode_by_guessing(args.rules)
        .map_err(not_a_solution)?;
    // A model does not say which cells were clues.
    let puzzle = Grid::empty(guess.solution.rules());
    let mut outcome = solution_outcome(&puzzle, &guess.solution, format);
    if let Some(note) = guess.note {
        outcome.notes.push(note.to_owned());
    }
    Ok(outcome)
}

/// The literals that a solver has reported as true.
struct Model {
    literals: Vec<i32>,
    numbering: Numbering,
}

/// A solution that was decoded without its puzzle.
struct Guess {
    solution: Grid,
    /// What the user may not expect about the rules that it was checked against.
    note: Option<&'static str>,
}

impl Model {
    fn decode_for_puzzle(&self, puzzle: &Grid) -> Result<Grid, String> {
        let encoder = Encoder::new(puzzle.rules(), Encoding::Extended, self.numbering)?;
        let solution = encoder.decode(puzzle, self.literals.iter().copied())?;
        if !solution.solves(puzzle) {
            return Err("it changes a clue".to_owned());
        }
        Ok(solution)
    }

    fn decode_for_rule_set(&self, set: RuleSet, size: usize) -> Result<Grid, String> {
        let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
        self.decode_for_puzzle(&Grid::empty(rules))
    }

    fn decode_by_guessing(&self, options: RulesArgs) -> Result<Guess, String> {
        let implied_size = self.implied_size(options.rules.unwrap_or(RuleSet::CLASSIC));
        let size = options.size.or(implied_size).unwrap_or(DEFAULT_SIZE);
        let Some(set) = options.rules else {
            return self.decode_for_unnamed_rules(size, options.size);
        };
        if set.variant().is_none() {
            let solution = self.decode_for_rule_set(set, size)?;
            return Ok(Guess {
                solution,
                note: None,
            });
        }
        // Each puzzle of a variant has rules of its own, which are unknown here.
        match self.decode_as_any_latin_square(options.size) {
            Some(guess) => Ok(guess),
            None => self
                .decode_as_latin_square(size)
                .map_err(|cause| format!("{cause} (see --size, --puzzle and --numbering)")),
        }
    }

    /// Tries the usual rules of the size and then classic, as for a puzzle, and last any rules of
    /// the puzzle's own.
    fn decode_for_unnamed_rules(
        &self,
        size: usize,
        named_size: Option<usize>,
    ) -> Result<Guess, String> {
        let cause = match self.decode_for_rule_set(RuleSet::default_for(size), size) {
            Ok(solution) => {
                return Ok(Guess {
                    solution,
                    note: None,
                });
            }
            Err(cause) => cause,
        };
        if let Ok(solution) = self.decode_for_rule_set(RuleSet::CLASSIC, size) {
            return Ok(Guess {
                solution,
                note: Some(READ_AS_CLASSIC_NOTE),
            });
        }
        if self.may_have_helper_variables()
            && let Some(guess) = self.decode_as_any_latin_square(named_size)
        {
            return Ok(guess);
        }
        Err(format!("{cause} (see --rules, --puzzle and --numbering)"))
    }

    /// Helper variables hide the size, so each size is tried, the largest first.
    fn decode_as_any_latin_square(&self, named_size: Option<usize>) -> Option<Guess> {
        for &size in custom_set().sizes().iter().rev() {
            if named_size.is_none_or(|named| named == size)
                && let Ok(guess) = self.decode_as_latin_square(size)
            {
                return Some(guess);
            }
        }
        None
    }

    /// Checks only the rows and columns.
    fn decode_as_latin_square(&self, size: usize) -> Result<Guess, String> {
        let rules = Rules::new(custom_set(), size).map_err(|error| error.to_string())?;
        let decoded = self.decode_for_puzzle(&empty_latin_square(rules)?)?;
        Ok(Guess {
            solution: Grid::from_cell_numbers(rules, decoded.cell_numbers()),
            note: Some(ONLY_LINES_CHECKED),
        })
    }

    /// The smallest size at which `set` has all the model's variables. Only dense numbering tells.
    fn implied_size(&self, set: RuleSet) -> Option<usize> {
        if self.numbering != Numbering::Dense {
            return None;
        }
        Encoder::smallest_size_for(set, self.highest_variable())
    }

    /// A grid without helpers has exactly one variable for each row, column and value.
    fn may_have_helper_variables(&self) -> bool {
        match self.implied_size(RuleSet::CLASSIC) {
            Some(size) => self.highest_variable() != size.pow(3),
            None => true,
        }
    }

    fn highest_variable(&self) -> usize {
        let variables = self.literals.iter().map(|literal| literal.unsigned_abs());
        variables.max().unwrap_or(0) as usize
    }
}

fn custom_set() -> RuleSet {
    RuleSet::CLASSIC
        .with_variant(Some(Variant::Custom))
        .expect("classic takes rules of a puzzle's own")
}

/// Regions replace the boxes, so a grid with the region rule and no region has only its rows and
/// columns.
fn empty_latin_square(rules: Rules) -> Result<Grid, String> {
    let no_regions = vec![Feature::global(&rule::REGION)];
    Grid::empty(rules).with_rules(rules, no_regions, About::default())
}
