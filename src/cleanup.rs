//! Cleans up when a signal ends the program: draft files, scratch folders and child processes.
//!
//! A signal runs no destructors, so whatever has to go is registered here while it exists.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// Something that must not outlive the program.
pub(crate) enum Temporary {
    File(PathBuf),
    Folder(PathBuf),
    /// A child that leads a process group of its own, by its process id.
    ProcessGroup(u32),
}

impl Temporary {
    /// Failures are ignored, since nothing more can be done about them.
    pub(crate) fn remove(&self) {
        match self {
            Self::File(path) => {
                let _ = std::fs::remove_file(path);
            }
            Self::Folder(path) => {
                let _ = std::fs::remove_dir_all(path);
            }
            Self::ProcessGroup(leader) => kill_process_group(*leader),
        }
    }
}

/// Keeps a [`Temporary`] registered for as long as it lives.
pub(crate) struct Registration {
    key: u64,
}

impl Registration {
    /// Runs `create` and registers the temporary that it returns. The registry is locked meanwhile,
    /// so no signal is handled between the two.
    pub(crate) fn create<T, E>(
        create: impl FnOnce() -> Result<(T, Temporary), E>,
    ) -> Result<(T, Self), E> {
        let mut registry = registry();
        let (created, temporary) = create()?;
        let key = registry.last_key_value().map_or(0, |(last, _)| last + 1);
        registry.insert(key, temporary);
        Ok((created, Self { key }))
    }
}

impl Drop for Registration {
    fn drop(&mut self) {
        registry().remove(&self.key);
    }
}

fn registry() -> MutexGuard<'static, BTreeMap<u64, Temporary>> {
    static REGISTRY: Mutex<BTreeMap<u64, Temporary>> = Mutex::new(BTreeMap::new());
    REGISTRY.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From this call on, a signal that ends the program removes the temporaries first.
pub(crate) fn remove_on_signals() {
    #[cfg(unix)]
    {
        static WATCHER: std::sync::Once = std::sync::Once::new();
        WATCHER.call_once(watch_signals);
    }
}

#[cfg(unix)]
fn watch_signals() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut fatal: Vec<i32> = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM];
    // A command under `nohup` has to go on ignoring what it was told to ignore.
    fatal.retain(|&signal| !is_ignored(signal));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(fatal) else {
        return;
    };
    std::thread::spawn(move || {
        for signal in signals.forever() {
            // The lock is kept until the program ends, so nothing new is created after this.
            let registry = registry();
            for temporary in registry.values().rev() {
                temporary.remove();
            }
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}

/// Only Linux can tell this without `unsafe`. Elsewhere no signal counts as ignored.
#[cfg(unix)]
fn is_ignored(signal: i32) -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let Some(hex_mask) = status.lines().find_map(|line| line.strip_prefix("SigIgn:")) else {
        return false;
    };
    let ignored = u64::from_str_radix(hex_mask.trim(), 16).unwrap_or(0);
    (ignored >> (signal - 1)) & 1 == 1
}

#[cfg(unix)]
fn kill_process_group(leader: u32) {
    use rustix::process::{self, Pid, Signal};

    if let Some(group) = Pid::from_raw(leader.cast_signed()) {
        let _ = process::kill_process_group(group, Signal::KILL);
    }
}

#[cfg(not(unix))]
fn kill_process_group(_leader: u32) {}
