//! Bytes to numbered lines of text, whatever the encoding and the line ending. Memory stays flat.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

/// Bad input: the cause and, where there is one, the line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
pub struct ReadError {
    line: Option<usize>,
    cause: String,
}

impl ReadError {
    pub(crate) fn at(line: usize, cause: impl ToString) -> Self {
        Self {
            line: Some(line),
            cause: cause.to_string(),
        }
    }

    pub(crate) fn whole(cause: impl ToString) -> Self {
        Self {
            line: None,
            cause: cause.to_string(),
        }
    }

    /// For the game's narrow panel, where the line has to come first to stay in one piece with its number.
    pub(crate) fn sentence(&self, file: impl std::fmt::Display) -> String {
        let line = self
            .line
            .map(|line| format!("line {line} of "))
            .unwrap_or_default();
        format!("In {line}{file}: {}.", self.cause)
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

pub(crate) const MEBIBYTE: usize = 1 << 20;

pub(crate) type Source<'a> = Box<dyn Read + Send + 'a>;

/// After an error it yields nothing more: what follows an unreadable line cannot be trusted.
pub(crate) struct Lines<'a> {
    source: BufReader<Source<'a>>,
    line: Vec<u8>,
    number: usize,
    longest: usize,
    after_carriage_return: bool,
    failed: bool,
    is_packed: bool,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(source: impl Read + Send + 'a, longest: usize) -> Self {
        let source = BufReader::with_capacity(1 << 16, Box::new(source) as Source<'a>);
        Self {
            source,
            line: Vec::new(),
            number: 0,
            longest,
            after_carriage_return: false,
            failed: false,
            is_packed: false,
        }
    }

    /// Whether another line can be had without waiting for the source.
    pub(crate) fn is_ready(&self) -> bool {
        let rest = self.source.buffer().trim_ascii_start();
        memchr::memchr2(b'\n', b'\r', rest).is_some()
    }

    /// Whether more text has arrived, if perhaps not a whole line.
    pub(crate) fn has_more_at_hand(&self) -> bool {
        !self.source.buffer().trim_ascii_start().is_empty()
    }

    /// The next line with its number.
    pub(crate) fn next_line(&mut self) -> Option<Result<(usize, Cow<'_, str>), ReadError>> {
        if self.failed {
            return None;
        }
        let read = self.read_line();
        self.failed = !matches!(read, Ok(true));
        match read {
            Ok(true) => Some(Ok((self.number, decoded(&self.line)))),
            Ok(false) => None,
            Err(error) => Some(Err(error)),
        }
    }

    fn read_line(&mut self) -> Result<bool, ReadError> {
        if self.number == 0 {
            self.unpack(true).map_err(ReadError::whole)?;
        }
        self.line.clear();
        self.number += 1;
        loop {
            let mut chunk = match self.source.fill_buf() {
                Ok([]) => return Ok(!self.line.is_empty()),
                Ok(chunk) => chunk,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                Err(error) if self.is_packed => {
                    return Err(ReadError::at(
                        self.number,
                        format!("the packed file is damaged or cut short ({error})"),
                    ));
                }
                Err(error) => return Err(ReadError::at(self.number, error)),
            };
            let skipped =
                usize::from(std::mem::take(&mut self.after_carriage_return) && chunk[0] == b'\n');
            chunk = &chunk[skipped..];
            let end = memchr::memchr2(b'\n', b'\r', chunk);
            self.line
                .extend_from_slice(&chunk[..end.unwrap_or(chunk.len())]);
            self.after_carriage_return = end.is_some_and(|end| chunk[end] == b'\r');
            let used = skipped + end.map_or(chunk.len(), |end| end + 1);
            self.source.consume(used);
            if self.line.len() > self.longest {
                return Err(ReadError::at(
                    self.number,
                    format!("over the limit of {} MiB a line", self.longest / MEBIBYTE),
                ));
            }
            if end.is_some() {
                return Ok(true);
            }
        }
    }

    /// Puts in front of the source whatever turns it into UTF-8 or a legacy code page.
    ///
    /// UTF-16 shows in its byte-order mark or, without one, in the zero half of its first character.
    fn unpack(&mut self, may_be_packed: bool) -> io::Result<()> {
        let mut start: Vec<u8> = Vec::new();
        self.source.by_ref().take(4).read_to_end(&mut start)?;
        start.extend_from_slice(self.source.buffer());
        let rest = std::mem::replace(self.source.get_mut(), Box::new(io::empty()));
        let whole = Cursor::new(start.clone()).chain(rest);
        let utf16 = |whole, encoding| {
            Box::new(
                DecodeReaderBytesBuilder::new()
                    .encoding(Some(encoding))
                    .build(whole),
            )
        };
        let (text, is_packed): (Source<'a>, bool) = match start[..] {
            [0x1f, 0x8b, ..] if may_be_packed => {
                (Box::new(flate2::read::MultiGzDecoder::new(whole)), true)
            }
            [0xfd, b'7', b'z', b'X', ..] if may_be_packed => {
                (Box::new(lzma_rust2::XzReader::new(whole, true)), true)
            }
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(io::Error::other("UTF-32 is not read: save as UTF-8"));
            }
            [b'P', b'K', 3, 4, ..] => {
                return Err(io::Error::other(
                    "this is a zip archive or a spreadsheet: export it as CSV",
                ));
            }
            [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, ..] => (utf16(whole, UTF_16LE), false),
            [0xfe, 0xff, ..] | [0, 1..=255, 0, ..] => (utf16(whole, UTF_16BE), false),
            _ if is_binary(&start) => {
                return Err(io::Error::other("this is a binary file, not text"));
            }
            _ => (Box::new(whole), false),
        };
        self.source = BufReader::with_capacity(self.source.capacity(), text);
        self.is_packed |= is_packed;
        if is_packed {
            self.unpack(false)
                .map_err(|error| io::Error::other(format!("after unpacking: {error}")))?;
        }
        Ok(())
    }
}

/// Text has no zero bytes, and hardly any other control characters but white space and escapes.
fn is_binary(start: &[u8]) -> bool {
    let start = &start[..start.len().min(1024)];
    let controls = start
        .iter()
        .filter(|&&byte| byte < 9 || (14..26).contains(&byte))
        .count();
    start.starts_with(b"%PDF-") || start.contains(&0) || controls * 50 > start.len().max(100)
}

/// A line that is not UTF-8 is in a legacy code page. They all agree on ASCII, and only comments and titles hold more.
fn decoded(line: &[u8]) -> Cow<'_, str> {
    // Joined files carry a byte-order mark in the middle, and DOS ends a file with Ctrl-Z.
    let line = line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line);
    let line = line.strip_suffix(b"\x1a").unwrap_or(line);
    str::from_utf8(line).map_or_else(
        |_| WINDOWS_1252.decode_without_bom_handling(line).0,
        Cow::Borrowed,
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn all(bytes: &[u8]) -> Vec<Result<String, String>> {
        let mut lines = Lines::new(bytes, MEBIBYTE);
        std::iter::from_fn(|| {
            Some(
                lines
                    .next_line()?
                    .map(|line| line.1.into_owned())
                    .map_err(|e| e.to_string()),
            )
        })
        .collect()
    }

    #[test]
    fn every_line_ending_ends_one_line() {
        assert_eq!(
            all(b"a\r\nb\rc\n\nd"),
            ["a", "b", "c", "", "d"].map(|line| Ok(line.to_owned()))
        );
    }

    #[test]
    fn utf16_is_read_with_or_without_a_mark() {
        for text in ["\u{feff}1\n２", "1\n２"] {
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
                assert_eq!(all(&bytes), [Ok("1".to_owned()), Ok("２".to_owned())]);
            }
        }
    }

    #[test]
    fn a_packed_file_is_unpacked_and_any_other_binary_one_refused() {
        use std::io::Write;
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        gzip.write_all(b"p cnf 1 1\n1 0\n").unwrap();
        let gzip = gzip.finish().unwrap();
        for packed in [&gzip[..], include_bytes!("../tests/fixtures/unit.cnf.xz")] {
            assert_eq!(
                all(packed),
                [Ok("p cnf 1 1".to_owned()), Ok("1 0".to_owned())]
            );
            assert!(all(&packed[..packed.len() - 6]).last().unwrap().is_err());
        }
        assert_eq!(
            all(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"),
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
