//! Straight arrows that a full grid happens to obey. They serve the drills; arrow puzzles are no
//! rule set of their own.

use rand::seq::SliceRandom;

use super::features::{DIRECTIONS, Direction, with_features};
use crate::puzzle::{Cell, Feature, Grid, Rules, Value, rule};
use crate::random::Random;

// An arrow's length counts its bulb.
const MIN_LENGTH: usize = 3;
const MAX_LENGTH: usize = 4;

/// Takes the possible arrows in random order, and keeps each that shares no cell with an earlier
/// one.
pub(super) fn draw_arrows(solution: &Grid, random: &mut Random) -> Grid {
    let mut lines = possible_arrows(solution);
    lines.shuffle(random);
    let mut arrows: Vec<Feature> = Vec::new();
    for line in lines {
        let mut used_cells = arrows.iter().flat_map(|arrow| &arrow.cells);
        if !used_cells.any(|cell| line.contains(cell)) {
            arrows.push(Feature::new(&rule::ARROW, line));
        }
    }
    with_features(solution, arrows)
}

/// The straight lines whose first cell holds the sum of the others.
fn possible_arrows(solution: &Grid) -> Vec<Vec<Cell>> {
    let rules = solution.rules();
    let mut lines: Vec<Vec<Cell>> = Vec::new();
    for bulb in rules.cells() {
        for direction in DIRECTIONS {
            for length in MIN_LENGTH..=MAX_LENGTH {
                let line = straight_line(rules, bulb, direction, length);
                if line.len() >= MIN_LENGTH && adds_up(solution, bulb, &line[1..]) {
                    lines.push(line);
                }
            }
        }
    }
    lines
}

/// The `length` cells from `start` on, or fewer if the line meets the edge of the grid.
fn straight_line(rules: Rules, start: Cell, direction: Direction, length: usize) -> Vec<Cell> {
    std::iter::successors(Some(start), |&cell| rules.cell_at_offset(cell, direction))
        .take(length)
        .collect()
}

fn adds_up(solution: &Grid, bulb: Cell, shaft: &[Cell]) -> bool {
    let number_at = |cell: Cell| solution.get(cell).map_or(0, Value::number);
    let sum: usize = shaft.iter().map(|&cell| number_at(cell)).sum();
    number_at(bulb) == sum
}
