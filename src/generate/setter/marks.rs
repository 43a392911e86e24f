//! Signs and dots, which are read off a full grid.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::features::with_features;
use crate::generate::Generated;
use crate::generate::level::{Distance, LevelGoal};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Feature, Grid, Variant, rule};
use crate::random::Random;

/// Draws a sign on every edge inside a box.
pub(super) fn draw_signs(solution: &Grid) -> Grid {
    let rules = solution.rules();
    let mut signs: Vec<Feature> = Vec::new();
    for [a, b] in rules.edges() {
        if rules.box_of(a) != rules.box_of(b) {
            continue;
        }
        let lesser_first = if solution.get(a) <= solution.get(b) {
            [a, b]
        } else {
            [b, a]
        };
        signs.push(Feature::new(&rule::SIGN, lesser_first));
    }
    with_features(solution, signs)
}

/// Draws every dot that the grid allows.
pub(super) fn draw_dots(solution: &Grid, random: &mut Random) -> Grid {
    let mut dots: Vec<Feature> = Vec::new();
    for edge in solution.rules().edges() {
        let [a, b] = edge.map(|cell| solution.cell_numbers()[cell.index()]);
        let are_consecutive = a.abs_diff(b) == 1;
        let one_is_double = a.max(b) == 2 * a.min(b);
        let dot = match (are_consecutive, one_is_double) {
            (false, false) => continue,
            (true, false) => &rule::DIFFERENCE,
            (false, true) => &rule::RATIO,
            // A 1 beside a 2 may have either dot.
            (true, true) => {
                if random.random::<bool>() {
                    &rule::DIFFERENCE
                } else {
                    &rule::RATIO
                }
            }
        };
        dots.push(Feature::new(dot, edge));
    }
    with_features(solution, dots)
}

/// Takes random signs away from a comparison puzzle that is too easy, but none that would make it
/// too hard. Leaves any other puzzle as it is.
pub(in crate::generate) fn remove_signs_while_too_easy(
    generated: &mut Generated,
    level: LevelGoal,
    random: &mut Random,
    limit: &Limit,
) -> Result<(), Stopped> {
    if generated.puzzle.rules().set().variant() != Some(Variant::Comparison) {
        return Ok(());
    }
    let mut untried_signs = generated.puzzle.own_features().to_vec();
    untried_signs.shuffle(random);
    let mut distance = level.try_techniques(&generated.puzzle, limit)?.distance;
    while distance == Distance::TooEasy
        && let Some(sign) = untried_signs.pop()
    {
        let mut other_signs = generated.puzzle.own_features().to_vec();
        other_signs.retain(|other| *other != sign);
        let reduced = with_features(&generated.puzzle, other_signs);
        let new_distance = level.try_techniques(&reduced, limit)?.distance;
        if matches!(new_distance, Distance::AtLevel | Distance::TooEasy) {
            generated.solution = reduced.with_numbers(generated.solution.cell_numbers());
            generated.puzzle = reduced;
            distance = new_distance;
        }
    }
    Ok(())
}
