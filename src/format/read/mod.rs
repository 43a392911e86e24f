//! Puzzle files as people have them. The format is told from the content.
//!
//! At each line the formats that announce themselves are asked in turn, and loose text takes what none of them claims.
//! Whatever looks like cells ends up in a puzzle or in an error; only text that does not is passed over.

mod ahead;
mod entry;
mod loose;
mod named;
mod symbols;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::io::Read;

pub(crate) use entry::{Entry, Reading, TAKEN_AS_CLASSIC, Wanted};

use self::ahead::Ahead;
use self::entry::{Item, wrong_count};
use self::loose::Loose;
use crate::lines::ReadError;

/// Yields each puzzle or fault in turn, and at least one of either.
pub(crate) struct Reader<'a> {
    ahead: Ahead<'a>,
    loose: Loose,
    is_finished: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, wanted: Wanted) -> Self {
        Self {
            ahead: Ahead::new(source, wanted),
            loose: Loose::new(wanted),
            is_finished: false,
        }
    }

    /// Whether more can be read without waiting for the source.
    pub(crate) fn is_ready(&self) -> bool {
        !self.loose.ready.is_empty() || self.ahead.is_ready()
    }

    /// Whether the text so far has held moves or marks of a player that are in no entry.
    pub(crate) fn has_passed_over_work(&self) -> bool {
        self.ahead.has_passed_over_work
    }

    /// The puzzle of a text that must hold just one.
    pub(crate) fn only_entry(mut self) -> Result<Entry, ReadError> {
        let first = self
            .next()
            .unwrap_or_else(|| Err(ReadError::whole("no puzzle found")))?;
        match self.next().transpose()? {
            Some(second) => Err(ReadError::at(second.line, "a second puzzle: expected one")),
            None => Ok(first),
        }
    }

    fn advance(&mut self) {
        if self.ahead.offer_next(|number, text| {
            !named::may_claim_plain_line(text) && self.loose.take_plain_puzzle(number, text)
        }) {
            return;
        }
        if self.ahead.peek(0).is_none() {
            self.is_finished = true;
            return self.loose.finish(self.ahead.take_fault());
        }
        (self.ahead.tag, self.ahead.is_inside_a_grid) =
            (self.loose.tag(), self.loose.is_inside_a_grid());
        if let Some(format) = named::FORMATS
            .iter()
            .find(|format| (format.claims)(&mut self.ahead))
        {
            self.loose.interrupt();
            for item in (format.read)(&mut self.ahead) {
                let item = item.map(|entry| below_its_givens(entry, &mut self.loose.ready));
                self.loose.emit(item);
            }
        } else if let Some((number, text)) = self.ahead.take() {
            self.ahead.has_passed_over_work |= loose::is_move(text.trim());
            self.loose.take(number, &text);
        }
    }
}

/// A forum post shows a puzzle, perhaps twice, then some words, and then its candidates. All that is one position.
fn below_its_givens(mut entry: Entry, earlier: &mut VecDeque<Item>) -> Entry {
    while let Some(place) = earlier
        .iter()
        .rposition(|item| !item.as_ref().is_err_and(loose::is_about_words))
        && earlier[place]
            .as_ref()
            .is_ok_and(|givens| entry.adopt(givens))
    {
        earlier.truncate(place);
    }
    entry
}

impl Iterator for Reader<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        // A few entries are held back for what may belong to them, but never at the price of waiting for the source.
        const HELD_BACK: usize = 8;
        while !self.is_finished
            && (self.loose.ready.is_empty()
                || self.loose.ready.len() < HELD_BACK && self.ahead.is_ready())
        {
            self.advance();
        }
        Some(
            self.loose
                .ready
                .pop_front()?
                .and_then(|entry| entry.held_to(self.ahead.wanted)),
        )
    }
}
