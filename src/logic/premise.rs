//! What a step starts from: a fact that a player can check against the candidates on the board.

use super::Candidates;
use super::ways::SubjectId;
use super::words::{all_candidates, all_of, house_name, one_of};
use crate::puzzle::{Candidate, Cell, HouseId, Rulebook, Value, ValueSet};
use crate::text::{and_list, capitalised, or_list};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Premise {
    /// In a house, a value can go only in these cells.
    Places {
        house: HouseId,
        value: Value,
        cells: Vec<Cell>,
    },
    /// These cells can hold only these values between them.
    Values {
        /// The house that the cells share, if there are several cells.
        house: Option<HouseId>,
        cells: Vec<Cell>,
        values: ValueSet,
    },
    /// The empty cells of a cage, a line or a sum have only these candidates.
    Subject {
        id: SubjectId,
        candidates: Vec<Candidate>,
    },
    /// None of these cells can hold this value.
    Absent { cells: Vec<Cell>, value: Value },
}

impl Premise {
    /// The places that `value` has left in `house`.
    pub(super) fn places(board: &Candidates, house: HouseId, value: Value) -> Self {
        Self::Places {
            house,
            value,
            cells: board.places(house, value).map(|place| place.cell).collect(),
        }
    }

    /// The values that `cell` has left.
    pub(super) fn cell(board: &Candidates, cell: Cell) -> Self {
        Self::Values {
            house: None,
            cells: vec![cell],
            values: board.values(cell),
        }
    }

    /// The values that two or more `cells` of `house` have left between them.
    pub(super) fn cells(board: &Candidates, house: HouseId, cells: Vec<Cell>) -> Self {
        Self::Values {
            house: Some(house),
            values: board.values_in(cells.iter().copied()),
            cells,
        }
    }

    pub(super) fn house(&self) -> Option<HouseId> {
        match *self {
            Self::Places { house, .. } => Some(house),
            Self::Values { house, .. } => house,
            Self::Subject { .. } | Self::Absent { .. } => None,
        }
    }

    /// The candidates that have to be gone for the premise to hold, whether a filled cell or an
    /// earlier step has removed them.
    pub(super) fn needs_gone(&self, rules: &Rulebook) -> Vec<Candidate> {
        match self {
            Self::Places {
                house,
                value,
                cells,
            } => {
                let whole_house = &rules.houses()[*house].cells;
                let other_cells = whole_house.iter().filter(|cell| !cells.contains(cell));
                other_cells.map(|cell| cell.with(*value)).collect()
            }
            Self::Values { cells, values, .. } => each_pairing(cells, rules.values() - *values),
            Self::Subject { candidates, .. } => {
                let mut cells: Vec<Cell> = candidates.iter().map(|one| one.cell).collect();
                cells.dedup();
                let mut gone = each_pairing(&cells, rules.values());
                gone.retain(|other| !candidates.contains(other));
                gone
            }
            Self::Absent { cells, value } => each_pairing(cells, ValueSet::only(*value)),
        }
    }

    /// The candidates that a picture of the premise highlights.
    pub(super) fn evidence(&self) -> Vec<Candidate> {
        match self {
            Self::Places { value, cells, .. } => each_pairing(cells, ValueSet::only(*value)),
            Self::Values { cells, values, .. } => each_pairing(cells, *values),
            Self::Subject { candidates, .. } => candidates.clone(),
            Self::Absent { .. } => Vec::new(),
        }
    }

    pub(super) fn sentence(&self, rules: &Rulebook) -> String {
        match self {
            Self::Places {
                house,
                value,
                cells,
            } => {
                let house = house_name(rules, *house);
                let cells = one_of(rules, cells.iter().copied());
                capitalised(&format!("{house} has room for {value} only in {cells}."))
            }
            Self::Values {
                house: Some(house),
                cells,
                values,
            } => {
                let house = house_name(rules, *house);
                let cells = all_of(rules, cells.iter().copied());
                let values = and_list(values.iter());
                format!("In {house}, {cells} can hold only {values}.")
            }
            Self::Values {
                house: None,
                cells,
                values,
            } => {
                let cell = all_of(rules, cells.iter().copied());
                let values = or_list(values.iter());
                format!("{cell} can only be {values}.")
            }
            Self::Subject { candidates, .. } => {
                let cells = all_candidates(rules, candidates);
                format!("The candidates are {cells}.")
            }
            Self::Absent { cells, value } => {
                let cells = all_of(rules, cells.iter().copied());
                format!("{cells} cannot be {value}.")
            }
        }
    }
}

/// Each of `cells` with each of `values`.
fn each_pairing(cells: &[Cell], values: ValueSet) -> Vec<Candidate> {
    cells
        .iter()
        .flat_map(|cell| values.iter().map(|value| cell.with(value)))
        .collect()
}
