//! The folders inside the data folder: listing their files, and moving files between them.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::{Store, write_behind};

#[derive(Clone, Copy)]
pub(super) enum Folder {
    Unfinished,
    Finished,
    /// Holds the files that are damaged or come from a newer version.
    SetAside,
}

impl Store {
    pub(super) fn folder(&self, folder: Folder) -> PathBuf {
        let name = match folder {
            Folder::Unfinished => "games",
            Folder::Finished => "finished",
            Folder::SetAside => "set-aside",
        };
        self.data.join(name)
    }

    pub(super) fn game_file(&self, folder: Folder, id: &str) -> PathBuf {
        self.folder(folder).join(format!("{id}.json"))
    }

    /// Moves `file` into `folder` without replacing anything there, and returns its new path.
    pub(super) fn move_into(&self, folder: Folder, file: &Path) -> io::Result<PathBuf> {
        let folder = self.folder(folder);
        fs::create_dir_all(&folder)?;
        let target = unused_path(&folder, file);
        fs::rename(file, &target)?;
        Ok(target)
    }

    /// Moves an unreadable file out of the way. Returns a notice for the player, which opens with
    /// `reason` and says where the file is.
    pub(super) fn set_aside(&self, file: &Path, reason: &str) -> String {
        let kept_as = self
            .move_into(Folder::SetAside, file)
            .unwrap_or_else(|_| file.to_owned());
        format!("{reason}. It is kept as {}", kept_as.display())
    }
}

/// A path in `folder` with the name of `file`. While the name is taken, a `+` is added to its stem.
fn unused_path(folder: &Path, file: &Path) -> PathBuf {
    let extension = file.extension().unwrap_or_default().to_string_lossy();
    let mut path = folder.join(file.file_name().unwrap_or_default());
    while path.exists() {
        path = folder.join(format!("{}+.{extension}", stem_of(&path)));
    }
    path
}

/// The name of a file without its extension. The stem of a game's file is the game's id.
pub(super) fn stem_of(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

/// The files with this extension, in the order of their names. A file counts even if it has only
/// pending contents so far. A folder that does not exist counts as empty.
pub(super) fn files_in(folder: &Path, extension: &str) -> io::Result<Vec<PathBuf>> {
    let entries = match fs::read_dir(folder) {
        Ok(entries) => entries,
        Err(error) if is_missing(&error) => return Ok(Vec::new()),
        Err(error) => return Err(error),
    };
    let mut paths: Vec<PathBuf> = entries
        .flatten()
        .map(|entry| write_behind::without_pending_extension(entry.path()))
        .filter(|path| path.extension().is_some_and(|own| own == extension))
        .collect();
    paths.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
    paths.dedup();
    Ok(paths)
}

/// Whether the error means that there is nothing at the path.
pub(super) fn is_missing(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
    )
}

/// The sentence that tells the player of a file or folder that cannot be read.
pub(super) fn cannot_read(path: &Path, error: &io::Error) -> String {
    format!("Cannot read {}: {error}.", path.display())
}
