//! Drawing a puzzle's own cages, regions, signs, dots and thermometers, together with a grid that obeys them.

mod arrows;
mod brief;
mod jigsaw;
mod killer;
mod marks;
mod thermo;

use rand::seq::SliceRandom;

use self::brief::with;
pub(super) use self::brief::{Brief, may_have_givens};
use super::Generated;
use super::fill::random_solution;
use super::level::Level;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Rules, Variant};
use crate::random::{self, Random};

/// A full grid, under rules of its own if its kind has any.
pub(super) fn solution(
    rules: Rules,
    brief: &Brief,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let plain = random_solution(
        Rules::nearest(rules.set().base(), rules.size()),
        random,
        limit,
    )?;
    let Some(variant) = rules.set().variant() else {
        return Ok(plain);
    };
    let grid = Grid::from_cell_numbers(rules, plain.cell_numbers());
    match variant {
        Variant::Jigsaw => jigsaw::draw(&grid, random, limit),
        Variant::Killer => killer::draw(&grid, brief, random, limit),
        Variant::Comparison => Ok(marks::signs(&grid)),
        Variant::Kropki => Ok(marks::dots(&grid, random)),
        Variant::Thermo => thermo::draw(&grid, brief, random, limit),
        Variant::Custom => Ok(arrows::draw(&grid, random)),
    }
}

/// The same for whatever needs just some grid of a kind.
pub(crate) fn some_solution(rules: Rules, seed: u64) -> Result<Grid, Stopped> {
    let brief = Brief {
        level: Level::Usual,
        clues: None,
        attempt: 0,
    };
    solution(rules, &brief, &mut random::stream(seed, 0), &Limit::none())
}

/// A grid that shows what a kind looks like. It is empty unless the kind has rules to draw.
pub(crate) fn sample_solution(rules: Rules) -> Grid {
    rules
        .set()
        .variant()
        .and_then(|_| some_solution(rules, 1).ok())
        .unwrap_or_else(|| Grid::empty(rules))
}

/// Takes signs away from a puzzle that is too easy, until it has the level.
pub(super) fn thin(
    made: &mut Generated,
    level: Level,
    random: &mut Random,
    limit: &Limit,
) -> Result<(), Stopped> {
    if made.puzzle.rules().set().variant() != Some(Variant::Comparison) {
        return Ok(());
    }
    let mut signs = made.puzzle.own_features().to_vec();
    signs.shuffle(random);
    let mut distance = level.distance(&made.puzzle, false, limit)?;
    while let Some(sign) = signs.pop().filter(|_| distance == Level::TOO_EASY) {
        let fewer = with(
            &made.puzzle,
            made.puzzle
                .own_features()
                .iter()
                .filter(|&other| *other != sign)
                .cloned()
                .collect(),
        );
        let after = level.distance(&fewer, false, limit)?;
        if after <= Level::TOO_EASY {
            (made.solution, made.puzzle, distance) = (
                fewer.with_numbers(made.solution.cell_numbers()),
                fewer,
                after,
            );
        }
    }
    Ok(())
}
