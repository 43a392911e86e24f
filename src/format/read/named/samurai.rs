//! A samurai drawn whole, in 21 rows of 21 places. A place between the grids is a space or a blank,
//! or is left out.

use std::ops::Range;

use super::format::Format;
use super::rows::peek_rows;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Peeked};
use crate::format::read::symbol::{LARGEST_DIGIT, Symbol};
use crate::format::read::wanted::USUAL_SIZE;
use crate::puzzle::{Candidate, Grid, Rules, Value};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const SIDE: usize = 21;

/// The first line has at least the 18 cells of two grids, and hardly so many separators as to reach
/// the upper end.
const FIRST_LINE_LENGTHS: Range<usize> = 18..200;

fn claims(input: &mut Input) -> bool {
    !input.is_inside_a_grid && peek_puzzle(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let Some(puzzle) = peek_puzzle(input) else {
        return Vec::new();
    };
    let line = input.line_number();
    input.skip(puzzle.line_count);
    let position = Ok(puzzle.content.into());
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

fn peek_puzzle(input: &mut Input) -> Option<Peeked<Grid>> {
    if !FIRST_LINE_LENGTHS.contains(&input.peek_trimmed().len()) {
        return None;
    }
    let rules = Rules::new("samurai".parse().ok()?, USUAL_SIZE).ok()?;
    let clues = peek_rows(input, SIDE, |row, line| parse_clues(rules, row, line))?;
    Some(Peeked {
        content: Grid::empty(rules).with_clues(clues.content),
        line_count: clues.line_count,
    })
}

/// The clues in one row of the drawing, if the line has a symbol for each place, or one for each
/// cell.
fn parse_clues(rules: Rules, row: usize, line: &str) -> Option<Vec<Candidate>> {
    let symbols: Vec<Symbol> = line
        .chars()
        .filter(|&c| !" \t|,;".contains(c))
        .map(|c| Symbol::from_char(c).filter(|symbol| symbol.fits(LARGEST_DIGIT)))
        .collect::<Option<_>>()?;
    let mut columns: Vec<usize> = (0..SIDE).collect();
    if symbols.len() != SIDE {
        columns.retain(|&column| rules.cell_drawn_at(row, column).is_some());
    }
    if symbols.len() != columns.len() {
        return None;
    }

    let mut clues: Vec<Candidate> = Vec::new();
    for (column, symbol) in columns.into_iter().zip(symbols) {
        if let Some(value) = Value::new(symbol.number().into()) {
            // A value between the grids shows that this is no samurai.
            let cell = rules.cell_drawn_at(row, column)?;
            clues.push(cell.with(value));
        }
    }
    Some(clues)
}
