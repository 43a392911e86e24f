//! Moves, history and hints, mostly on a puzzle whose first row is `..9..6...` and solves to
//! `829136754`.

use proptest::prelude::*;

use super::{
    Board, Game, Hint, Lesson, MarkMode, Move, Outcome, Review, WrongEntries, next_hint, review,
};
use crate::generate::shelves;
use crate::limit::Limit;
use crate::puzzle::{Candidate, Grid, Rules, Value, ValueSet};
use crate::solve::{Engine, Verdict, check};
use crate::testing::{PERCENT_PUZZLE, any_moves, candidate, grid_with, rules, seeded, solution_of};

/// Reads a candidate such as `r1c2=7`.
fn at(text: &str) -> Candidate {
    candidate(Rules::percent(), text)
}

fn new_game() -> Game {
    Game::new(PERCENT_PUZZLE.parse().unwrap())
}

fn game_after(entries: &str) -> Game {
    let mut game = new_game();
    for entry in entries.split_whitespace() {
        assert!(game.play(Move::Enter(at(entry))));
    }
    game
}

fn enter_all(game: &mut Game, solution: &Grid) {
    for entry in solution.filled() {
        game.play(Move::Enter(entry));
    }
}

fn has_mark(game: &Game, mark: Candidate) -> bool {
    let marks = game.board().marks(mark.cell, MarkMode::Manual);
    marks.contains(mark.value)
}

fn verdict_on(game: &Game) -> Verdict {
    check(game.puzzle(), Engine::Varisat, &Limit::none()).unwrap()
}

fn review_of(game: &Game) -> Review {
    review(game, &verdict_on(game), &Limit::none()).unwrap()
}

fn wrong_entries_of(game: &Game) -> WrongEntries {
    match review_of(game) {
        Review::Wrong(wrong) => wrong,
        other => panic!("expected wrong entries, got {other:?}"),
    }
}

fn hint_for(game: &Game) -> Hint {
    next_hint(game, &verdict_on(game), MarkMode::Manual, &Limit::none()).unwrap()
}

fn next_lesson(game: &Game) -> Option<Lesson> {
    match hint_for(game) {
        Hint::Lessons { mut lessons, .. } => Some(lessons.remove(0)),
        _ => None,
    }
}

#[test]
fn givens_are_locked() {
    let mut game = new_game();
    let on_a_given = at("r1c3=1");
    assert!(!game.play(Move::Enter(on_a_given)));
    assert!(!game.play(Move::Clear(on_a_given.cell)));
    assert_eq!(game.grid(), game.puzzle());
    assert_eq!(game.moves_made(), 0);
}

#[test]
fn a_value_clears_its_marks_in_all_its_houses_and_undo_brings_them_back() {
    let mut game = new_game();
    let marks = ["r4c4=3", "r2c6=3", "r7c2=3", "r1c1=3", "r9c8=3"].map(at);
    for mark in marks {
        assert!(game.play(Move::Mark(mark)));
    }

    game.play(Move::Enter(at("r2c2=3")));
    assert_eq!(
        marks.map(|mark| has_mark(&game, mark)),
        [false, false, false, false, true]
    );

    game.undo();
    assert_eq!(marks.map(|mark| has_mark(&game, mark)), [true; 5]);
}

fn all_marks(game: &Game, mode: MarkMode) -> Vec<ValueSet> {
    let cells = game.rules().cells();
    cells.map(|cell| game.board().marks(cell, mode)).collect()
}

#[test]
fn an_entry_that_breaks_a_rule_takes_no_marks_from_its_peers() {
    let mut game = new_game();
    let mark = at("r2c2=6");
    game.play(Move::Mark(mark));
    game.play(Move::Enter(at("r1c2=6")));
    assert!(has_mark(&game, mark));
}

#[test]
fn an_entry_takes_its_peers_marks_once_it_no_longer_clashes() {
    let mut game = game_after("r1c1=8");
    let mark = at("r2c4=8");
    game.play(Move::Mark(mark));
    game.play(Move::Enter(at("r1c4=8")));
    assert!(has_mark(&game, mark));

    game.play(Move::Clear(at("r1c1=8").cell));
    assert!(!has_mark(&game, mark));
}

#[test]
fn clearing_any_entry_brings_back_the_marks_as_they_were() {
    let mut marked = new_game();
    marked.play(Move::FillMarks);
    marked.play(Move::Mark(at("r1c2=7")));
    let before = all_marks(&marked, MarkMode::Manual);
    for cell in marked.grid().empty_cells() {
        for value in marked.rules().values().iter() {
            let mut game = marked.clone();
            game.play(Move::Enter(cell.with(value)));
            game.play(Move::Clear(cell));
            assert_eq!(all_marks(&game, MarkMode::Manual), before);
        }
    }
}

#[test]
fn marks_that_were_filled_in_around_a_wrong_entry_are_whole_once_it_goes() {
    let mut game = game_after("r1c2=7");
    game.play(Move::FillMarks);
    game.play(Move::Clear(at("r1c2=7").cell));
    game.play(Move::FillMarks);
    assert_eq!(
        all_marks(&game, MarkMode::Manual),
        all_marks(&new_game(), MarkMode::Automatic)
    );
}

#[test]
fn filling_in_the_marks_again_brings_back_none_that_the_player_removed() {
    let removed = at("r1c2=7");
    for mode in [MarkMode::Manual, MarkMode::Automatic] {
        let mut game = new_game();
        game.play(Move::FillMarks);
        assert!(
            game.board()
                .marks(removed.cell, mode)
                .contains(removed.value)
        );
        game.play(mode.toggle(removed));
        assert!(!game.play(Move::FillMarks));

        game.play(Move::Clear(removed.cell));
        game.play(Move::FillMarks);
        assert!(
            game.board()
                .marks(removed.cell, mode)
                .contains(removed.value)
        );
    }
}

/// A game with no givens and one cage, of 8 in r1c1, r1c2 and r1c3.
fn game_with_a_cage() -> Game {
    let empty = Grid::empty(Rules::percent());
    Game::new(
        format!("{empty} killercage:8=r1c1,r1c2,r1c3")
            .parse()
            .unwrap(),
    )
}

fn first_marks(game: &Game, mode: MarkMode) -> String {
    let marks = all_marks(game, mode)[0];
    marks.iter().map(|value| value.to_string()).collect()
}

#[test]
fn marks_leave_out_what_a_cage_forbids_for_as_long_as_it_does() {
    for mode in [MarkMode::Manual, MarkMode::Automatic] {
        let mut game = game_with_a_cage();
        game.play(Move::FillMarks);
        assert_eq!(first_marks(&game, mode), "12345");

        game.play(Move::Enter(at("r1c3=5")));
        game.play(Move::FillMarks);
        assert_eq!(first_marks(&game, mode), "12");
        assert!(!game.play(Move::FillMarks));

        game.play(Move::Clear(at("r1c3=5").cell));
        assert_eq!(first_marks(&game, mode), "12345");
        game.undo();
        assert_eq!(first_marks(&game, mode), "12");
    }
}

#[test]
fn no_hint_removes_a_mark_that_filling_in_left_out() {
    for shelf in shelves().filter(|shelf| shelf.name == "expert") {
        let mut game = Game::new(shelf.puzzles[0].clone());
        game.play(Move::FillMarks);
        let step = next_lesson(&game).unwrap().step;
        assert!(step.eliminate.iter().all(|&mark| has_mark(&game, mark)));
    }
}

#[test]
fn the_review_tells_a_right_board_from_a_clash_and_from_a_dead_end() {
    let right = review_of(&game_after("r1c1=8"));
    assert!(matches!(right, Review::Right { is_unique, .. } if is_unique));

    let clashing = wrong_entries_of(&game_after("r1c1=8 r1c2=6"));
    assert_eq!(clashing.clash.unwrap().other, at("r1c6=6"));

    let dead_end = wrong_entries_of(&game_after("r1c1=8 r1c2=7 r1c4=1"));
    assert_eq!(dead_end.clash, None);
    assert_eq!(dead_end.entries, [at("r1c2=7")]);
    assert_eq!(dead_end.last_sound_move, 1);
}

#[test]
fn a_mistake_comes_before_any_step() {
    let Hint::Mistake(wrong) = hint_for(&game_after("r1c2=7")) else {
        panic!("the hint is not about the mistake");
    };
    assert_eq!(wrong.entries, [at("r1c2=7")]);
}

#[test]
fn hints_alone_finish_an_expert_puzzle_of_each_rule_set_whatever_the_marks() {
    let expert_shelves = shelves().filter(|shelf| shelf.name == "expert");
    for (index, shelf) in expert_shelves.enumerate() {
        let mut game = Game::new(shelf.puzzles[0].clone());
        let solution = solution_of(game.puzzle());
        if index % 2 == 0 {
            // Each cell gets every mark but the right one.
            game.play(Move::FillMarks);
            for right in solution.filled() {
                game.play(Move::Mark(right));
            }
        }
        while !game.is_solved() {
            let Some(lesson) = next_lesson(&game) else {
                panic!("stuck on {}", game.grid());
            };
            assert!(game.play(lesson.to_move()), "{}", lesson.step.text());
        }
        assert_eq!(game.outcome(), Some(Outcome::Won));
    }
}

#[test]
fn wrong_marks_make_no_hint_skip_a_step() {
    let hard_shelf = shelves().find(|shelf| shelf.name == "hard").unwrap();
    let puzzle = &hard_shelf.puzzles[0];
    let mut plain = Game::new(puzzle.clone());
    let mut marked = Game::new(puzzle.clone());
    for right in solution_of(puzzle).filled() {
        let wrong_value = Value::from_index((right.value.index() + 1) % 9);
        marked.play(Move::Mark(right.cell.with(wrong_value)));
    }

    while let Some(plain_lesson) = next_lesson(&plain) {
        let marked_lesson = next_lesson(&marked).unwrap();
        assert_eq!(plain_lesson.step, marked_lesson.step);
        assert!(plain.play(plain_lesson.to_move()));
        assert!(marked.play(marked_lesson.to_move()));
    }
    assert!(plain.is_solved());
    assert!(marked.is_solved());
}

#[test]
fn with_several_solutions_any_of_them_wins_and_nothing_is_guessed() {
    let rules = rules("classic", 4);
    for rows in ["1234 3412 2143 4321", "1324 2413 3142 4231"] {
        let mut game = Game::new(grid_with(rules, "r1c1=1"));
        assert!(matches!(hint_for(&game), Hint::NothingForced));

        let solution: Grid = rows.replace(' ', "\n").parse().unwrap();
        enter_all(&mut game, &solution);
        assert_eq!(game.outcome(), Some(Outcome::Won));
    }
}

#[test]
fn a_revealed_solution_still_counts_as_seen_after_undo() {
    let mut game = new_game();
    let solution = solution_of(game.puzzle());
    game.play(Move::Reveal(solution.clone()));
    game.undo();
    assert_eq!(game.grid(), game.puzzle());
    assert_eq!(game.outcome(), None);

    enter_all(&mut game, &solution);
    assert_eq!(game.outcome(), Some(Outcome::Revealed));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn undo_and_redo_pass_through_the_same_boards((puzzle, moves) in any_moves()) {
        let mut game = Game::new(puzzle);
        let mut boards: Vec<Board> = vec![game.board().clone()];
        for next_move in moves {
            if game.play(next_move) {
                boards.push(game.board().clone());
            }
        }
        for board in boards.iter().rev().skip(1) {
            prop_assert!(game.undo().is_some());
            prop_assert_eq!(game.board(), board);
        }
        for board in &boards[1..] {
            prop_assert!(game.redo().is_some());
            prop_assert_eq!(game.board(), board);
        }
        prop_assert!(game.redo().is_none());
    }
}
