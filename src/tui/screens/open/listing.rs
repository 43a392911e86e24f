//! The lists that there are to choose from: games, the library, and a file's puzzles.

use std::fs::File;
use std::path::Path;

use crate::format::{Reader, Wanted};
use crate::generate::shelves;
use crate::limit::Limit;
use crate::puzzle::{Grid, Position};
use crate::store::{Finished, Saved, Store};
use crate::text::{clock, counted};

pub(super) struct Item {
    pub(super) label: String,
    pub(super) detail: String,
    pub(super) puzzle: Grid,
    /// A saved game's id and board.
    pub(super) saved: Option<(String, Grid)>,
    /// With the work that a file has on it.
    pub(super) position: Option<Position>,
}

#[derive(Default)]
pub(super) struct Listing {
    pub(super) items: Vec<Item>,
    /// What could not be read.
    pub(super) faults: Vec<String>,
}

pub(super) fn unfinished_games(store: &Store) -> Listing {
    let mut faults: Vec<String> = Vec::new();

    let item = |saved: Saved| {
        let (game, puzzle) = (&saved.game, saved.game.puzzle().clone());
        let (level, holes) = (
            game.level
                .map(|level| level.to_string())
                .unwrap_or_default(),
            puzzle.empty_cells().count(),
        );
        let label = format!(
            "{:<22}{level:<7}{:>3}%",
            game.rules().title(),
            game.entries().count() * 100 / holes.max(1)
        );
        let daily = game
            .daily
            .map(|day| format!(", daily {day}"))
            .unwrap_or_default();
        let detail = format!(
            "{}, {}{daily}",
            counted(puzzle.clues(), "clue"),
            clock(game.score.time)
        );
        Item {
            label,
            detail,
            puzzle,
            position: None,
            saved: Some((saved.id.clone(), game.grid().clone())),
        }
    };
    Listing {
        items: store
            .unfinished(&mut faults)
            .into_iter()
            .map(item)
            .collect(),
        faults,
    }
}

pub(super) fn finished_games(games: Vec<Finished>, faults: Vec<String>) -> Listing {
    let item = |game: Finished| Item {
        label: format!("{} {}", game.day(), game.puzzle.rules().title()),
        detail: format!(
            "{}{}",
            game.level
                .map(|level| format!("{level}, "))
                .unwrap_or_default(),
            game.result()
        ),
        position: None,
        saved: Some((game.id, game.puzzle.clone())),
        puzzle: game.puzzle,
    };
    Listing {
        items: games.into_iter().rev().map(item).collect(),
        faults,
    }
}

fn new_item(label: String, puzzle: Grid) -> Item {
    Item {
        label,
        detail: counted(puzzle.clues(), "clue"),
        puzzle,
        saved: None,
        position: None,
    }
}

pub(super) fn library() -> Listing {
    let on_shelves = shelves().flat_map(|shelf| {
        shelf
            .puzzles
            .into_iter()
            .zip(1..)
            .map(move |(puzzle, number)| (shelf.name, number, puzzle))
    });
    let items = on_shelves.map(|(name, number, puzzle)| {
        new_item(
            format!("{:<22}{name:<10}{number}", puzzle.rules().title()),
            puzzle,
        )
    });
    Listing {
        items: items.collect(),
        faults: Vec::new(),
    }
}

pub(super) fn puzzles_of(path: &Path, wanted: Wanted, limit: &Limit) -> Listing {
    const MOST: usize = 10_000;
    let (mut listing, name) = (
        Listing::default(),
        path.file_name().unwrap_or_default().display(),
    );
    match File::open(path) {
        Ok(file) => {
            for (entry, index) in Reader::new(file, wanted)
                .zip(0..=MOST)
                .take_while(|_| limit.check().is_ok())
            {
                match entry {
                    _ if index == MOST => listing
                        .faults
                        .insert(0, format!("Only the first {MOST} puzzles are listed.")),
                    Ok(entry) => {
                        let (line, puzzle) = (entry.line, entry.settled().into_position());
                        let item = new_item(
                            format!("line {line:<6}{}", puzzle.puzzle.rulebook().heading()),
                            puzzle.puzzle.clone(),
                        );
                        listing.items.push(Item {
                            position: Some(puzzle),
                            ..item
                        });
                    }
                    Err(error) => listing.faults.push(format!("{name}, {error}")),
                }
            }
        }
        Err(error) => listing.faults.push(format!("Cannot open {name}: {error}")),
    }
    listing
}
