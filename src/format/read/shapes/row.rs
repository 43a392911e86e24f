//! One line of a map or of the givens that go with it, cut into one token a cell.

use super::label_map::Label;
use crate::format::read::cells::words;
use crate::format::read::symbol::Symbol;

const LONGEST_TOKEN: usize = 2;

/// Fewer words than this are the boxes of a row, as in `11 22`, and not its cells.
const FEWEST_CELLS: usize = 4;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) tokens: Vec<String>,
}

impl Row {
    /// Takes each word as a cell, as in `1 1 12 12`, or else each character, as in `aab bbc`.
    pub(super) fn parse(line: usize, text: &str) -> Self {
        let text = text.trim_start_matches(['>', ' ']);
        let words: Vec<&str> = words(text).collect();
        let tokens: Vec<String> = if is_one_cell_a_word(&words) {
            words.into_iter().map(str::to_owned).collect()
        } else {
            words.concat().chars().map(String::from).collect()
        };
        Self { line, tokens }
    }

    pub(super) fn width(&self) -> usize {
        self.tokens.len()
    }

    /// The first `count` tokens, and the others.
    pub(super) fn split_at(&self, count: usize) -> (Self, Self) {
        let (left, right) = self.tokens.split_at(count.min(self.width()));
        let half = |tokens: &[String]| Self {
            line: self.line,
            tokens: tokens.to_vec(),
        };
        (half(left), half(right))
    }

    pub(super) fn labels(&self) -> Option<Vec<Label>> {
        self.tokens.iter().map(|word| Label::parse(word)).collect()
    }

    pub(super) fn symbols(&self) -> Option<Vec<Symbol>> {
        let symbols = self.tokens.iter().map(|word| Symbol::from_word(word));
        symbols.collect()
    }

    /// How many tokens are letters, apart from the `x` of an empty cell.
    pub(super) fn letter_count(&self) -> usize {
        let is_letter = |token: &&String| {
            token.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_empty_cell(token)
        };
        self.tokens.iter().filter(is_letter).count()
    }

    pub(super) fn has_empty_cells(&self) -> bool {
        self.tokens.iter().any(|token| is_empty_cell(token))
    }

    /// Whether the row has only digits and empty cells, and no two values side by side are alike.
    pub(super) fn could_be_row_of_puzzle(&self) -> bool {
        self.tokens.iter().all(|token| token.len() == 1)
            && self.equal_neighbours() == 0
            && self.letter_count() == 0
    }

    /// How many neighbours are alike without being empty cells. A row of a puzzle has none.
    pub(super) fn equal_neighbours(&self) -> usize {
        let are_alike = |pair: &&[String]| pair[0] == pair[1] && !is_empty_cell(&pair[0]);
        self.tokens.windows(2).filter(are_alike).count()
    }

    /// How many tokens are like their right neighbour, or like the one in the row `below`.
    pub(super) fn ties_with(&self, below: &Self) -> usize {
        let in_row = self.tokens.iter().zip(self.tokens.iter().skip(1));
        let in_columns = self.tokens.iter().zip(&below.tokens);
        in_row.chain(in_columns).filter(|(a, b)| a == b).count()
    }

    /// Whether the row at this index starts with its own name, as the third does with `3`, `3.`,
    /// `R3` or `C`.
    pub(super) fn starts_with_its_name(&self, index: u8) -> bool {
        let Some(first) = self.tokens.first() else {
            return false;
        };
        let number = first.trim_matches(['R', 'r', '.', ':']);
        number.parse() == Ok(index + 1) || first.as_bytes() == [b'A' + index]
    }
}

/// Among many short words, one that is a little longer is a slip, as in `1 1 12 1212 3 3`.
fn is_one_cell_a_word(words: &[&str]) -> bool {
    const FEWEST_WORDS_WITH_SLIP: usize = 6;
    let long_words: Vec<&&str> = words
        .iter()
        .filter(|word| word.len() > LONGEST_TOKEN)
        .collect();
    match long_words[..] {
        [] => words.len() >= FEWEST_CELLS,
        [word] => words.len() >= FEWEST_WORDS_WITH_SLIP && word.len() <= 2 * LONGEST_TOKEN,
        _ => false,
    }
}

fn is_empty_cell(token: &str) -> bool {
    Symbol::from_word(token).is_some_and(|symbol| !symbol.is_value())
}
