//! What one line of a puzzle file is: a puzzle, a row, or something around them.

use super::symbols::{
    Symbol, fit, in_fields, in_words, is_separator, is_wrapping, side_by_side, spoiled_field,
    without_neighbours,
};
use super::{Wanted, wrong_count};
use crate::puzzle::{MAX_SIZE, SIZES};
use crate::text::excerpt;

#[derive(Debug)]
pub(super) enum Kind {
    Blank,
    /// A ruler or a lone bracket, which neither adds to a grid nor ends it.
    Frame,
    /// A title, a size, a date or a recorded move.
    Text,
    /// Cells too few for a puzzle, or as many as both a row and a small puzzle have. A damaged row says why.
    Row(Result<Vec<Symbol>, String>),
    Puzzle(Result<Vec<Symbol>, String>),
}

pub(super) fn classify(line: &str, wanted: Wanted) -> Kind {
    let line = without_assignment(line);
    let trimmed = line.trim();
    if trimmed.is_empty() && line.matches('\t').count() < 3 {
        return Kind::Blank;
    }
    if is_frame(trimmed) {
        return Kind::Frame;
    }
    // Without its empty fields, a sparse row of a spreadsheet looks like a lone number or a few letters.
    let fields = in_fields(line);
    let fits = |cells: &[Symbol], size: usize| cells.len() >= size && fit(cells, size);
    let is_words = is_prose(trimmed)
        && !fields
            .as_ref()
            .is_some_and(|cells| SIZES.iter().any(|&size| fits(cells, size)));
    if is_numeric_remark(trimmed) && fields.is_none() {
        return Kind::Text;
    }
    let (has_fields, alone) = (fields.is_some(), fields.or_else(|| in_words(line)));
    if let Some(puzzle) = alone
        .as_deref()
        .filter(|_| !is_words)
        .and_then(|cells| whole_puzzle(cells, wanted))
    {
        return Kind::Puzzle(Ok(puzzle.to_vec()));
    }
    match (beside_other_fields(trimmed, wanted), alone) {
        (Some(puzzle), _) => Kind::Puzzle(puzzle),
        (None, _) if !has_fields && let Some(field) = spoiled_field(trimmed) => Kind::Row(Err(
            format!("{} is neither a value nor an empty cell", excerpt(field)),
        )),
        (None, _) if is_words => Kind::Text,
        (None, Some(cells))
            if cells
                .iter()
                .skip(MAX_SIZE + 1)
                .all(|&cell| cell == Symbol::EmptyField) =>
        {
            Kind::Row(Ok(cells))
        }
        (None, Some(cells)) => Kind::Puzzle(Err(wrong_count(cells.len(), wanted))),
        (None, None) => damaged(trimmed, wanted),
    }
}

/// The cells, less one for a closing delimiter if need be, if they are a puzzle and cannot be a row.
fn whole_puzzle(cells: &[Symbol], wanted: Wanted) -> Option<&[Symbol]> {
    let mut readings = std::iter::once(cells).chain(cells.strip_suffix(&[Symbol::EmptyField]));
    readings.find(|cells| {
        !SIZES.contains(&cells.len())
            && wanted
                .size_of(cells.len())
                .is_some_and(|size| size >= 9 || fit(cells, size))
    })
}

/// `board = [[5, 3, ...` and `array([[5, 3, ...` start with the name of the list.
fn without_assignment(line: &str) -> &str {
    let start = line.find('=').map_or(0, |equals| equals + 1);
    let opening = line[start..]
        .find(['[', '{'])
        .map(|opening| start + opening);
    opening
        .filter(|&opening| line[..opening].trim_end().ends_with(['=', '(']))
        .map_or(line, |opening| &line[opening..])
}

/// A line of one kind of blank is not a frame here: only the rows round it can tell.
fn is_frame(line: &str) -> bool {
    let only = |allowed: &str| {
        line.chars()
            .all(|c| allowed.contains(c) || c.is_whitespace())
    };
    let has = |marks: &str| line.contains(|c| marks.contains(c));
    let is_long_stroke = ["-", "_", "*"]
        .iter()
        .any(|stroke| only(&format!("{stroke}|")) && line.matches(stroke).count() > MAX_SIZE);
    only("[](){},;") && has("[](){}")
        || only("-=+*|_~:.'`") && (has("+=~:'`") || has("-") && has(".*"))
        || is_long_stroke
}

/// A move of Simple Sudoku, such as `I075`.
pub(in crate::format::read) fn is_move(line: &str) -> bool {
    line.strip_prefix(['I', 'E'])
        .is_some_and(|rest| (3..=5).contains(&rest.len()) && rest.parse::<u32>().is_ok())
}

/// A size or a count (`9`, `3 3`, `9x9`), a date, a number before a grid, or a move.
fn is_numeric_remark(line: &str) -> bool {
    let line = line.trim_end_matches([',', ';', '\t']);
    let lengths = |separators: &[char]| -> Option<Vec<usize>> {
        let parts = line.split(separators).map(str::trim);
        parts
            .map(|part| {
                part.bytes()
                    .all(|byte| byte.is_ascii_digit())
                    .then_some(part.len())
            })
            .collect()
    };
    let is_size = |side: &str| {
        side.trim()
            .parse()
            .is_ok_and(|side: usize| (2..=MAX_SIZE).contains(&side))
    };
    let is_dimensions = line.split_once([' ', 'x', 'X', ',']).is_some_and(|(a, b)| {
        is_size(a) && is_size(b) && (a.trim() == b.trim() || line.len() == 3)
    });
    let is_date = ['-', '/', '.']
        .iter()
        .any(|&mark| matches!(lengths(&[mark]).as_deref(), Some([4, 2, 2] | [2, 2, 4])))
        && line
            .split(['-', '/', '.'])
            .any(|part| part.len() == 4 && (part.starts_with("19") || part.starts_with("20")));
    let is_count = line.len() <= 3
        && matches!(
            lengths(&['.', ')', ':']).as_deref(),
            Some([1..=3] | [1..=3, 0])
        );
    is_dimensions || is_move(line) || is_date || is_count
}

/// Whether a line is words rather than cells, sound or damaged.
fn is_prose(line: &str) -> bool {
    let words = || {
        line.split(is_separator).filter(|word| {
            !word.is_empty() && !["None", "null", "nil", "NaN", "nan", "NA"].contains(word)
        })
    };
    let count = words().flat_map(str::chars).count();
    // Keep the `clamp`: Rust 1.95 optimises the lower bound out of an `if` with a `min` in its `else`.
    let largest = count.clamp(9, 25);
    let share = |most: usize| {
        words()
            .flat_map(str::chars)
            .filter_map(Symbol::of)
            .filter(|cell| usize::from(cell.number()) <= most)
            .count()
            * 100
    };
    let first_word: Vec<char> = line.chars().take_while(|c| c.is_alphabetic()).collect();
    let is_foreign =
        |&c: &char| Symbol::of(c).is_none_or(|cell| usize::from(cell.number()) > largest);
    let opens_with_word = count <= MAX_SIZE
        && first_word.len() >= 2
        && first_word.iter().any(is_foreign)
        && words().next().is_some_and(|word| line.starts_with(word));
    let letters: Vec<char> = words()
        .flat_map(str::chars)
        .filter(|c| !c.is_ascii_digit())
        .collect();
    // Digits among `?` or `o` are cells with a blank that is not known here, and must draw an error.
    let has_odd_blank = (2..count).contains(&letters.len())
        && letters
            .iter()
            .all(|&c| c == letters[0] && !"=~".contains(c))
        && SIZES
            .iter()
            .any(|&size| count == size || count == size * size);
    !has_odd_blank && (opens_with_word || share(9) < 35 * count || share(largest) < 75 * count)
}

fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| is_separator(c) || c == ':' || c == '=')
        .filter(|field| !field.is_empty())
}

/// The puzzle among an id, a rating, a solution or words.
fn beside_other_fields(line: &str, wanted: Wanted) -> Option<Result<Vec<Symbol>, String>> {
    let runs: Vec<Vec<Symbol>> = fields(line)
        .filter(|field| field.len() >= 16 && !is_prose(field))
        .filter_map(side_by_side)
        .collect();
    if fields(line).count() < 2 {
        return None;
    }
    let is_puzzle = |run: &&Vec<Symbol>| {
        wanted
            .size_of(run.len())
            .is_some_and(|size| size >= 9 || fit(run, size))
    };
    let is_full = |run: &[Symbol]| run.iter().all(|cell| matches!(cell, Symbol::Number(_)));
    let Some(length) = runs.iter().filter(is_puzzle).map(Vec::len).max() else {
        let pieces: Vec<&str> = line
            .split_whitespace()
            .filter(|word| word.chars().all(|c| c.is_ascii_digit() || c == '.'))
            .collect();
        let broken: String = without_neighbours(&pieces).concat();
        let is_regular = runs.is_empty() && broken.len() == 81 && wanted.size_of(81).is_some();
        let cut_short = runs
            .iter()
            .map(Vec::len)
            .max()
            .filter(|&longest| longest > 64 && (runs.len() == 1 || !line.contains(' ')));
        return side_by_side(&broken)
            .filter(|_| is_regular)
            .map(Ok)
            .or(cut_short.map(|count| Err(wrong_count(count, wanted))));
    };
    let (mut open, full): (Vec<_>, Vec<_>) = runs
        .iter()
        .filter(|run| run.len() == length)
        .partition(|run| !is_full(run));
    // A column for the solution that has not been filled in.
    if open.len() > 1 && fit(open[1], 0) {
        open.remove(1);
    }
    let is_rival = |field: &&str| field.chars().count() * 2 > length && !is_prose(field);
    let damaged_rival = fields(line)
        .filter(is_rival)
        .find(|field| field.len() != length || side_by_side(field).is_none());
    Some(match (&open[..], damaged_rival) {
        // A damaged puzzle must not be replaced by the solution beside it.
        (_, Some(rival)) if open.is_empty() || rival.len() > length + 1 => {
            Err(fault_in(rival, wanted))
        }
        ([], _) => Ok(full[0].clone()),
        ([puzzle], _) if line.contains('|') && full.iter().any(|other| disagree(puzzle, other)) => {
            Err(
                "the second field is no solution of the first, nor regions as Andoku writes them"
                    .to_owned(),
            )
        }
        ([puzzle], _) => Ok((*puzzle).clone()),
        _ => Err(
            "two puzzles on one line: give each its own, or name rules for two grids".to_owned(),
        ),
    })
}

fn disagree(puzzle: &[Symbol], full: &[Symbol]) -> bool {
    puzzle
        .iter()
        .zip(full)
        .any(|(clue, other)| clue.number() != 0 && clue != other)
}

fn fault_in(text: &str, wanted: Wanted) -> String {
    let is_stray =
        |&(_, c): &(usize, char)| Symbol::of(c).is_none() && !is_separator(c) && !is_wrapping(c);
    match text.chars().enumerate().find(is_stray) {
        Some((index, c)) => {
            format!(
                "{} at column {} is neither a value nor an empty cell",
                excerpt(&c.to_string()),
                index + 1
            )
        }
        None => match fields(text).collect::<Vec<&str>>() {
            fields if fields.len() >= SIZES[0] => {
                format!(
                    "{} is not one cell",
                    excerpt(fields.iter().max_by_key(|field| field.len()).unwrap_or(&""))
                )
            }
            fields => wrong_count(
                fields.iter().map(|field| field.len()).max().unwrap_or(0),
                wanted,
            ),
        },
    }
}

fn damaged(line: &str, wanted: Wanted) -> Kind {
    let fault = Err(fault_in(line, wanted));
    if fields(line).count() > MAX_SIZE || fields(line).any(|field| field.len() > MAX_SIZE) {
        Kind::Puzzle(fault)
    } else {
        Kind::Row(fault)
    }
}
