//! What can be asked for: the requests that are known to be impossible, and the counts that come quickly.

use std::ops::RangeInclusive;

use super::symmetry::Orbits;
use super::{GenerateError, Request, sample_solution};
use crate::logic::Difficulty;
use crate::puzzle::{Rules, Variant};
use crate::text::counted;

impl Request {
    /// Refuses what is known to be impossible.
    pub(crate) fn validate(&self) -> Result<(), GenerateError> {
        self.refusal()
            .map_or(Ok(()), |reason| Err(GenerateError::Impossible(reason)))?;
        self.clues
            .map_or(Ok(()), |clues| self.validate_count(clues))
    }

    fn refusal(&self) -> Option<String> {
        let rules = self.rules;
        let lowest = self.difficulty.or(self
            .technique
            .map(|technique| technique.ratings()[0].difficulty()));
        let holes = self
            .clues
            .and_then(|clues| rules.cell_count().checked_sub(clues));
        if rules.set().variant() == Some(Variant::Custom) {
            Some("custom rules come from a file or a link, and have no generator".to_owned())
        } else if rules.cell_count() == 16 && lowest >= Some(Difficulty::Hard) {
            Some("a 4x4 is never that hard: singles solve each one".to_owned())
        } else if let (
            Some(level @ (Difficulty::Medium | Difficulty::Hard | Difficulty::Expert)),
            Some(holes @ ..4),
        ) = (lowest, holes)
        {
            Some(format!(
                "a puzzle with {} cannot be {level}: hidden singles fill fewer than four",
                counted(holes, "empty cell")
            ))
        } else {
            let (technique, name) = (self.technique?, self.technique?.name());
            let [easiest, hardest] = technique.ratings().map(|rating| rating.difficulty());
            match (
                technique.lacks(sample_solution(rules).rulebook().for_reasoning()),
                self.difficulty,
            ) {
                (Some(lacking), _) => Some(format!(
                    "'{name}' cannot occur in {rules:?}: it needs a puzzle with {lacking}"
                )),
                (_, Some(level)) if !(easiest..=hardest).contains(&level) => {
                    Some(format!("'{name}' makes a puzzle {hardest}, not {level}"))
                }
                _ => None,
            }
        }
    }

    fn validate_count(&self, clues: usize) -> Result<(), GenerateError> {
        let (rules, cells) = (self.rules, self.rules.cell_count());
        let refuse = |reason: String| {
            Err(GenerateError::Impossible(format!(
                "{} cannot be: {reason}",
                counted(clues, "clue")
            )))
        };
        let (fewest, why) = fewest_clues(rules);
        if clues > cells {
            refuse(format!("{rules:?} has only {cells} cells"))
        } else if clues < fewest {
            refuse(format!(
                "{rules:?} needs at least {fewest} for a single solution, {why}"
            ))
        } else if !Orbits::new(rules, self.symmetry).can_hold(clues) {
            refuse(format!(
                "with this symmetry the clues of {rules:?} come in pairs"
            ))
        } else {
            Ok(())
        }
    }
}

/// The proved lower bound on the clue count, and what proves it.
pub(crate) fn fewest_clues(rules: Rules) -> (usize, &'static str) {
    let (variant, known) = (
        rules.set().variant(),
        rules.set().definition().base.fewest_clues,
    );
    match known
        .iter()
        .find(|&&(size, _)| size == rules.size() && variant.is_none())
    {
        Some(&(_, fewest)) => (fewest, "as exhaustive search has shown"),
        None if variant.is_some_and(|variant| variant != Variant::Jigsaw) => (0, ""),
        None if rules.rulebook().values_are_interchangeable() => (
            rules.size() - 1,
            "since two values without a clue could be swapped",
        ),
        None => (
            1,
            "since a solution with its values in reverse order is another",
        ),
    }
}

/// The clue counts that come within moments at a level, or with no level at hard or easier.
pub(crate) fn usual_counts(rules: Rules, level: Option<Difficulty>) -> RangeInclusive<usize> {
    // In thousandths of the cells: the fewest for easy, and for the other levels.
    let fewest: [usize; 2] = match (
        rules.set().variant(),
        rules.set().base().name(),
        rules.size(),
    ) {
        (Some(Variant::Killer | Variant::Kropki | Variant::Comparison), ..) => [120, 0],
        (Some(Variant::Thermo), ..) => [210, 100],
        (.., ..=4) => [250, 250],
        (.., 25..) => [500, 480],
        (.., 10..) => [420, 380],
        (_, "percent" | "windoku", _) | (_, "anti-knight", 9) => [170, 145],
        (_, "non-consecutive", _) => [150, 95],
        (_, "x", 9) | (Some(_), ..) => [210, 180],
        (_, "samurai", _) => [290, 260],
        _ => [260, 230],
    };
    let cells = rules.cell_count();
    let low = (cells * fewest[usize::from(level != Some(Difficulty::Easy))])
        .div_ceil(1000)
        .max(fewest_clues(rules).0);
    let is_sparse = fewest[1] <= 100;
    let most = level
        .map_or(1000, |level| if is_sparse { [1000, 400, 200, 120] } else { [1000, 660, 580, 540] }[level as usize]);
    low..=(cells * most / 1000).max(low)
}
