//! What a renderer has to know about a puzzle's boxes, regions, cages and badges.

use crate::puzzle::rule::{Figure, Form, Ornament};
use crate::puzzle::{Cell, Feature, FeatureId, Rulebook, Rules};

pub(super) fn has_cages(rules: &Rulebook) -> bool {
    rules.features().iter().any(Feature::is_cage)
}

/// A badge is a dot or a sign on the edge between two cells, or values on their corner.
pub(super) fn has_badges(rules: &Rulebook) -> bool {
    let is_badge = |feature: &Feature| {
        matches!(
            feature.rule.ornament,
            Ornament::Edge(_)
                | Ornament::Corner
                | Ornament::Frame(Figure::Inwards | Figure::Outwards)
        )
    };
    rules.features().iter().any(is_badge)
}

pub(super) fn has_outside_clues(rules: &Rulebook) -> bool {
    let is_outside = |feature: &Feature| matches!(feature.rule.ornament, Ornament::Outside(_));
    rules.features().iter().any(is_outside)
}

/// Whether cages or regions put borders where no box does.
pub(super) fn has_outlines(rules: &Rulebook) -> bool {
    !rules.has_boxes() || has_cages(rules)
}

/// The row and the column of a cell's box, counted in boxes over the whole board.
pub(super) fn box_of(rules: Rules, cell: Cell) -> (usize, usize) {
    let (row, column) = rules.drawn_at(cell);
    (row / rules.box_height(), column / rules.box_width())
}

pub(super) fn cage_of_each_cell(rules: &Rulebook) -> Vec<Option<FeatureId>> {
    feature_of_each_cell(rules, Feature::is_cage)
}

pub(super) fn region_of_each_cell(rules: &Rulebook) -> Vec<Option<FeatureId>> {
    feature_of_each_cell(rules, |feature| feature.rule.form == Form::Region)
}

/// For each cell, the last of the wanted features that holds it.
fn feature_of_each_cell(
    rules: &Rulebook,
    is_wanted: impl Fn(&Feature) -> bool,
) -> Vec<Option<FeatureId>> {
    let mut holders: Vec<Option<FeatureId>> = vec![None; rules.cell_count()];
    for (id, feature) in rules.features().iter().enumerate() {
        if is_wanted(feature) {
            for cell in &feature.cells {
                holders[cell.index()] = Some(id);
            }
        }
    }
    holders
}

#[derive(Clone, Copy)]
pub(super) enum Side {
    Left,
    Right,
}

/// The middle one of the cells on one side of a grid that have a blank of the board next to them.
pub(super) fn cell_beside_blank(rules: Rules, grid: usize, side: Side) -> Option<Cell> {
    let (_, first_column) = rules.origins()[grid];
    let (_, board_columns) = rules.extent();
    let is_at_edge_of_board = match side {
        Side::Left => first_column == 0,
        Side::Right => first_column + rules.size() == board_columns,
    };
    if is_at_edge_of_board {
        return None;
    }

    let (column, outwards) = match side {
        Side::Left => (0, (0, -1)),
        Side::Right => (rules.size() - 1, (0, 1)),
    };
    let beside_blank: Vec<Cell> = (0..rules.size())
        .filter_map(|row| rules.cell(grid, row, column))
        .filter(|&cell| rules.cell_at_offset(cell, outwards).is_none())
        .collect();
    if beside_blank.is_empty() {
        return None;
    }
    Some(beside_blank[(beside_blank.len() - 1) / 2])
}
