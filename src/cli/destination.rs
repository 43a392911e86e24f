//! Where results go: standard output, or a file that is replaced only when the command has finished.

use std::io::{self, BufWriter, Stdout, Write};
use std::path::{Path, PathBuf};

use super::status::Failure;
use crate::atomic_file::AtomicFile;

pub(super) enum Destination {
    Stdout(BufWriter<Stdout>),
    File(AtomicFile, PathBuf),
}

impl Destination {
    pub(super) fn open(path: Option<&Path>) -> Result<Self, Failure> {
        match path.filter(|&path| path != Path::new("-")) {
            None => Ok(Self::Stdout(BufWriter::with_capacity(
                1 << 16,
                io::stdout(),
            ))),
            Some(path) => match AtomicFile::create(path) {
                Ok(file) => Ok(Self::File(file, path.to_owned())),
                Err(error) => Err(Failure::writing(path.display(), &error)),
            },
        }
    }

    pub(super) fn write(
        &mut self,
        write: impl FnOnce(&mut &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        match self {
            Self::Stdout(out) => write(&mut (out as &mut dyn Write))
                .map_err(|error| Failure::writing("the output", &error)),
            Self::File(file, path) => write(&mut (file as &mut dyn Write))
                .map_err(|error| Failure::writing(path.display(), &error)),
        }
    }

    pub(super) fn commit(mut self) -> Result<(), Failure> {
        match self {
            Self::Stdout(_) => self.write(|out| out.flush()),
            Self::File(file, path) => file
                .commit()
                .map_err(|error| Failure::writing(path.display(), &error)),
        }
    }

    /// Writes a whole result at once.
    pub(super) fn send(
        path: Option<&Path>,
        write: impl FnOnce(&mut &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut destination = Self::open(path)?;
        destination.write(write)?;
        destination.commit()
    }
}
