//! Asking the terminal about itself, and waiting a moment for what it says.
//!
//! Every batch of questions ends with the one for the device attributes. Terminals answer in order
//! and nearly all of them answer that one, so its answer shows that no other is still to come.

use std::io::{self, Write};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// How long a frame waits for answers. A later answer changes a later frame.
pub(super) const USUAL_PATIENCE: Duration = Duration::from_millis(100);
/// A terminal that is sure to answer gets longer, so that a text board does not flash up first.
pub(super) const LONG_PATIENCE: Duration = Duration::from_millis(500);

/// Offers a picture of one pixel in kitty's protocol, which the terminal checks but does not keep.
const KITTY: &str = "\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\";
const CHARACTER_SIZE: &str = "\x1b[16t";
const TEXT_AREA: &str = "\x1b[14t";
const SIXEL_COLOURS: &str = "\x1b[?1;1;0S";
const PIXEL_MOUSE: &str = "\x1b[?1016$p";
const BACKGROUND: &str = "\x1b]11;?\x1b\\";
const ATTRIBUTES: &str = "\x1b[c";

/// What a batch of questions is about.
#[derive(Clone, Copy, Debug)]
pub(super) enum Topic {
    Everything,
    Background,
    Size,
}

impl Topic {
    fn questions(self) -> &'static [&'static str] {
        match self {
            Self::Everything => &[
                KITTY,
                CHARACTER_SIZE,
                TEXT_AREA,
                SIXEL_COLOURS,
                PIXEL_MOUSE,
                BACKGROUND,
                ATTRIBUTES,
            ],
            Self::Background => &[BACKGROUND, ATTRIBUTES],
            Self::Size => &[CHARACTER_SIZE, TEXT_AREA, ATTRIBUTES],
        }
    }
}

#[derive(Default)]
struct Unanswered {
    batches: usize,
    last_asked: Option<Instant>,
}

/// The questions that are open. The thread that asks and the one that reads each have a clone.
#[derive(Clone, Default)]
pub(super) struct Questions {
    unanswered: Arc<Mutex<Unanswered>>,
    answered: Arc<Condvar>,
}

impl Questions {
    pub(super) fn ask(&self, topic: Topic) -> io::Result<()> {
        let mut unanswered = self.lock();
        unanswered.batches += 1;
        unanswered.last_asked = Some(Instant::now());
        drop(unanswered);

        io::stdout().write_all(topic.questions().concat().as_bytes())?;
        io::stdout().flush()
    }

    pub(super) fn are_open(&self) -> bool {
        self.lock().batches > 0
    }

    /// Notes that the last answer of a batch has come.
    pub(super) fn close_batch(&self) {
        let mut unanswered = self.lock();
        unanswered.batches = unanswered.batches.saturating_sub(1);
        self.answered.notify_all();
    }

    /// Notes that no answer can come any more.
    pub(super) fn close_all(&self) {
        self.lock().batches = 0;
        self.answered.notify_all();
    }

    /// Returns once everything is answered, or `patience` has passed since the last question.
    pub(super) fn wait_for_answers(&self, patience: Duration) {
        let unanswered = self.lock();
        let Some(last_asked) = unanswered.last_asked else {
            return;
        };
        let time_left = patience.saturating_sub(last_asked.elapsed());
        let is_open = |unanswered: &mut Unanswered| unanswered.batches > 0;
        drop(
            self.answered
                .wait_timeout_while(unanswered, time_left, is_open),
        );
    }

    fn lock(&self) -> MutexGuard<'_, Unanswered> {
        self.unanswered
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}
