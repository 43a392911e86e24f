//! The screens, each in a file or a folder of its own, and the trait that they all implement.

mod editor;
mod file_browser;
mod generating;
mod help;
mod job_failure;
mod learn;
mod new_game;
mod open;
mod play;
mod replay;
mod settings;
mod share;
mod statistics;

use std::time::Duration;

pub(crate) use generating::PuzzleOrder;
pub(super) use generating::{Generating, default_game};
pub(super) use job_failure::JobFailure;
pub(super) use play::{Play, draw_unstarted};

use super::canvas::Canvas;
use super::context::Context;
use super::input::Input;
use super::job::{Job, SPINNER_FRAME};
use super::session::Session;
use crate::game::Game;
use crate::puzzle::Rules;
use crate::text::capitalised;

/// Where to go after an input or an update.
pub(super) enum Next {
    Stay,
    /// Close this screen, and go back to the one below it.
    Close,
    /// Open a screen above this one.
    Open(Box<dyn Screen>),
    /// Close all screens above the board.
    BackToBoard,
    /// Play this game, or an unfinished game of the same puzzle if there is one.
    Play(Box<Game>),
    /// Put this session on the board.
    SwitchSession(Box<Session>),
}

impl Next {
    fn open(screen: impl Screen + 'static) -> Self {
        Self::Open(Box::new(screen))
    }

    fn close_on_escape(input: &Input) -> Self {
        if input.is_escape() {
            Self::Close
        } else {
            Self::Stay
        }
    }
}

pub(super) trait Screen {
    /// Handles a key, a paste or a click.
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next;

    fn draw(&mut self, canvas: &mut Canvas, context: &Context);

    /// Collects the results of jobs and lets time pass. The game calls this whenever it wakes.
    fn update(&mut self, _context: &mut Context) -> Next {
        Next::Stay
    }

    /// How long the screen will look the same if nothing happens. `None` means for ever.
    fn time_to_next_frame(&self) -> Option<Duration> {
        None
    }

    /// Whether the board shows behind the screen.
    fn is_dialog(&self) -> bool {
        false
    }

    /// Whether the player is typing text, so that the quit key is a letter like any other.
    fn takes_text(&self) -> bool {
        false
    }

    fn wants_mouse(&self) -> bool {
        true
    }
}

/// A key and its meaning, as the key bar shows them.
type KeyLabel<'a> = (&'a str, &'a str);

/// How the key bar names the keys that type a value, such as `1-6`.
fn value_keys(rules: Rules) -> String {
    format!("1-{}", rules.size())
}

/// How soon a screen that shows this job's spinner must be drawn again. `None` if no job runs.
fn spinner_interval<T>(job: &Option<Job<T>>) -> Option<Duration> {
    if job.is_some() {
        Some(SPINNER_FRAME)
    } else {
        None
    }
}

/// Gives a message a capital letter and a full stop.
fn as_sentence(message: &str) -> String {
    format!("{}.", capitalised(message))
}
