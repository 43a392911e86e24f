//! A grid in letters alone, from `A` for 1: a 9×9 in `A`–`I`, a 16×16 in `A`–`P`, a 25×25 in
//! `A`–`Y`.

use super::format::Format;
use super::rows::peek_rows;
use crate::format::read::cells::{DELIMITERS, find_delimiter, is_ruler};
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Peeked};
use crate::format::read::symbol::{Symbol, repeats_a_value};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const LETTERED_SIZES: [usize; 3] = [9, 16, 25];

fn claims(input: &mut Input) -> bool {
    !input.is_inside_a_grid && peek_cells(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let Some(cells) = peek_cells(input) else {
        return Vec::new();
    };
    let line = input.line_number();
    input.skip(cells.line_count);
    let numbers: Vec<u8> = cells.content.into_iter().map(Symbol::number).collect();
    let size = numbers.len().isqrt();
    let set = input.wanted_or_tag().set;
    vec![Entry::from_numbers(line, &numbers, size, set)]
}

/// The cells of a grid that has one row a line, or is all on one line.
fn peek_cells(input: &mut Input) -> Option<Peeked<Vec<Symbol>>> {
    let first_line = input.peek_ascii(0)?;
    if is_ruler(&first_line) {
        return None;
    }
    let length = parse_line(&first_line)?.len();
    let size = LETTERED_SIZES
        .into_iter()
        .find(|&size| length == size || length == size * size)?;
    let has_delimiters = first_line.contains(DELIMITERS);

    let cells = peek_rows(input, size * size / length, |_, line| {
        // Dashes are an empty row only if there is just one for each cell.
        if is_ruler(line) && line.len() != length {
            return None;
        }
        let mut row = parse_line(line)?;
        // A row in fields has lost the empty ones at its end.
        if has_delimiters && row.len() < length {
            row.resize(length, Symbol::EmptyField);
        }
        (row.len() == length).then_some(row)
    })?;
    let is_grid = reach_late_letters(&cells.content, size) && !are_words(&cells.content, size);
    is_grid.then_some(cells)
}

/// Whether the last letter in use is beyond `G`, yet fits the size. `A`–`G` alone may be a 16×16's
/// values from 10 up.
fn reach_late_letters(cells: &[Symbol], size: usize) -> bool {
    const LETTER_H: usize = 8;
    let highest = cells.iter().map(|cell| cell.number()).max().unwrap_or(0);
    (LETTER_H..=size).contains(&usize::from(highest))
}

/// Words such as `beachhead` repeat letters, as no row does. One such row may be a slip.
fn are_words(cells: &[Symbol], size: usize) -> bool {
    cells
        .chunks(size)
        .filter(|row| repeats_a_value(row))
        .count()
        > 1
}

/// Reads `A,,C,D`, `A . | C D` or `A.CD`.
fn parse_line(line: &str) -> Option<Vec<Symbol>> {
    match find_delimiter(line, &DELIMITERS) {
        Some(delimiter) => line.split(delimiter).map(parse_field).collect(),
        None => line
            .bytes()
            .filter(|byte| !b" |".contains(byte))
            .map(parse_letter)
            .collect(),
    }
}

fn parse_field(field: &str) -> Option<Symbol> {
    match *field.trim_matches([' ', '"']).as_bytes() {
        [] => Some(Symbol::EmptyField),
        [byte] => parse_letter(byte),
        _ => None,
    }
}

fn parse_letter(byte: u8) -> Option<Symbol> {
    match byte.to_ascii_uppercase() {
        letter @ b'A'..=b'Z' => Some(Symbol::Number(letter - b'A' + 1)),
        blank @ (b'.' | b'-' | b'_' | b'*' | b'?' | b'0') => Symbol::from_char(char::from(blank)),
        _ => None,
    }
}
