//! A setter's own drawings in a board, which f-puzzles calls cosmetics: reading and writing them.

use serde_json::{Value as Json, json};

use super::copies::{KnownRules, Marking};
use super::fields::{Board, items, items_under, number, push_item};
use super::metadata::is_metadata_cage;
use crate::puzzle::{Drawing, DrawingKind, Place, Rgba, Rulebook};

/// The key of each kind, from the lowest layer up. A shade is a field of its cell.
const KEYS: [(&str, DrawingKind); 5] = [
    ("line", DrawingKind::Line),
    ("cage", DrawingKind::Cage),
    ("rectangle", DrawingKind::Rectangle),
    ("circle", DrawingKind::Circle),
    ("text", DrawingKind::Text),
];

/// A board measures the width of a line and the size of a text in half cells.
const HALF_CELL: f64 = 0.5;
const USUAL_LINE_WIDTH: f64 = 0.25;
const USUAL_TEXT_SIZE: f64 = 1.0;
const USUAL_SHAPE_SIDE: f64 = 0.5;

/// Older boards give the colour of a cell as an index into these.
const NUMBERED_COLOURS: [u32; 11] = [
    0xaaaaaa, 0x000000, 0xff9f9f, 0xffe060, 0xffffb0, 0xafffaf, 0x60d060, 0xcfcfff, 0x8080f0,
    0xff80ff, 0xffcfcf,
];

/// The drawings that show something more than the rules in `rulebook`. A malformed one is passed
/// over.
pub(super) fn read_cosmetics(board: &Board, rulebook: &Rulebook) -> Vec<Drawing> {
    let known_rules = KnownRules::new(rulebook);
    let mut drawings = read_shades(board);
    for (key, kind) in KEYS {
        for item in items_under(board, key) {
            let cell_lists: Vec<&Json> = match kind {
                DrawingKind::Line => items(&item["lines"]).iter().collect(),
                DrawingKind::Cage if is_metadata_cage(item) => continue,
                _ if item["cell"].is_string() => vec![&item["cell"]],
                _ => vec![&item["cells"]],
            };
            let Some(style) = read_style(kind, item) else {
                continue;
            };
            for places in cell_lists.into_iter().filter_map(read_places) {
                let drawing = Drawing {
                    places,
                    ..style.clone()
                };
                if !known_rules.is_copy(&drawing, Marking::of(item)) {
                    drawings.push(drawing);
                }
            }
        }
    }
    drawings
}

fn read_shades(board: &Board) -> Vec<Drawing> {
    let mut shades: Vec<Drawing> = Vec::new();
    for (row, cells) in (1..).zip(items_under(board, "grid")) {
        for (column, fields) in (1..).zip(items(cells)) {
            let colour = read_shade(&fields["c"]).or_else(|| read_shade(&fields["cArray"][0]));
            let Some(colour) = colour else {
                continue;
            };
            let place = Place { row, column };
            match shades.iter_mut().find(|shade| shade.fill == Some(colour)) {
                Some(shade) => shade.places.push(place),
                None => shades.push(Drawing {
                    fill: Some(colour),
                    ..Drawing::new(DrawingKind::Shade, vec![place])
                }),
            }
        }
    }
    shades
}

fn read_shade(field: &Json) -> Option<Rgba> {
    let colour = match number(field) {
        Some(index) => Rgba::hex(*NUMBERED_COLOURS.get(index)?),
        None => field.as_str()?.parse().ok()?,
    };
    if colour == Rgba::WHITE || colour.alpha == 0 {
        return None;
    }
    Some(colour)
}

/// Reads one name, or a list of them.
fn read_places(names: &Json) -> Option<Vec<Place>> {
    let names: &[Json] = match names {
        Json::Array(list) if list.is_empty() => return None,
        Json::Array(list) => list,
        name => std::slice::from_ref(name),
    };
    names
        .iter()
        .map(|name| Place::parse(name.as_str()?))
        .collect()
}

/// All of a drawing but its places.
fn read_style(kind: DrawingKind, item: &Json) -> Option<Drawing> {
    let mut drawing = Drawing::new(kind, Vec::new());
    if kind != DrawingKind::Text {
        drawing.stroke = read_colour(&item["outlineC"], Some(Rgba::BLACK));
    }
    if kind == DrawingKind::Line {
        drawing.width = read_decimal(&item["width"], USUAL_LINE_WIDTH)? * HALF_CELL;
        return Some(drawing);
    }

    drawing.text = match &item["value"] {
        Json::String(text) => text.clone(),
        Json::Number(number) => number.to_string(),
        _ => String::new(),
    };
    if !drawing.text.is_empty() {
        drawing.text_colour = read_colour(&item["fontC"], Some(Rgba::BLACK));
    }
    if kind == DrawingKind::Cage {
        return Some(drawing);
    }

    drawing.angle = read_decimal(&item["angle"], 0.0)?;
    if kind == DrawingKind::Text {
        drawing.height = read_decimal(&item["size"], USUAL_TEXT_SIZE)? * HALF_CELL;
    } else {
        drawing.fill = read_colour(&item["baseC"], None);
        drawing.width = read_decimal(&item["width"], USUAL_SHAPE_SIDE)?;
        drawing.height = read_decimal(&item["height"], USUAL_SHAPE_SIDE)?;
    }
    Some(drawing)
}

/// A colour that cannot be seen is `None`, and one that cannot be read is `usual`.
fn read_colour(field: &Json, usual: Option<Rgba>) -> Option<Rgba> {
    let text = field.as_str().unwrap_or_default();
    match text.parse::<Rgba>() {
        Ok(colour) if colour.alpha == 0 => None,
        Ok(colour) => Some(colour),
        Err(_) if text == "none" => None,
        Err(_) => usual,
    }
}

fn read_decimal(field: &Json, usual: f64) -> Option<f64> {
    match field {
        Json::Null => Some(usual),
        Json::String(text) if text.is_empty() => Some(usual),
        Json::String(text) => text.trim().parse().ok(),
        _ => field.as_f64(),
    }
}

/// Adds the setter's drawings to a board that has its grid.
pub(super) fn add_cosmetics(board: &mut Board, rulebook: &Rulebook) {
    for drawing in &rulebook.about().drawings {
        match KEYS.iter().find(|(_, kind)| *kind == drawing.kind) {
            Some((key, _)) => push_item(board, key, item_of(drawing)),
            None => add_shade(board, drawing, rulebook),
        }
    }
}

fn add_shade(board: &mut Board, shade: &Drawing, rulebook: &Rulebook) {
    for cell in shade.cells(**rulebook) {
        let (row, column) = rulebook.drawn_at(cell);
        board["grid"][row][column]["c"] = colour_field(shade.fill);
    }
}

fn item_of(drawing: &Drawing) -> Json {
    let names: Vec<String> = drawing
        .places
        .iter()
        .map(|&place| String::from(place).to_uppercase())
        .collect();
    let mut item = match drawing.kind {
        DrawingKind::Line => json!({ "lines": [names], "width": drawing.width / HALF_CELL }),
        DrawingKind::Shade | DrawingKind::Cage => json!({ "cells": names }),
        DrawingKind::Text => json!({ "cells": names, "size": drawing.height / HALF_CELL }),
        DrawingKind::Rectangle | DrawingKind::Circle => json!({
            "cells": names,
            "baseC": colour_field(drawing.fill),
            "width": drawing.width,
            "height": drawing.height,
        }),
    };
    if drawing.kind != DrawingKind::Text {
        item["outlineC"] = colour_field(drawing.stroke);
    }
    if !drawing.text.is_empty() {
        item["value"] = json!(drawing.text);
        item["fontC"] = colour_field(drawing.text_colour);
    }
    if drawing.angle != 0.0 {
        item["angle"] = json!(drawing.angle);
    }
    item
}

fn colour_field(colour: Option<Rgba>) -> Json {
    const INVISIBLE: &str = "#00000000";
    match colour {
        Some(colour) => json!(colour),
        None => json!(INVISIBLE),
    }
}
