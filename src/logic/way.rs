//! The way to the next placement: only the steps that it needs, and few of them.

use std::collections::BTreeSet;

use super::ladder::{last_resort, steps_up_to};
use super::signs::gathered;
use super::{Candidates, Rating, Step, Technique};
use crate::limit::{Limit, Stopped};
use crate::puzzle::Grid;

/// Steps in an order in which they hold, each with all the earlier ones that it depends on.
pub(super) struct Trail {
    steps: Vec<(Step, BTreeSet<usize>)>,
    /// For each candidate, the step that removes it with the least before it.
    removers: Vec<Option<usize>>,
}

impl Trail {
    pub(super) fn new(board: &Candidates) -> Self {
        Self {
            steps: Vec::new(),
            removers: vec![None; board.key_count()],
        }
    }

    /// Takes steps that were all found on `board`, and returns their places.
    pub(super) fn extend(
        &mut self,
        steps: Vec<Step>,
        board: &Candidates,
    ) -> std::ops::Range<usize> {
        let first = self.steps.len();
        for step in steps {
            // What a filled cell rules out needs no step, whichever step got there first.
            let needed = step.needs_gone(board.rules()).filter(|&gone| {
                self.removers[board.key(gone)].is_some()
                    && board.grid().get(gone.cell).is_none()
                    && board
                        .grid()
                        .allowed_under(board.rules(), gone.cell)
                        .contains(gone.value)
            });
            let removers = needed.filter_map(|gone| self.removers[board.key(gone)]);
            let closure = removers
                .flat_map(|remover| self.steps[remover].1.iter().copied())
                .chain([self.steps.len()])
                .collect();
            self.steps.push((step, closure));
        }
        for index in first..self.steps.len() {
            for &gone in &self.steps[index].0.eliminate {
                let remover = &mut self.removers[board.key(gone)];
                if remover.is_none_or(|other| self.steps[other].1.len() > self.steps[index].1.len())
                {
                    *remover = Some(index);
                }
            }
        }
        first..self.steps.len()
    }

    /// The steps that `goals` depend on, and those themselves.
    pub(super) fn leading_to(&self, goals: impl IntoIterator<Item = usize>) -> Vec<Step> {
        let needed: BTreeSet<usize> = goals
            .into_iter()
            .flat_map(|goal| self.steps[goal].1.iter().copied())
            .collect();
        needed
            .into_iter()
            .map(|index| self.steps[index].0.clone())
            .collect()
    }

    /// The shortest way to one of the placements among `places`.
    fn to_a_placement(&self, places: std::ops::Range<usize>) -> Option<Vec<Step>> {
        let placing = places.filter(|&index| self.steps[index].0.place.is_some());
        Some(self.leading_to([placing.min_by_key(|&index| self.steps[index].1.len())?]))
    }
}

/// The steps up to and with the next placement, told. With several solutions it may be that none is forced.
///
/// It is no harder than the easiest way there, but may take one step in the place of several easier ones.
pub(crate) fn way_to_a_placement(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let mut way = easiest_way(board, solution, limit)?;
    if let Some(ceiling) = way.iter().map(Step::rating).max().filter(|_| way.len() > 2) {
        way = widest_way(board, ceiling, way.len() - 1, limit)?
            .filter(|other| other.len() < way.len())
            .unwrap_or(way);
    }
    Ok(told(way, &mut board.clone()))
}

/// Tells each step on the board that the earlier ones leave, and makes it there.
pub(super) fn told(mut steps: Vec<Step>, board: &mut Candidates) -> Vec<Step> {
    let mut told: Vec<Step> = Vec::new();
    while !steps.is_empty() {
        let step = gathered(steps.remove(0), &mut steps, board).told_on(board);
        board.apply(&step);
        told.extend((step.place.is_some() || !step.eliminate.is_empty()).then_some(step));
    }
    told
}

/// Always the easiest step, less those that the placement turns out not to need.
fn easiest_way(board: &Candidates, solution: &Grid, limit: &Limit) -> Result<Vec<Step>, Stopped> {
    let (mut trail, mut ahead) = (Trail::new(board), board.clone());
    while let Some(step) = last_resort(&ahead, solution, limit)? {
        if step.place.is_some() && trail.steps.is_empty() {
            return Ok(vec![step]);
        }
        let steps = if step.place.is_some() && step.rating < Rating::HIGHEST {
            steps_up_to(
                &ahead,
                step.rating.max(Technique::NakedSingle.ratings()[0]),
                64,
                limit,
            )?
        } else {
            vec![step.clone()]
        };
        let added = trail.extend(steps, &ahead);
        if let Some(way) = trail.to_a_placement(added) {
            return Ok(way);
        }
        ahead.apply(&step);
    }
    Ok(Vec::new())
}

/// All steps up to `ceiling` at once, round after round, which finds the placements that lie fewest steps deep.
fn widest_way(
    board: &Candidates,
    ceiling: Rating,
    deepest: usize,
    limit: &Limit,
) -> Result<Option<Vec<Step>>, Stopped> {
    const MOST_A_ROUND: usize = 400;
    // Listing every chain through almost locked sets costs more than a player would wait for a hint.
    let searched = ceiling.min(Rating(Technique::AlsXz.ratings()[0].0 - 1));
    let (mut trail, mut ahead) = (Trail::new(board), board.clone());
    for _ in 0..deepest.min(6) {
        let mut steps = steps_up_to(
            &ahead,
            Technique::NakedSingle.ratings()[0],
            MOST_A_ROUND,
            limit,
        )?;
        if steps.iter().all(|step| step.place.is_none()) {
            steps = steps_up_to(&ahead, searched, MOST_A_ROUND, limit)?;
        }
        steps.retain(|step| step.rating <= ceiling);
        let added = trail.extend(steps, &ahead);
        if let Some(way) = trail.to_a_placement(added.clone()) {
            return Ok(Some(way));
        } else if added.is_empty() {
            break;
        }
        added.for_each(|index| ahead.apply(&trail.steps[index].0));
    }
    Ok(None)
}
