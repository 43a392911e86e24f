//! How one cell is written, and how written cells become numbers.

/// Values above this one take a letter or two digits.
pub(super) const LARGEST_DIGIT: usize = 9;

/// The words that programming languages print for a missing value.
pub(super) const NULL_WORDS: [&str; 6] = ["None", "null", "nil", "NaN", "nan", "NA"];

/// Values are the digits and then the letters, as in numbers of this base.
const RADIX: u32 = 36;

/// A cell as it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    /// A value, from 1 up.
    Number(u8),
    Blank(Blank),
    /// Nothing between two delimiters, as in `5,,3`.
    EmptyField,
}

/// How an empty cell is spelled. This decides whether a line of dashes is a row, and whether a `0`
/// is a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Blank {
    Dot,
    Zero,
    X,
    Underscore,
    Dash,
    Star,
    QuestionMark,
    /// `-1`, or one of the [`NULL_WORDS`].
    Null,
}

impl Symbol {
    const ZERO: Self = Self::Blank(Blank::Zero);

    pub(super) fn from_char(c: char) -> Option<Self> {
        let symbol = match c {
            '.' => Self::Blank(Blank::Dot),
            '0' => Self::Blank(Blank::Zero),
            'x' | 'X' => Self::Blank(Blank::X),
            '_' => Self::Blank(Blank::Underscore),
            '-' => Self::Blank(Blank::Dash),
            '*' => Self::Blank(Blank::Star),
            '?' => Self::Blank(Blank::QuestionMark),
            _ => Self::Number(c.to_digit(RADIX)? as u8),
        };
        Some(symbol)
    }

    /// Reads a word that stands for exactly one cell, such as `7`, `12`, `..`, `None` or `5.0`.
    pub(super) fn from_word(word: &str) -> Option<Self> {
        match word.as_bytes() {
            [] => Some(Self::EmptyField),
            &[byte] => Self::from_char(char::from(byte)),
            b"00" => Some(Self::Blank(Blank::Zero)),
            b".." => Some(Self::Blank(Blank::Dot)),
            b"--" => Some(Self::Blank(Blank::Dash)),
            b"__" => Some(Self::Blank(Blank::Underscore)),
            b"??" => Some(Self::Blank(Blank::QuestionMark)),
            [b'0'..=b'9', b'0'..=b'9'] => word.parse().ok().map(Self::Number),
            _ if word == "-1" || NULL_WORDS.contains(&word) => Some(Self::Blank(Blank::Null)),
            _ => Self::from_float(word),
        }
    }

    fn from_float(word: &str) -> Option<Self> {
        if !looks_like_whole_float(word) {
            return None;
        }
        let number: f64 = word.parse().ok()?;
        if number.fract() != 0.0 || number >= 100.0 {
            return None;
        }
        Self::from_word(&(number as i32).to_string())
    }

    /// The value, or 0 for an empty cell.
    pub(super) fn number(self) -> u8 {
        match self {
            Self::Number(number) => number,
            Self::Blank(_) | Self::EmptyField => 0,
        }
    }

    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Number(_))
    }

    /// Whether the cell is empty and is spelled out, unlike an empty field.
    pub(super) fn is_spelled_blank(self) -> bool {
        matches!(self, Self::Blank(_))
    }

    /// Whether the cell is empty or has a value of at most `size`.
    pub(super) fn fits(self, size: usize) -> bool {
        usize::from(self.number()) <= size
    }

    /// The value for a message: `7`, or `22 (M)` for one that may have been written as a letter.
    pub(super) fn name(self) -> String {
        let number = self.number();
        match char::from_digit(number.into(), RADIX) {
            Some(letter @ 'a'..='z') => format!("{number} ({})", letter.to_ascii_uppercase()),
            _ => number.to_string(),
        }
    }
}

/// Spreadsheets and NumPy write whole numbers as `5.0`, `5.` and `5.000e+00`.
fn looks_like_whole_float(word: &str) -> bool {
    if let Some((whole, "" | "0")) = word.split_once('.')
        && matches!(whole.len(), 1 | 2)
    {
        return true;
    }
    word.contains("e+0") || word.contains("E+0")
}

/// Whether no value is larger than `size`.
pub(super) fn values_fit(cells: &[Symbol], size: usize) -> bool {
    cells.iter().all(|cell| cell.fits(size))
}

pub(super) fn has_values(cells: &[Symbol]) -> bool {
    cells.iter().any(|cell| cell.is_value())
}

pub(super) fn is_full(cells: &[Symbol]) -> bool {
    cells.iter().all(|cell| cell.is_value())
}

/// Whether some value occurs twice, which it cannot in one row of a puzzle.
pub(super) fn repeats_a_value(cells: &[Symbol]) -> bool {
    cells
        .iter()
        .enumerate()
        .any(|(index, cell)| cell.is_value() && cells[..index].contains(cell))
}

/// Whether `0` is a value, as in a 16×16 that is written `0A.F..3…`. The signs are that empty cells
/// are written in another way, and that the top value is missing.
pub(super) fn counts_from_zero(cells: &[Symbol], size: usize) -> bool {
    const HEXADECIMAL_SIZE: usize = 16;

    let zeros = count_zeros(cells);
    if zeros == 0 || cells.contains(&Symbol::Number(size as u8)) {
        return false;
    }
    if size == HEXADECIMAL_SIZE && cells.contains(&Symbol::Blank(Blank::Dot)) {
        return true;
    }
    let other_blanks = cells.iter().filter(|cell| !cell.is_value()).count() - zeros;
    if size > LARGEST_DIGIT {
        return zeros <= size && other_blanks > 0;
    }
    // One stray 0 among dots is a slip of the hand. Among `-1` or `None` it comes from a program.
    let is_slip = zeros == 1 && !cells.contains(&Symbol::Blank(Blank::Null));
    !is_slip && other_blanks > zeros && cells.chunks(size).all(|row| count_zeros(row) <= 1)
}

fn count_zeros(cells: &[Symbol]) -> usize {
    cells.iter().filter(|&&cell| cell == Symbol::ZERO).count()
}

/// One number a cell, with values from 1 and with 0 for an empty cell.
pub(super) fn to_numbers(cells: &[Symbol], size: usize) -> Vec<u8> {
    if !counts_from_zero(cells, size) {
        return cells.iter().map(|cell| cell.number()).collect();
    }
    let one_higher = |&cell: &Symbol| match cell {
        Symbol::ZERO => 1,
        Symbol::Number(number) => number + 1,
        Symbol::Blank(_) | Symbol::EmptyField => 0,
    };
    cells.iter().map(one_higher).collect()
}
