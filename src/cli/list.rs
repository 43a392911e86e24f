//! The loop of every command that answers a list of puzzles one by one.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::input::{Input, Origin};
use super::list_item::ListItem;
use super::options::{RulesArgs, WorkArgs};
use super::outcome::{Outcome, Printed};
use super::output::Output;
use super::output_args::OutputArgs;
use super::pipeline::map_in_order;
use super::progress::ProgressLine;
use super::status::{Failure, Status};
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

/// What a command prints for each puzzle.
#[derive(Clone, Copy)]
pub(super) enum ResultKind {
    Words,
    Grids,
    /// Grids, from a command that has options for the layout of a booklet.
    GridsOrBooklet(Booklet),
}

impl ResultKind {
    /// Whether results of this kind hold a grid that can be read again. Pictures and plain words do
    /// not.
    fn can_be_read_back(self, format: Format) -> bool {
        match self {
            Self::Words => format == Format::Json,
            Self::Grids | Self::GridsOrBooklet(_) => !format.is_picture(),
        }
    }

    fn booklet(self) -> Booklet {
        match self {
            Self::GridsOrBooklet(booklet) => booklet,
            Self::Words | Self::Grids => Booklet::default(),
        }
    }
}

/// The part of each entry that a command works on.
#[derive(Clone, Copy)]
pub(super) enum Subject {
    /// The givens. If an entry is only a grid of candidates, those count as rules of the puzzle.
    Givens,
    /// The givens with the player's entries and marks.
    Position,
}

impl ListArgs {
    /// Reads the puzzles, calls `answer` for each on several threads, and writes the outcomes in
    /// order.
    pub(super) fn answer_each(
        &self,
        kind: ResultKind,
        subject: Subject,
        answer: impl Fn(&ListItem, &Limit) -> Outcome + Sync,
    ) -> Result<Status, Failure> {
        let wanted = self.rules.wanted()?;
        let Input { source, origin } = Input::open(self.input.as_deref())?;
        let format = self.output.format();
        if !kind.can_be_read_back(format) {
            origin.refuse_replacement_by(self.output.path())?;
        }
        let mut reader = Reader::new(source, wanted);
        let mut output = Output::open(&self.output, kind.booklet())?;
        let answerer = Answerer {
            answer,
            subject,
            format,
            origin: &origin,
            limit: self.work.limit(),
            timeout: self.work.timeout,
            has_dropped_work: AtomicBool::new(false),
        };

        let progress_line = ProgressLine::spinner();
        let mut answer_all = || {
            map_in_order(
                self.work.threads(),
                &answerer.limit,
                |most| read_batch(&mut reader, most),
                |entry| answerer.outcome_for(entry),
                |outcomes| progress_line.advance(outcomes.len(), || output.write_batch(outcomes)),
            )
        };
        // A spinner would write over what is being typed.
        if matches!(origin, Origin::StandardInput) && io::stdin().is_terminal() {
            answer_all()?;
        } else {
            progress_line.show_during(progress_remark, answer_all)?;
        }

        if output.status() == Status::BadInput {
            self.refuse_to_lose("what could not be read", &origin)?;
        } else if answerer.has_dropped_work.into_inner() || reader.has_skipped_progress() {
            self.refuse_to_lose("the player's work", &origin)?;
        }
        output.finish()
    }

    /// Fails if the output, which lacks `missing`, would replace the input.
    fn refuse_to_lose(&self, missing: &str, origin: &Origin) -> Result<(), Failure> {
        if origin.is_replaced_by(self.output.path()) {
            return Err(origin.failure(format!(
                "left as it was, since replacing it would lose {missing}"
            )));
        }
        Ok(())
    }
}

/// Reads up to `most` entries. It waits only for the first, so that what has arrived is answered at
/// once.
fn read_batch(reader: &mut Reader, most: usize) -> Vec<Result<Entry, ReadError>> {
    let mut entries = Vec::with_capacity(most);
    while entries.len() < most {
        if !entries.is_empty() && !reader.is_ready() {
            break;
        }
        match reader.next() {
            Some(entry) => entries.push(entry),
            None => break,
        }
    }
    entries
}

fn progress_remark(done: u64) -> String {
    if done == 0 {
        "working".to_owned()
    } else {
        format!("{done} done")
    }
}

/// Turns each entry of the input into an outcome. The threads of the pipeline share one.
struct Answerer<'a, Answer> {
    /// The command's own work on one puzzle.
    answer: Answer,
    subject: Subject,
    format: Format,
    origin: &'a Origin,
    limit: Limit,
    timeout: Option<Duration>,
    /// Whether some entry has held a player's moves or marks, for which `format` has no room.
    has_dropped_work: AtomicBool,
}

impl<Answer: Fn(&ListItem, &Limit) -> Outcome> Answerer<'_, Answer> {
    fn outcome_for(&self, entry: Result<Entry, ReadError>) -> Outcome {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => return Outcome::message(Status::BadInput, self.origin.label(error)),
        };
        let line = entry.line;
        let mut reading = entry.settle_rules();
        if reading.position.is_started() && !self.format.writer().holds_entries_and_candidates {
            self.has_dropped_work.store(true, Ordering::Relaxed);
        }
        let note = reading.note.take();
        let item = ListItem {
            are_rules_assumed: reading.are_rules_assumed,
            position: match self.subject {
                Subject::Givens => reading.position.with_given_marks_as_rules(),
                Subject::Position => reading.into_position(),
            },
        };

        let mut outcome = match self.timeout {
            Some(timeout) => (self.answer)(&item, &self.limit.with_timeout(Some(timeout))),
            None => (self.answer)(&item, &self.limit),
        };
        if let Some(note) = note {
            outcome.notes.push(note);
        }
        outcome.warning = item.puzzle().rulebook().about().warning();
        add_location(outcome, self.origin, line)
    }
}

/// Puts the file and the line in front of each message, including those that a stream has yet to
/// emit.
fn add_location(mut outcome: Outcome, origin: &Origin, line: usize) -> Outcome {
    let with_location = |message: &str| origin.label(ReadError::at_line(line, message));
    outcome.message = outcome.message.as_deref().map(with_location);
    outcome.warning = outcome.warning.as_deref().map(with_location);
    if let Some(request) = &mut outcome.second_opinion {
        request.prefix = with_location(&request.prefix);
    }
    if let Printed::Stream(stream) = outcome.printed {
        let origin = origin.clone();
        outcome.printed = Printed::Stream(Box::new(move |emit| {
            let last = stream(&mut |next| emit(add_location(next, &origin, line)))?;
            Ok(add_location(last, &origin, line))
        }));
    }
    outcome
}
