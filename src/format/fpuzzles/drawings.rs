//! Cosmetic drawings for the rules that SudokuPad would not show from their keys alone.
//!
//! Each drawing has a flag that marks it as the copy of a key, so no reader takes it for a rule.

use std::collections::BTreeMap;

use serde_json::{Value as Json, json};

use super::fields::{Board, are_two_neighbours, cell_names, items_under, push_item};
use super::spot::Spot;
use crate::puzzle::rule::{self, Badge, Ends, Holder, LineStyle, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Rulebook, Rules};

/// The field of a drawing that names the rule which it shows.
const SOURCE_FIELD: &str = "fromConstraint";

const BLACK: &str = "#000000";
const WHITE: &str = "#FFFFFF";

// Widths are in half cells, and the size of a text is 1 for the size of a value.
const BAND_WIDTH: f64 = 0.25;
const THREAD_WIDTH: f64 = 0.05;
const SIGN_SIZE: f64 = 0.7;
const LABEL_SIZE: f64 = 0.35;

// The widths of shapes are in cells.
const RING_WIDTH: f64 = 0.85;
const BULB_WIDTH: f64 = 0.7;
const SPOT_WIDTH: f64 = 0.4;
const HOLDER_WIDTH: f64 = 0.8;

/// A text is centred in its cell, so two blank lines lift it clear of the player's marks.
const BLANK_LINES: &str = "\n \n ";

/// Adds the drawings for all features. `ruleset` is the text that the player gets.
pub(super) fn add_drawings(board: &mut Board, rulebook: &Rulebook, ruleset: &str) {
    let rules: Rules = **rulebook;
    for feature in rulebook.features() {
        match feature.rule.ornament {
            Ornament::Edge(Badge::Less) => {
                let sign = sign_between(feature.cells[0], feature.cells[1], rules);
                let text = text_item(feature, &feature.cells, sign, SIGN_SIZE, rules);
                push_item(board, "text", text);
            }
            // A dot is drawn midway between its cells, which alone would not tell which they are.
            Ornament::Edge(_) if !are_two_neighbours(rules, &feature.cells) => {
                push_item(
                    board,
                    "line",
                    line_item(feature, BLACK, THREAD_WIDTH, rules),
                );
            }
            Ornament::Path(Stroke::Plain(style)) => {
                if let Some(colour) = style.link_colour {
                    push_item(board, "line", line_item(feature, colour, BAND_WIDTH, rules));
                    add_line_ends(board, feature, style.ends, colour, rules);
                }
                if mentions_sign(ruleset, style.sign) {
                    push_item(board, "text", line_sign_item(feature, style, rulebook));
                }
            }
            Ornament::Label => push_item(board, "text", label_item(feature, rules)),
            _ => {}
        }
    }
    add_outside_clues(board, rulebook);
    add_letters_of_twins(board, rulebook, ruleset);
}

/// Whether the text has the sign as a word of its own. Some signs are letters.
fn mentions_sign(ruleset: &str, sign: char) -> bool {
    let mut words = ruleset.split_whitespace();
    words.any(|word| word.trim_end_matches([',', '.']).chars().eq([sign]))
}

/// Draws the cells that stand out on a line.
fn add_line_ends(board: &mut Board, line: &Feature, ends: Ends, colour: &str, rules: Rules) {
    let cells = &line.cells;
    let last = cells.len() - 1;
    let mut add_circle = |at: &[Cell], fill: &str, width: f64| {
        let circle = shape_item(line, &cell_names(at, rules), fill, colour, width);
        push_item(board, "circle", circle);
    };
    match ends {
        Ends::Plain => {}
        Ends::Rings => {
            add_circle(&cells[..1], WHITE, RING_WIDTH);
            add_circle(&cells[last..], WHITE, RING_WIDTH);
        }
        Ends::Bulb => add_circle(&cells[..1], colour, BULB_WIDTH),
        Ends::Middle => add_circle(&cells[last / 2..=last.div_ceil(2)], colour, SPOT_WIDTH),
    }
}

/// SudokuPad draws a plain number and one with an arrow by itself, but not one in a shape.
fn add_outside_clues(board: &mut Board, rulebook: &Rulebook) {
    for clue in rulebook.outside_clues() {
        let feature = &rulebook.features()[clue.feature];
        let shape_key = match feature.rule.ornament {
            Ornament::Outside(Holder::Circle) => "circle",
            Ornament::Outside(Holder::Square) => "rectangle",
            _ => continue,
        };
        let place = [Spot::from(clue.viewpoint).to_string()];
        let shape = shape_item(feature, &place, WHITE, BLACK, HOLDER_WIDTH);
        push_item(board, shape_key, shape);
        let number = feature.number_or_default().to_string();
        push_item(board, "text", text_at(feature, &place, &number, SIGN_SIZE));
    }
}

/// SudokuPad shades all twins alike. Where our own text speaks of their letters, each area gets its
/// letter in its first cell.
fn add_letters_of_twins(board: &mut Board, rulebook: &Rulebook, ruleset: &str) {
    let features = rulebook.features();
    let Some(id) = features
        .iter()
        .position(|one| one.rule.ornament == Ornament::Twins)
    else {
        return;
    };
    if !ruleset.contains(&rulebook.sentence_of(id)) {
        return;
    }
    let mut labels: BTreeMap<Cell, String> = BTreeMap::new();
    for group in rulebook.twin_groups() {
        for area in &group.areas {
            labels.entry(area[0]).or_default().push(group.letter);
        }
    }
    for (cell, letters) in labels {
        let label = letters + BLANK_LINES;
        let text = text_item(&features[id], &[cell], &label, LABEL_SIZE, **rulebook);
        push_item(board, "text", text);
    }
}

/// The two cells of each sign that [`add_drawings`] has drawn, by name, with the lesser first.
pub(super) fn drawn_signs(board: &Board) -> Vec<&Json> {
    items_under(board, "text")
        .iter()
        .filter(|text| text[SOURCE_FIELD] == rule::SIGN.name)
        .map(|text| &text["cells"])
        .collect()
}

/// The sign that points at the lesser of two neighbours.
fn sign_between(lesser: Cell, greater: Cell, rules: Rules) -> &'static str {
    let (lesser_row, lesser_column) = rules.drawn_at(lesser);
    let (greater_row, greater_column) = rules.drawn_at(greater);
    if lesser_row < greater_row {
        "∧"
    } else if lesser_row > greater_row {
        "∨"
    } else if lesser_column < greater_column {
        "<"
    } else {
        ">"
    }
}

/// The sign by which the text of the rules names a line, with the line's number if it has one.
fn line_sign_item(line: &Feature, style: LineStyle, rulebook: &Rulebook) -> Json {
    let mut sign = style.sign.to_string();
    if let Some(number) = line.number() {
        sign += &number.to_string();
    }
    let free_step = line.steps().find(|&step| is_free(step, line, rulebook));
    let step = free_step.unwrap_or([line.cells[0], line.cells[1]]);
    text_item(line, &step, &sign, SIGN_SIZE, **rulebook)
}

/// Whether no other line or mark lies on this step of `line`.
fn is_free([first, second]: [Cell; 2], line: &Feature, rulebook: &Rulebook) -> bool {
    for other in rulebook.features() {
        let is_on_edges = matches!(other.rule.ornament, Ornament::Edge(_) | Ornament::Path(_));
        if !is_on_edges || other == line {
            continue;
        }
        let mut steps = other.steps();
        if steps.any(|step| step == [first, second] || step == [second, first]) {
            return false;
        }
    }
    true
}

/// A cell's given candidates, written small.
fn label_item(marks: &Feature, rules: Rules) -> Json {
    const LARGEST_DIGIT: usize = 9;

    let separator = if rules.size() > LARGEST_DIGIT {
        ","
    } else {
        ""
    };
    let numbers: Vec<String> = marks.numbers.iter().map(u16::to_string).collect();
    let label = numbers.join(separator) + BLANK_LINES;
    text_item(marks, &marks.cells, &label, LABEL_SIZE, rules)
}

/// A text in the middle of `cells`.
fn text_item(source: &Feature, cells: &[Cell], text: &str, size: f64, rules: Rules) -> Json {
    text_at(source, &cell_names(cells, rules), text, size)
}

/// A text in the middle of the named places, which may lie outside the grid.
fn text_at(source: &Feature, places: &[String], text: &str, size: f64) -> Json {
    json!({
        "cells": places,
        "value": text,
        "fontC": BLACK,
        "size": size,
        SOURCE_FIELD: source.rule.name,
    })
}

/// A circle or a square in the middle of the named places.
fn shape_item(source: &Feature, places: &[String], fill: &str, outline: &str, width: f64) -> Json {
    json!({
        "cells": places,
        "baseC": fill,
        "outlineC": outline,
        "fontC": BLACK,
        "width": width,
        "height": width,
        SOURCE_FIELD: source.rule.name,
    })
}

/// A line through a feature's cells. The user scripts of f-puzzles know their copies by this flag.
fn line_item(feature: &Feature, colour: &str, width: f64, rules: Rules) -> Json {
    json!({
        "lines": [cell_names(&feature.cells, rules)],
        "outlineC": colour,
        "width": width,
        "isNewConstraint": true,
    })
}
