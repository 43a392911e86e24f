//! Writing the outcomes of a command: the results, the messages between them, and the status that
//! they come to.

use std::io::{self, IsTerminal, Write};

use super::destination::Destination;
use super::outcome::{OpinionRequest, Outcome, Printed};
use super::output_args::OutputArgs;
use super::status::{Failure, Status, print_message};
use crate::format::{Booklet, Format, Sheet};
use crate::limit::Limit;
use crate::solve::second_opinion;
use crate::text::counted;

/// A file of the wrong kind has an error on every line, and the first few say it all.
const MOST_ERRORS_SHOWN: usize = 10;
/// A second opinion takes a search under each other rule set, so only the first few puzzles get
/// one.
const MOST_SECOND_OPINIONS: usize = 3;

pub(super) struct Output {
    destination: Destination,
    format: Format,
    booklet: Booklet,
    /// The pictures so far. They become one document at the end.
    sheets: Vec<Sheet>,
    cells_in_sheets: usize,
    has_results: bool,
    shown_notes: Vec<String>,
    second_opinion_count: usize,
    error_count: usize,
    /// The gravest status so far.
    status: Status,
}

impl Output {
    pub(super) fn open(args: &OutputArgs, booklet: Booklet) -> Result<Self, Failure> {
        let format = args.format();
        if args.path().is_none() && io::stdout().is_terminal() {
            refuse_binary(format).map_err(Failure::bad_input)?;
        }
        Ok(Self {
            destination: Destination::open(args.path())?,
            format,
            booklet,
            sheets: Vec::new(),
            cells_in_sheets: 0,
            has_results: false,
            shown_notes: Vec::new(),
            second_opinion_count: 0,
            error_count: 0,
            status: Status::Success,
        })
    }

    pub(super) fn status(&self) -> Status {
        self.status
    }

    /// Writes the outcomes and flushes them.
    pub(super) fn write_batch(&mut self, outcomes: Vec<Outcome>) -> Result<(), Failure> {
        for outcome in outcomes {
            self.write(outcome)?;
        }
        self.destination.flush()
    }

    pub(super) fn write(&mut self, outcome: Outcome) -> Result<(), Failure> {
        self.status = self.status.max(outcome.status);
        for note in outcome.notes {
            self.show_note_once(note)?;
        }
        if let Some(warning) = &outcome.warning {
            self.show_message(warning)?;
        }
        self.write_result(outcome.printed)?;

        let is_error = outcome.status == Status::BadInput;
        if is_error {
            self.error_count += 1;
        }
        let is_one_error_too_many = is_error && self.error_count > MOST_ERRORS_SHOWN;
        if let Some(message) = &outcome.message
            && !is_one_error_too_many
        {
            self.show_message(message)?;
        }
        if let Some(request) = &outcome.second_opinion {
            self.show_second_opinion(request)?;
        }
        Ok(())
    }

    fn write_result(&mut self, printed: Printed) -> Result<(), Failure> {
        match printed {
            Printed::Nothing => Ok(()),
            Printed::Line(text) => self.write_text(&text),
            Printed::Block(text) => {
                if self.has_results {
                    self.write_text("\n")?;
                }
                self.write_text(&text)
            }
            Printed::Picture(sheet) => self.add_sheet(*sheet),
            Printed::Stream(stream) => {
                let last = stream(&mut |next| self.write(next))?;
                self.write(last)
            }
        }
    }

    fn write_text(&mut self, text: &str) -> Result<(), Failure> {
        self.has_results = true;
        self.destination.write(|out| out.write_all(text.as_bytes()))
    }

    fn add_sheet(&mut self, sheet: Sheet) -> Result<(), Failure> {
        if self.format == Format::Png && !self.sheets.is_empty() {
            return Err(Failure::bad_input(
                "a PNG holds one puzzle, and there are more: use svg or pdf for a list",
            ));
        }
        self.has_results = true;
        self.cells_in_sheets += sheet.puzzle.rules().cell_count();
        Booklet::check_size(self.cells_in_sheets).map_err(Failure::bad_input)?;
        self.sheets.push(sheet);
        Ok(())
    }

    fn show_note_once(&mut self, note: String) -> Result<(), Failure> {
        if !self.shown_notes.contains(&note) {
            self.show_message(&note)?;
            self.shown_notes.push(note);
        }
        Ok(())
    }

    fn show_second_opinion(&mut self, request: &OpinionRequest) -> Result<(), Failure> {
        if self.second_opinion_count >= MOST_SECOND_OPINIONS {
            return Ok(());
        }
        self.second_opinion_count += 1;
        let opinion = second_opinion(&request.puzzle, &Limit::none());
        self.show_message(&format!("{}{opinion}", request.prefix))
    }

    /// Flushes the results first, so that a terminal shows results and messages in their true
    /// order.
    fn show_message(&mut self, message: &str) -> Result<(), Failure> {
        self.destination.flush()?;
        print_message(message);
        Ok(())
    }

    /// Writes what had to wait for the end, and returns the status of the whole command.
    pub(super) fn finish(mut self) -> Result<Status, Failure> {
        if self.error_count > MOST_ERRORS_SHOWN {
            let hidden = counted(self.error_count - MOST_ERRORS_SHOWN, "more error");
            print_message(&format!("and {hidden}"));
        }
        if !self.sheets.is_empty() {
            let document = self.booklet.render(&self.sheets, self.format);
            self.destination.write(|out| out.write_all(&document))?;
        }
        // A command that failed with nothing to show leaves an existing file alone.
        if self.has_results || self.status == Status::Success {
            self.destination.commit()?;
        }
        Ok(self.status)
    }
}

fn refuse_binary(format: Format) -> Result<(), &'static str> {
    match format {
        Format::Pdf => Err("a PDF is not for the terminal: give -o FILE.pdf"),
        Format::Png => Err("a PNG is not for the terminal: give -o FILE.png"),
        _ => Ok(()),
    }
}
