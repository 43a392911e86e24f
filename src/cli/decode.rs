//! `decode`: a SAT solver's answer as a grid, checked against the rules.

use std::ffi::OsString;

use super::input::Input;
use super::options::{IgnoredWorkArgs, RulesArgs};
use super::outcome::Outcome;
use super::output::{Output, OutputArgs};
use super::solve::{solved, unsolved};
use super::status::{Failure, Status};
use crate::format::TAKEN_AS_CLASSIC;
use crate::puzzle::{About, Feature, Grid, RuleSet, Rules, Variant, rule};
use crate::sat::{Encoder, Encoding, Numbering, Reported, read_answer};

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
    let (empty, format) = (Grid::empty(args.rules.rules()?), args.output.format());
    let Input { source, origin } = Input::open(args.input.as_deref())?;
    let outcome = match read_answer(source).map_err(|error| origin.failure(error))? {
        Reported::Literals(literals) => {
            let given = args
                .puzzle
                .as_deref()
                .map(|puzzle| Input::open(Some(puzzle))?.only_puzzle(args.rules.wanted()?));
            let given = given.transpose()?;
            let (solution, note) = match &given {
                Some(puzzle) => under(puzzle, args, &literals).map(|solution| (solution, None)),
                None => decoded(args, &literals),
            }
            .map_err(|cause| origin.failure(format!("the answer is not a solution: {cause}")))?;
            // A model does not say which cells were clues.
            let outcome = solved(
                &given.unwrap_or_else(|| Grid::empty(solution.rules())),
                &solution,
                format,
            );
            Outcome {
                notes: note.map(str::to_owned).into_iter().collect(),
                ..outcome
            }
        }
        Reported::Unsatisfiable => unsolved(&empty, "unsolvable", format)
            .saying(Status::NoSolution, "the solver found no solution"),
        Reported::Unknown => {
            unsolved(&empty, "timeout", format).saying(Status::TimedOut, "the solver gave up")
        }
    };
    let mut output = Output::open(&args.output, None)?;
    output.put(outcome)?;
    output.finish()
}

fn under(puzzle: &Grid, args: &Args, literals: &[i32]) -> Result<Grid, String> {
    let solution = Encoder::new(puzzle.rules(), Encoding::Extended, args.numbering)?
        .decode(puzzle, literals.iter().copied())?;
    if solution.solves(puzzle) {
        Ok(solution)
    } else {
        Err("it changes a clue".to_owned())
    }
}

/// The size follows from the highest variable, and unnamed rules fall back on classic as they do for a puzzle.
fn decoded(args: &Args, literals: &[i32]) -> Result<(Grid, Option<&'static str>), String> {
    const UNCHECKED: &str = "a puzzle's own rules are not in the answer, so only its rows and columns are checked: give --puzzle";
    let highest = literals
        .iter()
        .map(|literal| literal.unsigned_abs() as usize)
        .max()
        .unwrap_or(0);
    let (named, is_varied) = (
        args.rules.rules,
        args.rules.rules.is_some_and(|set| set.variant().is_some()),
    );
    let by_variables = Encoder::size_for(named.unwrap_or(RuleSet::CLASSIC), highest)
        .filter(|_| args.numbering == Numbering::Dense);
    let size = args.rules.size.or(by_variables).unwrap_or(9);
    let plain = |set: RuleSet| {
        under(
            &Grid::empty(Rules::new(set, size).map_err(|error| error.to_string())?),
            args,
            literals,
        )
    };
    // Helper variables hide the size, so each is tried.
    let with_own_rules = || {
        let custom = RuleSet::CLASSIC.with(Some(Variant::Custom))?;
        let mut sizes = custom
            .sizes()
            .iter()
            .rev()
            .filter(|&&size| args.rules.size.is_none_or(|wanted| wanted == size));
        sizes.find_map(|&size| {
            let rules = Rules::new(custom, size).ok()?;
            let latin = Grid::empty(rules)
                .under(
                    rules,
                    vec![Feature::switch(&rule::REGION)],
                    About::default(),
                )
                .ok()?;
            Some((
                Grid::from_cell_numbers(rules, under(&latin, args, literals).ok()?.cell_numbers()),
                Some(UNCHECKED),
            ))
        })
    };
    let has_helpers = by_variables.is_none_or(|size| size.pow(3) != highest);
    match (
        plain(named.unwrap_or_else(|| RuleSet::default_for(size))),
        named,
    ) {
        (result, _) if is_varied => {
            with_own_rules().ok_or_else(|| result.err().unwrap_or_default())
        }
        (Err(cause), None) => plain(RuleSet::CLASSIC)
            .ok()
            .map(|solution| (solution, Some(TAKEN_AS_CLASSIC)))
            .or_else(|| with_own_rules().filter(|_| has_helpers))
            .ok_or_else(|| format!("{cause} (see --rules, --puzzle and --numbering)")),
        (result, _) => result.map(|solution| (solution, None)),
    }
}
