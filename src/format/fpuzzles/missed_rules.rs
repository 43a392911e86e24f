//! Signs that the setter's puzzle has a rule which the link's keys do not state.
//!
//! A setter can draw a rule in, or describe it in the text, and leave it to the player. Such a
//! puzzle is still read, but with a warning.

use serde_json::Value as Json;

use super::copies::Marking;
use super::fields::{Board, DRAWING_KEYS, is_set, items_under, number};
use super::solution::read_solution;
use crate::puzzle::rule::{Form, RULES};
use crate::puzzle::{Grid, Rulebook};
use crate::text::{excerpt, with_article};

/// Words, or parts of words, that speak of rules which this program does not have.
const UNSUPPORTED_RULE_WORDS: &[&str] = &[
    "fog",
    "lockout",
    "index",
    "magic square",
    "prime",
    "product",
    "multiply",
    "multiplie",
    "multiplic",
    "multiple of",
    "multiples",
    "liar",
    " lie",
    "wrogn",
    "rotat",
    "doubler",
    "loop",
    "snake",
    "queen",
    "taxicab",
];

/// Words that speak of any kind of clue outside the grid.
const OUTSIDE_WORDS: &[&str] = &["outside the grid", "outside of the grid"];

/// Phrases that only seem to hold a word for a rule.
const HARMLESS_PHRASES: &[&str] = &[
    " lie between",
    " lies between",
    " lie strictly",
    " lies strictly",
    "markings",
];

/// A sentence with one of these words is taken to state the standard rules.
const STANDARD_RULE_WORDS: &[&str] = &[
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

/// The full stops in these do not end a sentence.
const ABBREVIATIONS: [&str; 2] = ["i.e.", "e.g."];

/// A sentence with one of these words may state a rule.
const VALUE_WORDS: [&str; 4] = ["digit", "number", "cell", "value"];

/// Words in our own description of the rules that are too common to point to any one rule.
const COMMON_WORDS: &[&str] = &[
    "the", "and", "are", "its", "each", "holds", "once", "with", "that", "from", "have", "cell",
    "cells", "value", "values", "column", "they", "their",
];
const MIN_KEYWORD_LENGTH: usize = 3;

/// Describes the first sign of a missed rule. `prose` is the setter's text, and `puzzle` is what
/// was read.
pub(super) fn find_sign_of_missed_rule(
    board: &Board,
    prose: &str,
    puzzle: &Grid,
) -> Option<String> {
    let prose = prose.to_lowercase();
    find_conflict_with_solution(board, puzzle)
        .or_else(|| find_cage_with_text(board))
        .or_else(|| find_blank_clue(board))
        .or_else(|| find_unexplained_drawing(board))
        .or_else(|| find_word_for_absent_rule(&prose, puzzle.rulebook()))
        .or_else(|| find_unexplained_sentence(&prose, puzzle.rulebook()))
}

fn find_conflict_with_solution(board: &Board, puzzle: &Grid) -> Option<String> {
    if read_solution(board, puzzle)?.solves(puzzle) {
        return None;
    }
    Some("the solution that it holds breaks the rules that are read from it".to_owned())
}

fn find_cage_with_text(board: &Board) -> Option<String> {
    for cage in items_under(board, "killercage") {
        let stated = &cage["value"];
        if is_set(stated) && number(stated).is_none() {
            let text = excerpt(stated.as_str().unwrap_or_default());
            return Some(format!("a cage is marked {text}, which is no sum"));
        }
    }
    None
}

/// A clue without its numbers states no rule, so the setter may have given it another meaning.
fn find_blank_clue(board: &Board) -> Option<String> {
    for rule in RULES {
        let field = match rule.form {
            Form::Lane | Form::Diagonal => "value",
            Form::Corner => "values",
            _ => continue,
        };
        let mut clues = items_under(board, rule.name).iter();
        if clues.any(|clue| is_set(clue) && !is_set(&clue[field])) {
            return Some(format!(
                "it has {} without a number, which may stand for a rule",
                with_article(rule.noun)
            ));
        }
    }
    None
}

fn find_unexplained_drawing(board: &Board) -> Option<String> {
    for key in DRAWING_KEYS {
        if items_under(board, key).iter().any(may_stand_for_rule) {
            return Some(format!(
                "it has a '{key}' drawn in, which may stand for a rule"
            ));
        }
    }
    None
}

fn may_stand_for_rule(drawing: &Json) -> bool {
    let is_copy = Marking::of(drawing) != Marking::Unmarked;
    // A text of the form `name: value` is a note about the puzzle, such as its title.
    let is_note = drawing["value"]
        .as_str()
        .is_some_and(|text| text.contains(": "));
    !is_copy && !is_note
}

/// Looks for a word that speaks of a rule which the puzzle does not have.
fn find_word_for_absent_rule(prose: &str, rulebook: &Rulebook) -> Option<String> {
    let mut prose = prose.to_owned();
    for phrase in HARMLESS_PHRASES {
        prose = prose.replace(phrase, " ");
    }
    // A word may fit several rules, as `arrow` does, and one of them is enough to explain it.
    let mut explained: Vec<&str> = Vec::new();
    let mut words: Vec<&str> = Vec::new();
    for &rule in RULES {
        words.extend(rule.keywords);
        if rulebook.has_rule(rule) {
            explained.extend(rule.keywords);
        }
    }
    if !rulebook.outside_clues().is_empty() {
        explained.extend(OUTSIDE_WORDS);
    }
    words.extend(OUTSIDE_WORDS);
    words.extend(UNSUPPORTED_RULE_WORDS);
    words.retain(|word| !explained.contains(word));
    let word = words.into_iter().find(|word| prose.contains(word))?;
    Some(format!(
        "its text speaks of {}, and no such rule is read from it",
        excerpt(word.trim())
    ))
}

/// Looks for a sentence about values that has no word for the standard rules or for one of the
/// puzzle's rules.
fn find_unexplained_sentence(prose: &str, rulebook: &Rulebook) -> Option<String> {
    let description = describe_rules(rulebook);
    let mut known_words: Vec<&str> = description
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| word.len() >= MIN_KEYWORD_LENGTH && !COMMON_WORDS.contains(word))
        .collect();
    known_words.extend(STANDARD_RULE_WORDS);
    for feature in rulebook.features() {
        known_words.extend(feature.rule.keywords);
    }
    known_words.sort_unstable();
    known_words.dedup();
    let mut prose = prose.to_owned();
    for abbreviation in ABBREVIATIONS {
        prose = prose.replace(abbreviation, &abbreviation.replace('.', ""));
    }
    for sentence in prose.split(['.', '\n']) {
        if contains_any(sentence, &VALUE_WORDS) && !contains_any(sentence, &known_words) {
            return Some(format!(
                "its text may hold a rule that is not read from it: {}",
                excerpt(sentence.trim())
            ));
        }
    }
    None
}

/// The puzzle's rules in our own words, followed by the noun for each of its features.
fn describe_rules(rulebook: &Rulebook) -> String {
    let nouns: Vec<&str> = rulebook
        .features()
        .iter()
        .map(|feature| feature.rule.noun)
        .collect();
    rulebook.summary().to_lowercase() + &nouns.join(" ")
}

fn contains_any(text: &str, words: &[&str]) -> bool {
    words.iter().any(|word| text.contains(word))
}
