//! A deduction as an argument: premises, an inference and a conclusion. Its words and its picture come from those.

use super::premise::Premise;
use super::words::conclusion;
use super::{Candidates, Rating, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, Rulebook, Value};
use crate::text::capitalised;

/// One deduction. It places at least one value or eliminates at least one candidate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(crate) technique: Technique,
    pub(super) rating: Rating,
    pub(super) premises: Vec<Premise>,
    /// How many of the premises are put into words; the board shows the others.
    spoken: usize,
    /// What leads from the premises to the conclusion.
    pub(super) inference: String,
    /// A chain's inferences, one by one.
    pub(crate) legs: Vec<Leg>,
    pub(crate) place: Option<Candidate>,
    pub(crate) eliminate: Vec<Candidate>,
    /// Houses that the inference uses, beside those of the premises.
    other_houses: Vec<HouseId>,
    /// Likewise candidates and filled cells.
    other_evidence: Vec<Candidate>,
    text: String,
}

/// One link of a chain: with these candidates off, one of those is on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Leg {
    pub(crate) off: Vec<Candidate>,
    pub(crate) on: Vec<Candidate>,
    pub(crate) house: Option<HouseId>,
    pub(crate) text: String,
}

impl Step {
    pub(super) fn eliminating(technique: Technique, mut eliminate: Vec<Candidate>) -> Self {
        eliminate.sort_unstable();
        eliminate.dedup();
        Self {
            technique,
            rating: Rating::LOWEST,
            premises: Vec::new(),
            spoken: 0,
            inference: String::new(),
            legs: Vec::new(),
            place: None,
            eliminate,
            other_houses: Vec::new(),
            other_evidence: Vec::new(),
            text: String::new(),
        }
    }

    pub(super) fn placing(technique: Technique, place: Candidate) -> Self {
        Self {
            place: Some(place),
            ..Self::eliminating(technique, Vec::new())
        }
    }

    /// Premises that the text states. They come before any others.
    pub(super) fn since(self, premises: impl IntoIterator<Item = Premise>) -> Self {
        let step = self.resting_on(premises);
        Self {
            spoken: step.premises.len(),
            ..step
        }
    }

    /// Premises that the inference or the legs put in their own words.
    pub(super) fn resting_on(mut self, premises: impl IntoIterator<Item = Premise>) -> Self {
        self.premises.extend(premises);
        self
    }

    pub(super) fn showing(mut self, evidence: impl IntoIterator<Item = Candidate>) -> Self {
        self.other_evidence.extend(evidence);
        self
    }

    pub(super) fn in_houses(mut self, houses: impl IntoIterator<Item = HouseId>) -> Self {
        self.other_houses.extend(houses);
        self
    }

    pub(super) fn rated_at_least(mut self, rating: Rating) -> Self {
        self.rating = self.rating.max(rating);
        self
    }

    /// The step as it is told on `board`, where it may have less left to eliminate than where it was found.
    pub(super) fn told_on(mut self, board: &Candidates) -> Self {
        let rules = board.rules();
        self.eliminate.retain(|&gone| board.has(gone));
        let mut sentences: Vec<String> = self.premises[..self.spoken]
            .iter()
            .map(|premise| premise.sentence(rules))
            .collect();
        sentences.extend(self.legs.iter().map(|leg| leg.text.clone()));
        sentences.push(self.ending(rules));
        self.text = self.in_its_grid(rules, sentences.join(" ").trim_end());
        self
    }

    /// Names the cells that grids share as the grid of the step's first house does. A chain may cross grids.
    fn in_its_grid(&self, rules: &Rulebook, text: &str) -> String {
        if rules.grid_count() == 1 {
            return text.to_owned();
        }
        let grids: Vec<usize> = self
            .houses()
            .into_iter()
            .map(|house| rules.houses()[house].grid)
            .collect();
        let own = grids
            .first()
            .filter(|&first| self.legs.is_empty() || grids.iter().all(|grid| grid == first));
        let is_break = |c: char| !c.is_alphanumeric() && c != ':';
        let renamed = |word: &str| {
            let name = word.trim_end_matches(is_break);
            let cell = rules
                .parse_cell(name, 0)
                .filter(|&cell| rules.name_of(cell) == name)?;
            Some(rules.name_in(*own?, cell) + &word[name.len()..])
        };
        text.split_inclusive(is_break)
            .map(|word| renamed(word).unwrap_or_else(|| word.to_owned()))
            .collect()
    }

    /// The inference and the conclusion. A step that places says so in its own words.
    pub(crate) fn ending(&self, rules: &Rulebook) -> String {
        let inference = if self.inference.starts_with("the ") {
            capitalised(&self.inference)
        } else {
            self.inference.clone()
        };
        match self.place {
            Some(_) => inference,
            None => format!("{inference} So {}.", conclusion(rules, &self.eliminate))
                .trim_start()
                .to_owned(),
        }
    }

    /// The houses to look at, each once.
    pub(crate) fn houses(&self) -> Vec<HouseId> {
        let mut houses: Vec<HouseId> = Vec::new();
        for house in self
            .premises
            .iter()
            .filter_map(Premise::house)
            .chain(self.other_houses.iter().copied())
        {
            houses.extend((!houses.contains(&house)).then_some(house));
        }
        houses
    }

    /// The candidates and filled cells that the argument rests on.
    pub(crate) fn evidence(&self) -> Vec<Candidate> {
        self.premises
            .iter()
            .flat_map(Premise::shown)
            .chain(self.other_evidence.iter().copied())
            .collect()
    }

    /// The candidates that have to be gone before the argument holds.
    pub(crate) fn needs_gone(&self, rules: &Rulebook) -> impl Iterator<Item = Candidate> {
        self.premises
            .iter()
            .flat_map(move |premise| premise.needs_gone(rules))
    }

    /// `r1c2=5`, or `r1c2 and r1c3 cannot be 4`.
    pub(crate) fn outcome(&self, rules: &Rulebook) -> String {
        let text = self.place.map_or_else(
            || conclusion(rules, &self.eliminate),
            |placed| rules.equation(placed),
        );
        self.in_its_grid(rules, &text)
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

impl Candidates<'_> {
    pub(crate) fn apply(&mut self, step: &Step) {
        step.eliminate.iter().for_each(|&gone| self.eliminate(gone));
        step.place.into_iter().for_each(|placed| self.place(placed));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::logic::ladder::steps_of;
    use crate::testing::{grid_with, rules};

    #[test]
    fn a_shared_cell_is_named_as_the_grid_of_the_step_names_it() {
        let clues: Vec<String> = (2..=9)
            .map(|column| format!("C:r2c{column}={column}"))
            .collect();
        let grid = grid_with(rules("samurai", 9), &clues.join(" "));
        let steps = steps_of(
            &Candidates::new(&grid, false),
            Technique::HiddenSingle,
            &Limit::none(),
        )
        .unwrap();
        assert_eq!(
            steps[0].text(),
            "C:r2c1 is the last empty cell of row 2 of grid C, which lacks only 1."
        );
    }
}
