//! Where a command reads from: a path, a puzzle typed in place, or standard input.

use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Cursor, IsTerminal};
use std::path::{Path, PathBuf};

use super::status::{Failure, say};
use crate::format::{Reader, Wanted};
use crate::lines::Source;
use crate::puzzle::Grid;

pub(super) struct Input {
    pub(super) source: Source<'static>,
    pub(super) origin: Origin,
}

#[derive(Clone)]
pub(super) enum Origin {
    File(PathBuf),
    StandardInput,
    Typed,
}

impl Origin {
    pub(super) fn file(&self) -> Option<&Path> {
        if let Self::File(path) = self {
            Some(path)
        } else {
            None
        }
    }

    pub(super) fn locate(&self, message: impl Display) -> String {
        match self.file() {
            Some(path) => format!("{}: {message}", path.display()),
            None => message.to_string(),
        }
    }

    /// Whether writing to `output` would replace what is read.
    pub(super) fn is(&self, output: Option<&Path>) -> bool {
        let Some(output) = output
            .and_then(|path| fs::canonicalize(path).ok())
            .filter(|path| path.is_file())
        else {
            return false;
        };
        match self {
            Self::File(path) => fs::canonicalize(path).is_ok_and(|path| path == output),
            Self::StandardInput => is_standard_input(&output),
            Self::Typed => false,
        }
    }

    /// For a result that could not stand in for what it was made from.
    pub(super) fn keep_apart_from(&self, output: Option<&Path>) -> Result<(), Failure> {
        if self.is(output) {
            Err(self.failure("this is the input, which would be lost: write to another file"))
        } else {
            Ok(())
        }
    }

    pub(super) fn failure(&self, cause: impl Display) -> Failure {
        Failure::bad(self.locate(cause))
    }
}

#[cfg(unix)]
fn is_standard_input(path: &Path) -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let identity =
        |metadata: io::Result<fs::Metadata>| metadata.ok().map(|file| (file.dev(), file.ino()));
    let input = io::stdin()
        .as_fd()
        .try_clone_to_owned()
        .and_then(|input| File::from(input).metadata());
    identity(input).is_some_and(|input| Some(input) == identity(fs::metadata(path)))
}

#[cfg(not(unix))]
fn is_standard_input(_: &Path) -> bool {
    false
}

impl Input {
    pub(super) fn open(argument: Option<&OsStr>) -> Result<Self, Failure> {
        let Some(argument) = argument.filter(|&argument| argument != "-") else {
            if io::stdin().is_terminal() {
                say("reading from the keyboard: type or paste, then press Ctrl-D");
            }
            return Ok(Self {
                source: Box::new(io::stdin()),
                origin: Origin::StandardInput,
            });
        };
        let (path, text) = (Path::new(argument), argument.to_string_lossy());
        // A row of dots names a folder on some systems, so a folder never hides a typed puzzle.
        if (!path.exists() || path.is_dir()) && is_typed_in_place(&text) {
            return Ok(Self {
                source: Box::new(Cursor::new(text.into_owned())),
                origin: Origin::Typed,
            });
        }
        let origin = Origin::File(path.to_owned());
        match File::open(path) {
            _ if path.is_dir() => Err(origin.failure("this is a folder, not a file")),
            Ok(file) => Ok(Self {
                source: Box::new(file),
                origin,
            }),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                Err(origin.failure("no such file"))
            }
            Err(error) => Err(origin.failure(error)),
        }
    }

    pub(super) fn only_puzzle(self, wanted: Wanted) -> Result<Grid, Failure> {
        let entry = Reader::new(self.source, wanted)
            .only_entry()
            .map_err(|error| self.origin.failure(error))?;
        let reading = entry.settled();
        reading.note.iter().for_each(|note| say(note));
        reading
            .position
            .puzzle
            .rulebook()
            .about()
            .warning()
            .iter()
            .for_each(|warning| say(warning));
        Ok(reading.position.bound().puzzle)
    }
}

/// A puzzle whose first cell is written `-` would pass for an option. A space in front makes it an argument.
pub(super) fn shielded(argument: OsString) -> OsString {
    let Some(text) = argument.to_str() else {
        return argument;
    };
    let letters = |name: &str| name.bytes().take_while(u8::is_ascii_lowercase).count();
    let is_option = match text.strip_prefix("--") {
        Some(name) => letters(name) >= 2 && !name.starts_with("xx"),
        None => text
            .strip_prefix('-')
            .is_none_or(|name| name.starts_with(['j', 'n', 'o'])),
    };
    let is_number = text.len() < 16 && text.parse::<f64>().is_ok();
    if !is_option && !is_number && is_typed_in_place(text) {
        format!(" {text}").into()
    } else {
        argument
    }
}

/// Whether an argument that names no file is better answered as data than with "no such file".
pub(super) fn is_typed_in_place(text: &str) -> bool {
    let has_extension = Path::new(text)
        .extension()
        .and_then(OsStr::to_str)
        .is_some_and(|extension| {
            (2..=10).contains(&extension.len())
                && extension.bytes().all(|byte| byte.is_ascii_lowercase())
                && text.len() < 81
        });
    let cells = text
        .chars()
        .filter(|&c| c.is_numeric() || ".*_-xX,;".contains(c))
        .count();
    text.contains(['\n', '{', '[']) && !has_extension
        || text.contains("://")
        || text.len() > 40
            && (text.contains("fpuz")
                || text.contains("?load=")
                || text.contains(" # ")
                || text.contains(':') && !text.contains(['/', '\\']))
        || !has_extension && cells >= 9 && cells * 3 >= text.chars().count()
}
