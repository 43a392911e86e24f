//! What is said on standard error about a puzzle that does not have exactly one solution.

use super::outcome::Outcome;
use super::status::Status;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Position};
use crate::solve::{Verdict, why_unsolvable};

/// A puzzle of a list, as a command gets it.
pub(super) struct Case {
    pub(super) position: Position,
    pub(super) are_rules_assumed: bool,
}

impl Case {
    pub(super) fn puzzle(&self) -> &Grid {
        &self.position.puzzle
    }

    pub(super) fn no_solution(&self, limit: &Limit) -> String {
        format!(
            "no solution: {}",
            why_unsolvable(self.puzzle(), self.are_rules_assumed, limit)
        )
    }

    /// Adds the status and the message for the verdict.
    pub(super) fn judged(
        &self,
        outcome: Outcome,
        verdict: Result<&Verdict, Stopped>,
        if_several: &str,
        limit: &Limit,
    ) -> Outcome {
        match verdict {
            Ok(Verdict::Unique(_)) => outcome,
            Ok(Verdict::Multiple(..)) => self.doubted(outcome.saying(
                Status::Success,
                format!("the puzzle has several solutions, so {if_several}"),
            )),
            Ok(Verdict::Unsolvable) => outcome.saying(Status::NoSolution, self.no_solution(limit)),
            Err(stopped) => outcome.saying(Status::TimedOut, stopped),
        }
    }

    /// Asks for a second opinion, which only the first few puzzles of a list get.
    pub(super) fn doubted(&self, outcome: Outcome) -> Outcome {
        Outcome {
            doubted: self
                .are_rules_assumed
                .then(|| Box::new((self.puzzle().clone(), String::new()))),
            ..outcome
        }
    }
}
