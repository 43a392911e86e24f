//! Regions that are compact but clearly not boxes.
//!
//! The regions start as the boxes. Two regions trade cells that hold the same value, so the grid
//! obeys the layout at every moment. After each round of trades the grid is filled anew, which
//! opens up other trades.

use rand::seq::SliceRandom;

use super::features::with_features;
use crate::generate::fill::try_random_fill;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Feature, Grid, Rules, rule};
use crate::random::Random;
use crate::search::Searcher;

type Region = Vec<Cell>;

const MAX_ROUNDS: usize = 40;
/// Each time that this many rounds have passed, one more region may stay a plain box.
const ROUNDS_PER_TOLERATED_BOX: usize = 10;
/// At least one in this many cells should lie outside the main box of its region.
const CELLS_PER_DISPLACED_CELL: usize = 5;
/// A region of this size or more must be thick somewhere.
const SMALLEST_THICK_REGION: usize = 8;

pub(super) fn draw_regions(
    start: &Grid,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let rules = start.rules();
    let mut regions: Vec<Region> = vec![Vec::new(); rules.size()];
    for cell in rules.cells() {
        regions[rules.box_of(cell)].push(cell);
    }
    let mut solution = start.clone();
    for round in 1..=MAX_ROUNDS {
        for pair in shuffled_pairs(regions.len(), random) {
            trade_cells(&solution, &mut regions, pair, random);
        }
        solution = with_regions(&solution, &regions);
        if round == MAX_ROUNDS || is_irregular_enough(rules, &regions, round) {
            break;
        }
        let empty = solution.without_clues();
        if let Some(refilled) = try_random_fill(&mut Searcher::new(&empty), &empty, random, limit)?
        {
            solution = refilled;
        }
    }
    Ok(solution)
}

/// Every two indices below `count`, in random order.
fn shuffled_pairs(count: usize, random: &mut Random) -> Vec<[usize; 2]> {
    let mut pairs: Vec<[usize; 2]> = Vec::new();
    for first in 0..count {
        for second in 0..first {
            pairs.push([first, second]);
        }
    }
    pairs.shuffle(random);
    pairs
}

fn with_regions(solution: &Grid, regions: &[Region]) -> Grid {
    let features: Vec<Feature> = regions
        .iter()
        .map(|region| Feature::new(&rule::REGION, region.clone()))
        .collect();
    with_features(solution, features)
}

fn is_irregular_enough(rules: Rules, regions: &[Region], round: usize) -> bool {
    let mut plain_boxes: usize = 0;
    let mut displaced: usize = 0;
    for region in regions {
        match displaced_cells(rules, region) {
            0 => plain_boxes += 1,
            count => displaced += count,
        }
    }
    plain_boxes <= round / ROUNDS_PER_TOLERATED_BOX
        && displaced >= rules.size() * rules.size() / CELLS_PER_DISPLACED_CELL
}

/// Swaps one cell on the border of region `a` with the cell of region `b` that holds the same
/// value. Both regions must stay compact, and together they must not become more like boxes. Does
/// nothing if no swap qualifies.
fn trade_cells(solution: &Grid, regions: &mut [Region], [a, b]: [usize; 2], random: &mut Random) {
    let rules = solution.rules();
    let mut border: Vec<Cell> = regions[a].clone();
    border.retain(|&cell| {
        rules
            .neighbours(cell)
            .any(|other| regions[b].contains(&other))
    });
    border.shuffle(random);
    for cell in border {
        let value = solution.get(cell);
        let Some(&twin) = regions[b]
            .iter()
            .find(|&&other| solution.get(other) == value)
        else {
            continue;
        };
        let new_a = replace_cell(&regions[a], cell, twin);
        let new_b = replace_cell(&regions[b], twin, cell);
        if !is_compact(rules, &new_a) || !is_compact(rules, &new_b) {
            continue;
        }
        let before = displaced_cells(rules, &regions[a]) + displaced_cells(rules, &regions[b]);
        let after = displaced_cells(rules, &new_a) + displaced_cells(rules, &new_b);
        if after >= before {
            regions[a] = new_a;
            regions[b] = new_b;
            return;
        }
    }
}

fn replace_cell(region: &[Cell], old: Cell, new: Cell) -> Region {
    region
        .iter()
        .map(|&cell| if cell == old { new } else { cell })
        .collect()
}

/// How many cells of a region lie outside the box that holds most of it.
fn displaced_cells(rules: Rules, region: &[Cell]) -> usize {
    let mut most_in_one_box: usize = 0;
    for box_index in 0..rules.size() {
        let in_box = region
            .iter()
            .filter(|&&cell| rules.box_of(cell) == box_index);
        most_in_one_box = most_in_one_box.max(in_box.count());
    }
    region.len() - most_in_one_box
}

/// Whether a region is connected and, unless it is small, thick somewhere. A region that is one
/// cell wide throughout has one inner edge fewer than it has cells.
fn is_compact(rules: Rules, region: &[Cell]) -> bool {
    let min_inner_edges = if region.len() < SMALLEST_THICK_REGION {
        region.len() - 1
    } else {
        region.len()
    };
    let neighbours = region.iter().flat_map(|&cell| rules.neighbours(cell));
    // Each inner edge is seen from both of its cells.
    let inner_edges = neighbours.filter(|cell| region.contains(cell)).count() / 2;
    inner_edges >= min_inner_edges && rules.are_connected(region)
}
