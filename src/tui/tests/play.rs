//! What a player does, and what then happens.

use super::{CLICK, Player, medium_puzzle, opening};
use crate::game::Outcome;
use crate::puzzle::Grid;
use crate::store::Store;
use crate::testing::{PERCENT_PUZZLE, grid_with, rules};
use crate::tui::context::Demand;

#[test]
fn a_clash_is_named_and_strict_mode_refuses_it() {
    for (settings, stays) in [("", true), ("strict = true", false)] {
        let mut player = Player::with_settings(settings);
        player
            .press("g 3 Space 4 Enter 4")
            .sees("4 is already in column 4, at r8c4");
        assert_eq!(
            (player.has("r3c4=4"), player.game().score.mistakes),
            (stays, 1)
        );
    }
}

#[test]
fn a_kill_loses_neither_marks_nor_history() {
    let mut player = Player::new();
    player.let_pass(3).press("8 l p 2 7 p l l 1 u");
    let before = player.game().clone();
    let mut player = player.killed_and_resumed();
    assert_eq!((player.game(), before.score.time.as_secs()), (&before, 3));
    assert!(player.press("r").has("r1c4=1"));
}

#[test]
fn a_pause_hides_the_board_and_stops_the_clock() {
    let mut player = Player::new();
    let has_top_row = |player: &Player| {
        player
            .text()
            .lines()
            .any(|line| line.starts_with(" 1 ") && line.contains('9'))
    };
    assert!(!has_top_row(
        player
            .let_pass(2)
            .press("Space 8")
            .let_pass(9)
            .sees("Paused")
    ));
    assert!(has_top_row(player.press("Space")));
    assert_eq!(
        (
            player.game().score.time.as_secs(),
            player.game().moves_made()
        ),
        (2, 0)
    );
}

#[test]
fn the_check_offers_to_rewind_to_before_the_first_mistake() {
    let mut player = Player::new();
    player
        .press("8 c")
        .sees("Right so far")
        .press("l 7 l l 1 c")
        .sees("yes, rewind")
        .press("y");
    assert_eq!(
        (player.game().moves_made(), player.game().moves().len()),
        (1, 3)
    );
}

#[test]
fn a_hint_comes_in_stages_and_is_one_move() {
    let mut player = Player::new();
    player
        .press("H")
        .sees("Look at")
        .press("H")
        .sees("Hidden single");
    assert_eq!(player.game().moves_made(), 0);
    player.press("H");
    assert_eq!(
        (
            player.game().moves_made(),
            player.game().entries().count(),
            player.game().score.hints
        ),
        (1, 1, 1)
    );
}

#[test]
fn solve_and_restart_ask_first_and_can_be_undone() {
    let mut player = Player::new();
    assert!(!player.press("8 S n R n").text().contains("Solved"));
    player
        .press("S y")
        .sees("Solved with SAT in")
        .press("u R y");
    assert_eq!(player.game().entries().count(), 0);
    assert_eq!(player.press("u").game().entries().count(), 1);
}

#[test]
fn a_win_is_counted_ticked_and_not_resumed() {
    let mut player = Player::on(medium_puzzle("percent"));
    player
        .finish_by_hand()
        .sees("Solved")
        .press("t")
        .sees("1 game, 1 won");
    player
        .press("Esc v End")
        .sees("Entered")
        .press("Esc o Tab")
        .sees("✓ Percent Sudoku");
    assert!(
        player
            .text()
            .lines()
            .any(|line| line.contains('✓') && line.contains("medium    1"))
    );
    assert_eq!(player.game().outcome(), Some(Outcome::Won));
    assert_eq!(player.killed_and_resumed().game().moves_made(), 0);
}

#[test]
fn a_quicker_win_is_a_new_best_time() {
    let mut player = Player::new();
    player
        .let_pass(9)
        .finish_by_hand()
        .sees("first win")
        .press("R y")
        .wait_until(|player| player.game().level.is_some());
    player
        .let_pass(4)
        .finish_by_hand()
        .let_pass(1)
        .sees("A new best time!");
}

#[test]
fn a_new_game_leaves_the_old_one_to_go_back_to() {
    let mut player = Player::new();
    player
        .press("8 n 2 2 Enter")
        .wait_until(|player| player.game().puzzle().clues() == 22);
    player.press("o").sees("easy").click_on("1%").press("Enter");
    assert!(player.has("r1c1=8") && player.game().moves_made() == 1);
}

#[test]
fn a_hopeless_search_can_be_stopped_or_settled_for() {
    let mut player = Player::new();
    player
        .press("n 8 Enter")
        .sees("Searching")
        .press("Esc")
        .sees("New game")
        .press("Enter");
    while !player.draw().text().contains("Best so far") {
        std::thread::yield_now();
    }
    player
        .press("Enter")
        .wait_until(|player| player.game().puzzle().clues() < 25);
}

#[test]
fn play_goes_on_with_a_warning_when_saving_fails() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("games"), "in the way").unwrap();
    let mut player = Player::start(opening(PERCENT_PUZZLE.parse().unwrap()), home);
    assert!(player.press("8").sees("Not saved").has("r1c1=8"));
    player
        .press("n Enter")
        .wait_until(|player| player.game().moves().is_empty());
    assert!(player.app.close().is_err());
    std::fs::remove_file(player.home.path().join("games")).unwrap();
    assert_eq!(player.app.close(), Ok(()));
    let store = Store::at(player.home.path());
    assert!(
        store
            .unfinished_ids()
            .unwrap()
            .iter()
            .any(|id| store.peek(id).unwrap().game.moves_made() == 1)
    );
}

#[test]
fn two_digits_make_one_value_above_size_9() {
    let mut player = Player::on(grid_with(rules("classic", 16), "r16c16=7"));
    player.press("1 2 l 1 l 7 l 1").let_pass(1);
    assert!(
        ["r1c1=12", "r1c2=1", "r1c3=7", "r1c4=1"]
            .iter()
            .all(|entry| player.has(entry))
    );
}

#[test]
fn the_mouse_picks_a_cell_and_a_value_unless_it_is_off() {
    for (settings, moves) in [("", 1), ("mouse = false", 0)] {
        let mut player = Player::with_settings(settings);
        player
            .press("Down")
            .mouse_on(CLICK, '1', '2')
            .click_on("2 ━");
        assert_eq!(
            (player.game().moves_made(), player.has("r1c2=2")),
            (moves, moves == 1)
        );
    }
}

#[test]
fn keys_can_be_bound_and_a_bad_setting_does_not_stop_the_game() {
    let mut player = Player::with_settings("theme = 'pink'\n[keys]\nundo = 'z'\nfly = 'f'");
    player.sees("line 1").sees("line 4");
    assert!(player.press("8 u").has("r1c1=8") && !player.press("z").has("r1c1=8"));
}

#[test]
fn a_puzzle_played_before_says_so_and_a_seen_solution_sets_no_record() {
    let mut player = Player::new();
    player
        .press("S y")
        .sees("Solved with SAT")
        .press("e")
        .paste(PERCENT_PUZZLE)
        .press("Enter")
        .sees("You played this puzzle on");
    player
        .wait_until(|player| player.game().level.is_some())
        .finish_by_hand()
        .sees("You had seen this");
}

#[test]
fn a_pasted_puzzle_becomes_the_game_and_the_last_one_is_kept() {
    let (mut player, puzzle) = (Player::new(), medium_puzzle("windoku"));
    player
        .press("8")
        .paste("no puzzle")
        .sees("Cannot read")
        .paste(PERCENT_PUZZLE)
        .sees("That is the puzzle");
    assert!(player.has("r1c1=8"));
    assert_eq!(
        player
            .paste(&puzzle.to_string())
            .sees("Pasted.")
            .game()
            .puzzle(),
        &puzzle
    );
    assert_eq!(player.paste(PERCENT_PUZZLE).game().moves_made(), 1);
}

#[test]
fn a_puzzle_under_the_wrong_rules_is_offered_under_the_right_ones() {
    let classic = medium_puzzle("classic");
    let mut player =
        Player::on(Grid::from_numbers(rules("percent", 9), &classic.to_numbers()).unwrap());
    assert_eq!(
        player.sees("X other rules").press("X").game().puzzle(),
        &classic
    );
}

#[test]
fn the_new_game_dialog_makes_a_variant() {
    let mut player = Player::on(grid_with(rules("classic", 6), "r1c1=1"));
    player
        .press("n Down Right Right")
        .sees("killer")
        .press("Enter");
    player.wait_until(|player| player.game().rules() == rules("killer", 6));
    assert!(!player.game().rulebook().sums().is_empty());
}

#[test]
fn sharing_copies_the_puzzle() {
    let mut player = Player::new();
    assert_eq!(
        player.press("8 C").app.take_demands(),
        [Demand::Copy(format!("{PERCENT_PUZZLE} # percent"))]
    );
}

#[test]
fn only_the_clock_wakes_an_idle_game() {
    let mut player = Player::new();
    assert!(player.app.sleep().unwrap().as_millis() >= 1000);
    assert_eq!(player.press("Space").app.sleep(), None);
}

#[test]
fn a_pause_hides_the_list_of_patterns() {
    let mut player = Player::new();
    assert!(
        !player
            .press("A")
            .sees("hidden single")
            .press("Space")
            .shows("hidden single")
    );
}

#[test]
fn a_paste_says_what_it_skipped() {
    Player::new()
        .paste(&format!(
            "{} # classic\n{}",
            ".".repeat(80),
            super::medium_puzzle("x")
        ))
        .sees("Skipped");
}

#[test]
fn a_won_game_takes_no_bookmark() {
    assert!(
        Player::new()
            .finish_by_hand()
            .press("M")
            .shows("This game is won")
    );
}

#[test]
fn the_new_game_dialog_says_when_it_drops_a_variant_and_brings_it_back() {
    let mut player = Player::new();
    assert!(player.press("n Down Right Up").shows("jigsaw"));
    let mut turns = 0..crate::puzzle::RuleSet::plain().count();
    assert!(turns.any(|_| player.press("Right").shows("Jigsaw does not go with")));
    assert!(player.press("Left").shows("jigsaw"));
}

#[test]
fn narrow_help_wraps_its_lines() {
    assert!(Player::new().resize(40, 120).press("?").shows("focus\n"));
}
