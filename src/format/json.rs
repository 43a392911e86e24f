//! The `json` format. Other programs rely on the field names, so they must not change.

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::OwnRules;
use crate::logic::{Rating, Step};
use crate::puzzle::{Candidate, Grid, Position, Rules, Value};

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
            .map(|(field, value)| format!("\"{field}\":{value}"))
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
