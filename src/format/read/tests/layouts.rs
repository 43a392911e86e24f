//! One puzzle in many layouts, and among other text.

use super::{
    read, read_as, sample, sample_grid, sample_rows, sample_solution, wanting_rules, write,
};
use crate::format::Format;
use crate::puzzle::Rules;
use crate::testing::{PERCENT_PUZZLE, grid_with, rules, solution_of};

#[track_caller]
fn assert_each_is_the_sample(texts: &[String]) {
    for text in texts {
        assert_eq!(read(text), [Ok(sample())], "{text}");
    }
}

#[test]
fn every_blank_goes_with_every_separator() {
    for blank in [".", "0", "x", "X", "_", "-", "*", "?", "-1", ""] {
        for separator in ["", " ", "\t", ",", ";", ", "] {
            let can_be_told_apart = match blank {
                "" => separator.contains(['\t', ',', ';']),
                "-1" => !separator.is_empty(),
                _ => true,
            };
            if !can_be_told_apart {
                continue;
            }
            for row_ending in ["\n", "\r\n", "\r", separator] {
                let text = sample_rows(blank, separator).join(row_ending);
                assert_eq!(read(&text), [Ok(sample())], "{text:?}");
            }
        }
    }
}

#[test]
fn a_puzzle_is_found_among_the_other_fields_of_its_line() {
    let line = PERCENT_PUZZLE;
    let with_zeros = line.replace('.', "0");
    let in_pieces = sample_rows(".", "").join(" ");
    let solution = sample_solution();
    let link = write(&sample(), Format::Sudokupad).unwrap();
    assert_each_is_the_sample(&[
        format!("17 {line} 2.6"),
        format!("17 {in_pieces} 2.6 easy"),
        format!("Puzzle #1: {line} # percent"),
        format!("easy,35%,{line}"),
        format!("https://example.org/p/1,{line}"),
        format!("Today: {link}"),
        format!("quizzes,solutions\n{with_zeros},{solution}"),
        format!("{solution};\"{line}\""),
        format!("{line}||P"),
        in_pieces,
    ]);
}

#[test]
fn comments_titles_and_reports_are_skipped() {
    let line = PERCENT_PUZZLE;
    let grid = sample_grid(".", "");
    let solution = sample_solution();
    assert_each_is_the_sample(&[
        format!("{line}\nNumber of Givens: 30\nDifficulty: Easy"),
        format!("// a remark\n% another\n{line} // mine"),
        format!("<!-- my puzzles -->\n{line}\n<!-- the\nend -->"),
        format!("Grid 01\n{grid}"),
        format!("??? 12\n{grid}"),
        format!("9\n{grid}"),
        format!("3 3\n\n{grid}\n\n"),
        format!("#Asomeone\n#B2026-01-31\n{grid}"),
        format!("[Puzzle]\n{grid}\n[State]\n{solution}"),
    ]);
}

#[test]
fn rulers_and_frames_are_skipped() {
    let grid = sample_grid(".", "");
    let rows_with_bars: Vec<String> = sample_rows(".", " ")
        .iter()
        .map(|row| format!("{} | {} | {}", &row[..5], &row[6..11], &row[12..]))
        .collect();
    let bands: Vec<String> = rows_with_bars
        .chunks(3)
        .map(|band| band.join("\n"))
        .collect();
    assert_each_is_the_sample(&[
        format!("*-----------*\n{grid}\n*-----------*\nI075"),
        bands.join("\n------+-------+------\n"),
        bands.join("\n\n"),
    ]);
}

#[test]
fn what_spreadsheets_export_is_read() {
    let table = sample_grid("0", ",");
    assert_each_is_the_sample(&[
        format!("9,,,,,,,,\n{table}"),
        format!("0,1,2,3,4,5,6,7,8\n{table}"),
        format!("Mine,1,2,3,4,5,6,7,8,9\n{table}"),
        format!("\"{}\"", sample_rows("", "\",\"").join("\"\n\"")),
        sample_rows("0", ",").join(",\n"),
        sample_grid("NaN", ","),
        sample_rows("0", ".0,").join(".0\n"),
    ]);
}

#[test]
fn what_programs_print_is_read() {
    let one_cell_a_line = sample_rows("0", ",\n  ");
    assert_each_is_the_sample(&[
        format!("[\n [\n  {}\n ]\n]", one_cell_a_line.join("\n ],\n [\n  ")),
        format!("[\n  {}\n]", one_cell_a_line.join(",\n  ")),
        format!(
            "board = [\n  [{}]\n]",
            sample_rows("0", ", ").join("],\n  [")
        ),
        format!("[[{}]]", sample_rows("0", " ").join("]\n [")),
        format!("[[{}.]]", sample_rows("0", ". ").join(".]\n [")),
        sample_rows("0", ".000e+00 ").join(".000e+00\n"),
    ]);
}

#[test]
fn json_and_xml_are_read_over_several_lines() {
    let line = PERCENT_PUZZLE;
    let with_zeros = line.replace('.', "0");
    let numbers = sample_rows("0", ",").join(",\n");
    assert_each_is_the_sample(&[
        format!("{{\n \"size\": 9,\n \"rules\": \"percent\",\n \"puzzle\": [{numbers}]\n}}"),
        format!("<?xml version=\"1.0\"?>\n<opensudoku><game data=\"{with_zeros}\"/></opensudoku>"),
        format!("<!-- mine -->\n\n<games><game data=\"{line}\"/></games>"),
    ]);
}

#[test]
fn the_encoding_makes_no_difference() {
    let with_mark: Vec<u8> = format!("\u{feff}{PERCENT_PUZZLE}").into_bytes();
    let utf16: Vec<u8> = format!("\u{feff}{PERCENT_PUZZLE}\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let with_legacy_comment: Vec<u8> =
        [b"# caf\xe9 \xca\xfd\xb6\xc0\n", PERCENT_PUZZLE.as_bytes()].concat();
    let full_width: String = PERCENT_PUZZLE
        .chars()
        .filter_map(|c| char::from_u32(u32::from(c) + 0xfee0))
        .collect();
    for bytes in [
        with_mark,
        utf16,
        with_legacy_comment,
        full_width.into_bytes(),
    ] {
        assert_eq!(read(&bytes), [Ok(sample())], "{bytes:?}");
    }
}

#[test]
fn boxes_that_look_like_numbers_are_cells() {
    let text = format!("12. 34. 56.{}", "\n... ... ...".repeat(8));
    let clues = "r1c1=1 r1c2=2 r1c4=3 r1c5=4 r1c7=5 r1c8=6";
    assert_eq!(read(text), [Ok(grid_with(Rules::percent(), clues))]);
}

#[test]
fn values_over_nine_are_numbers_or_letters() {
    let puzzle = grid_with(rules("classic", 16), "r1c1=1 r1c2=11 r1c3=16");
    let empty_row = format!("\n{}", ",".repeat(15));
    for text in [
        format!("{:.<256}", "1BG"),
        format!("{:.<256}", "1bg"),
        format!("{:.<256}", "0AF"),
        format!("{:-<256}", "0AF"),
        format!("1,B,G{}{}", ",".repeat(13), empty_row.repeat(15)),
        format!("1 11 16{}", " 0".repeat(253)),
    ] {
        assert_eq!(read(&text), [Ok(puzzle.clone())], "{text}");
    }
}

#[test]
fn a_small_pair_beside_its_solution_is_no_larger_grid() {
    let puzzle = grid_with(rules("pair", 4), "A:r1c1=4 B:r2c2=1");
    let cells = &puzzle.to_string()[..32];
    let solution = &solution_of(&puzzle).to_string()[..32];
    let text = format!("{cells},{solution}\n").repeat(2);
    assert_eq!(read_as(text, wanting_rules("pair")), vec![Ok(puzzle); 2]);
}

#[test]
fn puzzles_after_a_saved_state_are_read() {
    let line = PERCENT_PUZZLE;
    let grid = sample_grid(".", "");
    let marks = ["12,,3,45,,,6,,789"; 9].join("\n");
    let no_entries = "\n. . . . . . . . .".repeat(9);
    let puzzlink_save = format!("pzprv3\nsudoku\n9\n{}{no_entries}", sample_grid(".", " "));
    for save in [
        format!("[Puzzle]\n{grid}\n[State]\n{grid}"),
        format!("[Puzzle]\n{line}\n[State]\n{line}"),
        format!("[Puzzle]\n{grid}\n[State]\n{grid}\n\n[PencilMarks]\n{marks}\n[Time]\n12 min"),
        format!("{puzzlink_save}\nhistory:{{\n \"datas\": [\n  [1, 2]\n ]\n}}"),
        puzzlink_save,
    ] {
        for next_puzzle in [line, &grid] {
            let text = format!("{save}\n{next_puzzle}\n");
            let outcome = read_as(&text, wanting_rules("percent"));
            assert_eq!(outcome, [Ok(sample()), Ok(sample())], "{text}");
        }
    }
}

#[test]
fn a_grid_of_candidates_below_its_givens_is_their_position() {
    let givens = write(&sample(), Format::Line).unwrap();
    let candidates = write(&sample(), Format::Candidates).unwrap();
    assert_eq!(read(givens + &candidates), [Ok(sample())]);
}
