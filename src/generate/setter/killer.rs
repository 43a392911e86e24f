//! Cages of mostly two to five cells. For a puzzle without givens they are cut anew where the techniques get stuck.

use std::cmp::Reverse;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::brief::{Brief, may_have_givens, with};
use crate::generate::level::Level;
use crate::limit::{Limit, Stopped};
use crate::logic::Difficulty;
use crate::puzzle::{Cell, Feature, Grid, Value, rule};
use crate::random::Random;

type Cage = Vec<Cell>;

const LARGEST: usize = 5;
const MOST_OF_ONE_CELL: usize = 2;

pub(super) fn draw(
    solution: &Grid,
    brief: &Brief,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let (rules, level) = (
        solution.rules(),
        if brief.level == Level::Any {
            Level::Playable
        } else {
            brief.level
        },
    );
    // The sizes to draw from. Larger cages say less.
    let sizes: &[usize] = match level.exact() {
        Some(Difficulty::Easy) => &[2, 2, 2, 2, 3],
        None | Some(Difficulty::Medium) => &[2, 2, 2, 3, 3, 4],
        Some(Difficulty::Hard) => &[2, 2, 3, 3, 3, 4, 4, 5],
        Some(Difficulty::Expert) => &[2, 3, 3, 3, 4, 4, 5],
    };
    let is_sound =
        |cages: &Vec<Cage>| cages.iter().filter(|cage| cage.len() == 1).count() <= MOST_OF_ONE_CELL;
    let whole = std::iter::repeat_with(|| cut(solution, rules.cells().collect(), sizes, random))
        .find(is_sound);
    let mut cages: Vec<Cage> = whole.unwrap_or_default();
    if may_have_givens(rules, level)
        && level.exact().is_some()
        && (brief.clues.is_none() || brief.attempt.is_multiple_of(2))
    {
        return Ok(caged(solution, &cages));
    }
    let mut trial = Trial::of(&caged(solution, &cages), level, limit)?;
    // Few cuts need a chain and no more, so an expert killer is worked on for longer.
    let recuts: usize = if level.exact() == Some(Difficulty::Expert) {
        200
    } else {
        40
    };
    for _ in 0..recuts {
        let Some(&centre) = trial.stuck.choose(random).filter(|_| trial.rank.0 > 0) else {
            break;
        };
        let is_near = |cage: &Cage| {
            cage.iter()
                .any(|&cell| cell == centre || rules.neighbours(centre).any(|other| other == cell))
        };
        let (near, mut recut): (Vec<Cage>, Vec<Cage>) = cages.iter().cloned().partition(is_near);
        let sizes: &[usize] = if trial.rank.0 == Level::TOO_EASY {
            &[3, 4, 5]
        } else {
            &[2, 2, 3, 3, 4]
        };
        recut.extend(cut(solution, near.concat(), sizes, random));
        if is_sound(&recut) {
            let after = Trial::of(&caged(solution, &recut), level, limit)?;
            if after.rank <= trial.rank {
                (cages, trial) = (recut, after);
            }
        }
    }
    Ok(caged(solution, &cages))
}

/// How the techniques fare on some cages without givens.
struct Trial {
    /// The distance from the level and then, among those that are too easy, the one that resists more comes first.
    rank: (usize, Reverse<usize>),
    /// Where a new cut may help: the cells that stay empty, or all if none does.
    stuck: Vec<Cell>,
}

impl Trial {
    fn of(caged: &Grid, level: Level, limit: &Limit) -> Result<Self, Stopped> {
        let bare = caged.emptied();
        let (distance, climb) = level.attempt(&bare, false, limit)?;
        let left = climb.board.grid();
        Ok(Self {
            rank: (
                distance,
                Reverse(if distance == Level::TOO_EASY {
                    climb.effort
                } else {
                    0
                }),
            ),
            stuck: if left.is_full() {
                bare.rules().cells().collect()
            } else {
                left.empty_cells().collect()
            },
        })
    }
}

fn caged(solution: &Grid, cages: &[Cage]) -> Grid {
    let total = |cage: &Cage| {
        cage.iter()
            .filter_map(|&cell| solution.get(cell))
            .map(Value::number)
            .sum()
    };
    with(
        solution,
        cages
            .iter()
            .map(|cage| Feature::new(&rule::CAGE, cage.clone()).numbered(total(cage)))
            .collect(),
    )
}

/// Cuts `free` into cages. The most hemmed-in cell goes first, so that few are left alone; those join a neighbour.
fn cut(solution: &Grid, mut free: Vec<Cell>, sizes: &[usize], random: &mut Random) -> Vec<Cage> {
    let rules = solution.rules();
    let may_join = |cage: &[Cell], cell: Cell| {
        rules.neighbours(cell).any(|other| cage.contains(&other))
            && cage
                .iter()
                .all(|&own| solution.get(own) != solution.get(cell))
    };
    free.shuffle(random);
    let mut is_free: Vec<bool> = vec![false; rules.cell_count()];
    free.iter().for_each(|cell| is_free[cell.index()] = true);
    let mut cages: Vec<Cage> = Vec::new();
    let room = |cell: Cell, is_free: &[bool]| {
        rules
            .neighbours(cell)
            .filter(|other| is_free[other.index()])
            .count()
    };
    while let Some(start) = free
        .iter()
        .copied()
        .filter(|cell| is_free[cell.index()])
        .min_by_key(|&cell| room(cell, &is_free))
    {
        let (mut cage, size) = (
            vec![start],
            sizes[random.random_range(0..sizes.len() as u32) as usize],
        );
        is_free[start.index()] = false;
        while cage.len() < size {
            let around = cage.iter().flat_map(|&cell| rules.neighbours(cell));
            let around: Vec<Cell> = around
                .filter(|&cell| is_free[cell.index()] && may_join(&cage, cell))
                .collect();
            let Some(&next) = around.choose(random) else {
                break;
            };
            is_free[next.index()] = false;
            cage.push(next);
        }
        match cages
            .iter_mut()
            .filter(|other| cage.len() == 1 && other.len() < LARGEST && may_join(other, start))
            .min_by_key(|other| other.len())
        {
            Some(other) => other.push(start),
            None => cages.push(cage),
        }
    }
    cages
}
