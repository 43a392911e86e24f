//! How close a layout of cages comes to its target.
//!
//! A killer that resists the routine steps mostly does so from the start, and then no pattern helps
//! either. Patterns are found in the few layouts whose routine steps run out midway. So for a
//! target beyond the routine steps, the sieve goes first, and only those layouts are rated.

use super::layout::Layout;
use super::sieve::{Residue, Sieve};
use super::target::CageTarget;
use crate::generate::level::{Distance, Trial};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Grid, RuleSet, Rules};

// The candidates that the sieve may leave in a layout that is worth rating, for every ten cells of
// the grid. With fewer, the puzzle nearly always has several solutions.
const FEWEST_CANDIDATES_PER_TEN_CELLS: usize = 5;
const MOST_CANDIDATES_PER_TEN_CELLS: usize = 27;

const SMALL_SIZE: usize = 6;

pub(super) struct Judge<'a> {
    target: CageTarget,
    sieve: Option<Sieve>,
    limit: &'a Limit,
}

/// How the techniques fare on some cages without givens.
pub(super) struct Evaluation {
    pub(super) distance: Distance,
    /// Of two layouts that are too easy, the one with more effort is closer.
    pub(super) effort: usize,
    pub(super) hard_steps: usize,
    /// The cells where a new cut may help.
    pub(super) cells_to_recut: Vec<Cell>,
}

impl<'a> Judge<'a> {
    /// A judge that rates every layout from the start.
    pub(super) fn exact(target: CageTarget, limit: &'a Limit) -> Self {
        Self {
            target,
            sieve: None,
            limit,
        }
    }

    /// A judge that uses the sieve if the target allows that. It may overrate a layout, since the
    /// sieve takes its steps in another order than the rater.
    pub(super) fn quick(target: CageTarget, solution: &Grid, limit: &'a Limit) -> Self {
        Self {
            target,
            sieve: Sieve::below(target.floor(), solution),
            limit,
        }
    }

    pub(super) fn evaluate(&self, layout: &Layout) -> Result<Evaluation, Stopped> {
        self.limit.check()?;
        match &self.sieve {
            Some(sieve) => self.evaluate_residue(layout, sieve.run(layout.cages())),
            None => self.rate(&layout.to_grid().without_clues()),
        }
    }

    fn evaluate_residue(&self, layout: &Layout, residue: Residue) -> Result<Evaluation, Stopped> {
        let Residue {
            open_cells,
            candidates_left,
        } = residue;
        let rules = layout.solution().rules();
        if open_cells.is_empty() {
            return Ok(Evaluation::unrated(
                Distance::TooEasy,
                rules.cells().collect(),
            ));
        }
        if !is_worth_rating(rules, candidates_left) {
            return Ok(Evaluation::unrated(
                Distance::TooHard { candidates_left },
                open_cells,
            ));
        }

        let mut rest = layout.to_grid();
        for &cell in &open_cells {
            rest.set(cell, None);
        }
        let mut evaluation = self.rate(&rest)?;
        // Any such layout is better than one that the sieve solves. Telling them apart would only
        // hold the climb in one place.
        evaluation.effort = 1;
        if evaluation.distance == Distance::TooEasy {
            evaluation.cells_to_recut = open_cells;
        }
        Ok(evaluation)
    }

    fn rate(&self, puzzle: &Grid) -> Result<Evaluation, Stopped> {
        let Trial { distance, rater } = self.target.try_techniques(puzzle, self.limit)?;
        let reached = rater.board.grid();
        let cells_to_recut: Vec<Cell> = if reached.is_full() {
            puzzle.rules().cells().collect()
        } else {
            reached.empty_cells().collect()
        };
        Ok(Evaluation {
            distance,
            effort: rater.effort,
            hard_steps: rater.hard_steps,
            cells_to_recut,
        })
    }
}

impl Evaluation {
    fn unrated(distance: Distance, cells_to_recut: Vec<Cell>) -> Self {
        Self {
            distance,
            effort: 0,
            hard_steps: 0,
            cells_to_recut,
        }
    }
}

/// Whether a pattern is likely to help where the sieve has left this many candidates.
fn is_worth_rating(rules: Rules, candidates_left: usize) -> bool {
    let per_ten_cells = candidates_left * 10 / rules.cell_count();
    // Extra houses and short lines give a pattern something to work with from the start.
    let has_early_patterns = rules.set().base() != RuleSet::CLASSIC || rules.size() <= SMALL_SIZE;
    per_ten_cells >= FEWEST_CANDIDATES_PER_TEN_CELLS
        && (has_early_patterns || per_ten_cells < MOST_CANDIDATES_PER_TEN_CELLS)
}
