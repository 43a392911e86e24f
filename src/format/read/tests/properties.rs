//! What holds for any puzzle and any text: what is written reads back, and damage never goes
//! unnoticed.

use clap::ValueEnum;
use proptest::prelude::*;

use super::{Wanted, read, read_as, sample_rows, wanting_rules, write};
use crate::format::Format;
use crate::puzzle::{Grid, RuleSet};
use crate::testing::{any_puzzle, grid_with, rules, seeded};

/// The formats that read back exactly. A grid of candidates cannot tell a given from a cell's last
/// candidate, so it reads back with more cells filled.
fn exact_formats() -> Vec<Format> {
    Format::value_variants()
        .iter()
        .copied()
        .filter(|&format| !format.is_picture() && format != Format::Candidates)
        .collect()
}

fn wanting_rules_of(puzzle: &Grid) -> Wanted {
    Wanted {
        set: Some(puzzle.rules().set()),
        size: None,
    }
}

/// Removes one cell from a row of single digits, together with one separator beside it.
fn remove_cell(row: &str, column: usize, separator: &str) -> String {
    let mut cells: Vec<&str> = row.matches(|c: char| c.is_ascii_digit()).collect();
    cells.remove(column);
    cells.join(separator)
}

#[test]
fn every_size_reads_back_from_every_format() {
    for &size in RuleSet::CLASSIC.sizes() {
        let clues = format!("r1c1={size} r2c3=1 r3c4={size} r{size}c2=2");
        let puzzle = grid_with(rules("classic", size), &clues);
        for format in exact_formats() {
            let text = write(&puzzle, format).unwrap();
            let outcome = read_as(text, wanting_rules("classic"));
            assert_eq!(outcome, [Ok(puzzle.clone())], "{size} {format:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_written_reads_back(
        puzzle in any_puzzle(20..90),
        format in prop::sample::select(exact_formats()),
        copies in 1..4usize,
    ) {
        let one_copy = write(&puzzle, format);
        prop_assume!(one_copy.is_ok());
        let between_copies = if format.is_block() { "\n" } else { "" };
        let text = vec![one_copy.unwrap(); copies].join(between_copies);
        let wanted = if format.writer().holds_rule_set {
            Wanted::default()
        } else {
            wanting_rules_of(&puzzle)
        };
        prop_assert_eq!(read_as(text, wanted), vec![Ok(puzzle); copies]);
    }

    #[test]
    fn a_spreadsheet_with_empty_fields_keeps_its_sparse_rows(
        puzzle in any_puzzle(8..40),
        delimiter in "[,;\t]",
        between_copies in "\n?",
    ) {
        prop_assume!(puzzle.clues() > 0 && !puzzle.has_own_rules());
        let csv = write(&puzzle, Format::Csv).unwrap();
        let one_copy = csv.replace('0', "").replace(',', &delimiter);
        let text = [one_copy.as_str(); 3].join(&between_copies);
        let outcome = read_as(text, wanting_rules_of(&puzzle));
        prop_assert_eq!(outcome, vec![Ok(puzzle); 3], "{}", one_copy);
    }

    #[test]
    fn a_lost_cell_is_always_noticed(
        separator in "[ ,;]?",
        is_on_one_line: bool,
        lost in 0..81usize,
    ) {
        let (row, column) = (lost / 9, lost % 9);
        let mut rows = sample_rows("0", &separator);
        rows[row] = remove_cell(&rows[row], column, &separator);
        let between_rows = if is_on_one_line { &separator } else { "\n" };
        let outcome = read(rows.join(between_rows));
        prop_assert!(outcome.iter().all(Result::is_err), "{:?}", outcome);
    }

    #[test]
    fn any_bytes_give_puzzles_or_printable_errors(
        bytes in prop_oneof![
            any::<Vec<u8>>(),
            // Runs of cells among punctuation.
            "([0-9.xA_*-]{0,20}[ ,;|\t\n\r#\"\\[\\]{}<>=:é]{0,3}){0,30}".prop_map(String::into_bytes),
            // Rows of a 4×4, some too short or too long.
            "([0-4.-]{3,5}\n{1,2}){0,20}".prop_map(String::into_bytes),
        ],
        rules_name in "|pair|twodoku|x",
    ) {
        let outcome = read_as(bytes, wanting_rules(&rules_name));
        prop_assert!(!outcome.is_empty());
        for error in outcome.into_iter().filter_map(Result::err) {
            prop_assert!(!error.contains(char::is_control));
        }
    }
}
