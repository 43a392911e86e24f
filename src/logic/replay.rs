//! Leaves out of a path the cage combinations that no later step needs.
//!
//! A step about a cage rests on all the candidates of its cells, so it seems to need every earlier
//! step that touched them. Most of those make no difference to it. To tell which, the path is
//! replayed without one step, and each later step that has lost a premise is looked for again.

use super::collector::{Collector, Words};
use super::{Candidates, Rating, Step, Technique};

/// Replaying takes time in the square of the length, so a longer path stays as it is.
const LONGEST_REPLAYED: usize = 30;
/// One house, cage or sum has no more steps than this of one form.
const MOST_STEPS_FOUND_AGAIN: usize = 16;

/// `path` starts from `start` and ends in a placement, and so does the result.
pub(super) fn without_needless_combinations(mut path: Vec<Step>, start: &Candidates) -> Vec<Step> {
    if path.len() > LONGEST_REPLAYED {
        return path;
    }
    let mut index = path.len().saturating_sub(1);
    while index > 0 {
        index -= 1;
        if path[index].technique == Technique::CageCombination
            && let Some(shorter) = replay_without(&path, index, start)
        {
            path = shorter;
        }
    }
    path
}

/// The steps that still hold without the one at `left_out`, if the last step is among them.
fn replay_without(path: &[Step], left_out: usize, start: &Candidates) -> Option<Vec<Step>> {
    let mut board = start.clone();
    let mut replayed: Vec<Step> = path[..left_out].to_vec();
    for step in &replayed {
        board.apply(step);
    }
    for step in &path[left_out + 1..] {
        let holds = step.needs_gone(board.rules()).all(|gone| !board.has(gone));
        let step = if holds {
            Some(step.clone())
        } else {
            found_again(step, &board)
        };
        if let Some(step) = step {
            board.apply(&step);
            replayed.push(step);
        }
    }
    if replayed.last()?.place == path.last()?.place {
        Some(replayed)
    } else {
        None
    }
}

/// `step` as it reads on `board`. It may have been found on a board with other candidates, and then
/// speak of a victim that is gone by now, or pass over one that is still there.
pub(super) fn brought_up_to_date(step: Step, board: &Candidates) -> Step {
    let mut victims = step.eliminate.clone();
    victims.retain(|&victim| board.has(victim));
    if victims.is_empty() || step.is_placement() {
        return step;
    }
    match found_again(&step, board) {
        Some(current)
            if victims
                .iter()
                .all(|victim| current.eliminate.contains(victim)) =>
        {
            current.rated_at_least(step.rating)
        }
        _ => step,
    }
}

/// The step as it is on `board`: the same technique on the same houses and features, no harder, and
/// with some of the same effect. Chains take too long to look for again.
fn found_again(step: &Step, board: &Candidates) -> Option<Step> {
    if step.rating > Rating::HARDEST_HARD {
        return None;
    }
    let shared_effects = |other: &Step| {
        let victims = other.eliminate.iter();
        let shared = victims.filter(|victim| step.eliminate.contains(victim));
        shared.count() + usize::from(other.is_placement())
    };
    let mut best: Option<Step> = None;
    for form in step.technique.forms() {
        if form.rating > step.rating {
            break;
        }
        let mut collector = Collector::new(MOST_STEPS_FOUND_AGAIN, Words::Wanted);
        collector.keep_only_steps_like(step);
        // It makes no difference here whether the search ran to its end.
        let _ = form.search(board, &mut collector);
        for other in collector.into_steps() {
            let to_beat = best.as_ref().map_or(0, shared_effects);
            if other.place == step.place && shared_effects(&other) > to_beat {
                best = Some(other);
            }
        }
    }
    best
}
