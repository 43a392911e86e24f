//! Files as people have them: each reads as the right puzzle, or draws an error that names its
//! fault.

mod errors;
mod game_ids;
mod large_files;
mod layouts;
mod opensudoku;
mod properties;
mod rule_sets;
mod shapes;
mod tables;

use super::{Reader, Reading, Wanted};
use crate::format::{Format, Role};
use crate::puzzle::{Grid, Rules};
use crate::testing::{PERCENT_PUZZLE, solution_of};

/// Each puzzle in a file, or the message of the error in its place.
type Outcome = Vec<Result<Grid, String>>;

fn read(file: impl AsRef<[u8]>) -> Outcome {
    read_as(file, Wanted::default())
}

fn read_as(file: impl AsRef<[u8]>, wanted: Wanted) -> Outcome {
    Reader::new(file.as_ref(), wanted)
        .map(|item| match item {
            Ok(entry) => Ok(entry.settle_rules().position.puzzle),
            Err(error) => Err(error.to_string()),
        })
        .collect()
}

/// The reading of a text that holds just one puzzle.
fn only_reading(text: &str) -> Reading {
    let reader = Reader::new(text.as_bytes(), Wanted::default());
    reader.single_entry().unwrap().settle_rules()
}

#[track_caller]
fn first_puzzle(mut outcome: Outcome) -> Grid {
    outcome.remove(0).unwrap()
}

/// The message of a file that gives one error and nothing else.
#[track_caller]
fn only_error(outcome: &Outcome) -> &str {
    match &outcome[..] {
        [Err(message)] => message,
        _ => panic!("expected one error: {outcome:?}"),
    }
}

/// What `--rules NAME` asks for.
fn wanting_rules(name: &str) -> Wanted {
    Wanted {
        set: name.parse().ok(),
        size: None,
    }
}

fn write(puzzle: &Grid, format: Format) -> Result<String, String> {
    crate::format::write_position(&puzzle.clone().into(), Role::Puzzle, format)
        .map_err(|refusal| refusal.to_string())
}

/// [`PERCENT_PUZZLE`] as a grid. It is built without the reader, which is what is under test.
fn sample() -> Grid {
    let numbers: Vec<u8> = PERCENT_PUZZLE
        .bytes()
        .map(|symbol| symbol.saturating_sub(b'0'))
        .collect();
    Grid::from_numbers(Rules::percent(), &numbers).unwrap()
}

/// The 81 digits of the sample's solution.
fn sample_solution() -> String {
    solution_of(&sample()).to_string().replace(" # percent", "")
}

/// The rows of the sample, with `blank` for an empty cell and with `separator` between the cells.
fn sample_rows(blank: &str, separator: &str) -> Vec<String> {
    let cells: Vec<String> = sample()
        .to_numbers()
        .into_iter()
        .map(|number| match number {
            0 => blank.to_owned(),
            _ => number.to_string(),
        })
        .collect();
    cells.chunks(9).map(|row| row.join(separator)).collect()
}

/// The sample with one row a line.
fn sample_grid(blank: &str, separator: &str) -> String {
    sample_rows(blank, separator).join("\n")
}
