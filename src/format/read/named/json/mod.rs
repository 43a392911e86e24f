//! JSON. The text is cut into values before it is parsed, so that a long list of objects streams
//! like any other file.

mod brackets;
mod fields;
mod grid;
mod search;

use serde_json::Value as Json;

use self::brackets::Brackets;
use self::search::Search;
use super::format::Format;
use crate::format::read::cells::SMALLEST_SIZE;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Line, Peeked};
use crate::format::read::wanted::USUAL_SIZE;
use crate::lines::{MEBIBYTE, ReadError};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const LARGEST_OBJECT: usize = 64 * MEBIBYTE;

/// The text of one outermost object, which is not yet parsed.
struct ObjectText {
    /// The line on which the object starts.
    line: usize,
    text: String,
}

fn claims(input: &mut Input) -> bool {
    opens_object(input) || peek_list(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    if let Some(list) = peek_list(input) {
        input.skip(list.line_count);
        return list.content;
    }
    let mut items: Vec<Item> = Vec::new();
    for object in take_objects(input) {
        match parse_object(&object.text) {
            Ok(value) => {
                let is_our_own_save = value.get("moves").is_some();
                input.has_skipped_progress |= is_our_own_save;
                items.extend(find_puzzles(&value, object.line, input));
            }
            Err(cause) => items.push(Err(ReadError::at_line(object.line, cause))),
        }
    }
    items
}

fn find_puzzles(value: &Json, line: usize, input: &Input) -> Vec<Item> {
    let search = Search {
        line,
        wanted: input.wanted,
        tag: input.tag,
    };
    search.puzzles_or_error(value)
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
    let items = find_puzzles(&list, input.line_number(), input);
    if items.iter().all(Result::is_err) || could_be_rows_of_large_grid(&items) {
        return None;
    }
    Some(Peeked {
        content: items,
        line_count: text.line_count,
    })
}

/// The lines up to the one that closes the list, joined, if they hold no object.
fn peek_list_text(input: &mut Input) -> Option<Peeked<String>> {
    let mut brackets = Brackets::new('[', ']');
    let mut text = String::new();
    let mut line_count: usize = 0;
    loop {
        let line = input.peek(line_count)?;
        if text.len() >= MEBIBYTE || line.contains('{') {
            return None;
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

/// Takes lines until one ends outside any object, and returns the objects in them.
fn take_objects(input: &mut Input) -> Vec<ObjectText> {
    let mut objects: Vec<ObjectText> = Vec::new();
    let mut braces = Brackets::new('{', '}');
    while let Some(line) = input.take() {
        append_line(&mut objects, &mut braces, &line);
        let Some(last) = objects.last() else {
            break;
        };
        if !braces.is_open() || last.text.len() > LARGEST_OBJECT {
            break;
        }
        if input.peek(0).is_some_and(|next| is_cut_short(last, next)) {
            break;
        }
    }
    objects
}

/// Adds a line to the object that is open, and starts a new object after each that closes. The
/// brackets and commas of a list round the objects are dropped.
fn append_line(objects: &mut Vec<ObjectText>, braces: &mut Brackets, line: &Line) {
    braces.end_any_string();
    let mut is_between_objects = !braces.is_open();
    for c in line.text.chars() {
        if is_between_objects {
            if c.is_whitespace() || "[],".contains(c) {
                continue;
            }
            objects.push(ObjectText {
                line: line.number,
                text: String::new(),
            });
        }
        if let Some(object) = objects.last_mut() {
            object.text.push(c);
        }
        is_between_objects = braces.closes_outermost(c);
    }
}

/// Whether the next line starts with `{"name":` where the open object expects no item of a list. In
/// a file of one object a line, this keeps a broken one from spoiling the next.
fn is_cut_short(open_object: &ObjectText, next_line: &str) -> bool {
    let expects_item = open_object.text.trim_end().ends_with(['[', ',']);
    !expects_item && next_line.strip_prefix('{').is_some_and(starts_with_field)
}

fn parse_object(text: &str) -> Result<Json, String> {
    match serde_json::from_str(text) {
        Ok(value) => Ok(value),
        Err(_) if text.len() > LARGEST_OBJECT => {
            Err("over the limit of 64 MiB in one JSON object".to_owned())
        }
        Err(error) => {
            // The parser's line and column are those of the joined text, so they are left out.
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            Err(format!("bad JSON: {cause}"))
        }
    }
}
