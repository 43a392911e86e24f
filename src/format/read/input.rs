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

    /// Takes off the `>` or `> >` of a quoted mail, and returns whether there was one.
    fn unquote(&mut self) -> bool {
        let marks_length = self.text.len() - self.text.trim_start_matches([' ', '>']).len();
        let Some(last_mark) = self.text[..marks_length].rfind('>') else {
            return false;
        };
        self.text.drain(..=last_mark);
        if self.text.starts_with(' ') {
            self.text.remove(0);
        }
        true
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
    /// Whether the last line that has been peeked at is part of a quoted mail.
    is_in_quote: bool,
    /// Whether the last line that has been taken was blank.
    follows_blank_line: bool,
    /// The number of the last line of the latest table that has been trimmed.
    last_trimmed_line: usize,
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
            is_in_quote: false,
            follows_blank_line: false,
            last_trimmed_line: 0,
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
                    let line = Line::new(number, text);
                    self.push_line(line);
                }
                Err(error) => {
                    self.error = Some(error);
                    return None;
                }
            }
        }
        Some(&self.lookahead[index].text)
    }

    fn push_line(&mut self, mut line: Line) {
        self.is_in_quote = self.is_in_quote && line.unquote();
        self.lookahead.push_back(line);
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
        self.line_number_at(0)
    }

    pub(super) fn line_number_at(&self, index: usize) -> usize {
        self.lookahead.get(index).map_or(0, |line| line.number)
    }

    pub(super) fn take(&mut self) -> Option<Line> {
        self.peek(0)?;
        let line = self.lookahead.pop_front()?;
        self.follows_blank_line = line.text.trim_matches(' ').is_empty();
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

/// What [`trim`](super::trim) needs in order to change the lines that have been peeked at.
impl Input<'_> {
    /// If the next line is quoted, takes the marks off it and off the quoted lines that follow. A `>`
    /// further on is left alone, since it may close a tag of XML.
    pub(super) fn unquote(&mut self) {
        if !self.lookahead.front_mut().is_some_and(Line::unquote) {
            return;
        }
        self.is_in_quote = self.lookahead.iter_mut().skip(1).all(Line::unquote);
    }

    /// Whether the next line is neither among rows nor in a table that has been trimmed.
    pub(super) fn may_start_table(&self) -> bool {
        (!self.is_inside_a_grid || self.follows_blank_line)
            && self.line_number() > self.last_trimmed_line
    }

    pub(super) fn rewrite(&mut self, index: usize, text: String) {
        self.lookahead[index].text = text;
    }

    pub(super) fn remove(&mut self, index: usize) {
        self.lookahead.remove(index);
    }

    /// The new line shares its number with the one at `index`.
    pub(super) fn insert_line_after(&mut self, index: usize, text: String) {
        let number = self.line_number_at(index);
        self.lookahead.insert(index + 1, Line { number, text });
    }

    /// Puts a blank line after a trimmed table, so that its rows are judged by themselves.
    pub(super) fn end_table_after(&mut self, index: usize) {
        self.last_trimmed_line = self.line_number_at(index);
        self.insert_line_after(index, String::new());
    }
}
