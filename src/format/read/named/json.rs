//! JSON: cutting it into values, so that a list of objects streams like any other file.

use serde_json::Value as Json;

use super::{Ahead, Format, Item, USUAL, json_grids};
use crate::lines::{MEBIBYTE, ReadError};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| opens_object(ahead) || list(ahead).is_some(),
    read,
    ..USUAL
};

const LARGEST: usize = 64 * MEBIBYTE;

fn is_field(text: &str) -> bool {
    let after_name = text
        .trim_start()
        .strip_prefix('"')
        .and_then(|rest| rest.split_once('"'));
    after_name.is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

fn opens_object(ahead: &mut Ahead) -> bool {
    match ahead.peek(0).and_then(|line| {
        line.trim_start_matches(['[', ',', ' ', '\t'])
            .strip_prefix('{')
    }) {
        Some(rest) if rest.trim().is_empty() => ahead.peek(1).is_some_and(is_field),
        rest => rest.is_some_and(is_field),
    }
}

/// Follows brackets of one kind through text that comes in pieces.
#[derive(Default)]
struct Depth {
    open: usize,
    in_string: bool,
    is_escaped: bool,
}

impl Depth {
    /// Whether `c` closes the outermost bracket.
    fn closes(&mut self, c: char, [opening, closing]: [char; 2]) -> bool {
        match c {
            _ if self.is_escaped => self.is_escaped = false,
            '\\' => self.is_escaped = self.in_string,
            '"' => self.in_string = !self.in_string,
            _ if self.in_string => {}
            _ if c == opening => self.open += 1,
            _ if c == closing && self.open > 0 => {
                self.open -= 1;
                return self.open == 0;
            }
            _ => {}
        }
        false
    }
}

/// A list of rows or of puzzles, and the lines that it takes. One that is not sound is left to loose text.
fn list(ahead: &mut Ahead) -> Option<(Vec<Item>, usize)> {
    let (mut text, mut depth) = (String::new(), Depth::default());
    ahead
        .peek(0)
        .filter(|line| line.trim_start().starts_with('['))?;
    (!ahead.is_inside_a_grid).then_some(())?;
    for index in 0.. {
        let line = ahead
            .peek(index)
            .filter(|line| text.len() < MEBIBYTE && !line.contains('{'))?;
        text.push_str(line);
        if line
            .chars()
            .filter(|&c| depth.closes(c, ['[', ']']))
            .count()
            > 0
        {
            let value: Json = serde_json::from_str(&text).ok()?;
            let is_nested = value
                .as_array()?
                .iter()
                .all(|item| item.is_array() || item.as_str().is_some_and(|row| row.len() >= 4));
            let items = json_grids::entries(
                ahead.number(),
                Some(&value).filter(|_| is_nested)?,
                ahead.wanted,
                ahead.tag,
            );
            let are_rows = items.len() > 1
                && items
                    .iter()
                    .flatten()
                    .any(|entry| entry.position.puzzle.rules().size() < 9);
            return (items.iter().any(Result::is_ok) && !are_rows).then_some((items, index + 1));
        }
    }
    None
}

fn read(ahead: &mut Ahead) -> Vec<Item> {
    if let Some((items, lines)) = list(ahead) {
        ahead.skip(lines);
        return items;
    }
    let (mut objects, mut depth): (Vec<(usize, String)>, Depth) = Default::default();
    while let Some((number, line)) = ahead.take() {
        (depth.in_string, depth.is_escaped) = (false, false);
        let mut is_between = depth.open == 0;
        for c in line.chars() {
            if is_between && (c.is_whitespace() || "[],".contains(c)) {
                continue;
            }
            objects.extend(std::mem::take(&mut is_between).then(|| (number, String::new())));
            objects
                .last_mut()
                .into_iter()
                .for_each(|(_, text)| text.push(c));
            is_between = depth.closes(c, ['{', '}']);
        }
        // In a file of one object a line, a broken one spoils no other.
        let is_list = objects
            .last()
            .is_some_and(|(_, text)| text.trim_end().ends_with(['[', ',']));
        let starts_anew = |next: &str| !is_list && next.strip_prefix('{').is_some_and(is_field);
        if depth.open == 0
            || objects.last().is_some_and(|(_, text)| text.len() > LARGEST)
            || ahead.peek(0).is_some_and(starts_anew)
        {
            break;
        }
    }
    let entries = |(line, text): (usize, String)| match serde_json::from_str(&text) {
        Ok::<Json, _>(value) => {
            // One of our own saves.
            ahead.has_passed_over_work |= value.get("moves").is_some();
            json_grids::entries(line, &value, ahead.wanted, ahead.tag)
        }
        Err(_) if text.len() > LARGEST => vec![Err(ReadError::at(
            line,
            "over the limit of 64 MiB in one JSON object",
        ))],
        Err(error) => vec![Err(ReadError::at(
            line,
            format!(
                "bad JSON: {}",
                error
                    .to_string()
                    .split(" at line ")
                    .next()
                    .unwrap_or_default()
            ),
        ))],
    };
    objects.into_iter().flat_map(entries).collect()
}
