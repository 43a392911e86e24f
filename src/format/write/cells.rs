//! Cells as text, for the formats that have nothing else.

use crate::puzzle::{Grid, MAX_SIZE};

/// All cells of the board as symbols, with `empty` for an empty cell.
pub(super) fn write_on_one_line(grid: &Grid, empty: char) -> String {
    to_symbols(&grid.to_numbers(), grid.rules().size(), empty)
}

/// One line for each row, as `write_row` makes it from the row's numbers.
pub(super) fn write_rows(grid: &Grid, write_row: fn(&[u8]) -> String) -> String {
    let numbers = grid.to_numbers();
    let lines: Vec<String> = numbers.chunks(grid.rules().size()).map(write_row).collect();
    lines.join("\n")
}

/// One digit or letter for each cell. These symbols end at 35, so the largest size gets numbers
/// with commas instead.
pub(super) fn to_symbols(numbers: &[u8], size: usize, empty: char) -> String {
    if size == MAX_SIZE {
        return join_numbers(numbers, ",");
    }
    numbers
        .iter()
        .map(|&number| to_symbol(number, empty))
        .collect()
}

fn to_symbol(number: u8, empty: char) -> char {
    match number {
        0 => empty,
        1..=9 => char::from(b'0' + number),
        _ => char::from(b'A' + number - 10),
    }
}

pub(super) fn join_numbers(numbers: &[u8], separator: &str) -> String {
    let texts: Vec<String> = numbers.iter().map(u8::to_string).collect();
    texts.join(separator)
}
