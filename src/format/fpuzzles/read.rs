//! From an f-puzzles board to a position: its size, its cells, its regions and its texts.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use super::cosmetics::read_cosmetics;
use super::fields::{Board, are_the_boxes, is_set, items, number};
use super::metadata::with_metadata_as_keys;
use super::missed_rules::find_sign_of_missed_rule;
use super::rule_keys::read_rule_keys;
use super::solution::read_sealed_solution;
use crate::puzzle::{
    About, Candidate, Cell, DrawingKind, Feature, Grid, LARGEST_WITH_OWN_RULES, Position, RuleSet,
    Rules, Value, ValueSet, Variant, rule,
};

pub(in crate::format) fn read(board: &Board) -> Result<Position, String> {
    let board = &with_metadata_as_keys(board);
    let Some(Json::Array(rows)) = board.get("grid") else {
        return Err("the link holds no grid".to_owned());
    };
    let size = board.get("size").and_then(number).unwrap_or(rows.len());
    let rules = provisional_rules(size)?;
    if rows.len() != size || rows.iter().any(|row| items(row).len() != size) {
        return Err(format!(
            "the grid of the link is not {size} rows of {size} cells"
        ));
    }
    let cell_fields: Vec<&Json> = rows.iter().flat_map(items).collect();

    let mut features = read_rule_keys(board, rules)?;
    features.extend(read_regions(&cell_fields, rules));
    let cells = read_cells(&cell_fields, rules)?;
    features.extend(cells.given_marks);

    let mut puzzle = Grid::from_features(size, &cells.givens, features, About::default())?;
    let about = read_about(board, &puzzle);
    if !about.is_empty() {
        puzzle = puzzle.with_rules(puzzle.rules(), puzzle.own_features().to_vec(), about)?;
    }
    Ok(Position::new(puzzle, cells.entries, cells.candidates))
}

/// Rules that serve to name the cells and their boxes. The true rule set follows from the features.
fn provisional_rules(size: usize) -> Result<Rules, String> {
    let set = match RuleSet::CLASSIC.with_variant(Some(Variant::Custom)) {
        Some(custom) if size <= LARGEST_WITH_OWN_RULES => custom,
        _ => RuleSet::CLASSIC,
    };
    Rules::new(set, size).map_err(|error| error.to_string())
}

/// What the cells of a board hold.
#[derive(Default)]
struct CellContents {
    /// One number a cell, with 0 where there is no given.
    givens: Vec<u8>,
    entries: Vec<Candidate>,
    /// The player's pencil marks, for each cell.
    candidates: Vec<ValueSet>,
    /// The setter's pencil marks, which are rules.
    given_marks: Vec<Feature>,
}

fn read_cells(cell_fields: &[&Json], rules: Rules) -> Result<CellContents, String> {
    let size = rules.size();
    let mut contents = CellContents::default();
    for (cell, fields) in rules.cells().zip(cell_fields) {
        // A position has one kind of mark, so it takes those of both kinds.
        let centre_marks = read_values(&fields["centerPencilMarks"], size);
        let corner_marks = read_values(&fields["cornerPencilMarks"], size);
        contents.candidates.push(centre_marks | corner_marks);

        let stated = &fields["value"];
        let is_given = is_set(&fields["given"]);
        match read_value(stated, size) {
            Some(value) if is_given => {
                contents.givens.push(value.number() as u8);
                continue;
            }
            Some(value) => contents.entries.push(cell.with(value)),
            None if is_given && is_set(stated) && *stated != 0 => {
                return Err(format!(
                    "{} of the link is not a value",
                    rules.name_of(cell)
                ));
            }
            None => {}
        }
        contents.givens.push(0);

        let allowed = read_values(&fields["givenPencilMarks"], size);
        if !allowed.is_empty() {
            contents
                .given_marks
                .push(Feature::given_marks(cell, allowed));
        }
    }
    Ok(contents)
}

pub(super) fn read_value(item: &Json, size: usize) -> Option<Value> {
    number(item)
        .filter(|&number| number <= size)
        .and_then(Value::new)
}

/// The values in a list. Any other item is ignored.
fn read_values(list: &Json, size: usize) -> ValueSet {
    items(list)
        .iter()
        .filter_map(|item| read_value(item, size))
        .collect()
}

/// The regions as features, or no feature if they are the usual boxes.
fn read_regions(cell_fields: &[&Json], rules: Rules) -> Vec<Feature> {
    let mut regions: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    for (cell, fields) in rules.cells().zip(cell_fields) {
        // A cell that names no region is in its usual box, and one that names `null` is in none.
        let label: Option<usize> = match fields.get("region") {
            Some(region) => number(region),
            None => Some(rules.box_of(cell)),
        };
        if let Some(label) = label {
            regions.entry(label).or_default().push(cell);
        }
    }
    if regions.is_empty() {
        // A region without cells says that the grid has no boxes.
        return vec![Feature::global(&rule::REGION)];
    }
    let regions: Vec<Vec<Cell>> = regions.into_values().collect();
    if are_the_boxes(rules, &regions) {
        return Vec::new();
    }
    regions
        .into_iter()
        .map(|cells| Feature::new(&rule::REGION, cells))
        .collect()
}

fn read_about(board: &Board, puzzle: &Grid) -> About {
    let ruleset = read_setters_text(board, "ruleset", &puzzle.rulebook().summary());
    let drawings = read_cosmetics(board, puzzle.rulebook());
    let mut caveat = find_sign_of_missed_rule(board, &ruleset, puzzle).unwrap_or_default();
    // This finds the marked copy of a rule that has no key in the board.
    if caveat.is_empty()
        && drawings
            .iter()
            .any(|drawing| drawing.kind == DrawingKind::Line)
    {
        "it has a 'line' drawn in, which may stand for a rule".clone_into(&mut caveat);
    }
    About {
        title: read_setters_text(board, "title", &puzzle.rules().title()),
        author: read_setters_text(board, "author", ""),
        caveat,
        ruleset,
        drawings,
        solution: read_sealed_solution(board, puzzle),
    }
}

/// The text under `key`. It counts as empty if it is `our_default`, which our own links have in
/// place of a setter's.
fn read_setters_text(board: &Board, key: &str, our_default: &str) -> String {
    match board.get(key) {
        Some(Json::String(text)) if text != our_default => text.trim().to_owned(),
        _ => String::new(),
    }
}
