//! How each screen looks. `INSTA_UPDATE=always cargo test` takes the snapshots anew.

use insta::assert_snapshot;
use ratatui::style::Color;

use super::{Player, generated_puzzle, medium_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::{Grid, RuleSet, Rules, Variant};
use crate::testing::{grid_with, rules};

const PLAIN_SETTINGS: &str = "theme = 'monochrome'\nascii = true";

fn first_screen(puzzle: Grid) -> String {
    Player::with_puzzle(puzzle).text()
}

#[test]
fn the_board() {
    let mut player = Player::new();
    player.press("8 l 6 j p 1 3 p l a");
    assert_snapshot!("board_80x24", player.text());
    assert_snapshot!("board_120x42", player.resize(120, 42).text());
    assert_snapshot!("board_40x17", player.resize(40, 17).text());
    assert_snapshot!("too_small", player.resize(20, 5).text());
}

#[test]
fn the_board_without_colour_or_unicode() {
    let text = Player::with_settings(PLAIN_SETTINGS).text();
    assert!(text.is_ascii());
    assert_snapshot!("board_plain", text);
}

#[test]
fn two_grids_and_a_large_one() {
    assert_snapshot!("pair", first_screen(medium_puzzle("pair")));
    assert_snapshot!("twodoku", first_screen(medium_puzzle("twodoku")));
    let large = grid_with(rules("classic", 16), "r1c2=12 r16c16=7");
    assert_snapshot!("size_16", first_screen(large));
}

#[test]
fn boards_with_rules_of_their_own() {
    for name in ["killer", "jigsaw"] {
        let puzzle = generated_puzzle(name, Difficulty::Easy);
        assert_snapshot!(name, first_screen(puzzle.clone()));
        let plain = Player::with_puzzle_and_settings(puzzle, PLAIN_SETTINGS);
        assert_snapshot!(format!("{name}_plain"), plain.text());
    }
}

#[test]
fn the_screens_above_the_board() {
    let mut player = Player::new();

    player.press("H").wait_for("Look at").press("H");
    assert_snapshot!("hint", player.text());

    player.press("Esc ?");
    assert_snapshot!("help", player.text());
    assert_snapshot!("help_keys", player.press("Tab").text());

    player.press("Esc L");
    assert_snapshot!("learn", player.text());

    player.press("Enter").wait_for("%  Lesson");
    assert_snapshot!("lesson", player.text());

    player.press("Esc Esc n 2 4");
    assert_snapshot!("new_game", player.text());

    player.press("Esc o Tab").wait_for("medium");
    assert_snapshot!("library", player.text());

    player.press("Esc s Down");
    assert_snapshot!("settings", player.text());

    player.press("Esc e 1 . 1").wait_for("No solution");
    assert_snapshot!("editor", player.text());

    player.press("Esc").pass_seconds(65);
    player.finish_by_hand().wait_for("first win");
    assert_snapshot!("won", player.text());
}

/// A puzzle of every rule set, of every variant, and of a few other sizes.
fn puzzles_of_every_shape() -> Vec<Grid> {
    let mut plain_rules: Vec<Rules> = RuleSet::bases().map(|set| Rules::nearest(set, 9)).collect();
    plain_rules.extend([rules("classic", 4), rules("x", 16), rules("pair", 25)]);

    let mut puzzles: Vec<Grid> = Vec::new();
    for rules in plain_rules {
        puzzles.push(grid_with(rules, "r1c1=1 r1c2=1"));
    }
    for variant in Variant::GENERATED {
        puzzles.push(generated_puzzle(variant.name(), Difficulty::Easy));
    }
    puzzles
}

fn shows_cursor(player: &Player, cursor_colour: Color) -> bool {
    // The title's badge has the cursor's colour too.
    const BADGE_WIDTH: usize = 3;
    let cells = player.frame.content.iter();
    cells.filter(|cell| cell.bg == cursor_colour).count() > BADGE_WIDTH
}

#[test]
fn every_board_draws_at_every_size_with_its_cursor_in_view() {
    const FEWEST_COLUMNS: u16 = 34;
    const FEWEST_ROWS: u16 = 12;
    for puzzle in puzzles_of_every_shape() {
        let rules = puzzle.rules();
        let mut player = Player::with_puzzle(puzzle);
        let badge = player.position_of("%  ");
        let cursor_colour = player.frame[badge].bg;
        // The cursor wraps round to the far corner of the board.
        player.press("Esc a Up Left");
        for columns in [0, 1, 33, 34, 47, 69, 80, 131, 250] {
            for rows in [0, 1, 11, 12, 17, 24, 41, 70] {
                player.resize(columns, rows);
                let is_large_enough = columns >= FEWEST_COLUMNS && rows >= FEWEST_ROWS;
                let has_cursor = shows_cursor(&player, cursor_colour);
                assert_eq!(has_cursor, is_large_enough, "{rules:?}\n{}", player.text());
            }
        }
    }
}
