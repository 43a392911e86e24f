//! From f-puzzles' keys to a position. A key that is not known is refused by name.

use serde_json::Value as Json;

use super::{Board, doubt, is_set, items, number};
use crate::puzzle::rule::{self, Form, Rule};
use crate::puzzle::{
    About, Candidate, Cell, Feature, Grid, LARGEST_WITH_OWN_RULES, Position, RuleSet, Rules, Value,
    ValueSet, Variant,
};
use crate::text::{and_list, excerpt};

/// Fields that describe a puzzle without changing its rules.
const REMARKS: &[&str] = &[
    "size",
    "grid",
    "title",
    "author",
    "ruleset",
    "solution",
    "successMessage",
    "highlightConflicts",
    "disabledlogic",
    "truecandidatesoptions",
    "negative",
];

pub(in crate::format) fn read(board: &Board) -> Result<Position, String> {
    let rows = board
        .get("grid")
        .and_then(Json::as_array)
        .ok_or("the link holds no grid")?;
    let size = board.get("size").and_then(number).unwrap_or(rows.len());
    let set = RuleSet::CLASSIC
        .with(Some(Variant::Custom))
        .filter(|_| size <= LARGEST_WITH_OWN_RULES);
    let rules =
        Rules::new(set.unwrap_or(RuleSet::CLASSIC), size).map_err(|error| error.to_string())?;
    if rows.len() != size || rows.iter().any(|row| items(row).len() != size) {
        return Err(format!(
            "the grid of the link is not {size} rows of {size} cells"
        ));
    }
    let cells: Vec<(Cell, &Json)> = rules.cells().zip(rows.iter().flat_map(items)).collect();
    let mut features = [keyed(board, rules)?, regions(&cells, rules)].concat();
    let (mut givens, mut entries, mut marks): (Vec<u8>, Vec<Candidate>, Vec<ValueSet>) =
        Default::default();
    for &(cell, fields) in &cells {
        let value = |item: &Json| {
            number(item)
                .filter(|&number| number <= size)
                .and_then(Value::new)
        };
        let values = |key: &str| {
            items(&fields[key])
                .iter()
                .filter_map(value)
                .collect::<ValueSet>()
        };
        let (held, is_given) = (value(&fields["value"]), is_set(&fields["given"]));
        if held.is_none() && is_given && is_set(&fields["value"]) && fields["value"] != 0 {
            return Err(format!(
                "{} of the link is not a value",
                rules.name_of(cell)
            ));
        }
        givens.push(
            held.filter(|_| is_given)
                .map_or(0, |value| value.number() as u8),
        );
        entries.extend(held.map(|value| cell.with(value)));
        marks.push(values("centerPencilMarks"));
        let allowed: Vec<u16> = values("givenPencilMarks")
            .iter()
            .map(|value| value.number() as u16)
            .collect();
        features.extend(
            (!allowed.is_empty() && givens[cell.index()] == 0).then(|| Feature {
                numbers: allowed,
                ..Feature::new(&rule::GIVEN_MARKS, [cell])
            }),
        );
    }
    let puzzle = Grid::with_features(size, &givens, features, About::default())?;
    let text = |key: &str, ours: String| {
        board
            .get(key)
            .and_then(Json::as_str)
            .filter(|text| *text != ours)
            .unwrap_or_default()
            .trim()
            .to_owned()
    };
    let ruleset = text("ruleset", puzzle.rulebook().summary());
    let doubt = doubt::find(board, &ruleset, &puzzle).unwrap_or_default();
    let about = About {
        title: text("title", puzzle.rules().title()),
        author: text("author", String::new()),
        ruleset,
        doubt,
    };
    let puzzle = if about.is_empty() {
        puzzle
    } else {
        puzzle.under(puzzle.rules(), puzzle.own_features().to_vec(), about)?
    };
    Ok(Position::new(puzzle, entries, marks))
}

/// A cell that names no region is in its usual box, and one that names `null` is in none.
fn regions(cells: &[(Cell, &Json)], rules: Rules) -> Vec<Feature> {
    let label = |&(cell, fields): &(Cell, &Json)| {
        fields
            .get("region")
            .map_or(Some(rules.box_of(cell)), number)
    };
    let mut labels: Vec<usize> = cells.iter().filter_map(label).collect();
    labels.sort_unstable();
    labels.dedup();
    let region = |own: usize| {
        Feature::new(
            &rule::REGION,
            cells
                .iter()
                .filter(|cell| label(cell) == Some(own))
                .map(|cell| cell.0),
        )
    };
    let regions: Vec<Feature> = labels.into_iter().map(region).collect();
    let is_box = |region: &Feature| {
        region.cells.len() == rules.size()
            && region
                .cells
                .iter()
                .all(|&cell| rules.box_of(cell) == rules.box_of(region.cells[0]))
    };
    match regions.len() {
        0 => vec![Feature::switch(&rule::REGION)],
        count if count == rules.size() && regions.iter().all(is_box) => Vec::new(),
        _ => regions,
    }
}

fn keyed(board: &Board, rules: Rules) -> Result<Vec<Feature>, String> {
    let (mut features, mut foreign): (Vec<Feature>, Vec<String>) = Default::default();
    let negatives = board
        .get("negative")
        .map_or(&[][..], items)
        .iter()
        .map(|kind| format!("negative-{}", kind.as_str().unwrap_or("?")));
    let used = board.iter().filter(|(key, value)| {
        is_set(value)
            && !REMARKS.contains(&key.as_str())
            && !doubt::DRAWINGS.contains(&key.as_str())
    });
    for (key, value) in used
        .map(|(key, value)| (key.clone(), value))
        .chain(negatives.map(|key| (key, &Json::Bool(true))))
    {
        match Rule::named(&key)
            .filter(|rule| !matches!(rule.form, Form::Sign | Form::Region | Form::Values))
        {
            Some(rule) if rule.form == Form::Switch => features.push(Feature::switch(rule)),
            Some(rule) if value.is_array() => {
                for item in items(value) {
                    features.extend(
                        of_item(rule, item, rules)
                            .map_err(|cause| format!("in '{key}', {cause}"))?,
                    );
                }
            }
            _ => foreign.push(excerpt(&key)),
        }
    }
    if board.get("cage").is_some_and(|cages| {
        items(cages)
            .iter()
            .any(|cage| cage["value"] == "FOW" || cage["value"] == "FOGLIGHT")
    }) {
        foreign.push("fog".to_owned());
    }
    if !foreign.is_empty() {
        return Err(format!(
            "the link uses {}, which is no rule that is played here",
            and_list(foreign)
        ));
    }
    // A link has no key for a sign, and writes it as a thermometer of two cells.
    let is_sign = |line: &Feature| matches!(line.cells[..], [a, b] if rules.neighbours(a).any(|other| other == b));
    if features
        .iter()
        .filter(|feature| feature.rule == &rule::THERMOMETER)
        .all(is_sign)
    {
        features
            .iter_mut()
            .filter(|feature| feature.rule == &rule::THERMOMETER)
            .for_each(|line| line.rule = &rule::SIGN);
    }
    Ok(features)
}

fn of_item(rule: &'static Rule, item: &Json, rules: Rules) -> Result<Vec<Feature>, String> {
    let cell = |name: &Json| {
        name.as_str()
            .and_then(|name| rules.parse_cell(name, 0))
            .ok_or_else(|| format!("{} is not a cell of the grid", excerpt(&name.to_string())))
    };
    let cells = |names: &Json| {
        items(names)
            .iter()
            .map(cell)
            .collect::<Result<Vec<Cell>, String>>()
    };
    let stated = &item["value"];
    let numeral = stated.as_str().and_then(|text| {
        ["v", "x"]
            .iter()
            .position(|numeral| text.eq_ignore_ascii_case(numeral))
    });
    let amount = numeral
        .filter(|_| rule == &rule::XV)
        .map(|place| 5 * (place + 1))
        .or(number(stated))
        .filter(|&amount| amount > 0);
    if amount.is_none() && is_set(stated) && number(stated).is_none() && rule != &rule::CAGE {
        return Err(format!("{} is not a number", excerpt(&stated.to_string())));
    }
    let feature = |cells: Vec<Cell>| {
        amount
            .into_iter()
            .fold(Feature::new(rule, cells), Feature::numbered)
    };
    let lines = items(&item["lines"])
        .iter()
        .map(cells)
        .filter(|line| line.as_ref().map_or(true, |line| line.len() > 1));
    match rule.form {
        Form::Cell => Ok(vec![feature(vec![cell(&item["cell"])?])]),
        Form::Line => lines.map(|line| line.map(feature)).collect(),
        Form::Arrow => {
            let mut bulb = cells(&item["cells"])?;
            bulb.sort_unstable();
            lines
                .map(|line| {
                    Ok(Feature::new(rule, [&bulb, &line?[1..]].concat()).numbered(bulb.len()))
                })
                .collect()
        }
        _ => Ok(Some(cells(&item["cells"])?)
            .filter(|cells| !cells.is_empty())
            .map(feature)
            .into_iter()
            .collect()),
    }
}
