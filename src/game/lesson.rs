//! A step as the game shows it: with the candidates that it argues from, a page at a time.

use std::collections::BTreeSet;

use super::Move;
use crate::logic::{Candidates, Leg, Step};
use crate::puzzle::{Candidate, Cell, Grid, HouseId, Rulebook, ValueSet};
use crate::text::{capitalised, or_list};

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub(crate) step: Step,
    grid: Grid,
    /// Those of each cell.
    pub(crate) candidates: Vec<ValueSet>,
    /// A chain has a page for each link before the last, which concludes.
    pub(crate) page: usize,
}

impl Lesson {
    pub(crate) fn new(step: Step, board: &Candidates) -> Self {
        Self {
            step,
            grid: board.grid().clone(),
            candidates: board.by_cell().to_vec(),
            page: 0,
        }
    }

    pub(crate) fn rules(&self) -> &Rulebook {
        self.grid.rulebook().for_reasoning()
    }

    /// The link that this page is about.
    pub(crate) fn leg(&self) -> Option<&Leg> {
        self.step.legs.get(self.page)
    }

    /// The links up to this page.
    pub(crate) fn walked(&self) -> &[Leg] {
        &self.step.legs[..self.step.legs.len().min(self.page + 1)]
    }

    /// Whether there was a page that way.
    pub(crate) fn turn(&mut self, by: isize) -> bool {
        let page = self
            .page
            .checked_add_signed(by)
            .filter(|&page| page <= self.step.legs.len());
        page.map(|page| self.page = page).is_some()
    }

    /// The houses to look at on this page.
    pub(crate) fn houses(&self) -> Vec<HouseId> {
        if self.step.legs.is_empty() {
            self.step.houses()
        } else {
            self.leg().and_then(|leg| leg.house).into_iter().collect()
        }
    }

    /// Whether the argument takes candidates to follow, and not just the filled cells.
    pub(crate) fn rests_on_candidates(&self) -> bool {
        let is_open = |gone: Candidate| {
            self.grid.get(gone.cell).is_none()
                && self
                    .grid
                    .allowed_under(self.rules(), gone.cell)
                    .contains(gone.value)
        };
        self.step.place.is_none()
            || self.step.rating().difficulty() > crate::Difficulty::Medium
            || self.step.needs_gone(self.rules()).any(is_open)
    }

    /// The page in words. A board too large to show all marks gets the candidates in words too.
    pub(crate) fn told(&self) -> String {
        const MOST_CELLS: usize = 8;
        let (rules, step, name) = (self.rules(), &self.step, capitalised(self.step.technique()));
        let mut text = match self.leg() {
            Some(leg) => format!(
                "{name}, link {} of {}.\n{}",
                self.page + 1,
                step.legs.len(),
                leg.text
            ),
            None if step.legs.is_empty() => format!("{name}.\n{}", step.text()),
            None => format!("{name}, the end.\n{}", step.ending(rules)),
        };
        let cells: BTreeSet<Cell> = step
            .evidence()
            .iter()
            .chain(&step.eliminate)
            .map(|at| at.cell)
            .collect();
        for cell in cells
            .iter()
            .filter(|_| rules.size() > 9 && step.place.is_none() && cells.len() <= MOST_CELLS)
        {
            text += &format!(
                "\n{}: {}",
                rules.name_of(*cell),
                or_list(self.candidates[cell.index()].iter())
            );
        }
        text
    }

    pub(crate) fn as_move(&self) -> Move {
        Move::Hint {
            place: self.step.place,
            eliminate: self.step.eliminate.clone(),
        }
    }
}
