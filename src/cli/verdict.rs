//! What is said on standard error about a puzzle that does not have exactly one solution.

use super::output::Outcome;
use super::status::Status;
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Position};
use crate::solve::{Fit, Verdict, best_fit, conflict};

/// A puzzle of a list, as a command gets it.
pub(super) struct Case {
    pub(super) position: Position,
    pub(super) are_rules_assumed: bool,
}

impl Case {
    pub(super) fn puzzle(&self) -> &Grid {
        &self.position.puzzle
    }

    /// Under rules that were only assumed, innocent givens are not blamed for what other rules explain better.
    pub(super) fn no_solution(&self, limit: &Limit) -> String {
        let doubt = self.are_rules_assumed.then(|| second_opinion(self.puzzle(), limit));
        match doubt {
            Some((text, true)) => format!("no solution: {text}"),
            Some((text, false)) => format!("no solution: {}; {text}", conflict(self.puzzle(), limit).text),
            None => format!("no solution: {}", conflict(self.puzzle(), limit).text),
        }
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
            Ok(Verdict::Multiple(..)) => self
                .doubted(outcome.saying(Status::Success, format!("the puzzle has several solutions, so {if_several}"))),
            Ok(Verdict::Unsolvable) => outcome.saying(Status::NoSolution, self.no_solution(limit)),
            Err(stopped) => outcome.saying(Status::TimedOut, stopped),
        }
    }

    /// Asks for a second opinion, which only the first few puzzles of a list get.
    pub(super) fn doubted(&self, outcome: Outcome) -> Outcome {
        Outcome { doubted: self.are_rules_assumed.then(|| Box::new((self.puzzle().clone(), String::new()))), ..outcome }
    }
}

/// That the rules were assumed and what the puzzle is under others, and whether those suit it better.
pub(super) fn second_opinion(puzzle: &Grid, limit: &Limit) -> (String, bool) {
    let assumed = format!("no rules were named, so {} was assumed", puzzle.rules().set().name());
    let own = Fit::of(puzzle, limit);
    match best_fit(puzzle, limit).filter(|(_, fit)| fit.is_better_than(&own) || fit.is_solvable() && !own.is_solvable())
    {
        Some((other, fit)) => {
            let name = other.rules().set().name();
            (
                format!("{assumed}; as {name} (--rules {name}) it has {}", fit.describe(other.rules())),
                fit.is_better_than(&own),
            )
        }
        None => (format!("{assumed}; no others fit better (see --rules)"), false),
    }
}
