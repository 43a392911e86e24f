//! From a position to a SudokuPad link.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value as Json, json};

use super::cosmetics::add_cosmetics;
use super::drawings::add_drawings;
use super::fields::{Board, NEGATIVE_PREFIX, cell_names, numeral_of, push_item};
use super::restate::restate;
use super::solution::add_solution;
use super::spot::{Spot, direction_name};
use crate::format::json::to_json_text;
use crate::puzzle::rule::{self, Form};
use crate::puzzle::{Cell, Feature, Position, Rules, Value, Viewpoint};

pub(super) const LINK_START: &str = "https://sudokupad.app/?puzzleid=fpuzzles";

pub(in crate::format) fn write_link(position: &Position) -> Result<String, String> {
    let restated = position.clone().with_puzzle(restate(&position.puzzle)?);
    let json = to_json_text(&to_board(&restated));
    let base64 = lz_str::compress_to_base64(json.as_str());
    let data = utf8_percent_encode(&base64, NON_ALPHANUMERIC);
    Ok(format!("{LINK_START}{data}"))
}

/// The board of a position whose puzzle has been restated.
fn to_board(position: &Position) -> Board {
    let rules = position.puzzle.rules();
    let rulebook = position.puzzle.rulebook();
    let about = rulebook.about();
    let cells: Vec<Json> = rules
        .cells()
        .map(|cell| cell_fields(position, cell))
        .collect();
    let rows: Vec<&[Json]> = cells.chunks(rules.size()).collect();
    let ruleset = if about.ruleset.is_empty() {
        rulebook.summary()
    } else {
        about.ruleset.clone()
    };

    let mut board = Board::new();
    board.insert("size".to_owned(), json!(rules.size()));
    board.insert("grid".to_owned(), json!(rows));
    board.insert("title".to_owned(), json!(rulebook.heading()));
    board.insert("ruleset".to_owned(), json!(ruleset));
    if !about.author.is_empty() {
        board.insert("author".to_owned(), json!(about.author));
    }
    for feature in rulebook.features() {
        add_feature(&mut board, feature, rules);
    }
    for clue in rulebook.outside_clues() {
        let feature = &rulebook.features()[clue.feature];
        let item = outside_item(feature, clue.viewpoint, rules);
        push_item(&mut board, feature.rule.name, item);
    }
    add_drawings(&mut board, rulebook, &ruleset);
    add_cosmetics(&mut board, rulebook);
    add_solution(&mut board, &position.puzzle);
    board
}

/// What a cell holds, its region if there are no boxes, and any values that the setter limits it
/// to.
fn cell_fields(position: &Position, cell: Cell) -> Json {
    let mut fields = json!({});
    let candidates = position.marks(cell);
    if let Some(given) = position.puzzle.get(cell) {
        fields["value"] = json!(given.number());
        fields["given"] = json!(true);
    } else if let Some(entry) = position.grid().get(cell) {
        fields["value"] = json!(entry.number());
        // SudokuPad drops the entry, but keeps the mark.
        fields["centerPencilMarks"] = json!([entry.number()]);
    } else if !candidates.is_empty() {
        let numbers: Vec<usize> = candidates.iter().map(Value::number).collect();
        fields["centerPencilMarks"] = json!(numbers);
    }

    let rulebook = position.puzzle.rulebook();
    if !rulebook.has_boxes() {
        let region: Option<usize> = rulebook
            .features()
            .iter()
            .filter(|feature| feature.rule.form == Form::Region)
            .position(|region| region.cells.contains(&cell));
        fields["region"] = json!(region);
    }
    for feature in rulebook.features() {
        if feature.rule.form == Form::Values && feature.cells == [cell] {
            fields[feature.rule.name] = json!(feature.numbers);
        }
    }
    fields
}

fn add_feature(board: &mut Board, feature: &Feature, rules: Rules) {
    let names = cell_names(&feature.cells, rules);
    let item = match feature.rule.form {
        // These are written in the fields of their cells.
        Form::Region | Form::Values => return,
        // These are written once it is settled where each stands.
        Form::Lane | Form::Diagonal => return,
        Form::Global => return add_switch(board, feature.rule.name),
        Form::Cell => with_amount(json!({ "cell": names[0] }), feature),
        Form::Edge | Form::Cells => with_amount(json!({ "cells": names }), feature),
        Form::Line | Form::Sign => with_amount(json!({ "lines": [names] }), feature),
        Form::Corner => json!({ "cells": names, "values": feature.numbers }),
        Form::Twins => with_amount(twins_item(feature, rules), feature),
        Form::Arrow => arrow_item(feature, rules),
    };
    // A link has no key for a sign, so a sign becomes a thermometer of two cells.
    let key = match feature.rule.form {
        Form::Sign => rule::THERMOMETER.name,
        _ => feature.rule.name,
    };
    push_item(board, key, item);
}

fn add_switch(board: &mut Board, name: &str) {
    if let Some(negated) = name.strip_prefix(NEGATIVE_PREFIX) {
        push_item(board, "negative", json!(negated));
    } else {
        board.insert(name.to_owned(), json!(true));
    }
}

/// Adds the feature's number to its item, if it has one.
fn with_amount(mut item: Json, feature: &Feature) -> Json {
    let Some(number) = feature.number() else {
        return item;
    };
    item["value"] = match numeral_of(number) {
        Some(numeral) if feature.rule == &rule::XV => json!(numeral),
        _ => json!(number.to_string()),
    };
    item
}

fn outside_item(clue: &Feature, viewpoint: Viewpoint, rules: Rules) -> Json {
    let mut item = json!({ "cell": Spot::from(viewpoint).to_string() });
    if let Some(direction) = direction_name(viewpoint) {
        item["direction"] = json!(direction);
        item["cells"] = json!(cell_names(&clue.cells, rules));
    }
    with_amount(item, clue)
}

fn twins_item(feature: &Feature, rules: Rules) -> Json {
    let [first, second] = feature.twins();
    json!({ "cells": cell_names(first, rules), "cloneCells": cell_names(second, rules) })
}

fn arrow_item(arrow: &Feature, rules: Rules) -> Json {
    let bulb = &arrow.cells[..arrow.number_or_default()];
    let line = arrow_line(arrow, rules);
    json!({ "cells": cell_names(bulb, rules), "lines": [cell_names(&line, rules)] })
}

/// In a link, an arrow's line starts inside the bulb, at the cell that is nearest to the shaft.
pub(super) fn arrow_line(arrow: &Feature, rules: Rules) -> Vec<Cell> {
    let (bulb, shaft) = arrow.cells.split_at(arrow.number_or_default());
    let mut line: Vec<Cell> = shaft.to_vec();
    if let Some(&start) = bulb
        .iter()
        .min_by_key(|&&cell| taxicab_distance(rules, cell, shaft[0]))
    {
        line.insert(0, start);
    }
    line
}

fn taxicab_distance(rules: Rules, a: Cell, b: Cell) -> usize {
    let (row_a, column_a) = rules.drawn_at(a);
    let (row_b, column_b) = rules.drawn_at(b);
    row_a.abs_diff(row_b) + column_a.abs_diff(column_b)
}
