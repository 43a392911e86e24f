//! `hint` and `explain`: the next step of each position, every pattern in it, or all the steps to its end.

use super::list::{ListArgs, Results, Subject};
use super::outcome::{Outcome, Printed};
use super::status::{Failure, Status};
use crate::format::{Record, StepRecord};
use crate::game::mended;
use crate::limit::Stopped;
use crate::logic::{Explanation, Step};
use crate::puzzle::Position;
use crate::solve::{Engine, Verdict, check};
use crate::text::{capitalised, counted};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  percent-sudoku hint puzzle.sdk\n  percent-sudoku hint stuck.txt --all"
)]
pub(super) struct HintArgs {
    #[command(flatten)]
    list: ListArgs,
    /// List every pattern on the board
    #[arg(long)]
    all: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    NextStep,
    AllPatterns,
    ToTheEnd,
}

pub(super) fn hint(args: &HintArgs) -> Result<Status, Failure> {
    run(
        &args.list,
        if args.all {
            Extent::AllPatterns
        } else {
            Extent::NextStep
        },
    )
}

pub(super) fn explain(args: &ListArgs) -> Result<Status, Failure> {
    run(args, Extent::ToTheEnd)
}

fn run(args: &ListArgs, extent: Extent) -> Result<Status, Failure> {
    let json = args.output.wants_json()?;
    args.answer_each(Results::Words, Subject::Position, |case, limit| {
        let explained = check(case.puzzle(), Engine::Varisat, limit).and_then(
            |verdict| -> Result<_, Stopped> {
                let (position, verdict, faults) = mended(&case.position, verdict, limit)?;
                let explanation = match extent {
                    Extent::AllPatterns => Explanation::of_all_patterns(&position, verdict, limit)?,
                    _ => Explanation::of(&position, verdict, extent == Extent::ToTheEnd, limit)?,
                };
                Ok((position, explanation, faults))
            },
        );
        let verdict = explained
            .as_ref()
            .map(|(_, explanation, _)| explanation.verdict())
            .map_err(|&stopped| stopped);
        let printed = match &explained {
            _ if json => {
                let steps = explained
                    .iter()
                    .flat_map(|(_, explanation, _)| explanation.steps());
                let steps: Vec<StepRecord> = steps
                    .map(|step| StepRecord::new(case.puzzle().rules(), step))
                    .collect();
                let record = Record::of_position(&case.position)
                    .with("status", verdict.map_or("timeout", Verdict::name));
                let faults: Vec<&String> =
                    explained.iter().flat_map(|(.., faults)| faults).collect();
                Printed::Line(
                    if faults.is_empty() {
                        record
                    } else {
                        record.with("faults", faults)
                    }
                    .with("steps", steps)
                    .line(),
                )
            }
            Ok((position, explanation, faults)) if explanation.verdict().solution().is_some() => {
                in_words(position, explanation, faults, extent)
            }
            _ => Printed::Nothing,
        };
        case.judged(
            Outcome::of(printed),
            verdict,
            "only what is forced is shown",
            limit,
        )
    })
}

fn in_words(
    position: &Position,
    explanation: &Explanation,
    faults: &[String],
    extent: Extent,
) -> Printed {
    let told = |step: &Step| {
        format!(
            "{} ({}): {}\n",
            capitalised(step.technique()),
            step.rating(),
            step.text()
        )
    };
    let first: String = faults.iter().map(|fault| format!("{fault}\n")).collect();
    match explanation.steps() {
        [] if position.grid().is_full() => Printed::Line(first + "The grid is already complete.\n"),
        [] => Printed::Line(first + "No cell is forced.\n"),
        [step] if extent == Extent::NextStep => Printed::Line(first + &told(step)),
        steps => {
            let listed: String = steps
                .iter()
                .zip(1..)
                .map(|(step, number)| format!("{number:>3}. {}", told(step)))
                .collect();
            let count = counted(steps.len(), "step");
            Printed::Block(match explanation.rating() {
                _ if extent == Extent::AllPatterns => first + &listed,
                Some(rating) => format!(
                    "{first}{listed}Solved in {count}: {}, {rating}.\n",
                    rating.difficulty()
                ),
                None => format!("{first}{listed}Nothing more is forced after {count}.\n"),
            })
        }
    }
}
