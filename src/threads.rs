//! Tells the threads that the game cannot do without from those that only work for a job.
//!
//! A panic in a job is caught, and play goes on. A job may start threads of its own or use rayon's,
//! so it is the essential threads that are marked: they have names, as the main thread has.

use std::thread;

/// Starts a thread whose panic ends the program.
pub(crate) fn spawn_essential(name: &str, work: impl FnOnce() + Send + 'static) {
    thread::Builder::new()
        .name(name.to_owned())
        .spawn(work)
        .expect("the system can start a thread");
}

pub(crate) fn is_current_essential() -> bool {
    thread::current().name().is_some()
}
