//! No technique is ever wrong, and each has a position in which nothing easier applies.

use proptest::prelude::*;

use super::{Candidates, Difficulty, Rating, Step, Technique, explain, rate, steps_of};
use crate::generate::{Drill, Request, example, generate};
use crate::limit::Limit;
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::solve::{Engine, Verdict, check, solve};
use crate::testing::{any_puzzle, grid_with, rules, seeded, solution_of};

fn assert_sound(step: &Step, board: &Candidates, puzzle: &Grid, solution: &Grid) {
    let agrees = step.place.is_none_or(|placed| solution.has(placed))
        && step.eliminate.iter().all(|&gone| !solution.has(gone));
    let mut changes = step.place.iter().chain(&step.eliminate).peekable();
    let is_news = changes.peek().is_some() && changes.all(|&candidate| board.has(candidate));
    assert!(
        agrees && is_news && !step.text().is_empty(),
        "{puzzle}: {}: {}",
        step.technique(),
        step.text()
    );
}

/// Checks every instance of every technique, not only the easiest.
fn check_every_technique(board: &Candidates, puzzle: &Grid, solution: &Grid) {
    for &technique in Technique::ALL {
        for step in steps_of(board, technique, &Limit::none()).unwrap() {
            assert_sound(&step, board, puzzle, solution);
        }
    }
}

/// Checks each step of the explanation, and returns the position of the hardest with its rating.
fn check_explanation(puzzle: &Grid) -> (Candidates<'_>, Rating) {
    let (solution, mut board) = (solution_of(puzzle), Candidates::new(puzzle, true));
    let mut hardest = (board.clone(), Rating::LOWEST);
    for step in explain(puzzle, &Limit::none()).unwrap().steps() {
        if step.rating() > hardest.1 {
            hardest = (board.clone(), step.rating());
        }
        assert_sound(step, &board, puzzle, &solution);
        board.apply(step);
    }
    assert_eq!(board.grid(), &solution);
    hardest
}

#[test]
fn no_technique_removes_the_value_of_the_solution() {
    for (seed, set) in (1..).zip(RuleSet::all()) {
        let mut request = Request::new(Rules::nearest(set, 6), seed);
        // Several grids of any level would take too long to explain.
        (request.any_level, request.engine) = (request.rules.cell_count() <= 81, Engine::Search);
        let made = generate(&request, 0, &Limit::none()).unwrap();
        check_every_technique(
            &check_explanation(&made.puzzle).0,
            &made.puzzle,
            &made.solution,
        );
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

fn lesson(technique: Technique) -> Grid {
    let mut lines = include_str!("../../assets/lessons.txt")
        .lines()
        .filter_map(|line| line.split_once(": "));
    let line = lines.find(|&(name, _)| name == technique.name());
    line.unwrap_or_else(|| panic!("{technique:?} has no example"))
        .1
        .parse()
        .unwrap()
}

fn board_of(drill: &Drill) -> Candidates<'_> {
    let mut board = Candidates::new(drill.position.grid(), true);
    drill
        .position
        .removed()
        .for_each(|gone| board.eliminate(gone));
    board
}

#[test]
fn each_technique_is_the_easiest_step_somewhere_in_its_example() {
    for &technique in Technique::ALL {
        let puzzle = lesson(technique);
        let drill = example(technique, &Limit::none())
            .unwrap()
            .unwrap_or_else(|| panic!("{technique:?} is not found"));
        let board = board_of(&drill);
        for step in &drill.steps {
            assert_eq!(step.technique, technique);
            assert_sound(step, &board, &puzzle, &drill.solution);
        }
    }
}

#[test]
fn each_example_has_one_solution_and_a_sound_way_to_it() {
    for &technique in Technique::ALL {
        let puzzle = lesson(technique);
        assert!(
            matches!(
                check(&puzzle, Engine::Search, &Limit::none()),
                Ok(Verdict::Unique(_))
            ),
            "{technique:?}"
        );
        assert_eq!(
            Ok(check_explanation(&puzzle).1),
            rate(&puzzle, &Limit::none()),
            "{technique:?}"
        );
    }
}

#[test]
fn no_technique_is_wrong_where_another_is_needed() {
    for &technique in Technique::ALL {
        let drill = example(technique, &Limit::none()).unwrap().unwrap();
        check_every_technique(&board_of(&drill), &lesson(technique), &drill.solution);
    }
}

#[test]
fn each_technique_has_a_page_of_help() {
    for technique in Technique::ALL {
        assert!(technique.page().len() > 60, "{technique:?}");
    }
}

#[test]
fn the_forms_of_a_technique_climb() {
    for &technique in Technique::ALL {
        assert!(
            technique.rungs().is_sorted_by_key(|(rating, _)| rating),
            "{technique:?}"
        );
    }
}

#[test]
fn a_step_in_an_extra_house_names_it() {
    let puzzle = grid_with(
        Rules::percent(),
        "r2c2=1 r2c3=2 r2c4=3 r3c2=4 r3c3=5 r3c4=6 r4c2=7 r4c3=8",
    );
    let explanation = explain(&puzzle, &Limit::none()).unwrap();
    assert_eq!(
        explanation.steps()[0].text(),
        "r4c4 is the last empty cell of the upper window, which lacks only 9."
    );
    assert_eq!(explanation.rating(), None);
}

#[test]
fn a_large_grid_is_explained_to_its_end() {
    let mut request = Request::new(rules("x", 12), 1);
    request.difficulty = Some(Difficulty::Hard);
    check_explanation(&generate(&request, 0, &Limit::none()).unwrap().puzzle);
}
