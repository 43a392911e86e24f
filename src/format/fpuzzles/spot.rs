//! The places round the grid where clues stand. A board names them like cells, with 0 or the size
//! plus 1 for a row or a column.

use std::fmt;

use serde_json::Value as Json;

use super::fields::quote;
use crate::puzzle::{Rules, Viewpoint};

/// The name of each diagonal direction, with its step down and its step to the right.
const DIRECTIONS: [(&str, (isize, isize)); 4] = [
    ("UL", (-1, -1)),
    ("UR", (-1, 1)),
    ("DL", (1, -1)),
    ("DR", (1, 1)),
];

/// A place just outside the grid. It is displayed as a board names it, such as `R0C3`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Spot {
    row: usize,
    column: usize,
}

impl Spot {
    pub(super) fn read(name: &Json, rules: Rules) -> Result<Self, String> {
        let Some(spot) = name.as_str().and_then(Self::parse) else {
            return Err(format!(
                "{} is not a place beside the grid, such as R0C1",
                quote(name)
            ));
        };
        if spot.row.max(spot.column) > rules.size() + 1 {
            return Err(format!("the clue at {spot} is too far from the grid"));
        }
        if spot.step_inwards(rules) == (0, 0) {
            return Err(format!(
                "the clue at {spot} is inside the grid, and has to be outside"
            ));
        }
        Ok(spot)
    }

    fn parse(name: &str) -> Option<Self> {
        let (row, column) = name.strip_prefix(['R', 'r'])?.split_once(['C', 'c'])?;
        Some(Self {
            row: row.parse().ok()?,
            column: column.parse().ok()?,
        })
    }

    /// The view along a row or a column. A corner has none.
    pub(super) fn looking_straight_in(self, rules: Rules) -> Option<Viewpoint> {
        match self.step_inwards(rules) {
            step @ ((0, _) | (_, 0)) => Some(self.viewpoint(step)),
            _ => None,
        }
    }

    /// The view along a diagonal, if `direction` names one.
    pub(super) fn looking(self, direction: &str) -> Option<Viewpoint> {
        let (_, step) = DIRECTIONS
            .iter()
            .find(|(name, _)| name.eq_ignore_ascii_case(direction))?;
        Some(self.viewpoint(*step))
    }

    /// The step down and the step to the right that lead to the nearest cell.
    fn step_inwards(self, rules: Rules) -> (isize, isize) {
        let inwards = |index: usize| match index {
            0 => 1,
            _ if index > rules.size() => -1,
            _ => 0,
        };
        (inwards(self.row), inwards(self.column))
    }

    fn viewpoint(self, (down, right): (isize, isize)) -> Viewpoint {
        Viewpoint {
            row: self.row,
            column: self.column,
            down,
            right,
        }
    }
}

impl From<Viewpoint> for Spot {
    fn from(viewpoint: Viewpoint) -> Self {
        Self {
            row: viewpoint.row,
            column: viewpoint.column,
        }
    }
}

impl fmt::Display for Spot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "R{}C{}", self.row, self.column)
    }
}

/// The name of the way that a clue looks, if that is along a diagonal.
pub(super) fn direction_name(viewpoint: Viewpoint) -> Option<&'static str> {
    let (name, _) = DIRECTIONS
        .iter()
        .find(|(_, step)| *step == (viewpoint.down, viewpoint.right))?;
    Some(name)
}
