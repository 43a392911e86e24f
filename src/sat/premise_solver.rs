//! Questions about parts of a puzzle, put to varisat: which few premises cannot all hold?

use super::premise::Premise;
use super::premise_formula::PremiseFormula;
use crate::limit::{MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::Grid;

/// Most questions take a millisecond. One that is hard must not use up the work for all the others.
const QUESTION_ALLOWANCE: Work = 60 * MILLISECOND;

/// How many grids obey some premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solutions {
    None,
    One,
    Several,
    /// The question was too hard.
    Unknown,
}

pub(crate) struct PremiseSolver<'a> {
    puzzle: &'a Grid,
    /// varisat cannot go on once it has been stopped, so the formula is then built anew.
    formula: Option<PremiseFormula<'a>>,
}

impl<'a> PremiseSolver<'a> {
    pub(crate) fn new(puzzle: &'a Grid) -> Self {
        Self {
            puzzle,
            formula: None,
        }
    }

    /// Those of `premises` that varisat blames, which cannot all hold. Returns `None` if all of
    /// `premises` can, or if `allowance` is not enough to tell.
    pub(crate) fn core(
        &mut self,
        premises: &[Premise],
        allowance: Work,
        meter: &mut Meter,
    ) -> Result<Option<Vec<Premise>>, Stopped> {
        let answer = self.ask(allowance, meter, |formula, meter| {
            if formula.can_hold(premises, meter)? {
                return Ok(None);
            }
            let blamed = formula.blamed(premises);
            if formula.can_hold(&blamed, meter)? {
                return Ok(Some(premises.to_vec()));
            }
            Ok(Some(blamed))
        })?;
        Ok(answer.flatten())
    }

    /// Tries to drop each member of `core` in turn, the last first.
    ///
    /// `core` only ever changes to a set that has just been found impossible, so it stays a core if
    /// this is stopped.
    pub(crate) fn shrink(
        &mut self,
        core: &mut Vec<Premise>,
        meter: &mut Meter,
    ) -> Result<(), Stopped> {
        for left_out in core.clone().into_iter().rev() {
            let Some(index) = core.iter().position(|&member| member == left_out) else {
                continue;
            };
            let mut others = core.clone();
            others.remove(index);
            if let Some(smaller) = self.core(&others, QUESTION_ALLOWANCE, meter)? {
                *core = smaller;
            }
        }
        Ok(())
    }

    pub(crate) fn solutions(
        &mut self,
        premises: &[Premise],
        meter: &mut Meter,
    ) -> Result<Solutions, Stopped> {
        let answer = self.ask(QUESTION_ALLOWANCE, meter, |formula, meter| {
            if !formula.can_hold(premises, meter)? {
                Ok(Solutions::None)
            } else if formula.can_hold_otherwise(premises, meter)? {
                Ok(Solutions::Several)
            } else {
                Ok(Solutions::One)
            }
        })?;
        Ok(answer.unwrap_or(Solutions::Unknown))
    }

    /// The answer to `question`, or `None` if it takes more work than `allowance`.
    fn ask<T>(
        &mut self,
        allowance: Work,
        meter: &mut Meter,
        question: impl FnOnce(&mut PremiseFormula, &mut Meter) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let mut formula = match self.formula.take() {
            Some(formula) => formula,
            None => PremiseFormula::encode(self.puzzle, meter)?,
        };
        let answer = meter.stage(allowance, |meter| question(&mut formula, meter))?;
        if answer.is_some() {
            self.formula = Some(formula);
        }
        Ok(answer)
    }
}
