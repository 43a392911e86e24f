//! The board's screen, a stack of screens above it, and the routing of events between them.

use std::time::{Duration, Instant};

use crossterm::event::{
    Event as TerminalEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::buffer::Buffer;

use super::canvas::{Canvas, Targets, centred, wrapped};
use super::context::{Context, Demand};
use super::events::Event;
use super::input::{Input, Key, KeyCode};
use super::keymap::Action;
use super::opening::Opening;
use super::screens::{Making, Next, Play, Screen, first_game};
use super::session::Session;
use super::terminal::Stop;
use super::theme::Role;
use crate::store::{Switch, settle};

const SMALLEST: (u16, u16) = (34, 12);

pub(super) struct App {
    context: Context,
    play: Play,
    /// Games that were left while saving failed. They are kept until it works again.
    unsaved: Vec<Session>,
    above: Vec<Box<dyn Screen>>,
    targets: Targets,
    is_too_small: bool,
}

impl App {
    pub(super) fn new(mut context: Context, opening: Opening) -> Self {
        let (session, order) = match opening {
            Opening::Puzzle { reading, list } => {
                context.notices.extend(list.as_ref().map(|_| {
                    format!(
                        "The file has more puzzles: {} lists them.",
                        context.keymap.key(Action::Open)
                    )
                }));
                context.list = list;
                (context.open(reading), None)
            }
            // An order can be cancelled, so there has to be a board behind it. That is not saved until it is shown.
            Opening::New(order) => (context.begin(first_game()), Some(order)),
            Opening::Resume => match context.store.resume_last(&mut context.notices) {
                Some(found) => (context.go_on(found), None),
                None => (context.begin(first_game()), None),
            },
        };
        let above = order
            .map(|order| Box::new(Making::new(order, &context)) as Box<dyn Screen>)
            .into_iter()
            .collect();
        Self {
            context,
            play: Play::new(session),
            unsaved: Vec::new(),
            above,
            targets: Targets::default(),
            is_too_small: false,
        }
    }

    pub(super) fn handle(&mut self, event: Event, now: Instant) {
        self.update(now);
        match event {
            Event::Terminal(TerminalEvent::Key(key)) if key.kind != KeyEventKind::Release => {
                let is_arrow = matches!(
                    key.code,
                    KeyCode::Up | KeyCode::Down | KeyCode::Left | KeyCode::Right
                );
                if is_arrow && key.modifiers == crossterm::event::KeyModifiers::SHIFT {
                    return self.take(&Input::Shifted(key.code));
                }
                Key::of_event(key)
                    .into_iter()
                    .for_each(|key| self.take(&Input::Key(key)));
            }
            Event::Terminal(TerminalEvent::Paste(text)) => self.take(&Input::Paste(text)),
            Event::Terminal(TerminalEvent::Mouse(MouseEvent {
                kind, column, row, ..
            })) if self.wants_mouse() => {
                let input = match kind {
                    MouseEventKind::Down(MouseButton::Left) => self.targets.at(column, row, false),
                    MouseEventKind::Down(MouseButton::Right) => self.targets.at(column, row, true),
                    MouseEventKind::Drag(MouseButton::Left) => {
                        match self.targets.at(column, row, false) {
                            Some(Input::Cell(cell)) => Some(Input::Drag(cell)),
                            _ => None,
                        }
                    }
                    MouseEventKind::ScrollUp => Some(Input::Wheel(-1)),
                    MouseEventKind::ScrollDown => Some(Input::Wheel(1)),
                    _ => None,
                };
                input.iter().for_each(|input| self.take(input));
            }
            Event::Terminal(_) | Event::Wake => {}
            Event::Quit => self.context.demands.push(Demand::Quit),
            #[cfg(unix)]
            Event::Suspend => self.context.demands.push(Demand::Suspend(Stop::Alone)),
            #[cfg(unix)]
            Event::Continued => self.context.demands.push(Demand::Redraw),
        }
    }

    fn take(&mut self, input: &Input) {
        // A key of another layout counts as its US twin only where it means nothing itself.
        let is_taken = self.context.keymap.action(input).is_some()
            || self
                .above
                .last()
                .is_some_and(|screen| screen.takes_text() || input.is('-'));
        let twin = input.on_us_layout().filter(|_| !is_taken);
        let input = twin.as_ref().unwrap_or(input);
        let screen: &mut dyn Screen = self
            .above
            .last_mut()
            .map_or(&mut self.play, |screen| screen.as_mut());
        let is_quit = self.context.keymap.action(input) == Some(Action::Quit)
            && (self.is_too_small || !screen.takes_text());
        match input {
            Input::Key(Key::Control('c')) => self.context.demands.push(Demand::Quit),
            Input::Key(Key::Control('z')) => {
                self.context.demands.push(Demand::Suspend(Stop::WithGroup))
            }
            Input::Key(Key::Control('l')) => self.context.demands.push(Demand::Redraw),
            _ if is_quit => self.context.demands.push(Demand::Quit),
            // No move is made on a board that cannot be seen.
            _ if self.is_too_small && !input.is_escape() => {}
            _ => {
                let next = screen.take(input, &mut self.context);
                self.follow(next);
            }
        }
    }

    /// Collects what jobs have found, and runs the clock while the board is in view.
    pub(super) fn update(&mut self, now: Instant) {
        self.context.now = now;
        while let Some(screen) = self.above.last_mut() {
            match screen.update(&mut self.context) {
                Next::Stay => break,
                next => self.follow(next),
            }
        }
        self.play.update(&mut self.context);
        let runs = self.above.is_empty() && !self.is_too_small && self.play.is_under_way();
        self.play.session.tick(now, runs);
        self.unsaved
            .retain_mut(|session| session.put_away(now).is_err());
    }

    fn follow(&mut self, next: Next) {
        if !matches!(next, Next::Stay) {
            self.targets = Targets::default();
        }
        let session = match next {
            Next::Stay => return,
            Next::Close => return drop(self.above.pop()),
            Next::Open(screen) => return self.above.push(screen),
            Next::Board => None,
            Next::Begin(game)
                if game.moves().is_empty()
                    && game.puzzle() == self.play.session.game.puzzle()
                    && self.play.session.game.outcome().is_none() =>
            {
                self.play.session.game.daily = self.play.session.game.daily.or(game.daily);
                self.play.session.game.score.has_seen_solution |= game.score.has_seen_solution;
                self.play.session.save();
                None
            }
            Next::Begin(game) => Some(self.context.go_on_or_begin(*game)),
            Next::Switch(session) => Some(*session),
        };
        self.above.clear();
        if let Some(session) = session {
            self.play.finish_typing(&self.context);
            let mut left = std::mem::replace(&mut self.play, Play::new(session)).session;
            if let Err(cause) = left.put_away(self.context.now) {
                self.context.notices.push(format!(
                    "The last game is not saved yet: {cause}. It is tried again until you quit."
                ));
                self.unsaved.push(left);
            }
        }
    }

    pub(super) fn draw(&mut self, buffer: &mut Buffer) {
        let area = buffer.area;
        self.context.theme.allow_unicode(
            self.context.display.has_unicode && !self.context.settings.is_on(Switch::Ascii),
        );
        let mut canvas = Canvas::new(buffer, &self.context.theme);
        self.is_too_small = area.width < SMALLEST.0 || area.height < SMALLEST.1;
        if self.is_too_small {
            let notice = format!("Too small. The game needs {}x{}.", SMALLEST.0, SMALLEST.1);
            canvas.paragraph(
                centred(area, notice.len(), wrapped(&notice, area.width).len()),
                &notice,
                Role::Text,
            );
        } else {
            if self.above.last().is_none_or(|screen| screen.is_dialog()) {
                self.play.draw(&mut canvas, &self.context);
            }
            if let Some(screen) = self.above.last_mut() {
                screen.draw(&mut canvas, &self.context);
            }
        }
        self.targets = canvas.finish();
    }

    /// How long nothing will change by itself.
    pub(super) fn sleep(&self) -> Option<Duration> {
        let screen: &dyn Screen = self
            .above
            .last()
            .map_or(&self.play, |screen| screen.as_ref());
        [screen.sleep(), self.play.session.next_tick()]
            .into_iter()
            .flatten()
            .min()
    }

    pub(super) fn wants_mouse(&self) -> bool {
        self.context.settings.is_on(Switch::Mouse)
            && self.above.last().is_none_or(|screen| screen.wants_mouse())
    }

    pub(super) fn take_demands(&mut self) -> Vec<Demand> {
        std::mem::take(&mut self.context.demands)
    }

    pub(super) fn stop_clock(&mut self) {
        self.play.session.tick(Instant::now(), false);
    }

    /// Saves whatever is not yet saved.
    pub(super) fn close(&mut self) -> Result<(), String> {
        self.play.finish_typing(&self.context);
        let mut put_away = || {
            let sessions = self.unsaved.iter_mut().chain([&mut self.play.session]);
            sessions
                .map(|session| session.put_away(self.context.now))
                .fold(Ok(()), Result::and)
        };
        // Whether a save reached the disk is known only after the wait.
        let _ = put_away();
        settle();
        let result = put_away();
        settle();
        result
    }

    #[cfg(test)]
    pub(super) fn session(&self) -> &Session {
        &self.play.session
    }
}
