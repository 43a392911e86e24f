//! Links: those that hold f-puzzles data, and those that spell the cells out.

use super::foreign::WHAT_TO_DO_INSTEAD;
use super::format::Format;
use crate::format::fpuzzles::{self, Board};
use crate::format::read::cells::{holds_puzzle, parse_run};
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::Input;
use crate::format::read::reading::{Solutions, count_solutions};
use crate::format::read::shapes::{HOW_TO_TYPE_SHAPES, Label, LabelMap};
use crate::format::read::wanted::USUAL_CELL_COUNT;
use crate::lines::ReadError;
use crate::puzzle::{Position, RuleSet};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

/// Text that occurs in a link, even in one that has lost its `https://`.
const LINK_SIGNS: [&str; 7] = [
    "://",
    "sudokupad.app/",
    "f-puzzles.com/",
    "fpuz",
    ".com/",
    ".org/",
    ".net/",
];

/// Text that occurs in the links of the sites that use f-puzzles data.
const FPUZZLES_SITES: [&str; 4] = ["sudokupad", "fpuz", "f-puzzles", "crackingthecryptic"];

/// What stands right before the f-puzzles data.
const DATA_PREFIXES: [&str; 3] = ["fpuzzles", "fpuz", "load="];

/// Compressed JSON starts with this character, which comes from the opening brace.
const FIRST_CHAR_OF_DATA: char = 'N';

/// What the name of a page has in it, and the rules that this means.
const RULES_OF_PAGES: [(&str, &str); 6] = [
    ("sudokux", "x"),
    ("xsudoku", "x"),
    ("diagonal", "x"),
    ("windoku", "windoku"),
    ("hypersudoku", "windoku"),
    ("percent", "percent"),
];

/// A link that has one of these anywhere is for a puzzle that is more than its cells.
const VARIANTS_WITH_SHAPES: [&str; 2] = ["jigsaw", "killer"];

/// So is a link whose page has one of these in its name.
const UNREAD_PAGES: [&str; 6] = [
    "colour", "kenken", "kendoku", "kropki", "thermo", "sandwich",
];

enum Link<'a> {
    /// A link with f-puzzles data. The text runs from the start of the data to the end of the line.
    Compressed(&'a str),
    /// A link such as `https://example.org/?bd=530070000…`.
    Spelled { address: &'a str, cells: &'a str },
    /// A link to a site that uses f-puzzles data, but without any, such as a short link.
    WithoutData,
}

fn claims(input: &mut Input) -> bool {
    find_link(input.peek_trimmed()).is_some()
}

/// Whether the line has a link with a puzzle that is read.
pub(super) fn has_readable_link(line: &str) -> bool {
    matches!(
        find_link(line),
        Some(Link::Compressed(_) | Link::Spelled { .. })
    )
}

fn read(input: &mut Input) -> Vec<Item> {
    let text = input.peek_trimmed().to_owned();
    let line = input.line_number();
    input.skip(1);
    let item = match find_link(&text) {
        Some(Link::Compressed(data)) => {
            let position = take_board(data, input).and_then(|board| position_of_board(&board));
            Entry::with_stated_rules(line, position, input.wanted)
        }
        Some(Link::Spelled { address, cells }) => read_spelled(line, address, cells, input),
        Some(Link::WithoutData) | None => {
            let cause = format!(
                "this SudokuPad or f-puzzles link holds no f-puzzles data, and a short link \
                 is not looked up: {WHAT_TO_DO_INSTEAD}"
            );
            Err(ReadError::at_line(line, cause))
        }
    };
    vec![item]
}

/// Finds a link that is not in a comment or behind a puzzle. After words, a link counts only if it
/// holds a puzzle.
fn find_link(line: &str) -> Option<Link<'_>> {
    let (before, from_link) = line.split_at(link_start(line)?);
    let is_in_comment = before.contains(['#', '%']) || before.contains("//");
    if is_in_comment || holds_puzzle(before) {
        return None;
    }
    let address = up_to_any(from_link, &[' ', '\t', ',', ';', '"']);
    let data = data_start(address).map(|start| &from_link[start..]);
    if let Some(data) = data
        && data.starts_with(FIRST_CHAR_OF_DATA)
    {
        return Some(Link::Compressed(data));
    }
    if let Some(cells) = spelled_cells(address) {
        return Some(Link::Spelled { address, cells });
    }
    // A link to such a site that starts its line was meant as a puzzle, so it must draw an error.
    if before.is_empty() && FPUZZLES_SITES.iter().any(|site| address.contains(site)) {
        return Some(data.map_or(Link::WithoutData, Link::Compressed));
    }
    None
}

/// Where the first link starts, in a line such as `Today: <https://…>` or `[url=https://…]`.
fn link_start(line: &str) -> Option<usize> {
    let first_sign = LINK_SIGNS.iter().filter_map(|sign| line.find(sign)).min()?;
    let boundary = line[..first_sign].rfind([' ', '\t', ',', ';', '"', '(', '<', ']', '=']);
    Some(boundary.map_or(0, |boundary| boundary + 1))
}

fn data_start(address: &str) -> Option<usize> {
    DATA_PREFIXES
        .iter()
        .find_map(|prefix| Some(address.find(prefix)? + prefix.len()))
}

/// The first part of the address that is 81 digits and blanks.
fn spelled_cells(address: &str) -> Option<&str> {
    let is_cell = |byte: u8| byte.is_ascii_digit() || b"._-".contains(&byte);
    address
        .split(['&', '/', '#', '?'])
        .filter(|part| !part.starts_with("jigmap="))
        .flat_map(|part| part.split('='))
        .find(|part| part.len() == USUAL_CELL_COUNT && part.bytes().all(is_cell))
}

/// The text before the first of these characters, or all of it.
fn up_to_any<'a>(text: &'a str, ends: &[char]) -> &'a str {
    &text[..text.find(ends).unwrap_or(text.len())]
}

/// Only the name of the page says which rules the cells have, as in `SudokuX.aspx?bd=…`.
fn read_spelled(line: usize, address: &str, cells: &str, input: &Input) -> Item {
    let address = address.to_ascii_lowercase();
    let cells = parse_run(cells).unwrap_or_default();
    if let Some(map) = spelled_regions(&address, line) {
        let wanted = input.wanted_or_tag();
        return Entry::from_cells(line, &cells, wanted)?.with_shapes(map.regions()?, wanted);
    }
    let page = page_name(&address);
    let lost_variant = VARIANTS_WITH_SHAPES
        .into_iter()
        .find(|variant| address.contains(variant))
        .or_else(|| UNREAD_PAGES.into_iter().find(|name| page.contains(name)));
    if let Some(variant) = lost_variant {
        let cause = format!(
            "the link is for a {variant} puzzle, whose shapes are not read from it: \
             {HOW_TO_TYPE_SHAPES}"
        );
        return Err(ReadError::at_line(line, cause));
    }
    let page_rules: Option<RuleSet> = RULES_OF_PAGES
        .into_iter()
        .find(|(name, _rules)| page.contains(name))
        .and_then(|(_name, rules)| rules.parse().ok());
    let wanted = input.wanted.or_tag(page_rules).or_tag(input.tag);
    Entry::from_cells(line, &cells, wanted)
}

/// The letters of the address between the host and the query: `sudokuxaspx` for
/// `https://example.org/Sudoku_X.aspx?bd=…`.
fn page_name(address: &str) -> String {
    let from_host = address.rsplit("://").next().unwrap_or(address);
    let path = from_host.split_once('/').map_or("", |(_host, path)| path);
    up_to_any(path, &['?', '#'])
        .matches(|c: char| c.is_ascii_alphabetic())
        .collect()
}

/// The map in SudokuWiki's `&jigmap=111222333…`.
fn spelled_regions(address: &str, line: usize) -> Option<LabelMap> {
    let (_, from_map) = address.split_once("jigmap=")?;
    let digits = from_map.get(..USUAL_CELL_COUNT)?;
    let labels: Option<Vec<Label>> = digits.matches(|_| true).map(Label::parse).collect();
    LabelMap::on_one_line(labels?, line)
}

/// Unpacks a link's data. On its way a link may have had its `+` turned into spaces, or have been
/// broken into lines, which are then taken from the input.
fn take_board(data: &str, input: &mut Input) -> Result<Board, String> {
    let with_spaces = up_to_any(data, &['&', '#', '"', ')', '>', '[', ',', ';', '\t']);
    let intact = up_to_any(with_spaces, &[' ']);
    let first_error = match fpuzzles::decode_link_data(intact) {
        Ok(board) => return Ok(board),
        Err(error) => error,
    };
    let further_lines = peek_data_lines(input);
    if let Ok(board) = fpuzzles::decode_link_data(with_spaces) {
        return Ok(board);
    }
    let joined = format!("{with_spaces}{}", further_lines.concat());
    if let Ok(board) = fpuzzles::decode_link_data(&joined) {
        input.skip(further_lines.len());
        return Ok(board);
    }
    Err(first_error)
}

/// The next lines that have nothing but Base64, perhaps percent-encoded.
fn peek_data_lines(input: &mut Input) -> Vec<String> {
    const MOST_LINES: usize = 400;
    let is_data = |byte: u8| byte.is_ascii_alphanumeric() || b"+/=%".contains(&byte);
    let mut lines: Vec<String> = Vec::new();
    while lines.len() < MOST_LINES
        && let Some(line) = input.peek(lines.len()).map(str::trim)
        && !line.is_empty()
        && line.bytes().all(is_data)
    {
        lines.push(line.to_owned());
    }
    lines
}

/// Reads an f-puzzles board. A setter's puzzle has one solution, so with any other number some rule
/// has been lost, and the puzzle gets a warning. It keeps the setter's solution, unless the rules
/// single that one out.
pub(super) fn position_of_board(board: &Board) -> Result<Position, String> {
    let position = fpuzzles::read(board)?;
    let puzzle = &position.puzzle;
    let mut about = puzzle.rulebook().about().clone();
    let is_by_a_setter = !about.is_empty() || board.contains_key("solution");
    let may_need_warning = is_by_a_setter && about.caveat.is_empty();
    let obeys_the_rules = puzzle
        .setters_solution()
        .is_some_and(|solution| solution.solves(puzzle));
    if !may_need_warning && !obeys_the_rules {
        return Ok(position);
    }
    match count_solutions(puzzle) {
        Solutions::One if obeys_the_rules => about = about.without_solution(),
        Solutions::Zero if may_need_warning => {
            about.caveat = "the rules that are read from it give no solution".to_owned();
        }
        Solutions::Several if may_need_warning => {
            about.caveat = "the rules that are read from it give several solutions".to_owned();
        }
        _ => return Ok(position),
    }
    let judged = puzzle.with_rules(puzzle.rules(), puzzle.own_features().to_vec(), about)?;
    Ok(position.with_puzzle(judged))
}
