//! Turns bytes into numbered lines of text, whatever the compression, the encoding and the line
//! ending.
//!
//! Only one line is held at a time, so a file of any length can be read.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

pub(crate) const MEBIBYTE: usize = 1 << 20;

const BUFFER_SIZE: usize = 64 * 1024;

/// A line without its ending.
#[derive(Debug)]
pub(crate) struct NumberedLine<'a> {
    /// Counted from 1.
    pub(crate) number: usize,
    pub(crate) text: Cow<'a, str>,
}

/// Bad input: the cause and, where there is one, the line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    line: Option<usize>,
    cause: String,
    kind: ErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ErrorKind {
    /// Words stand where the next puzzle of a list was expected. No cells are lost.
    StrayWords,
    Other,
}

impl ReadError {
    pub(crate) fn at_line(line: usize, cause: impl ToString) -> Self {
        Self {
            line: Some(line),
            cause: cause.to_string(),
            kind: ErrorKind::Other,
        }
    }

    /// The error for words that stand where the next puzzle of a list was expected.
    pub(crate) fn stray_words(line: usize, cause: impl ToString) -> Self {
        Self {
            kind: ErrorKind::StrayWords,
            ..Self::at_line(line, cause)
        }
    }

    pub(crate) fn is_stray_words(&self) -> bool {
        self.kind == ErrorKind::StrayWords
    }

    /// An error of the input as a whole, with no line to blame.
    pub(crate) fn without_line(cause: impl ToString) -> Self {
        Self {
            line: None,
            cause: cause.to_string(),
            kind: ErrorKind::Other,
        }
    }

    /// The error as a sentence for the game's narrow panel. "line 3" comes first, so that wrapping
    /// cannot split it.
    pub(crate) fn to_sentence(&self, file: impl fmt::Display) -> String {
        match self.line {
            Some(line) => format!("In line {line} of {file}: {}.", self.cause),
            None => format!("In {file}: {}.", self.cause),
        }
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(formatter, "line {line}: {}", self.cause),
            None => write!(formatter, "{}", self.cause),
        }
    }
}

pub(crate) type Source<'a> = Box<dyn Read + Send + 'a>;

/// The lines of a source. They end at the first error, since what follows an unreadable line cannot
/// be trusted.
pub(crate) struct Lines<'a> {
    source: BufReader<Source<'a>>,
    /// The bytes of the current line, without its ending.
    line: Vec<u8>,
    /// The number of the current line, which is 0 before the first.
    number: usize,
    max_line_length: usize,
    /// Whether the last line ended in `\r`, so that a `\n` that comes next is part of the same
    /// ending.
    after_carriage_return: bool,
    has_ended: bool,
    is_compressed: bool,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, max_line_length: usize) -> Self {
        Self {
            source: BufReader::with_capacity(BUFFER_SIZE, Box::new(source)),
            line: Vec::new(),
            number: 0,
            max_line_length,
            after_carriage_return: false,
            has_ended: false,
            is_compressed: false,
        }
    }

    /// Whether another line that is not blank can be had without waiting for the source.
    pub(crate) fn is_ready(&self) -> bool {
        let buffered = self.source.buffer().trim_ascii_start();
        find_line_ending(buffered).is_some()
    }

    /// Whether more text has arrived, even if it is not yet a whole line.
    pub(crate) fn has_buffered_text(&self) -> bool {
        !self.source.buffer().trim_ascii_start().is_empty()
    }

    pub(crate) fn next_line(&mut self) -> Option<Result<NumberedLine<'_>, ReadError>> {
        if self.has_ended {
            return None;
        }
        match self.read_line() {
            Ok(true) => Some(Ok(NumberedLine {
                number: self.number,
                text: decode_line(&self.line),
            })),
            Ok(false) => {
                self.has_ended = true;
                None
            }
            Err(error) => {
                self.has_ended = true;
                Some(Err(error))
            }
        }
    }

    /// Reads the next line into `self.line`, and returns whether there was one.
    fn read_line(&mut self) -> Result<bool, ReadError> {
        if self.number == 0 {
            self.install_decoders().map_err(ReadError::without_line)?;
        }
        self.line.clear();
        self.number += 1;
        loop {
            let buffered = match self.source.fill_buf() {
                Ok([]) => return Ok(!self.line.is_empty()),
                Ok(buffered) => buffered,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) => return Err(self.source_error(&error)),
            };
            if self.after_carriage_return {
                self.after_carriage_return = false;
                if buffered[0] == b'\n' {
                    self.source.consume(1);
                    continue;
                }
            }
            if let Some(end) = find_line_ending(buffered) {
                self.line.extend_from_slice(&buffered[..end]);
                self.after_carriage_return = buffered[end] == b'\r';
                self.source.consume(end + 1);
                self.check_line_length()?;
                return Ok(true);
            }
            let length = buffered.len();
            self.line.extend_from_slice(buffered);
            self.source.consume(length);
            self.check_line_length()?;
        }
    }

    fn check_line_length(&self) -> Result<(), ReadError> {
        if self.line.len() <= self.max_line_length {
            return Ok(());
        }
        let limit = self.max_line_length / MEBIBYTE;
        let cause = format!("over the limit of {limit} MiB a line");
        Err(ReadError::at_line(self.number, cause))
    }

    fn source_error(&self, error: &io::Error) -> ReadError {
        if self.is_compressed {
            let cause = format!("the packed file is damaged or cut short ({error})");
            ReadError::at_line(self.number, cause)
        } else {
            ReadError::at_line(self.number, error)
        }
    }

    /// Wraps the source in the decoders that its first bytes call for, so that it gives UTF-8 or a
    /// legacy code page.
    fn install_decoders(&mut self) -> io::Result<()> {
        let start = self.read_start()?;
        let Some(compression) = Compression::detect(&start) else {
            return self.install_text_decoder(start);
        };
        let compressed = self.take_source_with(start);
        self.set_source(compression.decoder(compressed));
        self.is_compressed = true;

        self.read_start()
            .and_then(|start| self.install_text_decoder(start))
            .map_err(|error| io::Error::other(format!("after unpacking: {error}")))
    }

    fn install_text_decoder(&mut self, start: Vec<u8>) -> io::Result<()> {
        let utf16 = detect_utf16(&start).map_err(io::Error::other)?;
        let mut source = self.take_source_with(start);
        if utf16.is_some() {
            let decoder = DecodeReaderBytesBuilder::new()
                .encoding(utf16)
                .build(source);
            source = Box::new(decoder);
        }
        self.set_source(source);
        Ok(())
    }

    /// Waits for enough bytes to recognise the kind of file, and returns them with all that came
    /// along.
    fn read_start(&mut self) -> io::Result<Vec<u8>> {
        const SIGNATURE_LENGTH: u64 = 4;
        let mut start: Vec<u8> = Vec::new();
        self.source
            .by_ref()
            .take(SIGNATURE_LENGTH)
            .read_to_end(&mut start)?;
        start.extend_from_slice(self.source.buffer());
        Ok(start)
    }

    /// Takes the source out of its buffer, with the bytes of [`Self::read_start`] put back in
    /// front.
    fn take_source_with(&mut self, start: Vec<u8>) -> Source<'a> {
        let rest = std::mem::replace(self.source.get_mut(), Box::new(io::empty()));
        Box::new(Cursor::new(start).chain(rest))
    }

    fn set_source(&mut self, source: Source<'a>) {
        self.source = BufReader::with_capacity(BUFFER_SIZE, source);
    }
}

fn find_line_ending(bytes: &[u8]) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', bytes)
}

enum Compression {
    Gzip,
    Xz,
}

impl Compression {
    fn detect(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0xfd, b'7', b'z', b'X', ..] => Some(Self::Xz),
            _ => None,
        }
    }

    fn decoder(self, compressed: Source<'_>) -> Source<'_> {
        match self {
            Self::Gzip => Box::new(flate2::read::MultiGzDecoder::new(compressed)),
            Self::Xz => {
                let allow_multiple_streams = true;
                Box::new(lzma_rust2::XzReader::new(
                    compressed,
                    allow_multiple_streams,
                ))
            }
        }
    }
}

/// The kind of UTF-16 that a file is in, or `None` for other text. The error is for a file that is
/// not read at all.
///
/// UTF-16 shows in its byte-order mark or, without one, in the zero half of its first character.
fn detect_utf16(start: &[u8]) -> Result<Option<&'static Encoding>, &'static str> {
    match start {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Err("UTF-32 is not read: save as UTF-8"),
        [b'P', b'K', 3, 4, ..] => Err("this is a zip archive or a spreadsheet: export it as CSV"),
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, ..] => Ok(Some(UTF_16LE)),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, ..] => Ok(Some(UTF_16BE)),
        _ if is_binary(start) => Err("this is a binary file, not text"),
        _ => Ok(None),
    }
}

/// Text has no zero bytes, and hardly any other control characters but white space and escapes.
fn is_binary(start: &[u8]) -> bool {
    const SAMPLE_LENGTH: usize = 1024;
    const BYTES_PER_TOLERATED_CONTROL: usize = 50;
    const ALWAYS_TOLERATED_CONTROLS: usize = 2;

    let sample = &start[..start.len().min(SAMPLE_LENGTH)];
    if sample.starts_with(b"%PDF-") || sample.contains(&0) {
        return true;
    }
    let controls = sample
        .iter()
        .filter(|byte| matches!(byte, 0x00..=0x08 | 0x0e..=0x19))
        .count();
    controls > ALWAYS_TOLERATED_CONTROLS && controls > sample.len() / BYTES_PER_TOLERATED_CONTROL
}

/// A line that is not UTF-8 is in some legacy code page. Which one hardly matters: they all agree
/// on ASCII, and only comments and titles hold anything else.
fn decode_line(line: &[u8]) -> Cow<'_, str> {
    const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
    const CTRL_Z: &[u8] = b"\x1a";

    // Joined files carry a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
    let line = line.strip_suffix(CTRL_Z).unwrap_or(line);
    match str::from_utf8(line) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) => {
            let (text, _had_errors) = WINDOWS_1252.decode_without_bom_handling(line);
            text
        }
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    /// The text of each line, or the message of its error.
    fn lines_of(bytes: &[u8]) -> Vec<Result<String, String>> {
        let mut lines = Lines::new(bytes, MEBIBYTE);
        let mut results = Vec::new();
        while let Some(line) = lines.next_line() {
            results.push(match line {
                Ok(line) => Ok(line.text.into_owned()),
                Err(error) => Err(error.to_string()),
            });
        }
        results
    }

    fn gzip(bytes: &[u8]) -> Vec<u8> {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(bytes).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn every_line_ending_ends_one_line() {
        assert_eq!(
            lines_of(b"a\r\nb\rc\n\nd"),
            ["a", "b", "c", "", "d"].map(|line| Ok(line.to_owned()))
        );
    }

    #[test]
    fn utf16_is_read_with_or_without_a_mark() {
        for text in ["\u{feff}1\n２", "1\n２"] {
            for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(to_bytes).collect();
                assert_eq!(lines_of(&bytes), [Ok("1".to_owned()), Ok("２".to_owned())]);
            }
        }
    }

    #[test]
    fn a_compressed_file_is_unpacked_unless_it_is_cut_short() {
        let gzip_file: &[u8] = &gzip(b"p cnf 1 1\n1 0\n");
        let xz_file: &[u8] = include_bytes!("../tests/fixtures/unit.cnf.xz");
        for file in [gzip_file, xz_file] {
            assert_eq!(
                lines_of(file),
                [Ok("p cnf 1 1".to_owned()), Ok("1 0".to_owned())]
            );
            let cut_short = &file[..file.len() - 6];
            assert!(lines_of(cut_short).last().unwrap().is_err());
        }
    }

    #[test]
    fn any_other_binary_file_is_refused() {
        assert_eq!(
            lines_of(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
            [Err("this is a binary file, not text".to_owned())]
        );
    }

    #[test]
    fn an_endless_line_is_refused_at_the_limit() {
        let mut lines = Lines::new(b"ok\n".chain(io::repeat(b'1')), MEBIBYTE);
        assert!(lines.next_line().unwrap().is_ok());
        assert_eq!(
            lines.next_line().unwrap().unwrap_err().to_string(),
            "line 2: over the limit of 1 MiB a line"
        );
        assert!(lines.next_line().is_none());
    }
}
