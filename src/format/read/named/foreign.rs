//! Refuses the strings and links of other programs by name, so that none is skipped as a title or
//! taken for cells.

use super::format::Format;
use super::link::has_readable_link;
use crate::format::read::cells::holds_puzzle;
use crate::format::read::entry::Item;
use crate::format::read::input::Input;
use crate::lines::ReadError;
use crate::text::excerpt;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

pub(super) const WHAT_TO_DO_INSTEAD: &str = "give a full f-puzzles link, or type the givens, \
     with any cages as in 15: r1c1 r1c2";

/// A word that is shorter than this holds no puzzle of any of these programs.
const SHORTEST_DATA: usize = 24;

struct Program {
    /// What the word is, in a message.
    description: &'static str,
    has_written: fn(&str) -> bool,
}

static PROGRAMS: &[Program] = &[
    Program {
        description: "SudokuWiki's packed format",
        has_written: is_from_sudokuwiki,
    },
    Program {
        description: "sudoku.coach's format",
        has_written: |word| word.contains("SCv7_") || word.contains("sudoku.coach/en/s/"),
    },
    Program {
        description: "a Penpa+ link",
        has_written: |word| word.contains("/penpa-edit") && word.contains("p="),
    },
    Program {
        description: "a SudokuMaker link",
        has_written: |word| word.contains("sudokumaker.app") && word.contains("puzzle="),
    },
    Program {
        description: "Interactive Sudoku Solver's format",
        has_written: is_from_interactive_solver,
    },
    Program {
        description: "SudokuPad's own scl format",
        has_written: |word| word.contains("sclN4") || word.contains("ctcN4"),
    },
    Program {
        description: "a puzz.link address",
        has_written: |word| word.contains("puzz.link/p?") || word.contains("pzv.jp/p.html?"),
    },
];

fn claims(input: &mut Input) -> bool {
    refusal(input.peek_trimmed()).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let line = input.line_number();
    let cause = refusal(input.peek_trimmed()).unwrap_or_default();
    input.skip(1);
    vec![Err(ReadError::at_line(line, cause))]
}

fn refusal(line: &str) -> Option<String> {
    let long_words = uncommented_words(line).filter(|word| word.len() >= SHORTEST_DATA);
    for word in long_words {
        let program = PROGRAMS.iter().find(|program| (program.has_written)(word));
        let cause = match program {
            Some(program) => format!(
                "this is {}, which is not read: {WHAT_TO_DO_INSTEAD}",
                program.description
            ),
            None if is_link(word) && holds_data(word) => unread_link_cause(word),
            None if line == word && is_short_link(word) => unknown_link_cause(word)?,
            None => continue,
        };
        // Beside a puzzle that is read, the word only tells where that comes from.
        let is_beside_puzzle =
            uncommented_words(line).any(|other| other != word && holds_puzzle(other));
        let is_read = has_readable_link(line) && (program.is_none() || !line.starts_with(word));
        return (!is_beside_puzzle && !is_read).then_some(cause);
    }
    None
}

fn uncommented_words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;\"<>()[]".contains(c))
        .take_while(|word| !word.starts_with(['#', '%']) && !word.starts_with("//"))
}

/// Whether a word is like `S9B04epep…`, bare or after `bd=`. A link may also have only the two
/// characters for each cell.
fn is_from_sudokuwiki(word: &str) -> bool {
    const SHORTEST_BOARD: usize = 162;
    let board = word.split_once("bd=").map_or(word, |(_page, board)| board);
    let has_header = board.starts_with(['S', 'X', 'J', 'L', 'M']) && board[1..].starts_with("9B");
    let is_on_its_site = word.contains("sudokuwiki.org") && word.contains("bd=");
    let length = board.bytes().take_while(u8::is_ascii_alphanumeric).count();
    (has_header || is_on_its_site) && length >= SHORTEST_BOARD
}

/// Whether a word is like `.Cage~13~R1C1~R1C2.~R4C3_4`, bare or after `?q=`.
fn is_from_interactive_solver(word: &str) -> bool {
    let rules = word.split_once("?q=").map_or(word, |(_page, rules)| rules);
    let Some(after_dot) = rules.strip_prefix('.') else {
        return false;
    };
    after_dot.starts_with(|c: char| c.is_ascii_uppercase() || c == '~')
        && (after_dot.contains("~R") || after_dot.contains("%7ER"))
}

fn is_link(word: &str) -> bool {
    ["http://", "https://", "www."]
        .iter()
        .any(|start| word.starts_with(start))
}

/// Setters pass their long links round in this form.
fn is_short_link(word: &str) -> bool {
    is_link(word) && word.contains("tinyurl.com/")
}

/// Whether a link has a value so long that it is hardly anything but a puzzle.
fn holds_data(link: &str) -> bool {
    const SHORTEST_VALUE: usize = 80;
    let Some((_page, query)) = link.split_once(['?', '#']) else {
        return false;
    };
    let is_fpuzzles_site = link.contains("sudokupad") || link.contains("f-puzzles");
    !is_fpuzzles_site && query.split('&').any(|value| value.len() >= SHORTEST_VALUE)
}

fn host_of(link: &str) -> String {
    let from_host = link.split_once("://").map_or(link, |(_scheme, rest)| rest);
    excerpt(from_host.split(['/', '?', '#']).next().unwrap_or_default())
}

fn unread_link_cause(link: &str) -> String {
    let host = host_of(link);
    format!("the data in this link to {host} is in a format that is not read: {WHAT_TO_DO_INSTEAD}")
}

/// What to say about a link that no format has claimed, if the line has one.
pub(in crate::format::read) fn unknown_link_cause(line: &str) -> Option<String> {
    let link = uncommented_words(line).find(|word| is_link(word))?;
    let site = if link.contains("/penpa-edit") {
        "Penpa+".to_owned()
    } else {
        host_of(link)
    };
    Some(format!(
        "the link to {site} holds no puzzle, and nothing is fetched: {WHAT_TO_DO_INSTEAD}"
    ))
}
