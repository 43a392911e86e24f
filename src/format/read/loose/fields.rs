//! Finds the puzzle in a line that also has an id, a rating, a solution or words, and says what is
//! wrong with a damaged one.

use super::prose::is_prose;
use super::row::CellsOrCause;
use crate::format::read::cells::{
    LONG_RUN, SMALLEST_SIZE, is_separator, parse_run, without_annotations,
};
use crate::format::read::symbol::{Symbol, has_values, is_full};
use crate::format::read::wanted::{USUAL_CELL_COUNT, Wanted};
use crate::text::excerpt;

/// The pieces of a line between separators, colons and equals signs.
pub(super) fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| is_separator(c) || c == ':' || c == '=')
        .filter(|field| !field.is_empty())
}

/// The puzzle in a line such as `17,53..7…,534678…,easy`, or `None` if the line does not seem to
/// have one.
pub(super) fn puzzle_among_fields(line: &str, wanted: Wanted) -> Option<CellsOrCause> {
    const SMALLEST_PUZZLE: usize = SMALLEST_SIZE * SMALLEST_SIZE;

    if fields(line).count() < 2 {
        return None;
    }
    let mut runs: Vec<Vec<Symbol>> = fields(line)
        .filter(|field| field.len() >= SMALLEST_PUZZLE && !is_prose(field))
        .filter_map(parse_run)
        .collect();
    if runs.is_empty() {
        let cells = puzzle_broken_by_spaces(line, wanted)?;
        return Some(Ok(cells));
    }
    let longest_puzzle = runs
        .iter()
        .filter(|run| wanted.looks_like_puzzle(run))
        .map(Vec::len)
        .max();
    let Some(cell_count) = longest_puzzle else {
        let found = length_of_miscounted_puzzle(line, &runs)?;
        return Some(Err(wanted.wrong_count_message(found)));
    };
    runs.retain(|run| run.len() == cell_count);
    Some(choose_puzzle(line, runs, wanted))
}

/// Joins a 9×9 that stands in short pieces among words, as in
/// `Puzzle 17: 53..7.... 6..195... … (easy)`.
fn puzzle_broken_by_spaces(line: &str, wanted: Wanted) -> Option<Vec<Symbol>> {
    let pieces: Vec<&str> = line
        .split_whitespace()
        .filter(|word| word.chars().all(|c| c.is_ascii_digit() || c == '.'))
        .collect();
    let joined: String = without_annotations(&pieces).concat();
    if joined.len() != USUAL_CELL_COUNT || wanted.size_for(USUAL_CELL_COUNT).is_none() {
        return None;
    }
    parse_run(&joined)
}

/// The length of a run that must be a puzzle with too few or too many cells, such as 80 cells in
/// `17 53..7… easy`. Several runs with spaces in the line may rather be the pieces of one large
/// puzzle.
fn length_of_miscounted_puzzle(line: &str, runs: &[Vec<Symbol>]) -> Option<usize> {
    let longest = runs.iter().map(Vec::len).max()?;
    let may_be_pieces = runs.len() > 1 && line.contains(' ');
    (longest > LONG_RUN && !may_be_pieces).then_some(longest)
}

/// Chooses among the line's grids, which are all of one length and at least one. The puzzle is the
/// one with empty cells, or else the first.
fn choose_puzzle(line: &str, grids: Vec<Vec<Symbol>>, wanted: Wanted) -> CellsOrCause {
    let cell_count = grids[0].len();
    let (mut full, mut unsolved): (Vec<_>, Vec<_>) =
        grids.into_iter().partition(|grid| is_full(grid));
    // In `53..7…,00000…` the second grid is a column for the solution that has not been filled in.
    if unsolved.len() > 1 && !has_values(&unsolved[1]) {
        unsolved.remove(1);
    }

    // A damaged puzzle must not be replaced by the solution beside it, nor by a smaller grid.
    if let Some(damaged) = damaged_grid(line, cell_count)
        && (unsolved.is_empty() || damaged.len() > cell_count + 1)
    {
        return Err(describe_damage(damaged, wanted));
    }
    if unsolved.len() > 1 {
        let cause = "two puzzles on one line: give each its own, or name rules for two grids";
        return Err(cause.to_owned());
    }
    let Some(puzzle) = unsolved.pop() else {
        return Ok(full.swap_remove(0));
    };
    // After a bar, a full grid may be meant as the regions of a jigsaw, which must not be dropped
    // in silence.
    if line.contains('|') && full.iter().any(|grid| !keeps_clues(grid, &puzzle)) {
        let cause =
            "the second field is no solution of the first, nor regions as Andoku writes them";
        return Err(cause.to_owned());
    }
    Ok(puzzle)
}

/// The first field that has more than half the length of a grid but is none, such as `5@..7…` or a
/// run of 80 cells.
fn damaged_grid(line: &str, cell_count: usize) -> Option<&str> {
    fields(line)
        .filter(|field| 2 * field.chars().count() > cell_count && !is_prose(field))
        .find(|field| field.len() != cell_count || parse_run(field).is_none())
}

fn keeps_clues(grid: &[Symbol], puzzle: &[Symbol]) -> bool {
    puzzle
        .iter()
        .zip(grid)
        .all(|(clue, cell)| !clue.is_value() || clue == cell)
}

/// Says why some text is not sound cells: a stray character, a field that is more than one cell, or
/// the count.
pub(super) fn describe_damage(text: &str, wanted: Wanted) -> String {
    for (c, column) in text.chars().zip(1usize..) {
        if Symbol::from_char(c).is_none() && !is_separator(c) {
            let stray = excerpt(&c.to_string());
            return format!("{stray} at column {column} is neither a value nor an empty cell");
        }
    }
    let longest_field = fields(text)
        .max_by_key(|field| field.len())
        .unwrap_or_default();
    let has_one_cell_a_field = fields(text).count() >= SMALLEST_SIZE;
    if has_one_cell_a_field {
        format!("{} is not one cell", excerpt(longest_field))
    } else {
        wanted.wrong_count_message(longest_field.len())
    }
}
