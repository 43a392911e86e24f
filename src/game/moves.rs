//! The moves that a player can make.

use crate::puzzle::{Candidate, Cell, Grid};

/// Everything that a player can do and undo.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    Enter(Candidate),
    /// Takes away the cell's entry or, if there is none, its pencil marks and colours.
    Clear(Cell),
    /// Toggles a manual pencil mark.
    Mark(Candidate),
    /// Toggles an automatic pencil mark.
    Strike(Candidate),
    /// Pencils in the plain marks of every empty cell, but none that the player has ruled out.
    FillMarks,
    /// Like `FillMarks`, but keeps the marks that a cage, line or dot forbids. Only older saves have
    /// this move.
    FillClashFreeMarks,
    /// Applies the conclusion of a step.
    Hint {
        place: Option<Candidate>,
        eliminate: Vec<Candidate>,
    },
    Restart,
    /// Replaces the board with this solution.
    Reveal(Grid),
    /// Puts the entries and the noted candidates of a position on the board.
    Load {
        entries: Vec<Candidate>,
        marks: Vec<Candidate>,
    },
    /// Gives back a candidate that a loaded position had lost.
    Restore(Candidate),
    /// Colours a cell, or takes its colour away.
    PaintCell(Cell, Option<Paint>),
    /// Colours a pencil mark, or takes its colour away.
    PaintMark(Candidate, Option<Paint>),
    /// Remembers the board as it is.
    Bookmark,
    BackToBookmark,
    /// Moves on a selection, which are made and undone as one.
    Several(Vec<Move>),
}

impl Move {
    /// The cell where the move happens, or the last such cell. A move on the whole board has none.
    pub(crate) fn cell(&self) -> Option<Cell> {
        match self {
            Self::Enter(candidate)
            | Self::Mark(candidate)
            | Self::Strike(candidate)
            | Self::Restore(candidate)
            | Self::PaintMark(candidate, _) => Some(candidate.cell),
            Self::Clear(cell) | Self::PaintCell(cell, _) => Some(*cell),
            Self::Several(moves) => moves.last()?.cell(),
            Self::Hint { place, eliminate } => {
                let candidate = place.as_ref().or(eliminate.last())?;
                Some(candidate.cell)
            }
            Self::FillMarks
            | Self::FillClashFreeMarks
            | Self::Restart
            | Self::Reveal(_)
            | Self::Load { .. }
            | Self::Bookmark
            | Self::BackToBookmark => None,
        }
    }

    /// The cell that the move fills, if it enters a single value.
    pub(crate) fn filled_cell(&self) -> Option<Cell> {
        match self {
            Self::Enter(entry) => Some(entry.cell),
            Self::Hint { place, .. } => place.map(|entry| entry.cell),
            _ => None,
        }
    }

    /// Whether the move is refused because its cell is a given of `puzzle`.
    pub(crate) fn would_change_a_given(&self, puzzle: &Grid) -> bool {
        match self {
            // A given may be coloured, and the parts of a compound move are judged one by one.
            Self::PaintCell(..) | Self::Several(_) => false,
            _ => self.cell().is_some_and(|cell| puzzle.get(cell).is_some()),
        }
    }
}

/// One of the colours that a player can give to cells and pencil marks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Paint {
    number: u8,
}

impl Paint {
    pub(crate) const COUNT: usize = 4;
    pub(crate) const ALL: [Self; Self::COUNT] = [
        Self { number: 1 },
        Self { number: 2 },
        Self { number: 3 },
        Self { number: 4 },
    ];

    /// The colours are numbered from 1 to `COUNT`.
    pub(crate) fn new(number: usize) -> Option<Self> {
        if !(1..=Self::COUNT).contains(&number) {
            return None;
        }
        Some(Self {
            number: number as u8,
        })
    }

    pub(crate) fn number(self) -> usize {
        self.number.into()
    }
}
