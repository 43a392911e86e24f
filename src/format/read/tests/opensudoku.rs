//! OpenSudoku's saved games in each version, and damaged XML.

use super::{only_error, only_reading, read, sample};
use crate::puzzle::{Cell, Value, ValueSet};
use crate::testing::PERCENT_PUZZLE;

/// The sample as a saved game. `blank` stands between the value and the last field of each cell,
/// except that the first cell has the entry 7 and the second has `marks` there.
fn saved_game(version: usize, blank: &str, marks: &str) -> String {
    let mut cells: Vec<String> = Vec::new();
    for number in sample().to_numbers() {
        cells.push(format!("{number}|{blank}|{}|", u8::from(number == 0)));
    }
    cells[0] = format!("7|{blank}|1|");
    cells[1] = format!("0|{marks}|1|");
    let data = format!("version: {version}&#10;{}", cells.concat());
    format!("<opensudoku>\n<game data=\"{data}\"/>\n</opensudoku>")
}

#[test]
fn each_version_gives_the_same_position() {
    for (version, blank, marks) in [
        (1, "-", "1,2,"),
        (2, "0", "3|"),
        (3, "0", "3"),
        (4, "0|0", "1|2"),
        (5, "0|0|0", "2|1|4"),
    ] {
        let position = only_reading(&saved_game(version, blank, marks)).position;
        assert_eq!(position.puzzle.to_numbers(), sample().to_numbers());
        let entries: Vec<_> = position.entries().collect();
        assert_eq!(entries, [Cell::from_index(0).with(Value::new(7).unwrap())]);
        assert_eq!(position.marks(Cell::from_index(1)), ValueSet::up_to(2));
    }
}

#[test]
fn a_saved_game_that_is_not_read_says_why() {
    for (text, cause) in [
        (saved_game(6, "0", "0"), "its version is '6'"),
        (saved_game(4, "0", "0"), "243 fields, but version 4 has 324"),
        (saved_game(3, "0", "x"), "'x' is not a number"),
    ] {
        let outcome = read(text);
        let error = only_error(&outcome);
        assert!(
            error.starts_with("line 2") && error.contains(cause),
            "{error}"
        );
    }
}

#[test]
fn damaged_xml_names_its_line() {
    let game = format!("<game data=\"{PERCENT_PUZZLE}\"");
    for (rest, start) in [
        (format!("{game}/>"), "line 3: bad XML: it is cut short"),
        (format!("{game}/>\n</folder>"), "line 4: bad XML"),
        (
            format!("{game}\n{game}/></opensudoku>"),
            "line 3: bad XML: a tag is not closed",
        ),
        (
            format!("</opensudoku>\n{PERCENT_PUZZLE}"),
            "line 4: bad XML: '..9",
        ),
    ] {
        let outcome = read(format!("\n<opensudoku>\n{rest}"));
        assert!(only_error(&outcome).starts_with(start), "{outcome:?}");
    }
}
