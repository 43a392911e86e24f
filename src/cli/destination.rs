//! Where results go: standard output, or a file that is replaced only when the command has
//! finished.

use std::io::{self, BufWriter, Stdout, Write};
use std::path::{Path, PathBuf};

use super::status::Failure;
use crate::atomic_file::AtomicFile;

const STDOUT_BUFFER_BYTES: usize = 1 << 16;

/// Either kind of destination, as a sized type that can be passed on as `&mut impl Write`.
type AnyWriter<'a> = &'a mut dyn Write;

pub(super) enum Destination {
    Stdout(BufWriter<Stdout>),
    File { file: AtomicFile, path: PathBuf },
}

impl Destination {
    /// No path, or `-`, means standard output.
    pub(super) fn open(path: Option<&Path>) -> Result<Self, Failure> {
        match path {
            Some(path) if path != Path::new("-") => Self::create_file(path),
            _ => {
                let stdout = BufWriter::with_capacity(STDOUT_BUFFER_BYTES, io::stdout());
                Ok(Self::Stdout(stdout))
            }
        }
    }

    fn create_file(path: &Path) -> Result<Self, Failure> {
        match AtomicFile::create(path) {
            Ok(file) => Ok(Self::File {
                file,
                path: path.to_owned(),
            }),
            Err(error) => Err(Failure::cannot_write(path.display(), &error)),
        }
    }

    /// Opens the destination, writes a whole result to it, and commits it.
    pub(super) fn write_whole(
        path: Option<&Path>,
        write: impl FnOnce(&mut AnyWriter) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut destination = Self::open(path)?;
        destination.write(write)?;
        destination.commit()
    }

    /// Calls `write`, and turns its error into a failure that names the destination.
    pub(super) fn write(
        &mut self,
        write: impl FnOnce(&mut AnyWriter) -> io::Result<()>,
    ) -> Result<(), Failure> {
        match self {
            Self::Stdout(stdout) => {
                let mut out: AnyWriter = stdout;
                write(&mut out).map_err(|error| Failure::cannot_write("the output", &error))
            }
            Self::File { file, path } => {
                let mut out: AnyWriter = file;
                write(&mut out).map_err(|error| Failure::cannot_write(path.display(), &error))
            }
        }
    }

    pub(super) fn flush(&mut self) -> Result<(), Failure> {
        self.write(|out| out.flush())
    }

    /// Makes the result final. Until then, an existing file is untouched.
    pub(super) fn commit(mut self) -> Result<(), Failure> {
        match self {
            Self::Stdout(_) => self.flush(),
            Self::File { file, path } => file
                .commit()
                .map_err(|error| Failure::cannot_write(path.display(), &error)),
        }
    }
}
