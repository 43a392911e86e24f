//! Thermometers that share no cell, bend at most twice and never run beside themselves, so that
//! each can be followed. No two bulbs touch, not even at a corner.
//!
//! The shapes come first and the grid after them, since a random grid has few long rising runs. A
//! random shape is kept if a quick search finds a grid that obeys it and all the shapes before it.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::features::{DIRECTIONS, Direction, with_features};
use crate::generate::fill::try_random_fill;
use crate::generate::goals::Goals;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Feature, Grid, Rules, rule};
use crate::random::Random;
use crate::search::Searcher;

const MIN_LENGTH: usize = 3;
const MAX_BENDS: usize = 2;
/// A line that may bend does so at one in this many cells.
const ODDS_OF_A_BEND: u32 = 3;
/// The first tries draw only long thermometers, while there is still room for them.
const TRIES_FOR_LONG_LINES: usize = 40;

/// How much of the grid the thermometers should cover, and how many random shapes are tried for
/// that.
struct Coverage {
    percent_of_cells: usize,
    tries: usize,
}

impl Coverage {
    /// The fewer the givens, the more the thermometers have to say.
    fn for_goals(rules: Rules, goals: Goals) -> Self {
        const CELLS_PER_CLUE_WHEN_SPARSE: usize = 7;
        match goals.clues {
            Some(clues) if clues * CELLS_PER_CLUE_WHEN_SPARSE < rules.cell_count() => Self {
                percent_of_cells: 85,
                tries: 1500,
            },
            _ => Self {
                percent_of_cells: 45,
                tries: 300,
            },
        }
    }
}

pub(super) fn draw_thermometers(
    start: &Grid,
    goals: Goals,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let rules = start.rules();
    let coverage = Coverage::for_goals(rules, goals);
    let cells_to_cover = rules.cell_count() * coverage.percent_of_cells / 100;
    let mut solution = start.clone();
    let mut covered: Vec<Cell> = Vec::new();
    for try_number in 0..coverage.tries {
        let mut length = random.random_range(MIN_LENGTH..=rules.size() * 2 / 3);
        if try_number < TRIES_FOR_LONG_LINES {
            length = length.max(rules.size() / 2);
        }
        let Some(line) = random_line(rules, length, random) else {
            continue;
        };
        let crosses_another = line.iter().any(|cell| covered.contains(cell));
        if crosses_another || touches_a_bulb(&solution, line[0]) {
            continue;
        }
        let mut thermometers = solution.own_features().to_vec();
        thermometers.push(Feature::new(&rule::THERMOMETER, line.clone()));
        let empty = with_features(&solution.without_clues(), thermometers);
        if let Some(filled) = try_random_fill(&mut Searcher::new(&empty), &empty, random, limit)? {
            solution = filled;
            covered.extend(line);
        }
        if covered.len() >= cells_to_cover {
            break;
        }
    }
    Ok(solution)
}

/// Whether `cell` shares an edge or a corner with the bulb of one of the grid's thermometers.
fn touches_a_bulb(grid: &Grid, cell: Cell) -> bool {
    let own = grid.rules().coordinates(cell);
    grid.own_features().iter().any(|thermometer| {
        let bulb = grid.rules().coordinates(thermometer.cells[0]);
        bulb.row.abs_diff(own.row) <= 1 && bulb.column.abs_diff(own.column) <= 1
    })
}

/// A random walk of `length` cells, or `None` if it leaves the grid or comes to lie beside itself.
fn random_line(rules: Rules, length: usize, random: &mut Random) -> Option<Vec<Cell>> {
    let bulb_index = random.random_range(0..rules.cell_count() as u32);
    let mut tip = Cell::from_index(bulb_index as usize);
    let mut line: Vec<Cell> = vec![tip];
    let mut direction = *DIRECTIONS.choose(random)?;
    let mut bends: usize = 0;
    while line.len() < length {
        let may_bend = line.len() > 1 && bends < MAX_BENDS;
        if may_bend && random.random_ratio(1, ODDS_OF_A_BEND) {
            direction = random_quarter_turn(direction, random);
            bends += 1;
        }
        tip = rules.cell_at_offset(tip, direction)?;
        let neighbours_on_line = rules.neighbours(tip).filter(|cell| line.contains(cell));
        if neighbours_on_line.count() > 1 {
            return None;
        }
        line.push(tip);
    }
    Some(line)
}

fn random_quarter_turn((down, across): Direction, random: &mut Random) -> Direction {
    if random.random::<bool>() {
        (across, down)
    } else {
        (-across, -down)
    }
}
