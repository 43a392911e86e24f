//! The sums that go with a map of cages: `a=12 b=17 …`, on one line or on several.

use super::block::after_gap;
use super::label_map::Label;
use super::map_rows;
use super::{Part, one_part, peek_content};
use crate::format::read::cells::holds_puzzle;
use crate::format::read::input::{Input, Peeked};
use crate::lines::ReadError;
use crate::puzzle::{LARGEST_WITH_OWN_RULES, MAX_SIZE};
use crate::text::excerpt;

/// With one sum a line, and a cage for each cell.
const MOST_LINES: usize = LARGEST_WITH_OWN_RULES * LARGEST_WITH_OWN_RULES;

#[derive(Clone)]
pub(in crate::format::read) struct Sum {
    pub(super) line: usize,
    pub(super) label: Label,
    pub(super) total: usize,
}

/// Sums, for when a map above is waiting for them.
pub(super) fn peek_below_map(input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    peek_sums(input).map(as_part)
}

/// Sums that a map follows, or so many that they must have been meant for one. A few, or a run such
/// as `A=10 B=11 C=12`, are rather settings or the key to a large puzzle's letters.
pub(super) fn peek_without_map_above(input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    const FEWEST_ABOVE_MAP: usize = 3;
    const FEWEST_ALONE: usize = 12;
    parse_sum(peek_entries(input, 0)?.first()?, 0).ok()?;
    let peeked = peek_sums(input)?;
    let sums: Vec<&Sum> = peeked.content.iter().flatten().collect();
    let counts_up = |pair: &[&Sum]| pair[0].total.checked_add(1) == Some(pair[1].total);
    let is_key = sums.len() <= MAX_SIZE && sums.windows(2).all(counts_up);
    if sums.len() < FEWEST_ABOVE_MAP || is_key {
        return None;
    }
    if sums.len() < FEWEST_ALONE {
        let map_start = after_gap(input, peeked.line_count)?;
        if !map_rows::starts_at(input, map_start) {
            return None;
        }
    }
    Some(as_part(peeked))
}

/// Whether sums start at the line at `index`, or after a gap there.
pub(super) fn are_ahead(input: &mut Input, index: usize) -> bool {
    after_gap(input, index).is_some_and(|index| peek_entries(input, index).is_some())
}

fn as_part(sums: Peeked<Vec<Result<Sum, ReadError>>>) -> Peeked<Vec<Part>> {
    let part = Part::Sums(sums.content.into_iter().collect());
    one_part(part, sums.line_count)
}

fn peek_sums(input: &mut Input) -> Option<Peeked<Vec<Result<Sum, ReadError>>>> {
    let mut sums: Vec<Result<Sum, ReadError>> = Vec::new();
    let mut line_count: usize = 0;
    while line_count < MOST_LINES
        && let Some(entries) = peek_entries(input, line_count)
    {
        let line = input.line_number() + line_count;
        sums.extend(entries.iter().map(|entry| parse_sum(entry, line)));
        line_count += 1;
    }
    (line_count > 0).then_some(Peeked {
        content: sums,
        line_count,
    })
}

/// The entries of a line of sums, each in the form `a=12` if it is sound. At least half must be.
fn peek_entries(input: &mut Input, index: usize) -> Option<Vec<String>> {
    const LONGEST_LINE: usize = 4000;
    let line = input.peek(index)?;
    if line.len() > LONGEST_LINE || !line.contains(['=', ':']) || holds_puzzle(line) {
        return None;
    }
    let content = peek_content(input, index)?;
    let sides: Vec<&str> = without_heading(&content)
        .split(['=', ':'])
        .map(str::trim)
        .collect();
    let entries: Vec<String> = sides
        .join("=")
        .split(|c: char| c.is_whitespace() || ",;".contains(c))
        .filter(|entry| !entry.is_empty())
        .map(str::to_owned)
        .collect();
    let starts_with_label = |entry: &&String| {
        let label = entry.split_once('=').map(|(label, _total)| label);
        label.and_then(Label::parse).is_some()
    };
    let labelled = entries.iter().filter(starts_with_label).count();
    (labelled > 0 && 2 * labelled >= entries.len()).then_some(entries)
}

/// Drops the `Sums:` of `Sums: a=12 b=17`.
fn without_heading(content: &str) -> &str {
    match content.split_once(':') {
        Some((heading, rest))
            if Label::parse(heading.trim()).is_none() && !heading.contains('=') =>
        {
            rest
        }
        _ => content,
    }
}

fn parse_sum(entry: &str, line: usize) -> Result<Sum, ReadError> {
    if let Some((label, total)) = entry.split_once('=')
        && let Some(label) = Label::parse(label)
        && let Ok(total) = total.parse()
    {
        return Ok(Sum { line, label, total });
    }
    let cause = format!("{} is not a label and a sum, such as a=12", excerpt(entry));
    Err(ReadError::at_line(line, cause))
}
