//! OpenSudoku's XML: collections, and exports with the player's progress.

use super::{Ahead, Entry, Format, Item, USUAL, Wanted};
use crate::format::read::symbols::cells;
use crate::lines::{MEBIBYTE, ReadError};
use crate::puzzle::{Grid, Position, Rules, ValueSet};
use crate::text::printable;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| {
        let is_xml = ["<?xml", "<opensudoku"]
            .iter()
            .any(|start| ahead.first().starts_with(start))
            || ahead.first().starts_with("<!--") && lone_comments(ahead) != Some(0);
        is_xml && !ahead.is_inside_a_grid
    },
    read,
    ..USUAL
};

/// How many whole lines the comments take, if what follows them is no XML.
fn lone_comments(ahead: &mut Ahead) -> Option<usize> {
    const MOST_LINES: usize = 1000;
    let mut is_inside = false;
    for index in 0..MOST_LINES {
        let Some(mut rest) = ahead.peek(index) else {
            return (!is_inside).then_some(index);
        };
        loop {
            rest = rest.trim_start();
            let after = if is_inside {
                rest.split_once("-->").map(|parts| parts.1)
            } else {
                rest.strip_prefix("<!--")
            };
            let Some(after) = after else { break };
            (rest, is_inside) = (after, !is_inside);
        }
        if !is_inside && !rest.is_empty() {
            return (!rest.starts_with('<')).then_some(index);
        }
    }
    None
}

fn read(ahead: &mut Ahead) -> Vec<Item> {
    const LARGEST: usize = 64 * MEBIBYTE;
    if let Some(lines) = lone_comments(ahead).filter(|&lines| lines > 0) {
        ahead.skip(lines);
        return Vec::new();
    }
    let mut text = "\n".repeat(ahead.number() - 1);
    while let Some((number, line)) = ahead.take() {
        if text.len() > LARGEST {
            ahead.skip(usize::MAX);
            return vec![Err(ReadError::at(
                number,
                "over the limit of 64 MiB of XML",
            ))];
        }
        text.extend([&line, "\n"]);
    }
    games(&text, ahead.tagged())
}

/// `version: N`, and then `value|notes|editable|` for each cell. Notes are a list in version 1, and bits after it.
fn played(line: usize, data: &str, wanted: Wanted) -> Option<Item> {
    let (version, rest) = data
        .strip_prefix("version:")?
        .trim_start()
        .split_once(char::is_whitespace)?;
    let fields: Vec<&str> = rest.trim().trim_end_matches('|').split('|').collect();
    let (mut givens, mut filled, mut notes): (Vec<u8>, Vec<u8>, Vec<ValueSet>) = Default::default();
    for cell in fields.chunks(3) {
        let &[value, noted, editable] = cell else {
            return None;
        };
        filled.push(value.parse().ok()?);
        givens.push(if editable == "0" {
            value.parse().ok()?
        } else {
            0
        });
        let listed = || {
            noted
                .split(',')
                .filter_map(|note| 1u64.checked_shl(note.parse::<u32>().ok()?.checked_sub(1)?))
                .fold(0, |a, b| a | b)
        };
        notes.push(
            ValueSet::from_bits(if version == "1" {
                listed()
            } else {
                noted.parse().ok()?
            }) & ValueSet::up_to(9),
        );
    }
    let filled = Grid::from_numbers(Rules::classic(), &filled).ok()?;
    Some(
        Entry::new(line, &givens, 9, wanted.set)
            .map(|entry| entry.worked(|puzzle| Position::new(puzzle, filled.filled(), notes))),
    )
}

/// `text` keeps the file's line numbers.
fn games(text: &str, wanted: Wanted) -> Vec<Item> {
    const DEEPEST: usize = 64;
    let body = text.trim_start();
    let skipped = text[..text.len() - body.len()].matches('\n').count();
    // The parser recurses, so nesting is bounded first.
    let mut depths = body.split('<').scan(0usize, |depth, tag| {
        let opens = tag.starts_with(|c| !"/!?".contains(c)) && !tag.contains("/>");
        *depth = (*depth + usize::from(opens)).saturating_sub(usize::from(tag.starts_with('/')));
        Some(*depth)
    });
    if depths.any(|depth| depth > DEEPEST) {
        return vec![Err(ReadError::at(
            skipped + 1,
            format!("bad XML: nested more than {DEEPEST} deep"),
        ))];
    }
    let document = match roxmltree::Document::parse(body) {
        Ok(document) => document,
        Err(error) => {
            return vec![Err(ReadError::at(
                skipped + error.pos().row as usize,
                printable(&format!("bad XML: {error}")),
            ))];
        }
    };
    let (mut line, mut counted_to) = (skipped + 1, 0);
    let game = |node: roxmltree::Node| {
        line += body[std::mem::replace(&mut counted_to, node.range().start)..node.range().start]
            .matches('\n')
            .count();
        let data = node.attribute("data").unwrap_or_default();
        let read = played(line, data, wanted).or_else(|| {
            Some(Entry::of_cells(
                line,
                &cells(data).filter(|cells| !cells.is_empty())?,
                wanted,
            ))
        });
        read.unwrap_or_else(|| {
            Err(ReadError::at(
                line,
                "this <game> has no cells in its 'data'",
            ))
        })
    };
    document
        .descendants()
        .filter(|node| node.has_tag_name("game"))
        .map(game)
        .collect()
}
