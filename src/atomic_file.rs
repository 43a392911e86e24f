//! A file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::leftovers::{Leftover, Listed};

const DRAFT: &str = ".draft-";

/// Dropping it without [`AtomicFile::commit`] leaves the old file as it was.
pub(crate) struct AtomicFile {
    file: BufWriter<File>,
    /// The draft and the file that it replaces. A device or a pipe is written directly.
    renaming: Option<(TempPath, PathBuf, Listed)>,
}

impl AtomicFile {
    pub(crate) fn create(path: &Path) -> io::Result<Self> {
        let target = match followed(path)? {
            Target::Path(target) => target,
            Target::Stream(file) => {
                return Ok(Self {
                    file: BufWriter::new(file),
                    renaming: None,
                });
            }
        };
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file() || existing.permissions().readonly())
        {
            // This also gives the system's own refusal for a folder or a read-only file.
            let file = File::options().write(true).open(path)?;
            if !file.metadata()?.is_file() {
                return Ok(Self {
                    file: BufWriter::new(file),
                    renaming: None,
                });
            }
        }
        let folder = target.parent().unwrap_or(&target);
        let make = || {
            let draft = tempfile::Builder::new()
                .prefix(DRAFT)
                .make_in(folder, |draft| File::create_new(draft))?;
            let leftover = Leftover::File(draft.path().to_owned());
            Ok((draft.into_parts(), leftover))
        };
        let ((file, draft), listed) =
            Listed::make(make).map_err(|error: io::Error| match error.kind() {
                // The system's own words would name the draft, which the user has never heard of.
                io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
                kind => kind.into(),
            })?;
        // The lock tells a draft that is being written from one that a kill has left.
        let _ = file.lock();
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self {
            file: BufWriter::new(file),
            renaming: Some((draft, target, listed)),
        })
    }

    pub(crate) fn commit(mut self) -> io::Result<()> {
        self.file.flush()?;
        let Some((draft, target, _listed)) = self.renaming else {
            return Ok(());
        };
        // Without this a power cut could leave the new name on an empty file.
        self.file.get_ref().sync_data()?;
        Ok(draft.persist(target)?)
    }

    pub(crate) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
        let mut file = Self::create(path)?;
        file.write_all(bytes)?;
        file.commit()
    }
}

/// Removes `path` if it is a draft that nobody is writing.
pub(crate) fn remove_if_abandoned_draft(path: &Path) {
    let is_draft = path
        .file_name()
        .is_some_and(|name| name.as_encoded_bytes().starts_with(DRAFT.as_bytes()));
    if is_draft && path.is_file() && File::open(path).is_ok_and(|file| file.try_lock().is_ok()) {
        let _ = fs::remove_file(path);
    }
}

enum Target {
    Path(PathBuf),
    /// Something that the caller has opened already, such as `/dev/stdout`. Replacing it would cut the caller off.
    Stream(File),
}

/// Where a chain of links ends, even if nothing is there yet. Writing there keeps the links.
fn followed(path: &Path) -> io::Result<Target> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let folder = path
            .parent()
            .and_then(|folder| fs::canonicalize(folder).ok())
            .unwrap_or_default();
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
            return stream(&path).map(Target::Stream);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Target::Path(path)),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// A copy of a standard stream shares its position, where opening it again would not.
fn stream(descriptor: &Path) -> io::Result<File> {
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
        assert!(link.is_symlink() && fs::read(folder.path().join("real")).unwrap() == b"new");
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
