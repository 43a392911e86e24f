//! Puzzle files as people have them. The format is told from the content, a line at a time.
//!
//! Whatever looks like cells ends up in a puzzle or in an error; only text that does not is passed over.

mod entry;
mod line;
mod parser;
mod remarks;
mod rows;
mod structured;
mod symbols;
#[cfg(test)]
mod tests;

use std::io::Read;

pub(crate) use entry::{Entry, TAKEN_AS_CLASSIC, Wanted};

use self::entry::wrong_count;
use self::parser::Parser;
use crate::lines::{Lines, MEBIBYTE, ReadError};

/// Yields each puzzle or fault in turn, and at least one of either.
pub(crate) struct Reader<'a> {
    lines: Lines<'a>,
    parser: Parser,
    is_finished: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, wanted: Wanted) -> Self {
        Self { lines: Lines::new(source, MEBIBYTE), parser: Parser::new(wanted), is_finished: false }
    }

    /// Whether more can be read without waiting for the source.
    pub(crate) fn is_ready(&self) -> bool {
        !self.parser.ready.is_empty() || self.lines.is_ready()
    }

    /// The puzzle of a text that must hold just one.
    pub(crate) fn only_entry(mut self) -> Result<Entry, ReadError> {
        let first = self.next().unwrap_or_else(|| Err(ReadError::whole("no puzzle found")))?;
        match self.next().transpose()? {
            Some(second) => Err(ReadError::at(second.line, "a second puzzle: expected one")),
            None => Ok(first),
        }
    }
}

impl Iterator for Reader<'_> {
    type Item = Result<Entry, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.parser.ready.is_empty() && !self.is_finished {
            match self.lines.next_line() {
                Some(Ok((number, text))) => self.parser.take(number, &text),
                Some(Err(error)) => {
                    self.parser.end_puzzle();
                    self.parser.emit(Err(error));
                }
                None => {
                    self.is_finished = true;
                    self.parser.finish();
                }
            }
        }
        self.parser.ready.pop_front()
    }
}
