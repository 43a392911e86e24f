//! Andoku's lines and Solo's game ids.

use super::{first_puzzle, only_error, read, sample};
use crate::testing::{PERCENT_PUZZLE, grid_with, rules};

const SIX_REGIONS: &str = "111122112222333344334444555566556666";

fn six_clues() -> String {
    format!("{:.<36}", "1.6")
}

#[test]
fn andoku_has_small_grids() {
    let clues = six_clues();
    let with_diagonals = grid_with(rules("x", 6), "r1c1=1 r1c3=6");
    assert_eq!(read(format!("{clues}||X")), [Ok(with_diagonals.clone())]);
    for (extra, name) in [("", "jigsaw"), ("|", "jigsaw"), ("|x", "x+jigsaw")] {
        let puzzle = first_puzzle(read(format!("{clues}|{SIX_REGIONS}{extra}")));
        assert_eq!(puzzle.rules().set().name(), name);
        assert_eq!(puzzle.to_numbers(), with_diagonals.to_numbers());
        assert_eq!(puzzle.own_features().len(), 6);
    }
}

#[test]
fn what_a_small_andoku_cannot_be_is_refused() {
    for (text, cause) in [
        (format!("{}||P", six_clues()), "size"),
        (format!("{}||C", six_clues()), "colours need size 9"),
        (format!("{}||Q", six_clues()), "unknown rules 'Q'"),
        (format!("{:.<25}||X", "1"), "size"),
    ] {
        let outcome = read(&text);
        assert!(only_error(&outcome).contains(cause), "{outcome:?}");
    }
}

#[test]
fn andokus_extras_are_read_in_either_case() {
    for extra in ["p", "x", "h", "c"] {
        let upper = first_puzzle(read(format!("{PERCENT_PUZZLE}||{}", extra.to_uppercase())));
        assert_eq!(read(format!("{PERCENT_PUZZLE}||{extra}")), [Ok(upper)]);
    }
}

#[test]
fn a_solo_id_may_be_short_or_percent_encoded() {
    let puzzle = grid_with(rules("classic", 9), "r1c2=5 r1c3=3");
    for id in [
        "3x3:a5_3zzz",
        "3:a5_3zzz",
        "3db:a5_3zzz",
        "3x3%3Aa5_3zzz",
        "https://example.org/js/solo.html#3%3aa5_3zzz",
    ] {
        assert_eq!(read(id), [Ok(puzzle.clone())], "{id}");
    }
}

#[test]
fn a_number_before_a_line_is_no_solo_id() {
    let line = PERCENT_PUZZLE.replace('.', "_");
    assert_eq!(read(format!("3:{line}")), [Ok(sample())]);
}
