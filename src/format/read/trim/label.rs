//! One label of a row or a column, such as `3`, `C`, `r3` or `Row 3:`, and a line of them.

use super::{LONGEST_SIDE, without_markup};
use crate::format::read::cells::{DELIMITERS, SMALLEST_SIZE, find_delimiter, words};
use crate::format::read::symbol::Symbol;

const BULLETS: [&str; 3] = ["- ", "* ", "+ "];

/// What may stand round a label, as in `**1**`, `"1"`, `(1)` and `[1]`.
const WRAPPING: &str = "*_`\"'[]()";

/// What may close a label, and never closes a cell.
const MARKS: [char; 3] = [':', ')', '='];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ordinal {
    Number(u16),
    /// A letter's place in the alphabet, from 0. After `Z` comes `AA`.
    Letter(u16),
    /// The items of a list that has no numbers.
    Bullet,
}

impl Ordinal {
    const A: Self = Self::Letter(0);
    const H: Self = Self::Letter(7);
    const J: Self = Self::Letter(9);

    fn from_letters(text: &str) -> Option<Self> {
        const ALPHABET: u16 = 26;
        let place = |letter: u8| u16::from(letter.to_ascii_uppercase() - b'A');
        match *text.as_bytes() {
            [letter] if letter.is_ascii_alphabetic() => Some(Self::Letter(place(letter))),
            [b'A', letter @ b'A'..=b'Z'] => Some(Self::Letter(ALPHABET + place(letter))),
            _ => None,
        }
    }

    /// Large grids count on from `9` with `A`, and many solvers leave out `I`, which looks like `1`.
    fn follows(self, previous: Self) -> bool {
        match (previous, self) {
            (Self::Number(9), Self::A) | (Self::H, Self::J) | (Self::Bullet, Self::Bullet) => true,
            (Self::Number(previous), Self::Number(next))
            | (Self::Letter(previous), Self::Letter(next)) => next == previous + 1,
            _ => false,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Label {
    /// What stands before the number or the letter, such as `row`, in lower case.
    name: String,
    ordinal: Ordinal,
    has_mark: bool,
}

impl Label {
    pub(super) fn parse(text: &str) -> Option<Self> {
        const LONGEST: usize = 20;
        if text.len() > LONGEST {
            return None;
        }
        // A spreadsheet may write whole numbers as `1.0`.
        if text.contains(".0")
            && let Some(cell) = Symbol::from_word(text)
        {
            return Self::parse(&cell.number().to_string());
        }
        let is_wrapping = |c: char| c == ' ' || WRAPPING.contains(c);
        let bare = text
            .trim_start_matches(is_wrapping)
            .trim_end_matches(|c: char| is_wrapping(c) || c == '.' || MARKS.contains(&c));
        let before_digits = bare.trim_end_matches(|c: char| c.is_ascii_digit());
        let (name, ordinal) = if before_digits.len() < bare.len() {
            let number: u8 = bare[before_digits.len()..].parse().ok()?;
            (before_digits, Ordinal::Number(number.into()))
        } else {
            let (name, letters) = bare.rsplit_once(' ').unwrap_or(("", bare));
            (name, Ordinal::from_letters(letters)?)
        };
        if !name.is_empty() && !name.starts_with(char::is_alphabetic) {
            return None;
        }
        let name = name.trim_end_matches([' ', '_', '.', ':']);
        if !name.chars().all(char::is_alphabetic) {
            return None;
        }
        Some(Self {
            name: name.to_lowercase(),
            ordinal,
            has_mark: text.contains(MARKS),
        })
    }

    /// Whether the label is like `3` or `C`, which could as well be a cell.
    pub(super) fn is_bare(&self) -> bool {
        self.name.is_empty() && !self.has_mark
    }

    pub(super) fn is_bullet(&self) -> bool {
        self.ordinal == Ordinal::Bullet
    }

    pub(super) fn is_of_same_kind(&self, other: &Self) -> bool {
        self.name == other.name && self.is_bullet() == other.is_bullet()
    }

    /// Whether the two can label neighbours. Rows may count down, as on a chessboard.
    pub(super) fn is_next_to(&self, other: &Self) -> bool {
        self.follows(other) || other.follows(self)
    }

    fn follows(&self, previous: &Self) -> bool {
        self.name == previous.name && self.ordinal.follows(previous.ordinal)
    }
}

/// The index of the first label that breaks the count, whether that goes up or down.
pub(super) fn first_out_of_turn(labels: &[&Label]) -> Option<usize> {
    let counts_down = matches!(labels, [first, second, ..] if first.follows(second));
    (1..labels.len()).find(|&index| {
        let (previous, label) = (labels[index - 1], labels[index]);
        if counts_down {
            !previous.follows(label)
        } else {
            !label.follows(previous)
        }
    })
}

/// The texts as labels, if they are enough for a grid and count.
pub(super) fn parse_count<'a>(texts: impl IntoIterator<Item = &'a str>) -> Option<Vec<Label>> {
    let mut labels: Vec<Label> = Vec::new();
    for text in texts {
        let label = Label::parse(text)?;
        if labels.last().is_some_and(|last| !label.is_next_to(last)) {
            return None;
        }
        labels.push(label);
    }
    let in_order: Vec<&Label> = labels.iter().collect();
    let is_count = (SMALLEST_SIZE..=LONGEST_SIDE).contains(&labels.len())
        && first_out_of_turn(&in_order).is_none();
    is_count.then_some(labels)
}

/// The labels of the columns, which stand side by side and count up. Bare numbers start at 0 or 1,
/// since a row of cells may well count a little way by chance.
pub(super) fn parse_column_count(texts: &[&str]) -> Option<Vec<Label>> {
    let labels = parse_count(texts.iter().copied())?;
    let starts_late = labels[0].is_bare() && matches!(labels[0].ordinal, Ordinal::Number(2..));
    (labels[1].follows(&labels[0]) && !starts_late).then_some(labels)
}

/// The fields from the first that is not empty to the last.
pub(super) fn without_empty_ends<'a>(mut fields: &'a [&'a str]) -> &'a [&'a str] {
    while let ["", rest @ ..] | [rest @ .., ""] = fields {
        fields = rest;
    }
    fields
}

/// A line that starts with what could be a label.
pub(super) struct LabelledRow {
    pub(super) label: Label,
    /// The number of delimiters and bars before the label.
    pub(super) indent: usize,
    /// All that follows the label and its delimiter.
    pub(super) cells: String,
}

impl LabelledRow {
    pub(super) fn parse(line: &str) -> Option<Self> {
        let text = line.trim_start_matches(' ');
        let Some(item) = BULLETS.iter().find_map(|bullet| text.strip_prefix(bullet)) else {
            return Self::parse_unbulleted(text);
        };
        if let Some(row) = Self::parse_unbulleted(item)
            && !row.label.is_bare()
        {
            return Some(row);
        }
        // In `- 5 - 3` the dash is an empty cell.
        if item.contains(&text[..1]) {
            return None;
        }
        let label = Label {
            name: String::new(),
            ordinal: Ordinal::Bullet,
            has_mark: false,
        };
        Some(Self {
            label,
            indent: 0,
            cells: item.to_owned(),
        })
    }

    fn parse_unbulleted(line: &str) -> Option<Self> {
        let text = line.trim_start_matches(|c| DELIMITERS.contains(&c) || " |!\"".contains(c));
        let before_label = &line[..line.len() - text.len()];
        let indent = before_label.matches(DELIMITERS).count() + before_label.matches('|').count();
        let mut end = end_of_word(text, 0);
        let mut label = Label::parse(&text[..end]);
        // The label may be two words, as in `Row 1`.
        if label.is_none() && text[end..].starts_with(' ') {
            end = end_of_word(text, end + 1);
            label = Label::parse(&text[..end]);
        }
        let mut label = label?;

        // R prints `[1,]`.
        let mut cells = text[end..].strip_prefix(",]").unwrap_or(&text[end..]);
        if let Some(after_mark) = cells.trim_start_matches(' ').strip_prefix(MARKS) {
            label.has_mark = true;
            cells = after_mark.trim_start_matches(['*', '_']);
            cells = strip_closing_quote(cells);
        }
        // The comma in `r1=,,9` ends an empty cell.
        if !text[end..].starts_with('=') {
            cells = strip_delimiter_of_label(cells);
        }
        Some(Self {
            label,
            indent,
            cells: cells.to_owned(),
        })
    }

    /// The cells without the label that many grids repeat at the end of the row.
    pub(super) fn cells_before_second_label(&self) -> Option<&str> {
        let is_separator = |c: char| DELIMITERS.contains(&c) || " |!".contains(c);
        let text = self.cells.trim_end_matches(is_separator);
        let before = text.trim_end_matches(|c| !is_separator(c));
        if Label::parse(&text[before.len()..])?.ordinal != self.label.ordinal {
            return None;
        }
        let before = before.trim_end_matches(' ');
        Some(before.strip_suffix(DELIMITERS).unwrap_or(before))
    }
}

fn end_of_word(text: &str, start: usize) -> usize {
    let ends_word = |c: char| DELIMITERS.contains(&c) || MARKS.contains(&c) || " |!".contains(c);
    match text[start..].find(ends_word) {
        Some(length) => start + length,
        None => text.len(),
    }
}

/// The comma in `1. ,,9` ends an empty cell, unless all fields are padded as in `1 , 5 , 3`.
fn strip_delimiter_of_label(text: &str) -> &str {
    let is_apart = text.starts_with(' ') && text.trim_start().starts_with(',');
    if is_apart && text.matches(" ,").count() == 1 {
        return text;
    }
    text.trim_start_matches(' ')
        .strip_prefix(DELIMITERS)
        .unwrap_or(text)
}

/// Drops the quote that closes a field such as `"Row 1:",`.
fn strip_closing_quote(text: &str) -> &str {
    match text.strip_prefix('"') {
        Some(rest) if rest.starts_with(DELIMITERS) => rest,
        _ => text,
    }
}

/// A line that counts the columns, such as `,A,B,C,D`, `1 2 3 | 4 5 6` or `Mine,c1,c2,c3,c4`.
#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) width: usize,
    /// Whether the line could as well be a row of cells.
    pub(super) is_bare: bool,
}

impl Header {
    pub(super) fn parse(line: &str) -> Option<Self> {
        if let Some(header) = Self::from_fields(line) {
            return Some(header);
        }
        // Words would hide the gaps in a row such as `1,,2,3,,4`. R prints `[,1] [,2]`.
        if line.contains(DELIMITERS) && !line.contains('[') {
            return None;
        }
        let words: Vec<&str> = words(line).take(LONGEST_SIDE + 2).collect();
        Self::from_texts(&words).or_else(|| Self::from_run(&words))
    }

    fn from_fields(line: &str) -> Option<Self> {
        let delimiter = find_delimiter(line, &[';', ',', '\t', '|'])?;
        let fields: Vec<&str> = line.split(delimiter).map(without_markup).collect();
        Self::from_texts(without_empty_ends(&fields))
    }

    /// Reads `123 456 789` or `ABCDEFGHI`.
    fn from_run(words: &[&str]) -> Option<Self> {
        let characters = words.iter().flat_map(|word| word.matches(|_| true));
        let characters: Vec<&str> = characters.take(LONGEST_SIDE + 1).collect();
        parse_column_count(&characters).map(|labels| Self::from_labels(&labels))
    }

    /// The first text may be the corner, which holds anything but a value.
    fn from_texts(texts: &[&str]) -> Option<Self> {
        if let Some(labels) = parse_column_count(texts) {
            return Some(Self::from_labels(&labels));
        }
        let (corner, texts) = texts.split_first()?;
        let mut header = Self::from_labels(&parse_column_count(texts)?);
        match Symbol::from_word(corner) {
            Some(cell) if cell.is_value() => return None,
            Some(_) => {}
            None => header.is_bare = false,
        }
        Some(header)
    }

    fn from_labels(labels: &[Label]) -> Self {
        Self {
            width: labels.len(),
            is_bare: labels.iter().all(Label::is_bare),
        }
    }
}
