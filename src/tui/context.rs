//! What all screens share: the store, the settings, and the way to the event loop.

use std::path::PathBuf;
use std::sync::mpsc::Sender;
use std::time::Instant;

use super::display::Display;
use super::events::Event;
use super::job::Job;
use super::keymap::Keymap;
use super::session::Session;
use super::theme::Theme;
use crate::format::{Reading, Wanted};
use crate::game::Game;
use crate::limit::Limit;
use crate::lines::ReadError;
use crate::puzzle::{Cell, Grid};
use crate::store::{Saved, Settings, Slot, Store};
use crate::text::capitalised;

/// What only the event loop can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Demand {
    Quit,
    Suspend(super::terminal::Stop),
    Redraw,
    Copy(String),
}

pub(super) struct Context {
    pub(super) store: Store,
    pub(super) settings: Settings,
    pub(super) keymap: Keymap,
    pub(super) theme: Theme,
    pub(super) display: Display,
    pub(super) now: Instant,
    /// Sentences for the board's screen to show when it can.
    pub(super) notices: Vec<String>,
    pub(super) demands: Vec<Demand>,
    /// The file of puzzles that was last opened.
    pub(super) list: Option<(PathBuf, Wanted)>,
    /// Those that the editor has shown. A game of their puzzles sets no record.
    pub(super) shown_solutions: Vec<Grid>,
    events: Sender<Event>,
}

impl Context {
    /// `theme` overrides the settings for this run.
    pub(super) fn new(
        store: Store,
        events: Sender<Event>,
        display: Display,
        theme: Option<String>,
    ) -> Self {
        store.tidy();
        let ((mut settings, mut faults), mut notices) = (store.settings(), Vec::new());
        let display = Display {
            depth: settings.colours.unwrap_or(display.depth),
            has_unicode: settings.unicode.unwrap_or(display.has_unicode),
            ..display
        };
        let keymap = Keymap::new(&settings.bindings, &mut faults);
        // NO_COLOR outranks the settings file, but not the command line.
        let is_overruled = theme.is_none() && display.wants_no_colour;
        settings.theme = theme.unwrap_or(settings.theme);
        let theme = Theme::named(&settings.theme, &store, display, &mut notices).or_else(|cause| {
            faults.push(ReadError::at(settings.theme_line, cause));
            Theme::named("auto", &store, display, &mut notices)
        });
        let theme = theme
            .ok()
            .filter(|_| !is_overruled)
            .unwrap_or(Theme::MONOCHROME);
        faults.sort_by_key(ReadError::line);
        notices.extend(faults.iter().map(|fault| fault.sentence("settings.toml")));
        Self {
            store,
            settings,
            keymap,
            theme,
            display,
            now: Instant::now(),
            notices,
            demands: Vec::new(),
            list: None,
            shown_solutions: Vec::new(),
            events,
        }
    }

    pub(super) fn job<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Limit) -> T + Send + 'static,
    ) -> Option<Job<T>> {
        Some(Job::start(&self.events, work).awaited_briefly())
    }

    pub(super) fn begin(&self, game: Game) -> Session {
        Session::new(game, Cell::default(), self.store.new_slot(), &self.events)
    }

    pub(super) fn go_on(&self, (slot, saved): (Slot, Saved)) -> Session {
        Session::new(saved.game, saved.cursor, slot, &self.events)
    }

    /// A puzzle or a position from outside, with whatever there is to say about how it was read.
    pub(super) fn open(&mut self, reading: Reading) -> Session {
        self.notices.extend(
            reading
                .note
                .iter()
                .map(|note| format!("{}.", capitalised(note))),
        );
        let are_rules_assumed = reading.are_rules_assumed;
        let mut session = self.go_on_or_begin(Game::from_position(&reading.into_position()));
        session.are_rules_assumed = are_rules_assumed;
        session
    }

    /// Goes on with an unfinished game of the same puzzle if there is one, unless `game` brings work of its own.
    pub(super) fn go_on_or_begin(&mut self, game: Game) -> Session {
        self.notices.extend(
            game.rulebook()
                .about()
                .warning()
                .map(|warning| format!("{}.", capitalised(&warning))),
        );
        let unfinished = game
            .moves()
            .is_empty()
            .then(|| self.store.resume_puzzle(game.puzzle(), &mut self.notices));
        match unfinished.flatten() {
            Some((slot, mut saved)) => {
                saved.game.daily = saved.game.daily.or(game.daily);
                saved.game.score.has_seen_solution |= game.score.has_seen_solution;
                self.go_on((slot, saved))
            }
            None => {
                let (store, puzzle, mut session) =
                    (self.store.clone(), game.puzzle().clone(), self.begin(game));
                let recall = move |_: &Limit| {
                    store
                        .all_finished()
                        .0
                        .into_iter()
                        .rfind(|game| game.puzzle == puzzle)
                };
                session.recalling = Some(Job::start(&self.events, recall));
                session
            }
        }
    }
}
