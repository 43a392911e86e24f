//! The save format: the givens and the moves, so that loading a game plays it again and checks it whole.

use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::Date;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::Finished;
use crate::game::{Game, Move, Outcome, Score};
use crate::logic::Difficulty;
use crate::puzzle::{Candidate, Cell, Grid, Rules, Value};
use crate::text::excerpt;

const VERSION: u64 = 1;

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

/// The statistics skip the moves, which are most of the file.
#[derive(Serialize, Deserialize)]
struct Save<Moves> {
    version: u64,
    rules: String,
    size: usize,
    puzzle: Vec<u8>,
    difficulty: Option<Difficulty>,
    daily: Option<Date>,
    saved: Timestamp,
    outcome: Option<Outcome>,
    milliseconds: u64,
    hints: u32,
    mistakes: u32,
    seen_solution: bool,
    cursor: String,
    /// How many of the moves are on the board; the others can be redone.
    made: usize,
    moves: Moves,
}

/// Cells are written `r3c4`, and values in cells `r3c4=5`.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum SavedMove {
    Enter(String),
    Clear(String),
    Mark(String),
    Strike(String),
    FillMarks,
    Hint { place: Option<String>, eliminate: Vec<String> },
    Restart,
    Reveal(Vec<u8>),
}

pub(super) fn written(game: &Game, cursor: Cell, now: Timestamp) -> Vec<u8> {
    let (rules, score) = (game.rules(), game.score);
    let named = |at: &Candidate| rules.equation(*at);
    let saved_move = |action: &Move| match action {
        Move::Enter(at) => SavedMove::Enter(named(at)),
        Move::Clear(cell) => SavedMove::Clear(rules.name_of(*cell)),
        Move::Mark(at) => SavedMove::Mark(named(at)),
        Move::Strike(at) => SavedMove::Strike(named(at)),
        Move::FillMarks => SavedMove::FillMarks,
        Move::Hint { place, eliminate } => {
            SavedMove::Hint { place: place.as_ref().map(named), eliminate: eliminate.iter().map(named).collect() }
        }
        Move::Restart => SavedMove::Restart,
        Move::Reveal(solution) => SavedMove::Reveal(solution.to_numbers()),
    };
    let save: Save<Vec<SavedMove>> = Save {
        version: VERSION,
        rules: rules.set().name().to_owned(),
        size: rules.size(),
        puzzle: game.puzzle().to_numbers(),
        difficulty: game.level,
        daily: game.daily,
        saved: now,
        outcome: game.outcome(),
        milliseconds: u64::try_from(score.time.as_millis()).unwrap_or(u64::MAX),
        hints: score.hints,
        mistakes: score.mistakes,
        seen_solution: score.has_seen_solution,
        cursor: rules.name_of(cursor),
        made: game.moves_made(),
        moves: game.moves().iter().map(saved_move).collect(),
    };
    serde_json::to_vec(&save).expect("a save has only strings for keys")
}

fn parsed<Moves: DeserializeOwned>(bytes: &[u8]) -> Result<(Save<Moves>, Grid), SaveError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    let save: Result<Save<Moves>, _> = serde_json::from_slice(bytes);
    let version = save
        .as_ref()
        .map(|save| save.version)
        .or_else(|_| serde_json::from_slice(bytes).map(|head: Versioned| head.version));
    let save = match version.map_err(damaged)? {
        VERSION => save.map_err(damaged)?,
        0 => return Err(damaged("there is no format 0")),
        newer => return Err(SaveError::Newer(newer)),
    };
    let rules = Rules::new(save.rules.parse().map_err(damaged)?, save.size).map_err(damaged)?;
    let puzzle = Grid::from_numbers(rules, &save.puzzle).map_err(damaged)?;
    Ok((save, puzzle))
}

impl<Moves> Save<Moves> {
    fn score(&self) -> Score {
        let (time, is_abandoned) = (Duration::from_millis(self.milliseconds), self.outcome == Some(Outcome::Abandoned));
        Score { time, hints: self.hints, mistakes: self.mistakes, has_seen_solution: self.seen_solution, is_abandoned }
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<(Game, Cell), SaveError> {
    let (save, puzzle) = parsed::<Vec<SavedMove>>(bytes)?;
    let rules = puzzle.rules();
    let cell =
        |name: &str| rules.parse_cell(name, 0).ok_or_else(|| damaged(format!("{} is not a cell", excerpt(name))));
    let candidate = |text: &String| {
        let (name, number) = text.split_once('=').unwrap_or((text, ""));
        let value = number.parse().ok().and_then(Value::new).filter(|&value| rules.values().contains(value));
        Ok(cell(name)?.with(value.ok_or_else(|| damaged(format!("{} has no value", excerpt(text))))?))
    };
    let mut game = Game::new(puzzle);
    for (saved_move, number) in save.moves.iter().zip(1..) {
        let action = match saved_move {
            SavedMove::Enter(at) => Move::Enter(candidate(at)?),
            SavedMove::Clear(name) => Move::Clear(cell(name)?),
            SavedMove::Mark(at) => Move::Mark(candidate(at)?),
            SavedMove::Strike(at) => Move::Strike(candidate(at)?),
            SavedMove::FillMarks => Move::FillMarks,
            SavedMove::Hint { place, eliminate } => Move::Hint {
                place: place.as_ref().map(candidate).transpose()?,
                eliminate: eliminate.iter().map(candidate).collect::<Result<_, SaveError>>()?,
            },
            SavedMove::Restart => Move::Restart,
            SavedMove::Reveal(numbers) => {
                let solution =
                    Grid::from_numbers(rules, numbers).ok().filter(|solution| solution.solves(game.puzzle()));
                Move::Reveal(solution.ok_or_else(|| damaged(format!("move {number} reveals no solution")))?)
            }
        };
        if !game.play(action) {
            return Err(damaged(format!("move {number} cannot be made")));
        }
    }
    if save.made > game.moves_made() {
        return Err(damaged("some moves are missing"));
    }
    game.rewind_to(save.made);
    (game.score, game.level, game.daily) = (save.score(), save.difficulty, save.daily);
    Ok((game, cell(&save.cursor)?))
}

/// `None` for a game that is not over.
pub(super) fn read_finished(bytes: &[u8], id: String) -> Result<Option<Finished>, SaveError> {
    let (save, puzzle) = parsed::<IgnoredAny>(bytes)?;
    let (score, level, daily, ended) = (save.score(), save.difficulty, save.daily, save.saved);
    Ok(save.outcome.map(|outcome| Finished { id, puzzle, outcome, score, level, daily, ended }))
}
