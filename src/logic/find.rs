//! Finds steps by trying the forms of all techniques in order of rating.

use std::sync::LazyLock;

use super::collector::{Collector, Words};
use super::technique::{Form, sat_core};
use super::{Candidates, Rating, Step, Technique};
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;

/// Forms of equal rating keep the order of the table of techniques.
static FORMS_BY_RATING: LazyLock<Vec<&Form>> = LazyLock::new(|| {
    let mut forms: Vec<&Form> = Technique::ALL
        .iter()
        .flat_map(|technique| technique.forms())
        .collect();
    forms.sort_by_key(|form| form.rating);
    forms
});

/// The forms up to `ceiling` that can occur under the board's rules, the easiest first.
pub(super) fn forms_up_to(
    board: &Candidates,
    ceiling: Rating,
) -> impl Iterator<Item = &'static Form> {
    FORMS_BY_RATING
        .iter()
        .copied()
        .take_while(move |form| form.rating <= ceiling)
        .filter(|form| form.technique.can_occur(board.rules()))
}

/// Searches for each of `forms` in turn, until `collector` has enough steps.
pub(super) fn collect_steps(
    board: &Candidates,
    forms: impl Iterator<Item = &'static Form>,
    mut collector: Collector,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    for form in forms {
        limit.check()?;
        if form.search(board, &mut collector).is_break() {
            break;
        }
    }
    Ok(collector.into_steps())
}

/// Steps of the forms up to `ceiling`, the easiest form first. They have their inferences, but get
/// their text only from [`Step::put_into_words`].
pub(super) fn steps_up_to(
    board: &Candidates,
    ceiling: Rating,
    most_steps: usize,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let collector = Collector::new(most_steps, Words::Wanted);
    collect_steps(board, forms_up_to(board, ceiling), collector, limit)
}

/// The easiest step up to `ceiling`, without words.
pub(crate) fn easiest_step(
    board: &Candidates,
    ceiling: Rating,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    let collector = Collector::new(1, Words::Skipped);
    let mut steps = collect_steps(board, forms_up_to(board, ceiling), collector, limit)?;
    Ok(steps.pop())
}

/// The easiest step of any kind, with a SAT core as the last resort. `solution` is any solution.
///
/// Returns `None` when the board is full or nothing on it is forced.
pub(super) fn next_step(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    if board.grid().is_full() {
        return Ok(None);
    }
    match steps_up_to(board, Rating::HIGHEST, 1, limit)?.pop() {
        Some(step) => Ok(Some(step)),
        None => sat_core::find(board, solution, limit),
    }
}
