//! The `json` format. Field names are a contract.

use serde::Serialize;
use serde_json::{Value as Json, json};

use super::OwnRules;
use crate::logic::{Rating, Step};
use crate::puzzle::{Candidate, Cell, Grid, Position, Rules, Value};

/// One output object, with its fields in the order in which they were added.
pub(crate) struct Record(Vec<(&'static str, Json)>);

impl Record {
    pub(crate) fn of(puzzle: &Grid) -> Self {
        let named = Self(Vec::new())
            .with("rules", puzzle.rules().set().name())
            .with("size", puzzle.rules().size());
        let (mut record, own) = (
            named
                .with("puzzle", puzzle.to_numbers())
                .with("clues", puzzle.clues()),
            OwnRules::of(puzzle),
        );
        if !own.constraints.is_empty() {
            record = record.with("constraints", own.constraints);
        }
        if own.about.is_empty() {
            record
        } else {
            record.with("about", own.about)
        }
    }

    pub(crate) fn of_position(position: &Position) -> Self {
        let record = Self::of(&position.puzzle);
        if !position.is_started() {
            return record;
        }
        let noted = |&cell: &Cell| {
            position
                .noted(cell)
                .iter()
                .map(Value::number)
                .collect::<Vec<usize>>()
        };
        let candidates: Vec<Vec<usize>> =
            position.puzzle.rules().slots().iter().map(noted).collect();
        record
            .with(
                "entries",
                position.puzzle.with_clues(position.entries()).to_numbers(),
            )
            .with("candidates", candidates)
    }

    pub(crate) fn with(mut self, field: &'static str, value: impl Serialize) -> Self {
        self.0.push((field, json!(value)));
        self
    }

    pub(crate) fn with_solution(self, solution: Option<&Grid>) -> Self {
        self.with("solution", solution.map(Grid::to_numbers))
    }

    pub(crate) fn with_rating(self, rating: Option<Rating>) -> Self {
        self.with("difficulty", rating.map(Rating::difficulty))
            .with("rating", rating.map(Rating::number))
    }

    pub(crate) fn line(self) -> String {
        let fields: Vec<String> = self
            .0
            .iter()
            .map(|(field, value)| format!("\"{field}\":{value}"))
            .collect();
        format!("{{{}}}\n", fields.join(","))
    }
}

/// Cells are indices into the record's `puzzle`, so a cell that two grids share is listed for both.
#[derive(Serialize)]
pub(crate) struct StepRecord<'a> {
    technique: &'static str,
    rating: f64,
    text: &'a str,
    place: Vec<[usize; 2]>,
    eliminate: Vec<[usize; 2]>,
}

impl<'a> StepRecord<'a> {
    pub(crate) fn new(rules: Rules, step: &'a Step) -> Self {
        let indexed = |candidates: &[Candidate]| -> Vec<[usize; 2]> {
            let in_slots = |&Candidate { cell, value }: &Candidate| {
                let slots = rules
                    .slots()
                    .iter()
                    .enumerate()
                    .filter(move |&(_, &other)| other == cell);
                slots.map(move |(slot, _)| [slot, value.number()])
            };
            candidates.iter().flat_map(in_slots).collect()
        };
        Self {
            technique: step.technique(),
            rating: step.rating().number(),
            text: step.text(),
            place: indexed(step.place.as_slice()),
            eliminate: indexed(&step.eliminate),
        }
    }
}
