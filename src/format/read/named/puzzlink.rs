//! A save of puzz.link: `pzprv3`, the kind, the size, the givens, and below them the player's entries.

use super::{Ahead, Entry, Format, USUAL, rows};
use crate::format::read::loose::holds_puzzle;
use crate::puzzle::{About, Grid, MAX_SIZE, Position, Value, ValueSet};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| ahead.first().starts_with("pzprv3"),
    read: |ahead| {
        let line = ahead.skip(1);
        let position = position(ahead);
        if position.is_ok() {
            skip_history(ahead)
        } else {
            skip_the_rest(ahead)
        }
        vec![Entry::stated(line, position, ahead.wanted)]
    },
    ..USUAL
};

/// A save may end in `info:` and `history:`, each with an object that closes at the start of a line.
fn skip_history(ahead: &mut Ahead) {
    while ["info:", "history:"]
        .iter()
        .any(|start| ahead.first().starts_with(start))
    {
        let is_open = ahead
            .take()
            .is_some_and(|(_, line)| line.matches('{').count() > line.matches('}').count());
        while is_open && ahead.take().is_some_and(|(_, line)| !line.starts_with('}')) {}
    }
}

/// The rows of a save that cannot be read would each be a fault of their own.
fn skip_the_rest(ahead: &mut Ahead) {
    while ahead.peek(0).is_some_and(|line| {
        !line.trim().is_empty() && !line.starts_with("pzprv3") && !holds_puzzle(line)
    }) {
        ahead.skip(1);
    }
}

fn position(ahead: &mut Ahead) -> Result<Position, String> {
    if ahead.first() != "sudoku" {
        return Err(format!(
            "this is a save of {}, not of a sudoku",
            excerpt(ahead.first())
        ));
    }
    ahead.skip(1);
    let size: usize = ahead
        .first()
        .parse()
        .ok()
        .filter(|&size| size <= MAX_SIZE)
        .ok_or("the third line is not a size")?;
    ahead.skip(1);
    // A cell is `.` or a number, perhaps with small marks in brackets behind it.
    let cell = |word: &str| {
        let (value, marks) = word.split_once('[').unwrap_or((word, ""));
        let marks = marks
            .split([',', ']'])
            .filter_map(|mark| Value::new(mark.parse().ok().filter(|&mark| mark <= size)?));
        Some((
            if value == "." {
                0
            } else {
                value.parse::<u8>().ok()?
            },
            marks.collect::<ValueSet>(),
        ))
    };
    let row = |_, line: &str| {
        line.split_whitespace()
            .map(cell)
            .collect::<Option<Vec<_>>>()
            .filter(|row| row.len() == size)
    };
    let mut block = || {
        rows(ahead, size, row)
            .map(|(rows, lines)| (ahead.skip(lines), rows.concat().into_iter().unzip()).1)
    };
    let (givens, _): (Vec<u8>, Vec<ValueSet>) =
        block().ok_or(format!("expected {size} rows of {size} givens"))?;
    let puzzle = Grid::with_features(size, &givens, Vec::new(), About::default())?;
    let Some((entries, marks)) = block() else {
        return Ok(puzzle.into());
    };
    let entries =
        Grid::from_numbers(puzzle.rules(), &entries).map_err(|error| error.to_string())?;
    Ok(Position::new(puzzle, entries.filled(), marks))
}
