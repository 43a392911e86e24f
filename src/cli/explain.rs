//! `hint` and `explain`: the next step of each position, every pattern in it, or all the steps to
//! its end.

use super::list::{ListArgs, ResultKind, Subject};
use super::list_item::{ListItem, TIMEOUT};
use super::outcome::Outcome;
use super::output_args::AnswerFormat;
use super::status::{Failure, Status};
use crate::format::{Record, StepRecord};
use crate::game::{Repaired, repair};
use crate::limit::{Limit, Stopped};
use crate::logic::{Explanation, Step};
use crate::puzzle::Position;
use crate::solve::{Engine, check};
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

/// Which steps to show.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    NextStep,
    AllPatterns,
    WholePath,
}

pub(super) fn hint(args: &HintArgs) -> Result<Status, Failure> {
    if args.all {
        run(&args.list, Extent::AllPatterns)
    } else {
        run(&args.list, Extent::NextStep)
    }
}

pub(super) fn explain(args: &ListArgs) -> Result<Status, Failure> {
    run(args, Extent::WholePath)
}

fn run(args: &ListArgs, extent: Extent) -> Result<Status, Failure> {
    let format = args.output.answer_format()?;
    args.answer_each(ResultKind::Words, Subject::Position, |item, limit| {
        answer(item, extent, format, limit)
    })
}

fn answer(item: &ListItem, extent: Extent, format: AnswerFormat, limit: &Limit) -> Outcome {
    let analysis = match Analysis::of(&item.position, extent, limit) {
        Ok(analysis) => analysis,
        Err(stopped) => {
            let outcome = match format {
                AnswerFormat::Text => Outcome::default(),
                AnswerFormat::Json => json_outcome(&item.position, TIMEOUT, &[], &[]),
            };
            return outcome.with_message(Status::TimedOut, stopped);
        }
    };
    if let Some(refuted) = analysis.explanation.refuted() {
        let message = format!("{refuted}. The puzzle: {}", item.puzzle());
        return Outcome::message(Status::Bug, message);
    }
    let verdict = analysis.explanation.verdict();
    let outcome = match format {
        AnswerFormat::Text if verdict.solution().is_none() => Outcome::default(),
        AnswerFormat::Text => text_outcome(&analysis, extent),
        AnswerFormat::Json => {
            let steps = analysis.explanation.steps();
            json_outcome(&item.position, verdict.name(), &analysis.faults, steps)
        }
    };
    item.add_verdict(outcome, verdict, "only what is forced is shown", limit)
}

struct Analysis {
    /// The position that the steps start from: the player's, with its faults put right.
    position: Position,
    /// A sentence for each wrong entry or missing candidate.
    faults: Vec<String>,
    explanation: Explanation,
}

impl Analysis {
    fn of(position: &Position, extent: Extent, limit: &Limit) -> Result<Self, Stopped> {
        let verdict = check(&position.puzzle, Engine::Varisat, limit)?;
        let Repaired {
            position,
            verdict,
            repairs: faults,
        } = repair(position, verdict, limit)?;
        let explanation = match extent {
            Extent::NextStep => Explanation::of_first_step(&position, verdict, limit)?,
            Extent::WholePath => Explanation::of_whole_path(&position, verdict, limit)?,
            Extent::AllPatterns => Explanation::of_all_patterns(&position, verdict, limit)?,
        };
        Ok(Self {
            position,
            faults,
            explanation,
        })
    }
}

fn json_outcome(position: &Position, status: &str, faults: &[String], steps: &[Step]) -> Outcome {
    let rules = position.puzzle.rules();
    let steps: Vec<StepRecord> = steps
        .iter()
        .map(|step| StepRecord::new(rules, step))
        .collect();
    let mut record = Record::of_position(position).with("status", status);
    if !faults.is_empty() {
        record = record.with("faults", faults);
    }
    Outcome::line(record.with("steps", steps).into_line())
}

fn text_outcome(analysis: &Analysis, extent: Extent) -> Outcome {
    let mut text = String::new();
    for fault in &analysis.faults {
        text += &format!("{fault}\n");
    }
    match analysis.explanation.steps() {
        [] if analysis.position.grid().is_full() => {
            Outcome::line(text + "The grid is already complete.\n")
        }
        [] => Outcome::line(text + "No cell is forced.\n"),
        [step] if extent == Extent::NextStep => Outcome::line(text + &step_line(step)),
        steps => {
            for (index, step) in steps.iter().enumerate() {
                text += &format!("{:>3}. {}", index + 1, step_line(step));
            }
            if extent != Extent::AllPatterns {
                text += &summary_line(&analysis.explanation);
            }
            Outcome::block(text)
        }
    }
}

fn step_line(step: &Step) -> String {
    let technique = capitalised(step.technique());
    format!("{technique} ({}): {}\n", step.rating(), step.text())
}

fn summary_line(explanation: &Explanation) -> String {
    let steps = counted(explanation.steps().len(), "step");
    match explanation.rating() {
        Some(rating) => format!("Solved in {steps}: {}, {rating}.\n", rating.difficulty()),
        None => format!("Nothing more is forced after {steps}.\n"),
    }
}
