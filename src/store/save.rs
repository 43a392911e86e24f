//! The save format. A save holds the givens and the moves, so loading a game plays it again and
//! thereby checks all of it.

use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::Date;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::FinishedGame;
use super::encoding::to_utf8;
use super::saved_move::{SavedMove, parse_cell};
use crate::format::{FeatureRecord, OwnRules, describe_json_error, to_json_text};
use crate::game::{Game, Outcome, Score};
use crate::logic::Difficulty;
use crate::puzzle::{About, Cell, Grid, RuleSet, Rules};

/// Each format only adds fields and moves to the one before, so one reader serves all.
const VERSION: u64 = 3;
/// Up to this format, moves treated the pencil marks differently.
const LAST_LEGACY_VERSION: u64 = 2;

/// Each message continues a sentence whose subject is the save.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum SaveError {
    #[error("is from a newer version (format {0})")]
    Newer(u64),
    #[error("is damaged ({0})")]
    Damaged(String),
}

fn damaged(cause: impl ToString) -> SaveError {
    SaveError::Damaged(cause.to_string())
}

/// The fields of a save. `Moves` is a parameter so that the statistics can skip the moves, which
/// are most of the file.
#[derive(Serialize, Deserialize)]
struct Save<Moves> {
    version: u64,
    rules: String,
    size: usize,
    puzzle: Vec<u8>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    constraints: Vec<FeatureRecord>,
    #[serde(default, skip_serializing_if = "About::is_empty")]
    about: About,
    /// The names of the techniques that hints have shown.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    hinted: Vec<String>,
    difficulty: Option<Difficulty>,
    daily: Option<Date>,
    #[serde(rename = "saved")]
    saved_at: Timestamp,
    outcome: Option<Outcome>,
    milliseconds: u64,
    hints: u32,
    mistakes: u32,
    seen_solution: bool,
    cursor: String,
    /// How many of the moves are on the board. The others can be redone.
    #[serde(rename = "made")]
    moves_made: usize,
    /// How many of the first moves were made under an earlier format.
    #[serde(default)]
    legacy_moves: usize,
    moves: Moves,
}

/// The one field that a save of any format has.
#[derive(Deserialize)]
struct Versioned {
    version: u64,
}

pub(super) fn to_bytes(game: &Game, cursor: Cell, now: Timestamp) -> Vec<u8> {
    let rules = game.rules();
    let own_rules = OwnRules::of(game.puzzle());
    let hinted: Vec<String> = game
        .hinted
        .iter()
        .map(|technique| technique.name().to_owned())
        .collect();
    let save = Save {
        version: VERSION,
        rules: rules.set().name().to_owned(),
        size: rules.size(),
        puzzle: game.puzzle().to_numbers(),
        constraints: own_rules.constraints,
        about: own_rules.about,
        hinted,
        difficulty: game.level,
        daily: game.daily,
        saved_at: now,
        outcome: game.outcome(),
        milliseconds: u64::try_from(game.score.time.as_millis()).unwrap_or(u64::MAX),
        hints: game.score.hints,
        mistakes: game.score.mistakes,
        seen_solution: game.score.has_seen_solution,
        cursor: rules.name_of(cursor),
        moves_made: game.moves_made(),
        legacy_moves: game.legacy_moves(),
        moves: SavedMove::from_moves(game.moves(), rules),
    };
    to_json_text(&save).into_bytes()
}

/// Reads a game and the cell of its cursor.
pub(super) fn read(bytes: &[u8]) -> Result<(Game, Cell), SaveError> {
    let save: Save<Vec<SavedMove>> = parse(bytes)?;
    let mut game = Game::new(save.build_puzzle()?);
    game.hinted = save
        .hinted
        .iter()
        .filter_map(|name| name.parse().ok())
        .collect();

    for (index, saved_move) in save.moves.iter().enumerate() {
        let action = saved_move.to_move(game.puzzle()).map_err(damaged)?;
        let is_made = if save.version <= LAST_LEGACY_VERSION || index < save.legacy_moves {
            game.play_legacy(action)
        } else {
            game.play(action)
        };
        if !is_made {
            return Err(damaged(format!("move {} cannot be made", index + 1)));
        }
    }
    if save.moves_made > game.moves_made() {
        return Err(damaged("some moves are missing"));
    }
    game.rewind_to(save.moves_made);

    game.score = save.score();
    game.level = save.difficulty;
    game.daily = save.daily;
    let cursor = parse_cell(game.rules(), &save.cursor).map_err(damaged)?;
    Ok((game, cursor))
}

/// Reads a game without its moves. Returns `None` for a game that is not over.
pub(super) fn read_finished(bytes: &[u8], id: String) -> Result<Option<FinishedGame>, SaveError> {
    let save: Save<IgnoredAny> = parse(bytes)?;
    let puzzle = save.build_puzzle()?;
    let Some(outcome) = save.outcome else {
        return Ok(None);
    };
    Ok(Some(FinishedGame {
        id,
        puzzle,
        outcome,
        score: save.score(),
        level: save.difficulty,
        daily: save.daily,
        ended: save.saved_at,
    }))
}

fn parse<Moves: DeserializeOwned>(bytes: &[u8]) -> Result<Save<Moves>, SaveError> {
    let json = to_utf8(bytes);
    match serde_json::from_slice::<Save<Moves>>(&json) {
        Ok(save) => {
            check_version(save.version)?;
            Ok(save)
        }
        Err(error) => {
            // A save of a newer format may have other fields without being damaged.
            let versioned: Versioned = serde_json::from_slice(&json).map_err(bad_json)?;
            check_version(versioned.version)?;
            Err(bad_json(error))
        }
    }
}

fn bad_json(error: serde_json::Error) -> SaveError {
    damaged(describe_json_error(&error))
}

fn check_version(version: u64) -> Result<(), SaveError> {
    match version {
        0 => Err(damaged("there is no format 0")),
        1..=VERSION => Ok(()),
        newer => Err(SaveError::Newer(newer)),
    }
}

impl<Moves> Save<Moves> {
    fn build_puzzle(&self) -> Result<Grid, SaveError> {
        let set: RuleSet = self.rules.parse().map_err(damaged)?;
        let rules = Rules::new(set, self.size).map_err(damaged)?;
        let givens = Grid::from_numbers(rules, &self.puzzle).map_err(damaged)?;
        let own_rules = OwnRules {
            constraints: self.constraints.clone(),
            about: self.about.clone(),
        };
        own_rules.apply_to(&givens).map_err(damaged)
    }

    fn score(&self) -> Score {
        Score {
            time: Duration::from_millis(self.milliseconds),
            hints: self.hints,
            mistakes: self.mistakes,
            has_seen_solution: self.seen_solution,
            is_abandoned: self.outcome == Some(Outcome::Abandoned),
        }
    }
}
