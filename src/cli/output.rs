//! The results of a list, written in turn, with their messages and the status that they come to.

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::destination::Destination;
use super::outcome::{Outcome, Printed};
use super::status::{Failure, Status, say};
use crate::format::{Booklet, Format, Sheet};
use crate::limit::Limit;
use crate::solve::second_opinion;

#[derive(clap::Args, Clone)]
pub(super) struct OutputArgs {
    /// The format of the results [default: by the extension of -o, else grid on a terminal and line elsewhere]
    #[arg(long, short, ignore_case = true)]
    format: Option<Format>,
    /// Write to this file instead of standard output
    #[arg(long, short, value_name = "FILE", visible_alias = "out")]
    pub(super) output: Option<PathBuf>,
}

/// `--format` for a command that answers in words. [`OutputArgs::wants_json`] deals with the formats that it hides.
pub(super) fn in_words(option: clap::Arg) -> clap::Arg {
    let listed = |format: &Format| match format {
        Format::Line => Some(format.to_possible_value()?.help("Plain text")),
        _ => Some(format.to_possible_value()?.hide(*format != Format::Json)),
    };
    let names = PossibleValuesParser::new(Format::value_variants().iter().filter_map(listed));
    option
        .help("The format of the results [default: json for -o FILE.json, else line]")
        .value_parser(names.try_map(|name| Format::from_str(&name, true)))
}

impl OutputArgs {
    pub(super) fn format(&self) -> Format {
        let by_place = match &self.output {
            Some(path) => Format::of_file(path),
            None => io::stdout().is_terminal().then_some(Format::Grid),
        };
        self.format.or(by_place).unwrap_or(Format::Line)
    }

    /// A drawn grid would lose a puzzle's own rules, so on a terminal such a puzzle is a line unless told otherwise.
    pub(super) fn format_for(&self, has_own_rules: bool) -> Format {
        let is_unasked = self.format.is_none() && self.output.is_none();
        if has_own_rules && is_unasked {
            Format::Line
        } else {
            self.format()
        }
    }

    /// For a command that answers in words: whether it should answer in JSON instead.
    pub(super) fn wants_json(&self) -> Result<bool, Failure> {
        match self.format() {
            format if !format.writer().allows_words => Err(Failure::bad(
                "this command writes words, not puzzles: use --format line or json",
            )),
            format => Ok(format == Format::Json),
        }
    }
}

/// A file of the wrong kind has an error on every line, and the first few say it all.
const ERRORS_SHOWN: usize = 10;
const OPINIONS_GIVEN: usize = 3;

/// Writes outcomes in turn, and keeps the gravest status.
pub(super) struct Output {
    destination: Destination,
    format: Format,
    booklet: Booklet,
    sheets: Vec<Sheet>,
    noticed: Vec<String>,
    opinions: usize,
    has_written: bool,
    /// In all the sheets together.
    cells: usize,
    errors: usize,
    status: Status,
}

impl Output {
    pub(super) fn open(args: &OutputArgs, booklet: Option<Booklet>) -> Result<Self, Failure> {
        let format = args.format();
        if format == Format::Pdf && args.output.is_none() && io::stdout().is_terminal() {
            return Err(Failure::bad(
                "a PDF is not for the terminal: give -o FILE.pdf",
            ));
        }
        Ok(Self {
            destination: Destination::open(args.output.as_deref())?,
            format,
            booklet: booklet.unwrap_or_default(),
            sheets: Vec::new(),
            noticed: Vec::new(),
            opinions: 0,
            has_written: false,
            cells: 0,
            errors: 0,
            status: Status::Success,
        })
    }

    pub(super) fn status(&self) -> Status {
        self.status
    }

    pub(super) fn put_all(&mut self, outcomes: Vec<Outcome>) -> Result<(), Failure> {
        outcomes
            .into_iter()
            .try_for_each(|outcome| self.put(outcome))?;
        self.flush()
    }

    pub(super) fn put(&mut self, outcome: Outcome) -> Result<(), Failure> {
        self.status = self.status.max(outcome.status);
        for note in outcome.notes {
            if !self.noticed.contains(&note) {
                self.tell(&note)?;
                self.noticed.push(note);
            }
        }
        outcome
            .warning
            .iter()
            .try_for_each(|warning| self.tell(warning))?;
        let parted = self.has_written;
        self.has_written |= !matches!(outcome.printed, Printed::Nothing | Printed::Stream(_));
        match outcome.printed {
            Printed::Nothing => {}
            Printed::Stream(stream) => {
                let last_word = stream(&mut |next| self.put(next))?;
                self.put(last_word)?;
            }
            Printed::Block(text) if parted => {
                self.destination.write(|out| write!(out, "\n{text}"))?
            }
            Printed::Line(text) | Printed::Block(text) => self
                .destination
                .write(|out| out.write_all(text.as_bytes()))?,
            Printed::Picture(sheet) => {
                self.cells += sheet.puzzle.rules().cell_count();
                Booklet::check_size(self.cells).map_err(Failure::bad)?;
                self.sheets.push(*sheet);
            }
        }
        let is_error = outcome.status == Status::BadInput;
        self.errors += usize::from(is_error);
        if let Some(message) = outcome
            .message
            .filter(|_| !is_error || self.errors <= ERRORS_SHOWN)
        {
            self.tell(&message)?;
        }
        if let Some(doubted) = outcome.doubted.filter(|_| self.opinions < OPINIONS_GIVEN) {
            self.opinions += 1;
            self.tell(&format!(
                "{}{}",
                doubted.1,
                second_opinion(&doubted.0, &Limit::none())
            ))?;
        }
        Ok(())
    }

    /// On standard error, after all that has been printed so far.
    fn tell(&mut self, message: &str) -> Result<(), Failure> {
        self.flush().map(|()| say(message))
    }

    pub(super) fn flush(&mut self) -> Result<(), Failure> {
        self.destination.write(|out| out.flush())
    }

    /// A command that failed with nothing to show leaves an existing file alone.
    pub(super) fn finish(mut self) -> Result<Status, Failure> {
        if self.errors > ERRORS_SHOWN {
            say(&format!(
                "and {}",
                crate::text::counted(self.errors - ERRORS_SHOWN, "more error")
            ));
        }
        if !self.sheets.is_empty() {
            self.destination
                .write(|out| out.write_all(&self.booklet.printed(&self.sheets, self.format)))?;
        }
        if self.has_written || self.status == Status::Success {
            self.destination.commit()?;
        }
        Ok(self.status)
    }
}
