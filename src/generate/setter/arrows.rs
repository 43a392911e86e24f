//! Straight arrows that a full grid happens to obey. They serve the drills; arrow puzzles are no rule set of their own.

use rand::seq::SliceRandom;

use super::brief::with;
use crate::puzzle::{Cell, Feature, Grid, Value, rule};
use crate::random::Random;

pub(super) fn draw(solution: &Grid, random: &mut Random) -> Grid {
    let rules = solution.rules();
    let number = |cell: &Cell| solution.get(*cell).map_or(0, Value::number);
    let starts = rules
        .cells()
        .flat_map(|bulb| [(0, 1), (1, 0), (0, -1), (-1, 0)].map(|step| (bulb, step)));
    let rays = starts.flat_map(|(bulb, step)| {
        [3, 4].map(|length| {
            std::iter::successors(Some(bulb), |&cell| rules.beside(cell, step))
                .take(length)
                .collect::<Vec<Cell>>()
        })
    });
    let mut lines: Vec<Vec<Cell>> = rays
        .filter(|ray| {
            ray.len() > 2 && number(&ray[0]) == ray[1..].iter().map(number).sum::<usize>()
        })
        .collect();
    lines.shuffle(random);
    let mut arrows: Vec<Feature> = Vec::new();
    for line in lines {
        if arrows
            .iter()
            .all(|arrow| arrow.cells.iter().all(|cell| !line.contains(cell)))
        {
            arrows.push(Feature::new(&rule::ARROW, line));
        }
    }
    with(solution, arrows)
}
