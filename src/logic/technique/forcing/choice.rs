//! The choices that every solution has to make.

use crate::logic::premise::Premise;
use crate::logic::ways::SubjectId;
use crate::logic::{Candidates, Step};
use crate::puzzle::{Candidate, Cell, HouseId, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choice {
    ValueFor(Cell),
    PlaceIn(HouseId, Value),
    WayToFill(SubjectId),
}

impl Choice {
    /// The candidates that the choice is made from.
    pub(super) fn options(self, board: &Candidates) -> Vec<Candidate> {
        match self {
            Self::ValueFor(cell) => board.in_cell(cell).collect(),
            Self::PlaceIn(house, value) => board.places(house, value).collect(),
            Self::WayToFill(id) => {
                let cells = board.subjects()[id].cells.iter().copied();
                board.in_cells(cells).collect()
            }
        }
    }

    pub(super) fn house(self) -> Option<HouseId> {
        match self {
            Self::PlaceIn(house, _) => Some(house),
            Self::ValueFor(_) | Self::WayToFill(_) => None,
        }
    }

    pub(super) fn add_premises(self, step: Step, board: &Candidates) -> Step {
        match self {
            Self::ValueFor(cell) => step.resting_on([Premise::cell(board, cell)]),
            Self::PlaceIn(house, value) => step.resting_on([Premise::places(board, house, value)]),
            Self::WayToFill(id) => step.about(board, &board.subjects()[id]),
        }
    }
}
