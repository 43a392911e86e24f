//! The screens, one a file.

mod editor;
mod file_browser;
mod help;
mod learn;
mod making;
mod new_game;
mod open;
mod play;
mod replay;
mod settings;
mod share;
mod statistics;

use std::time::Duration;

pub(crate) use making::Order;
pub(super) use making::{Making, first_game};
pub(super) use play::{Play, draw_unstarted};

use super::canvas::Canvas;
use super::context::Context;
use super::input::Input;
use super::session::Session;
use crate::game::Game;

/// Where to go after an input.
pub(super) enum Next {
    Stay,
    Close,
    Open(Box<dyn Screen>),
    /// Back to the board, past all other screens.
    Board,
    /// To this puzzle, in an unfinished game of it if there is one.
    Begin(Box<Game>),
    Switch(Box<Session>),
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
    fn take(&mut self, input: &Input, context: &mut Context) -> Next;

    fn draw(&mut self, canvas: &mut Canvas, context: &Context);

    /// Called whenever the game wakes, to collect results and let time pass.
    fn update(&mut self, _context: &mut Context) -> Next {
        Next::Stay
    }

    /// How long it will look the same if nothing happens.
    fn sleep(&self) -> Option<Duration> {
        None
    }

    /// Whether the board shows behind it.
    fn is_dialog(&self) -> bool {
        false
    }

    /// Whether letters are being typed, so that the quit key is one of them.
    fn takes_text(&self) -> bool {
        false
    }

    fn wants_mouse(&self) -> bool {
        true
    }
}
