//! A line of HoDoKu's library: `:code:digits:grid:removed:...`, with `+` before each entry of the
//! grid.

use super::format::Format;
use crate::format::read::cells::LONG_RUN;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::puzzle::{Candidate, Cell, Grid, Position, Rules, Value, ValueSet};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

/// The places among the fields between colons, counting the empty one in front.
const GRID_FIELD: usize = 3;
const REMOVED_FIELD: usize = 4;

fn claims(input: &mut Input) -> bool {
    let line = input.peek_trimmed();
    line.starts_with(':') && field(line, GRID_FIELD).len() > LONG_RUN
}

fn read(input: &mut Input) -> Vec<Item> {
    let position = parse_position(input.peek_trimmed());
    let line = input.line_number();
    input.skip(1);
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

/// A field that is missing counts as empty.
fn field(line: &str, index: usize) -> &str {
    line.split(':').nth(index).unwrap_or_default()
}

fn parse_position(line: &str) -> Result<Position, String> {
    let rules = Rules::classic();
    let Board { givens, entries } = parse_board(field(line, GRID_FIELD))?;
    let puzzle = Grid::from_numbers(rules, &givens).map_err(|error| error.to_string())?;

    let filled = puzzle.with_clues(puzzle.filled().chain(entries.iter().copied()));
    let mut candidates: Vec<ValueSet> = rules.cells().map(|cell| filled.allowed(cell)).collect();
    for word in field(line, REMOVED_FIELD).split_whitespace() {
        let Some(removed) = parse_candidate(word) else {
            let word = excerpt(word);
            return Err(format!("{word} is not a digit, a row and a column"));
        };
        candidates[removed.cell.index()].remove(removed.value);
    }
    Ok(Position::new(puzzle, entries, candidates))
}

#[derive(Default)]
struct Board {
    /// One number a cell, with 0 where there is no given.
    givens: Vec<u8>,
    entries: Vec<Candidate>,
}

/// Reads a grid such as `53+4.7…`, where 5, 3 and 7 are givens and 4 is an entry.
fn parse_board(text: &str) -> Result<Board, String> {
    let mut board = Board::default();
    let mut is_after_plus = false;
    for c in text.chars() {
        let number: u8 = match c {
            '+' => {
                is_after_plus = true;
                continue;
            }
            '.' => 0,
            '0'..='9' => c as u8 - b'0',
            _ => {
                let stray = excerpt(&c.to_string());
                return Err(format!("{stray} is neither a value nor an empty cell"));
            }
        };
        if is_after_plus && let Some(value) = Value::new(number.into()) {
            let cell = Cell::from_index(board.givens.len());
            board.entries.push(cell.with(value));
            board.givens.push(0);
        } else {
            board.givens.push(number);
        }
        is_after_plus = false;
    }
    Ok(board)
}

/// `512` is the candidate 5 in row 1, column 2.
fn parse_candidate(word: &str) -> Option<Candidate> {
    let (digit, row_and_column) = word.split_at_checked(1)?;
    let value = Value::new(digit.parse().ok()?)?;
    let cell = Rules::classic().parse_cell(row_and_column, 0)?;
    Some(cell.with(value))
}
