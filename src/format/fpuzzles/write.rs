//! From a position to a SudokuPad link.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value as Json, json};

use super::Board;
use crate::puzzle::rule::{self, Band, Form, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Position, Rules, Value};

pub(in crate::format) fn link(position: &Position) -> Result<String, String> {
    let (puzzle, rules) = (&position.puzzle, position.puzzle.rulebook());
    if rules.grid_count() > 1 {
        return Err(format!(
            "SudokuPad has no {} rules: it takes one grid",
            rules.set().name()
        ));
    }
    let fields_of = |cell: Cell| {
        let mut fields = match (
            puzzle.get(cell),
            position.grid().get(cell),
            position.noted(cell),
        ) {
            (Some(given), ..) => json!({ "value": given.number(), "given": true }),
            (_, Some(entry), _) => json!({ "value": entry.number() }),
            (.., marks) if !marks.is_empty() => {
                json!({ "centerPencilMarks": marks.iter().map(Value::number).collect::<Vec<usize>>() })
            }
            _ => json!({}),
        };
        if !rules.has_boxes() {
            let mut regions = rules
                .features()
                .iter()
                .filter(|feature| feature.rule.form == Form::Region);
            fields["region"] = json!(regions.position(|region| region.cells.contains(&cell)));
        }
        for marks in rules
            .features()
            .iter()
            .filter(|feature| feature.rule.form == Form::Values && feature.cells == [cell])
        {
            fields[marks.rule.name] = json!(marks.numbers);
        }
        fields
    };
    let cells: Vec<Json> = rules.cells().map(fields_of).collect();
    let about = rules.about();
    let mut board = Board::from_iter([
        ("size".to_owned(), json!(rules.size())),
        (
            "grid".to_owned(),
            json!(cells.chunks(rules.size()).collect::<Vec<&[Json]>>()),
        ),
        ("title".to_owned(), json!(rules.heading())),
        (
            "ruleset".to_owned(),
            json!(if about.ruleset.is_empty() {
                rules.summary()
            } else {
                about.ruleset.clone()
            }),
        ),
    ]);
    board.extend((!about.author.is_empty()).then(|| ("author".to_owned(), json!(about.author))));
    rules
        .features()
        .iter()
        .for_each(|feature| add(&mut board, feature, **rules));
    let packed = lz_str::compress_to_base64(Json::Object(board).to_string().as_str());
    Ok(format!(
        "https://sudokupad.app/?puzzleid=fpuzzles{}",
        utf8_percent_encode(&packed, NON_ALPHANUMERIC)
    ))
}

fn add(board: &mut Board, feature: &Feature, rules: Rules) {
    let names = |cells: &[Cell]| {
        cells
            .iter()
            .map(|&cell| rules.name_of(cell).to_uppercase())
            .collect::<Vec<String>>()
    };
    let (key, all) = (feature.rule.name, names(&feature.cells));
    let mut push = |key: &str, item: Json| {
        board
            .entry(key)
            .or_insert_with(|| json!([]))
            .as_array_mut()
            .map(|list| list.push(item))
    };
    let mut item = match feature.rule.form {
        Form::Region | Form::Values => return,
        Form::Switch => {
            match key.strip_prefix("negative-") {
                Some(kind) => _ = push("negative", json!(kind)),
                None => _ = board.insert(key.to_owned(), true.into()),
            }
            return;
        }
        Form::Cell => json!({ "cell": all[0] }),
        Form::Edge | Form::Cells => json!({ "cells": all }),
        Form::Line | Form::Sign => json!({ "lines": [all] }),
        Form::Arrow => {
            let (bulb, line) = feature.cells.split_at(feature.amount());
            let apart = |cell: &&Cell| {
                [
                    rules.drawn_at(**cell).0.abs_diff(rules.drawn_at(line[0]).0),
                    rules.drawn_at(**cell).1.abs_diff(rules.drawn_at(line[0]).1),
                ]
                .iter()
                .sum::<usize>()
            };
            let start: Vec<Cell> = bulb
                .iter()
                .min_by_key(apart)
                .into_iter()
                .chain(line)
                .copied()
                .collect();
            json!({ "cells": names(bulb), "lines": [names(&start)] })
        }
    };
    match feature
        .number()
        .filter(|_| feature.rule.form != Form::Arrow)
    {
        Some(total) if feature.rule == &rule::XV => {
            item["value"] = json!(if total == 5 { "V" } else { "X" })
        }
        Some(number) => item["value"] = json!(number.to_string()),
        None => {}
    }
    if let Ornament::Path(Stroke::Signed(Band {
        link_colour: Some(colour),
        ..
    })) = feature.rule.ornament
    {
        push(
            "line",
            json!({ "lines": [all], "outlineC": colour, "width": 0.25, "isNewConstraint": true }),
        );
    }
    push(
        if feature.rule.form == Form::Sign {
            rule::THERMOMETER.name
        } else {
            key
        },
        item,
    );
}
