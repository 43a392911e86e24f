//! Clues outside the grid, on corners, and the other rarer ornaments on the text board.

use insta::assert_snapshot;

use super::variants::puzzle_with;
use super::{Player, generated_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::{Grid, Viewpoint};
use crate::testing::rules;

const PLAIN_SETTINGS: &str = "theme = 'monochrome'\nascii = true";

const LINES: &str = "betweenline=r1c1,r1c2,r2c3,r3c3 zipperline=r1c5,r1c6,r1c7,r2c7,r3c7 \
    zipperline=r1c9,r2c9,r3c9,r4c9 slowthermometer=r5c1,r5c2,r6c2 doublearrow=r5c4,r5c5,r5c6,r6c7 \
    clone=r8c3,r8c4,r9c7,r9c8";

/// A clue in the line format. The spot is a row and a column, and the step goes down and right.
fn outside(clue: &str, size: usize, spot: (usize, usize), step: (isize, isize)) -> String {
    let rules = rules("classic", size);
    let viewpoint = Viewpoint {
        row: spot.0,
        column: spot.1,
        down: step.0,
        right: step.1,
    };
    let cells = viewpoint.cells(rules).into_iter();
    let names: Vec<String> = cells.map(|cell| rules.name_of(cell)).collect();
    format!("{clue}={}", names.join(","))
}

/// A puzzle with clues on all four sides, and two on one spot both at the left and above.
fn surrounded(size: usize) -> Grid {
    let beyond = size + 1;
    let clues = [
        outside("xsum:12", size, (1, 0), (0, 1)),
        outside("sandwichsum:5", size, (1, 0), (0, 1)),
        outside("xsum:20", size, (2, beyond), (0, -1)),
        outside("skyscraper:3", size, (0, 2), (1, 0)),
        outside("sandwichsum:10", size, (0, 2), (1, 0)),
        outside("xsum:15", size, (beyond, 4), (-1, 0)),
        outside("littlekillersum:22", size, (0, 0), (1, 1)),
        outside("littlekillersum:17", size, (0, 5), (1, -1)),
        outside("littlekillersum:14", size, (5, 0), (-1, 1)),
        outside("littlekillersum:9", size, (4, beyond), (-1, -1)),
    ];
    let line = format!("{} # custom {}", "0 ".repeat(size * size), clues.join(" "));
    line.parse().unwrap()
}

fn assert_shows(player: &Player, texts: &[&str]) {
    for text in texts {
        assert!(player.shows(text), "{text}\n{}", player.text());
    }
}

#[test]
fn every_clue_outside_the_grid_shows_at_each_size() {
    let clues = ["(12)", "(20)", "[3]", "(15)", "22↘", "↙17", "14↗", "↖9"];
    for size in [6, 9, 16] {
        for settings in ["", "theme = 'monochrome'"] {
            let mut player = Player::with_puzzle_and_settings(surrounded(size), settings);
            assert_shows(&player, &clues);
            assert_shows(player.press("a"), &clues);
            assert_shows(player.resize(160, 60), &clues);
        }
    }
}

#[test]
fn clues_on_all_sides_leave_room_for_the_marks_and_the_panel() {
    assert_snapshot!(
        "outside",
        Player::with_puzzle(surrounded(9)).press("a").text()
    );
    let mut plain = Player::with_puzzle_and_settings(surrounded(9), PLAIN_SETTINGS);
    assert_snapshot!("outside_plain", plain.press("a").text());
}

#[test]
fn no_window_is_too_odd_for_clues_outside_the_grid() {
    let mut player = Player::with_puzzle(surrounded(9));
    player.press("a");
    for width in (30..100).step_by(7) {
        for height in (10..36).step_by(3) {
            player.resize(width, height).press("z");
        }
    }
}

#[test]
fn a_quadruple_stands_level_or_upright_or_else_in_the_status() {
    let quadruple = "quadruple:1,2,5,7=r1c1,r1c2,r2c1,r2c2";
    let mut player = Player::with_puzzle(puzzle_with(quadruple));
    assert_shows(&player, &["─1257─"]);

    let board = player.press("a").board_text();
    let in_wall = board.lines().skip(1).take(4);
    let upright: String = in_wall.filter_map(|line| line.chars().nth(9)).collect();
    assert_eq!(upright, "1257", "{board}");

    let mut crowded = Player::with_puzzle(puzzle_with(&format!("{quadruple} ratio=r1c1,r1c2")));
    assert_shows(crowded.press("a"), &["Q", "●", "quadruple 1 2 5 7"]);
}

#[test]
fn the_signs_of_a_minimum_and_a_maximum_point_at_the_lesser_cells() {
    let puzzle = puzzle_with("minimum=r2c2 minimum=r2c3 maximum=r5c5");
    let player = Player::in_monochrome(puzzle);
    assert_shows(&player, &[">  ·  │  ·  <", "<     >", "∨", "∧"]);
}

#[test]
fn lines_show_their_ends_and_clones_their_letters() {
    let mut player = Player::with_puzzle_and_settings(puzzle_with(LINES), PLAIN_SETTINGS);
    assert_snapshot!("rarer_lines", player.go_to("r8c3").text());
    assert_snapshot!("rarer_lines_with_marks", player.press("a").text());
}

#[test]
fn the_status_says_what_the_cursors_cell_is_part_of() {
    let mut player = Player::with_puzzle(puzzle_with(LINES));
    for (cell, wanted) in [
        ("r3c3", "circle of between line"),
        ("r2c3", "between line to r1c2 and r3c3"),
        ("r1c7", "middle of zipper line #1"),
        ("r5c1", "bulb of slow thermometer"),
        ("r9c8", "clone A, same as r8c4"),
    ] {
        assert_shows(player.go_to(cell), &[wanted]);
    }
    let mut player = Player::with_puzzle(surrounded(9));
    assert_shows(player.go_to("r2c6"), &["X-sum 20 on the right"]);
}

#[test]
fn a_clash_is_named_in_the_rules_own_words() {
    for (feature, wanted) in [
        ("minimum=r1c1", "the minimum is not the lower one"),
        ("clone=r1c1,r1c2", "4 has to equal the 5 at r1c1"),
        ("entropicline=r1c1,r1c2", "4 and the 5 at r1c1 are both low"),
        (
            "quadruple:1,2,3=r1c1,r1c2,r2c1,r2c2",
            "can no longer hold 1, 2",
        ),
    ] {
        let mut player = Player::with_puzzle(puzzle_with(feature));
        assert_shows(player.press("5 l 4"), &[wanted]);
    }
}

#[test]
fn the_help_ties_each_rule_to_its_sample() {
    let mut player = Player::with_puzzle(puzzle_with("betweenline=r1c1,r1c2,r1c3"));
    player.press("? Tab Tab");
    assert_shows(&player, &["On a between line", "bb   between line"]);
}

#[test]
fn during_a_hint_the_status_lists_the_candidates_that_the_board_shows() {
    const MOST_PRESSES: usize = 200;
    let lists_candidates =
        |line: &str| line.starts_with(" r") && line.split_whitespace().nth(1) == Some("candidates");
    let mut player = Player::with_puzzle(generated_puzzle("classic", Difficulty::Hard));
    for _ in 0..MOST_PRESSES {
        if player.shows(" = ") {
            player.press("Tab");
        }
        player
            .press("H")
            .wait_until(|player| !player.shows("Thinking"));
        if player.text().lines().any(lists_candidates) {
            return;
        }
    }
    panic!("no hint rested on candidates:\n{}", player.text());
}
