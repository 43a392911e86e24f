//! SudokuPad links, which hold a puzzle as compressed f-puzzles JSON.

use std::collections::BTreeSet;

use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde_json::{Map, Value as Json, json};

use crate::puzzle::{Grid, HouseKind, Relation, RuleSet, Rules};
use crate::text::{and_list, excerpt};

/// The packed text can grow with the square of its length, so it is bounded before it is unpacked.
const LONGEST_LINK: usize = 24_000;

/// Fields that describe a puzzle without changing its rules.
const REMARKS: &[&str] = &[
    "size",
    "grid",
    "title",
    "author",
    "ruleset",
    "solution",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
];

/// The fields for what `rules` adds to classic Sudoku, or `None` if f-puzzles cannot say it.
fn constraints(rules: Rules) -> Option<Map<String, Json>> {
    let mut fields: Map<String, Json> = Map::new();
    let mut regions: Vec<Json> = Vec::new();
    for house in rules.houses().iter().filter(|house| house.kind.is_extra()) {
        match house.kind {
            HouseKind::Rising => _ = fields.insert("diagonal+".to_owned(), true.into()),
            HouseKind::Falling => _ = fields.insert("diagonal-".to_owned(), true.into()),
            _ => {
                let cells: Vec<String> = house.cells.iter().map(|&cell| rules.name_of(cell).to_uppercase()).collect();
                regions.push(json!({ "cells": cells }));
            }
        }
    }
    if !regions.is_empty() {
        fields.insert("extraregion".to_owned(), regions.into());
    }
    if rules.relations().iter().any(|&(relation, ..)| relation == Relation::NotConsecutive) {
        fields.insert("nonconsecutive".to_owned(), true.into());
    }
    (rules.grid_count() == 1).then_some(fields)
}

pub(super) fn link(puzzle: &Grid) -> Result<String, String> {
    let rules = puzzle.rules();
    let mut fields = constraints(rules)
        .ok_or_else(|| format!("SudokuPad has no {} rules: it takes one grid", rules.set().name()))?;
    let cell = |&number: &u8| if number == 0 { json!({}) } else { json!({ "value": number, "given": true }) };
    let rows: Vec<Vec<Json>> =
        puzzle.to_numbers().chunks(rules.size()).map(|row| row.iter().map(cell).collect()).collect();
    let about = [
        ("size", json!(rules.size())),
        ("grid", json!(rows)),
        ("title", json!(rules.title())),
        ("ruleset", json!(rules.summary())),
    ];
    fields.extend(about.map(|(field, value)| (field.to_owned(), value)));
    let packed = lz_str::compress_to_base64(Json::Object(fields).to_string().as_str());
    Ok(format!("https://sudokupad.app/?puzzleid=fpuzzles{}", utf8_percent_encode(&packed, NON_ALPHANUMERIC)))
}

/// The words before a link, and the link. After words it counts only if it holds a puzzle, and not in a comment.
pub(super) fn find_link(line: &str) -> Option<(&str, &str)> {
    let start =
        ["https://", "http://", "sudokupad.app/", "fpuzzles"].iter().filter_map(|start| line.find(start)).min()?;
    let (words, link) = line.split_at(start);
    let signs: &[&str] = match words {
        "" => &["sudokupad", "fpuzzles", "f-puzzles", "crackingthecryptic"],
        _ if words.contains(['#', '%']) || words.contains("//") => &[],
        _ => &["fpuzzlesN", "?load=N"],
    };
    signs.iter().any(|sign| link.contains(sign)).then_some((words, link))
}

pub(super) fn read_link(link: &str) -> Result<Grid, String> {
    let fields = unpacked(link)?;
    let rows = fields.get("grid").and_then(Json::as_array).ok_or("the link holds no grid")?;
    let size = fields.get("size").and_then(Json::as_u64).map_or(rows.len(), |size| size as usize);
    let classic = Rules::new(RuleSet::CLASSIC, size).map_err(|error| error.to_string())?;
    let rules = rules_of(&fields, size)?;
    let mut numbers: Vec<u8> = Vec::new();
    for (row, cells) in rows.iter().enumerate() {
        let cells = cells.as_array().filter(|cells| cells.len() == size);
        for (column, cell) in
            cells.ok_or_else(|| format!("row {} of the link does not have {size} cells", row + 1))?.iter().enumerate()
        {
            let own_box = row / classic.box_height() * classic.box_height() + column / classic.box_width();
            if cell.get("region").is_some_and(|region| region.as_u64() != Some(own_box as u64)) {
                return Err(lacking("irregular regions"));
            }
            if cell.get("givenPencilMarks").is_some_and(is_set) {
                return Err(lacking("'givenPencilMarks'"));
            }
            let given = cell.get("value").filter(|_| cell.get("given").is_some_and(is_set));
            let number = given.map_or(Some(0), |value| value.as_u64().and_then(|number| u8::try_from(number).ok()));
            numbers.push(number.ok_or_else(|| format!("r{}c{} of the link is not a value", row + 1, column + 1))?);
        }
    }
    Grid::from_numbers(rules, &numbers).map_err(|error| error.to_string())
}

fn unpacked(link: &str) -> Result<Map<String, Json>, String> {
    let packed = link.split_once("fpuzzles").or_else(|| link.split_once("?load=")).map(|(_, packed)| packed);
    let packed =
        packed.ok_or("the link holds no f-puzzles data; short links and SudokuPad's own format are not read")?;
    let packed = percent_decode_str(packed.split(['&', '#', ' ', '\t']).next().unwrap_or_default())
        .decode_utf8_lossy()
        .replace(' ', "+");
    if packed.len() > LONGEST_LINK {
        return Err(format!("the link is over the limit of {LONGEST_LINK} characters"));
    }
    let text = lz_str::decompress_from_base64(&packed).and_then(|text| String::from_utf16(&text).ok());
    text.and_then(|text| serde_json::from_str(&text).ok()).ok_or_else(|| "the link is damaged or cut short".to_owned())
}

fn is_set(value: &Json) -> bool {
    !matches!(value, Json::Null | Json::Bool(false)) && value.as_array().is_none_or(|items| !items.is_empty())
}

fn lacking(what: &str) -> String {
    format!("the link uses {what}, which no rule set here has")
}

/// The rule set whose constraints are exactly those of the link.
fn rules_of(fields: &Map<String, Json>, size: usize) -> Result<Rules, String> {
    /// Each constraint with its regions, in no particular order.
    fn summary(fields: &Map<String, Json>) -> BTreeSet<(String, BTreeSet<BTreeSet<String>>)> {
        let list = |value: &Json| value.as_array().cloned().unwrap_or_default();
        let cells = |region: Json| list(&region["cells"]).iter().map(|cell| cell.to_string().to_uppercase()).collect();
        let used = fields.iter().filter(|(name, value)| is_set(value) && !REMARKS.contains(&name.as_str()));
        used.map(|(name, value)| (name.clone(), list(value).into_iter().map(cells).collect())).collect()
    }
    let wanted = summary(fields);
    let mut known = RuleSet::all().filter_map(|set| Rules::new(set, size).ok());
    known.find(|&rules| constraints(rules).is_some_and(|own| summary(&own) == wanted)).ok_or_else(|| {
        let names = wanted.iter().map(|(name, _)| name.as_str());
        let foreign: Vec<&str> = names
            .clone()
            .filter(|name| !["diagonal+", "diagonal-", "extraregion", "nonconsecutive"].contains(name))
            .collect();
        match foreign[..] {
            [] => lacking(&format!("its own arrangement of {}", and_list(names.map(excerpt)))),
            _ => lacking(&and_list(foreign.into_iter().map(excerpt))),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{grid_with, rules};

    #[test]
    fn each_single_grid_rule_set_survives_a_link() {
        for name in ["percent", "classic", "x", "windoku", "non-consecutive"] {
            let puzzle = grid_with(rules(name, 9), "r1c2=3 r9c8=7");
            assert_eq!(read_link(&link(&puzzle).unwrap()), Ok(puzzle));
        }
        assert!(link(&Grid::empty(rules("pair", 9))).unwrap_err().contains("pair"));
    }

    #[test]
    fn a_foreign_rule_is_refused_by_name() {
        let plain = unpacked(&link(&Grid::empty(Rules::classic())).unwrap()).unwrap();
        let with = |field: &str, value: Json| {
            let mut fields = plain.clone();
            fields.insert(field.to_owned(), value);
            read_link(&format!("fpuzzles{}", lz_str::compress_to_base64(Json::Object(fields).to_string().as_str())))
        };
        assert!(with("killercage", json!([{ "cells": ["R1C1"] }])).unwrap_err().contains("'killercage'"));
        assert!(with("diagonal-", json!(true)).unwrap_err().contains("'diagonal-'"));
        assert_eq!(with("antiknight", json!(false)), Ok(Grid::empty(Rules::classic())));
    }
}
