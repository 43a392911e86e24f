//! Which rules a puzzle gets: from the caller, from a tag, or from the words behind it.

use super::{
    Wanted, first_puzzle, only_error, only_reading, read, read_as, sample, wanting_rules, write,
};
use crate::format::Format;
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::testing::PERCENT_PUZZLE;

const KILLER_WORDS: &str =
    "killercage:3=r1c1,r1c2 killercage:7=r2c1,r2c2 killercage:11=r3c1,r3c2 antiking title=Hi";

/// The line of an empty 6×6, with `rules` right behind its cells.
fn empty_six_with(rules: &str) -> String {
    ".".repeat(36) + rules
}

fn killer() -> Grid {
    first_puzzle(read(empty_six_with(&format!(" # killer {KILLER_WORDS}"))))
}

fn rule_set_name(puzzle: &Grid) -> &'static str {
    puzzle.rules().set().name()
}

#[test]
fn the_rules_of_the_caller_go_before_a_tag() {
    let outcome = read_as(format!("{PERCENT_PUZZLE} # x"), wanting_rules("classic"));
    assert_eq!(rule_set_name(&first_puzzle(outcome)), "classic");
}

#[test]
fn a_tag_names_the_rules_but_a_comment_does_not() {
    for (behind_the_cells, name) in [
        ("", "percent"),
        (" # x", "x"),
        ("||H", "windoku"),
        ("||X 3", "x"),
        (" # x 2.3", "x"),
        (" # Nonconsecutive", "non-consecutive"),
        (" # x is hard", "percent"),
        (" # x2", "percent"),
    ] {
        let puzzle = first_puzzle(read(format!("{PERCENT_PUZZLE}{behind_the_cells}")));
        assert_eq!(rule_set_name(&puzzle), name, "{behind_the_cells}");
    }
}

#[test]
fn an_untagged_classic_puzzle_is_read_as_classic_with_a_note() {
    let classic = crate::generate::shelves()
        .flat_map(|shelf| shelf.puzzles)
        .find(|puzzle| puzzle.rules() == Rules::classic())
        .unwrap();
    let reading = only_reading(&write(&classic, Format::Sdm).unwrap());
    assert_eq!(reading.position.puzzle.rules().set(), RuleSet::CLASSIC);
    assert!(reading.note.is_some());
}

#[test]
fn a_tag_line_holds_for_json_and_xml_that_name_no_rules() {
    let line = PERCENT_PUZZLE;
    for (text, name) in [
        (format!(r#"{{"puzzle":"{line}"}}"#), "x"),
        (format!(r#"{{"game":{{"board":"{line}"}}}}"#), "x"),
        (
            format!(r#"<opensudoku><game data="{line}"/></opensudoku>"#),
            "x",
        ),
        (
            format!(r#"{{"rules":"windoku","puzzle":"{line}"}}"#),
            "windoku",
        ),
        (write(&sample(), Format::Json).unwrap(), "percent"),
    ] {
        let puzzle = first_puzzle(read(format!("# x\n{text}")));
        assert_eq!(rule_set_name(&puzzle), name, "{text}");
    }
}

#[test]
fn own_rules_are_read_however_they_are_spaced_ordered_or_wrapped() {
    let killer = killer();
    assert_eq!(killer.own_features().len(), 4);
    for rules in [
        format!(" #killer {KILLER_WORDS}"),
        format!("# Killer\t{KILLER_WORDS}"),
        format!("\t#  killer  {KILLER_WORDS}"),
        format!(" # killer title=Hi {KILLER_WORDS}"),
        format!(" # killer \n{}", KILLER_WORDS.replace(' ', " \n")),
        format!(" # killer {}", KILLER_WORDS.replace(' ', "\r\n  ")),
    ] {
        let outcome = read(format!("{}\n{PERCENT_PUZZLE}", empty_six_with(&rules)));
        assert_eq!(outcome, [Ok(killer.clone()), Ok(sample())], "{rules}");
        assert_eq!(first_puzzle(outcome).to_string(), killer.to_string());
    }
    let titled = empty_six_with(" # custom title=Hi");
    assert_eq!(first_puzzle(read(&titled)).to_string(), titled);
}

#[test]
fn own_rules_that_cannot_be_read_are_an_error() {
    let assert_error = |rules: &str, message: &str| {
        let outcome = read(empty_six_with(rules));
        let error = outcome.last().unwrap().as_ref().expect_err(rules);
        assert!(error.contains(message), "{rules}: {outcome:?}");
    };
    assert_error(" # custom antikinght", "there is no rule 'antikinght'");
    assert_error(
        " # custom title=Hi antikinght",
        "there is no rule 'antikinght'",
    );
    assert_error(
        &format!(" # killer hard {KILLER_WORDS}"),
        "there is no rule 'hard'",
    );
    assert_error(&format!(" # kiler {KILLER_WORDS}"), "unknown rules 'kiler'");
    assert_error(&format!(" # {KILLER_WORDS}"), "name the rule set first");

    let cut_off = "line 2: these rules are cut off";
    let broken_inside_a_word = KILLER_WORDS.replacen(',', ",\n", 1);
    assert_error(&format!("\n# killer {KILLER_WORDS}"), cut_off);
    assert_error(&format!(" # killer {broken_inside_a_word}"), cut_off);
}

#[test]
fn a_comment_is_not_taken_for_own_rules() {
    for comment in [
        "custom made by me",
        "percent with an arrow",
        "percent author=me rating=3",
        "start=r1c1",
    ] {
        let outcome = read(format!("{PERCENT_PUZZLE} # {comment}"));
        assert_eq!(outcome, [Ok(sample())], "{comment}");
    }
}

#[test]
fn a_variant_without_its_shapes_is_refused_if_the_caller_asks_for_it() {
    for (name, message) in [
        ("jigsaw", "no regions"),
        ("percent+killer", "no cages"),
        ("thermo", "no thermometers"),
    ] {
        let outcome = read_as(PERCENT_PUZZLE, wanting_rules(name));
        assert!(only_error(&outcome).contains(message), "{outcome:?}");
    }
}

#[test]
fn a_variant_without_its_shapes_draws_a_note_if_only_the_file_names_it() {
    for (text, name) in [
        (format!("# Jigsaw 3\n{PERCENT_PUZZLE}"), "percent"),
        (format!("{PERCENT_PUZZLE} # Jigsaw 3"), "percent"),
        (format!("# Jigsaw\n1{}", ".".repeat(255)), "classic"),
        (format!("# x+jigsaw\n{PERCENT_PUZZLE}"), "x"),
        (format!("{PERCENT_PUZZLE} # jigsaw"), "jigsaw"),
    ] {
        let reading = only_reading(&text);
        assert_eq!(rule_set_name(&reading.position.puzzle), name);
        assert!(
            reading.note.is_some_and(|note| note.contains("no regions")),
            "{text}"
        );
    }
}

#[test]
fn a_size_that_is_asked_for_holds_in_every_format() {
    let wanted = Wanted {
        set: None,
        size: Some(9),
    };
    for format in [Format::Line, Format::Json, Format::Sudokupad] {
        let outcome = read_as(write(&killer(), format).unwrap(), wanted);
        assert_eq!(
            only_error(&outcome),
            "line 1: the puzzle is 6x6, but --size is 9"
        );
    }
}
