//! Damaged files: each error names its line and its cause.

use super::{
    only_error, read, read_as, sample, sample_grid, sample_rows, sample_solution, wanting_rules,
};
use crate::testing::PERCENT_PUZZLE;

/// Asserts that the text gives just one error, whose message starts in this way.
#[track_caller]
fn assert_error(text: &str, start: &str) {
    let outcome = read(text);
    assert!(
        only_error(&outcome).starts_with(start),
        "{text}: {outcome:?}"
    );
}

fn sample_with_row(index: usize, row: &str) -> String {
    let mut rows = sample_rows(".", "");
    rows[index] = row.to_owned();
    rows.join("\n")
}

#[test]
fn a_wrong_number_of_cells_is_reported() {
    assert_error(&PERCENT_PUZZLE[1..], "line 1: found 80 cells, expected 81");
    assert_error(
        &format!("\n{PERCENT_PUZZLE}5"),
        "line 2: found 82 cells, expected 81",
    );
    assert_error(
        &".".repeat(49 * 49),
        "line 1: size 49 is over the limit of 36",
    );
}

#[test]
fn other_fields_never_make_up_for_lost_cells() {
    let one_lost = &PERCENT_PUZZLE[1..];
    let pieces_with_one_lost = &sample_rows(".", "").join(" ")[1..];
    for text in [
        format!("{one_lost} 3"),
        format!("1 {one_lost}"),
        format!("Puzzle 1 {one_lost} easy"),
        format!("{pieces_with_one_lost} 3"),
        format!("{one_lost},{}", sample_solution()),
    ] {
        assert_error(&text, "line 1: found 80 cells, expected 81");
    }
    let two_lost = &PERCENT_PUZZLE[2..];
    assert_error(
        &format!("{two_lost}\t27"),
        "line 1: found 79 cells, expected 81",
    );
    let three_lost = &PERCENT_PUZZLE[3..];
    assert_error(
        &format!("{three_lost} 1.2"),
        "line 1: found 78 cells, expected 81",
    );
}

#[test]
fn a_stray_character_is_reported_with_its_column() {
    assert_error(
        &PERCENT_PUZZLE.replace('.', "@"),
        "line 1: '@' at column 1 is neither",
    );
    assert_error(&sample_grid("@", ""), "line 1: '@' at column 1 is neither");
    assert_error(
        &format!("1@{}", &PERCENT_PUZZLE[2..]),
        "line 1: '@' at column 2 is neither",
    );
}

#[test]
fn a_damaged_row_is_reported_with_its_line() {
    assert_error(
        &sample_with_row(3, "1..4...."),
        "line 4: found 8 cells, expected 9",
    );
    assert_error(
        &sample_with_row(8, "1..4......"),
        "line 9: found 10 cells, expected 9",
    );
    assert_error(
        &sample_with_row(8, ""),
        "line 1: found 8 rows up to line 8, expected 9",
    );
    assert_error(
        &sample_with_row(1, "1..A....."),
        "line 2: 10 (A) is too large",
    );
}

#[test]
fn a_spoiled_field_is_quoted() {
    let with_commas = sample_grid("0", ",");
    let with_semicolons = sample_grid("0", ";");
    assert_error(
        &with_commas.replacen('0', "inf", 1),
        "line 1: 'inf' is neither",
    );
    assert_error(
        &with_commas.replacen('4', "n/a", 1),
        "line 2: 'n/a' is neither",
    );
    assert_error(
        &with_semicolons.replacen('5', "#DIV/0!", 1),
        "line 3: '#DIV/0!' is neither",
    );
}

#[test]
fn unknown_rules_are_reported() {
    assert_error(
        &format!("{PERCENT_PUZZLE}||Q"),
        "line 1: unknown rules '||Q'",
    );
    assert_error(
        r#"{"rules":"sandwich","puzzle":[]}"#,
        "line 1: unknown rules 'sandwich'",
    );
}

#[test]
fn a_text_without_a_puzzle_is_an_error() {
    assert_error("<opensudoku>\n<game data=\"1\">", "line ");
    assert_error("hello \x1b[2J", "line 1: 'hello ?[2J' is not a puzzle");
    assert_error("", "no puzzle found");
}

#[test]
fn a_bad_entry_spoils_no_other() {
    let one_lost = &PERCENT_PUZZLE[1..];
    let outcome = read(format!("{PERCENT_PUZZLE}\n{one_lost}\n{PERCENT_PUZZLE}"));
    let error = "line 2: found 80 cells, expected 81".to_owned();
    assert_eq!(outcome, [Ok(sample()), Err(error), Ok(sample())]);
}

#[test]
fn a_pair_needs_its_second_grid() {
    let outcome = read_as(sample_grid("0", ","), wanting_rules("pair"));
    let error = only_error(&outcome);
    assert!(error.contains("found 9 rows"), "{error}");
    assert!(error.contains("expected 18"), "{error}");
}
