//! The text board keeps still, and says one thing with each colour and each line.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::{Player, generated_puzzle};
use crate::logic::Difficulty;
use crate::puzzle::Grid;
use crate::testing::{grid_with, rules};

const THEMES: [&str; 4] = ["dark", "light", "colour-blind", "monochrome"];

fn in_theme(puzzle: Grid, theme: &str) -> Player {
    Player::with_puzzle_and_settings(puzzle, &format!("theme = '{theme}'"))
}

fn percent_with(entries: &str) -> Grid {
    grid_with(rules("percent", 9), entries)
}

fn empty_puzzle_with(features: &str) -> Grid {
    let line = format!("{} # custom {features}", ".".repeat(81));
    line.parse().unwrap()
}

/// The smallest rectangle that holds every character in which two frames differ.
fn changed_area(before: &Buffer, after: &Buffer) -> Rect {
    before
        .area
        .positions()
        .filter(|&position| before[position] != after[position])
        .map(|Position { x, y }| Rect::new(x, y, 1, 1))
        .reduce(Rect::union)
        .unwrap()
}

#[test]
fn marks_change_only_their_own_cell() {
    for theme in THEMES {
        for (columns, rows, cell_width, cell_height) in
            [(80, 24, 5, 2), (120, 30, 7, 3), (120, 36, 7, 3)]
        {
            let mut player = in_theme(percent_with("r9c9=1"), theme);
            let before = player.resize(columns, rows).go_to("r1c1").frame.clone();
            player.go_to("r5c5").press("p 1 2 3 4 5 6 7 8 9 p");
            let changed = changed_area(&before, &player.go_to("r1c1").frame);
            let is_one_cell = changed.width <= cell_width && changed.height <= cell_height;
            assert!(is_one_cell, "{theme} {changed}\n{}", player.text());
        }
    }
}

#[test]
fn the_marks_of_neighbours_stand_apart() {
    for theme in THEMES {
        let mut player = in_theme(percent_with("r9c9=1"), theme);
        player.press("a");
        assert!(player.shows("¹²³⁴⁵"), "{}", player.text());
        assert!(!player.shows("⁵¹"), "{}", player.text());
    }
}

#[test]
fn a_killer_has_lines_between_its_boxes_with_and_without_marks() {
    let puzzle = generated_puzzle("percent+killer", Difficulty::Easy);
    let count_box_lines = |player: &Player| {
        let is_box_line = |line: &&str| line.matches(['━', '╍']).count() > 20;
        player.text().lines().filter(is_box_line).count()
    };
    for theme in THEMES {
        let mut player = in_theme(puzzle.clone(), theme);
        assert!(player.shows("A cage sums to"), "{}", player.text());
        assert_eq!(count_box_lines(&player), 4, "{}", player.text());
        player.press("a");
        assert_eq!(count_box_lines(&player), 2, "{}", player.text());
    }
}

#[test]
fn a_state_has_one_colour_on_every_ground() {
    // The cells are plain, in a window and on the diagonal.
    let cells = [('4', '8'), ('3', '4'), ('7', '3')];
    for theme in ["dark", "light", "colour-blind"] {
        let mut player = in_theme(percent_with("r1c1=5 r4c8=5 r3c4=5 r7c3=5"), theme);
        let colours = |player: &Player| {
            cells.map(|(row, column)| player.frame[player.position_of_cell(row, column)].bg)
        };
        let [plain, in_window, on_diagonal] = colours(player.go_to("r1c1"));
        assert_eq!([in_window, on_diagonal], [plain, plain], "{theme}");

        let [plain, in_window, on_diagonal] = colours(player.go_to("r9c9"));
        assert!(plain != in_window && in_window != on_diagonal && on_diagonal != plain);
    }
}

#[test]
fn column_numbers_stay_outside_the_grid() {
    let thermometer = empty_puzzle_with("thermometer=r2c2,r3c3,r4c3");
    let samurai = grid_with(rules("samurai", 9), "A:r5c5=1");
    for puzzle in [thermometer, samurai] {
        let mut player = Player::with_puzzle(puzzle);
        for rows in 24..60 {
            let text = player.resize(120, rows).text();
            let top_line = text.lines().find(|line| !line.trim().is_empty()).unwrap();
            let numbers = top_line.replace(' ', "");
            assert!(numbers.starts_with("123456789"), "{text}");
        }
    }
}

#[test]
fn the_status_gives_the_value_or_the_marks_after_the_name() {
    let mut player = Player::with_puzzle(percent_with("r1c2=7"));
    assert!(player.go_to("r1c1").shows("r1c1 empty"));
    assert!(player.press("p 2 4 p").shows("r1c1 marks 2 4"));
    assert!(player.press("Right").shows("r1c2 = 7"));
    // A clash has a message, which comes after the value.
    assert!(player.press("Right 7").shows("r1c3 = 7  "));
    assert!(player.press("e 3 Left").shows("= 3"), "{}", player.text());
}

#[test]
fn the_status_names_the_rules_that_overlap_in_a_cell() {
    let features = "arrow=r1c1,r2c2,r3c3 arrow=r1c3,r2c2,r3c1 renban=r2c2,r2c3";
    let mut player = Player::with_puzzle(empty_puzzle_with(features));
    player.go_to("r2c2");
    assert!(player.shows("arrow #1, arrow #2"), "{}", player.text());
    assert!(player.shows("renban line"), "{}", player.text());
}
