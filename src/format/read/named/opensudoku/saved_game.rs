//! A game as OpenSudoku saves it: `version: N`, and then some fields for each cell.
//!
//! | version | a cell |
//! | --- | --- |
//! | 1 to 3 | value, marks, editable |
//! | 4 | value, marks, second marks, editable |
//! | 5 | value, marks, second marks, colour, editable |

use crate::format::read::wanted::{USUAL_CELL_COUNT, USUAL_SIZE};
use crate::puzzle::{Grid, Rules, Value, ValueSet};
use crate::text::excerpt;

pub(super) const LABEL: &str = "version:";

const LATEST_VERSION: usize = 5;

pub(super) struct SavedGame {
    /// One number a cell, with 0 where there is no given.
    pub(super) givens: Vec<u8>,
    /// The givens and the entries.
    pub(super) board: Grid,
    pub(super) marks: Vec<ValueSet>,
}

impl SavedGame {
    /// Reads the text that follows [`LABEL`].
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let text = text.trim();
        let (stated, cells) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let Ok(version @ 1..=LATEST_VERSION) = stated.parse() else {
            return Err(format!(
                "its version is {}, and only 1 to {LATEST_VERSION} are read",
                excerpt(stated)
            ));
        };
        // Version 2 has two bars after some of its marks.
        let fields = cells.trim().split('|').filter(|field| !field.is_empty());
        let field_count = fields.clone().count();
        let expected_count = USUAL_CELL_COUNT * fields_per_cell(version);
        if field_count != expected_count {
            return Err(format!(
                "it has {field_count} fields, but version {version} has {expected_count}"
            ));
        }
        Self::from_fields(&fields.collect::<Vec<&str>>(), version)
    }

    fn from_fields(fields: &[&str], version: usize) -> Result<Self, String> {
        let mut givens: Vec<u8> = Vec::new();
        let mut numbers: Vec<u8> = Vec::new();
        let mut marks: Vec<ValueSet> = Vec::new();
        for cell in fields.chunks(fields_per_cell(version)) {
            let number: u8 = cell[0].parse().map_err(|_| not_a_number(cell[0]))?;
            let is_editable = cell.last() != Some(&"0");
            numbers.push(number);
            givens.push(if is_editable { 0 } else { number });
            marks.push(parse_marks(cell, version)?);
        }
        let board =
            Grid::from_numbers(Rules::classic(), &numbers).map_err(|error| error.to_string())?;
        Ok(Self {
            givens,
            board,
            marks,
        })
    }
}

fn fields_per_cell(version: usize) -> usize {
    match version {
        ..=3 => 3,
        4 => 4,
        _ => 5,
    }
}

/// Marks are a list such as `1,4,` in version 1, and the bits of a number in later versions. A
/// position has one kind of mark, so it takes those of both kinds.
fn parse_marks(cell: &[&str], version: usize) -> Result<ValueSet, String> {
    let marks: ValueSet = match version {
        1 => cell[1]
            .split(',')
            .filter_map(|mark| Value::new(mark.parse().ok()?))
            .collect(),
        2 | 3 => parse_bits(cell[1])?,
        _ => parse_bits(cell[1])? | parse_bits(cell[2])?,
    };
    Ok(marks & ValueSet::up_to(USUAL_SIZE))
}

fn parse_bits(text: &str) -> Result<ValueSet, String> {
    match text.parse() {
        Ok(bits) => Ok(ValueSet::from_bits(bits)),
        Err(_) => Err(not_a_number(text)),
    }
}

fn not_a_number(text: &str) -> String {
    format!("{} is not a number", excerpt(text))
}
