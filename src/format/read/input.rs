//! The lines that have not been taken yet, and what is known about them. A format may look ahead as
//! far as it needs.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::{self, Read};

use super::cells::to_ascii;
use super::entry::Item;
use super::wanted::Wanted;
use crate::lines::{Lines, MEBIBYTE, NumberedLine, ReadError};
use crate::puzzle::RuleSet;

/// The reader gives up after this much text without a puzzle, which no real file has. A file of
/// millions of tiny parts would otherwise keep it busy for minutes.
const MOST_LINES_WITHOUT_PUZZLE: usize = 500_000;
const MOST_BYTES_WITHOUT_PUZZLE: usize = 8 * MEBIBYTE;

/// The rest of a format's work, where that has too many puzzles to hold them all at once.
pub(super) trait Unfinished: Send {
    /// Some more items, perhaps none yet. `None` marks the end.
    fn read_on(&mut self, input: &mut Input) -> Option<Vec<Item>>;
}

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
    /// What a format has left to do before the next line is looked at.
    pub(super) unfinished: Option<Box<dyn Unfinished>>,
    lines_since_puzzle: usize,
    bytes_since_puzzle: usize,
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
            unfinished: None,
            lines_since_puzzle: 0,
            bytes_since_puzzle: 0,
        }
    }

    /// What the caller wants, with the rules of the tag if the caller has named none.
    pub(super) fn wanted_or_tag(&self) -> Wanted {
        self.wanted.or_tag(self.tag)
    }

    /// Whether the next line can be had without waiting for the source.
    pub(super) fn is_ready(&self) -> bool {
        !self.lookahead.is_empty() || self.unfinished.is_some() || self.source.is_ready()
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
        let line = self.lookahead.pop_front()?;
        self.lines_since_puzzle += 1;
        self.bytes_since_puzzle += line.text.len();
        Some(line)
    }

    #[inline]
    pub(super) fn record_puzzle(&mut self) {
        self.lines_since_puzzle = 0;
        self.bytes_since_puzzle = 0;
    }

    /// Whether too much has been taken since the last puzzle.
    #[inline]
    pub(super) fn is_barren(&self) -> bool {
        self.lines_since_puzzle > MOST_LINES_WITHOUT_PUZZLE
            || self.bytes_since_puzzle > MOST_BYTES_WITHOUT_PUZZLE
    }

    /// Ends a barren input with an error, unless it is at its end anyway.
    pub(super) fn give_up_as_barren(&mut self) {
        if self.peek(0).is_none() {
            return;
        }
        let cause = format!(
            "over the limit of {MOST_LINES_WITHOUT_PUZZLE} lines or 8 MiB without a puzzle, \
             so the rest is not read"
        );
        self.error = Some(ReadError::at_line(self.line_number(), cause));
        self.give_up();
    }

    /// Drops all further lines without reading them.
    pub(super) fn give_up(&mut self) {
        self.lookahead.clear();
        self.source = Lines::new(io::empty(), MEBIBYTE);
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
