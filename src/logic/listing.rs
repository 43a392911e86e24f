//! Lists of the steps that apply to one position, for a player to choose from.

use std::collections::BTreeSet;

use super::collector::{Collector, Words};
use super::find::{collect_steps, forms_up_to, next_step, steps_up_to};
use super::{Candidates, Rating, Step, Technique};
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;

/// A sparse large grid has more patterns than anyone would read.
const MOST_LISTED: usize = 3000;

/// Every instance of one technique.
pub(crate) fn steps_of(
    board: &Candidates,
    technique: Technique,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let forms = forms_up_to(board, Rating::HIGHEST).filter(|form| form.technique == technique);
    let collector = Collector::new(MOST_LISTED, Words::Wanted);
    let steps = collect_steps(board, forms, collector, limit)?;
    Ok(put_each_into_words(steps, board))
}

/// Every pattern on the board, the easiest first, but without redundant chains. If there is no
/// pattern, the list holds the easiest step of another kind.
pub(crate) fn all_steps(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let patterns = steps_up_to(board, Rating::HARDEST_PATTERN, MOST_LISTED, limit)?;
    let useful_chains = useful_chains(&patterns, board);

    let mut steps: Vec<Step> = Vec::new();
    for (index, step) in patterns.into_iter().enumerate() {
        if !step.is_chain() || useful_chains.contains(&index) {
            steps.push(step);
        }
    }
    if steps.is_empty()
        && let Some(step) = next_step(board, solution, limit)?
    {
        steps.push(step);
    }
    steps.sort_by_key(Step::rating);
    Ok(put_each_into_words(steps, board))
}

/// The indices in `steps` of the chains that are worth listing.
///
/// Many chains eliminate the same candidate, and each candidate keeps at most two of them: the
/// shortest, and the first plain one. A plain chain uses no almost locked sets. Such sets make
/// chains that are short but hard to see, so they must not push the plain ones off the list.
fn useful_chains(steps: &[Step], board: &Candidates) -> BTreeSet<usize> {
    let mut shortest: Vec<Option<usize>> = vec![None; board.key_count()];
    let mut first_plain: Vec<Option<usize>> = vec![None; board.key_count()];
    for (index, step) in steps.iter().enumerate() {
        if !step.is_chain() {
            continue;
        }
        let is_plain = step.rating < Technique::AlsXz.lowest_rating();
        for &victim in &step.eliminate {
            let key = board.key(victim);
            if shortest[key].is_none_or(|other| step.links.len() < steps[other].links.len()) {
                shortest[key] = Some(index);
            }
            if is_plain && first_plain[key].is_none() {
                first_plain[key] = Some(index);
            }
        }
    }
    shortest.into_iter().chain(first_plain).flatten().collect()
}

fn put_each_into_words(steps: Vec<Step>, board: &Candidates) -> Vec<Step> {
    steps
        .into_iter()
        .map(|step| step.put_into_words(board))
        .collect()
}
