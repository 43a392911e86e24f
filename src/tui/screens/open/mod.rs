//! Opening something: an unfinished game, the library, a file's puzzles, or a finished game to replay.

mod listing;

use std::collections::HashSet;
use std::path::PathBuf;

use ratatui::layout::Rect;

use self::listing::{Item, Listing, finished_games, library, puzzles_of, unfinished_games};
use super::file_browser::FileBrowser;
use super::replay::Replay;
use super::{Next, Screen};
use crate::format::Wanted;
use crate::game::Game;
use crate::puzzle::Grid;
use crate::store::Store;
use crate::tui::board::{Picture, draw_preview};
use crate::tui::canvas::{Canvas, below, indented, narrowed, shortened};
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, page, tabs, turned};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Games,
    Library,
    File,
    Finished,
}

const TABS: [Tab; 4] = [Tab::Games, Tab::Library, Tab::File, Tab::Finished];

pub(super) struct Open {
    /// The id of the game that is being played.
    current: String,
    tab: Tab,
    job: Option<Job<(Listing, HashSet<Grid>)>>,
    listing: Listing,
    solved: HashSet<Grid>,
    menu: Menu,
    browser: Option<FileBrowser>,
    is_giving_up: bool,
}

impl Open {
    pub(super) fn new(current: &str, context: &Context) -> Self {
        let mut open = Self {
            current: current.to_owned(),
            tab: Tab::Games,
            job: None,
            listing: Listing::default(),
            solved: HashSet::new(),
            menu: Menu::default(),
            browser: None,
            is_giving_up: false,
        };
        open.show(
            if context.list.is_some() {
                Tab::File
            } else {
                Tab::Games
            },
            context,
        );
        open
    }

    fn show(&mut self, tab: Tab, context: &Context) {
        let (store, list): (Store, Option<(PathBuf, Wanted)>) =
            (context.store.clone(), context.list.clone());
        (self.tab, self.listing, self.menu) = (tab, Listing::default(), Menu::default());
        self.browser = (tab == Tab::File && list.is_none()).then(FileBrowser::new);
        self.job = context.job(move |limit| {
            let file = match (tab, list) {
                (Tab::Games, _) => return (unfinished_games(&store), HashSet::new()),
                (Tab::File, None) => return Default::default(),
                (_, file) => file,
            };
            let (finished, faults) = store.all_finished();
            let solved = finished
                .iter()
                .filter(|game| game.is_won())
                .map(|game| game.puzzle.clone())
                .collect();
            let listing = match (tab, file) {
                (Tab::File, Some((path, wanted))) => puzzles_of(&path, wanted, limit),
                (Tab::Finished, _) => finished_games(finished, faults),
                _ => library(),
            };
            (listing, solved)
        });
    }

    fn open(&self, item: &Item, context: &Context) -> Result<Next, String> {
        Ok(match &item.saved {
            None => Next::Begin(Box::new(
                item.position
                    .as_ref()
                    .map_or_else(|| Game::new(item.puzzle.clone()), Game::from_position),
            )),
            Some((id, _)) if self.tab == Tab::Finished => {
                Next::open(Replay::of(context.store.finished_game(id)?, context))
            }
            Some((id, _)) if *id == self.current => Next::Board,
            Some((id, _)) => Next::Switch(Box::new(
                context.go_on(context.store.resume(id)?.ok_or("That game is over.")?),
            )),
        })
    }

    /// The game is not deleted: it goes to the finished ones.
    fn give_up(&self, item: &Item, context: &Context) -> Result<(), String> {
        let Some((id, _)) = &item.saved else {
            return Ok(());
        };
        let Some((mut slot, mut saved)) = context.store.resume(id)? else {
            return Ok(());
        };
        saved.game.score.is_abandoned = true;
        slot.save(&saved.game, saved.cursor)
            .map_err(|error| format!("Cannot save that game: {error}."))
    }

    fn keys(&self) -> &'static [(&'static str, &'static str)] {
        match self.tab {
            _ if self.is_giving_up => &[("y", "yes"), ("n", "no")],
            Tab::Games => &[
                ("↑↓", "choose"),
                ("Enter", "go on"),
                ("x", "give up"),
                ("Tab", "next list"),
                ("Esc", "close"),
            ],
            Tab::File if self.browser.is_some() => &[
                ("↑↓", "choose"),
                ("Enter", "open"),
                ("Tab", "next list"),
                ("Esc", "close"),
            ],
            Tab::File => &[
                ("↑↓", "choose"),
                ("Enter", "play"),
                ("Backspace", "another file"),
                ("Tab", "next list"),
                ("Esc", "close"),
            ],
            Tab::Library => &[
                ("↑↓", "choose"),
                ("PgDn", "page"),
                ("Enter", "play"),
                ("Tab", "next list"),
                ("Esc", "close"),
            ],
            Tab::Finished => &[
                ("↑↓", "choose"),
                ("Enter", "replay"),
                ("Tab", "next list"),
                ("Esc", "close"),
            ],
        }
    }
}

impl Screen for Open {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        if std::mem::take(&mut self.is_giving_up) {
            match self
                .listing
                .items
                .get(self.menu.chosen)
                .filter(|_| input.is('y'))
                .map(|item| self.give_up(item, context))
            {
                Some(Ok(())) => self.show(self.tab, context),
                Some(Err(fault)) => self.listing.faults = vec![fault],
                None => {}
            }
            return Next::Stay;
        }
        match (input, input.code(), &mut self.browser) {
            (&Input::Tab(index), ..) => self.show(TABS[index], context),
            (_, Some(KeyCode::Tab | KeyCode::Right), _) => {
                self.show(turned(&TABS, &self.tab, 1), context)
            }
            (_, Some(KeyCode::BackTab | KeyCode::Left), _) => {
                self.show(turned(&TABS, &self.tab, -1), context)
            }
            (.., Some(browser)) => {
                if let Some(path) = browser.take(input) {
                    context.list = Some((path, Wanted::default()));
                    self.show(Tab::File, context);
                }
            }
            (_, Some(KeyCode::Backspace), _) if self.tab == Tab::File => {
                context.list = None;
                self.show(Tab::File, context);
            }
            (_, Some(KeyCode::Char('x') | KeyCode::Delete), _) if self.tab == Tab::Games => {
                match self
                    .listing
                    .items
                    .get(self.menu.chosen)
                    .and_then(|item| item.saved.as_ref())
                {
                    Some((id, _)) if *id == self.current => {
                        self.listing.faults =
                            vec!["That is the game on the board: start another first.".to_owned()]
                    }
                    chosen => self.is_giving_up = chosen.is_some(),
                }
            }
            _ if self.menu.take(input, self.listing.items.len()) => {
                match self.open(&self.listing.items[self.menu.chosen], context) {
                    Ok(next) => return next,
                    Err(fault) => self.listing.faults = vec![fault],
                }
            }
            _ => {}
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, _context: &mut Context) -> Next {
        if let Some(loaded) = Job::finished(&mut self.job) {
            (self.listing, self.solved) = loaded;
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        const LIST: usize = 38;
        let area = page(canvas, "Open", self.keys());
        let mut area = tabs(
            canvas,
            area,
            &["Games", "Library", "File", "Finished"],
            self.tab as usize,
        );
        if let Some(browser) = &mut self.browser {
            return browser.draw(canvas, area);
        }
        let note = match &self.listing.faults[..] {
            _ if self.is_giving_up => {
                Some("Give this game up? It will count as abandoned. (y/n)".to_owned())
            }
            [] => None,
            [only] => Some(only.clone()),
            [first, others @ ..] => Some(format!("{first} (and {} more)", others.len())),
        };
        if let Some(note) = note {
            let height = usize::from(area.height).saturating_sub(2);
            canvas.paragraph(indented(below(area, height), 1), &note, Role::Bad);
            area = shortened(area, height);
        }
        let items = &self.listing.items;
        let tick = |item: &Item| {
            if self.solved.contains(&item.puzzle) {
                '✓'
            } else {
                ' '
            }
        };
        self.menu
            .draw(canvas, narrowed(area, LIST), items.len(), |index| {
                format!("{} {}", tick(&items[index]), items[index].label)
            });
        let Some(item) = items.get(self.menu.chosen) else {
            canvas.say(
                indented(area, 1),
                if self.job.is_some() {
                    "Reading…"
                } else {
                    "There is nothing here."
                },
                Role::Faint,
            );
            return;
        };
        // The line under the tabs makes room for a ruled board.
        let preview = indented(
            Rect {
                y: area.y.saturating_sub(1),
                height: area.height + 1,
                ..area
            },
            LIST + 2,
        );
        canvas.say(preview, &item.detail, Role::Text);
        draw_preview(
            canvas,
            below(preview, 1),
            &Picture::new(
                &item.puzzle,
                item.saved.as_ref().map_or(&item.puzzle, |(_, grid)| grid),
            ),
        );
    }

    fn takes_text(&self) -> bool {
        self.browser.is_some()
    }
}
