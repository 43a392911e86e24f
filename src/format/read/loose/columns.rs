//! A line of a table, where the puzzle has been harmed by a spreadsheet or has an id before its separate cells.

use super::Wanted;
use super::line::Kind;
use super::symbols::{Symbol, cells, side_by_side};
use crate::text::excerpt;

const DELIMITERS: [char; 3] = [',', ';', '\t'];

pub(super) fn names_an_id_first(header: &str) -> bool {
    let first = header
        .split_once(DELIMITERS)
        .map(|(first, _)| first.trim_matches(['"', ' ']).to_ascii_lowercase());
    first.is_some_and(|first| {
        ["", "id", "index", "no", "nr", "number", "puzzle_id"].contains(&first.as_str())
    })
}

/// `None` for every other line.
pub(super) fn classify(line: &str, has_id_column: bool, wanted: Wanted) -> Option<Kind> {
    (line.len() > 81).then_some(())?;
    beside_its_solution(line, wanted)
        .or_else(|| after_an_id(line.trim_start(), has_id_column, wanted).map(Ok))
        .map(Kind::Puzzle)
}

/// A spoiled puzzle must not be replaced by the solution beside it.
fn beside_its_solution(line: &str, wanted: Wanted) -> Option<Result<Vec<Symbol>, String>> {
    let fields: Vec<&str> = line
        .split(DELIMITERS)
        .map(|field| field.trim_matches('"'))
        .collect();
    let grids: Vec<Vec<Symbol>> = fields
        .iter()
        .filter_map(|field| side_by_side(field.trim()))
        .filter(|run| run.len() >= 81)
        .collect();
    let [solution] = &grids[..] else { return None };
    wanted
        .size_of(solution.len())
        .filter(|_| solution.iter().all(|cell| cell.number() != 0))?;
    fields.into_iter().find_map(|field| {
        let is_spaced = field.len() > 16
            && field.contains(' ')
            && field.chars().all(|c| c == ' ' || c.is_ascii_digit())
            && field.trim().len() > 9;
        let exponent = field
            .trim()
            .split_once(['E', 'e'])
            .and_then(|(_, exponent)| exponent.parse::<u32>().ok());
        if exponent.is_some_and(|exponent| exponent > 15)
            && field.trim().starts_with(|c: char| c.is_ascii_digit())
            && field.len() < 30
        {
            Some(Err(format!(
                "a spreadsheet has turned the puzzle into the number {}: keep that column as text",
                excerpt(field)
            )))
        } else if is_spaced
            && side_by_side(field.trim()).is_none_or(|run| run.len() != solution.len())
        {
            let puzzle = side_by_side(&field.replace(' ', "."))
                .filter(|puzzle| puzzle.len() == solution.len());
            Some(puzzle.ok_or_else(|| {
                format!(
                    "the puzzle has spaces for blanks, but {} cells of {}",
                    field.len(),
                    solution.len()
                )
            }))
        } else {
            None
        }
    })
}

/// A lone digit could as well be one cell too many, so it is an id only by a header or by another separator.
fn after_an_id(line: &str, has_id_column: bool, wanted: Wanted) -> Option<Vec<Symbol>> {
    let (place, separator) = line
        .char_indices()
        .find(|&(_, c)| DELIMITERS.contains(&c) || " :".contains(c))?;
    let (id, rest) = (line[..place].trim_matches('"'), &line[place + 1..]);
    let found = cells(rest)
        .filter(|found| rest.len() + 1 >= 2 * found.len() || rest.contains(DELIMITERS))?;
    let size = wanted.size_of(found.len()).filter(|&size| size >= 9)?;
    let is_cell = Symbol::of_word(id.trim_matches(['[', '(', '{']))
        .is_some_and(|cell| usize::from(cell.number()) <= size);
    let is_closed = found.last() == Some(&Symbol::EmptyField) && cells(line).is_some();
    (has_id_column || !is_cell && !is_closed || !rest.trim().contains(separator)).then_some(found)
}
