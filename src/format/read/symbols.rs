//! The cells of one line of text, however they are separated.

use std::borrow::Cow;

use crate::puzzle::{MAX_SIZE, SIZES};

/// How a cell is written. The kinds of blank matter: they settle what a doubtful line or a `0` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Number(u8),
    /// One of `.0x_-*`, with `n` for `-1` and words such as `None`.
    Blank(char),
    EmptyField,
}

impl Symbol {
    pub(super) fn of(c: char) -> Option<Self> {
        match c.to_ascii_lowercase() {
            blank @ ('.' | '0' | 'x' | '_' | '-' | '*') => Some(Self::Blank(blank)),
            other => other.to_digit(36).map(|number| Self::Number(number as u8)),
        }
    }

    /// A word that stands for exactly one cell.
    pub(super) fn of_word(word: &str) -> Option<Self> {
        match word.as_bytes() {
            [] => Some(Self::EmptyField),
            &[single] => Self::of(single.into()),
            b"-1" | b"None" | b"null" | b"nil" | b"NaN" | b"nan" | b"NA" => Some(Self::Blank('n')),
            b"00" => Some(Self::Blank('0')),
            b".." | b"--" | b"__" => Self::of(word.as_bytes()[0].into()),
            [b'0'..=b'9', b'0'..=b'9'] => word.parse().ok().map(Self::Number),
            _ => Self::of_float(word),
        }
    }

    /// Spreadsheets and NumPy write whole numbers as `5.0`, `5.` and `5.000e+00`.
    fn of_float(word: &str) -> Option<Self> {
        let is_whole = |(whole, zeros): (&str, &str)| {
            (1..=2).contains(&whole.len()) && ["", "0"].contains(&zeros)
        };
        let is_float = word.split_once('.').is_some_and(is_whole)
            || word.contains("e+0")
            || word.contains("E+0");
        let number: f64 = word.parse().ok().filter(|_| is_float)?;
        (number.fract() == 0.0 && number < 100.0)
            .then(|| Self::of_word(&(number as i32).to_string()))?
    }

    /// `7`, or `22 (M)` for a value that may have been written as a letter.
    pub(super) fn name(self) -> String {
        let letter = char::from_digit(self.number().into(), 36).filter(char::is_ascii_alphabetic);
        format!(
            "{}{}",
            self.number(),
            letter
                .map(|letter| format!(" ({})", letter.to_ascii_uppercase()))
                .unwrap_or_default()
        )
    }

    pub(super) fn number(self) -> u8 {
        if let Self::Number(number) = self {
            number
        } else {
            0
        }
    }
}

/// Whether no value is larger than `size`.
pub(super) fn fit(cells: &[Symbol], size: usize) -> bool {
    cells.iter().all(|cell| usize::from(cell.number()) <= size)
}

/// Beside another blank, and with the top value missing, 0 is itself a value.
pub(super) fn counts_from_zero(cells: &[Symbol], size: usize) -> bool {
    let has = |symbol: Symbol| cells.contains(&symbol);
    let zeros = cells
        .iter()
        .filter(|&&cell| cell == Symbol::Blank('0'))
        .count();
    let others = || {
        cells
            .iter()
            .filter(|&&cell| cell.number() == 0 && cell != Symbol::Blank('0'))
            .count()
    };
    let are_apart = || {
        cells.chunks(size).all(|row| {
            row.iter()
                .filter(|&&cell| cell == Symbol::Blank('0'))
                .count()
                <= 1
        })
    };
    let can_be_values = || match size {
        16 if has(Symbol::Blank('.')) => true,
        10.. => zeros <= size && others() > 0,
        // One stray 0 among dots is a slip.
        _ => (zeros > 1 || has(Symbol::Blank('n'))) && others() > zeros && are_apart(),
    };
    zeros > 0 && !has(Symbol::Number(size as u8)) && can_be_values()
}

/// One number a cell, 0 for empty.
pub(super) fn numbers(cells: &[Symbol], size: usize) -> Vec<u8> {
    let from_zero = counts_from_zero(cells, size);
    let number = |&cell: &Symbol| match cell {
        Symbol::Blank('0') if from_zero => 1,
        Symbol::Number(number) if from_zero => number + 1,
        other => other.number(),
    };
    cells.iter().map(number).collect()
}

/// The ASCII for what word processors, East Asian keyboards and drawn boards use.
pub(super) fn plain(line: &str) -> Cow<'_, str> {
    if line.is_ascii() {
        return line.into();
    }
    let replaced = |c: char| match c {
        '\u{200b}'..='\u{200f}' | '\u{feff}' => None,
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0),
        '·' | '•' | '∙' | '⋅' | '・' | '。' | '□' => Some('.'),
        '\u{2010}'..='\u{2015}' | '−' => Some('-'),
        '“' | '”' | '‘' | '’' => Some('"'),
        '、' => Some(','),
        '│' | '┃' | '║' | '┆' | '┊' | '╎' | '¦' => Some('|'),
        '\u{2500}'..='\u{257f}' => Some('+'),
        _ if c.is_whitespace() && c != '\t' => Some(' '),
        _ => Some(c),
    };
    line.chars().filter_map(replaced).collect::<String>().into()
}

/// Brackets, quotes, and the marks that a drawn board puts round a cell.
pub(super) fn is_wrapping(c: char) -> bool {
    "[](){}\"'/\\".contains(c)
}

fn unwrapped(field: &str) -> &str {
    field.trim_matches(|c: char| c.is_whitespace() || is_wrapping(c))
}

/// What can stand between cells.
pub(super) fn is_separator(c: char) -> bool {
    c.is_whitespace() || ",;|!".contains(c) || is_wrapping(c)
}

/// The cells of a line that holds nothing else.
pub(super) fn cells(line: &str) -> Option<Vec<Symbol>> {
    in_fields(line).or_else(|| in_words(line))
}

/// One cell a word, or cells side by side in words that belong together.
pub(super) fn in_words(line: &str) -> Option<Vec<Symbol>> {
    let words: Vec<&str> = line
        .split(is_separator)
        .filter(|word| !word.is_empty())
        .collect();
    // `12 34` and `12. 34. 56.` are rows in boxes, not a few large numbers.
    let as_words = words
        .iter()
        .map(|word| Symbol::of_word(word))
        .collect::<Option<Vec<Symbol>>>()
        .filter(|cells| cells.len() >= SIZES[0]);
    // Fields of unequal length are an id or a rating beside the cells, not parts of them.
    let is_one_run =
        !line.contains([',', ';']) || words.iter().all(|word| word.len() == words[0].len());
    // A small pair and its solution are together as long as a larger grid.
    let is_half =
        |word: &&str| word.len() >= 32 && SIZES.iter().any(|size| size * size == 2 * word.len());
    let is_two_puzzles = words.len() == 2 && words.iter().all(is_half);
    as_words.or_else(|| {
        side_by_side(&without_neighbours(&words).concat()).filter(|_| is_one_run && !is_two_puzzles)
    })
}

/// The pieces of a puzzle without an id, a rating or a word at either end, which must never make up for lost cells.
pub(super) fn without_neighbours<'a>(mut words: &'a [&'a str]) -> &'a [&'a str] {
    const LONGEST_NEIGHBOUR: usize = 12;
    let mut lengths: Vec<usize> = words.iter().map(|word| word.len()).collect();
    lengths.sort_unstable();
    let usual = lengths
        .chunk_by(|a, b| a == b)
        .max_by_key(|same| same.len() * same[0])
        .map_or(0, |same| same[0]);
    let is_row = lengths.iter().sum::<usize>() <= MAX_SIZE && usual <= LONGEST_NEIGHBOUR;
    let is_neighbour = |word: &str| {
        let is_number =
            word.starts_with(|c: char| c.is_ascii_digit()) && word.parse::<f64>().is_ok();
        let is_word = word.len() > 1
            && word
                .bytes()
                .all(|byte| byte.is_ascii_alphabetic() && !b"xX".contains(&byte));
        !is_row && word.len() != usual && word.len() <= LONGEST_NEIGHBOUR && (is_number || is_word)
    };
    while let [first, rest @ ..] = words
        && is_neighbour(first)
    {
        words = rest;
    }
    while let [rest @ .., last] = words
        && is_neighbour(last)
    {
        words = rest;
    }
    words
}

pub(super) fn side_by_side(text: &str) -> Option<Vec<Symbol>> {
    text.chars().map(Symbol::of).collect()
}

/// The one field that is no cell, in what is otherwise a row of them.
pub(super) fn spoiled_field(line: &str) -> Option<&str> {
    let delimiter = [';', ',', '\t']
        .into_iter()
        .find(|&delimiter| line.contains(delimiter))?;
    let fields = line.split(delimiter).map(unwrapped);
    let (sound, spoiled): (Vec<&str>, Vec<&str>) = fields
        .filter(|field| !field.is_empty())
        .partition(|field| Symbol::of_word(field).is_some());
    // A title in the corner, with the numbers of the columns beside it.
    let counts_columns = sound
        .iter()
        .zip(1..)
        .all(|(field, number)| field.parse() == Ok(number));
    let is_row = (SIZES[0] - 1..MAX_SIZE).contains(&sound.len()) && !counts_columns;
    spoiled
        .first()
        .copied()
        .filter(|_| is_row && spoiled.len() == 1)
}

/// One cell a field, where an empty field is an empty cell.
pub(super) fn in_fields(line: &str) -> Option<Vec<Symbol>> {
    let delimiter = [';', ',', '\t', '|']
        .into_iter()
        .find(|&delimiter| line.contains(delimiter))?;
    let line = line.trim_matches(' ');
    // The comma after a closing bracket parts two rows, not two cells.
    let line = line
        .strip_suffix([',', ';'])
        .filter(|rest| rest.ends_with([']', ')', '}']))
        .unwrap_or(line);
    let fields = line
        .split(delimiter)
        .filter(|field| delimiter != '|' || !field.is_empty());
    let cells: Vec<Symbol> = fields
        .map(|field| Symbol::of_word(unwrapped(field)))
        .collect::<Option<_>>()?;
    (cells.len() >= SIZES[0]).then_some(cells)
}
