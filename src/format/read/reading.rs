//! Settles the rules of an entry by solving it. That takes time, so callers do it late, and only
//! where they need it.

use super::entry::{Entry, missing_shapes_message};
use crate::limit::{Limit, MILLISECOND};
use crate::puzzle::{Grid, Position, Rules, Variant};
use crate::search::Searcher;
use crate::solve::{Engine, Verdict, check, solve};

pub(crate) const READ_AS_CLASSIC_NOTE: &str =
    "read as classic, since it has no Percent solution and one classic solution";

/// An entry with all that could be settled about its rules.
pub(crate) struct Reading {
    pub(crate) position: Position,
    /// Whether nothing has named the rules, and nothing speaks for them but that they are the usual
    /// ones.
    pub(crate) are_rules_assumed: bool,
    /// What the reader has decided that the user may not expect.
    pub(crate) note: Option<String>,
}

impl Reading {
    /// The position to go on from. Candidates become rules only where the givens cannot do without
    /// them.
    pub(crate) fn into_position(self) -> Position {
        if self.position.marks_are_given()
            && count_solutions(&self.position.puzzle) != Solutions::One
        {
            self.position.with_given_marks_as_rules()
        } else {
            self.position
        }
    }
}

impl Entry {
    /// Gives a puzzle that has no solution the rules under which it has just one, if the likely
    /// slips explain it.
    pub(crate) fn settle_rules(mut self) -> Reading {
        let variant_without_shapes = self.variant_without_shapes();
        if let Some(classic) = self.solvable_only_as_classic() {
            return Reading {
                position: classic,
                are_rules_assumed: false,
                note: full_note(variant_without_shapes, Some(READ_AS_CLASSIC_NOTE)),
            };
        }
        if let Some(turned) = self.solvable_only_with_tall_boxes() {
            self = turned;
        }
        Reading {
            are_rules_assumed: !self.names_its_rules() && !self.puzzle().has_own_rules(),
            note: full_note(variant_without_shapes, self.note.as_deref()),
            position: self.position,
        }
    }

    /// The position under classic rules, if it is Percent only by default, has no solution so, and
    /// has one as a classic.
    fn solvable_only_as_classic(&self) -> Option<Position> {
        if self.names_its_rules() || self.puzzle().rules() != Rules::percent() {
            return None;
        }
        if !has_no_solution(&puzzle_with_binding_candidates(&self.position)) {
            return None;
        }
        let givens = Grid::from_cell_numbers(Rules::classic(), self.puzzle().cell_numbers());
        let classic = self.position.clone().with_puzzle(givens);
        let is_unique = has_one_solution(&classic.puzzle)
            || has_one_solution(&puzzle_with_binding_candidates(&classic));
        is_unique.then_some(classic)
    }

    /// The entry with boxes that are taller than wide, if it has no solution with wide boxes and
    /// one with tall ones.
    fn solvable_only_with_tall_boxes(&self) -> Option<Self> {
        let rules = self.puzzle().rules();
        let has_oblong_boxes = rules.box_height() != rules.box_width()
            && rules.grid_count() == 1
            && !self.puzzle().has_own_rules();
        if !has_oblong_boxes || count_solutions(self.puzzle()) != Solutions::Zero {
            return None;
        }
        let turned = self.clone().with_tall_boxes();
        (count_solutions(turned.puzzle()) == Solutions::One).then_some(turned)
    }
}

/// Joins the note about a variant that has no shapes with any other note.
fn full_note(variant_without_shapes: Option<Variant>, other_note: Option<&str>) -> Option<String> {
    let Some(variant) = variant_without_shapes else {
        return other_note.map(str::to_owned);
    };
    let note = format!("{}, so it is read without", missing_shapes_message(variant));
    match other_note {
        Some(other_note) => Some(format!("{note}; {other_note}")),
        None => Some(note),
    }
}

fn puzzle_with_binding_candidates(position: &Position) -> Grid {
    position.clone().with_given_marks_as_rules().puzzle
}

fn has_no_solution(puzzle: &Grid) -> bool {
    solve(puzzle, Engine::Search, &Limit::none()) == Ok(None)
}

fn has_one_solution(puzzle: &Grid) -> bool {
    let verdict = check(puzzle, Engine::Search, &Limit::none());
    matches!(verdict, Ok(Verdict::Unique(_)))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Solutions {
    Zero,
    One,
    Several,
    /// The count would take too long.
    Unknown,
}

/// Counts on a small budget, so that one hard puzzle cannot hold up the reading.
pub(super) fn count_solutions(puzzle: &Grid) -> Solutions {
    const STOP_AT: u64 = 2;
    let limit = Limit::none().with_budget(200 * MILLISECOND);
    match Searcher::new(puzzle).count_solutions(puzzle, STOP_AT, &mut limit.meter()) {
        Ok(0) => Solutions::Zero,
        Ok(1) => Solutions::One,
        Ok(_) => Solutions::Several,
        Err(_) => Solutions::Unknown,
    }
}
