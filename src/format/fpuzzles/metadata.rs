//! SudokuPad's metadata: a `metadata` object, and drawn cages with a text such as `title: Spring`.
//!
//! Most of it only concerns SudokuPad. The rest says what a key of the board could have said.

use serde_json::Value as Json;

use super::fields::{Board, is_set, items_under};
use crate::puzzle::rule::{Form, Rule};

const METADATA_KEYS: [&str; 2] = ["metadata", "metaData"];

/// SudokuPad's switch for a grid whose rows and columns may repeat a value. As a key of the board
/// it is refused by name, like any other unknown rule.
const NO_ROWS_AND_COLUMNS: &str = "norowcol";

/// The board with its metadata moved to ordinary keys. A key that the board has set goes first.
pub(super) fn with_metadata_as_keys(original: &Board) -> Board {
    let mut board = original.clone();
    for key in METADATA_KEYS {
        if let Some(Json::Object(fields)) = board.remove(key) {
            for (name, value) in fields {
                add_key(&mut board, &name, value);
            }
        }
    }
    for cage in items_under(original, "cage") {
        if let Some(text) = cage["value"].as_str()
            && let Some((name, value)) = text.split_once(": ")
        {
            add_key(&mut board, name, value.into());
        }
    }
    board
}

/// Whether a drawn cage is only a note for SudokuPad, such as `title: Spring`.
pub(super) fn is_metadata_cage(cage: &Json) -> bool {
    const SHORTEST_NAME: usize = 3;
    let text = cage["value"].as_str().unwrap_or_default();
    let Some((name, _)) = text.split_once(':') else {
        return false;
    };
    name.len() >= SHORTEST_NAME && name.chars().all(|c| c.is_ascii_alphabetic())
}

fn add_key(board: &mut Board, name: &str, value: Json) {
    let (key, value) = match name {
        "title" | "author" | "solution" => (name, value),
        "rules" => ("ruleset", join_paragraphs(value)),
        _ if is_switch(name) => (name, Json::Bool(is_set(&value) && value != "false")),
        _ => return,
    };
    if !board.get(key).is_some_and(is_set) {
        board.insert(key.to_owned(), value);
    }
}

fn is_switch(name: &str) -> bool {
    name == NO_ROWS_AND_COLUMNS || Rule::named(name).is_some_and(|rule| rule.form == Form::Global)
}

/// The text of the rules may be a list of paragraphs.
fn join_paragraphs(text: Json) -> Json {
    let Json::Array(items) = text else {
        return text;
    };
    let paragraphs: Vec<&str> = items.iter().filter_map(Json::as_str).collect();
    paragraphs.join("\n").into()
}
