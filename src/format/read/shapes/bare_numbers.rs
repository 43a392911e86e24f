//! Refuses a list of cages in bare numbers, such as `21 0 1 2 3` or `15: (1,1) (1,2)`. Such lists
//! count from 0 or from 1, and put the row or the column first, and do not say which.

use super::{HOW_TO_TYPE_SHAPES, Part, one_part, peek_content};
use crate::format::read::cells::parse_fields;
use crate::format::read::input::{Input, Peeked};
use crate::format::read::symbol::Symbol;
use crate::format::read::wanted::USUAL_CELL_COUNT;
use crate::lines::ReadError;

const KILLER_SIZES: [usize; 4] = [4, 6, 8, 9];
const FEWEST_CAGES: usize = 5;

pub(super) fn peek(input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    // Below rows, the next lines would be looked at again from every further row.
    if input.is_inside_a_grid {
        return None;
    }

    let mut rows: Vec<Vec<usize>> = Vec::new();
    while rows.len() <= USUAL_CELL_COUNT
        && input.has_begun_to_arrive(rows.len())
        && let Some(numbers) = peek_numbers(input, rows.len())
    {
        rows.push(numbers);
        if is_start_of_grid(&rows) {
            return None;
        }
    }
    if rows.len() < FEWEST_CAGES || !are_ragged(&rows) || !add_up_to_a_killer(&rows) {
        return None;
    }
    let cause = format!(
        "this looks like a killer's cages as bare numbers, which do not say how they count \
         the cells: {HOW_TO_TYPE_SHAPES}"
    );
    let error = ReadError::at_line(input.line_number(), cause);
    Some(one_part(Part::CageList(Err(error)), rows.len()))
}

/// The numbers of a line that has a few small ones, and nothing but punctuation between them. The
/// letter of a cell such as `B3` counts as punctuation.
fn peek_numbers(input: &mut Input, index: usize) -> Option<Vec<usize>> {
    const LONGEST_LINE: usize = 120;
    const LONGEST_NUMBER: usize = 2;
    let line = input.peek(index)?;
    // Without its empty fields, a sparse grid from a spreadsheet is ragged too.
    let has_empty_field = |cells: Vec<Symbol>| cells.contains(&Symbol::EmptyField);
    if line.len() > LONGEST_LINE || parse_fields(line).is_some_and(has_empty_field) {
        return None;
    }
    let text = peek_content(input, index)?;

    let mut numbers: Vec<usize> = Vec::new();
    for word in text.split(|c: char| c.is_whitespace() || ",;:=()[]{}+|".contains(c)) {
        if word.len() > LONGEST_NUMBER {
            return None;
        }
        if !word.is_empty() {
            let digits = word.strip_prefix(char::is_alphabetic).unwrap_or(word);
            numbers.push(digits.parse().ok()?);
        }
    }
    (numbers.len() >= 2).then_some(numbers)
}

/// The opening rows of a grid are equally long, and have no value above their length.
fn is_start_of_grid(rows: &[Vec<usize>]) -> bool {
    let [first, second] = rows else {
        return false;
    };
    first.len() == second.len()
        && first
            .iter()
            .chain(second)
            .all(|&number| number <= first.len())
}

/// The rows of a grid are of one length, but for a slip or two.
fn are_ragged(rows: &[Vec<usize>]) -> bool {
    let rows_as_long_as = |row: &Vec<usize>| {
        let as_long = rows.iter().filter(|other| other.len() == row.len());
        as_long.count()
    };
    let most_alike = rows.iter().map(rows_as_long_as).max().unwrap_or(0);
    rows.len() - most_alike >= 2
}

/// Whether the first or the last numbers add up to all the values of a grid.
fn add_up_to_a_killer(rows: &[Vec<usize>]) -> bool {
    let total_of_firsts: usize = rows.iter().filter_map(|row| row.first()).sum();
    let total_of_lasts: usize = rows.iter().filter_map(|row| row.last()).sum();
    KILLER_SIZES.into_iter().any(|size| {
        let grid_total = size * size * (size + 1) / 2;

        rows.len() > size && (total_of_firsts == grid_total || total_of_lasts == grid_total)
    })
}
