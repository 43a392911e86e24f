//! A scripted player, who presses keys, clicks, and reads the screen. A frame is drawn after every
//! input. The methods that act return the player, so that they can be chained.

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{
    Event as TerminalEvent, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent,
    MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position as ScreenPosition, Rect};
use tempfile::TempDir;

use crate::format::Reading;
use crate::game::Game;
use crate::puzzle::{Candidate, Cell, Grid, Position};
use crate::store::{Depth, Store};
use crate::testing::{PERCENT_PUZZLE, candidate, solution_of};
use crate::tui::Opening;
use crate::tui::app::App;
use crate::tui::canvas::{Overlay, text_of};
use crate::tui::context::Context;
use crate::tui::display::Display;
use crate::tui::events::Event;
use crate::tui::input::Key;

pub(super) const CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Left);
pub(super) const RIGHT_CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Right);
pub(super) const DRAG: MouseEventKind = MouseEventKind::Drag(MouseButton::Left);

pub(super) struct Player {
    pub(super) app: App,
    pub(super) frame: Buffer,
    pub(super) overlay: Overlay,
    /// Time moves only when a test says so, which keeps the clock out of the snapshots.
    pub(super) now: Instant,
    events: Receiver<Event>,
    pub(super) home: TempDir,
}

/// Starting the game.
impl Player {
    /// Starts on the usual Percent puzzle, with the default settings.
    pub(super) fn new() -> Self {
        Self::with_settings("")
    }

    pub(super) fn with_settings(settings: &str) -> Self {
        Self::with_puzzle_and_settings(PERCENT_PUZZLE.parse().unwrap(), settings)
    }

    pub(super) fn with_puzzle(puzzle: Grid) -> Self {
        Self::in_home(tempfile::tempdir().unwrap(), puzzle.into())
    }

    /// `settings` is the text of `settings.toml`.
    pub(super) fn with_puzzle_and_settings(puzzle: Grid, settings: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        std::fs::write(home.path().join("settings.toml"), settings).unwrap();
        Self::in_home(home, puzzle.into())
    }

    pub(super) fn in_home(home: TempDir, position: Position) -> Self {
        let reading = Reading {
            position,
            are_rules_assumed: false,
            note: None,
        };
        let opening = Opening::Puzzle {
            reading,
            puzzle_file: None,
        };
        Self::start(opening, home)
    }

    /// Ends the program without a last save, as a kill does, and starts it again.
    pub(super) fn kill_and_resume(self) -> Self {
        drop(self.app);
        Self::start(Opening::Resume, self.home)
    }

    /// Starts in a terminal of 80×24 with all colours, and waits until the puzzle is checked.
    fn start(opening: Opening, home: TempDir) -> Self {
        let (sender, events) = mpsc::channel::<Event>();
        let display = Display {
            depth: Depth::True,
            has_unicode: true,
            ..Display::default()
        };
        let context = Context::new(Store::at(home.path()), sender, display, None);
        let mut player = Self {
            now: context.now,
            app: App::new(context, opening),
            frame: Buffer::empty(Rect::new(0, 0, 80, 24)),
            overlay: Overlay::default(),
            events,
            home,
        };
        player.wait_until(|player| player.app.session().verdict.is_some());
        player
    }
}

/// Looking at the game and at the screen.
impl Player {
    pub(super) fn game(&self) -> &Game {
        &self.app.session().game
    }

    pub(super) fn store(&self) -> Store {
        Store::at(self.home.path())
    }

    pub(super) fn cell(&self, name: &str) -> Cell {
        self.game().rules().parse_cell(name, 0).unwrap()
    }

    /// Whether the grid has an entry such as `r1c1=8`.
    pub(super) fn has(&self, entry: &str) -> bool {
        let game = self.game();
        game.grid().has(candidate(game.rules(), entry))
    }

    pub(super) fn text(&self) -> String {
        text_of(&self.frame)
    }

    pub(super) fn shows(&self, wanted: &str) -> bool {
        self.text().contains(wanted)
    }

    /// Where `wanted` first stands on the screen.
    pub(super) fn position_of(&self, wanted: &str) -> ScreenPosition {
        let text = self.text();
        let Some((before, _)) = text.split_once(wanted) else {
            panic!("no '{wanted}' in\n{text}");
        };
        let x = before.chars().rev().take_while(|&c| c != '\n').count();
        let y = before.matches('\n').count();
        ScreenPosition::new(x as u16, y as u16)
    }

    /// Where a cell's value stands. The cell is found as a player finds it, by the numbers above
    /// and beside the board.
    pub(super) fn position_of_cell(&self, row: char, column: char) -> ScreenPosition {
        const ROW_LABEL_WIDTH: usize = 3;
        let text = self.text();
        let column_labels = text.lines().next().unwrap();
        let has_row_label = |line: &str| line.chars().take(ROW_LABEL_WIDTH).any(|c| c == row);
        let x = column_labels.chars().position(|c| c == column).unwrap();
        let y = text.lines().position(has_row_label).unwrap();
        ScreenPosition::new(x as u16, y as u16)
    }
}

/// Giving input.
impl Player {
    /// Presses keys, which are named as in the settings and separated by spaces. An arrow key may
    /// have `Shift-` before it.
    pub(super) fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split_whitespace() {
            self.send(TerminalEvent::Key(key_event(name)));
        }
        self
    }

    pub(super) fn paste(&mut self, text: &str) -> &mut Self {
        self.send(TerminalEvent::Paste(text.to_owned()))
    }

    pub(super) fn mouse(&mut self, kind: MouseEventKind, position: ScreenPosition) -> &mut Self {
        self.send(TerminalEvent::Mouse(MouseEvent {
            kind,
            column: position.x,
            row: position.y,
            modifiers: KeyModifiers::NONE,
        }))
    }

    pub(super) fn mouse_on_cell(
        &mut self,
        kind: MouseEventKind,
        row: char,
        column: char,
    ) -> &mut Self {
        self.mouse(kind, self.position_of_cell(row, column))
    }

    pub(super) fn click_on(&mut self, text: &str) -> &mut Self {
        self.mouse(CLICK, self.position_of(text))
    }

    pub(super) fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.frame = Buffer::empty(Rect::new(0, 0, columns, rows));
        self.send(TerminalEvent::Resize(columns, rows))
    }

    pub(super) fn go_to(&mut self, cell_name: &str) -> &mut Self {
        self.press("g").paste(cell_name).press("Enter")
    }

    /// Goes to the entry's cell and types its value.
    pub(super) fn enter(&mut self, entry: Candidate) -> &mut Self {
        let cell_name = self.game().rules().name_of(entry.cell);
        self.go_to(&cell_name).press(&entry.value.to_string())
    }

    /// Opens a technique's lesson, from the board.
    pub(super) fn open_lesson(&mut self, technique: &str) -> &mut Self {
        self.choose_in_learn(technique.parse().unwrap());
        self.press("Enter").wait_for("%  Lesson").press("Enter")
    }

    pub(super) fn finish_by_hand(&mut self) -> &mut Self {
        for entry in solution_of(self.game().grid()).filled() {
            if !self.game().grid().has(entry) {
                self.enter(entry);
            }
        }
        self
    }

    fn send(&mut self, event: TerminalEvent) -> &mut Self {
        self.app.handle(Event::Terminal(event), self.now);
        self.draw()
    }
}

/// Waiting.
impl Player {
    pub(super) fn draw(&mut self) -> &mut Self {
        self.app.update(self.now);
        self.frame.reset();
        self.overlay = self.app.draw(&mut self.frame);
        self
    }

    /// Moves the game's clock on, without any real wait.
    pub(super) fn pass_seconds(&mut self, seconds: u32) -> &mut Self {
        for _ in 0..seconds {
            self.now += Duration::from_secs(1);
            self.draw();
        }
        self
    }

    /// Draws a frame each time that a background job ends, until the condition holds.
    pub(super) fn wait_until(&mut self, condition: impl Fn(&Self) -> bool) -> &mut Self {
        // The time-out only turns a hang into a failure.
        const TIMEOUT: Duration = Duration::from_secs(60);
        self.draw();
        while !condition(self) {
            let event = self.events.recv_timeout(TIMEOUT);
            assert!(event.is_ok(), "waited in vain at\n{}", self.text());
            self.draw();
        }
        self
    }

    /// Waits until `text` is on the screen. The test fails if it never is.
    pub(super) fn wait_for(&mut self, text: &str) -> &mut Self {
        self.wait_until(|player| player.shows(text))
    }
}

fn key_event(name: &str) -> KeyEvent {
    let (name, modifiers) = match name.strip_prefix("Shift-") {
        Some(arrow) => (arrow, KeyModifiers::SHIFT),
        None => (name, KeyModifiers::NONE),
    };
    match name.parse::<Key>().unwrap() {
        Key::Plain(code) => KeyEvent::new(code, modifiers),
        Key::Control(letter) => KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL),
    }
}
