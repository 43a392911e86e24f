//! A save of puzz.link: a line each for `pzprv3`, the kind and the size, then the rows of givens,
//! and then the rows of the player's entries.

use super::format::Format;
use super::rows::peek_rows;
use crate::format::read::cells::holds_puzzle;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::puzzle::{About, Grid, MAX_SIZE, Position, Value, ValueSet};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const SIGNATURE: &str = "pzprv3";

struct SavedCell {
    /// The value, or 0 for an empty cell.
    number: u8,
    marks: ValueSet,
}

fn claims(input: &mut Input) -> bool {
    input.peek_trimmed().starts_with(SIGNATURE)
}

fn read(input: &mut Input) -> Vec<Item> {
    let line = input.line_number();
    input.skip(1);
    let position = take_position(input);
    match position {
        Ok(_) => skip_history(input),
        Err(_) => skip_rest_of_save(input),
    }
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

fn take_position(input: &mut Input) -> Result<Position, String> {
    let kind = input.peek_trimmed();
    if kind != "sudoku" {
        let kind = excerpt(kind);
        return Err(format!("this is a save of {kind}, not of a sudoku"));
    }
    input.skip(1);

    let Ok(size @ 0..=MAX_SIZE) = input.peek_trimmed().parse::<usize>() else {
        return Err("the third line is not a size".to_owned());
    };
    input.skip(1);

    let Some(givens) = take_grid(input, size) else {
        return Err(format!("expected {size} rows of {size} givens"));
    };
    let puzzle = Grid::from_features(size, &numbers_of(&givens), Vec::new(), About::default())?;

    let Some(played) = take_grid(input, size) else {
        return Ok(puzzle.into());
    };
    let entries = Grid::from_numbers(puzzle.rules(), &numbers_of(&played))
        .map_err(|error| error.to_string())?;
    let marks: Vec<ValueSet> = played.iter().map(|cell| cell.marks).collect();
    Ok(Position::new(puzzle, entries.filled(), marks))
}

fn numbers_of(cells: &[SavedCell]) -> Vec<u8> {
    cells.iter().map(|cell| cell.number).collect()
}

/// Takes the next rows if they are a whole grid, and otherwise nothing.
fn take_grid(input: &mut Input, size: usize) -> Option<Vec<SavedCell>> {
    let cells = peek_rows(input, size, |_, line| parse_row(line, size))?;
    input.skip(cells.line_count);
    Some(cells.content)
}

fn parse_row(line: &str, size: usize) -> Option<Vec<SavedCell>> {
    let row: Vec<SavedCell> = line
        .split_whitespace()
        .map(|word| parse_cell(word, size))
        .collect::<Option<_>>()?;
    (row.len() == size).then_some(row)
}

/// Reads `.` or a number, perhaps with pencil marks behind it, as in `.[1,4,,]`.
fn parse_cell(word: &str, size: usize) -> Option<SavedCell> {
    let (value, marks) = word.split_once('[').unwrap_or((word, ""));
    let number: u8 = match value {
        "." => 0,
        _ => value.parse().ok()?,
    };
    let marks: ValueSet = marks
        .split([',', ']'])
        .filter_map(|mark| Value::new(mark.parse().ok()?))
        .filter(|mark| mark.number() <= size)
        .collect();
    Some(SavedCell { number, marks })
}

/// A save may end in `info:` and `history:`, each with an object that closes on the same line or at
/// the start of one.
fn skip_history(input: &mut Input) {
    loop {
        let line = input.peek_trimmed();
        if !line.starts_with("info:") && !line.starts_with("history:") {
            return;
        }
        let is_left_open = line.matches('{').count() > line.matches('}').count();
        input.skip(1);
        if is_left_open {
            skip_past_closing_brace(input);
        }
    }
}

fn skip_past_closing_brace(input: &mut Input) {
    while let Some(line) = input.take() {
        if line.text.starts_with('}') {
            return;
        }
    }
}

/// Each row of a save that cannot be read would otherwise draw an error of its own.
fn skip_rest_of_save(input: &mut Input) {
    while let Some(line) = input.peek(0) {
        if line.trim().is_empty() || line.starts_with(SIGNATURE) || holds_puzzle(line) {
            return;
        }
        input.skip(1);
    }
}
