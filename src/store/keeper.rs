//! Writing that never makes a key wait for the disk.
//!
//! New contents go at once to `NAME.new`, unsynced and under a checksum: that survives a kill. A thread then replaces
//! `NAME` with a synced copy: that survives a power cut. Readers take a whole `.new` before the file itself.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use crate::atomic_file::{AtomicFile, remove_if_abandoned_draft};

const FRESH: &str = "new";
const HALF_WRITTEN: &str = "part";

type Task = Box<dyn FnOnce() + Send>;

fn later(task: impl FnOnce() + Send + 'static) {
    static QUEUE: LazyLock<Sender<Task>> = LazyLock::new(|| {
        let (queue, tasks) = mpsc::channel::<Task>();
        std::thread::spawn(move || tasks.into_iter().for_each(|task| task()));
        queue
    });
    let _ = QUEUE.send(Box::new(task));
}

/// Held while names change, and never across a sync.
pub(super) fn naming() -> MutexGuard<'static, ()> {
    static NAMING: Mutex<()> = Mutex::new(());
    NAMING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits until all that has been written so far is on the disk.
pub(crate) fn settle() {
    let (done, wait) = mpsc::channel::<()>();
    later(move || drop(done));
    let _ = wait.recv();
}

/// FNV-1a, as a line of text.
fn seal(bytes: &[u8]) -> String {
    let hash = bytes
        .iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash: u64, &byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        });
    format!("{hash:016x}\n")
}

/// The contents that wait beside `path`, if they are whole.
fn fresh(path: &Path) -> Option<Vec<u8>> {
    let sealed = contents(&path.with_added_extension(FRESH)).ok()?;
    let (head, bytes) = sealed.split_at_checked(seal(&[]).len())?;
    (head == seal(bytes).as_bytes()).then(|| bytes.to_vec())
}

/// A pipe under a stored file's name would never end.
pub(super) fn contents(path: &Path) -> io::Result<Vec<u8>> {
    if fs::metadata(path)?.is_file() {
        fs::read(path)
    } else {
        Err(io::Error::other("not a file"))
    }
}

pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    fresh(path).map_or_else(|| contents(path), Ok)
}

/// `then` hears how the synced copy went, with [`naming`] held. It is not called if newer contents have come since.
pub(super) fn write(
    _naming: &MutexGuard<()>,
    path: &Path,
    bytes: Vec<u8>,
    then: impl FnOnce(io::Result<()>) + Send + 'static,
) -> io::Result<()> {
    let part = path.with_added_extension(HALF_WRITTEN);
    fs::write(&part, [seal(&bytes).as_bytes(), &bytes].concat())
        .and_then(|()| fs::rename(&part, path.with_added_extension(FRESH)))
        .inspect_err(|_| _ = fs::remove_file(&part))?;
    let path = path.to_owned();
    later(move || make_lasting(&path, &bytes, then));
    Ok(())
}

fn make_lasting(path: &Path, bytes: &[u8], then: impl FnOnce(io::Result<()>)) {
    let is_newest = || fresh(path).is_some_and(|newest| newest == bytes);
    if is_newest() {
        let result = AtomicFile::replace(path, bytes);
        let _naming = naming();
        if is_newest() {
            then(result.and_then(|()| fs::remove_file(path.with_added_extension(FRESH))));
        }
    }
}

pub(super) fn last_written(path: &Path) -> Option<std::time::SystemTime> {
    fs::metadata(path.with_added_extension(FRESH))
        .or_else(|_| fs::metadata(path))
        .ok()?
        .modified()
        .ok()
}

/// For a file whose synced copy nobody waits for. If that fails, the `.new` stays and is still read.
pub(super) fn keep(path: &Path, bytes: Vec<u8>) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    if fs::metadata(path).is_ok_and(|file| file.permissions().readonly()) {
        fs::File::options().write(true).open(path)?;
    }
    write(&naming(), path, bytes, drop)
}

/// The file that `path` holds newer contents for, or else `path` itself.
pub(super) fn owner(path: PathBuf) -> PathBuf {
    if path.extension().is_some_and(|extension| extension == FRESH) {
        path.with_extension("")
    } else {
        path
    }
}

/// Finishes what a kill or a power cut interrupted in `folder`, for the files that `is_unattended` allows.
pub(super) fn tidy(folder: &Path, is_unattended: impl Fn(&Path) -> bool) {
    for path in fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.path())
    {
        remove_if_abandoned_draft(&path);
        let (file, extension) = (
            path.with_extension(""),
            path.extension().unwrap_or_default(),
        );
        if (extension == FRESH || extension == HALF_WRITTEN) && is_unattended(&file) {
            let _naming = naming();
            match fresh(&file).filter(|_| extension == FRESH) {
                Some(bytes) => later(move || make_lasting(&file, &bytes, drop)),
                None => _ = fs::remove_file(path),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kill_keeps_the_newest_and_a_power_cut_keeps_the_last_whole_one() {
        let sealed = seal(b"newest") + "newest";
        for (left, kept) in [
            (&sealed[..], "newest"),
            (&sealed[..sealed.len() - 1], "synced"),
            ("", "synced"),
        ] {
            let folder = tempfile::tempdir().unwrap();
            for (name, text) in [
                ("a", "synced"),
                ("a.new", left),
                ("a.part", "ne"),
                (".draft-x", ""),
            ] {
                fs::write(folder.path().join(name), text).unwrap();
            }
            let path = folder.path().join("a");
            assert_eq!(read(&path).unwrap(), kept.as_bytes());
            tidy(folder.path(), |_| true);
            settle();
            assert_eq!(
                (
                    fs::read(path).unwrap(),
                    fs::read_dir(folder.path()).unwrap().count()
                ),
                (kept.into(), 1)
            );
        }
    }
}
