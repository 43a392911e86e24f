//! Regions that are compact but clearly not boxes.
//!
//! Two regions trade cells that hold the same value, so the grid obeys the layout at every moment. Refilling it now and
//! then opens up other trades.

use rand::seq::SliceRandom;

use super::brief::with;
use crate::generate::fill::complete;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Feature, Grid, Rules, rule};
use crate::random::Random;
use crate::search::Searcher;

pub(super) fn draw(start: &Grid, random: &mut Random, limit: &Limit) -> Result<Grid, Stopped> {
    const ROUNDS: usize = 40;
    let (rules, size) = (start.rules(), start.rules().size());
    let mut regions: Vec<Vec<Cell>> = (0..size)
        .map(|own| {
            rules
                .cells()
                .filter(|&cell| rules.box_of(cell) == own)
                .collect()
        })
        .collect();
    let mut solution = start.clone();
    for round in 1.. {
        let mut order: Vec<(usize, usize)> = (0..size)
            .flat_map(|a| (0..a).map(move |b| (a, b)))
            .collect();
        order.shuffle(random);
        order
            .into_iter()
            .for_each(|(a, b)| trade(&solution, &mut regions, [a, b], random));
        solution = with(
            &solution,
            regions
                .iter()
                .map(|cells| Feature::new(&rule::REGION, cells.clone()))
                .collect(),
        );
        let moved: Vec<usize> = regions
            .iter()
            .map(|cells| outside_a_box(rules, cells))
            .collect();
        let is_clear = moved.iter().filter(|&&count| count == 0).count() <= round / 10
            && moved.iter().sum::<usize>() >= size * size / 5;
        if is_clear || round >= ROUNDS {
            break;
        }
        let empty = solution.emptied();
        solution = complete(&mut Searcher::new(&empty), &empty, random, limit)?.unwrap_or(solution);
    }
    Ok(solution)
}

/// The cells that lie outside the box which holds most of them.
fn outside_a_box(rules: Rules, cells: &[Cell]) -> usize {
    let inside = |own: usize| {
        cells
            .iter()
            .filter(|&&cell| rules.box_of(cell) == own)
            .count()
    };
    cells.len() - (0..rules.size()).map(inside).max().unwrap_or(0)
}

/// Connected, and with enough inner edges to be no snake.
fn is_compact(rules: Rules, cells: &[Cell]) -> bool {
    let inner = cells
        .iter()
        .flat_map(|&cell| rules.neighbours(cell))
        .filter(|other| cells.contains(other))
        .count()
        / 2;
    inner + usize::from(cells.len() < 8) >= cells.len() && rules.are_connected(cells)
}

fn trade(solution: &Grid, regions: &mut [Vec<Cell>], [a, b]: [usize; 2], random: &mut Random) {
    let rules = solution.rules();
    let touches =
        |cell: Cell, region: &[Cell]| rules.neighbours(cell).any(|other| region.contains(&other));
    let mut border: Vec<Cell> = regions[a]
        .iter()
        .copied()
        .filter(|&cell| touches(cell, &regions[b]))
        .collect();
    border.shuffle(random);
    for own in border {
        let Some(&twin) = regions[b]
            .iter()
            .find(|&&other| solution.get(other) == solution.get(own))
        else {
            continue;
        };
        let traded = |cells: &[Cell], from: Cell, to: Cell| {
            cells
                .iter()
                .map(|&cell| if cell == from { to } else { cell })
                .collect::<Vec<Cell>>()
        };
        let (first, second) = (
            traded(&regions[a], own, twin),
            traded(&regions[b], twin, own),
        );
        let moved =
            |one: &[Cell], other: &[Cell]| outside_a_box(rules, one) + outside_a_box(rules, other);
        if is_compact(rules, &first)
            && is_compact(rules, &second)
            && moved(&first, &second) >= moved(&regions[a], &regions[b])
        {
            (regions[a], regions[b]) = (first, second);
            return;
        }
    }
}
