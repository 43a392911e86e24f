//! The path to the next placement, which is what a hint shows.
//!
//! Two searches look for it. The first always takes the easiest step until a value can be placed,
//! which settles how hard the path has to be. If that path is long, the second search takes all
//! the steps that are no harder at once, round after round. It finds the placements that lie the
//! fewest rounds deep, and may so replace several easy steps with one. Both searches take many
//! steps that the placement does not need, and [`Dependencies`] prunes those away.
//!
//! On a very hard board the first search may find no placement, or only a SAT core. A hint then
//! gives the elimination that the most of the later steps have built on.

use super::dependencies::{Dependencies, StepId};
use super::find::{next_step, steps_up_to};
use super::merged_bounds::merge_alike_bounds;
use super::replay::{brought_up_to_date, without_needless_combinations};
use super::{Candidates, Difficulty, Rating, Step, Technique};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Rulebook};

/// A path of this many steps is not worth the second search.
const SHORT_ENOUGH: usize = 2;
/// How many steps the first search looks at, to choose the placement with the shortest path.
const MOST_STEPS_COMPARED: usize = 64;
/// The limits of the second search.
const MOST_ROUNDS: usize = 6;
const MOST_STEPS_PER_ROUND: usize = 400;
/// A hint stops looking for a placement when its steps have cost this much. See [`cost_of`].
const BUDGET_OF_HINT: usize = 400;

/// The first step of a short path to a placement, in words. If there is no short path, it is the
/// most useful elimination.
///
/// There is none if nothing is forced, as can happen with several solutions.
pub(crate) fn next_hint_step(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    let path = short_path(board, solution, BUDGET_OF_HINT, limit)?;
    Ok(path.into_iter().next())
}

/// The steps up to and including the next placement, in words. It is empty if none is forced.
pub(super) fn path_to_placement(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    short_path(board, solution, usize::MAX, limit)
}

fn short_path(
    board: &Candidates,
    solution: &Grid,
    budget: usize,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let mut path = easiest_path(board, solution, budget, limit)?;
    if path.len() > SHORT_ENOUGH && hardest_rating(&path) < Rating::HIGHEST {
        let shallowest = shallowest_path(board, hardest_rating(&path), path.len() - 1, limit)?;
        if let Some(shallowest) = shallowest
            && shallowest.len() < path.len()
        {
            path = shallowest;
        }
    }
    if hardest_rating(&path) < Rating::HIGHEST {
        path = without_needless_combinations(path, board);
    }
    Ok(put_path_into_words(path, board.clone()))
}

pub(super) fn hardest_rating(path: &[Step]) -> Rating {
    let hardest = path.iter().map(Step::rating).max();
    hardest.unwrap_or(Rating::LOWEST)
}

/// Puts each step into words as it applies after the steps before it, starting from `board`.
/// A step that has nothing left to eliminate by then is dropped.
pub(super) fn put_path_into_words(mut remaining: Vec<Step>, mut board: Candidates) -> Vec<Step> {
    let mut path: Vec<Step> = Vec::new();
    while !remaining.is_empty() {
        let first = brought_up_to_date(remaining.remove(0), &board);
        let step = merge_alike_bounds(first, &mut remaining, &board).put_into_words(&board);
        board.apply(&step);
        match path.pop_if(|before| is_cage_behind_single(before, &step, board.rules())) {
            Some(cage) => path.push(cage.followed_by(step)),
            None if step.has_effect() => path.push(step),
            None => {}
        }
    }
    path
}

/// Whether `step` is a single that needs the combinations of the cage in the step `before`. A
/// person sees the two as one.
fn is_cage_behind_single(before: &Step, step: &Step, rules: &Rulebook) -> bool {
    let is_single = matches!(
        step.technique,
        Technique::HiddenSingle | Technique::NakedSingle
    );
    is_single
        && before.technique == Technique::CageCombination
        && !before.is_placement()
        && step
            .needs_gone(rules)
            .any(|gone| before.eliminate.contains(&gone))
}

/// Always takes the easiest step, and returns the pruned path to the first placement. If the steps
/// cost more than `budget` before that, the path is the most useful of them.
fn easiest_path(
    start: &Candidates,
    solution: &Grid,
    mut budget: usize,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let mut dependencies = Dependencies::new(start);
    let mut board = start.clone();
    while let Some(step) = next_step(&board, solution, limit)? {
        if step.is_placement() && dependencies.is_empty() {
            return Ok(vec![step]);
        }
        if step.technique == Technique::SatCore {
            return Ok(patterns_and_then(step, &dependencies));
        }
        let steps = if step.is_placement() {
            // Another placement, just as easy or a single, may need fewer of the earlier steps.
            let ceiling = step.rating.max(Technique::NakedSingle.lowest_rating());
            steps_up_to(&board, ceiling, MOST_STEPS_COMPARED, limit)?
        } else {
            vec![step.clone()]
        };
        let added = dependencies.add(steps, &board);
        if let Some(path) = dependencies.shortest_path_to_placement(added) {
            return Ok(path);
        }
        budget = budget.saturating_sub(cost_of(&step));
        if budget == 0 {
            let most_useful = dependencies.most_useful(dependencies.ids());
            return Ok(dependencies.path_to(most_useful.as_slice()));
        }
        board.apply(&step);
    }
    Ok(Vec::new())
}

/// Roughly how long it takes to find a step, since all the easier techniques fail first.
fn cost_of(step: &Step) -> usize {
    match step.technique {
        Technique::ForcingNet => 200,
        Technique::ForcingChain => 50,
        _ if step.rating > Difficulty::Expert.ceiling() => 10,
        _ => 1,
    }
}

/// A SAT core needs no earlier step, but it gives a value away. So every pattern that is there comes
/// before it, and the most useful of them first.
fn patterns_and_then(core: Step, dependencies: &Dependencies) -> Vec<Step> {
    let is_pattern = |&id: &StepId| dependencies.step(id).rating <= Rating::HARDEST_PATTERN;
    let mut patterns: Vec<StepId> = dependencies.ids().take_while(is_pattern).collect();
    let most_useful = dependencies.most_useful(0..patterns.len());
    patterns.sort_by_key(|&id| Some(id) != most_useful);

    let mut path: Vec<Step> = Vec::new();
    for id in patterns {
        path.push(dependencies.step(id).clone());
    }
    path.push(core);
    path
}

/// Takes all steps up to `ceiling` at once, for at most `rounds` rounds, and returns the shortest
/// pruned path to a placement of the first round that has one.
fn shallowest_path(
    start: &Candidates,
    ceiling: Rating,
    rounds: usize,
    limit: &Limit,
) -> Result<Option<Vec<Step>>, Stopped> {
    let mut dependencies = Dependencies::new(start);
    let mut board = start.clone();
    for _ in 0..rounds.min(MOST_ROUNDS) {
        let steps = steps_of_round(&board, ceiling, limit)?;
        if steps.is_empty() {
            break;
        }
        let added = dependencies.add(steps, &board);
        if let Some(path) = dependencies.shortest_path_to_placement(added.clone()) {
            return Ok(Some(path));
        }
        for id in added {
            board.apply(dependencies.step(id));
        }
    }
    Ok(None)
}

/// The steps up to `ceiling`. If a step as easy as a single places a value, no harder ones are
/// looked for.
fn steps_of_round(
    board: &Candidates,
    ceiling: Rating,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let singles = Technique::NakedSingle.lowest_rating();
    let mut steps = steps_up_to(board, singles, MOST_STEPS_PER_ROUND, limit)?;
    if !steps.iter().any(Step::is_placement) {
        // Listing every chain through almost locked sets takes longer than a player would wait.
        let below_sets = Rating::from_tenths(Technique::AlsXz.lowest_rating().tenths() - 1);
        steps = steps_up_to(board, ceiling.min(below_sets), MOST_STEPS_PER_ROUND, limit)?;
    }
    // The singles may lie above the ceiling, and a long chain rates higher than its form.
    steps.retain(|step| step.rating <= ceiling);
    Ok(steps)
}
