//! Removes the labels of rows and columns from a group of rows, where they have been read as cells.

use super::row::Row;
use crate::format::read::symbol::Symbol;
use crate::puzzle::SIZES;

/// Drops a first column that counts the rows, and a line above the rows that counts the columns:
///
/// ```text
///  ,1,2,3,4
/// A,1,0,0,4
/// B,0,4,1,0
/// C,0,3,0,2
/// D,0,1,0,3
/// ```
pub(super) fn drop_labels(group: &mut Vec<Row>) {
    if let [header, rows @ ..] = &group[..]
        && have_row_labels(rows)
        && are_column_labels(header, rows.len())
    {
        group.remove(0);
    }
    if !have_row_labels(group) {
        return;
    }
    for row in group {
        if let Ok(cells) = &mut row.cells {
            cells.remove(0);
        }
    }
}

/// Whether the rows are one grid with a column too many, and that first column counts up.
fn have_row_labels(rows: &[Row]) -> bool {
    let size = rows.len();
    if !SIZES.contains(&size) || rows.iter().any(|row| row.symbols().len() != size + 1) {
        return false;
    }
    let first_column: Vec<Symbol> = rows.iter().map(|row| row.symbols()[0]).collect();
    counts_up(&first_column)
}

/// Whether a row is like `1,2,3,4` or, with an empty corner, `,1,2,3,4`.
fn are_column_labels(row: &Row, size: usize) -> bool {
    let labels = match row.symbols() {
        [Symbol::EmptyField, labels @ ..] => labels,
        labels => labels,
    };
    labels.len() == size && counts_up(labels)
}

/// Whether the labels count up from `0`, `1` or `A`.
fn counts_up(labels: &[Symbol]) -> bool {
    const LETTER_A: u8 = 10;
    matches!(labels[0].number(), 0 | 1 | LETTER_A)
        && labels
            .windows(2)
            .all(|pair| pair[1].number() == pair[0].number() + 1)
}

/// Drops the first row if it is one too many for a grid, and is a heading.
pub(super) fn drop_heading(group: &mut Vec<Row>) {
    if let [first, rows @ ..] = &group[..]
        && SIZES.contains(&rows.len())
        && (counts_columns_from_zero(first, rows.len()) || states_size(first, rows))
    {
        group.remove(0);
    }
}

/// Whether a row is like `0,1,2,3,4,5,6,7,8`, which pandas writes above a table.
fn counts_columns_from_zero(row: &Row, size: usize) -> bool {
    let labels = row.symbols().iter();
    labels.map(|label| usize::from(label.number())).eq(0..size)
}

/// Whether `first` is like `9,,,,,,,,` or `9,9,,,,,,,` above rows that spell out their blanks.
fn states_size(first: &Row, rows: &[Row]) -> bool {
    let size = rows.len();
    let numbers: Vec<usize> = first
        .symbols()
        .iter()
        .filter(|&&cell| cell != Symbol::EmptyField)
        .map(|cell| usize::from(cell.number()))
        .collect();
    let rows_spell_blanks = rows
        .iter()
        .all(|row| !row.symbols().contains(&Symbol::EmptyField));
    (numbers == [size] || numbers == [size, size]) && rows_spell_blanks
}
