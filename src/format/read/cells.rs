//! Splits one line of text into cells, however they are separated.
//!
//! Cells come in three ways: in *fields* between delimiters (`5,,3`), as *words* (`5 . 3`), or side
//! by side in a *run* (`5.3`).

use std::borrow::Cow;

use super::symbol::Symbol;
use crate::puzzle::{MAX_SIZE, SIZES};

pub(super) const SMALLEST_SIZE: usize = SIZES[0];

/// What a spreadsheet puts between the fields of a line.
pub(super) const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// A run that is longer than this is taken for a 9×9 or a larger puzzle, even if it has lost cells.
pub(super) const LONG_RUN: usize = 64;

/// The most characters in an id, a rating or a word beside a puzzle.
const LONGEST_ANNOTATION: usize = 12;

/// Replaces what word processors, East Asian keyboards and drawn boards use with the ASCII that it
/// stands for.
pub(super) fn to_ascii(line: &str) -> Cow<'_, str> {
    if line.is_ascii() {
        return Cow::Borrowed(line);
    }
    Cow::Owned(line.chars().filter_map(ascii_equivalent).collect())
}

/// An invisible character gives `None`, and a character that has no equivalent stays as it is.
fn ascii_equivalent(c: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    match c {
        // Zero-width spaces, marks of direction and the byte-order mark.
        '\u{200b}'..='\u{200f}' | '\u{feff}' => None,
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET),
        '·' | '•' | '∙' | '⋅' | '・' | '。' | '□' => Some('.'),
        // Hyphens, dashes and the minus sign.
        '\u{2010}'..='\u{2015}' | '−' => Some('-'),
        '“' | '”' | '‘' | '’' => Some('"'),
        '、' => Some(','),
        '│' | '┃' | '║' | '┆' | '┊' | '╎' | '¦' => Some('|'),
        // All other box-drawing characters.
        '\u{2500}'..='\u{257f}' => Some('+'),
        _ if c.is_whitespace() && c != '\t' => Some(' '),
        _ => Some(c),
    }
}

/// Whether `c` is a bracket, a quote, or a mark that a drawn board puts round a cell, as in `[5]`
/// and `/5/`.
fn is_wrapping(c: char) -> bool {
    "[](){}\"'/\\".contains(c)
}

fn unwrap_field(field: &str) -> &str {
    field.trim_matches(|c: char| c.is_whitespace() || is_wrapping(c))
}

/// Whether `c` can stand between cells.
pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;|!".contains(c) || is_wrapping(c)
}

pub(super) fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(is_separator).filter(|word| !word.is_empty())
}

/// Whether a line only separates or frames rows, as `------+------` and `|:-:|:-:|` do.
pub(super) fn is_ruler(line: &str) -> bool {
    let has_stroke = ["--", "==", "++", ":-"]
        .iter()
        .any(|stroke| line.contains(stroke));
    has_stroke && line.chars().all(|c| "-=+*|!.:'`,_~ \t".contains(c))
}

/// The first of `delimiters`, in their order, that the line has anywhere.
pub(super) fn find_delimiter(line: &str, delimiters: &[char]) -> Option<char> {
    delimiters
        .iter()
        .copied()
        .find(|&delimiter| line.contains(delimiter))
}

/// Whether the text has a long run of digits and blanks somewhere, as `easy 53..7....6..195… 2.6`
/// has.
pub(super) fn holds_puzzle(text: &str) -> bool {
    let is_cell = |c: char| c.is_ascii_digit() || "._-*?xX".contains(c);
    text.split(|c| !is_cell(c)).any(|run| run.len() > LONG_RUN)
}

/// The cells of a line that holds nothing else.
pub(super) fn parse_cells(line: &str) -> Option<Vec<Symbol>> {
    parse_fields(line).or_else(|| parse_words(line))
}

/// Reads one cell a character, as in `53..7....`.
pub(super) fn parse_run(text: &str) -> Option<Vec<Symbol>> {
    text.chars().map(Symbol::from_char).collect()
}

/// Reads one cell a field, where an empty field is an empty cell, as in `5,3,,,7,,,,`.
pub(super) fn parse_fields(line: &str) -> Option<Vec<Symbol>> {
    let delimiter = find_delimiter(line, &[';', ',', '\t', '|'])?;
    let line = without_row_separator(line.trim_matches(' '));
    let mut cells: Vec<Symbol> = Vec::new();
    for field in line.split(delimiter) {
        // Bars also frame a row, and are doubled between boxes: `|5|3|.||.|7|.|`.
        if delimiter == '|' && field.is_empty() {
            continue;
        }
        cells.push(Symbol::from_word(unwrap_field(field))?);
    }
    (cells.len() >= SMALLEST_SIZE).then_some(cells)
}

/// The last comma of `[5, 3, 0, 0],` separates two rows, not two cells.
fn without_row_separator(line: &str) -> &str {
    match line.strip_suffix([',', ';']) {
        Some(row) if row.ends_with([']', ')', '}']) => row,
        _ => line,
    }
}

/// Reads one cell a word, as in `5 3 . 12`, or else runs that belong together, as in `53. .7. ...`.
pub(super) fn parse_words(line: &str) -> Option<Vec<Symbol>> {
    let words: Vec<&str> = words(line).collect();
    let one_cell_a_word: Option<Vec<Symbol>> =
        words.iter().map(|word| Symbol::from_word(word)).collect();
    // `12 34` and `12. 34. 56.` are rows in boxes, not a few large numbers.
    if let Some(cells) = one_cell_a_word
        && cells.len() >= SMALLEST_SIZE
    {
        return Some(cells);
    }
    if are_unequal_fields(line, &words) || are_pair_and_solution(&words) {
        return None;
    }
    parse_run(&without_annotations(&words).concat())
}

/// Fields of unequal length, as in `17,53..7....,2.6`, are an id or a rating beside the cells, not
/// parts of them.
fn are_unequal_fields(line: &str, words: &[&str]) -> bool {
    line.contains([',', ';']) && words.iter().any(|word| word.len() != words[0].len())
}

/// A pair of 4×4 grids and its solution, as two words of 32 cells, are together as long as one 8×8
/// grid.
fn are_pair_and_solution(words: &[&str]) -> bool {
    const SMALLEST_PAIR: usize = 2 * SMALLEST_SIZE * SMALLEST_SIZE;
    let is_half_a_grid = |word: &str| {
        word.len() >= SMALLEST_PAIR && SIZES.iter().any(|size| size * size == 2 * word.len())
    };
    words.len() == 2 && words.iter().all(|word| is_half_a_grid(word))
}

/// Drops ids, ratings and words from both ends of a puzzle's pieces, as in
/// `17 53..7.... 6..195... … 2.6 easy`. They must never make up for lost cells.
pub(super) fn without_annotations<'a>(mut words: &'a [&'a str]) -> &'a [&'a str] {
    let piece_length = dominant_length(words);
    let total_length: usize = words.iter().map(|word| word.len()).sum();
    let is_one_row = total_length <= MAX_SIZE && piece_length <= LONGEST_ANNOTATION;
    if is_one_row {
        return words;
    }
    while let [first, rest @ ..] = words
        && is_annotation(first, piece_length)
    {
        words = rest;
    }
    while let [rest @ .., last] = words
        && is_annotation(last, piece_length)
    {
        words = rest;
    }
    words
}

/// The length of word that accounts for the most characters. In a tie it is the longer one.
fn dominant_length(words: &[&str]) -> usize {
    let mut lengths: Vec<usize> = words.iter().map(|word| word.len()).collect();
    lengths.sort_unstable();
    lengths
        .chunk_by(|a, b| a == b)
        .max_by_key(|equal_lengths| equal_lengths.iter().sum::<usize>())
        .map_or(0, |equal_lengths| equal_lengths[0])
}

/// Whether a word is something like `17`, `2.6` or `easy` beside pieces of a puzzle that are
/// `piece_length` long.
fn is_annotation(word: &str, piece_length: usize) -> bool {
    if word.len() == piece_length || word.len() > LONGEST_ANNOTATION {
        return false;
    }
    let is_number = word.starts_with(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok();
    // An `x` is an empty cell.
    let is_letters = word.len() > 1
        && word.bytes().all(|byte| byte.is_ascii_alphabetic())
        && !word.contains(['x', 'X']);
    is_number || is_letters
}

/// The one field that is no cell in what is otherwise a row, such as `n/a` in
/// `5,3,n/a,0,7,0,0,0,0`.
pub(super) fn spoiled_field(line: &str) -> Option<&str> {
    let delimiter = find_delimiter(line, &[';', ',', '\t'])?;
    let (sound, spoiled): (Vec<&str>, Vec<&str>) = line
        .split(delimiter)
        .map(unwrap_field)
        .filter(|field| !field.is_empty())
        .partition(|field| Symbol::from_word(field).is_some());
    let [field] = spoiled[..] else {
        return None;
    };
    // Empty fields are cells too, unless the line could be a title such as `Puzzle,1,,,,`.
    let starts_with_field = words(line).next() == words(field).next();
    let could_be_title = starts_with_field && sound.len() < 2;
    let row_length = if could_be_title || sound.len() >= MAX_SIZE {
        sound.len() + 1
    } else {
        line.split(delimiter).count().min(MAX_SIZE)
    };
    let is_row = (SMALLEST_SIZE..=MAX_SIZE).contains(&row_length);
    is_row.then_some(field)
}
