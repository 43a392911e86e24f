//! Finds rows among rulers, for the formats that take several lines.

use crate::format::read::cells::{DELIMITERS, is_ruler};
use crate::format::read::input::{Input, Peeked};

/// Whether a line can stand between two rows: it is a ruler, is blank, or has nothing but bars.
fn is_gap(line: &str) -> bool {
    line.chars().all(|c| " \t|!".contains(c)) || is_ruler(line)
}

/// The cells of the next `row_count` rows, which may have gaps between them. `parse_row` gets the
/// index of the row and its line, without the quotes and the closing delimiters of a spreadsheet.
pub(super) fn peek_rows<T>(
    input: &mut Input,
    row_count: usize,
    parse_row: impl Fn(usize, &str) -> Option<Vec<T>>,
) -> Option<Peeked<Vec<T>>> {
    const MOST_LINES_PER_ROW: usize = 3;
    let mut cells: Vec<T> = Vec::new();
    let mut rows_found: usize = 0;
    let mut line_count: usize = 0;
    while rows_found < row_count {
        let line = input.peek_ascii(line_count)?;
        if line_count > MOST_LINES_PER_ROW * row_count {
            return None;
        }
        let text = line.trim_end_matches(DELIMITERS).trim_matches('"');
        if let Some(row) = parse_row(rows_found, text) {
            cells.extend(row);
            rows_found += 1;
        } else if rows_found == 0 || !is_gap(&line) {
            return None;
        }
        line_count += 1;
    }
    Some(Peeked {
        content: cells,
        line_count,
    })
}
