//! A game: a puzzle and the moves made on it. No terminal, files or threads.

mod advice;
mod board;
mod lesson;
mod mending;
#[cfg(test)]
mod tests;

use std::time::Duration;

pub(crate) use advice::{Hint, Review, Trouble, hint, patterns, review};
pub(crate) use board::{Board, Move, Paint};
use jiff::civil::Date;
pub(crate) use lesson::Lesson;
pub(crate) use mending::mended;

use self::board::Undo;
use crate::logic::{Difficulty, Technique};
use crate::puzzle::{Candidate, Clash, Grid, Position, Rulebook, Rules, Value, ValueSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Outcome {
    Won,
    Revealed,
    Abandoned,
}

/// What counts for the statistics. Undo does not touch it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Score {
    pub(crate) time: Duration,
    pub(crate) hints: u32,
    pub(crate) mistakes: u32,
    pub(crate) has_seen_solution: bool,
    pub(crate) is_abandoned: bool,
}

/// What is wrong with a value that the player wants to enter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slip {
    Clash(Clash),
    /// It breaks no rule yet.
    NotTheSolution,
}

/// The board is always the puzzle after the first `undos.len()` moves; the others can be redone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Game {
    puzzle: Grid,
    board: Board,
    moves: Vec<Move>,
    undos: Vec<Undo>,
    pub(crate) score: Score,
    /// Known once the puzzle has been rated.
    pub(crate) level: Option<Difficulty>,
    /// The day whose puzzle this is.
    pub(crate) daily: Option<Date>,
    /// The techniques that hints have shown. Undo does not touch them.
    pub(crate) hinted: Vec<Technique>,
}

impl Game {
    pub(crate) fn new(puzzle: Grid) -> Self {
        let board = Board::new(&puzzle);
        Self {
            puzzle,
            board,
            moves: Vec::new(),
            undos: Vec::new(),
            score: Score::default(),
            level: None,
            daily: None,
            hinted: Vec::new(),
        }
    }

    /// The work that a position has is the first move, so it is saved and undone like any other.
    pub(crate) fn from_position(position: &Position) -> Self {
        let mut game = Self::new(position.puzzle.clone());
        let marks = game.rules().cells().flat_map(|cell| {
            position
                .noted(cell)
                .iter()
                .map(move |value| cell.with(value))
        });
        game.play(Move::Load {
            entries: position.entries().collect(),
            marks: marks.collect(),
        });
        game
    }

    pub(crate) fn position(&self, automatic_marks: bool) -> Position {
        let marks: Vec<ValueSet> = self
            .rules()
            .cells()
            .map(|cell| self.board.marks(cell, automatic_marks))
            .collect();
        Position::new(self.puzzle.clone(), self.entries(), marks)
    }

    pub(crate) fn rulebook(&self) -> &Rulebook {
        self.puzzle.rulebook()
    }

    /// Scores an entry before it is made: one that clashes, or is not in the only solution, is a mistake.
    ///
    /// Entering what is there already, or on a given, costs nothing.
    pub(crate) fn score_entry(
        &mut self,
        entry: Candidate,
        only_solution: Option<&Grid>,
    ) -> Option<Slip> {
        let is_wrong = only_solution.is_some_and(|solution| !solution.has(entry));
        let slip = self
            .grid()
            .clash_with(entry)
            .map(Slip::Clash)
            .or(is_wrong.then_some(Slip::NotTheSolution));
        let slip = slip.filter(|_| {
            self.puzzle.get(entry.cell).is_none() && self.outcome() != Some(Outcome::Won)
        })?;
        self.score.mistakes = self
            .score
            .mistakes
            .saturating_add(u32::from(!self.grid().has(entry)));
        Some(slip)
    }

    pub(crate) fn score_hint(&mut self, technique: Option<Technique>) {
        self.score.hints = self.score.hints.saturating_add(1);
        self.hinted
            .extend(technique.filter(|technique| !self.hinted.contains(technique)));
    }

    pub(crate) fn puzzle(&self) -> &Grid {
        &self.puzzle
    }

    pub(crate) fn rules(&self) -> Rules {
        self.puzzle.rules()
    }

    pub(crate) fn board(&self) -> &Board {
        &self.board
    }

    pub(crate) fn grid(&self) -> &Grid {
        self.board.grid()
    }

    pub(crate) fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// How many of the moves are on the board.
    pub(crate) fn moves_made(&self) -> usize {
        self.undos.len()
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = Candidate> {
        self.grid()
            .filled()
            .filter(|entry| !self.puzzle.has(*entry))
    }

    /// Whether the move changed anything. If not, it is not kept.
    pub(crate) fn play(&mut self, action: Move) -> bool {
        let Some(undo) = self.board.apply(&action, &self.puzzle) else {
            return false;
        };
        self.score.has_seen_solution |= matches!(action, Move::Reveal(_));
        self.moves.truncate(self.undos.len());
        self.moves.push(action);
        self.undos.push(undo);
        true
    }

    pub(crate) fn undo(&mut self) -> Option<&Move> {
        self.board.undo(self.undos.pop()?);
        self.moves.get(self.undos.len())
    }

    pub(crate) fn redo(&mut self) -> Option<&Move> {
        let action = self.moves.get(self.undos.len())?;
        self.undos.push(self.board.apply(action, &self.puzzle)?);
        Some(action)
    }

    pub(crate) fn rewind_to(&mut self, moves_made: usize) {
        while self.moves_made() > moves_made && self.undo().is_some() {}
    }

    /// Any grid that obeys the rules will do.
    pub(crate) fn is_solved(&self) -> bool {
        self.grid().solves(&self.puzzle)
    }

    /// `None` while there is more to play.
    pub(crate) fn outcome(&self) -> Option<Outcome> {
        match (self.is_solved(), self.score) {
            (
                true,
                Score {
                    has_seen_solution: true,
                    ..
                },
            ) => Some(Outcome::Revealed),
            (true, _) => Some(Outcome::Won),
            (false, score) => score.is_abandoned.then_some(Outcome::Abandoned),
        }
    }

    /// How many more times a full board has the value.
    pub(crate) fn still_to_place(&self, value: Value) -> usize {
        let needed = self.rules().cell_count() / self.rules().size();
        needed.saturating_sub(
            self.grid()
                .filled()
                .filter(|filled| filled.value == value)
                .count(),
        )
    }
}
