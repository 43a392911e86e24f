//! A move as it stands in a save. Cells are written `r3c4`, and values in cells `r3c4=5`.

use serde::{Deserialize, Serialize};

use crate::game::{Move, Paint};
use crate::puzzle::{Candidate, Cell, Grid, Rules, Value};
use crate::text::excerpt;

/// The variants mirror those of [`Move`].
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum SavedMove {
    Enter(String),
    Clear(String),
    Mark(String),
    Strike(String),
    #[serde(rename = "fill_plain_marks")]
    FillMarks,
    #[serde(rename = "fill_marks")]
    FillClashFreeMarks,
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
    /// A cell and the number of its colour, which is 0 for none.
    PaintCell(String, usize),
    /// A pencil mark and the number of its colour, which is 0 for none.
    PaintMark(String, usize),
    Bookmark,
    BackToBookmark,
    Several(Vec<SavedMove>),
}

impl SavedMove {
    pub(super) fn from_move(action: &Move, rules: Rules) -> Self {
        match action {
            Move::Enter(candidate) => Self::Enter(rules.name_of_candidate(*candidate)),
            Move::Clear(cell) => Self::Clear(rules.name_of(*cell)),
            Move::Mark(candidate) => Self::Mark(rules.name_of_candidate(*candidate)),
            Move::Strike(candidate) => Self::Strike(rules.name_of_candidate(*candidate)),
            Move::FillMarks => Self::FillMarks,
            Move::FillClashFreeMarks => Self::FillClashFreeMarks,
            Move::Hint { place, eliminate } => Self::Hint {
                place: place.map(|candidate| rules.name_of_candidate(candidate)),
                eliminate: format_candidates(rules, eliminate),
            },
            Move::Restart => Self::Restart,
            Move::Reveal(solution) => Self::Reveal(solution.to_numbers()),
            Move::Load { entries, marks } => Self::Load {
                entries: format_candidates(rules, entries),
                marks: format_candidates(rules, marks),
            },
            Move::Restore(candidate) => Self::Restore(rules.name_of_candidate(*candidate)),
            Move::PaintCell(cell, paint) => {
                Self::PaintCell(rules.name_of(*cell), paint_number(*paint))
            }
            Move::PaintMark(candidate, paint) => {
                Self::PaintMark(rules.name_of_candidate(*candidate), paint_number(*paint))
            }
            Move::Bookmark => Self::Bookmark,
            Move::BackToBookmark => Self::BackToBookmark,
            Move::Several(moves) => Self::Several(Self::from_moves(moves, rules)),
        }
    }

    pub(super) fn from_moves(moves: &[Move], rules: Rules) -> Vec<Self> {
        moves
            .iter()
            .map(|action| Self::from_move(action, rules))
            .collect()
    }

    /// The error says why this cannot be a move in a game of `puzzle`.
    pub(super) fn to_move(&self, puzzle: &Grid) -> Result<Move, String> {
        let rules = puzzle.rules();
        let action = match self {
            Self::Enter(text) => Move::Enter(parse_candidate(rules, text)?),
            Self::Clear(name) => Move::Clear(parse_cell(rules, name)?),
            Self::Mark(text) => Move::Mark(parse_candidate(rules, text)?),
            Self::Strike(text) => Move::Strike(parse_candidate(rules, text)?),
            Self::FillMarks => Move::FillMarks,
            Self::FillClashFreeMarks => Move::FillClashFreeMarks,
            Self::Hint { place, eliminate } => Move::Hint {
                place: match place {
                    Some(text) => Some(parse_candidate(rules, text)?),
                    None => None,
                },
                eliminate: parse_candidates(rules, eliminate)?,
            },
            Self::Restart => Move::Restart,
            Self::Reveal(numbers) => match parse_solution(puzzle, numbers) {
                Some(solution) => Move::Reveal(solution),
                None => return Err("a move reveals no solution".to_owned()),
            },
            Self::Load { entries, marks } => Move::Load {
                entries: parse_candidates(rules, entries)?,
                marks: parse_candidates(rules, marks)?,
            },
            Self::Restore(text) => Move::Restore(parse_candidate(rules, text)?),
            Self::PaintCell(name, paint) => {
                Move::PaintCell(parse_cell(rules, name)?, Paint::new(*paint))
            }
            Self::PaintMark(text, paint) => {
                Move::PaintMark(parse_candidate(rules, text)?, Paint::new(*paint))
            }
            Self::Bookmark => Move::Bookmark,
            Self::BackToBookmark => Move::BackToBookmark,
            Self::Several(saved_moves) => {
                let moves = saved_moves.iter().map(|saved| saved.to_move(puzzle));
                Move::Several(moves.collect::<Result<Vec<Move>, String>>()?)
            }
        };
        Ok(action)
    }
}

fn format_candidates(rules: Rules, candidates: &[Candidate]) -> Vec<String> {
    candidates
        .iter()
        .map(|&candidate| rules.name_of_candidate(candidate))
        .collect()
}

fn paint_number(paint: Option<Paint>) -> usize {
    paint.map_or(0, Paint::number)
}

pub(super) fn parse_cell(rules: Rules, name: &str) -> Result<Cell, String> {
    const FIRST_GRID: usize = 0;
    rules
        .parse_cell(name, FIRST_GRID)
        .ok_or_else(|| format!("{} is not a cell", excerpt(name)))
}

fn parse_candidate(rules: Rules, text: &str) -> Result<Candidate, String> {
    let (name, number) = text.split_once('=').unwrap_or((text, ""));
    let cell = parse_cell(rules, name)?;
    match number.parse().ok().and_then(Value::new) {
        Some(value) if rules.values().contains(value) => Ok(cell.with(value)),
        _ => Err(format!("{} has no value", excerpt(text))),
    }
}

fn parse_candidates(rules: Rules, texts: &[String]) -> Result<Vec<Candidate>, String> {
    texts
        .iter()
        .map(|text| parse_candidate(rules, text))
        .collect()
}

/// The grid that `numbers` fill, if it is a solution of `puzzle`.
fn parse_solution(puzzle: &Grid, numbers: &[u8]) -> Option<Grid> {
    let without_own_rules = Grid::from_numbers(puzzle.rules(), numbers).ok()?;
    let solution = puzzle.with_numbers(without_own_rules.cell_numbers());
    if solution.solves(puzzle) || puzzle.setters_solution().as_ref() == Some(&solution) {
        Some(solution)
    } else {
        None
    }
}
