//! Loose text, which announces no format. This is the only part of the reader that guesses.
//!
//! It takes the lines one at a time, and queues each puzzle or fault as it is complete.

mod columns;
mod line;
mod remarks;
mod rows;

use std::collections::VecDeque;

pub(super) use self::line::is_move;
use self::line::{Kind, classify};
pub(super) use self::remarks::holds_puzzle;
use self::remarks::{is_fact, without_remarks};
use self::rows::{Found, Row, Rows};
use super::symbols::{self, Symbol, plain};
use super::{Entry, Wanted, wrong_count};
use crate::lines::{MEBIBYTE, ReadError};
use crate::puzzle::RuleSet;
use crate::text::excerpt;

const ONLY_WORDS: &str = "is not a puzzle";

/// Whether the fault is only that words stand where a list's next puzzle was expected.
pub(super) fn is_about_words(error: &ReadError) -> bool {
    error.to_string().ends_with(ONLY_WORDS)
}

/// What the last line that mattered was. It decides whether words are a title or a bad entry of a list.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    #[default]
    Other,
    Title,
    UntitledPuzzle,
}

#[derive(Default)]
pub(super) struct Loose {
    wanted: Wanted,
    /// The rules named on a line of their own, for all that follows.
    tag: Option<RuleSet>,
    /// The last line with a tag, and that tag.
    last_tagged: Option<(usize, RuleSet)>,
    rows: Rows,
    /// The first of two grids that come a line each. A bad one keeps its place, so that later pairs stay pairs.
    first_grid: Option<Option<(usize, Vec<Symbol>)>>,
    /// Whether a header has said that the first column numbers the puzzles.
    has_id_column: bool,
    /// A list in brackets that has one cell a line: where it starts, and its cells so far.
    list: Option<(usize, String)>,

    last: Last,
    first_words: Option<(usize, String)>,
    has_emitted: bool,
    pub(super) ready: VecDeque<Result<Entry, ReadError>>,
}

impl Loose {
    pub(super) fn new(wanted: Wanted) -> Self {
        Self {
            wanted,
            ..Self::default()
        }
    }

    pub(super) fn take(&mut self, number: usize, text: &str) {
        match without_remarks(&plain(text)) {
            Ok((content, tag)) => {
                self.take_text(number, content, tag, content.len() < text.trim_end().len())
            }
            Err(cause) => self.emit(Err(ReadError::at(number, cause))),
        }
    }

    pub(super) fn tag(&self) -> Option<RuleSet> {
        self.tag
    }

    pub(super) fn is_inside_a_grid(&self) -> bool {
        !self.rows.is_empty()
            || self
                .list
                .as_ref()
                .is_some_and(|(_, cells)| !cells.is_empty())
    }

    /// Another format takes the next lines.
    pub(super) fn interrupt(&mut self) {
        self.end_list();
        self.end_puzzle();
        self.last = Last::Other;
    }

    fn tagged(&self) -> Wanted {
        self.wanted.or_tagged(self.tag)
    }

    /// The usual line of a long list, which has to be quick.
    pub(super) fn take_plain_puzzle(&mut self, number: usize, text: &str) -> bool {
        let Some((cells, rest)) = text.as_bytes().split_first_chunk::<81>() else {
            return false;
        };
        let tag = match rest.strip_prefix(b" # ") {
            Some(name) => RuleSet::plain().find(|set| set.name().as_bytes() == name),
            None => None,
        };
        let wanted = self.wanted.or_tagged(tag).or_tagged(self.tag);
        let is_plain = (rest.is_empty() || tag.is_some())
            && cells.iter().fold(true, |plain, &byte| plain & (byte.is_ascii_digit() | (byte == b'.')))
            && wanted.grids() == 1
            && wanted.size.is_none_or(|size| size == 9)
            && self.rows.is_empty()
            && self.first_grid.is_none()
            && self.list.is_none()
            // Zeros among dots may be values.
            && !(memchr::memchr(b'0', cells).is_some() && memchr::memchr(b'.', cells).is_some());
        if is_plain {
            self.last_tagged = tag.map(|tag| (number, tag));
            self.note_one_line_puzzle();
            let mut numbers: [u8; 81] = *cells;
            for byte in &mut numbers {
                *byte = byte.saturating_sub(b'0');
            }
            self.emit(Entry::new(number, &numbers, 9, wanted.set));
        }
        is_plain
    }

    fn take_text(&mut self, number: usize, content: &str, tag: Option<RuleSet>, has_comment: bool) {
        let trimmed = content.trim();
        self.last_tagged = tag.map(|tag| (number, tag)).or(self.last_tagged);
        if self.take_listed(number, trimmed) {
            return;
        }
        let wanted = self.wanted.or_tagged(tag).or_tagged(self.tag);
        let kind = match columns::classify(content, self.has_id_column, wanted)
            .unwrap_or_else(|| classify(content, wanted))
        {
            Kind::Row(Ok(cells))
                if tag.is_some()
                    && wanted
                        .size_of(cells.len())
                        .is_some_and(|size| symbols::fit(&cells, size)) =>
            {
                Kind::Puzzle(Ok(cells))
            }
            other => other,
        };
        if tag.is_some() && !matches!(kind, Kind::Puzzle(_)) {
            if !matches!(kind, Kind::Row(_)) {
                self.end_puzzle();
            }
            self.tag = tag;
        }
        match kind {
            Kind::Blank if has_comment => {}
            Kind::Blank => {
                self.last = Last::Other;
                self.with_rows(Rows::end_group);
            }

            Kind::Frame => {}
            Kind::Text if self.last == Last::UntitledPuzzle && !is_fact(trimmed) => {
                self.emit(Err(ReadError::at(
                    number,
                    format!("{} {ONLY_WORDS}", excerpt(trimmed)),
                )));
            }
            Kind::Text if self.last == Last::UntitledPuzzle && !trimmed.ends_with(':') => {}
            Kind::Text => {
                self.first_words
                    .get_or_insert_with(|| (number, excerpt(trimmed)));
                self.has_id_column |= columns::names_an_id_first(trimmed);
                // A header of columns stands once, so it does not make later words titles.
                self.last = if trimmed.contains([',', ';', '\t']) {
                    Last::Other
                } else {
                    Last::Title
                };
                self.with_rows(Rows::end_at_title);
            }
            Kind::Row(cells) => {
                self.last = Last::Other;
                self.with_rows(|rows, wanted| {
                    rows.push(
                        Row {
                            line: number,
                            cells,
                        },
                        wanted,
                    )
                });
            }
            Kind::Puzzle(cells) => {
                self.with_rows(Rows::end_puzzle);
                self.note_one_line_puzzle();
                self.take_found(
                    cells
                        .map(|cells| (number, cells))
                        .map_err(|cause| ReadError::at(number, cause)),
                    wanted,
                );
            }
        }
    }

    /// Gathers a list that is printed with one cell a line, and takes it as a single line when it ends.
    fn take_listed(&mut self, number: usize, line: &str) -> bool {
        let cell = line.trim_end_matches(',').trim_matches('"');
        match &mut self.list {
            Some((_, cells))
                if !line.is_empty()
                    && cells.len() < MEBIBYTE
                    && Symbol::of_word(cell).is_some() =>
            {
                cells.extend([if cells.is_empty() { "[" } else { "," }, cell]);
                return true;
            }
            _ => self.end_list(),
        }
        self.list = line.ends_with('[').then(|| (number + 1, String::new()));
        false
    }

    fn end_list(&mut self) {
        if let Some((line, cells)) = self.list.take().filter(|(_, cells)| !cells.is_empty()) {
            self.take_text(line, &(cells + "]"), None, false);
        }
    }

    fn note_one_line_puzzle(&mut self) {
        self.last = if self.last == Last::Title {
            Last::Other
        } else {
            Last::UntitledPuzzle
        };
    }

    fn with_rows(&mut self, act: impl FnOnce(&mut Rows, Wanted) -> Vec<Found>) {
        let wanted = self.tagged();
        act(&mut self.rows, wanted)
            .into_iter()
            .for_each(|found| self.take_found(found, wanted));
    }

    fn take_found(&mut self, found: Found, wanted: Wanted) {
        match found {
            Ok((line, cells))
                if wanted.grids() > 1 && cells.len().isqrt().pow(2) == cells.len() =>
            {
                match self.first_grid.take() {
                    None => self.first_grid = Some(Some((line, cells))),
                    Some(None) => self.emit(Err(ReadError::at(
                        line,
                        "the first grid of this puzzle could not be read",
                    ))),
                    Some(Some((line, first))) => {
                        self.emit(Entry::of_cells(line, &[first, cells].concat(), wanted))
                    }
                }
            }
            Ok((line, cells)) => {
                self.end_pair();
                self.emit(Entry::of_cells(line, &cells, wanted));
            }
            Err(error) => {
                self.first_grid = (wanted.grids() > 1 && self.first_grid.is_none()).then_some(None);
                self.emit(Err(error));
            }
        }
    }

    fn end_pair(&mut self) {
        if let Some((line, cells)) = self.first_grid.take().flatten() {
            self.emit(Err(ReadError::at(
                line,
                format!(
                    "found {} cells, expected {}: the second grid is missing",
                    cells.len(),
                    2 * cells.len()
                ),
            )));
        }
    }

    fn end_puzzle(&mut self) {
        self.with_rows(Rows::end_puzzle);
        self.end_pair();
    }

    pub(super) fn finish(&mut self, fault: Option<ReadError>) {
        self.interrupt();
        fault.into_iter().for_each(|fault| self.emit(Err(fault)));
        if !self.has_emitted {
            let error = match self.first_words.take() {
                Some((line, words)) => {
                    ReadError::at(line, format!("{words} is not a puzzle, and none follows"))
                }
                None => ReadError::whole("no puzzle found"),
            };
            self.emit(Err(error));
        }
    }

    pub(super) fn emit(&mut self, mut item: Result<Entry, ReadError>) {
        if let Ok(entry) = &mut item
            && entry.position.puzzle.rules().set().variant().is_none()
            && self.wanted.set.is_none()
        {
            let own_tag = self
                .last_tagged
                .filter(|&(line, _)| line == entry.line)
                .map(|(_, tag)| tag);
            entry.named_variant = own_tag.or(self.tag).and_then(RuleSet::variant);
        }
        self.has_emitted = true;
        self.ready.push_back(item);
    }
}
