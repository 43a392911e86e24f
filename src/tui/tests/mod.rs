//! The whole game without a terminal: events go in, and frames come out as text.

mod fuzz;
mod play;
mod screens;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{
    Event as TerminalEvent, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;

use super::Opening;
use super::app::App;
use super::canvas::text_of;
use super::context::Context;
use super::events::Event;
use super::input::Key;
use super::theme::Display;
use crate::game::Game;
use crate::generate::shelves;
use crate::puzzle::{Grid, Rules};
use crate::store::Store;
use crate::testing::PERCENT_PUZZLE;

struct Player {
    app: App,
    frame: Buffer,
    /// It moves only when a test says so, which keeps the clock out of the snapshots.
    now: Instant,
    events: Receiver<Event>,
    home: TempDir,
}

fn opening(puzzle: Grid) -> Opening {
    Opening::Puzzle { puzzle, list: None, remark: None }
}

fn medium_puzzle(name: &str) -> Grid {
    let rules = Rules::nearest(name.parse().unwrap(), 9);
    let mut medium = shelves().filter(|shelf| shelf.name == "medium").flat_map(|shelf| shelf.puzzles);
    medium.find(|puzzle| puzzle.rules() == rules).unwrap()
}

impl Player {
    fn start(opening: Opening, home: TempDir) -> Self {
        let (sender, events) = mpsc::channel::<Event>();
        let display = Display { has_true_colour: true, ..Display::default() };
        let context = Context::new(Store::at(home.path()), sender, display, None);
        let (now, frame) = (context.now, Buffer::empty(Rect::new(0, 0, 80, 24)));
        let mut player = Self { app: App::new(context, opening), frame, now, events, home };
        player.wait_until(|player| player.app.session().verdict.is_some());
        player
    }

    fn on(puzzle: Grid) -> Self {
        Self::start(opening(puzzle), tempfile::tempdir().unwrap())
    }

    fn with_settings(settings: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        std::fs::write(home.path().join("settings.toml"), settings).unwrap();
        Self::start(opening(PERCENT_PUZZLE.parse().unwrap()), home)
    }

    fn new() -> Self {
        Self::with_settings("")
    }

    /// Ends the program without a last save, as a kill does, and starts it again.
    fn killed_and_resumed(self) -> Self {
        drop(self.app);
        Self::start(Opening::Resume, self.home)
    }

    fn game(&self) -> &Game {
        &self.app.session().game
    }

    fn text(&self) -> String {
        text_of(&self.frame)
    }

    fn draw(&mut self) -> &mut Self {
        self.app.update(self.now);
        self.frame.reset();
        self.app.draw(&mut self.frame);
        self
    }

    fn send(&mut self, event: TerminalEvent) -> &mut Self {
        self.app.handle(Event::Terminal(event), self.now);
        self.draw()
    }

    /// Keys by their names in the settings, with spaces between them.
    fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split_whitespace() {
            self.send(TerminalEvent::Key(match name.parse::<Key>().unwrap() {
                Key::Plain(code) => code.into(),
                Key::Control(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
            }));
        }
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(TerminalEvent::Paste(text.to_owned()))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(TerminalEvent::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    fn click_on(&mut self, wanted: &str) -> &mut Self {
        let text = self.text();
        let (before, _) = text.split_once(wanted).unwrap_or_else(|| panic!("no '{wanted}' in\n{text}"));
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        self.mouse(MouseEventKind::Down(MouseButton::Left), column as u16, before.matches('\n').count() as u16)
    }

    fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.frame = Buffer::empty(Rect::new(0, 0, columns, rows));
        self.send(TerminalEvent::Resize(columns, rows))
    }

    fn let_pass(&mut self, seconds: u32) -> &mut Self {
        for _ in 0..seconds {
            self.now += Duration::from_secs(1);
            self.draw();
        }
        self
    }

    /// The time-out only turns a hang into a failure.
    fn wait_until(&mut self, is_done: impl Fn(&Self) -> bool) -> &mut Self {
        while !is_done(self.draw()) {
            assert!(self.events.recv_timeout(Duration::from_secs(60)).is_ok(), "waited in vain at\n{}", self.text());
        }
        self
    }

    fn sees(&mut self, wanted: &str) -> &mut Self {
        self.wait_until(|player| player.text().contains(wanted))
    }

    fn finish_by_hand(&mut self) -> &mut Self {
        for entry in crate::testing::solution_of(self.game().grid()).filled() {
            if !self.game().grid().has(entry) {
                let name = self.game().rules().name_of(entry.cell);
                self.press("g").paste(&name).press(&format!("Enter {}", entry.value));
            }
        }
        self
    }
}
