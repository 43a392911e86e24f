//! Finds the `<game>` elements of an XML document, without building its tree.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::format::read::input::Input;
use crate::lines::{MEBIBYTE, ReadError};
use crate::text::{excerpt, printable};

const LARGEST_DOCUMENT: usize = 64 * MEBIBYTE;

/// A game takes about a hundred bytes and at most two tags, so no real document has this many.
const MOST_TAGS: usize = 2_000_000;

pub(super) struct Game {
    pub(super) line: usize,
    /// The attribute `data`, which is empty if it is missing.
    pub(super) data: String,
}

/// Takes all the rest of the input as one document. It gives no game unless it is sound.
pub(super) fn take_games(input: &mut Input) -> Result<Vec<Game>, ReadError> {
    let first_line = input.line_number();
    let xml = take_text(input)?;
    find_games(&xml, first_line)
}

fn take_text(input: &mut Input) -> Result<String, ReadError> {
    let mut text = String::new();
    let mut tag_count: usize = 0;
    while let Some(line) = input.take() {
        text.push_str(&line.text);
        text.push('\n');
        tag_count += line.text.bytes().filter(|&byte| byte == b'<').count();
        let cause = if text.len() > LARGEST_DOCUMENT {
            "over the limit of 64 MiB of XML".to_owned()
        } else if tag_count > MOST_TAGS {
            format!("over the limit of {MOST_TAGS} XML tags")
        } else {
            continue;
        };
        input.give_up();
        return Err(ReadError::at_line(line.number, cause));
    }
    Ok(text)
}

fn find_games(xml: &str, first_line: usize) -> Result<Vec<Game>, ReadError> {
    let mut reader = Reader::from_str(xml);
    let mut games: Vec<Game> = Vec::new();
    let mut line = first_line;
    let mut depth: usize = 0;
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| bad_xml(line, error))?;
        if let Event::Start(tag) | Event::Empty(tag) = &event {
            games.extend(read_tag(tag, line)?);
        }
        match event {
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Text(text) if depth == 0 && !text.trim().is_empty() => {
                let blank_lines = text.lines().take_while(|line| line.trim().is_empty());
                let cause = format!("{} is outside all elements", excerpt(text.trim()));
                return Err(bad_xml(line + blank_lines.count(), cause));
            }
            Event::Eof if depth > 0 => return Err(bad_xml(line - 1, "it is cut short")),
            Event::Eof => return Ok(games),
            _ => {}
        }
        let taken = &xml.as_bytes()[start..reader.buffer_position() as usize];
        line += taken.iter().filter(|&&byte| byte == b'\n').count();
    }
}

/// The game that a tag opens, if it opens one.
fn read_tag(tag: &BytesStart, line: usize) -> Result<Option<Game>, ReadError> {
    // A tag that has lost its end would swallow the next one.
    if tag.contains('<') {
        return Err(bad_xml(line, "a tag is not closed"));
    }
    if tag.local_name().as_ref() != "game" {
        return Ok(None);
    }
    let attribute = tag
        .try_get_attribute("data")
        .map_err(|error| bad_xml(line, error))?;
    let data: String = match attribute {
        Some(attribute) => attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map_err(|error| bad_xml(line, error))?
            .into_owned(),
        None => String::new(),
    };
    Ok(Some(Game { line, data }))
}

fn bad_xml(line: usize, cause: impl ToString) -> ReadError {
    ReadError::at_line(line, format!("bad XML: {}", printable(&cause.to_string())))
}
