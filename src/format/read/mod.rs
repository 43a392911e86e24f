//! Reads puzzle files as people have them, and recognises the format from the content.
//!
//! At each line, the formats in [`named`] are asked in turn whether it starts something of theirs.
//! A line that none of them claims goes to [`loose`]. Whatever looks like cells ends up in a puzzle
//! or in an error; only other text is skipped.

mod cells;
mod entry;
mod input;
mod loose;
mod named;
mod reading;
mod symbol;
#[cfg(test)]
mod tests;
mod wanted;

use std::collections::VecDeque;
use std::io::Read;

pub(crate) use entry::Entry;
pub(crate) use reading::{READ_AS_CLASSIC_NOTE, Reading};
pub(crate) use wanted::Wanted;

use self::entry::Item;
use self::input::Input;
use self::loose::LooseReader;
use crate::lines::ReadError;

/// How many items the reader holds back, because a later grid of candidates may belong to one of
/// them.
const ITEMS_HELD_BACK: usize = 8;

/// Yields each puzzle or error in turn, and at least one of either.
pub(crate) struct Reader<'a> {
    input: Input<'a>,
    /// The items of the named formats also go through this reader's queue, so that all stay in
    /// order.
    loose: LooseReader,
    is_finished: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, wanted: Wanted) -> Self {
        Self {
            input: Input::new(source, wanted),
            loose: LooseReader::new(wanted),
            is_finished: false,
        }
    }

    /// Whether more can be read without waiting for the source.
    pub(crate) fn is_ready(&self) -> bool {
        !self.loose.queue.is_empty() || self.input.is_ready()
    }

    /// Whether the text so far has held moves or marks of a player that are in no entry.
    pub(crate) fn has_skipped_progress(&self) -> bool {
        self.input.has_skipped_progress
    }

    /// The puzzle of a text that must hold just one.
    pub(crate) fn single_entry(mut self) -> Result<Entry, ReadError> {
        let Some(first) = self.next() else {
            return Err(ReadError::without_line("no puzzle found"));
        };
        let first = first?;
        match self.next() {
            None => Ok(first),
            Some(Ok(second)) => Err(ReadError::at_line(
                second.line,
                "a second puzzle: expected one",
            )),
            Some(Err(error)) => Err(error),
        }
    }

    /// Whether to read on before an item is handed out. Holding items back never makes the reader
    /// wait for the source.
    fn should_read_on(&self) -> bool {
        if self.is_finished {
            return false;
        }
        let queued = self.loose.queue.len();
        // A puzzle in the queue has to be handed out before the input can count as barren.
        let may_hold_back = queued < ITEMS_HELD_BACK && !self.input.is_barren();
        queued == 0 || (may_hold_back && self.input.is_ready())
    }

    /// Goes on with a format's unfinished work, or takes at least one line, or finishes.
    fn advance(&mut self) {
        if let Some(mut unfinished) = self.input.unfinished.take() {
            if let Some(items) = unfinished.read_on(&mut self.input) {
                self.input.unfinished = Some(unfinished);
                self.emit_named(items);
            }
            return;
        }
        if self.input.is_barren() {
            self.input.give_up_as_barren();
        }
        if self.try_plain_puzzle() {
            return;
        }
        if self.input.peek(0).is_none() {
            self.is_finished = true;
            self.loose.finish(self.input.take_error());
            return;
        }
        self.input.tag = self.loose.tag();
        self.input.is_inside_a_grid = self.loose.is_inside_a_grid();
        match named::claiming_format(&mut self.input) {
            Some(format) => self.read_named(format),
            None => self.read_loose_line(),
        }
    }

    /// Takes the next line if it is the usual line of a long list. This is the hot path: it does
    /// not copy the line.
    fn try_plain_puzzle(&mut self) -> bool {
        self.input.offer_next_line(|number, text| {
            !named::may_claim_plain_line(text) && self.loose.try_plain_puzzle(number, text)
        })
    }

    fn read_named(&mut self, format: &named::Format) {
        self.loose.interrupt();
        let items = (format.read)(&mut self.input);
        self.emit_named(items);
    }

    fn emit_named(&mut self, items: Vec<Item>) {
        for mut item in items {
            if let Ok(entry) = &mut item {
                merge_with_givens_above(entry, &mut self.loose.queue);
            }
            self.loose.emit(item);
        }
    }

    fn read_loose_line(&mut self) {
        let Some(line) = self.input.take() else {
            return;
        };
        if loose::is_recorded_move(line.text.trim()) {
            self.input.has_skipped_progress = true;
        }
        self.loose.take_line(line.number, &line.text);
    }
}

impl Iterator for Reader<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        while self.should_read_on() {
            self.advance();
        }
        let item = self.loose.queue.pop_front()?;
        if item.is_ok() {
            self.input.record_puzzle();
        }
        Some(item.and_then(|entry| entry.check_against(self.input.wanted)))
    }
}

/// A forum post shows a puzzle, perhaps twice, then some words, and then its candidates. All that
/// is one position, so this moves the puzzle from `earlier` into `entry`, and drops the errors
/// about the words.
fn merge_with_givens_above(entry: &mut Entry, earlier: &mut VecDeque<Item>) {
    let is_only_words = |item: &Item| item.as_ref().is_err_and(ReadError::is_stray_words);
    while let Some(index) = earlier.iter().rposition(|item| !is_only_words(item))
        && let Ok(givens) = &earlier[index]
        && entry.can_adopt(givens)
    {
        entry.adopt(givens);
        earlier.truncate(index);
    }
}
