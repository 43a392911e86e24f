//! Tests of the whole game without a terminal: events go in, and frames come out as text.

mod calm;
mod editor;
mod fuzz;
mod gallery;
mod learning;
mod pixels;
mod play;
mod player;
mod rarer_rules;
mod screens;
mod setters;
mod tools;
mod variants;

use self::player::{CLICK, DRAG, Player, RIGHT_CLICK};
use crate::generate::{Request, generate, shelves};
use crate::limit::Limit;
use crate::logic::Difficulty;
use crate::puzzle::{Grid, Rules};
use crate::testing::rules;

/// The library's first medium puzzle of a rule set.
fn medium_puzzle(rule_set: &str) -> Grid {
    let rules = Rules::nearest(rule_set.parse().unwrap(), 9);
    shelves()
        .filter(|shelf| shelf.name == "medium")
        .flat_map(|shelf| shelf.puzzles)
        .find(|puzzle| puzzle.rules() == rules)
        .unwrap()
}

/// Generates a puzzle from a fixed seed, for the rule sets that the library does not have.
fn generated_puzzle(rule_set: &str, level: Difficulty) -> Grid {
    const SEED: u64 = 1;
    let request = Request {
        difficulty: Some(level),
        ..Request::new(rules(rule_set, 9), SEED)
    };
    generate(&request, 0, &Limit::none()).unwrap().puzzle
}
