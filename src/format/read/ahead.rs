//! The lines that have not been taken yet. A format may look as far ahead as it needs to know its own.

use std::collections::VecDeque;
use std::io::Read;

use super::Wanted;
use super::symbols::plain;
use crate::lines::{Lines, MEBIBYTE, ReadError};
use crate::puzzle::RuleSet;

pub(super) struct Ahead<'a> {
    lines: Lines<'a>,
    /// Each with its number.
    queue: VecDeque<(usize, String)>,
    fault: Option<ReadError>,
    /// What the caller has said.
    pub(super) wanted: Wanted,
    /// The rules that a line above has named.
    pub(super) tag: Option<RuleSet>,
    /// Whether rows have come that are not yet a puzzle, so that the next line is hardly the start of one.
    pub(super) is_inside_a_grid: bool,
    /// Whether the text has held moves or marks of a player that are in no entry.
    pub(super) has_passed_over_work: bool,
}

impl<'a> Ahead<'a> {
    pub(super) fn new(source: impl Read + Send + 'a, wanted: Wanted) -> Self {
        Self {
            lines: Lines::new(source, MEBIBYTE),
            queue: VecDeque::new(),
            fault: None,
            wanted,
            tag: None,
            is_inside_a_grid: false,
            has_passed_over_work: false,
        }
    }

    pub(super) fn tagged(&self) -> Wanted {
        self.wanted.or_tagged(self.tag)
    }

    pub(super) fn is_ready(&self) -> bool {
        !self.queue.is_empty() || self.lines.is_ready()
    }

    /// Whether the line at `index`, or the start of it, has arrived.
    pub(super) fn has_more_at_hand(&self, index: usize) -> bool {
        self.queue.len() > index || self.lines.has_buffered_text()
    }

    /// Shows `take` the next line of the source without copying it, and keeps the line unless that has taken it.
    pub(super) fn offer_next(&mut self, take: impl FnOnce(usize, &str) -> bool) -> bool {
        self.queue.is_empty() && self.read_line(take) == Some(true)
    }

    fn read_line(&mut self, take: impl FnOnce(usize, &str) -> bool) -> Option<bool> {
        let (number, text) = self
            .lines
            .next_line()?
            .map_err(|fault| self.fault = Some(fault))
            .ok()?;
        let is_taken = take(number, &text);
        self.queue
            .extend((!is_taken).then(|| (number, text.into_owned())));
        Some(is_taken)
    }

    pub(super) fn peek(&mut self, index: usize) -> Option<&str> {
        while self.queue.len() <= index {
            self.read_line(|_, _| false)?;
        }
        Some(&self.queue[index].1)
    }

    /// The same in ASCII, as far as that goes.
    pub(super) fn peek_plain(&mut self, index: usize) -> Option<String> {
        self.peek(index).map(|line| plain(line).into_owned())
    }

    /// The next line without the spaces, quotes and empty fields that a spreadsheet puts round it.
    pub(super) fn first(&mut self) -> &str {
        self.peek(0)
            .unwrap_or_default()
            .trim_matches(|c: char| c.is_whitespace() || "\",;".contains(c))
    }

    /// The number of the next line.
    pub(super) fn number(&self) -> usize {
        self.queue.front().map_or(0, |line| line.0)
    }

    pub(super) fn take(&mut self) -> Option<(usize, String)> {
        self.peek(0)?;
        self.queue.pop_front()
    }

    /// Takes so many lines, and returns the number of the first.
    pub(super) fn skip(&mut self, count: usize) -> usize {
        let number = self.number();
        (0..count).map_while(|_| self.take()).for_each(drop);
        number
    }

    /// Why the lines have ended early, if they have.
    pub(super) fn take_fault(&mut self) -> Option<ReadError> {
        self.fault.take()
    }
}
