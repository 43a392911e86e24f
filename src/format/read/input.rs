//! The lines that have not been taken yet, and what is known about them. A format may look ahead as
//! far as it needs.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::Read;

use super::cells::to_ascii;
use super::wanted::Wanted;
use crate::lines::{Lines, MEBIBYTE, NumberedLine, ReadError};
use crate::puzzle::RuleSet;

pub(super) struct Line {
    pub(super) number: usize,
    pub(super) text: String,
}

impl Line {
    fn new(number: usize, text: Cow<'_, str>) -> Self {
        Self {
            number,
            text: text.into_owned(),
        }
    }
}

/// Something that was found by looking ahead, and the number of lines to skip in order to take it.
pub(super) struct Peeked<T> {
    pub(super) content: T,
    pub(super) line_count: usize,
}

pub(super) struct Input<'a> {
    source: Lines<'a>,
    /// The lines that have been peeked at but not taken.
    lookahead: VecDeque<Line>,
    /// Why the source has ended early, if it has.
    error: Option<ReadError>,
    pub(super) wanted: Wanted,
    /// The rules that a line above has named.
    pub(super) tag: Option<RuleSet>,
    /// Whether rows have come that are not yet a puzzle, so that the next line is hardly the start
    /// of one.
    pub(super) is_inside_a_grid: bool,
    /// Whether the text has held moves or marks of a player that are in no entry.
    pub(super) has_skipped_progress: bool,
}

impl<'a> Input<'a> {
    pub(super) fn new(source: impl Read + Send + 'a, wanted: Wanted) -> Self {
        Self {
            source: Lines::new(source, MEBIBYTE),
            lookahead: VecDeque::new(),
            error: None,
            wanted,
            tag: None,
            is_inside_a_grid: false,
            has_skipped_progress: false,
        }
    }

    /// What the caller wants, with the rules of the tag if the caller has named none.
    pub(super) fn wanted_or_tag(&self) -> Wanted {
        self.wanted.or_tag(self.tag)
    }

    /// Whether the next line can be had without waiting for the source.
    pub(super) fn is_ready(&self) -> bool {
        !self.lookahead.is_empty() || self.source.is_ready()
    }

    /// Whether the line at `index` has begun to arrive. All lines before it must have been peeked
    /// at.
    pub(super) fn has_begun_to_arrive(&self, index: usize) -> bool {
        self.lookahead.len() > index || self.source.has_buffered_text()
    }

    /// Shows `try_take` the number and the text of the next line without copying it, and returns
    /// whether it took the line. A line that it leaves stays the next one. A line that has already
    /// been peeked at is not offered.
    pub(super) fn offer_next_line(&mut self, try_take: impl FnOnce(usize, &str) -> bool) -> bool {
        if !self.lookahead.is_empty() {
            return false;
        }
        match self.source.next_line() {
            Some(Ok(NumberedLine { number, text })) => {
                if try_take(number, &text) {
                    return true;
                }
                self.lookahead.push_back(Line::new(number, text));
            }
            Some(Err(error)) => self.error = Some(error),
            None => {}
        }
        false
    }

    /// The line at `index`, where 0 is the next one. This waits for the source if need be.
    pub(super) fn peek(&mut self, index: usize) -> Option<&str> {
        while self.lookahead.len() <= index {
            match self.source.next_line()? {
                Ok(NumberedLine { number, text }) => {
                    self.lookahead.push_back(Line::new(number, text))
                }
                Err(error) => {
                    self.error = Some(error);
                    return None;
                }
            }
        }
        Some(&self.lookahead[index].text)
    }

    /// The line at `index`, with ASCII in place of the characters that stand for it.
    pub(super) fn peek_ascii(&mut self, index: usize) -> Option<String> {
        let line = self.peek(index)?;
        Some(to_ascii(line).into_owned())
    }

    /// The next line without the spaces, quotes and empty fields that a spreadsheet puts round it.
    /// At the end of the input it is empty.
    pub(super) fn peek_trimmed(&mut self) -> &str {
        let line = self.peek(0).unwrap_or_default();
        line.trim_matches(|c: char| c.is_whitespace() || "\",;".contains(c))
    }

    /// The number of the next line, which must have been peeked at.
    pub(super) fn line_number(&self) -> usize {
        self.lookahead.front().map_or(0, |line| line.number)
    }

    pub(super) fn take(&mut self) -> Option<Line> {
        self.peek(0)?;
        self.lookahead.pop_front()
    }

    pub(super) fn skip(&mut self, line_count: usize) {
        for _ in 0..line_count {
            self.take();
        }
    }

    pub(super) fn skip_to_end(&mut self) {
        while self.take().is_some() {}
    }

    pub(super) fn take_error(&mut self) -> Option<ReadError> {
        self.error.take()
    }
}
