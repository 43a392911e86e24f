//! The game in the terminal. Input, signals and background jobs feed one channel, and the loop sleeps on it.

mod app;
mod board;
mod canvas;
mod context;
mod display;
mod events;
mod input;
mod job;
mod keymap;
mod opening;
mod screens;
mod session;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;

use std::io;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

pub(crate) use keymap::usual_keys;
pub(crate) use opening::Opening;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
pub(crate) use screens::Order;
pub(crate) use theme::Theme;

use self::app::App;
use self::context::{Context, Demand};
use self::display::Display;
use self::events::Event;
use self::terminal::Terminal;
use crate::puzzle::Grid;
use crate::store::{Store, Switch};

/// Runs the game until the player quits. The error is a message for the restored terminal.
pub(crate) fn play(
    store: Store,
    opening: Opening,
    theme: Option<String>,
    ascii: bool,
) -> Result<(), String> {
    let (sender, events) = mpsc::channel::<Event>();
    let broken = |error: io::Error| format!("the game needs a working terminal: {error}");
    events::watch_signals(sender.clone()).map_err(broken)?;
    let mut terminal = Terminal::enter().map_err(broken)?;
    events::watch_input(sender.clone());
    let mut context = Context::new(store, sender, Display::of_environment(), theme);
    if ascii {
        context.settings.turn(Switch::Ascii, true);
    }
    let mut app = App::new(context, opening);
    // Drawing fails only when the terminal is gone, and then the game has just to be saved.
    let _ = run(&mut app, &mut terminal, &events);
    drop(terminal);
    app.close()
        .map_err(|cause| format!("the game could not be saved: {cause}"))
}

fn run(app: &mut App, terminal: &mut Terminal, events: &Receiver<Event>) -> io::Result<()> {
    loop {
        app.update(Instant::now());
        for demand in app.take_demands() {
            match demand {
                Demand::Quit => return Ok(()),
                Demand::Suspend(stop) => {
                    app.stop_clock();
                    terminal.suspend(stop)?;
                    app.update(Instant::now());
                }
                Demand::Copy(text) => terminal.copy(&text)?,
                Demand::Redraw => terminal.take_over()?,
            }
        }
        // Keys that have piled up are all taken before the next frame.
        let event = events.try_recv().ok().map_or_else(
            || -> io::Result<Option<Event>> {
                terminal.draw(app.wants_mouse(), |buffer| app.draw(buffer))?;
                Ok(events
                    .recv_timeout(app.sleep().unwrap_or(Duration::MAX))
                    .ok())
            },
            |event| Ok(Some(event)),
        )?;
        if let Some(event) = event {
            app.handle(event, Instant::now());
        }
    }
}

/// The game's screen for a puzzle that has not been started, as lines of plain text.
pub fn screenshot(puzzle: &Grid, columns: u16, rows: u16) -> String {
    let mut buffer = Buffer::empty(Rect::new(0, 0, columns, rows));
    screens::draw_unstarted(puzzle, &mut buffer);
    canvas::text_of(&buffer)
}
