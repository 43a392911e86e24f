//! A file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::cleanup::{Registration, Temporary};

const DRAFT_PREFIX: &str = ".draft-";

/// Writes to a draft, which [`AtomicFile::commit`] renames over the file. Dropping it without a
/// commit leaves the old file as it was.
pub(crate) struct AtomicFile {
    file: BufWriter<File>,
    /// This is `None` for a device or a pipe, which is written directly.
    draft: Option<Draft>,
}

struct Draft {
    path: TempPath,
    /// The file that the draft will replace.
    target: PathBuf,
    /// Has the draft removed if a signal ends the program.
    _registration: Registration,
}

impl AtomicFile {
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let target = match follow_links(path)? {
            Target::Path(target) => target,
            Target::Stream(file) => return Ok(Self::direct(file)),
        };
        let existing = fs::metadata(path).ok();
        if let Some(existing) = &existing
            && (!existing.is_file() || existing.permissions().readonly())
        {
            // Opening also gives the system's own refusal for a folder or a read-only file.
            let file = File::options().write(true).open(path)?;
            if !file.metadata()?.is_file() {
                return Ok(Self::direct(file));
            }
        }
        let (file, draft) = Draft::create(target)?;
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self {
            file: BufWriter::new(file),
            draft: Some(draft),
        })
    }

    fn direct(file: File) -> Self {
        Self {
            file: BufWriter::new(file),
            draft: None,
        }
    }

    pub(crate) fn commit(mut self) -> io::Result<()> {
        self.file.flush()?;
        let Some(draft) = self.draft else {
            return Ok(());
        };
        // Without the sync, a power cut could leave the new name on an empty file.
        self.file.get_ref().sync_data()?;
        draft.path.persist(draft.target)?;
        Ok(())
    }

    pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut file = Self::create(path)?;
        file.write_all(bytes)?;
        file.commit()
    }
}

impl Draft {
    /// Creates an empty draft beside `target`.
    fn create(target: PathBuf) -> io::Result<(File, Self)> {
        let folder = target.parent().unwrap_or(&target);
        let created = Registration::create(|| {
            let draft = tempfile::Builder::new()
                .prefix(DRAFT_PREFIX)
                .make_in(folder, |path| File::create_new(path))?;
            let temporary = Temporary::File(draft.path().to_owned());
            Ok((draft, temporary))
        });
        let (draft, registration) = created.map_err(without_draft_name)?;
        let (file, path) = draft.into_parts();
        // The lock tells a draft that is being written from one that a killed program has left.
        let _ = file.lock();
        Ok((
            file,
            Self {
                path,
                target,
                _registration: registration,
            },
        ))
    }
}

/// The system's own message would name the draft, which the user has never heard of.
fn without_draft_name(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    }
}

/// Removes `path` if it is a draft that nobody is writing.
pub(crate) fn remove_if_abandoned_draft(path: &Path) {
    let name = path.file_name().unwrap_or_default().as_encoded_bytes();
    if !name.starts_with(DRAFT_PREFIX.as_bytes()) || !path.is_file() {
        return;
    }
    let is_unlocked = File::open(path).is_ok_and(|file| file.try_lock().is_ok());
    if is_unlocked {
        let _ = fs::remove_file(path);
    }
}

enum Target {
    Path(PathBuf),
    /// A stream that the calling program has opened, such as `/dev/stdout`. Replacing its file
    /// would cut that program off.
    Stream(File),
}

/// Where a chain of symbolic links ends, even if nothing is there yet. Writing there keeps the
/// links.
fn follow_links(path: &Path) -> io::Result<Target> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder = path
            .parent()
            .and_then(|folder| fs::canonicalize(folder).ok())
            .unwrap_or_default();
        if lists_descriptors(&folder) {
            return open_descriptor(&path).map(Target::Stream);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Target::Path(path)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Whether the entries of `folder` are a process's open file descriptors.
fn lists_descriptors(folder: &Path) -> bool {
    folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
}

/// A standard stream is duplicated, since opening it again would lose its position in the file.
fn open_descriptor(descriptor: &Path) -> io::Result<File> {
    #[cfg(unix)]
    use std::os::fd::AsFd;
    match descriptor.file_name().and_then(|name| name.to_str()) {
        #[cfg(unix)]
        Some("1") => io::stdout().as_fd().try_clone_to_owned().map(File::from),
        #[cfg(unix)]
        Some("2") => io::stderr().as_fd().try_clone_to_owned().map(File::from),
        _ => File::options().append(true).open(descriptor),
    }
}

impl Write for AtomicFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.file.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[cfg(unix)]
    #[test]
    fn a_dangling_link_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let link = folder.path().join("link");
        std::os::unix::fs::symlink("real", &link).unwrap();
        AtomicFile::replace(&link, b"new").unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(folder.path().join("real")).unwrap(), b"new");
    }

    #[test]
    fn an_abandoned_draft_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("puzzles.txt");
        AtomicFile::replace(&path, b"old").unwrap();
        AtomicFile::create(&path)
            .unwrap()
            .write_all(b"new")
            .unwrap();
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
