//! Signs that a link's keys are not all of the setter's puzzle.

use serde_json::Value as Json;

use super::{Board, is_set, items, number};
use crate::puzzle::rule::{RULES, Rule};
use crate::puzzle::{Grid, Value};
use crate::text::excerpt;

/// Keys that only draw.
pub(super) const DRAWINGS: [&str; 5] = ["line", "circle", "rectangle", "text", "cage"];

const FOREIGN_WORDS: &[&str] = &[
    "sandwich",
    "little killer",
    "outside the grid",
    "between line",
    "quadruple",
    "clone",
    "region sum",
    "entrop",
    "modular",
    "skyscraper",
    "x-sum",
    "fog",
    "zipper",
    "nabner",
    "lockout",
    "index",
    "magic square",
    "prime",
    "product",
    "multipl",
    "liar",
    " lie",
    "wrogn",
    "rotat",
    "doubler",
    "loop",
    "snake",
    "fortress",
    "queen",
    "taxicab",
];

/// A sentence with none of these, nor a word for one of the puzzle's rules, may say anything.
const HARMLESS_WORDS: &[&str] = &[
    "normal",
    "standard",
    "regular",
    "classic",
    "usual",
    "row",
    "place the digits",
    "repeat",
    "given",
    "fill",
];

pub(super) fn find(board: &Board, prose: &str, puzzle: &Grid) -> Option<String> {
    against_its_solution(board, puzzle)
        .or_else(|| in_drawings(board))
        .or_else(|| in_prose(prose, puzzle))
}

fn against_its_solution(board: &Board, puzzle: &Grid) -> Option<String> {
    let value = |item: &Json| {
        Value::new(number(item)?).filter(|&value| puzzle.rules().values().contains(value))
    };
    let values: Vec<Value> = items(board.get("solution")?)
        .iter()
        .map(value)
        .collect::<Option<_>>()?;
    let solution = puzzle.with_clues(
        puzzle
            .rules()
            .cells()
            .zip(values)
            .map(|(cell, value)| cell.with(value)),
    );
    (solution.is_full() && !solution.solves(puzzle))
        .then(|| "the solution that it holds breaks the rules that are read from it".to_owned())
}

fn in_drawings(board: &Board) -> Option<String> {
    let is_copy = |item: &Json| {
        ["fromConstraint", "isNewConstraint", "isLLConstraint"]
            .iter()
            .any(|mark| is_set(&item[mark]))
    };
    let is_remark = |item: &Json| {
        item["value"]
            .as_str()
            .is_some_and(|text| text.contains(": "))
    };
    let drawn = |key: &&str| {
        board.get(*key).is_some_and(|all| {
            items(all)
                .iter()
                .any(|item| !is_copy(item) && !is_remark(item))
        })
    };
    let odd_sum = board.get("killercage").and_then(|all| {
        items(all)
            .iter()
            .find(|cage| is_set(&cage["value"]) && number(&cage["value"]).is_none())
    });
    let odd_sum = odd_sum.map(|cage| {
        format!(
            "a cage is marked {}, which is no sum",
            excerpt(cage["value"].as_str().unwrap_or_default())
        )
    });
    odd_sum.or_else(|| {
        DRAWINGS
            .into_iter()
            .find(drawn)
            .map(|key| format!("it has a '{key}' drawn in, which may stand for a rule"))
    })
}

fn in_prose(prose: &str, puzzle: &Grid) -> Option<String> {
    let (prose, features) = (prose.to_lowercase(), puzzle.rulebook().features());
    let has = |rule: &Rule| features.iter().any(|feature| feature.rule == rule);
    let absent = RULES
        .iter()
        .filter(|rule| !has(rule))
        .flat_map(|rule| rule.keywords);
    if let Some(word) = absent
        .chain(FOREIGN_WORDS)
        .find(|word| prose.contains(**word))
    {
        return Some(format!(
            "its text speaks of {}, and no such rule is read from it",
            excerpt(word.trim())
        ));
    }
    let ours = puzzle.rulebook().summary().to_lowercase()
        + &features
            .iter()
            .map(|feature| feature.rule.noun)
            .collect::<Vec<&str>>()
            .join(" ");
    let common = [
        "each", "holds", "once", "with", "that", "from", "have", "cell", "cells", "value",
        "values", "column", "they", "their",
    ];
    let own_words = ours.split(|c: char| !c.is_alphabetic()).filter(|word| {
        word.len() > 2 && !["the", "and", "are", "its"].contains(word) && !common.contains(word)
    });
    let is_known = |sentence: &&str| {
        own_words
            .clone()
            .chain(HARMLESS_WORDS.iter().copied())
            .any(|word| sentence.contains(word))
    };
    let speaks_of_values = |sentence: &&str| {
        ["digit", "number", "cell", "value"]
            .iter()
            .any(|word| sentence.contains(word))
    };
    let unknown = prose
        .split(['.', '\n'])
        .filter(speaks_of_values)
        .find(|sentence| !is_known(sentence))?;
    Some(format!(
        "its text may hold a rule that is not read from it: {}",
        excerpt(unknown.trim())
    ))
}
