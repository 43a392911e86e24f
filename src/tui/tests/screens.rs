//! How each screen looks. `INSTA_UPDATE=always cargo test` takes the snapshots anew.

use insta::assert_snapshot;

use super::{Player, generated, medium_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::{RuleSet, Rules, Variant};
use crate::testing::{grid_with, rules};

const PLAIN: &str = "theme = 'monochrome'\nascii = true";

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
    let text = Player::with_settings(PLAIN).text();
    assert!(text.is_ascii());
    assert_snapshot!("board_plain", text);
}

#[test]
fn two_grids_and_a_large_one() {
    assert_snapshot!("pair", Player::on(medium_puzzle("pair")).text());
    assert_snapshot!("twodoku", Player::on(medium_puzzle("twodoku")).text());
    assert_snapshot!(
        "size_16",
        Player::on(grid_with(rules("classic", 16), "r1c2=12 r16c16=7")).text()
    );
}

#[test]
fn boards_with_rules_of_their_own() {
    for name in ["killer", "jigsaw"] {
        let puzzle = generated(name, Difficulty::Easy);
        assert_snapshot!(name, Player::on(puzzle.clone()).text());
        assert_snapshot!(
            format!("{name}_plain"),
            Player::set_up(puzzle, PLAIN).text()
        );
    }
}

#[test]
fn the_screens_above_the_board() {
    let mut player = Player::new();
    assert_snapshot!("hint", player.press("H").sees("Look at").press("H").text());
    assert_snapshot!("help", player.press("Esc ?").text());
    assert_snapshot!("learn", player.press("Esc L").text());
    assert_snapshot!("lesson", player.press("Enter").sees("%  Lesson").text());
    player.press("Esc");
    assert_snapshot!("new_game", player.press("Esc n 2 4").text());
    assert_snapshot!("library", player.press("Esc o Tab").sees("medium").text());
    assert_snapshot!("settings", player.press("Esc s Down").text());
    assert_snapshot!(
        "editor",
        player.press("Esc e 1 . 1").sees("No solution").text()
    );
    assert_snapshot!(
        "won",
        player
            .press("Esc")
            .let_pass(65)
            .finish_by_hand()
            .sees("first win")
            .text()
    );
}

#[test]
fn every_board_draws_at_every_size_with_its_cursor_in_view() {
    let large = [rules("classic", 4), rules("x", 16), rules("pair", 25)];
    let plain = RuleSet::plain()
        .map(|set| Rules::nearest(set, 9))
        .chain(large);
    let variants = Variant::GENERATED.map(|variant| generated(variant.name(), Difficulty::Easy));
    for puzzle in plain
        .map(|rules| grid_with(rules, "r1c1=1 r1c2=1"))
        .chain(variants)
    {
        let (rules, mut player) = (puzzle.rules(), Player::on(puzzle));
        let cursor_colour = player.frame[player.place_of("%  ")].bg;
        player.press("Esc a Up Left");
        for columns in [0, 1, 33, 34, 47, 69, 80, 131, 250] {
            for rows in [0, 1, 11, 12, 17, 24, 41, 70] {
                player.resize(columns, rows);
                // The title's badge, three characters wide, has the cursor's colour too.
                let has_cursor = player
                    .frame
                    .content
                    .iter()
                    .filter(|cell| cell.bg == cursor_colour)
                    .count()
                    > 3;
                assert_eq!(
                    has_cursor,
                    columns >= 34 && rows >= 12,
                    "{rules:?}\n{}",
                    player.text()
                );
            }
        }
    }
}
