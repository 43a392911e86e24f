//! Where results go: standard output, or a file that is replaced only when the command has finished.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::path::{Path, PathBuf};

use super::status::{Failure, Status, say};
use crate::atomic_file::AtomicFile;
use crate::format::{Booklet, Format, Role, Sheet, written};
use crate::limit::Limit;
use crate::puzzle::{Grid, Position, RuleSet};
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
        if has_own_rules && is_unasked { Format::Line } else { self.format() }
    }

    /// For a command that answers in words: whether it should answer in JSON instead.
    pub(super) fn wants_json(&self) -> Result<bool, Failure> {
        match self.format() {
            format if !format.writer().allows_words => {
                Err(Failure::bad("this command writes words, not puzzles: use --format line or json"))
            }
            format => Ok(format == Format::Json),
        }
    }
}

pub(super) enum Destination {
    Stdout(BufWriter<Stdout>),
    File(AtomicFile, PathBuf),
}

impl Destination {
    pub(super) fn open(path: Option<&Path>) -> Result<Self, Failure> {
        match path.filter(|&path| path != Path::new("-")) {
            None => Ok(Self::Stdout(BufWriter::with_capacity(1 << 16, io::stdout()))),
            Some(path) => match AtomicFile::create(path) {
                Ok(file) => Ok(Self::File(file, path.to_owned())),
                Err(error) => Err(Failure::writing(path.display(), &error)),
            },
        }
    }

    pub(super) fn write(&mut self, write: impl FnOnce(&mut &mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        match self {
            Self::Stdout(out) => {
                write(&mut (out as &mut dyn Write)).map_err(|error| Failure::writing("the output", &error))
            }
            Self::File(file, path) => {
                write(&mut (file as &mut dyn Write)).map_err(|error| Failure::writing(path.display(), &error))
            }
        }
    }

    pub(super) fn commit(mut self) -> Result<(), Failure> {
        match self {
            Self::Stdout(_) => self.write(|out| out.flush()),
            Self::File(file, path) => file.commit().map_err(|error| Failure::writing(path.display(), &error)),
        }
    }

    /// Writes a whole result at once.
    pub(super) fn send(
        path: Option<&Path>,
        write: impl FnOnce(&mut &mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut destination = Self::open(path)?;
        destination.write(write)?;
        destination.commit()
    }
}

/// What a command makes of one puzzle.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) printed: Printed,
    /// For standard error.
    pub(super) message: Option<String>,
    /// For standard error, the first time that it comes up.
    pub(super) notes: Vec<String>,
    /// For standard error, before anything else about the puzzle.
    pub(super) warning: Option<String>,
    /// A puzzle whose assumed rules gave a bad verdict, and its place.
    pub(super) doubted: Option<Box<(Grid, String)>>,
    pub(super) status: Status,
}

/// More results than memory would hold. It hands over each in turn, and returns the last word on them all.
pub(super) type Stream =
    Box<dyn FnOnce(&mut dyn FnMut(Outcome) -> Result<(), Failure>) -> Result<Outcome, Failure> + Send>;

#[derive(Default)]
pub(super) enum Printed {
    #[default]
    Nothing,
    Line(String),
    /// Several lines, which a blank line parts from the next.
    Block(String),
    Picture(Box<Sheet>),
    Stream(Stream),
}

impl Outcome {
    pub(super) fn of(printed: Printed) -> Self {
        Self { printed, ..Self::default() }
    }

    pub(super) fn line(text: String) -> Self {
        Self::of(Printed::Line(text))
    }

    pub(super) fn grid(position: &Position, role: Role, format: Format) -> Self {
        let (set, mut notes) = (position.puzzle.rules().set(), Vec::new());
        if role == Role::Puzzle && !format.writer().holds_rule_set && set != RuleSet::PERCENT && set != RuleSet::CLASSIC
        {
            notes.push(format!("this format has no room for the rules: read it back with --rules {}", set.name()));
        }
        if position.is_started() && !format.writer().holds_work {
            notes.push("this format holds only the givens: json, candidates and sudokupad keep the work".to_owned());
        }
        match written(position, role, format) {
            Ok(text) => {
                let printed = if format.is_block() { Printed::Block(text) } else { Printed::Line(text) };
                Self { notes, ..Self::of(printed) }
            }
            Err(cause) => Self::default().saying(Status::BadInput, cause),
        }
    }

    pub(super) fn saying(self, status: Status, message: impl ToString) -> Self {
        Self { status, message: Some(message.to_string()), ..self }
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
            return Err(Failure::bad("a PDF is not for the terminal: give -o FILE.pdf"));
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
        outcomes.into_iter().try_for_each(|outcome| self.put(outcome))?;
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
        outcome.warning.iter().try_for_each(|warning| self.tell(warning))?;
        let parted = self.has_written;
        self.has_written |= !matches!(outcome.printed, Printed::Nothing | Printed::Stream(_));
        match outcome.printed {
            Printed::Nothing => {}
            Printed::Stream(stream) => {
                let last_word = stream(&mut |next| self.put(next))?;
                self.put(last_word)?;
            }
            Printed::Block(text) if parted => self.destination.write(|out| write!(out, "\n{text}"))?,
            Printed::Line(text) | Printed::Block(text) => {
                self.destination.write(|out| out.write_all(text.as_bytes()))?
            }
            Printed::Picture(sheet) => {
                self.cells += sheet.puzzle.rules().cell_count();
                Booklet::check_size(self.cells).map_err(Failure::bad)?;
                self.sheets.push(*sheet);
            }
        }
        let is_error = outcome.status == Status::BadInput;
        self.errors += usize::from(is_error);
        if let Some(message) = outcome.message.filter(|_| !is_error || self.errors <= ERRORS_SHOWN) {
            self.tell(&message)?;
        }
        if let Some(doubted) = outcome.doubted.filter(|_| self.opinions < OPINIONS_GIVEN) {
            self.opinions += 1;
            self.tell(&format!("{}{}", doubted.1, second_opinion(&doubted.0, &Limit::none())))?;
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
            say(&format!("and {}", crate::text::counted(self.errors - ERRORS_SHOWN, "more error")));
        }
        if !self.sheets.is_empty() {
            self.destination.write(|out| out.write_all(&self.booklet.printed(&self.sheets, self.format)))?;
        }
        if self.has_written || self.status == Status::Success {
            self.destination.commit()?;
        }
        Ok(self.status)
    }
}
