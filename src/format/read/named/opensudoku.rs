//! OpenSudoku's XML: collections, and exports with the player's progress. XML comments in other
//! text are skipped here.

use super::format::Format;
use crate::format::read::cells::parse_cells;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::format::read::wanted::{USUAL_SIZE, Wanted};
use crate::lines::{MEBIBYTE, ReadError};
use crate::puzzle::{Grid, Position, Rules, Value, ValueSet};
use crate::text::printable;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

const LARGEST_DOCUMENT: usize = 64 * MEBIBYTE;

/// The parser recurses, so the nesting of elements is bounded before it runs.
const DEEPEST_NESTING: usize = 64;

const COMMENT_START: &str = "<!--";
const COMMENT_END: &str = "-->";

fn claims(input: &mut Input) -> bool {
    let line = input.peek_trimmed();
    let is_xml = if line.starts_with(COMMENT_START) {
        // A comment with other text on its own line is left to loose text.
        peek_comment_lines_without_xml(input) != Some(0)
    } else {
        line.starts_with("<?xml") || line.starts_with("<opensudoku")
    };
    is_xml && !input.is_inside_a_grid
}

fn read(input: &mut Input) -> Vec<Item> {
    if let Some(line_count @ 1..) = peek_comment_lines_without_xml(input) {
        input.skip(line_count);
        return Vec::new();
    }
    let wanted = input.wanted_or_tag();
    match take_document(input).and_then(|text| parse_document(&text, wanted)) {
        Ok(items) => items,
        Err(error) => vec![Err(error)],
    }
}

/// How many whole lines come before the first text outside comments such as `<!-- my puzzles -->`.
/// `None` means that this text is XML, or that the comments do not end.
fn peek_comment_lines_without_xml(input: &mut Input) -> Option<usize> {
    const MOST_LINES: usize = 1000;
    let mut comments = CommentSkipper::default();
    for index in 0..MOST_LINES {
        let Some(line) = input.peek(index) else {
            return if comments.is_inside {
                None
            } else {
                Some(index)
            };
        };
        let rest = comments.skip_leading(line);
        if rest.starts_with('<') {
            return None;
        }
        if !rest.is_empty() {
            return Some(index);
        }
    }
    None
}

/// Follows XML comments from line to line.
#[derive(Default)]
struct CommentSkipper {
    is_inside: bool,
}

impl CommentSkipper {
    /// What is left of a line after the comments and the white space at its start.
    fn skip_leading<'a>(&mut self, mut line: &'a str) -> &'a str {
        loop {
            if self.is_inside {
                let Some((_comment, after)) = line.split_once(COMMENT_END) else {
                    return "";
                };
                line = after;
                self.is_inside = false;
            }
            line = line.trim_start();
            let Some(inside) = line.strip_prefix(COMMENT_START) else {
                return line;
            };
            line = inside;
            self.is_inside = true;
        }
    }
}

/// Takes all the rest of the input. Blank lines stand in for those already taken, so the line
/// numbers stay the file's.
fn take_document(input: &mut Input) -> Result<String, ReadError> {
    let mut text = "\n".repeat(input.line_number() - 1);
    while let Some(line) = input.take() {
        if text.len() > LARGEST_DOCUMENT {
            input.skip_to_end();
            return Err(ReadError::at_line(
                line.number,
                "over the limit of 64 MiB of XML",
            ));
        }
        text.push_str(&line.text);
        text.push('\n');
    }
    Ok(text)
}

fn parse_document(text: &str, wanted: Wanted) -> Result<Vec<Item>, ReadError> {
    // The parser allows nothing before `<?xml`.
    let xml = text.trim_start();
    let lines_before = count_line_endings(&text[..text.len() - xml.len()]);
    if is_nested_too_deeply(xml) {
        let cause = format!("bad XML: nested more than {DEEPEST_NESTING} deep");
        return Err(ReadError::at_line(lines_before + 1, cause));
    }
    let document = roxmltree::Document::parse(xml).map_err(|error| {
        let line = lines_before + error.pos().row as usize;
        ReadError::at_line(line, printable(&format!("bad XML: {error}")))
    })?;

    let mut items: Vec<Item> = Vec::new();
    let mut line = lines_before + 1;
    let mut counted_up_to: usize = 0;
    for game in document
        .descendants()
        .filter(|node| node.has_tag_name("game"))
    {
        let start = game.range().start;
        line += count_line_endings(&xml[counted_up_to..start]);
        counted_up_to = start;
        let data = game.attribute("data").unwrap_or_default();
        items.push(parse_game(line, data, wanted));
    }
    Ok(items)
}

fn count_line_endings(text: &str) -> usize {
    text.matches('\n').count()
}

fn is_nested_too_deeply(xml: &str) -> bool {
    let mut depth: usize = 0;
    for tag in xml.split('<') {
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            None | Some('!' | '?') => {}
            Some(_) if tag.contains("/>") => {}
            Some(_) => depth += 1,
        }
        if depth > DEEPEST_NESTING {
            return true;
        }
    }
    false
}

/// Reads the `data` of a `<game>`, which is either a saved game or just the cells.
fn parse_game(line: usize, data: &str, wanted: Wanted) -> Item {
    if let Some(game) = SavedGame::parse(data) {
        let mut entry = Entry::from_numbers(line, &game.givens, USUAL_SIZE, wanted.set)?;
        entry.position = Position::new(entry.position.puzzle, game.board.filled(), game.notes);
        return Ok(entry);
    }
    match parse_cells(data) {
        Some(cells) if !cells.is_empty() => Entry::from_cells(line, &cells, wanted),
        _ => Err(ReadError::at_line(
            line,
            "this <game> has no cells in its 'data'",
        )),
    }
}

struct SavedGame {
    /// One number a cell, with 0 where there is no given.
    givens: Vec<u8>,
    /// The givens and the entries.
    board: Grid,
    notes: Vec<ValueSet>,
}

impl SavedGame {
    /// Reads `version: N`, and then `value|notes|editable|` for each cell.
    fn parse(data: &str) -> Option<Self> {
        const FIELDS_PER_CELL: usize = 3;
        let after_label = data.strip_prefix("version:")?.trim_start();
        let (version, cells) = after_label.split_once(char::is_whitespace)?;
        let fields: Vec<&str> = cells.trim().trim_end_matches('|').split('|').collect();

        let mut givens: Vec<u8> = Vec::new();
        let mut numbers: Vec<u8> = Vec::new();
        let mut notes: Vec<ValueSet> = Vec::new();
        for cell in fields.chunks(FIELDS_PER_CELL) {
            let &[value, cell_notes, editable] = cell else {
                return None;
            };
            let number: u8 = value.parse().ok()?;
            numbers.push(number);
            givens.push(if editable == "0" { number } else { 0 });
            notes.push(parse_notes(cell_notes, version)?);
        }
        Some(Self {
            givens,
            board: Grid::from_numbers(Rules::classic(), &numbers).ok()?,
            notes,
        })
    }
}

/// A cell's notes are a list such as `1,4,` in version 1, and the bits of a number in later
/// versions.
fn parse_notes(text: &str, version: &str) -> Option<ValueSet> {
    let notes: ValueSet = if version == "1" {
        text.split(',')
            .filter_map(|note| Value::new(note.parse().ok()?))
            .collect()
    } else {
        ValueSet::from_bits(text.parse().ok()?)
    };
    Some(notes & ValueSet::up_to(USUAL_SIZE))
}
