//! JSON. The text is cut into values before it is parsed, so that a long list of objects streams
//! like any other file.

mod brackets;
mod collection;
mod fields;
mod grid;
mod objects;
mod parts;
mod search;
mod shapes;

use serde_json::Value as Json;

use self::brackets::Brackets;
use self::objects::Objects;
use self::search::Search;
use super::format::Format;
use crate::format::json::describe_json_error;
use crate::format::read::cells::SMALLEST_SIZE;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Peeked};
use crate::format::read::wanted::USUAL_SIZE;
use crate::lines::MEBIBYTE;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

fn claims(input: &mut Input) -> bool {
    opens_object(input) || peek_list(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    if let Some(list) = peek_list(input) {
        input.skip(list.line_count);
        return list.content;
    }
    input.unfinished = Some(Box::new(Objects::new()));
    Vec::new()
}

/// The search in a value that starts on this line.
fn search_from(line: usize, input: &Input) -> Search {
    Search {
        line,
        wanted: input.wanted,
        tag: input.tag,
    }
}

fn parse(text: &str) -> Result<Json, String> {
    serde_json::from_str(text).map_err(|error| describe_bad_json(&error))
}

fn describe_bad_json(error: &serde_json::Error) -> String {
    format!("bad JSON: {}", describe_json_error(error))
}

/// Whether the next line starts like `{"puzzle":` or `[{"puzzle":`, perhaps with the field on the
/// line below. A row such as `{5, 3, 0}` does not.
fn opens_object(input: &mut Input) -> bool {
    let line = input.peek(0).unwrap_or_default();
    let Some(after_brace) = line
        .trim_start_matches(['[', ',', ' ', '\t'])
        .strip_prefix('{')
    else {
        return false;
    };
    if after_brace.trim().is_empty() {
        input.peek(1).is_some_and(starts_with_field)
    } else {
        starts_with_field(after_brace)
    }
}

/// Whether the text starts like `"name":`.
fn starts_with_field(text: &str) -> bool {
    let Some(after_quote) = text.trim_start().strip_prefix('"') else {
        return false;
    };
    after_quote
        .split_once('"')
        .is_some_and(|(_name, rest)| rest.trim_start().starts_with(':'))
}

/// The puzzles in a list of rows or of puzzles, such as `[[5,3,0,…],…]` or `["53..7…",…]`. A list
/// that is flat or not sound is left to loose text, whose errors name the line.
fn peek_list(input: &mut Input) -> Option<Peeked<Vec<Item>>> {
    if !input.peek(0)?.trim_start().starts_with('[') || input.is_inside_a_grid {
        return None;
    }
    let text = peek_list_text(input)?;
    let list: Json = serde_json::from_str(&text.content).ok()?;
    if !list.as_array()?.iter().all(could_be_row_or_puzzle) {
        return None;
    }
    let items = search_from(input.line_number(), input).puzzles_or_error(&list);
    if items.iter().all(Result::is_err) || could_be_rows_of_large_grid(&items) {
        return None;
    }
    Some(Peeked {
        content: items,
        line_count: text.line_count,
    })
}

/// The lines up to the one that closes the list, joined, if they hold no object. Each list inside
/// may be peeked at again, so the limit on their nesting keeps the work linear.
fn peek_list_text(input: &mut Input) -> Option<Peeked<String>> {
    const DEEPEST_NESTING: usize = 8;
    let mut brackets = Brackets::new('[', ']');
    let mut text = String::new();
    let mut line_count: usize = 0;
    loop {
        let line = input.peek(line_count)?;
        let is_too_large =
            text.len() + line_count >= MEBIBYTE || brackets.depth() > DEEPEST_NESTING;
        if is_too_large || line.contains('{') {
            return None;
        }
        if line.trim_start().starts_with('[') {
            brackets.end_any_string();
        }
        text.push_str(line);
        line_count += 1;
        for c in line.chars() {
            if brackets.closes_outermost(c) {
                return Some(Peeked {
                    content: text,
                    line_count,
                });
            }
        }
    }
}

fn could_be_row_or_puzzle(item: &Json) -> bool {
    match item {
        Json::Array(_) => true,
        Json::String(text) => text.len() >= SMALLEST_SIZE,
        _ => false,
    }
}

/// Lists of 16 or 36 numbers that were read as small puzzles may rather be the rows of a damaged
/// large grid.
fn could_be_rows_of_large_grid(items: &[Item]) -> bool {
    let is_small = |entry: &Entry| entry.puzzle().rules().size() < USUAL_SIZE;
    items.len() > 1 && items.iter().flatten().any(is_small)
}
