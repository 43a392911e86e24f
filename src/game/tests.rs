//! Moves, history and advice, on a puzzle whose first row is `..9..6...` and solves to `829136754`.

use proptest::prelude::*;

use super::{Game, Hint, Move, Outcome, Review, hint, review};
use crate::generate::shelves;
use crate::limit::Limit;
use crate::puzzle::{Candidate, Grid, Rules};
use crate::solve::{Engine, check};
use crate::testing::{PERCENT_PUZZLE, any_moves, candidate, grid_with, rules, seeded, solution_of};

fn at(text: &str) -> Candidate {
    candidate(Rules::percent(), text)
}

fn game_after(entries: &str) -> Game {
    let mut game = Game::new(PERCENT_PUZZLE.parse().unwrap());
    entries
        .split_whitespace()
        .for_each(|entry| assert!(game.play(Move::Enter(at(entry)))));
    game
}

fn reviewed(game: &Game) -> Review {
    review(
        game,
        &check(game.puzzle(), Engine::Varisat, &Limit::none()).unwrap(),
        &Limit::none(),
    )
    .unwrap()
}

fn hinted(game: &Game) -> Hint {
    hint(
        game,
        &check(game.puzzle(), Engine::Varisat, &Limit::none()).unwrap(),
        false,
        &Limit::none(),
    )
    .unwrap()
}

#[test]
fn givens_are_locked() {
    let mut game = game_after("");
    assert!(!game.play(Move::Enter(at("r1c3=1"))) && !game.play(Move::Clear(at("r1c3=1").cell)));
    assert_eq!((game.grid(), game.moves_made()), (game.puzzle(), 0));
}

#[test]
fn a_value_clears_its_marks_in_all_its_houses_and_undo_brings_them_back() {
    let mut game = game_after("");
    let marks = ["r4c4=3", "r2c6=3", "r7c2=3", "r1c1=3", "r9c8=3"].map(at);
    marks
        .iter()
        .for_each(|&mark| assert!(game.play(Move::Mark(mark))));
    let left =
        |game: &Game| marks.map(|mark| game.board().marks(mark.cell, false).contains(mark.value));
    game.play(Move::Enter(at("r2c2=3")));
    assert_eq!(left(&game), [false, false, false, false, true]);
    game.undo();
    assert_eq!(left(&game), [true; 5]);
}

#[test]
fn the_check_tells_three_states_apart() {
    assert!(matches!(
        reviewed(&game_after("r1c1=8")),
        Review::Right {
            is_unique: true,
            ..
        }
    ));

    let Review::Wrong(broken) = reviewed(&game_after("r1c1=8 r1c2=6")) else {
        panic!()
    };
    assert_eq!(broken.clash.unwrap().other, at("r1c6=6"));

    let Review::Wrong(doomed) = reviewed(&game_after("r1c1=8 r1c2=7 r1c4=1")) else {
        panic!()
    };
    assert_eq!(
        (doomed.clash, doomed.faults, doomed.last_sound_move),
        (None, vec![at("r1c2=7")], 1)
    );
}

#[test]
fn a_mistake_comes_before_any_step() {
    assert!(
        matches!(hinted(&game_after("r1c2=7")), Hint::Mistake(trouble) if trouble.faults == [at("r1c2=7")])
    );
}

#[test]
fn hints_alone_finish_an_expert_puzzle_of_each_rule_set_whatever_the_marks() {
    for (index, shelf) in shelves().filter(|shelf| shelf.name == "expert").enumerate() {
        let mut game = Game::new(shelf.puzzles[0].clone());
        let solution = solution_of(game.puzzle());
        if index % 2 == 0 {
            // Each cell has every mark but the right one.
            game.play(Move::FillMarks);
            solution
                .filled()
                .for_each(|right| _ = game.play(Move::Mark(right)));
        }
        while !game.is_solved() {
            let Hint::Lessons { lessons, .. } = hinted(&game) else {
                panic!("stuck on {}", game.grid())
            };
            let lesson = &lessons[0];
            assert!(game.play(lesson.as_move()), "{}", lesson.step.text());
        }
        assert_eq!(game.outcome(), Some(Outcome::Won));
    }
}

#[test]
fn wrong_marks_make_no_hint_skip_a_step() {
    let puzzle = shelves()
        .find(|shelf| shelf.name == "hard")
        .unwrap()
        .puzzles
        .remove(0);
    let (mut plain, mut marked) = (Game::new(puzzle.clone()), Game::new(puzzle.clone()));
    for right in solution_of(&puzzle).filled() {
        marked.play(Move::Mark(
            right
                .cell
                .with(crate::puzzle::Value::from_index(right.value.number() % 9)),
        ));
    }
    while let (
        Hint::Lessons { lessons, .. },
        Hint::Lessons {
            lessons: others, ..
        },
    ) = (hinted(&plain), hinted(&marked))
    {
        let (lesson, other) = (&lessons[0], &others[0]);
        assert_eq!(lesson.step, other.step);
        assert!(plain.play(lesson.as_move()) && marked.play(other.as_move()));
    }
    assert!(plain.is_solved() && marked.is_solved());
}

#[test]
fn with_several_solutions_any_of_them_wins_and_nothing_is_guessed() {
    let rules = rules("classic", 4);
    for rows in ["1234 3412 2143 4321", "1324 2413 3142 4231"] {
        let mut game = Game::new(grid_with(rules, "r1c1=1"));
        assert!(matches!(hinted(&game), Hint::NothingForced));
        let full: Grid = rows.replace(' ', "\n").parse().unwrap();
        full.filled()
            .for_each(|entry| _ = game.play(Move::Enter(entry)));
        assert_eq!(game.outcome(), Some(Outcome::Won));
    }
}

#[test]
fn undoing_the_solution_does_not_unsee_it() {
    let mut game = game_after("");
    let solution = solution_of(game.puzzle());
    game.play(Move::Reveal(solution.clone()));
    game.undo();
    assert_eq!((game.grid(), game.outcome()), (game.puzzle(), None));
    solution
        .filled()
        .for_each(|entry| _ = game.play(Move::Enter(entry)));
    assert_eq!(game.outcome(), Some(Outcome::Revealed));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn undo_and_redo_pass_through_the_same_boards((puzzle, moves) in any_moves()) {
        let mut game = Game::new(puzzle);
        let mut boards = vec![game.board().clone()];
        for action in moves {
            if game.play(action) {
                boards.push(game.board().clone());
            }
        }
        for board in boards.iter().rev().skip(1) {
            prop_assert!(game.undo().is_some() && game.board() == board);
        }
        for board in &boards[1..] {
            prop_assert!(game.redo().is_some() && game.board() == board);
        }
        prop_assert!(game.redo().is_none());
    }
}
