//! The last things that the game does when it crashes: it gives the terminal back, and marks the
//! open game so that the next start does not crash on it again.

use std::io;

use super::terminal::restore_terminal;
use crate::store::record_crash;
use crate::threads;

/// The status with which Rust ends a program that panics.
const PANIC_EXIT_STATUS: i32 = 101;

pub(super) fn prepare_for_crashes() -> io::Result<()> {
    let report_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        // The job that the thread works for reports the panic on the screen.
        if !threads::is_current_essential() {
            return;
        }
        record_crash();
        restore_terminal();
        report_panic(panic);
        std::process::exit(PANIC_EXIT_STATUS);
    }));
    handle_aborts()
}

/// Rust aborts, with no panic, when memory or the stack runs out.
#[cfg(unix)]
#[allow(unsafe_code)]
fn handle_aborts() -> io::Result<()> {
    use std::fs::File;
    use std::os::fd::AsFd;

    use signal_hook::consts::SIGABRT;
    use signal_hook::low_level;

    use super::terminal::restore_terminal_through;

    /// The status that a shell reports for a program that a signal has ended.
    const ABORT_EXIT_STATUS: i32 = 128 + SIGABRT;
    const MESSAGE: &[u8] =
        b"percent-sudoku: the program has crashed, perhaps for lack of memory. Your moves are saved.\n";

    // The signal may come in the middle of a write to `Stdout`, which cannot be entered twice.
    let output = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let handler = move || {
        record_crash();
        restore_terminal_through(&mut &output);
        let _ = rustix::io::write(io::stderr(), MESSAGE);
        low_level::exit(ABORT_EXIT_STATUS)
    };
    // SAFETY: `abort` ends the program as soon as a handler returns, so the work cannot be passed
    // to a thread. The handler allocates nothing and never returns into the interrupted code. It
    // waits only for the lock of the terminal's mode, which is held only around system calls.
    unsafe { low_level::register(SIGABRT, handler) }?;
    Ok(())
}

#[cfg(not(unix))]
fn handle_aborts() -> io::Result<()> {
    Ok(())
}
