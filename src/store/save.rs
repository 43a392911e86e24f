//! The save format: the givens and the moves, so that loading a game plays it again and checks it whole.

use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::Date;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use super::Finished;
use super::encoding::as_utf8;
use crate::format::OwnRules;
use crate::game::{Game, Move, Outcome, Paint, Score};
use crate::logic::Difficulty;
use crate::puzzle::{About, Candidate, Cell, Grid, Rules, Value};
use crate::text::excerpt;

/// Format 2 only adds fields and moves to format 1.
const VERSION: u64 = 2;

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
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    constraints: Vec<crate::format::Constraint>,
    #[serde(default, skip_serializing_if = "About::is_empty")]
    about: About,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    hinted: Vec<String>,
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
    Hint {
        place: Option<String>,
        eliminate: Vec<String>,
    },
    Restart,
    Reveal(Vec<u8>),
    Load {
        entries: Vec<String>,
        marks: Vec<String>,
    },
    Restore(String),
    /// With the colour's number, or 0 for none.
    PaintCell(String, usize),
    PaintMark(String, usize),
    Bookmark,
    BackToBookmark,
    Several(Vec<SavedMove>),
}

impl SavedMove {
    fn of(action: &Move, rules: Rules) -> Self {
        let named = |at: &Candidate| rules.equation(*at);
        let all = |list: &[Candidate]| list.iter().map(named).collect();
        match action {
            Move::Enter(at) => Self::Enter(named(at)),
            Move::Clear(cell) => Self::Clear(rules.name_of(*cell)),
            Move::Mark(at) => Self::Mark(named(at)),
            Move::Strike(at) => Self::Strike(named(at)),
            Move::FillMarks => Self::FillMarks,
            Move::Hint { place, eliminate } => Self::Hint {
                place: place.as_ref().map(named),
                eliminate: all(eliminate),
            },
            Move::Restart => Self::Restart,
            Move::Reveal(solution) => Self::Reveal(solution.to_numbers()),
            Move::Load { entries, marks } => Self::Load {
                entries: all(entries),
                marks: all(marks),
            },
            Move::Restore(at) => Self::Restore(named(at)),
            Move::PaintCell(cell, paint) => {
                Self::PaintCell(rules.name_of(*cell), paint.map_or(0, Paint::number))
            }
            Move::PaintMark(at, paint) => {
                Self::PaintMark(named(at), paint.map_or(0, Paint::number))
            }
            Move::Bookmark => Self::Bookmark,
            Move::BackToBookmark => Self::BackToBookmark,
            Move::Several(moves) => {
                Self::Several(moves.iter().map(|action| Self::of(action, rules)).collect())
            }
        }
    }

    fn on(&self, puzzle: &Grid) -> Result<Move, SaveError> {
        let rules = puzzle.rules();
        let candidate = |text: &String| {
            let (name, number) = text.split_once('=').unwrap_or((text, ""));
            let value = number
                .parse()
                .ok()
                .and_then(Value::new)
                .filter(|&value| rules.values().contains(value));
            Ok(cell(rules, name)?
                .with(value.ok_or_else(|| damaged(format!("{} has no value", excerpt(text))))?))
        };
        let all = |list: &[String]| {
            list.iter()
                .map(candidate)
                .collect::<Result<Vec<Candidate>, SaveError>>()
        };
        Ok(match self {
            Self::Enter(at) => Move::Enter(candidate(at)?),
            Self::Clear(name) => Move::Clear(cell(rules, name)?),
            Self::Mark(at) => Move::Mark(candidate(at)?),
            Self::Strike(at) => Move::Strike(candidate(at)?),
            Self::FillMarks => Move::FillMarks,
            Self::Hint { place, eliminate } => Move::Hint {
                place: place.as_ref().map(candidate).transpose()?,
                eliminate: all(eliminate)?,
            },
            Self::Restart => Move::Restart,
            Self::Reveal(numbers) => {
                let solution = Grid::from_numbers(rules, numbers)
                    .ok()
                    .map(|plain| puzzle.with_numbers(plain.cell_numbers()));
                Move::Reveal(
                    solution
                        .filter(|solution| solution.solves(puzzle))
                        .ok_or_else(|| damaged("a move reveals no solution"))?,
                )
            }
            Self::Load { entries, marks } => Move::Load {
                entries: all(entries)?,
                marks: all(marks)?,
            },
            Self::Restore(at) => Move::Restore(candidate(at)?),
            Self::PaintCell(name, paint) => Move::PaintCell(cell(rules, name)?, Paint::new(*paint)),
            Self::PaintMark(at, paint) => Move::PaintMark(candidate(at)?, Paint::new(*paint)),
            Self::Bookmark => Move::Bookmark,
            Self::BackToBookmark => Move::BackToBookmark,
            Self::Several(moves) => Move::Several(
                moves
                    .iter()
                    .map(|action| action.on(puzzle))
                    .collect::<Result<_, _>>()?,
            ),
        })
    }
}

fn cell(rules: Rules, name: &str) -> Result<Cell, SaveError> {
    rules
        .parse_cell(name, 0)
        .ok_or_else(|| damaged(format!("{} is not a cell", excerpt(name))))
}

pub(super) fn written(game: &Game, cursor: Cell, now: Timestamp) -> Vec<u8> {
    let (rules, score, OwnRules { constraints, about }) =
        (game.rules(), game.score, OwnRules::of(game.puzzle()));
    let save: Save<Vec<SavedMove>> = Save {
        constraints,
        about,
        hinted: game
            .hinted
            .iter()
            .map(|technique| technique.name().to_owned())
            .collect(),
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
        moves: game
            .moves()
            .iter()
            .map(|action| SavedMove::of(action, rules))
            .collect(),
    };
    serde_json::to_vec(&save).expect("a save has only strings for keys")
}

fn parsed<Moves: DeserializeOwned>(bytes: &[u8]) -> Result<(Save<Moves>, Grid), SaveError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let bytes = &as_utf8(bytes);
    let save: Result<Save<Moves>, _> = serde_json::from_slice(bytes);
    let version = save
        .as_ref()
        .map(|save| save.version)
        .or_else(|_| serde_json::from_slice(bytes).map(|head: Versioned| head.version));
    let save = match version.map_err(damaged)? {
        1..=VERSION => save.map_err(damaged)?,
        0 => return Err(damaged("there is no format 0")),
        newer => return Err(SaveError::Newer(newer)),
    };
    let rules = Rules::new(save.rules.parse().map_err(damaged)?, save.size).map_err(damaged)?;
    let puzzle = Grid::from_numbers(rules, &save.puzzle).map_err(damaged)?;
    let own = OwnRules {
        constraints: save.constraints.clone(),
        about: save.about.clone(),
    };
    Ok((save, own.on(&puzzle).map_err(damaged)?))
}

impl<Moves> Save<Moves> {
    fn score(&self) -> Score {
        let (time, is_abandoned) = (
            Duration::from_millis(self.milliseconds),
            self.outcome == Some(Outcome::Abandoned),
        );
        Score {
            time,
            hints: self.hints,
            mistakes: self.mistakes,
            has_seen_solution: self.seen_solution,
            is_abandoned,
        }
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<(Game, Cell), SaveError> {
    let (save, puzzle) = parsed::<Vec<SavedMove>>(bytes)?;
    let rules = puzzle.rules();
    let mut game = Game::new(puzzle);
    game.hinted = save
        .hinted
        .iter()
        .filter_map(|name| name.parse().ok())
        .collect();
    for (saved_move, number) in save.moves.iter().zip(1..) {
        if !game.play(saved_move.on(game.puzzle())?) {
            return Err(damaged(format!("move {number} cannot be made")));
        }
    }
    if save.made > game.moves_made() {
        return Err(damaged("some moves are missing"));
    }
    game.rewind_to(save.made);
    (game.score, game.level, game.daily) = (save.score(), save.difficulty, save.daily);
    Ok((game, cell(rules, &save.cursor)?))
}

/// `None` for a game that is not over.
pub(super) fn read_finished(bytes: &[u8], id: String) -> Result<Option<Finished>, SaveError> {
    let (save, puzzle) = parsed::<IgnoredAny>(bytes)?;
    let (score, level, daily, ended) = (save.score(), save.difficulty, save.daily, save.saved);
    Ok(save.outcome.map(|outcome| Finished {
        id,
        puzzle,
        outcome,
        score,
        level,
        daily,
        ended,
    }))
}
