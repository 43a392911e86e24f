//! Large JSON and XML: a collection is read piece by piece, and a file of junk is soon given up.

use std::io::{self, Read};

use super::{Reader, Wanted, only_error, only_reading, read, sample};
use crate::testing::PERCENT_PUZZLE;

/// So many puzzles make a list that is not parsed whole.
const MANY: usize = 4000;

/// A JSON list with one item a line.
fn list_of(item: &str, count: usize) -> String {
    format!("[\n{}]", vec![item; count].join(",\n"))
}

fn many_puzzles() -> String {
    list_of(&format!("\"{PERCENT_PUZZLE}\""), MANY)
}

/// A large field that holds no puzzle.
fn large_history() -> String {
    format!("\"history\":{}", list_of("[1,2]", 60_000))
}

#[test]
fn a_large_collection_has_the_rules_that_stand_beside_it() {
    let puzzles = many_puzzles();
    let outcome = read(format!(
        r#"{{"sets":[{{"easy":{puzzles}}}],"solutions":{puzzles},"rules":"x"}}"#
    ));
    assert_eq!(outcome.len(), MANY);
    for puzzle in outcome {
        assert_eq!(puzzle.unwrap().rules().set().name(), "x");
    }
}

#[test]
fn a_large_collection_may_be_an_object() {
    let fields: Vec<String> = (0..MANY)
        .map(|id| format!(r#""{id}":"{PERCENT_PUZZLE}""#))
        .collect();
    let outcome = read(format!("{{{}}}", fields.join(",\n")));
    assert_eq!(outcome, vec![Ok(sample()); MANY]);
}

#[test]
fn a_damaged_item_of_a_large_list_does_not_vanish() {
    let damaged = many_puzzles().replacen("..9", "9", 1);
    let outcome = read(format!(r#"{{"puzzles":{damaged}}}"#));
    assert_eq!(outcome.len(), MANY);
    assert!(outcome[0].as_ref().unwrap_err().contains("found 79 cells"));
    assert_eq!(outcome[1], Ok(sample()));
}

#[test]
fn a_large_collection_is_refused_as_a_small_one_is() {
    let puzzles = many_puzzles();
    for (text, cause) in [
        (format!(r#"{{"a":{puzzles},"thermos":[1]}}"#), "thermos"),
        (format!(r#"{{"a":{puzzles}"#), "it is cut short"),
        (format!("{{{}}}", large_history()), "has no \"puzzle\""),
    ] {
        let outcome = read(text);
        assert!(only_error(&outcome).contains(cause), "{outcome:?}");
    }
}

#[test]
fn a_large_list_is_not_read_without_the_regions_beside_it() {
    let rows = [
        "111122333",
        "111222333",
        "112222333",
        "444555666",
        "444555666",
        "444555666",
        "777888999",
        "777888999",
        "777888999",
    ];
    let map = format!("\"{}\"", rows.concat());
    let puzzles = many_puzzles();
    for shapes in [list_of(&map, MANY), map] {
        let outcome = read(format!(r#"{{"puzzles":{puzzles},"shapes":{shapes}}}"#));
        assert!(only_error(&outcome).contains("regions"), "{outcome:?}");
    }
}

#[test]
fn the_fields_of_one_game_stay_together_beside_a_large_field() {
    let board = PERCENT_PUZZLE.replacen('.', "7", 1);
    let history = large_history();
    for fields in [
        format!(r#""start":"{PERCENT_PUZZLE}","board":"{board}""#),
        format!(r#""puzzle":"{PERCENT_PUZZLE}","entries":"{board}""#),
    ] {
        let text = format!(r#"{{"rules":"percent",{fields},{history}}}"#);
        let position = only_reading(&text).position;
        assert_eq!(position.puzzle, sample());
        assert_eq!(position.entries().count(), 1);
    }
}

#[test]
fn json_with_absurdly_many_parts_is_refused() {
    let zeros = list_of(&vec!["0"; 1000].join(","), 600);
    let outcome = read(format!(r#"{{"puzzle":"{PERCENT_PUZZLE}","a":{zeros}}}"#));
    assert!(only_error(&outcome).contains("values for one puzzle"));

    let nested = format!("{}{}", "[".repeat(200_000), "]".repeat(200_000));
    let outcome = read(format!(r#"{{"a":{nested}}}"#));
    assert!(only_error(&outcome).contains("in each other"));
}

/// A source that gives the same text for ever.
struct Endless {
    text: Vec<u8>,
    position: usize,
}

impl Read for Endless {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = (&self.text[self.position..]).read(buffer)?;
        self.position = (self.position + length) % self.text.len();
        Ok(length)
    }
}

fn endless(start: &'static str, line: &str) -> Reader<'static> {
    let rest = Endless {
        text: line.repeat(1000).into_bytes(),
        position: 0,
    };
    Reader::new(start.as_bytes().chain(rest), Wanted::default())
}

#[test]
fn endless_junk_ends_in_an_error() {
    for (start, line, cause) in [
        ("<opensudoku>\n", "<a/><a/><a/><a/><a/>\n", "XML tags"),
        ("[\n", "\n", "without a puzzle"),
        ("{\"a\":\n", "\n", "without a puzzle"),
    ] {
        let error = endless(start, line).last().unwrap().unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn objects_that_close_and_open_on_one_line_are_read_as_they_come() {
    let line = format!("\"puzzle\":\"{PERCENT_PUZZLE}\"}}, {{\n");
    assert!(endless("[{\n", &line).take(MANY).all(|item| item.is_ok()));
}
