//! A deduction as an argument: premises, an inference and a conclusion. Its text and its picture
//! are made from those.
//!
//! A technique starts a step with [`Step::placing`] or [`Step::eliminating`] and adds the evidence.
//! The text comes last, from [`Step::put_into_words`], and only for steps that someone will read.

use super::conflict::Conflict;
use super::premise::Premise;
use super::ways::{self, Subject};
use super::words::{eliminations_in_words, with_cell_names_of_grid};
use super::{Candidates, Rating, Technique};
use crate::puzzle::{Candidate, Cell, FeatureId, HouseId, Rulebook, Value};
use crate::text::{capitalised, uncapitalised};

/// One deduction. It places at least one value or eliminates at least one candidate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub(crate) technique: Technique,
    pub(super) rating: Rating,
    premises: Vec<Premise>,
    /// How many premises, from the first, get a sentence of their own in the text.
    stated_premises: usize,
    /// The sentences that lead from the premises to the conclusion.
    pub(super) inference: String,
    /// The links of a chain, in order. Other steps have none.
    pub(crate) links: Vec<ChainLink>,
    pub(crate) place: Option<Candidate>,
    /// Sorted, and each candidate once.
    pub(crate) eliminate: Vec<Candidate>,
    /// Houses that the inference uses, beside those of the premises.
    other_houses: Vec<HouseId>,
    /// The cages, lines and marks whose rules the inference uses.
    features: Vec<FeatureId>,
    /// Candidates and filled cells that the inference uses, beside those of the premises.
    other_evidence: Vec<Candidate>,
    text: String,
}

/// One link of a chain: if all the candidates in `off` are false, one of those in `on` is true. A
/// link of a forcing chain that only eliminates has nothing in `on`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ChainLink {
    pub(crate) off: Vec<Candidate>,
    pub(crate) on: Vec<Candidate>,
    /// Whether the link before rules out `off` only by way of a cage, a line or a sum.
    pub(crate) follows_across_feature: bool,
    pub(crate) house: Option<HouseId>,
    pub(crate) text: String,
}

// Building a step.
impl Step {
    pub(super) fn eliminating(technique: Technique, mut victims: Vec<Candidate>) -> Self {
        victims.sort_unstable();
        victims.dedup();
        Self {
            technique,
            rating: Rating::LOWEST,
            premises: Vec::new(),
            stated_premises: 0,
            inference: String::new(),
            links: Vec::new(),
            place: None,
            eliminate: victims,
            other_houses: Vec::new(),
            features: Vec::new(),
            other_evidence: Vec::new(),
            text: String::new(),
        }
    }

    pub(super) fn placing(technique: Technique, placement: Candidate) -> Self {
        Self {
            place: Some(placement),
            ..Self::eliminating(technique, Vec::new())
        }
    }

    /// Adds premises that each get a sentence in the text. Call it before [`Self::resting_on`].
    pub(super) fn stating(mut self, premises: impl IntoIterator<Item = Premise>) -> Self {
        self.premises.extend(premises);
        self.stated_premises = self.premises.len();
        self
    }

    /// Adds premises that get no sentence, because the inference or the picture covers them.
    pub(super) fn resting_on(mut self, premises: impl IntoIterator<Item = Premise>) -> Self {
        self.premises.extend(premises);
        self
    }

    /// Adds candidates and filled cells for the picture to highlight.
    pub(super) fn showing(mut self, evidence: impl IntoIterator<Item = Candidate>) -> Self {
        self.other_evidence.extend(evidence);
        self
    }

    /// Adds houses for the picture to highlight.
    pub(super) fn showing_houses(mut self, houses: impl IntoIterator<Item = HouseId>) -> Self {
        self.other_houses.extend(houses);
        self
    }

    /// Adds a cage, line or mark for the picture to highlight.
    pub(super) fn using(mut self, feature: FeatureId) -> Self {
        if !self.features.contains(&feature) {
            self.features.push(feature);
        }
        self
    }

    /// Adds the features through which any of `causes` rules out `victim`.
    pub(super) fn using_rules_between(
        mut self,
        rules: &Rulebook,
        causes: &[Candidate],
        victim: Candidate,
    ) -> Self {
        for &cause in causes {
            if let Some(conflict) = Conflict::between(cause, victim, rules)
                && let Some(feature) = conflict.feature()
            {
                self = self.using(feature);
            }
        }
        self
    }

    /// Rests the step on the candidates of a subject, and shows where its rule comes from.
    pub(super) fn about(mut self, board: &Candidates, subject: &Subject) -> Self {
        let rules = board.rules();
        for &cell in &subject.cells {
            match board.grid().clue_at(cell) {
                Some(placed) => self.other_evidence.push(placed),
                None => self.premises.push(Premise::cell(board, cell)),
            }
        }
        self.showing_rule_of(rules, subject)
    }

    pub(super) fn showing_rule_of(mut self, rules: &Rulebook, subject: &Subject) -> Self {
        let others = ways::words::other_features(rules, subject);
        for &feature in subject.features.iter().chain(&others) {
            self = self.using(feature);
        }
        self.showing_houses(subject.houses(rules).iter().copied())
    }

    #[inline]
    pub(super) fn rated_at_least(mut self, rating: Rating) -> Self {
        self.rating = self.rating.max(rating);
        self
    }

    pub(super) fn with_inference(mut self, inference: String) -> Self {
        self.inference = inference;
        self
    }
}

// Putting a step into words.
impl Step {
    /// Writes the text of the step as it applies to `board`. That board may be further on than the
    /// one where the step was found, so eliminations that it no longer needs are dropped.
    pub(super) fn put_into_words(mut self, board: &Candidates) -> Self {
        let rules = board.rules();
        self.eliminate.retain(|&victim| board.has(victim));

        let mut sentences: Vec<String> = Vec::new();
        for premise in &self.premises[..self.stated_premises] {
            sentences.push(premise.sentence(rules));
        }
        for link in &self.links {
            sentences.push(link.text.clone());
        }
        sentences.push(self.ending(rules));
        self.text = self.with_local_cell_names(rules, sentences.join(" ").trim_end());
        self
    }

    /// This elimination and the single that it leaves, as one step that is named after the harder
    /// of the two. Both must be in words already.
    pub(super) fn followed_by(mut self, single: Self) -> Self {
        if single.rating > self.rating {
            self.technique = single.technique;
            self.rating = single.rating;
        }
        self.place = single.place;
        self.premises.extend(single.premises);
        self.other_houses.extend(single.other_houses);
        self.other_evidence.extend(single.other_evidence);
        self.text = format!("{} Now {}", self.text, uncapitalised(&single.text));
        self
    }

    /// The end of the text: the inference and the conclusion.
    pub(crate) fn ending(&self, rules: &Rulebook) -> String {
        // A sentence may open with a name such as `the upper window`, but `r1c1` keeps its case.
        let inference = if self.inference.starts_with("the ") {
            capitalised(&self.inference)
        } else {
            self.inference.clone()
        };
        // The premise or the inference of a placement already says what is placed.
        if self.is_placement() {
            return inference;
        }
        let conclusion = eliminations_in_words(rules, &self.eliminate);
        let ending = format!("{inference} So {conclusion}.");
        ending.trim_start().to_owned()
    }

    /// `r1c2=5`, or `r1c2 and r1c3 cannot be 4`.
    pub(crate) fn outcome(&self, rules: &Rulebook) -> String {
        let text = match self.place {
            Some(placement) => rules.name_of_candidate(placement),
            None => eliminations_in_words(rules, &self.eliminate),
        };
        self.with_local_cell_names(rules, &text)
    }

    /// Names the cells that several grids share as the step's own grid does.
    fn with_local_cell_names(&self, rules: &Rulebook, text: &str) -> String {
        if rules.grid_count() > 1
            && let Some(grid) = self.own_grid(rules)
        {
            with_cell_names_of_grid(rules, text, grid)
        } else {
            text.to_owned()
        }
    }

    /// The grid of the step's first house. A chain that crosses grids has no grid of its own.
    fn own_grid(&self, rules: &Rulebook) -> Option<usize> {
        let houses = self.houses();
        let mut grids = houses.iter().map(|&house| rules.houses()[house].grid);
        let first = grids.next()?;
        if self.is_chain() && grids.any(|grid| grid != first) {
            return None;
        }
        Some(first)
    }
}

// Reading a step.
impl Step {
    #[inline]
    pub(super) fn is_placement(&self) -> bool {
        self.place.is_some()
    }

    /// Whether the step places or eliminates anything.
    #[inline]
    pub(super) fn has_effect(&self) -> bool {
        self.is_placement() || !self.eliminate.is_empty()
    }

    /// Only steps that were found with words have links, so no other step counts as a chain.
    pub(super) fn is_chain(&self) -> bool {
        !self.links.is_empty()
    }

    /// The houses to look at, each once.
    pub(crate) fn houses(&self) -> Vec<HouseId> {
        let of_premises = self.premises.iter().filter_map(Premise::house);
        let mut houses: Vec<HouseId> = Vec::new();
        for house in of_premises.chain(self.other_houses.iter().copied()) {
            if !houses.contains(&house) {
                houses.push(house);
            }
        }
        houses
    }

    pub(crate) fn features(&self) -> &[FeatureId] {
        &self.features
    }

    /// The candidates and filled cells that the argument rests on.
    pub(crate) fn evidence(&self) -> Vec<Candidate> {
        self.premises
            .iter()
            .flat_map(Premise::evidence)
            .chain(self.other_evidence.iter().copied())
            .collect()
    }

    /// The candidates that have to be gone before the argument holds.
    pub(crate) fn needs_gone(&self, rules: &Rulebook) -> impl Iterator<Item = Candidate> {
        self.premises
            .iter()
            .flat_map(move |premise| premise.needs_gone(rules))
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

    /// The values that the step places.
    pub fn placements(&self) -> impl Iterator<Item = (Cell, Value)> {
        self.place.iter().map(|placed| (placed.cell, placed.value))
    }

    /// The candidates that the step eliminates.
    pub fn eliminations(&self) -> impl Iterator<Item = (Cell, Value)> {
        self.eliminate
            .iter()
            .map(|victim| (victim.cell, victim.value))
    }
}

impl Candidates<'_> {
    pub(crate) fn apply(&mut self, step: &Step) {
        for &victim in &step.eliminate {
            self.eliminate(victim);
        }
        if let Some(placement) = step.place {
            self.place(placement);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::logic::Uniqueness;
    use crate::logic::steps_of;
    use crate::testing::{grid_with, rules};

    #[test]
    fn a_shared_cell_is_named_as_the_grid_of_the_step_names_it() {
        let clues: Vec<String> = (2..=9)
            .map(|column| format!("C:r2c{column}={column}"))
            .collect();
        let grid = grid_with(rules("samurai", 9), &clues.join(" "));
        let board = Candidates::new(&grid, Uniqueness::Unknown);

        let steps = steps_of(&board, Technique::HiddenSingle, &Limit::none()).unwrap();

        assert_eq!(
            steps[0].text(),
            "C:r2c1 is the last empty cell of row 2 of grid C, which lacks only 1."
        );
    }
}
