//! Decides what one line of loose text is: a puzzle, a row, or something around them.

use super::fields::{describe_damage, fields, puzzle_among_fields};
use super::prose::{is_numeric_title, is_prose};
use super::row::CellsOrCause;
use crate::format::read::cells::{
    DELIMITERS, SMALLEST_SIZE, parse_fields, parse_words, spoiled_field,
};
use crate::format::read::symbol::{Symbol, values_fit};
use crate::format::read::wanted::Wanted;
use crate::puzzle::{MAX_SIZE, SIZES};
use crate::text::excerpt;

#[derive(Debug)]
pub(super) enum LineKind {
    Blank,
    /// Nothing but a comment. Unlike a blank line, it does not end a group of rows.
    Comment,
    /// A ruler or a lone bracket, which neither adds to a grid nor ends it.
    Frame,
    /// A title, a size, a date or a recorded move.
    Words,
    /// Too few cells for a puzzle, or as many as both a row and a small puzzle have.
    Row(CellsOrCause),
    Puzzle(CellsOrCause),
}

/// Classifies a line whose comment has been removed. The first guess that applies wins.
pub(super) fn classify(line: &str, wanted: Wanted) -> LineKind {
    let line = without_assignment(line);
    let trimmed = line.trim();
    if is_blank(line) {
        return LineKind::Blank;
    }
    if is_frame(trimmed) {
        return LineKind::Frame;
    }

    // Without its empty fields, a sparse row such as `7,,,,,,,,` or `,A,,F,…` looks like a number
    // or a few letters.
    let cells_in_fields = parse_fields(line);
    let has_fields = cells_in_fields.is_some();
    if !has_fields && is_numeric_title(trimmed) {
        return LineKind::Words;
    }
    let is_words = is_prose(trimmed) && !cells_in_fields.as_deref().is_some_and(could_be_row);
    let cells = cells_in_fields.or_else(|| parse_words(line));

    if !is_words
        && let Some(cells) = &cells
        && let Some(puzzle) = whole_puzzle(cells, wanted)
    {
        return LineKind::Puzzle(Ok(puzzle.to_vec()));
    }
    if let Some(puzzle) = puzzle_among_fields(trimmed, wanted) {
        return LineKind::Puzzle(puzzle);
    }
    if !has_fields && let Some(field) = spoiled_field(trimmed) {
        let cause = format!("{} is neither a value nor an empty cell", excerpt(field));
        return LineKind::Row(Err(cause));
    }
    if is_words {
        return LineKind::Words;
    }
    match cells {
        Some(cells) if is_short_enough_for_row(&cells) => LineKind::Row(Ok(cells)),
        Some(cells) => LineKind::Puzzle(Err(wanted.wrong_count_message(cells.len()))),
        None => classify_damaged(trimmed, wanted),
    }
}

/// Drops the name of the list from the start of `board = [[5, 3, …` or `array([[5, 3, …`.
fn without_assignment(line: &str) -> &str {
    let search_from = line.find('=').map_or(0, |equals| equals + 1);
    let Some(offset) = line[search_from..].find(['[', '{']) else {
        return line;
    };
    let (name, list) = line.split_at(search_from + offset);
    if name.trim_end().ends_with(['=', '(']) {
        list
    } else {
        line
    }
}

/// `,,` parts the puzzles of a narrow table, but a line of three delimiters is an empty row of a 4×4.
fn is_blank(line: &str) -> bool {
    consists_of(line, ",;") && line.matches(DELIMITERS).count() + 1 < SMALLEST_SIZE
}

/// `---------` is no frame here, because it may be an empty row. Only the rows round it can tell.
fn is_frame(line: &str) -> bool {
    is_lone_bracket(line) || is_ruler(line) || is_long_stroke(line)
}

/// Whether a line is like `[`, `],` or `};`.
fn is_lone_bracket(line: &str) -> bool {
    consists_of(line, "[](){},;") && contains_any(line, "[](){}")
}

/// Whether a line is like `------+------`, `=======` or `*-----*`: it has a mark that is no blank,
/// or it mixes blanks.
fn is_ruler(line: &str) -> bool {
    if !consists_of(line, "-=+*|_~:.'`") {
        return false;
    }
    contains_any(line, "+=~:'`") || (line.contains('-') && contains_any(line, ".*"))
}

/// Whether a line is like `|------…------|`, with more strokes of one kind than any row has cells.
fn is_long_stroke(line: &str) -> bool {
    ['-', '_', '*'].into_iter().any(|stroke| {
        let has_nothing_else = line
            .chars()
            .all(|c| c == stroke || c == '|' || c.is_whitespace());
        has_nothing_else && line.matches(stroke).count() > MAX_SIZE
    })
}

/// Whether a line has only these characters and white space.
fn consists_of(line: &str, allowed: &str) -> bool {
    line.chars()
        .all(|c| allowed.contains(c) || c.is_whitespace())
}

fn contains_any(line: &str, marks: &str) -> bool {
    line.contains(|c| marks.contains(c))
}

/// Whether the cells are enough for a row of some size that their values fit.
fn could_be_row(cells: &[Symbol]) -> bool {
    SIZES
        .iter()
        .any(|&size| cells.len() >= size && values_fit(cells, size))
}

/// The cells, if they are a puzzle and cannot be a row. The empty field after the last comma of
/// `5,3,0,…,9,` is dropped if need be.
fn whole_puzzle(cells: &[Symbol], wanted: Wanted) -> Option<&[Symbol]> {
    let is_puzzle =
        |cells: &[Symbol]| !SIZES.contains(&cells.len()) && wanted.looks_like_puzzle(cells);
    match cells {
        _ if is_puzzle(cells) => Some(cells),
        [before_last @ .., Symbol::EmptyField] if is_puzzle(before_last) => Some(before_last),
        _ => None,
    }
}

/// A row may have a cell too many, and any number of closing delimiters.
fn is_short_enough_for_row(cells: &[Symbol]) -> bool {
    const LONGEST_ROW: usize = MAX_SIZE + 1;
    cells
        .iter()
        .skip(LONGEST_ROW)
        .all(|&cell| cell == Symbol::EmptyField)
}

/// A line such as `53@@7@@@@` is neither words nor sound cells. Its length tells a damaged row from
/// a damaged puzzle.
fn classify_damaged(line: &str, wanted: Wanted) -> LineKind {
    let cause = describe_damage(line, wanted);
    let is_too_long_for_row =
        fields(line).count() > MAX_SIZE || fields(line).any(|field| field.len() > MAX_SIZE);
    if is_too_long_for_row {
        LineKind::Puzzle(Err(cause))
    } else {
        LineKind::Row(Err(cause))
    }
}
