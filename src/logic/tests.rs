//! No technique is ever wrong, and each has a position in which nothing easier applies.

use proptest::prelude::*;

use super::{Candidates, Difficulty, LADDER, Step, Technique, explain, rate};
use crate::generate::{Request, generate};
use crate::limit::Limit;
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::solve::{Engine, solve};
use crate::testing::{any_puzzle, grid_with, rules, seeded, solution_of};

fn agrees(step: &Step, solution: &Grid) -> bool {
    step.place.is_none_or(|placed| solution.has(placed)) && step.eliminate.iter().all(|&gone| !solution.has(gone))
}

/// Follows the explanation, and at each position where singles fail asks every technique, not only the easiest.
fn check_every_technique_along(puzzle: &Grid) {
    let (solution, mut board) = (solution_of(puzzle), Candidates::new(puzzle, true));
    for step in explain(puzzle, &Limit::none()).unwrap().steps() {
        let others = LADDER.iter().filter(|_| step.place.is_none()).filter_map(|(_, find)| find(&board));
        for step in others.chain([step.clone()]) {
            assert!(agrees(&step, &solution), "{puzzle}: {}", step.text());
            assert!(step.place.iter().chain(&step.eliminate).all(|&candidate| board.has(candidate)), "{}", step.text());
        }
        board.apply(step);
    }
    assert_eq!(board.grid(), &solution);
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn no_technique_removes_the_value_of_the_solution(seed: u64) {
        for set in RuleSet::all() {
            let mut request = Request::new(Rules::nearest(set, 9), seed);
            (request.difficulty, request.engine) = (Some(Difficulty::Expert), Engine::Search);
            check_every_technique_along(&generate(&request, 0, &Limit::none()).unwrap().puzzle);
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn with_several_solutions_only_what_is_forced_is_said(puzzle in any_puzzle(25..45)) {
        for step in explain(&puzzle, &Limit::none()).unwrap().steps() {
            let rivals = step.place.into_iter().flat_map(|placed| {
                let allowed = puzzle.allowed(placed.cell).iter().map(move |value| placed.cell.with(value));
                allowed.filter(move |&rival| rival != placed)
            });
            for impossible in rivals.chain(step.eliminate.iter().copied()) {
                let mut with_it = puzzle.clone();
                with_it.place(impossible);
                prop_assert_eq!(solve(&with_it, Engine::Search, &Limit::none()), Ok(None), "{}", step.text());
            }
        }
    }
}

#[test]
fn each_technique_is_the_easiest_step_somewhere() {
    let examples: Vec<(&str, &str)> =
        include_str!("../../tests/fixtures/techniques.txt").lines().filter_map(|line| line.split_once(": ")).collect();
    for &technique in Technique::ALL {
        let example = examples.iter().find(|(name, _)| *name == technique.name());
        let puzzle: Grid = example.unwrap_or_else(|| panic!("{technique:?} has no example")).1.parse().unwrap();
        let explanation = explain(&puzzle, &Limit::none()).unwrap();
        assert!(explanation.steps().iter().any(|step| step.technique == technique), "{technique:?}");
        assert_eq!(explanation.rating(), rate(&puzzle, &Limit::none()).ok());
        check_every_technique_along(&puzzle);
    }
}

#[test]
fn each_technique_has_a_page_of_help() {
    for technique in Technique::ALL {
        assert!(technique.page().len() > 60, "{technique:?}");
    }
}

#[test]
fn the_ladder_climbs() {
    assert!(LADDER.is_sorted_by_key(|&(tenths, _)| tenths));
}

#[test]
fn a_step_in_an_extra_house_names_it() {
    let puzzle = grid_with(Rules::percent(), "r2c2=1 r2c3=2 r2c4=3 r3c2=4 r3c3=5 r3c4=6 r4c2=7 r4c3=8");
    let explanation = explain(&puzzle, &Limit::none()).unwrap();
    assert_eq!(explanation.steps()[0].text(), "r4c4 is the last empty cell of the upper window, which lacks only 9.");
    assert_eq!(explanation.rating(), None);
}

#[test]
fn a_large_grid_is_explained_to_its_end() {
    let mut request = Request::new(rules("x", 12), 1);
    request.difficulty = Some(Difficulty::Hard);
    check_every_technique_along(&generate(&request, 0, &Limit::none()).unwrap().puzzle);
}
