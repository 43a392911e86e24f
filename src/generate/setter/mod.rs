//! Drawing a puzzle's own cages, regions, signs, dots and thermometers, together with a grid that
//! obeys them.

mod arrows;
mod features;
mod jigsaw;
mod killer;
mod marks;
mod thermo;

pub(super) use self::killer::CageTarget;
pub(super) use self::marks::remove_signs_while_too_easy;
use super::Generated;
use super::fill::random_solution;
use super::goals::Goals;
use super::level::LevelGoal;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Rules, Variant};
use crate::random::{self, Random};

/// A random full grid, with rules of its own if its rule set has a variant. The goals decide how
/// much is drawn.
pub(super) fn full_grid(
    rules: Rules,
    goals: Goals,
    attempt: usize,
    random: &mut Random,
    limit: &Limit,
) -> Result<Grid, Stopped> {
    let grid = plain_grid(rules, random, limit)?;
    let Some(variant) = rules.set().variant() else {
        return Ok(grid);
    };
    match variant {
        Variant::Jigsaw => jigsaw::draw_regions(&grid, random, limit),
        Variant::Killer => killer::draw_cages(&grid, goals, attempt, random, limit),
        Variant::Comparison => Ok(marks::draw_signs(&grid)),
        Variant::Kropki => Ok(marks::draw_dots(&grid, random)),
        Variant::Thermo => thermo::draw_thermometers(&grid, goals, random, limit),
        Variant::Custom => Ok(arrows::draw_arrows(&grid, random)),
    }
}

/// A killer of nothing but cages, from one new full grid. Returns `None` if its cages could not be
/// tuned to `target`.
pub(super) fn killer_without_givens(
    rules: Rules,
    target: CageTarget,
    random: &mut Random,
    limit: &Limit,
) -> Result<Option<Generated>, Stopped> {
    let grid = plain_grid(rules, random, limit)?;
    killer::puzzle_without_givens(&grid, target, random, limit)
}

/// A random full grid on which nothing is drawn yet.
fn plain_grid(rules: Rules, random: &mut Random, limit: &Limit) -> Result<Grid, Stopped> {
    let base_rules = Rules::nearest(rules.set().base(), rules.size());
    let solution = random_solution(base_rules, random, limit)?;
    Ok(Grid::from_cell_numbers(rules, solution.cell_numbers()))
}

/// A full grid for a caller that has no goals.
pub(crate) fn some_solution(rules: Rules, seed: u64) -> Result<Grid, Stopped> {
    let goals = Goals::only_level(LevelGoal::PreferMedium);
    let mut random = random::stream(seed, 0);
    full_grid(rules, goals, 0, &mut random, &Limit::none())
}

/// A grid that shows what a rule set looks like. It is empty unless the rule set has cages, regions
/// or marks to draw.
pub(crate) fn sample_solution(rules: Rules) -> Grid {
    const SEED: u64 = 1;
    if rules.set().variant().is_some()
        && let Ok(solution) = some_solution(rules, SEED)
    {
        return solution;
    }
    Grid::empty(rules)
}
