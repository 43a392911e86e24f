//! A deduction as data: what it changes, and the evidence for it.

use super::{Rating, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, Rules, Value, ValueSet};
use crate::text::{and_list, capitalised, or_list};

/// One deduction. It places at least one value or eliminates at least one candidate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(crate) technique: Technique,
    rating: Rating,
    text: String,
    pub(crate) place: Option<Candidate>,
    pub(crate) eliminate: Vec<Candidate>,
    /// The candidates and filled cells that the argument rests on.
    pub(crate) evidence: Vec<Candidate>,
    /// The houses to look at.
    pub(crate) houses: Vec<HouseId>,
}

impl Step {
    pub(super) fn placing(technique: Technique, place: Candidate, text: String) -> Self {
        let (rating, text) = (Rating::LOWEST, if text.starts_with("the ") { capitalised(&text) } else { text });
        Self {
            technique,
            rating,
            text,
            place: Some(place),
            eliminate: Vec::new(),
            evidence: Vec::new(),
            houses: Vec::new(),
        }
    }

    /// `None` if there is nothing to eliminate. The conclusion is added to what `because` says.
    pub(super) fn eliminating(
        rules: Rules,
        technique: Technique,
        mut eliminate: Vec<Candidate>,
        because: impl FnOnce() -> String,
    ) -> Option<Self> {
        eliminate.sort_unstable();
        eliminate.dedup();
        let first = *eliminate.first()?;
        let text = format!("{} So {}.", because(), conclusion(rules, &eliminate));
        Some(Self { place: None, eliminate, ..Self::placing(technique, first, text) })
    }

    pub(super) fn resting_on(mut self, evidence: impl IntoIterator<Item = Candidate>) -> Self {
        self.evidence.extend(evidence);
        self
    }

    pub(super) fn in_houses(mut self, houses: impl IntoIterator<Item = HouseId>) -> Self {
        self.houses.extend(houses);
        self
    }

    pub(super) fn then_placing(mut self, place: Candidate, sentence: &str) -> Self {
        self.place = Some(place);
        self.text = format!("{} {sentence}", self.text);
        self
    }

    pub(super) fn rated_at_least(mut self, rating: Rating) -> Self {
        self.rating = self.rating.max(rating);
        self
    }

    /// The technique's name, such as `hidden single`.
    pub fn technique(&self) -> &'static str {
        self.technique.name()
    }

    /// How hard the step is.
    pub fn rating(&self) -> Rating {
        self.rating
    }

    /// The argument, for a player to check by eye.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The values that it places.
    pub fn placements(&self) -> impl Iterator<Item = (Cell, Value)> {
        self.place.iter().map(|placed| (placed.cell, placed.value))
    }

    /// The candidates that it eliminates.
    pub fn eliminations(&self) -> impl Iterator<Item = (Cell, Value)> {
        self.eliminate.iter().map(|gone| (gone.cell, gone.value))
    }
}

/// `r1c2 and r1c3 cannot be 4; r1c5 cannot be 4 or 7`: cells that lose the same values share a clause.
fn conclusion(rules: Rules, sorted: &[Candidate]) -> String {
    let mut groups: Vec<(ValueSet, Vec<Cell>)> = Vec::new();
    for in_cell in sorted.chunk_by(|a, b| a.cell == b.cell) {
        let values: ValueSet = in_cell.iter().map(|gone| gone.value).collect();
        match groups.iter_mut().find(|(others, _)| *others == values) {
            Some((_, cells)) => cells.push(in_cell[0].cell),
            None => groups.push((values, vec![in_cell[0].cell])),
        }
    }
    let clause = |(values, cells): (ValueSet, Vec<Cell>)| {
        format!("{} cannot be {}", all_of(rules, cells), or_list(values.iter()))
    };
    groups.into_iter().map(clause).collect::<Vec<_>>().join("; ")
}

/// `r1c2, r1c3 and r1c5`.
pub(super) fn all_of(rules: Rules, cells: impl IntoIterator<Item = Cell>) -> String {
    and_list(cells.into_iter().map(|cell| rules.name_of(cell)))
}

/// `r1c2, r1c3 or r1c5`.
pub(super) fn one_of(rules: Rules, cells: impl IntoIterator<Item = Cell>) -> String {
    or_list(cells.into_iter().map(|cell| rules.name_of(cell)))
}
