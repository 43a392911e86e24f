//! No technique is ever wrong, and each has a position in which nothing easier applies.

use proptest::prelude::*;

use super::{
    Candidates, Difficulty, Rating, Step, Technique, Uniqueness, easiest_step, explain,
    next_hint_step, rate, steps_of,
};
use crate::generate::{Drill, Request, generate, lesson_example};
use crate::limit::Limit;
use crate::puzzle::{Candidate, Grid, RuleSet, Rules};
use crate::solve::{Engine, Verdict, check, solve};
use crate::testing::{any_puzzle, candidate, grid_with, rules, seeded, solution_of};

/// An empty 9×9 grid with `own_rules`, such as `less=r1c2,r1c1`.
pub(super) fn empty_grid_with(own_rules: &str) -> Grid {
    let cells = ".".repeat(81);
    format!("{cells} # custom {own_rules}").parse().unwrap()
}

/// The puzzle that `assets/lessons.txt` gives for `technique`.
fn lesson_puzzle(technique: Technique) -> Grid {
    for line in include_str!("../../assets/lessons.txt").lines() {
        if let Some((name, puzzle)) = line.split_once(": ")
            && name == technique.name()
        {
            return puzzle.parse().unwrap();
        }
    }
    panic!("{technique:?} has no example")
}

/// The position in that puzzle where `technique` is the easiest step.
fn lesson_drill(technique: Technique) -> Drill {
    let drill = lesson_example(technique, &Limit::none()).unwrap();
    drill.unwrap_or_else(|| panic!("{technique:?} is not found"))
}

fn candidates_of(drill: &Drill) -> Candidates<'_> {
    let mut board = Candidates::new(drill.position.grid(), Uniqueness::Proved);
    for candidate in drill.position.eliminated() {
        board.eliminate(candidate);
    }
    board
}

/// Asserts that `step` agrees with the solution, changes only candidates that `board` still has,
/// and has a text.
fn assert_sound(step: &Step, board: &Candidates, puzzle: &Grid, solution: &Grid) {
    let context = || format!("{puzzle}: {}: {}", step.technique(), step.text());
    assert!(step.has_effect(), "{}", context());
    assert!(!step.text().is_empty(), "{}", context());
    if let Some(placement) = step.place {
        assert!(solution.has(placement), "{}", context());
        assert!(board.has(placement), "{}", context());
    }
    for &victim in &step.eliminate {
        assert!(!solution.has(victim), "{}", context());
        assert!(board.has(victim), "{}", context());
    }
}

/// Checks every instance of every technique, not only the easiest.
fn check_every_technique(board: &Candidates, puzzle: &Grid, solution: &Grid) {
    for &technique in Technique::ALL {
        for step in steps_of(board, technique, &Limit::none()).unwrap() {
            assert_sound(&step, board, puzzle, solution);
        }
    }
}

struct HardestStep<'a> {
    rating: Rating,
    /// The position just before the step.
    board: Candidates<'a>,
}

/// Checks that the steps of the explanation are sound and solve the puzzle.
fn check_explanation(puzzle: &Grid) -> HardestStep<'_> {
    let solution = solution_of(puzzle);
    let mut board = Candidates::new(puzzle, Uniqueness::Proved);
    let mut hardest = HardestStep {
        rating: Rating::LOWEST,
        board: board.clone(),
    };
    for step in explain(puzzle, &Limit::none()).unwrap().steps() {
        if step.rating() > hardest.rating {
            hardest.rating = step.rating();
            hardest.board = board.clone();
        }
        assert_sound(step, &board, puzzle, &solution);
        board.apply(step);
    }
    assert_eq!(board.grid(), &solution);
    hardest
}

/// The candidates that `step` eliminates, and the other values of a cell that it fills.
fn candidates_denied_by(step: &Step, puzzle: &Grid) -> Vec<Candidate> {
    let mut denied = step.eliminate.clone();
    if let Some(placement) = step.place {
        for value in puzzle.allowed(placement.cell).iter() {
            if value != placement.value {
                denied.push(placement.cell.with(value));
            }
        }
    }
    denied
}

#[test]
fn no_technique_removes_the_value_of_the_solution() {
    for (seed, set) in (1..).zip(RuleSet::all()) {
        let mut request = Request::new(Rules::nearest(set, 6), seed);
        request.engine = Engine::Search;
        // A board of several grids at any level would take too long to explain.
        request.any_level = request.rules.cell_count() <= 81;
        let generated = generate(&request, 0, &Limit::none()).unwrap();

        let hardest = check_explanation(&generated.puzzle);
        check_every_technique(&hardest.board, &generated.puzzle, &generated.solution);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn with_several_solutions_only_what_is_forced_is_said(puzzle in any_puzzle(25..45)) {
        for step in explain(&puzzle, &Limit::none()).unwrap().steps() {
            for denied in candidates_denied_by(step, &puzzle) {
                let mut attempt = puzzle.clone();
                attempt.place(denied);
                let solution = solve(&attempt, Engine::Search, &Limit::none());
                prop_assert_eq!(solution, Ok(None), "{}", step.text());
            }
        }
    }
}

#[test]
fn each_technique_is_the_easiest_step_somewhere_in_its_example() {
    for &technique in Technique::ALL {
        let puzzle = lesson_puzzle(technique);
        let drill = lesson_drill(technique);
        let board = candidates_of(&drill);
        for step in &drill.steps {
            assert_eq!(step.technique, technique);
            assert_sound(step, &board, &puzzle, &drill.solution);
        }
    }
}

#[test]
fn each_example_has_one_solution_and_a_sound_path_to_it() {
    for &technique in Technique::ALL {
        let puzzle = lesson_puzzle(technique);
        let verdict = check(&puzzle, Engine::Search, &Limit::none());
        assert!(matches!(verdict, Ok(Verdict::Unique(_))), "{technique:?}");

        let hardest = check_explanation(&puzzle);
        let rating = rate(&puzzle, &Limit::none());
        assert_eq!(Ok(hardest.rating), rating, "{technique:?}");
    }
}

#[test]
fn no_technique_is_wrong_where_another_is_needed() {
    for &technique in Technique::ALL {
        let puzzle = lesson_puzzle(technique);
        let drill = lesson_drill(technique);
        check_every_technique(&candidates_of(&drill), &puzzle, &drill.solution);
    }
}

#[test]
fn each_technique_has_a_page_of_help() {
    for technique in Technique::ALL {
        assert!(technique.help_page().len() > 60, "{technique:?}");
    }
}

#[test]
fn the_forms_of_a_technique_are_listed_easiest_first() {
    for &technique in Technique::ALL {
        let forms = technique.forms();
        assert!(forms.is_sorted_by_key(|form| form.rating), "{technique:?}");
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
    let generated = generate(&request, 0, &Limit::none()).unwrap();
    check_explanation(&generated.puzzle);
}

/// The first step of `technique` on an empty grid with `own_rules` that eliminates `victim`.
fn step_against(own_rules: &str, technique: Technique, victim: &str) -> Step {
    let grid = empty_grid_with(own_rules);
    let victim = candidate(grid.rules(), victim);
    let board = Candidates::new(&grid, Uniqueness::Unknown);
    let steps = steps_of(&board, technique, &Limit::none()).unwrap();
    let found = steps.iter().find(|step| step.eliminate.contains(&victim));
    found.unwrap_or_else(|| panic!("{steps:?}")).clone()
}

#[test]
fn a_step_takes_its_name_and_its_words_from_the_rule_that_it_uses() {
    let whispers = step_against("whispers=r1c1,r1c2", Technique::Partners, "r1c2=5");
    assert!(whispers.text().contains("differ by at least 5"));
    let v = step_against("xv:5=r1c1,r1c2", Technique::Partners, "r1c2=7");
    assert!(v.text().contains("5 across a V"));
    assert_eq!(v.features().len(), 1);
}

#[test]
fn a_renban_line_must_hold_its_middle_value() {
    let line = "renban=r1c1,r1c2,r1c3,r1c4,r1c5";
    let step = step_against(line, Technique::WaysToFill, "r1c9=5");
    assert!(step.text().contains("That always puts 5 in r1c1"));
}

#[test]
fn the_least_sum_of_an_arrow_counts_cells_that_see_each_other() {
    // Six cells of one row make at least 21.
    let arrow = "arrow:2=r1c1,r1c2,r2c1,r2c2,r2c3,r2c4,r2c5,r2c6";
    step_against(arrow, Technique::ArrowSum, "r1c1=1");
    let short = step_against("arrow=r1c1,r1c2,r1c3,r1c4", Technique::ArrowSum, "r1c1=5");
    assert!(short.text().contains("at least 1 + 2 + 3 = 6"));
}

#[test]
fn mirrored_cells_share_their_peers() {
    // Row 1 has its 9 in r1c1 or r1c2. r5c5 sees neither, but equals r2c3, which sees both.
    let mut grid = empty_grid_with("palindrome=r2c3,r3c4,r4c4,r5c5");
    for (column, value) in (3..=9).zip(1..) {
        grid.place(candidate(grid.rules(), &format!("r1c{column}={value}")));
    }
    let mut board = Candidates::new(&grid, Uniqueness::Unknown);
    // What the places rule out by themselves comes first.
    for step in steps_of(&board, Technique::LockedCandidates, &Limit::none()).unwrap() {
        for &victim in &step.eliminate {
            board.eliminate(victim);
        }
    }
    let steps = steps_of(&board, Technique::SeesEveryPlace, &Limit::none()).unwrap();
    let victim = candidate(grid.rules(), "r5c5=9");
    let step = steps.iter().find(|step| step.eliminate.contains(&victim));
    assert!(
        step.unwrap()
            .text()
            .contains("r5c5 = r2c3 by the palindrome")
    );
}

#[test]
fn innies_count_an_x_and_an_arrow_and_list_what_they_add() {
    let in_row = "killercage:6=r1c1,r1c2,r1c3 xv:10=r1c4,r1c5 arrow=r1c9,r1c8,r1c7";
    let step = step_against(in_row, Technique::InniesAndOuties, "r1c9=1");
    assert_eq!(step.features().len(), 3);
    for part in ["6 at r1c1", "10 at r1c4", "r1c6 + 2 × r1c9 = 29"] {
        assert!(step.text().contains(part), "{}", step.text());
    }
}

#[test]
fn a_hint_gives_no_value_away_while_a_pattern_is_there() {
    let drill = lesson_drill(Technique::SatCore);
    let stuck = drill.position.grid();
    // Without the eliminations that led there, the patterns are back, and still lead nowhere.
    let board = Candidates::new(stuck, Uniqueness::Proved);
    let limit = Limit::none();
    assert!(
        easiest_step(&board, Rating::HARDEST_PATTERN, &limit)
            .unwrap()
            .is_some()
    );

    let hint = next_hint_step(&board, &drill.solution, &limit)
        .unwrap()
        .unwrap();

    assert!(hint.rating() <= Rating::HARDEST_PATTERN && hint.place.is_none());
}
