//! Links: those that hold f-puzzles data, and those that spell the cells out.

use super::{Ahead, Entry, Format, Item, USUAL};
use crate::format::fpuzzles;
use crate::format::read::entry::count;
use crate::format::read::loose::holds_puzzle;
use crate::format::read::symbols::side_by_side;
use crate::lines::ReadError;
use crate::puzzle::Position;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| find(ahead.first()).is_some(),
    read,
    ..USUAL
};

enum Link<'a> {
    /// From where the data starts, if there is any.
    Packed(Option<&'a str>),
    /// The whole address, and the cells in it.
    Spelled(&'a str, &'a str),
}

/// After words a link counts only if it holds a puzzle, and not in a comment.
fn find(line: &str) -> Option<Link<'_>> {
    let signs = [
        "://",
        "sudokupad.app/",
        "f-puzzles.com/",
        "fpuz",
        ".com/",
        ".org/",
        ".net/",
    ];
    let inside = signs.iter().filter_map(|sign| line.find(sign)).min()?;
    let (words, link) = line.split_at(
        line[..inside]
            .rfind([' ', '\t', ',', ';', '"', '(', '<', ']', '='])
            .map_or(0, |gap| gap + 1),
    );
    if words.contains(['#', '%']) || words.contains("//") || holds_puzzle(words) {
        return None;
    }
    let address = link
        .split([' ', '\t', ',', ';', '"'])
        .next()
        .unwrap_or_default();
    let data = ["fpuzzles", "fpuz", "load="]
        .iter()
        .find_map(|mark| address.find(mark).map(|start| &link[start + mark.len()..]));
    let is_ours = ["sudokupad", "fpuz", "f-puzzles", "crackingthecryptic"]
        .iter()
        .any(|sign| address.contains(sign));
    let is_cells = |part: &&str| {
        part.len() == 81
            && part
                .bytes()
                .all(|byte| byte.is_ascii_digit() || b"._-".contains(&byte))
    };
    match address.split(['=', '&', '/', '#', '?']).find(is_cells) {
        _ if data.is_some_and(|data| data.starts_with('N')) => Some(Link::Packed(data)),
        Some(cells) => Some(Link::Spelled(address, cells)),
        None => (is_ours && words.is_empty()).then_some(Link::Packed(data)),
    }
}

fn read(ahead: &mut Ahead) -> Vec<Item> {
    let text = ahead.first().to_owned();
    let line = ahead.skip(1);
    vec![match find(&text) {
        Some(Link::Packed(Some(data))) => Entry::stated(
            line,
            unpacked(data, ahead).and_then(|board| checked(&board)),
            ahead.wanted,
        ),
        Some(Link::Spelled(address, cells)) => {
            match ["jigsaw", "killer"]
                .into_iter()
                .find(|rule| address.to_ascii_lowercase().contains(rule))
            {
                Some(rule) => Err(ReadError::at(
                    line,
                    format!("the link is for a {rule}, whose shapes are not read from it"),
                )),
                None => Entry::of_cells(
                    line,
                    &side_by_side(cells).unwrap_or_default(),
                    ahead.tagged(),
                ),
            }
        }
        _ => Err(ReadError::at(
            line,
            "the link holds no f-puzzles data; short links and SudokuPad's own format are not read",
        )),
    }]
}

/// On its way a link may have had its `+` turned into spaces, or been broken into lines.
fn unpacked(data: &str, ahead: &mut Ahead) -> Result<fpuzzles::Board, String> {
    let data = data
        .split(['&', '#', '"', ')', '>', '[', ',', ';', '\t'])
        .next()
        .unwrap_or_default();
    fpuzzles::unpack(data.split(' ').next().unwrap_or_default()).or_else(|fault| {
        let is_data = |line: &str| {
            !line.is_empty()
                && line
                    .bytes()
                    .all(|byte| byte.is_ascii_alphanumeric() || b"+/=%".contains(&byte))
        };
        let more: Vec<String> = (0..400)
            .map_while(|index| {
                ahead
                    .peek(index)
                    .map(str::trim)
                    .filter(|line| is_data(line))
                    .map(str::to_owned)
            })
            .collect();
        let joined = fpuzzles::unpack(data).or_else(|_| {
            fpuzzles::unpack(&(data.to_owned() + &more.concat()))
                .inspect(|_| _ = ahead.skip(more.len()))
        });
        joined.map_err(|_| fault)
    })
}

/// A setter's puzzle has one solution, so with any other number some rule has not come along.
pub(super) fn checked(board: &fpuzzles::Board) -> Result<Position, String> {
    let position = fpuzzles::read(board)?;
    let (puzzle, mut about) = (&position.puzzle, position.puzzle.rulebook().about().clone());
    if about.is_empty() && !board.contains_key("solution") || !about.doubt.is_empty() {
        return Ok(position);
    }
    about.doubt = match count(puzzle) {
        Some(0) => "the rules that are read from it give no solution".to_owned(),
        Some(2) => "the rules that are read from it give several solutions".to_owned(),
        _ => return Ok(position),
    };
    let doubted = puzzle.under(puzzle.rules(), puzzle.own_features().to_vec(), about)?;
    Ok(position.on(doubted))
}
