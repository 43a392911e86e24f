//! What a command makes of one puzzle: something to print, messages, and a status.

use super::status::{Failure, Status};
use crate::format::{Format, Role, Sheet, write_position};
use crate::puzzle::{Grid, Position, RuleSet};

/// The texts are written in the order of the fields. All but `printed` go to standard error.
#[derive(Default)]
pub(super) struct Outcome {
    /// Each note is shown only the first time that it comes up in a list.
    pub(super) notes: Vec<String>,
    pub(super) warning: Option<String>,
    pub(super) printed: Printed,
    pub(super) message: Option<String>,
    pub(super) second_opinion: Option<Box<OpinionRequest>>,
    pub(super) status: Status,
}

/// A result for standard output or the output file.
#[derive(Default)]
pub(super) enum Printed {
    #[default]
    Nothing,
    /// Text that follows the previous result directly.
    Line(String),
    /// Several lines, with a blank line between them and the previous result.
    Block(String),
    /// A puzzle for the PDF or SVG that is written at the end.
    Picture(Box<Sheet>),
    Stream(Stream),
}

/// Work that has more results than memory would hold. It emits each in turn, and returns a closing
/// outcome.
pub(super) type Stream = Box<dyn FnOnce(Emit) -> Result<Outcome, Failure> + Send>;

/// Writes one outcome of a [`Stream`].
pub(super) type Emit<'a> = &'a mut dyn FnMut(Outcome) -> Result<(), Failure>;

/// A puzzle that is not unique under the rules that were assumed, to be tried under others.
pub(super) struct OpinionRequest {
    pub(super) puzzle: Grid,
    /// The file and the line, to put in front of the opinion.
    pub(super) prefix: String,
}

impl Outcome {
    fn new(printed: Printed) -> Self {
        Self {
            printed,
            ..Self::default()
        }
    }

    pub(super) fn line(text: String) -> Self {
        Self::new(Printed::Line(text))
    }

    pub(super) fn block(text: String) -> Self {
        Self::new(Printed::Block(text))
    }

    pub(super) fn picture(sheet: Sheet) -> Self {
        Self::new(Printed::Picture(Box::new(sheet)))
    }

    pub(super) fn stream(stream: Stream) -> Self {
        Self::new(Printed::Stream(stream))
    }

    /// An outcome that has a message and prints no result.
    pub(super) fn message(status: Status, message: impl ToString) -> Self {
        Self::default().with_message(status, message)
    }

    /// A grid in a text format, with notes on what the format leaves out.
    pub(super) fn grid(position: &Position, role: Role, format: Format) -> Self {
        let text = match write_position(position, role, format) {
            Ok(text) => text,
            Err(cause) => return Self::message(Status::BadInput, cause),
        };
        let mut notes = notes_on_losses(position, role, format);
        notes.extend((format.writer().notes)(position, &text));
        let outcome = if format.is_block() {
            Self::block(text)
        } else {
            Self::line(text)
        };
        Self { notes, ..outcome }
    }

    pub(super) fn with_message(self, status: Status, message: impl ToString) -> Self {
        Self {
            status,
            message: Some(message.to_string()),
            ..self
        }
    }
}

fn notes_on_losses(position: &Position, role: Role, format: Format) -> Vec<String> {
    let writer = format.writer();
    let set = position.puzzle.rules().set();
    // The reader finds these two rule sets without being told.
    let is_usual_set = set == RuleSet::PERCENT || set == RuleSet::CLASSIC;

    let mut notes: Vec<String> = Vec::new();
    if role == Role::Puzzle && !writer.holds_rule_set && !is_usual_set {
        notes.push(format!(
            "this format has no room for the rules: read it back with --rules {}",
            set.name()
        ));
    }
    if position.is_started() && !writer.holds_entries_and_candidates {
        let note =
            "this format holds only the givens: json, candidates and sudokupad keep the work";
        notes.push(note.to_owned());
    }
    notes
}
