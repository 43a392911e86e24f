//! The sections of a `.sdk` file. `[Puzzle]` is followed by loose text; the other sections are
//! skipped.

use super::format::Format;
use crate::format::read::cells::{holds_puzzle, is_ruler, parse_cells, parse_run};
use crate::format::read::entry::Item;
use crate::format::read::input::Input;
use crate::format::read::symbol::{Blank, Symbol};
use crate::format::read::wanted::USUAL_SIZE;
use crate::puzzle::SIZES;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Puzzle,
    State,
    PencilMarks,
    Solution,
    /// A section such as `[Time]`, which counts as one only after a known section.
    Unknown,
}

impl Section {
    /// Reads a heading such as `[State]`.
    fn parse(line: &str) -> Option<Self> {
        let name = line.trim().strip_prefix('[')?.strip_suffix(']')?;
        if !name.chars().all(|c| c.is_ascii_alphabetic() || c == ' ') {
            return None;
        }
        let section = match name.to_ascii_lowercase().as_str() {
            "puzzle" => Self::Puzzle,
            "state" => Self::State,
            "pencilmarks" => Self::PencilMarks,
            "solution" => Self::Solution,
            _ => Self::Unknown,
        };
        Some(section)
    }
}

fn claims(input: &mut Input) -> bool {
    Section::parse(input.peek_trimmed()).is_some_and(|section| section != Section::Unknown)
}

/// Each section ends where its contents do, since more puzzles may follow without a heading.
fn read(input: &mut Input) -> Vec<Item> {
    while let Some(section) = Section::parse(input.peek_trimmed()) {
        input.skip(1);
        if section == Section::Puzzle {
            break;
        }
        if section != Section::Solution {
            input.has_skipped_progress = true;
        }
        skip_gaps(input);
        let holds_grid = matches!(section, Section::State | Section::Solution);
        if holds_grid && let Some(line_count) = lines_of_grid(input.peek_trimmed()) {
            skip_grid(input, line_count);
        } else {
            skip_notes(input);
        }
        skip_gaps(input);
    }
    Vec::new()
}

/// How many lines of cells a grid has that starts with this line, which is either its first row or
/// all of it.
fn lines_of_grid(first_line: &str) -> Option<usize> {
    let cell_count = parse_cells(first_line)?.len();
    if SIZES.contains(&cell_count) {
        Some(cell_count)
    } else if holds_puzzle(first_line) {
        Some(1)
    } else {
        None
    }
}

fn skip_gaps(input: &mut Input) {
    while let Some(line) = input.peek_ascii(0)
        && (line.trim().is_empty() || is_ruler(&line))
    {
        input.skip(1);
    }
}

/// Stops early if the grid is cut short by a heading, or by a puzzle on one line.
fn skip_grid(input: &mut Input, line_count: usize) {
    for index in 0..line_count {
        skip_gaps(input);
        let line = input.peek_trimmed();
        if Section::parse(line).is_some() || (index > 0 && holds_puzzle(line)) {
            return;
        }
        input.skip(1);
    }
}

/// Programs lay their notes out as they like, so notes last until something else could begin.
fn skip_notes(input: &mut Input) {
    let first_length = input.peek_trimmed().len();
    let mut skipped: usize = 0;
    while let Some(line) = input.peek(0).map(str::trim) {
        if line.is_empty() || line.starts_with('#') || Section::parse(line).is_some() {
            return;
        }
        // The notes may themselves be nine lines that look like cells.
        let is_like_first_line = skipped < USUAL_SIZE && line.len() == first_length;
        if could_start_puzzle(line) && !is_like_first_line {
            return;
        }
        input.skip(1);
        skipped += 1;
    }
}

/// Whether a line is a row such as `53..7....`, or has a whole puzzle.
fn could_start_puzzle(line: &str) -> bool {
    let is_row = parse_run(line)
        .is_some_and(|row| row.len() == USUAL_SIZE && row.contains(&Symbol::Blank(Blank::Dot)));
    is_row || holds_puzzle(line)
}
