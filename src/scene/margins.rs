//! The room round the grid for whatever is drawn outside it.

use super::{Area, Point, Size, drawings, outside};
use crate::puzzle::{Rulebook, Rules};

/// Two grids that share no cell are set this many cells apart.
const GAP_BETWEEN_GRIDS: f32 = 0.5;

/// Widths in cells. A side on which nothing is drawn has no margin.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Margins {
    pub(crate) left: f32,
    pub(crate) top: f32,
    pub(crate) right: f32,
    pub(crate) bottom: f32,
}

impl Margins {
    pub(crate) fn of(rules: &Rulebook) -> Self {
        let grid = size_of_grids(**rules);
        let mut margins = Self::default();
        for area in areas_to_show(rules) {
            let far = area.bottom_right();
            margins.left = margins.left.max(-area.x);
            margins.top = margins.top.max(-area.y);
            margins.right = margins.right.max(far.x - grid.width);
            margins.bottom = margins.bottom.max(far.y - grid.height);
        }
        margins
    }

    /// The step from the top left corner of the margins to that of the grid.
    pub(crate) fn before_grid(self) -> Point {
        Point::new(self.left, self.top)
    }
}

/// What the margins make room for, measured in cells from the grid's top left corner.
fn areas_to_show(rules: &Rulebook) -> Vec<Area> {
    let mut areas: Vec<Area> = Vec::new();
    areas.extend(outside::areas(rules));
    areas.extend(drawings::areas(rules));
    areas
}

/// The size of a board with its margins.
pub(crate) fn size_in_cells(rules: &Rulebook) -> Size {
    let grid = size_of_grids(**rules);
    let margins = Margins::of(rules);
    Size {
        width: margins.left + grid.width + margins.right,
        height: margins.top + grid.height + margins.bottom,
    }
}

fn size_of_grids(rules: Rules) -> Size {
    let (rows, columns) = rules.extent();
    Size {
        width: columns as f32 + gap_before(rules, columns - 1),
        height: rows as f32,
    }
}

pub(super) fn gap_before(rules: Rules, column: usize) -> f32 {
    if rules.has_separate_grids() && column >= rules.size() {
        GAP_BETWEEN_GRIDS
    } else {
        0.0
    }
}
