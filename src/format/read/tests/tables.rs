//! Tables as people type them: with labels, prefixes and margins.

use super::{
    Wanted, only_error, read, read_as, sample, sample_grid, sample_rows, wanting_rules, write,
};
use crate::format::Format;
use crate::puzzle::{Grid, SIZES};
use crate::testing::{PERCENT_PUZZLE, grid_with, rules};

type Table = Vec<Vec<String>>;

/// A classic puzzle with one solution: a full grid in a simple pattern, less the cells that `is_empty`
/// names by row, column and value.
fn patterned(size: usize, is_empty: impl Fn(usize, usize, usize) -> bool) -> Grid {
    let rules = rules("classic", size);
    let mut numbers: Vec<u8> = Vec::new();
    for row in 0..size {
        let shift = row % rules.box_height() * rules.box_width() + row / rules.box_height();
        for column in 0..size {
            let value = (shift + size - column) % size + 1;
            numbers.push(if is_empty(row, column, value) {
                0
            } else {
                value as u8
            });
        }
    }
    Grid::from_numbers(rules, &numbers).unwrap()
}

fn with_empty_diagonal(size: usize) -> Grid {
    patterned(size, |row, column, _| row == column)
}

fn table_of(puzzle: &Grid, blank: &str) -> Table {
    let text = |&number: &u8| match number {
        0 => blank.to_owned(),
        _ => number.to_string(),
    };
    let numbers = puzzle.to_numbers();
    let rows = numbers.chunks(puzzle.rules().size());
    rows.map(|row| row.iter().map(text).collect()).collect()
}

/// Fills in a pattern such as `R{1}`: `{0}` and `{1}` count from there, and `{A}` is a letter.
fn label(pattern: &str, index: usize) -> String {
    let letter = char::from(b'A' + (index % 26) as u8);
    let letters = if index < 26 {
        letter.to_string()
    } else {
        format!("A{letter}")
    };
    pattern
        .replace("{0}", &index.to_string())
        .replace("{1}", &(index + 1).to_string())
        .replace("{A}", &letters)
}

fn with_column(mut table: Table, pattern: &str) -> Table {
    for (index, row) in table.iter_mut().enumerate() {
        row.insert(0, label(pattern, index));
    }
    table
}

fn with_header(mut table: Table, pattern: &str) -> Table {
    let header = (0..table[0].len()).map(|index| label(pattern, index));
    table.insert(0, header.collect());
    table
}

fn with_labels(table: Table, of_rows: &str, of_columns: &str) -> Table {
    let mut table = with_header(table, of_columns);
    let mut header = table.remove(0);
    header.insert(0, String::new());
    [vec![header], with_column(table, of_rows)].concat()
}

/// Moves the table one row down and one column to the right.
fn with_margin(table: Table) -> Table {
    with_labels(table, "", "")
}

fn joined(table: &Table, separator: &str) -> String {
    table.iter().map(|row| row.join(separator) + "\n").collect()
}

fn markdown(table: &Table) -> String {
    let mut lines: Vec<String> = table
        .iter()
        .map(|row| format!("| {} |\n", row.join(" | ")))
        .collect();
    lines.insert(1, format!("|{}\n", "---|".repeat(table[0].len())));
    lines.concat()
}

fn quoted(text: &str, marks: &str) -> String {
    text.lines()
        .map(|line| format!("{marks}{line}\n"))
        .collect()
}

/// Compares the cells alone, since a table does not name its rules.
#[track_caller]
fn assert_reads(text: &str, puzzles: &[&Grid]) {
    let found: Vec<Result<Vec<u8>, String>> = read(text)
        .into_iter()
        .map(|item| item.map(|puzzle| puzzle.to_numbers()))
        .collect();
    let expected: Vec<_> = puzzles
        .iter()
        .map(|puzzle| Ok(puzzle.to_numbers()))
        .collect();
    assert_eq!(found, expected, "\n{text}");
}

#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let outcome = read(text);
    assert!(only_error(&outcome).contains(cause), "\n{text}{outcome:?}");
}

#[test]
fn labels_come_off_at_every_size() {
    for &size in SIZES {
        let puzzle = with_empty_diagonal(size);
        for (of_rows, of_columns) in [
            ("{1}", "{1}"),
            ("{A}", "{1}"),
            ("{1}", "{A}"),
            ("{0}", "{0}"),
            ("R{1}", "C{1}"),
        ] {
            let empty = || table_of(&puzzle, "");
            let dotted = || table_of(&puzzle, ".");
            for text in [
                markdown(&with_labels(empty(), of_rows, of_columns)),
                markdown(&with_header(empty(), of_columns)),
                joined(&with_labels(empty(), of_rows, of_columns), ","),
                joined(&with_column(empty(), of_rows), "\t"),
                joined(&with_header(empty(), of_columns), ";"),
                joined(&with_labels(dotted(), of_rows, of_columns), " "),
                joined(&with_column(dotted(), of_rows), " "),
                joined(&with_header(dotted(), of_columns), " "),
            ] {
                assert_reads(&text, &[&puzzle]);
            }
        }
    }
}

#[test]
fn margins_come_off_at_every_size() {
    for &size in SIZES {
        let puzzle = with_empty_diagonal(size);
        for blank in ["", "0"] {
            let table = || table_of(&puzzle, blank);
            for sheet in [
                with_margin(table()),
                with_margin(with_margin(with_margin(table()))),
                with_column(table(), ""),
                with_header(table(), ""),
                with_margin(with_labels(table(), "{1}", "{A}")),
                with_labels(with_margin(table()), "{1}", "{A}"),
            ] {
                assert_reads(&joined(&sheet, ","), &[&puzzle]);
                assert_reads(&quoted(&markdown(&sheet), "> "), &[&puzzle]);
            }
        }
    }
}

#[test]
fn every_prefix_goes_with_every_kind_of_row() {
    let prefixes = [
        "{1}. ",
        "{1}) ",
        "({1}) ",
        "{1}: ",
        "{1} | ",
        "{A}  ",
        "r{1}=",
        "Row {1}: ",
        "Zeile {A}:\t",
        "- ",
        "- **Row {1}:** ",
        "[{1},] ",
        "> ",
        "> > ",
        ">>",
        "> {1}. ",
    ];
    for prefix in prefixes {
        for (blank, separator) in [(".", ""), ("?", " "), ("0", ", "), ("", ",")] {
            let rows = sample_rows(blank, separator).into_iter().enumerate();
            let text: String = rows
                .map(|(index, row)| format!("{}{row}\n", label(prefix, index)))
                .collect();
            if !(prefix.contains('|') && separator == ",") {
                assert_reads(&text, &[&sample()]);
            }
        }
    }
}

#[test]
fn a_drawn_board_may_have_labels_on_every_side() {
    for blank in [".", " "] {
        let header = "    1 2 3   4 5 6   7 8 9\n";
        let ruler = "  +-------+-------+-------+\n";
        let mut text = format!("{header}{ruler}");
        for (row, letter) in sample_rows(blank, " ").iter().zip("ABCDEFGHJ".chars()) {
            text += &format!(
                "{letter} | {} | {} | {} | {letter}\n",
                &row[..5],
                &row[6..11],
                &row[12..]
            );
            if "CFJ".contains(letter) {
                text += ruler;
            }
        }
        assert_reads(&(text + header), &[&sample()]);
    }
}

#[test]
fn markdown_is_read_in_its_other_spellings() {
    let table = with_labels(table_of(&sample(), ""), "**{1}**", "Col {1}");
    let usual = markdown(&table);
    let mut unframed: Vec<String> = table.iter().map(|row| row.join(" | ")).collect();
    unframed.insert(1, ["---"; 10].join("|"));
    for text in [
        usual.replacen("|  |", "| # |", 1),
        usual.replace("---", "-"),
        usual.replace("  |", " &nbsp; |"),
        unframed.join("\n"),
        markdown(&table).replace(' ', ""),
        markdown(&table_of(&sample(), "")),
        markdown(&with_labels(table_of(&sample(), ""), "top", "left")),
    ] {
        assert_reads(&text, &[&sample()]);
    }
}

#[test]
fn tables_follow_each_other() {
    let (first, second) = (sample(), with_empty_diagonal(9));
    let layouts: [fn(Table) -> Table; 3] = [
        with_margin,
        |table| with_labels(table, "{1}", "{1}"),
        |table| with_column(table, "{1}"),
    ];
    for layout in layouts {
        let [upper, lower] =
            [&first, &second].map(|puzzle| joined(&layout(table_of(puzzle, "")), ","));
        for between in ["", "\n", "Next\n"] {
            assert_reads(&format!("{upper}{between}{lower}"), &[&first, &second]);
        }
    }
}

#[test]
fn both_grids_of_a_pair_may_have_labels() {
    let puzzle = grid_with(rules("pair", 4), "A:r1c1=4 B:r2c2=1");
    let text = write(&puzzle, Format::Csv).unwrap();
    for period in [4, 8] {
        let rows = text.lines().filter(|row| !row.is_empty()).enumerate();
        let labelled: String = rows
            .map(|(index, row)| format!("R{},{row}\n", index % period + 1))
            .collect();
        assert_eq!(
            read_as(labelled, wanting_rules("pair")),
            [Ok(puzzle.clone())]
        );
    }
}

#[test]
fn any_format_may_be_quoted() {
    for format in [Format::Line, Format::Grid, Format::Json, Format::Sudokupad] {
        let mail = format!("Hello,\n\n{}", write(&sample(), format).unwrap());
        assert_eq!(read(quoted(&mail, "> > ")), [Ok(sample())], "{format:?}");
    }
    let xml = format!("<opensudoku\n><game data=\"{PERCENT_PUZZLE}\"/></opensudoku\n>");
    assert_eq!(read(xml), [Ok(sample())]);
}

#[test]
fn candidates_may_have_labels() {
    let text = write(&sample(), Format::Candidates).unwrap();
    let mut labelled = String::from("1 2 3 4 5 6 7 8 9\n");
    for (index, row) in text
        .lines()
        .filter(|line| line.starts_with('|'))
        .enumerate()
    {
        labelled += &format!("r{} {row}\n", index + 1);
    }
    assert_eq!(read(format!("# percent\n{labelled}")), read(text));
}

#[test]
fn a_grid_keeps_its_empty_first_row_and_column() {
    for size in [9, 10] {
        let with_top_value = patterned(size, |row, column, _| row == 0 || column == 0);
        let without = patterned(size, |row, column, value| {
            row == 0 || column == 0 || value == size
        });
        for puzzle in [with_top_value, without] {
            let table = table_of(&puzzle, "");
            assert_reads(&joined(&table, ","), &[&puzzle]);
            assert_reads(&markdown(&with_header(table.clone(), "{A}")), &[&puzzle]);
            assert_reads(&joined(&with_margin(table), ","), &[&puzzle]);
        }
    }
}

#[test]
fn a_first_row_or_column_that_counts_is_still_cells() {
    for size in [9, 10] {
        let column: Vec<String> = (1..=size).map(|row| format!("r{row}c1={row}")).collect();
        let row: Vec<String> = (1..=size)
            .map(|column| format!("r1c{column}={column}"))
            .collect();
        let all_but_last = &column[..size - 1];
        for clues in [&column[..], &row[..], all_but_last] {
            let puzzle = grid_with(rules("classic", size), &clues.join(" "));
            for (blank, separator) in [("", ","), ("0", ","), (".", " ")] {
                let text = joined(&table_of(&puzzle, blank), separator);
                assert_reads(&text, &[&puzzle]);
                assert_reads(&format!("{text}\n{text}"), &[&puzzle, &puzzle]);
            }
        }
    }
}

#[test]
fn a_labelled_first_row_that_counts_is_no_header() {
    let puzzle = grid_with(rules("classic", 4), "r1c1=1 r1c2=2 r1c3=3 r1c4=4 r3c1=2");
    for pattern in ["R{1}", "{0}", "{A}"] {
        assert_reads(
            &joined(&with_column(table_of(&puzzle, "."), pattern), " "),
            &[&puzzle],
        );
    }
}

#[test]
fn what_spreadsheets_do_to_a_table_makes_no_difference() {
    let with_floats = with_labels(table_of(&sample(), "0"), "{1}.0", "{1}.0");
    assert_reads(&joined(&with_floats, ","), &[&sample()]);
    let mut with_gap = with_margin(table_of(&sample(), ""));
    with_gap.insert(4, Vec::new());
    assert_reads(&joined(&with_gap, ","), &[&sample()]);
    let list = format!("1,{PERCENT_PUZZLE},easy\n,,\n2,{PERCENT_PUZZLE},easy");
    assert_reads(&list, &[&sample(), &sample()]);
}

#[test]
fn a_spoiled_field_among_empty_ones_is_quoted() {
    let text = sample_grid("", ",").replacen('6', "n/a", 1);
    assert_refused(&text, "line 1: 'n/a' is neither");
}

#[test]
fn a_header_is_no_label_of_the_cell_below_it() {
    let text = joined(&with_header(table_of(&sample(), "0"), "{1}"), " ");
    assert_reads(&text, &[&sample()]);
}

#[test]
fn a_sheet_may_lack_an_empty_last_row() {
    let puzzle = patterned(9, |row, column, _| row == 8 || row == column);
    let mut sheet = with_margin(table_of(&puzzle, ""));
    sheet.pop();
    assert_reads(&joined(&sheet, ","), &[&puzzle]);
}

#[test]
fn a_sheet_that_is_no_proper_puzzle_at_either_size_needs_the_size() {
    let puzzle = patterned(9, |row, _, _| row == 3 || row == 4);
    let text = joined(&with_margin(table_of(&puzzle, "")), ",");
    assert_refused(&text, "line 1: this is either a 10x10 grid or a 9x9 grid");
    let wanted = Wanted {
        size: Some(9),
        ..wanting_rules("classic")
    };
    assert_eq!(read_as(text, wanted), [Ok(puzzle)]);
}

#[test]
fn damage_in_a_table_is_reported_with_its_line() {
    let sound = with_labels(table_of(&sample(), "0"), "{1}", "{1}");
    let damaged = |damage: fn(&mut Table)| {
        let mut table = sound.clone();
        damage(&mut table);
        joined(&table, ",")
    };
    assert_refused(
        &damaged(|table| table[3].truncate(9)),
        "line 4: found 8 cells, expected 9",
    );
    assert_refused(
        &damaged(|table| table[3][5] = "n/a".to_owned()),
        "line 4: 'n/a' is neither",
    );
    assert_refused(&damaged(|table| table.truncate(9)), "line 2: found 8 rows");
    assert_refused(
        &damaged(|table| table.swap(4, 5)),
        "line 5: this row's label",
    );
    assert_refused(
        &damaged(|table| table[6][0] = "5".to_owned()),
        "line 7: this row's label",
    );
    let short = quoted(&sample_grid(".", "")[1..], "> ");
    assert_refused(&short, "line 1: found 8 cells, expected 9");
}
