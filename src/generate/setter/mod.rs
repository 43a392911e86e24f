//! Drawing a puzzle's own cages, regions, signs, dots and thermometers, together with a grid that
//! obeys them.

mod arrows;
mod features;
mod jigsaw;
mod killer;
mod marks;
mod thermo;

pub(super) use self::marks::remove_signs_while_too_easy;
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
    let base_rules = Rules::nearest(rules.set().base(), rules.size());
    let plain = random_solution(base_rules, random, limit)?;
    let Some(variant) = rules.set().variant() else {
        return Ok(plain);
    };
    let grid = Grid::from_cell_numbers(rules, plain.cell_numbers());
    match variant {
        Variant::Jigsaw => jigsaw::draw_regions(&grid, random, limit),
        Variant::Killer => killer::draw_cages(&grid, goals, attempt, random, limit),
        Variant::Comparison => Ok(marks::draw_signs(&grid)),
        Variant::Kropki => Ok(marks::draw_dots(&grid, random)),
        Variant::Thermo => thermo::draw_thermometers(&grid, goals, random, limit),
        Variant::Custom => Ok(arrows::draw_arrows(&grid, random)),
    }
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
