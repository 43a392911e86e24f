//! The frame of every command that answers a list of puzzles one by one.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::sync::atomic::{AtomicBool, Ordering};

use super::input::{Input, Origin};
use super::options::{RulesArgs, WorkArgs};
use super::outcome::{Outcome, Printed};
use super::output::{Output, OutputArgs};
use super::pipeline::in_order;
use super::progress::Activity;
use super::status::{Failure, Status};
use super::verdict::Case;
use crate::format::{Booklet, Entry, Format, Reader};
use crate::limit::Limit;
use crate::lines::ReadError;

#[derive(clap::Args)]
pub(super) struct ListArgs {
    /// A file, a puzzle typed in place, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    input: Option<OsString>,
    #[command(flatten)]
    rules: RulesArgs,
    #[command(flatten)]
    pub(super) output: OutputArgs,
    #[command(flatten)]
    pub(super) work: WorkArgs,
}

/// What a command gives for each puzzle.
pub(super) enum Results {
    Words,
    Grids,
    /// Grids that may also be printed as a booklet.
    Sheets(Booklet),
}

/// What a command works on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Subject {
    /// With the candidates of a grid that has nothing else.
    Givens,
    Position,
}

impl ListArgs {
    pub(super) fn answer_each(
        &self,
        result: Results,
        subject: Subject,
        answer: impl Fn(&Case, &Limit) -> Outcome + Sync,
    ) -> Result<Status, Failure> {
        let wanted = self.rules.wanted()?;
        // A spinner would write over what is being typed.
        let is_typed = self.input.as_deref().is_none_or(|input| input == "-")
            && std::io::stdin().is_terminal();
        let Input { source, origin } = Input::open(self.input.as_deref())?;
        let (format, target) = (self.output.format(), self.output.output.as_deref());
        // A verdict or a picture holds no grid that could be read again.
        if format.is_picture() || matches!(result, Results::Words) && format != Format::Json {
            origin.keep_apart_from(target)?;
        }
        let mut reader = Reader::new(source, wanted);
        let drops_work = AtomicBool::new(false);
        let booklet = if let Results::Sheets(booklet) = result {
            Some(booklet)
        } else {
            None
        };
        let mut output = Output::open(&self.output, booklet)?;
        let (limit, activity) = (self.work.limit(), Activity::new(1));

        let batch = |most: usize| {
            let mut entries: Vec<Result<Entry, ReadError>> = Vec::with_capacity(most);
            // What has arrived is answered before more is waited for.
            while entries.len() < most
                && (entries.is_empty() || reader.is_ready())
                && let Some(entry) = reader.next()
            {
                entries.push(entry);
            }
            entries
        };
        let work = |entry: Result<Entry, ReadError>| match entry {
            Ok(entry) => {
                let line = entry.line;
                let mut reading = entry.settled();
                let (note, are_rules_assumed) = (reading.note.take(), reading.are_rules_assumed);
                if reading.position.is_started() && !format.writer().holds_work {
                    drops_work.store(true, Ordering::Relaxed);
                }
                let position = if subject == Subject::Givens {
                    reading.position.bound()
                } else {
                    reading.into_position()
                };
                let case = Case {
                    position,
                    are_rules_assumed,
                };
                let mut outcome = match self.work.timeout {
                    Some(timeout) => answer(&case, &limit.within(Some(timeout))),
                    None => answer(&case, &limit),
                };
                outcome.notes.extend(note);
                outcome.warning = case.puzzle().rulebook().about().warning();
                located(outcome, &origin, line)
            }
            Err(error) => Outcome::default().saying(Status::BadInput, origin.locate(error)),
        };
        let sink = |outcomes: Vec<Outcome>| {
            activity.reporting(outcomes.len(), || output.put_all(outcomes))
        };
        let remark = |done: u64| {
            if done == 0 {
                "working".to_owned()
            } else {
                format!("{done} done")
            }
        };
        let answer_all = || in_order(self.work.jobs(), &limit, batch, work, sink);
        if is_typed {
            answer_all()
        } else {
            activity.during(remark, answer_all)
        }?;

        let lost = match output.status() {
            Status::BadInput => Some("what could not be read"),
            _ => (drops_work.into_inner() || reader.has_passed_over_work())
                .then_some("the player's work"),
        };
        if let Some(lost) = lost.filter(|_| origin.is(target)) {
            return Err(origin.failure(format!(
                "left as it was, since replacing it would lose {lost}"
            )));
        }
        output.finish()
    }
}

/// Puts the file and the line in front of each message, also of those that a stream has yet to give.
fn located(mut outcome: Outcome, origin: &Origin, line: usize) -> Outcome {
    let messages = outcome.message.iter_mut().chain(&mut outcome.warning);
    for message in messages.chain(outcome.doubted.iter_mut().map(|doubted| &mut doubted.1)) {
        *message = origin.locate(ReadError::at(line, &message));
    }
    if let Printed::Stream(stream) = outcome.printed {
        let origin = origin.clone();
        outcome.printed = Printed::Stream(Box::new(move |put| {
            let last_word = stream(&mut |next| put(located(next, &origin, line)))?;
            Ok(located(last_word, &origin, line))
        }));
    }
    outcome
}
