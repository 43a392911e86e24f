//! OpenSudoku's XML: collections, and exports with the player's progress. XML comments in other
//! text are skipped here.

mod document;
mod saved_game;

use std::vec;

use self::document::{Game, take_games};
use self::saved_game::{LABEL, SavedGame};
use super::format::Format;
use crate::format::read::cells::parse_cells;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Unfinished};
use crate::format::read::wanted::{USUAL_SIZE, Wanted};
use crate::lines::ReadError;
use crate::puzzle::Position;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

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
    match take_games(input) {
        Ok(games) => {
            input.unfinished = Some(Box::new(games.into_iter()));
            Vec::new()
        }
        Err(error) => vec![Err(error)],
    }
}

impl Unfinished for vec::IntoIter<Game> {
    fn read_on(&mut self, input: &mut Input) -> Option<Vec<Item>> {
        let game = self.next()?;
        Some(vec![parse_game(
            game.line,
            &game.data,
            input.wanted_or_tag(),
        )])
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

/// Reads the `data` of a `<game>`, which is either a saved game or just the cells.
fn parse_game(line: usize, data: &str, wanted: Wanted) -> Item {
    if let Some(saved) = data.strip_prefix(LABEL) {
        let game = SavedGame::parse(saved).map_err(|cause| {
            ReadError::at_line(
                line,
                format!("the 'data' of this <game> is not read: {cause}"),
            )
        })?;
        let mut entry = Entry::from_numbers(line, &game.givens, USUAL_SIZE, wanted.set)?;
        entry.position = Position::new(entry.position.puzzle, game.board.filled(), game.marks);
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
