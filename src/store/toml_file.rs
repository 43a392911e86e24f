//! A TOML file that people edit. A bad line is reported and skipped, and the others still count.

use std::io::Read;

use toml_edit::{Document, Item, Key, TableLike, TomlError};

use crate::lines::{Lines, MEBIBYTE, ReadError};
use crate::text::excerpt;

const LONGEST_LINE: usize = MEBIBYTE;
const LONGEST_FILE: u64 = 2 * MEBIBYTE as u64;
const MOST_FAULTS: usize = 20;
const BLANK_LINE: &str = "\n";

pub(crate) struct TomlFile {
    pub(super) document: Document<String>,
    pub(crate) faults: Vec<ReadError>,
}

/// A name and what it is set to.
pub(crate) struct TomlEntry<'a> {
    /// The number of the line that has the name.
    pub(crate) line: usize,
    pub(crate) name: &'a str,
    pub(crate) item: &'a Item,
}

impl TomlFile {
    /// The parser stops at the first error. So the line of that error is blanked, which keeps the
    /// numbers of the other lines, and the text is parsed again until no error is left.
    pub(crate) fn read(source: impl Read + Send) -> Self {
        let mut faults: Vec<ReadError> = Vec::new();
        let mut lines = read_lines(source, &mut faults);
        loop {
            let text: String = lines.concat();
            let error = match Document::parse(text.clone()) {
                Ok(document) => return Self { document, faults },
                Err(error) => error,
            };
            let offset = error.span().map_or(0, |span| span.start);
            let line_number = line_number_at(&text, offset).min(lines.len());
            let line = &mut lines[line_number - 1];
            faults.push(ReadError::at_line(
                line_number,
                describe_error(&error, line),
            ));

            let is_hopeless = line == BLANK_LINE || faults.len() == MOST_FAULTS;
            if is_hopeless {
                lines.clear();
            } else {
                *line = BLANK_LINE.to_owned();
            }
        }
    }

    /// The top-level entries.
    pub(crate) fn entries(&self) -> impl Iterator<Item = TomlEntry<'_>> {
        self.entries_of(self.document.as_table())
    }

    /// The entries in one of this file's tables.
    pub(super) fn entries_of<'a>(
        &'a self,
        table: &'a dyn TableLike,
    ) -> impl Iterator<Item = TomlEntry<'a>> {
        table.iter().map(move |(name, item)| {
            let span = table.key(name).and_then(Key::span);
            let offset = span.map_or(0, |span| span.start);
            let line = line_number_at(self.document.raw(), offset);
            TomlEntry { line, name, item }
        })
    }
}

/// Reads the lines, each with its line break. A failure to read is added to `faults`.
fn read_lines(source: impl Read + Send, faults: &mut Vec<ReadError>) -> Vec<String> {
    let mut reader = Lines::new(source.take(LONGEST_FILE), LONGEST_LINE);
    let mut lines: Vec<String> = Vec::new();
    while let Some(line) = reader.next_line() {
        match line {
            Ok(line) => lines.push(format!("{}\n", line.text)),
            Err(error) => faults.push(error),
        }
    }
    lines
}

/// Says what is wrong with `line`, after the name that the line sets, if it sets one.
fn describe_error(error: &TomlError, line: &str) -> String {
    // The parser takes a stray word for text that lacks its quotes, but most settings are switches.
    let is_stray_word = error.message().contains("must be quoted");
    let cause = if is_stray_word {
        "expected true, false, or text in quotes"
    } else {
        error.message().trim()
    };
    match line.split_once('=') {
        Some((name, _value)) => format!("{}: {cause}", excerpt(name.trim())),
        None => cause.to_owned(),
    }
}

/// The number of the line that holds the byte at `offset`, counted from 1.
fn line_number_at(text: &str, offset: usize) -> usize {
    let bytes_before = text.bytes().take(offset);
    1 + bytes_before.filter(|&byte| byte == b'\n').count()
}
