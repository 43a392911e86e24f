//! What all screens share: the store, the settings, and the link to the event loop.

use std::sync::mpsc::Sender;
use std::time::Instant;

use super::answers::Answer;
use super::display::Display;
use super::events::Event;
use super::graphics::Graphics;
use super::job::Job;
use super::keymap::Keymap;
use super::opening::PuzzleFile;
use super::session::Session;
use super::terminal::SuspendScope;
use super::theme::Theme;
use crate::format::Reading;
use crate::game::{Game, MarkMode};
use crate::limit::Limit;
use crate::lines::ReadError;
use crate::puzzle::{Cell, Grid};
use crate::store::{
    Depth, FinishedGame, GraphicsChoice, LoadedSettings, Resumed, Settings, Store, Switch,
};
use crate::text::capitalised;

/// A request for something that only the event loop can do.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum LoopRequest {
    Quit,
    Suspend(SuspendScope),
    Redraw,
    /// Puts the text on the clipboard.
    Copy(String),
}

pub(super) struct Context {
    pub(super) store: Store,
    pub(super) settings: Settings,
    pub(super) keymap: Keymap,
    pub(super) theme: Theme,
    pub(super) display: Display,
    /// The time of the event that is being handled.
    pub(super) now: Instant,
    /// Sentences for the board's screen to show when it can.
    pub(super) notices: Vec<String>,
    pub(super) loop_requests: Vec<LoopRequest>,
    /// The file of puzzles that was last opened.
    pub(super) puzzle_file: Option<PuzzleFile>,
    /// The solutions that the editor has shown. A game of one of their puzzles sets no record.
    pub(super) shown_solutions: Vec<Grid>,
    events: Sender<Event>,
}

impl Context {
    /// Reads the settings, whose faults become notices. `theme_override` names a theme for this run
    /// only.
    pub(super) fn new(
        store: Store,
        events: Sender<Event>,
        detected_display: Display,
        theme_override: Option<String>,
    ) -> Self {
        store.recover();
        let LoadedSettings {
            mut settings,
            mut faults,
        } = store.load_settings();
        let display = Display {
            depth: settings.colours.unwrap_or(detected_display.depth),
            has_unicode: settings.unicode.unwrap_or(detected_display.has_unicode),
            ..detected_display
        };
        let keymap = Keymap::new(&settings.bindings, &mut faults);

        // NO_COLOR outranks the settings file, but not the command line.
        let obeys_no_colour = display.wants_no_colour && theme_override.is_none();
        if let Some(name) = theme_override {
            settings.theme = name;
        }
        let mut notices: Vec<String> = Vec::new();
        let mut theme = load_theme(&settings, &store, display, &mut notices, &mut faults);
        if obeys_no_colour {
            theme = Theme::MONOCHROME;
        }

        faults.sort_by_key(ReadError::line);
        notices.extend(
            faults
                .iter()
                .map(|fault| fault.to_sentence("settings.toml")),
        );
        Self {
            store,
            settings,
            keymap,
            theme,
            display,
            now: Instant::now(),
            notices,
            loop_requests: Vec::new(),
            puzzle_file: None,
            shown_solutions: Vec::new(),
            events,
        }
    }

    /// Takes in what the terminal has said. The automatic theme follows its background.
    pub(super) fn learn(&mut self, answer: Answer) {
        let before = self.display;
        self.display.learn(answer);
        // A terminal that shows pictures has true colour, though few of them say so.
        let has_assumed_256_colours =
            self.settings.colours.is_none() && before.depth == Depth::Indexed;
        if has_assumed_256_colours && self.display.shows_pictures() {
            self.display.depth = Depth::True;
        }
        let is_as_before =
            self.display.is_light == before.is_light && self.display.depth == before.depth;
        if is_as_before || self.display.wants_no_colour {
            return;
        }
        // The faults of the theme were reported when it was first loaded.
        let mut ignored_notices: Vec<String> = Vec::new();
        let mut ignored_faults: Vec<ReadError> = Vec::new();
        self.theme = load_theme(
            &self.settings,
            &self.store,
            self.display,
            &mut ignored_notices,
            &mut ignored_faults,
        );
    }

    /// How the board is sent as a picture, or `None` if it is drawn as text.
    pub(super) fn graphics(&self) -> Option<Graphics> {
        let choice = self.settings.graphics;
        if choice == GraphicsChoice::Auto && self.settings.is_on(Switch::Ascii) {
            return None;
        }
        self.display.graphics(choice)
    }

    pub(super) fn mark_mode(&self) -> MarkMode {
        if self.settings.is_on(Switch::AutoMarks) {
            MarkMode::Automatic
        } else {
            MarkMode::Manual
        }
    }

    /// Starts work whose result the player is waiting for, and gives it a moment to finish.
    pub(super) fn start_job<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Limit) -> T + Send + 'static,
    ) -> Job<T> {
        let mut job = Job::start(&self.events, work);
        job.wait_briefly();
        job
    }

    /// A session for a game that gets a new save file.
    pub(super) fn begin(&self, game: Game) -> Session {
        Session::new(game, Cell::default(), self.store.new_slot(), &self.events)
    }

    /// A session that resumes a saved game.
    pub(super) fn resume_game(&self, Resumed { slot, saved }: Resumed) -> Session {
        Session::new(saved.game, saved.cursor, slot, &self.events)
    }

    /// A session for a puzzle or a position that has been read. A note on how it was read becomes a
    /// notice.
    pub(super) fn open(&mut self, reading: Reading) -> Session {
        if let Some(note) = &reading.note {
            self.notices.push(format!("{}.", capitalised(note)));
        }
        let are_rules_assumed = reading.are_rules_assumed;
        let game = Game::from_position(&reading.into_position());
        let mut session = self.resume_or_begin(game);
        session.are_rules_assumed = are_rules_assumed;
        session
    }

    /// Resumes an unfinished game of the same puzzle if there is one, unless `game` has moves of
    /// its own.
    pub(super) fn resume_or_begin(&mut self, game: Game) -> Session {
        // With the setter's solution, the board's screen has more to say than this warning.
        if game.setters_solution().is_none()
            && let Some(warning) = game.rulebook().about().warning()
        {
            self.notices.push(format!("{}.", capitalised(&warning)));
        }
        if game.moves().is_empty()
            && let Some(mut resumed) = self.store.resume_puzzle(game.puzzle(), &mut self.notices)
        {
            resumed.saved.game.inherit_from(&game);
            return self.resume_game(resumed);
        }
        let mut session = self.begin(game);
        session.earlier_game_job = Some(self.search_for_earlier_game(session.game.puzzle()));
        session
    }

    /// Starts to look for the last finished game of the puzzle.
    fn search_for_earlier_game(&self, puzzle: &Grid) -> Job<Option<FinishedGame>> {
        let store = self.store.clone();
        let puzzle = puzzle.clone();
        Job::start(&self.events, move |_| {
            let games = store.all_finished_games().games;
            games
                .into_iter()
                .rfind(|game| game.puzzle.is_same_puzzle(&puzzle))
        })
    }
}

/// Loads the theme that the settings name. If that fails, it reports the error and loads the
/// automatic theme.
fn load_theme(
    settings: &Settings,
    store: &Store,
    display: Display,
    notices: &mut Vec<String>,
    faults: &mut Vec<ReadError>,
) -> Theme {
    match Theme::load(&settings.theme, store, display, notices) {
        Ok(theme) => theme,
        Err(cause) => {
            faults.push(ReadError::at_line(settings.theme_line, cause));
            Theme::load("auto", store, display, notices).unwrap_or(Theme::MONOCHROME)
        }
    }
}
