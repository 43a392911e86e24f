//! A list in brackets that has one cell a line, as pretty-printers write it:
//!
//! ```text
//! [
//!   5,
//!   3,
//!   0
//! ]
//! ```

use crate::format::read::symbol::Symbol;
use crate::lines::MEBIBYTE;

pub(super) struct VerticalList {
    /// The line of the first cell.
    pub(super) first_line: usize,
    /// The opening bracket and the cells so far, such as `[5,3`. It is empty until the first cell
    /// comes.
    text: String,
}

impl VerticalList {
    /// An empty list, if the line ends in an opening bracket.
    pub(super) fn opened_by(number: usize, line: &str) -> Option<Self> {
        if !line.ends_with('[') {
            return None;
        }
        Some(Self {
            first_line: number + 1,
            text: String::new(),
        })
    }

    pub(super) fn has_cells(&self) -> bool {
        !self.text.is_empty()
    }

    /// Adds the line if it is one cell, such as `5,` or `"5"`, and returns whether it did.
    pub(super) fn try_push(&mut self, line: &str) -> bool {
        let cell = line.trim_end_matches(',').trim_matches('"');
        if line.is_empty() || self.text.len() >= MEBIBYTE || Symbol::from_word(cell).is_none() {
            return false;
        }
        let separator = if self.has_cells() { ',' } else { '[' };
        self.text.push(separator);
        self.text.push_str(cell);
        true
    }

    /// Such as `[5,3,0]`.
    pub(super) fn as_one_line(&self) -> String {
        format!("{}]", self.text)
    }
}
