//! What a signal would leave behind: drafts, scratch folders and other programs.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(crate) enum Leftover {
    File(PathBuf),
    Folder(PathBuf),
    /// A child that leads a process group of its own.
    Group(u32),
}

/// Keeps a leftover on the list for as long as it lives.
pub(crate) struct Listed(u64);

fn list() -> MutexGuard<'static, BTreeMap<u64, Leftover>> {
    static LIST: Mutex<BTreeMap<u64, Leftover>> = Mutex::new(BTreeMap::new());
    LIST.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Listed {
    /// The list is held meanwhile, so no signal falls between making a thing and noting it.
    pub(crate) fn make<T, E>(
        make: impl FnOnce() -> Result<(T, Leftover), E>,
    ) -> Result<(T, Self), E> {
        let mut list = list();
        let (made, leftover) = make()?;
        let number = list.last_key_value().map_or(0, |(last, _)| last + 1);
        list.insert(number, leftover);
        Ok((made, Self(number)))
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        list().remove(&self.0);
    }
}

impl Leftover {
    pub(crate) fn remove(&self) {
        match self {
            Self::File(path) => _ = std::fs::remove_file(path),
            Self::Folder(path) => _ = std::fs::remove_dir_all(path),
            Self::Group(_leader) => {
                #[cfg(unix)]
                if let Some(group) = rustix::process::Pid::from_raw(_leader.cast_signed()) {
                    let _ =
                        rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
                }
            }
        }
    }
}

/// From now on a signal that ends the program removes the leftovers first, and then ends it as it would have.
pub(crate) fn remove_on_signals() {
    #[cfg(unix)]
    {
        use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

        static WATCHING: std::sync::Once = std::sync::Once::new();
        WATCHING.call_once(|| {
            let ending = [SIGHUP, SIGINT, SIGQUIT, SIGTERM]
                .into_iter()
                .filter(|&signal| !is_ignored(signal));
            let Ok(mut signals) = signal_hook::iterator::Signals::new(ending) else {
                return;
            };
            std::thread::spawn(move || {
                for signal in signals.forever() {
                    let list = list();
                    list.values().rev().for_each(Leftover::remove);
                    let _ = signal_hook::low_level::emulate_default_handler(signal);
                }
            });
        });
    }
}

/// A command under `nohup` has to go on ignoring what it was told to ignore. Only Linux tells without `unsafe`.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    mask.is_some_and(|mask| mask >> (signal - 1) & 1 == 1)
}
