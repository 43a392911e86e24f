//! The sections of a `.sdk` file. `[Puzzle]` is followed by loose text; the other sections are the player's state.

use super::{Ahead, Format, Item, USUAL, is_ruler};
use crate::format::read::loose::holds_puzzle;
use crate::format::read::symbols::{Symbol, cells, side_by_side};
use crate::puzzle::SIZES;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| {
        section(ahead.first()).is_some_and(|name| {
            ["puzzle", "state", "pencilmarks", "solution"].contains(&name.as_str())
        })
    },
    read,
    ..USUAL
};

fn section(line: &str) -> Option<String> {
    let name = line.trim().strip_prefix('[')?.strip_suffix(']')?;
    name.chars()
        .all(|c| c.is_ascii_alphabetic() || c == ' ')
        .then(|| name.to_ascii_lowercase())
}

/// Each section ends where its contents do, since more puzzles may follow.
fn read(ahead: &mut Ahead) -> Vec<Item> {
    while let Some(name) = section(ahead.first()) {
        ahead.skip(1);
        if name == "puzzle" {
            break;
        }
        ahead.has_passed_over_work |= name != "solution";
        skip_gaps(ahead);
        match cells(ahead.first()).filter(|_| name == "state" || name == "solution") {
            Some(row) if SIZES.contains(&row.len()) => skip_rows(ahead, row.len()),
            Some(_) if holds_puzzle(ahead.first()) => skip_rows(ahead, 1),
            _ => skip_notes(ahead),
        }
        skip_gaps(ahead);
    }
    Vec::new()
}

fn skip_gaps(ahead: &mut Ahead) {
    while ahead
        .peek_plain(0)
        .is_some_and(|line| line.trim().is_empty() || is_ruler(&line))
    {
        ahead.skip(1);
    }
}

fn skip_rows(ahead: &mut Ahead, count: usize) {
    for index in 0..count {
        skip_gaps(ahead);
        if section(ahead.first()).is_some() || index > 0 && holds_puzzle(ahead.first()) {
            return;
        }
        ahead.skip(1);
    }
}

/// Programs lay these out as they like, so they last until something else could begin.
fn skip_notes(ahead: &mut Ahead) {
    let width = ahead.first().len();
    for index in 0.. {
        let Some(line) = ahead.peek(0).map(str::trim) else {
            return;
        };
        let is_row = side_by_side(line)
            .is_some_and(|row| row.len() == 9 && row.contains(&Symbol::Blank('.')));
        let is_like_the_first = index < 9 && line.len() == width;
        let is_puzzle = (is_row || holds_puzzle(line)) && !is_like_the_first;
        if is_puzzle || line.is_empty() || line.starts_with('#') || section(line).is_some() {
            return;
        }
        ahead.skip(1);
    }
}
