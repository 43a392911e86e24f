//! Files as people have them: each reads as the right puzzle or names its fault.

use clap::ValueEnum;
use proptest::prelude::*;

use super::{Reader, Wanted};
use crate::format::{Format, Role};
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::testing::{PERCENT_PUZZLE, any_puzzle, grid_with, rules, seeded};

fn written(puzzle: &Grid, role: Role, format: Format) -> Result<String, String> {
    crate::format::written(&puzzle.clone().into(), role, format)
        .map_err(|refusal| refusal.to_string())
}

fn read_as(bytes: impl AsRef<[u8]>, wanted: Wanted) -> Vec<Result<Grid, String>> {
    let entries = Reader::new(bytes.as_ref(), wanted);
    entries
        .map(|entry| {
            entry
                .map(|entry| entry.settled().position.puzzle)
                .map_err(|error| error.to_string())
        })
        .collect()
}

fn read(bytes: impl AsRef<[u8]>) -> Vec<Result<Grid, String>> {
    read_as(bytes, Wanted::default())
}

fn named(name: &str) -> Wanted {
    Wanted {
        set: name.parse().ok(),
        size: None,
    }
}

/// Built without the reader, which is what is under test.
fn expected() -> Grid {
    let numbers: Vec<u8> = PERCENT_PUZZLE
        .bytes()
        .map(|symbol| symbol.saturating_sub(b'0'))
        .collect();
    Grid::from_numbers(Rules::percent(), &numbers).unwrap()
}

fn rows(blank: &str, separator: &str) -> Vec<String> {
    let cell = |&number: &u8| {
        if number == 0 {
            blank.to_owned()
        } else {
            number.to_string()
        }
    };
    expected()
        .to_numbers()
        .chunks(9)
        .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(separator))
        .collect()
}

#[test]
fn every_blank_goes_with_every_separator() {
    for blank in [".", "0", "x", "X", "_", "-", "*", "-1", ""] {
        for separator in ["", " ", "\t", ",", ";", ", "] {
            let has_fields = separator.contains(['\t', ',', ';']);
            if blank.is_empty() && !has_fields || blank == "-1" && separator.is_empty() {
                continue;
            }
            for ending in ["\n", "\r\n", "\r", separator] {
                let text = rows(blank, separator).join(ending);
                assert_eq!(read(&text), [Ok(expected())], "{text:?}");
            }
        }
    }
}

#[test]
fn what_stands_round_a_puzzle_is_passed_over() {
    let (line, grid) = (PERCENT_PUZZLE, rows(".", "").join("\n"));
    let solution = crate::testing::solution_of(&expected())
        .to_string()
        .replace(" # percent", "");
    let ruled: Vec<String> = rows(".", " ")
        .iter()
        .map(|row| format!("{} | {} | {}", &row[..5], &row[6..11], &row[12..]))
        .collect();
    let bands: Vec<String> = ruled.chunks(3).map(|band| band.join("\n")).collect();
    for text in [
        format!("17 {line} 2.6"),
        format!("17 {} 2.6 easy", rows(".", "").join(" ")),
        format!("Puzzle #1: {line} # percent"),
        format!("easy,35%,{line}"),
        format!("https://example.org/p/1,{line}"),
        format!(
            "Today: {}",
            written(&expected(), Role::Puzzle, Format::Sudokupad).unwrap()
        ),
        format!("{line}\nNumber of Givens: 30\nDifficulty: Easy"),
        format!("9,,,,,,,,\n{}", rows("0", ",").join("\n")),
        format!("0,1,2,3,4,5,6,7,8\n{}", rows("0", ",").join("\n")),
        format!(
            "[\n [\n  {}\n ]\n]",
            rows("0", ",\n  ").join("\n ],\n [\n  ")
        ),
        format!("[\n  {}\n]", rows("0", ",\n  ").join(",\n  ")),
        format!("quizzes,solutions\n{},{solution}", line.replace('.', "0")),
        format!("{solution};\"{line}\""),
        format!("// a remark\n% another\n{line} // mine"),
        format!("<!-- my puzzles -->\n{line}\n<!-- the\nend -->"),
        format!("<!-- mine -->\n\n<games><game data=\"{line}\"/></games>"),
        format!("{line}||P"),
        rows(".", "").join(" "),
        format!("Grid 01\n{grid}"),
        format!("9\n{grid}"),
        format!("3 3\n\n{grid}\n\n"),
        format!("#Asomeone\n#B2026-01-31\n{grid}"),
        format!("[Puzzle]\n{grid}\n[State]\n{solution}"),
        format!("*-----------*\n{grid}\n*-----------*\nI075"),
        bands.join("\n------+-------+------\n"),
        bands.join("\n\n"),
        format!("board = [\n  [{}]\n]", rows("0", ", ").join("],\n  [")),
        format!("[[{}]]", rows("0", " ").join("]\n [")),
        format!("\"{}\"", rows("", "\",\"").join("\"\n\"")),
        rows("0", ",").join(",\n"),
        rows("NaN", ",").join("\n"),
        format!("[[{}.]]", rows("0", ". ").join(".]\n [")),
        rows("0", ".000e+00 ").join(".000e+00\n"),
        rows("0", ".0,").join(".0\n"),
        format!("Mine,1,2,3,4,5,6,7,8,9\n{}", rows("0", ",").join("\n")),
        format!(
            "{{\n \"size\": 9,\n \"rules\": \"percent\",\n \"puzzle\": [{}]\n}}",
            rows("0", ",").join(",\n")
        ),
        format!(
            "<?xml version=\"1.0\"?>\n<opensudoku><game data=\"{}\"/></opensudoku>",
            line.replace('.', "0")
        ),
    ] {
        assert_eq!(read(&text), [Ok(expected())], "{text}");
    }
}

#[test]
fn the_encoding_makes_no_difference() {
    let full_width: String = PERCENT_PUZZLE
        .chars()
        .filter_map(|c| char::from_u32(u32::from(c) + 0xfee0))
        .collect();
    for bytes in [
        format!("\u{feff}{PERCENT_PUZZLE}").into_bytes(),
        format!("\u{feff}{PERCENT_PUZZLE}\r\n")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect(),
        [b"# caf\xe9 \xca\xfd\xb6\xc0\n", PERCENT_PUZZLE.as_bytes()].concat(),
        full_width.into_bytes(),
    ] {
        assert_eq!(read(&bytes), [Ok(expected())], "{bytes:?}");
    }
}

#[test]
fn boxes_that_look_like_numbers_are_cells() {
    let text = format!("12. 34. 56.{}", "\n... ... ...".repeat(8));
    assert_eq!(
        read(text),
        [Ok(grid_with(
            Rules::percent(),
            "r1c1=1 r1c2=2 r1c4=3 r1c5=4 r1c7=5 r1c8=6"
        ))]
    );
}

#[test]
fn values_over_nine_are_numbers_or_letters() {
    let wanted = [Ok(grid_with(
        rules("classic", 16),
        "r1c1=1 r1c2=11 r1c3=16",
    ))];
    for start in ["1BG", "1bg", "0AF"] {
        assert_eq!(read(format!("{start:.<256}")), wanted, "{start}");
    }
    assert_eq!(read(format!("{:-<256}", "0AF")), wanted);
    assert_eq!(
        read(format!(
            "1,B,G{}{}",
            ",".repeat(13),
            format!("\n{}", ",".repeat(15)).repeat(15)
        )),
        wanted
    );
    assert_eq!(read(format!("1 11 16{}", " 0".repeat(253))), wanted);
}

#[test]
fn the_rules_come_from_the_caller_then_the_tag_then_the_puzzle() {
    let set = |text: &str, wanted: Wanted| {
        read_as(text, wanted)
            .remove(0)
            .unwrap()
            .rules()
            .set()
            .name()
    };
    assert_eq!(
        set(&format!("{PERCENT_PUZZLE} # x"), named("classic")),
        "classic"
    );
    assert_eq!(
        set(&format!("{PERCENT_PUZZLE} # x"), Wanted::default()),
        "x"
    );
    assert_eq!(
        set(&format!("{PERCENT_PUZZLE}||H"), Wanted::default()),
        "windoku"
    );
    for (remark, name) in [
        ("", "percent"),
        ("||X 3", "x"),
        (" # x 2.3", "x"),
        (" # Nonconsecutive", "non-consecutive"),
        (" # x is hard", "percent"),
        (" # x2", "percent"),
    ] {
        assert_eq!(
            set(&format!("{PERCENT_PUZZLE}{remark}"), Wanted::default()),
            name
        );
    }

    let classic = crate::generate::shelves()
        .flat_map(|shelf| shelf.puzzles)
        .find(|puzzle| puzzle.rules() == Rules::classic());
    let bare = written(&classic.unwrap(), Role::Puzzle, Format::Sdm).unwrap();
    let reading = Reader::new(bare.as_bytes(), Wanted::default())
        .only_entry()
        .unwrap()
        .settled();
    assert_eq!(
        (
            reading.position.puzzle.rules().set(),
            reading.note.is_some()
        ),
        (RuleSet::CLASSIC, true)
    );
}

#[test]
fn a_fault_names_its_line_and_its_cause() {
    let spoiled = |index: usize, row: &str| {
        let mut rows = rows(".", "");
        row.clone_into(&mut rows[index]);
        rows.join("\n")
    };
    let solution = crate::testing::solution_of(&expected())
        .to_string()
        .replace(" # percent", "");
    for (text, said) in [
        (
            PERCENT_PUZZLE[1..].to_owned(),
            "line 1: found 80 cells, expected 81",
        ),
        (
            format!("\n{PERCENT_PUZZLE}5"),
            "line 2: found 82 cells, expected 81",
        ),
        (
            format!("{} 3", &PERCENT_PUZZLE[1..]),
            "line 1: found 80 cells, expected 81",
        ),
        (
            format!("1 {}", &PERCENT_PUZZLE[1..]),
            "line 1: found 80 cells, expected 81",
        ),
        (
            format!("{}\t27", &PERCENT_PUZZLE[2..]),
            "line 1: found 79 cells, expected 81",
        ),
        (
            format!("Puzzle 1 {} easy", &PERCENT_PUZZLE[1..]),
            "line 1: found 80 cells, expected 81",
        ),
        (
            format!("{} 3", &rows(".", "").join(" ")[1..]),
            "line 1: found 80 cells, expected 81",
        ),
        (
            PERCENT_PUZZLE.replace('.', "?"),
            "line 1: '?' at column 1 is neither",
        ),
        (
            rows("?", "").join("\n"),
            "line 1: '?' at column 1 is neither",
        ),
        (
            format!("{} 1.2", &PERCENT_PUZZLE[3..]),
            "line 1: found 78 cells, expected 81",
        ),
        (
            format!("{},{solution}", &PERCENT_PUZZLE[1..]),
            "line 1: found 80 cells, expected 81",
        ),
        (
            format!("1?{}", &PERCENT_PUZZLE[2..]),
            "line 1: '?' at column 2 is neither",
        ),
        (
            format!("{PERCENT_PUZZLE}||Q"),
            "line 1: unknown rules '||Q'",
        ),
        (spoiled(3, "1..4...."), "line 4: found 8 cells, expected 9"),
        (
            spoiled(8, "1..4......"),
            "line 9: found 10 cells, expected 9",
        ),
        (
            rows("0", ",").join("\n").replacen('0', "inf", 1),
            "line 1: 'inf' is neither",
        ),
        (
            rows("0", ",").join("\n").replacen('4', "n/a", 1),
            "line 2: 'n/a' is neither",
        ),
        (
            rows("0", ";").join("\n").replacen('5', "#DIV/0!", 1),
            "line 3: '#DIV/0!' is neither",
        ),
        (
            spoiled(8, ""),
            "line 1: found 8 rows up to line 8, expected 9",
        ),
        (spoiled(1, "1..A....."), "line 2: 10 (A) is too large"),
        (
            ".".repeat(49 * 49),
            "line 1: size 49 is over the limit of 36",
        ),
        (
            "{\"rules\":\"sandwich\",\"puzzle\":[]}".to_owned(),
            "line 1: unknown rules 'sandwich'",
        ),
        ("<opensudoku>\n<game data=\"1\">".to_owned(), "line "),
        (
            "hello \x1b[2J".to_owned(),
            "line 1: 'hello ?[2J' is not a puzzle",
        ),
        (String::new(), "no puzzle found"),
    ] {
        let found = read(&text);
        assert!(
            matches!(&found[..], [Err(error)] if error.starts_with(said)),
            "{text}: {found:?}"
        );
    }
}

#[test]
fn a_bad_entry_spoils_no_other() {
    let found = read(format!(
        "{PERCENT_PUZZLE}\n{}\n{PERCENT_PUZZLE}",
        &PERCENT_PUZZLE[1..]
    ));
    assert_eq!(
        found,
        [
            Ok(expected()),
            Err("line 2: found 80 cells, expected 81".to_owned()),
            Ok(expected())
        ]
    );
}

#[test]
fn a_pair_needs_its_second_grid() {
    let found = read_as(rows("0", ",").join("\n"), named("pair"));
    assert!(
        matches!(&found[..], [Err(error)] if error.contains("found 9 rows") && error.contains("expected 18")),
        "{found:?}"
    );
}

#[test]
fn a_small_pair_beside_its_solution_is_no_larger_grid() {
    let puzzle = grid_with(rules("pair", 4), "A:r1c1=4 B:r2c2=1");
    let [cells, solution] = [&puzzle, &crate::testing::solution_of(&puzzle)]
        .map(|grid| grid.to_string()[..32].to_owned());
    assert_eq!(
        read_as(format!("{cells},{solution}\n").repeat(2), named("pair")),
        vec![Ok(puzzle); 2]
    );
}

const KILLER: &str =
    "killercage:3=r1c1,r1c2 killercage:7=r2c1,r2c2 killercage:11=r3c1,r3c2 antiking title=Hi";

fn empty_six(tail: &str) -> String {
    ".".repeat(36) + tail
}

#[test]
fn own_rules_are_read_however_they_are_spaced_ordered_or_wrapped() {
    let tidy = read(empty_six(&format!(" # killer {KILLER}")))
        .remove(0)
        .unwrap();
    assert_eq!(tidy.own_features().len(), 4);
    for tail in [
        format!(" #killer {KILLER}"),
        format!("# Killer\t{KILLER}"),
        format!("\t#  killer  {KILLER}"),
        format!(" # killer title=Hi {KILLER}"),
        format!(" # killer \n{}", KILLER.replace(' ', " \n")),
        format!(" # killer {}", KILLER.replace(' ', "\r\n  ")),
    ] {
        let found = read(format!("{}\n{PERCENT_PUZZLE}", empty_six(&tail)));
        assert_eq!(found, [Ok(tidy.clone()), Ok(expected())], "{tail}");
        assert_eq!(found[0].as_ref().unwrap().to_string(), tidy.to_string());
    }
    let titled = empty_six(" # custom title=Hi");
    assert_eq!(read(&titled).remove(0).unwrap().to_string(), titled);
}

#[test]
fn own_rules_that_cannot_be_read_are_a_fault_but_a_comment_is_none() {
    for (tail, said) in [
        (
            " # custom antikinght".to_owned(),
            "there is no rule 'antikinght'",
        ),
        (
            " # custom title=Hi antikinght".to_owned(),
            "there is no rule 'antikinght'",
        ),
        (
            format!(" # killer hard {KILLER}"),
            "there is no rule 'hard'",
        ),
        (format!(" # kiler {KILLER}"), "unknown rules 'kiler'"),
        (format!(" # {KILLER}"), "name the rule set first"),
        (
            format!("\n# killer {KILLER}"),
            "line 2: these rules are cut off",
        ),
        (
            format!(" # killer {}", KILLER.replacen(',', ",\n", 1)),
            "line 2: these rules are cut off",
        ),
    ] {
        let found = read(empty_six(&tail));
        assert!(
            found
                .last()
                .unwrap()
                .as_ref()
                .is_err_and(|error| error.contains(said)),
            "{tail}: {found:?}"
        );
    }
    for comment in [
        "custom made by me",
        "percent with an arrow",
        "percent author=me rating=3",
        "start=r1c1",
    ] {
        assert_eq!(
            read(format!("{PERCENT_PUZZLE} # {comment}")),
            [Ok(expected())],
            "{comment}"
        );
    }
}

#[test]
fn a_variant_without_its_shapes_is_refused_if_asked_for_and_noted_if_only_mentioned() {
    for (name, shapes) in [
        ("jigsaw", "no regions"),
        ("percent+killer", "no cages"),
        ("thermo", "no thermometers"),
    ] {
        let found = read_as(PERCENT_PUZZLE, named(name));
        assert!(
            matches!(&found[..], [Err(error)] if error.contains(shapes)),
            "{found:?}"
        );
    }
    for (text, name) in [
        (format!("# Jigsaw 3\n{PERCENT_PUZZLE}"), "percent"),
        (format!("{PERCENT_PUZZLE} # Jigsaw 3"), "percent"),
        (format!("# Jigsaw\n1{}", ".".repeat(255)), "classic"),
        (format!("# x+jigsaw\n{PERCENT_PUZZLE}"), "x"),
        (format!("{PERCENT_PUZZLE} # jigsaw"), "jigsaw"),
    ] {
        let reading = Reader::new(text.as_bytes(), Wanted::default())
            .only_entry()
            .unwrap()
            .settled();
        assert_eq!(reading.position.puzzle.rules().set().name(), name);
        assert!(
            reading.note.is_some_and(|note| note.contains("no regions")),
            "{text}"
        );
    }
}

#[test]
fn a_size_that_is_asked_for_holds_in_every_format() {
    let puzzle = read(empty_six(&format!(" # killer {KILLER}")))
        .remove(0)
        .unwrap();
    for format in [Format::Line, Format::Json, Format::Sudokupad] {
        let found = read_as(
            written(&puzzle, Role::Puzzle, format).unwrap(),
            Wanted {
                set: None,
                size: Some(9),
            },
        );
        assert_eq!(
            found,
            [Err("line 1: the puzzle is 6x6, but --size is 9".to_owned())]
        );
    }
}

#[test]
fn puzzles_after_a_saved_state_are_read() {
    let (line, grid) = (PERCENT_PUZZLE, rows(".", "").join("\n"));
    let marks = ["12,,3,45,,,6,,789"; 9].join("\n");
    let save = format!(
        "pzprv3\nsudoku\n9\n{}{}",
        rows(".", " ").join("\n"),
        "\n. . . . . . . . .".repeat(9)
    );
    for first in [
        format!("[Puzzle]\n{grid}\n[State]\n{grid}"),
        format!("[Puzzle]\n{line}\n[State]\n{line}"),
        format!("[Puzzle]\n{grid}\n[State]\n{grid}\n\n[PencilMarks]\n{marks}\n[Time]\n12 min"),
        format!("{save}\nhistory:{{\n \"datas\": [\n  [1, 2]\n ]\n}}"),
        save,
    ] {
        for second in [line, &grid] {
            let found = read_as(format!("{first}\n{second}\n"), named("percent"));
            assert_eq!(found, [Ok(expected()), Ok(expected())], "{first}\n{second}");
        }
    }
}

#[test]
fn a_grid_of_candidates_below_its_givens_is_their_position() {
    let both = [Format::Line, Format::Candidates]
        .map(|format| written(&expected(), Role::Puzzle, format).unwrap());
    assert_eq!(read(both.concat()), [Ok(expected())]);
}

#[test]
fn a_tag_line_holds_for_json_and_xml_that_name_no_rules() {
    for (text, name) in [
        (format!("{{\"puzzle\":\"{PERCENT_PUZZLE}\"}}"), "x"),
        (
            format!("{{\"game\":{{\"board\":\"{PERCENT_PUZZLE}\"}}}}"),
            "x",
        ),
        (
            format!("<opensudoku><game data=\"{PERCENT_PUZZLE}\"/></opensudoku>"),
            "x",
        ),
        (
            format!("{{\"rules\":\"windoku\",\"puzzle\":\"{PERCENT_PUZZLE}\"}}"),
            "windoku",
        ),
        (
            written(&expected(), Role::Puzzle, Format::Json).unwrap(),
            "percent",
        ),
    ] {
        assert_eq!(
            read(format!("# x\n{text}"))
                .remove(0)
                .unwrap()
                .rules()
                .set()
                .name(),
            name,
            "{text}"
        );
    }
}

/// A grid of candidates cannot tell a given from a cell's last candidate, so it reads back with more cells filled.
fn text_formats() -> Vec<Format> {
    Format::value_variants()
        .iter()
        .copied()
        .filter(|&format| !format.is_picture() && format != Format::Candidates)
        .collect()
}

#[test]
fn every_size_reads_back_from_every_format() {
    for (&size, format) in RuleSet::CLASSIC
        .sizes()
        .iter()
        .flat_map(|size| text_formats().into_iter().map(move |f| (size, f)))
    {
        let puzzle = grid_with(
            rules("classic", size),
            &format!("r1c1={size} r2c3=1 r3c4={size} r{size}c2=2"),
        );
        let text = written(&puzzle, Role::Puzzle, format).unwrap();
        assert_eq!(
            read_as(&text, named("classic")),
            [Ok(puzzle)],
            "{size} {format:?}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_written_reads_back(
        puzzle in any_puzzle(20..90), format in prop::sample::select(text_formats()), copies in 1..4usize,
    ) {
        let text = written(&puzzle, Role::Puzzle, format);
        prop_assume!(text.is_ok());
        let text = vec![text.unwrap(); copies].join(if format.is_block() { "\n" } else { "" });
        let wanted = Wanted { set: Some(puzzle.rules().set()).filter(|_| !format.writer().holds_rule_set), size: None };
        prop_assert_eq!(read_as(text, wanted), vec![Ok(puzzle); copies]);
    }

    #[test]
    fn a_spreadsheet_with_empty_fields_keeps_its_sparse_rows(
        puzzle in any_puzzle(8..40), delimiter in "[,;\t]", parting in "\n?",
    ) {
        prop_assume!(puzzle.clues() > 0 && !puzzle.has_own_rules());
        let text = written(&puzzle, Role::Puzzle, Format::Csv).unwrap().replace('0', "").replace(',', &delimiter);
        let wanted = Wanted { set: Some(puzzle.rules().set()), size: None };
        prop_assert_eq!(read_as([&text[..]; 3].join(&parting), wanted), vec![Ok(puzzle); 3], "{}", text);
    }

    #[test]
    fn a_lost_cell_is_always_noticed(separator in "[ ,;]?", one_line: bool, lost in 0..81usize) {
        let mut rows = rows("0", &separator);
        let start = lost % 9 * (1 + separator.len());
        let gone = if lost % 9 == 8 { start - separator.len()..start + 1 } else { start..start + 1 + separator.len() };
        rows[lost / 9].replace_range(gone, "");
        let found = read(rows.join(if one_line { &separator } else { "\n" }));
        prop_assert!(found.iter().all(Result::is_err), "{:?}", found);
    }

    #[test]
    fn any_bytes_give_puzzles_or_printable_faults(
        bytes in prop_oneof![
            any::<Vec<u8>>(),
            "([0-9.xA_*-]{0,20}[ ,;|\t\n\r#\"\\[\\]{}<>=:é]{0,3}){0,30}".prop_map(String::into_bytes),
            "([0-4.-]{3,5}\n{1,2}){0,20}".prop_map(String::into_bytes),
        ],
        name in "|pair|twodoku|x",
    ) {
        let found = read_as(bytes, named(&name));
        prop_assert!(!found.is_empty());
        let mut errors = found.iter().filter_map(|item| item.as_ref().err());
        prop_assert!(errors.all(|error| !error.contains(char::is_control)));
    }
}
