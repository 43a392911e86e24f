//! Reading the terminal on Unix, where crossterm's reader would swallow or garble its answers.
//!
//! One thread waits for bytes and another decodes them. The second can then wait with a time limit,
//! which `poll` cannot do on a terminal on every system.

mod decoder;
mod framing;
#[cfg(test)]
mod tests;

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read};
use std::os::fd::AsFd;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use self::decoder::{Decoder, Doubt, Message};
use super::answers::Answer;
use super::events::Event;
use super::questions::Questions;
use crate::threads::spawn_essential;

const READ_BUFFER_BYTES: usize = 4096;
/// A piece of this length may have been cut off by a full buffer, in the middle of a key.
const BURST_BYTES: usize = 256;
/// How long to rest when another program has left the terminal in non-blocking mode.
const RETRY_PAUSE: Duration = Duration::from_millis(10);
/// How long Esc is held back if it may be the start of something longer. This is too short to be felt.
const ESCAPE_PATIENCE: Duration = Duration::from_millis(30);
/// How long other keys are held back if they look like the start of an answer.
const ANSWER_PATIENCE: Duration = Duration::from_millis(500);

/// Starts the threads that pass on the terminal's input. They are never joined.
pub(super) fn watch_input(events: Sender<Event>, questions: Questions) -> io::Result<()> {
    let terminal = open_terminal()?;
    let (sender, pieces) = mpsc::channel::<Vec<u8>>();
    spawn_essential("input", move || read_pieces(terminal, &sender));
    spawn_essential("decoder", move || {
        decode_pieces(&pieces, &events, &questions);
        questions.close_all();
        let _ = events.send(Event::Quit);
    });
    Ok(())
}

/// Standard input may be a pipe that brought the puzzle.
fn open_terminal() -> io::Result<File> {
    if io::stdin().is_terminal() {
        Ok(io::stdin().as_fd().try_clone_to_owned()?.into())
    } else {
        File::open("/dev/tty")
    }
}

/// Returns when the terminal is gone.
fn read_pieces(mut terminal: File, pieces: &Sender<Vec<u8>>) {
    let mut buffer = [0; READ_BUFFER_BYTES];
    loop {
        match terminal.read(&mut buffer) {
            Ok(0) => return,
            Ok(count) => {
                let _ = pieces.send(buffer[..count].to_vec());
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if error.kind() == ErrorKind::WouldBlock => thread::sleep(RETRY_PAUSE),
            Err(_) => return,
        }
    }
}

/// Returns when there are no more pieces.
fn decode_pieces(pieces: &Receiver<Vec<u8>>, events: &Sender<Event>, questions: &Questions) {
    let mut decoder = Decoder::default();
    let mut is_in_burst = false;
    loop {
        let may_go_on = is_in_burst || questions.are_open();
        let patience = match decoder.doubt() {
            None => Duration::MAX,
            Some(_) if !may_go_on => Duration::ZERO,
            Some(Doubt::Escape) => ESCAPE_PATIENCE,
            Some(Doubt::StartOfAnswer) => ANSWER_PATIENCE,
        };
        let messages = match pieces.recv_timeout(patience) {
            Ok(piece) => {
                is_in_burst = piece.len() >= BURST_BYTES;
                decoder.feed(&piece)
            }
            Err(RecvTimeoutError::Timeout) => decoder.settle_doubt(),
            Err(RecvTimeoutError::Disconnected) => return,
        };
        for message in messages {
            pass_on(message, events, questions);
        }
    }
}

fn pass_on(message: Message, events: &Sender<Event>, questions: &Questions) {
    match message {
        Message::Input(input) => {
            let _ = events.send(Event::Terminal(input));
        }
        Message::Answer(answer) => {
            // The event is sent first, so that whoever waits for the batch finds it.
            let _ = events.send(Event::Answer(answer));
            if matches!(answer, Answer::Attributes { .. }) {
                questions.close_batch();
            }
        }
    }
}
