//! One puzzle of a list, and the messages for it if it does not have exactly one solution.

use super::outcome::{OpinionRequest, Outcome};
use super::status::Status;
use crate::limit::Limit;
use crate::puzzle::{Grid, Position};
use crate::solve::{Verdict, conflict_under_assumed_rules, find_conflict};

/// The word that is printed in place of a result when the time has run out.
pub(super) const TIMEOUT: &str = "timeout";
/// The word that is printed in place of a solution that does not exist.
pub(super) const UNSOLVABLE: &str = "unsolvable";

#[derive(Clone)]
pub(super) struct ListItem {
    pub(super) position: Position,
    /// Whether neither the input nor `--rules` has named the rules.
    pub(super) are_rules_assumed: bool,
}

impl ListItem {
    pub(super) fn puzzle(&self) -> &Grid {
        &self.position.puzzle
    }

    pub(super) fn no_solution_message(&self, limit: &Limit) -> String {
        let reason = if self.are_rules_assumed {
            conflict_under_assumed_rules(self.puzzle(), limit)
        } else {
            find_conflict(self.puzzle(), limit).text
        };
        format!("no solution: {reason}")
    }

    /// Adds the status and the message that `verdict` calls for.
    ///
    /// `if_several` ends the sentence "the puzzle has several solutions, so ...".
    pub(super) fn add_verdict(
        &self,
        mut outcome: Outcome,
        verdict: &Verdict,
        if_several: &str,
        limit: &Limit,
    ) -> Outcome {
        match verdict {
            Verdict::Unique(_) => outcome,
            Verdict::Multiple(..) => {
                self.ask_second_opinion(&mut outcome);
                let message = format!("the puzzle has several solutions, so {if_several}");
                outcome.with_message(Status::Success, message)
            }
            Verdict::Unsolvable => {
                outcome.with_message(Status::NoSolution, self.no_solution_message(limit))
            }
        }
    }

    /// If the rules were only assumed, asks the output to say how the puzzle fares under others.
    pub(super) fn ask_second_opinion(&self, outcome: &mut Outcome) {
        if self.are_rules_assumed {
            outcome.second_opinion = Some(Box::new(OpinionRequest {
                puzzle: self.puzzle().clone(),
                prefix: String::new(),
            }));
        }
    }
}
