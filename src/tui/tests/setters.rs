//! Playing a puzzle that has come with its setter's drawings and solution.

use serde_json::json;

use super::Player;
use crate::game::Outcome;
use crate::puzzle::Grid;

const SETTERS: &str = "1234341221434321";
const ANOTHER: &str = "1234341223414123";

/// An empty 4×4 with a circle, and a cage with this sum on cells that add up to 3.
fn puzzle_with(solution: &str, sum: usize) -> Grid {
    let board = json!({
        "size": 4,
        "grid": vec![vec![json!({}); 4]; 4],
        "killercage": [{ "cells": ["R1C1", "R1C2"], "value": sum }],
        "circle": [{ "cells": ["R3C2"] }],
        "solution": solution,
    });
    board.to_string().parse().unwrap()
}

fn fill_in(player: &mut Player, cells: &str) {
    let grid: Grid = format!("{cells} # classic").parse().unwrap();
    for entry in grid.filled() {
        player.enter(entry);
    }
}

#[test]
fn only_the_setters_solution_wins_also_after_a_restart() {
    let mut player = Player::with_puzzle(puzzle_with(SETTERS, 3));
    player.wait_for("cannot check every rule");
    assert!(player.shows("drawings"), "{}", player.text());
    fill_in(&mut player, ANOTHER);
    assert!(player.shows("The board is full"), "{}", player.text());
    assert!(!player.shows("Solved"));

    let mut player = player.kill_and_resume();
    assert_eq!(player.game().rulebook().about().drawings.len(), 1);
    assert_eq!(player.game().outcome(), None);
    fill_in(&mut player, SETTERS);
    assert!(player.game().is_won());
}

#[test]
fn a_solution_that_breaks_a_rule_wins_in_strict_mode() {
    let mut player = Player::with_puzzle_and_settings(puzzle_with(SETTERS, 7), "strict = true");
    fill_in(&mut player, SETTERS);
    assert!(player.game().is_won());
    assert_eq!(player.game().score.mistakes, 0);
}

#[test]
fn the_solution_that_is_shown_is_the_setters_and_is_saved() {
    let mut player = Player::with_puzzle(puzzle_with(SETTERS, 7));
    player.press("S y").wait_for("Solved");
    assert_eq!(player.game().outcome(), Some(Outcome::Revealed));
    player.press("u");
    assert_eq!(player.kill_and_resume().game().moves().len(), 1);
}

#[test]
fn puzzles_that_differ_only_in_their_solutions_are_not_the_same() {
    let puzzle = puzzle_with(SETTERS, 3);
    assert!(puzzle.is_same_puzzle(&puzzle_with(SETTERS, 3)));
    assert!(!puzzle.is_same_puzzle(&puzzle_with(ANOTHER, 3)));
}
