//! Cages of mostly two to five cells.
//!
//! The grid is first cut into cages at random. If the cages have to carry the puzzle without
//! givens, a hill climb then tunes them to the level: it cuts the cages round one cell anew, and
//! keeps the result unless that is further off.

use std::cmp::Reverse;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::features::with_features;
use crate::generate::goals::{Goals, may_have_givens};
use crate::generate::level::{Distance, LevelGoal, Trial};
use crate::limit::{Limit, Stopped};
use crate::logic::Difficulty;
use crate::puzzle::{Cell, Feature, Grid, Rules, Value, rule};
use crate::random::Random;

type Cage = Vec<Cell>;

const MAX_CAGE_SIZE: usize = 5;
/// A cage of one cell is a given in disguise.
const MAX_ONE_CELL_CAGES: usize = 2;

const RECUTS: usize = 40;
/// Few layouts need a chain and nothing harder, so an expert killer is tuned for longer.
const RECUTS_FOR_EXPERT: usize = 200;

// A recut draws the size of each cage from one of these lists. Larger cages say less.
const SIZES_TO_MAKE_HARDER: &[usize] = &[3, 4, 5];
const SIZES_TO_MAKE_EASIER: &[usize] = &[2, 2, 3, 3, 4];

pub(super) fn draw_cages(
    solution: &Grid,
    goals: Goals,
    attempt: usize,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let level = match goals.level {
        LevelGoal::Any => LevelGoal::Playable,
        level => level,
    };
    let mut cages = cut_whole_grid(solution, cage_sizes(level), random);
    let givens_set_the_level = level.exact().is_some() && may_have_givens(solution.rules(), level);
    // A clue count may be too low for untuned cages or too high for tuned ones, so the attempts
    // take turns.
    let is_turn_to_tune = goals.clues.is_some() && !attempt.is_multiple_of(2);
    if !givens_set_the_level || is_turn_to_tune {
        cages = tune_to_level(solution, cages, level, random, limit)?;
    }
    Ok(with_cages(solution, &cages))
}

/// The sizes that the first cut draws from.
fn cage_sizes(level: LevelGoal) -> &'static [usize] {
    match level.exact() {
        Some(Difficulty::Easy) => &[2, 2, 2, 2, 3],
        None | Some(Difficulty::Medium) => &[2, 2, 2, 3, 3, 4],
        Some(Difficulty::Hard) => &[2, 2, 3, 3, 3, 4, 4, 5],
        Some(Difficulty::Expert) => &[2, 3, 3, 3, 4, 4, 5],
    }
}

fn cut_whole_grid(solution: &Grid, sizes: &[usize], random: &mut Random) -> Vec<Cage> {
    loop {
        let cages = cut_into_cages(solution, solution.rules().cells().collect(), sizes, random);
        if has_few_one_cell_cages(&cages) {
            return cages;
        }
    }
}

fn has_few_one_cell_cages(cages: &[Cage]) -> bool {
    cages.iter().filter(|cage| cage.len() == 1).count() <= MAX_ONE_CELL_CAGES
}

/// Recuts cages until they make a puzzle of the level without givens, or until the tries run out.
fn tune_to_level(
    solution: &Grid,
    mut cages: Vec<Cage>,
    level: LevelGoal,
    random: &mut Random,
    limit: &Limit,
) -> Result<Vec<Cage>, Stopped> {
    let recuts = match level.exact() {
        Some(Difficulty::Expert) => RECUTS_FOR_EXPERT,
        _ => RECUTS,
    };
    let mut current = Evaluation::of(solution, &cages, level, limit)?;
    for _ in 0..recuts {
        let Some(&centre) = current.cells_to_recut.choose(random) else {
            break;
        };
        let sizes = match current.score.distance {
            Distance::AtLevel => break,
            Distance::TooEasy => SIZES_TO_MAKE_HARDER,
            Distance::TooHard { .. } => SIZES_TO_MAKE_EASIER,
        };
        let new_cages = recut_around(solution, &cages, centre, sizes, random);
        if !has_few_one_cell_cages(&new_cages) {
            continue;
        }
        let new = Evaluation::of(solution, &new_cages, level, limit)?;
        if new.score <= current.score {
            cages = new_cages;
            current = new;
        }
    }
    Ok(cages)
}

/// How the techniques fare on some cages without givens.
struct Evaluation {
    score: Score,
    /// The cells where a new cut may help: those that stay empty, or all if none does.
    cells_to_recut: Vec<Cell>,
}

/// A lower score is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    distance: Distance,
    /// Of two layouts that are too easy, the one that takes more effort is better. For other
    /// layouts this is 0.
    effort: Reverse<usize>,
}

impl Evaluation {
    fn of(
        solution: &Grid,
        cages: &[Cage],
        level: LevelGoal,
        limit: &Limit,
    ) -> Result<Self, Stopped> {
        let puzzle = with_cages(solution, cages).without_clues();
        let Trial { distance, rater } = level.try_techniques(&puzzle, limit)?;
        let effort = match distance {
            Distance::TooEasy => Reverse(rater.effort),
            _ => Reverse(0),
        };
        let reached = rater.board.grid();
        let cells_to_recut: Vec<Cell> = if reached.is_full() {
            puzzle.rules().cells().collect()
        } else {
            reached.empty_cells().collect()
        };
        Ok(Self {
            score: Score { distance, effort },
            cells_to_recut,
        })
    }
}

/// Puts the cages on the grid, each with the sum that it has there.
fn with_cages(solution: &Grid, cages: &[Cage]) -> Grid {
    let mut features: Vec<Feature> = Vec::with_capacity(cages.len());
    for cage in cages {
        let values = cage.iter().filter_map(|&cell| solution.get(cell));
        let sum: usize = values.map(Value::number).sum();
        features.push(Feature::new(&rule::CAGE, cage.clone()).with_number(sum));
    }
    with_features(solution, features)
}

/// Dissolves the cages that hold `centre` or one of its neighbours, and cuts their cells anew.
fn recut_around(
    solution: &Grid,
    cages: &[Cage],
    centre: Cell,
    sizes: &[usize],
    random: &mut Random,
) -> Vec<Cage> {
    let mut new_cages: Vec<Cage> = Vec::new();
    let mut freed_cells: Vec<Cell> = Vec::new();
    for cage in cages {
        if cage.contains(&centre) || touches(solution.rules(), cage, centre) {
            freed_cells.extend(cage);
        } else {
            new_cages.push(cage.clone());
        }
    }
    new_cages.extend(cut_into_cages(solution, freed_cells, sizes, random));
    new_cages
}

/// Cuts `cells` into cages, drawing the size of each from `sizes`.
///
/// Each cage starts at the cell with the fewest free neighbours, so that few cells are left alone.
/// A cell that is left alone joins the smallest cage beside it that can take it.
fn cut_into_cages(
    solution: &Grid,
    mut cells: Vec<Cell>,
    sizes: &[usize],
    random: &mut Random,
) -> Vec<Cage> {
    let rules = solution.rules();
    cells.shuffle(random);
    let mut is_free: Vec<bool> = vec![false; rules.cell_count()];
    for cell in &cells {
        is_free[cell.index()] = true;
    }
    let mut cages: Vec<Cage> = Vec::new();
    while let Some(start) = most_enclosed_free_cell(rules, &cells, &is_free) {
        let size = sizes[random.random_range(0..sizes.len() as u32) as usize];
        let cage = grow_cage(solution, start, size, &mut is_free, random);
        if cage.len() == 1
            && let Some(host) = smallest_cage_to_join(solution, &mut cages, start)
        {
            host.push(start);
        } else {
            cages.push(cage);
        }
    }
    cages
}

fn most_enclosed_free_cell(rules: Rules, cells: &[Cell], is_free: &[bool]) -> Option<Cell> {
    let free_cells = cells.iter().copied().filter(|cell| is_free[cell.index()]);
    free_cells.min_by_key(|&cell| {
        let neighbours = rules.neighbours(cell);
        neighbours.filter(|other| is_free[other.index()]).count()
    })
}

/// Adds random free neighbours to `start` until the cage has `size` cells or cannot grow. Marks its
/// cells as taken.
fn grow_cage(
    solution: &Grid,
    start: Cell,
    size: usize,
    is_free: &mut [bool],
    random: &mut Random,
) -> Cage {
    let mut cage: Cage = vec![start];
    is_free[start.index()] = false;
    while cage.len() < size {
        let options: Vec<Cell> = cage
            .iter()
            .flat_map(|&cell| solution.rules().neighbours(cell))
            .filter(|&cell| is_free[cell.index()] && may_join(solution, &cage, cell))
            .collect();
        let Some(&next) = options.choose(random) else {
            break;
        };
        is_free[next.index()] = false;
        cage.push(next);
    }
    cage
}

fn smallest_cage_to_join<'c>(
    solution: &Grid,
    cages: &'c mut [Cage],
    cell: Cell,
) -> Option<&'c mut Cage> {
    cages
        .iter_mut()
        .filter(|cage| cage.len() < MAX_CAGE_SIZE && may_join(solution, cage, cell))
        .min_by_key(|cage| cage.len())
}

/// A cage must be connected, and must not hold a value twice.
fn may_join(solution: &Grid, cage: &[Cell], cell: Cell) -> bool {
    let value = solution.get(cell);
    touches(solution.rules(), cage, cell) && cage.iter().all(|&own| solution.get(own) != value)
}

fn touches(rules: Rules, cage: &[Cell], cell: Cell) -> bool {
    rules.neighbours(cell).any(|other| cage.contains(&other))
}
