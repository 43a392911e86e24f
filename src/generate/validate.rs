//! Refusing the requests that are known to be impossible, with the reason.

use super::clue_counts::ClueBound;
use super::symmetry::Orbits;
use super::{GenerateError, Request, clue_bound, sample_solution};
use crate::logic::{Difficulty, Technique};
use crate::puzzle::Variant;
use crate::text::counted;

/// Hidden singles solve every puzzle that has fewer empty cells than this.
const FEWEST_HOLES_ABOVE_EASY: usize = 4;

impl Request {
    /// Refuses what is known to be impossible.
    pub(crate) fn validate(&self) -> Result<(), GenerateError> {
        self.check_all().map_err(GenerateError::Impossible)
    }

    fn check_all(&self) -> Result<(), String> {
        if self.rules.set().variant() == Some(Variant::Custom) {
            return Err(
                "custom rules come from a file or a link, and have no generator".to_owned(),
            );
        }
        if let Some(level) = self.lowest_level() {
            self.check_level(level)?;
        }
        if let Some(technique) = self.technique {
            self.check_technique(technique)?;
        }
        if let Some(clues) = self.clues {
            self.check_clue_count(clues)
                .map_err(|reason| format!("{} cannot be: {reason}", counted(clues, "clue")))?;
        }
        Ok(())
    }

    /// The level that is asked for, or else the lowest level at which the technique occurs.
    fn lowest_level(&self) -> Option<Difficulty> {
        if self.difficulty.is_some() {
            return self.difficulty;
        }
        let lowest_rating = self.technique?.lowest_rating();
        Some(lowest_rating.difficulty())
    }

    fn check_level(&self, level: Difficulty) -> Result<(), String> {
        let cells = self.rules.cell_count();
        if cells == 4 * 4 && level >= Difficulty::Hard {
            return Err("a 4x4 is never that hard: singles solve each one".to_owned());
        }
        if level > Difficulty::Easy
            && let Some(clues) = self.clues
            && let Some(holes) = cells.checked_sub(clues)
            && holes < FEWEST_HOLES_ABOVE_EASY
        {
            return Err(format!(
                "a puzzle with {} cannot be {level}: hidden singles fill fewer than four",
                counted(holes, "empty cell")
            ));
        }
        Ok(())
    }

    fn check_technique(&self, technique: Technique) -> Result<(), String> {
        let rules = self.rules;
        let name = technique.name();
        let sample = sample_solution(rules);
        if let Some(missing) = technique.missing_requirement(sample.rulebook().with_hidden_houses())
        {
            return Err(format!(
                "'{name}' cannot occur in {rules:?}: it needs a puzzle with {missing}"
            ));
        }
        let easiest = technique.lowest_rating().difficulty();
        let hardest = technique.highest_rating().difficulty();
        if let Some(level) = self.difficulty
            && !(easiest..=hardest).contains(&level)
        {
            return Err(format!("'{name}' makes a puzzle {hardest}, not {level}"));
        }
        Ok(())
    }

    fn check_clue_count(&self, clues: usize) -> Result<(), String> {
        let rules = self.rules;
        let cells = rules.cell_count();
        if clues > cells {
            return Err(format!("{rules:?} has only {cells} cells"));
        }
        let ClueBound { fewest, proof } = clue_bound(rules);
        if clues < fewest {
            return Err(format!(
                "{rules:?} needs at least {fewest} for a single solution, {proof}"
            ));
        }
        if !Orbits::new(rules, self.symmetry).can_hold(clues) {
            return Err(format!(
                "with this symmetry the clues of {rules:?} come in pairs"
            ));
        }
        Ok(())
    }
}
