//! What a player does on the board and in its dialogs, and what then happens.

use super::{CLICK, Player, medium_puzzle};
use crate::game::Outcome;
use crate::puzzle::{Grid, RuleSet};
use crate::testing::{PERCENT_PUZZLE, grid_with, rules};
use crate::tui::context::LoopRequest;
use crate::tui::keymap::Action;

#[test]
fn a_clash_is_named_and_strict_mode_refuses_it() {
    for (settings, is_entered) in [("", true), ("strict = true", false)] {
        let mut player = Player::with_settings(settings);
        player.press("g 3 Space 4 Enter 4");
        player.wait_for("4 is already in column 4, at r8c4");
        assert_eq!(player.has("r3c4=4"), is_entered);
        assert_eq!(player.game().score.mistakes, 1);
    }
}

#[test]
fn a_kill_loses_neither_marks_nor_history() {
    let mut player = Player::new();
    // An entry, two pencil marks, and a second entry that is undone.
    player.pass_seconds(3).press("8 l p 2 7 p l l 1 u");
    let before = player.game().clone();
    assert_eq!(before.score.time.as_secs(), 3);

    let mut player = player.kill_and_resume();
    assert_eq!(player.game(), &before);
    player.press("r");
    assert!(player.has("r1c4=1"));
}

#[test]
fn a_pause_hides_the_board_and_stops_the_clock() {
    fn shows_top_row(player: &Player) -> bool {
        let is_top_row = |line: &str| line.starts_with(" 1 ") && line.contains('9');
        player.text().lines().any(is_top_row)
    }

    let mut player = Player::new();
    player.pass_seconds(2).press("Space 8");
    player.pass_seconds(9).wait_for("Paused");
    assert!(!shows_top_row(&player));

    player.press("Space");
    assert!(shows_top_row(&player));
    assert_eq!(player.game().score.time.as_secs(), 2);
    assert_eq!(player.game().moves_made(), 0);
}

#[test]
fn the_check_offers_to_rewind_to_before_the_first_mistake() {
    let mut player = Player::new();
    player.press("8 c").wait_for("Right so far");
    player.press("l 7 l l 1 c").wait_for("yes, undo");
    player.press("y");
    assert_eq!(player.game().moves_made(), 1);
    assert_eq!(player.game().moves().len(), 3);
}

#[test]
fn a_hint_comes_in_stages_and_is_one_move() {
    let mut player = Player::new();
    player.press("H").wait_for("Look at");
    player.press("H").wait_for("Hidden single");
    assert_eq!(player.game().moves_made(), 0);

    player.press("H");
    assert_eq!(player.game().moves_made(), 1);
    assert_eq!(player.game().entries().count(), 1);
    assert_eq!(player.game().score.hints, 1);
}

#[test]
fn solve_and_restart_ask_first_and_can_be_undone() {
    let mut player = Player::new();
    player.press("8 S n R n");
    assert!(!player.shows("Solved"));

    player.press("S y").wait_for("Solved with SAT in");
    player.press("u R y");
    assert_eq!(player.game().entries().count(), 0);
    player.press("u");
    assert_eq!(player.game().entries().count(), 1);
}

#[test]
fn a_win_is_counted_ticked_and_not_resumed() {
    let mut player = Player::with_puzzle(medium_puzzle("percent"));
    player.finish_by_hand().wait_for("Solved");
    // The win shows in the statistics, in the replay and in the library.
    player.press("t").wait_for("1 game, 1 won");
    player.press("Esc v End").wait_for("Entered");
    player.press("Esc o Tab").wait_for("✓ Percent Sudoku");
    let is_ticked_row = |line: &str| line.contains('✓') && line.contains("medium    1");
    assert!(player.text().lines().any(is_ticked_row));
    assert_eq!(player.game().outcome(), Some(Outcome::Won));

    let player = player.kill_and_resume();
    assert_eq!(player.game().moves_made(), 0);
}

#[test]
fn a_quicker_win_is_a_new_best_time() {
    let mut player = Player::new();
    player.pass_seconds(9).finish_by_hand();
    player.wait_for("first win");

    player.press("R y");
    player.wait_until(|player| player.game().level.is_some());
    player.pass_seconds(4).finish_by_hand();
    player.pass_seconds(1).wait_for("A new best time!");
}

#[test]
fn a_new_game_leaves_the_old_one_to_go_back_to() {
    let mut player = Player::new();
    player.press("8 n 2 2 Enter");
    player.wait_until(|player| player.game().puzzle().clues() == 22);

    player.press("o").wait_for("easy");
    player.click_on("1%").press("Enter");
    assert!(player.has("r1c1=8"));
    assert_eq!(player.game().moves_made(), 1);
}

#[test]
fn a_hopeless_search_can_be_stopped_or_settled_for() {
    let mut player = Player::new();
    player.press("n 8 Enter").wait_for("Searching");
    player.press("Esc").wait_for("New game");

    player.press("Enter");
    // A search sends no event when it finds a better puzzle, so the screen has to be polled.
    while !player.draw().shows("Best so far") {
        std::thread::yield_now();
    }
    player.press("Enter");
    player.wait_until(|player| player.game().puzzle().clues() < 25);
}

#[test]
fn play_goes_on_with_a_warning_when_saving_fails() {
    let home = tempfile::tempdir().unwrap();
    let obstacle = home.path().join("games");
    std::fs::write(&obstacle, "a file where the folder should be").unwrap();
    let puzzle: Grid = PERCENT_PUZZLE.parse().unwrap();
    let mut player = Player::in_home(home, puzzle.into());
    player.press("8").wait_for("Not saved");
    assert!(player.has("r1c1=8"));

    player.press("n Enter");
    player.wait_until(|player| player.game().moves().is_empty());
    assert!(player.app.close().is_err());

    // Once saving works again, the game that was left is saved too.
    std::fs::remove_file(obstacle).unwrap();
    assert_eq!(player.app.close(), Ok(()));
    let store = player.store();
    let has_one_move = |id: &String| store.peek(id).unwrap().game.moves_made() == 1;
    assert!(store.unfinished_ids().unwrap().iter().any(has_one_move));
}

#[test]
fn two_digits_make_one_value_above_size_9() {
    let mut player = Player::with_puzzle(grid_with(rules("classic", 16), "r16c16=7"));
    player.press("1 2 l 1 l 7 l 1").pass_seconds(1);
    for entry in ["r1c1=12", "r1c2=1", "r1c3=7", "r1c4=1"] {
        assert!(player.has(entry), "{entry}");
    }
}

#[test]
fn the_mouse_picks_a_cell_and_a_value_unless_it_is_off() {
    fn click_a_2_into_r1c2(player: &mut Player) {
        player.press("Down").mouse_on_cell(CLICK, '1', '2');
        player.click_on("2(");
    }

    let mut with_mouse = Player::new();
    click_a_2_into_r1c2(&mut with_mouse);
    assert_eq!(with_mouse.game().moves_made(), 1);
    assert!(with_mouse.has("r1c2=2"));

    let mut without_mouse = Player::with_settings("mouse = false");
    click_a_2_into_r1c2(&mut without_mouse);
    assert_eq!(without_mouse.game().moves_made(), 0);
    assert!(!without_mouse.has("r1c2=2"));
}

#[test]
fn keys_can_be_bound_and_a_bad_setting_does_not_stop_the_game() {
    let mut player = Player::with_settings("theme = 'pink'\n[keys]\nundo = 'z'\nfly = 'f'");
    player.wait_for("line 1").wait_for("line 4");
    player.press("8 u");
    assert!(player.has("r1c1=8"));
    player.press("z");
    assert!(!player.has("r1c1=8"));
}

#[test]
fn a_puzzle_played_before_says_so_and_a_seen_solution_sets_no_record() {
    let mut player = Player::new();
    player.press("S y").wait_for("Solved with SAT");
    player.press("e").paste(PERCENT_PUZZLE).press("Enter");
    player.wait_for("You played this puzzle before");
    player.wait_until(|player| player.game().level.is_some());
    player.finish_by_hand().wait_for("You had seen this");
}

#[test]
fn a_pasted_puzzle_becomes_the_game_and_the_last_one_is_kept() {
    let mut player = Player::new();
    player.press("8");
    player.paste("no puzzle").wait_for("Cannot read");
    player.paste(PERCENT_PUZZLE).wait_for("That is the puzzle");
    assert!(player.has("r1c1=8"));

    let other_puzzle = medium_puzzle("windoku");
    player.paste(&other_puzzle.to_string()).wait_for("Pasted.");
    assert_eq!(player.game().puzzle(), &other_puzzle);

    player.paste(PERCENT_PUZZLE);
    assert_eq!(player.game().moves_made(), 1);
}

#[test]
fn a_puzzle_under_the_wrong_rules_is_offered_under_the_right_ones() {
    let classic = medium_puzzle("classic");
    let as_percent = Grid::from_numbers(rules("percent", 9), &classic.to_numbers()).unwrap();
    let mut player = Player::with_puzzle(as_percent);
    player.wait_for("X other rules").press("X");
    assert_eq!(player.game().puzzle(), &classic);
}

#[test]
fn the_new_game_dialog_makes_a_variant() {
    let mut player = Player::with_puzzle(grid_with(rules("classic", 6), "r1c1=1"));
    player.press("n Down Right Right").wait_for("killer");
    player.press("Enter");
    player.wait_until(|player| player.game().rules() == rules("killer", 6));
    assert!(!player.game().rulebook().sums().is_empty());
}

#[test]
fn sharing_copies_the_puzzle() {
    let mut player = Player::new();
    player.press("8 C");
    let copy = LoopRequest::Copy(format!("{PERCENT_PUZZLE} # percent"));
    assert_eq!(player.app.take_loop_requests(), [copy]);
}

#[test]
fn only_the_clock_wakes_an_idle_game() {
    let mut player = Player::new();
    assert!(player.app.time_to_next_frame().unwrap().as_millis() >= 1000);
    player.press("Space");
    assert_eq!(player.app.time_to_next_frame(), None);
}

#[test]
fn a_pause_hides_the_list_of_patterns() {
    let mut player = Player::new();
    player.press("A").wait_for("hidden single");
    player.press("Space");
    assert!(!player.shows("hidden single"));
}

#[test]
fn a_paste_says_what_it_skipped() {
    let one_cell_short = ".".repeat(80);
    let text = format!("{one_cell_short} # classic\n{}", medium_puzzle("x"));
    Player::new().paste(&text).wait_for("Skipped");
}

#[test]
fn a_won_game_takes_no_bookmark() {
    let mut player = Player::new();
    player.finish_by_hand().press("M");
    assert!(player.shows("This game is won"));
}

#[test]
fn the_new_game_dialog_says_when_it_drops_a_variant_and_brings_it_back() {
    const NOTICE: &str = "Jigsaw does not go with";
    let mut player = Player::new();
    player.press("n Down Right Up");
    assert!(player.shows("jigsaw"));

    for _ in RuleSet::bases() {
        player.press("Right");
        if player.shows(NOTICE) {
            break;
        }
    }
    assert!(player.shows(NOTICE));

    player.press("Left");
    assert!(player.shows("jigsaw"));
}

#[test]
fn narrow_help_wraps_its_lines() {
    let mut player = Player::new();
    player.resize(40, 120).press("? Tab");
    assert!(player.shows("fits\n"));
}

#[test]
fn the_help_lists_every_action() {
    let mut player = Player::new();
    player.resize(120, 60).press("? Tab");
    for action in Action::ALL {
        assert!(player.shows(action.help()), "{action:?}");
    }
}

#[test]
fn the_help_names_the_keys_that_the_player_has_bound() {
    let puzzle = Grid::empty(rules("classic", 6));
    let mut player = Player::with_puzzle_and_settings(puzzle, "[keys]\nhint = 'F2'\nup = 'F3'");
    player.press("?");
    assert!(player.shows("F3 Down Left Right"));
    assert!(player.shows("F2 "));
    assert!(player.press("Tab").shows("F2 "));
}

#[test]
fn the_help_and_the_editor_name_the_values_of_this_size() {
    for keys in ["?", "? Tab", "e", "e ?"] {
        let puzzle = Grid::empty(rules("classic", 6));
        let mut player = Player::with_puzzle_and_settings(puzzle, "");
        player.press(keys);
        assert!(player.shows("1-6") && !player.shows("1-9"), "{keys}");
    }
}
