//! Opening something: an unfinished game, a puzzle from the library or from a file, or a finished
//! game to replay.

mod listing;

use ratatui::layout::Rect;

use self::listing::{Item, Listing, Source};
use super::file_browser::FileBrowser;
use super::replay::Replay;
use super::{KeyLabel, Next, Screen};
use crate::format::Wanted;
use crate::game::Game;
use crate::store::Resumed;
use crate::tui::board::{Picture, draw_preview};
use crate::tui::canvas::{Canvas, below, first_columns, first_lines, indented};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::opening::PuzzleFile;
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, cycle, draw_page, draw_tabs};

const LIST_WIDTH: usize = 38;
const GAP_AFTER_LIST: usize = 2;
const WARNING_HEIGHT: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Games,
    Library,
    File,
    Finished,
}

impl Tab {
    const ALL: [Self; 4] = [Self::Games, Self::Library, Self::File, Self::Finished];

    fn name(self) -> &'static str {
        match self {
            Self::Games => "Games",
            Self::Library => "Library",
            Self::File => "File",
            Self::Finished => "Finished",
        }
    }
}

enum Mode {
    ChoosingItem,
    /// The file tab has no file yet.
    ChoosingFile(FileBrowser),
    /// The screen asks whether to give up the unfinished game with this id.
    ConfirmingGiveUp {
        id: String,
    },
}

pub(super) struct Open {
    /// The id of the game that is on the board.
    current_id: String,
    tab: Tab,
    mode: Mode,
    job: Option<Job<Listing>>,
    listing: Listing,
    menu: Menu,
}

impl Open {
    /// Starts on the file that was last opened, or else on the unfinished games.
    pub(super) fn new(current_id: &str, context: &Context) -> Self {
        let tab = if context.puzzle_file.is_some() {
            Tab::File
        } else {
            Tab::Games
        };
        let mut screen = Self {
            current_id: current_id.to_owned(),
            tab,
            mode: Mode::ChoosingItem,
            job: None,
            listing: Listing::default(),
            menu: Menu::default(),
        };
        screen.load_tab(tab, context);
        screen
    }

    /// Goes to a tab, and starts reading its list.
    fn load_tab(&mut self, tab: Tab, context: &Context) {
        self.tab = tab;
        self.listing = Listing::default();
        self.menu = Menu::default();
        self.mode = if tab == Tab::File && context.puzzle_file.is_none() {
            Mode::ChoosingFile(FileBrowser::new())
        } else {
            Mode::ChoosingItem
        };

        let store = context.store.clone();
        let file = context.puzzle_file.clone();
        self.job = Some(context.start_job(move |limit| match tab {
            Tab::Games => Listing::unfinished_games(&store),
            Tab::Library => Listing::library(&store),
            Tab::File => match file {
                Some(PuzzleFile { path, wanted }) => Listing::file(&path, wanted, &store, limit),
                None => Listing::default(),
            },
            Tab::Finished => Listing::finished_games(&store),
        }));
    }

    /// The tab that this input leads to, if it leads to one.
    fn tab_for(&self, input: &Input) -> Option<Tab> {
        if let Input::Tab(index) = *input {
            return Some(Tab::ALL[index]);
        }
        match input.code()? {
            KeyCode::Tab | KeyCode::Right => Some(cycle(&Tab::ALL, &self.tab, 1)),
            KeyCode::BackTab | KeyCode::Left => Some(cycle(&Tab::ALL, &self.tab, -1)),
            _ => None,
        }
    }

    fn chosen_item(&self) -> Option<&Item> {
        self.listing.items.get(self.menu.chosen)
    }

    fn show_fault(&mut self, fault: String) {
        self.listing.faults = vec![fault];
    }

    fn handle_input_in_list(&mut self, input: &Input, context: &mut Context) -> Next {
        match (self.tab, input.code()) {
            (Tab::File, Some(KeyCode::Backspace)) => {
                context.puzzle_file = None;
                self.load_tab(Tab::File, context);
            }
            (Tab::Games, Some(KeyCode::Char('x') | KeyCode::Delete)) => self.ask_to_give_up(),
            _ => {
                let is_confirmed = self.menu.handle_input(input, self.listing.items.len());
                if is_confirmed && let Some(item) = self.chosen_item() {
                    match self.open_item(item, context) {
                        Ok(next) => return next,
                        Err(fault) => self.show_fault(fault),
                    }
                }
            }
        }
        Next::close_on_escape(input)
    }

    /// The error is a sentence for the player.
    fn open_item(&self, item: &Item, context: &Context) -> Result<Next, String> {
        match &item.source {
            Source::Unfinished { id, .. } if *id == self.current_id => Ok(Next::BackToBoard),
            Source::Unfinished { id, .. } => match context.store.resume(id)? {
                Some(resumed) => Ok(Next::SwitchSession(Box::new(context.resume_game(resumed)))),
                None => Err("That game is over.".to_owned()),
            },
            Source::Library => Ok(Next::Play(Box::new(Game::new(item.puzzle.clone())))),
            Source::File(position) => Ok(Next::Play(Box::new(Game::from_position(position)))),
            Source::Finished { id } => {
                let game = context.store.finished_game(id)?;
                Ok(Next::open(Replay::of_game(game, context)))
            }
        }
    }

    fn ask_to_give_up(&mut self) {
        let Some(Source::Unfinished { id, .. }) = self.chosen_item().map(|item| &item.source)
        else {
            return;
        };
        if *id == self.current_id {
            self.show_fault(
                "That game is on the board. Start another before you give it up.".to_owned(),
            );
        } else {
            self.mode = Mode::ConfirmingGiveUp { id: id.clone() };
        }
    }

    /// Any answer but `y` means no.
    fn handle_answer_to_give_up(&mut self, id: &str, input: &Input, context: &Context) {
        self.mode = Mode::ChoosingItem;
        if input.is_char('y') {
            match give_up(id, context) {
                Ok(()) => self.load_tab(self.tab, context),
                Err(fault) => self.show_fault(fault),
            }
        }
    }

    fn keys(&self) -> Vec<KeyLabel<'static>> {
        let own_keys: &[KeyLabel] = match self.mode {
            Mode::ConfirmingGiveUp { .. } => return vec![("y", "yes"), ("n", "no")],
            Mode::ChoosingFile(_) => &[("Enter", "open")],
            Mode::ChoosingItem => match self.tab {
                Tab::Games => &[("Enter", "resume"), ("x", "give up")],
                Tab::Library => &[("PgDn", "page"), ("Enter", "play")],
                Tab::File => &[("Enter", "play"), ("Backspace", "another file")],
                Tab::Finished => &[("Enter", "replay")],
            },
        };
        let mut keys = vec![("↑↓", "choose")];
        keys.extend_from_slice(own_keys);
        keys.extend([("Tab", "next list"), ("Esc", "close")]);
        keys
    }

    /// The question or the fault to show below the list.
    fn warning(&self) -> Option<String> {
        if matches!(self.mode, Mode::ConfirmingGiveUp { .. }) {
            return Some("Give this game up? It will count as abandoned. (y/n)".to_owned());
        }
        match self.listing.faults.as_slice() {
            [] => None,
            [only] => Some(only.clone()),
            [first, others @ ..] => Some(format!("{first} (and {} more)", others.len())),
        }
    }

    fn draw_list(&mut self, canvas: &mut Canvas, area: Rect) {
        let listing = &self.listing;
        let row = |index: usize| {
            let item = &listing.items[index];
            let is_solved = listing.solved.contains(&item.puzzle);
            let tick = if is_solved { '✓' } else { ' ' };
            format!("{tick} {}", item.label)
        };
        self.menu.draw(canvas, area, listing.items.len(), row);
    }
}

/// Marks a game as abandoned, which moves it to the finished games. Nothing is deleted.
fn give_up(id: &str, context: &Context) -> Result<(), String> {
    let Some(Resumed {
        mut slot,
        mut saved,
    }) = context.store.resume(id)?
    else {
        return Ok(());
    };
    saved.game.score.is_abandoned = true;
    slot.save(&saved.game, saved.cursor)
        .map_err(|error| format!("Cannot save that game: {error}."))
}

fn draw_item_preview(canvas: &mut Canvas, area: Rect, item: &Item) {
    // The preview also takes the blank line under the tabs, which makes room for a ruled board.
    let area = Rect {
        y: area.y.saturating_sub(1),
        height: area.height + 1,
        ..area
    };
    canvas.text(area, &item.detail, Role::Text);
    let picture = Picture::new(&item.puzzle, item.preview_grid());
    draw_preview(canvas, below(area, 1), &picture);
}

impl Screen for Open {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Mode::ConfirmingGiveUp { id } = &self.mode {
            let id = id.clone();
            self.handle_answer_to_give_up(&id, input, context);
            return Next::Stay;
        }
        if let Some(tab) = self.tab_for(input) {
            self.load_tab(tab, context);
            return Next::Stay;
        }
        if let Mode::ChoosingFile(browser) = &mut self.mode {
            if let Some(path) = browser.handle_input(input) {
                context.puzzle_file = Some(PuzzleFile {
                    path,
                    wanted: Wanted::default(),
                });
                self.load_tab(Tab::File, context);
            }
            return Next::close_on_escape(input);
        }
        self.handle_input_in_list(input, context)
    }

    fn update(&mut self, _context: &mut Context) -> Next {
        if let Some(listing) = Job::take_result(&mut self.job) {
            self.listing = listing;
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = draw_page(canvas, "Open", &self.keys());
        let mut area = draw_tabs(canvas, area, &Tab::ALL.map(Tab::name), self.tab as usize);
        if let Mode::ChoosingFile(browser) = &mut self.mode {
            browser.draw(canvas, area);
            return;
        }
        if let Some(warning) = self.warning() {
            let list_height = usize::from(area.height).saturating_sub(WARNING_HEIGHT);
            canvas.paragraph(indented(below(area, list_height), 1), &warning, Role::Bad);
            area = first_lines(area, list_height);
        }

        self.draw_list(canvas, first_columns(area, LIST_WIDTH));
        if let Some(item) = self.chosen_item() {
            draw_item_preview(canvas, indented(area, LIST_WIDTH + GAP_AFTER_LIST), item);
        } else if self.job.is_some() {
            canvas.text(indented(area, 1), "Reading…", Role::Faint);
        } else {
            canvas.text(indented(area, 1), "This list is empty.", Role::Faint);
        }
    }

    fn takes_text(&self) -> bool {
        matches!(self.mode, Mode::ChoosingFile(_))
    }
}
