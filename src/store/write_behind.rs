//! Writing that never makes a key wait for the disk.
//!
//! New contents go at once to `NAME.new`, unsynced and under a checksum: that survives a kill. A
//! thread then replaces `NAME` with a synced copy: that survives a power cut. Until then the
//! contents are *pending*. Readers take a whole `.new` before the file itself.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Sender};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use crate::atomic_file::{AtomicFile, remove_if_abandoned_draft};
use crate::threads::spawn_essential;

/// The extension of the file that holds pending contents.
const PENDING: &str = "new";
/// The extension of a pending file while it is being written.
const PARTIAL: &str = "part";

/// Reads the newest contents of a file, whether or not they are still pending.
pub(super) fn read(path: &Path) -> io::Result<Vec<u8>> {
    match read_pending(path) {
        Some(bytes) => Ok(bytes),
        None => read_regular_file(path),
    }
}

/// Reads a file but refuses anything else, since a pipe under a stored file's name would never end.
pub(super) fn read_regular_file(path: &Path) -> io::Result<Vec<u8>> {
    if fs::metadata(path)?.is_file() {
        fs::read(path)
    } else {
        Err(io::Error::other("not a file"))
    }
}

/// The pending contents of `path`, if there are any and they match their checksum.
fn read_pending(path: &Path) -> Option<Vec<u8>> {
    let file = read_regular_file(&pending_path(path)).ok()?;
    let (first_line, bytes) = file.split_at_checked(CHECKSUM_LINE_LENGTH)?;
    if first_line == checksum_line(bytes).as_bytes() {
        Some(bytes.to_vec())
    } else {
        None
    }
}

pub(super) fn last_written(path: &Path) -> Option<SystemTime> {
    let metadata = fs::metadata(pending_path(path)).or_else(|_| fs::metadata(path));
    metadata.ok()?.modified().ok()
}

/// Writes a file and does not report on its synced copy. If that copy fails, the contents stay
/// pending and are still read.
pub(super) fn write(path: &Path, bytes: Vec<u8>) -> io::Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    if fs::metadata(path).is_ok_and(|file| file.permissions().readonly()) {
        // Writing beside a read-only file would succeed, so ask the system if it may be changed.
        fs::File::options().write(true).open(path)?;
    }
    write_and_report(&lock_names(), path, bytes, |_| {})
}

/// Writes a file, and later calls `on_synced` with the result of its synced copy.
///
/// `on_synced` runs on the background thread, which holds [`lock_names`] meanwhile. It is not
/// called if newer contents have been written since.
pub(super) fn write_and_report(
    _names: &MutexGuard<()>,
    path: &Path,
    bytes: Vec<u8>,
    on_synced: impl FnOnce(io::Result<()>) + Send + 'static,
) -> io::Result<()> {
    write_pending(path, &bytes)?;
    let path = path.to_owned();
    run_in_background(move || sync_pending(&path, &bytes, on_synced));
    Ok(())
}

fn write_pending(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let partial = path.with_added_extension(PARTIAL);
    let file: Vec<u8> = [checksum_line(bytes).as_bytes(), bytes].concat();
    let result = fs::write(&partial, file).and_then(|()| fs::rename(&partial, pending_path(path)));
    if result.is_err() {
        let _ = fs::remove_file(&partial);
    }
    result
}

/// Replaces `path` with a synced copy of `bytes`, unless newer contents are pending.
fn sync_pending(path: &Path, bytes: &[u8], on_synced: impl FnOnce(io::Result<()>)) {
    let is_newest = || read_pending(path).is_some_and(|pending| pending == bytes);
    if !is_newest() {
        return;
    }
    let result = AtomicFile::replace(path, bytes);
    let _names = lock_names();
    // Newer contents may have come during the sync, and their file must stay.
    if is_newest() {
        on_synced(result.and_then(|()| fs::remove_file(pending_path(path))));
    }
}

/// Waits until all that has been written so far is on the disk.
pub(crate) fn flush_writes() {
    // Tasks run in order, and dropping the sender wakes the receiver.
    let (sender, receiver) = mpsc::channel::<()>();
    run_in_background(move || drop(sender));
    let _ = receiver.recv();
}

/// Finishes the writes in `folder` that a kill or a power cut interrupted. `may_recover` tells
/// which files are the caller's to touch.
pub(super) fn recover(folder: &Path, may_recover: impl Fn(&Path) -> bool) {
    let Ok(entries) = fs::read_dir(folder) else {
        return;
    };
    for entry in entries.flatten() {
        let path = entry.path();
        remove_if_abandoned_draft(&path);

        let extension = path.extension().unwrap_or_default();
        let is_unfinished_write = extension == PENDING || extension == PARTIAL;
        let target = path.with_extension("");
        if !is_unfinished_write || !may_recover(&target) {
            continue;
        }
        let _names = lock_names();
        if extension == PENDING
            && let Some(bytes) = read_pending(&target)
        {
            run_in_background(move || sync_pending(&target, &bytes, |_| {}));
        } else {
            let _ = fs::remove_file(path);
        }
    }
}

fn pending_path(path: &Path) -> PathBuf {
    path.with_added_extension(PENDING)
}

/// Turns `NAME.new` into `NAME`, and leaves any other path as it is.
pub(super) fn without_pending_extension(path: PathBuf) -> PathBuf {
    if path.extension().unwrap_or_default() == PENDING {
        path.with_extension("")
    } else {
        path
    }
}

/// Takes the lock that is held while stored files are renamed or removed. It is never held across
/// a sync, so nobody waits long for it.
pub(super) fn lock_names() -> MutexGuard<'static, ()> {
    static NAMES: Mutex<()> = Mutex::new(());
    NAMES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Queues a task for the one background thread, which runs tasks in the order in which they came.
fn run_in_background(task: impl FnOnce() + Send + 'static) {
    type Task = Box<dyn FnOnce() + Send>;
    static QUEUE: LazyLock<Sender<Task>> = LazyLock::new(|| {
        let (queue, tasks) = mpsc::channel::<Task>();
        spawn_essential("disk", move || {
            for task in tasks {
                task();
            }
        });
        queue
    });
    let _ = QUEUE.send(Box::new(task));
}

/// A checksum line is 16 hexadecimal digits and a line break.
const CHECKSUM_LINE_LENGTH: usize = 17;

/// The 64-bit FNV-1a hash of `bytes`, as a line of text.
fn checksum_line(bytes: &[u8]) -> String {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    const PRIME: u64 = 0x0100_0000_01b3;
    let mut hash = OFFSET_BASIS;
    for &byte in bytes {
        hash = (hash ^ u64::from(byte)).wrapping_mul(PRIME);
    }
    format!("{hash:016x}\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kill_keeps_the_newest_and_a_power_cut_keeps_the_last_whole_one() {
        let whole = checksum_line(b"newest") + "newest";
        let cut_short = &whole[..whole.len() - 1];
        for (pending, expected) in [
            (&whole[..], "newest"),
            (cut_short, "synced"),
            ("", "synced"),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let files = [
                ("a", "synced"),
                ("a.new", pending),
                ("a.part", "ne"),
                (".draft-x", ""),
            ];
            for (name, text) in files {
                fs::write(folder.path().join(name), text).unwrap();
            }
            let path = folder.path().join("a");
            assert_eq!(read(&path).unwrap(), expected.as_bytes());

            recover(folder.path(), |_| true);
            flush_writes();
            assert_eq!(fs::read(path).unwrap(), expected.as_bytes());
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }
}
