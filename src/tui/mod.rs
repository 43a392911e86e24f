//! The game in the terminal. Input, signals and background jobs feed one channel, and the loop
//! sleeps on it.

#[cfg_attr(not(unix), allow(dead_code))]
mod answers;
mod app;
mod board;
mod canvas;
mod context;
mod crash;
mod display;
mod events;
mod graphics;
mod input;
mod job;
mod key;
mod keymap;
mod mouse;
mod opening;
#[cfg_attr(not(unix), allow(dead_code))]
mod questions;
#[cfg(unix)]
mod reader;
mod screens;
mod session;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod widgets;
mod window;

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

pub(crate) use keymap::default_keys;
pub(crate) use opening::{Opening, PuzzleFile};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
pub(crate) use screens::PuzzleOrder;
pub(crate) use theme::Theme;

use self::app::App;
use self::context::{Context, LoopRequest};
use self::display::Display;
use self::events::Event;
use self::terminal::Terminal;
use self::window::Window;
use crate::puzzle::Grid;
use crate::store::{GraphicsChoice, Store, Switch};

/// How long keys that were typed ahead wait for a new puzzle to be generated.
const PATIENCE_FOR_THE_BOARD: Duration = Duration::from_millis(500);

/// What the command line puts in place of the settings, for one run.
pub(crate) struct Overrides {
    pub(crate) theme: Option<String>,
    pub(crate) graphics: Option<GraphicsChoice>,
    pub(crate) is_ascii: bool,
}

/// Runs the game until the player quits. The error is a message to print once the terminal is
/// restored.
pub(crate) fn play(store: Store, opening: Opening, overrides: Overrides) -> Result<(), String> {
    let (sender, events) = mpsc::channel::<Event>();
    let terminal_error = |error: io::Error| format!("the game needs a working terminal: {error}");
    events::watch_signals(sender.clone()).map_err(terminal_error)?;
    let mut terminal = Terminal::enter().map_err(terminal_error)?;
    events::watch_input(sender.clone(), terminal.questions()).map_err(terminal_error)?;

    let mut display = Display::from_environment();
    display.measurements.set_window(Window::measure());
    if let Some(topic) = display.first_topic() {
        terminal.ask_and_clear(topic).map_err(terminal_error)?;
    }

    let mut context = Context::new(store, sender, display, overrides.theme);
    if overrides.is_ascii {
        context.settings.set(Switch::Ascii, true);
    }
    if let Some(choice) = overrides.graphics {
        context.settings.graphics = choice;
    }
    let mut app = App::new(context, opening);
    // Keys and answers wait in the channel meanwhile, in the order in which they came.
    terminal.wait_for_answers(display.patience());

    // The loop fails only when the terminal is gone, and then all that is left to do is to save the
    // game.
    let _ = run_event_loop(&mut app, &mut terminal, &events);
    drop(terminal);
    app.close()
        .map_err(|cause| format!("the game could not be saved: {cause}"))
}

/// The events that came before the first frame. Keys among them are meant for the board, so a
/// puzzle that is being generated is given a moment to appear.
fn collect_early_events(app: &mut App, events: &Receiver<Event>) -> VecDeque<Event> {
    let mut early_events: VecDeque<Event> = events.try_iter().collect();
    let has_input = early_events
        .iter()
        .any(|event| matches!(event, Event::Terminal(_)));
    if !has_input {
        return early_events;
    }
    let deadline = Instant::now() + PATIENCE_FOR_THE_BOARD;
    app.update(Instant::now());
    while !app.is_board_on_top()
        && let Some(time_left) = deadline.checked_duration_since(Instant::now())
    {
        early_events.extend(events.recv_timeout(time_left));
        app.update(Instant::now());
    }
    early_events
}

fn run_event_loop(
    app: &mut App,
    terminal: &mut Terminal,
    events: &Receiver<Event>,
) -> io::Result<()> {
    let mut early_events = collect_early_events(app, events);
    loop {
        app.update(Instant::now());
        for request in app.take_loop_requests() {
            match request {
                LoopRequest::Quit => return Ok(()),
                LoopRequest::Suspend(scope) => {
                    app.stop_clock();
                    terminal.suspend(scope)?;
                    app.update(Instant::now());
                }
                LoopRequest::Copy(text) => terminal.copy_to_clipboard(&text)?,
                LoopRequest::Redraw => terminal.take_over()?,
            }
        }

        // Events that have piled up are all handled before the next frame is drawn.
        if let Some(event) = early_events.pop_front().or_else(|| events.try_recv().ok()) {
            app.handle(event, Instant::now());
            continue;
        }

        // The window is measured for every frame, since a frame can overtake the signal of a resize.
        if let Some(window) = terminal.changed_window() {
            app.set_window(window);
            if app.should_ask_for_size() {
                terminal.ask_for_size()?;
                continue;
            }
        }

        terminal.set_mouse_mode(app.choose_mouse_mode())?;
        terminal.set_graphics(app.graphics())?;
        terminal.draw(|buffer| app.draw(buffer))?;
        let timeout = app.time_to_next_frame().unwrap_or(Duration::MAX);
        if let Ok(event) = events.recv_timeout(timeout) {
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
