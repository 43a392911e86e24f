//! The lists to choose from: unfinished games, the library, a file's puzzles and finished games.

use std::collections::HashSet;
use std::fs::File;
use std::path::Path;

use crate::format::{Entry, Reader, Wanted};
use crate::generate::shelves;
use crate::limit::Limit;
use crate::puzzle::{Grid, Position};
use crate::store::{FinishedGame, History, Saved, Store};
use crate::text::{clock, counted};

#[derive(Default)]
pub(super) struct Listing {
    pub(super) items: Vec<Item>,
    /// A message for each thing that could not be read.
    pub(super) faults: Vec<String>,
    /// The puzzles that the player has won, which get a tick.
    pub(super) solved: HashSet<Grid>,
}

impl Listing {
    pub(super) fn unfinished_games(store: &Store) -> Self {
        let mut listing = Self::default();
        let games = store.peek_all(&mut listing.faults);
        listing.items = games.into_iter().map(Item::unfinished_game).collect();
        listing
    }

    pub(super) fn finished_games(store: &Store) -> Self {
        let History { games, faults } = store.all_finished_games();
        let solved = solved_puzzles(&games);
        let newest_first = games.into_iter().rev();
        Self {
            items: newest_first.map(Item::finished_game).collect(),
            faults,
            solved,
        }
    }

    pub(super) fn library(store: &Store) -> Self {
        let mut listing = Self::without_items(store);
        for shelf in shelves() {
            for (puzzle, number) in shelf.puzzles.into_iter().zip(1..) {
                let item = Item::library_puzzle(puzzle, shelf.name, number);
                listing.items.push(item);
            }
        }
        listing
    }

    pub(super) fn file(path: &Path, wanted: Wanted, store: &Store, limit: &Limit) -> Self {
        const MOST_PUZZLES: usize = 10_000;
        let mut listing = Self::without_items(store);
        let name = path.file_name().unwrap_or_default().display();
        let file = match File::open(path) {
            Ok(file) => file,
            Err(error) => {
                listing.faults.push(format!("Cannot open {name}: {error}"));
                return listing;
            }
        };
        for (index, entry) in Reader::new(file, wanted).enumerate() {
            if limit.check().is_err() {
                break;
            }
            if index == MOST_PUZZLES {
                // Only the first fault is shown in full, so this one goes first.
                let fault = format!("Only the first {MOST_PUZZLES} puzzles are listed.");
                listing.faults.insert(0, fault);
                break;
            }
            match entry {
                Ok(entry) => listing.items.push(Item::file_entry(entry)),
                Err(error) => listing.faults.push(format!("{name}, {error}")),
            }
        }
        listing
    }

    /// An empty listing that knows which puzzles are solved.
    fn without_items(store: &Store) -> Self {
        let games = store.all_finished_games().games;
        Self {
            solved: solved_puzzles(&games),
            ..Self::default()
        }
    }
}

fn solved_puzzles(games: &[FinishedGame]) -> HashSet<Grid> {
    games
        .iter()
        .filter(|game| game.is_won())
        .map(|game| game.puzzle.clone())
        .collect()
}

pub(super) struct Item {
    /// The item's row in the list.
    pub(super) label: String,
    /// The line above the item's preview.
    pub(super) detail: String,
    pub(super) puzzle: Grid,
    pub(super) source: Source,
}

pub(super) enum Source {
    /// An unfinished game, whose `grid` holds the givens and the player's entries.
    Unfinished {
        id: String,
        grid: Grid,
    },
    Library,
    /// A puzzle in a file, with any entries and marks that the file has for it.
    File(Position),
    Finished {
        id: String,
    },
}

impl Item {
    fn unfinished_game(saved: Saved) -> Self {
        let game = saved.game;
        let puzzle = game.puzzle().clone();
        let title = game.rules().title();
        let level = match game.level {
            Some(level) => level.to_string(),
            None => String::new(),
        };
        let cells_to_fill = puzzle.empty_cells().count().max(1);
        let percent_filled = game.entries().count() * 100 / cells_to_fill;

        let clues = counted(puzzle.clues(), "clue");
        let time = clock(game.score.time);
        let detail = match game.daily {
            Some(day) => format!("{clues}, {time}, daily {day}"),
            None => format!("{clues}, {time}"),
        };
        Self {
            label: format!("{title:<22}{level:<7}{percent_filled:>3}%"),
            detail,
            puzzle,
            source: Source::Unfinished {
                id: saved.id,
                grid: game.grid().clone(),
            },
        }
    }

    fn finished_game(game: FinishedGame) -> Self {
        let detail = match game.level {
            Some(level) => format!("{level}, {}", game.result_text()),
            None => game.result_text(),
        };
        Self {
            label: format!("{} {}", game.day(), game.puzzle.rules().title()),
            detail,
            puzzle: game.puzzle,
            source: Source::Finished { id: game.id },
        }
    }

    fn library_puzzle(puzzle: Grid, shelf: &str, number: usize) -> Self {
        Self {
            label: format!("{:<22}{shelf:<10}{number}", puzzle.rules().title()),
            detail: counted(puzzle.clues(), "clue"),
            puzzle,
            source: Source::Library,
        }
    }

    fn file_entry(entry: Entry) -> Self {
        let line = entry.line;
        let position = entry.settle_rules().into_position();
        let puzzle = position.puzzle.clone();
        Self {
            label: format!("line {line:<6}{}", puzzle.rulebook().heading()),
            detail: counted(puzzle.clues(), "clue"),
            puzzle,
            source: Source::File(position),
        }
    }

    /// The values that the preview shows.
    pub(super) fn preview_grid(&self) -> &Grid {
        match &self.source {
            Source::Unfinished { grid, .. } => grid,
            _ => &self.puzzle,
        }
    }
}
