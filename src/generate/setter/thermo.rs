//! Thermometers that share no cell, bend at most twice and never run beside themselves, so that each can be followed.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::brief::{Brief, with};
use crate::generate::fill::complete;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Feature, Grid, Rules, rule};
use crate::random::Random;
use crate::search::Searcher;

const STEPS: [(isize, isize); 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// The shapes come first and the grid after them, since a random grid has few long rising runs.
pub(super) fn draw(
    start: &Grid,
    brief: &Brief,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let rules = start.rules();
    // The fewer the givens, the more the thermometers have to say.
    let is_sparse = brief
        .clues
        .is_some_and(|clues| clues * 7 < rules.cell_count());
    let wanted = rules.cell_count() * if is_sparse { 85 } else { 45 } / 100;
    let (mut solution, mut taken): (Grid, Vec<Cell>) = (start.clone(), Vec::new());
    for tries in 0..if is_sparse { 1500 } else { 300 } {
        let length = random
            .random_range(3..=rules.size() * 2 / 3)
            .max(if tries < 40 { rules.size() / 2 } else { 0 });
        let Some(line) = line(rules, length, &taken, random).filter(|_| taken.len() < wanted)
        else {
            continue;
        };
        let features = [
            solution.own_features(),
            &[Feature::new(&rule::THERMOMETER, line.clone())],
        ]
        .concat();
        let empty = with(&solution.emptied(), features);
        if let Some(found) = complete(&mut Searcher::new(&empty), &empty, random, limit)? {
            solution = found;
            taken.extend(line);
        }
    }
    Ok(solution)
}

fn line(rules: Rules, length: usize, taken: &[Cell], random: &mut Random) -> Option<Vec<Cell>> {
    let mut cells: Vec<Cell> = vec![Cell::from_index(
        random.random_range(0..rules.cell_count() as u32) as usize,
    )];
    let (mut heading, mut bends) = (*STEPS.choose(random)?, 0);
    while cells.len() < length {
        if cells.len() > 1 && bends < 2 && random.random_ratio(1, 3) {
            (heading, bends) = (
                if random.random() {
                    (heading.1, heading.0)
                } else {
                    (-heading.1, -heading.0)
                },
                bends + 1,
            );
        }
        let next = rules.beside(cells[cells.len() - 1], heading)?;
        if rules
            .neighbours(next)
            .filter(|other| cells.contains(other))
            .count()
            > 1
        {
            return None;
        }
        cells.push(next);
    }
    cells
        .iter()
        .all(|cell| !taken.contains(cell))
        .then_some(cells)
}
