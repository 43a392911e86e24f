//! `hint` and `explain`: the first step of each puzzle, or all of them.

use super::list::ListArgs;
use super::output::{Outcome, Printed};
use super::status::{Failure, Status};
use crate::format::{Record, StepRecord};
use crate::limit::{Limit, Stopped};
use crate::logic::{Explanation, Step};
use crate::puzzle::Grid;
use crate::solve::{Engine, Verdict, check, conflict};
use crate::text::{capitalised, counted};

pub(super) fn run(args: &ListArgs, most_steps: usize) -> Result<Status, Failure> {
    let json = args.output.wants_json()?;
    args.answer_each(None, |puzzle, limit| {
        let explained = check(puzzle, Engine::Varisat, limit)
            .and_then(|verdict| Explanation::of(puzzle, verdict, most_steps, limit));
        let verdict = explained.as_ref().map(Explanation::verdict).map_err(|&stopped| stopped);
        let printed = match &explained {
            _ if json => {
                let steps =
                    explained.iter().flat_map(Explanation::steps).map(|step| StepRecord::new(puzzle.rules(), step));
                let record = Record::of(puzzle).with("status", verdict.map_or("timeout", Verdict::name));
                Printed::Line(record.with("steps", steps.collect::<Vec<_>>()).line())
            }
            Ok(explanation) if explanation.verdict().solution().is_some() => in_words(puzzle, explanation, most_steps),
            _ => Printed::Nothing,
        };
        with_verdict(Outcome::of(printed), puzzle, verdict, "only what is forced is shown", limit)
    })
}

/// Adds the status and the message for a puzzle that does not have exactly one solution.
pub(super) fn with_verdict(
    outcome: Outcome,
    puzzle: &Grid,
    verdict: Result<&Verdict, Stopped>,
    if_several: &str,
    limit: &Limit,
) -> Outcome {
    match verdict {
        Ok(Verdict::Unique(_)) => outcome,
        Ok(Verdict::Multiple(..)) => {
            outcome.saying(Status::Success, format!("the puzzle has several solutions, so {if_several}"))
        }
        Ok(Verdict::Unsolvable) => {
            outcome.saying(Status::NoSolution, format!("no solution: {}", conflict(puzzle, limit).text))
        }
        Err(stopped) => outcome.saying(Status::TimedOut, stopped),
    }
}

fn in_words(puzzle: &Grid, explanation: &Explanation, most_steps: usize) -> Printed {
    let told = |step: &Step| format!("{} ({}): {}\n", capitalised(step.technique()), step.rating(), step.text());
    match explanation.steps() {
        [] if puzzle.is_full() => Printed::Line("The grid is already complete.\n".to_owned()),
        [] => Printed::Line("No cell is forced.\n".to_owned()),
        [step] if most_steps == 1 => Printed::Line(told(step)),
        steps => {
            let listed: String =
                steps.iter().zip(1..).map(|(step, number)| format!("{number:>3}. {}", told(step))).collect();
            let count = counted(steps.len(), "step");
            Printed::Block(match explanation.rating() {
                Some(rating) => format!("{listed}Solved in {count}: {}, {rating}.\n", rating.difficulty()),
                None => format!("{listed}Nothing more is forced after {count}.\n"),
            })
        }
    }
}
