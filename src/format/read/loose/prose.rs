//! Recognises the lines that are no cells, although letters and digits could be: titles, sizes,
//! dates and reports.

use crate::format::read::cells::{DELIMITERS, words};
use crate::format::read::symbol::{LARGEST_DIGIT, NULL_WORDS, Symbol};
use crate::format::read::wanted::USUAL_SIZE;
use crate::puzzle::{MAX_SIZE, SIZES};

/// The largest size whose values are written as one character each.
const LARGEST_LETTERED_SIZE: usize = 25;

/// Whether a line is words, such as `Grid 01` or `my hardest puzzle`, rather than cells, sound or
/// damaged.
///
/// Any letter could be a value over 9, so this goes by proportions. Among cells, a good part are
/// digits and blanks, and most are no larger than the length of the line allows.
pub(super) fn is_prose(line: &str) -> bool {
    const LEAST_PERCENT_DIGITS_AND_BLANKS: usize = 35;
    const LEAST_PERCENT_CELLS: usize = 75;

    let length = significant_chars(line).count();
    if has_unknown_blank(line, length) {
        return false;
    }
    if is_lost_text(line, length) {
        return true;
    }
    // Keep the `clamp`: Rust 1.95 optimises the lower bound out of an `if` with a `min` in its
    // `else`.
    let largest_value = length.clamp(LARGEST_DIGIT, LARGEST_LETTERED_SIZE);
    if length <= MAX_SIZE && opens_with_word(line, largest_value) {
        return true;
    }
    100 * count_cells(line, LARGEST_DIGIT) < LEAST_PERCENT_DIGITS_AND_BLANKS * length
        || 100 * count_cells(line, largest_value) < LEAST_PERCENT_CELLS * length
}

/// The words of a line, without those such as `None` that stand for an empty cell.
fn significant_words(line: &str) -> impl Iterator<Item = &str> {
    words(line).filter(|word| !NULL_WORDS.contains(word))
}

fn significant_chars(line: &str) -> impl Iterator<Item = char> {
    significant_words(line).flat_map(str::chars)
}

fn is_cell(c: char, largest_value: usize) -> bool {
    Symbol::from_char(c).is_some_and(|cell| cell.fits(largest_value))
}

fn count_cells(line: &str, largest_value: usize) -> usize {
    significant_chars(line)
        .filter(|&c| is_cell(c, largest_value))
        .count()
}

/// Whether a line is like `??? 1`, which is what a title becomes in a code page that lacks its
/// letters. A row that has gained or lost a cell does not pass for one if it has a value inside.
fn is_lost_text(line: &str, length: usize) -> bool {
    let before_number = line.trim_end_matches(|c: char| c.is_ascii_digit());
    line.starts_with('?')
        && before_number.chars().all(|c| c == '?' || c == ' ')
        && length < USUAL_SIZE
        && !SIZES.contains(&length)
}

/// Whether a line is like `53@@7@@@@` or `53oo7oooo`: as long as a row or a grid, with digits and
/// one other character. Those are cells with a blank that is not known here, and they must draw an
/// error.
fn has_unknown_blank(line: &str, length: usize) -> bool {
    let is_row_or_grid = SIZES
        .iter()
        .any(|&size| length == size || length == size * size);
    if !is_row_or_grid {
        return false;
    }
    let non_digits: Vec<char> = significant_chars(line)
        .filter(|c| !c.is_ascii_digit())
        .collect();
    let has_digits = non_digits.len() < length;
    match non_digits[..] {
        [] | [_] => false,
        // These two decorate titles, as in `==== 1 ====`.
        ['=' | '~', ..] => false,
        [blank, ..] => has_digits && non_digits.iter().all(|&c| c == blank),
    }
}

/// Whether a line starts like `No 12345678`: with two letters or more, of which one is too large
/// for a value.
fn opens_with_word(line: &str, largest_value: usize) -> bool {
    let opening_letters = || line.chars().take_while(|c| c.is_alphabetic());
    // `None, 5, 3` opens with an empty cell.
    let opens_with_significant_word = significant_words(line)
        .next()
        .is_some_and(|word| line.starts_with(word));
    opens_with_significant_word
        && opening_letters().count() >= 2
        && opening_letters().any(|c| !is_cell(c, largest_value))
}

/// Whether a line is a size, a count, a date or a recorded move, whose digits would otherwise pass
/// for cells.
pub(super) fn is_numeric_title(line: &str) -> bool {
    let line = line.trim_end_matches(DELIMITERS);
    is_dimensions(line) || is_recorded_move(line) || is_date(line) || is_short_number(line)
}

/// Whether a line gives the sides of the grid or of a box, as `9x9`, `16 16` and `2,3` do.
fn is_dimensions(line: &str) -> bool {
    let Some((height, width)) = line.split_once([' ', 'x', 'X', ',']) else {
        return false;
    };
    let (height, width) = (height.trim(), width.trim());
    let is_side = |side: &str| matches!(side.parse(), Ok(2..=MAX_SIZE));
    // Unequal sides count only as single digits, because `12 34` is a row of a 4×4.
    let are_single_digits = line.len() == "2x3".len();
    is_side(height) && is_side(width) && (height == width || are_single_digits)
}

/// Whether a line is a move that Simple Sudoku has recorded below its grid, such as `I075` or
/// `E1203`.
pub(in crate::format::read) fn is_recorded_move(line: &str) -> bool {
    let Some(digits) = line.strip_prefix(['I', 'E']) else {
        return false;
    };
    (3..=5).contains(&digits.len()) && digits.parse::<u32>().is_ok()
}

/// Whether a line is like `2026-01-31`, `31.01.2026` or `01/31/2026`.
fn is_date(line: &str) -> bool {
    const MARKS: [char; 3] = ['-', '/', '.'];
    let has_shape_of_date = MARKS.into_iter().any(|mark| {
        let lengths = digit_group_lengths(line, &[mark]);
        matches!(lengths.as_deref(), Some([4, 2, 2] | [2, 2, 4]))
    });
    has_shape_of_date && line.split(MARKS).any(is_year)
}

fn is_year(text: &str) -> bool {
    text.len() == 4 && (text.starts_with("19") || text.starts_with("20"))
}

/// Whether a line is a size, a count or a puzzle's number, such as `9`, `100`, `12.` or `3)`.
fn is_short_number(line: &str) -> bool {
    const LONGEST: usize = 3;
    if line.len() > LONGEST {
        return false;
    }
    let lengths = digit_group_lengths(line, &['.', ')', ':']);
    matches!(lengths.as_deref(), Some([1..=LONGEST] | [1..=LONGEST, 0]))
}

/// The number of digits in each part between the marks, or `None` if a part has anything else.
fn digit_group_lengths(line: &str, marks: &[char]) -> Option<Vec<usize>> {
    let mut lengths: Vec<usize> = Vec::new();
    for part in line.split(marks).map(str::trim) {
        if !part.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        lengths.push(part.len());
    }
    Some(lengths)
}

/// Whether a line is one that programs print under a puzzle.
pub(super) fn is_report(line: &str) -> bool {
    is_timing(line) || is_verdict(line) || is_named_value(line)
}

/// Whether a line is like `Solved in 0.2 seconds.` or `Took 3 ms`.
fn is_timing(line: &str) -> bool {
    line.trim_end_matches('.').ends_with("seconds") || line.ends_with(" ms")
}

/// Whether a line is like `Solution found.`, `There are 2 solutions.` or `The puzzle is unique.`
fn is_verdict(line: &str) -> bool {
    line.ends_with('.') && (line.contains("olution") || line.contains("unique"))
}

/// Whether a line is like `Number of Givens: 30`, `Difficulty: Easy` or just `Hard:`.
fn is_named_value(line: &str) -> bool {
    let Some((_name, value)) = line.split_once(':') else {
        return false;
    };
    value.trim().parse::<u16>().is_ok() || value.chars().all(|c| c.is_alphabetic() || c == ' ')
}
