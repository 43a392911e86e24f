//! Clues that stand outside the grid and look into it.
//!
//! Such a feature has the cells that its clue looks at, the nearest first. Where the clue stands
//! follows from those.

use super::rule::Form;
use super::{Cell, Feature, FeatureId, Rulebook, Rules};

/// A spot beside the grid, and the way that a clue there looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Viewpoint {
    /// The grid's rows are 1 to its size, so 0 and the size plus 1 lie outside. So do the columns.
    pub(crate) row: usize,
    pub(crate) column: usize,
    /// The step to the first cell, and from each cell to the next: -1, 0 or 1 each way.
    pub(crate) down: isize,
    pub(crate) right: isize,
}

impl Viewpoint {
    /// The cells that a clue here looks at. There are none if the spot is not just outside the grid,
    /// or if it looks away.
    pub(crate) fn cells(self, rules: Rules) -> Vec<Cell> {
        if self.cell_after(0, rules).is_some() {
            return Vec::new();
        }
        (1..=rules.size() as isize)
            .map_while(|steps| self.cell_after(steps, rules))
            .collect()
    }

    fn cell_after(self, steps: isize, rules: Rules) -> Option<Cell> {
        let row = self.row.checked_add_signed(steps * self.down - 1)?;
        let column = self.column.checked_add_signed(steps * self.right - 1)?;
        rules.cell(0, row, column)
    }

    /// The viewpoints from which a clue of this form looks at just these cells. There is one at most,
    /// except that a corner cell is a whole diagonal from two sides.
    pub(crate) fn all_of(form: Form, cells: &[Cell], rules: Rules) -> Vec<Self> {
        let steps: [(isize, isize); 4] = match form {
            Form::Lane => [(0, 1), (0, -1), (1, 0), (-1, 0)],
            Form::Diagonal => [(1, 1), (1, -1), (-1, 1), (-1, -1)],
            _ => return Vec::new(),
        };
        let Some(&first) = cells.first() else {
            return Vec::new();
        };
        let first = rules.coordinates(first);
        let mut found: Vec<Self> = Vec::new();
        for (down, right) in steps {
            let viewpoint = Self {
                row: first.row.saturating_add_signed(1 - down),
                column: first.column.saturating_add_signed(1 - right),
                down,
                right,
            };
            if viewpoint.cells(rules) == cells {
                found.push(viewpoint);
            }
        }
        found
    }

    /// `left of row 3`, or `above column 1`, for a clue that looks straight in.
    pub(crate) fn in_words(self) -> String {
        match (self.down, self.right) {
            (0, 1) => format!("left of row {}", self.row),
            (0, _) => format!("right of row {}", self.row),
            (1, _) => format!("above column {}", self.column),
            _ => format!("below column {}", self.column),
        }
    }

    pub(crate) fn has_spot_of(self, other: Self) -> bool {
        self.row == other.row && self.column == other.column
    }
}

/// A feature whose clue stands outside the grid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OutsideClue {
    pub(crate) feature: FeatureId,
    pub(crate) viewpoint: Viewpoint,
}

impl Feature {
    pub(crate) fn viewpoints(&self, rules: Rules) -> Vec<Viewpoint> {
        Viewpoint::all_of(self.rule.form, &self.cells, rules)
    }
}

impl Rulebook {
    /// The clues outside the grid, in the order of their features. Several may stand on one spot,
    /// but a clue that has two to choose from takes a free one.
    pub(crate) fn outside_clues(&self) -> Vec<OutsideClue> {
        let choices: Vec<Vec<Viewpoint>> = self
            .features()
            .iter()
            .map(|feature| feature.viewpoints(**self))
            .collect();
        let is_taken = |spot: Viewpoint| {
            let mut others = choices.iter();
            others.any(|other| matches!(other[..], [only] if only.has_spot_of(spot)))
        };
        let mut clues: Vec<OutsideClue> = Vec::new();
        for (feature, viewpoints) in choices.iter().enumerate() {
            let free = viewpoints.iter().find(|&&spot| !is_taken(spot));
            if let Some(&viewpoint) = free.or(viewpoints.first()) {
                clues.push(OutsideClue { feature, viewpoint });
            }
        }
        clues
    }
}
