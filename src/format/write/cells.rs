//! Cells as text, for the formats that have nothing else.

use crate::puzzle::{Grid, MAX_SIZE};

/// Digits and letters end at 35, so the largest size falls back on numbers.
pub(super) fn side_by_side(numbers: &[u8], size: usize, empty: char) -> String {
    if size == MAX_SIZE {
        return separated(numbers, ",");
    }
    let symbol = |&number: &u8| match number {
        0 => empty,
        1..=9 => char::from(b'0' + number),
        _ => char::from(b'A' + number - 10),
    };
    numbers.iter().map(symbol).collect()
}

pub(super) fn separated(numbers: &[u8], separator: &str) -> String {
    numbers
        .iter()
        .map(u8::to_string)
        .collect::<Vec<_>>()
        .join(separator)
}

/// One row a line.
pub(super) fn rows(grid: &Grid, row: fn(&[u8]) -> String) -> String {
    grid.to_numbers()
        .chunks(grid.rules().size())
        .map(row)
        .collect::<Vec<String>>()
        .join("\n")
}
