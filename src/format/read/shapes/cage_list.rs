//! A list of cages, one a line: `15: r1c1 r1c2`, or with the sum last, `r1c1 + r1c2 = 15`.

use super::cage::{ListedCage, Place};
use super::{Part, one_part, peek_content};
use crate::format::read::cells::holds_puzzle;
use crate::format::read::input::{Input, Peeked};
use crate::lines::ReadError;
use crate::text::excerpt;

/// A longer list is read in pieces, so that memory stays flat.
const MOST_LINES: usize = 300;

/// Ample for all the cages of a 9×9, with semicolons between them.
const LONGEST_LINE: usize = 2000;

/// The cages up to the next line that is none.
pub(super) fn peek(input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    if !starts_list(input) {
        return None;
    }
    let mut cages: Vec<Result<ListedCage, ReadError>> = Vec::new();
    let mut line_count: usize = 0;
    while line_count < MOST_LINES
        && let Some(text) = peek_cage_line(input, line_count)
    {
        cages.extend(parse_line(&text, input.line_number() + line_count));
        line_count += 1;
    }
    let list = Part::CageList(cages.into_iter().collect());
    Some(one_part(list, line_count))
}

/// Notes on solving name cells too, as in `1: r4c5 is 3`. So a list starts at a sound cage, or at a
/// mistyped one that a sound one follows.
fn starts_list(input: &mut Input) -> bool {
    const MOST_MISTYPED_LINES: usize = 2;
    for index in 0..=MOST_MISTYPED_LINES {
        let Some(text) = peek_cage_line(input, index) else {
            return false;
        };
        if parse_line(&text, 0).iter().all(Result::is_ok) && !is_placement(&text) {
            return true;
        }
    }
    false
}

/// Whether a line is like `r4c5=3`, which is a step of a solution unless it is among cages.
fn is_placement(text: &str) -> bool {
    matches!(words_of(text)[..], [cell, _value] if Place::parse(cell).is_some())
}

/// The line at `index` if it is meant as a cage: it names a cell, and is no sentence or title.
fn peek_cage_line(input: &mut Input, index: usize) -> Option<String> {
    let line = input.peek(index)?;
    let is_other_format = line.contains(['{', '<', '"']) || holds_puzzle(line);
    if line.len() > LONGEST_LINE || !line.contains(['c', 'C']) || is_other_format {
        return None;
    }
    let text = without_prefix(&peek_content(input, index)?).to_owned();
    let words = words_of(&text);
    let cell_count = words
        .iter()
        .filter_map(|word| Place::parse_several(word))
        .count();
    let starts_with_sum = words.first()?.parse::<usize>().is_ok();
    let is_mistyped_throughout = starts_with_sum && words.len() > 1 && text.contains(':');
    let has_digits_throughout = words.iter().all(|word| word.contains(char::is_numeric));
    let is_cage = (cell_count > 0 && (starts_with_sum || 2 * cell_count >= words.len()))
        || (is_mistyped_throughout && has_digits_throughout && text.contains(['r', 'R']));
    is_cage.then_some(text)
}

/// Drops what only marks or numbers the line: `>`, `*`, `7.`, `7)` or `Cage 7:`.
fn without_prefix(text: &str) -> &str {
    let text = text.trim_start_matches(['>', '*', ' ']);
    let Some((prefix, rest)) = text.split_once(['.', ')', ':']) else {
        return text;
    };
    let is_number = prefix.parse::<usize>().is_ok() && !text[prefix.len()..].starts_with(':');
    let is_name = prefix.to_ascii_lowercase().starts_with("cage") && words_of(prefix).len() <= 2;
    // In `15. r1c1 r1c2` the number is the sum.
    let has_sum = words_of(rest)
        .iter()
        .any(|word| word.parse::<usize>().is_ok());
    if (is_number || is_name) && has_sum {
        rest
    } else {
        text
    }
}

fn words_of(text: &str) -> Vec<&str> {
    text.split(|c: char| c.is_whitespace() || ":=,;+()[]|".contains(c))
        .filter(|word| !word.is_empty() && *word != "-")
        .collect()
}

/// Semicolons part the cages of a line, unless they part the cells of one.
fn parse_line(text: &str, line: usize) -> Vec<Result<ListedCage, ReadError>> {
    let is_one_cage = text.matches([':', '=']).count() <= 1;
    let pieces: Vec<&str> = if is_one_cage {
        vec![text]
    } else {
        text.split_terminator(';').collect()
    };
    pieces
        .into_iter()
        .map(|piece| parse_cage(piece, line).map_err(|cause| ReadError::at_line(line, cause)))
        .collect()
}

fn parse_cage(text: &str, line: usize) -> Result<ListedCage, String> {
    let words = words_of(text);
    let (total, cells): (&str, &[&str]) = match &words[..] {
        [first, cells @ ..] if Place::parse_several(first).is_none() => (first, cells),
        [cells @ .., last] if Place::parse_several(last).is_none() => (last, cells),
        _ => return Err("the cage has no sum: write it as in 15: r1c1 r1c2".to_owned()),
    };
    let Ok(total) = total.parse() else {
        return Err(format!("{} is not a sum", excerpt(total)));
    };
    let mut places: Vec<Place> = Vec::new();
    for word in cells {
        match Place::parse_several(word) {
            Some(several) => places.extend(several),
            None => return Err(format!("{} is not a cell, such as r1c2", excerpt(word))),
        }
    }
    if places.is_empty() {
        return Err("the cage has no cells".to_owned());
    }
    Ok(ListedCage {
        line,
        total,
        places,
    })
}
