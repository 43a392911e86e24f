//! Telling a puzzle that is typed as an argument from the name of a file, and from an option.

use std::ffi::{OsStr, OsString};
use std::ops::RangeInclusive;
use std::path::Path;

/// The smallest puzzle, a 4×4, takes this many characters.
pub(super) const SHORTEST_PUZZLE: usize = 16;
/// Text that is as long as a 9×9 puzzle is not taken for a file name, however it ends.
const USUAL_PUZZLE_LENGTH: usize = 81;
const EXTENSION_LENGTHS: RangeInclusive<usize> = 2..=10;
/// Only text that is longer than this is searched for the marks of an exported puzzle.
const EXPORT_THRESHOLD: usize = 40;
/// The characters that stand for empty cells or separate cells.
const BLANKS_AND_SEPARATORS: &str = ".*_-xX,;";
/// Text with fewer cell characters than this is not taken for a row of cells.
const FEWEST_CELL_CHARACTERS: usize = 9;

/// Whether an argument that names no file is better read as a puzzle than answered with "no such
/// file".
pub(super) fn looks_like_puzzle(text: &str) -> bool {
    if text.contains("://") || looks_like_export(text) {
        return true;
    }
    if has_file_extension(text) {
        return false;
    }
    let is_grid_or_json = text.contains(['\n', '{', '[']);
    is_grid_or_json || looks_like_cells(text)
}

/// Whether `text` looks like part of a link, a line with its rules after ` # `, or fields with
/// colons between them.
fn looks_like_export(text: &str) -> bool {
    if text.len() <= EXPORT_THRESHOLD {
        return false;
    }
    let is_part_of_link = text.contains("fpuz") || text.contains("?load=");
    let names_its_rules = text.contains(" # ");
    let has_fields = text.contains(':') && !text.contains(['/', '\\']);
    is_part_of_link || names_its_rules || has_fields
}

fn has_file_extension(text: &str) -> bool {
    let Some(extension) = Path::new(text).extension().and_then(OsStr::to_str) else {
        return false;
    };
    text.len() < USUAL_PUZZLE_LENGTH
        && EXTENSION_LENGTHS.contains(&extension.len())
        && extension.bytes().all(|byte| byte.is_ascii_lowercase())
}

/// Whether at least a third of `text` is digits, blanks and separators.
fn looks_like_cells(text: &str) -> bool {
    let cell_characters = text
        .chars()
        .filter(|&character| character.is_numeric() || BLANKS_AND_SEPARATORS.contains(character))
        .count();
    cell_characters >= FEWEST_CELL_CHARACTERS && cell_characters * 3 >= text.chars().count()
}

/// Puts a space in front of a puzzle whose first cell is written `-`, which would otherwise be
/// parsed as an option.
pub(super) fn escape_leading_dash(argument: OsString) -> OsString {
    let Some(text) = argument.to_str() else {
        return argument;
    };
    if !text.starts_with('-') || looks_like_option(text) {
        return argument;
    }
    let is_negative_number = text.len() < SHORTEST_PUZZLE && text.parse::<f64>().is_ok();
    if is_negative_number || !looks_like_puzzle(text) {
        return argument;
    }
    format!(" {text}").into()
}

fn looks_like_option(text: &str) -> bool {
    if let Some(name) = text.strip_prefix("--") {
        let letters = name.bytes().take_while(u8::is_ascii_lowercase).count();
        // An x can stand for an empty cell too.
        return letters >= 2 && !name.starts_with("xx");
    }
    // These options take a number or a path, which may be attached to them and look like cells.
    ["-j", "-n", "-o"]
        .iter()
        .any(|option| text.starts_with(option))
}
