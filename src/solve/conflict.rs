//! Why a puzzle has no solution, in terms of as few of its givens as possible.
//!
//! The simplest reason that applies is given: two givens that clash, a given that looks like a
//! typo, a house with too few places for some values, or else an unsatisfiable core of the givens.
//! A puzzle with rules of its own is left to [`own_rules`].

use super::engine::is_large_grid;
use super::fit::Fit;
use super::opinion::Opinion;
use super::own_rules;
use super::pigeonhole::{self, Stage};
use crate::limit::{Limit, MILLISECOND, Work};
use crate::puzzle::{Candidate, Cell, Grid};
use crate::sat::GridSolver;
use crate::text::{and_list, counted};

/// A core only adds to a message, so it must not cost far more than the verdict did.
pub(super) const CORE_BUDGET: Work = 1500 * MILLISECOND;

/// The reason why a puzzle has no solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conflict {
    /// The cells to highlight.
    pub(crate) cells: Vec<Cell>,
    pub(crate) text: String,
}

impl Conflict {
    /// Both reasons, with the cells of both.
    pub(super) fn followed_by(mut self, next: Self) -> Self {
        self.cells.extend(next.cells);
        self.text = format!("{}; {}", self.text, next.text);
        self
    }
}

/// The conflict in a puzzle that is known to have no solution.
pub(crate) fn find_conflict(puzzle: &Grid, limit: &Limit) -> Conflict {
    if puzzle.has_own_rules() {
        own_rules::find_conflict(puzzle, limit)
    } else if is_large_grid(puzzle.rules()) {
        conflict_in_large_grid(puzzle, limit)
    } else {
        conflict_in_small_grid(puzzle, &Fit::of(puzzle, limit), limit)
    }
}

/// The conflict in words, with a second opinion on the rules, for an unsolvable puzzle whose rules
/// were only assumed.
///
/// No given is blamed if other rules explain the puzzle better.
pub(crate) fn conflict_under_assumed_rules(puzzle: &Grid, limit: &Limit) -> String {
    let opinion = Opinion::of(puzzle, limit);
    let opinion_text = opinion.describe(puzzle.rules());
    if opinion.prefers_other_rules() {
        return opinion_text;
    }
    let conflict = if puzzle.has_own_rules() || is_large_grid(puzzle.rules()) {
        find_conflict(puzzle, limit)
    } else {
        conflict_in_small_grid(puzzle, &opinion.assumed_fit, limit)
    };
    format!("{}; {opinion_text}", conflict.text)
}

fn conflict_in_small_grid(puzzle: &Grid, fit: &Fit, limit: &Limit) -> Conflict {
    let blame = fit.blame(puzzle.rules());
    if let Some(mut conflict) = clash_conflict(puzzle) {
        if let Some(blame) = blame
            && fit.suspects().len() == 1
        {
            conflict.text += &format!("; {blame}");
        }
        return conflict;
    }
    match blame {
        Some(text) => Conflict {
            cells: fit.suspects().iter().map(|given| given.cell).collect(),
            text,
        },
        None => core_conflict(puzzle, limit),
    }
}

/// A large grid is not searched for a typo, since that means solving it once for each given.
fn conflict_in_large_grid(puzzle: &Grid, limit: &Limit) -> Conflict {
    clash_conflict(puzzle)
        .or_else(|| pigeonhole_conflict(puzzle))
        .unwrap_or_else(|| core_conflict(puzzle, limit))
}

/// Describes the first clash, and highlights them all.
pub(super) fn clash_conflict(puzzle: &Grid) -> Option<Conflict> {
    let first = puzzle.first_clash()?;
    Some(Conflict {
        cells: puzzle.clashes().map(|clash| clash.at.cell).collect(),
        text: first.describe_both(puzzle.rulebook()),
    })
}

pub(super) fn pigeonhole_conflict(puzzle: &Grid) -> Option<Conflict> {
    let pigeonhole = pigeonhole::find(puzzle)?;
    let when = match pigeonhole.stage {
        Stage::Givens => "",
        Stage::AfterSingles => "once the singles are filled in, ",
    };
    let house = &puzzle.rulebook().houses()[pigeonhole.house].name;
    let values = and_list(pigeonhole.values.iter());
    let text = if pigeonhole.cells.is_empty() {
        format!("{when}{house} has no place for {values}")
    } else {
        let places = counted(pigeonhole.cells.len(), "place");
        let value_count = pigeonhole.cells.len() + 1;
        format!("{when}{house} has only {places} for the {value_count} values {values}")
    };
    Some(Conflict {
        cells: pigeonhole.cells,
        text,
    })
}

fn core_conflict(puzzle: &Grid, limit: &Limit) -> Conflict {
    let Some(core) = unsatisfiable_core(puzzle, limit) else {
        return Conflict {
            cells: Vec::new(),
            text: "the givens cannot all hold, though no two of them clash".to_owned(),
        };
    };
    let text = if core.is_empty() {
        "no grid obeys its rules".to_owned()
    } else {
        let rules = puzzle.rulebook();
        let givens = and_list(core.iter().map(|&given| rules.name_of_candidate(given)));
        format!("{givens} cannot all hold")
    };
    Conflict {
        cells: core.iter().map(|given| given.cell).collect(),
        text,
    }
}

/// A few givens that cannot hold together, or `None` if the work was stopped before any were found.
fn unsatisfiable_core(puzzle: &Grid, limit: &Limit) -> Option<Vec<Candidate>> {
    let limit = limit.with_budget(CORE_BUDGET);
    let meter = &mut limit.meter();
    let givens: Vec<Candidate> = puzzle.filled().collect();
    let mut solver = GridSolver::new(&puzzle.without_clues(), meter).ok()?;
    solver.minimal_core(&givens, None, meter).ok()?
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Rules;
    use crate::solve::{Engine, count_solutions, for_each_solution, solve};
    use crate::testing::{PERCENT_PUZZLE, candidate, grid_with, rules};

    fn reason(puzzle: &Grid) -> String {
        find_conflict(puzzle, &Limit::none()).text
    }

    #[test]
    fn clashing_givens_are_named_with_their_rule() {
        let puzzle = grid_with(Rules::percent(), "r3c3=4 r4c4=4 r9c9=1");
        assert_eq!(
            reason(&puzzle),
            "r3c3 and r4c4 are both 4 in the upper window"
        );
    }

    #[test]
    fn a_single_given_at_fault_is_blamed_alone() {
        let mut puzzle: Grid = PERCENT_PUZZLE.parse().unwrap();
        puzzle.place(candidate(Rules::percent(), "r1c2=7"));
        assert_eq!(reason(&puzzle), "the given r1c2=7 is the likely fault");
    }

    /// Three boxes of the first band hold 1 to 11 below row 1, which leaves those values ten places
    /// in that row.
    fn large_puzzle_with_a_pigeonhole() -> Grid {
        const BOX_SIDE: usize = 5;
        const PLACES_BELOW_ROW_1: usize = 20;
        let mut clues: Vec<String> = Vec::new();
        for box_index in 0..3 {
            for value in 1..=11 {
                // Each box starts one row further down, so that no row has a value twice.
                let place = (value - 1 + BOX_SIDE * box_index) % PLACES_BELOW_ROW_1;
                let row = 2 + place / BOX_SIDE;
                let column = 1 + BOX_SIDE * box_index + place % BOX_SIDE;
                clues.push(format!("r{row}c{column}={value}"));
            }
        }
        grid_with(rules("classic", 25), &clues.join(" "))
    }

    #[test]
    fn too_few_places_in_a_large_house_are_found_before_any_search() {
        let puzzle = large_puzzle_with_a_pigeonhole();
        assert_eq!(solve(&puzzle, Engine::Varisat, &Limit::none()), Ok(None));

        let limit = Limit::none().with_budget(MILLISECOND);
        assert_eq!(count_solutions(&puzzle, 2, &limit), Ok(0));
        assert_eq!(
            for_each_solution(&puzzle, &limit, &mut |_| unreachable!()),
            Ok(())
        );
        assert!(reason(&puzzle).starts_with("row 1 has only 10 places for the 11 values 1, 2,"));
    }

    #[test]
    fn otherwise_only_the_givens_at_fault_are_named() {
        let puzzle = grid_with(
            Rules::classic(),
            "r1c1=2 r2c4=1 r3c7=1 r4c2=1 r7c3=1 r5c5=3 r9c9=8",
        );
        assert_eq!(
            reason(&puzzle),
            "r1c1=2, r2c4=1, r3c7=1, r4c2=1 and r7c3=1 cannot all hold"
        );
    }
}
