//! Skips a bare number above a puzzle, such as `20260131`. It is told from a row by being shorter
//! than the rows below.

use std::ops::RangeInclusive;

use super::format::Format;
use crate::format::read::cells::{is_ruler, parse_cells};
use crate::format::read::entry::Item;
use crate::format::read::input::Input;
use crate::format::read::wanted::USUAL_SIZE;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

/// Loose text knows a shorter number for a title by itself, and a longer one is a row of a 9×9.
const TITLE_LENGTHS: RangeInclusive<usize> = 4..=8;

fn claims(input: &mut Input) -> bool {
    let title = input.peek_trimmed();
    let title_length = title.len();
    let is_number = title.bytes().all(|byte| byte.is_ascii_digit());
    if !is_number || !TITLE_LENGTHS.contains(&title_length) || input.is_inside_a_grid {
        return false;
    }
    let Some(row_length) = peek_length_of_next_row(input) else {
        return false;
    };
    // Eight digits above rows of nine are rather a row that has lost a cell.
    row_length >= USUAL_SIZE && row_length > title_length + 1
}

fn read(input: &mut Input) -> Vec<Item> {
    input.skip(1);
    Vec::new()
}

/// The number of cells in the first line below the title that is neither blank nor a ruler.
fn peek_length_of_next_row(input: &mut Input) -> Option<usize> {
    const MOST_LINES_BELOW: usize = 3;
    for index in 1..=MOST_LINES_BELOW {
        let line = input.peek_ascii(index)?;
        if !line.trim().is_empty() && !is_ruler(&line) {
            return Some(parse_cells(&line)?.len());
        }
    }
    None
}
