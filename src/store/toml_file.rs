//! A TOML file that people edit. A bad line is reported and skipped, and the others still count.

use std::io::Read;

use toml_edit::{Document, Item, TableLike};

use crate::lines::{Lines, MEBIBYTE, ReadError};

pub(crate) struct TomlFile {
    pub(super) document: Document<String>,
    pub(crate) faults: Vec<ReadError>,
}

impl TomlFile {
    pub(crate) fn read(source: impl Read + Send) -> Self {
        const MOST_FAULTS: usize = 20;
        let (mut reader, mut lines, mut faults) = (
            Lines::new(source.take(2 * MEBIBYTE as u64), MEBIBYTE),
            Vec::new(),
            Vec::new(),
        );
        while let Some(line) = reader.next_line() {
            lines.extend(
                line.map(|(_, text)| text.into_owned() + "\n")
                    .map_err(|error| faults.push(error))
                    .ok(),
            );
        }
        loop {
            let text: String = lines.concat();
            let error = match Document::parse(text.clone()) {
                Ok(document) => return Self { document, faults },
                Err(error) => error,
            };
            let line = line_at(&text, error.span().map_or(0, |span| span.start)).min(lines.len());
            let name = lines[line - 1]
                .split_once('=')
                .map(|(name, _)| format!("{}: ", crate::text::excerpt(name.trim())));
            // The parser takes a stray word for text, but most settings are switches.
            let is_stray_word = error.message().contains("must be quoted");
            let cause = if is_stray_word {
                "expected true, false, or text in quotes"
            } else {
                error.message().trim()
            };
            faults.push(ReadError::at(
                line,
                format!("{}{cause}", name.unwrap_or_default()),
            ));
            if lines[line - 1] == "\n" || faults.len() == MOST_FAULTS {
                lines.clear();
            } else {
                "\n".clone_into(&mut lines[line - 1]);
            }
        }
    }

    /// The top-level entries, each with its line.
    pub(crate) fn entries(&self) -> impl Iterator<Item = (usize, &str, &Item)> {
        self.entries_of(self.document.as_table())
    }

    pub(super) fn entries_of<'a>(
        &'a self,
        table: &'a dyn TableLike,
    ) -> impl Iterator<Item = (usize, &'a str, &'a Item)> {
        table.iter().map(move |(name, item)| {
            let start = table
                .key(name)
                .and_then(toml_edit::Key::span)
                .map_or(0, |span| span.start);
            (line_at(self.document.raw(), start), name, item)
        })
    }
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|&byte| byte == b'\n')
        .count()
}
