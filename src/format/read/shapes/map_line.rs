//! A map on one line: alone, or with the givens before or after it.
//!
//! ```text
//! ..4..1.....23... aaabcabbccdbcddd
//! ```

use super::givens::givens_entry;
use super::label_map::{Label, LabelMap};
use super::row::Row;
use super::{Part, one_part};
use crate::format::read::cells::{is_separator, parse_fields, parse_run, to_ascii};
use crate::format::read::entry::Item;
use crate::format::read::input::{Input, Peeked};
use crate::format::read::loose::strip_comment;
use crate::format::read::symbol::{Symbol, is_full};
use crate::format::read::wanted::{USUAL_CELL_COUNT, Wanted};
use crate::lines::ReadError;
use crate::puzzle::LARGEST_WITH_OWN_RULES;
use crate::text::{counted, excerpt};

/// Ample for the givens, the map and the solution of the largest jigsaw, with a title.
const LONGEST_LINE: usize = 2000;

const LONGEST_ROW: usize = LARGEST_WITH_OWN_RULES;

pub(super) fn peek(input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    let line = input.line_number();
    let wanted = input.wanted;
    let standing_tag = input.tag;
    let text = input.peek(0)?;
    if text.len() > LONGEST_LINE || !could_hold_map(text) {
        return None;
    }
    let text = to_ascii(text);
    let uncommented = strip_comment(&text).ok()?;
    let wanted = wanted.or_tag(uncommented.tag).or_tag(standing_tag);
    let fields = fields_of(uncommented.content);

    let Some((map_index, map)) = find_map(&fields, line) else {
        return mistyped_map(&fields, line).or_else(|| peek_spaced_map(uncommented.content, line));
    };
    // Andoku's `clues|regions|extra` has a reader of its own.
    if uncommented
        .content
        .contains(&format!("|{}", fields[map_index]))
    {
        return None;
    }
    let mut others = fields;
    others.remove(map_index);
    let content = match find_givens(&others, map.size(), line, wanted) {
        Some(givens) => vec![Part::NewPuzzle, Part::Givens(givens), Part::Map(Ok(map))],
        None => vec![Part::Map(Ok(map))],
    };
    Some(Peeked {
        content,
        line_count: 1,
    })
}

/// A quick test, which a line of puzzles and solutions seldom passes. JSON, XML and links have
/// readers of their own.
fn could_hold_map(text: &str) -> bool {
    const FEWEST_CELLS: usize = 16;
    const FEWEST_REPEATS: usize = 3;
    let mut repeats: usize = 0;
    let mut previous = b'0';
    for byte in text.bytes().filter(u8::is_ascii_alphanumeric) {
        repeats += usize::from(byte == previous && byte != b'0');
        previous = byte;
    }

    text.len() >= FEWEST_CELLS && repeats >= FEWEST_REPEATS && !text.contains(['{', '[', '<', '?'])
}

/// A run that is as long as two grids is cut in two.
fn fields_of(content: &str) -> Vec<&str> {
    let mut fields: Vec<&str> = Vec::new();
    for field in content.split(|c: char| is_separator(c) || ":=+".contains(c)) {
        let half = field.len() / 2;
        match field.split_at_checked(half) {
            Some((first, second))
                if first.len() == second.len() && LabelMap::size_for(half).is_some() =>
            {
                fields.extend([first, second]);
            }
            _ if field.is_empty() => {}
            _ => fields.push(field),
        }
    }
    fields
}

fn labels_of(field: &str) -> Option<Vec<Label>> {
    let characters = field.split_inclusive(|_: char| true);
    characters.map(Label::parse).collect()
}

fn parse_map(field: &str, line: usize) -> Option<LabelMap> {
    LabelMap::size_for(field.len())?;
    LabelMap::on_one_line(labels_of(field)?, line).filter(is_map_on_one_line)
}

/// A short id in letters and digits can have patches by chance, and so can a row of a large map.
fn is_map_on_one_line(map: &LabelMap) -> bool {
    const SMALLEST_CAGE_MAP: usize = 6;
    map.is_meant_as_regions() || (map.size() >= SMALLEST_CAGE_MAP && map.is_map())
}

fn find_map(fields: &[&str], line: usize) -> Option<(usize, LabelMap)> {
    let mut numbered = fields.iter().enumerate();
    numbered.find_map(|(index, field)| Some((index, parse_map(field, line)?)))
}

/// A map that is broken by spaces or commas, and has the line to itself.
fn peek_spaced_map(content: &str, line: usize) -> Option<Peeked<Vec<Part>>> {
    // Without its empty fields, a puzzle can be as long as a smaller map.
    if parse_fields(content).is_some_and(|cells| cells.contains(&Symbol::EmptyField)) {
        return None;
    }
    let labels = Row::parse(line, content).labels()?;
    if labels.len() <= LONGEST_ROW {
        return None;
    }
    let map = LabelMap::on_one_line(labels, line).filter(is_map_on_one_line)?;
    Some(one_part(Part::Map(Ok(map)), 1))
}

/// The field that is meant as the givens: the one with empty cells, and not a solution beside it.
fn find_givens(fields: &[&str], size: usize, line: usize, wanted: Wanted) -> Option<Item> {
    let cell_count = size * size;
    let mut full_grid: Option<Vec<Symbol>> = None;
    for field in fields {
        if 4 * field.len() < 3 * cell_count {
            continue;
        }
        let cause = match parse_run(field) {
            Some(cells) if cells.len() == cell_count && is_full(&cells) => {
                full_grid = Some(cells);
                continue;
            }
            Some(cells) if cells.len() == cell_count => {
                return Some(givens_entry(line, &cells, wanted));
            }
            Some(cells) => format!(
                "the givens have {}, but the map has {cell_count}",
                counted(cells.len(), "cell")
            ),
            None => format!("{} beside the map is not cells", excerpt(field)),
        };
        return Some(Err(ReadError::at_line(line, cause)));
    }
    if let Some(cells) = full_grid {
        return Some(givens_entry(line, &cells, wanted));
    }
    // The givens may be broken by spaces or commas.
    let cells = Row::parse(line, &fields.join(" ")).symbols()?;
    (cells.len() == cell_count).then(|| givens_entry(line, &cells, wanted))
}

/// A field that is a map but for its length or a stray character. Alone on its line it has to be in
/// letters, since digits may as well be a mistyped puzzle.
fn mistyped_map(fields: &[&str], line: usize) -> Option<Peeked<Vec<Part>>> {
    const MOST_CELLS_AMISS: usize = 4;
    let is_givens = |field: &&&str| LabelMap::size_for(field.len()).is_some() && !is_patchy(field);
    let givens = fields.iter().find(is_givens);
    let expected = match (givens, fields) {
        (Some(givens), _) => givens.len(),
        (None, [only]) if only.len() > LONGEST_ROW + MOST_CELLS_AMISS => {
            (only.len() + MOST_CELLS_AMISS).isqrt().pow(2)
        }
        (None, _) => USUAL_CELL_COUNT,
    };
    let map = fields.iter().find(|field| {
        field.chars().count().abs_diff(expected) <= MOST_CELLS_AMISS && is_patchy(field)
    })?;
    let cause = match map.chars().find(|c| !c.is_ascii_alphanumeric()) {
        Some(stray) => format!("{} in the map is no label", excerpt(&stray.to_string())),
        None if map.len() == expected => return None,
        None => format!("the map has {} labels, expected {expected}", map.len()),
    };
    let error = ReadError::at_line(line, cause);
    let content = match givens {
        Some(_) => vec![Part::NewPuzzle, Part::Givens(Err(error)), Part::NewPuzzle],
        None if !map.contains(|c: char| c.is_ascii_digit()) => vec![Part::Map(Err(error))],
        None => return None,
    };
    Some(Peeked {
        content,
        line_count: 1,
    })
}

/// Whether a quarter of the characters are like the next one, without being empty cells, and they
/// are not all the same, as in a line that underlines a title.
fn is_patchy(field: &str) -> bool {
    let equal_neighbours = Row::parse(0, field).equal_neighbours();
    4 * equal_neighbours >= field.len() && equal_neighbours + 1 < field.chars().count()
}
