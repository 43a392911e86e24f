//! A game: a puzzle and the moves made on it. No terminal, files or threads.

mod board;
mod hint;
mod lesson;
mod moves;
mod notes;
mod repair;
mod review;
#[cfg(test)]
mod setters_tests;
#[cfg(test)]
mod tests;

use std::time::Duration;

pub(crate) use board::{Board, MarkMode};
pub(crate) use hint::{Hint, all_patterns, next_hint};
use jiff::civil::Date;
pub(crate) use lesson::Lesson;
pub(crate) use moves::{Move, Paint};
pub(crate) use repair::{Repaired, repair};
pub(crate) use review::{Review, WrongEntries, review};

use self::board::{Edition, Undo};
use crate::logic::{Difficulty, Technique};
use crate::puzzle::{Candidate, Clash, Grid, Position, Rulebook, Rules, Value, ValueSet};

/// How a game has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Outcome {
    Won,
    /// The board is solved, but the player has seen the solution.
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
pub(crate) enum Mistake {
    Clash(Clash),
    /// The value breaks no rule yet, but the only solution has another in that cell.
    NotInSolution,
}

/// A puzzle, the history of the moves on it, and the score.
///
/// The board is always the puzzle after the first `undos.len()` moves. The moves after those can be
/// redone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Game {
    puzzle: Grid,
    /// If the puzzle has come with this, no other grid wins.
    setters_solution: Option<Grid>,
    board: Board,
    moves: Vec<Move>,
    undos: Vec<Undo>,
    /// How many of the first moves come from a save of format 1 or 2.
    legacy_moves: usize,
    pub(crate) score: Score,
    /// The level is known once the puzzle has been rated.
    pub(crate) level: Option<Difficulty>,
    /// The date, if this is a daily puzzle.
    pub(crate) daily: Option<Date>,
    /// The techniques that hints have shown. Undo does not touch them.
    pub(crate) hinted: Vec<Technique>,
}

impl Game {
    pub(crate) fn new(puzzle: Grid) -> Self {
        let puzzle = puzzle.into_played();
        let board = Board::new(&puzzle);
        Self {
            setters_solution: puzzle.setters_solution(),
            puzzle,
            board,
            moves: Vec::new(),
            undos: Vec::new(),
            legacy_moves: 0,
            score: Score::default(),
            level: None,
            daily: None,
            hinted: Vec::new(),
        }
    }

    /// The entries and candidates of the position become the first move, so they are saved and
    /// undone like any other.
    pub(crate) fn from_position(position: &Position) -> Self {
        let mut game = Self::new(position.puzzle.clone());
        let mut marks: Vec<Candidate> = Vec::new();
        for cell in game.rules().cells() {
            marks.extend(position.marks(cell).iter().map(|value| cell.with(value)));
        }
        game.play(Move::Load {
            entries: position.entries().collect(),
            marks,
        });
        game
    }

    /// The board as a position, with the pencil marks as its candidates.
    pub(crate) fn to_position(&self, mark_mode: MarkMode) -> Position {
        let marks: Vec<ValueSet> = self
            .rules()
            .cells()
            .map(|cell| self.board.marks(cell, mark_mode))
            .collect();
        Position::new(self.puzzle.clone(), self.entries(), marks)
    }

    pub(crate) fn puzzle(&self) -> &Grid {
        &self.puzzle
    }

    pub(crate) fn setters_solution(&self) -> Option<&Grid> {
        self.setters_solution.as_ref()
    }

    /// The rule that `entry` breaks on the board. Two values of the setter's solution do not clash,
    /// even in a house.
    pub(crate) fn clash_with(&self, entry: Candidate) -> Option<Clash> {
        let clash = self.grid().clash_with(entry)?;
        match &self.setters_solution {
            Some(solution)
                if solution.has(clash.at)
                    && solution.has(clash.other)
                    && clash.at != clash.other =>
            {
                None
            }
            _ => Some(clash),
        }
    }

    pub(crate) fn rules(&self) -> Rules {
        self.puzzle.rules()
    }

    pub(crate) fn rulebook(&self) -> &Rulebook {
        self.puzzle.rulebook()
    }

    pub(crate) fn board(&self) -> &Board {
        &self.board
    }

    /// The givens and the entries.
    pub(crate) fn grid(&self) -> &Grid {
        self.board.grid()
    }

    /// The values that the player has entered.
    pub(crate) fn entries(&self) -> impl Iterator<Item = Candidate> {
        self.grid()
            .filled()
            .filter(|&entry| !self.puzzle.has(entry))
    }

    /// The whole history, including the moves that have been undone.
    pub(crate) fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// How many of the moves are on the board.
    pub(crate) fn moves_made(&self) -> usize {
        self.undos.len()
    }

    pub(crate) fn legacy_moves(&self) -> usize {
        self.legacy_moves
    }

    /// Makes a move, and returns whether it changed the board. A move that changes nothing is not
    /// recorded.
    pub(crate) fn play(&mut self, new_move: Move) -> bool {
        self.play_in(Edition::Current, new_move)
    }

    /// Like [`Self::play`], for a move from a save of format 1 or 2. Such moves come before all
    /// others.
    pub(crate) fn play_legacy(&mut self, old_move: Move) -> bool {
        self.play_in(Edition::Legacy, old_move)
    }

    fn play_in(&mut self, edition: Edition, new_move: Move) -> bool {
        let Some(undo) = self.board.play(&new_move, &self.puzzle, edition) else {
            return false;
        };
        if matches!(new_move, Move::Reveal(_)) {
            self.score.has_seen_solution = true;
        }
        self.forget_undone_moves();
        self.moves.push(new_move);
        self.undos.push(undo);
        if edition == Edition::Legacy {
            self.legacy_moves = self.moves.len();
        }
        true
    }

    /// Ends the history at the board, so that nothing can be redone.
    pub(crate) fn forget_undone_moves(&mut self) {
        self.moves.truncate(self.moves_made());
        self.legacy_moves = self.legacy_moves.min(self.moves.len());
    }

    /// Takes back the last move and returns it.
    pub(crate) fn undo(&mut self) -> Option<&Move> {
        let undo = self.undos.pop()?;
        self.board.undo(undo);
        self.moves.get(self.moves_made())
    }

    /// Makes the move that was last undone and returns it.
    pub(crate) fn redo(&mut self) -> Option<&Move> {
        let next_move = self.moves.get(self.moves_made())?;
        let edition = if self.moves_made() < self.legacy_moves {
            Edition::Legacy
        } else {
            Edition::Current
        };
        let undo = self.board.play(next_move, &self.puzzle, edition)?;
        self.undos.push(undo);
        Some(next_move)
    }

    /// Undoes moves until at most `moves_made` are on the board.
    pub(crate) fn rewind_to(&mut self, moves_made: usize) {
        while self.moves_made() > moves_made {
            self.undo();
        }
    }

    /// Judges an entry before it is made, and counts it if it is a mistake.
    ///
    /// A mistake that is already on the board is returned but not counted again. An entry on a
    /// given or in a won game is no mistake, since it changes nothing.
    pub(crate) fn score_entry(
        &mut self,
        entry: Candidate,
        only_solution: Option<&Grid>,
    ) -> Option<Mistake> {
        if self.puzzle.get(entry.cell).is_some() || self.is_won() {
            return None;
        }
        let mistake = if let Some(clash) = self.clash_with(entry) {
            Mistake::Clash(clash)
        } else if only_solution.is_some_and(|solution| !solution.has(entry)) {
            Mistake::NotInSolution
        } else {
            return None;
        };
        if !self.grid().has(entry) {
            self.score.mistakes = self.score.mistakes.saturating_add(1);
        }
        Some(mistake)
    }

    /// Counts a hint. A hint that points out a mistake has no technique.
    pub(crate) fn score_hint(&mut self, technique: Option<Technique>) {
        self.score.hints = self.score.hints.saturating_add(1);
        if let Some(technique) = technique
            && !self.hinted.contains(&technique)
        {
            self.hinted.push(technique);
        }
    }

    /// Takes over what a new game of the same puzzle knows, when this game is resumed in its place:
    /// the date of a daily puzzle, and that the solution has been seen.
    pub(crate) fn inherit_from(&mut self, new_game: &Self) {
        self.daily = self.daily.or(new_game.daily);
        self.score.has_seen_solution |= new_game.score.has_seen_solution;
    }

    /// Whether the board is full and obeys the rules. If the puzzle has several solutions, any of
    /// them counts, unless the setter has said which is meant.
    pub(crate) fn is_solved(&self) -> bool {
        match &self.setters_solution {
            Some(solution) => self.grid() == solution,
            None => self.grid().solves(&self.puzzle),
        }
    }

    pub(crate) fn is_won(&self) -> bool {
        self.outcome() == Some(Outcome::Won)
    }

    /// How the game has ended, or `None` while there is more to play.
    pub(crate) fn outcome(&self) -> Option<Outcome> {
        let is_solved = self.is_solved();
        if is_solved && self.score.has_seen_solution {
            Some(Outcome::Revealed)
        } else if is_solved {
            Some(Outcome::Won)
        } else if self.score.is_abandoned {
            Some(Outcome::Abandoned)
        } else {
            None
        }
    }

    /// How often each value stands on a full board.
    pub(crate) fn copies_of_each_value(&self) -> usize {
        self.rules().cell_count() / self.rules().size()
    }

    /// How many more copies of the value the board needs.
    pub(crate) fn still_to_place(&self, value: Value) -> usize {
        let placed = self
            .grid()
            .filled()
            .filter(|filled| filled.value == value)
            .count();
        self.copies_of_each_value().saturating_sub(placed)
    }
}
