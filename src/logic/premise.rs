//! What a step starts from: a fact that a player can check against the candidates on the board.

use super::Candidates;
use super::words::{all_of, one_of};
use crate::puzzle::{Candidate, Cell, HouseId, Rulebook, Value, ValueSet};
use crate::text::{and_list, or_list};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Premise {
    /// In a house, a value can go only in these cells.
    Places {
        house: HouseId,
        value: Value,
        cells: Vec<Cell>,
    },
    /// These cells can hold only these values between them. Several lie in one house.
    Values {
        house: Option<HouseId>,
        cells: Vec<Cell>,
        values: ValueSet,
    },
    /// These cells cannot hold this value.
    Lack { cells: Vec<Cell>, value: Value },
}

impl Premise {
    pub(super) fn places(board: &Candidates, house: HouseId, value: Value) -> Self {
        Self::Places {
            house,
            value,
            cells: board.places(house, value).map(|place| place.cell).collect(),
        }
    }

    pub(super) fn cell(board: &Candidates, cell: Cell) -> Self {
        Self::Values {
            house: None,
            cells: vec![cell],
            values: board.values(cell),
        }
    }

    pub(super) fn cells(board: &Candidates, house: HouseId, cells: Vec<Cell>) -> Self {
        let values = cells
            .iter()
            .fold(ValueSet::EMPTY, |union, &cell| union | board.values(cell));
        Self::Values {
            house: (cells.len() > 1).then_some(house),
            cells,
            values,
        }
    }

    pub(super) fn house(&self) -> Option<HouseId> {
        match *self {
            Self::Places { house, .. } => Some(house),
            Self::Values { house, .. } => house,
            Self::Lack { .. } => None,
        }
    }

    /// The candidates that have to be gone for it to hold, whether by a filled cell or by an earlier step.
    pub(super) fn needs_gone(&self, rules: &Rulebook) -> Vec<Candidate> {
        match self {
            Self::Places {
                house,
                value,
                cells,
            } => rules.houses()[*house]
                .cells
                .iter()
                .filter(|cell| !cells.contains(cell))
                .map(|cell| cell.with(*value))
                .collect(),
            Self::Values { cells, values, .. } => each_with(cells, rules.values() - *values),
            Self::Lack { cells, value } => each_with(cells, ValueSet::only(*value)),
        }
    }

    /// The candidates that it speaks of.
    pub(super) fn shown(&self) -> Vec<Candidate> {
        match self {
            Self::Places { value, cells, .. } => each_with(cells, ValueSet::only(*value)),
            Self::Values { cells, values, .. } => each_with(cells, *values),
            Self::Lack { .. } => Vec::new(),
        }
    }

    pub(super) fn sentence(&self, rules: &Rulebook) -> String {
        let name = |house: HouseId| &rules.houses()[house].name;
        match *self {
            Self::Places {
                house,
                value,
                ref cells,
            } => {
                format!(
                    "In {}, {value} can go only in {}.",
                    name(house),
                    one_of(rules, cells.iter().copied())
                )
            }
            Self::Values {
                house: Some(house),
                ref cells,
                values,
            } => {
                format!(
                    "In {}, {} can hold only {}.",
                    name(house),
                    all_of(rules, cells.iter().copied()),
                    and_list(values.iter())
                )
            }
            Self::Values {
                ref cells, values, ..
            } => {
                format!(
                    "{} can only be {}.",
                    all_of(rules, cells.iter().copied()),
                    or_list(values.iter())
                )
            }
            Self::Lack { ref cells, value } => format!(
                "{} cannot be {value}.",
                all_of(rules, cells.iter().copied())
            ),
        }
    }
}

fn each_with(cells: &[Cell], values: ValueSet) -> Vec<Candidate> {
    cells
        .iter()
        .flat_map(|cell| values.iter().map(|value| cell.with(value)))
        .collect()
}
