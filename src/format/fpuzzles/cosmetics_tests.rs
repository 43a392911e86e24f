//! A setter's drawings and solution: what is kept of a board, and that every format carries it.

use serde_json::{Value as Json, json};

use crate::format::{Format, Role, write_position};
use crate::puzzle::{About, DrawingKind, Grid};

const SOLUTION: &str = "1234341221434321";

/// Reads a 4×4 board with a 1 at r1c1, and with these further keys.
fn puzzle_with(keys: Json) -> Grid {
    let mut board = json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4] });
    board["grid"][0][0] = json!({ "value": 1, "given": true });
    for (key, value) in keys.as_object().unwrap() {
        board[key] = value.clone();
    }
    board.to_string().parse().unwrap()
}

fn about_of(puzzle: &Grid) -> About {
    puzzle.rulebook().about().clone()
}

fn kinds_with(keys: Json) -> Vec<DrawingKind> {
    let drawings = about_of(&puzzle_with(keys)).drawings;
    drawings.iter().map(|drawing| drawing.kind).collect()
}

fn written(puzzle: &Grid, format: Format) -> String {
    write_position(&puzzle.clone().into(), Role::Puzzle, format).unwrap()
}

#[test]
fn drawings_and_the_solution_are_read_back_whole() {
    let mut grid = vec![vec![json!({}); 4]; 4];
    grid[1][1] = json!({ "c": "#FFA0A0" });
    grid[2][1] = json!({ "c": 3 });
    let puzzle = puzzle_with(json!({
        "grid": grid,
        "solution": SOLUTION,
        "line": [{ "lines": [["R1C1", "R0C2"]], "outlineC": "#f008", "width": 0.15625 }],
        "cage": [{ "cells": ["R3C3", "R3C4"], "value": "?", "outlineC": "rgb(0, 0, 255)" }],
        "rectangle": [{ "cells": ["R2C2"], "width": 0.3, "height": "0.7", "angle": 45 }],
        "circle": [{ "cells": ["R1C1", "R1C2"], "baseC": "#000", "outlineC": "#0000" }],
        "text": [{ "cells": ["R5C5"], "value": "a \"b\" # <c>\n→", "size": 0.35, "angle": -90 }],
    }));
    let about = about_of(&puzzle);
    assert_eq!(about.drawings.len(), 7);
    assert!(puzzle.setters_solution().is_some());
    for format in [Format::Line, Format::Json, Format::Sudokupad] {
        let text = written(&puzzle, format);
        assert!(
            !text.contains(SOLUTION) && !text.contains("1,2,3,4"),
            "{text}"
        );
        assert_eq!(about_of(&text.parse().unwrap()), about, "{text}");
    }
}

#[test]
fn copies_of_rules_and_metadata_are_not_drawn() {
    let line = json!(["R2C1", "R2C2", "R2C3"]);
    let kinds = kinds_with(json!({
        "doublearrow": [{ "lines": [line] }],
        "xsum": [{ "cell": "R0C2", "value": "7" }],
        "killercage": [{ "cells": ["R4C1", "R4C2"], "value": "7" }],
        "line": [{ "lines": [["R2C3", "R2C2", "R2C1"]] }, { "lines": [line], "isNewConstraint": true }],
        "circle": [{ "cells": ["R2C1"] }, { "cells": ["R2C3"] }, { "cells": ["R0C2"] }],
        "text": [
            { "cells": ["R0C2"], "value": 7 },
            { "cells": ["R0C2"], "value": "◯", "fromConstraint": "X Sum" },
        ],
        "cage": [
            { "cells": ["R4C2", "R4C1"], "value": "7" },
            { "cells": ["R1C1"], "value": "msgcorrect: Well done" },
        ],
    }));
    assert_eq!(kinds, []);
}

#[test]
fn a_drawing_that_says_more_than_the_rules_is_kept() {
    let kinds = kinds_with(json!({
        "thermometer": [{ "lines": [["R2C1", "R2C2", "R2C3"]] }],
        "sandwichsum": [{ "cell": "R0C2", "value": "2" }],
        "line": [
            { "lines": [["R2C2", "R2C3"]] },
            { "lines": [["R4C1", "R4C2"]], "fromConstraint": "Renban" },
        ],
        "text": [{ "cells": ["R0C2"], "value": "?" }],
    }));
    assert_eq!(
        kinds,
        [DrawingKind::Line, DrawingKind::Line, DrawingKind::Text]
    );
}

#[test]
fn a_malformed_drawing_is_passed_over() {
    let kinds = kinds_with(json!({
        "line": [7, { "lines": 7 }, { "lines": [[]] }, { "lines": [["R1C1", "R9C9"]] }],
        "circle": [
            { "cells": ["R1C1"], "width": 1e30 },
            { "cells": ["R1C1"], "width": -1 },
            { "cells": ["R1C1"], "width": "NaN" },
            { "cells": ["é"] },
            { "cells": ["R1C2"], "baseC": "#é\"/>", "angle": 1e300 },
        ],
        "text": [{ "cells": ["R1C1"], "value": "\u{1b}" }, { "value": "x" }],
        "cage": [{ "cells": ["R0C0"] }],
    }));
    assert_eq!(kinds, [DrawingKind::Circle]);
}

#[test]
fn text_is_plain_and_drawings_have_limits() {
    let text = json!({ "cells": ["R1C2"], "value": "a\u{1b}\u{9b}\u{202e}b" });
    let drawings = about_of(&puzzle_with(json!({ "text": vec![text; 1500] }))).drawings;
    assert_eq!(drawings.len(), 1000);
    assert_eq!(drawings[0].text, "ab");
}

#[test]
fn a_solution_is_kept_only_where_it_decides() {
    let is_kept = |keys: Json| !about_of(&puzzle_with(keys)).solution.is_empty();
    let givens: Vec<Json> = SOLUTION
        .chars()
        .map(|value| json!({ "value": value.to_string(), "given": true }))
        .collect();
    let mut grid: Vec<Vec<Json>> = givens.chunks(4).map(<[Json]>::to_vec).collect();
    grid[0] = vec![json!({}); 4];

    assert!(is_kept(json!({ "solution": SOLUTION })));
    assert!(!is_kept(json!({ "solution": SOLUTION, "grid": grid })));
    assert!(is_kept(
        json!({ "solution": "2134341221434321", "grid": grid })
    ));
    // One of these is a filler, and the other lacks the given.
    assert!(!is_kept(json!({ "solution": "1".repeat(16) })));
    assert!(!is_kept(json!({ "solution": "4321214334121234" })));
}
