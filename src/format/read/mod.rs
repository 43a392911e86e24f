//! Reads puzzle files as people have them, and recognises the format from the content.
//!
//! A table first loses its labels and margins in [`trim`].
//!
//! At each line, [`shapes`] and then the formats in [`named`] are asked whether it starts something
//! of theirs. A line that none of them claims goes to [`loose`]. Whatever looks like part of a
//! puzzle ends up in a puzzle or in an error; only other text is skipped.

mod cells;
mod entry;
mod input;
mod loose;
mod named;
mod reading;
mod shapes;
mod symbol;
#[cfg(test)]
mod tests;
mod trim;
mod wanted;

use std::collections::VecDeque;
use std::io::Read;

pub(crate) use entry::Entry;
pub(crate) use reading::{READ_AS_CLASSIC_NOTE, Reading};
pub(crate) use wanted::Wanted;

use self::entry::Item;
use self::input::{Input, Peeked};
use self::loose::LooseReader;
use self::shapes::{Assembler, Part, Source};
use crate::lines::ReadError;

/// How many items the reader holds back, because a later grid of candidates may belong to one of
/// them.
const ITEMS_HELD_BACK: usize = 8;

/// Yields each puzzle or error in turn, and at least one of either.
pub(crate) struct Reader<'a> {
    input: Input<'a>,
    /// The items of the named formats also go through this reader, which knows their tags.
    loose: LooseReader,
    /// All items end in its queue, in order.
    assembler: Assembler,
    /// The error for the first link that no format knows, in case the text holds nothing else.
    unknown_link: Option<ReadError>,
    is_finished: bool,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, wanted: Wanted) -> Self {
        Self {
            input: Input::new(source, wanted),
            loose: LooseReader::new(wanted),
            assembler: Assembler::default(),
            unknown_link: None,
            is_finished: false,
        }
    }

    /// Whether more can be read without waiting for the source.
    pub(crate) fn is_ready(&self) -> bool {
        !self.assembler.queue.is_empty() || self.input.is_ready()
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

    /// Whether to read on before an item is handed out. Holding items back makes the reader wait
    /// for the source only if there are signs that shapes will follow.
    fn should_read_on(&self) -> bool {
        if self.is_finished {
            return false;
        }
        let queued = self.assembler.queue.len();
        if queued == 0 {
            return true;
        }
        // A puzzle in the queue has to be handed out before the input can count as barren.
        if self.input.is_barren() {
            return false;
        }
        if queued < ITEMS_HELD_BACK && self.input.is_ready() {
            return true;
        }
        self.assembler.holds_only_open_givens()
            && (self.assembler.expects_shapes() || self.is_in_mid_text())
    }

    /// Whether a line or a grid has begun, so that the source will not wait for an answer first.
    fn is_in_mid_text(&self) -> bool {
        self.input.has_begun_to_arrive(0) || self.loose.is_inside_a_grid()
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
            self.pass_on(Source::LooseText);
            return;
        }
        if self.input.peek(0).is_none() {
            self.finish();
            return;
        }
        self.input.tag = self.loose.tag();
        self.input.is_inside_a_grid = self.loose.is_inside_a_grid();
        if let Err(error) = trim::trim_next_table(&mut self.input) {
            self.interrupt_loose_text();
            self.emit_named(vec![Err(error)]);
            return;
        }
        if let Some(parts) = shapes::peek_parts(&mut self.input, &self.assembler) {
            self.read_parts(parts);
        } else if let Some(format) = named::claiming_format(&mut self.input) {
            self.read_named(format);
        } else {
            self.read_loose_line();
        }
    }

    /// Moves the items that the loose reader has queued to the assembler.
    fn pass_on(&mut self, source: Source) {
        while let Some(item) = self.loose.queue.pop_front() {
            let wanted = self.input.wanted_or_tag();
            self.assembler.push_item(item, source, wanted);
        }
    }

    /// Ends the loose text, because something else takes the next lines.
    fn interrupt_loose_text(&mut self) {
        self.loose.interrupt();
        self.pass_on(Source::LooseText);
    }

    fn finish(&mut self) {
        self.is_finished = true;
        self.interrupt_loose_text();
        let mut error = self.input.take_error();
        if error.is_none() && !self.loose.has_emitted {
            error = self.unknown_link.take();
        }
        self.loose.finish(error);
        self.assembler.close_draft();
        self.pass_on(Source::NamedFormat);
    }

    /// Takes the next line if it is the usual line of a long list. This is the hot path: it does
    /// not copy the line.
    fn try_plain_puzzle(&mut self) -> bool {
        self.input.offer_next_line(|number, text| {
            !named::may_claim_plain_line(text) && self.loose.try_plain_puzzle(number, text)
        })
    }

    fn read_parts(&mut self, parts: Peeked<Vec<Part>>) {
        self.interrupt_loose_text();
        self.loose.has_emitted = true;
        self.input.skip(parts.line_count);
        for part in parts.content {
            self.assembler.push_part(part, self.input.wanted_or_tag());
        }
    }

    fn read_named(&mut self, format: &named::Format) {
        self.interrupt_loose_text();
        let items = (format.read)(&mut self.input);
        self.emit_named(items);
    }

    fn emit_named(&mut self, items: Vec<Item>) {
        for mut item in items {
            if let Ok(entry) = &mut item {
                merge_with_givens_above(entry, &mut self.assembler.queue);
            }
            self.loose.emit(item);
            self.pass_on(Source::NamedFormat);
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
        // A link beside a puzzle tells its source, so it is an error only if there is no puzzle.
        if !self.loose.has_emitted
            && let Some(cause) = named::unknown_link_cause(&line.text)
        {
            self.unknown_link
                .get_or_insert(ReadError::at_line(line.number, cause));
        }
        self.pass_on(Source::LooseText);
    }
}

impl Iterator for Reader<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        while self.should_read_on() {
            self.advance();
            if self.assembler.has_seen_shapes && !self.is_in_mid_text() {
                self.assembler.pause();
            }
        }
        let item = self.assembler.hand_out()?;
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
