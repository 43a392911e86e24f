//! A line of HoDoKu's library: `:code:digits:grid:removed:...`, with `+` before each entry.

use super::{Entry, Format, USUAL};
use crate::puzzle::{Candidate, Cell, Grid, Position, Rules, Value, ValueSet};
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| {
        ahead.first().starts_with(':')
            && ahead
                .first()
                .split(':')
                .nth(3)
                .is_some_and(|grid| grid.len() > 64)
    },
    read: |ahead| {
        let position = position(&ahead.first().split(':').collect::<Vec<&str>>());
        vec![Entry::stated(ahead.skip(1), position, ahead.wanted)]
    },
    ..USUAL
};

fn position(fields: &[&str]) -> Result<Position, String> {
    let rules = Rules::classic();
    let (mut givens, mut entries, mut is_entry): (Vec<u8>, Vec<Candidate>, bool) =
        (Vec::new(), Vec::new(), false);
    for c in fields[3].chars() {
        let number = c.to_digit(10).or((c == '.' || c == '+').then_some(0));
        let number = number.ok_or_else(|| {
            format!(
                "{} is neither a value nor an empty cell",
                excerpt(&c.to_string())
            )
        })?;
        if c != '+' {
            entries.extend(
                Value::new(number as usize)
                    .filter(|_| is_entry)
                    .map(|value| Cell::from_index(givens.len()).with(value)),
            );
            givens.push(if is_entry { 0 } else { number as u8 });
        }
        is_entry = c == '+';
    }
    let puzzle = Grid::from_numbers(rules, &givens).map_err(|error| error.to_string())?;
    let grid = puzzle.with_clues(puzzle.filled().chain(entries.iter().copied()));
    let mut candidates: Vec<ValueSet> = rules.cells().map(|cell| grid.allowed(cell)).collect();
    for word in fields.get(4).unwrap_or(&"").split_whitespace() {
        let gone = word.split_at_checked(1).and_then(|(value, cell)| {
            Some((Value::new(value.parse().ok()?)?, rules.parse_cell(cell, 0)?))
        });
        let (value, cell) =
            gone.ok_or_else(|| format!("{} is not a digit, a row and a column", excerpt(word)))?;
        candidates[cell.index()].remove(value);
    }
    Ok(Position::new(puzzle, entries, candidates))
}
