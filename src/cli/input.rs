//! Where a command reads from: a file, a puzzle typed in place, or standard input.

use std::ffi::OsStr;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Cursor, IsTerminal};
use std::path::{Path, PathBuf};

use super::status::{Failure, print_message};
use super::typed_puzzle::looks_like_puzzle;
use crate::format::{Reader, Wanted};
use crate::lines::Source;
use crate::puzzle::Grid;

pub(super) struct Input {
    pub(super) source: Source<'static>,
    pub(super) origin: Origin,
}

impl Input {
    /// Opens what a command's `INPUT` argument names. No argument, or `-`, means standard input.
    pub(super) fn open(argument: Option<&OsStr>) -> Result<Self, Failure> {
        let argument = match argument {
            Some(argument) if argument != "-" => argument,
            _ => return Ok(Self::standard_input()),
        };
        let path = Path::new(argument);
        let text = argument.to_string_lossy();
        // A row of dots names a folder on some systems, so only a file takes precedence over a
        // typed puzzle.
        let names_a_file = path.exists() && !path.is_dir();
        if !names_a_file && looks_like_puzzle(&text) {
            return Ok(Self {
                source: Box::new(Cursor::new(text.into_owned())),
                origin: Origin::Argument,
            });
        }
        Self::open_file(path)
    }

    fn standard_input() -> Self {
        if io::stdin().is_terminal() {
            print_message("reading from the keyboard: type or paste, then press Ctrl-D");
        }
        Self {
            source: Box::new(io::stdin()),
            origin: Origin::StandardInput,
        }
    }

    fn open_file(path: &Path) -> Result<Self, Failure> {
        let origin = Origin::File(path.to_owned());
        if path.is_dir() {
            return Err(origin.failure("this is a folder, not a file"));
        }
        match File::open(path) {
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

    /// Reads an input that must hold exactly one puzzle, and prints any note or warning about it.
    pub(super) fn read_single_puzzle(self, wanted: Wanted) -> Result<Grid, Failure> {
        let entry = Reader::new(self.source, wanted)
            .single_entry()
            .map_err(|error| self.origin.failure(error))?;
        let reading = entry.settle_rules();
        if let Some(note) = &reading.note {
            print_message(note);
        }
        if let Some(warning) = reading.position.puzzle.rulebook().about().warning() {
            print_message(&warning);
        }
        Ok(reading.position.with_given_marks_as_rules().puzzle)
    }
}

#[derive(Clone)]
pub(super) enum Origin {
    File(PathBuf),
    StandardInput,
    /// The argument itself is the puzzle.
    Argument,
}

impl Origin {
    pub(super) fn file(&self) -> Option<&Path> {
        match self {
            Self::File(path) => Some(path),
            Self::StandardInput | Self::Argument => None,
        }
    }

    /// Puts the name of the file, if there is one, in front of `message`.
    pub(super) fn label(&self, message: impl Display) -> String {
        match self.file() {
            Some(path) => format!("{}: {message}", path.display()),
            None => message.to_string(),
        }
    }

    pub(super) fn failure(&self, cause: impl Display) -> Failure {
        Failure::bad_input(self.label(cause))
    }

    /// Whether writing to `output` would replace the input. `None` stands for standard output.
    pub(super) fn is_replaced_by(&self, output: Option<&Path>) -> bool {
        let Some(output) = output else {
            return false;
        };
        let Ok(output) = fs::canonicalize(output) else {
            return false;
        };
        if !output.is_file() {
            return false;
        }
        match self {
            Self::File(path) => fs::canonicalize(path).is_ok_and(|path| path == output),
            Self::StandardInput => is_standard_input(&output).unwrap_or(false),
            Self::Argument => false,
        }
    }

    /// Fails if `output` is the input. A command calls this when its result could not stand in for
    /// the input.
    pub(super) fn refuse_replacement_by(&self, output: Option<&Path>) -> Result<(), Failure> {
        if self.is_replaced_by(output) {
            return Err(
                self.failure("this is the input, which would be lost: write to another file")
            );
        }
        Ok(())
    }
}

/// Whether standard input is redirected from the file at `path`.
#[cfg(unix)]
fn is_standard_input(path: &Path) -> io::Result<bool> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;

    let descriptor = io::stdin().as_fd().try_clone_to_owned()?;
    let input = File::from(descriptor).metadata()?;
    let file = fs::metadata(path)?;
    Ok(input.dev() == file.dev() && input.ino() == file.ino())
}

#[cfg(not(unix))]
fn is_standard_input(_: &Path) -> io::Result<bool> {
    Ok(false)
}
