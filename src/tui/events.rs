//! Everything that can wake the game.

use std::io;
#[cfg(unix)]
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::Sender;

use super::answers::Answer;
#[cfg(not(unix))]
use super::questions::Questions;
#[cfg(unix)]
pub(super) use super::reader::watch_input;
use crate::threads::spawn_essential;

pub(super) enum Event {
    Terminal(crossterm::event::Event),
    /// The terminal has answered a question.
    #[cfg_attr(not(unix), allow(dead_code))]
    Answer(Answer),
    /// A background job has its result.
    Wake,
    /// A background job has panicked, with this message.
    JobFailed(String),
    /// A signal has told the program to end, or the terminal is gone.
    Quit,
    /// A signal has told the program to stop.
    #[cfg(unix)]
    Suspend,
    /// The window or its font has changed in size.
    #[cfg(unix)]
    Resized,
    /// The program is running again after a stop.
    #[cfg(unix)]
    Continued,
}

/// Starts a thread that passes on the terminal's input. It is never joined.
#[cfg(not(unix))]
pub(super) fn watch_input(events: Sender<Event>, _questions: Questions) -> io::Result<()> {
    spawn_essential("input", move || {
        while let Ok(event) = crossterm::event::read() {
            if events.send(Event::Terminal(event)).is_err() {
                return;
            }
        }
        let _ = events.send(Event::Quit);
    });
    Ok(())
}

/// This flag is set while a SIGTSTP that the game has sent to its own group is on its way back.
#[cfg(unix)]
static IS_OWN_STOP: AtomicBool = AtomicBool::new(false);

/// In raw mode the terminal does not stop the foreground group on Ctrl-Z, so the game does it in
/// its place.
#[cfg(unix)]
pub(super) fn stop_the_rest_of_the_group() {
    IS_OWN_STOP.store(true, Ordering::SeqCst);
    let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
}

/// Starts a thread that turns signals into events.
#[cfg(unix)]
pub(super) fn watch_signals(events: Sender<Event>) -> io::Result<()> {
    use signal_hook::consts::{
        SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGWINCH, SIGXFSZ,
    };
    // Catching SIGXFSZ turns a file size limit into a failed save, which the player is told about.
    let mut signals = signal_hook::iterator::Signals::new([
        SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT, SIGWINCH, SIGXFSZ,
    ])?;
    spawn_essential("signals", move || {
        for signal in signals.forever() {
            let event = match signal {
                SIGXFSZ => continue,
                SIGTSTP => {
                    let is_own_stop = IS_OWN_STOP.swap(false, Ordering::SeqCst);
                    if is_own_stop {
                        continue;
                    }
                    Event::Suspend
                }
                SIGCONT => Event::Continued,
                SIGWINCH => Event::Resized,
                _ => Event::Quit,
            };
            if events.send(event).is_err() {
                return;
            }
        }
    });
    Ok(())
}

#[cfg(not(unix))]
pub(super) fn watch_signals(_events: Sender<Event>) -> io::Result<()> {
    Ok(())
}
