//! The whole game without a terminal: events go in, and frames come out as text.

mod editor;
mod fuzz;
mod gallery;
mod learning;
mod play;
mod screens;
mod tools;
mod variants;

use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use crossterm::event::{
    Event as TerminalEvent, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent,
    MouseEventKind,
};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;

use super::Opening;
use super::app::App;
use super::canvas::text_of;
use super::context::Context;
use super::display::Display;
use super::events::Event;
use super::input::Key;
use crate::format::Reading;
use crate::game::Game;
use crate::generate::{Request, generate, shelves};
use crate::limit::Limit;
use crate::logic::Difficulty;
use crate::puzzle::{Cell, Grid, Rules};
use crate::store::{Depth, Store};
use crate::testing::{PERCENT_PUZZLE, candidate, rules};

const CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Left);
const RIGHT_CLICK: MouseEventKind = MouseEventKind::Down(MouseButton::Right);
const DRAG: MouseEventKind = MouseEventKind::Drag(MouseButton::Left);

struct Player {
    app: App,
    frame: Buffer,
    /// It moves only when a test says so, which keeps the clock out of the snapshots.
    now: Instant,
    events: Receiver<Event>,
    home: TempDir,
}

fn opening(puzzle: Grid) -> Opening {
    Opening::Puzzle {
        reading: Reading {
            position: puzzle.into(),
            are_rules_assumed: false,
            note: None,
        },
        list: None,
    }
}

fn medium_puzzle(name: &str) -> Grid {
    let rules = Rules::nearest(name.parse().unwrap(), 9);
    let mut medium = shelves()
        .filter(|shelf| shelf.name == "medium")
        .flat_map(|shelf| shelf.puzzles);
    medium.find(|puzzle| puzzle.rules() == rules).unwrap()
}

/// For the rules that have no shelf in the library.
fn generated(name: &str, level: Difficulty) -> Grid {
    let request = Request {
        difficulty: Some(level),
        ..Request::new(rules(name, 9), 1)
    };
    generate(&request, 0, &Limit::none()).unwrap().puzzle
}

impl Player {
    fn start(opening: Opening, home: TempDir) -> Self {
        let (sender, events) = mpsc::channel::<Event>();
        let display = Display {
            depth: Depth::True,
            has_unicode: true,
            ..Display::default()
        };
        let context = Context::new(Store::at(home.path()), sender, display, None);
        let (now, frame) = (context.now, Buffer::empty(Rect::new(0, 0, 80, 24)));
        let mut player = Self {
            app: App::new(context, opening),
            frame,
            now,
            events,
            home,
        };
        player.wait_until(|player| player.app.session().verdict.is_some());
        player
    }

    fn on(puzzle: Grid) -> Self {
        Self::start(opening(puzzle), tempfile::tempdir().unwrap())
    }

    fn with_settings(settings: &str) -> Self {
        Self::set_up(PERCENT_PUZZLE.parse().unwrap(), settings)
    }

    fn set_up(puzzle: Grid, settings: &str) -> Self {
        let home = tempfile::tempdir().unwrap();
        std::fs::write(home.path().join("settings.toml"), settings).unwrap();
        Self::start(opening(puzzle), home)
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

    fn cell(&self, name: &str) -> Cell {
        self.game().rules().parse_cell(name, 0).unwrap()
    }

    fn has(&self, entry: &str) -> bool {
        self.game()
            .grid()
            .has(candidate(self.game().rules(), entry))
    }

    fn shows(&self, wanted: &str) -> bool {
        self.text().contains(wanted)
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

    /// Keys by their names in the settings, with spaces between them; also `Shift-` and an arrow.
    fn press(&mut self, keys: &str) -> &mut Self {
        for name in keys.split_whitespace() {
            self.send(TerminalEvent::Key(
                match name.trim_start_matches("Shift-").parse::<Key>().unwrap() {
                    Key::Plain(code) if name.starts_with("Shift-") => {
                        KeyEvent::new(code, KeyModifiers::SHIFT)
                    }
                    Key::Plain(code) => code.into(),
                    Key::Control(c) => KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL),
                },
            ));
        }
        self
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(TerminalEvent::Paste(text.to_owned()))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(TerminalEvent::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    fn place_of(&self, wanted: &str) -> (u16, u16) {
        let text = self.text();
        let (before, _) = text
            .split_once(wanted)
            .unwrap_or_else(|| panic!("no '{wanted}' in\n{text}"));
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        (column as u16, before.matches('\n').count() as u16)
    }

    fn click_on(&mut self, wanted: &str) -> &mut Self {
        let (column, row) = self.place_of(wanted);
        self.mouse(CLICK, column, row)
    }

    /// Finds the cell as a player does, by the numbers above and beside the board.
    fn mouse_on(&mut self, kind: MouseEventKind, row: char, column: char) -> &mut Self {
        let text = self.text();
        let x = text
            .lines()
            .next()
            .unwrap()
            .chars()
            .position(|c| c == column)
            .unwrap();
        let y = text
            .lines()
            .position(|line| line.chars().take(3).any(|c| c == row))
            .unwrap();
        self.mouse(kind, x as u16, y as u16)
    }

    fn go_to(&mut self, name: &str) -> &mut Self {
        self.press("g").paste(name).press("Enter")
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
            assert!(
                self.events.recv_timeout(Duration::from_secs(60)).is_ok(),
                "waited in vain at\n{}",
                self.text()
            );
        }
        self
    }

    fn sees(&mut self, wanted: &str) -> &mut Self {
        self.wait_until(|player| player.shows(wanted))
    }

    fn finish_by_hand(&mut self) -> &mut Self {
        for entry in crate::testing::solution_of(self.game().grid()).filled() {
            if !self.game().grid().has(entry) {
                let name = self.game().rules().name_of(entry.cell);
                self.go_to(&name).press(&entry.value.to_string());
            }
        }
        self
    }
}
