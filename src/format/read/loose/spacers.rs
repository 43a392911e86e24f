//! Tells the empty rows of a grid from the spacers between grids. In a spreadsheet both are
//! `,,,,,,,,`.
//!
//! The rows have to be divided into puzzles of equal height with nothing but spacers between them.
//! Working back from the last row, we count for each row the divisions of everything from there on:
//! either a puzzle starts at the row, or the row is a spacer. If just one division starts at the
//! first row, it is the answer.

use super::row::Row;

/// Counting stops here, since it only matters whether there is no division, one, or more.
const SEVERAL: u8 = 2;

pub(super) enum Division {
    /// The rows of whole puzzles, one puzzle after the other, without the spacers.
    Puzzles(Vec<Row>),
    Ambiguous,
    Impossible,
}

/// Divides the rows into puzzles of `height` rows each.
pub(super) fn divide_into_puzzles(rows: &[Row], height: usize) -> Division {
    let counts = count_divisions(rows, height);
    match counts[0] {
        1 => Division::Puzzles(follow_only_division(rows, height, &counts)),
        // The simplest guess is that there are no spacers at all.
        _ if rows.len().is_multiple_of(height) => Division::Puzzles(rows.to_vec()),
        0 => divide_certain_rows(rows, height),
        _ => Division::Ambiguous,
    }
}

/// For each index, the number of divisions of `rows[index..]`, up to [`SEVERAL`].
fn count_divisions(rows: &[Row], height: usize) -> Vec<u8> {
    let mut counts: Vec<u8> = vec![0; rows.len() + 1];
    counts[rows.len()] = 1;
    for start in (0..rows.len()).rev() {
        let mut count: u8 = 0;
        if can_start_puzzle(&rows[start..], height) {
            count += counts[start + height];
        }
        if !rows[start].is_certain() {
            count += counts[start + 1];
        }
        counts[start] = count.min(SEVERAL);
    }
    counts
}

/// Whether there are `height` rows, and they are not all possible spacers.
fn can_start_puzzle(rows: &[Row], height: usize) -> bool {
    rows.len() >= height && rows[..height].iter().any(Row::is_certain)
}

fn follow_only_division(rows: &[Row], height: usize, counts: &[u8]) -> Vec<Row> {
    let mut kept: Vec<Row> = Vec::new();
    let mut start: usize = 0;
    while start < rows.len() {
        if can_start_puzzle(&rows[start..], height) && counts[start + height] == 1 {
            kept.extend_from_slice(&rows[start..start + height]);
            start += height;
        } else {
            start += 1;
        }
    }
    kept
}

/// Takes every doubtful row for a spacer, for a grid that also has them between its bands.
fn divide_certain_rows(rows: &[Row], height: usize) -> Division {
    let certain: Vec<Row> = rows
        .iter()
        .filter(|row| row.is_certain())
        .cloned()
        .collect();
    if !certain.is_empty() && certain.len().is_multiple_of(height) {
        Division::Puzzles(certain)
    } else {
        Division::Impossible
    }
}
