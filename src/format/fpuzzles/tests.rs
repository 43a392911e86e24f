//! What links hold, what is said about them, and boards as other programs write them.

use serde_json::{Value as Json, json};

use super::write::LINK_START;
use super::{Board, decode_link_data, notes_on_link, read, write_link};
use crate::puzzle::{Grid, Position, ValueSet};
use crate::testing::{candidate, rules};

const SOLUTION: &str = "1234341221434321";

/// An empty 4×4 with these words behind its tag.
pub(super) fn puzzle_with(words: &str) -> Position {
    let line = format!("{} # custom {words}", ".".repeat(16));
    line.parse::<Grid>().unwrap().into()
}

pub(super) fn board_of(position: &Position) -> Board {
    let link = write_link(position).unwrap();
    decode_link_data(link.trim_start_matches(LINK_START)).unwrap()
}

fn notes_on(position: &Position) -> Vec<String> {
    notes_on_link(position, &write_link(position).unwrap())
}

/// The texts that are drawn in the link of a puzzle.
fn drawn_texts(words: &str) -> Vec<String> {
    let board = board_of(&puzzle_with(words));
    let texts = board["text"].as_array().unwrap();
    texts
        .iter()
        .map(|text| text["value"].as_str().unwrap().trim().to_owned())
        .collect()
}

/// Reads a 4×4 board with a 1 at r1c1, and with these further keys.
pub(super) fn read_with(keys: Json) -> Result<Position, String> {
    let mut board = json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4] });
    board["grid"][0][0] = json!({ "value": 1, "given": true });
    let mut board = board.as_object().unwrap().clone();
    board.extend(keys.as_object().unwrap().clone());
    read(&board)
}

pub(super) fn caveat_with(keys: Json) -> String {
    let position = read_with(keys).unwrap();
    position.puzzle.rulebook().about().caveat.clone()
}

#[test]
fn a_rule_without_a_key_is_written_another_way() {
    for (words, restated) in [
        ("xv:7=r1c1,r1c2", "killercage:7=r1c1,r1c2"),
        (
            "xv:6=r1c1,r1c2 negative-xv",
            "killercage:6=r1c1,r1c2 xv=r1c1,r1c2 negative-xv",
        ),
        (
            "givenPencilMarks:1,2,3=r1c1 givenPencilMarks:4,3=r1c1",
            "givenPencilMarks:3=r1c1",
        ),
        ("less=r1c1,r3c3", "thermometer=r1c1,r3c3"),
    ] {
        let read_back = read(&board_of(&puzzle_with(words))).unwrap();
        let expected = puzzle_with(restated);
        assert_eq!(
            read_back.puzzle.own_features(),
            expected.puzzle.own_features()
        );
    }
}

#[test]
fn a_puzzle_that_no_link_can_mean_is_refused_with_the_cause() {
    for (words, cause) in [
        ("killercage:0=r1c1,r1c2", "cage at r1c1 has the number 0"),
        ("xv:6=r1c1,r3c3", "has the sum 6"),
        ("arrow:2=r1c2,r1c1,r2c1", "bulb of the arrow at r1c2"),
        ("region=r1c1,r1c2 region=r1c2,r1c3", "r1c2 is in two"),
        (
            "givenPencilMarks:1=r2c2 givenPencilMarks:2=r2c2",
            "no value for r2c2",
        ),
    ] {
        let refusal = write_link(&puzzle_with(words)).unwrap_err();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn what_sudokupad_leaves_out_is_drawn() {
    assert_eq!(drawn_texts("less=r1c1,r1c2"), ["<"]);
    assert_eq!(drawn_texts("less=r1c2,r1c1"), [">"]);
    assert_eq!(drawn_texts("less=r1c1,r2c1"), ["∧"]);
    assert_eq!(drawn_texts("less=r2c1,r1c1"), ["∨"]);
    assert_eq!(drawn_texts("givenPencilMarks:1,3=r1c1"), ["13"]);
    assert_eq!(
        drawn_texts("whispers:3=r1c1,r1c2 renban=r2c1,r2c2 palindrome=r2c2,r3c3"),
        ["~3", "+", "="]
    );
    assert_eq!(
        drawn_texts("clone=r1c1,r3c3 clone=r3c3,r2c4 clone=r2c1,r4c2"),
        ["A", "B", "A", "A", "B"]
    );
}

#[test]
fn signs_and_short_thermometers_are_told_apart() {
    for words in [
        "less=r1c1,r1c2",
        "thermometer=r1c1,r1c2",
        "less=r1c1,r1c2 thermometer=r2c1,r2c2",
        "less=r1c1,r1c2 thermometer=r2c1,r2c2,r2c3",
    ] {
        let position = puzzle_with(words);
        let read_back = read(&board_of(&position)).unwrap().puzzle;
        assert_eq!(read_back.own_features(), position.puzzle.own_features());
    }
    let undrawn = read_with(json!({ "thermometer": [{ "lines": [["R1C1", "R1C2"]] }] }));
    assert_eq!(undrawn.unwrap().puzzle.own_features()[0].rule.name, "less");
}

#[test]
fn what_cannot_be_drawn_is_said() {
    for (words, note) in [
        ("xv:7=r1c1,r1c2", "they are cages"),
        ("antiking ruleset=Enjoy", "'anti-king'"),
        ("negative-xv xv=r1c1,r1c2", "may still add up"),
        ("renban=r1c1,r1c3", "lie apart"),
        ("ratio=r1c1,r1c2 less=r1c2,r1c1", "may hide it"),
        (
            "quadruple:1=r1c1,r1c2,r2c1,r2c2 quadruple:2=r1c1,r1c2,r2c1,r2c2",
            "may hide it",
        ),
        (
            "xsum:3=r1c1,r1c2,r1c3,r1c4 skyscraper:2=r1c1,r1c2,r1c3,r1c4",
            "two clues in one place",
        ),
        ("clone=r1c1,r1c2,r3c3,r4c3", "which cells match"),
    ] {
        let notes = notes_on(&puzzle_with(words)).join("\n");
        assert!(notes.contains(note), "{words}: {notes}");
    }
    for words in [
        "antiking",
        "clone=r1c1,r1c2,r3c3,r3c4 littlekillersum:1=r1c1 xsum:3=r2c1,r2c2,r2c3,r2c4",
        "antiknight ruleset=Knights%20differ",
        "less=r1c1,r1c2 killercage:3=r1c1,r1c2 arrow=r2c2,r3c3",
    ] {
        assert_eq!(notes_on(&puzzle_with(words)), [""; 0], "{words}");
    }
}

#[test]
fn an_entry_is_shown_as_a_mark_and_read_back_as_an_entry() {
    let puzzle = Grid::empty(rules("classic", 4));
    let entry = candidate(puzzle.rules(), "r1c1=3");
    let position = Position::new(puzzle, [entry], Vec::new());
    let board = board_of(&position);
    assert_eq!(board["grid"][0][0]["centerPencilMarks"], json!([3]));
    assert_eq!(read(&board).unwrap(), position);
    assert!(notes_on(&position)[0].contains("drops entries"));
}

#[test]
fn metadata_gives_the_texts_and_the_switches() {
    let metadata =
        json!({ "title": "T", "author": "A", "rules": ["Knight"], "antiknight": true, "x": 1 });
    let puzzle = read_with(json!({ "metadata": metadata, "author": "B" }))
        .unwrap()
        .puzzle;
    assert_eq!(
        puzzle.to_string(),
        "1............... # custom antiknight title=T author=B ruleset=Knight"
    );
    let in_a_cage = read_with(json!({ "cage": [{ "value": "antiking: true" }] }));
    assert!(in_a_cage.unwrap().puzzle.to_string().ends_with("antiking"));
    let refusal = read_with(json!({ "metadata": { "norowcol": true } })).unwrap_err();
    assert!(refusal.contains("'norowcol'"), "{refusal}");
}

#[test]
fn a_solution_is_checked_in_each_of_its_forms() {
    let forms: [fn(&str) -> Json; 4] = [
        |digits| json!({ "solution": digits }),
        |digits| json!({ "metadata": { "solution": digits } }),
        |digits| json!({ "solution": digits.chars().map(|c| format!("{c},")).collect::<String>() }),
        |digits| json!({ "solution": digits.chars().map(|c| format!("0{c}")).collect::<String>() }),
    ];
    let of_another_puzzle = "2134342112434312";
    for form in forms {
        assert_eq!(caveat_with(form(SOLUTION)), "");
        assert!(caveat_with(form(of_another_puzzle)).contains("the solution that it holds"));
        assert_eq!(caveat_with(form(&".".repeat(16))), "");
    }
}

#[test]
fn corner_marks_are_marks() {
    let mut grid = json!(vec![vec![json!({}); 4]; 4]);
    grid[0][0] = json!({ "cornerPencilMarks": [1], "centerPencilMarks": [2] });
    let position = read_with(json!({ "grid": grid })).unwrap();
    let cell = position.puzzle.rules().cell(0, 0, 0).unwrap();
    assert_eq!(position.marks(cell), ValueSet::up_to(2));
}

#[test]
fn a_dot_that_shows_a_zero_is_not_a_plain_dot() {
    let number_of = |value: Json| {
        let dot = json!({ "cells": ["R1C1", "R2C3"], "value": value });
        let position = read_with(json!({ "difference": [dot] })).unwrap();
        position.puzzle.own_features()[0].number()
    };
    assert_eq!(number_of(json!("0")), Some(0));
    assert_eq!(number_of(json!(0)), None);
}

#[test]
fn a_link_that_unpacks_to_too_much_is_refused_before_it_is_parsed() {
    let json = format!("{{\"grid\":[{}0]}}", "0,".repeat(600_000));
    let refusal = decode_link_data(&lz_str::compress_to_base64(json.as_str())).unwrap_err();
    assert!(refusal.contains("1 MiB when it is unpacked"), "{refusal}");
}
