//! Jigsaws and killers as text: every form reads as the same puzzle, and every slip is named.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::LazyLock;

use serde_json::json;

use super::{first_puzzle, only_error, only_reading, read, read_as, sample, wanting_rules};
use crate::format::read::{Reader, Wanted};
use crate::generate::{Request, generate};
use crate::limit::Limit;
use crate::puzzle::{Feature, Grid};
use crate::testing::{PERCENT_PUZZLE, rules, solution_of};

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

static JIGSAW: LazyLock<Grid> = LazyLock::new(|| generated("jigsaw", 9));
static KILLER: LazyLock<Grid> = LazyLock::new(|| generated("killer", 9));
static SMALL_KILLER: LazyLock<Grid> = LazyLock::new(|| generated("killer", 6));

const FIVE_GIVENS: &str = "1 - - - -\n- - 4 - -\n- - - - 2\n- 5 - - -\n- - - 3 -";
const FIVE_REGIONS: &str = "1 1 1 2 2\n1 1 2 2 2\n3 3 3 4 4\n3 5 5 4 4\n3 5 5 5 4";

fn generated(name: &str, size: usize) -> Grid {
    let request = Request::new(rules(name, size), 1);
    generate(&request, 0, &Limit::none()).unwrap().puzzle
}

fn in_rows(cells: &[String], separator: &str) -> String {
    let rows = cells.chunks(cells.len().isqrt());
    let rows: Vec<String> = rows.map(|row| row.join(separator)).collect();
    rows.join("\n")
}

fn givens(puzzle: &Grid, blank: &str, separator: &str) -> String {
    let cell = |number: u8| match number {
        0 => blank.to_owned(),
        _ => number.to_string(),
    };
    let cells: Vec<String> = puzzle.to_numbers().into_iter().map(cell).collect();
    in_rows(&cells, separator)
}

/// For each cell, the index of its region or cage.
fn area_indices(puzzle: &Grid) -> Vec<usize> {
    let areas = puzzle.own_features();
    let index_of = |cell| areas.iter().position(|area| area.cells.contains(&cell));
    puzzle.rules().cells().filter_map(index_of).collect()
}

fn map(puzzle: &Grid, labels: &str, separator: &str) -> String {
    let label = |index: usize| labels[index..=index].to_owned();
    let cells: Vec<String> = area_indices(puzzle).into_iter().map(label).collect();
    in_rows(&cells, separator)
}

fn sums(killer: &Grid) -> String {
    let entries: Vec<String> = LETTERS
        .chars()
        .zip(killer.own_features())
        .map(|(label, cage)| format!("{label}={}", cage.numbers[0]))
        .collect();
    entries.join(" ")
}

fn cage_list(killer: &Grid, write_line: fn(u16, Vec<String>) -> String) -> String {
    let line = |cage: &Feature| {
        let names = cage.cells.iter().map(|&cell| killer.rules().name_of(cell));
        write_line(cage.numbers[0], names.collect())
    };
    let lines: Vec<String> = killer.own_features().iter().map(line).collect();
    lines.join("\n")
}

fn usual_cage_list(killer: &Grid) -> String {
    cage_list(killer, |sum, cells| format!("{sum}: {}", cells.join(" ")))
}

fn one_line(rows: &str) -> String {
    rows.replace('\n', "")
}

fn side_by_side(left: &str, right: &str) -> String {
    let pairs = left.lines().zip(right.lines());
    let lines: Vec<String> = pairs
        .map(|(left, right)| format!("{left} {right}"))
        .collect();
    lines.join("\n")
}

fn with_line(text: &str, index: usize, change: impl Fn(&str) -> String) -> String {
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    lines[index] = change(&lines[index]);
    lines.join("\n")
}

/// Asserts that the text is this puzzle, also twice in a row and among other puzzles.
#[track_caller]
fn assert_reads_as(text: &str, puzzle: &Grid) {
    assert_eq!(read(text), [Ok(puzzle.clone())], "\n{text}");
    let among_others = format!("{PERCENT_PUZZLE}\n\n{text}\n\n{text}\n\n{PERCENT_PUZZLE}");
    let expected = [sample(), puzzle.clone(), puzzle.clone(), sample()].map(Ok);
    assert_eq!(read(&among_others), expected, "\n{among_others}");
}

#[track_caller]
fn assert_error(text: &str, part: &str) {
    let outcome = read(text);
    assert!(only_error(&outcome).contains(part), "\n{text}\n{outcome:?}");
}

#[test]
fn a_region_map_is_read_above_below_or_beside_its_givens() {
    for labels in ["123456789", "012345678", LETTERS, "ABCDEFGHI"] {
        for (blank, separator) in [(".", ""), ("0", ""), ("0", " "), ("-", " "), ("0", ",")] {
            let givens = givens(&JIGSAW, blank, separator);
            let map = map(&JIGSAW, labels, separator);
            for gap in ["\n", "\n\n", "\nNext part:\n", "\n# next part\n"] {
                assert_reads_as(&format!("{givens}{gap}{map}"), &JIGSAW);
                assert_reads_as(&format!("{map}{gap}{givens}"), &JIGSAW);
            }
            assert_reads_as(&side_by_side(&givens, &map), &JIGSAW);
            assert_reads_as(&side_by_side(&map, &givens), &JIGSAW);
        }
    }
}

#[test]
fn a_region_map_is_read_from_one_line() {
    for labels in ["123456789", "012345678", LETTERS] {
        for blank in [".", "0"] {
            let givens = one_line(&givens(&JIGSAW, blank, ""));
            let map = one_line(&map(&JIGSAW, labels, ""));
            for gap in ["", " ", "\t", ",", ";", ":", "|", "\n", "\nregions: "] {
                assert_reads_as(&format!("{givens}{gap}{map}"), &JIGSAW);
                assert_reads_as(&format!("{map}{gap}{givens}"), &JIGSAW);
            }
            let solution = one_line(&self::givens(&solution_of(&JIGSAW), "", ""));
            assert_reads_as(&format!("17,{givens},{map},{solution},hard"), &JIGSAW);
        }
    }
}

#[test]
fn a_jigsaw_can_have_a_size_that_boxes_cannot() {
    let jigsaw = first_puzzle(read(format!("5 5\n{FIVE_GIVENS}\n{FIVE_REGIONS}")));
    assert_eq!(jigsaw.rules().size(), 5);
    assert_eq!(jigsaw.own_features().len(), 5);
    assert_eq!(jigsaw.clues(), 5);
    assert_reads_as(&format!("{FIVE_REGIONS}\n\n{FIVE_GIVENS}"), &jigsaw);
    assert_reads_as(
        &format!("{FIVE_GIVENS}\n\nRegions:\n{FIVE_REGIONS}"),
        &jigsaw,
    );
    let object = json!({"givens": FIVE_GIVENS, "areas": FIVE_REGIONS});
    assert_reads_as(&object.to_string(), &jigsaw);
}

#[test]
fn named_rules_hold_beside_the_shapes() {
    let text = format!(
        "{}\n{}",
        givens(&JIGSAW, ".", ""),
        map(&JIGSAW, LETTERS, "")
    );
    let name_of = |outcome| first_puzzle(outcome).rules().set().name();
    assert_eq!(name_of(read(format!("# x\n{text}"))), "x+jigsaw");
    assert_eq!(name_of(read(format!("# Jigsaw 3\n{text}"))), "jigsaw");
    assert_eq!(name_of(read_as(&text, wanting_rules("jigsaw"))), "jigsaw");
    let list = usual_cage_list(&KILLER);
    assert_eq!(
        name_of(read_as(&list, wanting_rules("percent"))),
        "percent+killer"
    );
    assert_eq!(name_of(read(format!("# x\n{list}"))), "x+killer");
}

#[test]
fn a_slip_in_a_region_map_is_named_and_its_givens_are_not_answered() {
    let givens = givens(&JIGSAW, ".", "");
    for labels in [LETTERS, "123456789"] {
        let map = map(&JIGSAW, labels, "");
        let assert_slip = |index: usize, change: fn(&str) -> String, part: &str| {
            let mistyped = with_line(&map, index, change);
            assert_error(&format!("{givens}\n{mistyped}"), part);
            assert_error(&format!("{givens}\n\n{mistyped}"), "line 1");
            assert_error(&format!("{mistyped}\n\n{givens}"), "line ");
        };
        assert_slip(
            3,
            |row| row[1..].to_owned(),
            "line 13: this row of the map has 8 labels",
        );
        assert_slip(
            0,
            |row| format!("{row}1"),
            "line 10: this row of the map has 10 labels",
        );
        assert_slip(8, |_| String::new(), "line 10: the map has 8 rows");
        assert_slip(
            4,
            |row| format!("z{}", &row[1..]),
            "line 14: each region needs 9 cells",
        );
        assert_slip(
            4,
            |row| format!("&{}", &row[1..]),
            "line 14: '&' in the map is no label",
        );
        assert_error(&map, "line 1: this is a map of a jigsaw's regions");
        let too_short = format!("{} {}", one_line(&givens), &one_line(&map)[1..]);
        assert_error(&too_short, "the map has 80 labels, expected 81");
    }
}

#[test]
fn a_badly_broken_map_in_letters_is_not_skipped_as_titles() {
    let givens = givens(&JIGSAW, ".", "");
    let map = map(&JIGSAW, LETTERS, "");
    let first_rows: Vec<&str> = map.lines().take(5).collect();
    assert_error(
        &format!("{givens}\n{}", first_rows.join("\n")),
        "the map has 5 rows",
    );
    assert_error(
        &format!("{givens}\n\n{}", &one_line(&map)[1..]),
        "has 80 labels",
    );
}

#[test]
fn a_small_cage_map_is_not_taken_for_regions() {
    let killer = first_puzzle(read("abbb\naacc\nddce\ndeee\na=7 b=9 c=6 d=8 e=10"));
    assert_eq!(killer.own_features().len(), 5);
}

#[test]
fn mistyped_givens_do_not_shift_the_maps_below() {
    let text = format!(
        "{}\n\n{}",
        givens(&JIGSAW, ".", ""),
        map(&JIGSAW, LETTERS, "")
    );
    let mistyped = with_line(&text, 2, |row| row[1..].to_owned());
    let error = "line 3: found 8 cells, expected 9".to_owned();
    assert_eq!(
        read(format!("{mistyped}\n\n{text}")),
        [Err(error), Ok(JIGSAW.clone())]
    );
}

#[test]
fn a_cage_map_is_read_with_its_sums() {
    for killer in [&*KILLER, &*SMALL_KILLER] {
        let sums = sums(killer);
        let one_a_line = sums.replace(' ', "\n").replace('=', " = ");
        let after_heading = format!("Sums: {}", sums.replace(' ', ", ").replace('=', ": "));
        for separator in ["", " "] {
            let givens = givens(killer, ".", separator);
            let map = map(killer, LETTERS, separator);
            let beside = side_by_side(&givens, &map);
            for sums in [&sums, &one_a_line, &after_heading] {
                assert_reads_as(&format!("{beside}\n{sums}"), killer);
                assert_reads_as(&format!("{sums}\n{beside}"), killer);
                assert_reads_as(&format!("{givens}\n{map}\n\n{sums}"), killer);
                assert_reads_as(&format!("{map}\n\n{givens}\n{sums}"), killer);
                assert_eq!(read(format!("{map}\n{sums}")), [Ok(killer.without_clues())]);
            }
        }
    }
}

#[test]
fn a_cage_list_is_read_alone_or_with_givens() {
    for killer in [&*KILLER, &*SMALL_KILLER] {
        let givens = givens(killer, ".", "");
        for list in [
            usual_cage_list(killer),
            usual_cage_list(killer).replace('\n', "; "),
            usual_cage_list(killer).replace('\n', "\n> 7. "),
            usual_cage_list(killer).replace('\n', "\nCage A: "),
            usual_cage_list(killer).replace('\n', " # checked\n\n"),
            cage_list(killer, |sum, cells| {
                format!("{sum} {}", cells.join(",").to_uppercase())
            }),
            cage_list(killer, |sum, cells| {
                format!("{} = {sum}", cells.join(" + "))
            }),
            cage_list(killer, |sum, cells| format!("{sum}={}", cells.concat())),
        ] {
            assert_eq!(
                read(format!("Killer 12\n{list}")),
                [Ok(killer.without_clues())],
                "{list}"
            );
            assert_reads_as(&format!("{givens}\n{list}"), killer);
            assert_reads_as(&format!("{list}\n{givens}"), killer);
        }
    }
}

#[test]
fn regions_and_cages_make_one_puzzle() {
    let map = map(&JIGSAW, LETTERS, "");
    let puzzle = first_puzzle(read(format!("{map}\n3: r1c1 r1c2")));
    assert_eq!(puzzle.own_features().len(), 10);
}

#[test]
fn a_slip_in_a_cage_list_is_named_with_its_line() {
    let assert_slip = |line: &str, part: &str| {
        assert_error(&format!("3: r1c1 r1c2\n{line}\n9: r9c8 r9c9"), part);
    };
    assert_slip("7: r2c1 r2x2", "line 2: 'r2x2' is not a cell");
    assert_slip("r2c1 r2c2", "line 2: the cage has no sum");
    assert_slip("1o: r2c1 r2c2", "line 2: '1o' is not a sum");
    assert_slip("7: r2c1 r2c10", "line 2: r2c10 is outside the grid");
    assert_slip(
        "7: r1c2 r1c3",
        "line 2: r1c2 is already in the cage of line 1",
    );
    assert_slip("7: r2c1 r2c1", "line 2: r2c1 is in the cage twice");
    assert_slip(
        "18: r2c1 r2c2",
        "line 2: the cage at r2c1 has 2 cells, so its sum is from 3 to 17",
    );
    assert_slip("3: r1c4 r1c6", "line 2: the cage is not in one piece");
    assert_error("3: r1c1 rc2\n7: r2c1 r2c2", "line 1: 'rc2' is not a cell");
}

#[test]
fn a_forgotten_cage_draws_a_note() {
    let list = with_line(&usual_cage_list(&KILLER), 0, |_| String::new());
    let note = only_reading(&list).note.unwrap();
    assert!(
        note.starts_with("r1c1") && note.ends_with("in no cage"),
        "{note}"
    );
}

#[test]
fn a_slip_in_the_sums_is_named_with_its_line() {
    let map = map(&KILLER, LETTERS, "");
    let sums = sums(&KILLER);
    let (_first, others) = sums.split_once(' ').unwrap();
    assert_error(&map, "line 1: this map of cages has no sums");
    assert_error(&sums, "line 1: these sums have no map");
    assert_error(&format!("{map}\n{others}"), "line 1: cage 'a' has no sum");
    assert_error(
        &format!("{map}\n{sums} b=9"),
        "line 10: cage 'b' has two sums",
    );
    assert_error(
        &format!("{map}\n{sums} Z=9"),
        "line 10: 'Z' has a sum, but is not in the map",
    );
    assert_error(
        &format!("{map}\na12 {others}"),
        "line 10: 'a12' is not a label and a sum",
    );
    assert_error(
        &format!("{map}\na=99 {others}"),
        "line 10: cage 'a' at r1c1 has",
    );
}

#[test]
fn cages_in_bare_numbers_are_refused_with_a_form_that_is_read() {
    let list = usual_cage_list(&KILLER);
    for bare in [
        list.replace(['r', 'c', ':'], ""),
        list.replace('r', "(").replace('c', ","),
    ] {
        assert_error(&bare, "bare numbers");
        assert_error(&bare, "15: r1c1 r1c2");
    }
}

#[test]
fn a_nearly_full_grid_is_no_map() {
    // Without its 23 empty fields, the line has as many values as an 11×11.
    let mut puzzle = solution_of(&Grid::empty(rules("classic", 12))).to_numbers();
    for index in 0..23 {
        puzzle[6 * index + 1] = 0;
    }
    let puzzle = Grid::from_numbers(rules("classic", 12), &puzzle).unwrap();
    let line = givens(&puzzle, "", ",").replace('\n', ",");
    assert_eq!(read(line), [Ok(puzzle)]);
}

#[test]
fn notes_beside_a_puzzle_are_no_shapes() {
    let grid = givens(&sample(), ".", "");
    for notes in [
        "n=9",
        "I075\nI113\nI114\nI225\nI229",
        "1: r1c1 is 8",
        "r1c1=8\nr1c2=7",
        "https://example.org/p/1",
    ] {
        assert_eq!(
            read(format!("{notes}\n{grid}\n\n{notes}")),
            [Ok(sample())],
            "{notes}"
        );
    }
}

#[test]
fn json_has_its_regions_in_a_field_or_in_a_string() {
    let numbers = JIGSAW.to_numbers();
    let indices = area_indices(&JIGSAW);
    let rows: Vec<&[usize]> = indices.chunks(9).collect();
    let letters = map(&JIGSAW, LETTERS, "");
    let letter_rows: Vec<&str> = letters.lines().collect();
    let text = format!(
        "9 9\n{}\n{}",
        givens(&JIGSAW, "-", " "),
        map(&JIGSAW, "123456789", " ")
    );
    for value in [
        json!({"problem": numbers, "areas": rows}),
        json!({"puzzle": numbers, "regions": indices, "type": "jigsaw"}),
        json!({"rules": "jigsaw", "size": 9, "puzzle": numbers, "layout": letter_rows}),
        json!({"game": {"board": numbers}, "shape": one_line(&letters)}),
        json!({"data": {"first": {"problem": text, "source": "https://example.org/1"}}}),
        json!({"puzzle": text}),
        json!({"grids": [letter_rows, numbers]}),
    ] {
        assert_reads_as(&value.to_string(), &JIGSAW);
    }
}

#[test]
fn shapes_that_are_not_read_from_json_are_refused() {
    let numbers = JIGSAW.to_numbers();
    let indices = area_indices(&JIGSAW);
    let cell_indices = |region: &Feature| region.cells.iter().map(|cell| cell.index()).collect();
    let lists: Vec<Vec<usize>> = JIGSAW.own_features().iter().map(cell_indices).collect();
    for (value, part) in [
        (
            json!({"all": [{"sum": 3, "cells": [0, 1]}]}),
            "a killer's cage",
        ),
        (
            json!({"puzzle": numbers, "areas": lists}),
            "'areas'; in a text file",
        ),
        (
            json!({"puzzle": numbers, "map": area_indices(&KILLER)}),
            "'map' is a map of cages",
        ),
        (
            json!({"puzzle": numbers, "areas": indices[1..]}),
            "has 80 labels",
        ),
        (
            json!({"puzzle": numbers, "areas": indices, "type": "killer jigsaw"}),
            "killer",
        ),
        (
            json!({"board": numbers, "more": {"areas": indices}}),
            "no givens beside it",
        ),
    ] {
        assert_error(&value.to_string(), part);
    }
}

#[test]
fn perfect_sudoku_strings_are_read() {
    let cages = KILLER.own_features();
    let number = |index: usize| format!("{}:", 256 * usize::from(cages[index].numbers[0]) + index);
    let numbers: String = area_indices(&KILLER).into_iter().map(number).collect();
    let killer = KILLER.without_clues();
    assert_reads_as(&format!("3x3::k:{numbers}"), &killer);
    assert_reads_as(
        &format!("3x3::k:{}\n{}", &numbers[..99], &numbers[99..]),
        &killer,
    );
    let with_diagonals = first_puzzle(read(format!("3x3:d:k:{numbers}")));
    assert_eq!(with_diagonals.rules().set().name(), "x+killer");
    assert_error(&format!("3x3::k:{numbers}7:"), "82 numbers, expected 81");
    let one_cage = first_puzzle(read(format!("3x3::k:768:768:{}", "5:".repeat(79))));
    assert_eq!(one_cage.own_features().len(), 1);
}

#[test]
fn sumocue_strings_are_read() {
    let mut jigsaw = "SumoCueV1".to_owned();
    for (given, region) in JIGSAW.to_numbers().into_iter().zip(area_indices(&JIGSAW)) {
        jigsaw += &format!("={given}J{region}");
    }
    assert_reads_as(&jigsaw, &JIGSAW);
    assert_error(&format!("{jigsaw}=0J0"), "82 entries");

    let mut killer = "SumoCueV1".to_owned();
    for (cell, index) in KILLER.rules().cells().zip(area_indices(&KILLER)) {
        let cage = &KILLER.own_features()[index];
        killer += &match cage.cells[0] {
            first if first == cell => format!("={}", cage.numbers[0]),
            first => format!("+{}", first.index()),
        };
    }
    assert_reads_as(&killer, &KILLER.without_clues());
    let with_diagonals = first_puzzle(read(killer.replace("V1", "V1D")));
    assert_eq!(with_diagonals.rules().set().name(), "x+killer");
}

#[test]
fn the_page_of_a_link_names_the_rules() {
    let cells = one_line(&givens(&JIGSAW, "0", ""));
    let site = "https://www.sudokuwiki.org";
    for (page, name) in [
        ("SudokuX.aspx", "x"),
        ("sudokux.ASPX", "x"),
        ("Windoku.aspx", "windoku"),
    ] {
        let puzzle = first_puzzle(read(format!("{site}/{page}?bd={cells}")));
        assert_eq!(puzzle.rules().set().name(), name);
    }
    let link = format!("{site}/jigsaw.aspx?shape=33&bd={cells}");
    let map = one_line(&map(&JIGSAW, "123456789", ""));
    assert_reads_as(&format!("{link}&jigmap={map}"), &JIGSAW);
    assert_error(&link, "for a jigsaw puzzle");
}

#[test]
fn other_programs_are_refused_by_name() {
    let data = "a1".repeat(81);
    for (text, name) in [
        (format!("S9B{data}"), "SudokuWiki"),
        (
            format!("https://www.sudokuwiki.org/sudoku.htm?bd=X9B{data}"),
            "SudokuWiki",
        ),
        (format!("SCv7_32_{data}"), "sudoku.coach"),
        (
            format!("Try <https://example.org/penpa-edit/#m=solve&p={data}>"),
            "Penpa+",
        ),
        (
            format!("https://sudokumaker.app/?puzzle=N4Ig{data}"),
            "SudokuMaker",
        ),
        (
            ".Cage~3~R1C1~R1C2.~R4C3_4".to_owned(),
            "Interactive Sudoku Solver",
        ),
        (format!("https://sudokupad.app/sclN4Ig{data}"), "scl"),
        ("https://sudokupad.app/abc123".to_owned(), "short link"),
        (
            "https://tinyurl.com/abc12345".to_owned(),
            "nothing is fetched",
        ),
        (format!("https://example.org/?game={data}"), "'example.org'"),
    ] {
        assert_error(&text, name);
        assert_error(&text, "give a full f-puzzles link");
        let outcome = read(format!("{text}\n{PERCENT_PUZZLE}"));
        assert!(outcome[0].is_err() && outcome[1] == Ok(sample()), "{text}");
    }
    let unknown = "https://example.org/daily/7";
    assert_error(unknown, "line 1: the link to 'example.org' holds no puzzle");
}

/// A source that pauses after each piece, as a pipe may.
struct Pieces(VecDeque<String>);

impl Read for Pieces {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let piece = self.0.pop_front().unwrap_or_default();
        piece.as_bytes().read(buffer)
    }
}

#[test]
fn a_pause_in_the_source_parts_no_map_from_its_givens() {
    let givens = givens(&JIGSAW, ".", "");
    for labels in [LETTERS, "123456789"] {
        let map = map(&JIGSAW, labels, "");
        for (givens, map) in [(&givens, &map), (&one_line(&givens), &one_line(&map))] {
            let text = format!("{givens}\n\n{map}\n\n");
            for index in 0..text.len() - 1 {
                let (start, end) = text.split_at(index);
                let pieces = Pieces([format!("{text}{start}"), end.to_owned()].into());
                let puzzles: Vec<Grid> = Reader::new(pieces, Wanted::default())
                    .map(|item| item.unwrap().position.puzzle)
                    .collect();
                assert_eq!(puzzles, [JIGSAW.clone(), JIGSAW.clone()], "{start}");
            }
        }
    }
}

#[test]
fn a_map_that_comes_after_its_givens_were_answered_is_still_used() {
    let lines = [givens(&JIGSAW, ".", ""), map(&JIGSAW, LETTERS, "")];
    let pieces = Pieces(lines.map(|rows| one_line(&rows) + "\n").into());
    let last = Reader::new(pieces, Wanted::default()).last().unwrap();
    let reading = last.unwrap().settle_rules();
    assert_eq!(reading.position.puzzle, *JIGSAW);
    assert!(reading.note.unwrap().contains("came late"));
}

/// A program that has sent a puzzle, and sends no more until it has the answer.
struct Waiting;

impl Read for Waiting {
    fn read(&mut self, _buffer: &mut [u8]) -> std::io::Result<usize> {
        panic!("the reader waits for more");
    }
}

#[test]
fn the_look_for_shapes_never_waits_after_a_whole_puzzle() {
    let givens = givens(&JIGSAW, ".", "");
    let map = map(&JIGSAW, LETTERS, "");
    for text in [
        PERCENT_PUZZLE.to_owned(),
        "1..4.41..3.2.1.3".to_owned(),
        "1..4.41..3.2.1.3,1234341243212143".to_owned(),
        r#"{"puzzle":"1..4.41..3.2.1.3"}"#.to_owned(),
        "2x2:a1b3c2d4b".to_owned(),
        format!("S9B{}", "ep".repeat(81)),
        format!("{givens}\n"),
        format!("{givens}\n{map}\n"),
        format!("{} {}", one_line(&givens), one_line(&map)),
        format!("{}\n", usual_cage_list(&KILLER)),
    ] {
        let text = text + "\n";
        let mut reader = Reader::new(text.as_bytes().chain(Waiting), Wanted::default());
        assert!(reader.next().is_some());
    }
}
