//! The items under a rule's key: what each means, what is wrong with it, and what the text says.

use serde_json::{Value as Json, json};

use super::read;
use super::tests::{board_of, caveat_with, puzzle_with, read_with};

const BLOCK: [&str; 4] = ["R1C1", "R1C2", "R2C1", "R2C2"];

fn board_with(key: &str, item: &Json) -> Json {
    json!({ key: [item] })
}

/// Items as we write them, each with its key and its word in a `line`.
fn sample_items() -> Vec<(&'static str, Json, &'static str)> {
    vec![
        (
            "sandwichsum",
            json!({ "cell": "R2C0", "value": "0" }),
            "sandwichsum:0=r2c1,r2c2,r2c3,r2c4",
        ),
        (
            "xsum",
            json!({ "cell": "R5C3", "value": "7" }),
            "xsum:7=r4c3,r3c3,r2c3,r1c3",
        ),
        (
            "skyscraper",
            json!({ "cell": "R1C5", "value": "2" }),
            "skyscraper:2=r1c4,r1c3,r1c2,r1c1",
        ),
        (
            "littlekillersum",
            json!({ "cell": "R0C3", "direction": "DL", "cells": ["R1C2", "R2C1"], "value": "5" }),
            "littlekillersum:5=r1c2,r2c1",
        ),
        (
            "quadruple",
            json!({ "cells": BLOCK, "values": [1, 3] }),
            "quadruple:1,3=r1c1,r1c2,r2c1,r2c2",
        ),
        (
            "clone",
            json!({ "cells": ["R1C2", "R1C1"], "cloneCells": ["R3C4", "R3C3"] }),
            "clone=r1c2,r1c1,r3c4,r3c3",
        ),
        ("minimum", json!({ "cell": "R2C3" }), "minimum=r2c3"),
        (
            "slowthermometer",
            json!({ "lines": [["R2C2", "R1C1"]] }),
            "slowthermometer=r2c2,r1c1",
        ),
    ]
}

#[test]
fn an_item_is_read_and_written_as_other_programs_have_it() {
    for (key, item, word) in sample_items() {
        let expected = puzzle_with(word);
        let puzzle = read_with(board_with(key, &item)).unwrap().puzzle;
        assert_eq!(puzzle.own_features(), expected.puzzle.own_features());
        assert_eq!(board_of(&expected)[key], json!([item]));
    }
}

#[test]
fn an_item_may_be_written_loosely() {
    for (key, item, word) in [
        (
            "sandwichsum",
            json!({ "cell": "r0c1", "value": 0 }),
            "sandwichsum:0=r1c1,r2c1,r3c1,r4c1",
        ),
        (
            "littlekillersum",
            json!({ "cell": "R5C5", "direction": "ul", "value": " 9 " }),
            "littlekillersum:9=r4c4,r3c3,r2c2,r1c1",
        ),
        (
            "littlekillersum",
            json!({ "cell": "R0C3", "direction": "DL", "cells": ["R2C1", "R1C2"], "value": 5 }),
            "littlekillersum:5=r1c2,r2c1",
        ),
        (
            "quadruple",
            json!({ "cells": ["R3C3", "R2C2", "R2C3", "R3C2"], "values": ["4", 2, 2] }),
            "quadruple:2,2,4=r2c2,r2c3,r3c2,r3c3",
        ),
    ] {
        let puzzle = read_with(board_with(key, &item)).unwrap().puzzle;
        assert_eq!(
            puzzle.own_features(),
            puzzle_with(word).puzzle.own_features()
        );
    }
}

#[test]
fn a_clue_without_a_number_is_no_rule_but_gets_a_warning() {
    for (key, item) in [
        ("sandwichsum", json!({ "cell": "R0C1" })),
        ("xsum", json!({ "cell": "R0C1", "value": "" })),
        ("littlekillersum", json!({ "cell": "R0C0", "value": null })),
        ("quadruple", json!({ "cells": BLOCK, "values": [] })),
    ] {
        let puzzle = read_with(board_with(key, &item)).unwrap().puzzle;
        assert_eq!(puzzle.own_features(), []);
        let caveat = &puzzle.rulebook().about().caveat;
        assert!(caveat.contains("without a number"), "{caveat}");
    }
}

#[test]
fn a_malformed_item_is_refused_with_its_place_and_the_cause() {
    let beside = |cell: &str, value: Json| json!({ "cell": cell, "value": value });
    let pointing = |direction: &str, cells: &[&str]| -> Json {
        json!({ "cell": "R0C3", "direction": direction, "cells": cells, "value": "4" })
    };
    let corner = |cells: &[&str], values: Json| json!({ "cells": cells, "values": values });
    let row = ["R1C1", "R1C2", "R1C3", "R1C4"];
    #[rustfmt::skip]
    let cases: [(&str, Json, &str); 18] = [
        ("xsum", beside("R2C2", json!("3")), "R2C2 is inside the grid"),
        ("xsum", beside("R0C5", json!("3")), "R0C5 is on a corner"),
        ("xsum", beside("R6C1", json!("3")), "R6C1 is too far"),
        ("xsum", beside("top", json!("3")), "'top' is not a place"),
        ("xsum", beside("R0C1", json!("0")), "above column 1 needs a number from 1 to 10"),
        ("sandwichsum", beside("R1C0", json!(1e99)), "at 'R1C0' has '1e"),
        ("sandwichsum", beside("R1C0", json!("-2")), "at 'R1C0' has '-2', which is not a whole"),
        ("sandwichsum", beside("R1C0", json!(65536)), "left of row 1 needs a number from 0 to 5"),
        ("skyscraper", json!("R0C1"), "'R0C1' is not a clue"),
        ("littlekillersum", pointing("D", &[]), "R0C3 has the direction 'D'"),
        ("littlekillersum", pointing("UL", &[]), "R0C3 does not point into the grid"),
        ("littlekillersum", pointing("DL", &["R1C4"]), "R0C3 are not the diagonal"),
        ("quadruple", corner(&BLOCK, json!([1, 2, 3, 4, 4])), "r1c1 needs one to four values"),
        ("quadruple", corner(&BLOCK, json!([5])), "'5' in the quadruple at r1c1 is not a value"),
        ("quadruple", corner(&BLOCK, json!("12")), "'12' is not a list"),
        ("quadruple", corner(&row, json!([1])), "r1c1 needs the four cells round a corner"),
        ("clone", json!({ "cells": &row[..3], "cloneCells": ["R3C3"] }), "r1c1 differ in size"),
        ("lockout", json!({ "lines": [row] }), "uses 'lockout'"),
    ];
    for (key, item, cause) in cases {
        let refusal = read_with(board_with(key, &item)).unwrap_err();
        assert!(refusal.contains(cause), "{item}: {refusal}");
    }
}

#[test]
fn what_sudokupad_has_no_key_for_is_drawn_as_a_copy() {
    let line = "r1c1,r1c2,r1c3,r1c4";
    for (rule, key, places) in [
        ("xsum:7", "circle", json!([["R1C0"]])),
        ("xsum:7", "text", json!([["R1C0"]])),
        ("skyscraper:2", "rectangle", json!([["R1C0"]])),
        ("doublearrow", "circle", json!([["R1C1"], ["R1C4"]])),
        ("slowthermometer", "circle", json!([["R1C1"]])),
        ("zipperline", "circle", json!([["R1C2", "R1C3"]])),
    ] {
        let position = puzzle_with(&format!("{rule}={line}"));
        let board = board_of(&position);
        let drawings = board[key].as_array().unwrap().iter();
        let drawn_at: Json = drawings.map(|drawing| drawing["cells"].clone()).collect();
        assert_eq!(drawn_at, places, "{rule}");
        assert_eq!(read(&board).unwrap(), position, "{rule}");
    }
}

#[test]
fn a_letter_in_the_text_is_not_the_sign_of_a_line() {
    let position = puzzle_with("slowthermometer=r1c1,r1c2 ruleset=Slow%20thermos%20rise");
    assert!(!board_of(&position).contains_key("text"));
}

#[test]
fn text_about_a_rule_warns_only_if_no_key_holds_that_rule() {
    let beside = json!({ "cell": "R0C2", "value": "3" });
    let pointing = json!({ "cell": "R0C3", "direction": "DL", "value": "4" });
    let line = json!({ "lines": [["R2C1", "R2C2", "R2C3"]] });
    let cell = json!({ "cell": "R2C2" });
    let twins = json!({ "cells": ["R1C2"], "cloneCells": ["R3C3"] });
    for (key, item, prose) in [
        ("sandwichsum", &beside, "Sandwich sums lie between 1 and 4."),
        ("skyscraper", &beside, "Count from outside of the grid."),
        ("littlekillersum", &pointing, "Arrows give sums."),
        ("doublearrow", &line, "Double arrows."),
        ("slowthermometer", &line, "Thermometers may stay level."),
        ("betweenline", &line, "Between lines."),
        ("minimum", &cell, "A low fortress."),
        ("clone", &twins, "Clones are not rotated."),
    ] {
        assert_eq!(caveat_with(json!({ key: [item], "ruleset": prose })), "");
        let caveat = caveat_with(json!({ "ruleset": prose }));
        assert!(caveat.contains("its text speaks of"), "{prose}: {caveat}");
    }
    let other_clue = caveat_with(json!({ "xsum": [beside], "ruleset": "X-sums or sandwiches." }));
    assert!(other_clue.contains("'sandwich'"), "{other_clue}");
}

#[test]
fn everyday_words_in_the_text_are_no_rules() {
    for prose in [
        "Dots stand between neighbours, which differ by a minimum of 1 and a maximum of 3.",
        "Go slowly through each quadrant, and find what each box sums to.",
        "There are multiple markings.",
        "Normal rules apply, i.e. no digit comes twice.",
    ] {
        assert_eq!(caveat_with(json!({ "ruleset": prose })), "", "{prose}");
    }
}
