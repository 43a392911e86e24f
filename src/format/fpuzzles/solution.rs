//! The solution that a setter may put into a board.

use serde_json::{Value as Json, json};

use super::fields::{Board, number};
use crate::puzzle::{Grid, MAX_SIZE, SealedSolution, Value};

/// Adds the setter's solution, if the puzzle has kept it.
pub(super) fn add_solution(board: &mut Board, puzzle: &Grid) {
    if let Some(solution) = puzzle.setters_solution() {
        board.insert("solution".to_owned(), json!(solution.to_numbers()));
    }
}

/// The board's solution as a puzzle keeps it. It is empty if no player could enter it.
pub(super) fn read_sealed_solution(board: &Board, puzzle: &Grid) -> SealedSolution {
    match read_solution(board, puzzle)
        .as_ref()
        .map(SealedSolution::of)
    {
        Some(sealed) if sealed.open_for(puzzle).is_some() => sealed,
        _ => SealedSolution::default(),
    }
}

/// The board's solution under the rules of `puzzle`, if it has a value for every cell.
pub(super) fn read_solution(board: &Board, puzzle: &Grid) -> Option<Grid> {
    let rules = puzzle.rules();
    let numbers: Vec<usize> = match board.get("solution")? {
        Json::Array(items) => items.iter().map(number).collect::<Option<_>>()?,
        Json::String(text) => numbers_in_text(text.trim(), rules.cell_count())?,
        _ => return None,
    };
    if numbers.len() < rules.cell_count() {
        return None;
    }
    let mut solution = puzzle.without_clues();
    for (cell, number) in rules.cells().zip(numbers) {
        if number > rules.size() {
            return None;
        }
        solution.place(cell.with(Value::new(number)?));
    }
    Some(solution)
}

/// A text has commas between the values, or one character for each, or two digits for each.
fn numbers_in_text(text: &str, cell_count: usize) -> Option<Vec<usize>> {
    const RADIX: u32 = MAX_SIZE as u32;
    if text.contains(',') {
        let fields = text.split_terminator(',');
        return fields.map(|field| field.trim().parse().ok()).collect();
    }
    let digits: Vec<usize> = text
        .chars()
        .filter(|c| !c.is_whitespace())
        .map(|c| Some(c.to_digit(RADIX)? as usize))
        .collect::<Option<_>>()?;
    if digits.len() == cell_count {
        Some(digits)
    } else if digits.len() == 2 * cell_count {
        let pairs = digits.chunks(2);
        Some(pairs.map(|pair| 10 * pair[0] + pair[1]).collect())
    } else {
        None
    }
}
