//! Lines of a table, where a spreadsheet has harmed the puzzle, or where an id stands before its
//! separate cells.

use super::row::CellsOrCause;
use crate::format::read::cells::{DELIMITERS, parse_cells, parse_run};
use crate::format::read::symbol::{Symbol, is_full};
use crate::format::read::wanted::{USUAL_CELL_COUNT, USUAL_SIZE, Wanted};
use crate::text::excerpt;

/// What a header has said about the first column.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum FirstColumn {
    #[default]
    Unknown,
    /// The column numbers the puzzles.
    Id,
}

/// Whether a header is like `id,c1,c2,…`, or like `,0,1,…` with a nameless index.
pub(super) fn starts_with_id_column(header: &str) -> bool {
    const ID_NAMES: [&str; 7] = ["", "id", "index", "no", "nr", "number", "puzzle_id"];
    let Some((first, _)) = header.split_once(DELIMITERS) else {
        return false;
    };
    let name = first.trim_matches(['"', ' ']);
    ID_NAMES.iter().any(|id| name.eq_ignore_ascii_case(id))
}

/// The puzzle in a line of one of these two kinds, or `None` for every other line.
pub(super) fn puzzle_in_line(
    line: &str,
    first_column: FirstColumn,
    wanted: Wanted,
) -> Option<CellsOrCause> {
    if line.len() <= USUAL_CELL_COUNT {
        return None;
    }
    if let Some(puzzle) = harmed_puzzle_beside_solution(line, wanted) {
        return Some(puzzle);
    }
    let cells = cells_after_id(line.trim_start(), first_column, wanted)?;
    Some(Ok(cells))
}

/// Finds the puzzle in a line whose only sound grid is full, such as `5.3007E+80,534678912…`.
/// Without this, the solution would be read in place of the puzzle.
fn harmed_puzzle_beside_solution(line: &str, wanted: Wanted) -> Option<CellsOrCause> {
    let fields: Vec<&str> = line
        .split(DELIMITERS)
        .map(|field| field.trim_matches('"'))
        .collect();
    let cell_count = lone_solution_length(&fields, wanted)?;
    for field in fields {
        if is_rounded_number(field) {
            return Some(Err(format!(
                "a spreadsheet has turned the puzzle into the number {}: keep that column as text",
                excerpt(field)
            )));
        }
        let is_the_solution = parse_run(field.trim()).is_some_and(|run| run.len() == cell_count);
        if has_spaces_for_blanks(field) && !is_the_solution {
            return Some(parse_with_spaces_for_blanks(field, cell_count));
        }
    }
    None
}

/// The number of cells in the only field that is a grid, if that grid is full.
fn lone_solution_length(fields: &[&str], wanted: Wanted) -> Option<usize> {
    let grids: Vec<Vec<Symbol>> = fields
        .iter()
        .filter_map(|field| parse_run(field.trim()))
        .filter(|run| run.len() >= USUAL_CELL_COUNT)
        .collect();
    match &grids[..] {
        [grid] if wanted.size_for(grid.len()).is_some() && is_full(grid) => Some(grid.len()),
        _ => None,
    }
}

/// Whether a field is like `5.3007E+80`, which is what a spreadsheet makes of 81 digits.
fn is_rounded_number(field: &str) -> bool {
    /// A spreadsheet keeps this many digits of a number.
    const KEPT_DIGITS: u32 = 15;
    const LONGEST_NUMBER: usize = 29;

    let number = field.trim();
    let Some((_, exponent)) = number.split_once(['E', 'e']) else {
        return false;
    };
    field.len() <= LONGEST_NUMBER
        && number.starts_with(|c: char| c.is_ascii_digit())
        && exponent
            .parse::<u32>()
            .is_ok_and(|exponent| exponent > KEPT_DIGITS)
}

/// Whether a field is like `53  7    6  195    98 …`: digits and spaces, and too long for a padded
/// id.
fn has_spaces_for_blanks(field: &str) -> bool {
    const LONGEST_PADDED_ID: usize = 16;
    const LONGEST_ID: usize = 9;
    field.len() > LONGEST_PADDED_ID
        && field.trim().len() > LONGEST_ID
        && field.contains(' ')
        && field.chars().all(|c| c == ' ' || c.is_ascii_digit())
}

fn parse_with_spaces_for_blanks(field: &str, cell_count: usize) -> CellsOrCause {
    match parse_run(&field.replace(' ', ".")) {
        Some(cells) if cells.len() == cell_count => Ok(cells),
        _ => Err(format!(
            "the puzzle has spaces for blanks, but {} cells of {cell_count}",
            field.len()
        )),
    }
}

/// The separate cells that follow an id, as in `1017,5,3,0,0,7,…` or `4: 5 3 0 0 7 …`.
///
/// A lone digit could as well be one cell too many, so it is an id only by a header or by a
/// separator of its own.
fn cells_after_id(line: &str, first_column: FirstColumn, wanted: Wanted) -> Option<Vec<Symbol>> {
    let separator = line
        .chars()
        .find(|&c| DELIMITERS.contains(&c) || c == ' ' || c == ':')?;
    let (id, rest) = line.split_once(separator)?;
    let cells = parse_cells(rest)?;
    let size = wanted.size_for(cells.len())?;
    if size < USUAL_SIZE || !are_cells_separate(rest, cells.len()) {
        return None;
    }

    let has_own_separator = !rest.trim().contains(separator);
    // In `5,3,0,…,9,` the closing comma adds an empty field, so the count fits without the first
    // cell.
    let is_puzzle_with_closing_delimiter =
        cells.last() == Some(&Symbol::EmptyField) && parse_cells(line).is_some();
    let could_be_first_cell = could_be_cell(id, size) || is_puzzle_with_closing_delimiter;
    let is_id = first_column == FirstColumn::Id || has_own_separator || !could_be_first_cell;
    is_id.then_some(cells)
}

/// Whether the text has delimiters, or is long enough to have a space between any two cells.
fn are_cells_separate(text: &str, cell_count: usize) -> bool {
    text.contains(DELIMITERS) || text.len() + 1 >= 2 * cell_count
}

/// Whether the first field of a line, such as `5`, `"5"` or `[[5`, could be a cell of a puzzle of
/// this size.
fn could_be_cell(field: &str, size: usize) -> bool {
    let word = field.trim_matches('"').trim_matches(['[', '(', '{']);
    Symbol::from_word(word).is_some_and(|cell| cell.fits(size))
}
