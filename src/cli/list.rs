//! The frame of every command that answers a list of puzzles one by one.

use std::ffi::OsString;

use super::input::Input;
use super::options::{RulesArgs, WorkArgs};
use super::output::{Notice, Outcome, Output, OutputArgs};
use super::pipeline::in_order;
use super::progress::Activity;
use std::io::IsTerminal;
use super::status::{Failure, Status};
use crate::format::{Booklet, Entry, Reader};
use crate::limit::Limit;
use crate::lines::ReadError;
use crate::puzzle::Grid;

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
    work: WorkArgs,
}

impl ListArgs {
    pub(super) fn answer_each(
        &self,
        booklet: Option<Booklet>,
        answer: impl Fn(&Grid, &Limit) -> Outcome + Sync,
    ) -> Result<Status, Failure> {
        let wanted = self.rules.wanted()?;
        // A spinner would write over what is being typed.
let is_typed = self.input.as_deref().is_none_or(|input| input == "-") && std::io::stdin().is_terminal();
let Input { source, origin } = Input::open(self.input.as_deref())?;
        let mut reader = Reader::new(source, wanted);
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
                let (puzzle, taken_as_classic) = entry.into_puzzle();
                let mut outcome = match self.work.timeout {
                    Some(timeout) => answer(&puzzle, &limit.within(Some(timeout))),
                    None => answer(&puzzle, &limit),
                };
                outcome.message = outcome.message.map(|message| origin.locate(ReadError::at(line, message)));
                outcome.notice = outcome.notice.or(taken_as_classic.then_some(Notice::TakenAsClassic));
                outcome
            }
            Err(error) => Outcome::default().saying(Status::BadInput, origin.locate(error)),
        };
        let sink = |outcomes: Vec<Outcome>| activity.reporting(outcomes.len(), || output.put_all(outcomes));
let remark = |done: u64| if done == 0 { "working".to_owned() } else { format!("{done} done") };
let answer_all = || in_order(self.work.jobs(), &limit, batch, work, sink);
if is_typed { answer_all() } else { activity.during(remark, answer_all) }?;

        if output.status() == Status::BadInput && origin.is(self.output.output.as_deref()) {
            return Err(origin.failure("left as it was, since replacing it would lose what could not be read"));
        }
        output.finish()
    }
}
