//! The cells in one JSON value, which may be a string, a flat list, a list of rows, or a list of
//! rows as strings.

use serde_json::Value as Json;

use crate::format::read::cells::parse_cells;
use crate::format::read::symbol::{Blank, Symbol};
use crate::text::excerpt;

pub(super) fn parse_grid(value: &Json) -> Result<Vec<Symbol>, String> {
    match value {
        Json::String(text) => parse_text(text),
        Json::Array(items) => parse_flat_list(items).or_else(|_| parse_rows(items)),
        _ => Err(format!("{} is not a list of numbers", quote(value))),
    }
}

/// The start of a value's text, for a message.
pub(super) fn quote(value: &Json) -> String {
    excerpt(&value.to_string())
}

fn parse_text(text: &str) -> Result<Vec<Symbol>, String> {
    let on_one_line = text.replace(['\n', '\r'], " ");
    parse_cells(&on_one_line).ok_or_else(|| format!("{} is not cells", excerpt(text)))
}

fn parse_flat_list(items: &[Json]) -> Result<Vec<Symbol>, String> {
    items.iter().map(parse_cell).collect()
}

fn parse_cell(item: &Json) -> Result<Symbol, String> {
    let symbol = match item {
        Json::Null => Some(Symbol::Blank(Blank::Null)),
        Json::Number(number) => Symbol::from_word(&number.to_string()),
        Json::String(text) => Symbol::from_word(text.trim()),
        _ => None,
    };
    symbol.ok_or_else(|| format!("{} is not a value", quote(item)))
}

/// The rows must be equally long. They may be more than their length, for several grids one below
/// the other.
fn parse_rows(items: &[Json]) -> Result<Vec<Symbol>, String> {
    let row_count = items.len();
    let rows: Vec<Vec<Symbol>> = items
        .iter()
        .map(|item| parse_row(item, row_count))
        .collect::<Result<_, _>>()?;
    for (index, row) in rows.iter().enumerate() {
        if row.len() != rows[0].len() || row.len() > row_count {
            return Err(format!(
                "row {} has {} cells, in a grid of {row_count} rows",
                index + 1,
                row.len()
            ));
        }
    }
    Ok(rows.concat())
}

fn parse_row(item: &Json, row_count: usize) -> Result<Vec<Symbol>, String> {
    const LONGEST_CELL: usize = 2;
    match item {
        Json::Array(cells) => parse_flat_list(cells),
        // In `"53  7    "` each character is a cell, so the spaces are blanks.
        Json::String(text) if text.len() == row_count => parse_text(&text.replace(' ', ".")),
        Json::String(text) if text.len() > LONGEST_CELL => parse_text(text),
        _ => Ok(vec![parse_cell(item)?]),
    }
}
