//! The `json` format. Other programs rely on the field names, so they must not change.

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::OwnRules;
use crate::logic::{Rating, Step};
use crate::puzzle::{Candidate, Grid, Position, Rules, Value};
use crate::text::{is_obeyed_by_terminals, printable};

/// A value as JSON on one line. JSON itself escapes only the control characters below the space, so
/// this escapes the others that a terminal would obey. They can only occur inside strings.
pub(crate) fn to_json_text(value: &impl Serialize) -> String {
    let text = serde_json::to_string(value).expect("our JSON has only strings for keys");
    if !text.contains(is_obeyed_by_terminals) {
        return text;
    }
    let mut escaped = String::with_capacity(text.len());
    for c in text.chars() {
        if is_obeyed_by_terminals(c) {
            escaped += &format!("\\u{:04x}", u32::from(c));
        } else {
            escaped.push(c);
        }
    }
    escaped
}

/// Why a text is not the JSON that was expected, without the place and without the names of Rust's
/// types.
pub(crate) fn describe_json_error(error: &serde_json::Error) -> String {
    const NAMES_A_TYPE: [&str; 3] = ["invalid type", "invalid value", "invalid length"];
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ") {
        Some((cause, _place)) => cause,
        None => &message,
    };
    if error.is_eof() {
        "it is cut short".to_owned()
    } else if NAMES_A_TYPE.iter().any(|start| cause.starts_with(start)) {
        "a value is of the wrong kind".to_owned()
    } else if cause.starts_with("unknown variant") {
        "a name is not known".to_owned()
    } else if cause.starts_with("recursion limit") {
        "it is nested too deeply".to_owned()
    } else if cause == "expected ident" {
        "a word is not in quotes".to_owned()
    } else {
        printable(cause)
    }
}

/// One output object, with its fields in the order in which they were added.
pub(crate) struct Record {
    fields: Vec<(&'static str, Json)>,
}

impl Record {
    pub(crate) fn of(puzzle: &Grid) -> Self {
        let mut record = Self { fields: Vec::new() }
            .with("rules", puzzle.rules().set().name())
            .with("size", puzzle.rules().size())
            .with("puzzle", puzzle.to_numbers())
            .with("clues", puzzle.clues());
        let OwnRules { constraints, about } = OwnRules::of(puzzle);
        if !constraints.is_empty() {
            record = record.with("constraints", constraints);
        }
        if !about.is_empty() {
            record = record.with("about", about);
        }
        record
    }

    /// The record of the puzzle, with the entries and candidates if somebody has started it.
    pub(crate) fn of_position(position: &Position) -> Self {
        let puzzle = &position.puzzle;
        let record = Self::of(puzzle);
        if !position.is_started() {
            return record;
        }
        let entries = puzzle.with_clues(position.entries());
        let mut candidates: Vec<Vec<usize>> = Vec::new();
        for &cell in puzzle.rules().slots() {
            candidates.push(position.marks(cell).iter().map(Value::number).collect());
        }
        record
            .with("entries", entries.to_numbers())
            .with("candidates", candidates)
    }

    pub(crate) fn with(mut self, field: &'static str, value: impl Serialize) -> Self {
        self.fields.push((field, json!(value)));
        self
    }

    pub(crate) fn with_solution(self, solution: Option<&Grid>) -> Self {
        self.with("solution", solution.map(Grid::to_numbers))
    }

    pub(crate) fn with_rating(self, rating: Option<Rating>) -> Self {
        self.with("difficulty", rating.map(Rating::difficulty))
            .with("rating", rating.map(Rating::number))
    }

    /// The object as one line of text, with a line break at its end.
    pub(crate) fn into_line(self) -> String {
        let fields: Vec<String> = self
            .fields
            .iter()
            .map(|(field, value)| format!("\"{field}\":{}", to_json_text(value)))
            .collect();
        format!("{{{}}}\n", fields.join(","))
    }
}

/// A candidate as an index into the record's `puzzle`, and a value.
type IndexAndValue = [usize; 2];

/// One step of an explanation.
#[derive(Serialize)]
pub(crate) struct StepRecord<'a> {
    technique: &'static str,
    rating: f64,
    text: &'a str,
    place: Vec<IndexAndValue>,
    eliminate: Vec<IndexAndValue>,
}

impl<'a> StepRecord<'a> {
    pub(crate) fn new(rules: Rules, step: &'a Step) -> Self {
        Self {
            technique: step.technique(),
            rating: step.rating().number(),
            text: step.text(),
            place: index_candidates(rules, step.place.as_slice()),
            eliminate: index_candidates(rules, &step.eliminate),
        }
    }
}

/// A cell that two grids share has two indices, so its candidate is listed twice.
fn index_candidates(rules: Rules, candidates: &[Candidate]) -> Vec<IndexAndValue> {
    let mut indexed: Vec<IndexAndValue> = Vec::new();
    for candidate in candidates {
        for (index, &cell) in rules.slots().iter().enumerate() {
            if cell == candidate.cell {
                indexed.push([index, candidate.value.number()]);
            }
        }
    }
    indexed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_characters_are_escaped_and_read_back() {
        let line = "................ # custom antiking title=%1B%7F%C2%9B%E2%80%AE%C3%A9";
        let puzzle: Grid = line.parse().unwrap();
        let json = Record::of(&puzzle).into_line();
        assert!(json.contains(r"\u001b\u007f\u009b\u202eé"), "{json}");
        assert_eq!(json.parse::<Grid>().unwrap().to_string(), line);
    }

    #[test]
    fn a_malformed_constraint_is_described_in_plain_words() {
        for (constraints, cause) in [
            ("7", "'7' is not a list"),
            ("[7]", "'7' is not a rule such as"),
            (r#"[{"rule":"odd","cells":[1]}]"#, "'1' is not a cell"),
            (r#"[{"rule":"odd","values":[-1]}]"#, "'-1' is not a whole"),
            (r#"[{"rule":"odd","\u001b":1}]"#, "the field '?' is unknown"),
        ] {
            let cells = ".".repeat(16);
            let json = format!(
                r#"{{"rules":"custom","size":4,"puzzle":"{cells}","constraints":{constraints}}}"#
            );
            let error = json.parse::<Grid>().unwrap_err().to_string();
            assert!(error.contains(cause), "{error}");
        }
    }
}
