//! The puzzles in a JSON value: under our own field names, or under anybody's, at any depth.

use serde_json::{Map, Value as Json};

use super::{Entry, Item, Wanted, link};
use crate::format::fpuzzles::is_set;
use crate::format::own_rules::OwnRules;
use crate::format::read::symbols::{Symbol, cells};
use crate::lines::ReadError;
use crate::puzzle::{Grid, Position, RuleSet, Rules, Value, ValueSet};
use crate::text::excerpt;

type Object = Map<String, Json>;

/// Parts of field names that state a rule which is not read from JSON.
const RULE_WORDS: &[&str] = &[
    "cage",
    "region",
    "jigsaw",
    "diagonal",
    "thermo",
    "arrow",
    "kropki",
    "dots",
    "knight",
    "antiking",
    "consecutive",
    "sandwich",
    "killer",
    "constraint",
    "inequalit",
    "whisper",
    "renban",
    "palindrome",
    "zones",
];

/// At least one puzzle or fault. The `tag` of a line above counts where neither the caller nor an object names rules.
pub(super) fn entries(
    line: usize,
    value: &Json,
    wanted: Wanted,
    tag: Option<RuleSet>,
) -> Vec<Item> {
    let found = find(line, value, wanted, tag)
        .unwrap_or_else(|cause| vec![Err(ReadError::at(line, cause))]);
    if found.is_empty() {
        vec![Err(ReadError::at(
            line,
            "the JSON has no \"puzzle\", nor any other field that holds a grid",
        ))]
    } else {
        found
    }
}

fn find(
    line: usize,
    value: &Json,
    wanted: Wanted,
    tag: Option<RuleSet>,
) -> Result<Vec<Item>, String> {
    if let Some(cells) = grid(value).ok().filter(|cells| {
        wanted
            .or_tagged(tag)
            .size_of(cells.len())
            .is_some_and(|size| is_plausible(cells, size, value))
    }) {
        return Ok(vec![Entry::of_cells(line, &cells, wanted.or_tagged(tag))]);
    }
    match value {
        Json::Array(items) => {
            let found: Vec<Vec<Item>> = items
                .iter()
                .map(|item| find(line, item, wanted, tag))
                .collect::<Result<_, _>>()?;
            // In a list of puzzles, an item that is none must not vanish.
            let is_list = found.iter().any(|items| !items.is_empty());
            let or_fault = |(found, item): (Vec<Item>, &Json)| match found.is_empty()
                && is_list
                && !item.is_number()
            {
                true => vec![
                    grid(item)
                        .map_err(|cause| ReadError::at(line, cause))
                        .and_then(|cells| Entry::of_cells(line, &cells, wanted.or_tagged(tag))),
                ],
                false => found,
            };
            Ok(found.into_iter().zip(items).flat_map(or_fault).collect())
        }
        Json::Object(object) => in_object(line, object, wanted, tag),
        _ => Ok(Vec::new()),
    }
}

/// An id or a hash can be as long as a small puzzle.
fn is_plausible(cells: &[Symbol], size: usize, value: &Json) -> bool {
    size >= 9 && !value.is_string()
        || cells
            .iter()
            .filter(|cell| usize::from(cell.number()) > size)
            .count()
            * 20
            < cells.len()
}

fn cell(item: &Json) -> Result<Symbol, String> {
    let symbol = match item {
        Json::Null => Some(Symbol::Blank('n')),
        Json::Number(number) => Symbol::of_word(&number.to_string()),
        Json::String(text) => Symbol::of_word(text.trim()),
        _ => None,
    };
    symbol.ok_or_else(|| format!("{} is not a value", excerpt(&item.to_string())))
}

/// A string, a flat list, rows, or rows as strings.
fn grid(value: &Json) -> Result<Vec<Symbol>, String> {
    let text = |text: &str| {
        cells(&text.replace(['\n', '\r'], " "))
            .ok_or_else(|| format!("{} is not cells", excerpt(text)))
    };
    match value {
        Json::String(all) => text(all),
        Json::Array(items) if items.iter().all(|item| cell(item).is_ok()) => {
            items.iter().map(cell).collect()
        }
        Json::Array(items) => {
            let row = |item: &Json| match item {
                Json::Array(row) => row.iter().map(cell).collect(),
                Json::String(row) if row.len() == items.len() => text(&row.replace(' ', ".")),
                Json::String(row) if row.len() > 2 => text(row),
                other => cell(other).map(|cell| vec![cell]),
            };
            let rows: Vec<Vec<Symbol>> = items.iter().map(row).collect::<Result<_, _>>()?;
            match rows
                .iter()
                .position(|row| row.len() != rows[0].len() || row.len() > rows.len())
            {
                Some(index) => Err(format!(
                    "row {} has {} cells, in a grid of {} rows",
                    index + 1,
                    rows[index].len(),
                    rows.len()
                )),
                None => Ok(rows.concat()),
            }
        }
        other => Err(format!(
            "{} is not a list of numbers",
            excerpt(&other.to_string())
        )),
    }
}

fn in_object(
    line: usize,
    object: &Object,
    outer: Wanted,
    tag: Option<RuleSet>,
) -> Result<Vec<Item>, String> {
    let is_fpuzzles = object
        .get("grid")
        .is_some_and(|rows| rows[0][0].is_object())
        && object.contains_key("size");
    if is_fpuzzles {
        return Ok(vec![Entry::stated(line, link::checked(object), outer)]);
    }
    let field = |name: &str| {
        object
            .iter()
            .find(|(key, value)| key.trim().eq_ignore_ascii_case(name) && !value.is_null())
            .map(|field| field.1)
    };
    let unfit = |name: &str, value: &Json, expected: &str| {
        format!(
            "\"{name}\" is {}: expected {expected}",
            excerpt(&value.to_string())
        )
    };
    let set = field("rules").map(|name| {
        name.as_str()
            .ok_or_else(|| unfit("rules", name, "a name"))?
            .parse::<RuleSet>()
            .map_err(|error| error.to_string())
    });
    let size = field("size").map(|size| {
        size.as_u64()
            .or_else(|| size.as_str()?.trim().parse().ok())
            .ok_or_else(|| unfit("size", size, "a whole number"))
    });
    let (set, size) = (
        set.transpose()?,
        size.transpose()?.map(|size| size as usize),
    );
    let is_ours = set.is_some() && field("puzzle").is_some();
    for (key, value) in object
        .iter()
        .filter(|(key, value)| is_set(value) && **value != 0 && !(is_ours && *key == "constraints"))
    {
        let is_kind = ["kind", "type", "variant"].contains(&key.as_str());
        let stated = if is_kind {
            value.to_string()
        } else {
            key.clone()
        }
        .to_ascii_lowercase();
        if RULE_WORDS.iter().any(|word| stated.contains(word)) || key == "boxes" && value.is_array()
        {
            return Err(format!(
                "the file states a rule that is not read from it: {}",
                excerpt(&stated)
            ));
        }
    }
    let wanted = Wanted {
        set: outer.set.or(set),
        size: outer.size.or(size),
    };
    if let Some(puzzle) =
        field("puzzle").filter(|puzzle| !puzzle.is_object() && puzzle[0].as_object().is_none())
    {
        let cells = grid(puzzle).map_err(|cause| format!("in \"puzzle\", {cause}"))?;
        let own = OwnRules::of_fields(field("constraints"), field("about"))?;
        let entry = match set
            .zip(size)
            .filter(|_| !own.is_empty() || wanted.size == size && outer.set.is_none())
        {
            Some((set, size)) => {
                let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
                let plain =
                    Grid::from_numbers(rules, &crate::format::read::symbols::numbers(&cells, size))
                        .map_err(|error| error.to_string())?;
                Entry::stated(line, own.on(&plain).map(Grid::into), outer)
            }
            None if own.is_empty() => Entry::of_cells(line, &cells, wanted.or_tagged(tag)),
            None => return Err("\"constraints\" needs \"rules\" and \"size\" beside it".to_owned()),
        };
        let Ok(entry) = entry else {
            return Ok(vec![entry]);
        };
        let position = worked(
            &entry.position.puzzle,
            field("entries").or(field("saved").filter(|saved| saved.is_array())),
            field("candidates"),
        )?;
        return Ok(vec![Ok(entry.worked(|_| position))]);
    }
    let is_answer = |key: &str| {
        [
            "solution",
            "solved",
            "answer",
            "candidates",
            "marks",
            "notes",
        ]
        .iter()
        .any(|word| key.to_ascii_lowercase().contains(word))
    };
    let mut found: Vec<Item> = Vec::new();
    for (_, value) in object.iter().filter(|(key, _)| !is_answer(key)) {
        found.extend(find(line, value, wanted, tag)?);
    }
    Ok(as_one_game(found))
}

/// The givens, the board so far and the solution of one game are no three puzzles.
fn as_one_game(found: Vec<Item>) -> Vec<Item> {
    let mut grids: Vec<&Entry> = found.iter().flatten().collect();
    grids.sort_by_key(|entry| entry.position.puzzle.clues());
    let extends = |later: &Entry, first: &Entry| {
        later.position.puzzle.rules() == first.position.puzzle.rules()
            && first
                .position
                .puzzle
                .filled()
                .all(|clue| later.position.puzzle.has(clue))
    };
    match grids[..] {
        [first, second, ..]
            if grids.len() == found.len()
                && grids.len() <= 3
                && grids.iter().all(|later| extends(later, first)) =>
        {
            let entries = second
                .position
                .puzzle
                .filled()
                .filter(|_| !second.position.puzzle.is_full());
            vec![Ok(first
                .clone()
                .worked(|puzzle| Position::new(puzzle, entries, Vec::new())))]
        }
        _ => found,
    }
}

fn worked(
    puzzle: &Grid,
    entries: Option<&Json>,
    candidates: Option<&Json>,
) -> Result<Position, String> {
    let (rules, slots) = (puzzle.rules(), puzzle.rules().slots());
    let numbers = |value: &Json| {
        grid(value).map(|cells| cells.into_iter().map(Symbol::number).collect::<Vec<u8>>())
    };
    let entries = entries.map(|entries| {
        Grid::from_numbers(rules, &numbers(entries)?).map_err(|error| error.to_string())
    });
    let entries = entries
        .transpose()
        .map_err(|cause| format!("in \"entries\", {cause}"))?;
    let mut noted: Vec<ValueSet> = vec![ValueSet::EMPTY; rules.cell_count()];
    if let Some(candidates) = candidates {
        let lists: Option<Vec<Vec<usize>>> = serde_json::from_value(candidates.clone()).ok();
        let lists = lists
            .filter(|lists| lists.len() == slots.len())
            .ok_or(format!(
                "\"candidates\" is not {} lists of values",
                slots.len()
            ))?;
        for (number, &cell) in lists
            .iter()
            .zip(slots)
            .flat_map(|(list, cell)| list.iter().map(move |&number| (number, cell)))
        {
            let value = Value::new(number).filter(|_| number <= rules.size());
            noted[cell.index()].insert(value.ok_or_else(|| {
                format!(
                    "the candidate {number} at {} is not a value",
                    rules.name_of(cell)
                )
            })?);
        }
    }
    Ok(Position::new(
        puzzle.clone(),
        entries.iter().flat_map(Grid::filled),
        noted,
    ))
}
