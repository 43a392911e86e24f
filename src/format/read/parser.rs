//! What the lines so far add up to: it takes them one at a time, and queues each puzzle or fault as it is complete.

use std::collections::VecDeque;

use super::line::{Kind, classify};
use super::remarks::{holds_puzzle, is_fact, without_remarks};
use super::rows::{Found, Row, Rows};
use super::structured::{Objects, read_object, read_opensudoku};
use super::symbols::{self, Symbol, numbers, plain};
use super::{Entry, Wanted, wrong_count};
use crate::format::sudokupad;
use crate::lines::{MEBIBYTE, ReadError};
use crate::puzzle::{Grid, RuleSet};
use crate::text::excerpt;

/// What the last line that mattered was. It decides whether words are a title or a bad entry of a list.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Last {
    #[default]
    Other,
    Title,
    UntitledPuzzle,
    OpeningBrace,
}

#[derive(Default)]
pub(super) struct Parser {
    wanted: Wanted,
    /// The rules named on a line of their own, for all that follows.
    tag: Option<RuleSet>,
    rows: Rows,
    /// The first of two grids that come a line each. A bad one keeps its place, so that later pairs stay pairs.
    first_grid: Option<Option<(usize, Vec<Symbol>)>>,
    objects: Objects,
    /// A list in brackets that has one cell a line: where it starts, and its cells so far.
    list: Option<(usize, String)>,
    xml: Option<String>,
    /// In a `.sdk` file with sections: whether this one is `[Puzzle]`.
    in_puzzle_section: Option<bool>,
    last: Last,
    first_words: Option<(usize, String)>,
    has_emitted: bool,
    pub(super) ready: VecDeque<Result<Entry, ReadError>>,
}

impl Parser {
    pub(super) fn new(wanted: Wanted) -> Self {
        Self { wanted, ..Self::default() }
    }

    pub(super) fn take(&mut self, number: usize, text: &str) {
        if !self.take_plain_puzzle(number, text) && !self.take_structured(number, text) {
            match without_remarks(&plain(text)) {
                Ok((content, tag)) => self.take_text(number, content, tag, content.len() < text.trim_end().len()),
                Err(cause) => self.emit(Err(ReadError::at(number, cause))),
            }
        }
    }

    fn tagged(&self) -> Wanted {
        self.wanted.or_tagged(self.tag)
    }

    /// The usual line of a long list, which has to be quick.
    fn take_plain_puzzle(&mut self, number: usize, text: &str) -> bool {
        let Some((cells, rest)) = text.as_bytes().split_first_chunk::<81>() else { return false };
        let tag = match rest.strip_prefix(b" # ") {
            Some(name) => RuleSet::all().find(|set| set.name().as_bytes() == name),
            None => None,
        };
        let wanted = self.wanted.or_tagged(tag).or_tagged(self.tag);
        let is_plain = (rest.is_empty() || tag.is_some())
            && cells.iter().fold(true, |plain, &byte| plain & (byte.is_ascii_digit() | (byte == b'.')))
            && wanted.grids() == 1
            && wanted.size.is_none_or(|size| size == 9)
            && self.rows.is_empty()
            && self.first_grid.is_none()
            && self.xml.is_none()
            && self.list.is_none()
            && !self.objects.is_open()
            && self.in_puzzle_section.is_none();
        if is_plain {
            self.note_one_line_puzzle();
            self.emit(Entry::new(number, &cells.map(|byte| byte.saturating_sub(b'0')), 9, wanted.set));
        }
        is_plain
    }

    fn take_structured(&mut self, number: usize, text: &str) -> bool {
        const LARGEST_XML: usize = 64 * MEBIBYTE;
        let trimmed = text.trim();
        if self.xml.is_none()
            && !self.has_emitted
            && self.rows.is_empty()
            && ["<?xml", "<opensudoku", "<!--"].iter().any(|start| trimmed.starts_with(start))
        {
            self.xml = Some("\n".repeat(number - 1));
        }
        if let Some(xml) = &mut self.xml {
            if xml.len() <= LARGEST_XML {
                xml.extend([text, "\n"]);
            } else if !self.has_emitted {
                self.emit(Err(ReadError::at(number, "over the limit of 64 MiB of XML")));
            }
            return true;
        }
        let is_field = |text: &str| {
            text.trim_start()
                .strip_prefix('"')
                .and_then(|rest| rest.split_once('"'))
                .is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
        };
        let opens_object = trimmed.trim_start_matches(['[', ' ']).strip_prefix('{').is_some_and(is_field);
        if self.objects.is_open() && (opens_object && text.starts_with('{') || self.objects.length() > MEBIBYTE) {
            self.end_object();
        }
        if self.last == Last::OpeningBrace && is_field(text) && !self.objects.is_open() {
            self.objects.feed(number - 1, "{");
        }
        if opens_object || self.objects.is_open() {
            self.end_puzzle();
            self.objects.feed(number, text).into_iter().for_each(|object| self.take_object(object));
            self.last = Last::UntitledPuzzle;
        } else if let Some((words, link)) = sudokupad::find_link(trimmed)
            && !holds_puzzle(words)
        {
            self.end_puzzle();
            let read = sudokupad::read_link(link).map_err(|cause| ReadError::at(number, cause));
            let set = |grid: &Grid| self.wanted.set.or(Some(grid.rules().set()));
            self.emit(read.and_then(|grid| Entry::new(number, &grid.to_numbers(), grid.rules().size(), set(&grid))));
        } else {
            return false;
        }
        true
    }

    fn take_object(&mut self, (line, text): (usize, String)) {
        let entry =
            read_object(&text).map_err(|cause| ReadError::at(line, cause)).and_then(|(cells, Wanted { set, size })| {
                let wanted = Wanted { set: self.wanted.set.or(set), size: self.wanted.size.or(size) };
                match size {
                    Some(size) if wanted.size == Some(size) => {
                        Entry::new(line, &numbers(&cells, size), size, wanted.set)
                    }
                    _ => entry(line, &cells, wanted),
                }
            });
        self.emit(entry);
    }

    fn end_object(&mut self) {
        if let Some(object) = self.objects.cut() {
            self.take_object(object);
        }
    }

    fn take_text(&mut self, number: usize, content: &str, tag: Option<RuleSet>, has_comment: bool) {
        let trimmed = content.trim();
        if self.take_listed(number, trimmed) {
            return;
        }
        if let Some(section) = trimmed.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
            && (section.eq_ignore_ascii_case("puzzle")
                || self.in_puzzle_section.is_some() && section.chars().all(char::is_alphabetic))
        {
            self.end_puzzle();
            self.in_puzzle_section = Some(section.eq_ignore_ascii_case("puzzle"));
            return;
        }
        if self.in_puzzle_section == Some(false) {
            return;
        }
        let wanted = self.wanted.or_tagged(tag).or_tagged(self.tag);
        let kind = match classify(content, wanted) {
            Kind::Row(Ok(cells))
                if tag.is_some() && wanted.size_of(cells.len()).is_some_and(|size| symbols::fit(&cells, size)) =>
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
            Kind::Frame if trimmed.ends_with('{') => self.last = Last::OpeningBrace,
            Kind::Frame => {}
            Kind::Text if self.last == Last::UntitledPuzzle && !is_fact(trimmed) => {
                self.emit(Err(ReadError::at(number, format!("{} is not a puzzle", excerpt(trimmed)))));
            }
            Kind::Text if self.last == Last::UntitledPuzzle && !trimmed.ends_with(':') => {}
            Kind::Text => {
                self.first_words.get_or_insert_with(|| (number, excerpt(trimmed)));
                // A header of columns stands once, so it does not make later words titles.
                self.last = if trimmed.contains([',', ';', '\t']) { Last::Other } else { Last::Title };
                self.with_rows(Rows::end_at_title);
            }
            Kind::Row(cells) => {
                self.last = Last::Other;
                self.with_rows(|rows, wanted| rows.push(Row { line: number, cells }, wanted));
            }
            Kind::Puzzle(cells) => {
                self.with_rows(Rows::end_puzzle);
                self.note_one_line_puzzle();
                self.take_found(
                    cells.map(|cells| (number, cells)).map_err(|cause| ReadError::at(number, cause)),
                    wanted,
                );
            }
        }
    }

    /// Gathers a list that is printed with one cell a line, and takes it as a single line when it ends.
    fn take_listed(&mut self, number: usize, line: &str) -> bool {
        let cell = line.trim_end_matches(',').trim_matches('"');
        match &mut self.list {
            Some((_, cells)) if !line.is_empty() && cells.len() < MEBIBYTE && Symbol::of_word(cell).is_some() => {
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
        self.last = if self.last == Last::Title { Last::Other } else { Last::UntitledPuzzle };
    }

    fn with_rows(&mut self, act: impl FnOnce(&mut Rows, Wanted) -> Vec<Found>) {
        let wanted = self.tagged();
        act(&mut self.rows, wanted).into_iter().for_each(|found| self.take_found(found, wanted));
    }

    fn take_found(&mut self, found: Found, wanted: Wanted) {
        match found {
            Ok((line, cells)) if wanted.grids() > 1 && cells.len().isqrt().pow(2) == cells.len() => match self
                .first_grid
                .take()
            {
                None => self.first_grid = Some(Some((line, cells))),
                Some(None) => self.emit(Err(ReadError::at(line, "the first grid of this puzzle could not be read"))),
                Some(Some((line, first))) => self.emit(entry(line, &[first, cells].concat(), wanted)),
            },
            Ok((line, cells)) => {
                self.end_pair();
                self.emit(entry(line, &cells, wanted));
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
                format!("found {} cells, expected {}: the second grid is missing", cells.len(), 2 * cells.len()),
            )));
        }
    }

    pub(super) fn end_puzzle(&mut self) {
        self.with_rows(Rows::end_puzzle);
        self.end_pair();
    }

    pub(super) fn finish(&mut self) {
        if let Some(xml) = self.xml.take().filter(|_| !self.has_emitted) {
            read_opensudoku(&xml).into_iter().for_each(|found| self.take_found(found, self.wanted));
        }
        self.end_object();
        self.end_list();
        self.end_puzzle();
        if !self.has_emitted {
            let error = match self.first_words.take() {
                Some((line, words)) => ReadError::at(line, format!("{words} is not a puzzle, and none follows")),
                None => ReadError::whole("no puzzle found"),
            };
            self.emit(Err(error));
        }
    }

    pub(super) fn emit(&mut self, item: Result<Entry, ReadError>) {
        self.has_emitted = true;
        self.ready.push_back(item);
    }
}

fn entry(line: usize, cells: &[Symbol], wanted: Wanted) -> Result<Entry, ReadError> {
    let size = wanted.size_of(cells.len()).ok_or_else(|| ReadError::at(line, wrong_count(cells.len(), wanted)))?;
    Entry::new(line, &numbers(cells, size), size, wanted.set)
}
