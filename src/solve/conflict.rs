//! Why a puzzle has no solution, told in a few of its givens.

use super::engine::is_large;
use super::fit::{Fit, Opinion};
use super::pigeonhole;
use crate::limit::{Limit, MILLISECOND, Work};
use crate::puzzle::{Candidate, Cell, Grid};
use crate::sat::GridSolver;
use crate::text::{and_list, counted};

/// Naming the givens is a courtesy, and must not cost far more than the verdict did.
const BUDGET: Work = 1500 * MILLISECOND;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Conflict {
    pub(crate) cells: Vec<Cell>,
    pub(crate) text: String,
}

/// For a puzzle that is known to have no solution.
pub(crate) fn conflict(puzzle: &Grid, limit: &Limit) -> Conflict {
    conflict_with(puzzle, None, limit)
}

/// The same in words. Under rules that were only assumed, givens are not blamed for what other rules explain better.
pub(crate) fn why_unsolvable(puzzle: &Grid, are_rules_assumed: bool, limit: &Limit) -> String {
    if !are_rules_assumed {
        return conflict(puzzle, limit).text;
    }
    let opinion = Opinion::of(puzzle, limit);
    let doubt = opinion.text(puzzle.rules());
    if opinion.prefers_other_rules() {
        doubt
    } else {
        format!(
            "{}; {doubt}",
            conflict_with(puzzle, Some(opinion.own), limit).text
        )
    }
}

fn conflict_with(puzzle: &Grid, known_fit: Option<Fit>, limit: &Limit) -> Conflict {
    let rules = puzzle.rulebook();
    let fit = if is_large(puzzle.rules()) {
        Fit::Hopeless
    } else {
        known_fit.unwrap_or_else(|| Fit::of(puzzle, limit))
    };
    let blame = fit.blame(puzzle.rules());
    if let Some(clash) = puzzle.first_clash() {
        let blame = blame
            .filter(|_| fit.suspects().len() == 1)
            .map(|blame| format!("; {blame}"))
            .unwrap_or_default();
        return Conflict {
            cells: puzzle.clashes().map(|clash| clash.at.cell).collect(),
            text: clash.describe_both(rules) + &blame,
        };
    }
    if let Some(text) = blame {
        return Conflict {
            cells: fit.suspects().iter().map(|given| given.cell).collect(),
            text,
        };
    }
    if let Some(found) = is_large(puzzle.rules())
        .then(|| pigeonhole::find(puzzle))
        .flatten()
    {
        let when = if found.after_singles {
            "once the singles are filled in, "
        } else {
            ""
        };
        let (values, house) = (
            and_list(found.values.iter()),
            &rules.houses()[found.house].name,
        );
        let text = match found.cells.len() {
            0 => format!("{when}{house} has no place for {values}"),
            count => {
                format!(
                    "{when}{house} has only {} for the {} values {values}",
                    counted(count, "place"),
                    count + 1
                )
            }
        };
        return Conflict {
            cells: found.cells,
            text,
        };
    }
    let limit = limit.with_budget(BUDGET);
    let meter = &mut limit.meter();
    let givens: Vec<Candidate> = puzzle.filled().collect();
    match GridSolver::new(&puzzle.emptied(), meter)
        .and_then(|mut solver| solver.shrunk_core(&givens, None, meter))
    {
        Ok(Some(core)) if core.is_empty() => Conflict {
            cells: Vec::new(),
            text: "no grid obeys its rules".to_owned(),
        },
        Ok(Some(core)) => {
            let named = and_list(core.iter().map(|&given| rules.equation(given)));
            Conflict {
                cells: core.iter().map(|given| given.cell).collect(),
                text: format!("{named} cannot all hold"),
            }
        }
        _ => Conflict {
            cells: Vec::new(),
            text: "the givens cannot all hold, though no two of them clash".to_owned(),
        },
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Rules;
    use crate::testing::grid_with;

    #[test]
    fn clashing_givens_are_named_with_their_rule() {
        let puzzle = grid_with(Rules::percent(), "r3c3=4 r4c4=4 r9c9=1");
        assert_eq!(
            conflict(&puzzle, &Limit::none()).text,
            "r3c3 and r4c4 are both 4 in the upper window"
        );
    }

    #[test]
    fn a_single_given_at_fault_is_blamed_alone() {
        let mut puzzle: Grid = crate::testing::PERCENT_PUZZLE.parse().unwrap();
        puzzle.place(crate::testing::candidate(Rules::percent(), "r1c2=7"));
        assert_eq!(
            conflict(&puzzle, &Limit::none()).text,
            "the given r1c2=7 is the likely fault"
        );
    }

    #[test]
    fn too_few_places_in_a_large_house_are_found_before_any_search() {
        // Three boxes of the first band hold 1 to 11 below row 1, which leaves those values ten places in that row.
        let clue = |value: usize, band: usize| {
            let place = (value + 5 * band) % 20;
            format!(
                "r{}c{}={}",
                2 + place / 5,
                5 * band + place % 5 + 1,
                value + 1
            )
        };
        let clues: Vec<String> = (0..33).map(|index| clue(index % 11, index / 11)).collect();
        let puzzle = grid_with(crate::testing::rules("classic", 25), &clues.join(" "));
        assert_eq!(
            crate::solve(&puzzle, crate::Engine::Varisat, &Limit::none()),
            Ok(None)
        );
        let limit = Limit::none().with_budget(MILLISECOND);
        assert_eq!(crate::solve::count_solutions(&puzzle, 2, &limit), Ok(0));
        assert_eq!(
            crate::solve::each_solution(&puzzle, &limit, &mut |_| unreachable!()),
            Ok(())
        );
        assert!(
            conflict(&puzzle, &Limit::none())
                .text
                .starts_with("row 1 has only 10 places for the 11 values 1, 2,")
        );
    }

    #[test]
    fn otherwise_only_the_givens_at_fault_are_named() {
        let puzzle = grid_with(
            Rules::classic(),
            "r1c1=2 r2c4=1 r3c7=1 r4c2=1 r7c3=1 r5c5=3 r9c9=8",
        );
        assert_eq!(
            conflict(&puzzle, &Limit::none()).text,
            "r1c1=2, r2c4=1, r3c7=1, r4c2=1 and r7c3=1 cannot all hold"
        );
    }
}
